//! Equivalent ideals, and ideals that connect two orders.

use rug::Integer;

use super::{Ideal, IdealClass};
use crate::arith::integer::{Factors, prime_search_cost, primes_up_to};
use crate::arith::random::Random;
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::quaternion::extremal::Extremal;
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::{MaximalOrder, Quaternion, klpt};
use crate::runtime::job::Job;

/// A smooth norm has no larger prime, whatever bound the caller allows.
const LARGEST_SMOOTH_PRIME: u32 = 1 << 12;

/// KLPT looks for about this many primes of the size of p, for each bit of p.
const KLPT_SEARCHES_PER_BIT: f64 = 0.5;

impl Ideal {
    /// An integral ideal of least norm whose left order is `left` and whose right order is `right`.
    ///
    /// If `right` has another presentation, it is first moved into that of `left`, and the ideal's right
    /// order is then isomorphic to it.
    pub fn connecting(
        left: &MaximalOrder,
        right: &MaximalOrder,
        options: &Options,
    ) -> Result<Self> {
        let p = left.p();
        if p != right.p() {
            let [p, q] = [p, right.p()].map(brief);
            refuse!(PrimeMismatch, "the orders belong to two primes, {p} and {q}");
        }
        let right = match left.algebra() == right.algebra() {
            true => right.clone(),
            false => search(p, 2.0, options, |job| {
                let q = Extremal::first(p)?.q;
                let [back, forth] = [left, right].map(|o| Isomorphism::to_standard(o, q, job));
                Ok(back?.inverse().order(&forth?.order(right)))
            })?,
        };
        Ok(Self::unit(left).times(&Self::unit(&right)).split_content().1)
    }

    /// A witness x with J = I·x, if the ideal J = `other` is equivalent to this ideal I.
    ///
    /// The two must have the same left order. For right ideals, compare their conjugates.
    pub fn equivalence(&self, other: &Self) -> Result<Option<Quaternion>> {
        self.check_same_algebra(other)?;
        if self.left_order() != other.left_order() {
            refuse!(InvalidArgument, "the ideals have different left orders");
        }
        // Ī·J is principal exactly then, and its generator is Nr(I)·x.
        let class = IdealClass::new(self.conjugate().times(other));
        let (norm, shortest) = &class.short_vectors()[0];
        Ok((*norm == 1).then(|| class.element_at(shortest).scaled(self.norm.clone().recip())))
    }

    /// An equivalent integral ideal of the least norm, which is at most √(p/2) or 1.
    ///
    /// Here and in the next two, the result is I·x for some x, and has the same left order.
    #[must_use]
    pub fn equivalent_of_least_norm(&self) -> Self {
        let class = IdealClass::new(self.clone());
        self.equivalent_by(&class.element_at(&class.short_vectors()[0].1))
    }

    /// An equivalent integral ideal whose norm is an odd prime other than p, typically a little above √p.
    pub fn equivalent_of_prime_norm(&self, options: &Options) -> Result<Self> {
        let class = IdealClass::new(self.clone());
        let norms = search(&self.p, 1.0, options, |job| {
            klpt::prime_norms(&class, 1, &mut Random::fixed(), job)
        })?;
        Ok(self.equivalent_by(&class.element_at(&norms[0].1)))
    }

    /// An equivalent integral ideal whose norm has no prime factor above `bound`, which is at least 2.
    ///
    /// Unless a short one is smooth, it comes from KLPT. Its norm is then near p³ if the left order is the
    /// standard one for p ≡ 3 mod 4, and near p⁶ in general.
    pub fn equivalent_of_smooth_norm(&self, bound: u32, options: &Options) -> Result<Self> {
        if bound < 2 {
            refuse!(InvalidArgument, "the smoothness bound must be at least 2, not {bound}");
        }
        let mut primes = primes_up_to(bound.min(LARGEST_SMOOTH_PRIME));
        primes.retain(|&ell| self.p != ell);
        if let Some(x) = short_smooth_element(&IdealClass::new(self.clone()), &primes) {
            return Ok(self.equivalent_by(&x));
        }
        let searches = KLPT_SEARCHES_PER_BIT * f64::from(self.p.significant_bits());
        let x = search(&self.p, searches, options, |job| self.smooth_element(&primes, job))?;
        Ok(self.equivalent_by(&self.primitive_part(&x)))
    }

    fn smooth_element(&self, primes: &[u32], job: &Job) -> Result<Quaternion> {
        let start = Extremal::first(&self.p)?;
        let map = Isomorphism::to_standard(self.left_order(), start.q, job)?;
        let degrees = |bits, is_allowed: &dyn Fn(u32) -> bool| {
            even_powers(primes.iter().copied().filter(|&ell| is_allowed(ell)), bits)
        };
        let x = map.ideal(self).element_through(&start.order, primes, |class| {
            klpt::search(&start, class, &degrees, &mut Random::fixed(), job)
        })?;
        Ok(map.inverse().apply(&x))
    }

    /// An element whose equivalent ideal has only these primes in its norm, from a `klpt` that finds one in left
    /// ideals of O₀ = `start`.
    ///
    /// If C connects O₀ to our left order, and β in C and γ in C·I give such norms, then so does β̄·γ/Nr(C), which
    /// lies in I.
    pub(super) fn element_through(
        &self,
        start: &MaximalOrder,
        primes: &[u32],
        mut klpt: impl FnMut(&IdealClass) -> Result<Quaternion>,
    ) -> Result<Quaternion> {
        let connecting = Self::unit(start).times(&Self::unit(self.left_order()));
        let mut smooth_in = |ideal: Ideal| {
            let class = IdealClass::new(ideal);
            short_smooth_element(&class, primes).map_or_else(|| klpt(&class), Ok)
        };
        let gamma = smooth_in(connecting.times(self))?;
        let beta = smooth_in(connecting.clone())?.scaled(connecting.norm().clone().recip());
        Ok(self.algebra.mul(&beta.conjugate(), &gamma))
    }
}

/// Runs work that looks for this many primes of the size of p.
fn search<T: Send>(
    p: &Integer,
    primes: f64,
    options: &Options,
    work: impl FnOnce(&Job) -> Result<T> + Send,
) -> Result<T> {
    Job::run(options, 0.0, |job| {
        let cost = prime_search_cost(p.significant_bits(), primes);
        job.admit(cost, || "the search for this ideal".into())?;
        work(job)
    })
}

pub(super) fn short_smooth_element(class: &IdealClass, primes: &[u32]) -> Option<Quaternion> {
    let rough_part = |norm: &Integer| {
        primes.iter().fold(norm.clone(), |rest, &ell| rest.remove_factor(&ell.into()).0)
    };
    let vectors = class.short_vectors();
    vectors.iter().find(|(norm, _)| rough_part(norm) == 1).map(|(_, x)| class.element_at(x))
}

/// A number of at least this many bits, to which each prime in turn gives one more factor.
fn even_powers(primes: impl Iterator<Item = u32>, bits: f64) -> Factors {
    let (mut factors, mut total): (Factors, _) = (primes.map(|ell| (ell, 0)).collect(), 0.0);
    for index in (0..factors.len()).cycle() {
        if total >= bits {
            break;
        }
        factors[index].1 += 1;
        total += f64::from(factors[index].0).log2();
    }
    factors
}
