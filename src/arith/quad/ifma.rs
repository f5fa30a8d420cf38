//! A quad in AVX-512 registers. Lanes 2k and 2k + 1 hold a and b of coordinate k, which is a + b·t with t² = −1.
//!
//! A product or a loaded value is below 2p, and so a factor is below 8p. A square is (a + b)(a − b + 8p) and
//! 2ab, and any other product is ac + b(8p − d) and bc + ad. All are below 2⁸·p², as [`limbs`](super::limbs) needs.

use std::arch::x86_64::*;
use std::sync::Arc;

use super::limbs::{MAX_LIMBS, Modulus, UNROLLED_LIMBS, Vector, limb};
use super::{QuadTask, Quads, Sums};
use crate::arith::field::{FixedPrime, Fp2, Quadratic};
use crate::arith::simd::ifma::{LIMB_BITS, LIMB_MASK};

/// The lanes of each a, and those of the coordinates whose index has its low bit, or its high bit, set.
const FIRST_PARTS: u8 = 0b0101_0101;
const ODD_COORDINATES: [u8; 2] = [0b1100_1100, 0b1111_0000];

/// Runs the task with room for just about as many limbs as the field's elements can need.
pub fn run<F: FixedPrime, T: QuadTask<F>>(
    field: &Arc<Quadratic<F>>,
    modulus: Modulus,
    task: T,
) -> T::Output {
    macro_rules! with_room {
        ($($words:literal => $room:expr),+) => {
            $(if const { size_of::<F::Elem>() <= 8 * $words } {
                task.run(Ifma::<F, { $room }> { field: Arc::clone(field), modulus })
            } else)+ {
                task.run(Ifma::<F, MAX_LIMBS> { field: Arc::clone(field), modulus })
            }
        };
    }
    with_room!(1 => 2, 2 => 3, 4 => 6, 6 => 8, 8 => 10, 16 => 20)
}

struct Ifma<F: FixedPrime, const ROOM: usize> {
    field: Arc<Quadratic<F>>,
    modulus: Modulus,
}

/// Defines methods whose bodies call intrinsics, each through a function that is compiled with the features.
macro_rules! vectorised {
    ($(fn $name:ident(&$self:ident as $modulus:ident, $($argument:ident: $type:ty),+) -> $result:ty $body:block)+) => {$(
        #[inline(always)]
        fn $name(&$self, $($argument: $type),+) -> $result {
            #[inline]
            #[target_feature(enable = "avx512f,avx512ifma")]
            fn run<const ROOM: usize>($modulus: &Modulus, $($argument: $type),+) -> $result $body
            // SAFETY: a `Modulus` exists only on a processor with these features.
            unsafe { run::<ROOM>(&$self.modulus, $($argument),+) }
        }
    )+};
}

/// The limbs that `limb` makes of each index. Those past the modulus's length are zero, and a
/// short room is filled with them, so that the loop is unrolled.
#[inline]
#[target_feature(enable = "avx512f")]
fn limbwise<const ROOM: usize>(
    modulus: &Modulus,
    mut limb: impl FnMut(usize) -> Vector,
) -> [Vector; ROOM] {
    let mut limbs = [_mm512_setzero_si512(); ROOM];
    let length = if ROOM <= UNROLLED_LIMBS { ROOM } else { modulus.length };
    for (index, slot) in limbs[..length].iter_mut().enumerate() {
        *slot = limb(index);
    }
    limbs
}

/// Like [`limbwise`], with the carries passed on. They stay in the upper bits too, which IFMA ignores.
#[inline]
#[target_feature(enable = "avx512f")]
fn carried<const ROOM: usize>(modulus: &Modulus, limb: impl Fn(usize) -> Vector) -> [Vector; ROOM] {
    let mut last = _mm512_setzero_si512();
    limbwise(modulus, |index| {
        last = _mm512_add_epi64(limb(index), _mm512_srai_epi64::<LIMB_BITS>(last));
        last
    })
}

/// Limb `index` of 2ⁿ·2p.
#[inline]
#[target_feature(enable = "avx512f")]
fn multiple(modulus: &Modulus, index: usize, n: usize) -> Vector {
    _mm512_set1_epi64((modulus.twice[index] << n) as i64)
}

/// The lanes of four coordinates.
#[inline]
#[target_feature(enable = "avx512f")]
fn lanes_of([a, b, c, d]: [usize; 4]) -> Vector {
    let [a, b, c, d] = [2 * a as i64, 2 * b as i64, 2 * c as i64, 2 * d as i64];
    _mm512_setr_epi64(a, a + 1, b, b + 1, c, c + 1, d, d + 1)
}

/// A term that is subtracted brings 2p along.
#[inline]
#[target_feature(enable = "avx512f")]
fn signed_sums<const ROOM: usize, const N: usize>(
    modulus: &Modulus,
    x: &[Vector; ROOM],
    sums: &Sums<N>,
) -> [Vector; ROOM] {
    let mut columns = [([0; 4], 0u8, 0u8); N];
    for (n, (from, added, subtracted)) in columns.iter_mut().enumerate() {
        for (k, terms) in sums.0.iter().enumerate() {
            from[k] = usize::from(terms[n].unsigned_abs().saturating_sub(1));
            *added |= if terms[n] > 0 { 3 << (2 * k) } else { 0 };
            *subtracted |= if terms[n] < 0 { 3 << (2 * k) } else { 0 };
        }
    }
    limbwise(modulus, |index| {
        let mut sum = _mm512_setzero_si512();
        for &(from, added, subtracted) in &columns {
            let term = _mm512_maskz_permutexvar_epi64(added | subtracted, lanes_of(from), x[index]);
            sum = _mm512_add_epi64(
                sum,
                _mm512_mask_sub_epi64(term, subtracted, multiple(modulus, index, 0), term),
            );
        }
        sum
    })
}

/// Exchanges a and b.
#[inline]
#[target_feature(enable = "avx512f")]
fn flip(x: Vector) -> Vector {
    _mm512_shuffle_epi32::<0b0100_1110>(x)
}

impl<F: FixedPrime, const ROOM: usize> Ifma<F, ROOM> {
    vectorised! {
        fn with_carries(&self as modulus, x: &[Vector; ROOM]) -> [Vector; ROOM] {
            carried(modulus, |n| x[n])
        }
    }
}

impl<F: FixedPrime, const ROOM: usize> Quads for Ifma<F, ROOM> {
    type Base = F;
    type Quad = [Vector; ROOM];
    /// (c, c) and (8p − d, d), for c + d·t.
    type Factor = [[Vector; ROOM]; 2];

    fn field(&self) -> &Arc<Quadratic<F>> {
        &self.field
    }

    fn load(&self, x: &[Fp2<F>; 4]) -> [Vector; ROOM] {
        let mut lanes = [[0u64; 8]; ROOM];
        for (index, lanes) in lanes.iter_mut().enumerate().take(self.modulus.length) {
            lanes
                .iter_mut()
                .zip(x.as_flattened())
                .for_each(|(lane, c)| *lane = limb(F::words(c), index));
        }
        // SAFETY: any eight words make a vector.
        lanes.map(|lanes| unsafe { std::mem::transmute::<[u64; 8], Vector>(lanes) })
    }

    fn store(&self, x: &[Vector; ROOM]) -> [Fp2<F>; 4] {
        // SAFETY: a vector is eight words.
        let limbs = self
            .with_carries(x)
            .map(|limb| unsafe { std::mem::transmute::<Vector, [u64; 8]>(limb) });
        let element = |lane: usize| {
            let mut words = [[0; ROOM]; 2];
            let words = words.as_flattened_mut();
            for (index, limb) in limbs[..self.modulus.length].iter().enumerate() {
                let bit = index * LIMB_BITS as usize;
                let shifted = u128::from(limb[lane] & LIMB_MASK) << (bit % 64);
                words[bit / 64] |= shifted as u64;
                words[bit / 64 + 1] |= (shifted >> 64) as u64;
            }
            self.field.base.element_of_words(&words[..=self.field.base.prime().as_limbs().len()])
        };
        [0, 2, 4, 6].map(|lane| [element(lane), element(lane + 1)])
    }

    #[inline(always)]
    fn inside<T>(&self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn run<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: a `Modulus` exists only on a processor with these features.
        unsafe { run(work) }
    }

    #[inline(always)]
    fn sums<const N: usize>(&self, x: &[Vector; ROOM], sums: &Sums<N>) -> [Vector; ROOM] {
        // SAFETY: a `Modulus` exists only on a processor with AVX-512F.
        unsafe { signed_sums(&self.modulus, x, sums) }
    }

    vectorised! {
        fn prepare(&self as modulus, x: &[Vector; ROOM]) -> [[Vector; ROOM]; 2] {
            let second = |n: usize| {
                let d = _mm512_unpackhi_epi64(x[n], x[n]);
                _mm512_mask_sub_epi64(d, FIRST_PARTS, multiple(modulus, n, 2), d)
            };
            [carried(modulus, |n| _mm512_unpacklo_epi64(x[n], x[n])), carried(modulus, second)]
        }

        fn scale(&self as modulus, x: &[Vector; ROOM], y: &[[Vector; ROOM]; 2]) -> [Vector; ROOM] {
            let x: [_; ROOM] = carried(modulus, |n| x[n]);
            let flipped: [_; ROOM] = limbwise(modulus, |n| flip(x[n]));
            let mut product = [_mm512_setzero_si512(); ROOM];
            // SAFETY: the kernel needs just this function's features.
            unsafe { (modulus.sum_of_products)(modulus, [[&x, &y[0]], [&flipped, &y[1]]], &mut product) };
            product
        }

        fn sqr(&self as modulus, x: &[Vector; ROOM]) -> [Vector; ROOM] {
            let first = |n: usize| _mm512_add_epi64(flip(x[n]), _mm512_unpacklo_epi64(x[n], x[n]));
            let second = |n: usize| {
                let complement = _mm512_sub_epi64(multiple(modulus, n, 2), flip(x[n]));
                _mm512_mask_add_epi64(x[n], FIRST_PARTS, x[n], complement)
            };
            let factors: [[_; ROOM]; 2] = [carried(modulus, first), carried(modulus, second)];
            let mut product = [_mm512_setzero_si512(); ROOM];
            // SAFETY: the kernel needs just this function's features.
            unsafe { (modulus.product)(modulus, [[&factors[0], &factors[1]]], &mut product) };
            product
        }

        fn add(&self as modulus, x: &[Vector; ROOM], y: &[Vector; ROOM]) -> [Vector; ROOM] {
            limbwise(modulus, |n| _mm512_add_epi64(x[n], y[n]))
        }

        fn sub(&self as modulus, x: &[Vector; ROOM], y: &[Vector; ROOM]) -> [Vector; ROOM] {
            limbwise(modulus, |n| _mm512_sub_epi64(_mm512_add_epi64(x[n], multiple(modulus, n, 0)), y[n]))
        }

        fn hadamard(&self as modulus, x: &[Vector; ROOM]) -> [Vector; ROOM] {
            // Each coordinate but the first subtracts two terms, which 4p makes up for.
            limbwise(modulus, |n| {
                let butterfly = |x, partner, odd| _mm512_mask_sub_epi64(_mm512_add_epi64(x, partner), odd, partner, x);
                let y = butterfly(x[n], _mm512_shuffle_i64x2::<0b1011_0001>(x[n], x[n]), ODD_COORDINATES[0]);
                let z = butterfly(y, _mm512_shuffle_i64x2::<0b0100_1110>(y, y), ODD_COORDINATES[1]);
                _mm512_mask_add_epi64(z, ODD_COORDINATES[0] | ODD_COORDINATES[1], z, multiple(modulus, n, 1))
            })
        }

        fn select(&self as modulus, x: &[Vector; ROOM], y: &[Vector; ROOM], from: [usize; 4]) -> [Vector; ROOM] {
            let lanes = lanes_of(from);
            limbwise(modulus, |n| _mm512_permutex2var_epi64(x[n], lanes, y[n]))
        }
    }
}
