//! An isogeny as a row asks for it, and its answer, with points in a chosen field.

use rug::Integer;

use super::field::{FieldModel, parse_element};
use crate::arith::poly::Polynomial;
use crate::curve::{Curve, Fp2Element, Model, Point};
use crate::error::{Result, brief, refuse};
use crate::isogeny::{Isogeny, SupersingularCurve};
use crate::options::Options;
use crate::quaternion::{Ideal, MaximalOrder};
use crate::ring::Rings;

/// An element of F_{p²} as a row writes it, in a field that the caller may yet choose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Element {
    /// \[u, v\] for u + v·t.
    Pair([Integer; 2]),
    Text(String),
}

/// An ideal or a kernel, with the x of points to map, from [`Reader::next_isogeny`](super::Reader::next_isogeny).
///
/// ```
/// use deuring::format::{Format, Reader, Render};
/// use deuring::{Model, Options};
///
/// let (text, options) = (r#"{"p": 419, "kernel": [225, 145], "x": [[225, 145]]}"#, Options::default());
/// let row = Reader::new(text.as_bytes()).next_isogeny().unwrap()?;
/// let curve = row.domain(Model::Montgomery, None, &options)?;
/// let answer = row.answer(&curve, None, &options)?.render(Format::Json);
/// assert!(answer.contains(r#""j":["238","362"],"images":[null]"#));
/// # Ok::<(), deuring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IsogenyRow {
    pub(crate) order: MaximalOrder,
    /// Whether the row gives that order. If it does not, it is the standard one.
    pub(crate) has_ring: bool,
    /// There is an ideal, a kernel or both.
    pub(crate) ideal: Option<Ideal>,
    pub(crate) kernel: Vec<Element>,
    pub(crate) xs: Vec<Element>,
    /// What the row itself says of its field and its curves.
    pub(crate) field: Option<FieldModel>,
    pub(crate) domain: Option<[Element; 5]>,
    pub(crate) codomain: Option<[Element; 5]>,
    pub(crate) js: Vec<Element>,
    pub(crate) minimal: Option<Polynomial>,
}

/// An isogeny and the images of a row's points, to be [rendered](crate::format::Render).
#[derive(Clone, Debug)]
pub struct IsogenyAnswer {
    pub(crate) isogeny: Isogeny,
    pub(crate) field: FieldModel,
    pub(crate) images: Vec<Point>,
}

impl IsogenyRow {
    pub(crate) fn new(order: MaximalOrder, ideal: Option<Ideal>) -> Self {
        let (kernel, xs, js, minimal, field, domain, codomain) = Default::default();
        Self { order, has_ring: true, ideal, kernel, xs, field, domain, codomain, js, minimal }
    }

    /// The ring of the domain, or the standard order if the row gives none.
    pub fn order(&self) -> &MaximalOrder {
        &self.order
    }

    /// The curve that the isogeny starts from. It has the row's own equation, or else this model, and so have the
    /// curves that its isogenies reach.
    ///
    /// The ring of an equation that comes without an order is found as by [`Rings::curve`]. `field` is as for
    /// [`Self::answer`].
    pub fn domain(
        &self,
        model: Model,
        field: Option<&FieldModel>,
        options: &Options,
    ) -> Result<SupersingularCurve> {
        self.check_prime(field)?;
        let Some(equation) = self.equation(self.domain.as_ref(), field)? else {
            return SupersingularCurve::new(&self.order, model, options);
        };
        model.check(self.order.p())?;
        let curve = match self.has_ring {
            true => {
                SupersingularCurve::with_equation(&self.order, equation.a_invariants(), options)
            }
            false => Rings::new(self.order.p())?.curve(equation.a_invariants(), options),
        };
        curve?.leading_to(model)
    }

    /// Whether one [`Self::domain`] serves both rows.
    pub fn has_same_domain(&self, other: &Self) -> bool {
        let same_ring = self.order == other.order && self.has_ring == other.has_ring;
        same_ring && self.domain == other.domain && self.field == other.field
    }

    /// The row without its own equation of the codomain, which then has the model that [`Self::domain`] was given.
    #[must_use]
    pub fn without_codomain(self) -> Self {
        Self { codomain: None, ..self }
    }

    /// Computes the isogeny from [`Self::domain`], and maps the points.
    ///
    /// Points and equations are in `field`, or else in the row's own, or else in the standard one. Points are refused
    /// if the row says that they are in another field or on another equation.
    pub fn answer(
        &self,
        domain: &SupersingularCurve,
        field: Option<&FieldModel>,
        options: &Options,
    ) -> Result<IsogenyAnswer> {
        self.check_domain(domain, field)?;
        let points = |xs: &[Element]| -> Result<Vec<_>> {
            xs.iter()
                .map(|x| Ok(Point::from_x(self.element(x, field)?.coefficients().clone())))
                .collect()
        };
        let codomain = self.equation(self.codomain.as_ref(), field)?;
        let mut isogeny = match (&self.kernel[..], &self.ideal) {
            ([], Some(ideal)) => Isogeny::from_ideal(domain, ideal, options)?,
            (kernel, _) => Isogeny::from_generators(domain, &points(kernel)?, options)?,
        };
        if let Some(codomain) = codomain {
            isogeny = isogeny.onto(codomain.a_invariants(), options)?;
        }
        let found = isogeny.find_ideal(options)?;
        if self.ideal.as_ref().is_some_and(|ideal| ideal != found) {
            refuse!(InvalidArgument, "the \"kernel\" is not that of the \"ideal\"; give one");
        }
        if !self.js.is_empty() || self.minimal.is_some() {
            self.check_js(&isogeny, field)?;
        }
        let images = match self.xs.is_empty() {
            true => Vec::new(),
            false => isogeny.map(&points(&self.xs)?, options)?,
        };
        let field = field.or(self.field.as_ref()).cloned();
        let field = field.map_or_else(|| FieldModel::standard(self.order.p()), Ok)?;
        Ok(IsogenyAnswer { isogeny, field, images })
    }

    fn check_prime(&self, chosen: Option<&FieldModel>) -> Result<()> {
        let p = self.order.p();
        if let Some(other) = chosen.map(|field| field.modulus().p()).filter(|other| *other != p) {
            refuse!(PrimeMismatch, "the modulus is for p = {}, not {}", brief(other), brief(p));
        }
        Ok(())
    }

    /// In the standard field.
    fn element(&self, x: &Element, chosen: Option<&FieldModel>) -> Result<Fp2Element> {
        let p = self.order.p();
        match (x, self.field.as_ref().or(chosen)) {
            (Element::Text(text), field) => parse_element(text, p, field),
            (Element::Pair(pair), Some(field)) => Ok(field.element(pair)),
            (Element::Pair(pair), None) => Ok(Fp2Element::new(pair.clone().map(|c| c.modulo(p)))),
        }
    }

    fn equation(
        &self,
        own: Option<&[Element; 5]>,
        field: Option<&FieldModel>,
    ) -> Result<Option<Curve>> {
        let Some(own) = own else { return Ok(None) };
        let [a1, a2, a3, a4, a6] = own.each_ref().map(|a| self.element(a, field));
        Ok(Some(Curve::new([a1?, a2?, a3?, a4?, a6?])))
    }

    fn check_domain(&self, curve: &SupersingularCurve, chosen: Option<&FieldModel>) -> Result<()> {
        self.check_prime(chosen)?;
        let equation = self.equation(self.domain.as_ref(), chosen)?;
        let has_points = !self.kernel.is_empty() || !self.xs.is_empty();
        let is_found = !self.has_ring && equation.is_some() && curve.p() == self.order.p();
        if !is_found && *curve.order() != self.order {
            refuse!(InvalidArgument, "the curve has another ring than the row's domain");
        } else if let Some((own, chosen)) =
            self.field.as_ref().zip(chosen).filter(|(x, y)| has_points && x != y)
        {
            let (own, chosen) = (brief(own), brief(chosen));
            refuse!(
                InvalidArgument,
                "the row's points have the modulus {own}, not the chosen {chosen}"
            );
        } else if has_points && equation.is_some_and(|own| own != *curve.equation()) {
            let equation = brief(curve.equation());
            refuse!(InvalidArgument, "the row's points are on another \"domain\" than {equation}");
        }
        Ok(())
    }

    /// A row's `j` and `minpoly` are the codomain's in an answer, and the domain's in a solution.
    fn check_js(&self, isogeny: &Isogeny, field: Option<&FieldModel>) -> Result<()> {
        let js = self.js.iter().map(|j| self.element(j, field)).collect::<Result<Vec<_>>>()?;
        for j in [isogeny.domain().j_invariant(), isogeny.codomain().j_invariant()] {
            let minimal = Polynomial::minimal(self.order.p(), j.coefficients())?;
            let has_j = js.is_empty() || js.contains(&j);
            if has_j && self.minimal.as_ref().is_none_or(|own| *own == minimal) {
                return Ok(());
            }
        }
        refuse!(
            InvalidArgument,
            "the row's \"j\" or \"minpoly\" is neither the domain's nor the codomain's; give the curve as \"domain\""
        )
    }
}

/// The equation with the field's generator as its t.
pub fn in_field(field: &FieldModel, equation: &Curve) -> Curve {
    Curve::new(equation.a_invariants().each_ref().map(|a| Fp2Element::new(field.coordinates(a))))
}
