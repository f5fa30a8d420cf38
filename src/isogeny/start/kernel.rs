//! From a cyclic left O₀-ideal to its kernel on E₀, and back, where the kernel has its x in F_{p²}.
//!
//! Any other curve's bridge carries its points and its ring here. Elements may have a denominator prime to p² − 1.

use super::action::{E0, action_seconds};
use crate::arith::field::{FixedPrime, Quadratic};
use crate::arith::integer::{Factors, product_of};
use crate::curve::torsion::{PASSES_FOR_DETERMINANT, Torsion, passes};
use crate::curve::weierstrass::Abscissa;
use crate::error::{Error, Result};
use crate::params::MAX_TORSION_ATTEMPTS;
use crate::quaternion::Quaternion;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

impl<F: FixedPrime> E0<F> {
    /// For each factor ℓᵉ, a generator of the kernel of O₀·γ + O₀·ℓᵉ, which is γ̄(E₀\[ℓᵉ\]).
    pub fn kernel(
        &self,
        gamma: &Quaternion,
        factors: &[(u32, u32)],
        job: &Job,
    ) -> Result<Vec<Abscissa<Quadratic<F>>>> {
        job.map(factors, |&(ell, exponent)| {
            let order = product_of(&[(ell, exponent)]);
            let group = self.twists.with_torsion(&order).expect("the factors are rational");
            for point in group.points().take(MAX_TORSION_ATTEMPTS) {
                job.checkpoint()?;
                let point = self.mul(group, group.exponent.clone() / &order, point);
                let orbit = self.orbit(group, point);
                let image = self.combine(group, &orbit, &gamma.conjugate(), &order)?;
                if group.curve.mul(&(order.clone() / ell), image).is_some() {
                    return Ok(group.abscissa(image));
                }
            }
            Err(Error::internal("an ideal has no kernel of its own norm"))
        })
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
        Ok(terms.fold(Quaternion::default(), |sum, term| &sum + &term))
    }
}
