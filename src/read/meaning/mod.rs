//! What the statements of a text mean: which algebra holds, and which lists are orders or ideals.
//!
//! Statements are taken in order. [`equations`] set [`variables`] and [`algebras`],
//! words announce what comes ([`heading`]), and [`lists`] become [`items`]. Anything else is
//! passed over, unless it looks like an order ([`likeness`]).

mod algebras;
mod blocks;
mod equations;
mod facts;
mod gram;
mod heading;
mod items;
mod ledger;
mod likeness;
mod lists;
mod naming;
mod orphan;
mod reading;
mod variables;

use std::cell::Cell;
use std::rc::Rc;

use super::claim::Claim;
use super::program::{Environment, Evaluator, Frame, Origin, constructor};
use super::syntax::{Node, Phrase, Piece, Statement, Tree, all_nodes, phrases, split, stem};
use super::text::Style;
use super::{Item, Side, on_line, row};
use crate::error::Error;
use blocks::Blocks;
use facts::Facts;
use heading::Heading;
use ledger::Ledger;
use likeness::Likeness;
use lists::Open;

#[derive(Default)]
pub struct Interpreter {
    /// The side of an ideal of which the text does not say.
    pub side: Option<Side>,
    environment: Environment,
    facts: Facts,
    heading: Heading,
    blocks: Blocks,
    ledger: Ledger,
    /// The latest list, while later text may still belong to it.
    open: Option<Open>,
    /// A list that waits for an algebra after it.
    orphan: Option<Open>,
    /// Whether the latest algebra was stated after its list, as with "where".
    is_algebra_trailing: bool,
    /// What a system was last asked to show, which the text after it answers.
    request: Option<Origin>,
    /// Whether no typed definition has come since that request.
    is_output: bool,
    /// That of the ideals which the program last made. A variable that it does not show is one of those.
    latest_side: Option<Side>,
    /// Whether the latest thing that was understood is a JSON row.
    is_among_rows: bool,
    sentence: Sentence,
    /// The size of all values that the current statement has made.
    work: Cell<u64>,
}

/// The part of a statement up to a semicolon.
#[derive(Default)]
struct Sentence {
    /// Its place in the input.
    number: u64,
    style: Style,
    /// Whether it has a prompt, or a call such as `B.gens()`.
    is_program: bool,
    /// Whether words or a label come before the current phrase.
    has_lead: bool,
    /// Whether anything in it has been understood.
    is_understood: bool,
}

impl Sentence {
    /// Whether it is part of a program, even if it has no call of its own.
    fn is_in_script(&self, environment: &Environment) -> bool {
        self.is_program || environment.frame.as_ref().is_some_and(|frame| frame.is_from_program())
    }
}

impl Interpreter {
    /// The next item that nothing later can change.
    pub fn pop(&mut self) -> Option<Item> {
        if self.ledger.is_full() {
            self.release_orphan();
        }
        if self.orphan.is_some() { None } else { self.ledger.pop() }
    }

    pub fn take(&mut self, piece: Piece) {
        self.work.set(0);
        match piece {
            Piece::Text(statement) => self.statement(&statement),
            Piece::Row(line, text) => {
                self.start_anew();
                self.ledger.explain_start();
                let (label, found) = row::parse(&text, self.side.unwrap_or(Side::Left));
                self.ledger.push(Item {
                    line,
                    label,
                    found: found.map_err(on_line(line)),
                    row: Some(text),
                });
                self.is_among_rows = true;
            }
            Piece::Fault(line, error) => self.refuse_statement(line, error),
        }
    }

    pub fn finish(&mut self) {
        self.start_anew();
        self.ledger.finish();
    }

    /// Nothing that follows belongs to anything before.
    fn start_anew(&mut self) {
        self.close();
        self.adopt_orphan();
        self.ledger.end_algebra(true);
        let (side, ledger, number) =
            (self.side, std::mem::take(&mut self.ledger), self.sentence.number);
        *self = Self {
            side,
            ledger,
            sentence: Sentence { number, ..Sentence::default() },
            ..Self::default()
        };
    }

    /// The text may have meant to change anything, so all is forgotten.
    fn refuse_statement(&mut self, line: u64, error: Error) {
        self.close();
        self.ledger.excuse_algebra();
        let is_among_rows = self.is_among_rows;
        self.start_anew();
        self.ledger.push(Item { line, label: None, found: Err(error), row: None });
        self.is_among_rows = is_among_rows;
    }

    fn statement(&mut self, Statement { nodes, style, comment, is_cut_off }: &Statement) {
        let first = &nodes[0];
        self.sentence.is_understood = style.is_prompt;
        self.blocks.leave(style.indentation, &mut self.environment);
        if style.is_prompt {
            self.close_at_prompt();
            let names_algebra = heading::names_algebra(nodes);
            if self.has_late_algebra() && names_algebra {
                self.adopt_orphan();
            }
            self.heading.forget_list();
            if names_algebra {
                self.facts.end_squares()
            } else {
                self.facts.pause_squares()
            }
            (self.request, self.is_output) = (None, true);
        }
        self.heading.find_side(comment);
        if *is_cut_off {
            let error =
                first.fault("a bracket is not closed: the text that starts here is cut off");
            let likeness = Likeness::of(nodes, &self.evaluator(None));
            if likeness.has_generators() || likeness.is_table() || heading::names_algebra(nodes) {
                return self.refuse_statement(first.line, error);
            }
            self.forget_assigned(nodes, &error);
            return self.pass_over(first.line, error);
        }
        for nodes in split(nodes, ";").into_iter().filter(|nodes| !nodes.is_empty()) {
            let is_understood = self.sentence.is_understood;
            let is_program = style.is_prompt || has_call(nodes);
            let number = self.sentence.number + 1;
            self.sentence =
                Sentence { number, style: *style, is_program, has_lead: false, is_understood };
            self.read_sentence(nodes);
        }
        if self.sentence.is_understood {
            self.is_among_rows = false;
        } else {
            self.pass_over(first.line, unexpected(nodes));
        }
    }

    /// Text that says nothing about orders. Among JSON rows, each line is expected to be one.
    fn pass_over(&mut self, line: u64, error: Error) {
        let item = Item { line, label: None, found: Err(error), row: None };
        if self.is_among_rows { self.ledger.push(item) } else { self.ledger.note_noise(item) }
    }

    fn read_sentence(&mut self, whole: &[Node]) {
        let nodes =
            self.blocks.enter(whole, self.sentence.style.indentation, &mut self.environment);
        let evaluator = self.evaluator(None);
        let phrases = phrases(nodes, &|name| evaluator.knows(name));
        let request = self.requested(whole, &phrases);
        self.heading.start_sentence(nodes);
        if !matches!(phrases[..], [Phrase::List(_), ..]) {
            self.open.iter_mut().for_each(Open::stop_growing);
        }
        if !self.read_prime(nodes) {
            for (place, phrase) in phrases.iter().enumerate() {
                match phrase {
                    Phrase::Word(words) => self.word(words),
                    Phrase::Label(words) => self.heading.label(words),
                    Phrase::Equation(sides) => self.equation(sides),
                    Phrase::Update(target) => self.forget_updated(target),
                    Phrase::List(list) => self.bare_list(list, place + 1 == phrases.len()),
                }
                self.sentence.has_lead = true;
            }
        }
        self.end_list_sentence();
        self.heading.end_sentence(nodes);
        if let Some(origin) = request {
            self.ask(origin, whole);
        }
    }

    /// The origin of what the sentence asks a system to show, if it does.
    fn requested(&self, nodes: &[Node], phrases: &[Phrase]) -> Option<Origin> {
        let is_assignment = phrases.iter().any(|phrase| matches!(phrase, Phrase::Equation(_)));
        let is_script =
            self.environment.frame.as_ref().is_some_and(|frame| frame.is_from_program());
        let is_variable =
            matches!(nodes, [node] if node.name().and_then(|x| self.environment.get(x)).is_some());
        let is_shown =
            self.sentence.is_program || (is_script && is_variable) || nodes[0].is_word(&["print"]);
        let is_request =
            self.sentence.style.is_prompt || (is_shown && !is_assignment && phrases.len() <= 2);
        let value = nodes.rsplit(|node| node.is("=")).next().filter(|_| is_request)?;
        let mut origin = Origin::of(value, &self.environment);
        origin.statements.insert(0, self.sentence.number);
        if let ([target, ..], true) = (nodes, is_assignment) {
            // Julia and GP show what they assign. Of several sentences, one that only shows counts more.
            origin.claim.label = target.name().map(Into::into);
            return (self.sentence.style.is_magma_or_julia || self.request.is_none())
                .then_some(origin);
        }
        Some(origin)
    }

    fn ask(&mut self, mut origin: Origin, nodes: &[Node]) {
        if self.facts.declared_in == self.sentence.number {
            (origin.frame, origin.is_from_elements) = (self.environment.frame.clone(), false);
        }
        if origin.frame.is_none() {
            origin.claim.side = origin.claim.side.or(self.latest_side);
        }
        if origin.claim.side.is_some() {
            self.heading.claim.side = None;
        }
        let is_assignment = nodes.iter().any(|node| node.is("="));
        match self.request.as_mut().filter(|_| self.facts.has_open_request) {
            Some(earlier) if !is_assignment => earlier.merge(origin, nodes),
            _ => self.request = Some(origin),
        }
        (self.facts.has_open_request, self.is_output) = (!is_assignment, true);
    }

    /// Whether the current sentence is what a system printed.
    fn is_printed(&self) -> bool {
        self.request.is_some() && !self.sentence.style.is_prompt
    }

    /// In this algebra, or else in the latest one.
    fn evaluator(&self, frame: Option<Rc<Frame>>) -> Evaluator<'_> {
        let frame = frame.or_else(|| self.environment.frame.clone()).map(|frame| frame.settled());
        let mut evaluator = Evaluator::new(&self.environment, frame, &self.work);
        evaluator.is_printed = self.is_printed() && self.is_output && !self.sentence.is_program;
        evaluator.is_magma_or_julia = self.sentence.style.is_magma_or_julia;
        evaluator
    }

    /// What is claimed of a list here: by the words before it, or else by the input that it answers.
    fn claim(&self) -> Claim {
        let asked =
            self.request.as_ref().filter(|_| self.is_printed() && !self.sentence.is_program);
        self.heading.claim.clone().or(asked.map(|origin| origin.claim.clone()).unwrap_or_default())
    }
}

/// Whether it calls a function or a method. Mathematics has short names before brackets too, as in `End(E)`.
fn has_call(nodes: &[Node]) -> bool {
    let is_call = |(at, pair): (usize, &[Node])| {
        let follows_word = at > 0 && nodes[at - 1].name().is_some() && pair[0].is_heading();
        let is_method = at > 0 && nodes[at - 1].is(".") && !pair[0].is_spaced;
        let is_long = |name: &str| {
            stem(name).chars().count() > "End".len()
                || (name.len() > 2 && constructor(name).is_some())
        };
        let is_function = pair[0].name().is_some_and(|name| is_method || is_long(name));
        is_function && !follows_word && !pair[1].is_spaced && pair[1].inside("(<").is_some()
    };
    nodes.windows(2).enumerate().any(is_call) || nodes.iter().filter_map(Node::group).any(has_call)
}

fn unexpected(nodes: &[Node]) -> Error {
    let fault = all_nodes(nodes).find_map(|node| match &node.tree {
        Tree::Fault(error) => Some(error.clone()),
        _ => None,
    });
    let first = &nodes[0];
    fault.unwrap_or_else(|| {
        first.fault(format!("expected an algebra and a basis, or a JSON row, but found {first}"))
    })
}
