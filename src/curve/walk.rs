//! Chains of Vélu's steps, kept so that points over F_{p²} can follow them later.

use rug::Integer;
use rug::ops::Pow;

use super::velu::VeluStep;
use super::weierstrass::{Abscissa, Weierstrass};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// Points go through a walk in groups of this size: enough to share an inversion well.
pub const GROUP: usize = 32;

/// The products in the formula of one step, with a point's share of the inversion.
const FORMULA_PRODUCTS: u32 = 12;

/// A point of order ℓᵉ, of a curve or of its twist, by its x in F_{p²}.
pub struct RationalKernel<K: Field> {
    pub ell: u32,
    pub exponent: u32,
    pub x: Abscissa<K>,
}

/// Steps, each followed by a scaling of x.
pub struct Walk<F: FixedPrime>(pub Vec<(VeluStep<F>, Fp2<F>)>);

impl<F: FixedPrime> Walk<F> {
    /// The walk whose kernel these points of distinct primes generate, and its codomain.
    ///
    /// The last point of the stack is next. Multiples that halve its exponent go on top of it until one has
    /// prime order, so that ℓᵉ takes e·log e operations.
    pub fn rational(
        domain: &Weierstrass<Quadratic<F>>,
        mut stack: Vec<RationalKernel<Quadratic<F>>>,
        job: &Job,
    ) -> Result<(Self, Weierstrass<Quadratic<F>>)> {
        let mut curve = domain.clone();
        let mut steps = Vec::new();
        while let Some(&RationalKernel { ell, exponent, x }) = stack.last() {
            job.checkpoint()?;
            if exponent > 1 {
                let x = curve.mul_abscissa(&Integer::from(ell).pow(exponent / 2), x);
                stack.push(RationalKernel { ell, exponent: exponent.div_ceil(2), x });
                continue;
            }
            stack.pop();
            let x = x.ok_or_else(|| Error::internal("a kernel point has too small an order"))?;
            let step = VeluStep::from_abscissa(&curve, ell, x, job)?;
            let mut xs: Vec<_> = stack.iter().map(|kernel| kernel.x).collect();
            step.map(&mut xs);
            for (kernel, x) in stack.iter_mut().zip(xs) {
                (kernel.x, kernel.exponent) = (x, kernel.exponent - u32::from(kernel.ell == ell));
            }
            curve = step.codomain.clone();
            steps.push((step, curve.field.one()));
        }
        Ok((Self(steps), curve))
    }

    /// Three polynomials of ℓ/2 terms at each step, and what Kohel's formula makes of them.
    pub fn products_per_point(&self) -> f64 {
        self.0.iter().map(|(step, _)| f64::from(3 * step.ell / 2 + FORMULA_PRODUCTS)).sum()
    }

    pub fn map(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        job.for_each_group(xs, GROUP, |xs| {
            for (step, scale) in &self.0 {
                job.checkpoint()?;
                step.map(xs);
                scale_each(&*step.codomain.field, xs, scale);
            }
            Ok(())
        })
    }
}

pub fn scale_each<K: Field>(f: &K, xs: &mut [Abscissa<K>], scale: &K::Elem) {
    xs.iter_mut().flatten().for_each(|x| *x = f.mul(x, scale));
}
