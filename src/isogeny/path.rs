//! Paths in the graph of ℓ-isogenies: from j-invariants to an isogeny, and from two rings to one.

use super::curve::SupersingularCurve;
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
        Self::connecting(domain, codomain, options, |least, job| least.of_power_norm(ell, job))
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
    'path: for j in js {
        let curve = steps.last().map_or(domain, Isogeny::codomain).clone();
        let back = steps.last().map(|step| step.ideal().conjugate());
        let mut turns_back = false;
        for step in Isogeny::all_of_degree(&curve, ell, job)? {
            let step = step?;
            if step.codomain().j_invariant() != *j {
                continue;
            } else if Some(step.ideal()) != back.as_ref() {
                steps.push(step);
                continue 'path;
            }
            turns_back = true;
        }
        return Err(bad_step(steps.len() + 1, ell, j, turns_back));
    }
    Ok(steps)
}
