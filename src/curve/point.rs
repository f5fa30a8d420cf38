//! Points as callers give them: whole, or by x alone.

use std::fmt;

use rug::Integer;

use super::twists::{Twist, Twists};
use super::weierstrass::{Abscissa, Affine, Weierstrass};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::poly::in_variable;
use crate::error::{Error, Result};
use crate::params::MAX_TORSION_ATTEMPTS;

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
pub enum CurvePoint<F: FixedPrime> {
    Whole(Affine<Quadratic<F>>),
    Above(Fp2<F>),
}

impl<F: FixedPrime> CurvePoint<F> {
    pub fn above(x: Abscissa<Quadratic<F>>) -> Self {
        x.map_or(Self::Whole(None), Self::Above)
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

    pub fn abscissa(&self) -> Abscissa<Quadratic<F>> {
        match self {
            Self::Whole(point) => point.map(|[x, _]| x),
            Self::Above(x) => Some(*x),
        }
    }
}

/// A reference point R and its image, whose order is above 2. They fix the sign of an isogeny that is known by x alone.
pub type Reference<F> = [[Fp2<F>; 2]; 2];

/// The images under an isogeny that is known by x alone. A whole point P also takes x(P + R) along, which
/// gives the y of its image. The reference is asked for only then.
pub fn map_by_x<F: FixedPrime>(
    [domain, codomain]: [&Weierstrass<Quadratic<F>>; 2],
    points: &[CurvePoint<F>],
    reference: impl FnOnce() -> Result<Reference<F>>,
    map: impl FnOnce(&mut [Abscissa<Quadratic<F>>]) -> Result<()>,
) -> Result<Vec<CurvePoint<F>>> {
    let reference = points.iter().find_map(CurvePoint::whole).map(|_| reference()).transpose()?;
    let mut xs: Vec<_> = points.iter().map(CurvePoint::abscissa).collect();
    for (point, [r, _]) in points.iter().filter_map(CurvePoint::whole).zip(reference.iter().cycle())
    {
        xs.push(domain.add(Some(point), Some(*r)).map(|[x, _]| x));
    }
    map(&mut xs)?;
    let (xs, sums) = xs.split_at(points.len());
    let mut sums = sums.iter();
    let image = |(point, &x): (&CurvePoint<F>, _)| match point.whole().and(reference) {
        Some([_, image]) => {
            CurvePoint::Whole(codomain.recover(x, *sums.next().expect("it was added"), image))
        }
        None => CurvePoint::above(x),
    };
    Ok(points.iter().zip(xs).map(image).collect())
}

/// A reference for a cyclic isogeny that is known by x alone, the same on every call. There is one, since such
/// an isogeny leaves points of order p + 1.
pub fn find_reference<F: FixedPrime>(
    domain: &Twists<F>,
    codomain: &Weierstrass<Quadratic<F>>,
    map: impl Fn(&mut [Abscissa<Quadratic<F>>]) -> Result<()>,
) -> Result<Reference<F>> {
    let f = &*codomain.field;
    for point in domain.group(Twist::Trivial).points().flatten().take(MAX_TORSION_ATTEMPTS) {
        let mut image = [Some(point[0])];
        map(&mut image)?;
        let Some(x) = image[0] else { continue };
        match f.sqrt(&codomain.cubic(x)) {
            Some(y) if f.is_zero(&y) => {}
            Some(y) => return Ok([point, [x, f.lesser_sign(&y)]]),
            None => break,
        }
    }
    Err(Error::internal("an isogeny takes points off its codomain"))
}
