//! Points as callers give them: whole, or by x alone.

use std::fmt;

use rug::Integer;

use super::weierstrass::{Abscissa, Affine, Weierstrass};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::poly::in_variable;
use crate::arith::random::Random;

/// A point over F_{p²}: the neutral element, a pair (x, y), or an x alone.
///
/// A coordinate \[u, v\] is u + v·t, with the t of [`Fp2Element`](crate::Fp2Element). It is read modulo p, and
/// results are in [0, p). An x alone stands for a point up to sign, of the curve or of its twist, and its
/// images are again x alone or neutral.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    x: Option<[Integer; 2]>,
    y: Option<[Integer; 2]>,
}

impl Point {
    /// The point at infinity.
    pub fn neutral() -> Self {
        Self { x: None, y: None }
    }

    /// The point (x, y).
    pub fn new(x: [impl Into<Integer>; 2], y: [impl Into<Integer>; 2]) -> Self {
        Self { y: Some(y.map(Into::into)), ..Self::from_x(x) }
    }

    /// A point above x.
    pub fn from_x(x: [impl Into<Integer>; 2]) -> Self {
        Self { x: Some(x.map(Into::into)), y: None }
    }

    /// Points by a random x, the same on every call.
    pub(crate) fn random_xs(p: &Integer) -> impl Iterator<Item = Self> + '_ {
        let mut random = Random::fixed();
        std::iter::repeat_with(move || Self::from_x([(); 2].map(|()| random.below(p))))
    }

    /// The first coordinate, unless the point is neutral.
    pub fn x(&self) -> Option<&[Integer; 2]> {
        self.x.as_ref()
    }

    /// The second coordinate, if the point has one.
    pub fn y(&self) -> Option<&[Integer; 2]> {
        self.y.as_ref()
    }
}

/// As `(5*t + 3, 7)`, `x = 5*t + 3` or `neutral`.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match [&self.x, &self.y].map(|c| c.as_ref().map(|c| in_variable(c, "t"))) {
            [Some(x), Some(y)] => write!(f, "({x}, {y})"),
            [Some(x), None] => write!(f, "x = {x}"),
            [None, _] => f.write_str("neutral"),
        }
    }
}

/// A [`Point`] once it has been read on a short Weierstrass curve.
#[derive(Clone)]
pub enum CurvePoint<F: FixedPrime> {
    Whole(Affine<Quadratic<F>>),
    Above(Fp2<F>),
}

impl<F: FixedPrime> CurvePoint<F> {
    pub fn above(x: Abscissa<Quadratic<F>>) -> Self {
        x.map_or(Self::Whole(None), Self::Above)
    }

    pub fn finite(x: Fp2<F>, y: Option<Fp2<F>>) -> Self {
        y.map_or(Self::Above(x), |y| Self::Whole(Some([x, y])))
    }

    /// The point, if it is whole and not neutral.
    pub fn whole(&self) -> Affine<Quadratic<F>> {
        if let Self::Whole(point) = self { *point } else { None }
    }

    pub fn times(&self, n: &Integer, curve: &Weierstrass<Quadratic<F>>) -> Self {
        match *self {
            Self::Whole(point) => Self::Whole(curve.mul(n, point)),
            Self::Above(x) => Self::above(curve.mul_abscissa(n, Some(x))),
        }
    }

    /// Its image under (x, y) ↦ (u²·x, u³·y).
    pub fn scaled(&self, f: &Quadratic<F>, u: &Fp2<F>) -> Self {
        let u = f.value(*u);
        match self {
            Self::Whole(point) => Self::Whole(
                point.map(|[x, y]| [u.sqr().times(&x).elem, (u.sqr() * u).times(&y).elem]),
            ),
            Self::Above(x) => Self::Above(u.sqr().times(x).elem),
        }
    }

    pub fn abscissa(&self) -> Abscissa<Quadratic<F>> {
        match self {
            Self::Whole(point) => point.map(|[x, _]| x),
            Self::Above(x) => Some(*x),
        }
    }
}
