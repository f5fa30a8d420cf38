//! What torsion costs, in seconds on one thread.
//!
//! The counts of products follow the code's own steps. The times of a product are in [`crate::params`]. One set of
//! figures serves all processors, so that each takes the same isogeny.

use rug::Integer;

use super::budget::Power;
use crate::arith::extension::search_degree;
use crate::arith::integer::{prime_factors, sign_order};
use crate::curve::kernel_polynomial::factor_degree;
use crate::params::{BASE_PRODUCT_SECONDS, COEFFICIENT_SECONDS, TERM_SECONDS};

// Counts of products in a point's own field. A square counts as less than one.

/// For each bit of p: the doublings and additions that clear a cofactor, and the twist's unit.
const PLACE_PRODUCTS_PER_BIT: f64 = 10.5;
/// For each bit of p and each trinomial that is tried, in the trinomial's ring: Xᵖ, and a share of the gcds.
const TRIAL_PRODUCTS_PER_BIT: f64 = 1.1;
/// For each bit of a scalar: a doubling, and a share of the additions.
const PRODUCTS_PER_SCALAR_BIT: f64 = 13.0;
/// Beside one for each sum of the cofactor's chain, a torsion field's torsion takes this many scalars: to check its order,
/// to find a kernel, and to single out each prime.
const TORSION_SCALARS: f64 = 4.0;
/// Beside those in its chain, a torsion field takes this many inversions.
const PLACE_INVERSIONS: f64 = 9.0;
/// The root of one more orbit of a kernel: a doubling, and a share of an inversion.
const ORBIT_PRODUCTS: f64 = 10.0;
/// The formula of a step, and what each factor of its polynomial adds to an evaluation.
const FORMULA_PRODUCTS: f64 = 5.0;
const FACTOR_PRODUCTS: f64 = 2.0;

// Counts of products in F_p.

/// Euclid's algorithm in degree m takes c₀ + c₁·m².
const EUCLID_BASE_PRODUCTS: [f64; 2] = [300.0, 3.0];
/// A term of a polynomial that is evaluated in degree n takes c₀ + c₁·n, with eight coefficients in a vector.
const TERM_BASE_PRODUCTS: [f64; 2] = [3.0, 0.12];
/// A root of a kernel polynomial takes c₀ for each level of the tree, and c₁·k for traces and Newton's identities.
const ROOT_BASE_PRODUCTS: [f64; 2] = [40.0, 6.0];

/// The fixed work of a product and its unused lanes come to so many coefficients.
const PADDING: f64 = 3.0;

/// Up to this degree a product is taken term by term, and from there by Karatsuba's method.
const SCHOOLBOOK_DEGREE: f64 = 48.0;

#[derive(Clone, Copy)]
pub struct CostModel {
    bits: f64,
    words: f64,
    p_mod_4: u32,
}

/// What the steps and the point of one torsion field cost those of others: the product of a length and a weight.
#[derive(Clone, Copy)]
pub struct Load {
    /// The products that its steps take a point of a typical degree.
    pub length: f64,
    /// The time of one product of its point.
    pub weight: f64,
}

impl Load {
    /// Only one of two points goes through the other's steps.
    pub fn meeting(self, other: Self) -> f64 {
        (self.length * other.weight).min(other.length * self.weight)
    }
}

impl CostModel {
    /// The degree over F_{p²} in which the lengths of steps are measured.
    const TYPICAL_DEGREE: usize = 16;

    pub fn new(p: &Integer) -> Self {
        Self {
            bits: p.significant_bits().into(),
            words: p.as_limbs().len() as f64,
            p_mod_4: p.mod_u(4),
        }
    }

    /// One term of a sum of products in F_p.
    fn base_product(self) -> f64 {
        BASE_PRODUCT_SECONDS[0] + BASE_PRODUCT_SECONDS[1] * self.words * self.words
    }

    /// One product in degree n over F_p: each coefficient to residues and back, and the terms between.
    fn product_over_base(self, n: usize) -> f64 {
        let n = n as f64 + PADDING;
        let w = self.words;
        let karatsuba = if n > SCHOOLBOOK_DEGREE {
            (n / SCHOOLBOOK_DEGREE).powf(3f64.log2() - 2.0)
        } else {
            1.0
        };
        n * (COEFFICIENT_SECONDS[0] + COEFFICIENT_SECONDS[1] * w * w)
            + n * n * karatsuba * w * TERM_SECONDS
    }

    /// One product in degree k over F_{p²}.
    pub fn product(self, k: usize) -> f64 {
        self.product_over_base(2 * k)
    }

    /// Two products for each halving of the degree, and Euclid's algorithm on what is left.
    fn inversion(self, k: usize) -> f64 {
        let m = search_degree(2 * k, self.p_mod_4);
        let euclid = EUCLID_BASE_PRODUCTS[0] + EUCLID_BASE_PRODUCTS[1] * (m * m) as f64;
        euclid * self.base_product() + f64::from(2 * (2 * k / m).ilog2()) * self.product(k)
    }

    /// Polynomials with so many terms over F_p in all, by baby and giant steps.
    fn evaluation(self, terms: f64, k: usize) -> f64 {
        let term = TERM_BASE_PRODUCTS[0] + TERM_BASE_PRODUCTS[1] * (2 * k) as f64;
        2.0 * terms.sqrt() * self.product(k) + terms * term * self.base_product()
    }

    /// The search for a modulus, in which about m/2 trinomials are tried, and the matrix of Frobenius.
    pub fn field(self, k: usize) -> f64 {
        let m = search_degree(2 * k, self.p_mod_4);
        let trials = TRIAL_PRODUCTS_PER_BIT * (1.0 + m as f64 / 2.0) * self.bits;
        trials * self.product_over_base(m) + (2 * k) as f64 * self.product(k)
    }

    /// A point, with its images under the endomorphisms. Each sum of its chain conjugates four elements.
    pub fn point(self, k: usize) -> f64 {
        let sum = self.evaluation((8 * k) as f64, k) + self.inversion(k);
        PLACE_PRODUCTS_PER_BIT * self.bits * self.product(k)
            + chain_length(k) * sum
            + PLACE_INVERSIONS * self.inversion(k)
    }

    /// Taking a point of degree k through an isogeny of degree ℓ.
    pub fn push(self, ell: u32, k: usize) -> f64 {
        let factors = (ell as usize / 2).div_ceil(factor_degree(ell)) as f64;
        let products = FORMULA_PRODUCTS + FACTOR_PRODUCTS * factors;
        self.evaluation(ell.into(), k) + products * self.product(k) + self.inversion(k)
    }

    /// The [`Load::length`] of a power's steps. Those of degree 2 come last, and meet no other point.
    pub fn length(self, power: &Power) -> f64 {
        let steps = if power.ell == 2 { 0.0 } else { f64::from(power.exponent) };
        steps * self.push(power.ell, Self::TYPICAL_DEGREE) / self.product(Self::TYPICAL_DEGREE)
    }

    /// For the powers of one torsion field.
    pub fn load(self, powers: &[Power]) -> Load {
        let length = powers.iter().map(|power| self.length(power)).sum();
        Load { length, weight: self.product(powers[0].torsion_field.0) }
    }

    /// Those of all torsion fields, with their degrees, in ascending order of these.
    pub fn loads(self, powers: &[Power]) -> Vec<(Load, usize)> {
        let mut powers = powers.to_vec();
        powers.sort_by_key(|power| power.torsion_field);
        powers
            .chunk_by(|a, b| a.torsion_field == b.torsion_field)
            .map(|x| (self.load(x), x[0].torsion_field.0))
            .collect()
    }

    /// A power's share of its point, and its kernel polynomials.
    pub fn own(self, power: &Power) -> f64 {
        let roots = f64::from(power.ell / 2);
        let k = power.torsion_field.0;
        let steps = f64::from(power.exponent);
        let orbit = (ORBIT_PRODUCTS + 2.0 * ((2 * k) as f64).sqrt()) * self.product(k);
        let levels = (roots.min(factor_degree(power.ell) as f64) / k as f64).log2().max(0.0);
        let root = ROOT_BASE_PRODUCTS[0] * levels + ROOT_BASE_PRODUCTS[1] * k as f64;
        let kernel =
            roots * (orbit / k as f64 + root * self.base_product()) + 2.0 * self.inversion(k);
        // Each of its steps multiplies by the rest of the power.
        let scalars = TORSION_SCALARS + chain_length(k) + steps / 2.0;
        steps * kernel + scalars * PRODUCTS_PER_SCALAR_BIT * power.bits() * self.product(k)
    }

    /// The isogeny of these powers.
    pub fn isogeny(self, powers: &[Power]) -> f64 {
        let loads = self.loads(powers);
        let mut seconds = powers.iter().map(|power| self.own(power)).sum();
        for (n, &(load, k)) in loads.iter().enumerate() {
            let is_new_field = n == 0 || loads[n - 1].1 != k;
            seconds += self.point(k) + if is_new_field { self.field(k) } else { 0.0 };
            seconds += loads[..n].iter().map(|(other, _)| load.meeting(*other)).sum::<f64>();
        }
        seconds
    }

    /// An isogeny of this degree at worst, where each further power of a prime ℓ takes a field ℓ times as large.
    pub fn degree(self, p: &Integer, degree: u32) -> f64 {
        let power = |ell: u64| {
            let (ell, exponent) = (ell as u32, Integer::from(degree).remove_factor(&ell.into()).1);
            let k = sign_order(p.mod_u(ell), ell, ell as usize).unwrap_or(1);
            Power { ell, exponent, torsion_field: (k * (ell as usize).pow(exponent - 1), false) }
        };
        self.isogeny(&prime_factors(degree.into()).into_iter().map(power).collect::<Vec<_>>())
    }
}

/// The sums that reach k by doubling and adding.
fn chain_length(k: usize) -> f64 {
    (k.ilog2() + k.count_ones() - 1).into()
}
