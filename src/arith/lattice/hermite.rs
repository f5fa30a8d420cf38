//! The Hermite normal form of a sublattice of Z⁴.

use rug::ops::DivRounding;
use rug::{Assign, Integer};

use crate::arith::integer::common_divisor;

pub type Row = [Integer; 4];

/// Row i ends at column i with a positive pivot, and the entries below a pivot are in [0, pivot).
/// A lattice has exactly one such basis.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Hermite([Row; 4]);

/// For an `other` that ends at this column.
fn subtract_multiple(row: &mut Row, factor: &Integer, other: &Row, column: usize) {
    row.iter_mut().zip(&other[..=column]).for_each(|(x, y)| *x -= factor * y);
}

/// Takes one entry of a row into [0, pivot), by the row that ends with that pivot.
fn reduce(row: &mut Row, pivot_row: &Row, column: usize, quotient: &mut Integer) {
    let (entry, pivot) = (&row[column], &pivot_row[column]);
    if !pivot.is_zero() && (entry.is_negative() || entry >= pivot) {
        quotient.assign(entry.div_floor(pivot));
        subtract_multiple(row, quotient, pivot_row, column);
    }
}

/// For two rows that end at this column, makes the first end with their gcd, and the second with 0.
fn merge(row: &mut Row, new: &mut Row, column: usize, room: &mut Integer) {
    let (gcd, u, v) =
        <(Integer, Integer, Integer)>::from(row[column].extended_gcd_ref(&new[column]));
    let x = std::mem::take(&mut row[column]).div_exact(&gcd);
    let y = std::mem::take(&mut new[column]).div_exact(&gcd);
    for (old, new) in row.iter_mut().zip(new).take(column) {
        room.assign(&u * &*old);
        *room += &v * &*new;
        *new *= &x;
        *new -= &y * &*old;
        std::mem::swap(old, room);
    }
    row[column] = gcd;
}

impl Hermite {
    /// The span of `generators`, or its rank if that is below 4.
    pub fn new(generators: impl IntoIterator<Item = Row>) -> Result<Self, usize> {
        let mut form = Self(Default::default());
        let mut room = Integer::new();
        for generator in generators {
            form.insert(generator, &mut room);
        }
        match (0..4).filter(|&i| !form.0[i][i].is_zero()).count() {
            4 => Ok(form),
            rank => Err(rank),
        }
    }

    /// A generator that the rows already span takes no gcd, and changes nothing.
    fn insert(&mut self, mut new: Row, room: &mut Integer) {
        let mut has_changed = false;
        for (i, row) in self.0.iter_mut().enumerate().rev() {
            reduce(&mut new, row, i, room);
            if new[i].is_zero() {
                continue;
            }
            has_changed = true;
            if row[i].is_zero() {
                *row = if new[i].is_negative() { new.map(|x| -x) } else { new };
                break;
            }
            merge(row, &mut new, i, room);
        }
        if has_changed {
            self.normalise(room);
        }
    }

    fn normalise(&mut self, room: &mut Integer) {
        for i in 1..4 {
            let (earlier, rest) = self.0.split_at_mut(i);
            for (k, pivot_row) in earlier.iter().enumerate().rev() {
                reduce(&mut rest[0], pivot_row, k, room);
            }
        }
    }

    pub fn rows(&self) -> &[Row; 4] {
        &self.0
    }

    /// The index in Z⁴.
    pub fn determinant(&self) -> Integer {
        (0..4).map(|i| &self.0[i][i]).product()
    }

    /// The coordinates of a vector in the rows, if it lies in the lattice.
    pub fn coordinates(&self, mut vector: Row) -> Option<Row> {
        for (i, row) in self.0.iter().enumerate().rev() {
            if !vector[i].is_divisible(&row[i]) {
                return None;
            }
            // Coordinate i takes the place of the entry that it clears.
            let (earlier, rest) = vector.split_at_mut(i);
            rest[0].div_exact_mut(&row[i]);
            earlier.iter_mut().zip(row).for_each(|(x, y)| *x -= &rest[0] * y);
        }
        Some(vector)
    }

    /// Divides by the gcd of `n` and all entries, and returns what is left of `n`.
    pub fn cancel(&mut self, n: Integer) -> Integer {
        let gcd = common_divisor(n.clone(), self.0.iter().flatten().rev());
        if gcd != 1 {
            self.0.iter_mut().flatten().for_each(|x| x.div_exact_mut(&gcd));
        }
        n.div_exact(&gcd)
    }
}
