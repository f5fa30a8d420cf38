//! An isogeny of smooth degree, one prime at a time, and its dual.
//!
//! Every step is defined over F_{p²}, so each kernel point stays in its own field while it is pushed along. The
//! steps of odd degree come first, on the [y-line](crate::curve::y_line). Those of degree 2 follow, by Vélu's formulas.

use std::sync::Arc;

use rug::Integer;

use super::budget::Power;
use super::model::{CostModel, Load};
use crate::arith::extension::{Element, Extension};
use crate::arith::field::{FixedPrime, Quadratic};
use crate::curve::extension_points::multiple;
use crate::curve::odd_step::OddStep;
use crate::curve::velu::VeluStep;
use crate::curve::walk::GROUP;
use crate::curve::weierstrass::{Abscissa, Weierstrass};
use crate::curve::y_line::{Ladder, Moebius, YLine};
use crate::error::Result;
use crate::isogeny::bridge::XMap;
use crate::runtime::cost::{Cost, quadratic_product_seconds};
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

/// A point whose order is the product of the powers' degrees, and is odd or a power of 2.
#[derive(Clone)]
pub struct Kernel<F: FixedPrime> {
    pub powers: Vec<Power>,
    pub field: Arc<Extension<F>>,
    /// Its x, or its y while it is on a y-line.
    pub coordinate: Element<F>,
}

impl<F: FixedPrime> Kernel<F> {
    fn is_even(&self) -> bool {
        self.powers[0].ell == 2
    }

    /// What its steps cost a point of this degree.
    fn push_seconds(&self, model: CostModel, degree: usize) -> f64 {
        self.powers
            .iter()
            .map(|power| f64::from(power.exponent) * model.push(power.ell, degree))
            .sum()
    }

    /// The step whose kernel is its multiple of odd order ℓ.
    fn step(&self, line: &YLine<F>, ell: u32, job: &Job) -> Result<OddStep<F>> {
        let cofactor = self.powers.iter().map(Power::degree).product::<Integer>() / ell;
        let mut y = self.coordinate.clone();
        if cofactor > 1 {
            let ladder = Ladder::new(line, &self.field);
            let multiple = ladder.multiple(&ladder.point(y), &cofactor, job)?;
            y = ladder.normalised(vec![multiple])?.swap_remove(0);
        }
        OddStep::new(line, ell, &self.field, y, job)
    }

    fn next_step(&self, line: &YLine<F>, job: &Job) -> Result<OddStep<F>> {
        self.step(line, self.powers[self.powers.len() - 1].ell, job)
    }

    fn push(&mut self, step: &OddStep<F>) {
        self.coordinate = step.image(&self.field, &self.coordinate);
    }

    fn convert(&mut self, map: &Moebius<F>) {
        self.coordinate = map.image(&self.field, &self.coordinate);
    }

    /// The curve modulo this point of order 2ᵉ, given by its x. Every point of order 2 is rational.
    fn halve(
        self,
        mut curve: Weierstrass<Quadratic<F>>,
        job: &Job,
    ) -> Result<Weierstrass<Quadratic<F>>> {
        let Self { powers, field, coordinate: mut x } = self;
        for left in (0..powers[0].exponent).rev() {
            let root = field.project(
                &curve.field,
                &multiple(&field, &curve, &x, Integer::from(1) << left, job)?,
            );
            let step = VeluStep::from_abscissa(&curve, 2, root, job)?;
            if left > 0 {
                x = step.image_in_degree_two(&field, &x);
            }
            curve = step.codomain;
        }
        Ok(curve)
    }
}

/// Puts the points in the order in which their steps are taken, the first last. Of two points, the one goes
/// first whose steps cost the other less than the other's would cost it (Smith's rule).
fn schedule<F: FixedPrime>(kernels: &mut [Kernel<F>], model: CostModel) {
    let urgency = |kernel: &Kernel<F>| {
        let Load { length, weight } = model.load(&kernel.powers);
        if kernel.is_even() { 0.0 } else { weight / length }
    };
    kernels.sort_by(|a, b| urgency(a).total_cmp(&urgency(b)));
    // Its own point goes through all of a torsion field's steps but the last, which is that of the largest prime.
    kernels
        .iter_mut()
        .for_each(|kernel| kernel.powers.sort_by_key(|power| std::cmp::Reverse(power.ell)));
}

/// Takes the steps of odd degree, which go to `keep`, and leaves the point of even order if there is one.
fn follow_odd<F: FixedPrime>(
    line: &YLine<F>,
    kernels: &mut Vec<Kernel<F>>,
    seconds: f64,
    job: &Job,
    mut keep: impl FnMut(OddStep<F>),
) -> Result<YLine<F>> {
    let model = CostModel::new(line.field.base.prime());
    schedule(kernels, model);
    let through = |n: usize| {
        kernels[..=n]
            .iter()
            .map(|point| kernels[n].push_seconds(model, point.field.degree()))
            .sum::<f64>()
    };
    let total: f64 = (0..kernels.len()).map(through).sum();

    let to_y = line.x_to_y();
    for_each(kernels, job, |kernel| kernel.convert(&to_y))?;
    let Some(first) = kernels.last().filter(|first| !first.is_even()) else {
        return Ok(line.clone());
    };
    let mut step = first.next_step(line, job)?;
    loop {
        let work = kernels.iter().map(|point| model.push(step.ell, point.field.degree()));
        job.advance(seconds * work.sum::<f64>() / total)?;
        let powers = &mut kernels.last_mut().expect("it gave the step").powers;
        let last = powers.len() - 1;
        powers[last].exponent -= 1;
        powers.pop_if(|power| power.exponent == 0);
        kernels.pop_if(|kernel| kernel.powers.is_empty());

        // The next step needs only its own point, so it is made while the others are pushed.
        let Some((next, others)) = kernels.split_last_mut().filter(|(next, _)| !next.is_even())
        else {
            kernels.iter_mut().for_each(|even| even.push(&step));
            let reached = step.codomain.clone();
            keep(step);
            return Ok(reached);
        };
        let make_next = || {
            next.push(&step);
            next.next_step(&step.codomain, job)
        };
        let (next, ()) =
            job.join(make_next, || for_each(others, job, |kernel| kernel.push(&step)))?;
        keep(std::mem::replace(&mut step, next));
    }
}

/// The curve modulo the kernels. This counts as `seconds` of progress.
pub fn follow<F: FixedPrime>(
    curve: &Weierstrass<Quadratic<F>>,
    mut kernels: Vec<Kernel<F>>,
    seconds: f64,
    job: &Job,
) -> Result<Weierstrass<Quadratic<F>>> {
    let mut curve = curve.clone();
    if !kernels.iter().all(Kernel::is_even) {
        let may_be_pole =
            |x: &_| kernels.iter().all(|kernel| kernel.coordinate != kernel.field.embed(x));
        let line = follow_odd(&YLine::new(&curve, may_be_pole)?, &mut kernels, seconds, job, drop)?;
        kernels.iter_mut().for_each(|even| even.convert(&line.y_to_x()));
        curve = line.curve();
    }
    kernels.into_iter().try_fold(curve, |curve, even| even.halve(curve, job))
}

fn for_each<F: FixedPrime>(
    kernels: &mut [Kernel<F>],
    job: &Job,
    change: impl Fn(&mut Kernel<F>) + Sync,
) -> Result<()> {
    job.for_each_group(kernels, 1, |group| {
        change(&mut group[0]);
        Ok(())
    })
}

/// A chain of odd degree that points can cross both ways. The way back is made on first use.
pub struct KeptChain<F: FixedPrime> {
    ends: [YLine<F>; 2],
    forward: Vec<OddStep<F>>,
    /// Points of E₀ that lie outside the kernel at each prime of their orders, which are squarefree.
    complements: Vec<Kernel<F>>,
    seconds: f64,
    backward: Lazy<Vec<OddStep<F>>>,
}

impl<F: FixedPrime> KeptChain<F> {
    /// Like [`follow`].
    pub fn new(
        curve: &Weierstrass<Quadratic<F>>,
        mut kernels: Vec<Kernel<F>>,
        complements: Vec<Kernel<F>>,
        seconds: f64,
        job: &Job,
    ) -> Result<(Self, Weierstrass<Quadratic<F>>)> {
        let start = YLine::new(curve, |_| true)?;
        let mut forward = Vec::new();
        let end = follow_odd(&start, &mut kernels, seconds, job, |step| forward.push(step))?;
        let reached = end.curve();
        let backward = Lazy::default();
        Ok((Self { ends: [start, end], forward, complements, seconds, backward }, reached))
    }

    /// The image of a complement generates the kernel of the dual of each step of its prime.
    fn dual(&self, job: &Job) -> Result<Vec<OddStep<F>>> {
        job.admit(Cost::seconds(self.seconds), || "the dual of this curve's isogeny".into())?;
        let mut complements = self.complements.clone();
        let steps = &self.forward;
        let mut duals = Vec::new();
        let to_y = self.ends[0].x_to_y();
        for_each(&mut complements, job, |point| point.convert(&to_y))?;
        for (index, step) in steps.iter().enumerate() {
            job.advance(self.seconds / steps.len() as f64)?;
            for_each(&mut complements, job, |point| point.push(step))?;
            let has_prime =
                |point: &Kernel<F>| point.powers.iter().any(|power| power.ell == step.ell);
            let own = complements.iter().position(has_prime).expect("each prime has one");
            duals.push(complements[own].step(&step.codomain, step.ell, job)?);
            // The steps of one torsion field come together.
            let is_next =
                |power: &Power| steps.get(index + 1).is_some_and(|next| next.ell == power.ell);
            if !complements[own].powers.iter().any(is_next) {
                complements.swap_remove(own);
            }
        }
        duals.reverse();
        Ok(duals)
    }
}

/// Takes the x of points from one end of the steps to the other.
fn cross<F: FixedPrime>(
    [from, to]: [&YLine<F>; 2],
    steps: &[OddStep<F>],
    xs: &mut [Abscissa<Quadratic<F>>],
    job: &Job,
) -> Result<()> {
    let f = &*from.field;
    let enter = from.x_to_y();
    let leave = to.y_to_x();
    job.for_each_group(xs, GROUP, |points| {
        enter.map(f, points);
        for step in steps {
            job.checkpoint()?;
            step.map(points);
        }
        leave.map(f, points);
        Ok(())
    })
}

impl<F: FixedPrime> XMap<F> for KeptChain<F> {
    fn push(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        cross(self.ends.each_ref(), &self.forward, xs, job)
    }

    fn pull(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        cross([&self.ends[1], &self.ends[0]], self.backward.get(|| self.dual(job))?, xs, job)
    }

    fn seconds_per_point(&self, p: &Integer) -> f64 {
        self.forward.iter().map(OddStep::products_per_point).sum::<f64>()
            * quadratic_product_seconds(p)
    }

    fn pending_seconds(&self) -> f64 {
        self.backward.known().map_or(self.seconds, |_| 0.0)
    }
}
