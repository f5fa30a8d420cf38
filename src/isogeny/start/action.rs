//! The start curve that all curves with rings of a prime refer to, and the action of O₀ on its points.
//!
//! The elements of O₀ have the denominator 2q, and q is chosen prime to p² − 1. So for a point P of either
//! twist, take a half H over F_{p⁴}. Then q·α(P) = (2q·α)(H), and 2q·α is a sum of 1, i, j and k.

use std::sync::Arc;

use rug::Integer;

use super::gaussian::GaussianAction;
use super::{StartCurve, start_qs};
use crate::arith::field::{Field, Fixed, FixedPrime, Fp2, Fp4, Quadratic, Quartic, Value};
use crate::curve::edwards::Edwards;
use crate::curve::point::CurvePoint;
use crate::curve::twists::{Group, Twist, Twists};
use crate::curve::weierstrass::{Affine, Weierstrass};
use crate::error::{Error, Result};
use crate::isogeny::piece::{Direction, Formula};
use crate::params::{ACTION_PRODUCTS_PER_BIT, ACTION_QUADS_PER_BIT};
use crate::quaternion::Quaternion;
use crate::runtime::cost::{quad_product_seconds, quadratic_product_seconds};
use crate::runtime::job::Job;

/// Shorter scalars take the chord rule.
const EDWARDS_BITS: u32 = 6;

type Rational<F> = Affine<Quadratic<F>>;

/// The images of one point under the basis of O₀, each times q.
pub type Orbit<F> = [Rational<F>; 4];

pub struct E0<F: FixedPrime> {
    pub start: Arc<StartCurve<F>>,
    pub twists: Twists<F>,
    over_quartic: Weierstrass<Quartic<F>>,
    two_torsion: [Fp2<F>; 3],
    /// For q = 1.
    edwards: Option<Edwards<F>>,
    gaussian: Option<GaussianAction<F>>,
}

/// A point H with 2H = (x, y), from square roots rₖ of x − eₖ for the roots eₖ of the cubic, with r₁r₂r₃ = y.
pub fn half<'a, K: Fixed>(x: Value<'a, K>, [r1, r2, r3]: [Value<'a, K>; 3]) -> [K::Elem; 2] {
    [(x + r1 * r2 + (r1 + r2) * r3).elem, ((r1 + r2) * (r1 + r3) * (r2 + r3)).elem]
}

/// The first q that is prime to p² − 1. An inert one never divides p − 1.
pub fn e0_q(p: &Integer) -> Result<u32> {
    let mut qs = start_qs(p).filter(|&q| q == 1 || p.mod_u(q) != q - 1);
    qs.next().ok_or_else(|| Error::internal("there is no start curve"))
}

/// The estimated time of [`E0::apply`]. E₀ has q = 1 if p ≡ 3 mod 4.
pub fn action_seconds(p: &Integer) -> f64 {
    let per_bit = match p.mod_u(4) {
        3 => ACTION_QUADS_PER_BIT * quad_product_seconds(p),
        _ => ACTION_PRODUCTS_PER_BIT * quadratic_product_seconds(p),
    };
    per_bit * f64::from(p.significant_bits())
}

impl<F: FixedPrime> E0<F> {
    pub fn new(start: Arc<StartCurve<F>>) -> Result<Self> {
        let curve = &start.curve;
        let field = Arc::new(Quartic::new(Arc::clone(&start.curve.field)));
        Ok(Self {
            twists: Twists::new(curve.clone()),
            over_quartic: Weierstrass { a: field.embed(curve.a), b: field.embed(curve.b), field },
            two_torsion: curve.two_torsion()?,
            edwards: (start.ring.q == 1).then(|| Edwards::new(&curve.field)),
            gaussian: (start.ring.q == 1).then(|| GaussianAction::new(&curve.field)),
            start,
        })
    }

    /// α(P), for an α of O₀ over a denominator that is prime to p² − 1.
    fn apply(&self, alpha: &Quaternion, point: &CurvePoint<F>) -> Result<CurvePoint<F>> {
        let image =
            |group, point| self.combine(group, &self.orbit(group, point), alpha, &group.exponent);
        Ok(match *point {
            CurvePoint::Whole(point) => {
                CurvePoint::Whole(image(self.twists.group(Twist::Trivial), point)?)
            }
            CurvePoint::Above(x) => {
                let (group, point) = self.twists.lift(Some(x));
                CurvePoint::above(group.abscissa(image(group, point)?))
            }
        })
    }

    /// α(P) from the orbit of a P that `order` kills.
    pub fn combine(
        &self,
        group: &Group<F>,
        orbit: &Orbit<F>,
        alpha: &Quaternion,
        order: &Integer,
    ) -> Result<Rational<F>> {
        let (numerators, denominator) =
            self.start.ring.order.lattice().fractional_coordinates(alpha);
        let Ok(inverse) = (denominator * self.start.ring.q).invert(order) else {
            return Err(Error::internal("an endomorphism has a denominator that kills points"));
        };
        let scalars = numerators.map(|n| (n * &inverse).div_rem_round(order.clone()).1);
        Ok(self.combination(group, &scalars.into_iter().zip(*orbit).collect::<Vec<_>>()))
    }

    /// Σ nᵢ·Pᵢ, by Edwards's formulas where they apply and the scalars are long enough to pay for their tables.
    pub fn combination(&self, group: &Group<F>, terms: &[(Integer, Rational<F>)]) -> Rational<F> {
        let is_long = terms.iter().any(|(n, _)| n.significant_bits() > EDWARDS_BITS);
        let edwards = self.edwards.as_ref().filter(|_| is_long);
        edwards
            .and_then(|edwards| edwards.combination(group.twist, terms))
            .or_else(|| group.curve.combination(terms))
    }

    pub fn mul(&self, group: &Group<F>, n: Integer, point: Rational<F>) -> Rational<F> {
        self.combination(group, &[(n, point)])
    }

    pub fn orbit(&self, group: &Group<F>, point: Rational<F>) -> Orbit<F> {
        let Some(point) = point else { return [None; 4] };
        let direct = self.gaussian.as_ref().and_then(|gaussian| gaussian.orbit(group, point));
        direct.unwrap_or_else(|| self.orbit_by_halving(group, point))
    }

    fn orbit_by_halving(&self, group: &Group<F>, point: [Fp2<F>; 2]) -> Orbit<F> {
        let ring = &self.start.ring;
        let half = self.half(self.embed(group.twist, point));
        let conjugate = half.map(|c| self.over_quartic.field.frobenius(&c));
        let images = [half, self.apply_i(half), conjugate, self.apply_i(conjugate)].map(Some);
        ring.order.basis().map(|e| {
            let terms: Vec<_> =
                e.numerators(&(2 * ring.q).into()).into_iter().zip(images).collect();
            self.over_quartic.combination(&terms).map(|image| self.project(group.twist, image))
        })
    }

    /// The point (X, Y) of the twist is (X/ν, Y·s/ν²) on the curve, where s² = ν.
    fn embed(&self, twist: Twist, [x, y]: [Fp2<F>; 2]) -> [Fp4<F>; 2] {
        let quartic = &*self.over_quartic.field;
        let f = &*self.start.curve.field;
        match twist {
            Twist::Trivial => [x, y].map(|c| quartic.embed(c)),
            Twist::Quadratic => {
                let inverse = f.inv(&quartic.nu);
                [quartic.embed(f.mul(&x, &inverse)), [f.zero(), f.mul(&y, &f.sqr(&inverse))]]
            }
        }
    }

    fn project(&self, twist: Twist, [x, y]: [Fp4<F>; 2]) -> [Fp2<F>; 2] {
        let f = &*self.start.curve.field;
        let nu = &self.over_quartic.field.nu;
        match twist {
            Twist::Trivial => [x[0], y[0]],
            Twist::Quadratic => [f.mul(&x[0], nu), f.mul(&y[1], &f.sqr(nu))],
        }
    }

    /// A [`half`] of a point whose x is in F_{p²}.
    fn half(&self, [x, y]: [Fp4<F>; 2]) -> [Fp4<F>; 2] {
        let f = &*self.over_quartic.field;
        let root = |k: usize| f.value(f.sqrt_of_base(&f.base.sub(&x[0], &self.two_torsion[k])));
        let r1 = root(0);
        let r2 = root(1);
        let [x, y] = f.values([x, y]);
        let r3 = if y.is_zero() { root(2) } else { y / (r1 * r2) };
        half(x, [r1, r2, r3])
    }

    /// For a point whose order is prime to q.
    fn apply_i(&self, point: [Fp4<F>; 2]) -> [Fp4<F>; 2] {
        let f = &*self.over_quartic.field;
        let [x, y, zero, one] = f.values([point[0], point[1], f.zero(), f.one()]);
        let [numerator, denominator, wronskian] = self
            .start
            .i
            .each_ref()
            .map(|poly| poly.iter().rfold(zero, |sum, &c| sum * x + f.value(f.embed(c))));
        let inverse = if denominator == one { one } else { one / denominator };
        [(numerator * inverse).elem, (y * wronskian * inverse.sqr()).elem]
    }
}

/// An element of O₀ as an endomorphism of E₀. Its dual is its conjugate.
pub struct RingElement<F: FixedPrime> {
    pub e0: Arc<E0<F>>,
    pub alpha: Quaternion,
}

impl<F: FixedPrime> Formula<F> for RingElement<F> {
    fn images(
        &self,
        direction: Direction,
        points: &[CurvePoint<F>],
        job: &Job,
    ) -> Result<Vec<CurvePoint<F>>> {
        let alpha = match direction {
            Direction::Forward => &self.alpha,
            Direction::Dual => &self.alpha.conjugate(),
        };
        job.map(points, |point| self.e0.apply(alpha, point))
    }

    fn seconds_per_point(&self) -> f64 {
        action_seconds(self.e0.start.ring.order.p())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Word;

    #[test]
    fn the_formula_for_omega_agrees_with_halving_on_every_point() {
        for p in [7u64, 11, 19, 23, 43, 47] {
            let f = Arc::new(Quadratic::new(Word::new(&p.into()).unwrap()));
            let e0 = E0::new(StartCurve::new(&f, 1, &Job::plain()).unwrap().into()).unwrap();
            let mut answers = 0;
            for x in (0..p * p).map(|n| [n / p, n % p].map(|c| f.base.int(c as i64))) {
                let (group, point) = e0.twists.lift(Some(x));
                for point in [point, group.curve.neg(point)].into_iter().flatten() {
                    if let Some(orbit) = e0.gaussian.as_ref().unwrap().orbit(group, point) {
                        assert_eq!(orbit, e0.orbit_by_halving(group, point), "p = {p}");
                        answers += 1;
                    }
                }
            }
            // Only the x in t·F_p are left out.
            assert_eq!(answers, 2 * (p * p - p));
        }
    }
}
