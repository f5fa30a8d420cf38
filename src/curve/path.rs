//! From a list of j-invariants to the walk through them, for a prime ℓ that divides p + 1 or p − 1.

use super::equation::Fp2Element;
use super::twists::Twists;
use super::velu::VeluStep;
use super::walk::Walk;
use super::weierstrass::Weierstrass;
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::error::{Error, ErrorKind, Result, brief};
use crate::runtime::cost::{pass_seconds, quadratic_product_seconds};
use crate::runtime::job::Job;

/// In [passes](pass_seconds): a square root, and a random point of order ℓ with the pairing that tests it.
const PASSES: [f64; 2] = [0.1, 2.0];
/// A point of a kernel takes a division, which is about so many products.
pub const PRODUCTS_PER_POINT: f64 = 50.0;

/// The likely time of one step, which tries half of the kernels.
pub fn step_seconds(p: &rug::Integer, ell: u32) -> f64 {
    let points = f64::from(ell).powi(2) / 4.0;
    PASSES[usize::from(ell > 2)] * pass_seconds(p)
        + points * PRODUCTS_PER_POINT * quadratic_product_seconds(p)
}

/// The x of a generator of each of the ℓ + 1 subgroups of order ℓ. One that is known comes first.
pub fn subgroups<F: FixedPrime>(
    curve: &Weierstrass<Quadratic<F>>,
    ell: u32,
    known: Option<Fp2<F>>,
) -> Result<Vec<Fp2<F>>> {
    let f = &*curve.field;
    let lacking = || Error::internal("a supersingular curve lacks torsion");
    if ell == 2 {
        let Some(e) = known else { return curve.two_torsion().map(Vec::from) };
        // The cubic is (x − e)·(x² + ex + e² + a).
        let [e, a] = f.values([e, curve.a]);
        let root = f.value(f.sqrt(&(-(3 * e.sqr() + 4 * a)).elem).ok_or_else(lacking)?);
        return Ok(vec![e.elem, f.half(&(root - e).elem), f.half(&(-root - e).elem)]);
    }
    let twists = Twists::new(curve.clone());
    let group = twists.with_torsion(&ell.into()).ok_or_else(lacking)?;
    let mut points = group.points_of_order(ell);
    let p = known.map_or_else(|| points.next(), |x| group.lift(Some(x)).flatten());
    let q = points.find(|&q| group.curve.weil_pairing(&ell.into(), p, Some(q)) != f.one());
    let others =
        std::iter::successors(q, |&last| group.curve.add(Some(last), p)).take(ell as usize);
    let generators = p.into_iter().chain(others).filter_map(|point| group.abscissa(Some(point)));
    Some(Vec::from_iter(generators)).filter(|xs| xs.len() > ell as usize).ok_or_else(lacking)
}

/// The refusal of a path's step with this number, from 1.
pub fn bad_step(number: usize, ell: u32, to: &Fp2Element, turns_back: bool) -> Error {
    let cause = match turns_back {
        true => "undoes the step before it".into(),
        false => format!("is no isogeny of degree {ell}"),
    };
    Error::new(
        ErrorKind::InvalidArgument,
        format!("step {number} of the path, to j = {}, {cause}", brief(to)),
    )
}

/// The cyclic walk that goes on to each of these j in turn. Among parallel edges, no choice bars a later step.
pub fn walk_through<F: FixedPrime>(
    domain: &Weierstrass<Quadratic<F>>,
    ell: u32,
    js: &[Fp2Element],
    job: &Job,
) -> Result<Walk<F>> {
    let f = &*domain.field;
    let mut steps: Vec<VeluStep<F>> = Vec::new();
    // The kernel of the last step's dual.
    let mut back = None;
    for j in js {
        job.advance(step_seconds(f.base.prime(), ell))?;
        let curve = steps.last().map_or(domain, |step| &step.codomain);
        let kernels = subgroups(curve, ell, back)?;
        let target = f.reduce(j.coefficients());
        let find = |kernels: &[Fp2<F>]| {
            let mut steps = kernels.iter().map(|&x| VeluStep::from_abscissa(curve, ell, x, job));
            steps.find(|step| step.as_ref().map_or(true, |x| x.codomain.has_j(target))).transpose()
        };
        let (behind, ahead) = kernels.split_at(usize::from(back.is_some()));
        let Some(step) = find(ahead)? else {
            return Err(bad_step(steps.len() + 1, ell, j, find(behind)?.is_some()));
        };
        back = kernels.iter().find_map(|&x| step.map_abscissa(x));
        steps.push(step);
    }
    Ok(Walk::of_steps(domain, steps))
}
