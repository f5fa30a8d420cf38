//! What the dialects' functions compute, from arguments that are all known. Refusals name no line.

use rug::{Integer, Rational};

use super::algebra::sage_order;
use super::operators::{Arithmetic, rounded, typed};
use super::value::{Content, Value, transposed};
use crate::error::{Result, refuse};
use crate::quaternion::{Ideal, Quaternion};
use crate::read::dialect::{Dialect, Function, Operator, Rounding, Type};
use crate::read::work::Work;

/// A prime is searched for up to this size, which counts as this much work for each bit.
const MAX_SEARCH_BITS: u32 = 1024;
const SEARCH_WORK_PER_BIT: u64 = 1 << 12;

pub fn is_ring(value: &Value) -> bool {
    match &value.content {
        Content::Span(generators) => *generators == [Quaternion::axis(0)],
        other => matches!(other, Content::Rationals),
    }
}

/// The arguments after the ring Z or Q that they lie in.
fn after_ring(arguments: &[Value]) -> &[Value] {
    &arguments[usize::from(arguments.len() > 1 && is_ring(&arguments[0]))..]
}

fn units(first: usize) -> Content {
    Content::List((first..4).map(|n| Content::axis(n).into()).collect())
}

/// Nothing if the function does not take such arguments, all of which are known.
pub fn result(
    function: Function,
    arguments: &[Value],
    arithmetic: &Arithmetic,
) -> Result<Option<Content>> {
    use Content::{Algebra, Element, List, Matrix, Number, Span};
    use Function as F;
    let contents: Vec<_> = arguments.iter().map(|argument| &argument.content).collect();
    let apply = |operator| arithmetic.apply(operator, &arguments[0], &arguments[1]);
    Ok(Some(match (function, &contents[..], arithmetic.algebra) {
        (F::Rationals, [], _) => Content::Rationals,
        (F::Rationals, [Number(n, _)], _) => Number(n.clone(), Type::Rational),
        (F::Rationals, [Number(..), Number(..)], _) => apply(Operator::Fraction)?,
        (F::Integers, [], _) => Span(vec![Quaternion::axis(0)]),
        (F::Integers, [Number(n, _)], _) => {
            Number(rounded(n.clone(), Rounding::Exact)?, Type::Integer)
        }
        // In a sum of multiples, `ZZ(x)` is a lattice.
        (F::Integers, [Element(x)], _) => Span(vec![x.clone()]),
        (F::Round(rounding, of_type), [Number(n, _)], _) => {
            typed(rounded(n.clone(), rounding)?, of_type)?
        }
        (F::Apply(operator), [_, _], _) => apply(operator)?,
        (F::QuotientAndRemainder(rounding), [Number(_, x), Number(_, y)], _)
            if *x.max(y) <= Type::Integer =>
        {
            List(vec![
                apply(Operator::Quotient(rounding))?.into(),
                apply(Operator::Remainder(rounding))?.into(),
            ])
        }
        (F::NextPrime(gap) | F::PreviousPrime(gap), [Number(n, of_type)], _) if n.is_integer() => {
            let prime =
                nearest_prime(n.numer(), gap, function == F::NextPrime(gap), arithmetic.work)?;
            return prime.map(|p| typed(p.into(), Type::Integer.min(*of_type))).transpose();
        }
        (F::Same, [only], _) => (*only).clone(),
        (F::Vector, ..) => return Ok(vector(after_ring(arguments))),
        (F::Matrix, ..) => return Ok(matrix(after_ring(arguments), arithmetic.dialect)),
        (F::Transpose, [_], _) if arguments[0].numbers().is_some() => contents[0].clone(),
        (F::Transpose, [_], _) => {
            return Ok(arguments[0].rows().map(|rows| Matrix(transposed(&rows))));
        }
        (F::Span, [_, ..], _) => match after_ring(arguments) {
            [only] => Span(only.generators()?),
            several => Span(several.iter().map(Value::element).collect::<Result<_>>()?),
        },
        (F::One, [Algebra | Span(_)], _) => Number(1.into(), Type::Rational),
        (F::Basis, [Algebra], _) => units(0),
        (F::Generators | F::Inject, [Algebra, ..], _) => units(1),
        (F::Generator, [Algebra, Number(n, _)], _) => {
            return Ok((0..3)
                .find(|place| n == place)
                .map(|place| Element(Quaternion::axis(place + 1))));
        }
        (F::Basis | F::Generators | F::UnitIdeal, [lattice @ (Span(_) | List(_))], _) => {
            (*lattice).clone()
        }
        (F::Conjugate, [Element(x)], _) => Element(x.conjugate()),
        (F::Conjugate, [Span(generators)], _) => {
            Span(generators.iter().map(Quaternion::conjugate).collect())
        }
        (F::ReducedNorm, [Element(x)], Some(algebra)) => Number(algebra.norm(x), Type::Rational),
        (F::OrderOf(side), [Span(_) | List(_)], Some(algebra)) => {
            arithmetic.work.charge_prime_test(algebra.b().numer())?;
            let ideal = Ideal::from_basis(algebra, &arguments[0].generators()?, None)?;
            Span(side.other().order_of(&ideal).basis().into())
        }
        (F::PizerOrder | F::SomeMaximalOrder, [Algebra], Some(algebra)) => {
            arithmetic.work.charge_prime_test(algebra.b().numer())?;
            match sage_order(algebra).filter(|_| function == F::PizerOrder) {
                Some(basis) => Span(basis),
                None => refuse!(
                    Parse,
                    "the maximal order that the system chooses is unknown; print its basis"
                ),
            }
        }
        _ => return Ok(None),
    }))
}

/// The first prime that is at least `gap` away from n, upward or downward.
fn nearest_prime(n: &Integer, gap: i8, is_upward: bool, work: &Work) -> Result<Option<Integer>> {
    // GMP's own functions start one away.
    let start = if is_upward { n.clone() + (gap - 1) } else { n.clone() - (gap - 1) };
    if n.significant_bits() > MAX_SEARCH_BITS || (!is_upward && start <= 2) {
        return Ok(None);
    }
    work.charge(u64::from(n.significant_bits()) * SEARCH_WORK_PER_BIT)?;
    Ok(Some(if is_upward { start.next_prime() } else { start.prev_prime() }))
}

fn vector(arguments: &[Value]) -> Option<Content> {
    let [entries] = arguments else { return None };
    Some(
        entries.numbers().map_or_else(|| entries.content.clone(), |row| Content::Matrix(vec![row])),
    )
}

/// A lone size is the number of columns in Magma, and of rows in Sage.
fn matrix(arguments: &[Value], dialect: &Dialect) -> Option<Content> {
    let (entries, sizes) = arguments.split_last()?;
    let size = |size: &Value| size.integer()?.to_usize().filter(|&size| size > 0);
    let sizes = sizes.iter().map(size).collect::<Option<Vec<_>>>()?;
    let Some(numbers) = entries.numbers().filter(|_| !sizes.is_empty()) else {
        return entries.rows().map(Content::Matrix);
    };
    let width = match sizes[..] {
        [height] if dialect.first_index == 0 => numbers.len().div_ceil(height).max(1),
        _ => *sizes.last()?,
    };
    Some(Content::Matrix(numbers.chunks(width).map(<[Rational]>::to_vec).collect()))
}
