//! F_{p²} = F_p(t) with t² = r, the non-square of [`SquareRoots`], for an odd prime.

use once_cell::sync::OnceCell;
use rug::Integer;

use super::square_roots::Reciprocal;
use super::{CubeRoots, Field, PrimeField, Scratch, SquareRoots, out_of_line, schoolbook_into};

/// From this many terms, a sum of products is worth separating into its parts over F_p.
const SEPARATED_TERMS: usize = 8;

/// a + b·t as `[a, b]`.
pub type Fp2<F> = [<F as Field>::Elem; 2];

#[derive(Clone, Debug)]
pub struct Quadratic<F: PrimeField> {
    pub base: F,
    pub roots: SquareRoots<F>,
    one_half: F::Elem,
    /// Whether r = −1.
    is_gaussian: bool,
    cube_roots: OnceCell<CubeRoots<F>>,
}

impl<F: PrimeField> Quadratic<F> {
    pub fn new(base: F) -> Self {
        let (one_half, is_gaussian) = (base.inv(&base.int(2)), base.prime().mod_u(4) == 3);
        Self {
            roots: SquareRoots::new(&base),
            one_half,
            is_gaussian,
            cube_roots: OnceCell::new(),
            base,
        }
    }

    #[inline(always)]
    pub fn embed(&self, a: F::Elem) -> Fp2<F> {
        [a, self.base.zero()]
    }

    #[inline(always)]
    pub fn is_in_base(&self, [_, b]: &Fp2<F>) -> bool {
        self.base.is_zero(b)
    }

    #[inline(always)]
    pub fn conj(&self, [a, b]: &Fp2<F>) -> Fp2<F> {
        [a.clone(), self.base.neg(b)]
    }

    /// The same one of x and its conjugate, whichever is given.
    #[inline(always)]
    pub fn up_to_conjugacy(&self, [a, b]: &Fp2<F>) -> Fp2<F> {
        [a.clone(), self.base.neg(b).min(b.clone())]
    }

    #[inline(always)]
    pub fn norm(&self, [a, b]: &Fp2<F>) -> F::Elem {
        let f = &self.base;
        f.sub(&f.sqr(a), &self.times_r(&f.sqr(b)))
    }

    #[inline(always)]
    pub fn scale(&self, [a, b]: &Fp2<F>, c: &F::Elem) -> Fp2<F> {
        [self.base.mul(a, c), self.base.mul(b, c)]
    }

    #[inline(always)]
    pub fn half(&self, x: &Fp2<F>) -> Fp2<F> {
        self.scale(x, &self.one_half)
    }

    pub fn reduce(&self, x: &[Integer; 2]) -> Fp2<F> {
        x.each_ref().map(|c| self.base.reduce(c))
    }

    pub fn lift(&self, x: &Fp2<F>) -> [Integer; 2] {
        x.each_ref().map(|c| self.base.lift(c))
    }

    /// The same one of ±x, whichever is given and however the field is stored: the one whose last nonzero
    /// coefficient is below p/2.
    pub fn lesser_sign(&self, x: &Fp2<F>) -> Fp2<F> {
        let last = &x[usize::from(!self.is_in_base(x))];
        if self.base.lift(last) * 2u32 < *self.base.prime() { x.clone() } else { self.neg(x) }
    }

    pub fn is_square(&self, x: &Fp2<F>) -> bool {
        self.base.lift(&self.norm(x)).jacobi(self.base.prime()) >= 0
    }

    /// ν: the first of t, 1 + t, 2 + t, … that is no square.
    pub fn non_square(&self) -> Fp2<F> {
        let mut candidates = (0..).map(|n| [self.base.int(n), self.base.one()]);
        candidates.find(|x| !self.is_square(x)).expect("the range has no end")
    }

    /// The minimal polynomial over F_p, constant first.
    pub fn minimal_polynomial(&self, x: &Fp2<F>) -> Vec<F::Elem> {
        let f = &self.base;
        match self.is_in_base(x) {
            true => vec![f.neg(&x[0]), f.one()],
            false => vec![self.norm(x), f.neg(&f.double(&x[0])), f.one()],
        }
    }

    #[inline(always)]
    fn times_r(&self, a: &F::Elem) -> F::Elem {
        if self.is_gaussian { self.base.neg(a) } else { self.base.mul(a, &self.roots.non_square) }
    }

    /// ac + r·bd, of the product of a + bt and c + dt.
    #[inline(always)]
    fn real_part(&self, x: &Fp2<F>, [c, d]: &Fp2<F>) -> F::Elem {
        self.base.cross(x, &[self.base.mul(d, &self.roots.non_square), c.clone()])
    }

    /// For p > 3.
    pub fn cube_roots(&self) -> &CubeRoots<F> {
        self.cube_roots.get_or_init(|| CubeRoots::new(self))
    }

    pub fn sqrt(&self, x: &Fp2<F>) -> Option<Fp2<F>> {
        self.square_roots(std::slice::from_ref(x))?.pop()
    }

    /// A square root of each element, or none if one of them is no square.
    ///
    /// If (x + yt)² = a + bt and n² is the norm, then u = (a + n)/2 is either x² or r·y².
    pub fn square_roots(&self, squares: &[Fp2<F>]) -> Option<Vec<Fp2<F>>> {
        let f = &self.base;
        let norms: Vec<_> = squares.iter().map(|x| self.norm(x)).collect();
        let mut us = Vec::with_capacity(squares.len());
        for (([a, b], norm), root) in
            squares.iter().zip(&norms).zip(self.roots.reciprocals(f, &norms))
        {
            if !root.is_square {
                return None;
            }
            let n = if f.is_zero(b) { a.clone() } else { f.mul(norm, &root.w) };
            us.push(f.mul(&f.add(a, &n), &self.one_half));
        }
        let root = |(([_, b], u), Reciprocal { w, is_square }): ((&Fp2<F>, _), _)| {
            let (from_u, from_b) = (f.mul(u, &w), f.mul(&f.mul(b, &self.one_half), &w));
            if is_square { [from_u, from_b] } else { [self.times_r(&from_b), from_u] }
        };
        Some(squares.iter().zip(&us).zip(self.roots.reciprocals(f, &us)).map(root).collect())
    }
}

/// Defines operations that are inlined for a field of one word. For a longer one they stay calls, which cost
/// little beside them, and which keep each formula from being compiled into thousands of instructions.
macro_rules! operations {
    ($(fn $name:ident(&$self:ident, $($x:ident),+) $body:block)+) => {$(
        #[inline(always)]
        fn $name(&$self, $($x: &Fp2<F>),+) -> Fp2<F> {
            if const { size_of::<F::Elem>() <= 8 } { $body } else { out_of_line(move || $body) }
        }
    )+};
}

impl<F: PrimeField> Field for Quadratic<F> {
    type Elem = Fp2<F>;

    #[inline(always)]
    fn zero(&self) -> Fp2<F> {
        self.embed(self.base.zero())
    }

    #[inline(always)]
    fn one(&self) -> Fp2<F> {
        self.embed(self.base.one())
    }

    fn int(&self, n: i64) -> Fp2<F> {
        self.embed(self.base.int(n))
    }

    operations! {
        fn add(&self, x, y) {
            [self.base.add(&x[0], &y[0]), self.base.add(&x[1], &y[1])]
        }

        fn sub(&self, x, y) {
            [self.base.sub(&x[0], &y[0]), self.base.sub(&x[1], &y[1])]
        }

        fn mul(&self, x, y) {
            match self.is_gaussian {
                true => self.base.gaussian_mul(x, y),
                false => [self.real_part(x, y), self.base.cross(x, y)],
            }
        }

        fn sqr(&self, x) {
            match self.is_gaussian {
                true => self.base.gaussian_sqr(x),
                false => [self.real_part(x, x), self.base.double(&self.base.mul(&x[0], &x[1]))],
            }
        }
    }

    /// Three sums over F_p, each reduced once. With a and b laid flat, a₀·b₁ + a₁·b₀ is one of them as it stands.
    fn cross(&self, a: &[Fp2<F>], b: &[Fp2<F>]) -> Fp2<F> {
        let f = &self.base;
        let part = |x: &[Fp2<F>], n: usize| x.iter().map(|x| x[n].clone()).collect::<Vec<_>>();
        if a.len() < SEPARATED_TERMS {
            return a
                .iter()
                .zip(b.iter().rev())
                .fold(self.zero(), |sum, (x, y)| self.add(&sum, &self.mul(x, y)));
        }
        let [low, high] = [0, 1].map(|n| f.cross(&part(a, n), &part(b, n)));
        [f.add(&low, &self.times_r(&high)), f.cross(a.as_flattened(), b.as_flattened())]
    }

    /// Three products over F_p, by Karatsuba's identity.
    fn convolve_into(&self, a: &[Fp2<F>], b: &[Fp2<F>], out: &mut [Fp2<F>], _: &mut Scratch) {
        if a.len().min(b.len()) < 4 {
            return schoolbook_into(self, a, b, out);
        }
        let f = &self.base;
        let product = |part: &dyn Fn(&Fp2<F>) -> F::Elem| {
            f.convolve(
                &a.iter().map(part).collect::<Vec<_>>(),
                &b.iter().map(part).collect::<Vec<_>>(),
            )
        };
        let (low, high, sum) = (
            product(&|x| x[0].clone()),
            product(&|x| x[1].clone()),
            product(&|x| f.add(&x[0], &x[1])),
        );
        for (((out, low), high), sum) in out.iter_mut().zip(&low).zip(&high).zip(&sum) {
            *out = [f.add(low, &self.times_r(high)), f.sub(&f.sub(sum, low), high)];
        }
    }

    fn inv(&self, x: &Fp2<F>) -> Fp2<F> {
        self.scale(&self.conj(x), &self.base.inv(&self.norm(x)))
    }
}
