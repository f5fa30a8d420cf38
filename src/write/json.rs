//! JSON rows. Whatever can grow with p is a decimal string; counts are numbers.

use serde_json::{Value, json};

use super::in_field::Elements;
use crate::arith::poly::Polynomial;
use crate::curve::Fp2Element;
use crate::error::Error;
use crate::quaternion::{MaximalOrder, Quaternion, ShortVector};
use crate::solve::{Solution, Step};
use crate::table::TableRow;

pub fn strings(numbers: impl IntoIterator<Item = impl ToString>) -> Value {
    numbers.into_iter().map(|n| n.to_string()).collect()
}

pub fn quaternions<'a>(elements: impl IntoIterator<Item = &'a Quaternion>) -> Value {
    elements.into_iter().map(|x| strings(x.coordinates())).collect()
}

pub fn field_elements(elements: &[Fp2Element]) -> Value {
    elements.iter().map(|x| strings(x.coefficients())).collect()
}

pub fn order(order: &MaximalOrder) -> Value {
    json!({
        "p": order.p().to_string(),
        "a": order.algebra().a().to_string(),
        "b": order.algebra().b().to_string(),
        "basis": quaternions(&order.basis()),
    })
}

pub fn row(of: &TableRow) -> Value {
    let mut row = order(&of.order());
    row["minima"] = strings(of.minima());
    row["minpoly"] = strings(of.minimal_polynomial().coefficients());
    row
}

/// An object's text without its closing brace, for more keys to follow.
pub fn left_open(object: &str) -> &str {
    object.strip_suffix('}').expect("it is an object")
}

/// An object's text with the keys of another after its own.
pub fn merged(object: &str, more: &Value) -> String {
    format!("{},{}", left_open(object), &more.to_string()[1..])
}

/// The order, with those invariants that are not long lists.
pub fn invariants(of: &MaximalOrder) -> Value {
    let (mut row, gross) = (order(of), of.gross_lattice());
    row["units"] = quaternions(&of.units());
    row["j_in_fp"] = of.is_j_in_fp().into();
    row["minima"] = strings(gross.minima());
    row["gross_basis"] = quaternions(&gross.basis());
    row["gross_gram"] = gross.gram().iter().map(strings).collect();
    row
}

pub fn short_vector(y: &ShortVector) -> Value {
    json!({"y": strings(y.element().coordinates()), "d": y.norm().to_string()})
}

pub fn elements(elements: &Elements) -> Value {
    json!({"field": strings(elements.modulus.coefficients()), "j": field_elements(&elements.j)})
}

pub fn solution(solution: &Solution, elements: &Elements) -> Value {
    let mut row = json!({
        "p": solution.minimal_polynomial().p().to_string(),
        "minpoly": strings(solution.minimal_polynomial().coefficients()),
        "method": solution.method().name(),
        "field": strings(elements.modulus.coefficients()),
        "j": field_elements(&elements.j),
        "curve": elements.curve.as_ref().map(|curve| field_elements(curve)),
    });
    if let Some(route) = solution.route() {
        row["route"] = route.name().into();
    }
    if solution.is_traced() {
        row["trace"] = solution.trace().iter().map(step).collect();
    }
    row
}

fn step(step: &Step) -> Value {
    json!({
        "y": strings(step.vector().element().coordinates()),
        "d": step.vector().norm().to_string(),
        "epsilon": step.epsilon(),
        "k": step.k(),
        "h_degree": step.h_degree(),
        "g_degree": step.g_degree(),
        "g": step.g().map(|g| strings(g.coefficients())),
        "base_discriminant": step.base_discriminant().to_string(),
        "invariant": step.invariant(),
    })
}

pub fn polynomial(poly: &Polynomial) -> Value {
    json!({"coefficients": strings(poly.coefficients())})
}

pub fn error(error: &Error) -> Value {
    json!({"error": {"code": error.kind().code(), "message": error.message()}})
}
