//! Roots of unity for the transforms.

use std::borrow::Cow;

use once_cell::race::OnceBox;

use super::PRIMES;
use crate::arith::simd::{Isa, Kernel, Lanes, PlainModulus};

/// A non-square modulo each prime.
const NON_SQUARES: [u64; 3] = [3, 5, 3];

/// Tables for transforms up to this length are kept; longer ones are cheap beside their use.
const SHARED_LOG_LENGTH: usize = 16;

/// Entry `[i][k]` is 1/pₖ modulo pᵢ.
pub const PRIME_INVERSES: [[f64; 2]; 3] =
    [[0.0; 2], [prime_inverse(0, 1), 0.0], [prime_inverse(0, 2), prime_inverse(1, 2)]];

/// Entry `[i][0][k]` is a root of unity of order 2^(k+2) modulo pᵢ, the square of the next one.
/// Entry `[i][1][k]` is its inverse.
const ROOTS: [[[f64; 29]; 2]; 3] = [roots(0), roots(1), roots(2)];

/// Block b of any level of a transform is split by the root `forward[b]`, whose square roots are at
/// 2b and, times √−1, at 2b + 1. All entries are within half the prime of zero.
#[derive(Clone)]
pub struct Twiddles {
    pub prime: u64,
    pub forward: Vec<f64>,
    pub backward: Vec<f64>,
}

impl Twiddles {
    pub fn get(isa: Isa, index: usize, length: usize) -> Cow<'static, Self> {
        // `OnceBox` takes no lock, so a fork cannot catch it half-way.
        static SHARED: [[OnceBox<Twiddles>; 3]; SHARED_LOG_LENGTH + 1] =
            [const { [const { OnceBox::new() }; 3] }; SHARED_LOG_LENGTH + 1];
        let build = || {
            let prime = PRIMES[index];
            let table = |roots| isa.run(Table { prime, roots, count: length / 2 });
            Self { prime, forward: table(&ROOTS[index][0]), backward: table(&ROOTS[index][1]) }
        };
        match SHARED.get(length.ilog2() as usize) {
            Some(cells) => Cow::Borrowed(cells[index].get_or_init(|| Box::new(build()))),
            None => Cow::Owned(build()),
        }
    }
}

struct Table {
    prime: u64,
    roots: &'static [f64],
    count: usize,
}

impl Kernel for Table {
    type Output = Vec<f64>;

    #[inline(always)]
    fn run<L: Lanes>(self) -> Vec<f64> {
        let modulus = PlainModulus::<L>::new(self.prime);
        let mut table = vec![1.0; self.count];
        for level in 0..self.count.ilog2() as usize {
            let (known, new) = table.split_at_mut(1 << level);
            let root = self.roots[level];
            for (new, known) in new.iter_mut().zip(known.iter()) {
                *new = modulus.reduce(modulus.mul(*known, root));
            }
        }
        table
    }
}

const fn power(base: u64, mut exponent: u64, prime: u64) -> u64 {
    let (mut result, mut base, prime) = (1, base as u128, prime as u128);
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = result * base % prime;
        }
        base = base * base % prime;
        exponent /= 2;
    }
    result as u64
}

const fn centred(x: u64, prime: u64) -> f64 {
    if 2 * x > prime { -((prime - x) as f64) } else { x as f64 }
}

const fn prime_inverse(of: usize, modulo: usize) -> f64 {
    let prime = PRIMES[modulo];
    centred(power(PRIMES[of], prime - 2, prime), prime)
}

const fn roots(index: usize) -> [[f64; 29]; 2] {
    let prime = PRIMES[index];
    let (mut roots, mut k) = ([[0.0; 29]; 2], 0);
    while k < 29 {
        let root = power(NON_SQUARES[index], (prime - 1) >> (k + 2), prime);
        roots[0][k] = centred(root, prime);
        roots[1][k] = centred(power(root, prime - 2, prime), prime);
        k += 1;
    }
    roots
}
