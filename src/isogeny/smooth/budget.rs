//! The torsion that a prime offers.
//!
//! Frobenius over F_{p²} acts as −p. So the x of the ℓᵉ-torsion lie in degree k over F_{p²}, for the
//! least k with (−p)ᵏ ≡ ±1 modulo ℓᵉ, and the sign says whether the points are on the curve or on its
//! twist. Primes of one degree and sign share a point, and with it a large fixed cost.

use std::collections::BTreeMap;

use rug::Integer;
use rug::ops::Pow;

use super::choice::cheapest;
use super::model::CostModel;
use crate::arith::integer::{primes_up_to, sign_order};
use crate::error::Result;
use crate::runtime::job::Job;

/// A direct search uses no more bits of torsion than this.
pub const MAX_DIRECT_BITS: u32 = 800;

/// KLPT's degree exceeds p³ by about this many bits.
const KLPT_EXCESS_BITS: u32 = 16;

/// A catalogue for a degree of n bits has the extensions up to c₀ + n/c₁, and the primes up to c₀ + n²/c₁. About
/// 12 bits come with each extension, so that leaves room for twice as many bits as were asked.
const MAX_DEGREE: [usize; 2] = [12, 4];
const MAX_PRIME: [u32; 2] = [800, 12];

/// Outside F_{p²}, no prime is worth a higher power than this.
const MAX_EXPONENT: u32 = 16;

/// Each choice is priced against the one before it, and they settle within this many.
const CHOICE_ROUNDS: u32 = 3;

/// The bits of torsion that KLPT is likely to need.
pub fn klpt_bits(p: &Integer) -> u32 {
    3 * p.significant_bits() + KLPT_EXCESS_BITS
}

/// Where points are: the degree over F_{p²}, and whether on the twist.
pub type TorsionField = (usize, bool);

/// An isogeny of degree ℓᵉ, and where its kernel is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Power {
    pub ell: u32,
    pub exponent: u32,
    pub torsion_field: TorsionField,
}

impl Power {
    pub fn degree(&self) -> Integer {
        Integer::from(self.ell).pow(self.exponent)
    }

    /// The order of the point that is needed, where endomorphisms have this denominator.
    pub fn torsion(&self, denominator: u32) -> Integer {
        Integer::from(self.ell).pow(self.exponent + spare_exponent(self.ell, denominator))
    }

    pub fn bits(&self) -> f64 {
        f64::from(self.exponent) * f64::from(self.ell).log2()
    }
}

/// The power of ℓ in the denominator of an endomorphism, which acts on a point through one of so much higher order.
fn spare_exponent(ell: u32, denominator: u32) -> u32 {
    (1..).take_while(|&n| u64::from(denominator).is_multiple_of(u64::from(ell).pow(n))).count()
        as u32
}

/// All the torsion that might be worth its cost for a degree of about `bits` bits.
pub struct Catalogue {
    pub model: CostModel,
    /// For each prime, its highest power in each degree, in ascending order.
    options: BTreeMap<u32, Vec<Power>>,
    /// A choice for `bits` bits.
    pub typical: Vec<Power>,
}

impl Catalogue {
    /// For endomorphisms with this denominator. It has no prime that divides `avoided`, which is a multiple of p.
    pub fn new(
        p: &Integer,
        denominator: u32,
        bits: u32,
        avoided: &Integer,
        has_field: &dyn Fn(usize) -> bool,
        job: &Job,
    ) -> Result<Self> {
        let max_degree = MAX_DEGREE[0] + bits as usize / MAX_DEGREE[1];
        // The torsion of 2 is found by halving, for much less. So its last field may be past that bound.
        let max_degree_of_two = max_degree.next_power_of_two();
        let has_field: Vec<_> = (0..=max_degree_of_two).map(|k| k > 0 && has_field(k)).collect();
        let mut options = BTreeMap::new();
        for ell in primes_up_to(MAX_PRIME[0] + bits * bits / MAX_PRIME[1])
            .into_iter()
            .filter(|&ell| !avoided.is_divisible_u(ell))
        {
            job.checkpoint()?;
            let max_degree = if ell == 2 { max_degree_of_two } else { max_degree };
            let spare = spare_exponent(ell, denominator);
            let modulus = ell.pow(1 + spare);
            let Some(first) = sign_order(p.mod_u(modulus), modulus, max_degree) else { continue };
            let precision = Integer::from(ell).pow(if first == 1 {
                p.significant_bits()
            } else {
                MAX_EXPONENT
            });
            let power = |k: usize| {
                let frobenius = (-p.clone()).pow_mod(&k.into(), &precision).expect("k is positive");
                let is_twisted = frobenius.mod_u(modulus) != 1;
                let order = (frobenius + if is_twisted { 1i32 } else { -1 }).gcd(&precision);
                let exponent = order.remove_factor(&ell.into()).1 - spare;
                Power { ell, exponent, torsion_field: (k, is_twisted) }
            };
            let degrees = std::iter::successors(Some(first), |k| Some(k * ell as usize));
            let degrees = degrees.take_while(|&k| k <= max_degree).filter(|&k| has_field[k]);
            options.insert(ell, degrees.map(power).collect());
        }
        let mut catalogue = Self { model: CostModel::new(p), options, typical: Vec::new() };
        for _ in 0..CHOICE_ROUNDS {
            catalogue.typical = catalogue.choose(bits.into(), |_| true);
        }
        Ok(catalogue)
    }

    /// In ascending order of prime and exponent.
    pub fn powers(&self) -> impl Iterator<Item = Power> {
        self.options.values().flatten().copied()
    }

    /// ℓᵉ in the least degree that has it.
    pub fn power(&self, ell: u32, exponent: u32) -> Option<Power> {
        let option = self.options.get(&ell)?.iter().find(|option| option.exponent >= exponent)?;
        Some(Power { exponent, ..*option })
    }

    /// The powers whose product is n, if the catalogue has them.
    pub fn factor(&self, n: &Integer) -> Option<Vec<Power>> {
        let mut rest = n.clone();
        let mut powers = Vec::new();
        for &ell in self.options.keys().filter(|&&ell| n.is_divisible_u(ell)) {
            powers.push(self.power(ell, rest.remove_factor_mut(&ell.into()))?);
        }
        (rest == 1).then_some(powers)
    }

    /// Powers of the allowed primes with at least `bits` bits in all, or as many as there are.
    pub fn choose(&self, bits: f64, is_allowed: impl Fn(u32) -> bool) -> Vec<Power> {
        let options = self.options.iter().filter(|(ell, _)| is_allowed(**ell));
        cheapest(self.model, options.map(|(_, powers)| &powers[..]), bits, &self.typical)
    }
}
