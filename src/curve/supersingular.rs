//! Sutherland's test, from *Identifying supersingular elliptic curves*.
//!
//! An ordinary curve lies on a volcano of 2-isogenies, and one of three walks from it goes straight down to the
//! floor. A supersingular curve's neighbours all lie in F_{p²}, without end.
//!
//! For a volcano of height h and Frobenius of trace t, 4ʰ divides (2p − t)(2p + t). The factors have the sum 4p, so
//! one of them is no multiple of 8, and 4ʰ < 16p.
//!
//! Isogenous curves are supersingular together, so the test ends early at a j that is known to be.

use std::cmp::Ordering;

use rug::Integer;

use super::class_number_one::inert_curves;
use super::two_isogeny::{Edge, TwoIsogenies};
use crate::arith::field::{Field, Fp2, PrimeField, Quadratic, with_prime_field};
use crate::error::Result;
use crate::runtime::cost::{Cost, pass_seconds};
use crate::runtime::job::Job;

/// The roots of a cubic, and three square roots, in [passes](pass_seconds).
const PASSES_FOR_NEIGHBOURS: f64 = 2.0;
const PASSES_PER_STEP: f64 = 0.3;
/// Few volcanoes are higher, so the whole walk is priced only once it has come this far.
const LIKELY_HEIGHT: u32 = 4;

/// For j = a + b·t and p > 3.
pub fn is_supersingular(p: &Integer, j: &[Integer; 2], job: &Job) -> Result<bool> {
    with_prime_field!(p, |field| {
        let graph = TwoIsogenies::new(Quadratic::new(field));
        graph.is_supersingular(&graph.field.reduce(j), job)
    })
}

impl<F: PrimeField> TwoIsogenies<F> {
    pub fn is_supersingular(&self, j: &Fp2<F>, job: &Job) -> Result<bool> {
        let p = self.field.base.prime();
        let admit = |passes: f64| {
            job.admit(Cost::seconds(passes * pass_seconds(p)), || {
                "the test that j is supersingular".into()
            })
        };
        let known: Vec<_> = inert_curves(p).map(|curve| self.field.int(curve.j)).collect();
        if known.contains(j) {
            return Ok(true);
        }
        admit(PASSES_FOR_NEIGHBOURS)?;
        let Some(neighbours) = self.try_neighbours(j) else { return Ok(false) };
        let mut walks = Vec::from(neighbours.map(|to| Edge { from: j.clone(), to }));
        let max_height = p.significant_bits() / 2 + 2;
        for step in 0..max_height {
            if walks.iter().any(|edge| known.contains(&edge.to)) {
                break;
            }
            match step.cmp(&LIKELY_HEIGHT) {
                Ordering::Less => admit(PASSES_PER_STEP)?,
                Ordering::Equal => admit(PASSES_PER_STEP * f64::from(max_height - step))?,
                Ordering::Greater => job.checkpoint()?,
            }
            let Some(next) = self.try_next_steps(&walks) else { return Ok(false) };
            walks = next.into_iter().step_by(2).collect();
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Word;
    use crate::arith::integer::primes_up_to;

    /// The primes next to a power of 2 have the highest volcanoes.
    #[test]
    fn as_many_j_pass_as_the_mass_formula_says() {
        let job = Job::plain();
        for p in primes_up_to(260).into_iter().filter(|&p| p > 3).map(u64::from) {
            let graph = TwoIsogenies::new(Quadratic::new(Word::new(&p.into()).unwrap()));
            let js = (0..p * p).map(|n| [n % p, n / p].map(|c| graph.field.base.int(c as i64)));
            let count = js.filter(|j| graph.is_supersingular(j, &job).unwrap()).count() as u64;
            assert_eq!(count, p / 12 + u64::from(p % 3 == 2) + u64::from(p % 4 == 3), "p = {p}");
        }
    }
}
