//! An isogeny as a row asks for it, and its answer, with points in a chosen field.

use rug::Integer;

use super::field::FieldModel;
use crate::curve::{Curve, Fp2Element, Point};
use crate::error::{Result, brief, refuse};
use crate::isogeny::{Isogeny, SupersingularCurve};
use crate::options::Options;
use crate::quaternion::{Ideal, MaximalOrder};

/// The coordinates \[u, v\] of u + v·t.
pub type Pair = [Integer; 2];

/// An ideal or a kernel, with the x of points to map, from [`Reader::next_isogeny`](super::Reader::next_isogeny).
///
/// ```
/// use deuring::format::{Format, Reader, Render};
/// use deuring::{Model, Options, SupersingularCurve};
///
/// let (text, options) = (r#"{"p": 419, "kernel": [225, 145], "x": [[225, 145]]}"#, Options::default());
/// let row = Reader::new(text.as_bytes()).next_isogeny().unwrap()?;
/// let curve = SupersingularCurve::new(row.order(), Model::Montgomery, &options)?;
/// let answer = row.answer(&curve, None, &options)?.render(Format::Json);
/// assert!(answer.contains(r#""j":["238","362"],"images":[null]"#));
/// # Ok::<(), deuring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IsogenyRow {
    pub(crate) order: MaximalOrder,
    /// There is an ideal, a kernel or both.
    pub(crate) ideal: Option<Ideal>,
    pub(crate) kernel: Option<Pair>,
    pub(crate) xs: Vec<Pair>,
    /// What the row itself says of the field and the equation that its points are in.
    pub(crate) field: Option<FieldModel>,
    pub(crate) domain: Option<[Pair; 5]>,
}

/// An isogeny and the images of a row's points, to be [rendered](crate::format::Render).
#[derive(Clone, Debug)]
pub struct IsogenyAnswer {
    pub(crate) isogeny: Isogeny,
    pub(crate) field: FieldModel,
    pub(crate) images: Vec<Point>,
}

impl IsogenyRow {
    /// The ring of the domain.
    pub fn order(&self) -> &MaximalOrder {
        &self.order
    }

    /// Computes the isogeny from the curve of [`Self::order`], and maps the points.
    ///
    /// Points and equations are in `field`, or else in the row's own, or else in the standard one. Points are refused
    /// if the row says that they are in another field or on another equation.
    pub fn answer(
        &self,
        domain: &SupersingularCurve,
        field: Option<&FieldModel>,
        options: &Options,
    ) -> Result<IsogenyAnswer> {
        if *domain.order() != self.order {
            refuse!(InvalidArgument, "the curve has another ring than the row's domain");
        }
        let field = match field.or(self.field.as_ref()) {
            Some(field) => field.clone(),
            None => FieldModel::standard(self.order.p())?,
        };
        self.check_coordinates(domain.equation(), &field)?;
        let point = |x: &Pair| Point::from_x(field.element(x).coefficients().clone());
        let isogeny = match (&self.kernel, &self.ideal) {
            (None, Some(ideal)) => Isogeny::from_ideal(domain, ideal, options)?,
            (Some(kernel), _) => Isogeny::from_kernel(domain, &point(kernel), options)?,
            (None, None) => unreachable!("a row has an ideal or a kernel"),
        };
        if self.ideal.as_ref().is_some_and(|ideal| ideal != isogeny.ideal()) {
            refuse!(InvalidArgument, "the \"kernel\" is not that of the \"ideal\"; give one");
        }
        let images = match self.xs.is_empty() {
            true => Vec::new(),
            false => isogeny.map(&Vec::from_iter(self.xs.iter().map(point)), options)?,
        };
        Ok(IsogenyAnswer { isogeny, field, images })
    }

    fn check_coordinates(&self, equation: &Curve, field: &FieldModel) -> Result<()> {
        let (p, other) = (self.order.p(), field.modulus().p());
        let is_own = |domain: &[Pair; 5]| {
            domain.each_ref().map(|a| field.element(a)) == *equation.a_invariants()
        };
        if p != other {
            refuse!(PrimeMismatch, "the modulus is for p = {}, not {}", brief(other), brief(p));
        } else if self.kernel.is_none() && self.xs.is_empty() {
            return Ok(());
        } else if let Some(own) = self.field.as_ref().filter(|own| *own != field) {
            refuse!(
                InvalidArgument,
                "the row's points have the modulus {}, not the chosen {}",
                brief(own),
                brief(field)
            );
        } else if !self.domain.as_ref().is_none_or(is_own) {
            let equation = brief(in_field(field, equation));
            refuse!(
                InvalidArgument,
                "the row's points are on another \"domain\" than {equation}, which the chosen model gives"
            );
        }
        Ok(())
    }
}

/// The equation with the field's generator as its t.
pub fn in_field(field: &FieldModel, equation: &Curve) -> Curve {
    Curve::new(equation.a_invariants().each_ref().map(|a| Fp2Element::new(field.coordinates(a))))
}
