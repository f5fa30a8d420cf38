//! Eight elements of F_p side by side in AVX-512 registers, in Montgomery's form with limbs of 52 bits.
//!
//! IFMA adds the low or the high half of a product of two limbs to a 64-bit lane, and ignores a factor's upper
//! bits. So sums and differences are taken limb by limb, with signs, and carries are passed on only before a
//! product. The radix R is at least 2⁸·p. A sum of products below 2⁸·p² therefore reduces to less than 2p.
//!
//! If p + 1 has zero limbs at its low end, the reduction skips them, as [that on words](crate::arith::field) does.

use std::arch::x86_64::*;

use rug::Integer;

use crate::arith::simd::ifma::{LIMB_BITS, LIMB_MASK, has_ifma};

pub type Vector = __m512i;

const HEADROOM_BITS: u32 = 8;

/// Enough for 4,096 bits. A column of the product then adds up to less than 2⁶¹.
pub const MAX_LIMBS: usize = 79;

/// Up to here the loops are unrolled, and a product's limbs are small enough to be added up without carrying.
pub const UNROLLED_LIMBS: usize = 10;

/// Writes (x₁·y₁ + x₂·y₂ + …)/R, for factors with all their carries passed on.
type Product<const TERMS: usize> = unsafe fn(&Modulus, [[&[Vector]; 2]; TERMS], &mut [Vector]);

/// It exists only on a processor with AVX-512F and IFMA.
pub struct Modulus {
    pub length: usize,
    /// p, or p + 1 if that has zero limbs, and how many limbs it has above those.
    limbs: [u64; MAX_LIMBS],
    high: usize,
    /// −1/p modulo 2⁵².
    minus_inverse: u64,
    /// The limbs of 2p, to keep differences positive.
    pub twice: [u64; MAX_LIMBS],
    pub product: Product<1>,
    pub sum_of_products: Product<2>,
}

/// The limb of a number that starts at this index.
pub fn limb(words: &[u64], index: usize) -> u64 {
    let bit = index * LIMB_BITS as usize;
    let [low, high] = [0, 1].map(|n| u128::from(words.get(bit / 64 + n).copied().unwrap_or(0)));
    ((high << 64 | low) >> (bit % 64)) as u64 & LIMB_MASK
}

fn length_of(p: &Integer) -> usize {
    (p.significant_bits() + HEADROOM_BITS).div_ceil(LIMB_BITS).max(2) as usize
}

impl Modulus {
    pub fn is_supported(p: &Integer) -> bool {
        has_ifma() && length_of(p) <= MAX_LIMBS
    }

    pub fn new(p: &Integer) -> Option<Self> {
        if !Self::is_supported(p) {
            return None;
        }
        let (length, successor) = (length_of(p), p.clone() + 1u32);
        let zeros = (successor.find_one(0)? / LIMB_BITS) as usize;
        let (high, product, sum_of_products) = kernels(length, length - zeros);
        let limbs = |n: &Integer| std::array::from_fn(|index| limb(n.as_limbs(), index));
        Some(Self {
            length,
            limbs: limbs(if high < length { &successor } else { p }),
            high,
            minus_inverse: (-p.clone()).invert(&(Integer::from(1) << LIMB_BITS)).ok()?.to_u64()?,
            twice: limbs(&(p.clone() * 2)),
            product,
            sum_of_products,
        })
    }
}

/// The kernels for the fewest high limbs that are at least so many, and that number.
fn kernels(length: usize, high: usize) -> (usize, Product<1>, Product<2>) {
    macro_rules! table {
        ($($length:literal: $($high:literal)+;)+) => {
            match (length, high) {
                $($(($length, ..=$high) => ($high, multiply::<$length, $high, 1>, multiply::<$length, $high, 2>),)+)+
                _ => (high, multiply::<0, 0, 1>, multiply::<0, 0, 2>),
            }
        };
    }
    table!(2: 2; 3: 2 3; 4: 2 4; 5: 1 2 3; 6: 1 2 4; 7: 1 2; 8: 1 2 5; 9: 2 5 7; 10: 1 2 6;)
}

/// Column by column, each with its step of the reduction. If `LENGTH` is 0, the modulus tells the lengths.
#[target_feature(enable = "avx512f,avx512ifma")]
fn multiply<const LENGTH: usize, const HIGH: usize, const TERMS: usize>(
    modulus: &Modulus,
    mut terms: [[&[Vector]; 2]; TERMS],
    out: &mut [Vector],
) {
    let (length, high) = if LENGTH == 0 { (modulus.length, modulus.high) } else { (LENGTH, HIGH) };
    let (zero, zeros) = (_mm512_setzero_si512(), length - high);
    for [x, y] in &mut terms {
        (*x, *y) = (&x[..length], &y[..length]);
    }
    let out = &mut out[..length];
    let (limbs, splat) = (&modulus.limbs[..length], |limb: u64| _mm512_set1_epi64(limb as i64));
    // Limb k of the result takes the place of multiple k, which no later column needs.
    let (mut from_below, mut carry) = (zero, zero);
    macro_rules! column {
        ($k:expr) => {{
            let k: usize = $k;
            let (first, end) = ((k + 1).saturating_sub(length), (k + 1).min(length));
            // Each product has its own two sums, so that none waits for another.
            let (mut low, mut high) = ([zero; TERMS], [zero; TERMS]);
            low[0] = from_below;
            for n in first..end {
                for (term, [x, y]) in terms.iter().enumerate() {
                    low[term] = _mm512_madd52lo_epu64(low[term], x[n], y[k - n]);
                    high[term] = _mm512_madd52hi_epu64(high[term], x[n], y[k - n]);
                }
            }
            for term in 1..TERMS {
                low[0] = _mm512_add_epi64(low[0], low[term]);
                high[0] = _mm512_add_epi64(high[0], high[term]);
            }
            let (mut low, mut high) = (low[0], high[0]);
            for n in first..end.min((k + 1).saturating_sub(zeros.max(1))) {
                low = _mm512_madd52lo_epu64(low, out[n], splat(limbs[k - n]));
                high = _mm512_madd52hi_epu64(high, out[n], splat(limbs[k - n]));
            }
            low = if k <= length || LENGTH == 0 { _mm512_add_epi64(low, carry) } else { low };
            if k < length && zeros == 0 {
                out[k] = _mm512_madd52lo_epu64(zero, low, splat(modulus.minus_inverse));
                low = _mm512_madd52lo_epu64(low, out[k], splat(limbs[0]));
                high = _mm512_madd52hi_epu64(high, out[k], splat(limbs[0]));
            } else if k < length {
                out[k] = low;
            } else {
                out[k - length] =
                    if LENGTH == 0 { _mm512_and_si512(low, splat(LIMB_MASK)) } else { low };
            }
            (from_below, carry) = (high, _mm512_srli_epi64::<LIMB_BITS>(low));
        }};
    }
    macro_rules! columns {
        ($($k:literal)+) => {$(if const { $k < 2 * LENGTH } { column!($k) })+};
    }
    const { assert!(LENGTH <= UNROLLED_LIMBS) };
    columns!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
    if LENGTH == 0 {
        for k in 0..2 * length {
            column!(k);
        }
    }
    let _ = (from_below, carry);
}
