//! Reduction of ternary forms with long entries, in the manner of Lehmer's gcd.
//!
//! The leading bits of the entries decide the next few dozen steps. Those are taken on machine integers, and
//! applied to the whole entries at once.

use rug::{Assign, Integer};

use super::{Basis, Ternary};

/// So many leading bits are kept. A change of basis then has at most half as many.
const LEADING_BITS: u32 = 120;

/// Truncation moves each entry by less than 1, so adding this to the diagonal keeps the form definite.
const PADDING: i128 = 3;

/// The entries that determine a symmetric matrix.
const UPPER_ENTRIES: [(usize, usize); 6] = [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)];

/// Sets `sum` to Σ wₖ·xₖ, in the room that it has.
fn set_combination(sum: &mut Integer, weights: &[i128; 3], terms: [&Integer; 3]) {
    sum.assign(terms[0] * weights[0] as i64);
    *sum += terms[1] * weights[1] as i64;
    *sum += terms[2] * weights[2] as i64;
}

/// Sets `product` to change·rows.
fn set_product<const N: usize>(
    product: &mut Basis<Integer, N>,
    change: &Basis<i128, 3>,
    rows: &Basis<Integer, N>,
) {
    for (row, weights) in product.iter_mut().zip(change) {
        for (n, entry) in row.iter_mut().enumerate() {
            set_combination(entry, weights, rows.each_ref().map(|row| &row[n]));
        }
    }
}

impl Ternary<Integer> {
    fn trace(&self) -> Integer {
        Integer::from(&self.0[0][0] + &self.0[1][1]) + &self.0[2][2]
    }

    /// The change of basis that reduces what is left of the entries without their last bits.
    fn rough_change(&self, shift: u32, room: &mut Integer) -> Basis<i128, 3> {
        let mut rough = Ternary([[0; 3]; 3]);
        for (m, n) in UPPER_ENTRIES {
            room.assign(&self.0[m][n] >> shift);
            rough.0[m][n] = room.to_i128_wrapping() + if m == n { PADDING } else { 0 };
            rough.0[n][m] = rough.0[m][n];
        }
        let mut change = Ternary::identity();
        rough.reduce(&mut change);
        change
    }

    /// Like [`Self::reduce`], and much faster on long entries.
    pub fn reduce_long<const N: usize>(&mut self, basis: &mut Basis<Integer, N>) {
        let mut room = Integer::new();
        let mut half: Basis<Integer, 3> = Default::default();
        let mut next = Ternary::<Integer>(Default::default());
        let mut next_basis = std::array::from_fn(|_| std::array::from_fn(|_| Integer::new()));
        let mut trace = self.trace();
        while let Some(shift @ 1..) = trace.significant_bits().checked_sub(LEADING_BITS) {
            // The form G becomes U·G·Uᵀ.
            let change = self.rough_change(shift, &mut room);
            set_product(&mut half, &change, &self.0);
            for (m, n) in UPPER_ENTRIES {
                set_combination(&mut room, &change[n], half[m].each_ref());
                next.0[m][n].assign(&room);
                next.0[n][m].assign(&room);
            }
            if next.trace() * 2u32 < trace {
                set_product(&mut next_basis, &change, basis);
                std::mem::swap(self, &mut next);
                std::mem::swap(basis, &mut next_basis);
            } else if !self.reduce_once(basis) {
                // The leading bits saw nothing of the shorter vectors, and whole steps find nothing either.
                return;
            }
            trace = self.trace();
        }
        self.reduce(basis);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn it_finds_the_same_minima_and_keeps_the_basis_in_step() {
        let mut random = Random::new(15);
        for bits in [[10, 10, 10], [100, 100, 100], [3, 300, 300], [1, 2, 900], [70, 200, 500u32]] {
            let diagonal = bits.map(|n| random.below(&(Integer::from(1) << n)) + 1u32);
            let entry = |m: usize, n: usize| diagonal[m].clone() * u8::from(m == n);
            let mut form = Ternary([0, 1, 2].map(|m| [0, 1, 2].map(|n| entry(m, n))));
            for step in 0..30 {
                form.shear::<0>(
                    &mut Default::default(),
                    step % 3,
                    random.below(&5000.into()),
                    (step + 1) % 3,
                );
            }
            let (mut reduced, mut basis, mut expected) =
                (form.clone(), Ternary::identity(), diagonal.clone());
            reduced.reduce_long(&mut basis);
            expected.sort();
            assert_eq!(reduced.diagonal(), expected);
            assert_eq!(basis.each_ref().map(|x| form.norm(x)), expected);
        }
    }
}
