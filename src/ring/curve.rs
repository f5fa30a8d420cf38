//! The curve with its ring, from a j-invariant or from the caller's own equation.

use std::sync::Arc;

use super::Rings;
use crate::arith::poly::Polynomial;
use crate::curve::{Curve, Fp2Element, Model};
use crate::error::Result;
use crate::isogeny::prime::{Prime, new_prime};
use crate::isogeny::{SupersingularCurve, check_curve_prime};
use crate::options::Options;
use crate::runtime::job::Job;
use crate::table::check_supersingular;

impl Rings {
    /// The curve y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆ with its ring, for p ≥ 5. Its points are those of this
    /// equation.
    ///
    /// It must have (p + 1)² points over F_{p²}, and any other twist is refused before the search. The ring is the
    /// order of the curve's row, or that order's conjugate by j. The curves that its isogenies reach have
    /// Montgomery's model if this one has, and otherwise Weierstrass's.
    pub fn curve(
        &self,
        a_invariants: &[Fp2Element; 5],
        options: &Options,
    ) -> Result<SupersingularCurve> {
        let p = self.p();
        let equation = Curve::reduced(a_invariants, p);
        let model = Model::of_equation(&equation, p);
        check_curve_prime(p, model)?;
        let (prime, j, isomorphism) = Job::run_modulo(p, options, 0.0, |_| {
            let prime = new_prime(p);
            let j = prime.j_of_equation(&equation)?;
            let isomorphism = prime.isomorphisms(&Curve::with_j(p, &j), &equation);
            Ok((prime, j, isomorphism))
        })?;
        // No search is spent on a twist. An ordinary curve may look like one.
        if let Err(twist) = isomorphism {
            check_supersingular(&Polynomial::minimal(p, j.coefficients())?, options)?;
            return Err(twist);
        }
        self.curve_at(&prime, (&j, Some(&equation)), model, options)
    }

    /// Like [`Self::curve`], for the library's equation of this one j-invariant in a model.
    pub fn curve_of_j(
        &self,
        j: &Fp2Element,
        model: Model,
        options: &Options,
    ) -> Result<SupersingularCurve> {
        let p = self.p();
        check_curve_prime(p, model)?;
        let prime = Job::run_modulo(p, options, 0.0, |_| Ok(new_prime(p)))?;
        self.curve_at(&prime, (&j.reduced(p), None), model, options)
    }

    fn curve_at(
        &self,
        prime: &Arc<dyn Prime>,
        (j, equation): (&Fp2Element, Option<&Curve>),
        model: Model,
        options: &Options,
    ) -> Result<SupersingularCurve> {
        let row = self.row(&Polynomial::minimal(self.p(), j.coefficients())?, options)?;
        // The search has taken the progress to its end.
        let options = Options { progress: None, ..options.clone() };
        SupersingularCurve::with_j(prime, &row.order(), (j, equation), model, &options)
    }
}
