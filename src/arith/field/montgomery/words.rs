//! Arithmetic modulo p on words: the inner loops, which alone are compiled for each length and shape of p.
//!
//! The radix R has one word more than p. Montgomery's reduction of a sum of products t, of either sign, is then
//! within |t|/R of the range from 0 to p. So its last correction is a branch that is hardly ever taken.
//!
//! A round of the reduction adds the multiple m·p that clears the lowest word. If p + 1 = c·2^(64k) with k > 0,
//! then m is that word itself, and m·p = m·c·2^(64k) − m takes only as many products as c has words.

use std::cmp::Ordering;
use std::marker::PhantomData;
use std::mem::MaybeUninit;

use rug::Integer;

use super::chains::{Chains, Gmp, Portable};
use crate::arith::kernels::Kernels;

const MAX_WORDS: usize = crate::params::MAX_PRIME_BITS as usize / 64;

static ZERO: [u64; MAX_WORDS] = [0; MAX_WORDS];

/// Changes x by y. An element of F_p is at least the words of p, and one of F_{p²} is two halves of that kind.
type Operation = fn(&Words, &mut [u64], &[u64]);

/// Each product is divided by R, and each result is in \[0, p).
#[derive(Clone, Copy, Debug)]
pub struct Loops {
    /// For rows of elements that are each so many words long.
    pub add: fn(&Words, &mut [u64], &[u64], usize),
    pub sub: fn(&Words, &mut [u64], &[u64], usize),
    /// (x + y, x − y), for rows of elements that have just the words of p.
    pub butterfly: fn(&Words, &mut [u64], &mut [u64]),
    pub mul: Operation,
    pub sqr: fn(&Words, &mut [u64]),
    /// In F_p(t) with t² = −1.
    pub gaussian_mul: Operation,
    pub gaussian_sqr: fn(&Words, &mut [u64]),
    /// Writes a₀·bₙ + a₁·bₙ₋₁ + …, for elements as long as the result.
    pub cross: fn(&Words, &mut [u64], &[u64], &[u64]),
    /// Writes t/R, for a t below p·R with twice the words of p and one more.
    pub reduce: fn(&Words, &mut [u64], &mut [u64]),
}

#[derive(Clone, Debug)]
pub struct Words {
    p: Vec<u64>,
    /// −1/p modulo 2⁶⁴.
    minus_inverse: u64,
    /// p + 1, and how many words at its low end are zero.
    successor: Vec<u64>,
    zeros: usize,
    loops: Loops,
}

impl Words {
    /// For an odd prime.
    pub fn new(p: &Integer, kernels: Kernels) -> Self {
        // No prime is 2⁶⁴ⁿ − 1, so p + 1 has no more words than p.
        let successor = Integer::from(p + 1).as_limbs().to_vec();
        assert!(successor.len() == p.as_limbs().len() && successor.len() <= MAX_WORDS);
        let zeros = successor.iter().take_while(|&&word| word == 0).count();
        let loops = match kernels >= Kernels::Scalar && Kernels::Scalar.is_available() {
            #[cfg(target_arch = "x86_64")]
            true => Loops::of::<super::adx::Adx>(successor.len(), zeros),
            _ => Loops::of::<Portable>(successor.len(), zeros),
        };
        let minus_inverse = word_inverse(p.to_u64_wrapping()).wrapping_neg();
        Self { p: p.as_limbs().to_vec(), minus_inverse, successor, zeros, loops }
    }

    pub fn p(&self) -> &[u64] {
        &self.p
    }

    /// They take this modulus, and no other.
    #[inline(always)]
    pub fn loops(&self) -> &Loops {
        &self.loops
    }
}

/// 1/n modulo 2⁶⁴, for an odd n. Each step of Newton's iteration doubles the three bits that n itself has right.
pub fn word_inverse(n: u64) -> u64 {
    (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))))
}

impl Loops {
    /// A reduction skips all words of p + 1 but one, or about half, or none. Up to four words, the compiler keeps the
    /// portable chains in registers, and that beats the assembly.
    fn of<C: Chains>(words: usize, zeros: usize) -> Self {
        macro_rules! by_length {
            ($($chains:ty: $($words:literal)+;)+) => {
                match words {
                    1 => Variant::<Portable, 1, 0>::LOOPS,
                    2 => Variant::<Portable, 2, 0>::LOOPS,
                    $($(
                        $words if zeros == $words - 1 => Variant::<$chains, $words, { $words - 1 }>::LOOPS,
                        $words if zeros >= ($words - 1) / 2 => Variant::<$chains, $words, { ($words - 1) / 2 }>::LOOPS,
                        $words => Variant::<$chains, $words, 0>::LOOPS,
                    )+)+
                    _ => Variant::<Gmp, MAX_WORDS, 0>::LOOPS,
                }
            };
        }
        by_length!(Portable: 3 4; C: 5 6 7 8 9 10 11 12 13 14 15 16;)
    }
}

/// Room for so many times W words, which are written before they are read.
struct Room<const W: usize, const TIMES: usize>(MaybeUninit<[[u64; W]; TIMES]>);

impl<const W: usize, const TIMES: usize> Room<W, TIMES> {
    #[inline(always)]
    fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    #[inline(always)]
    fn at(&mut self) -> *mut u64 {
        self.0.as_mut_ptr().cast()
    }
}

/// The loops for p of W words, of which the reduction skips `ZEROS`. For the most words, the modulus tells both.
///
/// Each loop cuts its arguments to the words of p. The steps below them take pointers to so many words, or for a
/// *wide* number to twice as many and one more.
struct Variant<C, const W: usize, const ZEROS: usize>(PhantomData<C>);

impl<C: Chains, const W: usize, const ZEROS: usize> Variant<C, W, ZEROS> {
    const LOOPS: Loops = Loops {
        add: Sums::<C, W>::add_each,
        sub: Sums::<C, W>::sub_each,
        butterfly: Sums::<C, W>::butterfly,
        mul: |modulus, x, y| Self::mul(modulus, x, Some(y)),
        sqr: |modulus, x| Self::mul(modulus, x, None),
        gaussian_mul: Self::gaussian_mul,
        gaussian_sqr: Self::gaussian_sqr,
        cross: Self::cross,
        reduce: Self::reduce_slice,
    };

    #[inline(never)]
    fn mul(modulus: &Words, x: &mut [u64], y: Option<&[u64]>) {
        let n = length::<W>(modulus);
        let x = x[..n].as_mut_ptr();
        let y = y.map_or(x.cast_const(), |y| y[..n].as_ptr());
        let mut product = Room::<W, 3>::new();
        // SAFETY: both factors have n words, and the room is wide.
        unsafe { Self::reduce(modulus, x, Self::product(product.at(), x, y, n), false) }
    }

    /// (a + bt)(c + dt) = ac − bd + ((a + b)(c + d) − ac − bd)·t, with three products and two reductions.
    fn gaussian_mul(modulus: &Words, x: &mut [u64], y: &[u64]) {
        let n = length::<W>(modulus);
        let (a, b) = x.split_at_mut(x.len() / 2);
        let (c, d) = y.split_at(y.len() / 2);
        let (a, b) = (a[..n].as_mut_ptr(), b[..n].as_mut_ptr());
        let (c, d) = (c[..n].as_ptr(), d[..n].as_ptr());
        let [mut first, mut second] = [Room::<W, 1>::new(), Room::new()];
        let [mut ac, mut bd, mut mixed] = [Room::<W, 3>::new(), Room::new(), Room::new()];
        // SAFETY: the four parts and the first two rooms have n words, and the other rooms are wide.
        unsafe {
            let first = Sums::<C, W>::loose_sum(modulus, first.at(), a, b);
            let second = Sums::<C, W>::loose_sum(modulus, second.at(), c, d);
            let ac = Self::product(ac.at(), a, c, n);
            let bd = Self::product(bd.at(), b, d, n);
            let mixed = Self::product(mixed.at(), first, second, n);
            let subtract = |x, y| C::sub::<W, true>(x, x, y, 2 * n + 1);
            let is_negative = [subtract(mixed, ac) | subtract(mixed, bd), subtract(ac, bd)];
            Self::reduce(modulus, b, mixed, is_negative[0]);
            Self::reduce(modulus, a, ac, is_negative[1]);
        }
    }

    /// (a + bt)² = (a + b)(a − b) + 2ab·t.
    fn gaussian_sqr(modulus: &Words, x: &mut [u64]) {
        let n = length::<W>(modulus);
        let (a, b) = x.split_at_mut(x.len() / 2);
        let (a, b) = (a[..n].as_mut_ptr(), b[..n].as_mut_ptr());
        let [mut twice, mut sum, mut difference] = [Room::<W, 1>::new(), Room::new(), Room::new()];
        let [mut real, mut imaginary] = [Room::<W, 3>::new(), Room::new()];
        // SAFETY: the two parts and the first three rooms have n words, and the other rooms are wide.
        unsafe {
            let twice = Sums::<C, W>::loose_sum(modulus, twice.at(), a, a);
            let sum = Sums::<C, W>::loose_sum(modulus, sum.at(), a, b);
            Sums::<C, W>::sub(modulus, difference.at(), a, b);
            let imaginary = Self::product(imaginary.at(), twice, b, n);
            let real = Self::product(real.at(), sum, difference.at(), n);
            Self::reduce(modulus, b, imaginary, false);
            Self::reduce(modulus, a, real, false);
        }
    }

    fn cross(modulus: &Words, out: &mut [u64], mut a: &[u64], mut b: &[u64]) {
        let n = length::<W>(modulus);
        let [mut sum, mut term] = [Room::<W, 3>::new(), Room::new()];
        // SAFETY: the result and both factors have n words, and the rooms are wide.
        unsafe {
            sum.at().write_bytes(0, 2 * n + 1);
            while let Some((x, rest)) = a.split_at_checked(out.len()) {
                let y;
                (a, (b, y)) = (rest, b.split_at(b.len() - out.len()));
                let term = Self::product(term.at(), x[..n].as_ptr(), y[..n].as_ptr(), n);
                C::add::<W, true>(sum.at(), sum.at(), term, 2 * n + 1);
            }
            Self::reduce(modulus, out[..n].as_mut_ptr(), sum.at(), false);
        }
    }

    fn reduce_slice(modulus: &Words, out: &mut [u64], t: &mut [u64]) {
        let n = length::<W>(modulus);
        // SAFETY: the result has n words, and t is wide.
        unsafe { Self::reduce(modulus, out[..n].as_mut_ptr(), t[..=2 * n].as_mut_ptr(), false) }
    }

    /// Writes x·y to a wide number, and returns that.
    #[inline(always)]
    unsafe fn product(t: *mut u64, x: *const u64, y: *const u64, n: usize) -> *mut u64 {
        // SAFETY: the caller vouches for the lengths.
        unsafe {
            C::product::<W>(t, x, y, n);
            t.add(2 * n).write(0);
        }
        t
    }

    /// Writes t/R modulo p, for a wide t. A negative one is in two's complement.
    #[inline(always)]
    unsafe fn reduce(modulus: &Words, out: *mut u64, t: *mut u64, is_negative: bool) {
        let n = length::<W>(modulus);
        let zeros = if const { W == MAX_WORDS } { modulus.zeros } else { ZEROS };
        // SAFETY: p and p + 1 have n words, and t is wide.
        unsafe {
            let p = modulus.p.as_ptr();
            let c = if zeros == 0 { p } else { modulus.successor.as_ptr().add(zeros) };
            let overflow = C::clear::<W, ZEROS>(t, c, &modulus.minus_inverse, [n, zeros]);
            C::copy::<W>(out, t.add(n + 1), n);
            if overflow != is_negative || *t.add(2 * n) >= *p.add(n - 1) {
                correct(
                    std::slice::from_raw_parts_mut(out, n),
                    &modulus.p,
                    overflow.cmp(&is_negative),
                );
            }
        }
    }
}

#[inline(always)]
fn length<const W: usize>(modulus: &Words) -> usize {
    if const { W == MAX_WORDS } {
        return modulus.p.len();
    }
    assert!(modulus.p.len() == W);
    W
}

/// Brings x + sign·2^(64n), which is within p of the range, into \[0, p).
#[cold]
fn correct(x: &mut [u64], p: &[u64], sign: Ordering) {
    let is_large = sign.is_gt() || x.iter().rev().ge(p.iter().rev());
    let (x, n) = (x[..p.len()].as_mut_ptr(), p.len());
    // SAFETY: both have n words.
    unsafe {
        if sign.is_lt() {
            Gmp::add::<0, false>(x, x, p.as_ptr(), n);
        } else if is_large {
            Gmp::sub::<0, false>(x, x, p.as_ptr(), n);
        }
    }
}

/// The loops of a [`Variant`] that have no product. They have no branch either, since its way would be random.
struct Sums<C, const W: usize>(PhantomData<C>);

impl<C: Chains, const W: usize> Sums<C, W> {
    /// x + y, less p only if that does not fit the words of p. A prime with a spare bit never takes the branch.
    #[inline(always)]
    unsafe fn loose_sum(modulus: &Words, out: *mut u64, x: *const u64, y: *const u64) -> *mut u64 {
        let n = length::<W>(modulus);
        // SAFETY: the caller vouches for the lengths.
        unsafe {
            if C::add::<W, false>(out, x, y, n) {
                C::sub::<W, false>(out, out, modulus.p.as_ptr(), n);
            }
        }
        out
    }

    /// Writes the sum in `room`, and returns where it is.
    #[inline(always)]
    unsafe fn sum(
        modulus: &Words,
        room: &mut Room<W, 2>,
        x: *const u64,
        y: *const u64,
    ) -> *const u64 {
        let n = length::<W>(modulus);
        // SAFETY: the caller vouches for the lengths, and the room has twice n words.
        unsafe {
            let whole = room.at();
            let less = whole.add(n);
            let carry = C::add::<W, false>(whole, x, y, n);
            let borrow = C::sub::<W, false>(less, whole, modulus.p.as_ptr(), n);
            std::hint::select_unpredictable(borrow && !carry, whole, less)
        }
    }

    /// The result may be either term.
    #[inline(always)]
    unsafe fn sub(modulus: &Words, out: *mut u64, x: *const u64, y: *const u64) {
        let n = length::<W>(modulus);
        // SAFETY: the caller vouches for the lengths.
        unsafe {
            let borrow = C::sub::<W, false>(out, x, y, n);
            C::add::<W, false>(
                out,
                out,
                std::hint::select_unpredictable(borrow, modulus.p.as_ptr(), ZERO.as_ptr()),
                n,
            );
        }
    }

    fn add_each(modulus: &Words, xs: &mut [u64], ys: &[u64], stride: usize) {
        let n = length::<W>(modulus);
        for (x, y) in pairs(xs, ys, stride, n) {
            // SAFETY: both have n words.
            unsafe { C::copy::<W>(x, Self::sum(modulus, &mut Room::new(), x, y), n) }
        }
    }

    fn sub_each(modulus: &Words, xs: &mut [u64], ys: &[u64], stride: usize) {
        for (x, y) in pairs(xs, ys, stride, length::<W>(modulus)) {
            // SAFETY: both have the words of p.
            unsafe { Self::sub(modulus, x, x, y) }
        }
    }

    fn butterfly(modulus: &Words, xs: &mut [u64], ys: &mut [u64]) {
        let n = length::<W>(modulus);
        for (x, y) in xs.chunks_exact_mut(n).zip(ys.chunks_exact_mut(n)) {
            let (x, y) = (x.as_mut_ptr(), y.as_mut_ptr());
            let mut room = Room::new();
            // SAFETY: both have n words.
            unsafe {
                let sum = Self::sum(modulus, &mut room, x, y);
                Self::sub(modulus, y, x, y);
                C::copy::<W>(x, sum, n);
            }
        }
    }
}

/// Where the n words of each pair of elements start. It has no division, as `chunks_exact` would.
#[inline(always)]
fn pairs(
    xs: &mut [u64],
    ys: &[u64],
    stride: usize,
    n: usize,
) -> impl Iterator<Item = (*mut u64, *const u64)> {
    assert!(xs.len() == ys.len() && n <= stride);
    let (xs, ys, length) = (xs.as_mut_ptr(), ys.as_ptr(), xs.len());
    let starts = std::iter::successors(Some(0), move |start| Some(start + stride));
    starts
        .take_while(move |start| start + n <= length)
        .map(move |start| (xs.wrapping_add(start), ys.wrapping_add(start)))
}

#[cfg(test)]
mod tests {
    use rug::integer::Order;

    use super::*;
    use crate::arith::field::tests::primes_of_every_shape;
    use crate::arith::random::Random;

    /// Small and large stored forms, and those with a half of R as a factor, take the reduction's rare corrections.
    #[test]
    fn products_in_the_quadratic_extension_agree_with_big_integers() {
        let mut random = Random::new(23);
        for p in primes_of_every_shape((1..=17).chain([33])) {
            let words = p.as_limbs().len();
            let over_radix = (Integer::from(1) << (64 * words + 64)).invert(&p).unwrap();
            let flat = |z: [&Integer; 2]| {
                let mut flat = vec![0; 2 * words];
                flat.chunks_mut(words).zip(z).for_each(|(out, n)| n.write_digits(out, Order::Lsf));
                flat
            };
            let half = (Integer::from(1) << (32 * words + 32)) % &p;
            let values = [0.into(), 1.into(), p.clone() - 1, half, random.below(&p)];
            let pairs: Vec<_> =
                values.iter().flat_map(|a| values.iter().map(move |b| [a, b])).collect();
            for kernels in [Kernels::Portable, Kernels::Scalar] {
                let modulus = Words::new(&p, kernels);
                for (&[a, b], &[c, d]) in
                    pairs.iter().flat_map(|x| pairs.iter().map(move |y| (x, y)))
                {
                    let expected = [a.clone() * c - b * d, a.clone() * d + b * c];
                    let expected = flat(expected.map(|n| (n * &over_radix).modulo(&p)).each_ref());
                    let mut product = flat([a, b]);
                    (modulus.loops().gaussian_mul)(&modulus, &mut product, &flat([c, d]));
                    assert_eq!(product, expected, "{kernels:?}, p = {p}");
                    if [a, b] == [c, d] {
                        let mut square = flat([a, b]);
                        (modulus.loops().gaussian_sqr)(&modulus, &mut square);
                        assert_eq!(square, expected, "{kernels:?}, p = {p}");
                    }
                }
            }
        }
    }
}
