//! The kernel of an isogeny, as points and as a polynomial.

use rug::Integer;

use super::curve::SupersingularCurve;
use super::forecast;
use super::map::Isogeny;
use super::velu::Cyclic;
use crate::arith::integer::{Factors, is_prime, product_of, smooth_part};
use crate::curve::path::step_seconds;
use crate::curve::twists::{by_twist, is_rational};
use crate::curve::{Fp2Element, Point, interpolation};
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::params::{MAX_PRIME_BITS, MAX_SMOOTH_PRIME, MAX_WALK_PRIME};
use crate::runtime::cost::{Cost, quadratic_product_seconds};
use crate::runtime::job::Job;

/// The factors of a degree, which is refused if it has a prime above the bound.
pub fn smooth_factors(degree: &Integer, bound: u32, job: &Job) -> Result<Factors> {
    let factors = smooth_part(degree, bound, job)?;
    let rest = degree.clone() / product_of(&factors);
    let bits = rest.significant_bits();
    match bits {
        1 => Ok(factors),
        ..=MAX_PRIME_BITS if is_prime(&rest) => {
            refuse!(
                InvalidArgument,
                "the degree has a prime factor of {bits} bits, past the limit of {bound}"
            )
        }
        _ => refuse!(
            InvalidArgument,
            "the degree has a factor of {bits} bits whose primes are all past the limit of {bound}"
        ),
    }
}

/// Refuses what is not the degree of a separable step.
pub fn check_step_degree(ell: &Integer, p: &Integer) -> Result<u32> {
    match ell.to_u32().filter(|&ell| ell <= MAX_WALK_PRIME && is_prime(&ell.into())) {
        _ if ell == p => {
            refuse!(InvalidArgument, "an isogeny of degree p = {p} is inseparable, and is no step")
        }
        Some(ell) => Ok(ell),
        None => refuse!(
            InvalidArgument,
            "the degree of a step is a prime up to {MAX_WALK_PRIME}, and {} is not",
            brief(ell)
        ),
    }
}

/// The likely time to find one isogeny of degree ℓ by trying half of them.
pub fn trial_seconds(p: &Integer, ell: u32) -> f64 {
    match is_rational(p, &ell.into()) {
        true => step_seconds(p, ell),
        false => f64::from(ell + 1) / 2.0 * forecast::for_prime(p).seconds,
    }
}

impl Isogeny {
    /// Points that generate the kernel, if there are such with their x in F_{p²}. A point of the twist comes by x alone.
    ///
    /// A cyclic kernel takes one point, or one on the curve and one on its twist. An isogeny that was made from points
    /// gives those. No prime of the degree may be above 2²⁴.
    pub fn kernel(&self, options: &Options) -> Result<Option<Vec<Point>>> {
        let pending = if self.kernel.is_some() { 0.0 } else { self.pending_seconds() };
        let ring = &self.domain().ring;
        let whole = |(point, _): Cyclic| match point.y() {
            Some(_) => Ok(point),
            None => ring.prime.lift(&ring.equation, &point),
        };
        self.domain().run(pending, options, |job| {
            self.generators(job)?.map(|kernel| kernel.into_iter().map(whole).collect()).transpose()
        })
    }

    /// The kernel of c·J, for a cyclic J, holds the c-torsion, and a point that c takes to a generator of J's kernel.
    fn generators(&self, job: &Job) -> Result<Option<Vec<Cyclic>>> {
        let domain = self.domain();
        if let Some(kernel) = &self.kernel {
            return Ok(Some(
                kernel.iter().filter(|(_, order)| !order.is_empty()).cloned().collect(),
            ));
        }
        let (content, cyclic) = self.ideal_in(job)?.split_content();
        let exponent = content.numer().clone() * cyclic.norm().numer();
        if !is_rational(domain.p(), &exponent) {
            return Ok(None);
        }
        let factors = smooth_factors(&exponent, MAX_SMOOTH_PRIME, job)?;
        let mut kernel = match *cyclic.norm() == 1 {
            true => Vec::new(),
            false => domain.ring.kernel(&cyclic, &factors, job)?,
        };
        for factors in
            by_twist(domain.p(), &smooth_factors(content.numer(), MAX_SMOOTH_PRIME, job)?)
        {
            let [p, q, _] =
                domain.ring.prime.torsion_basis(domain.equation(), factors.clone(), job)?;
            kernel.extend([(p, factors.clone()), (q, factors)]);
        }
        Ok(Some(kernel))
    }

    /// For a prime degree ℓ ≠ p up to 2¹⁶, as each of the [steps](Self::steps) has: the monic polynomial whose roots are the x of
    /// the kernel on the domain's equation, each once. Its constant coefficient comes first.
    ///
    /// If ℓ divides neither p + 1 nor p − 1, it takes the images of 2ℓ points, so 2ℓ must be below p².
    pub fn kernel_polynomial(&self, options: &Options) -> Result<Vec<Fp2Element>> {
        let ell = check_step_degree(self.degree(), self.domain().p())?;
        let likely = if self.kernel.is_some() { 0.0 } else { self.map.seconds(2 * ell as usize) };
        self.domain().run(likely, options, |job| self.polynomial(ell, job))
    }

    fn polynomial(&self, ell: u32, job: &Job) -> Result<Vec<Fp2Element>> {
        let prime = &self.domain().ring.prime;
        let p = prime.p();
        if let Some((generator, _)) = self.generators(job)?.unwrap_or_default().first() {
            return match generator.x() {
                // Up to sign, the generator is then the only point.
                Some(x) if ell <= 3 => Ok([x.clone().map(|c| -c), [1.into(), 0.into()]]
                    .map(|c| Fp2Element::new(c).reduced(p))
                    .into()),
                _ => prime.kernel_polynomial(self.domain().equation(), generator, ell, job),
            };
        } else if p.clone().square() < 2 * ell {
            refuse!(
                LimitExceeded,
                "F_p^2 is too small to find a kernel polynomial of degree {ell} at p = {p}"
            );
        }
        let seconds = interpolation::products(ell) * quadratic_product_seconds(p);
        job.admit(Cost::seconds(seconds), || "this kernel polynomial".into())?;
        let x = |n: u32| Point::from_x(<[Integer; 2]>::from(Integer::from(n).div_rem(p.clone())));
        let xs: Vec<_> = (0..2 * ell).map(x).collect();
        prime.interpolate(&xs, &self.map.map(&xs, job)?, job)
    }

    /// The isogeny of prime degree with this [kernel polynomial](Self::kernel_polynomial). It is sought among the ℓ + 1 isogenies
    /// of its degree, and any other polynomial is refused.
    pub fn from_kernel_polynomial(
        domain: &SupersingularCurve,
        coefficients: &[Fp2Element],
        options: &Options,
    ) -> Result<Self> {
        let p = domain.p();
        let psi: Vec<_> = coefficients.iter().map(|c| c.reduced(p)).collect();
        if psi.len() < 2 || psi.last().is_some_and(|c| *c.coefficients() != [1, 0]) {
            refuse!(InvalidArgument, "a kernel polynomial is monic, and not constant");
        }
        let odd = check_step_degree(&(2 * psi.len() - 1).into(), p)?;
        let cost = Cost::seconds(trial_seconds(p, odd));
        domain.run(cost.seconds, options, |job| {
            job.foresee(cost, || "finding this kernel".into())?;
            for ell in if odd == 3 { vec![2, 3] } else { vec![odd] } {
                for step in Self::all_of_degree(domain, ell, job)? {
                    let step = step?;
                    if step.polynomial(ell, job)? == psi {
                        return Ok(step);
                    }
                }
            }
            refuse!(
                InvalidArgument,
                "the polynomial is not that of a kernel of prime order on {}",
                brief(domain.equation())
            )
        })
    }

    /// The ℓ + 1 isogenies of a prime degree ℓ ≠ p, each made when it is asked for.
    pub(super) fn all_of_degree<'a>(
        domain: &'a SupersingularCurve,
        ell: u32,
        job: &'a Job,
    ) -> Result<Box<dyn Iterator<Item = Result<Self>> + 'a>> {
        let ring = &domain.ring;
        if is_rational(domain.p(), &ell.into()) {
            let step = move |point| {
                let walk = ring.along_kernel(vec![(point, vec![(ell, 1)])], domain.model, job)?;
                Ok(Self::new(domain, walk, None))
            };
            return Ok(Box::new(
                ring.prime.subgroups(domain.equation(), ell)?.into_iter().map(step),
            ));
        }
        let ideals = ring.order(job)?.ideals_above(ell, job)?;
        Ok(Box::new(ideals.into_iter().map(|ideal| Self::of_ideal(domain, ideal, job))))
    }
}
