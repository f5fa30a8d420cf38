//! Whether text that is not understood looks like an order, and so has to be reported.

use std::rc::Rc;

use crate::read::formula::{Claim, Frame, View, generator};
use crate::read::syntax::{Node, all_nodes, is_letter_name, stem, summands};

/// A Gram matrix has this many entries, and a basis matrix has more.
const NUMBERS_IN_MATRIX: usize = 9;

pub struct Likeness {
    /// The most entries in any one list.
    pub entries: usize,
    /// How many of i, j and k it has.
    pub generators: usize,
    /// How many different names it has.
    names: usize,
    numbers: usize,
    /// Whether it has Z several times, as a sum of multiples of Z does.
    has_integers: bool,
    has_order: bool,
    /// Whether it is just `(x, y)`, with some name in it.
    is_pair: bool,
    has_sum: bool,
    pub has_fraction: bool,
}

fn most_entries(nodes: &[Node]) -> usize {
    let own = 1 + nodes.iter().filter(|node| node.is(",") || node.is_word(&["and"])).count();
    nodes.iter().filter_map(Node::group).map(most_entries).fold(own, usize::max)
}

impl Likeness {
    pub fn of(nodes: &[Node], frame: Option<&Rc<Frame>>) -> Self {
        let mut names: Vec<_> = all_nodes(nodes).filter_map(Node::name).collect();
        let integers =
            names.iter().filter(|name| name.starts_with('Z') && is_letter_name(name)).count();
        names.sort_unstable();
        names.dedup();
        let place = |name: &str| {
            let place =
                generator(frame, name).or_else(|| generator(frame, name.strip_prefix('Z')?));
            place
                .or(["i", "j", "k"].iter().position(|other| *other == name))
                .or((name == "ij").then_some(2))
        };
        let places: Vec<_> = names.iter().filter_map(|name| place(name)).collect();
        let has = |symbols| all_nodes(nodes).any(|node| node.is(symbols));
        Self {
            entries: most_entries(nodes),
            generators: (0..3).filter(|place| places.contains(place)).count(),
            names: names.len(),
            numbers: all_nodes(nodes).filter_map(Node::number).count(),
            has_integers: integers >= 3 || summands(nodes).is_some(),
            has_order: names
                .iter()
                .any(|name| name.starts_with('O') && stem(name).chars().count() <= 2),
            is_pair: nodes.len() == 1 && most_entries(nodes) == 2 && !names.is_empty(),
            has_sum: has("+-"),
            has_fraction: has("/") || all_nodes(nodes).any(|node| node.is_spelled(&["//"])),
        }
    }

    pub fn has_generators(&self) -> bool {
        self.generators >= 2 || (self.generators == 1 && self.entries > 1 && self.numbers > 0)
    }

    /// Whether it is a matrix of numbers with a fraction among them.
    pub fn is_table(&self) -> bool {
        self.numbers >= NUMBERS_IN_MATRIX && self.names <= 2 && self.has_fraction
    }

    pub fn is_like_lattice(&self, claim: &Claim) -> bool {
        let is_claimed = claim.is_lattice();
        let is_list = self.entries >= 4 && (self.has_sum || self.has_fraction);
        let has_elements = self.generators >= 2
            || (self.has_fraction && self.names == 3)
            || (is_claimed && self.names >= 3);
        let is_sum = self.has_sum && self.has_integers;
        let is_ideal = claim.is_ideal()
            && (self.has_sum || self.entries > 1)
            && (self.has_order || self.generators >= 2);
        let is_pair = claim.is_ideal() && self.is_pair;
        let is_multiple = self.has_order && self.has_sum && self.generators >= 2;
        let is_matrix = (is_claimed || claim.view == Some(View::Gram))
            && self.numbers >= NUMBERS_IN_MATRIX
            && self.names <= 2;
        (is_list && has_elements)
            || is_sum
            || is_ideal
            || is_pair
            || is_multiple
            || is_matrix
            || (self.is_table() && self.numbers >= 16)
    }
}
