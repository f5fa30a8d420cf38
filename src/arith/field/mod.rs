//! Finite fields. A field is a value, and its elements are plain data that it operates on.

mod big;
mod cube_roots;
mod logarithm;
mod montgomery;
mod quadratic;
mod quartic;
mod square_roots;
mod value;
mod word;

use std::fmt::Debug;
use std::hash::Hash;

use rug::Integer;

use super::kernels::Kernels;
use super::ntt::Convolution;
use crate::error::Result;
pub use big::Big;
pub use cube_roots::CubeRoots;
pub use logarithm::logarithm;
pub use montgomery::{Montgomery, Words, word_inverse};
pub use quadratic::{Fp2, Quadratic};
pub use quartic::{Fp4, Quartic};
pub use square_roots::{SquareRoots, non_square};
pub use value::{Fixed, Value};
pub use word::Word;

/// Multiplication by a fixed polynomial: given a factor and a count, the lowest terms of the
/// product.
pub type Multiplier<'a, E> = Box<dyn Fn(&[E], usize) -> Vec<E> + Send + Sync + 'a>;

/// Room that products of polynomials may keep from one to the next.
#[derive(Default)]
pub struct Scratch {
    convolution: Convolution,
    words: [Vec<u64>; 2],
}

pub trait Field: Send + Sync + Sized {
    /// Each element has one representation, so `Eq` and `Hash` are those of the field.
    type Elem: Clone + Ord + Hash + Debug + Send + Sync + 'static;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn int(&self, n: i64) -> Self::Elem;
    fn add(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    fn sub(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    fn mul(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem;
    /// The inverse, or zero for zero.
    fn inv(&self, x: &Self::Elem) -> Self::Elem;

    #[inline(always)]
    fn value(&self, elem: Self::Elem) -> Value<'_, Self> {
        Value { field: self, elem }
    }

    #[inline(always)]
    fn values<const N: usize>(&self, elems: [Self::Elem; N]) -> [Value<'_, Self>; N] {
        elems.map(|elem| self.value(elem))
    }

    /// x + y, in the room of x.
    #[inline(always)]
    fn add_to(&self, x: Self::Elem, y: &Self::Elem) -> Self::Elem {
        self.add(&x, y)
    }

    /// x − y, in the room of x.
    #[inline(always)]
    fn sub_from(&self, x: Self::Elem, y: &Self::Elem) -> Self::Elem {
        self.sub(&x, y)
    }

    #[inline]
    fn is_zero(&self, x: &Self::Elem) -> bool {
        *x == self.zero()
    }

    #[inline]
    fn neg(&self, x: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), x)
    }

    #[inline]
    fn double(&self, x: &Self::Elem) -> Self::Elem {
        self.add(x, x)
    }

    #[inline]
    fn sqr(&self, x: &Self::Elem) -> Self::Elem {
        self.mul(x, x)
    }

    fn div(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        self.mul(x, &self.inv(y))
    }

    /// Inverts each element that is not zero, with one inversion (Montgomery).
    fn invert_each(&self, elems: &mut [Self::Elem]) {
        let mut nonzero: Vec<_> = elems.iter_mut().filter(|x| !self.is_zero(x)).collect();
        let Some((first, others)) = nonzero.split_first_mut() else { return };
        let mut products = vec![first.clone()];
        for x in others.iter() {
            products.push(self.mul(&products[products.len() - 1], x));
        }
        let product = products.pop().expect("it has the first");
        let mut inverse = if product == self.one() { product } else { self.inv(&product) };
        for (x, earlier) in others.iter_mut().zip(products).rev() {
            (**x, inverse) = (self.mul(&inverse, &earlier), self.mul(&inverse, x));
        }
        **first = inverse;
    }

    /// x^e for e ≥ 0.
    fn pow(&self, x: &Self::Elem, e: &Integer) -> Self::Elem {
        self.interruptible_pow(x, e, &|| Ok(())).expect("nothing interrupts it")
    }

    /// An exponent past one word is taken four bits at a time, with a checkpoint for each.
    fn interruptible_pow(
        &self,
        x: &Self::Elem,
        e: &Integer,
        checkpoint: &dyn Fn() -> Result<()>,
    ) -> Result<Self::Elem> {
        if e.as_limbs().len() <= 1 {
            return Ok(bits(e).fold(self.one(), |power, bit| {
                let square = self.sqr(&power);
                if bit { self.mul(&square, x) } else { square }
            }));
        }
        let powers = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, x)));
        let powers: Vec<_> = powers.take(16).collect();
        nibbles(e).try_fold(self.one(), |power, digit| {
            checkpoint()?;
            let power = (0..4).fold(power, |power, _| self.sqr(&power));
            Ok(if digit == 0 { power } else { self.mul(&power, &powers[digit]) })
        })
    }

    /// Raises each element to the power e ≥ 0.
    fn pow_each(&self, elements: &mut [Self::Elem], e: &Integer) {
        elements.iter_mut().for_each(|x| *x = self.pow(x, e));
    }

    /// One term of a convolution: a₀·bₙ + a₁·bₙ₋₁ + … for slices of the same length.
    #[inline]
    fn cross(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        a.iter()
            .zip(b.iter().rev())
            .fold(self.zero(), |sum, (x, y)| self.add(&sum, &self.mul(x, y)))
    }

    /// The product of two polynomials, neither of them empty.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        let mut product = filled(self.zero(), a.len() + b.len() - 1);
        self.convolve_into(a, b, &mut product, &mut Scratch::default());
        product
    }

    /// The same into `out`, which has just the product's length.
    fn convolve_into(
        &self,
        a: &[Self::Elem],
        b: &[Self::Elem],
        out: &mut [Self::Elem],
        _scratch: &mut Scratch,
    ) {
        schoolbook_into(self, a, b, out);
    }

    /// Multiplication by `fixed` modulo Xⁿ − 1, for n a power of two and factors of at most n terms.
    /// There is none unless the field gains by preparing it.
    fn cyclic_multiplier(
        &self,
        _fixed: &[Self::Elem],
        _n: usize,
    ) -> Option<Multiplier<'_, Self::Elem>> {
        None
    }
}

pub trait PrimeField: Field + Clone + 'static {
    fn prime(&self) -> &Integer;
    /// Those that all arithmetic on this field takes.
    fn kernels(&self) -> Kernels;
    fn reduce(&self, n: &Integer) -> Self::Elem;
    /// The representative in [0, p).
    fn lift(&self, x: &Self::Elem) -> Integer;
    /// The stored form, least word first: the element times a fixed radix, in [0, p).
    fn words(x: &Self::Elem) -> &[u64];

    /// In F_p(t) with t² = −1.
    #[inline(always)]
    fn gaussian_mul(&self, x: &Fp2<Self>, y: &Fp2<Self>) -> Fp2<Self> {
        [self.cross(x, &[self.neg(&y[1]), y[0].clone()]), self.cross(x, y)]
    }

    #[inline(always)]
    fn gaussian_sqr(&self, [a, b]: &Fp2<Self>) -> Fp2<Self> {
        [self.mul(&self.add(a, b), &self.sub(a, b)), self.double(&self.mul(a, b))]
    }
}

/// A prime field whose elements have a fixed size: that of any odd prime, from [`with_odd_field`].
pub trait FixedPrime: PrimeField<Elem: Copy> {
    /// The stored forms, one after another.
    fn flat(elements: &[Self::Elem]) -> &[u64];
    fn flat_mut(elements: &mut [Self::Elem]) -> &mut [u64];
    /// The number with these words, of which there is one more than p has, times a nonzero constant of the
    /// implementation. The number is below 2³²·p.
    fn element_of_words(&self, words: &[u64]) -> Self::Elem;

    fn add_each(&self, xs: &mut [Self::Elem], ys: &[Self::Elem]) {
        xs.iter_mut().zip(ys).for_each(|(x, y)| *x = self.add(x, y));
    }

    fn sub_each(&self, xs: &mut [Self::Elem], ys: &[Self::Elem]) {
        xs.iter_mut().zip(ys).for_each(|(x, y)| *x = self.sub(x, y));
    }
}

/// Evaluates `$body` with `$field` bound to the field of `$p`: in one word, or in the first of the widths that
/// holds it, or else as `$last`. The body is compiled once for each.
macro_rules! dispatch_field {
    ($p:expr, [$($width:literal),+], $last:expr, |$field:ident| $body:expr) => {
        match ($crate::arith::field::Word::new($p), rug::Integer::significant_digits::<u64>($p)) {
            (Some($field), _) => $body,
            $((_, words) if (2..=$width).contains(&words) => {
                let $field = $crate::arith::field::Montgomery::<$width>::new($p);
                $body
            })+
            _ => {
                let $field = $last;
                $body
            }
        }
    };
}
pub(crate) use dispatch_field;

/// For isogenies, whose time is that of the field's products: every width, for an odd prime.
macro_rules! with_odd_field {
    ($p:expr, |$field:ident| $body:expr) => {{
        use $crate::arith::field::{Montgomery, dispatch_field};
        const WIDEST: usize = $crate::params::MAX_PRIME_BITS as usize / 64;
        dispatch_field!($p, [2, 4, 8, 16], Montgomery::<WIDEST>::new($p), |$field| $body)
    }};
}
pub(crate) use with_odd_field;

/// For class polynomials, which seldom meet a long prime: few widths, and then GMP, which also serves p = 2.
macro_rules! with_prime_field {
    ($p:expr, |$field:ident| $body:expr) => {{
        use $crate::arith::field::{Big, dispatch_field};
        dispatch_field!($p, [4], Big::new(rug::Integer::clone($p)), |$field| $body)
    }};
}
pub(crate) use with_prime_field;

/// Does the work in a call, so that it is compiled once and not into each place that asks for it.
#[inline(never)]
fn out_of_line<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Like `vec![value; length]`. For zeros that would ask for zeroed memory, which takes the allocator's slow path.
#[inline]
pub fn filled<T: Clone>(value: T, length: usize) -> Vec<T> {
    let mut elements = Vec::with_capacity(length);
    std::hint::black_box(&mut elements).resize(length, value);
    elements
}

/// The bits of e, highest first.
#[inline(always)]
pub fn bits(e: &Integer) -> impl Iterator<Item = bool> + '_ {
    let words = e.as_limbs();
    (0..e.significant_bits() as usize).rev().map(move |i| words[i / 64] >> (i % 64) & 1 == 1)
}

/// The digits of e in base 16, highest first.
pub fn nibbles(e: &Integer) -> impl Iterator<Item = usize> + '_ {
    let digit = |n: usize| (e.as_limbs()[n / 16] >> (n % 16 * 4) & 15) as usize;
    (0..e.significant_bits().div_ceil(4) as usize).rev().map(digit)
}

/// The product by its definition. A square takes half the multiplications.
#[inline]
pub fn schoolbook_into<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem], out: &mut [F::Elem]) {
    let term = |k: usize| {
        let (first, last) = (k.saturating_sub(b.len() - 1), k.min(a.len() - 1));
        if !std::ptr::eq(a, b) {
            return field.cross(&a[first..last + 1], &b[k - last..k - first + 1]);
        }
        let twice = field.double(&field.cross(&a[first..k.div_ceil(2)], &a[k / 2 + 1..last + 1]));
        if k.is_multiple_of(2) { field.add(&twice, &field.sqr(&a[k / 2])) } else { twice }
    };
    out.iter_mut().enumerate().for_each(|(k, out)| *out = term(k));
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// Primes on both sides of each width at which an implementation changes its path.
    pub fn word_primes() -> Vec<Integer> {
        let near = |bits: u32| Integer::from(1) << bits;
        let sides =
            [19, 32, 44, 50, 63].map(|bits| [near(bits).prev_prime(), near(bits).next_prime()]);
        let special = [3u64, 5, 7, 65537, 3 * (1 << 30) + 1, u64::MAX - 58].map(Integer::from);
        special.into_iter().chain(sides.into_iter().flatten()).collect()
    }

    /// Primes with each of these numbers of words, short and full: general ones, and c·2^(64k) − 1 for several k.
    pub fn primes_of_every_shape(lengths: impl IntoIterator<Item = usize>) -> Vec<Integer> {
        let below = |bits: usize, twos: usize| {
            let top = Integer::from(1) << (bits - twos);
            let mut candidates = (1..).map(|c: u32| ((top.clone() - c) << twos) - 1u32);
            candidates.find(crate::arith::integer::is_prime).unwrap()
        };
        let of_length = |n: usize| {
            let twos = std::collections::BTreeSet::from(
                [0, 1, (n - 1) / 2, n - 1].map(|k| 64 * k.min(n - 1)),
            );
            let full = twos.into_iter().map(move |twos| below(64 * n, twos.max(2)));
            full.chain([below(64 * n - 58, 2), below(64 * n - 40, (64 * n - 64).max(2))])
        };
        lengths.into_iter().flat_map(of_length).collect()
    }

    pub fn random_elements<F: PrimeField>(f: &F, n: usize, random: &mut Random) -> Vec<F::Elem> {
        (0..n).map(|_| f.reduce(&random.below(f.prime()))).collect()
    }

    pub fn schoolbook<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        let mut product = vec![f.zero(); a.len() + b.len() - 1];
        schoolbook_into(f, a, b, &mut product);
        product
    }

    #[test]
    fn words_agree_with_big_integers() {
        let mut random = Random::new(3);
        for p in word_primes() {
            let (word, big) = (Word::new(&p).unwrap(), Big::new(p.clone()));
            let lift = |xs: &[u64]| xs.iter().map(|x| word.lift(x)).collect::<Vec<_>>();
            for (m, n) in [(1, 1), (5, 37), (64, 65), (300, 150)] {
                let mut a = random_elements(&word, m, &mut random);
                let b = random_elements(&word, n, &mut random);
                let (x, y) = (lift(&a), lift(&b));
                assert_eq!(lift(&word.convolve(&a, &b)), schoolbook(&big, &x, &y));
                assert_eq!(lift(&word.convolve(&a, &a)), big.convolve(&x, &x.clone()));
                let e = random.below(&p);
                assert_eq!(word.lift(&word.div(&a[0], &b[0])), big.div(&x[0], &y[0]));
                word.pow_each(&mut a, &e);
                assert_eq!(lift(&a), x.iter().map(|x| big.pow(x, &e)).collect::<Vec<_>>());
            }
            // The largest stored value stresses every lazy sum.
            let top = vec![p.to_u64().unwrap() - 1; 256];
            assert_eq!(word.convolve(&top, &top), schoolbook(&word, &top, &top.clone()));
            assert_eq!(word.lift(&word.int(i64::MIN)), big.int(i64::MIN));
        }
    }

    #[test]
    fn roots_in_the_quadratic_extension_invert_powers() {
        let mut random = Random::new(4);
        // The last two have p² − 1 divisible by 3⁵ and 3⁹.
        for p in word_primes().into_iter().chain([487, 39367].map(Integer::from)) {
            let field = Quadratic::new(Word::new(&p).unwrap());
            let mut xs: Vec<_> = random_elements(&field.base, 200, &mut random)
                .chunks(2)
                .map(|c| [c[0], c[1]])
                .collect();
            xs.extend([[0, 0], [0, xs[0][1]], [xs[0][0], 0]]);
            assert_eq!(field.convolve(&xs, &xs[..50]), schoolbook(&field, &xs, &xs[..50]));
            let squares: Vec<_> = xs.iter().map(|x| field.sqr(x)).collect();
            for (x, root) in xs.iter().zip(field.square_roots(&squares).unwrap()) {
                assert!(root == *x || root == field.neg(x), "p = {p}");
            }
            if p > 3 {
                let (roots, cube) = (CubeRoots::new(&field), |x| field.pow(&x, &3.into()));
                for x in xs {
                    assert_eq!(cube(roots.root(&field, &cube(x)).unwrap()), cube(x), "p = {p}");
                }
            }
        }
    }
}
