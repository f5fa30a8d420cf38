//! Arithmetic on numbers, elements, lattices and matrices. Its refusals name no line.

use rug::{Integer, Rational};

use super::claim::{Claim, Kind};
use super::value::{Content, Value};
use crate::arith::field::bits;
use crate::error::{Result, brief, refuse};
use crate::quaternion::lattice::{Lattice, check_count};
use crate::quaternion::{Algebra, Quaternion};
use crate::read::dialect::{Dialect, Lists, Operator, Rounding, Type};
use crate::read::item::Side;
use crate::read::work::Work;

pub struct Arithmetic<'a> {
    pub algebra: Option<&'a Algebra>,
    pub dialect: &'a Dialect,
    pub work: &'a Work,
}

/// A number of a type, if the system would hold it exactly.
pub fn typed(n: Rational, of_type: Type) -> Result<Content> {
    let is_held = match of_type {
        Type::Int64 => n.numer().to_i64().is_some(),
        Type::Int128 => n.numer().to_i128().is_some(),
        Type::Float => Rational::from_f64(n.to_f64()).is_some_and(|rounded| rounded == n),
        Type::BigInt | Type::Integer | Type::Rational => true,
    };
    match of_type {
        _ if is_held => Ok(Content::Number(n, of_type)),
        Type::Float => refuse!(
            Parse,
            "{} is a float here, which is not exact; write it as a fraction of the system's",
            brief(n)
        ),
        _ => refuse!(
            Parse,
            "{} overflows Julia's Int; start from a long integer, as in big(2)^127",
            brief(n)
        ),
    }
}

/// Julia gives a long literal a longer type.
pub fn literal(n: &Integer, dialect: &Dialect) -> Content {
    let mut held = [dialect.literal, Type::Int128].into_iter().flat_map(|own| typed(n.into(), own));
    held.next().unwrap_or_else(|| Content::Number(n.into(), Type::BigInt))
}

pub fn rounded(x: Rational, rounding: Rounding) -> Result<Rational> {
    Ok(match rounding {
        Rounding::Down | Rounding::Euclidean => x.floor(),
        Rounding::Up => x.ceil(),
        Rounding::TowardZero => x.trunc(),
        Rounding::Nearest => (x + Rational::from((1, 2))).floor(),
        Rounding::Exact if x.is_integer() => x,
        Rounding::Exact => refuse!(Parse, "{} is not an integer", brief(x)),
    })
}

fn ratio(x: &Rational, y: &Rational) -> Result<Rational> {
    if y.is_zero() {
        refuse!(Parse, "a denominator is zero");
    }
    Ok((x / y).into())
}

fn quotient(x: &Rational, y: &Rational, rounding: Rounding) -> Result<Rational> {
    let is_up = rounding == Rounding::Euclidean && y.is_negative();
    rounded(ratio(x, y)?, if is_up { Rounding::Up } else { rounding })
}

/// The type of a quotient by `/`.
fn divided(of_type: Type) -> Type {
    if of_type < Type::Integer { Type::Float } else { of_type.max(Type::Rational) }
}

/// What the result of an operator is claimed to be. The order stands on the ideal's side, so that O·α is a
/// left ideal, and a number's multiple of an order has either side.
pub fn claim_of(operator: Operator, x: &Value, y: &Value) -> Claim {
    // A list that is multiplied by an element is taken for an order.
    let kind = |value: &Value, factor: &Value| {
        let is_order =
            is_lattice(value) && !value.is_span() && matches!(factor.content, Content::Element(_));
        value.claim.kind.or(is_order.then_some(Kind::Order))
    };
    let multiple = |lattice: &Value, kind, factor: &Value, side| {
        let takes_side = !factor.is_numeric() && (kind == Kind::Order || factor.is_element());
        Claim::ideal(lattice.claim.side.or(takes_side.then_some(side)))
    };
    let claim = match (operator, kind(x, y), kind(y, x)) {
        (Operator::Multiply, Some(Kind::Order), Some(Kind::Ideal)) => {
            Claim::ideal(y.claim.side.or(Some(Side::Left)))
        }
        (Operator::Multiply, Some(kind), _) => multiple(x, kind, y, Side::Left),
        (Operator::Multiply, None, Some(kind)) => multiple(y, kind, x, Side::Right),
        // The inverse of an ideal is a multiple of its conjugate.
        (Operator::Power, ..) if y.number().is_some_and(Rational::is_negative) => {
            x.claim.clone().through("inverse")
        }
        _ => x.claim.clone().and(y.claim.clone()),
    };
    // A multiple of a matrix is still that matrix.
    let is_scaled = x.number().is_some() || y.number().is_some();
    let matrix = [x, y].into_iter().find(|value| is_scaled && value.claim.layout.is_some());
    Claim { label: None, ..matrix.map_or(claim, |matrix| matrix.claim.clone()) }
}

/// A list of elements stands for its span, where a table of numbers does not.
fn is_lattice(value: &Value) -> bool {
    value.is_span() || (value.items().is_some() && !value.is_numeric())
}

impl Arithmetic<'_> {
    /// Both operands are known.
    pub fn apply(&self, operator: Operator, x: &Value, y: &Value) -> Result<Content> {
        let content = match (operator, &x.content, &y.content) {
            (Operator::Power, ..) => self.power(x, y)?,
            (Operator::ShiftLeft, ..) => self.apply(Operator::Multiply, x, &self.shift(x, y)?)?,
            (Operator::ShiftRight(rounding), ..) => {
                self.apply(Operator::Quotient(rounding), x, &self.shift(x, y)?)?
            }
            (_, Content::Number(m, first), Content::Number(n, second)) => {
                on_numbers(operator, m, n, *first.max(second))?
            }
            (Operator::Add, ..) => self.sum(x, y)?,
            (Operator::Subtract, ..) if y.is_element() => (&x.element()? - &y.element()?).into(),
            (Operator::Multiply, ..) => self.product(x, y)?,
            (Operator::Divide | Operator::Fraction, _, Content::Number(n, _)) => {
                self.product(x, &Content::Number(ratio(Rational::ONE, n)?, Type::Rational).into())?
            }
            (Operator::Divide | Operator::Fraction, ..) => {
                refuse!(Parse, "only a number can be a denominator")
            }
            (Operator::Intersect, Content::Span(first), Content::Span(second)) => Content::Span(
                Lattice::span(first)?.intersection(&Lattice::span(second)?).basis().into(),
            ),
            (Operator::Join, Content::List(first), Content::List(second)) => {
                Content::List([&first[..], second].concat())
            }
            _ => refuse!(Parse, "this operation is not carried out on such operands"),
        };
        content.charge(self.work).map(|()| content)
    }

    /// The power of 2 that shifts an integer by so many bits.
    fn shift(&self, x: &Value, bits: &Value) -> Result<Value> {
        match (&x.content, bits.integer()) {
            (Content::Number(_, of_type), Some(n)) if *of_type <= Type::Integer && *n >= 0 => {
                self.power(&Content::Number(2.into(), *of_type).into(), bits).map(Value::from)
            }
            _ => refuse!(Parse, "only an integer is shifted, by a number that is not negative"),
        }
    }

    fn power(&self, base: &Value, exponent: &Value) -> Result<Content> {
        let (Some(n), Content::Number(_, exponent_type)) = (exponent.integer(), &exponent.content)
        else {
            refuse!(Parse, "expected a whole exponent");
        };
        let one = Value::from(Content::Number(1.into(), Type::Rational));
        let factor = match n.is_negative() {
            _ if !base.is_element() => {
                refuse!(Parse, "only a number or an element can have a power")
            }
            true => self.apply(Operator::Divide, &one, base)?.into(),
            false => base.clone(),
        };
        let mut power = one;
        for bit in bits(&n.clone().abs()) {
            power = self.apply(Operator::Multiply, &power, &power)?.into();
            if bit {
                power = self.apply(Operator::Multiply, &power, &factor)?.into();
            }
        }
        match (power.content, &base.content) {
            (Content::Number(power, _), Content::Number(_, base_type)) => {
                // A whole exponent leaves the base its type: in Sage, `int(3)^-1` is a float.
                let of_type = if *exponent_type > Type::Integer {
                    *base_type.max(exponent_type)
                } else {
                    *base_type
                };
                typed(power, if n.is_negative() { divided(of_type) } else { of_type })
            }
            (other, _) => Ok(other),
        }
    }

    fn sum(&self, x: &Value, y: &Value) -> Result<Content> {
        let joins = match self.dialect.lists {
            Lists::Spans => is_lattice(x) || is_lattice(y),
            Lists::Sequences => true,
            Lists::Vectors => false,
        };
        if x.is_element() && y.is_element() {
            Ok((&x.element()? + &y.element()?).into())
        } else if x.items().is_some() && joins {
            self.apply(Operator::Join, x, y)
        } else if !x.is_span() || !y.is_span() {
            refuse!(Parse, "only two elements or two lattices can be added")
        } else if x.claim.side.zip(y.claim.side).is_some_and(|(first, second)| first != second) {
            refuse!(Parse, "a left ideal and a right ideal are added")
        } else {
            Ok(Content::Span([x.generators()?, y.generators()?].concat()))
        }
    }

    pub fn element_product(&self, x: &Quaternion, y: &Quaternion) -> Result<Quaternion> {
        let is_number = |x: &Quaternion| x.coordinates()[1..].iter().all(Rational::is_zero);
        Ok(match self.algebra {
            _ if is_number(x) => y.scaled(&x.coordinates()[0]),
            _ if is_number(y) => x.scaled(&y.coordinates()[0]),
            Some(algebra) => algebra.mul(x, y),
            None => refuse!(Parse, "two elements are multiplied, and their algebra is unknown"),
        })
    }

    /// Generators of the product of two spans.
    pub fn span_product(
        &self,
        left: &[Quaternion],
        right: &[Quaternion],
    ) -> Result<Vec<Quaternion>> {
        check_count(left.len() * right.len())?;
        let pairs = left.iter().flat_map(|x| right.iter().map(move |y| (x, y)));
        let products =
            pairs.map(|(x, y)| self.element_product(x, y)).collect::<Result<Vec<_>>>()?;
        Content::Span(products.clone()).charge(self.work)?;
        let lattice = (products.len() > 4).then(|| Lattice::span(&products).ok()).flatten();
        Ok(lattice.map_or(products, |lattice| lattice.basis().into()))
    }

    fn product(&self, x: &Value, y: &Value) -> Result<Content> {
        let (number, other) = if x.number().is_some() { (x, y) } else { (y, x) };
        let is_sequence = self.dialect.lists == Lists::Sequences
            && (other.items().is_some() || (other.is_span() && other.claim.is_basis()));
        let is_integers =
            matches!(&x.content, Content::Span(span) if *span == [Quaternion::axis(0)]);
        Ok(match (&number.content, &other.content, y.items()) {
            _ if x.is_element() && y.is_element() => {
                self.element_product(&x.element()?, &y.element()?)?.into()
            }
            (Content::Number(_, of_type), ..) if is_sequence && *of_type <= Type::Integer => {
                refuse!(
                    Parse,
                    "an integer times a list does not multiply its entries in {}",
                    self.dialect.name
                )
            }
            (.., Some([first, second]))
                if is_integers && !first.is_numeric() && !second.is_numeric() =>
            {
                // The ring Z[x, y].
                let (x, y) = (first.element()?, second.element()?);
                Content::Span(vec![Quaternion::axis(0), self.element_product(&x, &y)?, x, y])
            }
            _ if is_lattice(x) || is_lattice(y) => {
                Content::Span(self.span_product(&x.generators()?, &y.generators()?)?)
            }
            (Content::Number(..), Content::List(items), _) => {
                let scaled = |item| self.apply(Operator::Multiply, number, item).map(Value::from);
                Content::List(items.iter().map(scaled).collect::<Result<_>>()?)
            }
            (Content::Number(n, _), Content::Matrix(rows), _) => {
                let scaled =
                    |x: &Rational| number.content.charge(self.work).map(|()| (x * n).into());
                Content::Matrix(
                    rows.iter()
                        .map(|row| row.iter().map(scaled).collect())
                        .collect::<Result<_>>()?,
                )
            }
            _ => refuse!(Parse, "a matrix or a vector can only be multiplied by a number"),
        })
    }
}

fn on_numbers(operator: Operator, x: &Rational, y: &Rational, of_type: Type) -> Result<Content> {
    let are_integers = x.is_integer() && y.is_integer();
    // Only a float stays what it was when it is rounded.
    let integer_type = if of_type == Type::Rational { Type::Integer } else { of_type };
    match operator {
        Operator::Add => typed((x + y).into(), of_type),
        Operator::Subtract => typed((x - y).into(), of_type),
        Operator::Multiply => typed((x * y).into(), of_type),
        Operator::Divide => typed(ratio(x, y)?, divided(of_type)),
        Operator::Fraction => typed(ratio(x, y)?, of_type.max(Type::Rational)),
        Operator::RingQuotient if of_type == Type::Rational => typed(ratio(x, y)?, of_type),
        Operator::RingQuotient => typed(quotient(x, y, Rounding::Down)?, of_type),
        Operator::Quotient(rounding) => typed(quotient(x, y, rounding)?, integer_type),
        Operator::RingRemainder if of_type <= Type::Integer => {
            on_numbers(Operator::Remainder(Rounding::Euclidean), x, y, of_type)
        }
        // The remainder of a fraction is a residue in Sage and GP.
        Operator::Remainder(rounding) if are_integers => {
            typed(x - quotient(x, y, rounding)? * y, integer_type)
        }
        _ => refuse!(Parse, "this operation is not carried out on {} and {}", brief(x), brief(y)),
    }
}
