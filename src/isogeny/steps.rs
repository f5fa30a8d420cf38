//! An isogeny of smooth degree as a chain of steps of prime degree.
//!
//! A walk along given points has its steps at once, and needs no ring. For any other isogeny, write its ideal as c·J for a
//! cyclic J. The beginning of J's isogeny that has degree n is that of J + n·O, so the ring of every curve on the way is
//! known. From each, the next stretch is found in one of three ways:
//!
//! - as far as the torsion has its x in F_{p²}, the ring gives the kernel, and Vélu's formulas the steps;
//! - where that is only a few steps of degree 2, solving an order further on gives its j, and walks from both ends meet;
//! - a prime with no such torsion is one step, by its ideal.
//!
//! Each prime of c adds a step and its dual. An isomorphism at the end makes the composite exactly the isogeny.

use std::sync::Arc;

use rug::Integer;

use super::curve::SupersingularCurve;
use super::forecast;
use super::kernel::{check_step_degree, smooth_factors};
use super::map::Isogeny;
use super::piece::Composite;
use super::prime::Arrival;
use super::ring::{Clue, Outgoing, Ring};
use super::route::Route;
use super::velu::rational_exponent;
use crate::arith::integer::{Factors, product_of};
use crate::curve::Point;
use crate::curve::path::step_seconds;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::params::MAX_WALK_PRIME;
use crate::quaternion::Ideal;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

/// The walks from one end are at most this long, which bounds their memory.
const MAX_HALF_LENGTH: u32 = 12;
/// A stretch is this many steps shorter than p has bits, so that it is seldom one of several paths.
const RIVAL_BITS: u32 = 12;
/// A step keeps two equations in integers and in field elements, and its formula: about so many elements of F_p.
const ELEMENTS_PER_STEP: f64 = 100.0;

impl Isogeny {
    /// Isogenies of prime degree whose composite is exactly this one. The least primes come first.
    ///
    /// No prime of the degree may be p or above 2¹⁶, but the degree may be far beyond the torsion over F_{p²}. The last step ends
    /// on the codomain's equation, and the curves between have any equations. A degree of 1 has no steps.
    pub fn steps(&self, options: &Options) -> Result<Vec<Self>> {
        let domain = self.domain();
        let kernel = self.kernel.as_ref().filter(|_| self.route() == Route::Velu);
        let likely = match kernel {
            Some(_) => 0.0,
            None => {
                Self::cost_of_steps(domain.p(), self.degree(), options)?.seconds
                    + self.pending_seconds()
            }
        };
        domain.run(likely, options, |job| {
            let mut steps = match kernel {
                Some(kernel) => {
                    let walks = domain.ring.prime.velu_steps(domain.equation(), kernel, job)?;
                    Self::of_walks(domain, walks, |ring, walk| ring.continued(walk, job))?
                }
                None => self.steps_of_ideal(job)?,
            };
            self.land(&mut steps, job)?;
            Ok(steps)
        })
    }

    fn steps_of_ideal(&self, job: &Job) -> Result<Vec<Self>> {
        let domain = self.domain();
        let (content, cyclic) = self.ideal_in(job)?.split_content();
        let mut found =
            Steps { domain, ideal: cyclic.into(), degree: 1.into(), steps: Vec::new(), job };
        let mut rest = smooth_factors(found.ideal.norm().numer(), MAX_WALK_PRIME, job)?;
        while !rest.is_empty() {
            found.extend(&mut rest)?;
        }
        let mut steps = found.steps;
        for (ell, exponent) in smooth_factors(content.numer(), MAX_WALK_PRIME, job)? {
            let place = steps.partition_point(|step| *step.degree() < ell);
            let curve = steps[..place].last().map_or(domain, Self::codomain).clone();
            let forth = Self::all_of_degree(&curve, ell, job)?.next().expect("there are three")?;
            let pair = [forth.clone(), forth.dual()];
            steps.splice(place..place, pair.into_iter().cycle().take(2 * exponent as usize));
        }
        Ok(steps)
    }

    /// A degree that has no steps is refused, and so is one whose cost is past a limit.
    pub(crate) fn cost_of_steps(p: &Integer, degree: &Integer, options: &Options) -> Result<Cost> {
        let silent = Options { progress: None, ..options.clone() };
        Job::run(&silent, 0.0, |job| {
            let factors = smooth_factors(degree, MAX_WALK_PRIME, job)?;
            factors.iter().try_for_each(|&(ell, _)| check_step_degree(&ell.into(), p).map(drop))?;
            let cost = cost(p, &factors);
            job.foresee(cost, || "finding these steps".into()).map(|()| cost)
        })
    }

    /// Follows the last step by the isomorphism that makes their composite this isogeny. That also checks them all.
    fn land(&self, steps: &mut [Self], job: &Job) -> Result<()> {
        let composite =
            steps.iter().fold(Composite::default(), |whole, step| whole.then(&step.map));
        let Some(last) = steps.last_mut() else { return Ok(()) };
        let prime = &self.domain().ring.prime;
        let equation = self.codomain().equation();
        let isomorphisms = prime.isomorphisms(last.codomain().equation(), equation);
        let isomorphisms =
            isomorphisms.map_err(|_| Error::internal("the steps end on another curve"))?;
        // Only a whole point tells the sign.
        let points =
            Point::random_xs(prime.p()).flat_map(|x| prime.lift(self.domain().equation(), &x));
        let points = points.skip_while(|point| point.y().is_none());
        let place = self.map.agreeing(&composite, &isomorphisms, points, job)?;
        *last = last.ending_with(&isomorphisms[place], equation);
        Ok(())
    }

    /// Walks, each from the end of the one before, as isogenies. `out_of` gives each its codomain's ring.
    pub(super) fn of_walks(
        domain: &SupersingularCurve,
        walks: Vec<Arrival>,
        mut out_of: impl FnMut(&Arc<Ring>, Arrival) -> Result<Outgoing>,
    ) -> Result<Vec<Self>> {
        let mut parts: Vec<Self> = Vec::with_capacity(walks.len());
        for walk in walks {
            let curve = parts.last().map_or(domain, Self::codomain);
            parts.push(Self::new(curve, out_of(&curve.ring, walk)?, None));
        }
        Ok(parts)
    }
}

/// How many steps of degree 2 one meeting spans. Its 3·2ʰ walks from each end take about as long as solving one order.
fn meeting_length(p: &Integer) -> u32 {
    let walks = forecast::for_prime(p).seconds / step_seconds(p, 2);
    let half = ((walks / 6.0).log2() as u32).min(MAX_HALF_LENGTH);
    (2 * half).min(p.significant_bits().saturating_sub(RIVAL_BITS))
}

/// Every stretch but the first solves one order, and a prime with no torsion has no such first.
fn cost(p: &Integer, factors: &Factors) -> Cost {
    let solves = |&(ell, exponent): &(u32, u32)| match rational_exponent(p, ell) {
        0 => exponent,
        stretch if ell == 2 => (exponent - 1) / stretch.max(meeting_length(p)),
        stretch => (exponent - 1) / stretch,
    };
    let elements = |&(ell, exponent): &(u32, u32)| {
        f64::from(exponent) * (ELEMENTS_PER_STEP + 4.0 * f64::from(ell))
    };
    let each = forecast::for_prime(p);
    let solves = f64::from(factors.iter().map(solves).sum::<u32>());
    let bytes = factors.iter().map(elements).sum::<f64>() * 8.0 * p.as_limbs().len() as f64;
    Cost { seconds: solves * each.seconds, bytes }
}

/// The steps of a cyclic ideal that have been found so far.
struct Steps<'a> {
    domain: &'a SupersingularCurve,
    ideal: Arc<Ideal>,
    /// That of the steps.
    degree: Integer,
    steps: Vec<Isogeny>,
    job: &'a Job<'a>,
}

impl Steps<'_> {
    fn end(&self) -> &SupersingularCurve {
        self.steps.last().map_or(self.domain, Isogeny::codomain)
    }

    /// Adds one stretch, and takes its degree out of the factors that are left.
    fn extend(&mut self, rest: &mut Factors) -> Result<()> {
        let p = self.domain.p();
        let (ell, exponent) = rest[0];
        let stretch = rational_stretch(p, rest);
        let before = self.steps.len();
        if stretch.is_empty() {
            let step = Isogeny::of_ideal(self.end(), self.next_ideal(&ell.into())?, self.job)?;
            self.degree *= ell;
            self.steps.push(step);
        } else {
            let length = if ell == 2 { exponent.min(meeting_length(p)) } else { 0 };
            let by_meeting = if length > stretch[0].1 { self.by_meeting(length)? } else { None };
            let walks = by_meeting.map_or_else(|| self.by_kernel(&stretch), Ok)?;
            let steps = Isogeny::of_walks(&self.end().clone(), walks, |ring, walk| {
                self.degree *= &walk.degree;
                let clue = Clue::Beginning(
                    Arc::clone(&self.domain.ring),
                    Arc::clone(&self.ideal),
                    self.degree.clone(),
                );
                Ok(ring.walked(walk, clue))
            })?;
            self.steps.extend(steps);
        }
        for _ in before..self.steps.len() {
            rest[0].1 -= 1;
            rest.retain(|&(_, exponent)| exponent > 0);
        }
        Ok(())
    }

    /// The ideal of the next so much of the degree, from the end.
    fn next_ideal(&self, degree: &Integer) -> Result<Ideal> {
        let further = self.ideal.beginning(&(self.degree.clone() * degree));
        Ok(Ideal::between(self.end().ring.order(self.job)?, further.right_order(), degree))
    }

    fn by_kernel(&self, factors: &Factors) -> Result<Vec<Arrival>> {
        let ring = &self.end().ring;
        let kernel = ring.kernel(&self.next_ideal(&product_of(factors))?, factors, self.job)?;
        ring.prime.velu_steps(&ring.equation, &kernel, self.job)
    }

    /// There is none where several paths have these ends.
    fn by_meeting(&self, length: u32) -> Result<Option<Vec<Arrival>>> {
        let ring = &self.end().ring;
        if ring.j.is_special(ring.prime.p()) {
            return Ok(None);
        }
        let further = self.ideal.beginning(&(self.degree.clone() << length));
        let j = self.domain.ring.j_after(&further, self.job)?;
        let path = ring.prime.only_path([&ring.j, &j], length as usize, self.job)?;
        path.map(|js| ring.prime.walk_through(&ring.equation, 2, &js, 1, self.job)).transpose()
    }
}

/// The longest beginning of the factors whose torsion has its x in F_{p²}.
fn rational_stretch(p: &Integer, factors: &Factors) -> Factors {
    let mut stretch = Vec::new();
    for &(ell, exponent) in factors {
        let rational = rational_exponent(p, ell).min(exponent);
        stretch.extend((rational > 0).then_some((ell, rational)));
        if rational < exponent {
            break;
        }
    }
    stretch
}
