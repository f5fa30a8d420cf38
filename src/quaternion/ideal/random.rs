//! Random ideals of a given norm, which need not be factored.
//!
//! Away from p, the cyclic left ideals of norm m are O·γ + O·m, for the γ that no prime of m divides and whose
//! norm m does. Multiplying γ on the right moves among them all.

use rug::Integer;
use rug::ops::Pow;

use super::Ideal;
use crate::arith::integer::{
    check_size, is_prime, prime_search_cost, product_of, smooth_part, sqrt_mod,
};
use crate::arith::random::Random;
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::quaternion::extremal::Extremal;
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::{MaximalOrder, Quaternion};
use crate::runtime::job::Job;

/// Primes up to here are taken one by one.
const TRIAL_DIVISION_BOUND: u32 = 1 << 12;

impl Ideal {
    /// A random integral left ideal of the order with this norm, the same for the same seed.
    ///
    /// It is uniform among the cyclic ones, that is, those that no integer divides. If p² divides the norm
    /// there are none, and a power of p divides the ideal. The generator is not for making secrets.
    pub fn random(
        order: &MaximalOrder,
        norm: &Integer,
        seed: u64,
        options: &Options,
    ) -> Result<Self> {
        check_size(norm)?;
        if !norm.is_positive() {
            refuse!(InvalidArgument, "a norm is positive, and {} is not", brief(norm));
        }
        Job::run(options, 0.0, |job| {
            // Only what has no small prime takes a search.
            let rough = norm.clone() / product_of(&smooth_part(norm, TRIAL_DIVISION_BOUND, job)?);
            let cost = prime_search_cost(rough.significant_bits(), 1.0);
            job.admit(cost, || "a random ideal of this norm".into())?;
            Sampler { order, random: Random::new(seed), job }.ideal(norm)
        })
    }
}

pub struct Sampler<'a> {
    pub order: &'a MaximalOrder,
    pub random: Random,
    pub job: &'a Job<'a>,
}

impl Sampler<'_> {
    /// O·N + Σ O·γ·N/m, over coprime factors m of N.
    pub fn ideal(&mut self, norm: &Integer) -> Result<Ideal> {
        let (p, mut rest) = (self.order.p(), norm.clone());
        let mut generators = vec![Quaternion::scalar(norm)];
        let small = smooth_part(norm, TRIAL_DIVISION_BOUND, self.job)?
            .into_iter()
            .map(|(ell, _)| ell.into());
        for ell in std::iter::once(p.clone()).chain(small) {
            let exponent = rest.remove_factor_mut(&ell);
            if exponent > 0 {
                let power = ell.clone().pow(exponent);
                let gamma = match ell == *p {
                    true => self.ramified(exponent),
                    false => self.modulo_prime_power(&ell, &power)?,
                };
                generators.push(gamma.scaled((norm, power)));
            }
        }
        if rest > 1 {
            let gamma = match is_prime(&rest) {
                true => self.modulo_prime_power(&rest, &rest)?,
                false => self.modulo_composite(&rest)?,
            };
            generators.push(gamma.scaled((norm, rest)));
        }
        Ok(Ideal::generated(self.order, &generators))
    }

    fn element(&mut self, modulus: &Integer) -> Quaternion {
        let terms = self.order.basis().map(|e| e.scaled(self.random.below(modulus)));
        Quaternion::sum(terms)
    }

    /// An element whose norm has this valuation at p. Modulo its prime above p the order is commutative, so
    /// commutators lie in that prime.
    fn ramified(&mut self, exponent: u32) -> Quaternion {
        let (p, algebra) = (self.order.p(), self.order.algebra());
        let (mut commutator, square) = (Quaternion::default(), p.clone().square());
        while algebra.norm(&commutator).numer().is_divisible(&square) {
            let [x, y] = [(); 2].map(|()| self.element(p));
            commutator = &algebra.mul(&x, &y) - &algebra.mul(&y, &x);
        }
        let odd_part = if exponent % 2 == 1 { commutator } else { Quaternion::scalar(1) };
        odd_part.scaled(p.clone().pow(exponent / 2))
    }

    /// x + t for a random x, where t is a simple root of Nr(x + t) = t² + Tr(x)·t + Nr(x), by Hensel's lemma.
    fn modulo_prime_power(&mut self, ell: &Integer, power: &Integer) -> Result<Quaternion> {
        loop {
            self.job.checkpoint()?;
            let x = self.element(power);
            let [trace, norm] =
                [x.trace(), self.order.algebra().norm(&x)].map(|n| n.numer().clone());
            let discriminant = trace.clone().square() - norm.clone() * 4u32;
            if discriminant.kronecker(ell) != 1 {
                continue;
            }
            let root = sqrt_mod(&discriminant, ell).expect("it is a square");
            let mut t =
                if *ell == 2 { root } else { (root - &trace) * (ell.clone() / 2u32 + 1u32) };
            loop {
                let value = (t.clone() + &trace) * &t + &norm;
                if value.is_divisible(power) {
                    return Ok(&x + &Quaternion::scalar(t));
                }
                let slope = (t.clone() * 2u32 + &trace).invert(power).expect("the root is simple");
                t = (t - value * slope) % power;
            }
        }
    }

    /// In the standard algebra, α + j·β has the norm f(α) + p·f(β). So take β at random until −p·f(β) has a
    /// prime residue that f represents.
    fn modulo_composite(&mut self, modulus: &Integer) -> Result<Quaternion> {
        let (p, start) = (self.order.p(), Extremal::first(self.order.p())?);
        let back = Isomorphism::to_standard(self.order, start.q, self.job)?.inverse();
        let (form, algebra, lattice) = (start.form(), self.order.algebra(), self.order.lattice());
        loop {
            self.job.checkpoint()?;
            let beta = [(); 2].map(|()| self.random.below(modulus));
            let Some(alpha) = form.represent(&(-form.value(&beta) * p).modulo(modulus)) else {
                continue;
            };
            let gamma = back.apply(&form.quaternion(&alpha, &beta));
            let gamma = gamma.scaled(lattice.content_of(&gamma).recip());
            let gamma = algebra.mul(&gamma, &self.element(modulus));
            let is_primitive = lattice.content_of(&gamma).numer().clone().gcd(modulus) == 1;
            if is_primitive && algebra.norm(&gamma).numer().is_divisible(modulus) {
                return Ok(gamma);
            }
        }
    }
}
