//! What a formula can stand for.

use std::rc::Rc;

use rug::{Integer, Rational};

use super::algebra::Frame;
use crate::error::{Result, refuse};
use crate::quaternion::Quaternion;
use crate::quaternion::lattice::check_count;
use crate::read::claim::Kind;

/// Lists nest no deeper than a tuple of matrices in a call.
const MAX_LIST_DEPTH: usize = 6;
/// Even a small number takes about this much room and work.
const BITS_PER_ELEMENT: u64 = 64;

#[derive(Clone)]
pub enum Value {
    /// A number is an element too.
    Element(Quaternion),
    List(Vec<Value>),
    /// Rows of which it is not known whether they or the columns are elements.
    Matrix(Vec<Value>),
    Span(Span),
    Algebra(Rc<Frame>),
    /// The field Q.
    Rationals,
}

/// The Z-span of some elements. Nothing about it has been checked.
#[derive(Clone)]
pub struct Span {
    pub generators: Vec<Quaternion>,
    pub kind: Option<Kind>,
    /// Whether the formula writes it out, and does not merely derive it from variables.
    pub is_written: bool,
}

impl Span {
    pub fn derived(generators: Vec<Quaternion>, kind: Kind) -> Self {
        Self { generators, kind: Some(kind), is_written: false }
    }
}

/// 1, i, j or k.
pub fn unit(index: usize) -> Quaternion {
    Quaternion::axis(index)
}

/// The number that an element is, if it is one.
pub fn as_number(x: &Quaternion) -> Option<&Rational> {
    let [number, rest @ ..] = x.coordinates();
    rest.iter().all(Rational::is_zero).then_some(number)
}

/// The columns of rows that have one length.
pub fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let width = rows.iter().map(Vec::len).min().unwrap_or(0);
    (0..width).map(|n| rows.iter().map(|row| row[n].clone()).collect()).collect()
}

impl Value {
    pub fn from_number(n: impl Into<Rational>) -> Self {
        Self::Element(Quaternion::scalar(n))
    }

    /// i, j or k.
    pub fn generator(place: usize) -> Self {
        Self::Element(unit(place + 1))
    }

    pub fn from_rows(rows: Vec<Vec<Rational>>) -> Self {
        let row = |row: Vec<Rational>| Self::List(row.into_iter().map(Self::from_number).collect());
        Self::Matrix(rows.into_iter().map(row).collect())
    }

    /// A list of rows that were printed with spaces is a matrix.
    pub fn list(items: Vec<Self>) -> Result<Self> {
        let row = |item: &Self| item.numbers().filter(|_| matches!(item, Self::Matrix(_)));
        if let Some(rows) =
            items.iter().map(row).collect::<Option<Vec<_>>>().filter(|rows| rows.len() > 1)
        {
            return Ok(Self::from_rows(rows));
        }
        if items.iter().any(|item| item.depth() >= MAX_LIST_DEPTH) {
            refuse!(Parse, "lists are nested more than {MAX_LIST_DEPTH} deep");
        }
        Ok(Self::List(items))
    }

    fn depth(&self) -> usize {
        self.items().map_or(0, |items| 1 + items.iter().map(Self::depth).max().unwrap_or(0))
    }

    pub fn number(&self) -> Option<&Rational> {
        if let Self::Element(x) = self { as_number(x) } else { None }
    }

    pub fn integer(&self) -> Option<&Integer> {
        self.number().filter(|x| x.is_integer()).map(Rational::numer)
    }

    pub fn items(&self) -> Option<&[Self]> {
        if let Self::List(items) | Self::Matrix(items) = self { Some(items) } else { None }
    }

    /// The entries of a list of numbers, or of a matrix with one row or column.
    pub fn numbers(&self) -> Option<Vec<Rational>> {
        let entry = |item: &Self| match item.items() {
            Some([only]) => only.number().cloned(),
            _ => item.number().cloned(),
        };
        match self {
            Self::Matrix(rows) if rows.len() == 1 => rows[0].numbers(),
            _ => self.items()?.iter().map(entry).collect(),
        }
    }

    /// The rows of a table of numbers.
    pub fn rows(&self) -> Option<Vec<Vec<Rational>>> {
        let rows: Vec<_> = self.items()?.iter().map(Self::numbers).collect::<Option<_>>()?;
        let width = rows.first()?.len();
        rows.iter().all(|row| row.len() == width).then_some(rows)
    }

    /// Whether nothing in it depends on an algebra.
    pub fn is_numeric(&self) -> bool {
        let is_plain = self.number().is_some() || matches!(self, Self::Rationals);
        self.items().map_or(is_plain, |items| items.iter().all(Self::is_numeric))
    }

    /// An element may be given by its four coordinates.
    pub fn element(&self) -> Result<Quaternion> {
        match (self, self.numbers().map(<[Rational; 4]>::try_from)) {
            (Self::Element(x), _) => Ok(x.clone()),
            (_, Some(Ok(coordinates))) => Ok(Quaternion::new(coordinates)),
            (_, Some(Err(row))) => refuse!(Parse, "expected 4 coordinates, found {}", row.len()),
            _ => refuse!(Parse, "expected an element of the algebra, or its 4 coordinates"),
        }
    }

    /// The elements that it lists or is spanned by.
    pub fn generators(&self) -> Result<Vec<Quaternion>> {
        match self {
            Self::Span(span) => Ok(span.generators.clone()),
            Self::List(items) | Self::Matrix(items) => {
                check_count(items.len())?;
                items.iter().map(Self::element).collect()
            }
            _ => self.element().map(|x| vec![x]),
        }
    }

    /// Tells the size of the longest integer in each element.
    fn visit_sizes(&self, visit: &mut impl FnMut(u32)) {
        let size = |x: &Quaternion| {
            let parts = x.coordinates().iter().flat_map(|c| [c.numer(), c.denom()]);
            parts.map(Integer::significant_bits).max().unwrap_or(0)
        };
        match self {
            Self::Element(x) => visit(size(x)),
            Self::List(items) | Self::Matrix(items) => {
                items.iter().for_each(|item| item.visit_sizes(visit));
                visit(0);
            }
            Self::Span(span) => span.generators.iter().map(size).for_each(visit),
            Self::Algebra(_) | Self::Rationals => visit(0),
        }
    }

    pub fn longest_bits(&self) -> u32 {
        let mut longest = 0;
        self.visit_sizes(&mut |bits| longest = bits.max(longest));
        longest
    }

    pub fn total_bits(&self) -> u64 {
        let mut total = 0;
        self.visit_sizes(&mut |bits| total += u64::from(bits).max(BITS_PER_ELEMENT));
        total
    }
}
