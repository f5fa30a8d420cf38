//! Times work on the caller's curves, steps, paths and embeddings, on one thread, for benches/curves.py.
//!
//! Usage: `curves row < row`, `curves path P COUNT`, `curves steps P E`, `curves ring P LENGTH`, `curves chain P LENGTH` or
//! `curves embeddings P`. It prints a list of seconds, and stops at a wrong answer.

use std::error::Error;
use std::time::Instant;

use deuring::format::{Format, Reader, Render, parse_expression};
use deuring::rug::Integer;
use deuring::rug::ops::Pow;
use deuring::{Fp2Element, Ideal, Isogeny, MaximalOrder, Model, Options, SupersingularCurve};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The random cases of one kind.
const SEEDS: u64 = 9;

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed().as_secs_f64()))
}

fn check(is_right: bool) -> Result<()> {
    is_right.then_some(()).ok_or_else(|| "a wrong answer".into())
}

fn js(steps: &[Isogeny]) -> Vec<Fp2Element> {
    let curves =
        steps.iter().map(Isogeny::domain).take(1).chain(steps.iter().map(Isogeny::codomain));
    curves.map(SupersingularCurve::j_invariant).collect()
}

/// From the text of a row to that of its answer, with nothing kept.
fn row(options: &Options) -> Result<f64> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let (answer, seconds) = timed(|| {
        let row = Reader::new(text.as_bytes()).next_isogeny().ok_or("no row")??;
        let domain = row.domain(Model::Weierstrass, None, options)?;
        Ok(row.answer(&domain, None, options)?.render(Format::Json))
    })?;
    let [row, answer] = [text, answer].map(|text| serde_json::from_str::<serde_json::Value>(&text));
    check(row?["images"] == answer?["images"]).map(|()| seconds)
}

/// The curve of the standard order.
struct Start {
    curve: SupersingularCurve,
    options: Options,
}

impl Start {
    fn new(p: &Integer, options: Options) -> Result<Self> {
        let curve =
            SupersingularCurve::new(&MaximalOrder::standard(p)?, Model::Weierstrass, &options)?;
        Ok(Self { curve, options })
    }

    fn of_two_power(&self, exponent: u32, seed: u64) -> Result<Ideal> {
        Ok(Ideal::random(self.curve.order(), &(Integer::from(1) << exponent), seed, &self.options)?)
    }

    /// From a random order to its j-invariants.
    fn path(&self, seed: u64) -> Result<f64> {
        let Self { curve, options } = self;
        let order = MaximalOrder::random(curve.order().p(), seed)?;
        let (path, seconds) = timed(|| {
            let ideal = Ideal::connecting(curve.order(), &order, options)?;
            let ideal = ideal.equivalent_of_power_norm(2, options)?;
            Ok(js(&Isogeny::from_ideal(curve, &ideal, options)?.steps(options)?))
        })?;
        let solution = deuring::solve(&order, options)?;
        check(solution.j_invariants().contains(&path[path.len() - 1])).map(|()| seconds)
    }

    /// From an ideal to its steps, each with its kernel polynomial.
    fn steps(&self, exponent: u32, seed: u64) -> Result<f64> {
        let Self { curve, options } = self;
        let ideal = self.of_two_power(exponent, seed)?;
        let (polynomials, seconds) = timed(|| {
            let steps = Isogeny::from_ideal(curve, &ideal, options)?.steps(options)?;
            steps
                .iter()
                .map(|step| Ok(step.kernel_polynomial(options)?))
                .collect::<Result<Vec<_>>>()
        })?;
        check(polynomials.len() == exponent as usize).map(|()| seconds)
    }

    /// From j-invariants to their ideal and the last ring.
    fn ring(&self, length: u32, seed: u64) -> Result<f64> {
        let Self { curve, options } = self;
        let ideal = self.of_two_power(length, seed)?;
        let path = js(&Isogeny::from_ideal(curve, &ideal, options)?.steps(options)?);
        let (found, seconds) = timed(|| {
            Ok(Isogeny::from_path(curve, &path, 2, options)?.find_ideal(options)?.clone())
        })?;
        check(found.right_order().has_same_type(ideal.right_order())).map(|()| seconds)
    }

    /// Each isogeny of a random ideal, with the small order of its codomain.
    fn chain(&self, length: u64) -> Result<Vec<f64>> {
        let options = &self.options;
        let norm = self.curve.order().p().clone().prev_prime();
        let mut curve = self.curve.clone();
        let step = |seed| {
            let ideal = Ideal::random(curve.order(), &norm, seed, options)?;
            let (small, seconds) = timed(|| {
                Ok(Isogeny::from_ideal(&curve, &ideal, options)?
                    .codomain()
                    .with_small_order(options)?
                    .0)
            })?;
            curve = small;
            Ok(seconds)
        };
        (0..length).map(step).collect()
    }
}

/// For a planted vector of the Gross lattice, whose norm is just below p^(4/3).
fn embeddings(p: &Integer, seed: u64, options: &Options) -> Result<f64> {
    let order = MaximalOrder::random(p, seed)?;
    let gram = order.gross_lattice().gram();
    let x = (p.clone().pow(4).root(3) / &gram[0][0]).sqrt() - 4u32;
    let d: Integer = x.clone().square() * &gram[0][0] + x * 2u32 * &gram[0][1] + &gram[1][1];
    let (found, seconds) = timed(|| Ok(order.optimal_embeddings(&-d, options)?))?;
    check(!found.is_empty()).map(|()| seconds)
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let options = Options::default().threads(1);
    let start = |p| Start::new(&parse_expression(p)?, options.clone());
    let seeds =
        |count, case: &dyn Fn(u64) -> Result<f64>| (0..count).map(case).collect::<Result<Vec<_>>>();
    let seconds = match arguments[..] {
        ["row"] => vec![row(&options)?],
        ["path", p, count] => seeds(count.parse()?, &|seed| start(p)?.path(seed))?,
        ["steps", p, exponent] => {
            let start = start(p)?;
            seeds(SEEDS, &|seed| start.steps(exponent.parse()?, seed))?
        }
        ["ring", p, length] => {
            let start = start(p)?;
            seeds(SEEDS, &|seed| start.ring(length.parse()?, seed))?
        }
        ["chain", p, length] => start(p)?.chain(length.parse()?)?,
        ["embeddings", p] => {
            seeds(SEEDS, &|seed| embeddings(&parse_expression(p)?, seed, &options))?
        }
        _ => return Err("run `make bench`".into()),
    };
    println!("{seconds:?}");
    Ok(())
}
