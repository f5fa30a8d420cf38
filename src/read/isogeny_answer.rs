//! What is written of an isogeny that a row asked for.

use super::field::FieldModel;
use crate::curve::{Curve, Fp2Element, Point};
use crate::error::Result;
use crate::isogeny::Isogeny;
use crate::options::Options;

/// An isogeny and the images of a row's points, to be [rendered](crate::format::Render).
#[derive(Clone, Debug)]
pub struct IsogenyAnswer {
    pub(crate) isogeny: Isogeny,
    pub(crate) field: FieldModel,
    pub(crate) images: Vec<Point>,
    pub(crate) kernel: Vec<Point>,
    /// Each with its kernel polynomial.
    pub(crate) steps: Option<Vec<(Isogeny, Vec<Fp2Element>)>>,
    /// With its ℓ.
    pub(crate) path: Option<(Vec<Fp2Element>, u32)>,
}

impl IsogenyAnswer {
    /// Adds the isogeny's [steps](Isogeny::steps), and its [kernel](Isogeny::kernel) where that has its x in F_{p²}.
    pub(super) fn with_steps(self, options: &Options) -> Result<Self> {
        let steps = self.isogeny.steps(options)?;
        // The steps have taken the progress to its end.
        let options = &Options { progress: None, ..options.clone() };
        let with_polynomial =
            |step: Isogeny| step.kernel_polynomial(options).map(|psi| (step, psi));
        let steps = Some(steps.into_iter().map(with_polynomial).collect::<Result<_>>()?);
        Ok(Self { steps, kernel: self.isogeny.kernel(options)?.unwrap_or_default(), ..self })
    }
}

/// The equation with the field's generator as its t.
pub fn in_field(field: &FieldModel, equation: &Curve) -> Curve {
    Curve::new(equation.a_invariants().each_ref().map(|a| Fp2Element::new(field.coordinates(a))))
}
