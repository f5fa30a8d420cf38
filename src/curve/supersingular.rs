//! Sutherland's test, from *Identifying supersingular elliptic curves*.
//!
//! An ordinary curve lies on a volcano of 2-isogenies, and one of three walks from it reaches the
//! floor within log₂ p + 1 steps. A supersingular curve's neighbours all lie in F_{p²}, without end.

use rug::Integer;

use super::two_isogeny::{Edge, TwoIsogenies};
use crate::arith::field::{Fp2, PrimeField, Quadratic, with_prime_field};
use crate::error::Result;
use crate::runtime::job::Job;

/// For j = a + b·t and p > 3.
pub fn is_supersingular(p: &Integer, j: &[Integer; 2], job: &Job) -> Result<bool> {
    with_prime_field!(p, |field| {
        let graph = TwoIsogenies::new(Quadratic::new(field));
        graph.is_supersingular(&graph.field.reduce(j), job)
    })
}

impl<F: PrimeField> TwoIsogenies<F> {
    pub fn is_supersingular(&self, j: &Fp2<F>, job: &Job) -> Result<bool> {
        let Some(neighbours) = self.try_neighbours(j) else { return Ok(false) };
        let mut walks = Vec::from(neighbours.map(|to| Edge { from: j.clone(), to }));
        for _ in 0..=self.field.base.prime().significant_bits() {
            job.checkpoint()?;
            let Some(next) = self.try_next_steps(&walks) else { return Ok(false) };
            walks = next.into_iter().step_by(2).collect();
        }
        Ok(true)
    }
}
