//! Eight residues modulo one odd m just below a power of 2: 2²⁸ in AVX2, and 2⁵⁰ in IFMA.
//!
//! A residue is *short* if it is below that power, give or take a thousandth. Any sum of three short ones is
//! then a valid factor, and [`max_terms`] products of short ones can be reduced at once.

use crate::arith::lanes::{Vector, Word};

/// In AVX2 such a sum and the reduction's multiple of m stay below 2⁶³. IFMA has room for twenty times as many.
pub const fn max_terms<V: Vector>() -> usize {
    if V::Word::BITS == 32 { 96 } else { 2000 }
}

pub const fn modulus_bits<V: Vector>() -> u32 {
    if V::Word::BITS == 32 { 28 } else { 50 }
}

#[derive(Clone, Copy)]
pub struct Modulus<V: Vector> {
    pub m: V::Word,
    /// −1/m modulo the radix, which is 2 to the bits of a factor.
    pub minus_inverse: V::Word,
}

/// A [`Modulus`] in registers.
#[derive(Clone, Copy)]
pub struct Ready<V: Vector> {
    m: V,
    factors: [V::Factor; 2],
}

impl<V: Vector> Modulus<V> {
    #[inline(always)]
    pub fn ready(self) -> Ready<V> {
        Ready {
            m: V::splat(self.m.into()),
            factors: [V::splat_factor(self.m), V::splat_factor(self.minus_inverse)],
        }
    }
}

impl<V: Vector> Ready<V> {
    /// A short residue of any word that is not negative. The power of 2 is its own excess over m.
    #[inline(always)]
    pub fn shorten(self, x: V) -> V {
        let power = 1 << modulus_bits::<V>();
        x.and(V::splat(power - 1))
            .add_product(x.shift_right(modulus_bits::<V>()), V::splat(power).sub(self.m))
    }

    /// x − y + 2m, for a short y.
    #[inline(always)]
    pub fn sub(self, x: V, y: V) -> V {
        x.add(self.m.add(self.m)).sub(y)
    }

    /// A short residue of the sum over the radix, by Montgomery's reduction.
    #[inline(always)]
    pub fn reduce(self, sum: V::Sum) -> V {
        let [m, minus_inverse] = self.factors;
        self.shorten(V::reduce_by_radix(sum, m, minus_inverse))
    }
}
