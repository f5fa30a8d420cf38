//! Products modulo a trinomial in a residue number system, with AVX-512 IFMA.
//!
//! The lanes hold eight successive coefficients, so the conversions in [`basis`] are vector work too. A product of
//! two coefficients takes a quarter of an instruction for every 25 bits of p.

mod basis;
mod convolution;
mod modulus;
mod steps;

use std::arch::x86_64::*;

use rug::Integer;

use super::evaluation::MAX_STEPS;
use crate::arith::field::PrimeField;
use crate::arith::simd::ifma::{LANES, LIMB_BITS, has_ifma};
use basis::Basis;
use modulus::{Modulus, Sum, Vector, load, splat, words, words_mut, zero};
pub use steps::SpreadSteps;

/// From these degrees on it beats the schoolbook method, for p of one word, two and more.
const LEAST_DEGREES: [usize; 3] = [20, 8, 6];
const MAX_DEGREE: usize = 1024;

/// The most terms of a [`Combination`].
const MAX_TERMS: usize = MAX_STEPS;

/// The constants for one field and one trinomial Xⁿ + Xˢ + b. It exists only on a processor with AVX-512F and IFMA.
pub struct Ifma {
    basis: Basis,
    n: usize,
    stride: usize,
    /// For each modulus, m/M and −b·m/M, times what two reductions divide by.
    factors: Vec<[u64; 2]>,
}

/// Elements of F_p as their residues, for one modulus after another.
#[derive(Default)]
pub struct Spread(Vec<Vector>);

/// Σ cₖ·rowₖ, where the cₖ are some of `scalars`.
pub struct Combination<'a> {
    pub scalars: &'a Spread,
    pub range: std::ops::Range<usize>,
    pub rows: &'a [Spread],
}

/// What one thread keeps between products.
#[derive(Default)]
pub struct Buffers {
    conversion: basis::Buffers,
    terms: Vec<Vector>,
    room: Vec<Vector>,
    columns: Vec<Sum>,
    weights: Vec<Vector>,
}

impl Ifma {
    /// There is none outside the degrees where it beats the schoolbook method and the NTT.
    pub fn if_faster<F: PrimeField>(f: &F, n: usize, stride: usize, b: u32) -> Option<Self> {
        let least = LEAST_DEGREES[f.prime().as_limbs().len().min(LEAST_DEGREES.len()) - 1];
        (least..=MAX_DEGREE).contains(&n).then(|| Self::new(f, n, stride, b)).flatten()
    }

    /// For an odd p.
    fn new<F: PrimeField>(f: &F, n: usize, stride: usize, b: u32) -> Option<Self> {
        if !has_ifma() {
            return None;
        }
        let radix = Integer::from_digits(F::words(&f.one()), rug::integer::Order::Lsf);
        let terms = n * (2 * b as usize + 4) + MAX_TERMS;
        let basis = Basis::new(f.prime(), f.prime().clone().square() * terms, &radix);
        let factors = basis.moduli.iter().zip(&basis.inverses).map(|(modulus, inverse)| {
            let factor =
                |c: i64| (Integer::from(inverse * c) << (2 * LIMB_BITS)).modulo(&modulus.m.into());
            [1, -i64::from(b)].map(|c| factor(c).to_u64_wrapping())
        });
        Some(Self { factors: factors.collect(), basis, n, stride })
    }

    /// For at least one element.
    pub fn spread<F: PrimeField>(
        &self,
        elements: &[F::Elem],
        out: &mut Spread,
        buffers: &mut Buffers,
    ) {
        self.basis.put(elements.iter().map(F::words), &mut buffers.conversion);
        // SAFETY: `new` found the features.
        unsafe { self.basis.spread(&mut out.0, &mut buffers.conversion) }
    }

    /// The product of the factors plus the combination, all of n coefficients, for [`Self::take`]. Passing one
    /// factor twice makes it a cheaper square.
    pub fn multiply(
        &self,
        factors: Option<[&Spread; 2]>,
        combination: Option<Combination>,
        buffers: &mut Buffers,
    ) {
        // SAFETY: `new` found the features.
        unsafe { self.product(factors, combination, buffers) }
    }

    /// The result of the last [`Self::multiply`], unless something was spread since.
    pub fn take<F: PrimeField>(&self, out: &mut [F::Elem], buffers: &Buffers) {
        self.basis.take(out, &buffers.conversion, |out, words| F::set_words(out, words));
    }

    #[target_feature(enable = "avx512f,avx512ifma")]
    fn product(
        &self,
        factors: Option<[&Spread; 2]>,
        combination: Option<Combination>,
        buffers: &mut Buffers,
    ) {
        let (vectors, count) = (self.n.div_ceil(LANES), self.basis.moduli.len());
        let Buffers { conversion, terms, room, columns, weights } = buffers;
        terms.resize(2 * vectors * count, zero());
        room.resize(convolution::room(vectors), zero());
        columns.resize(2 * vectors, Sum::zero());
        weights.resize(vectors * (count + 1), zero());

        let rows = self.basis.moduli.iter().zip(terms.chunks_exact_mut(2 * vectors));
        for (index, (&modulus, terms)) in rows.enumerate() {
            match factors.map(|factors| factors.map(|z| &z.0[index * vectors..][..vectors])) {
                Some(factors) => convolution::multiply(modulus, factors, terms, room, columns),
                None => terms.fill(zero()),
            }
            if let Some(combination) = &combination {
                combination.add_to(&mut terms[..vectors], modulus, (index, count));
            }
            self.fold_top(modulus, words_mut(terms));
        }
        // A second pass, because a load across two fresh stores stalls.
        for (index, terms) in terms.chunks_exact(2 * vectors).enumerate() {
            self.fold(index, terms, weights[index..].iter_mut().step_by(count + 1));
        }
        self.basis.recombine(weights, conversion);
    }

    /// A product is low + Xⁿ·top, or low − Xˢ·top − b·top. What Xˢ·top has from Xⁿ on becomes a part of top.
    #[inline]
    fn fold_top(&self, modulus: Modulus, terms: &mut [u64]) {
        let Self { n, stride, .. } = *self;
        let (top, overflow) = terms[n..2 * n - 1].split_at_mut(n - stride);
        for (x, &y) in top.iter_mut().zip(&*overflow) {
            *x = modulus.sub_word(*x, y);
        }
    }

    /// The weights of low − Xˢ·top − b·top below Xⁿ, for one modulus.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn fold<'a>(
        &self,
        index: usize,
        terms: &[Vector],
        weights: impl Iterator<Item = &'a mut Vector>,
    ) {
        let Self { n, stride, .. } = *self;
        let (modulus, [inverse, times_minus_b]) = (self.basis.moduli[index], self.factors[index]);
        let flat = words(terms);
        for ((k, &low), weight) in (0..).step_by(LANES).zip(terms).zip(weights) {
            let past_stride = (0xff_u32 << stride.saturating_sub(k).min(LANES)) as u8;
            let shifted = _mm512_maskz_mov_epi64(past_stride, load(&flat[n + k - stride..]));
            let sum = Sum::zero().with(modulus.sub(low, shifted), splat(inverse));
            *weight = modulus.reduce(sum.with(load(&flat[n + k..]), splat(times_minus_b)));
        }
    }
}

impl Combination<'_> {
    /// For modulus `index` of `count`, and divided by 2⁵² as a product is.
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn add_to(&self, terms: &mut [Vector], modulus: Modulus, (index, count): (usize, usize)) {
        assert!(self.range.len() <= MAX_TERMS.min(self.rows.len()));
        let scalars = words(&self.scalars.0[index * self.scalars.0.len() / count..]);
        let (scalars, first) = (&scalars[self.range.clone()], index * terms.len());
        for (position, term) in (first..).zip(terms) {
            let mut sums = [Sum::zero(); 2];
            for (&scalar, row) in scalars.iter().zip(self.rows) {
                sums = [sums[1], sums[0].with(splat(scalar), row.0[position])];
            }
            *term = modulus.shorten(_mm512_add_epi64(*term, modulus.reduce(sums[0].plus(sums[1]))));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::modulus::Trinomial;
    use super::super::residues::MAX_CONSTANT;
    use super::*;
    use crate::arith::field::tests::{random_elements, schoolbook};
    use crate::arith::field::{Big, Montgomery, Word};
    use crate::arith::random::Random;

    /// Of random factors, of those with the largest stored form, and of zero.
    fn agrees_with_the_definition<F: PrimeField>(f: F) {
        let mut random = Random::new(11);
        let radix = f.reduce(&Integer::from_digits(F::words(&f.one()), rug::integer::Order::Lsf));
        for (n, stride) in [(2, 2), (7, 1), (24, 4), (49, 1), (98, 2), (128, 128), (272, 16)] {
            let b = if n % 4 == 0 { MAX_CONSTANT - 1 } else { 1 };
            let Some(ifma) = Ifma::new(&f, n, stride, b) else { return };
            let [z, w] = [(); 2].map(|()| random_elements(&f, n, &mut random));
            let elements = [z, w, vec![f.neg(&f.inv(&radix)); n], vec![f.zero(); n]];
            let (mut spreads, buffers) = (<[Spread; 4]>::default(), &mut Buffers::default());
            elements
                .iter()
                .zip(&mut spreads)
                .for_each(|(z, out)| ifma.spread::<F>(z, out, buffers));
            for [first, second] in [[0, 1], [0, 0], [2, 2], [2, 1], [3, 0]] {
                let mut expected = schoolbook(&f, &elements[first], &elements[second]);
                Trinomial::new(&f, n, stride, b).reduce(&mut expected);
                for (scalar, row) in elements[second][..2].iter().zip(&elements[1..]) {
                    expected
                        .iter_mut()
                        .zip(row)
                        .for_each(|(x, y)| *x = f.add(x, &f.mul(scalar, y)));
                }
                let combination =
                    Combination { scalars: &spreads[second], range: 0..2, rows: &spreads[1..] };
                ifma.multiply(
                    Some([&spreads[first], &spreads[second]]),
                    Some(combination),
                    buffers,
                );
                let mut product = vec![f.one(); n];
                ifma.take::<F>(&mut product, buffers);
                assert_eq!(product, expected[..n], "p = {}, n = {n}", f.prime());
            }
        }
    }

    #[test]
    fn every_field_agrees_with_the_definition() {
        let below = |bits: u32| (Integer::from(1) << bits).prev_prime();
        for bits in [8, 52, 64] {
            agrees_with_the_definition(Word::new(&below(bits)).unwrap());
        }
        for bits in [65, 104, 128, 208, 256] {
            agrees_with_the_definition(Montgomery::<4>::new(&below(bits)));
        }
        for bits in [260, 512, 832, 833] {
            agrees_with_the_definition(Big::new(below(bits)));
        }
    }
}
