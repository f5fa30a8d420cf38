//! A list that waits for an algebra to be stated after it.
//!
//! One list waits at a time. It *adopts* the algebra after it when the text ends or a prompt turns to
//! another algebra. If a later list comes first, the algebra is that list's, and the orphan is *released*:
//! it is read as it stood, which mostly means that it is refused.

use super::Interpreter;
use super::items::without_algebra;
use super::lists::Open;
use crate::read::Item;
use crate::read::program::{Frame, Outcome};

impl Interpreter {
    /// Whether the algebra that a list would be read in may yet give way to one after it.
    pub(super) fn is_provisional(&self, open: &Open, frame: &Frame) -> bool {
        if open.is_program || self.facts.declared_in >= open.sentence {
            return false;
        }
        // A transcript may still print an algebra that its input left open.
        let is_left_open = frame.algebra.is_err() && open.is_printed && open.variable.is_none();
        // A text that has put one algebra after its list may do so again.
        let is_borrowed = (self.is_algebra_trailing || open.awaits_where)
            && frame.algebra.is_ok()
            && open.origin.frame.is_none()
            && self.facts.rivals.is_empty();
        is_left_open || is_borrowed
    }

    /// Lets a list wait. It keeps its outcome if that is in some algebra.
    pub(super) fn make_orphan(&mut self, mut open: Open, outcome: Outcome) {
        self.release_orphan();
        open.outcome = outcome.frame.is_some().then_some(outcome);
        self.orphan = Some(open).filter(|open| !open.is_parent);
    }

    /// Whether an algebra has been stated since the orphan.
    pub(super) fn has_late_algebra(&self) -> bool {
        self.orphan.as_ref().is_some_and(|orphan| self.facts.declared_in > orphan.sentence)
    }

    /// After "where", the facts are the orphan's own, even if prompts came between.
    pub(super) fn reopen_orphan(&mut self) {
        if self.open.is_none() && !self.has_late_algebra() {
            self.open = self.orphan.take();
            if let Some(open) = &mut self.open {
                open.stop_growing();
                open.awaits_where = false;
            }
        }
    }

    pub(super) fn adopt_orphan(&mut self) {
        if !self.has_late_algebra() {
            self.release_orphan_if(|orphan| orphan.outcome.is_some());
        }
        if let Some(mut orphan) = self.orphan.take() {
            orphan.outcome = None;
            self.conclude(orphan, true);
            self.ledger.sort();
        }
    }

    pub(super) fn release_orphan(&mut self) {
        self.release_orphan_if(|_| true);
    }

    pub(super) fn release_orphan_if(&mut self, test: impl FnOnce(&Open) -> bool) {
        let Some(orphan) = self.orphan.take_if(|orphan| test(orphan)) else { return };
        if orphan.outcome.is_some() {
            // The facts since the orphan are not its own.
            let facts = std::mem::take(&mut self.facts);
            self.conclude(orphan, true);
            self.facts = facts;
        } else {
            let found = Err(orphan.fault.clone().unwrap_or_else(|| without_algebra(&orphan)));
            self.ledger.push(Item {
                line: orphan.line,
                label: orphan.claim.label,
                found,
                row: None,
            });
        }
        self.ledger.sort();
    }
}
