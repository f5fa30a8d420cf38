//! What a text says that a value is: in headings, in labels, and in the names of its functions.

use rug::Integer;

use crate::read::item::Side;
use crate::read::syntax::{folded, is_letter_name, stem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Order,
    Ideal,
}

/// What is shown of an order, an ideal or an algebra.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Basis,
    /// If it is an ideal's, the coordinates may be in some order's basis, as in Magma's `BasisMatrix`.
    RelativeBasis,
    Gram,
    Prime,
    /// The algebra's (a, b).
    Pair,
    /// A list that is no item, such as an order's units.
    Other,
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

#[derive(Clone, Default)]
pub struct Claim {
    pub kind: Option<Kind>,
    /// The side that it has if it is an ideal.
    pub side: Option<Side>,
    pub view: Option<View>,
    pub label: Option<String>,
    pub layout: Option<Layout>,
    /// Divides a matrix of integers.
    pub denominator: Option<Integer>,
}

impl Claim {
    pub fn order() -> Self {
        Self { kind: Some(Kind::Order), ..Self::default() }
    }

    pub fn ideal(side: Option<Side>) -> Self {
        Self { kind: Some(Kind::Ideal), side, ..Self::default() }
    }

    /// By custom `O` and `O_1` are orders, and `I` and `J2` are ideals.
    pub fn of_label(label: &str) -> Self {
        let stem = stem(label);
        let is_letter = is_letter_name(label) || (stem.len() == 2 && stem == stem.to_uppercase());
        let claim = match stem.to_lowercase().chars().next().filter(|_| is_letter) {
            Some('o') => Self::order(),
            Some('i' | 'j') => Self::ideal(None),
            _ => Self::default().through(label),
        };
        // Only a function of this name has its own layout.
        Self { label: Some(label.into()), layout: None, ..claim }
    }

    /// The claim for the result of a function, which is judged by the words in its name.
    pub fn through(self, function: &str) -> Self {
        let name = folded(function);
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        let own_side = side_in(function);
        let whole = match (name.rfind("ideal"), name.rfind("order")) {
            (ideal, order) if order < ideal => Some(Self::ideal(own_side.or(self.side))),
            (_, Some(_)) => Some(Self::order()),
            _ => has(&["endomorphismring"]).then(Self::order),
        };
        let only = |view| Self { side: self.side, view, ..Self::default() };
        if has(&["conj"]) || (name.starts_with("inv") && !has(&["invariant"])) {
            Self { side: self.side.map(Side::other), label: None, ..self }
        } else if has(&["gram", "quadraticform"]) {
            Self { view: Some(View::Gram), ..whole.unwrap_or_default().or(self) }
        } else if has(&["units", "unitgroup", "shortvectors", "grossbasis"]) {
            only(Some(View::Other))
        } else if has(&["basis", "gens", "generators", "freemodule"]) {
            let view = if function == "BasisMatrix" { View::RelativeBasis } else { View::Basis };
            let layout = has(&["matrix", "module"]).then_some(Layout::Rows);
            Self { view: Some(view), layout, ..whole.unwrap_or_default().or(self) }
        } else if let Some(whole) = whole {
            whole
        } else if has(&["discriminant", "ramified"]) {
            only(Some(View::Prime))
        } else {
            only(has(&["invariants", "standardform"]).then_some(View::Pair))
        }
    }

    pub fn is_ideal(&self) -> bool {
        self.kind == Some(Kind::Ideal)
    }

    pub fn is_basis(&self) -> bool {
        matches!(self.view, Some(View::Basis | View::RelativeBasis))
    }

    /// Whether it says that the value is an order or an ideal, or spans one.
    pub fn is_lattice(&self) -> bool {
        self.kind.is_some() || self.is_basis()
    }

    /// With the claim of another part of the same formula. Where the two disagree, neither holds.
    pub fn and(self, other: Self) -> Self {
        fn shared<T: PartialEq + Clone>(x: &Option<T>, y: &Option<T>) -> Option<T> {
            x.as_ref().or(y.as_ref()).filter(|_| x == y || x.is_none() || y.is_none()).cloned()
        }
        let kind = if other.is_ideal() { other.kind } else { self.kind.or(other.kind) };
        let (side, label) = (shared(&self.side, &other.side), shared(&self.label, &other.label));
        let (view, layout) = (shared(&self.view, &other.view), shared(&self.layout, &other.layout));
        Self { kind, side, label, view, layout, ..self.or(other) }
    }

    /// With what it leaves open filled in from a weaker claim.
    pub fn or(self, weaker: Self) -> Self {
        Self {
            kind: self.kind.or(weaker.kind),
            side: self.side.or(weaker.side),
            view: self.view.or(weaker.view),
            label: self.label.or(weaker.label),
            layout: self.layout.or(weaker.layout),
            denominator: self.denominator.or(weaker.denominator),
        }
    }
}

/// The side that a word of a name gives, as in `left_ideal` and `RightIdealClasses`, but not in `leftover`.
fn side_in(name: &str) -> Option<Side> {
    let starts = name
        .char_indices()
        .filter(|&(at, c)| c.is_uppercase() || !name[..at].ends_with(char::is_alphabetic));
    starts.map(|(at, _)| name[at..].to_lowercase()).find_map(|rest| {
        let word = rest.split(|c: char| !c.is_alphabetic()).next()?;
        Side::named(word.split("ideal").next()?)
    })
}
