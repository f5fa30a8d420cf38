//! A bridge ψ₁ + m·ψ₂ from two isogenies to one curve whose own degrees are even.
//!
//! Each is known by x alone, and so up to an automorphism. For the elements β₁ and β₂, the true ones have
//! ψ̂₂∘ψ₁ = γ = β₂·β̄₁/Nr(I), so ψ₂(γR) = n₂·ψ₁(R). One point R on each side fixes all the signs by that.

use rug::Integer;

use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::curve::point::{Anchor, Spot, map_by_x};
use crate::curve::sides::{Group, Sides, Sign};
use crate::curve::weierstrass::{Abscissa, Affine};
use crate::error::{Error, Result};
use crate::isogeny::bridge::{Bridge, Crossing};
use crate::isogeny::origin::Origin;
use crate::params::MAX_TORSION_ATTEMPTS;
use crate::quaternion::{Ideal, Quaternion};
use crate::runtime::job::Job;

/// If the degree of ψ₁ + ψ₂ is odd, a few of these many m keep every other prime of p² − 1 out of it.
const MULTIPLIERS: u32 = 256;

const SIGNS: [Sign; 2] = [Sign::Curve, Sign::Twist];

type Xs<F> = [Abscissa<Quadratic<F>>];

/// The anchors of ψ₁ and ψ₂ on one side, and those of their duals.
struct Anchors<F: FixedPrime> {
    forward: [Anchor<F>; 2],
    backward: [Anchor<F>; 2],
}

struct Sum<F: FixedPrime> {
    legs: [Bridge<F>; 2],
    multiplier: u32,
    domain: Sides<F>,
    codomain: Sides<F>,
    anchors: [Anchors<F>; 2],
}

fn element(betas: [&Quaternion; 2], multiplier: u32) -> Quaternion {
    betas[0] + &betas[1].scaled(multiplier)
}

/// An m for which β₁ + m·β₂ has a degree prime to `avoided`.
pub fn multiplier(ideal: &Ideal, betas: [&Quaternion; 2], avoided: &Integer) -> Option<u32> {
    let degree = |m| (ideal.algebra().norm(&element(betas, m)) / ideal.norm()).into_numer_denom().0;
    let candidates = (1..MULTIPLIERS).step_by(2).take_while(|_| degree(1).is_odd());
    candidates.into_iter().find(|&m| degree(m).gcd(avoided) == 1)
}

pub fn bridge<F: FixedPrime>(
    origin: &Origin<F>,
    ideal: &Ideal,
    mut legs: [Bridge<F>; 2],
    multiplier: u32,
    job: &Job,
) -> Result<Bridge<F>> {
    let (codomain, algebra) = (Sides::new(legs[0].codomain.clone()), ideal.algebra());
    let gamma =
        algebra.mul(&legs[1].beta, &legs[0].beta.conjugate()).scaled(ideal.norm().clone().recip());
    let [curve, twist] = SIGNS.map(|sign| anchors(origin, codomain.side(sign), &legs, &gamma, job));
    let anchors = [curve?, twist?];

    // For j = 0 or 1728, x may be off by a root of unity.
    let [[from, _], [to, _]] = anchors[0].forward[1];
    let (f, mut image) = (&*codomain.curve().field, [Some(from)]);
    legs[1].push_xs(&mut image, job)?;
    let unit = f.div(&to, &image[0].unwrap_or(f.zero()));
    let turned = codomain.curve().scaled(unit);
    if (turned.a, turned.b) != (legs[1].codomain.a, legs[1].codomain.b) {
        return Err(Error::internal("two isogenies of one ideal do not agree"));
    }
    legs[1].turn(&unit);

    let (beta, reached) =
        (element([&legs[0].beta, &legs[1].beta], multiplier), codomain.curve().clone());
    let sum = Sum { legs, multiplier, domain: origin.sides.clone(), codomain, anchors };
    Bridge::new(ideal, beta, Some(Box::new(sum)), &reached)
}

/// From an R for which n₁·R and n₂·ψ₁(R) still have an order above 2, and the latter a nonzero x.
fn anchors<F: FixedPrime>(
    origin: &Origin<F>,
    to: &Group<F>,
    legs: &[Bridge<F>; 2],
    gamma: &Quaternion,
    job: &Job,
) -> Result<Anchors<F>> {
    let (from, f) = (origin.sides.side(to.sign), &*to.curve.field);
    let usable =
        |point: Affine<Quadratic<F>>| point.filter(|point| !point.iter().any(|c| f.is_zero(c)));
    for point in from.points().flatten().take(MAX_TORSION_ATTEMPTS) {
        let mut x = [from.abscissa(Some(point))];
        legs[0].push_xs(&mut x, job)?;
        let Some(image) = to.lift(x[0]).flatten() else { continue };
        let returned = from.curve.mul(&legs[0].degree, Some(point));
        let target = to.curve.mul(&legs[1].degree, Some(image));
        let (Some(returned), Some(target)) = (usable(returned), usable(target)) else { continue };
        let Some(moved) =
            origin.combine(from, &origin.orbit(from, Some(point)), gamma, &from.exponent)?
        else {
            continue;
        };
        return Ok(Anchors {
            forward: [[point, image], [moved, target]],
            backward: [[image, returned], [image, moved]],
        });
    }
    Err(Error::internal("no point fixes the signs of two isogenies"))
}

impl<F: FixedPrime> Sum<F> {
    /// The sum of two maps that are known by x, with their anchors on each side.
    fn map(
        &self,
        [domain, codomain]: [&Sides<F>; 2],
        xs: &mut Xs<F>,
        anchors: impl Fn(&Anchors<F>) -> [Anchor<F>; 2],
        leg_map: impl Fn(&Bridge<F>, &mut Xs<F>) -> Result<()>,
    ) -> Result<()> {
        let lifts: Vec<_> = xs.iter().map(|&x| domain.lift(x)).collect();
        for sign in SIGNS {
            let (from, to, anchors) =
                (domain.side(sign), codomain.side(sign), anchors(&self.anchors[sign as usize]));
            let indices: Vec<_> = (0..xs.len()).filter(|&n| lifts[n].0.sign == sign).collect();
            let spots: Vec<_> = indices.iter().map(|&n| Spot::Whole(lifts[n].1)).collect();
            let [first, second] = [0, 1].map(|k| {
                let on_side = |xs: &mut Xs<F>| to.conjugating(xs, |xs| leg_map(&self.legs[k], xs));
                map_by_x([&from.curve, &to.curve], &spots, || Ok(anchors[k]), on_side)
            });
            for ((n, first), second) in indices.into_iter().zip(first?).zip(second?) {
                let terms = [(1.into(), first.whole()), (self.multiplier.into(), second.whole())];
                xs[n] = to.abscissa(to.curve.combination(&terms));
            }
        }
        Ok(())
    }
}

impl<F: FixedPrime> Crossing<F> for Sum<F> {
    fn push(&self, xs: &mut Xs<F>, job: &Job) -> Result<()> {
        self.map(
            [&self.domain, &self.codomain],
            xs,
            |anchors| anchors.forward,
            |leg, xs| leg.push_xs(xs, job),
        )
    }

    fn pull(&self, xs: &mut Xs<F>, job: &Job) -> Result<()> {
        self.map(
            [&self.codomain, &self.domain],
            xs,
            |anchors| anchors.backward,
            |leg, xs| leg.pull_xs(xs, job),
        )
    }

    /// Each leg takes P and P + R.
    fn seconds_per_point(&self, p: &Integer) -> f64 {
        2.0 * self.legs.iter().map(|leg| leg.seconds_per_point(p)).sum::<f64>()
    }
}
