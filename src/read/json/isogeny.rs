//! An isogeny to compute, from an item of the reader.

use rug::Integer;
use serde_json::value::RawValue;

use super::row::{Row, fixed, integer, list, plain_text};
use crate::arith::poly::Polynomial;
use crate::error::{Result, refuse};
use crate::options::Options;
use crate::quaternion::{Ideal, MaximalOrder};
use crate::read::field::FieldModel;
use crate::read::isogeny_row::{Element, IsogenyRow};
use crate::read::item::{Found, Item, Side, on_line};

/// Keys by which a row might describe its curves, and which would be passed over.
const UNREAD_KEYS: [&str; 8] =
    ["equation", "E", "E0", "E1", "a_invariants", "ainvs", "montgomery", "j_invariant"];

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
    let has_ring = start.is_none();
    let lattice = of_lattice(start.map_or(found, Ok)?);
    with_curves(IsogenyRow { has_ring, ..lattice }, &row).map_err(on_line(line))
}

/// Like [`parse`], where an order alone stands for the ideal to it from the standard order.
pub fn parse_for_path(item: Item) -> Result<IsogenyRow> {
    let is_isogeny = |text: &String| Row::new(text).and_then(|row| has_isogeny(&row)) != Ok(false);
    let is_ideal = item.found.as_ref().is_ok_and(|found| found.ideal.is_some());
    if is_ideal || item.row.as_ref().is_some_and(is_isogeny) {
        return parse(item);
    }
    let order = item.found?.order;
    if let Some(text) = &item.row {
        let keys = [&UNREAD_KEYS[..], &["domain", "codomain"]].concat();
        let advice = "a path between your own curves needs an \"ideal\"";
        Row::new(text)
            .and_then(|row| refuse_keys(&row, &keys, advice))
            .map_err(on_line(item.line))?;
    }
    let standard = MaximalOrder::standard(order.p())?;
    let ideal = Ideal::connecting(&standard, &order, &Options::default().threads(1));
    Ok(IsogenyRow::new(standard, Some(ideal.map_err(on_line(item.line))?)))
}

fn has_isogeny(row: &Row) -> Result<bool> {
    let keys = ["ideal", "kernel", "path"].map(|key| row.get(key, Ok));
    keys.into_iter().try_fold(false, |found, value| Ok(found || value?.is_some()))
}

fn of_lattice(Found { order, ideal, .. }: Found) -> IsogenyRow {
    let ideal =
        ideal.map(|(ideal, side)| if side == Side::Left { ideal } else { ideal.conjugate() });
    let order = ideal.as_ref().map_or(order, |ideal| ideal.left_order().clone());
    IsogenyRow::new(order, ideal)
}

/// The standard order, if the row has a kernel or a path, and no lattice of its own.
fn standard_start(row: &Row) -> Result<Option<Found>> {
    let has = |key| row.get(key, Ok).map(|value| value.is_some());
    if !has_isogeny(row)? {
        refuse!(Parse, "the row has no \"ideal\" or \"kernel\", and no \"path\"");
    } else if has("ideal")? || has("basis")? {
        return Ok(None);
    } else if has("gross_gram")? {
        refuse!(
            Parse,
            "a \"gross_gram\" does not tell which curve the isogeny starts from; give a \"basis\""
        );
    }
    let Some(p) = row.get("p", integer)? else {
        refuse!(Parse, "the key \"p\" is missing: a \"kernel\" or a \"path\" needs its prime");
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

/// `[u, v]` for u + v·t, an integer, or a text.
fn element(value: &RawValue) -> Result<Element> {
    match value.get().chars().next() {
        Some('[') => fixed(value, "numbers [u, v] for u + v*t", integer).map(Element::Pair),
        Some('"') => Ok(Element::Text(plain_text(value))),
        _ => Ok(Element::Pair([integer(value)?, Integer::new()])),
    }
}

fn elements(value: &RawValue) -> Result<Vec<Element>> {
    let point = |(x, place): (&RawValue, usize)| {
        element(x).map_err(|error| error.at(format_args!("point {place}")))
    };
    list(value)?.into_iter().zip(1..).map(point).collect()
}

/// Two integers are one element.
fn one_or_more_elements(value: &RawValue) -> Result<Vec<Element>> {
    let is_text = |item: &&RawValue| item.get().starts_with(['[', '"']) && integer(item).is_err();
    match list(value) {
        Ok(items) if items.iter().any(is_text) => elements(value),
        _ => element(value).map(|element| vec![element]),
    }
}

/// Five a-invariants, or a₄ and a₆.
fn equation(value: &RawValue) -> Result<[Element; 5]> {
    if list(value)?.len() != 2 {
        return fixed(value, "a-invariants", element);
    }
    let zero = || Element::Pair(Default::default());
    let [a4, a6] = fixed(value, "a-invariants", element)?;
    Ok([zero(), zero(), zero(), a4, a6])
}

fn refuse_keys(row: &Row, keys: &[&str], advice: &str) -> Result<()> {
    for key in keys {
        if row.get(key, Ok)?.is_some() {
            refuse!(Parse, "the key \"{key}\" is not read; {advice}");
        }
    }
    Ok(())
}

fn with_curves(start: IsogenyRow, row: &Row) -> Result<IsogenyRow> {
    refuse_keys(row, &UNREAD_KEYS, "give a curve's a-invariants as \"domain\" or \"codomain\"")?;
    let domain = match (row.get("domain", equation)?, row.get("curve", equation)?) {
        (Some(domain), Some(curve)) if domain != curve => {
            refuse!(Parse, "the row has both a \"domain\" and a \"curve\"; give one")
        }
        (domain, curve) => domain.or(curve),
    };
    let field = |value| {
        let coefficients: [Integer; 3] = fixed(value, "coefficients", integer)?;
        FieldModel::new(&Polynomial::new(start.order.p(), &coefficients)?)
    };
    let minimal = |value| {
        let coefficients = list(value)?.into_iter().map(integer).collect::<Result<Vec<_>>>()?;
        Polynomial::new(start.order.p(), &coefficients)
    };
    let path = |value| {
        let js = list(value)?.into_iter().zip(1..);
        let js =
            js.map(|(j, place)| element(j).map_err(|error| error.at(format_args!("j {place}"))));
        js.collect::<Result<Vec<_>>>()
    };
    let ell = |value| match integer(value)?.to_u32() {
        Some(ell) => Ok(ell),
        None => refuse!(InvalidArgument, "it is no small prime"),
    };
    let ell = row.get("ell", ell)?.unwrap_or(2);
    Ok(IsogenyRow {
        path: row.get("path", path)?.map(|js| (js, ell)),
        kernel: row.get("kernel", one_or_more_elements)?.unwrap_or_default(),
        xs: row.get("x", elements)?.unwrap_or_default(),
        field: row.get("field", field)?,
        domain,
        codomain: row.get("codomain", equation)?,
        js: row.get("j", one_or_more_elements)?.unwrap_or_default(),
        minimal: row.get("minpoly", minimal)?,
        ..start
    })
}
