//! A list that comes an element or a row at a time, each on a line of its own.

use super::equations::Evaluated;
use super::likeness::Likeness;
use super::list::List;
use super::sentence::Voice;
use super::setting::Setting;
use crate::quaternion::lattice::check_count;
use crate::read::formula::{Claim, Content, View};
use crate::read::item::on_line;
use crate::read::syntax::{Node, is_letter_name, names, split};
use crate::read::token;

/// What its lines are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Elements,
    /// Of this width.
    Rows(usize),
}

impl Shape {
    /// Whether a formula is a row of numbers, or too few elements to be a list by itself.
    pub fn of(formula: &Evaluated, setting: &Setting) -> Option<Self> {
        let (nodes, value) = (&formula.nodes, formula.value());
        if let Some(row) = value.numbers().filter(|row| row.len() >= 3) {
            return Some(Self::Rows(row.len()));
        }
        let is_word = nodes.len() == 1
            && names(nodes).any(|name| !is_letter_name(name) && name.chars().count() > 2);
        let is_bracketed =
            matches!(&nodes[..], [group] if group.group().is_some_and(|x| split(x, ",").len() > 1));
        let has_elements =
            value.is_element() || matches!(value.content, Content::List(_) | Content::Unknown(_));
        let is_few = has_elements && !is_word && !is_bracketed && split(nodes, ",").len() < 4;
        (is_few && !Likeness::of(nodes, setting.frame()).is_like_lattice(&Claim::default()))
            .then_some(Self::Elements)
    }

    /// A row is one entry of its list, even if it has no brackets.
    fn entry(self, nodes: &[Node]) -> Vec<Node> {
        if self != Self::Elements && nodes.len() > 1 {
            vec![nodes[0].around(nodes)]
        } else {
            nodes.to_vec()
        }
    }
}

pub struct Column {
    pub list: List,
    shape: Shape,
    lines: usize,
    is_growing: bool,
}

impl Column {
    pub fn new(mut list: List, shape: Shape) -> Self {
        list.nodes = shape.entry(&list.nodes);
        Self { list, shape, lines: 1, is_growing: true }
    }

    pub fn stop_growing(&mut self) {
        self.is_growing = false;
    }

    pub fn takes(&self, shape: Option<Shape>) -> bool {
        self.is_growing && shape == Some(self.shape)
    }

    pub fn grow(&mut self, formula: &Evaluated, setting: &Setting) {
        let List { nodes, fault, sentence, .. } = &mut self.list;
        let place = &formula.nodes[0];
        self.lines += 1;
        sentence.number = setting.sentence.number;
        // A matrix ends when it is square. A list of coordinates may have more than four.
        let is_matrix =
            matches!(formula.value().content, Content::Matrix(_)) || self.shape == Shape::Rows(3);
        self.is_growing = !is_matrix || self.shape != Shape::Rows(self.lines);
        match check_count(self.lines).and(token::check_count(nodes.len())) {
            Ok(()) => {
                nodes.extend([vec![place.symbol(',')], self.shape.entry(&formula.nodes)].concat())
            }
            Err(error) => _ = fault.get_or_insert(on_line(place.line)(error)),
        }
    }

    pub fn lacks_denominator(&self) -> bool {
        let claim = &self.list.claim;
        self.shape == Shape::Rows(4)
            && claim.denominator.is_none()
            && claim.view != Some(View::Gram)
    }

    /// The list, unless it is too short to be meant as one.
    pub fn finish(self, setting: &Setting) -> Option<List> {
        let Self { list, shape, lines, .. } = self;
        let likeness = Likeness::of(&list.nodes, setting.frame());
        // A person may have left out one element of a basis.
        let is_cut_short = likeness.entries == 3
            && likeness.generators >= 2
            && likeness.has_fraction
            && !list.has_lead;
        let is_list = match shape {
            Shape::Rows(_) => lines >= 3,
            Shape::Elements => {
                likeness.entries >= 4
                    || list.fault.is_some()
                    || (is_cut_short && list.voice() == Voice::Typed)
            }
        };
        is_list.then_some(list)
    }
}
