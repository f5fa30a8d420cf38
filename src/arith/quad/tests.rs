use std::array::from_fn;

use rug::Integer;

use super::*;
use crate::arith::field::tests::{primes_of_every_shape, random_elements};
use crate::arith::field::{Big, Field, Montgomery, PrimeField, Quadratic};
use crate::arith::kernels::Kernels;
use crate::arith::pack::radix;
use crate::arith::random::Random;

/// With the most terms, the most subtracted ones, and terms of a second quad.
const TERMS: [[[i8; 4]; 4]; 2] = [
    [[1, 2, 3, 4], [-1, -2, -3, -4], [2, -1, 0, 0], [0, -4, 3, 3]],
    [[5, -1, 0, 0], [-8, -7, 2, 2], [0, 0, 0, 0], [6, 4, -3, 0]],
];

type Plain = [Fp2<Big>; 4];

fn plain_sums<const N: usize>(f: &Quadratic<Big>, both: [&Plain; 2], terms: [[i8; N]; 4]) -> Plain {
    let term = |n: i8| {
        let index = n.unsigned_abs().max(1) as usize - 1;
        f.mul(&both[index / 4][index % 4], &f.int(n.signum().into()))
    };
    terms.map(|terms| terms.into_iter().fold(f.zero(), |sum, n| f.add(&sum, &term(n))))
}

/// Every operation, again and again on its own results and on the longest sums, beside GMP's integers.
fn agrees_with_big_integers<F: FixedPrime>(f: &F, inputs: [[Fp2<F>; 4]; 2]) {
    let (q, big) = (Quads::new(f), Quadratic::new(Big::new(f.prime().clone())));
    let lift = |x: [Fp2<F>; 4]| x.map(|c| c.map(|c| f.lift(&c)));
    let times = |x: &Plain, y: &Plain| -> Plain { from_fn(|k| big.mul(&x[k], &y[k])) };
    let hadamard = |x: &Plain| {
        plain_sums(&big, [x, x], [[1, 2, 3, 4], [1, -2, 3, -4], [1, 2, -3, -4], [1, -2, -3, 4]])
    };
    let [mut x, mut y] = inputs.map(|x| q.load::<F>(&x));
    let [mut plain_x, mut plain_y] = inputs.map(lift);
    for _ in 0..4 {
        let square = q.sqr(q.hadamard(x.clone()));
        let product = q.mul(q.sums(x.clone(), &Sums::new(TERMS[0])), &q.hadamard(y.clone()));
        let mixed = q.sqr(q.mixed_sums(x, &y, &Sums::new(TERMS[1])));
        x = q.others(q.mixed_sums(
            square,
            &product,
            &Sums::new([[1, -5], [2, -6], [3, -7], [4, -8]]),
        ));
        y = q.others(q.add(mixed, &product));

        let square = times(&hadamard(&plain_x), &hadamard(&plain_x));
        let product = times(&plain_sums(&big, [&plain_x; 2], TERMS[0]), &hadamard(&plain_y));
        let mixed = plain_sums(&big, [&plain_x, &plain_y], TERMS[1]);
        let others = |z: Plain| from_fn(|k| big.mul(&big.mul(&z[k ^ 1], &z[k ^ 2]), &z[k ^ 3]));
        plain_x = others(from_fn(|k| big.sub(&square[k], &product[k])));
        plain_y = others(from_fn(|k| big.add(&big.sqr(&mixed[k]), &product[k])));

        // Both have the same degree, so one factor takes all eight coordinates to the plain ones.
        let found = [&x, &y].map(|z| lift(q.store(f, z))).concat();
        let expected = [plain_x.clone(), plain_y.clone()].concat();
        let pivot = expected.iter().position(|c| !big.is_zero(c)).unwrap_or(0);
        let ratios = |z: &[Fp2<Big>]| Vec::from_iter(z.iter().map(|c| big.div(c, &z[pivot])));
        assert_eq!(ratios(&found), ratios(&expected), "{:?}, p = {}", f.kernels(), f.prime());
    }
}

fn every_engine_agrees<const N: usize>(primes: impl IntoIterator<Item = Integer>) {
    let mut random = Random::new(14);
    for p in primes.into_iter().filter(|p| p.mod_u(4) == 3) {
        for f in Kernels::all().map(|kernels| Montgomery::<N>::with_kernels(&p, kernels)) {
            let elements = random_elements(&f, 16, &mut random);
            let quad = |n: usize| from_fn(|k| [elements[n + 2 * k], elements[n + 2 * k + 1]]);
            let largest = f.neg(&f.inv(&f.reduce(&radix(&f))));
            let extremes = [[largest; 2], [f.zero(); 2], [largest, f.zero()], [f.zero(), largest]];
            for first in [quad(0), [[largest; 2]; 4], extremes] {
                agrees_with_big_integers(&f, [first, quad(8)]);
            }
        }
    }
}

#[test]
fn every_length_and_shape_in_words() {
    every_engine_agrees::<20>(primes_of_every_shape(1..=17));
}

/// These leave no bit to spare in the radix, and their limbs are all ones. With 21 of 29 bits, a column is full too.
#[test]
fn the_largest_primes_of_their_limbs() {
    let largest = |bits: u32| {
        [2, bits / 2, bits - 12].map(|zeros| {
            let top = Integer::from(1) << (bits - zeros);
            let mut candidates = (1u32..1 << 11).map(|c| ((top.clone() - c) << zeros) - 1u32);
            candidates.find(crate::arith::integer::is_prime)
        })
    };
    let sizes = [(29, 2), (29, 9), (29, 15), (29, 21), (28, 25), (52, 1), (52, 5), (52, 13)];
    let primes = sizes.into_iter().flat_map(|(bits, limbs)| largest(bits * limbs - 8));
    every_engine_agrees::<16>(primes.flatten());
}

/// IFMA unrolls some lengths, and skips some of the zero limbs of p + 1. These are on both sides of each choice.
#[test]
fn every_number_of_zero_limbs() {
    let largest = |limbs: u32, zeros: u32| {
        let top = Integer::from(1) << (52 * (limbs - zeros) - 8);
        let mut candidates = (1u32..).map(|c| ((top.clone() - c) << (52 * zeros)) - 1u32);
        candidates.find(crate::arith::integer::is_prime).unwrap()
    };
    let shapes = (3..=11).flat_map(|limbs| (1..limbs).map(move |zeros| (limbs, zeros)));
    every_engine_agrees::<16>(shapes.map(|(limbs, zeros)| largest(limbs, zeros)));
}

#[test]
fn long_mersenne_primes() {
    every_engine_agrees::<128>([2203u32, 4423].map(|bits| (Integer::from(1) << bits) - 1u32));
}

#[test]
#[should_panic(expected = "a lazy sum is past its bound")]
fn a_sum_of_sums_is_caught() {
    let f = Montgomery::<2>::new(&((Integer::from(1) << 127u32) - 1u32));
    let q = Quads::new(&f);
    let sum = q.hadamard(q.load::<Montgomery<2>>(&[[f.one(); 2]; 4]));
    q.add(sum.clone(), &sum);
}
