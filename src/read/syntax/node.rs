//! Tokens, nested as their brackets nest.

use std::fmt;

use rug::Integer;

use crate::error::Error;
use crate::read::item::fault;
use crate::read::number::parse_integer;
use crate::read::text::MAX_VARIABLE_LETTERS;
use crate::read::token::Token;

/// The words that start an algebra or a lattice in a print-out.
const HEADINGS: [&str; 6] = ["quaternion", "algebra", "order", "ideal", "fractional", "basis"];

#[derive(Clone)]
pub enum Tree {
    /// A symbol may be any character here.
    Token(Token),
    /// One whose meaning only a dialect gives.
    Operator(&'static str),
    /// A string, without its quotation marks.
    Text(String),
    /// An opening bracket, and what stands before the closing one.
    Group(char, Vec<Node>),
    /// Something that no formula may hold, such as a decimal. It is harmless in prose.
    Fault(Error),
}

#[derive(Clone)]
pub struct Node {
    pub tree: Tree,
    pub line: u64,
    /// Whether a space or a line's start comes before it.
    pub is_spaced: bool,
}

impl Node {
    pub fn name(&self) -> Option<&str> {
        if let Tree::Token(Token::Name(name)) = &self.tree { Some(name) } else { None }
    }

    pub fn number(&self) -> Option<&Integer> {
        if let Tree::Token(Token::Number(n)) = &self.tree { Some(n) } else { None }
    }

    /// What is inside, if it is a group that opens with one of these brackets.
    pub fn inside(&self, brackets: &str) -> Option<&[Self]> {
        match &self.tree {
            Tree::Group(open, nodes) if brackets.contains(*open) => Some(nodes),
            _ => None,
        }
    }

    pub fn group(&self) -> Option<&[Self]> {
        if let Tree::Group(_, nodes) = &self.tree { Some(nodes) } else { None }
    }

    /// Whether it is one of these symbols.
    pub fn is(&self, symbols: &str) -> bool {
        matches!(self.tree, Tree::Token(Token::Symbol(symbol)) if symbols.chars().any(|c| c == symbol))
    }

    pub fn is_operand(&self) -> bool {
        !matches!(self.tree, Tree::Token(Token::Symbol(_)) | Tree::Operator(_))
    }

    pub fn is_operator(&self) -> bool {
        self.is("+-*/^!") || matches!(self.tree, Tree::Operator(_))
    }

    /// Whether it is one of these operators.
    pub fn is_spelled(&self, signs: &[&str]) -> bool {
        matches!(self.tree, Tree::Operator(sign) if signs.contains(&sign))
    }

    /// Whether it is one of these words, in any letter case.
    pub fn is_word(&self, words: &[&str]) -> bool {
        self.name().is_some_and(|name| words.iter().any(|word| name.eq_ignore_ascii_case(word)))
    }

    pub fn is_heading(&self) -> bool {
        self.is_word(&HEADINGS)
    }

    /// A name or a number in its place.
    pub fn renamed(&self, name: &str) -> Self {
        let token = parse_integer(name).map_or_else(|_| Token::Name(name.into()), Token::Number);
        Self { tree: Tree::Token(token), ..*self }
    }

    /// A symbol in its place.
    pub fn symbol(&self, symbol: char) -> Self {
        Self { tree: Tree::Token(Token::Symbol(symbol)), ..*self }
    }

    /// Square brackets around nodes, in its place.
    pub fn around(&self, nodes: &[Self]) -> Self {
        Self { tree: Tree::Group('[', nodes.to_vec()), ..*self }
    }

    /// A refusal that names its line.
    pub fn fault(&self, message: impl Into<String>) -> Error {
        fault(self.line, message)
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.tree {
            Tree::Token(token) => token.fmt(f),
            Tree::Group(open, _) => Token::Symbol(*open).fmt(f),
            Tree::Operator(sign) => write!(f, "\"{sign}\""),
            Tree::Text(_) => f.write_str("a string"),
            Tree::Fault(_) => f.write_str("something else"),
        }
    }
}

/// Whether the nodes hold a print-out, such as `Fractional ideal (…)`, and so are no plain list.
pub fn has_printout(nodes: &[Node]) -> bool {
    let goes_on =
        |next: &Node| next.is_spaced && next.is_operand() && !next.is_word(&["for", "in"]);
    nodes.windows(2).any(|pair| pair[0].is_heading() && goes_on(&pair[1]))
        || nodes.first().and_then(Node::group).is_some_and(has_printout)
}

/// The nodes at every depth, in the order of the text.
pub fn all_nodes(nodes: &[Node]) -> impl Iterator<Item = &Node> {
    let (mut level, mut outer) = (nodes.iter(), Vec::new());
    std::iter::from_fn(move || {
        loop {
            let Some(node) = level.next() else {
                level = outer.pop()?;
                continue;
            };
            if let Some(inside) = node.group() {
                outer.push(std::mem::replace(&mut level, inside.iter()));
            }
            return Some(node);
        }
    })
}

/// The parts between any of these symbols. One may also end the last part.
pub fn split<'a>(nodes: &'a [Node], symbols: &str) -> Vec<&'a [Node]> {
    let mut parts: Vec<_> = nodes.split(|node| node.is(symbols)).collect();
    parts.pop_if(|last| last.is_empty());
    parts
}

pub fn names(nodes: &[Node]) -> impl Iterator<Item = &str> {
    all_nodes(nodes).filter_map(Node::name)
}

pub fn lone_name(nodes: &[Node]) -> Option<&str> {
    if let [node] = nodes { node.name() } else { None }
}

/// The formula without a last word that typed text has as a comment, as in `419 // prime`, and a program divides by.
pub fn without_remark(nodes: &[Node]) -> &[Node] {
    let is_remark =
        |word: &Node| word.name().is_some_and(|name| name.chars().count() > MAX_VARIABLE_LETTERS);
    match nodes {
        [rest @ .., mark, word]
            if !rest.is_empty() && mark.is_spelled(&["//", "%"]) && is_remark(word) =>
        {
            rest
        }
        _ => nodes,
    }
}

/// A name without what its spellings differ in, so that `left_ideal` is `LeftIdeal` and `O_0` is `O0`.
pub fn folded(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

/// A name without its index, subscript or prime.
pub fn stem(name: &str) -> &str {
    &name[..name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len())]
}

/// Whether it is a mathematician's name, such as `N`, `O_0`, `ij` or `Zk`, and no word.
pub fn is_letter_name(name: &str) -> bool {
    let stem = stem(name);
    let generators = stem.strip_prefix(['z', 'Z']).unwrap_or(stem);
    generators.chars().count() <= 1
        || (generators.len() == 2 && generators.chars().all(|c| "ijkqIJKQ".contains(c)))
}
