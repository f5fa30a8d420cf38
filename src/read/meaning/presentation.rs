//! Whether a list is presented as an order or an ideal. Programs make and print many other lists.

use super::ledger::{Entry, Form, Standing};
use super::likeness::Likeness;
use super::list::{List, asks_for_order_of_ideal};
use super::reading::gram_rows;
use super::sentence::{Block, Voice};
use crate::error::{ErrorKind, Result};
use crate::read::dialect::Dialect;
use crate::read::formula::{Content, Origin, Outcome, Value, View};
use crate::read::item::{Found, Item};

pub struct Presentation<'a> {
    pub list: &'a List,
    pub outcome: &'a Outcome,
    pub likeness: Likeness,
}

impl Presentation<'_> {
    /// For one of the list's lattices, and what it was read as.
    pub fn entry(&self, value: &Value, found: Result<Found>) -> Option<Entry> {
        let Self { list, outcome, .. } = self;
        let is_basis = value.origin == Origin::Derived && outcome.value.claim.is_basis();
        let renames_basis = is_basis && value.is_span() && list.variable.is_some();
        if renames_basis || value.claim.view == Some(View::Other) {
            return None;
        }
        let form = match gram_rows(value) {
            Some(_) => Form::Gram,
            None if value.is_numeric() => Form::Matrix,
            None => Form::Elements,
        };
        // A system may yet print what was typed with a name.
        let is_named = list.voice() == Voice::Typed && list.variable.is_some();
        Some(Entry {
            standing: self.standing(value, &found),
            form,
            voice: if is_named { Voice::Script } else { list.voice() },
            is_derived: self.is_derived(value),
            sources: [&outcome.trace.sentences[..], &list.trace.sentences].concat(),
            claim: value.claim.clone(),
            item: Item { line: list.line, label: value.claim.label.clone(), found, row: None },
        })
    }

    /// Whether a program only shows it.
    fn is_shown(&self) -> bool {
        self.list.voice().is_code() && self.list.variable.is_none()
    }

    fn is_derived(&self, value: &Value) -> bool {
        let is_computed = value.is_span() && self.outcome.lattices.is_empty();
        value.origin != Origin::Written || (self.is_shown() && is_computed)
    }

    fn standing(&self, value: &Value, found: &Result<Found>) -> Standing {
        let list = self.list;
        let is_plain = !value.is_span() && value.error().is_none();
        let is_derived = self.is_derived(value);
        let is_stray = is_derived || !(value.is_numeric() || value.claim.is_lattice());
        let is_named = list.variable.is_some();
        let is_assigned = is_named || list.voice().is_code();
        // A later line may yet make an order of it, or a system may print it.
        let held = Standing::Held(list.sentence.number);
        match found.as_ref().map_err(|error| error.kind()) {
            _ if value.origin == Origin::Chosen => Standing::Spare,
            _ if self.is_shown() && is_plain && is_stray => Standing::Spare,
            Err(kind) if !self.is_meant(value, kind) => Standing::Spare,
            Err(_) if list.voice() == Voice::Prompt => held,
            Err(kind) if is_assigned && (is_plain || kind == ErrorKind::Parse) => held,
            Ok(_) if is_derived && !is_named => held,
            Ok(_) if !is_derived && is_named && is_plain && value.claim.kind.is_none() => held,
            _ => Standing::Firm,
        }
    }

    /// Whether a list that is refused with this kind of error was meant as an order or an ideal.
    fn is_meant(&self, value: &Value, kind: ErrorKind) -> bool {
        let Self { list, likeness, outcome } = self;
        let claim = &value.claim;
        let has_constructor = list.context.dialect.is_some_and(Dialect::has_constructor);
        let lacks_claim = has_constructor && list.voice().is_code() && !claim.is_lattice();
        let is_like_lattice = likeness.is_like_lattice(claim) && !lacks_claim;
        let is_wanted = list.voice() == Voice::Script && !self.is_shown() && claim.kind.is_some();
        match &value.content {
            _ if list.sentence.block != Block::Outside && likeness.generators == 0 => false,
            _ if kind == ErrorKind::LimitExceeded && list.voice() != Voice::Printed => true,
            Content::Span(_) => true,
            Content::Unknown(_) if list.fault.is_some() || !outcome.lattices.is_empty() => true,
            Content::Unknown(_) if is_wanted && asks_for_order_of_ideal(&list.nodes) => true,
            Content::Unknown(_) => is_like_lattice,
            _ if value.is_numeric() => value.rows().is_some_and(|rows| {
                let is_square = rows.len() == 4 && rows[0].len() == 4;
                let is_basis = is_square && (claim.is_lattice() || likeness.has_fraction);
                is_basis || claim.view == Some(View::Gram) || !list.has_lead
            }),
            // Units, short vectors and the algebra's own basis are lists of elements too.
            _ => match value.items().map_or(0, <[Value]>::len) {
                2 => true,
                3 => !list.has_lead && likeness.has_fraction,
                4 if is_like_lattice && (kind != ErrorKind::NotFullRank || claim.is_basis()) => {
                    true
                }
                count => count >= 4 && (claim.kind.is_some() || !list.has_lead),
            },
        }
    }
}
