//! A [`Vector`] of 32-bit words in AVX2.
//!
//! `vpmuludq` multiplies the four even words of two registers into 64 bits each. So a factor and a sum are each two
//! registers, for the even lanes and for the odd ones. The odd words of a factor's registers mean nothing.

use std::arch::x86_64::*;
use std::ops::RangeInclusive;

use super::{LANES, Vector, bytes, intrinsics};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx2(__m256i);

#[derive(Clone, Copy)]
pub struct Halves {
    even: __m256i,
    odd: __m256i,
}

#[target_feature(enable = "avx2")]
fn with_features<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// The intrinsic is a masked product of 64 bits. Across a loop the compiler loses the mask, and multiplies three times.
#[inline]
#[target_feature(enable = "avx2")]
fn vpmuludq(x: __m256i, y: __m256i) -> __m256i {
    let product;
    // SAFETY: the instruction touches nothing but these registers.
    unsafe {
        std::arch::asm!(
            "vpmuludq {}, {}, {}",
            lateout(ymm_reg) product,
            in(ymm_reg) x,
            in(ymm_reg) y,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

#[inline]
#[target_feature(enable = "avx2")]
fn opaque(mut x: __m256i) -> __m256i {
    // SAFETY: there is no instruction.
    unsafe {
        std::arch::asm!("/* {} */", inout(ymm_reg) x, options(pure, nomem, nostack, preserves_flags))
    };
    x
}

/// Drops all but the lowest bits of each 64.
#[inline]
#[target_feature(enable = "avx2")]
fn masked(Halves { even, odd }: Halves, bits: u32) -> Halves {
    let mask = _mm256_set1_epi64x(!(-1i64).wrapping_shl(bits));
    Halves { even: _mm256_and_si256(even, mask), odd: _mm256_and_si256(odd, mask) }
}

// SAFETY: a register is eight words.
unsafe impl Vector for Avx2 {
    type Word = u32;
    type Factor = Halves;
    type Sum = Halves;

    const FACTOR_BITS: u32 = 32;
    const LIMB_BITS: RangeInclusive<u32> = 24..=29;
    const SUM_BITS: u32 = 64;

    intrinsics! {
        fn run[T](work: impl FnOnce() -> T) -> T { with_features(work) }
        fn splat(word: u64) -> Self { Self(_mm256_set1_epi32(word as i32)) }
        fn of_small(lanes: [i8; LANES]) -> Self { Self(_mm256_cvtepi8_epi32(bytes(lanes))) }
        fn add(self, y: Self) -> Self { Self(_mm256_add_epi32(self.0, y.0)) }
        fn sub(self, y: Self) -> Self { Self(_mm256_sub_epi32(self.0, y.0)) }
        fn and(self, y: Self) -> Self { Self(_mm256_and_si256(self.0, y.0)) }
        fn or(self, y: Self) -> Self { Self(_mm256_or_si256(self.0, y.0)) }
        fn signed(self, signs: Self) -> Self { Self(_mm256_sign_epi32(self.0, signs.0)) }
        fn permute(self, from: Self) -> Self { Self(_mm256_permutevar8x32_epi32(self.0, from.0)) }
        fn shift_right(self, bits: u32) -> Self { Self(_mm256_srav_epi32(self.0, Self::splat(bits.into()).0)) }
        fn finished(self) -> Self { Self(opaque(self.0)) }
        fn add_product(self, x: Self, y: Self) -> Self { self.add(Self(_mm256_mullo_epi32(x.0, y.0))) }

        fn funnel(self, high: Self, bits: u32) -> Self {
            let bits = Self::splat(bits.into());
            let upper = _mm256_sllv_epi32(high.0, Self::splat(32).sub(bits).0);
            Self(_mm256_or_si256(_mm256_srlv_epi32(self.0, bits.0), upper))
        }

        fn shift_left(self, bits: u32) -> [Self; 2] {
            let bits = Self::splat(bits.into());
            [Self(_mm256_sllv_epi32(self.0, bits.0)), Self(_mm256_srlv_epi32(self.0, Self::splat(32).sub(bits).0))]
        }

        fn factor(self) -> Halves {
            Halves { even: self.0, odd: _mm256_srli_epi64::<32>(self.0) }
        }

        fn splat_factor(word: u32) -> Halves {
            let words = _mm256_set1_epi32(word as i32);
            Halves { even: words, odd: words }
        }

        // The odd lanes of a window are the even lanes of the one before it.
        fn windows(self, below: Self) -> [Halves; LANES] {
            let middle = _mm256_permute2x128_si256::<0x21>(below.0, self.0);
            let evens = [
                self.0,
                _mm256_alignr_epi8::<12>(self.0, middle),
                _mm256_alignr_epi8::<8>(self.0, middle),
                _mm256_alignr_epi8::<4>(self.0, middle),
                middle,
                _mm256_alignr_epi8::<12>(middle, below.0),
                _mm256_alignr_epi8::<8>(middle, below.0),
                _mm256_alignr_epi8::<4>(middle, below.0),
            ];
            let mut windows = [self.factor(); LANES];
            for shift in 1..LANES {
                windows[shift] = Halves { even: evens[shift], odd: evens[shift - 1] };
            }
            windows
        }

        fn times_powers(x: Halves, exponents: Halves) -> Halves {
            Halves { even: _mm256_sllv_epi32(x.even, exponents.even), odd: _mm256_sllv_epi32(x.odd, exponents.odd) }
        }

        fn empty_sum() -> Halves {
            Halves { even: _mm256_setzero_si256(), odd: _mm256_setzero_si256() }
        }

        fn add_sums(x: Halves, y: Halves) -> Halves {
            Halves { even: _mm256_add_epi64(x.even, y.even), odd: _mm256_add_epi64(x.odd, y.odd) }
        }

        fn mul_add(sum: Halves, x: Halves, y: Halves) -> Halves {
            Self::add_sums(sum, Halves { even: vpmuludq(x.even, y.even), odd: vpmuludq(x.odd, y.odd) })
        }

        fn mul_add_twins(sum: Halves, x: Halves, y: Halves) -> Halves {
            let even = _mm256_add_epi64(sum.even, vpmuludq(x.even, y.even));
            Halves { even, odd: even }
        }

        fn low_product(sum: Halves, y: Halves, bits: u32) -> Halves {
            masked(Halves { even: vpmuludq(sum.even, y.even), odd: vpmuludq(sum.odd, y.odd) }, bits)
        }

        fn split(sum: Halves, bits: u32) -> (Halves, Halves) {
            let count = _mm256_set1_epi64x(bits.into());
            let quotient = Halves { even: _mm256_srlv_epi64(sum.even, count), odd: _mm256_srlv_epi64(sum.odd, count) };
            (masked(sum, bits), quotient)
        }

        fn reduce_by_radix(sum: Halves, m: Halves, minus_inverse: Halves) -> Self {
            let multiple = Halves { even: vpmuludq(sum.even, minus_inverse.even), odd: vpmuludq(sum.odd, minus_inverse.odd) };
            let Halves { even, odd } = Self::mul_add(sum, multiple, m);
            Self(_mm256_blend_epi32::<0b1010_1010>(_mm256_srli_epi64::<32>(even), odd))
        }

        fn narrow(x: Halves) -> Self {
            Self(_mm256_blend_epi32::<0b1010_1010>(x.even, _mm256_slli_epi64::<32>(x.odd)))
        }
    }
}
