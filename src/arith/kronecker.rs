//! Products of polynomials over Z, packed into one product of integers.

use rug::Integer;
use rug::integer::Order;

use super::ntt::{Convolution, to_words};
use super::simd::Isa;
use crate::params::{KRONECKER_LENGTH, NTT_INTEGER_WORDS};

/// The product of two polynomials, neither of them empty.
pub fn multiply(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let (shorter, length) = (a.len().min(b.len()), a.len() + b.len() - 1);
    if shorter < KRONECKER_LENGTH {
        return schoolbook(a, b);
    }
    let bits = |poly: &[Integer]| poly.iter().map(Integer::significant_bits).max().unwrap_or(0);
    let slot = (bits(a) + bits(b) + shorter.ilog2() + 2).div_ceil(64) as usize;
    let ((a, a_negated), (b, b_negated)) = (pack(a, slot), pack(b, slot));
    let mut product = multiply_words(&a, &b);
    product.resize(length * slot, 0);
    unpack(&mut product, slot, a_negated != b_negated)
}

fn schoolbook(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let mut product = vec![Integer::new(); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        for (sum, y) in product[i..].iter_mut().zip(b) {
            *sum += x * y;
        }
    }
    product
}

/// The absolute value of the polynomial at 2^(64·slot), and whether the value is negative.
fn pack(poly: &[Integer], slot: usize) -> (Vec<u64>, bool) {
    let negated = poly.iter().rfind(|c| !c.is_zero()).is_some_and(Integer::is_negative);
    let mut words = vec![0; poly.len() * slot];
    let mut borrow = false;
    for (words, c) in words.chunks_exact_mut(slot).zip(poly) {
        let limbs = c.as_limbs();
        words[..limbs.len()].copy_from_slice(limbs);
        if !c.is_zero() && c.is_negative() != negated {
            complement(words);
            if !borrow {
                increment(words);
            }
        } else if borrow {
            decrement(words);
        }
        borrow = words[slot - 1] >> 63 == 1;
    }
    while words.last() == Some(&0) {
        words.pop();
    }
    (words, negated)
}

fn unpack(words: &mut [u64], slot: usize, negated: bool) -> Vec<Integer> {
    let mut borrow = false;
    let coefficient = |words: &mut [u64]| {
        let negative = words[slot - 1] >> 63 == 1;
        if negative {
            complement(words);
        }
        if negative != borrow {
            increment(words);
        }
        borrow = negative;
        let magnitude = Integer::from_digits(words, Order::Lsf);
        if negative == negated { magnitude } else { -magnitude }
    };
    words.chunks_exact_mut(slot).map(coefficient).collect()
}

fn complement(words: &mut [u64]) {
    words.iter_mut().for_each(|word| *word = !*word);
}

fn increment(words: &mut [u64]) {
    for word in words {
        *word = word.wrapping_add(1);
        if *word != 0 {
            break;
        }
    }
}

fn decrement(words: &mut [u64]) {
    for word in words {
        *word = word.wrapping_sub(1);
        if *word != u64::MAX {
            break;
        }
    }
}

/// The product of two natural numbers, least word first.
fn multiply_words(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (shorter, length) = (a.len().min(b.len()), a.len() + b.len());
    let mut convolution = Convolution::default();
    let digits = (shorter >= NTT_INTEGER_WORDS && Isa::best().is_vector())
        .then(|| convolution.convolve(a, b, length, 129 + shorter.ilog2()));
    let Some(digits) = digits.flatten() else {
        let product = Integer::from_digits(a, Order::Lsf) * Integer::from_digits(b, Order::Lsf);
        return product.as_limbs().to_vec();
    };
    let (mut product, mut carry) = (vec![0; length], 0);
    digits.write(&mut product, |term| to_words(term, &mut carry));
    product
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn packing_matches_the_schoolbook_product() {
        let mut random = Random::new(2);
        for round in 0..300 {
            let bound = Integer::from(1) << [1u32, 2, 29, 64, 93, 700, 3000][round % 7];
            let mut draw = || -> Vec<Integer> {
                let coefficient = |_| match random.word() % 6 {
                    0 => Integer::new(),
                    1 => 1 - bound.clone(),
                    2 => bound.clone() - 1,
                    _ => random.below(&bound) - random.below(&bound),
                };
                (0..KRONECKER_LENGTH + round % 50).map(coefficient).collect()
            };
            let (a, b) = (draw(), draw());
            assert_eq!(multiply(&a, &b), schoolbook(&a, &b), "round {round}");
        }
    }
}
