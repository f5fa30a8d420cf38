//! F_p for a prime of at most N words, in Montgomery's form, with no allocation.
//!
//! N is only the room of an element. The arithmetic is that of [`mod@words`], for the very length of p.

#[cfg(target_arch = "x86_64")]
mod adx;
mod chains;
mod words;

use rug::Integer;
use rug::integer::Order;

use super::{Field, FixedPrime, PrimeField, Scratch, nibbles, schoolbook_into};
use crate::arith::kernels::Kernels;
use crate::arith::ntt::to_words;
use crate::arith::pack::power::try_pow_each;
use crate::arith::simd::Isa;
use crate::params::NTT_WORD_PRODUCTS;
pub use words::{Words, word_inverse};

/// The element x is stored as x·R in [0, p), least word first. R is 2⁶⁴ to one more than the words of p.
#[derive(Clone, Debug)]
pub struct Montgomery<const N: usize> {
    modulus: Words,
    kernels: Kernels,
    p: [u64; N],
    r: [u64; N],
    r_squared: [u64; N],
    prime: Integer,
}

fn words<const N: usize>(n: &Integer) -> [u64; N] {
    let mut words = [0; N];
    n.write_digits(&mut words, Order::Lsf);
    words
}

impl<const N: usize> Montgomery<N> {
    /// For an odd prime of at most N words.
    pub fn new(prime: &Integer) -> Self {
        Self::with_kernels(prime, Kernels::in_use())
    }

    pub fn with_kernels(prime: &Integer, kernels: Kernels) -> Self {
        let radix = Integer::from(1) << (64 * (prime.as_limbs().len() + 1));
        Self {
            modulus: Words::new(prime, kernels),
            kernels,
            p: words(prime),
            r: words(&(radix.clone() % prime)),
            r_squared: words(&(radix.square() % prime)),
            prime: prime.clone(),
        }
    }

    fn redc(&self, mut wide: [[u64; N]; 3]) -> [u64; N] {
        let mut result = [0; N];
        (self.modulus.loops().reduce)(&self.modulus, &mut result, wide.as_flattened_mut());
        result
    }

    /// If N is 2: x, y and p as numbers. Their sums cost less than a call.
    #[inline(always)]
    fn short(&self, x: &[u64; N], y: &[u64; N]) -> Option<[u128; 3]> {
        let number = |words: &[u64; N]| u128::from(words[N - 1]) << 64 | u128::from(words[0]);
        (N == 2).then(|| [x, y, &self.p].map(number))
    }
}

/// x − y modulo p, for x < p and y ≤ p.
#[inline(always)]
fn short_difference<const N: usize>(x: u128, y: u128, p: u128) -> [u64; N] {
    let (difference, borrow) = x.overflowing_sub(y);
    let difference = difference.wrapping_add(std::hint::select_unpredictable(borrow, p, 0));
    std::array::from_fn(|k| if k == 0 { difference as u64 } else { (difference >> 64) as u64 })
}

impl<const N: usize> Field for Montgomery<N> {
    type Elem = [u64; N];

    #[inline(always)]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    #[inline(always)]
    fn one(&self) -> [u64; N] {
        self.r
    }

    fn int(&self, n: i64) -> [u64; N] {
        self.reduce(&n.into())
    }

    #[inline]
    fn add(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        if let Some([x, y, p]) = self.short(x, y) {
            return short_difference(x, p.wrapping_sub(y), p);
        }
        let mut sum = *x;
        (self.modulus.loops().add)(&self.modulus, &mut sum, y, N);
        sum
    }

    #[inline]
    fn sub(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        if let Some([x, y, p]) = self.short(x, y) {
            return short_difference(x, y, p);
        }
        let mut difference = *x;
        (self.modulus.loops().sub)(&self.modulus, &mut difference, y, N);
        difference
    }

    #[inline]
    fn mul(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        let mut product = *x;
        (self.modulus.loops().mul)(&self.modulus, &mut product, y);
        product
    }

    /// In place, four bits of the exponent at a time.
    fn pow(&self, x: &[u64; N], e: &Integer) -> [u64; N] {
        let powers = std::iter::successors(Some(self.r), |power| Some(self.mul(power, x)));
        let powers: Vec<_> = powers.take(nibbles(e).max().unwrap_or(0) + 1).collect();
        let (modulus, mut power) = (&self.modulus, self.r);
        for digit in nibbles(e) {
            (0..4).for_each(|_| (modulus.loops().sqr)(modulus, &mut power));
            if digit > 0 {
                (modulus.loops().mul)(modulus, &mut power, &powers[digit]);
            }
        }
        power
    }

    fn inv(&self, x: &[u64; N]) -> [u64; N] {
        self.reduce(&self.lift(x).invert(&self.prime).unwrap_or_default())
    }

    fn pow_each(&self, elements: &mut [[u64; N]], e: &Integer) {
        if !(const { N == 2 } && try_pow_each(self, elements, e)) {
            elements.iter_mut().for_each(|x| *x = self.pow(x, e));
        }
    }

    #[inline]
    fn cross(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        let mut sum = [0; N];
        (self.modulus.loops().cross)(&self.modulus, &mut sum, a.as_flattened(), b.as_flattened());
        sum
    }

    /// Long factors go through one transform, with 2n − 1 places for each coefficient's n words.
    fn convolve_into(
        &self,
        a: &[[u64; N]],
        b: &[[u64; N]],
        out: &mut [[u64; N]],
        scratch: &mut Scratch,
    ) {
        let n = self.modulus.p().len();
        let (slot, is_square) = (2 * n - 1, std::ptr::eq(a, b));
        let (length, bits) = (out.len() * slot, 129 + (a.len().min(b.len()) * n).ilog2());
        let transform = NTT_WORD_PRODUCTS * length.next_power_of_two();
        let schoolbook = a.len() * b.len() * n * n;
        let is_long = schoolbook > transform * Isa::best().slowdown();
        let Scratch { convolution, words: [first, second] } = scratch;
        let spread = |poly: &[[u64; N]], words: &mut Vec<u64>| {
            words.clear();
            words.resize(poly.len() * slot, 0);
            words
                .chunks_exact_mut(slot)
                .zip(poly)
                .for_each(|(place, c)| place[..n].copy_from_slice(&c[..n]));
        };
        let digits = is_long.then(|| {
            spread(a, first);
            if !is_square {
                spread(b, second);
            }
            convolution.convolve(first, if is_square { first } else { second }, length, bits)
        });
        let Some(digits) = digits.flatten() else { return schoolbook_into(self, a, b, out) };
        for (index, coefficient) in out.iter_mut().enumerate() {
            let (mut wide, mut carry) = ([[0; N]; 3], 0);
            let sum = wide.as_flattened_mut();
            for (word, term) in sum.iter_mut().zip(digits.triples(index * slot, slot)) {
                *word = to_words(term, &mut carry);
            }
            (sum[slot], sum[slot + 1]) = (carry as u64, (carry >> 64) as u64);
            *coefficient = self.redc(wide);
        }
    }
}

impl<const N: usize> PrimeField for Montgomery<N> {
    fn prime(&self) -> &Integer {
        &self.prime
    }

    fn kernels(&self) -> Kernels {
        self.kernels
    }

    fn reduce(&self, n: &Integer) -> [u64; N] {
        self.mul(&words(&n.modulo_ref(&self.prime).into()), &self.r_squared)
    }

    fn lift(&self, x: &[u64; N]) -> Integer {
        Integer::from_digits(&self.redc([*x, [0; N], [0; N]])[..self.modulus.p().len()], Order::Lsf)
    }

    #[inline(always)]
    fn words(x: &[u64; N]) -> &[u64] {
        x
    }

    #[inline(always)]
    fn gaussian_mul(&self, x: &[[u64; N]; 2], y: &[[u64; N]; 2]) -> [[u64; N]; 2] {
        let mut product = *x;
        (self.modulus.loops().gaussian_mul)(
            &self.modulus,
            product.as_flattened_mut(),
            y.as_flattened(),
        );
        product
    }

    #[inline(always)]
    fn gaussian_sqr(&self, x: &[[u64; N]; 2]) -> [[u64; N]; 2] {
        let mut square = *x;
        (self.modulus.loops().gaussian_sqr)(&self.modulus, square.as_flattened_mut());
        square
    }
}

impl<const N: usize> FixedPrime for Montgomery<N> {
    fn flat(elements: &[[u64; N]]) -> &[u64] {
        elements.as_flattened()
    }

    fn flat_mut(elements: &mut [[u64; N]]) -> &mut [u64] {
        elements.as_flattened_mut()
    }

    fn add_each(&self, xs: &mut [[u64; N]], ys: &[[u64; N]]) {
        match N {
            2 => xs.iter_mut().zip(ys).for_each(|(x, y)| *x = self.add(x, y)),
            _ => (self.modulus.loops().add)(
                &self.modulus,
                xs.as_flattened_mut(),
                ys.as_flattened(),
                N,
            ),
        }
    }

    fn sub_each(&self, xs: &mut [[u64; N]], ys: &[[u64; N]]) {
        match N {
            2 => xs.iter_mut().zip(ys).for_each(|(x, y)| *x = self.sub(x, y)),
            _ => (self.modulus.loops().sub)(
                &self.modulus,
                xs.as_flattened_mut(),
                ys.as_flattened(),
                N,
            ),
        }
    }

    fn element_of_words(&self, words: &[u64]) -> [u64; N] {
        let mut wide = [[0; N]; 3];
        wide.as_flattened_mut()[..words.len()].copy_from_slice(words);
        self.redc(wide)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Big;
    use crate::arith::field::tests::{primes_of_every_shape, random_elements};
    use crate::arith::random::Random;

    fn agrees_with_big_integers<const N: usize>(lengths: &[usize]) {
        let mut random = Random::new(9);
        let variants = primes_of_every_shape(lengths.iter().copied()).into_iter().flat_map(|p| {
            [Kernels::Portable, Kernels::Scalar]
                .map(|kernels| Montgomery::<N>::with_kernels(&p, kernels))
        });
        for f in variants {
            let (p, big) = (f.prime(), Big::new(f.prime().clone()));
            let lift = |xs: &[[u64; N]]| xs.iter().map(|x| f.lift(x)).collect::<Vec<_>>();
            for (m, n) in [(1, 1), (3, 9), (40, 41), (200, 130)] {
                // The largest stored value stresses every carry.
                let top = vec![words(&(p.clone() - 1)); m];
                for (a, b) in [
                    (random_elements(&f, m, &mut random), random_elements(&f, n, &mut random)),
                    (top.clone(), top),
                ] {
                    let (x, y) = (lift(&a), lift(&b));
                    assert_eq!(lift(&f.convolve(&a, &b)), big.convolve(&x, &y));
                    assert_eq!(lift(&f.convolve(&a, &a)), big.convolve(&x, &x));
                    let results = [f.add(&a[0], &b[0]), f.sub(&a[0], &b[0]), f.div(&a[0], &b[0])];
                    assert_eq!(
                        lift(&results),
                        [big.add(&x[0], &y[0]), big.sub(&x[0], &y[0]), big.div(&x[0], &y[0])]
                    );
                }
            }
        }
    }

    #[test]
    fn every_width_agrees_with_big_integers() {
        agrees_with_big_integers::<2>(&[2]);
        agrees_with_big_integers::<4>(&[3, 4]);
        agrees_with_big_integers::<8>(&[5, 6, 7, 8]);
        agrees_with_big_integers::<16>(&[9, 10, 11, 12, 13, 14, 15, 16]);
        agrees_with_big_integers::<128>(&[19]);
    }
}
