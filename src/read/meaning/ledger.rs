//! The items on their way out, so that each order is answered or reported, and only once.
//!
//! A transcript shows one order several times: as it is typed, and as it is printed. And a list in a
//! program may be an order, or only the argument of the next line's constructor.

use std::collections::VecDeque;

use super::sentence::Voice;
use crate::quaternion::{Algebra, MaximalOrder};
use crate::read::formula::Claim;
use crate::read::item::{Found, Item};

/// This many items are remembered, and this many wait behind one that is held back.
const WINDOW: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Firm,
    /// A later item that is made from this sentence takes its place.
    Held(u64),
    /// It is not presented as an order or an ideal, and counts only if its algebra has nothing else.
    Spare,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Elements,
    /// It often shows an earlier item again.
    Matrix,
    Gram,
}

pub struct Entry {
    pub item: Item,
    pub claim: Claim,
    pub standing: Standing,
    pub form: Form,
    pub voice: Voice,
    /// Whether it is only computed from variables, and so may be an earlier item again.
    pub is_derived: bool,
    /// The sentences that it is made from.
    pub sources: Vec<u64>,
}

struct Seen {
    found: Found,
    label: Option<String>,
    form: Form,
    awaits_printout: bool,
}

/// What to say of an algebra if no item comes in it.
struct Unused {
    item: Item,
    /// Whether it is said even if the input has other items: if another algebra follows, and at the end.
    is_due: [bool; 2],
    is_specific: bool,
}

#[derive(Default)]
pub struct Ledger {
    queue: VecDeque<(Item, Standing)>,
    seen: VecDeque<Seen>,
    unused: Option<Unused>,
    /// What to say if the input has no item at all, and whether that is only about its first line.
    excuse: Option<(Item, bool)>,
    has_items: bool,
}

impl Ledger {
    /// The first item, unless it is held or comes after the line of a list that is still to be added.
    pub fn pop(&mut self, waiting: Option<u64>) -> Option<Item> {
        let is_full = self.is_full();
        let is_free = |(item, standing): &(Item, Standing)| {
            is_full || (*standing == Standing::Firm && waiting.is_none_or(|line| item.line < line))
        };
        self.queue.front().filter(|first| is_free(first))?;
        self.queue.pop_front().map(|(item, _)| item)
    }

    pub fn is_full(&self) -> bool {
        self.queue.len() > WINDOW
    }

    pub fn push(&mut self, item: Item) {
        self.insert(item, Standing::Firm);
    }

    /// In its place in the text.
    fn insert(&mut self, item: Item, standing: Standing) {
        let later = self.queue.iter().rev().take_while(|(other, _)| other.line > item.line).count();
        self.queue.insert(self.queue.len() - later, (item, standing));
        self.has_items = true;
    }

    pub fn add(&mut self, entry: Entry) {
        if entry.standing == Standing::Spare {
            return self.add_spare(entry.item);
        }
        self.unused = None;
        self.queue.retain(|(earlier, standing)| {
            let is_source =
                matches!(standing, Standing::Held(number) if entry.sources.contains(number));
            !is_source || (earlier.found.is_ok() && entry.is_derived)
        });
        if self.is_repeated(&entry) {
            return;
        }
        let Entry { item, standing, form, voice, .. } = entry;
        if let (Ok(found), Standing::Firm) = (&item.found, standing) {
            let awaits_printout = voice.is_code() || form != Form::Elements;
            self.seen.push_front(Seen {
                found: found.clone(),
                label: item.label.clone(),
                form,
                awaits_printout,
            });
            self.seen.truncate(WINDOW);
        }
        self.insert(item, standing);
    }

    fn is_repeated(&mut self, Entry { item, form, voice, is_derived, .. }: &Entry) -> bool {
        let is_printed = *voice == Voice::Printed;
        let has_its_label = |seen: &Seen| seen.label.is_some() && seen.label == item.label;
        let Ok(found) = &item.found else {
            return *form != Form::Elements && is_printed && self.seen.iter().any(has_its_label);
        };
        let is_same = |seen: &Seen| match &found.ideal {
            Some((ideal, _)) => seen.found.ideal.as_ref().is_some_and(|(other, _)| other == ideal),
            None => seen.found.order == found.order,
        };
        if *form == Form::Gram {
            // A Gram matrix tells only the type.
            let is_about = |(age, seen): (usize, &Seen)| {
                (age == 0 || has_its_label(seen))
                    && seen.form != Form::Gram
                    && seen.found.order.has_same_type(&found.order)
            };
            self.seen.iter().enumerate().any(is_about)
        } else if *is_derived || (is_printed && *form == Form::Matrix) {
            self.seen.iter().any(is_same)
        } else {
            let typed = self
                .seen
                .iter_mut()
                .find(|seen| is_printed && seen.awaits_printout && is_same(seen));
            typed.map(|seen| seen.awaits_printout = false).is_some()
        }
    }

    /// The different orders in an algebra that were lately given as orders.
    pub fn orders_in(&self, algebra: &Algebra) -> Vec<&MaximalOrder> {
        let mut orders = Vec::new();
        for Found { order, ideal, .. } in self.seen.iter().map(|seen| &seen.found) {
            if ideal.is_none() && order.algebra() == algebra && !orders.contains(&order) {
                orders.push(order);
            }
        }
        orders
    }

    /// Whether an algebra has been given, and no item since.
    pub fn is_algebra_unused(&self) -> bool {
        self.unused.is_some()
    }

    pub fn start_algebra(&mut self, complaint: Item, is_due: [bool; 2]) {
        self.end_algebra(false);
        self.unused = Some(Unused { item: complaint, is_due, is_specific: false });
    }

    /// Drops the complaint that nothing follows the algebra.
    pub fn excuse_algebra(&mut self) {
        self.unused = None;
    }

    pub fn end_algebra(&mut self, is_last: bool) {
        match self.unused.take() {
            Some(unused) if unused.is_due[usize::from(is_last)] => self.push(unused.item),
            Some(unused) if unused.is_specific || self.excuse.as_ref().is_none_or(|x| x.1) => {
                self.excuse = Some((unused.item, false));
            }
            _ => {}
        }
    }

    fn add_spare(&mut self, item: Item) {
        match &mut self.unused {
            Some(unused) if item.found.is_ok() => {
                *unused = Unused { item, is_due: [true; 2], is_specific: true }
            }
            Some(unused) if !unused.is_specific => (unused.item, unused.is_specific) = (item, true),
            Some(_) => {}
            None => self.note_noise(item),
        }
    }

    pub fn note_noise(&mut self, item: Item) {
        self.excuse.get_or_insert((item, true));
    }

    /// Says why the text so far gave no item, if it gave none.
    pub fn explain_start(&mut self) {
        if let Some((item, _)) = self.excuse.take().filter(|_| !self.has_items) {
            self.push(item);
        }
    }

    pub fn finish(&mut self) {
        self.explain_start();
        self.queue.iter_mut().for_each(|(_, standing)| *standing = Standing::Firm);
    }
}
