//! A supersingular curve with (p + 1)² points over F_{p²}, beside its twist with (p − 1)².
//!
//! Every x in F_{p²} is above a point of one of these two *twists*. The quadratic one is the curve scaled by the
//! non-square ν, so its own first coordinate is ν·x.

use rug::Integer;

use super::point::CurvePoint;
use super::weierstrass::{Abscissa, Affine, Weierstrass, scale_each};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::integer::{Factors, product_of};
use crate::arith::random::Random;
use crate::params::MAX_TORSION_ATTEMPTS;

/// The largest n whose torsion has its x in F_{p²}, one prime at a time. It is the least common multiple of p ± 1.
pub fn rational_torsion(p: &Integer) -> Integer {
    (p.clone().square() - 1u32) / 2u32
}

pub fn is_rational(p: &Integer, n: &Integer) -> bool {
    rational_torsion(p).is_divisible(n)
}

/// The factors of such an n, in as few lists as there can be with each on one twist.
pub fn by_twist(p: &Integer, factors: &[(u32, u32)]) -> Vec<Factors> {
    let is_all_on_twist = (p.clone() - 1u32).is_divisible(&product_of(factors));
    let is_on_curve =
        |factor: &_| !is_all_on_twist && (p.clone() + 1u32).is_divisible(&product_of(&[*factor]));
    let (on_curve, on_twist): (Factors, Factors) = factors.iter().copied().partition(is_on_curve);
    [on_curve, on_twist].into_iter().filter(|factors| !factors.is_empty()).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Twist {
    Trivial,
    Quadratic,
}

/// The points of one twist, which form (Z/exponent)².
#[derive(Clone)]
pub struct Group<F: FixedPrime> {
    pub twist: Twist,
    pub curve: Weierstrass<Quadratic<F>>,
    pub exponent: Integer,
    /// 1 or ν, and its inverse.
    scales: [Fp2<F>; 2],
}

#[derive(Clone)]
pub struct Twists<F: FixedPrime>([Group<F>; 2]);

impl<F: FixedPrime> Twists<F> {
    pub fn new(curve: Weierstrass<Quadratic<F>>) -> Self {
        let f = &*curve.field;
        let p = curve.field.base.prime();
        let nu = f.non_square();
        let twist = Group {
            twist: Twist::Quadratic,
            curve: curve.scaled(nu),
            exponent: p.clone() - 1,
            scales: [nu, f.inv(&nu)],
        };
        Self([Group::of_curve(curve), twist])
    }

    pub fn curve(&self) -> &Weierstrass<Quadratic<F>> {
        &self.0[0].curve
    }

    pub fn group(&self, twist: Twist) -> &Group<F> {
        &self.0[twist as usize]
    }

    /// The group that has all the n-torsion. For 2, which both have, it is the curve.
    pub fn with_torsion(&self, n: &Integer) -> Option<&Group<F>> {
        self.0.iter().find(|group| group.exponent.is_divisible(n))
    }

    /// A point above x, and its group.
    pub fn lift(&self, x: Abscissa<Quadratic<F>>) -> (&Group<F>, Affine<Quadratic<F>>) {
        let is_twisted = x.is_some_and(|x| !self.curve().field.is_square(&self.curve().cubic(x)));
        let group = &self.0[usize::from(is_twisted)];
        (group, group.lift(x).expect("one of the twists has it"))
    }
}

impl<F: FixedPrime> Group<F> {
    /// That of the curve itself.
    pub fn of_curve(curve: Weierstrass<Quadratic<F>>) -> Self {
        let exponent = curve.field.base.prime().clone() + 1;
        let scales = [curve.field.one(); 2];
        Self { twist: Twist::Trivial, curve, exponent, scales }
    }

    /// Takes a map on the x of curves to the first coordinates of their twists of this kind.
    pub fn conjugating<T>(
        &self,
        xs: &mut [Abscissa<Quadratic<F>>],
        map: impl FnOnce(&mut [Abscissa<Quadratic<F>>]) -> T,
    ) -> T {
        scale_each(&*self.curve.field, xs, &self.scales[1]);
        let result = map(xs);
        scale_each(&*self.curve.field, xs, &self.scales[0]);
        result
    }

    /// The point above x with the lesser y, if this group has one.
    pub fn lift(&self, x: Abscissa<Quadratic<F>>) -> Option<Affine<Quadratic<F>>> {
        let f = &*self.curve.field;
        let Some(x) = x else { return Some(None) };
        let x = f.mul(&x, &self.scales[0]);
        Some(Some([x, f.lesser_sign(&f.sqrt(&self.curve.cubic(x))?)]))
    }

    pub fn abscissa(&self, point: Affine<Quadratic<F>>) -> Abscissa<Quadratic<F>> {
        point.map(|[x, _]| self.curve.field.mul(&x, &self.scales[1]))
    }

    /// A point as callers get it: whole on the curve, and by x alone on the twist.
    pub fn curve_point(&self, point: Affine<Quadratic<F>>) -> CurvePoint<F> {
        match self.twist {
            Twist::Trivial => CurvePoint::Whole(point),
            Twist::Quadratic => CurvePoint::above(self.abscissa(point)),
        }
    }

    /// P and Q, up to one sign for both, from the x of P, Q and P − Q, if this group has such points.
    pub fn lift_pair(&self, xs: &[Abscissa<Quadratic<F>>; 3]) -> Option<[Affine<Quadratic<F>>; 2]> {
        let f = &*self.curve.field;
        let p = self.lift(xs[0])?;
        let [_, x, difference] = xs.map(|x| x.map(|x| f.mul(&x, &self.scales[0])));
        let q = match self.curve.neg(p).filter(|[_, y]| !f.is_zero(y)) {
            Some(opposite) => self.curve.recover(x, difference, opposite),
            None => self.lift(xs[1])?,
        };
        let is_on_curve = q.is_none_or(|[x, y]| f.sqr(&y) == self.curve.cubic(x));
        let fits = [q, self.curve.sub(p, q)].map(|point| self.abscissa(point)) == [xs[1], xs[2]];
        (is_on_curve && fits).then_some([p, q])
    }

    /// Random points of a prime order that divides the exponent. There are enough to meet any kernel's outside.
    pub fn points_of_order(&self, ell: u32) -> impl Iterator<Item = [Fp2<F>; 2]> + '_ {
        let cofactor = self.exponent.clone() / ell;
        self.points().take(MAX_TORSION_ATTEMPTS).filter_map(move |x| self.curve.mul(&cofactor, x))
    }

    /// Random points without end, the same on every call.
    pub fn points(&self) -> impl Iterator<Item = Affine<Quadratic<F>>> + '_ {
        let f = &self.curve.field.base;
        let mut random = Random::fixed();
        let x = move || [(); 2].map(|()| f.reduce(&random.below(f.prime())));
        std::iter::repeat_with(x).filter_map(|x| self.lift(Some(x)))
    }
}
