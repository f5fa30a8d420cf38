//! Elements, and the arithmetic that does not depend on the algebra.

use std::fmt;
use std::ops::{Add, Sub};

use rug::{Integer, Rational};

use crate::arith::lattice::Row;
use crate::arith::poly::linear_combination;

/// Rational coordinates in 1, i, j, k. It prints as `1/2 + 3*i - k`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Quaternion([Rational; 4]);

impl Quaternion {
    /// The element with these coordinates.
    pub fn new(coordinates: [impl Into<Rational>; 4]) -> Self {
        Self(coordinates.map(Into::into))
    }

    pub(crate) fn scalar(x: impl Into<Rational>) -> Self {
        Self([x.into(), Rational::new(), Rational::new(), Rational::new()])
    }

    pub(crate) fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().fold(Self::default(), |sum, term| &sum + &term)
    }

    /// 1, i, j or k.
    pub(crate) fn axis(index: usize) -> Self {
        Self::new([0, 1, 2, 3].map(|n| u8::from(n == index)))
    }

    pub(crate) fn over(numerators: Row, denominator: &Integer) -> Self {
        Self(numerators.map(|n| Rational::from((n, denominator))))
    }

    /// The coordinates in 1, i, j, k.
    pub fn coordinates(&self) -> &[Rational; 4] {
        &self.0
    }

    /// The reduced trace.
    pub fn trace(&self) -> Rational {
        self.0[0].clone() * 2
    }

    /// The conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let [t, x, y, z] = self.0.clone();
        Self([t, -x, -y, -z])
    }

    /// The multiple by a rational number.
    #[must_use]
    pub fn scaled(&self, factor: impl Into<Rational>) -> Self {
        let factor = factor.into();
        Self(self.0.clone().map(|x| x * &factor))
    }

    /// The least positive integer that clears the coordinates' denominators.
    pub(crate) fn denominator(&self) -> Integer {
        self.0.iter().fold(Integer::from(1), |lcm, x| {
            if lcm == *x.denom() { lcm } else { lcm.lcm(x.denom()) }
        })
    }

    /// The coordinates times a multiple of the denominator.
    pub(crate) fn numerators(&self, denominator: &Integer) -> Row {
        self.0.each_ref().map(|x| Integer::from(x.numer() * denominator).div_exact(x.denom()))
    }
}

impl Add for &Quaternion {
    type Output = Quaternion;

    fn add(self, other: Self) -> Quaternion {
        Quaternion(std::array::from_fn(|n| (&self.0[n] + &other.0[n]).into()))
    }
}

impl Sub for &Quaternion {
    type Output = Quaternion;

    fn sub(self, other: Self) -> Quaternion {
        Quaternion(std::array::from_fn(|n| (&self.0[n] - &other.0[n]).into()))
    }
}

impl fmt::Display for Quaternion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&linear_combination(self.0.iter().zip(["", "i", "j", "k"])))
    }
}
