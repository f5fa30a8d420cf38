//! Paths in the graph of ℓ-isogenies: from j-invariants to an isogeny, and from two rings to one.

use super::curve::{SupersingularCurve, with_bridge};
use super::kernel::{check_step_degree, trial_seconds};
use super::map::Isogeny;
use super::ring::Clue;
use super::velu;
use crate::curve::Fp2Element;
use crate::curve::path::bad_step;
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

impl Isogeny {
    /// The cyclic isogeny along a path of j-invariants, of which the first is the domain's. Each step has the prime degree `ell`.
    ///
    /// A list that is no path is refused at its first bad step. Where parallel edges leave a choice, the library makes it. If
    /// `ell` divides p + 1 or p − 1, the steps are Vélu's, and the ideal and the last ring are found when they are first used.
    /// Otherwise each step tries the ideals of norm `ell` in turn.
    pub fn from_path(
        domain: &SupersingularCurve,
        path: &[Fp2Element],
        ell: u32,
        options: &Options,
    ) -> Result<Self> {
        let p = domain.p();
        check_step_degree(&ell.into(), p)?;
        let path: Vec<_> = path.iter().map(|j| j.reduced(p)).collect();
        let j = domain.j_invariant();
        let js = match path.split_first() {
            None => refuse!(InvalidArgument, "the path is empty; its first j is the domain's"),
            Some((first, js)) if *first == j => js,
            Some((first, _)) => {
                let [first, j] = [first, &j].map(brief);
                refuse!(
                    InvalidArgument,
                    "the path starts at j = {first}, and the domain has j = {j}"
                )
            }
        };
        let stretch = velu::rational_exponent(p, ell) as usize;
        let cost = Cost::seconds(trial_seconds(p, ell) * js.len() as f64);
        domain.run(cost.seconds, options, |job| {
            job.foresee(cost, || "following this path".into())?;
            let parts = match stretch {
                _ if js.is_empty() => vec![Self::of_kernel(domain, Vec::new(), job)?],
                0 => steps_by_ideals(domain, js, ell, job)?,
                _ => {
                    let walks =
                        domain.ring.prime.walk_through(domain.equation(), ell, js, stretch, job)?;
                    Self::of_walks(domain, walks, |ring, walk| Ok(ring.walked(walk, Clue::Kernel)))?
                }
            };
            let whole = Self::of_parts(&Vec::from_iter(&parts));
            whole.on(&domain.ring.prime.equation(whole.codomain().equation(), domain.model)?)
        })
    }

    /// Like [`Self::between`], where the degree is a power of the prime `ell`. Its [steps](Self::steps) are a path between the curves.
    ///
    /// Its ideal comes from [`Ideal::equivalent_of_power_norm`](crate::Ideal::equivalent_of_power_norm), and varies with the seed.
    pub fn path_between(
        domain: &SupersingularCurve,
        codomain: &SupersingularCurve,
        ell: u32,
        options: &Options,
    ) -> Result<Self> {
        let pending = domain.ring.pending_seconds() + codomain.ring.pending_seconds();
        with_bridge(domain.p().max(codomain.p()), pending, options, |job| {
            let ideal = domain.ring.ideal_to(&codomain.ring, job)?.of_power_norm(ell, job)?;
            Self::of_ideal(domain, ideal, job)?.on(codomain.equation())
        })
    }
}

/// For an ℓ whose kernels have no x in F_{p²}.
fn steps_by_ideals(
    domain: &SupersingularCurve,
    js: &[Fp2Element],
    ell: u32,
    job: &Job,
) -> Result<Vec<Isogeny>> {
    let mut steps: Vec<Isogeny> = Vec::new();
    for j in js {
        let curve = steps.last().map_or(domain, Isogeny::codomain).clone();
        let back = steps.last().map(|step| step.ideal().conjugate());
        let mut turns_back = false;
        let mut onward = Isogeny::all_of_degree(&curve, ell, job)?.filter(|step| {
            let Ok(step) = step else { return true };
            let is_back = Some(step.ideal()) == back.as_ref();
            let arrives = step.codomain().j_invariant() == *j;
            turns_back |= arrives && is_back;
            arrives && !is_back
        });
        let step = onward.next();
        drop(onward);
        steps.push(step.unwrap_or_else(|| Err(bad_step(steps.len() + 1, ell, j, turns_back)))?);
    }
    Ok(steps)
}
