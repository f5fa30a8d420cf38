//! The latest list, while what follows may still belong to it.
//!
//! A list is read at once, and again after facts that are its own: those of its sentence, and those after
//! "where". A list without an algebra also waits for one. It *adopts* the algebra after it when the text ends or a
//! prompt makes another. If a later list comes first, the algebra is that list's, and this one is *released* as it
//! was first read.

use super::algebras::check_relations;
use super::items::{Judge, Verdict};
use super::ledger::{Form, Ledger};
use super::list::List;
use super::sentence::Voice;
use super::setting::{News, Setting};
use crate::params::MAX_FACTS;
use crate::read::formula::{Claim, Content, Outcomes, Value};
use crate::read::item::{Item, Side};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wait {
    /// The facts that come now are its own.
    Facts,
    /// Only "where" can give it more.
    Where,
    Algebra,
}

struct Waiting {
    list: List,
    wait: Wait,
    verdict: Verdict,
    /// How it reads in the algebra after it.
    later: Option<Verdict>,
    /// Whether its algebra was stated for it.
    owns_algebra: bool,
    /// The setting's count of changes when it was last read, and how often it has been.
    changes: u64,
    readings: usize,
}

#[derive(Default)]
pub struct Pending {
    /// The side of an ideal of which the text does not say.
    pub side: Option<Side>,
    pub ledger: Ledger,
    waiting: Option<Waiting>,
    /// Whether the latest algebra came after its list. Then the next one may too.
    is_algebra_trailing: bool,
}

impl Pending {
    /// The next item that nothing later can change.
    pub fn pop(&mut self) -> Option<Item> {
        if self.ledger.is_full() {
            self.release();
        }
        self.ledger.pop(self.waiting.as_ref().map(|waiting| waiting.list.line))
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_none()
    }

    /// Takes the next list, with its formula's values if it has just been evaluated.
    pub fn take(&mut self, list: List, outcomes: Option<Outcomes>, setting: &mut Setting) {
        self.read_again(setting);
        let lacks_algebra = |x: &Waiting| x.wait == Wait::Algebra && !x.verdict.has_algebra();
        if !self.waiting.as_ref().is_some_and(lacks_algebra) {
            self.release();
        }
        let verdict = self.read(&list, outcomes, setting);
        let owns_algebra = setting.facts.has_algebra;
        // A transcript goes on while a list waits for it to print the algebra.
        let is_noise = list.voice() != Voice::Typed && !verdict.is_item();
        if self.waiting.is_some() && (is_noise || list.voice() == Voice::Prompt) {
            return verdict.entries.into_iter().for_each(|entry| self.ledger.add(entry));
        }
        self.release();
        let has_ended = list.sentence.number != setting.sentence.number;
        let is_decided = has_ended || list.is_final || list.voice().is_code();
        if verdict.is_item() {
            keep(&list, &verdict, owns_algebra, setting);
        }
        let changes = setting.changes;
        self.waiting = Some(Waiting {
            list,
            wait: Wait::Facts,
            verdict,
            later: None,
            owns_algebra,
            changes,
            readings: 1,
        });
        if is_decided {
            self.decide(setting);
        }
    }

    fn read(&self, list: &List, mut outcomes: Option<Outcomes>, setting: &mut Setting) -> Verdict {
        check_relations(setting);
        let outcomes =
            outcomes.take().unwrap_or_else(|| setting.outcomes(&list.nodes, &list.context));
        Judge { list, setting, ledger: &self.ledger, side: self.side }.verdict(&outcomes)
    }

    /// Reads the list in the facts since it was last read, if they may be its own. Returns whether there were any.
    fn read_again(&mut self, setting: &mut Setting) -> bool {
        let is_due = |x: &mut Waiting| {
            x.changes != setting.changes && (x.wait == Wait::Facts || x.later.is_some())
        };
        let Some(mut waiting) = self.waiting.take_if(is_due) else { return false };
        let verdict = self.read(&waiting.list, None, setting);
        if waiting.wait == Wait::Facts {
            self.is_algebra_trailing |= setting.facts.has_algebra && !waiting.owns_algebra;
            waiting.owns_algebra |= setting.facts.has_algebra;
            keep(&waiting.list, &verdict, waiting.owns_algebra, setting);
            waiting.verdict = verdict;
        } else {
            waiting.later = Some(verdict);
        }
        waiting.changes = setting.changes;
        waiting.readings += 1;
        if self.waiting.insert(waiting).readings > MAX_FACTS {
            self.release();
        }
        true
    }

    fn waits_for(&self, wait: Wait) -> bool {
        self.waiting.as_ref().is_some_and(|waiting| waiting.wait == wait)
    }

    pub fn end_sentence(&mut self, setting: &mut Setting) {
        let is_whole = setting.algebra().is_some() && !setting.facts.is_half_stated();
        let is_amid_facts = self.read_again(setting) && !is_whole;
        if !is_amid_facts && self.waits_for(Wait::Facts) {
            self.decide(setting);
        }
    }

    /// Answers a list that has all it needs, since a writer may be waiting. Any other waits.
    fn decide(&mut self, setting: &mut Setting) {
        let Some(waiting) = &mut self.waiting else { return };
        let Waiting { list, verdict, .. } = &*waiting;
        let is_printed = list.voice() == Voice::Printed;
        let is_own = waiting.owns_algebra || verdict.is_traced;
        let is_gram = verdict.entries.iter().all(|entry| entry.form == Form::Gram);
        let may_trail = self.is_algebra_trailing && setting.rivals.is_empty();
        waiting.wait = match verdict.has_algebra() {
            _ if list.is_final || is_gram => return self.answer(setting),
            _ if verdict.frame.is_none() => Wait::Algebra,
            // A transcript may still print an algebra that its input left open.
            false if is_printed && list.variable.is_none() => Wait::Algebra,
            _ if list.voice().is_code() => return self.answer(setting),
            true if !is_own && may_trail => Wait::Algebra,
            true if verdict.is_known && (is_own || is_printed) => return self.answer(setting),
            _ => Wait::Where,
        };
    }

    /// The facts so far were the list's, if it is an item.
    fn answer(&mut self, setting: &mut Setting) {
        if self.waiting.as_ref().is_some_and(|waiting| waiting.verdict.is_item()) {
            setting.use_up_facts();
        }
        self.release();
    }

    /// A fact that no "where" leads is not the list's own.
    pub fn before_fact(&mut self, setting: &mut Setting) {
        match &self.waiting {
            _ if !self.waits_for(Wait::Where) || setting.sentence.voice == Voice::Prompt => {}
            Some(waiting) if waiting.owns_algebra => self.answer(setting),
            Some(waiting) if waiting.changes == setting.changes => setting.use_up_facts(),
            _ => {}
        }
    }

    /// In the middle of a later sentence, "where" may as well start the next list's algebra.
    pub fn hear_where(&mut self, starts_sentence: bool) {
        if let Some(waiting) =
            self.waiting.as_mut().filter(|x| x.later.is_none() && x.wait != Wait::Facts)
        {
            let is_open = !waiting.owns_algebra && !starts_sentence;
            waiting.wait = if is_open { Wait::Algebra } else { Wait::Facts };
        }
    }

    pub fn hear(&mut self, news: News, setting: &mut Setting) {
        self.is_algebra_trailing &= news == News::Ended;
        let Some(waiting) = &self.waiting else { return };
        let is_replaced = |verdict: &Verdict| {
            let frame = verdict.frame.as_ref().filter(|own| own.is_explicit());
            frame.is_some_and(|own| own.algebra.as_ref().ok() != setting.algebra())
        };
        let voice = setting.sentence.voice;
        let had_algebra = waiting.verdict.frame.is_some();
        // What a system has printed is in no algebra that it makes afterwards.
        let is_made_later = voice.is_code()
            && (waiting.list.voice() == Voice::Printed || (voice == Voice::Prompt && had_algebra));
        let is_released = match (waiting.wait, &waiting.later) {
            (Wait::Facts, _) => waiting.owns_algebra && is_replaced(&waiting.verdict),
            (Wait::Where, _) => true,
            (Wait::Algebra, Some(_)) if voice == Voice::Prompt => return self.adopt(),
            (Wait::Algebra, Some(later)) => news != News::Corrected && is_replaced(later),
            (Wait::Algebra, None) if news == News::Ended => return,
            (Wait::Algebra, None) => is_made_later || (news == News::ShownAgain && had_algebra),
        };
        if is_released {
            self.release();
        } else if let Some(waiting) = self.waiting.take_if(|x| x.wait == Wait::Algebra) {
            let later = Some(self.read(&waiting.list, None, setting));
            self.waiting = Some(Waiting { later, ..waiting });
        }
    }

    /// Nothing that follows belongs to the list.
    pub fn finish(&mut self) {
        self.adopt();
        self.is_algebra_trailing = false;
    }

    fn adopt(&mut self) {
        let verdict = self.waiting.take().map(|waiting| waiting.later.unwrap_or(waiting.verdict));
        verdict.into_iter().flat_map(|x| x.entries).for_each(|entry| self.ledger.add(entry));
    }

    fn release(&mut self) {
        self.waiting.iter_mut().for_each(|waiting| waiting.later = None);
        self.adopt();
    }
}

/// From now on a typed list's variable is the order or ideal that it was read as, and its algebra is no longer open.
fn keep(list: &List, verdict: &Verdict, owns_algebra: bool, setting: &mut Setting) {
    if let (Some(name), [entry]) = (&list.variable, &verdict.entries[..])
        && let (Ok(found), Some(kind)) = (&entry.item.found, entry.claim.kind)
        && entry.form != Form::Gram
        && !list.voice().is_code()
    {
        let side = entry.claim.side.filter(|_| entry.claim.is_ideal());
        let claim = Claim { kind: Some(kind), side, label: Some(name.clone()), ..Claim::default() };
        let basis = found.ideal.as_ref().map_or(found.order.basis(), |(ideal, _)| ideal.basis());
        let value = Value { claim, ..Content::Span(basis.into()).into() };
        setting.scope.replace(name, value.or_in(&verdict.frame));
    }
    if owns_algebra && verdict.frame.as_ref().is_some_and(|frame| frame.is_explicit()) {
        setting.use_up_facts();
    }
}
