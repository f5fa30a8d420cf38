//! The change of coordinates between any equation and a short Weierstrass curve.

use std::sync::Arc;

use super::equation::{Curve, Fp2Element};
use super::model::{FourTorsion, Model, not_supersingular};
use super::point::{CurvePoint, Point};
use super::weierstrass::Weierstrass;
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::poly::PolyRing;
use crate::error::{Result, brief, refuse};

/// The short form of any equation, and the shift that takes its X to that form's x. A singular one is refused.
///
/// Completing the square gives x³ + (b₂/4)·x² + (b₄/2)·x + b₆/4, in the letters of Silverman, *The Arithmetic of
/// Elliptic Curves*, III.1. The shift by b₂/12 then clears the term in x².
fn shortened<F: FixedPrime>(
    field: &Arc<Quadratic<F>>,
    equation: &Curve,
) -> Result<(Weierstrass<Quadratic<F>>, Fp2<F>)> {
    let f = &**field;
    let [a1, a2, a3, a4, a6] =
        f.values(equation.a_invariants().each_ref().map(|a| f.reduce(a.coefficients())));
    let [h1, h3] = f.values([a1, a3].map(|a| f.half(&a.elem)));
    let c2 = a2 + h1.sqr();
    let c1 = a4 + 2 * h1 * h3;
    let c0 = a6 + h3.sqr();
    let shift = if c2.is_zero() { c2 } else { c2 / f.value(f.int(3)) };
    let (a, b) = (c1 - c2 * shift, c0 - shift * (c1 - 2 * shift.sqr()));
    if (4 * a * a.sqr() + 27 * b.sqr()).is_zero() {
        let p = brief(f.base.prime());
        refuse!(InvalidArgument, "{} is singular modulo {p}", brief(equation));
    }
    Ok((Weierstrass { field: Arc::clone(field), a: a.elem, b: b.elem }, shift.elem))
}

/// The caller's coordinates (X, Y) on a short Weierstrass curve, with x = s·X + e and y = u·(Y + (a₁X + a₃)/2)
/// for u² = s³.
#[derive(Clone)]
pub struct Chart<F: FixedPrime> {
    pub curve: Weierstrass<Quadratic<F>>,
    pub equation: Curve,
    e: Fp2<F>,
    /// s and u, and their inverses.
    scales: [[Fp2<F>; 2]; 2],
    /// a₁/2 and a₃/2.
    shear: [Fp2<F>; 2],
}

impl<F: FixedPrime> Chart<F> {
    /// Montgomery's model takes the curve's 4-torsion, which is found unless it is given.
    pub fn new(
        curve: &Weierstrass<Quadratic<F>>,
        model: Model,
        torsion: Option<FourTorsion<F>>,
    ) -> Result<Self> {
        let f = &*curve.field;
        let ([a2, a4, a6], e, s) = match model {
            Model::Weierstrass => ([f.zero(), curve.a, curve.b], f.zero(), f.one()),
            Model::Montgomery => {
                let [a, s, e] = montgomery(f, torsion.map_or_else(|| curve.four_torsion(), Ok)?);
                ([a, f.one(), f.zero()], e, s)
            }
        };
        let coefficients = [f.zero(), a2, f.zero(), a4, a6];
        Self::with(curve, Curve::new(coefficients.map(|c| Fp2Element::new(f.lift(&c)))), e, s)
    }

    /// With X = x and Y = y.
    pub fn plain(curve: &Weierstrass<Quadratic<F>>) -> Result<Self> {
        Self::new(curve, Model::Weierstrass, None)
    }

    /// On the equation's own short form.
    pub fn shortening(field: &Arc<Quadratic<F>>, equation: &Curve) -> Result<Self> {
        let (short, shift) = shortened(field, equation)?;
        Self::with(&short, equation.clone(), shift, field.one())
    }

    /// An equation with another j is refused, and so is any other twist.
    pub fn of_equation(curve: &Weierstrass<Quadratic<F>>, equation: &Curve) -> Result<Self> {
        let f = &curve.field;
        let (short, shift) = shortened(f, equation)?;
        let [own, other] = [curve, &short].map(Weierstrass::j_invariant);
        if own != other {
            let [own, other] = [own, other].map(|j| brief(Fp2Element::new(f.lift(&j))));
            refuse!(
                InvalidArgument,
                "{} has j = {other}, where the curve has j = {own}",
                brief(equation)
            );
        }
        let Ok(s) = short.scale_to(curve) else {
            refuse!(
                InvalidArgument,
                "{} has not (p + 1)^2 points over F_p^2: it is a twist of the curve with this j that has",
                brief(equation)
            );
        };
        Self::with(curve, equation.clone(), curve.field.mul(&s, &shift), s)
    }

    fn with(
        curve: &Weierstrass<Quadratic<F>>,
        equation: Curve,
        e: Fp2<F>,
        s: Fp2<F>,
    ) -> Result<Self> {
        let f = &*curve.field;
        let root = if s == f.one() {
            s
        } else {
            f.lesser_sign(&f.sqrt(&s).ok_or_else(not_supersingular)?)
        };
        let scales = [s, f.mul(&s, &root)];
        let mut inverses = scales;
        if s != f.one() {
            f.invert_each(&mut inverses);
        }
        let shear = [0, 2].map(|n| f.half(&f.reduce(equation.a_invariants()[n].coefficients())));
        Ok(Self { curve: curve.clone(), equation, e, scales: [scales, inverses], shear })
    }

    /// This chart, after each power of an automorphism that generates them all. So −1 comes halfway.
    pub fn turned(&self) -> Vec<Self> {
        let f = &*self.curve.field;
        let root = |n: i64| f.sqrt(&f.int(n)).expect("all of F_p is square in the extension");
        let (generator, count) = match [self.curve.a, self.curve.b].map(|c| f.is_zero(&c)) {
            [true, _] => (f.half(&f.add(&f.one(), &root(-3))), 6),
            [_, true] => (root(-1), 4),
            _ => (f.int(-1), 2),
        };
        let units = Vec::from_iter((0..count).map(|n| f.pow(&generator, &n.into())));
        let turned = |n: usize| {
            let [unit, inverse] = f.values([units[n], units[(count - n) % count]]);
            let scales = [(unit, self.scales[0]), (inverse, self.scales[1])]
                .map(|(z, [s, u])| [z.sqr().times(&s).elem, (z.sqr() * z).times(&u).elem]);
            Self { e: unit.sqr().times(&self.e).elem, scales, ..self.clone() }
        };
        (0..count).map(turned).collect()
    }

    /// A monic polynomial in x as one in X, with the same roots.
    pub fn write_polynomial(&self, poly: &[Fp2<F>]) -> Vec<Fp2Element> {
        let ring = PolyRing(&*self.curve.field);
        let x = [self.e, self.scales[0][0]];
        let horner = |sum: Vec<_>, c: &Fp2<F>| ring.add(ring.mul(&sum, &x), &[*c]);
        let poly = ring.monic(poly.iter().rfold(Vec::new(), horner));
        poly.iter().map(|c| Fp2Element::new(ring.0.lift(c))).collect()
    }

    /// (a₁X + a₃)/2.
    fn shear_at(&self, x: &Fp2<F>) -> Fp2<F> {
        let f = &*self.curve.field;
        f.add(&f.mul(&self.shear[0], x), &self.shear[1])
    }

    /// Refuses a pair (X, Y) that is not on the curve. Every X alone is on it or on its twist.
    pub fn read(&self, point: &Point) -> Result<CurvePoint<F>> {
        let f = &*self.curve.field;
        let Some(x) = point.x() else { return Ok(CurvePoint::Whole(None)) };
        let [s, u] = self.scales[0];
        let own_x = f.reduce(x);
        let x = f.add(&f.mul(&s, &own_x), &self.e);
        let Some(y) = point.y() else { return Ok(CurvePoint::Above(x)) };
        let y = f.mul(&u, &f.add(&f.reduce(y), &self.shear_at(&own_x)));
        if f.sqr(&y) != self.curve.cubic(x) {
            refuse!(
                InvalidArgument,
                "{} is not on the curve {}",
                brief(point),
                brief(&self.equation)
            );
        }
        Ok(CurvePoint::Whole(Some([x, y])))
    }

    /// A refusal names the point by its place, if there are several.
    pub fn read_all(&self, points: &[Point]) -> Result<Vec<CurvePoint<F>>> {
        let read = |(point, place): (&Point, usize)| {
            self.read(point).map_err(|error| match points.len() {
                1 => error,
                _ => error.at(format_args!("point {place}")),
            })
        };
        points.iter().zip(1..).map(read).collect()
    }

    pub fn write(&self, point: &CurvePoint<F>) -> Point {
        let f = &*self.curve.field;
        let [over_s, over_u] = self.scales[1];
        let abscissa = |x| f.mul(&f.sub(x, &self.e), &over_s);
        match point {
            CurvePoint::Whole(None) => Point::neutral(),
            CurvePoint::Whole(Some([x, y])) => {
                let x = abscissa(x);
                Point::new(f.lift(&x), f.lift(&f.sub(&f.mul(y, &over_u), &self.shear_at(&x))))
            }
            CurvePoint::Above(x) => Point::from_x(f.lift(&abscissa(x))),
        }
    }
}

/// \[A, s, e\] with the least A, and then the least s.
///
/// Putting x = s·X + e gives y² = s³·(X³ + (3e/s)·X² + X), for either sign of s.
fn montgomery<F: FixedPrime>(f: &Quadratic<F>, torsion: FourTorsion<F>) -> [Fp2<F>; 3] {
    let mut inverses = torsion.map(|[_, s]| s);
    f.invert_each(&mut inverses);
    let models = torsion.into_iter().zip(inverses).flat_map(|(pair, inverse)| {
        let [e, s] = f.values(pair);
        let a = (3 * e).times(&inverse);
        [[a, s, e], [-a, -s, e]].map(|model| model.map(|value| value.elem))
    });
    models.min_by_key(|[a, s, _]| [f.lift(a), f.lift(s)]).expect("there are six")
}
