//! An order or an ideal from one JSON object.

use std::fmt;

use rug::{Integer, Rational};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, ErrorKind, Result, brief, refuse};
use crate::quaternion::{Algebra, Ideal, MaximalOrder, Quaternion};
use crate::read::formula::parse_expression;
use crate::read::item::{Found, Side};
use crate::read::number::{parse_integer, parse_rational};

/// The members in order, with repeated keys kept and values not yet parsed.
pub struct Row<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Visitor<'a> for Row<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

impl<'a> Row<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let row = serde_json::Deserializer::from_str(text).deserialize_map(Row(Vec::new()));
        row.map_err(|error| {
            Error::new(ErrorKind::Parse, format!("invalid JSON: {error} of the row"))
        })
    }

    /// The value of a key in any letter case, parsed. A null is no value.
    pub fn get<T>(
        &self,
        key: &str,
        parse: impl Fn(&'a RawValue) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut members = self.0.iter().filter(|(name, _)| name.trim().eq_ignore_ascii_case(key));
        match (members.next(), members.next()) {
            (_, Some(_)) => refuse!(Parse, "the key \"{key}\" is given twice"),
            (Some((_, value)), _) if value.get() != "null" => {
                parse(value).map(Some).map_err(|e| e.at(key))
            }
            _ => Ok(None),
        }
    }

    pub fn algebra(&self) -> Result<Algebra> {
        match (self.get("a", rational)?, self.get("b", rational)?) {
            (Some(a), Some(b)) => Algebra::new(a, b),
            (a, _) => {
                let missing = if a.is_none() { "a" } else { "b" };
                refuse!(
                    Parse,
                    "the key \"{missing}\" is missing: the algebra needs i^2 = a and j^2 = b"
                )
            }
        }
    }

    fn label(&self) -> Option<String> {
        ["name", "label"].into_iter().find_map(|key| self.get(key, Ok).ok()?).map(plain_text)
    }

    /// What the row's elements span, if it has any.
    fn lattice(&self, p: Option<&Integer>, default_side: Side) -> Result<Option<Found>> {
        let side = || Ok::<_, Error>(self.get("side", side)?.unwrap_or(default_side));
        let order = |basis: &[_]| MaximalOrder::from_basis(&self.algebra()?, basis, p);
        Ok(Some(match (self.get("basis", elements)?, self.get("ideal", elements)?) {
            (Some(basis), Some(generators)) => {
                Found::generated(&order(&basis)?, &generators, side()?)?
            }
            (Some(basis), None) => order(&basis)?.into(),
            (None, Some(ideal)) => {
                Found::of_ideal(Ideal::from_basis(&self.algebra()?, &ideal, p)?, side()?)
            }
            (None, None) => return Ok(None),
        }))
    }

    fn found(&self, default_side: Side) -> Result<Found> {
        let p = self.get("p", integer)?;
        let from_elements = self.lattice(p.as_ref(), default_side)?;
        let gram = self.get("gross_gram", |value| {
            fixed(value, "rows", |row| fixed(row, "entries", integer))
        })?;
        let from_gram =
            gram.map(|gram| MaximalOrder::from_gross_gram(&gram, p.as_ref())).transpose()?;
        match (from_elements, from_gram.map(Found::from)) {
            (Some(found), Some(other)) if !found.order.has_same_type(&other.order) => {
                refuse!(InvalidGram, "the \"gross_gram\" is that of another order than the row's")
            }
            (Some(found), _) | (_, Some(found)) => Ok(found),
            _ => refuse!(Parse, "the row has no \"basis\", \"ideal\" or \"gross_gram\""),
        }
    }
}

/// The row's label, and what it stands for.
pub fn parse(text: &str, default_side: Side) -> (Option<String>, Result<Found>) {
    match Row::new(text) {
        Ok(row) => (row.label(), row.found(default_side)),
        Err(error) => (None, Err(error)),
    }
}

/// The digits of a JSON number, or the content of a string.
pub fn plain_text(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned())
}

fn side(value: &RawValue) -> Result<Side> {
    match Side::named(plain_text(value).trim()) {
        Some(side) => Ok(side),
        None => refuse!(Parse, "expected \"left\" or \"right\", found {}", brief(value.get())),
    }
}

pub fn integer(value: &RawValue) -> Result<Integer> {
    let text = plain_text(value);
    // What has letters or signs of its own is refused as a formula, and the rest as a number.
    let is_formula = text.contains(['(', '^', '*']);
    parse_integer(&text).or_else(|error| {
        parse_expression(&text).map_err(|own| if is_formula { own } else { error })
    })
}

fn rational(value: &RawValue) -> Result<Rational> {
    parse_rational(&plain_text(value))
}

pub fn list(value: &RawValue) -> Result<Vec<&RawValue>> {
    match serde_json::from_str(value.get()) {
        Ok(items) => Ok(items),
        Err(_) => refuse!(Parse, "expected a list, found {}", brief(value.get().escape_debug())),
    }
}

pub fn fixed<T, const N: usize>(
    value: &RawValue,
    what: &str,
    parse: impl Fn(&RawValue) -> Result<T>,
) -> Result<[T; N]> {
    let items = list(value)?;
    let count = items.len();
    match items.into_iter().take(N + 1).map(parse).collect::<Result<Vec<T>>>()?.try_into() {
        Ok(array) => Ok(array),
        Err(_) => refuse!(Parse, "expected {N} {what}, found {count}"),
    }
}

fn elements(value: &RawValue) -> Result<Vec<Quaternion>> {
    let items = list(value)?;
    crate::quaternion::lattice::check_count(items.len())?;
    let element = |(index, item): (usize, &RawValue)| {
        let coordinates = fixed(item, "coordinates", rational);
        coordinates
            .map(Quaternion::new)
            .map_err(|error| error.at(format_args!("element {}", index + 1)))
    };
    items.into_iter().enumerate().map(element).collect()
}
