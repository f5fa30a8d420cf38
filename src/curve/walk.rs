//! Chains of Vélu's steps on kernels whose x lie in F_{p²}, and their duals.

use rug::Integer;
use rug::ops::Pow;

use super::point::CurvePoint;
use super::twists::{Twists, is_rational};
use super::velu::VeluStep;
use super::weierstrass::{Abscissa, Weierstrass};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::integer::product_of;
use crate::error::{Error, Result};
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

/// Points go through a walk in groups of this size: enough to share an inversion well.
pub const GROUP: usize = 32;

/// The products in the formula of one step, with a point's share of the inversion.
const FORMULA_PRODUCTS: u32 = 12;

/// A point of a curve or of its twist that ℓᵉ kills.
pub struct KernelPoint<F: FixedPrime> {
    pub ell: u32,
    pub exponent: u32,
    pub x: Abscissa<Quadratic<F>>,
}

impl<F: FixedPrime> KernelPoint<F> {
    /// One for each prime, which together generate what a point with these factors in its order does.
    pub fn split(
        curve: &Weierstrass<Quadratic<F>>,
        x: Abscissa<Quadratic<F>>,
        factors: &[(u32, u32)],
    ) -> Vec<Self> {
        if factors.len() <= 1 {
            return factors.iter().map(|&(ell, exponent)| Self { ell, exponent, x }).collect();
        }
        let (low, high) = factors.split_at(factors.len() / 2);
        let part =
            |kept, other| Self::split(curve, curve.mul_abscissa(&product_of(other), x), kept);
        part(low, high).into_iter().chain(part(high, low)).collect()
    }
}

/// A normalised isogeny between curves with (p + 1)² points.
pub struct Walk<F: FixedPrime> {
    pub steps: Vec<VeluStep<F>>,
    pub domain: Weierstrass<Quadratic<F>>,
    pub codomain: Weierstrass<Quadratic<F>>,
    /// The steps of the dual, and the u by which it then scales points.
    dual: Lazy<(Vec<VeluStep<F>>, Fp2<F>)>,
}

impl<F: FixedPrime> Walk<F> {
    pub fn of_steps(domain: &Weierstrass<Quadratic<F>>, steps: Vec<VeluStep<F>>) -> Self {
        let codomain = steps.last().map_or(domain, |step| &step.codomain).clone();
        Self { steps, domain: domain.clone(), codomain, dual: Lazy::default() }
    }

    /// Takes off the longest beginning whose degree divides n, if that and the rest have steps, and the torsion of the
    /// rest's degree has its x in F_{p²}.
    pub fn split_beginning(&mut self, n: &Integer) -> Option<Self> {
        let mut degree = Integer::from(1);
        let length = self.steps.iter().position(|step| {
            degree *= step.ell;
            !n.is_divisible(&degree)
        })?;
        let rest = self.degree() * self.steps[length].ell / degree;
        if length == 0 || !is_rational(self.domain.field.base.prime(), &rest) {
            return None;
        }
        let beginning = Self::of_steps(&self.domain, self.steps.drain(..length).collect());
        self.domain = beginning.codomain.clone();
        Some(beginning)
    }

    /// Its parts of so many steps each.
    pub fn cut(self, length: usize) -> Vec<Self> {
        let mut steps = self.steps.into_iter().peekable();
        let next = || {
            let domain = steps.peek()?.domain.clone();
            Some(Self::of_steps(&domain, steps.by_ref().take(length).collect()))
        };
        std::iter::from_fn(next).collect()
    }

    /// The walk whose kernel the points generate. It takes them in order.
    pub fn new(
        domain: &Weierstrass<Quadratic<F>>,
        kernel: &[KernelPoint<F>],
        job: &Job,
    ) -> Result<Self> {
        let mut walk = Self::of_steps(domain, Vec::new());
        let mut stack = kernel.iter().rev().map(|point| CurvePoint::above(point.x)).collect();
        for point in kernel {
            walk.divide(point.ell, point.exponent, &mut stack, job)?;
        }
        Ok(walk)
    }

    /// Divides the codomain by the last point of the stack, which ℓᵉ kills, and takes the others along.
    ///
    /// A multiple that halves the exponent goes first, so that ℓᵉ takes e·log e operations.
    fn divide(
        &mut self,
        ell: u32,
        exponent: u32,
        stack: &mut Vec<CurvePoint<F>>,
        job: &Job,
    ) -> Result<()> {
        job.checkpoint()?;
        if exponent > 1 {
            let half = exponent / 2;
            stack.push(stack[stack.len() - 1].times(&Integer::from(ell).pow(half), &self.codomain));
            self.divide(ell, exponent - half, stack, job)?;
            return self.divide(ell, half, stack, job);
        }
        if let Some(x) = stack.pop().and_then(|point| point.abscissa()) {
            let step = VeluStep::from_abscissa(&self.codomain, ell, x, job)?;
            step.map(stack);
            self.codomain = step.codomain.clone();
            self.steps.push(step);
        }
        Ok(())
    }

    pub fn degree(&self) -> Integer {
        self.steps.iter().map(|step| Integer::from(step.ell)).product()
    }

    /// Three polynomials of ℓ/2 terms at each step, and what Kohel's formula makes of them.
    pub fn products_per_point(&self) -> f64 {
        self.steps.iter().map(|step| f64::from(3 * step.ell / 2 + FORMULA_PRODUCTS)).sum()
    }

    pub fn push(&self, points: &mut [CurvePoint<F>], job: &Job) -> Result<()> {
        follow(&self.steps, points, job)
    }

    /// The dual.
    pub fn pull(&self, points: &mut [CurvePoint<F>], job: &Job) -> Result<()> {
        let (steps, u) = self.dual.get(|| self.find_dual(job))?;
        follow(steps, points, job)?;
        points.iter_mut().for_each(|point| *point = point.scaled(&self.codomain.field, u));
        Ok(())
    }

    /// The normalised isogeny with the kernel of the dual, after one of degree N, is multiplication by N and then
    /// a scaling by u = N.
    fn find_dual(&self, job: &Job) -> Result<(Vec<VeluStep<F>>, Fp2<F>)> {
        let f = &*self.codomain.field;
        let mut u = f.value(f.one());
        let mut steps = Vec::new();
        for (step, x) in self.steps.iter().zip(self.dual_kernels(job)?).rev() {
            job.checkpoint()?;
            let domain = step.codomain.scaled(u.sqr().elem);
            steps.push(VeluStep::from_abscissa(&domain, step.ell, u.sqr().times(&x).elem, job)?);
            u = step.ell * u;
        }
        Ok((steps, f.inv(&u.elem)))
    }

    /// For each step, the image of a point of order ℓ outside its kernel. That image serves the next step too,
    /// unless the walk turns back or goes on to another prime.
    fn dual_kernels(&self, job: &Job) -> Result<Vec<Fp2<F>>> {
        let mut kernels = Vec::new();
        let mut last = None;
        for step in &self.steps {
            job.checkpoint()?;
            let same_prime = last.filter(|&(ell, _)| ell == step.ell);
            let from_last = same_prime.and_then(|(_, x)| step.map_abscissa(x));
            let from_random = || {
                let twists = Twists::new(step.domain.clone());
                let group = twists.with_torsion(&step.ell.into())?;
                let mut points = group.points_of_order(step.ell);
                points.find_map(|point| step.map_abscissa(group.abscissa(Some(point))?))
            };
            let x = from_last.or_else(from_random);
            let x = x.ok_or_else(|| Error::internal("a step has no dual"))?;
            last = Some((step.ell, x));
            kernels.push(x);
        }
        Ok(kernels)
    }
}

fn follow<F: FixedPrime>(
    steps: &[VeluStep<F>],
    points: &mut [CurvePoint<F>],
    job: &Job,
) -> Result<()> {
    job.for_each_group(points, GROUP, |points| {
        steps.iter().try_for_each(|step| job.checkpoint().map(|()| step.map(points)))
    })
}
