//! Montgomery's reduction in every lane.
//!
//! A round adds the multiple m·p that clears the lowest column. If p + 1 has zero limbs at its low end, then m is
//! that column's own limb, and m·p = m·(p + 1) − m takes only as many products as p + 1 has other limbs.

use rug::Integer;

use super::limbs::{ADD, limb, product, unrolled};
use super::{LANES, Vector, Word};
use crate::arith::field::word_inverse;

pub struct Modulus<V: Vector> {
    pub limb_bits: u32,
    /// The zero limbs of p + 1 that are skipped.
    pub zeros: usize,
    /// The limbs of p + 1 above those, or if there are none, the limbs of p.
    pub limbs: Vec<V::Word>,
    /// The same in every lane.
    vectors: Vec<V>,
    /// −1/p modulo the size of a limb.
    minus_inverse: V::Word,
}

impl<V: Vector> Modulus<V> {
    /// With `length` limbs, none of them skipped.
    pub fn dense(p: &Integer, limb_bits: u32, length: usize) -> Self {
        Self::new(p, limb_bits, 0, p, length)
    }

    /// With as few limbs as the shape of p allows.
    pub fn sparse(p: &Integer, limb_bits: u32) -> Self {
        let successor = p.clone() + 1u32;
        let zeros = (successor.find_one(0).expect("it is not 0") / limb_bits) as usize;
        let length = successor.significant_bits().div_ceil(limb_bits) as usize;
        Self::new(p, limb_bits, zeros, if zeros == 0 { p } else { &successor }, length)
    }

    /// For [`Self::reduce_unrolled`], which skips all of these limbs but one or two, or about half. There is none if
    /// p + 1 has fewer zeros.
    pub fn unrolled(p: &Integer, limb_bits: u32, length: usize) -> Option<Self> {
        let successor = p.clone() + 1u32;
        let is_divisor = |&zeros: &usize| successor.is_divisible_2pow(zeros as u32 * limb_bits);
        let zeros = skipped(length).into_iter().find(is_divisor)?;
        Some(Self::new(p, limb_bits, zeros, &successor, length))
    }

    fn new(p: &Integer, limb_bits: u32, zeros: usize, number: &Integer, length: usize) -> Self {
        let minus_inverse = word_inverse(p.to_u64_wrapping()).wrapping_neg();
        let limb = |words, index| V::Word::of(limb(words, index, limb_bits));
        let limbs: Vec<_> = (zeros..length).map(|index| limb(number.as_limbs(), index)).collect();
        let vectors = limbs.iter().map(|&limb| V::load(&[limb; LANES])).collect();
        Self { limb_bits, zeros, limbs, vectors, minus_inverse: limb(&[minus_inverse], 0) }
    }

    /// Whether a column has room for so many products of two limbs, beside those of the reduction and a carry.
    pub fn has_room_for(&self, products: usize) -> bool {
        products + self.limbs.len() < 1 << (V::SUM_BITS - 2 * self.limb_bits)
    }

    /// Writes the carried (t + m·p)/R, which is below t/R + p, where t is the columns and R has a limb for each column
    /// that `out` has not. The result must fit `out`, which has at least the limbs of p.
    #[inline(always)]
    pub fn reduce(&self, columns: &mut [V::Sum], out: &mut [V]) {
        match (self.zeros, self.limbs.len()) {
            (0, length) => self.reduce_dense(length, columns, out),
            (zeros, 1) => self.reduce_by_one_limb(zeros, columns, out),
            _ => self.reduce_sparse(columns, out),
        }
    }

    /// The same with no loop, for the 2N columns of a product and a modulus that is [made for it](Self::unrolled).
    #[inline(always)]
    pub fn reduce_unrolled<const N: usize>(&self, columns: &mut [V::Sum], out: &mut [V]) {
        let [most, fewer, fewest] = const { skipped(N) };
        match self.zeros {
            zeros if zeros == most => self.reduce_skipping::<N>(most, columns, out),
            zeros if zeros == fewer => self.reduce_skipping::<N>(fewer, columns, out),
            _ => self.reduce_skipping::<N>(fewest, columns, out),
        }
    }

    #[inline(always)]
    fn reduce_skipping<const N: usize>(&self, zeros: usize, columns: &mut [V::Sum], out: &mut [V]) {
        let (bits, limbs) = (self.limb_bits, &self.vectors[..N - zeros]);
        let mut carry = V::empty_sum();
        unrolled!(round < N => {
            let multiple;
            (multiple, carry) = V::split(V::add_sums(columns[round], carry), bits);
            for (column, limb) in columns[round + zeros..].iter_mut().zip(limbs) {
                *column = V::mul_add(*column, multiple, limb.factor());
            }
        });
        carried(&columns[N..], carry, &mut out[..N], bits);
    }

    /// For a dense modulus of this length. The loops are unrolled if that is a small constant.
    #[inline(always)]
    pub fn reduce_dense(&self, length: usize, columns: &mut [V::Sum], out: &mut [V]) {
        let (bits, limbs) = (self.limb_bits, &self.limbs[..length]);
        let minus_inverse = V::splat_factor(self.minus_inverse);
        let rounds = columns.len() - out.len();
        let mut carry = V::empty_sum();
        for round in 0..rounds {
            let column = V::add_sums(columns[round], carry);
            let multiple = V::low_product(column, minus_inverse, bits);
            carry = V::split(V::mul_add(column, multiple, V::splat_factor(limbs[0])), bits).1;
            for (column, &limb) in columns[round + 1..round + length].iter_mut().zip(&limbs[1..]) {
                *column = V::mul_add(*column, multiple, V::splat_factor(limb));
            }
        }
        carried(&columns[rounds..], carry, out, bits);
    }

    /// For a p + 1 of one limb above so many zeros.
    #[inline(always)]
    fn reduce_by_one_limb(&self, zeros: usize, columns: &mut [V::Sum], out: &mut [V]) {
        let (bits, limb) = (self.limb_bits, V::splat_factor(self.limbs[0]));
        let rounds = columns.len() - out.len();
        let mut carry = V::empty_sum();
        let cells = std::cell::Cell::from_mut(&mut *columns).as_slice_of_cells();
        for (column, target) in cells[..rounds].iter().zip(&cells[zeros..]) {
            let multiple;
            (multiple, carry) = V::split(V::add_sums(column.get(), carry), bits);
            target.set(V::mul_add(target.get(), multiple, limb));
        }
        carried(&columns[rounds..], carry, out, bits);
    }

    /// No multiple reaches the next columns, up to the number of zeros. So their rounds together are one product.
    #[inline(always)]
    fn reduce_sparse(&self, columns: &mut [V::Sum], out: &mut [V]) {
        let Self { limb_bits: bits, zeros, .. } = *self;
        let rounds = columns.len() - out.len();
        let mut carry = V::empty_sum();
        let mut first = 0;
        while first < rounds {
            let (cleared, above) = columns[first..].split_at_mut(zeros);
            let multiples = &mut out[..zeros.min(rounds - first)];
            carry = carried(cleared, carry, multiples, bits);
            product::<V, ADD>(above, &self.vectors, multiples);
            first += zeros;
        }
        carried(&columns[rounds..], carry, out, bits);
    }
}

/// How many of at least three limbs an unrolled reduction may skip.
const fn skipped(length: usize) -> [usize; 3] {
    [length.saturating_sub(1), length.saturating_sub(2), length.saturating_sub(1) / 2]
}

/// Writes the limbs of the first columns, and returns the carry past them.
#[inline(always)]
fn carried<V: Vector>(columns: &[V::Sum], mut carry: V::Sum, out: &mut [V], bits: u32) -> V::Sum {
    for (out, &column) in out.iter_mut().zip(columns) {
        let limb;
        (limb, carry) = V::split(V::add_sums(column, carry), bits);
        *out = V::narrow(limb);
    }
    carry
}
