//! The route through an isogeny of smooth degree, for any prime, after Eriksen, Panny, Sotáková and Veroni,
//! *Deuring for the People* (ePrint 2023/106).
//!
//! 1. Choose torsion that is cheap to reach ([`budget`]).
//! 2. Find an equivalent ideal whose norm divides its order: by [`direct`] search, or else by [`klpt`], with a
//!    [`shortcut`].
//! 3. Turn that ideal into kernel points on E₀ ([`kernels`]), and follow their isogenies ([`chain`]).
//! 4. [`check`] the curve that they reach.
//!
//! It differs from that paper in changing E₀ when an order is too close to it, and in how torsion points are
//! found ([`generator`]).

mod budget;
mod chain;
mod check;
mod choice;
mod direct;
mod generator;
mod ideal;
mod kernels;
mod lines;
mod model;
mod shortcut;
mod sieve;

use std::sync::Arc;

use rug::Integer;

use super::bridge::Bridge;
use super::route::WHAT;
use super::start::StartCurve;
use crate::arith::field::{FixedPrime, Fp2, Quadratic};
use crate::arith::integer::{log2, prime_search_cost};
use crate::arith::kernels::Kernels;
use crate::arith::random::Random;
use crate::error::Result;
use crate::params::{
    ISOGENY_COST, MAX_SKEW_BITS, SET_UP_SECONDS, SMOOTH_SLOWDOWN_PER_WORD, START_CURVES,
};
use crate::quaternion::extremal::Extremal;
use crate::quaternion::ideal::IdealClass;
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::{Ideal, MaximalOrder, klpt};
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;
use crate::runtime::memo::Memo;
use budget::{Catalogue, MAX_DIRECT_BITS, Power, klpt_bits};
use chain::KeptChain;
use check::check_end;
use ideal::SmoothIdeal;
use kernels::KernelFinder;
use shortcut::Shortcut;

/// A larger conductor is not factored for a forecast.
const MAX_FORECAST_CONDUCTOR: u32 = 1 << 20;

/// The likely cost for a prime with no special torsion, with nothing kept from earlier orders.
pub fn forecast(p: &Integer) -> Cost {
    let bits = f64::from(p.significant_bits()).ln();
    let above = ISOGENY_COST.iter().position(|point| point.0.ln() >= bits);
    let above = above.unwrap_or(ISOGENY_COST.len() - 1).max(1);
    let (low, high) = (ISOGENY_COST[above - 1], ISOGENY_COST[above]);
    let along = (bits - low.0.ln()) / (high.0 / low.0).ln();
    Cost {
        seconds: slowdown(p) * low.1 * (high.1 / low.1).powf(along),
        bytes: low.2 * (high.2 / low.2).powf(along),
    }
}

/// From the times of the [model](model::CostModel) to those of the kernels in use.
fn slowdown(p: &Integer) -> f64 {
    let per_word = match Kernels::in_use() {
        Kernels::Ifma => 0.0,
        Kernels::Avx2 => SMOOTH_SLOWDOWN_PER_WORD[0],
        _ => SMOOTH_SLOWDOWN_PER_WORD[1],
    };
    1.0 + per_word * (p.as_limbs().len() - 1) as f64
}

/// The likely cost for an order that is `conductor` steps from a start curve, if that is less.
pub fn forecast_nearby(p: &Integer, conductor: &Integer) -> Cost {
    let typical = forecast(p);
    let model = model::CostModel::new(p);
    let Some(degree) = conductor.to_u32().filter(|&n| n <= MAX_FORECAST_CONDUCTOR) else {
        return typical;
    };
    let seconds = slowdown(p) * model.degree(p, degree) + set_up_seconds(p);
    scaled(typical, seconds.min(typical.seconds))
}

/// A start curve and its catalogue, which are most of the time for an order that is near it.
fn set_up_seconds(p: &Integer) -> f64 {
    let bits = f64::from(klpt_bits(p).min(MAX_DIRECT_BITS));
    SET_UP_SECONDS[0]
        + SET_UP_SECONDS[1] * bits * bits
        + prime_search_cost(p.significant_bits(), 2.0).seconds
}

/// Memory grows as the square root of the time.
fn scaled(typical: Cost, seconds: f64) -> Cost {
    Cost { seconds, bytes: typical.bytes * (seconds / typical.seconds).sqrt() }
}

/// The primes that a degree may have, besides never p.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Primes {
    Any,
    /// None that divides q·(p² − 1), as a bridge needs.
    Irrational,
}

pub struct SmoothRoute<F: FixedPrime> {
    field: Arc<Quadratic<F>>,
    finder: KernelFinder<F>,
    /// By q, their primes, and the bits of torsion that they are made for.
    catalogues: Memo<(u32, Primes, u32), Catalogue>,
}

impl<F: FixedPrime> SmoothRoute<F> {
    pub fn new(field: &Arc<Quadratic<F>>) -> Self {
        Self {
            field: Arc::clone(field),
            finder: KernelFinder::default(),
            catalogues: Memo::default(),
        }
    }

    fn p(&self) -> &Integer {
        self.field.base.prime()
    }

    /// One of the order's j-invariants, from whichever of the start curves suits it.
    pub fn j_invariant(
        &self,
        order: &MaximalOrder,
        starts: impl Iterator<Item = Result<Arc<StartCurve<F>>>>,
        job: &Job,
    ) -> Result<Fp2<F>> {
        // Only an order near a start curve can cost much less, and it has a short vector.
        if order.gross_lattice().gram()[0][0].significant_bits() > self.p().significant_bits() / 3 {
            job.foresee(forecast(self.p()), || WHAT.into())?;
        }
        let mut best: Option<(Arc<StartCurve<F>>, IdealClass)> = None;
        for start in starts.take(START_CURVES) {
            let start = start?;
            let moved = Isomorphism::to_standard(order, start.ring.q, job)?.order(order);
            let class = IdealClass::new(start.ring.ideal_to(&moved));
            if let Some(ideal) = self.by_direct_search(&start, &class, Primes::Any, job)? {
                return self.reach(&start, &ideal, order, job);
            }
            // KLPT pays for skewness twice over, and no order is close to all start curves.
            best = best.into_iter().chain([(start, class)]).min_by_key(|best| best.1.skew_bits());
            if best.as_ref().is_some_and(|best| best.1.skew_bits() <= MAX_SKEW_BITS) {
                break;
            }
        }
        let (start, class) = best.expect("there is a start curve");
        let ideal =
            self.by_klpt(&start, &class, Primes::Any, Random::new(job.options.seed), job)?;
        self.reach(&start, &ideal, order, job)
    }

    pub fn bridge(&self, start: &StartCurve<F>, ideal: &Ideal, job: &Job) -> Result<Bridge<F>> {
        let class = IdealClass::new(ideal.clone());
        let smooth = match self.by_direct_search(start, &class, Primes::Irrational, job)? {
            Some(smooth) => smooth,
            None => self.by_klpt(start, &class, Primes::Irrational, Random::fixed(), job)?,
        };
        let seconds = self.admit(&smooth, job)?;
        let [kernels, complements] =
            self.finder.kernels_and_complements(start, &smooth, seconds / 2.0, job)?;
        let (chain, reached) =
            KeptChain::new(&start.curve, kernels, complements, seconds / 2.0, job)?;
        check_end(&reached, ideal.right_order(), job)?;
        Bridge::new(start, ideal, smooth.beta, Some(Box::new(chain)), &reached)
    }

    fn catalogue(
        &self,
        ring: &Extremal,
        primes: Primes,
        bits: u32,
        job: &Job,
    ) -> Result<Arc<Catalogue>> {
        let q = ring.q;
        self.catalogues.get((q, primes, bits), || {
            let avoided = match primes {
                Primes::Any => self.p().clone(),
                Primes::Irrational => (self.p().clone().square() - 1u32) * self.p() * q,
            };
            let has_field = |degree| self.finder.has_field(&self.field, degree, job);
            Catalogue::new(self.p(), ring.denominator(), bits, &avoided, &has_field, job)
        })
    }

    fn by_direct_search(
        &self,
        start: &StartCurve<F>,
        class: &IdealClass,
        primes: Primes,
        job: &Job,
    ) -> Result<Option<SmoothIdeal>> {
        let catalogue =
            self.catalogue(&start.ring, primes, klpt_bits(self.p()).min(MAX_DIRECT_BITS), job)?;
        let element = direct::search(class, &catalogue, job)?;
        element.map(|x| SmoothIdeal::new(&class.ideal, &x, &catalogue)).transpose()
    }

    fn by_klpt(
        &self,
        start: &StartCurve<F>,
        class: &IdealClass,
        primes: Primes,
        mut random: Random,
        job: &Job,
    ) -> Result<SmoothIdeal> {
        job.foresee(forecast(self.p()), || WHAT.into())?;
        let catalogue = self.catalogue(&start.ring, primes, klpt_bits(self.p()), job)?;
        // The degree is a choice of torsion, of which the factor `given` is already there.
        let degrees = |given: &Integer, bits: f64, is_allowed: &dyn Fn(u32) -> bool| {
            let rest = |power: Power| {
                let exponent = given.clone().remove_factor(&power.ell.into()).1;
                (power.exponent > exponent).then(|| (power.ell, power.exponent - exponent))
            };
            catalogue.choose(bits + log2(given), is_allowed).into_iter().filter_map(rest).collect()
        };
        let ring = &start.ring;
        if let Some(Shortcut { prime, smooth, coordinates }) =
            Shortcut::search(class, &catalogue, job)?
        {
            let norms = [(prime, coordinates)];
            let degrees = |bits, test: &dyn Fn(u32) -> bool| degrees(&smooth, bits, test);
            if let Some(x) = klpt::search_from(ring, class, &norms, &degrees, &mut random, job)? {
                return SmoothIdeal::new(&class.ideal, &x, &catalogue);
            }
        }
        let x = klpt::search(
            ring,
            class,
            &|bits, test| degrees(Integer::ONE, bits, test),
            &mut random,
            job,
        )?;
        SmoothIdeal::new(&class.ideal, &x, &catalogue)
    }

    /// Counts the set-up and the ideal's isogeny toward the limits, and returns the estimated seconds of the latter.
    fn admit(&self, ideal: &SmoothIdeal, job: &Job) -> Result<f64> {
        let set_up = set_up_seconds(self.p());
        let seconds = slowdown(self.p()) * ideal.seconds;
        job.admit(scaled(forecast(self.p()), set_up + seconds), || WHAT.into())?;
        job.advance(set_up)?;
        Ok(seconds)
    }

    fn reach(
        &self,
        start: &StartCurve<F>,
        ideal: &SmoothIdeal,
        order: &MaximalOrder,
        job: &Job,
    ) -> Result<Fp2<F>> {
        let seconds = self.admit(ideal, job)?;
        let kernels = self.finder.kernels(start, ideal, seconds / 2.0, job)?;
        let end = chain::follow(&start.curve, kernels, seconds / 2.0, job)?;
        check_end(&end, order, job)?;
        Ok(end.j_invariant())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Word;
    use crate::isogeny::start::start_qs;

    /// KLPT runs by itself only past 104 bits, where few orders fit a test.
    #[test]
    fn klpt_and_the_direct_search_reach_the_same_curve() {
        let mut random = Random::new(12);
        let job = Job::plain();
        let mut p = Integer::from(1 << 20);
        let mut qs = std::collections::BTreeSet::new();
        for seed in 0..90 {
            p = (&p + random.below(&(p.clone() / 4))).next_prime();
            let order = match seed % 3 {
                0 => MaximalOrder::random_fp(&p, seed),
                1 => MaximalOrder::random(&p, seed),
                _ => MaximalOrder::standard(&p),
            };
            let order = order.unwrap();
            let f = Arc::new(Quadratic::new(Word::new(&p).unwrap()));
            let route = SmoothRoute::new(&f);
            let starts = || start_qs(&p).map(|q| StartCurve::new(&f, q, &job).map(Arc::new));
            let is_two_taken = seed % 2 == 0 && seed % 3 != 2 && matches!(p.mod_u(8), 5 | 7);
            let choices = match is_two_taken {
                true => vec![StartCurve::new(&f, 2, &job).map(Arc::new)],
                false => starts().take(START_CURVES).collect(),
            };
            let classes = choices.into_iter().map(Result::unwrap).map(|start| {
                let moved =
                    Isomorphism::to_standard(&order, start.ring.q, &job).unwrap().order(&order);
                (IdealClass::new(start.ring.ideal_to(&moved)), start)
            });
            let (class, start) = classes.min_by_key(|(class, _)| class.skew_bits()).unwrap();
            let ideal =
                route.by_klpt(&start, &class, Primes::Any, Random::new(seed), &job).unwrap();
            // Orientations make it the same j, and not just a conjugate, from every start curve.
            let j = route.j_invariant(&order, starts(), &job).unwrap();
            assert_eq!(route.reach(&start, &ideal, &order, &job).unwrap(), j, "p = {p}");
            qs.insert(start.ring.q);
        }
        assert!([1, 2, 3, 7, 11].iter().all(|q| qs.contains(q)), "{qs:?}");
    }
}
