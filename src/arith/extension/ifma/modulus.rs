//! Eight residues modulo one odd m just below 2⁵⁰.
//!
//! A residue is *short* if it is below 2⁵⁰ + 2³². Any sum of three short ones is then a valid factor of IFMA.

use std::arch::x86_64::*;

use crate::arith::simd::ifma::{LANES, LIMB_BITS};

pub type Vector = __m512i;

pub const MODULUS_BITS: u32 = 50;

#[inline]
#[target_feature(enable = "avx512f")]
pub fn splat(word: u64) -> Vector {
    _mm512_set1_epi64(word as i64)
}

pub fn zero() -> Vector {
    // SAFETY: a vector is eight plain words.
    unsafe { std::mem::transmute([0u64; LANES]) }
}

pub fn words(vectors: &[Vector]) -> &[u64] {
    // SAFETY: a vector is eight plain words, and no less aligned than they.
    unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), LANES * vectors.len()) }
}

pub fn words_mut(vectors: &mut [Vector]) -> &mut [u64] {
    // SAFETY: as for `words`, and any eight words are a vector.
    unsafe { std::slice::from_raw_parts_mut(vectors.as_mut_ptr().cast(), LANES * vectors.len()) }
}

/// The first eight words.
#[inline]
pub fn load(words: &[u64]) -> Vector {
    // SAFETY: any eight words are a vector.
    unsafe { std::mem::transmute::<[u64; LANES], _>(*words.first_chunk().expect("it is padded")) }
}

/// A sum of products, as low + 2⁵²·high.
#[derive(Clone, Copy)]
pub struct Sum {
    pub low: Vector,
    pub high: Vector,
}

impl Sum {
    pub fn zero() -> Self {
        Self { low: zero(), high: zero() }
    }

    /// Adds x·y, of which only the low 52 bits count.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn with(self, x: Vector, y: Vector) -> Self {
        Self {
            low: _mm512_madd52lo_epu64(self.low, x, y),
            high: _mm512_madd52hi_epu64(self.high, x, y),
        }
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    pub fn plus(self, other: Self) -> Self {
        Self {
            low: _mm512_add_epi64(self.low, other.low),
            high: _mm512_add_epi64(self.high, other.high),
        }
    }

    /// Σ xₖ·yₖ, for fewer than 2¹² terms.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn of(xs: &[u64], ys: &[Vector]) -> Self {
        let mut sum = Self::zero();
        for (&x, &y) in xs.iter().zip(ys) {
            sum = sum.with(splat(x), y);
        }
        sum
    }
}

#[derive(Clone, Copy)]
pub struct Modulus {
    pub m: u64,
    /// 1/m modulo 2⁵².
    pub inverse: u64,
}

impl Modulus {
    /// A short residue of any word, by 2⁵⁰ ≡ 2⁵⁰ − m.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn shorten(self, x: Vector) -> Vector {
        let low = _mm512_and_si512(x, splat((1 << MODULUS_BITS) - 1));
        let gap = splat((1u64 << MODULUS_BITS).wrapping_sub(self.m));
        _mm512_madd52lo_epu64(low, _mm512_srli_epi64::<MODULUS_BITS>(x), gap)
    }

    /// x − y + 2m, for a short y.
    #[inline]
    #[target_feature(enable = "avx512f")]
    pub fn sub(self, x: Vector, y: Vector) -> Vector {
        _mm512_sub_epi64(_mm512_add_epi64(x, splat(self.m << 1)), y)
    }

    /// A short residue of x − y, for two short ones.
    #[inline]
    pub fn sub_word(self, x: u64, y: u64) -> u64 {
        let difference = x + 2 * self.m - y;
        difference - (difference >> MODULUS_BITS) * self.m
    }

    /// A short residue of the sum over 2⁵², by Montgomery's reduction.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    pub fn reduce(self, Sum { low, high }: Sum) -> Vector {
        let multiple = _mm512_madd52lo_epu64(zero(), low, splat(self.inverse));
        let high = _mm512_add_epi64(high, _mm512_srli_epi64::<LIMB_BITS>(low));
        self.shorten(self.sub(high, _mm512_madd52hi_epu64(zero(), multiple, splat(self.m))))
    }
}
