//! What a text says that a list of elements is.

use rug::Integer;

use super::Side;
use super::syntax::{is_letter_name, stem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Order,
    /// With its side, if that is known.
    Ideal(Option<Side>),
}

impl Kind {
    pub fn conjugate(self) -> Self {
        match self {
            Self::Order => self,
            Self::Ideal(side) => Self::Ideal(side.map(Side::other)),
        }
    }
}

/// Where a matrix has its elements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Rows,
    Columns,
}

impl Layout {
    pub fn other(self) -> Self {
        if self == Self::Rows { Self::Columns } else { Self::Rows }
    }
}

/// It is gathered from headings, labels, and the input that a system answers.
#[derive(Clone, Default)]
pub struct Claim {
    pub kind: Option<Kind>,
    /// The side that it has if it is an ideal.
    pub side: Option<Side>,
    pub label: Option<String>,
    pub layout: Option<Layout>,
    /// Divides a matrix of integers.
    pub denominator: Option<Integer>,
    /// It is called a basis or a lattice.
    pub is_basis: bool,
    pub is_gram: bool,
    /// If it is an ideal, its coordinates are in some order's basis, as in Magma's `BasisMatrix`.
    pub is_relative: bool,
    /// It is no lattice, but the algebra's prime.
    pub is_prime: bool,
    /// It is no lattice, but the algebra's (a, b).
    pub is_pair: bool,
}

impl Claim {
    pub fn of_kind(kind: Kind) -> Self {
        let side = if let Kind::Ideal(side) = kind { side } else { None };
        Self { kind: Some(kind), side, ..Self::default() }
    }

    /// By custom `O` and `O_1` are orders, and `I` and `J2` are ideals.
    pub fn of_label(label: &str) -> Self {
        let lower = label.to_lowercase();
        let letter = stem(&lower).chars().next().filter(|_| {
            is_letter_name(label)
                || stem(label).chars().all(char::is_uppercase) && stem(label).len() == 2
        });
        let kind = match letter {
            _ if lower.contains("ideal") => Some(Kind::Ideal(Side::starting(&lower))),
            _ if lower.contains("order") => Some(Kind::Order),
            Some('o') => Some(Kind::Order),
            Some('i' | 'j') => Some(Kind::Ideal(None)),
            _ => None,
        };
        let claim = kind.map_or_else(Self::default, Self::of_kind);
        Self {
            label: Some(label.into()),
            is_basis: lower.contains("basis"),
            is_gram: lower.contains("gram"),
            ..claim
        }
    }

    pub fn is_ideal(&self) -> bool {
        matches!(self.kind, Some(Kind::Ideal(_)))
    }

    /// Adds the claim of another operand. Where the two disagree, neither holds.
    pub fn merge(&mut self, other: Self) {
        let sides_differ = self.side.zip(other.side).is_some_and(|(x, y)| x != y);
        let has_two_labels =
            self.label.as_ref().zip(other.label.as_ref()).is_some_and(|(x, y)| x != y);
        let kind = if other.is_ideal() { other.kind } else { self.kind.or(other.kind) };
        *self = Self { kind, ..std::mem::take(self).or(other) };
        self.side.take_if(|_| sides_differ);
        self.label.take_if(|_| has_two_labels);
    }

    /// With what it leaves open filled in from a weaker claim.
    pub fn or(self, weaker: Self) -> Self {
        Self {
            kind: self.kind.or(weaker.kind),
            side: self.side.or(weaker.side),
            label: self.label.or(weaker.label),
            layout: self.layout.or(weaker.layout),
            denominator: self.denominator.or(weaker.denominator),
            is_basis: self.is_basis || weaker.is_basis,
            is_gram: self.is_gram || weaker.is_gram,
            is_relative: self.is_relative || weaker.is_relative,
            is_prime: self.is_prime || weaker.is_prime,
            is_pair: self.is_pair || weaker.is_pair,
        }
    }
}
