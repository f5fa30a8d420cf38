//! Sutherland's test, from *Identifying supersingular elliptic curves*.
//!
//! An ordinary curve lies on a volcano of 2-isogenies, and one of three walks from it reaches the
//! floor within log₂ p + 1 steps. A supersingular curve's neighbours all lie in F_{p²}, without end.

use std::cmp::Ordering;

use rug::Integer;

use super::two_isogeny::{Edge, TwoIsogenies};
use crate::arith::field::{Fp2, PrimeField, Quadratic, with_prime_field};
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
        admit(PASSES_FOR_NEIGHBOURS)?;
        let Some(neighbours) = self.try_neighbours(j) else { return Ok(false) };
        let mut walks = Vec::from(neighbours.map(|to| Edge { from: j.clone(), to }));
        for step in 0..=p.significant_bits() {
            match step.cmp(&LIKELY_HEIGHT) {
                Ordering::Less => admit(PASSES_PER_STEP)?,
                Ordering::Equal => admit(PASSES_PER_STEP * f64::from(p.significant_bits() - step))?,
                Ordering::Greater => job.checkpoint()?,
            }
            let Some(next) = self.try_next_steps(&walks) else { return Ok(false) };
            walks = next.into_iter().step_by(2).collect();
        }
        Ok(true)
    }
}
