//! Where a value comes from, even if it cannot be computed.
//!
//! The reader cannot run `BrandtModule(23).right_ideals()[1].basis()`. But the names in it tell the
//! algebra and the side of the list that the system prints next.

use std::rc::Rc;

use rug::Integer;

use super::algebra::{Frame, Source};
use super::constructors::{Constructor, constructor};
use super::environment::Environment;
use super::value::Value;
use crate::read::Side;
use crate::read::claim::{Claim, Kind, Layout};
use crate::read::syntax::{Node, folded, split};

/// A value remembers this many of the statements that went into it.
const MAX_STATEMENTS: usize = 32;

#[derive(Clone, Default)]
pub struct Origin {
    /// The algebra of the variables that went into it.
    pub frame: Option<Rc<Frame>>,
    /// Whether that is known only from elements, whose names such as `i` serve as counters too.
    pub is_from_elements: bool,
    pub claim: Claim,
    /// The numbers of the statements that went into it.
    pub statements: Vec<u64>,
    /// If no algebra went into it: the −b of the algebra that was current when it was made.
    pub earlier_prime: Option<Integer>,
}

impl Origin {
    pub fn of(nodes: &[Node], environment: &Environment) -> Self {
        let mut whole = Self::default();
        for part in split(nodes, ",;|+") {
            let mut product = Self::default();
            let factors = split(part, "*");
            for (place, factor) in factors.iter().enumerate() {
                let mut origin = Self::of_chain(factor, environment);
                if factors.len() > 1 && origin.claim.kind == Some(Kind::Order) {
                    origin.claim = Claim::of_kind(Kind::Ideal(match factors[1 - place.min(1)] {
                        [number] if number.number().is_some() || is_number(number, environment) => {
                            None
                        }
                        _ => Some(if place == 0 { Side::Left } else { Side::Right }),
                    }));
                }
                product.merge(origin, factor);
            }
            whole.merge(product, part);
        }
        whole
    }

    /// Of names, calls and methods in a row.
    fn of_chain(nodes: &[Node], environment: &Environment) -> Self {
        let mut origin = Self::default();
        let mut rest = nodes;
        while let [node, after @ ..] = rest {
            let is_method = nodes.len() > rest.len() && nodes[nodes.len() - rest.len() - 1].is(".");
            let arguments = after.first().filter(|x| !x.is_spaced).and_then(|x| x.inside("(<"));
            let variable =
                node.name().filter(|_| !is_method).and_then(|name| environment.get(name));
            let is_keyword = after.first().is_some_and(|next| next.is("="));
            rest = after;
            match (node.name(), variable, arguments) {
                (Some(name), _, None) if is_keyword || node.is_word(&["left", "right"]) => {
                    // `left_order=O` and `side="left"` give a side, and `left=True` does not.
                    let side =
                        Side::starting(name).filter(|_| is_keyword == Side::named(name).is_none());
                    origin.claim.side = side.or(origin.claim.side);
                }
                (Some(name), Some(variable), _) => {
                    let mut own = variable.origin.clone();
                    own.claim.label = (!own.is_from_elements && !is_number(node, environment))
                        .then(|| name.into());
                    origin.merge(own, nodes);
                }
                (Some(name), None, Some(arguments)) => {
                    origin.merge(Self::of(arguments, environment), nodes);
                    origin.claim.apply(name);
                    rest = &after[1..];
                }
                (Some(name), None, None) if is_method => origin.claim.apply(name),
                (Some(name), ..)
                    if origin.claim.label.is_none()
                        && !matches!(name, "print" | "for" | "in" | "i" | "j" | "k") =>
                {
                    let claim = Claim::of_label(name);
                    origin.merge(Self { claim, ..Self::default() }, nodes);
                }
                _ => {
                    let inverts = node.is("~") || (node.is("^") && is_negative(after));
                    let whole = node.group().map(|inside| Self::of(inside, environment));
                    whole.into_iter().for_each(|whole| origin.merge(whole, nodes));
                    if inverts {
                        origin.merge(
                            Self::of_chain(&after[..after.len().min(1)], environment),
                            nodes,
                        );
                        origin.claim.apply("inverse");
                        rest = after.get(1..).unwrap_or_default();
                    }
                }
            }
        }
        origin
    }

    /// Adds what went into another part of the same formula.
    pub fn merge(&mut self, other: Self, place: &[Node]) {
        let other_frame = other.frame.as_ref().map(Frame::settled);
        match (&self.frame, other_frame) {
            (_, None) => {}
            (Some(_), _) if other.is_from_elements && !self.is_from_elements => {}
            (Some(own), Some(new)) if self.is_from_elements == other.is_from_elements => {
                if let Some(node) = place.first().filter(|_| own.differs_from(&new)) {
                    let error = node
                        .fault("this has variables of two algebras; print the result's algebra");
                    self.frame =
                        Some(Rc::new(Frame::new(Err(error), Source::Equations, node.line)));
                } else if new.algebra.is_err() {
                    self.frame = Some(new);
                }
            }
            (_, new) => (self.frame, self.is_from_elements) = (new, other.is_from_elements),
        }
        self.claim.merge(other.claim);
        self.statements.extend(other.statements);
        self.statements.sort_unstable_by(|x, y| y.cmp(x));
        self.statements.dedup();
        self.statements.truncate(MAX_STATEMENTS);
        self.earlier_prime = self.earlier_prime.take().or(other.earlier_prime);
    }
}

fn is_number(node: &Node, environment: &Environment) -> bool {
    let variable = node.name().and_then(|name| environment.get(name));
    variable.is_some_and(|variable| variable.value.as_ref().is_ok_and(Value::is_numeric))
}

fn is_negative(exponent: &[Node]) -> bool {
    exponent.first().is_some_and(|x| x.is("-") || x.group().is_some_and(is_negative))
}

impl Claim {
    /// What a function makes of the thing. One that the reader does not know is judged by its name.
    fn apply(&mut self, function: &str) {
        let name = folded(function);
        let has = |word: &str| name.contains(word);
        let label = self.label.take();
        let side = Side::WORDS.into_iter().find(|(word, _)| has(word)).map(|(_, side)| side);
        match constructor(function) {
            Some(Constructor::Identity | Constructor::Scale | Constructor::Intersection) => {
                self.label = label
            }
            Some(Constructor::BrandtModule) => {
                *self = Self { side: Some(Side::Right), ..Self::default() }
            }
            Some(Constructor::Algebra) => *self = Self::default(),
            Some(Constructor::Ideal(Some(side))) => *self = Self::of_kind(Kind::Ideal(Some(side))),
            Some(Constructor::Transpose) => {
                (self.label, self.layout) = (label, self.layout.map(Layout::other))
            }
            _ if has("conj") || name.starts_with("inv") && !has("invariant") => {
                self.side = self.side.map(Side::other)
            }
            _ if has("gram") || has("quadraticform") => (self.label, self.is_gram) = (label, true),
            _ if has("basis") || has("gens") || has("generators") || has("freemodule") => {
                (self.label, self.is_basis) = (label, true);
                self.side = side.filter(|_| has("ideal")).or(self.side);
                self.layout = (has("matrix") || has("module")).then_some(Layout::Rows);
                self.is_relative = function == "BasisMatrix";
            }
            _ if has("ideal") && name.rfind("order") < name.rfind("ideal") => {
                *self = Self::of_kind(Kind::Ideal(side.or(self.side)));
            }
            _ if has("order") || has("endomorphismring") => *self = Self::of_kind(Kind::Order),
            _ => {
                let is_prime = has("discriminant") || has("ramified");
                let is_pair = has("invariants") || has("standardform");
                *self = Self { side: self.side, is_prime, is_pair, ..Self::default() };
            }
        }
    }
}
