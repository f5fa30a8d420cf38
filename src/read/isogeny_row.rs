//! An isogeny as a row asks for it, and its answer, with points in a chosen field.

use rug::Integer;
use rug::ops::Pow;

use super::field::{FieldModel, parse_element};
use super::isogeny_answer::IsogenyAnswer;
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

/// An ideal, a kernel or a path, with the x of points to map, from [`Reader::next_isogeny`](super::Reader::next_isogeny).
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
    /// There is at least one of an ideal, a kernel and a path with its ℓ.
    pub(crate) ideal: Option<Ideal>,
    pub(crate) kernel: Vec<Element>,
    pub(crate) path: Option<(Vec<Element>, u32)>,
    pub(crate) xs: Vec<Element>,
    /// What the row itself says of its field and its curves.
    pub(crate) field: Option<FieldModel>,
    pub(crate) domain: Option<[Element; 5]>,
    pub(crate) codomain: Option<[Element; 5]>,
    pub(crate) js: Vec<Element>,
    pub(crate) minimal: Option<Polynomial>,
}

impl IsogenyRow {
    pub(crate) fn new(order: MaximalOrder, ideal: Option<Ideal>) -> Self {
        let (kernel, path, xs, js, minimal, field, domain, codomain) = Default::default();
        Self {
            order,
            has_ring: true,
            ideal,
            kernel,
            path,
            xs,
            field,
            domain,
            codomain,
            js,
            minimal,
        }
    }

    /// The ring of the domain, or the standard order if the row gives none.
    pub fn order(&self) -> &MaximalOrder {
        &self.order
    }

    /// The curve that the isogeny starts from. It has the row's own equation, or else this model, and so have the
    /// curves that its isogenies reach.
    ///
    /// A path starts at the curve of its first j. The ring of a curve that comes without an order is found as by
    /// [`Rings::curve`]. `field` is as for [`Self::answer`].
    pub fn domain(
        &self,
        model: Model,
        field: Option<&FieldModel>,
        options: &Options,
    ) -> Result<SupersingularCurve> {
        self.check_prime(field)?;
        let p = self.order.p();
        model.check(p)?;
        let on_equation = |equation: Curve| match self.has_ring {
            true => {
                SupersingularCurve::with_equation(&self.order, equation.a_invariants(), options)
            }
            false => Rings::new(p)?.curve(equation.a_invariants(), options),
        };
        if let Some(equation) = self.equation(self.domain.as_ref(), field)? {
            return on_equation(equation)?.leading_to(model);
        }
        let curve = SupersingularCurve::new(&self.order, model, options)?;
        match self.first_j().map(|j| self.element(j, field)).transpose()? {
            Some(j) if j != curve.j_invariant() => {
                on_equation(Curve::with_j(p, &j))?.leading_to(model)
            }
            _ => Ok(curve),
        }
    }

    fn first_j(&self) -> Option<&Element> {
        self.path.as_ref()?.0.first()
    }

    /// Whether one [`Self::domain`] serves both rows.
    pub fn has_same_domain(&self, other: &Self) -> bool {
        let same_ring = self.order == other.order && self.has_ring == other.has_ring;
        let same_curve = self.domain == other.domain && self.first_j() == other.first_j();
        same_ring && same_curve && self.field == other.field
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
        self.finished(self.isogeny(domain, field, options)?, field, options)
    }

    /// Like [`Self::answer`], with the isogeny's [steps](Isogeny::steps), and its [kernel](Isogeny::kernel) where that has its x in
    /// F_{p²}. An ideal that has no steps is refused before any work.
    pub fn answer_with_steps(
        &self,
        domain: &SupersingularCurve,
        field: Option<&FieldModel>,
        options: &Options,
    ) -> Result<IsogenyAnswer> {
        if let Some(ideal) = self.ideal.as_ref().filter(|ideal| ideal.norm().is_integer()) {
            Isogeny::cost_of_steps(ideal.p(), ideal.norm().numer(), options)?;
        }
        self.answer(domain, field, options)?.with_steps(options)
    }

    /// Like [`Self::answer`], for an [equivalent ideal](Ideal::equivalent_of_power_norm) whose norm is a power of the prime `ell`.
    /// The answer has its path of j-invariants.
    pub fn answer_by_path(
        &self,
        domain: &SupersingularCurve,
        ell: u32,
        field: Option<&FieldModel>,
        options: &Options,
    ) -> Result<IsogenyAnswer> {
        self.check_domain(domain, field)?;
        let ideal = match &self.ideal {
            Some(ideal) if self.kernel.is_empty() && self.path.is_none() => ideal.clone(),
            _ => self.isogeny(domain, field, options)?.find_ideal(options)?.clone(),
        };
        let ideal = ideal.equivalent_of_power_norm(ell, options)?;
        Isogeny::cost_of_steps(ideal.p(), ideal.norm().numer(), options)?;
        let isogeny = Isogeny::from_ideal(domain, &ideal, options)?;
        let path = Some((path_of(&isogeny, options)?, ell));
        Ok(IsogenyAnswer { path, ..self.finished(isogeny, field, options)? })
    }

    /// The row's isogeny, which must be the same by each way that the row gives it.
    fn isogeny(
        &self,
        domain: &SupersingularCurve,
        field: Option<&FieldModel>,
        options: &Options,
    ) -> Result<Isogeny> {
        let path =
            self.path.as_ref().map(|(js, ell)| self.elements(js, field).map(|js| (js, *ell)));
        let path = path.transpose()?;
        let isogeny = match (&self.kernel[..], &self.ideal, &path) {
            ([], None, Some((js, ell))) => return Isogeny::from_path(domain, js, *ell, options),
            ([], Some(ideal), _) => Isogeny::from_ideal(domain, ideal, options)?,
            (kernel, ..) => {
                Isogeny::from_generators(domain, &self.points(kernel, field)?, options)?
            }
        };
        let found = isogeny.find_ideal(options)?;
        if self.ideal.as_ref().is_some_and(|ideal| ideal != found) {
            refuse!(InvalidArgument, "the \"kernel\" is not that of the \"ideal\"; give one");
        }
        if let Some((js, ell)) = path {
            let degree = Integer::from(ell).pow(js.len().saturating_sub(1) as u32);
            if *isogeny.degree() != degree || path_of(&isogeny, options)? != js {
                refuse!(
                    InvalidArgument,
                    "the \"path\" is not that of the \"ideal\" or \"kernel\"; give one"
                );
            }
        }
        Ok(isogeny)
    }

    /// With the row's codomain, and the images of its points.
    fn finished(
        &self,
        mut isogeny: Isogeny,
        field: Option<&FieldModel>,
        options: &Options,
    ) -> Result<IsogenyAnswer> {
        if let Some(codomain) = self.equation(self.codomain.as_ref(), field)? {
            isogeny = isogeny.onto(codomain.a_invariants(), options)?;
        }
        if !self.js.is_empty() || self.minimal.is_some() {
            self.check_js(&isogeny, field)?;
        }
        // It is written, and that has no limits.
        isogeny.find_ideal(options)?;
        let images = isogeny.map(&self.points(&self.xs, field)?, options)?;
        let field = field.or(self.field.as_ref()).cloned();
        let field = field.map_or_else(|| FieldModel::standard(self.order.p()), Ok)?;
        Ok(IsogenyAnswer { isogeny, field, images, kernel: Vec::new(), steps: None, path: None })
    }

    fn elements(&self, xs: &[Element], field: Option<&FieldModel>) -> Result<Vec<Fp2Element>> {
        xs.iter().map(|x| self.element(x, field)).collect()
    }

    fn points(&self, xs: &[Element], field: Option<&FieldModel>) -> Result<Vec<Point>> {
        Ok(self
            .elements(xs, field)?
            .iter()
            .map(|x| Point::from_x(x.coefficients().clone()))
            .collect())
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
        let has_points = !self.kernel.is_empty() || !self.xs.is_empty() || self.path.is_some();
        let is_found = !self.has_ring
            && (equation.is_some() || self.path.is_some())
            && curve.p() == self.order.p();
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
        let js = self.elements(&self.js, field)?;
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

fn path_of(isogeny: &Isogeny, options: &Options) -> Result<Vec<Fp2Element>> {
    let steps = isogeny.steps(options)?;
    let curves = std::iter::once(isogeny.domain()).chain(steps.iter().map(Isogeny::codomain));
    Ok(curves.map(SupersingularCurve::j_invariant).collect())
}
