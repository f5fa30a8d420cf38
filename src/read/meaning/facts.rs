//! The ways in which typed text and print-outs state an algebra.
//!
//! Facts may come in any order, as in `j^2 = -p, i^2 = -1, p = 419`, so they are kept unevaluated until an
//! item has used them.

use std::collections::VecDeque;
use std::rc::Rc;

use rug::{Integer, Rational};

use super::Interpreter;
use super::equations::Waiting;
use super::naming::counted;
use crate::error::{Result, brief};
use crate::quaternion::Algebra;
use crate::read::claim::Layout;
use crate::read::on_line;
use crate::read::program::{Frame, Source};
use crate::read::syntax::{Node, all_nodes, is_letter_name, split};
use crate::read::text::AT_INFINITY;

/// This many other primes are remembered as possibly the next list's.
const MAX_RIVALS: usize = 8;
/// Words after which a number may be the prime of the lists that follow.
const BEFORE_PRIME: [&str; 7] =
    ["for", "prime", "characteristic", "modulo", "mod", "discriminant", "try"];

#[derive(Clone)]
enum Stated {
    Squares,
    Pair([Vec<Node>; 2]),
    Letters(u64),
    Prime(Vec<Node>),
}

/// What has been stated since the latest item.
#[derive(Default)]
pub struct Facts {
    stated: Option<Stated>,
    /// The names x of `x^2 = value`, with the values.
    squares: Vec<(String, Vec<Node>)>,
    /// Whether a prompt has come since the first square, which a later value may then replace.
    is_square_stale: bool,
    /// Whether `a` and `b` have been set.
    letters: [bool; 2],
    /// From `B.<i, j, k> =`, for the algebra that follows.
    pub names: Option<Vec<String>>,
    /// Equations that later facts may resolve or change.
    pub waiting: VecDeque<Waiting>,
    /// The line of the first fact.
    pub line: Option<u64>,
    pub has_algebra: bool,
    pub has_prime: bool,
    /// Whether a system has been asked to show something, and has not yet done so.
    pub has_open_request: bool,
    /// The number of the sentence that gave the latest algebra.
    pub declared_in: u64,
    /// The value of `p`, which the orders that follow must belong to.
    pub prime: Option<Rational>,
    /// Primes that the text has named since the algebra, in ways that the reader does not follow.
    pub rivals: Vec<Integer>,
}

impl Facts {
    /// Keeps only what holds for later lists too.
    pub fn use_up(&mut self) {
        let (prime, rivals) = (self.prime.take(), std::mem::take(&mut self.rivals));
        *self = Self { prime, rivals, declared_in: self.declared_in, ..Self::default() };
    }

    /// The algebra no longer depends on the facts so far.
    pub fn drop_stated(&mut self) {
        self.stated = None;
    }

    pub fn end_squares(&mut self) {
        self.squares.clear();
        self.is_square_stale = false;
        self.stated.take_if(|stated| matches!(stated, Stated::Squares));
    }

    /// At a prompt, a square that is alone waits for the other.
    pub fn pause_squares(&mut self) {
        if self.is_half_stated() { self.is_square_stale = true } else { self.end_squares() }
    }

    pub fn is_half_stated(&self) -> bool {
        self.squares.len() == 1
    }

    pub fn add_rival(&mut self, n: &Integer) {
        if *n > 1 && !self.rivals.contains(n) {
            self.rivals.insert(0, n.clone());
            self.rivals.truncate(MAX_RIVALS);
        }
    }
}

/// The a and b of `(a, b)`, `H(a, b)`, `(a, b | Q)` or `(a, b / Q)`, and whether Q is named.
fn pair(nodes: &[Node]) -> Option<([&[Node]; 2], bool)> {
    let is_q = |node: &Node| node.is_word(&["q", "qq", "rationals"]);
    let inside = match nodes {
        [group] => group.inside("([<")?,
        [name, group] if name.name().is_some_and(is_letter_name) => group.inside("(")?,
        _ => return None,
    };
    match (inside, &split(inside, ",")[..]) {
        ([_], _) => pair(inside),
        ([.., bar, field], &[a, b]) if bar.is("|/") && is_q(field) => {
            Some(([a, &b[..b.len().saturating_sub(2)]], true))
        }
        (_, &[[field], a, b]) if is_q(field) => Some(([a, b], true)),
        (_, &[a, b]) => Some(([a, b], false)),
        _ => None,
    }
}

impl Interpreter {
    /// Takes the nodes for an algebra (a, b) if they are one.
    pub(super) fn read_pair(&mut self, nodes: &[Node], label: Option<&str>) -> bool {
        let Some((pair, names_q)) = pair(nodes) else { return false };
        let is_negative = |x: &&[Node]| x.first().is_some_and(|sign| sign.is("-"));
        // Other things come in negative pairs too, such as discriminants.
        let is_named = match label {
            _ if self.environment.frame.is_none() => true,
            Some(label) => label.starts_with(['A', 'B', 'H', 'Q', 'b']),
            None => !self.is_printed() || !self.is_output || self.claim().is_pair,
        };
        let is_algebra =
            names_q || self.heading.expects_pair || (is_named && pair.iter().all(is_negative));
        let has_element =
            all_nodes(nodes).filter_map(Node::name).any(|name| matches!(name, "i" | "j" | "k"));
        if has_element || pair.iter().any(|x| x.is_empty()) {
            return false;
        } else if !is_algebra {
            let numbers = pair
                .into_iter()
                .filter(is_negative)
                .filter_map(|x| self.number(x).ok())
                .collect::<Vec<_>>();
            numbers.iter().for_each(|x| self.facts.add_rival(&x.numer().as_neg()));
            return false;
        }
        self.heading.expects_pair = false;
        let is_stated =
            |frame: &Rc<Frame>| self.has_late_algebra() && frame.source != Source::Prime;
        let late = self.environment.frame.clone().filter(is_stated);
        self.state(Stated::Pair(pair.map(<[Node]>::to_vec)), nodes[0].line);
        if late.zip(self.environment.frame.as_ref()).is_some_and(|(x, y)| x.differs_from(y)) {
            // Two algebras follow the list, and nothing tells which is its own.
            self.release_orphan_if(|orphan| orphan.origin.frame.is_none());
        }
        true
    }

    /// A word of prose, with the rest of its sentence.
    pub(super) fn word(&mut self, words: &[Node]) {
        let word = &words[0];
        let number = |node: &Node| node.number().cloned();
        if word.is_word(&["algebra"]) {
            self.close_if_complete();
            self.facts.end_squares();
        } else if word.is_word(&["where"]) {
            if !self.sentence.has_lead && !self.sentence.is_program {
                self.reopen_orphan();
            }
            self.open.iter_mut().for_each(|open| open.takes_facts = true);
        } else if word.is_word(&["ramified"]) {
            let is_prime = |node: &Node| node.number().is_some() || node.is_word(&["p"]);
            let places = words
                .iter()
                .take(4)
                .find_map(Node::group)
                .filter(|_| !words.iter().take(4).any(is_prime));
            let places = places.unwrap_or(words);
            if let Some(start) = places.iter().take(4).position(is_prime) {
                let length = places[start + 1..]
                    .iter()
                    .take_while(|x| x.number().is_some() || x.is("+-*^"))
                    .count();
                self.assume(&places[start..=start + length]);
            }
        } else if word.is_word(&["denominator", "denom"]) {
            let value = words[1..].iter().find(|node| !node.is(":=")).and_then(number);
            value.into_iter().for_each(|n| self.set_denominator(n, word));
        } else if let Some(n) =
            words.get(1).and_then(number).filter(|_| word.is_word(&BEFORE_PRIME))
        {
            self.facts.add_rival(&n);
        }
        self.sentence.is_understood |= self.heading.hear(words);
    }

    /// Only SQIsign prints a lattice so, and it has the elements as columns in the algebra (−1, −p).
    pub(super) fn set_denominator(&mut self, denominator: Integer, place: &Node) {
        self.sentence.is_understood = true;
        let is_blank = self.heading.claim.kind.is_none()
            && !self.heading.claim.is_basis
            && !self.heading.is_parent;
        let awaiting = self.open.as_mut().filter(|open| is_blank && open.lacks_denominator());
        let claim = awaiting.map_or(&mut self.heading.claim, |open| &mut open.claim);
        (claim.denominator, claim.layout) =
            (Some(denominator), claim.layout.or(Some(Layout::Columns)));
        if self.environment.frame.is_none() && self.environment.get_similar("p").is_some() {
            self.assume(&[place.renamed("p")]);
        }
    }

    /// Takes `B_{p,∞}` for an algebra, if it is among the nodes.
    pub(super) fn read_ramified_name(&mut self, nodes: &[Node]) {
        for node in nodes {
            let prime =
                node.name().and_then(|name| name.split_once('_')?.1.strip_suffix(AT_INFINITY));
            prime
                .into_iter()
                .filter(|prime| !prime.is_empty())
                .for_each(|prime| self.assume(&[node.renamed(prime)]));
        }
    }

    /// An algebra by its prime alone, unless the current one is that algebra.
    fn assume(&mut self, prime: &[Node]) {
        self.sentence.is_understood = true;
        let current = self.environment.frame.as_ref().filter(|frame| frame.source != Source::Prime);
        let is_current = match (current.map(|frame| &frame.algebra), self.number(prime)) {
            (Some(Ok(algebra)), Ok(p)) => is_ramified(algebra, &p),
            (current, _) => current.is_some(),
        };
        if !is_current {
            self.state(Stated::Prime(prime.to_vec()), prime[0].line);
        }
    }

    pub(super) fn add_square(&mut self, name: &str, value: &[Node]) {
        if self.facts.is_square_stale && self.facts.squares[0].0 == name {
            self.facts.squares.remove(0);
            self.facts.is_square_stale = false;
        }
        if self.facts.squares.iter().any(|(other, _)| other == name) {
            self.close_before_other_algebra();
        }
        let earlier =
            self.facts.squares.iter().find(|(other, _)| other == name).map(|x| self.number(&x.1));
        match (earlier, self.number(value)) {
            (Some(Ok(old)), Ok(new)) if old != new => return self.conflict(&value[0], &new, &old),
            (Some(_), _) => return,
            (None, _) if self.facts.squares.len() > 3 => return,
            (None, _) => self.facts.squares.push((name.into(), value.to_vec())),
        }
        self.sentence.is_understood = true;
        self.facts.line.get_or_insert(value[0].line);
        if self.facts.squares.len() > 1 {
            return self.state(Stated::Squares, value[0].line);
        }
        let evaluator = self.evaluator(None);
        let algebra = evaluator.frame.as_ref().and_then(|frame| frame.algebra.as_ref().ok());
        let square = algebra
            .zip(evaluator.generator(name))
            .and_then(|(x, n)| [x.a(), x.b()].get(n).copied());
        match (square.cloned(), self.number(value)) {
            (Some(_), Err(error)) => self.lose_algebra(error, value[0].line),
            (Some(old), Ok(new)) if old != new => {
                self.close_before_other_algebra();
                self.environment.frame = None;
            }
            _ => {}
        }
    }

    pub(super) fn conflict(
        &mut self,
        place: &Node,
        x: impl std::fmt::Display,
        y: impl std::fmt::Display,
    ) {
        self.lose_algebra(
            place.fault(format!("this conflicts with the rest: {} is not {}", brief(x), brief(y))),
            place.line,
        );
    }

    /// Heeds a new value of `p`, `a` or `b`.
    pub(super) fn note_number(&mut self, name: &str, value: Option<&Rational>, line: u64) {
        let frame = self.environment.frame.clone();
        let is_p =
            name == "p" || (name == "P" && value.is_some() && self.environment.get("p").is_none());
        let is_prompt = self.sentence.style.is_prompt;
        if is_p {
            let algebra = frame.as_ref().and_then(|frame| frame.algebra.as_ref().ok());
            match value {
                Some(p) if algebra.is_some_and(|algebra| is_ramified(algebra, p)) => {}
                Some(p) if is_prompt => self.facts.add_rival(p.numer()),
                _ if is_prompt || !self.facts.has_algebra => self.environment.frame = None,
                _ => {}
            }
            (self.facts.prime, self.facts.has_prime) =
                (value.filter(|_| !is_prompt).cloned(), true);
        } else if let Some(place) =
            ["a", "b"].iter().position(|letter| name.eq_ignore_ascii_case(letter))
        {
            self.facts.letters[place] = value.is_some() && !is_prompt;
            let has_both = self.facts.letters == [true; 2];
            let is_negative = |name| self.letter(name).is_some_and(|x| x.is_negative());
            let is_algebra = match frame.map(|frame| frame.source) {
                None | Some(Source::Prime) => has_both,
                Some(Source::Letters) => {
                    self.facts.letters[place] && value.is_some_and(Rational::is_negative)
                }
                Some(Source::Equations) => {
                    has_both && !self.facts.has_algebra && is_negative("a") && is_negative("b")
                }
                Some(Source::Sage | Source::OtherSystem) => false,
            };
            if is_algebra {
                self.state(Stated::Letters(line), line);
            } else if let Some(b) = self.letter("b").filter(|_| has_both && is_negative("a")) {
                self.facts.add_rival(&-b.into_numer_denom().0);
            }
        }
    }

    fn letter(&self, name: &str) -> Option<Rational> {
        let variables =
            [name.into(), name.to_uppercase()].map(|name: String| self.environment.get(&name));
        variables
            .into_iter()
            .flatten()
            .find_map(|variable| variable.value.as_ref().ok()?.number().cloned())
    }

    fn number(&self, nodes: &[Node]) -> Result<Rational> {
        let value = self.evaluator(None).outcome(nodes).value?;
        value
            .number()
            .cloned()
            .ok_or_else(|| nodes[0].fault(format!("expected a number, found {}", nodes[0])))
    }

    fn state(&mut self, stated: Stated, line: u64) {
        self.close_unless_it_takes_facts();
        self.facts.line.get_or_insert(line);
        self.facts.stated = Some(stated);
        if let Some(frame) = self.stated_frame() {
            self.declare(&frame);
        }
    }

    /// Evaluates the stated algebra again, after a variable has changed.
    pub(super) fn restate(&mut self) {
        let is_current = |new: &Frame| {
            self.environment.frame.as_ref().is_some_and(|old| old.algebra == new.algebra)
        };
        if let Some(frame) = self.stated_frame().filter(|frame| !is_current(frame)) {
            self.declare(&frame);
        }
    }

    fn stated_frame(&self) -> Option<Frame> {
        let algebra = |a: &[Node], b: &[Node]| {
            Algebra::new(self.number(a)?, self.number(b)?).map_err(on_line(a[0].line))
        };
        Some(match self.facts.stated.as_ref()? {
            Stated::Pair([a, b]) => Frame::new(algebra(a, b), Source::Equations, a[0].line),
            Stated::Letters(line) => {
                let algebra =
                    Algebra::new(self.letter("a")?, self.letter("b")?).map_err(on_line(*line));
                Frame::new(algebra, Source::Letters, *line)
            }
            Stated::Prime(p) => {
                let algebra = self.number(p).and_then(|n| {
                    Frame::algebra_of_prime(&n, &self.work).map_err(on_line(p[0].line))
                });
                Frame::new(algebra, Source::Prime, p[0].line)
            }
            Stated::Squares => {
                let mut squares: Vec<_> =
                    self.facts.squares.iter().map(|(name, value)| (name.as_str(), value)).collect();
                let is_standard = |name: &str| ["i", "j", "k"].contains(&&*name.to_lowercase());
                if squares.iter().filter(|square| is_standard(square.0)).count() > 1 {
                    squares.retain(|square| is_standard(square.0));
                }
                if counted(&squares.iter().map(|square| square.0).collect::<Vec<_>>()).is_some() {
                    squares.sort_by_key(|square| square.0);
                }
                let [(i, a), (j, b), ref others @ ..] = squares[..] else { return None };
                let mut frame =
                    Frame::new(algebra(a, b), Source::Equations, a[0].line.min(b[0].line));
                frame.names = vec![i.into(), j.into()];
                if let (Ok(algebra), Some(&(k, value))) = (&frame.algebra, others.first()) {
                    let square = -Rational::from(algebra.a() * algebra.b());
                    match self.number(value) {
                        Ok(own) if own == square => frame.names.push(k.into()),
                        Ok(_) if is_standard(k) => {
                            frame.algebra = Err(value[0].fault(format!(
                                "this conflicts with the rest: {k}^2 is {}",
                                brief(square)
                            )));
                        }
                        _ => {}
                    }
                }
                frame
            }
        })
    }
}

fn is_ramified(algebra: &Algebra, p: &Rational) -> bool {
    p.is_integer() && *p > 1 && algebra.is_ramified_at(p.numer())
}
