//! Elements of F_{p²} and Weierstrass equations, as callers see them.

use std::fmt;

use rug::Integer;

use crate::arith::field::{Big, Field, Fp2, PrimeField, Quadratic, non_square};
use crate::arith::poly::{Polynomial, in_variable, linear_combination};

/// a + b·t in F_{p²} = F_p(t). It prints as `5*t + 3`.
///
/// The generator satisfies t² + 1 = 0 for p ≡ 3 mod 4, t² + t + 1 = 0 for p = 2, and otherwise
/// t² = r for the least positive non-square r.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fp2Element([Integer; 2]);

impl Fp2Element {
    /// For coefficients in [0, p).
    pub(crate) fn new(coefficients: [Integer; 2]) -> Self {
        Self(coefficients)
    }

    fn small(a: u32) -> Self {
        Self::new([a.into(), Integer::new()])
    }

    /// With its coefficients in [0, p).
    pub(crate) fn reduced(&self, p: &Integer) -> Self {
        Self(self.0.clone().map(|c| c.modulo(p)))
    }

    /// Whether it is 0 or 1728, the j of a curve with more automorphisms than ±1.
    pub(crate) fn is_special(&self, p: &Integer) -> bool {
        [0, 1728].iter().any(|&j| *self == Self::small(j).reduced(p))
    }

    /// As it is written in a product.
    pub(crate) fn as_factor(&self) -> String {
        if self.0[1].is_zero() { self.to_string() } else { format!("({self})") }
    }

    /// Its p-th power, for an odd p.
    pub(crate) fn conjugate(&self, p: &Integer) -> Self {
        Self([self.0[0].clone(), -self.0[1].clone()]).reduced(p)
    }

    /// \[a, b\], both in \[0, p).
    pub fn coefficients(&self) -> &[Integer; 2] {
        &self.0
    }
}

impl fmt::Display for Fp2Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&in_variable(&self.0, "t"))
    }
}

/// The minimal polynomial of t.
pub fn field_modulus(p: &Integer) -> Polynomial {
    let [c0, c1] = match *p == 2 {
        true => [1.into(), 1.into()],
        false => [Integer::from(-non_square(p)).modulo(p), 0.into()],
    };
    Polynomial::from_reduced(p.clone(), vec![c0, c1, 1.into()])
}

/// The roots, in ascending order, of a linear or an irreducible quadratic polynomial.
pub fn roots(minimal: &Polynomial) -> Vec<Fp2Element> {
    let base = Big::new(minimal.p().clone());
    if let [c, _] = minimal.coefficients() {
        return vec![Fp2Element([base.neg(c), Integer::new()])];
    }
    let field = Quadratic::new(base);
    let roots = field.small_roots(minimal.coefficients());
    roots.into_iter().flat_map(|root| [root.clone(), field.conj(&root)]).map(Fp2Element).collect()
}

/// \[a, b\] for a curve y² = x³ + ax + b with this j-invariant, in odd characteristic. In characteristic
/// 3, j must be 0.
pub fn short_form<F: Field>(f: &F, j: &F::Elem) -> [F::Elem; 2] {
    let k = f.sub(&f.int(1728), j);
    if f.is_zero(&k) {
        return [f.one(), f.zero()];
    } else if f.is_zero(j) {
        return [f.zero(), f.one()];
    }
    let jk = f.mul(j, &k);
    [f.mul(&f.int(3), &jk), f.double(&f.mul(&jk, &k))]
}

/// \[a, b\] for the curve with (p + 1)² points over F_{p²} and this supersingular j, for odd p. It is over F_p
/// if j is.
///
/// Frobenius is −p on that curve, and p on its twist. So the one of the two that has all its 4-torsion
/// rational is this curve exactly when p ≡ 3 mod 4, and that one's discriminant is a fourth power.
pub fn supersingular_form<F: PrimeField>(f: &Quadratic<F>, j: &Fp2<F>) -> [Fp2<F>; 2] {
    let [a, b] = short_form(f, j);
    if f.is_in_base(j) {
        return [a, b];
    }
    let term = |n: i64, power: &Fp2<F>, other: &Fp2<F>| f.mul(&f.int(n), &f.mul(power, other));
    // The discriminant is −16 times this, and −16 is a fourth power.
    let discriminant = f.add(&term(4, &f.sqr(&a), &a), &term(27, &b, &b));
    let is_fourth_power = f.sqrt(&discriminant).is_some_and(|root| f.is_square(&root));
    if is_fourth_power == (f.base.prime().mod_u(4) == 3) {
        return [a, b];
    }
    let nu = f.non_square();
    [f.mul(&a, &f.sqr(&nu)), f.mul(&f.mul(&b, &nu), &f.sqr(&nu))]
}

/// y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆. It prints as `y^2 = x^3 + x`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Curve([Fp2Element; 5]);

impl Curve {
    pub(crate) fn new(a_invariants: [Fp2Element; 5]) -> Self {
        Self(a_invariants)
    }

    /// From a caller's coefficients, which may belong to another prime.
    pub(crate) fn reduced(a_invariants: &[Fp2Element; 5], p: &Integer) -> Self {
        Self(a_invariants.each_ref().map(|a| a.reduced(p)))
    }

    /// The curve over F_p(j) with (p + 1)² points over F_{p²} and this supersingular j-invariant.
    pub(crate) fn with_j(p: &Integer, j: &Fp2Element) -> Self {
        if *p == 2 {
            return Self([0, 0, 1, 0, 0].map(Fp2Element::small));
        }
        let f = Quadratic::new(Big::new(p.clone()));
        let [a4, a6] = supersingular_form(&f, &j.0);
        Self([f.zero(), f.zero(), f.zero(), a4, a6].map(Fp2Element))
    }

    /// \[a₁, a₂, a₃, a₄, a₆\]. In the library's equations for p > 2, a₁ and a₃ are 0, and so is a₂ outside
    /// Montgomery's model.
    pub fn a_invariants(&self) -> &[Fp2Element; 5] {
        &self.0
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a1, a2, a3, a4, a6] = self.0.each_ref().map(Fp2Element::as_factor);
        let one = || "1".to_owned();
        let left = linear_combination([(one(), "y^2"), (a1, "x*y"), (a3, "y")]);
        let right = linear_combination([(one(), "x^3"), (a2, "x^2"), (a4, "x"), (a6, "")]);
        write!(f, "{left} = {right}")
    }
}
