//! From eight elements of F_p to their residues modulo several m, and back.
//!
//! The way back is Bernstein's explicit Chinese remainder theorem. Let M be the product of the moduli. If |x| < M/4
//! has the *weights* wₘ ≡ x·m/M modulo m, then x = Σ wₘ·M/m − k·M, where k is the integer nearest to Σ wₘ/m.

use std::arch::x86_64::*;

use rug::Integer;

use super::modulus::{MODULUS_BITS, Modulus, Sum, Vector, splat, words, words_mut, zero};
use crate::arith::simd::ifma::{LANES, LIMB_BITS, LIMB_MASK};

/// The way back divides by 2⁵² so often, which brings a sum of weights times elements below 2p.
const ROUNDS: usize = 2;

pub struct Basis {
    pub moduli: Vec<Modulus>,
    /// For each modulus, m/M.
    pub inverses: Vec<Integer>,
    /// The words of p, its limbs, and −1/p modulo 2⁵².
    words: usize,
    p: Vec<u64>,
    minus_inverse: u64,
    /// For each modulus, the weight of each limb, times 2⁵².
    radices: Vec<u64>,
    /// For each limb, that of each M/m and then of −M, scaled and modulo p.
    cofactors: Vec<u64>,
}

/// What one thread keeps between conversions.
#[derive(Default)]
pub struct Buffers {
    /// For each eight elements, a vector of their first words, of their second words, and so on, and then a zero.
    words: Vec<Vector>,
    limbs: Vec<Vector>,
}

impl Basis {
    /// For integers up to `bound` in absolute value, which come back divided by `radix` modulo p.
    pub fn new(p: &Integer, bound: Integer, radix: &Integer) -> Self {
        let (mut moduli, mut product, needed) = (Vec::new(), Integer::from(1), bound * 4u32);
        let power = |limbs: usize| Integer::from(1) << (LIMB_BITS as usize * limbs);
        let word_inverse = |n: Integer| n.invert(&power(1)).expect("it is odd").to_u64_wrapping();
        for m in (1..1u64 << MODULUS_BITS).rev().step_by(2) {
            if product > needed {
                break;
            } else if Integer::from(m).gcd(&product) == 1 {
                moduli.push(Modulus { m, inverse: word_inverse(m.into()) });
                product *= m;
            }
        }
        let limbs = p.significant_bits().div_ceil(LIMB_BITS) as usize;
        let limb = |n: &Integer, index: usize| (n / power(index) % power(1)).to_u64_wrapping();
        let radices = moduli.iter().flat_map(|modulus| {
            (1..=limbs).map(|index| (power(index) % modulus.m).to_u64_wrapping())
        });
        let cofactors: Vec<_> = moduli.iter().map(|modulus| product.clone() / modulus.m).collect();
        let inverses = cofactors.iter().zip(&moduli).map(|(cofactor, modulus)| {
            cofactor.clone().invert(&modulus.m.into()).expect("the moduli are coprime")
        });
        let scale = radix.clone().invert(p).expect("the radix is a unit") * power(ROUNDS);
        let scaled: Vec<_> =
            cofactors.iter().cloned().chain([-product]).map(|c| (c * &scale).modulo(p)).collect();
        Self {
            inverses: inverses.collect(),
            words: p.as_limbs().len(),
            p: (0..limbs).map(|index| limb(p, index)).collect(),
            minus_inverse: word_inverse(-p.clone()),
            radices: radices.collect(),
            cofactors: (0..limbs).flat_map(|n| scaled.iter().map(move |c| limb(c, n))).collect(),
            moduli,
        }
    }

    /// Takes in elements by their words.
    #[inline]
    pub fn put<'a>(
        &self,
        elements: impl ExactSizeIterator<Item = &'a [u64]>,
        buffers: &mut Buffers,
    ) {
        let group = self.words + 1;
        buffers.words.clear();
        buffers.words.resize(elements.len().div_ceil(LANES) * group, zero());
        let mut elements = elements;
        for group in words_mut(&mut buffers.words).chunks_exact_mut(LANES * group) {
            let rows = &mut group.as_chunks_mut::<LANES>().0[..self.words];
            for (lane, element) in (0..LANES).zip(&mut elements) {
                rows.iter_mut().zip(element).for_each(|(row, &word)| row[lane] = word);
            }
        }
    }

    /// Hands out the words of the elements that [`Self::recombine`] found.
    #[inline]
    pub fn take<E>(&self, out: &mut [E], buffers: &Buffers, write: impl Fn(&mut E, Column)) {
        let groups = words(&buffers.words).as_chunks::<LANES>().0.chunks_exact(self.words + 1);
        for (out, rows) in out.chunks_mut(LANES).zip(groups) {
            for (lane, out) in (0..LANES).zip(out) {
                write(out, Column(rows[..self.words].iter(), lane));
            }
        }
    }

    /// For one modulus after another, the residues of the elements that were [put](Self::put).
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn spread(&self, out: &mut Vec<Vector>, Buffers { words, limbs }: &mut Buffers) {
        let (count, length) = (words.len() / (self.words + 1), self.p.len());
        limbs.resize(count * length, zero());
        for (limbs, words) in limbs.chunks_exact_mut(length).zip(words.chunks_exact(self.words + 1))
        {
            for (limb, bit) in limbs.iter_mut().zip((0..).step_by(LIMB_BITS as usize)) {
                let low = _mm512_srlv_epi64(words[bit / 64], splat(bit as u64 % 64));
                let high = _mm512_sllv_epi64(words[bit / 64 + 1], splat(64 - bit as u64 % 64));
                *limb = _mm512_or_si512(low, high);
            }
        }
        out.resize(count * self.moduli.len(), zero());
        match length {
            2 => self.residues::<2>(limbs, out),
            3 => self.residues::<3>(limbs, out),
            4 => self.residues::<4>(limbs, out),
            5 => self.residues::<5>(limbs, out),
            _ => self.residues::<0>(limbs, out),
        }
    }

    /// If `LENGTH` is 0, p tells the number of limbs.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn residues<const LENGTH: usize>(&self, limbs: &[Vector], out: &mut [Vector]) {
        let length = if LENGTH == 0 { self.p.len() } else { LENGTH };
        let rows =
            out.chunks_exact_mut(limbs.len() / length).zip(self.radices.chunks_exact(length));
        for (modulus, (row, radices)) in self.moduli.iter().zip(rows) {
            for (residue, limbs) in row.iter_mut().zip(limbs.chunks_exact(length)) {
                *residue = modulus.reduce(Sum::of(radices, limbs));
            }
        }
    }

    /// From short weights to elements. Each eight have a vector for each modulus, and a spare one.
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn recombine(&self, weights: &mut [Vector], Buffers { words, limbs }: &mut Buffers) {
        let (terms, length) = (self.moduli.len() + 1, self.p.len() + ROUNDS);
        let count = weights.len() / terms;
        limbs.resize(count * length, zero());
        words.resize(count * (self.words + 1), zero());
        for (weights, columns) in
            weights.chunks_exact_mut(terms).zip(limbs.chunks_exact_mut(length))
        {
            // Each m is as good as 2⁵⁰ for finding k.
            let mut total = splat(1 << (MODULUS_BITS - 1));
            for &weight in &weights[..terms - 1] {
                total = _mm512_add_epi64(total, weight);
            }
            weights[terms - 1] = _mm512_srli_epi64::<MODULUS_BITS>(total);
            let mut below = zero();
            for (column, cofactors) in columns.iter_mut().zip(self.cofactors.chunks_exact(terms)) {
                let sum = Sum::of(cofactors, weights);
                (*column, below) = (_mm512_add_epi64(sum.low, below), sum.high);
            }
            columns[self.p.len()..].copy_from_slice(&[below, zero()]);
        }
        for round in 0..ROUNDS {
            for columns in limbs.chunks_exact_mut(length) {
                self.clear_lowest(&mut columns[round..]);
            }
        }
        for (columns, words) in
            limbs.chunks_exact_mut(length).zip(words.chunks_exact_mut(self.words + 1))
        {
            self.normalise(&mut columns[ROUNDS..]);
            join(&columns[ROUNDS..], &mut words[..self.words]);
        }
    }

    /// One step of Montgomery's reduction.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn clear_lowest(&self, columns: &mut [Vector]) {
        let multiple = _mm512_madd52lo_epu64(zero(), columns[0], splat(self.minus_inverse));
        let mut below = zero();
        for (column, &limb) in columns.iter_mut().zip(&self.p) {
            let sum = Sum { low: _mm512_add_epi64(*column, below), high: zero() };
            Sum { low: *column, high: below } = sum.with(multiple, splat(limb));
        }
        columns[self.p.len()] = _mm512_add_epi64(columns[self.p.len()], below);
        columns[1] = _mm512_add_epi64(columns[1], _mm512_srli_epi64::<LIMB_BITS>(columns[0]));
    }

    /// The limbs of a number below 2p, modulo p.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn normalise(&self, columns: &mut [Vector]) {
        let mut carry = zero();
        for (&column, &limb) in columns.iter().zip(&self.p) {
            let difference = _mm512_add_epi64(_mm512_sub_epi64(column, splat(limb)), carry);
            carry = _mm512_srai_epi64::<LIMB_BITS>(difference);
        }
        let (is_large, mut carry) = (_mm512_cmpge_epi64_mask(carry, zero()), zero());
        for (column, &limb) in columns.iter_mut().zip(&self.p) {
            let sum = _mm512_add_epi64(
                _mm512_mask_sub_epi64(*column, is_large, *column, splat(limb)),
                carry,
            );
            *column = _mm512_and_si512(sum, splat(LIMB_MASK));
            carry = _mm512_srai_epi64::<LIMB_BITS>(sum);
        }
    }
}

/// The words of these limbs. One word takes from up to three.
#[inline]
#[target_feature(enable = "avx512f")]
fn join(limbs: &[Vector], words: &mut [Vector]) {
    let limb_bits = u64::from(LIMB_BITS);
    for (word, bit) in words.iter_mut().zip((0u64..).step_by(64)) {
        let (limbs, offset) = (&limbs[(bit / limb_bits) as usize..], bit % limb_bits);
        *word = _mm512_srlv_epi64(limbs[0], splat(offset));
        for (&limb, shift) in limbs[1..].iter().zip([limb_bits - offset, 2 * limb_bits - offset]) {
            *word = _mm512_or_si512(*word, _mm512_sllv_epi64(limb, splat(shift)));
        }
    }
}

/// The words of one element.
pub struct Column<'a>(std::slice::Iter<'a, [u64; LANES]>, usize);

impl Iterator for Column<'_> {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        self.0.next().map(|row| row[self.1 % LANES])
    }
}
