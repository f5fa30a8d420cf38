//! What the reader gives out.

use crate::error::{Error, ErrorKind, Result};
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};

/// The side on which a lattice is an ideal of the order that it was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// A left ideal, which stands for its right order.
    Left,
    /// A right ideal, which stands for its left order.
    Right,
}

impl Side {
    pub(super) fn named(word: &str) -> Option<Self> {
        let sides = [("left", Self::Left), ("right", Self::Right)];
        sides.into_iter().find(|(own, _)| word.eq_ignore_ascii_case(own)).map(|(_, side)| side)
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }

    /// The order that an ideal on this side stands for.
    pub(super) fn order_of(self, ideal: &Ideal) -> &MaximalOrder {
        if self == Self::Left { ideal.right_order() } else { ideal.left_order() }
    }
}

/// An order, with the ideal that stood for it.
#[derive(Clone, PartialEq)]
pub struct Found {
    pub order: MaximalOrder,
    pub ideal: Option<(Ideal, Side)>,
    /// The refusal for a caller to whom the ideal's side matters, if the text leaves that in doubt.
    pub doubt: Option<Error>,
}

impl Found {
    pub fn of_ideal(ideal: Ideal, side: Side) -> Self {
        Self { order: side.order_of(&ideal).clone(), ideal: Some((ideal, side)), doubt: None }
    }

    /// Refuses an ideal of doubtful side whose two orders have different types.
    pub fn beyond_doubt(self) -> Result<Self> {
        let matters =
            |(ideal, _): &(Ideal, Side)| !ideal.left_order().has_same_type(ideal.right_order());
        self.doubt
            .clone()
            .filter(|_| self.ideal.as_ref().is_some_and(matters))
            .map_or(Ok(self), Err)
    }

    /// The ideal that elements generate on this side.
    pub fn generated(order: &MaximalOrder, generators: &[Quaternion], side: Side) -> Result<Self> {
        let conjugates: Vec<_> = generators.iter().map(Quaternion::conjugate).collect();
        let ideal = match side {
            Side::Left => Ideal::from_generators(order, generators)?,
            Side::Right => Ideal::from_generators(order, &conjugates)?.conjugate(),
        };
        Ok(Self::of_ideal(ideal, side))
    }
}

impl From<MaximalOrder> for Found {
    fn from(order: MaximalOrder) -> Self {
        Self { order, ideal: None, doubt: None }
    }
}

pub struct Item {
    pub line: u64,
    pub label: Option<String>,
    pub found: Result<Found>,
    /// Its text, if it is a JSON row.
    pub row: Option<String>,
}

impl Item {
    pub fn refused(line: u64, error: Error) -> Self {
        Self { line, label: None, found: Err(error), row: None }
    }
}

pub fn on_line(line: u64) -> impl Fn(Error) -> Error {
    move |error| error.at(format_args!("line {line}"))
}

pub fn past_limit(line: u64, message: impl Into<String>) -> Error {
    on_line(line)(Error::new(ErrorKind::LimitExceeded, message))
}

/// Text that is malformed, incomplete or ambiguous.
pub fn fault(line: u64, message: impl Into<String>) -> Error {
    on_line(line)(Error::new(ErrorKind::Parse, message))
}
