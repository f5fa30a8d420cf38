//! The route through dimension 2, for p with a large factor 2ᵃ·3ᵇ in p + 1.
//!
//! 1. Solve the [norm equation](crate::quaternion::norm_equation) for the shortest chain that has [`room`].
//! 2. Turn a solution into a kernel on E₀ × E₀ ([`torsion`]), follow its chain, and check the end ([`component`]).
//! 3. An order near a CM curve has no solution. It takes a [`detour`], or for a bridge the [`sum`] of two.
//!
//! Qlapoti (ePrint 2025/1604) and Qlapoty (ePrint 2026/1700) have the same second step, with chains half as
//! long again.

mod component;
mod detour;
mod room;
mod sum;
mod torsion;

use rug::Integer;

use super::bridge::Bridge;
use super::start::action::E0;
use crate::arith::field::FixedPrime;
use crate::arith::random::Random;
use crate::error::{Error, Result};
use crate::quaternion::Ideal;
use crate::quaternion::ideal::Sampler;
use crate::quaternion::norm_equation::{NormEquation, Term};
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;
use component::Bases;
pub use room::Room;

/// An ideal is given up after this many chains that meet a product. For large p, hardly any does.
const MAX_CHAINS: u32 = 12;

/// The first detour goes this many bits further than it must, and each later one goes one more.
const DETOUR_SLACK_BITS: f64 = 5.0;

/// Only a tiny prime, where most chains meet a product, ever needs more than a few detours.
const MAX_DETOURS: u32 = 64;

/// From this many bits of p, a failure with a chance of about 1/p is less likely than a fault in the machine.
const SURE_BITS: u32 = 80;

pub struct KaniRoute<F: FixedPrime> {
    room: Room,
    bases: Bases<F>,
}

impl<F: FixedPrime> KaniRoute<F> {
    pub fn new(room: Room) -> Self {
        Self {
            room,
            bases: Bases { longest: room.longest, even: Lazy::default(), odd: Lazy::default() },
        }
    }

    /// Some isogeny to the ideal's codomain, of any degree. Here and below, there is none only for a tiny p.
    pub fn reach(&self, e0: &E0<F>, ideal: &Ideal, job: &Job) -> Result<Option<Bridge<F>>> {
        self.admit(ideal, job)?;
        let direct =
            std::iter::once(self.direct(e0, ideal, Integer::ONE, job).transpose()).flatten();
        let degree = self.room.longest.degree();
        let found = direct.chain(self.detours(e0, ideal, &degree, job)).next();
        found.map_or_else(|| give_up(ideal), |bridge| bridge.map(Some))
    }

    pub fn bridge(&self, e0: &E0<F>, ideal: &Ideal, job: &Job) -> Result<Option<Bridge<F>>> {
        self.admit(ideal, job)?;
        let avoided = ideal.p().clone().square() - 1u32;
        if let Some(bridge) = self.direct(e0, ideal, &avoided, job)? {
            return Ok(Some(bridge));
        }
        let mut summands: Vec<Bridge<F>> = Vec::new();
        for summand in self.detours(e0, ideal, &avoided, job) {
            let summand = summand?;
            let fit = |(n, other): (usize, &Bridge<F>)| {
                Some((n, sum::multiplier(ideal, [&other.beta, &summand.beta], &avoided)?))
            };
            if let Some((index, multiplier)) = summands.iter().enumerate().find_map(fit) {
                return sum::bridge(
                    e0,
                    ideal,
                    [summands.swap_remove(index), summand],
                    multiplier,
                    job,
                )
                .map(Some);
            }
            summands.push(summand);
        }
        give_up(ideal)
    }

    fn admit(&self, ideal: &Ideal, job: &Job) -> Result<()> {
        job.admit(self.room.forecast(ideal.p()), || super::route::WHAT.into())
    }

    /// An isogeny by one chain, of a degree prime to `avoided`.
    fn direct(
        &self,
        e0: &E0<F>,
        ideal: &Ideal,
        avoided: &Integer,
        job: &Job,
    ) -> Result<Option<Bridge<F>>> {
        let equation = NormEquation::new(ideal);
        let mut chains = 0;
        let Term { beta, degree } = equation.shortest();
        if degree == 1 {
            return Bridge::new(&e0.start, ideal, beta, None, &e0.start.curve).map(Some);
        }
        for length in self.room.lengths() {
            let sum = length.degree();
            let is_suitable = |term: &Term| {
                [&sum, avoided].iter().all(|n| Integer::from(term.degree.gcd_ref(n)) == 1)
            };
            let attempt = |mut terms: [Term; 2]| {
                let Some(first) = terms.iter().position(is_suitable) else { return Ok(None) };
                terms.swap(0, first);
                chains += 1;
                let found = self.bases.component(e0, ideal, terms, length, job)?;
                Ok((found.is_some() || chains == MAX_CHAINS).then_some(found))
            };
            if let Some(outcome) = equation.search(&sum, job, attempt)? {
                return Ok(outcome);
            }
        }
        Ok(None)
    }

    /// Isogenies through one random neighbour after another, the same on every call.
    fn detours<'a>(
        &'a self,
        e0: &'a E0<F>,
        ideal: &'a Ideal,
        avoided: &'a Integer,
        job: &'a Job,
    ) -> impl Iterator<Item = Result<Bridge<F>>> + 'a {
        let mut random = Random::fixed();
        let mut attempt = move |attempt: u32| {
            let bits = self.room.shortfall_bits() + DETOUR_SLACK_BITS + f64::from(attempt);
            let length = self.room.lengths_from(bits).next().expect("there is the longest");
            let mut sampler =
                Sampler { order: ideal.right_order(), random: Random::new(random.word()), job };
            let aside = sampler.ideal(&length.degree())?;
            let to_neighbour = self.direct(e0, &ideal.times(&aside), avoided, job)?;
            to_neighbour
                .map(|bridge| detour::through(e0, ideal, (&aside, length), bridge, job))
                .transpose()
        };
        (0..MAX_DETOURS).filter_map(move |n| attempt(n).transpose())
    }
}

/// When every detour has failed. Chance can explain that only for a small p.
fn give_up<T>(ideal: &Ideal) -> Result<Option<T>> {
    match ideal.p().significant_bits() < SURE_BITS {
        true => Ok(None),
        false => Err(Error::internal("every chain of surfaces for an ideal divides by zero")),
    }
}

#[cfg(test)]
mod tests;
