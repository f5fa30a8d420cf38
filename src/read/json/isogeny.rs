//! An isogeny to compute, from an item of the reader.

use rug::Integer;
use serde_json::value::RawValue;

use super::row::{Row, fixed, integer, list};
use crate::arith::poly::Polynomial;
use crate::error::{Result, refuse};
use crate::quaternion::MaximalOrder;
use crate::read::field::FieldModel;
use crate::read::isogeny_row::{IsogenyRow, Pair};
use crate::read::item::{Found, Item, Side, on_line};

pub fn parse(Item { line, found, row, .. }: Item) -> Result<IsogenyRow> {
    let Some(text) = row else {
        return found
            .and_then(|found| found.doubt.clone().map_or_else(|| Ok(of_lattice(found)), Err));
    };
    let start = || {
        let row = Row::new(&text)?;
        Ok((standard_start(&row)?, row))
    };
    let (start, row) = start().map_err(on_line(line))?;
    with_points(of_lattice(start.map_or(found, Ok)?), &row).map_err(on_line(line))
}

fn of_lattice(Found { order, ideal, .. }: Found) -> IsogenyRow {
    let ideal =
        ideal.map(|(ideal, side)| if side == Side::Left { ideal } else { ideal.conjugate() });
    let order = ideal.as_ref().map_or(order, |ideal| ideal.left_order().clone());
    IsogenyRow { order, ideal, kernel: None, xs: Vec::new(), field: None, domain: None }
}

/// The standard order, if the row has a kernel and no lattice of its own.
fn standard_start(row: &Row) -> Result<Option<Found>> {
    let has = |key| row.get(key, Ok).map(|value| value.is_some());
    if !has("ideal")? && !has("kernel")? {
        refuse!(Parse, "the row has no \"ideal\" or \"kernel\"");
    } else if has("ideal")? || has("basis")? {
        return Ok(None);
    } else if has("gross_gram")? {
        refuse!(
            Parse,
            "a \"gross_gram\" does not tell which curve the \"kernel\" is on; give a \"basis\""
        );
    }
    let Some(p) = row.get("p", integer)? else {
        refuse!(Parse, "the key \"p\" is missing: a \"kernel\" needs its prime");
    };
    let standard = MaximalOrder::standard(&p)?;
    if (has("a")? || has("b")?) && row.algebra()? != *standard.algebra() {
        refuse!(
            InvalidAlgebra,
            "a and b are not those of the standard order, so the row needs a \"basis\""
        );
    }
    Ok(Some(standard.into()))
}

fn pair(value: &RawValue) -> Result<Pair> {
    fixed(value, "numbers [u, v] for u + v*t", integer)
}

fn with_points(start: IsogenyRow, row: &Row) -> Result<IsogenyRow> {
    let points = |value| {
        let point = |(x, place): (&RawValue, usize)| {
            pair(x).map_err(|error| error.at(format_args!("point {place}")))
        };
        list(value)?.into_iter().zip(1..).map(point).collect()
    };
    let field = |value| {
        let coefficients: [Integer; 3] = fixed(value, "coefficients", integer)?;
        FieldModel::new(&Polynomial::new(start.order.p(), &coefficients)?)
    };
    Ok(IsogenyRow {
        kernel: row.get("kernel", pair)?,
        xs: row.get("x", points)?.unwrap_or_default(),
        field: row.get("field", field)?,
        domain: row.get("domain", |value| fixed(value, "a-invariants", pair))?,
        ..start
    })
}
