//! The mean times of random ideals and of special ones.

use deuring::rug::Integer;
use deuring::{Algebra, Ideal, MaximalOrder, Quaternion};

use crate::warm::{Result, WarmCurve};

/// The mean of each of an evaluation's times, and a sum of the answers that another build must also find.
fn mean(
    warm: &WarmCurve,
    count: u64,
    ideal: impl Fn(u64) -> Result<Ideal>,
) -> Result<([f64; 2], Integer)> {
    let (mut means, mut answers) = ([0.0; 2], Integer::new());
    for seed in 0..count {
        let run = warm.evaluate(&ideal(seed)?.basis(), seed)?;
        means
            .iter_mut()
            .zip(run.seconds)
            .for_each(|(mean, seconds)| *mean += seconds / count as f64);
        answers += run.isogeny.codomain().j_invariant().coefficients().iter().sum::<Integer>();
        answers += run.images.iter().filter_map(|image| image.x()).flatten().sum::<Integer>();
    }
    Ok((means, answers))
}

/// Of a prime norm near p.
pub fn random(warm: &WarmCurve, count: u64) -> Result<([f64; 2], Integer)> {
    let norm = warm.curve.order().p().clone().prev_prime();
    mean(warm, count, |seed| warm.random(&norm, seed))
}

/// In the order of `HARD_KINDS` in benches/dimension2.py.
pub fn hard(warm: &WarmCurve, count: u64) -> Result<Vec<f64>> {
    let (order, options) = (warm.curve.order(), &warm.options);
    let (p, large) = (order.p(), order.p().clone().prev_prime());
    let to = |other: &MaximalOrder| Ok(Ideal::connecting(order, other, options)?);
    let multiple = |ideal: Ideal, x: Quaternion| {
        Ok(Ideal::from_generators(order, &ideal.basis().map(|e| order.algebra().mul(&e, &x)))?)
    };
    let element = |seed: u64| Quaternion::new([large.clone(), seed.into(), 1.into(), 2.into()]);
    let inert = [3, 7, 11, 19, 43, 67].into_iter().find(|d| Integer::from(-d).kronecker(p) == -1);
    let algebra = Algebra::new(-inert.ok_or("no small d is inert")?, -p.clone())?;
    let other_cm = to(&MaximalOrder::of_algebra(&algebra, Some(p))?)?;
    let kinds: [&dyn Fn(u64) -> Result<Ideal>; 7] = [
        &|seed| warm.random(&large, seed),
        &|seed| to(&MaximalOrder::random_fp(p, seed)?),
        &|seed| warm.random(&((p.clone() + 1u32) << 4u32), seed),
        &|seed| multiple(warm.random(&large, seed)?, Quaternion::new([30, 0, 0, 0])),
        &|seed| Ok(Ideal::from_generators(order, &[element(seed)])?),
        &|seed| multiple(warm.random(&(2 + seed % 20).into(), seed)?, element(seed)),
        &|seed| {
            Ok(other_cm.product(&Ideal::random(
                other_cm.right_order(),
                &(1 + seed % 8).into(),
                seed,
                options,
            )?)?)
        },
    ];
    kinds.iter().map(|kind| Ok(mean(warm, count, kind)?.0[0])).collect()
}
