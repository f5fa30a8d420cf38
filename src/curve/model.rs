//! The equations that a supersingular j-invariant gets, for p > 3, and the caller's own.

use std::sync::Arc;

use super::equation::{Curve, Fp2Element, supersingular_form};
use super::point::{CurvePoint, Point};
use super::weierstrass::Weierstrass;
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::error::{Error, Result, brief, refuse};

/// The shape of a curve's equation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// y² = x³ + a₄x + a₆.
    #[default]
    Weierstrass,
    /// y² = x³ + Ax² + x. A supersingular curve with (p + 1)² points has one exactly when p ≡ 3 mod 4.
    Montgomery,
}

impl Model {
    /// Montgomery's if the equation has that shape, and otherwise Weierstrass's.
    pub(crate) fn of_equation(equation: &Curve, p: &rug::Integer) -> Self {
        let [a1, _, a3, a4, a6] = equation.a_invariants().each_ref().map(Fp2Element::coefficients);
        let has_shape = *a4 == [1, 0] && [a1, a3, a6].iter().all(|a| **a == [0, 0]);
        if has_shape && p.mod_u(4) == 3 { Self::Montgomery } else { Self::Weierstrass }
    }

    pub(crate) fn check(self, p: &rug::Integer) -> Result<()> {
        if self == Self::Montgomery && p.mod_u(4) != 3 {
            refuse!(
                InvalidArgument,
                "no curve with (p + 1)^2 points has Montgomery's model, since p = {} is not 3 mod 4",
                brief(p)
            );
        }
        Ok(())
    }
}

impl<F: FixedPrime> Weierstrass<Quadratic<F>> {
    /// The curve with (p + 1)² points that a supersingular j gets.
    pub fn of_j(field: &Arc<Quadratic<F>>, j: &Fp2<F>) -> Self {
        let [a, b] = supersingular_form(field, j);
        Self { field: Arc::clone(field), a, b }
    }

    /// The x of the three points of order 2 of a supersingular curve.
    pub fn two_torsion(&self) -> Result<[Fp2<F>; 3]> {
        let f = &*self.field;
        if f.is_zero(&self.b)
            && let Some(root) = f.sqrt(&f.neg(&self.a))
        {
            return Ok([f.zero(), root, f.neg(&root)]);
        }
        let (p, q) = (f.div(&self.a, &f.int(3)), f.neg(&f.half(&self.b)));
        f.cube_roots().cardano(f, &p, &q).ok_or_else(not_supersingular)
    }

    pub fn four_torsion(&self) -> Result<FourTorsion<F>> {
        let f = &*self.field;
        let roots = self.two_torsion()?;
        let squares = f.values(roots).map(|e| (3 * e.sqr() + f.value(self.a)).elem);
        let offsets = f.square_roots(&squares).ok_or_else(not_supersingular)?;
        Ok([0, 1, 2].map(|n| [roots[n], offsets[n]]))
    }

    /// A δ that scales this curve to `other`, which has the same j.
    ///
    /// Where Frobenius is −p on both, it commutes with every isomorphism, and δ is a square.
    pub fn scale_to(&self, other: &Self) -> Result<Fp2<F>> {
        let f = &*self.field;
        let [a, b, other_a, other_b] = f.values([self.a, self.b, other.a, other.b]);
        let delta = match (a.is_zero(), b.is_zero()) {
            _ if a == other_a && b == other_b => Some(f.one()),
            (true, _) => f.cube_roots().root(f, &(other_b / b).elem),
            (_, true) => f.sqrt(&(other_a / a).elem),
            _ => Some((a * other_b / (b * other_a)).elem),
        };
        delta.filter(|delta| f.is_square(delta)).ok_or_else(not_supersingular)
    }
}

/// For each root e of the cubic, \[e, s\] with s² = 3e² + a. The points of order 4 have x = e ± s.
pub type FourTorsion<F> = [[Fp2<F>; 2]; 3];

fn not_supersingular() -> Error {
    Error::internal("a curve has not the points of a supersingular one")
}

/// The short form of any equation, and the shift that takes its X to that form's x.
///
/// Completing the square gives x³ + (b₂/4)·x² + (b₄/2)·x + b₆/4, in the letters of Silverman, *The Arithmetic of
/// Elliptic Curves*, III.1. The shift by b₂/12 then clears the term in x².
pub fn shortened<F: FixedPrime>(
    field: &Arc<Quadratic<F>>,
    equation: &Curve,
) -> (Weierstrass<Quadratic<F>>, Fp2<F>) {
    let f = &**field;
    let [a1, a2, a3, a4, a6] =
        f.values(equation.a_invariants().each_ref().map(|a| f.reduce(a.coefficients())));
    let [two, three] = f.values([f.int(2), f.int(3)]);
    let h1 = a1 / two;
    let h3 = a3 / two;
    let c2 = a2 + h1.sqr();
    let c1 = a4 + 2 * h1 * h3;
    let c0 = a6 + h3.sqr();
    let shift = c2 / three;
    let (a, b) = (c1 - c2 * shift, c0 - shift * (c1 - 2 * shift.sqr()));
    (Weierstrass { field: Arc::clone(field), a: a.elem, b: b.elem }, shift.elem)
}

/// The j-invariant of any equation that is not singular.
pub fn j_of_equation<F: FixedPrime>(f: &Arc<Quadratic<F>>, equation: &Curve) -> Result<Fp2<F>> {
    let short = shortened(f, equation).0;
    let [a, b] = f.values([short.a, short.b]);
    if (4 * a * a.sqr() + 27 * b.sqr()).is_zero() {
        refuse!(
            InvalidArgument,
            "{} is singular modulo {}",
            brief(equation),
            brief(f.base.prime())
        );
    }
    Ok(short.j_invariant())
}

/// The caller's coordinates (X, Y) on a short Weierstrass curve, with x = s·X + e and y = u·(Y + (a₁X + a₃)/2)
/// for u² = s³.
pub struct Chart<F: FixedPrime> {
    curve: Weierstrass<Quadratic<F>>,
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

    /// An equation with another j is refused, and so is any other twist.
    pub fn of_equation(curve: &Weierstrass<Quadratic<F>>, equation: &Curve) -> Result<Self> {
        let f = &curve.field;
        let [own, other] = [curve.j_invariant(), j_of_equation(f, equation)?];
        if own != other {
            let [own, other] = [own, other].map(|j| brief(Fp2Element::new(f.lift(&j))));
            refuse!(
                InvalidArgument,
                "{} has j = {other}, where the curve has j = {own}",
                brief(equation)
            );
        }
        let (short, shift) = shortened(f, equation);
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
        f.invert_each(&mut inverses);
        let shear = [0, 2].map(|n| f.half(&f.reduce(equation.a_invariants()[n].coefficients())));
        Ok(Self { curve: curve.clone(), equation, e, scales: [scales, inverses], shear })
    }

    /// (a₁X + a₃)/2.
    fn shear_at(&self, x: &Fp2<F>) -> Fp2<F> {
        let f = &*self.curve.field;
        f.add(&f.mul(&self.shear[0], x), &self.shear[1])
    }

    /// Refuses a pair (X, Y) that is not on the curve. Every X alone is on it or on its twist.
    pub fn read(&self, point: &Point) -> Result<CurvePoint<F>> {
        let (f, Some(x)) = (&*self.curve.field, point.x()) else {
            return Ok(CurvePoint::Whole(None));
        };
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
