//! Sums and products of elements, lattices and matrices.

use std::cell::Cell;

use rug::Integer;

use super::value::{Span, Value, as_number, unit};
use crate::error::{Result, brief, refuse};
use crate::quaternion::lattice::{Lattice, check_count};
use crate::quaternion::{Algebra, Quaternion};
use crate::read::Side;
use crate::read::claim::Kind;
use crate::read::expression::{Ring, charge};

/// The ring in which a formula is evaluated, once its operands have been.
pub struct Arithmetic<'a> {
    pub algebra: Option<&'a Algebra>,
    /// In the formula, each is named by its place here.
    pub operands: &'a [Value],
    pub work: &'a Cell<u64>,
}

/// A list of elements stands for its span, where a table of numbers does not.
pub fn as_span(value: &Value) -> Result<Span> {
    match value {
        Value::Span(span) => Ok(span.clone()),
        _ => Ok(Span { generators: value.generators()?, kind: None, is_written: false }),
    }
}

fn is_lattice(value: &Value) -> bool {
    matches!(value, Value::Span(_)) || (value.items().is_some() && !value.is_numeric())
}

/// What the product of a lattice and an element is. The element stands opposite the order, so that
/// O·α is a left ideal.
fn kind_of_multiple(kind: Option<Kind>, factor: &Value, side: Side) -> Option<Kind> {
    match kind {
        Some(Kind::Order | Kind::Ideal(None)) if !factor.is_numeric() => {
            Some(Kind::Ideal(Some(side)))
        }
        Some(Kind::Order) => Some(Kind::Ideal(None)),
        _ => kind,
    }
}

impl Arithmetic<'_> {
    fn element_product(&self, x: &Quaternion, y: &Quaternion) -> Result<Quaternion> {
        Ok(match (as_number(x), as_number(y), self.algebra) {
            (Some(number), ..) => y.scaled(number),
            (_, Some(number), _) => x.scaled(number),
            (.., Some(algebra)) => algebra.mul(x, y),
            _ => refuse!(Parse, "two elements are multiplied, and their algebra is unknown"),
        })
    }

    fn lattice_product(&self, x: &Value, y: &Value) -> Result<Value> {
        let (left, right) = (as_span(x)?, as_span(y)?);
        if let ([one], [first, second], Value::List(pair)) =
            (&left.generators[..], &right.generators[..], y)
            && *one == unit(0)
            && matches!(x, Value::Span(_))
            && !pair.iter().any(Value::is_numeric)
        {
            // The ring Z[x, y].
            let generators =
                vec![unit(0), first.clone(), second.clone(), self.element_product(first, second)?];
            return Ok(Value::Span(Span { generators, kind: Some(Kind::Order), is_written: true }));
        }
        check_count(left.generators.len() * right.generators.len())?;
        let pairs =
            left.generators.iter().flat_map(|x| right.generators.iter().map(move |y| (x, y)));
        let mut generators =
            pairs.map(|(x, y)| self.element_product(x, y)).collect::<Result<Vec<_>>>()?;
        if generators.len() > 4
            && let Ok(lattice) = Lattice::span(&generators)
        {
            generators = lattice.basis().into();
        }
        // A list that is multiplied by an element other than a number is taken for an order.
        let kind = |span: &Span, value: &Value, factor: &Value| {
            span.kind.or((value.items().is_some() && !factor.is_numeric()).then_some(Kind::Order))
        };
        let kind = match (is_lattice(x), left.kind, right.kind) {
            (true, Some(Kind::Order), Some(Kind::Ideal(side))) => {
                Some(Kind::Ideal(side.or(Some(Side::Left))))
            }
            (true, None, Some(_)) | (false, ..) => {
                kind_of_multiple(kind(&right, y, x), x, Side::Right)
            }
            (true, ..) if matches!(x, Value::Span(_)) || !is_lattice(y) => {
                kind_of_multiple(kind(&left, x, y), y, Side::Left)
            }
            _ => None,
        };
        let is_scaled_list = kind.is_none() && (x.items().is_some() || y.items().is_some());
        let is_written = left.is_written || right.is_written || is_scaled_list;
        Ok(Value::Span(Span { generators, kind, is_written }))
    }

    pub fn product(&self, x: &Value, y: &Value) -> Result<Value> {
        let scaled = |items: &[Value], number| {
            items.iter().map(|item| self.product(item, number)).collect::<Result<_>>()
        };
        let product = match (x, y) {
            (Value::Element(x), Value::Element(y)) => {
                return self.element_product(x, y).map(Value::Element);
            }
            _ if is_lattice(x) || is_lattice(y) => self.lattice_product(x, y)?,
            (Value::List(items), number) | (number, Value::List(items))
                if number.number().is_some() =>
            {
                Value::List(scaled(items, number)?)
            }
            (Value::Matrix(rows), number) | (number, Value::Matrix(rows))
                if number.number().is_some() =>
            {
                Value::Matrix(scaled(rows, number)?)
            }
            _ => refuse!(Parse, "a matrix or a vector can only be multiplied by a number"),
        };
        charge(self.work, product.total_bits())?;
        Ok(product)
    }

    fn sum(&self, x: &Value, y: &Value) -> Result<Value> {
        match (x, y) {
            (Value::Element(x), Value::Element(y)) => return Ok(Value::Element(x + y)),
            (Value::List(first), Value::List(second)) if is_lattice(x) || is_lattice(y) => {
                charge(self.work, x.total_bits() + y.total_bits())?;
                return Ok(Value::List([&first[..], second].concat()));
            }
            (Value::Span(_), Value::Span(_)) => {}
            _ => refuse!(Parse, "only two elements or two lattices can be added"),
        }
        let (mut sum, other) = (as_span(x)?, as_span(y)?);
        check_count(sum.generators.len() + other.generators.len())?;
        sum.generators.extend(other.generators);
        sum.is_written |= other.is_written;
        sum.kind = match (sum.kind, other.kind) {
            (Some(Kind::Ideal(Some(left))), Some(Kind::Ideal(Some(right)))) if left != right => {
                refuse!(Parse, "a left ideal and a right ideal are added")
            }
            (Some(Kind::Ideal(Some(_))), _) | (_, None) => sum.kind,
            _ => other.kind,
        };
        Ok(Value::Span(sum))
    }
}

/// A sum cannot fail in a [`Ring`], so its values here carry their refusals along.
impl Ring for Arithmetic<'_> {
    type Value = Result<Value>;

    fn number(&self, n: &Integer) -> Self::Value {
        Ok(Value::from_number(n))
    }

    fn name(&self, name: &str) -> Result<Self::Value> {
        Ok(Ok(
            self.operands[name.parse::<usize>().expect("an operand is named by its place")].clone()
        ))
    }

    fn add(&self, x: &Self::Value, y: &Self::Value) -> Self::Value {
        self.sum(x.as_ref().map_err(Clone::clone)?, y.as_ref().map_err(Clone::clone)?)
    }

    fn mul(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value> {
        self.product(x.as_ref().map_err(Clone::clone)?, y.as_ref().map_err(Clone::clone)?).map(Ok)
    }

    fn reciprocal(&self, x: &Self::Value) -> Result<Self::Value> {
        let x = x.as_ref().map_err(Clone::clone)?;
        match (x.number(), x) {
            (Some(number), _) if number.is_zero() => refuse!(Parse, "a denominator is zero"),
            (Some(number), _) => Ok(Ok(Value::from_number(number.clone().recip()))),
            (_, Value::Element(x)) => {
                refuse!(Parse, "only a number can be a denominator, not {}", brief(x))
            }
            _ => refuse!(Parse, "only a number can be a denominator"),
        }
    }

    fn is_number(&self, x: &Self::Value) -> bool {
        x.as_ref().is_ok_and(|x| x.number().is_some())
    }

    fn bits(&self, x: &Self::Value) -> u32 {
        x.as_ref().map_or(0, Value::longest_bits)
    }

    fn exponent_named(&self, name: &str) -> Option<Integer> {
        self.name(name).ok()?.ok()?.integer().cloned()
    }
}
