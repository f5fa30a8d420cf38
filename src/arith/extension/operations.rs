//! An extension as a [`Field`].

use super::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, filled};
use crate::arith::poly::PolyRing;

/// Up to this degree, Euclid's algorithm costs less than the two products that would halve the degree.
const EUCLID_DEGREE: usize = 7;

impl<F: FixedPrime> Field for Extension<F> {
    type Elem = Element<F>;

    fn zero(&self) -> Element<F> {
        filled(self.base().zero(), self.ring.degree)
    }

    fn one(&self) -> Element<F> {
        self.ring.one()
    }

    fn int(&self, n: i64) -> Element<F> {
        self.embed(&[self.base().int(n), self.base().zero()])
    }

    fn is_zero(&self, z: &Element<F>) -> bool {
        F::flat(z).iter().all(|&word| word == 0)
    }

    fn add(&self, z: &Element<F>, w: &Element<F>) -> Element<F> {
        self.add_to(z.clone(), w)
    }

    fn sub(&self, z: &Element<F>, w: &Element<F>) -> Element<F> {
        self.sub_from(z.clone(), w)
    }

    #[inline(never)]
    fn add_to(&self, mut z: Element<F>, w: &Element<F>) -> Element<F> {
        self.base().add_each(&mut z, w);
        z
    }

    #[inline(never)]
    fn sub_from(&self, mut z: Element<F>, w: &Element<F>) -> Element<F> {
        self.base().sub_each(&mut z, w);
        z
    }

    fn mul(&self, z: &Element<F>, w: &Element<F>) -> Element<F> {
        self.ring.mul(z, w)
    }

    /// While 2d divides the stride, Xᵈ ↦ −Xᵈ is an automorphism of the polynomials in Xᵈ, and an element times its
    /// image is one in X²ᵈ. So Euclid's algorithm has only the last of these norms to invert.
    fn inv(&self, z: &Element<F>) -> Element<F> {
        let f = self.base();
        let mut norm = z.clone();
        let mut conjugates = Vec::new();
        let mut d = 1;
        while self.ring.stride.is_multiple_of(2 * d) && self.ring.degree / d > EUCLID_DEGREE {
            let mut conjugate = norm.clone();
            conjugate[d..].iter_mut().step_by(2 * d).for_each(|c| *c = f.neg(c));
            norm = self.mul(&norm, &conjugate);
            conjugates.push(conjugate);
            d *= 2;
        }
        let norm: Vec<_> = norm.into_iter().step_by(d).collect();
        let short = PolyRing(f).inverse_mod(&norm, &self.ring.polynomial_in_power(d));
        let mut inverse = self.zero();
        inverse.iter_mut().step_by(d).zip(short).for_each(|(c, term)| *c = term);
        conjugates.iter().fold(inverse, |inverse, conjugate| self.mul(&inverse, conjugate))
    }
}

impl<F: FixedPrime> Extension<F> {
    /// \[z − w, z + w\].
    pub fn butterfly(&self, [z, w]: [Element<F>; 2]) -> [Element<F>; 2] {
        [self.sub(&z, &w), self.add_to(z, &w)]
    }

    /// 1 for a nonzero square, −1 for any other nonzero element, and 0 for zero.
    pub fn character(&self, z: &[F::Elem]) -> i32 {
        let f = self.base();
        f.lift(&PolyRing(f).norm(z, &self.ring.polynomial())).jacobi(f.prime())
    }
}
