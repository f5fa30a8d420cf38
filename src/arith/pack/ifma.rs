//! Sixteen elements in AVX-512 registers, as two limbs of 52 bits each.
//!
//! The element x is stored as x·R for R = 2¹⁰⁴, below 2p. So a sum of n products is below 4n·p², and Montgomery's
//! reduction brings it below 2p again if 4n·p ≤ R. The two vectors of a pack hide each other's latency.

use std::arch::x86_64::*;
use std::mem::transmute;

use rug::Integer;
use rug::integer::Order;

use super::{Packs, value_of};
use crate::arith::field::FixedPrime;
use crate::arith::simd::ifma::{LANES, LIMB_BITS, LIMB_MASK, has_ifma};

const RADIX_BITS: u32 = 2 * LIMB_BITS;
const VECTORS: usize = 2;

/// A column takes three limbs for each product, and has twelve spare bits.
const MAX_TERMS: usize = 1024;

/// Eight numbers, low limb first.
type Vector = [__m512i; 2];
type Pack = [Vector; VECTORS];
/// A pack as words: by vector, limb and lane.
type Words = [[[u64; LANES]; 2]; VECTORS];
/// Eight sums of products, by columns that have not been carried.
type Columns = [__m512i; 4];

/// A value exists only on a processor with the features, which makes the intrinsics sound to call.
pub struct Ifma<F> {
    field: F,
    p: [u64; 2],
    twice_p: [u64; 2],
    /// −1/p modulo 2⁵².
    minus_inverse: u64,
    /// A product with this takes the field's own stored form to ours.
    conversion: [u64; 2],
}

pub fn is_supported(p: &Integer, terms: usize) -> bool {
    has_ifma()
        && terms <= MAX_TERMS
        && Integer::from(p * (4 * terms)).significant_bits() <= RADIX_BITS
}

#[inline(always)]
fn limbs(n: u128) -> [u64; 2] {
    [n as u64 & LIMB_MASK, (n >> LIMB_BITS) as u64]
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn with_features<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Defines methods whose bodies call intrinsics.
macro_rules! vectorised {
    ($(fn $name:ident$([$($generics:tt)+])?($($arguments:tt)*) $(-> $result:ty)? $body:block)+) => {$(
        #[inline(always)]
        fn $name$(<$($generics)+>)?($($arguments)*) $(-> $result)? {
            // SAFETY: `self` proves the features, and any eight words make a vector.
            unsafe { $body }
        }
    )+};
}

impl<F: FixedPrime> Ifma<F> {
    pub fn new(field: &F, terms: usize) -> Option<Self> {
        let p = field.prime();
        if !is_supported(p, terms) {
            return None;
        }
        let power = |bits: u32| Integer::from(1) << bits;
        let own_radix = Integer::from_digits(F::words(&field.one()), Order::Lsf);
        let conversion = power(2 * RADIX_BITS) * own_radix.invert(p).ok()? % p;
        Some(Self {
            field: field.clone(),
            p: limbs(p.to_u128()?),
            twice_p: limbs(2 * p.to_u128()?),
            minus_inverse: (-p.clone()).invert(&power(LIMB_BITS)).ok()?.to_u64()?,
            conversion: limbs(conversion.to_u128()?),
        })
    }

    vectorised! {
        fn splat(&self, x: [u64; 2]) -> Vector {
            [_mm512_set1_epi64(x[0] as i64), _mm512_set1_epi64(x[1] as i64)]
        }

        fn empty_sums(&self) -> [Columns; VECTORS] {
            [[_mm512_setzero_si512(); 4]; VECTORS]
        }

        fn accumulate(&self, sums: &mut [Columns; VECTORS], x: &Pack, y: &Pack) {
            for ((sum, x), y) in sums.iter_mut().zip(x).zip(y) {
                for (m, n) in [(0, 0), (1, 1), (0, 1), (1, 0)] {
                    sum[m + n] = _mm512_madd52lo_epu64(sum[m + n], x[m], y[n]);
                    sum[m + n + 1] = _mm512_madd52hi_epu64(sum[m + n + 1], x[m], y[n]);
                }
            }
        }

        fn carried(&self, x: Vector) -> Vector {
            let low = _mm512_and_si512(x[0], _mm512_set1_epi64(LIMB_MASK as i64));
            [low, _mm512_add_epi64(x[1], _mm512_srai_epi64::<LIMB_BITS>(x[0]))]
        }

        fn reduced(&self, mut sums: [Columns; VECTORS]) -> Pack {
            let (p, [inverse, zero]) = (self.splat(self.p), self.splat([self.minus_inverse, 0]));
            for n in 0..2 {
                for sum in &mut sums {
                    // Adding m·p clears column n.
                    let m = _mm512_madd52lo_epu64(zero, sum[n], inverse);
                    let carry = _mm512_srli_epi64::<LIMB_BITS>(_mm512_madd52lo_epu64(sum[n], m, p[0]));
                    let high = _mm512_add_epi64(_mm512_madd52hi_epu64(sum[n + 1], m, p[0]), carry);
                    sum[n + 1] = _mm512_add_epi64(high, _mm512_madd52lo_epu64(zero, m, p[1]));
                    sum[n + 2] = _mm512_madd52hi_epu64(sum[n + 2], m, p[1]);
                }
            }
            [self.carried([sums[0][2], sums[0][3]]), self.carried([sums[1][2], sums[1][3]])]
        }

        fn difference(&self, x: Vector, y: Vector) -> Vector {
            self.carried([_mm512_sub_epi64(x[0], y[0]), _mm512_sub_epi64(x[1], y[1])])
        }

        // For x below twice the bound.
        fn below(&self, bound: [u64; 2], x: Vector) -> Vector {
            let less = self.difference(x, self.splat(bound));
            let fits = _mm512_cmplt_epi64_mask(less[1], _mm512_setzero_si512());
            [_mm512_mask_blend_epi64(fits, less[0], x[0]), _mm512_mask_blend_epi64(fits, less[1], x[1])]
        }
    }
}

impl<F: FixedPrime> Packs<F> for Ifma<F> {
    type Pack = Pack;
    type Weight = [u64; 2];
    const WIDTH: usize = VECTORS * LANES;

    fn field(&self) -> &F {
        &self.field
    }

    fn weight(&self, x: &F::Elem) -> [u64; 2] {
        let radix = self.field.reduce(&(Integer::from(1) << RADIX_BITS));
        limbs(value_of(&self.field, &self.field.mul(x, &radix)))
    }

    vectorised! {
        fn run[T](&self, work: impl FnOnce() -> T) -> T {
            with_features(work)
        }

        fn pack(&self, element: impl Fn(usize) -> F::Elem) -> Pack {
            let mut words = Words::default();
            for n in 0..Self::WIDTH {
                let stored = F::words(&element(n)).iter().rfold(0, |high, &low| high << 64 | u128::from(low));
                let [low, high] = &mut words[n / LANES];
                [low[n % LANES], high[n % LANES]] = limbs(stored);
            }
            self.weighted(&[self.conversion], &[transmute::<Words, Pack>(words)])
        }

        fn unpack(&self, x: &Pack, values: &mut [u128]) {
            let [x, y] = self.weighted(&[[1, 0]], std::slice::from_ref(x));
            let words = transmute::<Pack, Words>([self.below(self.p, x), self.below(self.p, y)]);
            for (n, value) in values[..Self::WIDTH].iter_mut().enumerate() {
                let [low, high] = &words[n / LANES];
                *value = u128::from(high[n % LANES]) << LIMB_BITS | u128::from(low[n % LANES]);
            }
        }

        fn zeros(&self, x: &Pack) -> u32 {
            let mut zeros = 0;
            for (n, &x) in x.iter().enumerate() {
                let [low, high] = self.below(self.p, x);
                let any = _mm512_or_si512(low, high);
                zeros |= u32::from(_mm512_testn_epi64_mask(any, any)) << (n * LANES);
            }
            zeros
        }

        fn add(&self, x: &Pack, y: &Pack) -> Pack {
            let mut sum = *x;
            for (x, y) in sum.iter_mut().zip(y) {
                let whole = self.carried([_mm512_add_epi64(x[0], y[0]), _mm512_add_epi64(x[1], y[1])]);
                *x = self.below(self.twice_p, whole);
            }
            sum
        }
    }

    #[inline(always)]
    fn neg(&self, x: &Pack) -> Pack {
        let mut negative = *x;
        for x in &mut negative {
            *x = self.below(self.twice_p, self.difference(self.splat(self.twice_p), *x));
        }
        negative
    }

    #[inline(always)]
    fn dot<const N: usize>(&self, x: [&Pack; N], y: [&Pack; N]) -> Pack {
        let mut sums = self.empty_sums();
        for n in 0..N {
            self.accumulate(&mut sums, x[n], y[n]);
        }
        self.reduced(sums)
    }

    #[inline(always)]
    fn crosses<const N: usize>(&self, pairs: [[&[Pack]; 2]; N]) -> Pack {
        let mut sums = self.empty_sums();
        for [x, y] in pairs {
            for (x, y) in x.iter().zip(y.iter().rev()) {
                self.accumulate(&mut sums, x, y);
            }
        }
        self.reduced(sums)
    }

    #[inline(always)]
    fn weighted(&self, weights: &[[u64; 2]], x: &[Pack]) -> Pack {
        let mut sums = self.empty_sums();
        for (&weight, x) in weights.iter().zip(x.iter().rev()) {
            self.accumulate(&mut sums, &[self.splat(weight); VECTORS], x);
        }
        self.reduced(sums)
    }
}
