//! What a formula can stand for.

use std::rc::Rc;

use rug::{Integer, Rational};

use super::algebra::{Frame, Source};
use super::claim::Claim;
use crate::error::{Error, Result, refuse};
use crate::quaternion::Quaternion;
use crate::quaternion::lattice::check_count;
use crate::read::dialect::Type;
use crate::read::item::fault;
use crate::read::work::Work;

/// Lists nest no deeper than a tuple of matrices in a call.
const MAX_LIST_DEPTH: usize = 6;

#[derive(Clone)]
pub struct Value {
    pub content: Content,
    /// The algebra of the variables and constructors that went into it. Without one, it is in the current algebra.
    pub frame: Option<Rc<Frame>>,
    pub claim: Claim,
    pub origin: Origin,
}

#[derive(Clone, PartialEq)]
pub enum Content {
    Number(Rational, Type),
    /// One that is no number.
    Element(Quaternion),
    List(Vec<Value>),
    /// Rows of which it is not known whether they or the columns are elements.
    Matrix(Vec<Vec<Rational>>),
    /// The Z-span of some elements. Nothing about it has been checked.
    Span(Vec<Quaternion>),
    /// The value's own algebra.
    Algebra,
    /// The field Q.
    Rationals,
    Text(String),
    /// With the reason, which names its line.
    Unknown(Error),
}

/// How a value comes to be in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Written,
    /// It is a variable's, or a function has made it from one.
    Derived,
    /// A system has chosen it, as it does for `maximal_order()`.
    Chosen,
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.claim.side == other.claim.side
            && self
                .number()
                .map_or_else(|| self.content == other.content, |n| other.number() == Some(n))
    }
}

impl From<Content> for Value {
    fn from(content: Content) -> Self {
        Self { content, frame: None, claim: Claim::default(), origin: Origin::Written }
    }
}

impl From<Result<Content>> for Content {
    fn from(result: Result<Self>) -> Self {
        result.unwrap_or_else(Self::Unknown)
    }
}

impl From<Error> for Content {
    fn from(error: Error) -> Self {
        Self::Unknown(error)
    }
}

impl From<Quaternion> for Content {
    fn from(x: Quaternion) -> Self {
        match x.coordinates() {
            [number, rest @ ..] if rest.iter().all(Rational::is_zero) => {
                Self::Number(number.clone(), Type::Rational)
            }
            _ => Self::Element(x),
        }
    }
}

/// The columns of rows that have one length.
pub fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let width = rows.iter().map(Vec::len).min().unwrap_or(0);
    (0..width).map(|n| rows.iter().map(|row| row[n].clone()).collect()).collect()
}

impl Value {
    pub fn unknown(error: Error) -> Self {
        Content::Unknown(error).into()
    }

    /// With its algebra and its claim, and another content.
    pub fn with(&self, content: impl Into<Content>) -> Self {
        let (frame, claim) = (self.frame.clone(), self.claim.clone());
        Self { content: content.into(), frame, claim, origin: self.origin }
    }

    /// In this algebra, unless it has its own.
    pub fn or_in(self, frame: &Option<Rc<Frame>>) -> Self {
        Self { frame: self.frame.or_else(|| frame.clone()), ..self }
    }

    pub fn known(&self) -> Result<&Self> {
        self.error().cloned().map_or(Ok(self), Err)
    }

    /// With the algebra and the claim that its parts share.
    pub fn from_parts<'a>(
        content: Content,
        parts: impl IntoIterator<Item = &'a Self>,
        line: u64,
    ) -> Self {
        let mut whole = Self::from(content);
        for part in parts {
            whole.claim = whole.claim.and(part.claim.clone());
            whole.frame = match (whole.frame, part.frame.as_ref().map(Frame::settled)) {
                (Some(own), Some(other)) if own.differs_from(other) => {
                    let error = fault(
                        line,
                        "this has variables of two algebras; print the result's algebra",
                    );
                    Some(Rc::new(Frame::new(Err(error), Source::Equations, line)))
                }
                (Some(own), Some(other)) if other.algebra.is_ok() => Some(own),
                (own, other) => other.cloned().or(own),
            };
        }
        whole
    }

    /// A list with an unknown entry is unknown, and one of rows that were printed with spaces is a matrix.
    pub fn list(items: Vec<Self>, line: u64) -> Self {
        let row =
            |item: &Self| item.numbers().filter(|_| matches!(item.content, Content::Matrix(_)));
        let rows = items.iter().map(row).collect::<Option<Vec<_>>>().filter(|rows| rows.len() > 1);
        let mut whole = Self::from_parts(Content::Rationals, &items, line);
        whole.content = if let Some(error) = items.iter().find_map(Self::error) {
            Content::Unknown(error.clone())
        } else if items.iter().any(|item| item.depth() >= MAX_LIST_DEPTH) {
            Content::Unknown(fault(
                line,
                format!("lists are nested more than {MAX_LIST_DEPTH} deep"),
            ))
        } else {
            rows.map_or(Content::List(items), Content::Matrix)
        };
        whole
    }

    fn depth(&self) -> usize {
        self.items().map_or(0, |items| 1 + items.iter().map(Self::depth).max().unwrap_or(0))
    }

    pub fn error(&self) -> Option<&Error> {
        if let Content::Unknown(error) = &self.content { Some(error) } else { None }
    }

    pub fn number(&self) -> Option<&Rational> {
        if let Content::Number(n, _) = &self.content { Some(n) } else { None }
    }

    pub fn integer(&self) -> Option<&Integer> {
        self.number().filter(|x| x.is_integer()).map(Rational::numer)
    }

    pub fn items(&self) -> Option<&[Self]> {
        if let Content::List(items) = &self.content { Some(items) } else { None }
    }

    pub fn is_element(&self) -> bool {
        matches!(self.content, Content::Number(..) | Content::Element(_))
    }

    pub fn is_span(&self) -> bool {
        matches!(self.content, Content::Span(_))
    }

    /// The entries of a list of numbers, or of a matrix with one row or column.
    pub fn numbers(&self) -> Option<Vec<Rational>> {
        match &self.content {
            Content::List(items) => items.iter().map(|item| item.number().cloned()).collect(),
            Content::Matrix(rows) if rows.len() == 1 || rows.iter().all(|row| row.len() == 1) => {
                Some(rows.concat())
            }
            _ => None,
        }
    }

    pub fn one_or_more_numbers(&self) -> Option<Vec<Rational>> {
        self.number().map(|n| vec![n.clone()]).or_else(|| self.numbers())
    }

    /// The rows of a table of numbers.
    pub fn rows(&self) -> Option<Vec<Vec<Rational>>> {
        let rows = match &self.content {
            Content::Matrix(rows) => rows.clone(),
            _ => self.items()?.iter().map(Self::numbers).collect::<Option<_>>()?,
        };
        let width = rows.first()?.len();
        (width > 0 && rows.iter().all(|row| row.len() == width)).then_some(rows)
    }

    /// Whether nothing in it depends on an algebra.
    pub fn is_numeric(&self) -> bool {
        match &self.content {
            Content::List(items) => items.iter().all(Self::is_numeric),
            other => matches!(other, Content::Number(..) | Content::Matrix(_) | Content::Rationals),
        }
    }

    /// The entries of a list, the rows of a matrix, or the generators of a span.
    pub fn entries(&self) -> Option<Vec<Self>> {
        let entry = |content| Self { frame: self.frame.clone(), ..Self::from(content) };
        Some(match &self.content {
            Content::List(items) => items.clone(),
            Content::Matrix(rows) => {
                rows.iter().map(|row| entry(Content::Matrix(vec![row.clone()]))).collect()
            }
            Content::Span(generators) => {
                generators.iter().map(|x| entry(x.clone().into())).collect()
            }
            _ => return None,
        })
    }

    /// An element may be given by its four coordinates.
    pub fn element(&self) -> Result<Quaternion> {
        match (&self.content, self.numbers().map(<[Rational; 4]>::try_from)) {
            (Content::Number(n, _), _) => Ok(Quaternion::scalar(n)),
            (Content::Element(x), _) => Ok(x.clone()),
            (_, Some(Ok(coordinates))) => Ok(Quaternion::new(coordinates)),
            (_, Some(Err(row))) => refuse!(Parse, "expected 4 coordinates, found {}", row.len()),
            _ => refuse!(Parse, "expected an element of the algebra, or its 4 coordinates"),
        }
    }

    /// The elements that it lists or is spanned by.
    pub fn generators(&self) -> Result<Vec<Quaternion>> {
        let Some(entries) = self.entries() else { return self.element().map(|x| vec![x]) };
        check_count(entries.len())?;
        entries.iter().map(Self::element).collect()
    }
}

impl Content {
    /// The one of 1, i, j and k at this place.
    pub fn axis(place: usize) -> Self {
        Quaternion::axis(place).into()
    }

    /// Counts each of its numbers and elements as work.
    pub fn charge(&self, work: &Work) -> Result<()> {
        let numbers = |numbers: &[Rational]| {
            let parts = numbers.iter().flat_map(|x| [x.numer(), x.denom()]);
            work.charge_value(parts.map(Integer::significant_bits).max().unwrap_or(0))
        };
        match self {
            Self::Number(n, _) => numbers(std::slice::from_ref(n)),
            Self::Element(x) => numbers(x.coordinates()),
            Self::List(items) => {
                numbers(&[])?;
                items.iter().try_for_each(|item| item.content.charge(work))
            }
            Self::Matrix(rows) => rows.iter().flat_map(|row| row.chunks(1)).try_for_each(numbers),
            Self::Span(generators) => generators.iter().try_for_each(|x| numbers(x.coordinates())),
            Self::Text(text) => work.charge(text.len() as u64 * u64::from(u8::BITS)),
            Self::Algebra | Self::Rationals | Self::Unknown(_) => Ok(()),
        }
    }
}
