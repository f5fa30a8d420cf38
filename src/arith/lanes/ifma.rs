//! A [`Vector`] of 64-bit words in AVX-512 IFMA.
//!
//! Its two instructions add the low or the high 52 bits of a product to a word. So limbs have 52 bits, and a sum is
//! two registers, each with twelve bits to spare.

use std::arch::x86_64::*;
use std::ops::RangeInclusive;

use super::{LANES, Vector, bytes, intrinsics};

const BITS: u32 = 52;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Ifma(__m512i);

/// low + 2⁵²·high.
#[derive(Clone, Copy)]
pub struct Sum {
    low: __m512i,
    high: __m512i,
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn with_features<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline]
#[target_feature(enable = "avx512f")]
fn opaque(mut x: __m512i) -> __m512i {
    // SAFETY: there is no instruction.
    unsafe {
        std::arch::asm!("/* {} */", inout(zmm_reg) x, options(pure, nomem, nostack, preserves_flags))
    };
    x
}

// SAFETY: a register is eight words.
unsafe impl Vector for Ifma {
    type Word = u64;
    /// The multiplier ignores all above the low 52 bits.
    type Factor = __m512i;
    type Sum = Sum;

    const FACTOR_BITS: u32 = BITS;
    const LIMB_BITS: RangeInclusive<u32> = BITS..=BITS;
    const SUM_BITS: u32 = BITS + 63;

    #[inline(always)]
    fn factor(self) -> __m512i {
        self.0
    }

    #[inline(always)]
    fn splat_factor(word: u64) -> __m512i {
        Self::splat(word).0
    }

    #[inline(always)]
    fn mul_add_twins(sum: Sum, x: __m512i, y: __m512i) -> Sum {
        Self::mul_add(sum, x, y)
    }

    #[inline(always)]
    fn reduce_by_radix(sum: Sum, m: __m512i, minus_inverse: __m512i) -> Self {
        let multiple = Self::low_product(sum, minus_inverse, BITS);
        Self(Self::split(Self::mul_add(sum, multiple, m), BITS).1.low)
    }

    #[inline(always)]
    fn narrow(x: __m512i) -> Self {
        Self(x).and(Self::splat((1 << BITS) - 1))
    }

    intrinsics! {
        fn run[T](work: impl FnOnce() -> T) -> T { with_features(work) }
        fn splat(word: u64) -> Self { Self(_mm512_set1_epi64(word as i64)) }
        fn of_small(lanes: [i8; LANES]) -> Self { Self(_mm512_cvtepi8_epi64(bytes(lanes))) }
        fn add(self, y: Self) -> Self { Self(_mm512_add_epi64(self.0, y.0)) }
        fn sub(self, y: Self) -> Self { Self(_mm512_sub_epi64(self.0, y.0)) }
        fn and(self, y: Self) -> Self { Self(_mm512_and_si512(self.0, y.0)) }
        fn or(self, y: Self) -> Self { Self(_mm512_or_si512(self.0, y.0)) }
        fn permute(self, from: Self) -> Self { Self(_mm512_permutexvar_epi64(from.0, self.0)) }
        fn shift_right(self, bits: u32) -> Self { Self(_mm512_srav_epi64(self.0, Self::splat(bits.into()).0)) }
        fn finished(self) -> Self { Self(opaque(self.0)) }
        fn add_product(self, x: Self, y: Self) -> Self { Self(_mm512_madd52lo_epu64(self.0, x.0, y.0)) }
        fn times_powers(x: __m512i, exponents: __m512i) -> __m512i { _mm512_sllv_epi64(x, exponents) }

        fn signed(self, signs: Self) -> Self {
            let zero = _mm512_setzero_si512();
            let kept = _mm512_maskz_mov_epi64(_mm512_cmpneq_epi64_mask(signs.0, zero), self.0);
            Self(_mm512_mask_sub_epi64(kept, _mm512_cmplt_epi64_mask(signs.0, zero), zero, self.0))
        }

        fn funnel(self, high: Self, bits: u32) -> Self {
            let bits = Self::splat(bits.into());
            let upper = _mm512_sllv_epi64(high.0, Self::splat(64).sub(bits).0);
            Self(_mm512_or_si512(_mm512_srlv_epi64(self.0, bits.0), upper))
        }

        fn shift_left(self, bits: u32) -> [Self; 2] {
            let bits = Self::splat(bits.into());
            [Self(_mm512_sllv_epi64(self.0, bits.0)), Self(_mm512_srlv_epi64(self.0, Self::splat(64).sub(bits).0))]
        }

        fn windows(self, below: Self) -> [__m512i; LANES] {
            macro_rules! shifted {
                ($($lanes:literal)+) => { [self.0, $(_mm512_alignr_epi64::<$lanes>(self.0, below.0)),+] };
            }
            shifted!(7 6 5 4 3 2 1)
        }

        fn empty_sum() -> Sum {
            Sum { low: _mm512_setzero_si512(), high: _mm512_setzero_si512() }
        }

        fn add_sums(x: Sum, y: Sum) -> Sum {
            Sum { low: _mm512_add_epi64(x.low, y.low), high: _mm512_add_epi64(x.high, y.high) }
        }

        fn mul_add(sum: Sum, x: __m512i, y: __m512i) -> Sum {
            Sum { low: _mm512_madd52lo_epu64(sum.low, x, y), high: _mm512_madd52hi_epu64(sum.high, x, y) }
        }

        fn low_product(sum: Sum, y: __m512i, _: u32) -> __m512i {
            _mm512_madd52lo_epu64(_mm512_setzero_si512(), sum.low, y)
        }

        fn split(sum: Sum, _: u32) -> (__m512i, Sum) {
            let low = _mm512_add_epi64(sum.high, _mm512_srli_epi64::<BITS>(sum.low));
            (sum.low, Sum { low, high: _mm512_setzero_si512() })
        }
    }
}
