//! Positive definite ternary quadratic forms and their Minkowski reduction.

use std::ops::{Add, Mul, Neg, Sub};

use rug::Integer;
use rug::ops::DivRounding;

/// Integers: big ones for any input, and machine ones for walks that visit millions of lattices.
pub trait Scalar:
    Clone
    + Default
    + Ord
    + From<i32>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
    + DivRounding<Output = Self>
{
    /// self += x·y.
    #[inline(always)]
    fn add_product(&mut self, x: &Self, y: &Self) {
        *self = self.clone() + x.clone() * y.clone();
    }
}

impl Scalar for i64 {}
impl Scalar for i128 {}

impl Scalar for Integer {
    fn add_product(&mut self, x: &Self, y: &Self) {
        *self += x * y;
    }
}

/// Three vectors in any coordinates, which follow the changes of basis of a form.
pub type Basis<T, const N: usize> = [[T; N]; 3];

/// The Gram matrix, with the norms of the basis vectors on its diagonal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ternary<T>(pub [[T; 3]; 3]);

impl<T: Scalar> Ternary<T> {
    /// The basis in its own coordinates.
    pub fn identity() -> Basis<T, 3> {
        std::array::from_fn(|i| std::array::from_fn(|k| T::from((i == k).into())))
    }

    #[inline(always)]
    fn at(&self, i: usize, k: usize) -> T {
        self.0[i][k].clone()
    }

    /// The successive minima, once the form is reduced.
    #[inline(always)]
    pub fn diagonal(&self) -> [T; 3] {
        [0, 1, 2].map(|i| self.at(i, i))
    }

    /// The determinant of the first two vectors.
    pub fn minor(&self) -> T {
        self.at(0, 0) * self.at(1, 1) - self.at(0, 1) * self.at(0, 1)
    }

    pub fn determinant(&self) -> T {
        let cofactor = |i, k| self.at(1, i) * self.at(2, k) - self.at(1, k) * self.at(2, i);
        self.at(0, 0) * cofactor(1, 2) - self.at(0, 1) * cofactor(0, 2)
            + self.at(0, 2) * cofactor(0, 1)
    }

    pub fn adjugate(&self) -> [[T; 3]; 3] {
        let cofactor = |i: usize, k: usize| {
            let ([a, b], [c, d]) = ([1, 2].map(|n| (i + n) % 3), [1, 2].map(|n| (k + n) % 3));
            self.at(a, c) * self.at(b, d) - self.at(a, d) * self.at(b, c)
        };
        [0, 1, 2].map(|i| [0, 1, 2].map(|k| cofactor(i, k)))
    }

    pub fn inner(&self, u: &[T; 3], v: &[T; 3]) -> T {
        let row = |i| (0..3).fold(T::from(0), |sum, k| sum + self.at(i, k) * v[k].clone());
        (0..3).fold(T::from(0), |sum, i| sum + row(i) * u[i].clone())
    }

    pub fn norm(&self, v: &[T; 3]) -> T {
        self.inner(v, v)
    }

    /// Adds c times vector k to vector i.
    #[inline(always)]
    pub fn shear<const N: usize>(&mut self, basis: &mut Basis<T, N>, i: usize, c: T, k: usize) {
        let other = 3 - i - k;
        let [mut norm, mut inner, mut outer] =
            [i, k, other].map(|n| std::mem::take(&mut self.0[i][n]));
        // The norm gains c times the old inner product and c times the new one.
        norm.add_product(&c, &inner);
        inner.add_product(&c, &self.0[k][k]);
        norm.add_product(&c, &inner);
        outer.add_product(&c, &self.0[k][other]);
        self.0[k][i].clone_from(&inner);
        self.0[other][i].clone_from(&outer);
        (self.0[i][i], self.0[i][k], self.0[i][other]) = (norm, inner, outer);
        let [vector, added] = basis.get_disjoint_mut([i, k]).expect("they are two of the three");
        vector.iter_mut().zip(added).for_each(|(x, y)| x.add_product(&c, y));
    }

    /// Multiplies vector i by c.
    #[inline(always)]
    pub fn stretch<const N: usize>(&mut self, basis: &mut Basis<T, N>, i: usize, c: i32) {
        for k in 0..3 {
            self.0[i][k] = self.at(i, k) * c.into();
            self.0[k][i] = self.at(k, i) * c.into();
        }
        basis[i].iter_mut().for_each(|x| *x = x.clone() * c.into());
    }

    #[inline(always)]
    fn order<const N: usize>(&mut self, basis: &mut Basis<T, N>, i: usize, k: usize) {
        if self.0[k][k] < self.0[i][i] {
            self.0.swap(i, k);
            self.0.iter_mut().for_each(|row| row.swap(i, k));
            basis.swap(i, k);
        }
    }

    /// Shortens vector i by a multiple of vector k, if any does that.
    #[inline(always)]
    fn shorten<const N: usize>(&mut self, basis: &mut Basis<T, N>, i: usize, k: usize) -> bool {
        let (twice, norm) = (self.at(i, k) + self.at(i, k), self.at(k, k));
        let (size, sign) = if twice < 0.into() { (-twice, 1) } else { (twice, -1) };
        if size <= norm {
            return false;
        }
        // The multiple is nearly always ±1, and division is slow.
        let (excess, step) = (size - norm.clone(), norm.clone() + norm);
        let more = if excess <= step { 0.into() } else { excess.div_floor(step) };
        self.shear(basis, i, (more + 1.into()) * sign.into(), k);
        true
    }

    /// Shortens the third vector by ± the first ± the second, if any of these does that.
    #[inline(always)]
    fn shorten_by_both<const N: usize>(&mut self, basis: &mut Basis<T, N>) -> bool {
        // Only the signs that oppose both inner products can gain.
        let [s, t] = [0, 1].map(|i| T::from(if self.0[i][2] > 0.into() { -1 } else { 1 }));
        let inner =
            s.clone() * (t.clone() * self.at(0, 1) + self.at(0, 2)) + t.clone() * self.at(1, 2);
        let gains = self.at(0, 0) + self.at(1, 1) + inner * 2.into() < 0.into();
        if gains {
            self.shear(basis, 2, s, 0);
            self.shear(basis, 2, t, 1);
        }
        gains
    }

    /// Makes the form Minkowski-reduced: in rank 3, the diagonal is then the successive minima.
    ///
    /// Once the first two vectors are reduced their angle is at least 60°, so each round at least
    /// halves the third one's distance from its best value. No two entries are ever multiplied.
    pub fn reduce<const N: usize>(&mut self, basis: &mut Basis<T, N>) {
        while self.reduce_once(basis) {}
    }

    /// One round of that, and whether it shortened anything.
    #[inline]
    pub fn reduce_once<const N: usize>(&mut self, basis: &mut Basis<T, N>) -> bool {
        self.order(basis, 0, 1);
        self.order(basis, 1, 2);
        self.order(basis, 0, 1);
        self.shorten(basis, 1, 0)
            || (self.shorten(basis, 2, 1) | self.shorten(basis, 2, 0))
            || self.shorten_by_both(basis)
    }

    /// Changes signs so that the first row has no negative entry, nor any row if that can be had.
    pub fn normalise_signs<const N: usize>(&mut self, basis: &mut Basis<T, N>) {
        let zero = T::from(0);
        for i in [1, 2] {
            if self.0[0][i] < zero {
                self.stretch(basis, i, -1);
            }
        }
        if let Some(i) = [1, 2].into_iter().find(|&i| self.0[0][i] == zero && self.0[1][2] < zero) {
            self.stretch(basis, i, -1);
        }
    }
}
