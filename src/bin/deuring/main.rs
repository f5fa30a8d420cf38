//! The `deuring` command. docs/cli.md is its manual.

mod arguments;
mod batch;
mod console;
mod folder;
mod input;
mod isogeny;
mod lookup;
mod modulus;
mod origin;
mod saved_search;
mod solve;

use std::io;
use std::process::ExitCode;

use deuring::format::{Format, Info, write_dot, write_table};
use deuring::{Algebra, IbukiyamaFamily, MaximalOrder, Solver, Table};

use arguments::{Arguments, Command, Family};
use batch::in_batches;
use console::{Console, complain, with_progress};
use input::PathRow;
use isogeny::{Isogenies, Task};
use lookup::Lookup;
use modulus::Modulus;

fn main() -> ExitCode {
    let arguments = Arguments::checked();
    let mut console = Console::new(arguments.format());
    match run(arguments.command, &mut console).and_then(|()| console.flush()) {
        // A reader that has seen enough is no failure.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(format_args!("cannot write the output: {error}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::from(u8::from(console.has_refused)),
    }
}

fn run(command: Command, console: &mut Console) -> io::Result<()> {
    match command {
        Command::Solve { source, method, trace, modulus, work } => {
            let options = work.options().method(method).trace(trace);
            let items = input::read(source.files, source.ideals.side)?;
            let (solver, mut modulus, format) =
                (Solver::new(), Modulus::new(modulus), console.format);
            in_batches(&items, work.limits.threads(), console, |orders| {
                solve::answers(orders, &solver, &mut modulus, &options, format)
            })
        }
        Command::Isogeny { source, steps, curves, work } => {
            let items = input::read(source.files, source.ideals.side)?;
            let mut isogenies = Isogenies::new(Task::Isogeny { steps }, curves, &work);
            let format = console.format;
            in_batches(&items, work.limits.threads(), console, |rows| {
                isogenies.answers(rows, format)
            })
        }
        Command::Path { source, ell, curves, work } => {
            let items = input::read::<PathRow>(source.files, source.ideals.side)?;
            let mut isogenies = Isogenies::new(Task::Path { ell }, curves, &work);
            let format = console.format;
            in_batches(&items, work.limits.threads(), console, |rows| {
                isogenies.answers(&Vec::from_iter(rows.iter().map(|row| &row.0)), format)
            })
        }
        Command::Info { source, vectors, theta, embeddings, limits } => {
            input::read::<MaximalOrder>(source.files, source.ideals.side)?.iter().try_for_each(
                |item| {
                    item.report(console, |order, origin, console| {
                        let info =
                            Info::new(order, vectors, theta).and_then(|info| match &embeddings {
                                Some(d) => with_progress(&limits.options(), |options| {
                                    info.with_embeddings(d, options)
                                }),
                                None => Ok(info),
                            });
                        console.describe(info, origin)
                    })?;
                    console.flush()
                },
            )
        }
        Command::Classpoly { discriminant, p, work } => {
            let result = with_progress(&work.options(), |options| {
                deuring::class_polynomial(discriminant, &p, options)
            });
            console.show(result)
        }
        Command::Table { p, dot, listing } => {
            let make = if dot { Table::with_graph } else { Table::new };
            match with_progress(&listing.options(), |options| make(&p, listing.scope(), options)) {
                Ok(table) if dot => write_dot(&table, &mut console.out),
                Ok(table) => write_table(&table, console.format, &mut console.out),
                Err(error) => console.refuse(&error, ""),
            }
        }
        Command::Tables { range, listing } => {
            folder::fill(&range, listing.scope(), &listing.options(), console)
        }
        Command::Lookup { p, j, orders, ideals, modulus, search, work } => {
            let mut lookup = Lookup::new(&p, Modulus::new(modulus), search, work.options());
            match orders {
                Some(file) => input::read(vec![file], ideals.side)?
                    .iter()
                    .try_for_each(|item| lookup.by_order(&item, console)),
                None => j.iter().try_for_each(|text| lookup.by_j(text, console)),
            }
        }
        Command::Bound { p, work } => {
            match with_progress(&work.options(), |options| deuring::conjecture_bound(&p, options)) {
                Ok(b) if console.format == Format::Json => {
                    console.write(&format!(r#"{{"p":"{p}","bound":"{b}"}}"#))
                }
                Ok(b) => console.write(&b.to_string()),
                Err(error) => console.refuse(&error, ""),
            }
        }
        Command::Order(family) => make_orders(family, console),
    }
}

fn make_orders(family: Family, console: &mut Console) -> io::Result<()> {
    match family {
        Family::Standard { p } => console.show(MaximalOrder::standard(&p)),
        Family::Ibukiyama { p, q, second } => {
            let family = if second { IbukiyamaFamily::Second } else { IbukiyamaFamily::First };
            console.show(MaximalOrder::ibukiyama(&p, family, q.as_ref()))
        }
        Family::Maximal { a, b, p } => console.show(
            Algebra::new(a, b).and_then(|algebra| MaximalOrder::of_algebra(&algebra, p.as_ref())),
        ),
        Family::Random { p, seed, count, fp_only, limits } => {
            let make =
                if fp_only { MaximalOrder::random_fp_with } else { MaximalOrder::random_with };
            for seed in (0..count).map(|offset| seed.wrapping_add(offset)) {
                console
                    .show(with_progress(&limits.options(), |options| make(&p, seed, options)))?;
                if console.has_refused {
                    break;
                }
            }
            Ok(())
        }
    }
}
