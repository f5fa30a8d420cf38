//! The curve with its ring, from a j-invariant or from the caller's own equation.

use std::sync::Arc;

use super::Rings;
use crate::arith::field::{Quadratic, with_odd_field};
use crate::arith::poly::Polynomial;
use crate::curve::model::{Chart, j_of_equation};
use crate::curve::weierstrass::Weierstrass;
use crate::curve::{Curve, Fp2Element, Model};
use crate::error::Result;
use crate::isogeny::{SupersingularCurve, Target, check_curve_prime};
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
        let equation = Curve::new(a_invariants.each_ref().map(|a| self.reduced(a)));
        self.curve_in(&equation, Model::of_equation(&equation, self.p()), options)
    }

    /// Like [`Self::curve`], where the curves that its isogenies reach have this model.
    pub(crate) fn curve_in(
        &self,
        equation: &Curve,
        model: Model,
        options: &Options,
    ) -> Result<SupersingularCurve> {
        let p = self.p();
        check_curve_prime(p, model)?;
        let j = Job::run_modulo(p, options, 0.0, |_| {
            with_odd_field!(p, |field| {
                let f = Arc::new(Quadratic::new(field));
                j_of_equation(&f, equation).map(|j| Fp2Element::new(f.lift(&j)))
            })
        })?;
        // No search is spent on a twist.
        if self.search.is_some() {
            check_supersingular(&Polynomial::minimal(p, j.coefficients())?, options)?;
            check_twist(p, equation, options)?;
        }
        self.curve_at(&j, Some(equation), model, options)
    }

    /// Like [`Self::curve`], for the library's equation of this one j-invariant in a model.
    pub fn curve_of_j(
        &self,
        j: &Fp2Element,
        model: Model,
        options: &Options,
    ) -> Result<SupersingularCurve> {
        check_curve_prime(self.p(), model)?;
        self.curve_at(&self.reduced(j), None, model, options)
    }

    fn reduced(&self, x: &Fp2Element) -> Fp2Element {
        Fp2Element::new(x.coefficients().clone().map(|c| c.modulo(self.p())))
    }

    fn curve_at(
        &self,
        j: &Fp2Element,
        equation: Option<&Curve>,
        model: Model,
        options: &Options,
    ) -> Result<SupersingularCurve> {
        let row = self.row(&Polynomial::minimal(self.p(), j.coefficients())?, options)?;
        // The search has taken the progress to its end.
        let options = Options { progress: None, ..options.clone() };
        SupersingularCurve::make(&row.order(), model, Target { j: Some(j), equation }, &options)
    }
}

/// Refuses a supersingular curve that has not (p + 1)² points.
fn check_twist(p: &rug::Integer, equation: &Curve, options: &Options) -> Result<()> {
    Job::run_modulo(p, options, 0.0, |_| {
        with_odd_field!(p, |field| {
            let f = Arc::new(Quadratic::new(field));
            Chart::of_equation(&Weierstrass::of_j(&f, &j_of_equation(&f, equation)?), equation)
                .map(drop)
        })
    })
}
