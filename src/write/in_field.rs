//! Results whose elements of F_{p²} are written in a chosen field.

use super::{Format, Render, Style, json, script, sealed, text};
use crate::arith::poly::Polynomial;
use crate::curve::{Fp2Element, roots};
use crate::error::{Result, brief, refuse};
use crate::read::FieldModel;
use crate::solve::Solution;
use crate::table::TableRow;

/// A solution or a table's row, to be rendered with a [`FieldModel`]'s generator as its t.
///
/// ```
/// use deuring::format::{FieldModel, Format, InField, Render};
///
/// let order = deuring::MaximalOrder::random(&419.into(), 1)?;
/// let solution = deuring::solve(&order, &Default::default())?;
/// let field = FieldModel::conway(order.p())?;
/// let row = InField::solution(&solution, &field)?.render(Format::Json);
/// assert!(row.contains(r#""field":["2","418","1"]"#));
/// # Ok::<(), deuring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InField<'a> {
    item: Item<'a>,
    field: &'a FieldModel,
}

#[derive(Clone, Debug)]
enum Item<'a> {
    Solution(&'a Solution),
    Row(&'a TableRow),
}

/// The elements of one result, as coordinates under this modulus.
pub struct Elements<'a> {
    pub modulus: &'a Polynomial,
    pub j: Vec<Fp2Element>,
    /// The a-invariants of a curve with the first j.
    pub curve: Option<[Fp2Element; 5]>,
}

impl<'a> Elements<'a> {
    fn of(solution: &'a Solution) -> Self {
        let (j, curve) = (solution.j_invariants().to_vec(), solution.curve().a_invariants());
        Self { modulus: solution.field_modulus(), j, curve: Some(curve.clone()) }
    }

    fn converted(field: &'a FieldModel, j: &[Fp2Element], curve: Option<&[Fp2Element; 5]>) -> Self {
        let convert = |x| Fp2Element::new(field.coordinates(x));
        let curve = curve.map(|invariants| invariants.each_ref().map(convert));
        Self { modulus: field.modulus(), j: j.iter().map(convert).collect(), curve }
    }
}

impl<'a> InField<'a> {
    /// The j-invariants keep their order, so the curve has the first.
    pub fn solution(solution: &'a Solution, field: &'a FieldModel) -> Result<Self> {
        Self::new(Item::Solution(solution), solution.minimal_polynomial(), field)
    }

    /// The row gains the field and its j-invariants.
    pub fn row(row: &'a TableRow, field: &'a FieldModel) -> Result<Self> {
        Self::new(Item::Row(row), &row.minimal_polynomial(), field)
    }

    fn new(item: Item<'a>, minimal: &Polynomial, field: &'a FieldModel) -> Result<Self> {
        let (p, other) = (minimal.p(), field.modulus().p());
        if p != other {
            refuse!(PrimeMismatch, "the modulus is for p = {}, not {}", brief(other), brief(p));
        }
        Ok(Self { item, field })
    }
}

fn render_solution(solution: &Solution, elements: &Elements, format: Format) -> String {
    match format.style() {
        Style::Text => text::solution(solution, elements),
        Style::Json => json::solution(solution, elements).to_string(),
        Style::Script(system) => script::solution(solution, elements, system),
    }
}

fn render_row(row: &TableRow, elements: &Elements, format: Format) -> String {
    let row = row.render(format);
    match format.style() {
        Style::Text => format!("{row}\n# {}", text::roots(elements)),
        Style::Json => json::merged(&row, &json::elements(elements)),
        Style::Script(system) => format!("{row}\n{}", script::elements(elements, system)),
    }
}

impl sealed::Sealed for Solution {}

impl Render for Solution {
    fn render(&self, format: Format) -> String {
        render_solution(self, &Elements::of(self), format)
    }
}

impl sealed::Sealed for InField<'_> {}

impl Render for InField<'_> {
    fn render(&self, format: Format) -> String {
        match self.item {
            Item::Solution(solution) => {
                let (j, curve) = (solution.j_invariants(), solution.curve().a_invariants());
                render_solution(solution, &Elements::converted(self.field, j, Some(curve)), format)
            }
            Item::Row(row) => {
                let j = roots(&row.minimal_polynomial());
                render_row(row, &Elements::converted(self.field, &j, None), format)
            }
        }
    }
}
