//! A statement's brackets, matched as its lines come in.

use super::node::{Node, Tree, has_printout};
use crate::error::{Result, refuse};
use crate::params::{MAX_ITEM_BYTES, MAX_NESTING};
use crate::read::token::{Token, check_count};

/// A print-out shows what it is within this many words.
const MAX_HEADING_NODES: usize = 8;

#[derive(Default)]
pub struct Nest {
    /// The nodes since the innermost bracket that is open.
    inner: Vec<Node>,
    /// Each open bracket, with the nodes before it.
    outer: Vec<(Vec<Node>, Node)>,
    tokens: usize,
    bytes: usize,
}

fn opening(closing: &Node) -> Option<&'static str> {
    let pairs = [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">")];
    pairs.into_iter().find(|(_, close)| closing.is(close)).map(|(open, _)| open)
}

/// The nodes of one line, with their brackets matched as far as they match.
pub fn nested(nodes: Vec<Node>) -> Result<Vec<Node>> {
    let mut nest = Nest::default();
    nest.extend(nodes, 0)?;
    Ok(nest.finish().0)
}

impl Nest {
    pub fn is_open(&self) -> bool {
        !self.outer.is_empty()
    }

    pub fn inner(&self) -> &[Node] {
        &self.inner
    }

    /// Whether the open brackets only gather print-outs, each of which can be read by itself.
    pub fn gathers_printouts(&self) -> bool {
        let start = &self.inner[..self.inner.len().min(MAX_HEADING_NODES)];
        self.inner.last().is_some_and(|last| last.is(",")) && has_printout(start)
    }

    /// Adds the nodes of a line of this length.
    pub fn extend(&mut self, nodes: Vec<Node>, bytes: usize) -> Result<()> {
        (self.tokens, self.bytes) = (self.tokens + nodes.len(), self.bytes + bytes);
        check_count(self.tokens)?;
        if self.bytes > MAX_ITEM_BYTES {
            refuse!(LimitExceeded, "the text is past the limit of {} MiB", MAX_ITEM_BYTES >> 20);
        }
        nodes.into_iter().try_for_each(|node| self.push(node))
    }

    fn push(&mut self, node: Node) -> Result<()> {
        if node.is("([{<") {
            if self.outer.len() == MAX_NESTING {
                refuse!(
                    LimitExceeded,
                    "brackets are nested deeper than the limit of {MAX_NESTING}"
                );
            }
            self.outer.push((std::mem::take(&mut self.inner), node));
            return Ok(());
        }
        let wanted = opening(&node);
        // A `<` that meets another closing bracket was a comparison.
        while wanted.is_some_and(|open| open != "<")
            && self.outer.last().is_some_and(|x| x.1.is("<"))
        {
            self.dissolve(true);
        }
        match self.outer.pop_if(|(_, bracket)| wanted.is_some_and(|open| bracket.is(open))) {
            Some((before, mut bracket)) => {
                let inside = std::mem::replace(&mut self.inner, before);
                if let Tree::Token(Token::Symbol(open)) = bracket.tree {
                    bracket.tree = Tree::Group(open, inside);
                }
                self.inner.push(bracket);
            }
            None => self.inner.push(node),
        }
        Ok(())
    }

    /// Gives up on the innermost open bracket.
    fn dissolve(&mut self, keeps_bracket: bool) {
        if let Some((mut before, bracket)) = self.outer.pop() {
            before.extend(keeps_bracket.then_some(bracket));
            before.append(&mut self.inner);
            self.inner = before;
        }
    }

    /// The nodes, and whether a bracket that matters was left open.
    pub fn finish(mut self) -> (Vec<Node>, bool) {
        let mut is_cut_off = false;
        while self.is_open() {
            let is_harmless = self.inner.is_empty() || has_printout(&self.inner);
            is_cut_off |= !is_harmless;
            self.dissolve(!is_harmless);
        }
        (self.inner, is_cut_off)
    }
}
