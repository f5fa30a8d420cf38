//! F_{p⁴} = F_{p²}(s) with s² = ν, the non-square of [`Quadratic`].

use std::sync::Arc;

use super::{Field, FixedPrime, Fp2, Quadratic};

/// u + v·s as `[u, v]`.
pub type Fp4<F> = [Fp2<F>; 2];

pub struct Quartic<F: FixedPrime> {
    pub base: Arc<Quadratic<F>>,
    pub nu: Fp2<F>,
    /// sᵖ/s.
    conjugate_ratio: Fp2<F>,
}

impl<F: FixedPrime> Quartic<F> {
    pub fn new(base: Arc<Quadratic<F>>) -> Self {
        let nu = base.non_square();
        Self { conjugate_ratio: base.pow(&nu, &(base.base.prime().clone() >> 1)), nu, base }
    }

    pub fn embed(&self, u: Fp2<F>) -> Fp4<F> {
        [u, self.base.zero()]
    }

    /// xᵖ.
    pub fn frobenius(&self, [u, v]: &Fp4<F>) -> Fp4<F> {
        [self.base.conj(u), self.base.mul(&self.base.conj(v), &self.conjugate_ratio)]
    }

    /// A square root of an element of F_{p²}.
    pub fn sqrt_of_base(&self, u: &Fp2<F>) -> Fp4<F> {
        let (f, is_square) = (&*self.base, self.base.is_square(u));
        let root =
            f.sqrt(&if is_square { *u } else { f.div(u, &self.nu) }).expect("it is a square");
        if is_square { [root, f.zero()] } else { [f.zero(), root] }
    }
}

impl<F: FixedPrime> Field for Quartic<F> {
    type Elem = Fp4<F>;

    fn zero(&self) -> Fp4<F> {
        self.embed(self.base.zero())
    }

    fn one(&self) -> Fp4<F> {
        self.embed(self.base.one())
    }

    fn int(&self, n: i64) -> Fp4<F> {
        self.embed(self.base.int(n))
    }

    #[inline(never)]
    fn add(&self, [a, b]: &Fp4<F>, [c, d]: &Fp4<F>) -> Fp4<F> {
        [self.base.add(a, c), self.base.add(b, d)]
    }

    #[inline(never)]
    fn sub(&self, [a, b]: &Fp4<F>, [c, d]: &Fp4<F>) -> Fp4<F> {
        [self.base.sub(a, c), self.base.sub(b, d)]
    }

    #[inline(never)]
    fn mul(&self, x: &Fp4<F>, y: &Fp4<F>) -> Fp4<F> {
        let [a, b, c, d, nu] = self.base.values([x[0], x[1], y[0], y[1], self.nu]);
        [(a * c + b * d * nu).elem, (a * d + b * c).elem]
    }

    fn inv(&self, x: &Fp4<F>) -> Fp4<F> {
        let [u, v, nu, one] = self.base.values([x[0], x[1], self.nu, self.base.one()]);
        let inverse = one / (u.sqr() - v.sqr() * nu);
        [(u * inverse).elem, (-v * inverse).elem]
    }
}
