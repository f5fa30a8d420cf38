//! An isogeny B from E₀ whose degree n is prime to p² − 1, with its dual.
//!
//! It belongs to an element β of a left O₀-ideal I, as the isogeny of I·β̄/Nr(I). That fixes the isogeny of I
//! itself as φ_I = B∘β/n.

use rug::Integer;

use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::curve::model::FourTorsion;
use crate::curve::point::{CurvePoint, Reference, find_reference, map_by_x};
use crate::curve::twists::Twists;
use crate::curve::walk::scale_each;
use crate::curve::weierstrass::{Abscissa, Weierstrass};
use crate::error::Result;
use crate::quaternion::{Algebra, Ideal, Quaternion};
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
    /// The equation that its j-invariant gets.
    pub codomain: Weierstrass<Quadratic<F>>,
    /// There is none for degree 1.
    map: Option<Box<dyn XMap<F>>>,
    /// From the crossing's own codomain to ours.
    scale: Fp2<F>,
    reference: Lazy<Reference<F>>,
}

impl<F: FixedPrime> Bridge<F> {
    /// `reached` is the crossing's codomain.
    pub fn new(
        ideal: &Ideal,
        beta: Quaternion,
        map: Option<Box<dyn XMap<F>>>,
        reached: &Weierstrass<Quadratic<F>>,
    ) -> Result<Self> {
        let degree = (ideal.algebra().norm(&beta) / ideal.norm()).into_numer_denom().0;
        let codomain = Weierstrass::of_j(&reached.field, &reached.j_invariant());
        let scale = reached.scale_to(&codomain)?;
        let reference = Lazy::default();
        Ok(Self { beta, degree, codomain, map, scale, reference })
    }

    /// Follows it by the automorphism that multiplies x by this unit.
    pub fn turn(&mut self, unit: &Fp2<F>) {
        (self.scale, self.reference) =
            (self.codomain.field.mul(&self.scale, unit), Lazy::default());
    }

    /// β′·x·β⁻¹, where β is this bridge's and β′ the other's.
    pub fn carried(&self, algebra: &Algebra, x: &Quaternion, other: &Self) -> Quaternion {
        let inverse = self.beta.conjugate().scaled(algebra.norm(&self.beta).recip());
        algebra.mul(&algebra.mul(&other.beta, x), &inverse)
    }

    pub fn four_torsion(&self) -> Option<FourTorsion<F>> {
        let torsion = self.map.as_ref()?.four_torsion()?;
        Some(torsion.map(|pair| pair.map(|x| self.codomain.field.mul(&x, &self.scale))))
    }

    pub fn seconds_per_point(&self, p: &Integer) -> f64 {
        self.map.as_ref().map_or(0.0, |map| map.seconds_per_point(p))
    }

    pub fn pending_seconds(&self) -> f64 {
        self.map.as_ref().map_or(0.0, |map| map.pending_seconds())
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

    fn reference(&self, start: &Twists<F>, job: &Job) -> Result<Reference<F>> {
        self.reference
            .get(|| find_reference(start, &self.codomain, |xs| self.push_xs(xs, job)))
            .copied()
    }

    /// B on points of the start curve.
    pub fn push(
        &self,
        start: &Twists<F>,
        points: &[CurvePoint<F>],
        job: &Job,
    ) -> Result<Vec<CurvePoint<F>>> {
        let curves = [start.curve(), &self.codomain];
        map_by_x(curves, points, || self.reference(start, job), |xs| self.push_xs(xs, job))
    }

    /// Its dual, which takes B(R) to n·R.
    pub fn pull(
        &self,
        start: &Twists<F>,
        points: &[CurvePoint<F>],
        job: &Job,
    ) -> Result<Vec<CurvePoint<F>>> {
        let reference = || {
            let [point, image] = self.reference(start, job)?;
            let multiple = start.curve().mul(&self.degree, Some(point));
            Ok([image, multiple.expect("n is prime to the point's order")])
        };
        map_by_x([&self.codomain, start.curve()], points, reference, |xs| self.pull_xs(xs, job))
    }
}
