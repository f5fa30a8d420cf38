//! A fixed matrix of words, which both conversions apply to a column of vectors.

use crate::arith::lanes::Vector;

/// So many rows share each load of a vector. Their sums fill ten of the sixteen registers of AVX2.
const BAND: usize = 5;

pub struct Matrix<V: Vector> {
    /// For each band of rows: how many it has, and its entries column by column.
    bands: Vec<(usize, Vec<V::Word>)>,
}

impl<V: Vector> Matrix<V> {
    pub fn new(rows: &[Vec<V::Word>]) -> Self {
        let band = |rows: &[Vec<V::Word>]| {
            let column = |n| rows.iter().map(move |row| row[n]);
            (rows.len(), (0..rows[0].len()).flat_map(column).collect())
        };
        Self { bands: rows.chunks(BAND).map(band).collect() }
    }

    /// Hands each row's index and its sum to an `#[inline(always)]` closure.
    #[inline(always)]
    pub fn apply(&self, column: &[V], mut take: impl FnMut(usize, V::Sum)) {
        for (index, (rows, entries)) in self.bands.iter().enumerate() {
            let first = BAND * index;
            match rows {
                1 => apply_band::<V, 1>(entries, column, first, &mut take),
                2 => apply_band::<V, 2>(entries, column, first, &mut take),
                3 => apply_band::<V, 3>(entries, column, first, &mut take),
                4 => apply_band::<V, 4>(entries, column, first, &mut take),
                _ => apply_band::<V, BAND>(entries, column, first, &mut take),
            }
        }
    }
}

#[inline(always)]
fn apply_band<V: Vector, const ROWS: usize>(
    entries: &[V::Word],
    column: &[V],
    first: usize,
    take: &mut impl FnMut(usize, V::Sum),
) {
    let mut sums = [V::empty_sum(); ROWS];
    for (entries, x) in entries.as_chunks::<ROWS>().0.iter().zip(column) {
        for row in 0..ROWS {
            sums[row] = V::mul_add(sums[row], V::splat_factor(entries[row]), x.factor());
        }
    }
    for (row, &sum) in sums.iter().enumerate() {
        take(first.wrapping_add(row), sum);
    }
}
