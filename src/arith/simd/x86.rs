//! [`Lanes`] with FMA: in one double, and in AVX2 and AVX-512 registers.
//!
//! The types are private and are named only by the entry points, which require the processor
//! features. That is what makes each intrinsic below sound to call.

use std::arch::x86_64::*;

use super::{Double, Kernel, Lanes};

#[target_feature(enable = "fma")]
pub fn run_fused<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Fused>()
}

#[target_feature(enable = "avx2,fma")]
pub fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2>()
}

#[target_feature(enable = "avx512f,avx2,fma")]
pub fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx512>()
}

/// Defines methods whose bodies call intrinsics.
macro_rules! intrinsics {
    ($(fn $name:ident($($arguments:tt)*) $(-> $result:ty)? $body:block)+) => {$(
        #[inline(always)]
        fn $name($($arguments)*) $(-> $result)? {
            // SAFETY: the features are present (see the module's note), and every pointer comes from a
            // slice that was just cut to the length accessed.
            unsafe { $body }
        }
    )+};
}

#[derive(Clone, Copy)]
struct Fused(f64);

impl Double for Fused {
    const IS_FUSED: bool = true;

    #[inline(always)]
    fn of(x: f64) -> Self {
        Self(x)
    }
    #[inline(always)]
    fn get(self) -> f64 {
        self.0
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Avx2(__m256d);

impl Lanes for Avx2 {
    type One = Fused;
    const WIDTH: usize = 4;

    intrinsics! {
        fn splat(x: f64) -> Self { Self(_mm256_set1_pd(x)) }
        fn load(values: &[f64]) -> Self { Self(_mm256_loadu_pd(values[..4].as_ptr())) }
        fn load_cycle(values: &[f64], period: usize) -> Self {
            match period {
                2 => Self(_mm256_broadcast_pd(&_mm_loadu_pd(values[..2].as_ptr()))),
                _ => Self::load(values),
            }
        }
        fn store(self, values: &mut [f64]) { _mm256_storeu_pd(values[..4].as_mut_ptr(), self.0) }
        fn add(self, y: Self) -> Self { Self(_mm256_add_pd(self.0, y.0)) }
        fn sub(self, y: Self) -> Self { Self(_mm256_sub_pd(self.0, y.0)) }
        fn mul(self, y: Self) -> Self { Self(_mm256_mul_pd(self.0, y.0)) }
        fn mul_add(self, y: Self, z: Self) -> Self { Self(_mm256_fmadd_pd(self.0, y.0, z.0)) }
        fn mul_sub(self, y: Self, z: Self) -> Self { Self(_mm256_fmsub_pd(self.0, y.0, z.0)) }
        fn zip(self, y: Self) -> (Self, Self) {
            let (a, b) = (_mm256_unpacklo_pd(self.0, y.0), _mm256_unpackhi_pd(self.0, y.0));
            (Self(_mm256_permute2f128_pd::<0x20>(a, b)), Self(_mm256_permute2f128_pd::<0x31>(a, b)))
        }
        fn unzip(self, y: Self) -> (Self, Self) {
            let a = _mm256_permute2f128_pd::<0x20>(self.0, y.0);
            let b = _mm256_permute2f128_pd::<0x31>(self.0, y.0);
            (Self(_mm256_unpacklo_pd(a, b)), Self(_mm256_unpackhi_pd(a, b)))
        }
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Avx512(__m512d);

impl Avx512 {
    intrinsics! {
        fn select(self, y: Self, indices: [i64; 8]) -> Self {
            Self(_mm512_permutex2var_pd(self.0, _mm512_loadu_epi64(indices.as_ptr()), y.0))
        }
    }
}

impl Lanes for Avx512 {
    type One = Fused;
    const WIDTH: usize = 8;

    intrinsics! {
        fn splat(x: f64) -> Self { Self(_mm512_set1_pd(x)) }
        fn load(values: &[f64]) -> Self { Self(_mm512_loadu_pd(values[..8].as_ptr())) }
        fn load_cycle(values: &[f64], period: usize) -> Self {
            match period {
                8 => Self::load(values),
                _ => Self(_mm512_broadcast_f64x4(Avx2::load_cycle(values, period).0)),
            }
        }
        fn store(self, values: &mut [f64]) { _mm512_storeu_pd(values[..8].as_mut_ptr(), self.0) }
        fn add(self, y: Self) -> Self { Self(_mm512_add_pd(self.0, y.0)) }
        fn sub(self, y: Self) -> Self { Self(_mm512_sub_pd(self.0, y.0)) }
        fn mul(self, y: Self) -> Self { Self(_mm512_mul_pd(self.0, y.0)) }
        fn mul_add(self, y: Self, z: Self) -> Self { Self(_mm512_fmadd_pd(self.0, y.0, z.0)) }
        fn mul_sub(self, y: Self, z: Self) -> Self { Self(_mm512_fmsub_pd(self.0, y.0, z.0)) }
    }

    #[inline(always)]
    fn zip(self, y: Self) -> (Self, Self) {
        (self.select(y, [0, 8, 1, 9, 2, 10, 3, 11]), self.select(y, [4, 12, 5, 13, 6, 14, 7, 15]))
    }

    #[inline(always)]
    fn unzip(self, y: Self) -> (Self, Self) {
        (self.select(y, [0, 2, 4, 6, 8, 10, 12, 14]), self.select(y, [1, 3, 5, 7, 9, 11, 13, 15]))
    }
}
