//! The grammar of a sentence, which is a statement up to a semicolon.
//!
//! ```text
//! sentence = { word | label ":" | equation | list }
//! equation = side "=" side { "=" side }
//! side     = formula { "," formula }
//! list     = formula { ("," | "and") formula }
//! ```
//!
//! Programs, print-outs and prose all fit it. A formula is as long as its operators make it, and
//! letters side by side are a product, where words side by side are prose.

use std::ops::Range;

use super::node::{Node, has_printout, is_letter_name, lone_name};
use super::rows::rows;

/// Operators that are spelled as words. They stay in their formula, whether or not a dialect has them.
#[rustfmt::skip]
const OPERATOR_WORDS: [&str; 17] = [
    "div", "mod", "meet", "cat", "diff", "if", "or", "xor", "select", "eq", "ne", "lt", "gt", "times",
    "divided", "plus", "minus",
];
/// Words that are prose whatever stands next to them.
#[rustfmt::skip]
const LINKING_WORDS: [&str; 14] = [
    "and", "where", "with", "of", "over", "by", "in", "is", "be", "let", "the", "for", "at", "return",
];
/// The most words before the colon of a label.
const MAX_LABEL_WORDS: usize = 3;

pub enum Phrase<'a> {
    /// A sentence, and the place of a word of prose in it.
    Word(&'a [Node], usize),
    /// What stands before a colon.
    Label(&'a [Node]),
    /// Two or more sides, of which the last is empty if words follow the sign.
    Equation(Vec<&'a [Node]>),
    /// One formula, or several between commas.
    List(&'a [Node]),
}

/// The phrases of a sentence. `is_known` tells the names that stand for something.
pub fn phrases<'a>(
    nodes: &'a [Node],
    is_known: &dyn Fn(&str) -> bool,
    is_in_program: bool,
) -> Vec<Phrase<'a>> {
    let mut parser = Parser { nodes, at: 0, is_known, is_in_program, phrases: Vec::new() };
    parser.label();
    while parser.at < nodes.len() {
        parser.phrase();
    }
    parser.phrases
}

struct Parser<'a, 'b> {
    nodes: &'a [Node],
    at: usize,
    is_known: &'b dyn Fn(&str) -> bool,
    is_in_program: bool,
    phrases: Vec<Phrase<'a>>,
}

fn has_comma(node: &Node) -> bool {
    node.group().is_some_and(|inside| inside.iter().any(|node| node.is(",;")))
}

/// Whether brackets hold prose or print-outs, which are read as if the brackets were not there.
fn is_aside(node: &Node) -> bool {
    let starts_with_word = |inside: &[Node]| matches!(inside, [x, next, ..] if x.is_word(&LINKING_WORDS) && next.is_spaced && next.is_operand());
    let is_equation =
        |inside: &[Node]| node.is_spaced && inside.iter().any(|x| x.is("=") && x.is_spaced);
    node.group().is_some_and(|inside| match inside {
        [first, ..] if is_aside(first) => true,
        _ => has_printout(inside) || starts_with_word(inside) || is_equation(inside),
    })
}

impl<'a> Parser<'a, '_> {
    fn is_at(&self, at: usize, test: impl Fn(&Node) -> bool) -> bool {
        self.nodes.get(at).is_some_and(test)
    }

    /// A few words at the start, as in `Example 2:`.
    fn label(&mut self) {
        let is_part =
            |node: &&Node| node.name().is_some() || node.number().is_some() || node.is("'");
        let length = self.nodes.iter().take(MAX_LABEL_WORDS + 1).take_while(is_part).count();
        if (1..=MAX_LABEL_WORDS).contains(&length) && self.is_at(length, |node| node.is(":")) {
            self.phrases.push(Phrase::Label(&self.nodes[..length]));
            self.phrases.extend((0..length).map(|at| Phrase::Word(self.nodes, at)));
            self.at = length + 1;
        }
    }

    fn phrase(&mut self) {
        let (start, node) = (self.at, &self.nodes[self.at]);
        let mut formulas = self.formulas();
        if formulas.is_empty() {
            self.at += 1;
            match node.group() {
                Some(inside) => self.phrases.extend(phrases(inside, self.is_known, false)),
                None => self.phrases.extend(node.name().map(|_| Phrase::Word(self.nodes, start))),
            }
        } else if !self.is_at(self.at, |node| node.is("=")) {
            self.phrases.push(Phrase::List(&self.nodes[start..self.at]));
        } else if start == 0 && formulas.iter().all(|x| lone_name(&self.nodes[x.clone()]).is_some())
        {
            self.equation(start..self.at, formulas.len() > 1);
        } else if let Some(target) = formulas.pop() {
            self.phrases.extend(formulas.last().map(|x| Phrase::List(&self.nodes[start..x.end])));
            self.equation(target, false);
        }
    }

    /// From the first sign on. What follows a comma is left to the next phrase, as in `p = 7, q = 1`,
    /// unless the side has to be a list.
    fn equation(&mut self, target: Range<usize>, has_many_targets: bool) {
        let takes_list = match &self.nodes[target.clone()] {
            [node] => node
                .name()
                .is_some_and(|name| !["p", "q", "a", "b", "k"].contains(&&*name.to_lowercase())),
            _ => has_many_targets,
        };
        let mut sides = vec![&self.nodes[target]];
        while self.is_at(self.at, |node| node.is("=")) {
            let start = self.at + 1;
            self.at = start;
            let mut formulas = self.formulas();
            if formulas.len() > 1 && self.is_at(self.at, |node| node.is("=")) {
                formulas.pop();
            }
            let is_list = has_many_targets || (takes_list && formulas.len() >= 4);
            self.at =
                if is_list { formulas.last() } else { formulas.first() }.map_or(start, |x| x.end);
            // A program's assignment is never cut short, as `N = 29, 3` would be.
            let goes_on = |x: &Node| {
                x.is("|")
                    || (self.is_in_program && (x.is(",?") || x.is_word(&["and", "in", "where"])))
            };
            if self.is_at(self.at, goes_on)
                && !self.nodes[self.at..].iter().any(|node| node.is("="))
            {
                self.at = self.nodes.len();
            }
            sides.pop_if(|side| side.is_empty());
            sides.push(&self.nodes[start..self.at]);
        }
        self.phrases.push(Phrase::Equation(sides));
    }

    /// Takes as many formulas as commas join.
    fn formulas(&mut self) -> Vec<Range<usize>> {
        let mut formulas = Vec::new();
        let mut start = self.at;
        while let Some(end) = self.formula_end(start) {
            formulas.push(start..end);
            self.at = end;
            start = end + usize::from(self.is_at(end, |node| node.is(",")));
            start += usize::from(self.is_at(start, |node| node.is_word(&["and"])));
            if start == end {
                break;
            }
        }
        formulas
    }

    fn is_letter(&self, node: &Node) -> bool {
        node.name().is_some_and(|name| {
            let is_prose = node.is_heading() || node.is_word(&LINKING_WORDS);
            is_letter_name(name) || (!is_prose && (self.is_known)(name))
        })
    }

    /// Whether the name at a formula's start is a word of prose.
    fn is_word(&self, at: usize) -> bool {
        let node = &self.nodes[at];
        let follows = |symbols| at > 0 && self.nodes[at - 1].is(symbols);
        let Some(next) = self.nodes.get(at + 1) else {
            return !self.is_letter(node) && !follows("=") && (node.is_heading() || !follows(","));
        };
        let is_method = next.is(".") && self.is_at(at + 2, |name| !name.is_spaced);
        let is_used = match next.group() {
            Some(_) => !next.is_spaced || (follows("=") && !node.is_heading()) || is_compound(node),
            None => is_method || next.is("=") || (next.is_operator() && !self.is_hyphen(at + 1)),
        };
        let is_listed =
            next.is(",") && !node.is_heading() && (follows(",") || self.is_target_list(at));
        let is_variable =
            is_method || next.is("=") || (!next.is_spaced && next.inside("[").is_some());
        (node.is_word(&LINKING_WORDS) && !is_variable)
            || !(self.is_letter(node) || is_used || is_listed)
    }

    /// Whether names and commas lead from the sentence's start to `=`.
    fn is_target_list(&self, at: usize) -> bool {
        let is_target = |pair: &&[Node]| pair[0].name().is_some() && pair[1].is(",");
        at == 0
            && self.is_at(2 * self.nodes.chunks_exact(2).take_while(is_target).count() + 1, |x| {
                x.is("=")
            })
    }

    /// Whether it is the hyphen of `O-ideal`.
    fn is_hyphen(&self, at: usize) -> bool {
        self.nodes[at].is("-")
            && self.is_at(at + 1, |next| {
                !next.is_spaced
                    && next.is_word(&[
                        "ideal", "ideals", "basis", "module", "span", "lattice", "order",
                    ])
            })
    }

    fn formula_end(&self, start: usize) -> Option<usize> {
        let first = self.nodes.get(start)?;
        let is_prose = (first.name().is_some() && self.is_word(start)) || is_aside(first);
        if is_prose || self.is_hyphen(start) || !(first.is_operand() || first.is("+-~")) {
            return None;
        }
        let is_first_number = start == 0 || self.nodes[start - 1].number().is_none();
        if is_first_number && rows(&self.nodes[start..]).is_some() {
            return Some(self.nodes.len());
        }
        let is_side = start > 0 && self.nodes[start - 1].is("=");
        (start + 1..=self.nodes.len()).find(|&at| !self.goes_on(at, is_side))
    }

    /// Whether a node belongs to the formula of the one before it.
    fn goes_on(&self, at: usize, is_side: bool) -> bool {
        let (last, Some(node)) = (&self.nodes[at - 1], self.nodes.get(at)) else { return false };
        if !node.is_operand() {
            let is_method =
                node.is(".") && self.is_at(at + 1, |name| !name.is_spaced && name.is_operand());
            return is_method || node.is("~") || (node.is_operator() && !self.is_hyphen(at));
        } else if !node.is_spaced || last.is_operator() || last.is_word(&OPERATOR_WORDS) {
            return true;
        }
        // Side by side, with a space between.
        match (node.name(), node.number()) {
            (Some("a" | "I"), _) if self.is_at(at + 1, |next| next.name().is_some()) => false,
            (Some(_), _) => self.is_letter(node) || (is_side && node.is_word(&OPERATOR_WORDS)),
            (_, Some(_)) => is_side || last.is_word(&["z", "zz"]),
            _ if is_aside(node) => false,
            _ if has_comma(node) => {
                last.name().is_some()
                    && (is_side || is_compound(last) || last.is_word(&["z", "zz"]))
            }
            _ => true,
        }
    }
}

/// Whether it is a name such as `QuaternionAlgebra` or `left_ideal`, which prose does not have.
fn is_compound(node: &Node) -> bool {
    node.name().is_some_and(|name| {
        let name = name.to_lowercase();
        ["algebra", "order", "ideal"]
            .iter()
            .any(|end| name.len() > end.len() && name.ends_with(end))
    })
}
