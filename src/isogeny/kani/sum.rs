//! A bridge ψ₁ + m·ψ₂ from two isogenies to one curve whose own degrees are even.
//!
//! Each is known by x alone, and so up to an automorphism. For the elements β₁ and β₂, the true ones have
//! ψ̂₂∘ψ₁ = γ = β₂·β̄₁/Nr(I), so ψ₂(γR) = n₂·ψ₁(R). One point R on each twist fixes all the signs by that.

use rug::Integer;

use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::curve::by_x::{Reference, map_by_x};
use crate::curve::point::CurvePoint;
use crate::curve::twists::{Group, Twist, Twists};
use crate::curve::weierstrass::{Abscissa, Affine};
use crate::error::{Error, Result};
use crate::isogeny::bridge::{Bridge, XMap};
use crate::isogeny::piece::Formula;
use crate::isogeny::start::action::E0;
use crate::params::MAX_TORSION_ATTEMPTS;
use crate::quaternion::{Ideal, Quaternion};
use crate::runtime::job::Job;

/// If the degree of ψ₁ + ψ₂ is odd, a few of these many m keep every other prime of p² − 1 out of it.
const MULTIPLIERS: u32 = 256;

const TWISTS: [Twist; 2] = [Twist::Trivial, Twist::Quadratic];

type Xs<F> = [Abscissa<Quadratic<F>>];

/// The references of ψ₁ and ψ₂ on one twist, and those of their duals.
struct References<F: FixedPrime> {
    forward: [Reference<F>; 2],
    backward: [Reference<F>; 2],
}

struct Sum<F: FixedPrime> {
    summands: [Bridge<F>; 2],
    multiplier: u32,
    domain: Twists<F>,
    codomain: Twists<F>,
    references: [References<F>; 2],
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
    e0: &E0<F>,
    ideal: &Ideal,
    mut summands: [Bridge<F>; 2],
    multiplier: u32,
    job: &Job,
) -> Result<Bridge<F>> {
    let codomain = Twists::new(summands[0].codomain.clone());
    let algebra = ideal.algebra();
    let gamma = algebra
        .mul(&summands[1].beta, &summands[0].beta.conjugate())
        .scaled(ideal.norm().clone().recip());
    let [curve, twist] =
        TWISTS.map(|twist| references(e0, codomain.group(twist), &summands, &gamma, job));
    let references = [curve?, twist?];

    // For j = 0 or 1728, x may be off by a root of unity.
    let [[from, _], [to, _]] = references[0].forward[1];
    let f = &*codomain.curve().field;
    let mut image = [Some(from)];
    summands[1].push_xs(&mut image, job)?;
    let unit = f.div(&to, &image[0].unwrap_or(f.zero()));
    let turned = codomain.curve().scaled(unit);
    if (turned.a, turned.b) != (summands[1].codomain.a, summands[1].codomain.b) {
        return Err(Error::internal("two isogenies of one ideal do not agree"));
    }
    summands[1].turn(&unit);

    let beta = element([&summands[0].beta, &summands[1].beta], multiplier);
    let reached = codomain.curve().clone();
    let sum = Sum { summands, multiplier, domain: e0.twists.clone(), codomain, references };
    Bridge::new(&e0.start, ideal, beta, Some(Box::new(sum)), &reached)
}

/// From an R for which n₁·R and n₂·ψ₁(R) still have an order above 2, and the latter a nonzero x.
fn references<F: FixedPrime>(
    e0: &E0<F>,
    to: &Group<F>,
    summands: &[Bridge<F>; 2],
    gamma: &Quaternion,
    job: &Job,
) -> Result<References<F>> {
    let from = e0.twists.group(to.twist);
    let f = &*to.curve.field;
    let usable =
        |point: Affine<Quadratic<F>>| point.filter(|point| !point.iter().any(|c| f.is_zero(c)));
    for point in from.points().flatten().take(MAX_TORSION_ATTEMPTS) {
        let mut x = [from.abscissa(Some(point))];
        summands[0].push_xs(&mut x, job)?;
        let Some(image) = to.lift(x[0]).flatten() else { continue };
        let returned = from.curve.mul(&summands[0].degree, Some(point));
        let target = to.curve.mul(&summands[1].degree, Some(image));
        let (Some(returned), Some(target)) = (usable(returned), usable(target)) else { continue };
        let Some(moved) = e0.combine(from, &e0.orbit(from, Some(point)), gamma, &from.exponent)?
        else {
            continue;
        };
        return Ok(References {
            forward: [[point, image], [moved, target]],
            backward: [[image, returned], [image, moved]],
        });
    }
    Err(Error::internal("no point fixes the signs of two isogenies"))
}

impl<F: FixedPrime> Sum<F> {
    /// The sum of two maps that are known by x, with their references on each twist.
    fn map(
        &self,
        [domain, codomain]: [&Twists<F>; 2],
        xs: &mut Xs<F>,
        references: impl Fn(&References<F>) -> [Reference<F>; 2],
        summand_map: impl Fn(&Bridge<F>, &mut Xs<F>) -> Result<()>,
    ) -> Result<()> {
        let lifts: Vec<_> = xs.iter().map(|&x| domain.lift(x)).collect();
        for twist in TWISTS {
            let from = domain.group(twist);
            let to = codomain.group(twist);
            let references = references(&self.references[twist as usize]);
            let indices: Vec<_> = (0..xs.len()).filter(|&n| lifts[n].0.twist == twist).collect();
            let points: Vec<_> = indices.iter().map(|&n| CurvePoint::Whole(lifts[n].1)).collect();
            let [first, second] = [0, 1].map(|k| {
                let on_twist =
                    |xs: &mut Xs<F>| to.conjugating(xs, |xs| summand_map(&self.summands[k], xs));
                map_by_x([&from.curve, &to.curve], &points, || Ok(references[k]), on_twist)
            });
            for ((n, first), second) in indices.into_iter().zip(first?).zip(second?) {
                let terms = [(1.into(), first.whole()), (self.multiplier.into(), second.whole())];
                xs[n] = to.abscissa(to.curve.combination(&terms));
            }
        }
        Ok(())
    }
}

impl<F: FixedPrime> XMap<F> for Sum<F> {
    fn push(&self, xs: &mut Xs<F>, job: &Job) -> Result<()> {
        self.map(
            [&self.domain, &self.codomain],
            xs,
            |references| references.forward,
            |summand, xs| summand.push_xs(xs, job),
        )
    }

    fn pull(&self, xs: &mut Xs<F>, job: &Job) -> Result<()> {
        self.map(
            [&self.codomain, &self.domain],
            xs,
            |references| references.backward,
            |summand, xs| summand.pull_xs(xs, job),
        )
    }

    /// Each summand takes P and P + R.
    fn seconds_per_point(&self, _: &Integer) -> f64 {
        2.0 * self.summands.iter().map(Bridge::seconds_per_point).sum::<f64>()
    }
}
