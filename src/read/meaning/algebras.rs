//! Which algebra holds: the latest one, until the text states another or may have.

use std::rc::Rc;

use super::Interpreter;
use super::heading::names_algebra;
use crate::error::{Error, ErrorKind};
use crate::read::program::{Frame, Outcome, Source, Value};
use crate::read::syntax::Node;
use crate::read::{Item, on_line};

impl Interpreter {
    /// Until another algebra is stated, every list is refused for this reason.
    pub(super) fn lose_algebra(&mut self, error: Error, line: u64) {
        self.ledger.excuse_algebra();
        self.facts.drop_stated();
        self.declare(&Frame::new(Err(error), Source::Equations, line));
    }

    /// Makes the algebra that a formula constructs the current one. If it should have and did not, or
    /// constructs several, it is unknown which one later lists are in.
    pub(super) fn read_constructed(&mut self, nodes: &[Node], outcome: &mut Outcome) {
        let is_unclear = match &outcome.algebras[..] {
            [] => self.sentence.is_program && names_algebra(nodes),
            [first, rest @ ..] => rest.iter().any(|other| other.differs_from(first)),
        };
        let is_known = |frame: &&Rc<Frame>| !outcome.is_new(frame);
        let new = outcome.algebras.last().filter(|frame| !is_known(frame));
        if new.is_some() || (is_unclear && self.environment.frame.is_some()) {
            // What a system has printed is in no algebra that it makes afterwards.
            let is_prompt = self.sentence.style.is_prompt;
            self.release_orphan_if(|x| x.is_printed || (is_prompt && x.outcome.is_some()));
        }
        if is_unclear || (new.is_some() && self.blocks.is_conditional()) {
            self.lose_algebra(
                nodes[0].fault("it is not clear which algebra this gives; print the algebra"),
                nodes[0].line,
            );
        } else if let Some(frame) = new {
            self.close_unless_it_takes_facts();
            self.facts.drop_stated();
            self.declare(frame);
        } else {
            return;
        }
        outcome.frame.clone_from(&self.environment.frame);
        if let (Ok(Value::Algebra(own)), Some(frame)) = (&mut outcome.value, &outcome.frame) {
            *own = frame.clone();
        }
    }

    pub(super) fn declare(&mut self, new: &Frame) {
        self.release_orphan_if(|orphan| orphan.awaits_where);
        if !self.environment.frame.as_ref().is_some_and(|current| current.agrees_with(new)) {
            self.close_before_other_algebra();
        }
        let mut new = new.clone();
        new.algebra = self.heading.ring_fault.clone().map_or(new.algebra, Err);
        let is_printed = self.is_printed() && !self.sentence.is_program;
        let asked =
            self.request.as_mut().and_then(|request| request.frame.take()).filter(|_| is_printed);
        let latest = self.environment.frame.as_ref().map(|frame| frame.line);
        if asked.as_ref().is_some_and(|asked| asked.algebra.is_ok() || Some(asked.line) != latest) {
            // This shows an earlier algebra again, and not the one that a list waits for.
            self.release_orphan_if(|x| x.outcome.is_some() && x.origin.frame.is_none());
        }
        asked.iter().for_each(|asked| asked.settle(&new));
        let current = asked.map(|frame| frame.settled()).or(self.environment.frame.clone());
        let same = current.filter(|current| current.agrees_with(&new));
        let is_restated = same.is_some();
        if let Some(names) = self.facts.names.clone() {
            new.names = names;
        }
        // A print-out leaves out the names and the system that the same algebra was given with.
        let keeps =
            |same: &Rc<Frame>| is_printed || same.is_from_program() || self.facts.has_algebra;
        if let Some(same) = same.filter(|same| !self.sentence.is_program && keeps(same)) {
            if new.names.is_empty() || same.names.starts_with(&new.names) {
                new.names.clone_from(&same.names);
            }
            new.source = if same.is_from_program() { same.source } else { new.source };
        } else if !self.sentence.is_program && !is_printed {
            if is_restated { self.environment.remove("k") } else { self.environment.keep_numbers() }
        }
        if !is_restated || (!self.ledger.is_algebra_unused() && self.heading.claim.kind.is_some()) {
            self.expect_item(&new);
        }
        self.facts.prime.take_if(|_| !self.facts.has_prime);
        self.facts.rivals.clear();
        self.is_algebra_trailing = self.open.is_some();
        (self.facts.has_algebra, self.facts.declared_in) = (true, self.sentence.number);
        self.sentence.is_understood = true;
        self.environment.frame = Some(Rc::new(new));
        self.resolve_waiting(true);
    }

    /// A transcript makes algebras for all sorts of reasons. Typed text that ends with one is cut off.
    pub(super) fn expect_item(&mut self, frame: &Frame) {
        let is_typed =
            self.request.is_none() && !self.sentence.style.is_prompt && !self.blocks.is_inside();
        let is_due = is_typed && frame.algebra.is_ok() && frame.source != Source::Prime;
        let line = self.facts.line.unwrap_or(frame.line);
        let nothing =
            || on_line(line)(Error::new(ErrorKind::Parse, "no basis follows what is stated here"));
        let complaint = Item {
            row: None,
            line,
            label: None,
            found: Err(frame.algebra.clone().err().unwrap_or_else(nothing)),
        };
        if self.environment.frame.as_ref().is_some_and(|old| old.source == Source::Letters)
            && frame.source != Source::Letters
        {
            self.ledger.excuse_algebra(); // Those were only two variables.
        }
        self.ledger.start_algebra(complaint, [is_due && !frame.is_from_program(), is_due]);
    }
}
