//! Times one library call in a fresh process, for benches/run.py.
//!
//! Usage: `once THREADS solve METHOD < rows`, `once THREADS classpoly D P`, `once THREADS ring P J` or
//! `once 1 random|hard P COUNT`. It prints the seconds, the peak memory in bytes, and the last result as JSON, one
//! a line. Rows share no cache. With `later` for `solve` they share a solver, and the clock starts after the first.
//!
//! It uses only the released API, so that it also times an earlier release.

mod ideals;
mod warm;

use std::error::Error;
use std::io::read_to_string;
use std::time::Instant;

use deuring::format::{Format, Reader, Render, parse_expression, parse_integer, parse_j};
use deuring::{Options, Rings, Shard, Solver};
use warm::WarmCurve;

fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.split_whitespace().next()?.parse::<u64>().ok()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let [threads, case @ ..] = &arguments[..] else { return Err("run `make bench`".into()) };
    let options = Options::default().threads(threads.parse().or(Err("run `make bench`"))?);
    let input = read_to_string(std::io::stdin())?;
    let mut start = Instant::now();
    let result = match *case {
        ["solve", method] => {
            let (options, mut last) = (options.method(method.parse()?), String::new());
            for order in Reader::new(input.as_bytes()) {
                last = deuring::solve(&order?, &options)?.render(Format::Json);
            }
            last
        }
        ["later", method] => {
            let (options, solver) = (options.method(method.parse()?), Solver::new());
            let mut last = String::new();
            for order in Reader::new(input.as_bytes()) {
                let solution = solver.solve(&order?, &options)?.render(Format::Json);
                if std::mem::replace(&mut last, solution).is_empty() {
                    start = Instant::now();
                }
            }
            last
        }
        ["ring", p, j] => {
            let (minimal, shard) = (parse_j(j, &parse_integer(p)?)?, Shard::default());
            let row = Rings::new(minimal.p())?.row_in_shard(
                &minimal,
                &shard,
                &options.max_seconds(u64::MAX),
            )?;
            row.render(Format::Json).replacen(
                '{',
                &format!(r#"{{"inspected":{},"#, shard.inspected()),
                1,
            )
        }
        ["classpoly", d, p] => {
            deuring::class_polynomial(parse_integer(d)?, &parse_integer(p)?, &options)?
                .render(Format::Json)
        }
        ["random", p, count] => {
            let warm = WarmCurve::new(&parse_expression(p)?, None)?;
            let (seconds, answers) = ideals::random(&warm, count.parse()?)?;
            format!(r#"{{"seconds":{seconds:?},"answers":"{answers}"}}"#)
        }
        ["hard", p, count] => {
            let warm = WarmCurve::new(&parse_expression(p)?, None)?;
            format!(r#"{{"seconds":{:?}}}"#, ideals::hard(&warm, count.parse()?)?)
        }
        _ => return Err("unknown case".into()),
    };
    println!("{}\n{}\n{result}", start.elapsed().as_secs_f64(), peak_bytes().unwrap_or(0));
    Ok(())
}
