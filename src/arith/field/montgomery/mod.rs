//! F_p for a prime of at most N words, in Montgomery's form, with no allocation.
//!
//! The radix has one word more than p. So any sum of products can be added up unreduced, and one
//! reduction brings it below 2p.

mod kernels;
mod rows;

use rug::Integer;
use rug::integer::Order;

use super::{Field, PrimeField, Scratch, schoolbook_into};
use crate::arith::ntt::to_words;
use crate::arith::pack::power::try_pow_each;
use crate::params::NTT_WORD_PRODUCTS;
use kernels::{Kernels, Modulus, UNROLLED_WORDS, Wide};
use rows::{add_carrying, multiply_add, sub_borrowing};

/// The element x is stored as x·R in [0, p), least word first. R is 2⁶⁴ to one more than the words of p.
#[derive(Clone, Debug)]
pub struct Montgomery<const N: usize> {
    modulus: Modulus<N>,
    kernels: Kernels<N>,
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
        let (length, radix) =
            (prime.as_limbs().len(), |power: usize| Integer::from(1) << (64 * power));
        let inverse = prime.clone().invert(&radix(1)).expect("p is odd");
        // No prime is 2⁶⁴ⁿ − 1, so p + 1 has no more words than p.
        let successor = words(&(prime.clone() + 1));
        let zeros = successor.iter().take_while(|&&word| word == 0).count();
        let modulus = Modulus {
            p: words(prime),
            words: length,
            minus_inverse: inverse.to_u64_wrapping().wrapping_neg(),
            successor,
            high_words: if zeros == 0 { 0 } else { length - zeros },
        };
        let kernels = Kernels::available(&modulus).next().expect("the portable ones always run");
        Self {
            modulus,
            kernels,
            r: words(&(radix(length + 1) % prime)),
            r_squared: words(&(radix(2 * length + 2) % prime)),
            prime: prime.clone(),
        }
    }

    /// How many words a sum goes through: all of a short element, since that loop is unrolled.
    #[inline(always)]
    fn span(&self) -> usize {
        if N <= UNROLLED_WORDS { N } else { self.modulus.words }
    }

    fn redc(&self, mut wide: Wide<N>) -> [u64; N] {
        (self.kernels.reduce)(&self.modulus, &mut wide)
    }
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
        let (mut sum, mut carry) = ([0; N], false);
        for n in 0..self.span() {
            (sum[n], carry) = add_carrying(x[n], y[n], carry);
        }
        self.modulus.normalise(&sum[..self.span()], carry)
    }

    #[inline]
    fn sub(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        let (mut difference, mut borrow, mut carry) = ([0; N], false, false);
        for n in 0..self.span() {
            (difference[n], borrow) = sub_borrowing(x[n], y[n], borrow);
        }
        let mask = u64::from(borrow).wrapping_neg();
        for (word, p) in difference.iter_mut().zip(&self.modulus.p[..self.span()]) {
            (*word, carry) = add_carrying(*word, p & mask, carry);
        }
        difference
    }

    #[inline(always)]
    fn mul(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        (self.kernels.product)(&self.modulus, x, y)
    }

    fn inv(&self, x: &[u64; N]) -> [u64; N] {
        self.reduce(&self.lift(x).invert(&self.prime).unwrap_or_default())
    }

    fn pow_each(&self, elements: &mut [[u64; N]], e: &Integer) {
        if !(const { N == 2 } && try_pow_each(self, elements, e)) {
            elements.iter_mut().for_each(|x| *x = self.pow(x, e));
        }
    }

    #[inline(always)]
    fn cross(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        (self.kernels.cross)(&self.modulus, a, b)
    }

    /// Long factors go through one transform, with 2n − 1 places for each coefficient's n words.
    fn convolve_into(
        &self,
        a: &[[u64; N]],
        b: &[[u64; N]],
        out: &mut [[u64; N]],
        scratch: &mut Scratch,
    ) {
        let n = self.modulus.words;
        let (slot, is_square) = (2 * n - 1, std::ptr::eq(a, b));
        let (length, bits) = (out.len() * slot, 129 + (a.len().min(b.len()) * n).ilog2());
        let is_long = a.len() * b.len() * n * n > NTT_WORD_PRODUCTS * length.next_power_of_two();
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

    fn reduce(&self, n: &Integer) -> [u64; N] {
        self.mul(&words(&n.modulo_ref(&self.prime).into()), &self.r_squared)
    }

    fn lift(&self, x: &[u64; N]) -> Integer {
        Integer::from_digits(&self.redc([*x, [0; N], [0; N]])[..self.span()], Order::Lsf)
    }

    #[inline(always)]
    fn words(x: &[u64; N]) -> &[u64] {
        x
    }

    #[inline]
    fn set_words(x: &mut [u64; N], words: impl Iterator<Item = u64>) {
        x.iter_mut().zip(words).for_each(|(x, word)| *x = word);
    }

    fn element_of_words(&self, words: &[u64]) -> [u64; N] {
        let mut wide = [[0; N]; 3];
        wide.as_flattened_mut()[..words.len()].copy_from_slice(words);
        self.redc(wide)
    }

    /// One step of Montgomery's reduction is enough.
    #[inline(always)]
    fn combination(&self, weights: &[u64], elements: &[[u64; N]]) -> [u64; N] {
        let mut columns = [0u128; N];
        for (&weight, x) in weights.iter().zip(elements) {
            for (column, &word) in columns.iter_mut().zip(&x[..self.span()]) {
                *column = column.wrapping_add(u128::from(weight).wrapping_mul(word.into()));
            }
        }
        let (multiple, mut sum) =
            ((columns[0] as u64).wrapping_mul(self.modulus.minus_inverse), [0; N]);
        let mut carry = 0u128;
        for n in 0..self.span() {
            let column = columns[n].wrapping_add(carry);
            let (word, high) = multiply_add(multiple, self.modulus.p[n], column as u64, 0);
            carry = (column >> 64).wrapping_add(high.into());
            if n > 0 {
                sum[n - 1] = word;
            }
        }
        sum[self.span() - 1] = carry as u64;
        self.modulus.normalise(&sum[..self.span()], carry >> 64 != 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Big;
    use crate::arith::field::tests::random_elements;
    use crate::arith::random::Random;

    /// Primes of each length that N holds, short and full: general ones, and c·2^(64k) − 1 for several k.
    fn primes(lengths: &[usize]) -> Vec<Integer> {
        let mut primes = Vec::new();
        for &n in lengths {
            primes
                .extend([64 * n - 62, 64 * n].map(|bits| (Integer::from(1) << bits).prev_prime()));
            for zeros in (1..=5).filter_map(|high| n.checked_sub(high)).filter(|&k| k > 0) {
                let top = Integer::from(1) << (64 * (n - zeros));
                let mut candidates = (1..).map(|c: u32| ((top.clone() - c) << (64 * zeros)) - 1u32);
                primes.extend(candidates.find(crate::arith::integer::is_prime));
            }
        }
        primes
    }

    fn agrees_with_big_integers<const N: usize>(lengths: &[usize]) {
        let mut random = Random::new(9);
        let fields = primes(lengths).into_iter().map(|p| Montgomery::<N>::new(&p));
        let variants = fields.flat_map(|f| {
            let all: Vec<_> = Kernels::available(&f.modulus).collect();
            all.into_iter().map(move |kernels| Montgomery { kernels, ..f.clone() })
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
        agrees_with_big_integers::<6>(&[5, 6]);
        agrees_with_big_integers::<8>(&[7, 8]);
        agrees_with_big_integers::<16>(&[9, 12, 16]);
        agrees_with_big_integers::<128>(&[19]);
    }
}
