//! KLPT for a power of one prime ℓ, from the standard order, with a bound on its length.
//!
//! It starts from an x in I with Nr(x)/Nr(I) = ℓᵏ·N, where the primes of N are known, and ends at a norm near
//! ℓᵏ·p²·N². Let n be the least norm in the class. For most classes n is near √p, and so is a prime N.
//!
//! If the right order is close to the standard one, n is far smaller, and it divides every norm below about p/n.
//! There are two remedies. A random walk of degree ℓᵏ ≈ √p/n leads to a class with a prime N near √p, and ends at
//! p³·ℓᵏ. Where that is too long, N is n itself, which has to be factored.

use once_cell::unsync::OnceCell;
use rug::Integer;

use super::composite::FactoredIdeal;
use super::prime_norms;
use crate::arith::factor::prime_divisors;
use crate::arith::integer::{log2, prime_search_cost};
use crate::arith::random::Random;
use crate::error::{Error, Result};
use crate::params::KLPT_ATTEMPT_SECONDS;
use crate::quaternion::ideal::{IdealClass, Sampler};
use crate::quaternion::standard::Standard;
use crate::quaternion::{Ideal, Quaternion};
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

/// The promise: the norm has at most this many bits beyond p³.
const SPARE_BITS: f64 = 60.0;

/// So many walks are drawn before the least norm is factored.
const WALKS: usize = 8;

/// T₂ leaves room for a prime in one of this many strong approximations, which costs time and saves bits.
const APPROXIMATIONS: u32 = 4;

/// A small N has only about N cosets for the strong approximation. T₂ then grows until they have the points of this
/// many, so that some hold a prime.
const LEAST_COSETS: u32 = 1 << 10;

/// Nearly every search ends within a few rounds, so one that takes this many has met a bug.
const MAX_ROUNDS: u32 = 1 << 10;

/// Where a round starts, and the sizes that it works with.
struct Plan {
    x: Quaternion,
    n: Integer,
    primes: Vec<Integer>,
    /// T₁ and T₂.
    powers: [Integer; 2],
    /// log₂ of the largest norm that it can end at.
    bits: f64,
}

pub struct PowerSearch<'a> {
    pub standard: &'a Standard,
    pub ell: u32,
    pub random: Random,
    pub job: &'a Job<'a>,
}

impl PowerSearch<'_> {
    /// An x in the class's ideal I, a left ideal of the standard order, with Nr(x)/Nr(I) a power of ℓ.
    pub fn element(&mut self, class: &IdealClass) -> Result<Quaternion> {
        let ideal = &class.ideal;
        let longest = 3.0 * log2(ideal.p()) + SPARE_BITS;
        let is_too_long = |plan: &Plan| plan.bits.floor() + 1.0 > longest;
        let (least, coordinates) = &class.short_vectors()[0];
        let factored = OnceCell::new();
        for round in 1..=MAX_ROUNDS {
            let mut plan = self.after_walk(ideal, least, round)?;
            for _ in 1..WALKS {
                if is_too_long(&plan) {
                    plan = shorter(plan, self.after_walk(ideal, least, round)?);
                }
            }
            if is_too_long(&plan)
                && let Ok(primes) = factored.get_or_init(|| prime_divisors(least))
            {
                plan =
                    shorter(plan, self.plan(ideal, class.element_at(coordinates), primes, round));
            }
            if let Some(x) = self.run(ideal, &plan)? {
                return Ok(x);
            }
        }
        Err(Error::internal("no equivalent ideal of power norm was found"))
    }

    /// The plan from a prime norm in the class of I·J, for a random J of norm ℓᵏ ≈ √p/n.
    fn after_walk(&mut self, ideal: &Ideal, least: &Integer, round: u32) -> Result<Plan> {
        let degree = self.power_above(&(ideal.p().clone().sqrt() / least / self.ell));
        let random = Random::new(self.random.word());
        let walk = Sampler { order: ideal.right_order(), random, job: self.job }.ideal(&degree)?;
        let class = IdealClass::new(ideal.times(&walk));
        let (n, coordinates) = prime_norms(&class, 1, &mut self.random, self.job)?.swap_remove(0);
        Ok(self.plan(ideal, class.element_at(&coordinates), &[n], round))
    }

    /// The plan from an x, given the primes of Nr(x)/Nr(I) other than ℓ.
    ///
    /// One number in about log p is prime. So N·T₁ = m·p·log p has about m elements γ, and 2^ω of them are wanted,
    /// or more in later rounds. The coset of the strong approximation has about T₂/(p·N³·√d) points, of which one
    /// in √d·log p will do.
    fn plan(&self, ideal: &Ideal, x: Quaternion, primes: &[Integer], round: u32) -> Plan {
        let p = ideal.p();
        let norm = (ideal.algebra().norm(&x) / ideal.norm()).into_numer_denom().0;
        let n = norm.clone().remove_factor(&self.ell.into()).0;
        let primes: Vec<_> = primes.iter().filter(|&r| *r != self.ell).cloned().collect();
        let room = Integer::from(p * p.significant_bits());
        let t1 = self.power_above(&((room.clone() << primes.len()) * round / &n));
        let spread = room * self.standard.form.d / 4u32 / APPROXIMATIONS;
        let t2 =
            self.power_above(&(spread * n.clone().square() * n.clone().max(LEAST_COSETS.into())));
        let bits = log2(&(norm / &n * &t1 * &t2 * self.ell));
        Plan { x, n, primes, powers: [t1, t2], bits }
    }

    fn run(&mut self, ideal: &Ideal, plan: &Plan) -> Result<Option<Quaternion>> {
        let mut generators = ideal.equivalent_by(&plan.x).basis().to_vec();
        generators.push(Quaternion::scalar(&plan.n));
        let of_norm_n = Ideal::generated(&self.standard.order, &generators);
        let steps = FactoredIdeal::new(self.standard, of_norm_n, &plan.primes, self.ell);

        let attempts = f64::from(APPROXIMATIONS) * (plan.primes.len() as f64).exp2();
        let bits = ideal.p().significant_bits();
        let each = KLPT_ATTEMPT_SECONDS * f64::from(bits)
            + prime_search_cost(bits, self.standard.rarity().into()).seconds;
        self.job.admit(Cost::seconds(attempts * each), || "the search for this ideal".into())?;
        for _ in 0..attempts as u64 {
            if let Some(y) = steps.attempt(&plan.powers, &mut self.random, self.job)? {
                return Ok(Some(ideal.algebra().mul(&y, &plan.x).scaled((1, &plan.n))));
            }
            self.job.advance(each)?;
        }
        Ok(None)
    }

    /// The least power of ℓ that is above the bound.
    fn power_above(&self, bound: &Integer) -> Integer {
        let mut power = Integer::from(1);
        while power <= *bound {
            power *= self.ell;
        }
        power
    }
}

fn shorter(first: Plan, second: Plan) -> Plan {
    if second.bits < first.bits { second } else { first }
}
