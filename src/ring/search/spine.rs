//! A walk of single steps by split primes, which passes through any curve, regular or not.

use super::action::{Action, is_on_surface};
use crate::arith::field::FixedPrime;
use crate::arith::pack::value_of;
use crate::error::{Error, Result};
use crate::ring::lift::Subpath;
use crate::runtime::job::Job;

pub struct Spine<F: FixedPrime> {
    pub curves: Vec<F::Elem>,
    /// The prime of each step, and whether it starts at a regular curve.
    steps: Vec<(u32, bool)>,
}

impl<F: FixedPrime> Spine<F> {
    pub fn new(j: F::Elem) -> Self {
        Self { curves: vec![j], steps: Vec::new() }
    }

    /// Adds a step, which turns back only if it must. `choice` picks among several ways.
    pub fn extend(&mut self, action: &Action<F>, ell: u32, choice: u64, job: &Job) -> Result<()> {
        job.checkpoint()?;
        let end = &self.curves[self.steps.len()];
        let (mut ways, is_regular) = action.neighbours(end, ell, job)?;
        ways.retain(|j| is_regular || is_on_surface(&action.field.base, j));
        if let ([.., before, _], 2..) = (&self.curves[..], ways.len()) {
            ways.retain(|j| j != before);
        }
        let Some(way) = choice.checked_rem(ways.len() as u64) else {
            return Err(Error::internal("a split prime leads nowhere"));
        };
        self.curves.push(ways[way as usize]);
        self.steps.push((ell, is_regular));
        Ok(())
    }

    /// The way from one of its curves back to the first.
    pub fn way_back(&self, f: &F, mut curve: usize) -> Vec<Subpath> {
        let runs = self.steps[..curve].chunk_by(|step, next| step == next && step.1);
        let subpath = |run: &[(u32, bool)]| {
            let (ell, is_regular) = run[0];
            curve -= run.len();
            Subpath {
                ell,
                power: is_regular.then_some(run.len()),
                end: value_of(f, &self.curves[curve]),
            }
        };
        runs.rev().map(subpath).collect()
    }
}
