//! An isogeny, as callers see it.

use std::fmt;
use std::sync::Arc;

use rug::Integer;

use super::site::PointMap;
use super::{Route, SupersingularCurve, routes};
use crate::curve::{Curve, Point};
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::quaternion::Ideal;
use crate::runtime::job::Job;

/// The isogeny φ_I of an integral left ideal I of a curve's order. Its kernel is the common zeros of I.
///
/// The ideal fixes the codomain, and fixes the map up to an automorphism of that. The library's choice is the
/// same on every call. The codomain's ring is the ideal's right order, which acts so that φ_I∘α = α∘φ_I
/// for every α in both orders. Cloning is cheap, and threads may share an isogeny.
///
/// ```
/// use deuring::{Ideal, Isogeny, MaximalOrder, Model, Options, SupersingularCurve};
///
/// let (order, options) = (MaximalOrder::standard(&419.into())?, Options::default());
/// let curve = SupersingularCurve::new(&order, Model::Weierstrass, &options)?;
/// let isogeny = Isogeny::from_ideal(&curve, &Ideal::random(&order, &29.into(), 1, &options)?, &options)?;
/// let basis = isogeny.map(&curve.torsion_basis(&60.into(), &options)?, &options)?;
/// let next = Isogeny::from_kernel(isogeny.codomain(), &basis[0], &options)?;
/// assert_eq!(*next.degree(), 60);
/// # Ok::<(), deuring::Error>(())
/// ```
#[derive(Clone)]
pub struct Isogeny {
    domain: SupersingularCurve,
    codomain: SupersingularCurve,
    map: Arc<dyn PointMap>,
}

impl Isogeny {
    /// The isogeny of an integral left ideal of the domain's order. The codomain has the domain's model.
    pub fn from_ideal(
        domain: &SupersingularCurve,
        ideal: &Ideal,
        options: &Options,
    ) -> Result<Self> {
        Self::from_ideal_onto(domain, ideal, None, options)
    }

    /// Like [`Self::from_ideal`], onto the caller's equation of the codomain, if there is one.
    pub(crate) fn from_ideal_onto(
        domain: &SupersingularCurve,
        ideal: &Ideal,
        codomain: Option<&Curve>,
        options: &Options,
    ) -> Result<Self> {
        let ideal = ideal.as_left_ideal_of(domain.order(), "the curve's order")?;
        let seconds = routes::shared_seconds(routes::forecast(ideal.p()).seconds);
        Job::run_modulo(domain.order().p(), options, seconds, |job| {
            Self::new(domain, ideal, codomain, job)
        })
    }

    /// The isogeny whose kernel a point generates, of the domain or, by x alone, of its twist.
    ///
    /// The point's order must have no prime factor above 2²⁴.
    pub fn from_kernel(
        domain: &SupersingularCurve,
        kernel: &Point,
        options: &Options,
    ) -> Result<Self> {
        Self::from_kernel_onto(domain, std::slice::from_ref(kernel), None, options)
    }

    /// Like [`Self::from_ideal_onto`], for the kernel that some points generate. Its ideal kills each of them.
    pub(crate) fn from_kernel_onto(
        domain: &SupersingularCurve,
        generators: &[Point],
        codomain: Option<&Curve>,
        options: &Options,
    ) -> Result<Self> {
        let seconds = routes::shared_seconds(routes::forecast(domain.arrival.p()).seconds);
        Job::run_modulo(domain.order().p(), options, seconds, |job| {
            let back = domain.presentation.inverse();
            let mut ideal: Option<Ideal> = None;
            for point in generators {
                let elements = domain.site.annihilator(point, job)?;
                let elements: Vec<_> = elements.iter().map(|x| back.apply(x)).collect();
                let own = Ideal::generated(domain.order(), &elements);
                ideal = Some(ideal.map_or(Ok(own.clone()), |ideal| ideal.intersection(&own))?);
            }
            Self::new(domain, ideal.unwrap_or_else(|| Ideal::unit(domain.order())), codomain, job)
        })
    }

    /// An isogeny of the least degree between two curves of one prime, which is at most √(p/2) or 1.
    ///
    /// Its codomain has the second curve's equation. The ring there is the right order of the isogeny's ideal, which
    /// is isomorphic to that curve's own.
    pub fn between(
        domain: &SupersingularCurve,
        codomain: &SupersingularCurve,
        options: &Options,
    ) -> Result<Self> {
        let [from, to] = [domain, codomain].map(|curve| curve.site.ideal());
        let ideal = from.conjugate().product(to)?.equivalent_of_least_norm();
        let ideal = domain.presentation.inverse().ideal(&ideal);
        let seconds = routes::shared_seconds(routes::forecast(ideal.p()).seconds);
        Job::run_modulo(domain.order().p(), options, seconds, |job| {
            Self::new(domain, ideal, Some(codomain.equation()), job)
        })
    }

    fn new(
        domain: &SupersingularCurve,
        ideal: Ideal,
        equation: Option<&Curve>,
        job: &Job,
    ) -> Result<Self> {
        let (content, cyclic) = ideal.split_content();
        if !content.is_integer() {
            refuse!(
                NotAnIdeal,
                "the ideal is not integral; times {}, it would be",
                brief(content.denom())
            );
        }
        let presentation = Arc::clone(&domain.presentation);
        let content = content.into_numer_denom().0;
        let (site, map) = Arc::clone(&domain.site).isogeny(
            content,
            &presentation.ideal(&cyclic),
            equation,
            job,
        )?;
        let codomain = SupersingularCurve { site, presentation, arrival: ideal.into() };
        Ok(Self { domain: domain.clone(), codomain, map: map.into() })
    }

    /// The left ideal of the domain's order.
    pub fn ideal(&self) -> &Ideal {
        &self.codomain.arrival
    }

    /// The degree, which is the ideal's norm.
    pub fn degree(&self) -> &Integer {
        self.ideal().norm().numer()
    }

    /// How it was computed.
    pub fn route(&self) -> Route {
        self.codomain.site.route()
    }

    /// The curve that it starts from.
    pub fn domain(&self) -> &SupersingularCurve {
        &self.domain
    }

    /// The curve that it reaches, from which further isogenies may start.
    pub fn codomain(&self) -> &SupersingularCurve {
        &self.codomain
    }

    /// The images of points of the domain or, by x alone, of its twist. They share much of the work.
    pub fn map(&self, points: &[Point], options: &Options) -> Result<Vec<Point>> {
        Job::run_modulo(self.ideal().p(), options, self.map.seconds(points.len()), |job| {
            self.map.map(points, job)
        })
    }
}

impl fmt::Debug for Isogeny {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Isogeny");
        fields.field("ideal", self.ideal()).field("codomain", self.codomain.equation()).finish()
    }
}
