//! An isogeny, as callers see it.

use std::fmt;
use std::sync::Arc;

use rug::Integer;

use super::curve::{SupersingularCurve, with_bridge};
use super::piece::Composite;
use super::ring::{Outgoing, Ring};
use super::route::Route;
use super::velu::{self, Cyclic};
use crate::arith::integer::check_size;
use crate::curve::{Curve, Fp2Element, Point};
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::params::MAX_PIECES;
use crate::quaternion::Ideal;
use crate::quaternion::lattice::check_count;
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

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
    pub(super) map: Composite,
    /// Generators of the kernel, if they are at hand.
    pub(super) kernel: Option<Vec<Cyclic>>,
    degree: Integer,
    route: Route,
    ideal: Arc<Lazy<Arc<Ideal>>>,
}

impl Isogeny {
    /// The isogeny of an integral left ideal of the domain's order. The codomain has the domain's model.
    pub fn from_ideal(
        domain: &SupersingularCurve,
        ideal: &Ideal,
        options: &Options,
    ) -> Result<Self> {
        with_bridge(domain.p(), domain.ring.pending_seconds(), options, |job| {
            let ideal = ideal.as_left_ideal_of(domain.ring.order(job)?, "the curve's order")?;
            Self::of_ideal(domain, ideal, job)
        })
    }

    /// The isogeny whose kernel a point generates, of the domain or, by x alone, of its twist.
    ///
    /// The point's order must have no prime factor above 2²⁴. Where Vélu's formulas are the best route, it costs only
    /// those, and the ideal and the codomain's ring are found when they are first used.
    pub fn from_kernel(
        domain: &SupersingularCurve,
        kernel: &Point,
        options: &Options,
    ) -> Result<Self> {
        Self::from_generators(domain, std::slice::from_ref(kernel), options)
    }

    /// Like [`Self::from_kernel`], for the kernel that any number of points generate. It need not be cyclic.
    pub fn from_generators(
        domain: &SupersingularCurve,
        generators: &[Point],
        options: &Options,
    ) -> Result<Self> {
        check_count(generators.len())?;
        with_bridge(domain.p(), 0.0, options, |job| {
            Self::of_kernel(
                domain,
                domain.ring.prime.orders(domain.equation(), generators, job)?,
                job,
            )
        })
    }

    pub(super) fn of_kernel(
        domain: &SupersingularCurve,
        kernel: Vec<Cyclic>,
        job: &Job,
    ) -> Result<Self> {
        let factors: Vec<_> = kernel.iter().flat_map(|(_, factors)| factors.clone()).collect();
        if velu::suits_kernel(domain.p(), &factors) {
            return Ok(Self::new(
                domain,
                domain.ring.along_kernel(kernel, domain.model, job)?,
                None,
            ));
        }
        let isogeny = Self::of_ideal(domain, domain.ring.annihilator(&kernel, job)?, job)?;
        Ok(Self { kernel: Some(kernel), ..isogeny })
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
        Self::connecting(domain, codomain, options, |least, _| Ok(least))
    }

    /// An isogeny between two curves, whose ideal `equivalent` makes from one of the least norm.
    pub(super) fn connecting(
        domain: &SupersingularCurve,
        codomain: &SupersingularCurve,
        options: &Options,
        equivalent: impl FnOnce(Ideal, &Job) -> Result<Ideal> + Send,
    ) -> Result<Self> {
        let pending = domain.ring.pending_seconds() + codomain.ring.pending_seconds();
        with_bridge(domain.p().max(codomain.p()), pending, options, |job| {
            let ideal = equivalent(domain.ring.ideal_to(&codomain.ring, job)?, job)?;
            Self::of_ideal(domain, ideal, job)?.on(codomain.equation())
        })
    }

    pub(super) fn of_ideal(domain: &SupersingularCurve, ideal: Ideal, job: &Job) -> Result<Self> {
        let (content, cyclic) = ideal.split_content();
        let (content, denominator) = content.into_numer_denom();
        if denominator != 1 {
            refuse!(
                NotAnIdeal,
                "the ideal is not integral; times {}, it would be",
                brief(denominator)
            );
        }
        let ideal = Arc::new(ideal);
        let found = domain.ring.along_ideal(&ideal, (content, &cyclic), domain.model, job)?;
        Ok(Self::new(domain, found, Some(ideal)))
    }

    pub(super) fn new(
        domain: &SupersingularCurve,
        found: Outgoing,
        ideal: Option<Arc<Ideal>>,
    ) -> Self {
        let Outgoing { codomain, map, degree, route, kernel } = found;
        let codomain = SupersingularCurve { ring: codomain.into(), model: domain.model };
        Self {
            domain: domain.clone(),
            codomain,
            map,
            kernel,
            degree,
            route,
            ideal: Arc::new(ideal.into()),
        }
    }

    /// This isogeny and then an isomorphism onto the caller's own equation, a₁, a₂, a₃, a₄ and a₆.
    ///
    /// That must have the codomain's j, and (p + 1)² points. The ideal and the codomain's order stay.
    pub fn onto(&self, a_invariants: &[Fp2Element; 5], options: &Options) -> Result<Self> {
        let equation = Curve::reduced(a_invariants, self.domain.p());
        self.domain.run(0.0, options, |_| self.on(&equation))
    }

    pub(super) fn on(&self, equation: &Curve) -> Result<Self> {
        let isomorphisms =
            self.domain.ring.prime.isomorphisms(self.codomain.equation(), equation)?;
        Ok(self.ending_with(&isomorphisms[0], equation))
    }

    pub(super) fn ending_with(&self, isomorphism: &Composite, equation: &Curve) -> Self {
        let ring = self.codomain.ring.onto(equation, isomorphism);
        Self { map: self.map.then(isomorphism), ..self.with_ring(ring) }
    }

    fn with_ring(&self, ring: Ring) -> Self {
        let codomain = SupersingularCurve { ring: ring.into(), model: self.codomain.model };
        Self { codomain, ..self.clone() }
    }

    /// The dual, from the codomain to the domain. After this isogeny, it is exactly multiplication by the degree.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self {
            domain: self.codomain.clone(),
            codomain: self.domain.clone(),
            map: self.map.dual(),
            kernel: None,
            degree: self.degree.clone(),
            route: self.route,
            ideal: Arc::default(),
        }
    }

    /// The composite of this isogeny and then the next, whose domain must have the equation of this one's codomain.
    ///
    /// The two curves there may have other orders, as after [`SupersingularCurve::with_small_order`]. The composite's codomain
    /// then has the next one's equation, and the right order of its own ideal.
    pub fn then(&self, next: &Self, options: &Options) -> Result<Self> {
        let [end, start] = [&self.codomain, &next.domain];
        if end.p() != start.p() {
            let [p, q] = [end.p(), start.p()].map(brief);
            refuse!(PrimeMismatch, "the isogenies belong to two primes, {p} and {q}");
        } else if end.equation() != start.equation() {
            let [end, start] = [end.equation(), start.equation()].map(brief);
            refuse!(
                InvalidArgument,
                "the first isogeny ends on {end}, and the next starts on {start}"
            );
        }
        if next.map.count() > MAX_PIECES {
            refuse!(LimitExceeded, "the next isogeny is past the limit of {MAX_PIECES} pieces");
        }
        let composite = Self::of_parts(&[self, next]);
        check_size(&composite.degree).map_err(|error| error.at("the degree"))?;
        if Arc::ptr_eq(&end.ring, &start.ring) {
            return Ok(composite);
        }
        let pending = [end, start, &next.codomain].map(|curve| curve.ring.pending_seconds());
        end.run(pending.iter().sum(), options, |job| {
            let x = start.ring.quotient(&end.ring, job)?;
            Ok(composite.with_ring(next.codomain.ring.times(&x, &end.ring, job)?))
        })
    }

    /// The composite of one or more, each of which starts on the equation where the last ends.
    pub(super) fn of_parts(parts: &[&Self]) -> Self {
        let mut routes = parts.iter().map(|part| part.route);
        Self {
            domain: parts[0].domain.clone(),
            codomain: parts[parts.len() - 1].codomain.clone(),
            map: parts[1..].iter().fold(parts[0].map.clone(), |whole, part| whole.then(&part.map)),
            kernel: None,
            degree: parts.iter().map(|part| &part.degree).product(),
            route: routes.rfind(|route| *route != Route::Velu).unwrap_or(Route::Velu),
            ideal: Arc::default(),
        }
    }

    /// The left ideal of the domain's order. It is [`Self::find_ideal`] with no limits.
    pub fn ideal(&self) -> &Ideal {
        self.find_ideal(&Options::unlimited()).expect("only a limit or a callback stops it")
    }

    /// The left ideal of the domain's order. It may have to [find](SupersingularCurve::find_order) both rings.
    pub fn find_ideal(&self, options: &Options) -> Result<&Ideal> {
        match self.ideal.known() {
            Some(ideal) => Ok(ideal),
            None => self.domain.run(self.pending_seconds(), options, |job| self.ideal_in(job)),
        }
    }

    pub(super) fn ideal_in(&self, job: &Job) -> Result<&Ideal> {
        let [left, right] = [&self.domain, &self.codomain].map(|curve| &curve.ring);
        let find = || Ok(Ideal::between(left.order(job)?, right.order(job)?, &self.degree).into());
        self.ideal.get(find).map(Arc::as_ref)
    }

    /// The likely seconds of finding both rings, of which one mostly leads to the other.
    pub(super) fn pending_seconds(&self) -> f64 {
        self.domain.ring.pending_seconds().max(self.codomain.ring.pending_seconds())
    }

    /// The degree, which is the ideal's norm.
    pub fn degree(&self) -> &Integer {
        &self.degree
    }

    /// How it was computed. For a composite, it is the route of its last part that is not Vélu's, if there is one.
    pub fn route(&self) -> Route {
        self.route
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
        self.domain.run(self.map.seconds(points.len()), options, |job| self.map.map(points, job))
    }
}

impl fmt::Debug for Isogeny {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Isogeny");
        fields.field("degree", &self.degree).field("ideal", &self.ideal.known());
        fields.field("codomain", self.codomain.equation()).finish()
    }
}
