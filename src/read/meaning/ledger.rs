//! The items on their way out, so that each order is answered or reported, and only once.
//!
//! A transcript shows one order several times: as it is typed, and as it is printed. And a list in a
//! program may be an order, or only the argument of the next line's constructor.

use std::collections::VecDeque;

use crate::quaternion::{Algebra, MaximalOrder};
use crate::read::{Found, Item};

/// This many items are remembered, and this many wait behind one that is held back.
const WINDOW: usize = 64;

/// How a lattice comes to be in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// Written out, by a person or a system.
    Written,
    /// Computed from variables.
    Derived,
}

pub struct Terms<'a> {
    pub manner: Manner,
    /// Whether it answers a request to a system.
    pub is_printed: bool,
    /// Whether a system may print it later.
    pub is_in_program: bool,
    /// Whether it is a matrix, which often shows an earlier item again.
    pub is_matrix: bool,
    pub is_gram: bool,
    /// The number of its statement, if a later item that is made from it takes its place.
    pub held_as: Option<u64>,
    /// The statements that it is made from.
    pub statements: &'a [u64],
}

struct Seen {
    found: Found,
    label: Option<String>,
    is_gram: bool,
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
    queue: VecDeque<(Item, Option<u64>)>,
    seen: VecDeque<Seen>,
    unused: Option<Unused>,
    /// What to say if the input has no item at all, and whether that is only about its first line.
    excuse: Option<(Item, bool)>,
    has_items: bool,
}

impl Ledger {
    pub fn pop(&mut self) -> Option<Item> {
        let is_free = self.queue.front()?.1.is_none() || self.is_full();
        is_free.then(|| self.queue.pop_front()).flatten().map(|(item, _)| item)
    }

    pub fn is_full(&self) -> bool {
        self.queue.len() > WINDOW
    }

    /// Puts an item that has waited back in its place in the text.
    pub fn sort(&mut self) {
        self.queue.make_contiguous().sort_by_key(|(item, _)| item.line);
    }

    pub fn push(&mut self, item: Item) {
        self.has_items = true;
        self.queue.push_back((item, None));
    }

    /// Takes back what the statements left held, since a later item is made from them.
    pub fn withdraw(&mut self, statements: &[u64], manner: Manner) {
        self.queue.retain(|(earlier, held_as)| {
            let is_source = held_as.is_some_and(|number| statements.contains(&number));
            !is_source || (earlier.found.is_ok() && manner == Manner::Derived)
        });
    }

    pub fn add(&mut self, item: Item, terms: &Terms) {
        self.unused = None;
        self.withdraw(terms.statements, terms.manner);
        if self.is_repeated(&item, terms) {
            return;
        }
        if let (Ok(found), None) = (&item.found, terms.held_as) {
            let awaits_printout = terms.is_in_program || terms.is_matrix;
            let (found, label) = (found.clone(), item.label.clone());
            self.seen.push_front(Seen { found, label, is_gram: terms.is_gram, awaits_printout });
            self.seen.truncate(WINDOW);
        }
        self.has_items = true;
        self.queue.push_back((item, terms.held_as));
    }

    fn is_repeated(&mut self, item: &Item, terms: &Terms) -> bool {
        let has_its_label = |seen: &Seen| seen.label.is_some() && seen.label == item.label;
        let Ok(found) = &item.found else {
            return terms.is_matrix && terms.is_printed && self.seen.iter().any(has_its_label);
        };
        let is_same = |seen: &Seen| match &found.ideal {
            Some((ideal, _)) => seen.found.ideal.as_ref().is_some_and(|(other, _)| other == ideal),
            None => seen.found.order == found.order,
        };
        if terms.is_gram {
            // A Gram matrix tells only the type.
            let is_about = |(age, seen): (usize, &Seen)| {
                (age == 0 || has_its_label(seen))
                    && !seen.is_gram
                    && seen.found.order.has_same_type(&found.order)
            };
            self.seen.iter().enumerate().any(is_about)
        } else if terms.manner == Manner::Derived || (terms.is_printed && terms.is_matrix) {
            self.seen.iter().any(is_same)
        } else {
            let typed = self
                .seen
                .iter_mut()
                .find(|seen| terms.is_printed && seen.awaits_printout && is_same(seen));
            typed.map(|seen| seen.awaits_printout = false).is_some()
        }
    }

    /// The different orders in an algebra that were lately given as orders.
    pub fn orders_in(&self, algebra: &Algebra) -> Vec<&MaximalOrder> {
        let mut orders = Vec::new();
        for Found { order, ideal } in self.seen.iter().map(|seen| &seen.found) {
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

    /// An item that counts only if its algebra has no other.
    pub fn add_fallback(&mut self, item: Item) {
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
        self.queue.iter_mut().for_each(|(_, held_as)| *held_as = None);
    }
}
