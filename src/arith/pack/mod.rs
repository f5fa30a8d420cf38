//! Elements of F_p that take the same operations side by side, for p below 2¹²⁸.
//!
//! Every product is a sum of products with one reduction, since that is what short polynomials are made of.
//! Work on packs runs inside [`Packs::run`], and is `#[inline(always)]` so that it gets the vector features.

pub mod euclid;
mod lanes;
pub mod power;

use rug::Integer;
use rug::integer::Order;

use super::field::{FixedPrime, bits};
use super::kernels::Kernels;
use super::lanes::{Vector, VectorTask, with_vectors};
use lanes::{InLanes, Shape};

/// The most elements in a pack. Every width divides it.
pub const MAX_WIDTH: usize = 16;

pub trait Packs<F: FixedPrime>: Send + Sync + 'static {
    type Pack: Copy + Send + Sync;
    /// One element, ready to multiply every element of a pack.
    type Weight: Copy + Send + Sync;
    const WIDTH: usize;

    fn field(&self) -> &F;
    /// Calls an `#[inline(always)]` closure.
    fn run<T>(&self, work: impl FnOnce() -> T) -> T;
    /// The pack of `element(0)`, `element(1)`, and so on.
    fn pack(&self, element: impl Fn(usize) -> F::Elem) -> Self::Pack;
    fn weight(&self, x: &F::Elem) -> Self::Weight;
    /// Writes the representatives in \[0, p) to the first `WIDTH` places.
    fn unpack(&self, x: &Self::Pack, values: &mut [u128]);
    /// Bit n tells whether element n is zero.
    fn zeros(&self, x: &Self::Pack) -> u32;
    fn add(&self, x: &Self::Pack, y: &Self::Pack) -> Self::Pack;
    fn neg(&self, x: &Self::Pack) -> Self::Pack;
    /// Σ xₙ·yₙ.
    fn dot<const N: usize>(&self, x: [&Self::Pack; N], y: [&Self::Pack; N]) -> Self::Pack;
    /// The sum of [`Field::cross`](super::field::Field::cross) over the pairs.
    fn crosses<const N: usize>(&self, pairs: [[&[Self::Pack]; 2]; N]) -> Self::Pack;
    /// The same for one pair, whose first factors are weights.
    fn weighted(&self, weights: &[Self::Weight], x: &[Self::Pack]) -> Self::Pack;

    #[inline(always)]
    fn mul(&self, x: &Self::Pack, y: &Self::Pack) -> Self::Pack {
        self.dot([x], [y])
    }

    /// The inverse, or zero for zero.
    #[inline(always)]
    fn inv(&self, x: &Self::Pack) -> Self::Pack {
        let (exponent, mut power) = (Integer::from(self.field().prime() - 2), *x);
        for bit in bits(&exponent).skip(1) {
            power = self.mul(&power, &power);
            if bit {
                power = self.mul(&power, x);
            }
        }
        power
    }
}

/// Work that is generic in the implementation.
pub trait PackTask<F: FixedPrime> {
    type Output;
    fn run<P: Packs<F>>(self, packs: P) -> Self::Output;
}

/// The most limbs of a pack in lanes. That holds 115 bits in AVX2.
const MAX_LIMBS: usize = 4;

fn shape<V: Vector>(p: &Integer, terms: usize) -> Option<Shape> {
    Shape::new::<V>(p, terms)
        .filter(|shape| shape.length <= MAX_LIMBS && p.significant_bits() <= 128)
}

/// Whether these kernels have vectors for p, with sums of at most so many products.
pub fn has_vectors(kernels: Kernels, p: &Integer, terms: usize) -> bool {
    struct Ask<'a>(&'a Integer, usize);
    impl VectorTask for Ask<'_> {
        type Output = bool;

        fn run<V: Vector>(self) -> bool {
            shape::<V>(self.0, self.1).is_some()
        }
    }
    with_vectors(kernels, Ask(p, terms)).unwrap_or(false)
}

/// Runs a task on the fastest implementation that can add up so many products.
pub fn with_packs<F: FixedPrime, T: PackTask<F>>(field: &F, terms: usize, task: T) -> T::Output {
    let choice = Choice { field, terms, task };
    let outcome = with_vectors(field.kernels(), choice).unwrap_or_else(|choice| Err(choice.task));
    outcome.unwrap_or_else(|task| task.run(Single(field.clone())))
}

struct Choice<'a, F, T> {
    field: &'a F,
    terms: usize,
    task: T,
}

impl<F: FixedPrime, T: PackTask<F>> VectorTask for Choice<'_, F, T> {
    type Output = Result<T::Output, T>;

    /// The task is compiled only for the lengths that a prime with as many words as the field's can have.
    fn run<V: Vector>(self) -> Self::Output {
        let Self { field, terms, task } = self;
        let Some(shape) = shape::<V>(field.prime(), terms) else { return Err(task) };
        macro_rules! with_length {
            ($($length:literal)+) => {$(
                if const {
                    let (bits, limb_bits) = (8 * size_of::<F::Elem>() as u32, *V::LIMB_BITS.end());
                    bits - 64 < $length * limb_bits && ($length - 1) * limb_bits < bits
                } && shape.length == $length
                {
                    return Ok(task.run(InLanes::<F, V, $length>::new(field, shape)));
                }
            )+};
        }
        with_length!(2 3 4);
        Err(task)
    }
}

/// The representative in \[0, p).
pub fn value_of<F: FixedPrime>(field: &F, x: &F::Elem) -> u128 {
    field.lift(x).to_u128_wrapping()
}

/// The field's radix, in \[0, p). An element times that is its stored form.
pub fn radix<F: FixedPrime>(field: &F) -> Integer {
    Integer::from_digits(F::words(&field.one()), Order::Lsf)
}

/// Gives x this stored form.
#[inline(always)]
pub fn set_stored_form<F: FixedPrime>(x: &mut F::Elem, form: u128) {
    let words = F::flat_mut(std::slice::from_mut(x));
    words.copy_from_slice(&[form as u64, (form >> 64) as u64][..words.len()]);
}

/// Packs of one element, for any processor.
pub struct Single<F>(pub F);

impl<F: FixedPrime> Packs<F> for Single<F> {
    type Pack = F::Elem;
    type Weight = F::Elem;
    const WIDTH: usize = 1;

    fn field(&self) -> &F {
        &self.0
    }

    fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn pack(&self, element: impl Fn(usize) -> F::Elem) -> F::Elem {
        element(0)
    }

    fn weight(&self, x: &F::Elem) -> F::Elem {
        *x
    }

    fn unpack(&self, x: &F::Elem, values: &mut [u128]) {
        values[0] = value_of(&self.0, x);
    }

    fn zeros(&self, x: &F::Elem) -> u32 {
        self.0.is_zero(x).into()
    }

    fn add(&self, x: &F::Elem, y: &F::Elem) -> F::Elem {
        self.0.add(x, y)
    }

    fn neg(&self, x: &F::Elem) -> F::Elem {
        self.0.neg(x)
    }

    #[inline(always)]
    fn dot<const N: usize>(&self, x: [&F::Elem; N], mut y: [&F::Elem; N]) -> F::Elem {
        y.reverse();
        self.0.cross(&x.map(|x| *x), &y.map(|y| *y))
    }

    #[inline(always)]
    fn crosses<const N: usize>(&self, pairs: [[&[F::Elem]; 2]; N]) -> F::Elem {
        let terms = pairs.into_iter().filter(|[x, _]| !x.is_empty());
        terms.fold(self.0.zero(), |sum, [x, y]| self.0.add(&sum, &self.0.cross(x, y)))
    }

    #[inline(always)]
    fn weighted(&self, weights: &[F::Elem], x: &[F::Elem]) -> F::Elem {
        self.0.cross(weights, x)
    }

    fn inv(&self, x: &F::Elem) -> F::Elem {
        self.0.inv(x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::tests::random_elements;
    use crate::arith::field::{Montgomery, Word};
    use crate::arith::random::Random;

    const TERMS: usize = 64;

    /// Every operation, on each of the lists, again and again on its own results.
    struct Exercise<'a, F: FixedPrime>(&'a [Vec<F::Elem>]);

    impl<F: FixedPrime> PackTask<F> for Exercise<'_, F> {
        type Output = Vec<(u128, bool)>;

        fn run<P: Packs<F>>(self, f: P) -> Self::Output {
            let weights: Vec<_> = self.0[0].iter().map(|x| f.weight(x)).collect();
            let mut results = Vec::new();
            for lists in self.0.chunks(P::WIDTH) {
                let mut x: Vec<_> = (0..TERMS).map(|k| f.pack(|n| lists[n][k])).collect();
                for k in 0..TERMS {
                    let (low, high) = x.split_at(TERMS / 2);
                    let long = f.crosses([[low, high], [high, high]]);
                    let short = f.dot([&long, &x[k]], [&f.neg(&x[1]), &f.weighted(&weights, &x)]);
                    x[k] = f.neg(&f.add(&short, &f.inv(&long)));
                }
                let mut values = [0; MAX_WIDTH];
                f.unpack(&x[TERMS - 1], &mut values);
                let zeros = f.zeros(&x[0]) & f.zeros(&f.add(&x[1], &f.neg(&x[1])));
                results.extend((0..P::WIDTH).map(|n| (values[n], zeros >> n & 1 == 1)));
            }
            results
        }
    }

    fn agree<F: FixedPrime>(field: impl Fn(Kernels) -> F) {
        let f = field(Kernels::Portable);
        let mut random = Random::new(21);
        let mut lists: Vec<_> =
            (0..MAX_WIDTH).map(|_| random_elements(&f, TERMS, &mut random)).collect();
        lists[3] = vec![f.int(-1); TERMS];
        lists[12] = vec![f.zero(); TERMS];
        let expected = Exercise(&lists).run(Single(f.clone()));
        assert_eq!(expected[12], (0, true));
        for kernels in Kernels::all() {
            let found = with_packs(&field(kernels), TERMS, Exercise(&lists));
            assert_eq!(found, expected, "{kernels:?}, p = {}", f.prime());
        }
    }

    /// On both sides of each size where the limbs or the rounds change.
    #[test]
    fn lanes_agree_with_single_elements() {
        for bits in [3, 32, 48, 49, 55, 56, 64, 65, 76, 77, 83, 84, 96, 97, 103, 104, 107, 108, 128]
        {
            let p = (Integer::from(1) << bits as u32).prev_prime();
            match Word::new(&p) {
                Some(word) => agree(|kernels| word.clone().with_kernels(kernels)),
                None => agree(|kernels| Montgomery::<2>::with_kernels(&p, kernels)),
            }
        }
    }
}
