//! Text for people.

use super::in_field::Elements;
use crate::arith::poly::{Polynomial, in_variable};
use crate::curve::{Curve, Fp2Element};
use crate::error::Error;
use crate::quaternion::{Algebra, MaximalOrder};
use crate::solve::{Solution, Step};

/// The longest label of an order's invariants, those of the long lists included.
pub const INFO_LABEL_WIDTH: usize = "optimal theta".len();

pub fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// Lines of a label and a value, with the values aligned.
pub fn labelled(lines: &[(&str, String)], least_width: usize) -> String {
    let width = lines.iter().map(|(label, _)| label.len()).fold(least_width, usize::max);
    lines
        .iter()
        .map(|(label, value)| format!("{label:width$}  {value}"))
        .collect::<Vec<_>>()
        .join("\n")
}

pub fn presentation(algebra: &Algebra) -> String {
    format!("i^2 = {}, j^2 = {}", algebra.a(), algebra.b())
}

pub fn order(order: &MaximalOrder) -> String {
    format!("p = {}\n{}\n{}", order.p(), presentation(order.algebra()), joined(order.basis()))
}

/// The order, with those invariants that are not long lists.
pub fn invariants(order: &MaximalOrder) -> String {
    let gross = order.gross_lattice();
    let lines = [
        ("p", order.p().to_string()),
        ("algebra", presentation(order.algebra())),
        ("basis", joined(order.basis())),
        ("units", joined(order.units())),
        ("j in F_p", if order.is_j_in_fp() { "yes" } else { "no" }.into()),
        ("minima", joined(gross.minima())),
        ("Gross basis", joined(gross.basis())),
        (
            "Gross Gram",
            format!("[{}]", joined(gross.gram().iter().map(|row| format!("[{}]", joined(row))))),
        ),
    ];
    labelled(&lines, INFO_LABEL_WIDTH)
}

pub fn field(modulus: &Polynomial) -> String {
    format!("F_p[t]/({})", in_variable(modulus.coefficients(), "t"))
}

pub fn roots(elements: &Elements) -> String {
    format!("j = {} in {}", joined(&elements.j), field(elements.modulus))
}

fn is_in_fp(x: &Fp2Element) -> bool {
    x.coefficients()[1].is_zero()
}

pub fn solution(solution: &Solution, elements: &Elements) -> String {
    let minimal = solution.minimal_polynomial();
    let mut lines =
        vec![("p", minimal.p().to_string()), ("minimal polynomial", minimal.to_string())];
    if !elements.j.iter().chain(elements.curve.iter().flatten()).all(is_in_fp) {
        lines.push(("field", field(elements.modulus)));
    }
    lines.push(("j", joined(&elements.j)));
    lines.extend(
        elements.curve.iter().map(|curve| ("curve", Curve::new(curve.clone()).to_string())),
    );
    lines.push(("method", solution.method().to_string()));
    lines.extend(solution.route().map(|route| ("route", route.to_string())));
    steps(solution).chain([labelled(&lines, 0)]).collect::<Vec<_>>().join("\n")
}

pub fn steps(solution: &Solution) -> impl Iterator<Item = String> {
    (1..).zip(solution.trace()).map(|(n, traced)| step(n, traced))
}

fn step(n: usize, step: &Step) -> String {
    let g = step.g().map_or_else(|| format!("of degree {}", step.g_degree()), |g| format!("= {g}"));
    format!(
        "y{n} = {}\n  d{n} = {}, epsilon = {}, k = {}, deg H = {} (from D = {} by {})\n  G {g}",
        step.vector().element(),
        step.vector().norm(),
        step.epsilon(),
        step.k(),
        step.h_degree(),
        step.base_discriminant(),
        step.invariant(),
    )
}

pub fn polynomial(poly: &Polynomial) -> String {
    poly.to_string()
}

pub fn error(error: &Error) -> String {
    error.to_string()
}
