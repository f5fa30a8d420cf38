//! An isogeny B from E₀ whose degree n is prime to p² − 1, with its dual.
//!
//! It belongs to an element β of a left O₀-ideal I, as the isogeny of I·β̄/Nr(I). That fixes the isogeny of I
//! itself as φ_I = B∘β/n.

use rug::Integer;

use super::piece::{Direction, Formula};
use super::start::StartCurve;
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::curve::by_x::{Reference, find_reference, map_by_x};
use crate::curve::model::FourTorsion;
use crate::curve::point::CurvePoint;
use crate::curve::twists::Group;
use crate::curve::weierstrass::{Abscissa, Weierstrass, scale_each};
use crate::error::Result;
use crate::quaternion::{Ideal, Quaternion};
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

/// What a route gives: an isogeny from E₀ and its dual, on the x of points of either twist.
pub trait XMap<F: FixedPrime>: Send + Sync {
    fn push(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()>;
    fn pull(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()>;
    /// That of its codomain, if it is known without roots.
    fn four_torsion(&self) -> Option<FourTorsion<F>> {
        None
    }
    /// The estimated seconds that one point takes, either way.
    fn seconds_per_point(&self, p: &Integer) -> f64;
    /// The estimated seconds of what the first [`Self::pull`] has yet to prepare.
    fn pending_seconds(&self) -> f64 {
        0.0
    }
}

pub struct Bridge<F: FixedPrime> {
    pub beta: Quaternion,
    pub degree: Integer,
    domain: Weierstrass<Quadratic<F>>,
    /// The equation that its j-invariant gets.
    pub codomain: Weierstrass<Quadratic<F>>,
    /// There is none for degree 1.
    map: Option<Box<dyn XMap<F>>>,
    /// From the map's own codomain to ours.
    scale: Fp2<F>,
    reference: Lazy<Reference<F>>,
}

impl<F: FixedPrime> Bridge<F> {
    /// `reached` is the map's codomain.
    pub fn new(
        start: &StartCurve<F>,
        ideal: &Ideal,
        beta: Quaternion,
        map: Option<Box<dyn XMap<F>>>,
        reached: &Weierstrass<Quadratic<F>>,
    ) -> Result<Self> {
        let degree = (ideal.algebra().norm(&beta) / ideal.norm()).into_numer_denom().0;
        let codomain = Weierstrass::of_j(&reached.field, &reached.j_invariant());
        let scale = reached.scale_to(&codomain)?;
        let reference = Lazy::default();
        Ok(Self { beta, degree, domain: start.curve.clone(), codomain, map, scale, reference })
    }

    /// Follows it by the automorphism that multiplies x by this unit.
    pub fn turn(&mut self, unit: &Fp2<F>) {
        self.scale = self.codomain.field.mul(&self.scale, unit);
        self.reference = Lazy::default();
    }

    pub fn four_torsion(&self) -> Option<FourTorsion<F>> {
        let torsion = self.map.as_ref()?.four_torsion()?;
        Some(torsion.map(|pair| pair.map(|x| self.codomain.field.mul(&x, &self.scale))))
    }

    pub fn push_xs(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        self.map.iter().try_for_each(|map| map.push(xs, job))?;
        scale_each(&*self.codomain.field, xs, &self.scale);
        Ok(())
    }

    pub fn pull_xs(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        let f = &*self.codomain.field;
        if self.scale != f.one() {
            scale_each(f, xs, &f.inv(&self.scale));
        }
        self.map.iter().try_for_each(|map| map.pull(xs, job))
    }

    fn reference(&self, job: &Job) -> Result<Reference<F>> {
        let domain = || Group::of_curve(self.domain.clone());
        let find = || find_reference(&domain(), &self.codomain, |xs| self.push_xs(xs, job));
        self.reference.get(find).copied()
    }

    /// The dual takes B(R) to n·R.
    fn dual_reference(&self, job: &Job) -> Result<Reference<F>> {
        let [point, image] = self.reference(job)?;
        let multiple = self.domain.mul(&self.degree, Some(point));
        Ok([image, multiple.expect("n is prime to the point's order")])
    }
}

impl<F: FixedPrime> Formula<F> for Bridge<F> {
    fn images(
        &self,
        direction: Direction,
        points: &[CurvePoint<F>],
        job: &Job,
    ) -> Result<Vec<CurvePoint<F>>> {
        match direction {
            Direction::Forward => {
                let curves = [&self.domain, &self.codomain];
                map_by_x(curves, points, || self.reference(job), |xs| self.push_xs(xs, job))
            }
            Direction::Dual => {
                let curves = [&self.codomain, &self.domain];
                map_by_x(curves, points, || self.dual_reference(job), |xs| self.pull_xs(xs, job))
            }
        }
    }

    fn seconds_per_point(&self) -> f64 {
        self.map.as_ref().map_or(0.0, |map| map.seconds_per_point(self.domain.field.base.prime()))
    }

    fn pending_seconds(&self) -> f64 {
        self.map.as_ref().map_or(0.0, |map| map.pending_seconds())
    }
}
