//! From a cyclic left O₀-ideal to its kernel on E₀, and back, where the kernel has its x in F_{p²}.
//!
//! Any other curve's bridge carries its points and its ring here. Elements may have a denominator prime to p² − 1.

use super::action::{E0, action_seconds};
use crate::arith::field::{FixedPrime, Quadratic};
use crate::arith::integer::{Factors, product_of};
use crate::arith::random::Random;
use crate::curve::point::CurvePoint;
use crate::curve::torsion::{PASSES_FOR_DETERMINANT, Torsion, passes};
use crate::curve::weierstrass::Abscissa;
use crate::error::{Error, Result};
use crate::params::MAX_TORSION_ATTEMPTS;
use crate::quaternion::Quaternion;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

impl<F: FixedPrime> E0<F> {
    /// A generator of the kernel of O₀·γ + O₀·N, which is γ̄(E₀\[N\]), for an N that divides p + 1 or p − 1.
    ///
    /// A point P of order N generates E₀\[N\] over O₀, so γ̄·u·P will do for most u. Whether it does shows on the multiple
    /// of P whose order is squarefree.
    pub fn kernel(&self, gamma: &Quaternion, factors: Factors, job: &Job) -> Result<CurvePoint<F>> {
        let order = &self.start.ring.order;
        let n = product_of(&factors);
        let group = self.twists.with_torsion(&n).expect("N divides p ± 1");
        let radical = Torsion::new(group, factors.iter().map(|&(ell, _)| (ell, 1)).collect());
        let with_multiple = |point| {
            let point = self.mul(group, group.exponent.clone() / &n, point);
            (point, self.mul(group, n.clone() / &radical.order, point))
        };
        let lost = || Error::internal("an ideal has no kernel of its own norm");
        let mut points = group.points().take(MAX_TORSION_ATTEMPTS).map(with_multiple);
        let (point, multiple) =
            points.find(|(_, x)| radical.is_of_full_order(*x)).ok_or_else(lost)?;
        let orbit = self.orbit(group, multiple);
        let mut random = Random::fixed();
        for _ in 0..MAX_TORSION_ATTEMPTS {
            job.checkpoint()?;
            let terms = order.basis().map(|e| e.scaled(random.below(&radical.order)));
            let u = Quaternion::sum(terms);
            let alpha = order.algebra().mul(&gamma.conjugate(), &u);
            if radical.is_of_full_order(self.combine(group, &orbit, &alpha, &radical.order)?) {
                return Ok(group.curve_point(self.combine(
                    group,
                    &self.orbit(group, point),
                    &alpha,
                    &n,
                )?));
            }
        }
        Err(lost())
    }

    /// A γ for which O₀·γ + O₀·N has the kernel ⟨P⟩, for a point P above x whose order N has these factors.
    ///
    /// Write ⟨P, Q⟩ for the logarithm of Weil's pairing. The map Q ↦ ⟨P, Q⟩·P of E₀\[N\] has that kernel, and is some γ
    /// in O₀/N·O₀. The trace of α·γ is ⟨P, αP⟩, so these numbers for a basis of O₀ are γ's coordinates in the dual basis.
    pub fn annihilator(
        &self,
        x: Abscissa<Quadratic<F>>,
        factors: Factors,
        job: &Job,
    ) -> Result<Quaternion> {
        let order = &self.start.ring.order;
        let (group, point) = self.twists.lift(x);
        let cost =
            Cost::seconds(action_seconds(order.p())) + passes(group, 3.0 * PASSES_FOR_DETERMINANT);
        job.admit(cost, || "this kernel's ideal".into())?;
        let torsion = Torsion::new(group, factors);
        let pairings =
            job.map(&self.orbit(group, point)[1..], |&image| Ok(torsion.pairing(point, image)))?;
        let zeta = torsion.primitive_root(&pairings)?;
        let coordinates = job.map(&pairings, |root| torsion.logarithm(&zeta, root))?;
        let terms = order.commutators().into_iter().zip(coordinates).map(|(e, c)| e.scaled(c));
        Ok(Quaternion::sum(terms))
    }
}
