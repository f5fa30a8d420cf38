//! From a list to its answers or refusals, in each dialect, naming and algebra that the text leaves open.

use std::rc::Rc;

use rug::{Integer, Rational};

use super::gram;
use super::ledger::{Entry, Ledger, Standing};
use super::likeness::Likeness;
use super::list::List;
use super::naming::namings;
use super::presentation::Presentation;
use super::reading::{Reading, agreed, gram_rows};
use super::setting::Setting;
use crate::error::{Error, Result, brief};
use crate::quaternion::Algebra;
use crate::read::formula::{
    Claim, Content, Context, Frame, Names, Outcome, Outcomes, Source, Value, ambiguous_dialect,
};
use crate::read::item::{Found, Side, on_line, past_limit};
use crate::read::syntax::Node;

/// The most lattices in one formula. A tuple of print-outs is read one by one, and has no limit.
const MAX_PARTS: usize = 1024;

/// A list as it reads in one setting.
pub struct Verdict {
    pub frame: Option<Rc<Frame>>,
    /// Whether it has that algebra from a variable, and not merely as the latest.
    pub is_traced: bool,
    /// Whether its formula has a value.
    pub is_known: bool,
    pub entries: Vec<Entry>,
}

impl Verdict {
    pub fn has_algebra(&self) -> bool {
        self.frame.as_ref().is_some_and(|frame| frame.algebra.is_ok())
    }

    /// Whether it has more than spare entries.
    pub fn is_item(&self) -> bool {
        self.entries.iter().any(|entry| entry.standing != Standing::Spare)
    }
}

/// One lattice of a list, with all that is claimed of it.
struct Part {
    value: Value,
    found: Result<Found>,
}

pub struct Judge<'a> {
    pub list: &'a List,
    pub setting: &'a Setting,
    pub ledger: &'a Ledger,
    /// The caller's, for an ideal of which the text does not say.
    pub side: Option<Side>,
}

/// The lattices and matrices in a value, which may be a list of them.
fn lattices_in(value: &Value) -> Vec<&Value> {
    let is_element = |item: &Value| item.is_element() || item.numbers().is_some();
    match value.items() {
        Some(items) if !items.iter().all(is_element) => {
            items.iter().filter(|item| !is_element(item)).flat_map(lattices_in).collect()
        }
        _ if matches!(value.content, Content::Algebra | Content::Rationals | Content::Text(_)) => {
            Vec::new()
        }
        _ => vec![value],
    }
}

impl Judge<'_> {
    /// The list is read in each dialect that it may be in. Those in which it can be read must agree.
    pub fn verdict(&self, outcomes: &Outcomes) -> Verdict {
        let mut readings: Vec<_> =
            outcomes.distinct().into_iter().map(|outcome| (outcome, self.parts(outcome))).collect();
        let is_read = |parts: &[Part]| parts.iter().all(|part| part.found.is_ok());
        readings.sort_by_key(|(_, parts)| !is_read(parts));
        let (outcome, mut parts) = readings.remove(0);
        let differs =
            |other: &[Part]| !parts.iter().map(|x| &x.found).eq(other.iter().map(|x| &x.found));
        if let Some((other, _)) =
            readings.iter().find(|(_, other)| is_read(other) && differs(other))
        {
            let error =
                on_line(self.list.nodes[0].line)(ambiguous_dialect(outcome.dialect, other.dialect));
            parts.iter_mut().for_each(|part| part.found = Err(error.clone()));
        }
        let frame = self.frame(&outcome.value);
        let is_traced = self.is_traced(&outcome.value);
        let is_known = outcome.value.error().is_none() || is_read(&parts);
        let likeness = Likeness::of(&self.list.nodes, frame);
        let presentation = Presentation { list: self.list, outcome, likeness };
        let entries =
            parts.into_iter().flat_map(|part| presentation.entry(&part.value, part.found));
        Verdict { frame: frame.cloned(), is_traced, is_known, entries: entries.collect() }
    }

    fn frame<'a>(&'a self, value: &'a Value) -> Option<&'a Rc<Frame>> {
        value
            .frame
            .as_ref()
            .or(self.list.context.frame.as_ref())
            .or(self.setting.frame())
            .map(Frame::settled)
    }

    fn is_traced(&self, value: &Value) -> bool {
        value.frame.is_some() || self.list.context.frame.is_some()
    }

    fn parts(&self, outcome: &Outcome) -> Vec<Part> {
        let (whole, line) = (&outcome.value, self.list.nodes[0].line);
        let is_constructed = !whole.is_span() && !outcome.lattices.is_empty();
        let values =
            if is_constructed { outcome.lattices.iter().collect() } else { lattices_in(whole) };
        let too_many = format!("one formula holds more than the limit of {MAX_PARTS} lists");
        let too_many = (values.len() > MAX_PARTS).then(|| past_limit(line, too_many));
        if let Some(fault) = self.list.fault.clone().or(too_many) {
            let value = self.claimed(&Value::unknown(fault.clone()));
            return vec![Part { value, found: Err(fault) }];
        }
        let has_unknown = whole.error().is_some() && values.len() == 1;
        let renamed = if has_unknown { self.with_other_names(whole) } else { None };
        let part = |value: &Value| {
            let value = self.claimed(value).or_in(&whole.frame);
            Part { found: renamed.clone().unwrap_or_else(|| self.read(&value)), value }
        };
        values.into_iter().map(part).collect()
    }

    /// A program's functions and a lattice's operators say more than the words around them.
    fn claimed(&self, value: &Value) -> Value {
        let is_code = self.list.voice().is_code();
        let mut own =
            if is_code || value.is_span() { value.claim.clone() } else { Claim::default() };
        own.label = self.list.claim.label.clone().or(own.label.filter(|_| is_code));
        Value { claim: own.or(self.list.claim.clone()), ..value.clone() }
    }

    /// Tries the unknown names in a list as those of i, j and k.
    fn with_other_names(&self, value: &Value) -> Option<Result<Found>> {
        let List { nodes, context, .. } = self.list;
        let frame = self.frame(value)?;
        let read = |names| {
            let context = Context { frame: Some(frame.named(names)), ..context.clone() };
            let outcomes = self.setting.outcomes(nodes, &context);
            let known = outcomes.distinct().into_iter().flat_map(|outcome| outcome.value.known());
            known.map(|own| self.read(&self.claimed(own).or_in(&value.frame))).collect::<Vec<_>>()
        };
        let names = Names { frame: Some(frame), is_code: context.is_code, ..self.setting.names() };
        let readings: Vec<_> = match namings(nodes, names) {
            Ok(namings) => namings.into_iter().flat_map(read).collect(),
            Err(error) => return Some(Err(error)),
        };
        let message = "it is ambiguous which names stand for i, j and k; \
                       give them in order on a line before, as in B.<u, v, w> =";
        (!readings.is_empty()).then(|| agreed(readings, || nodes[0].fault(message)))
    }

    /// The prime that the text claims for a list in this algebra.
    fn prime(&self, frame: Option<&Rc<Frame>>) -> Result<Option<Integer>> {
        let is_current =
            |frame: &Rc<Frame>| self.setting.frame().is_some_and(|x| x.agrees_with(frame));
        let variable = self.setting.prime.as_ref().filter(|_| frame.is_none_or(is_current));
        match variable.and_then(|p| self.setting.number(std::slice::from_ref(p)).ok()) {
            Some(p) if !p.is_integer() => {
                Err(self.list.nodes[0].fault(format!("p = {} is not an integer", brief(p))))
            }
            p => Ok(p.map(|p| p.into_numer_denom().0)),
        }
    }

    fn read(&self, value: &Value) -> Result<Found> {
        let (list, place, claim) = (self.list, &self.list.nodes[0], &value.claim);
        let frame = self.frame(value);
        let p = self.prime(frame)?;
        if let Some(rows) = gram_rows(value) {
            let p = p.filter(|_| self.setting.facts.has_prime);
            return gram::order(&rows, p.as_ref()).map(Found::from).map_err(on_line(place.line));
        }
        let frame = frame.ok_or_else(|| place.fault(without_algebra(claim)))?;
        let algebra = frame.algebra.as_ref().map_err(Clone::clone)?;
        let has_lists = |inside: &[Node]| inside.iter().all(|x| x.is(",") || x.group().is_some());
        let is_tuple = place.group().is_some_and(has_lists) && !value.is_numeric();
        let side = claim.side.or(self.side);
        let reading = Reading {
            algebra,
            value: value.known()?,
            p: p.as_ref(),
            side: side.unwrap_or(Side::Left),
            may_be_ideal: list.has_lead || claim.is_basis() || claim.side.is_some() || is_tuple,
            ledger: self.ledger,
        };
        let found = reading.found().map_err(|x| on_line(place.line)(blame_assumption(x, frame)))?;
        for rival in self.rivals(value, frame, algebra, found.order.p()) {
            let other = Reading { algebra: &rival, p: None, ..reading }.found();
            if other.is_ok_and(|other| !other.order.has_same_type(&found.order)) {
                return Err(place.fault(ambiguous_algebra([algebra, &rival])));
            }
        }
        let doubt = list.doubt.clone().filter(|_| found.ideal.is_some() && side.is_none());
        Ok(Found { doubt, ..found })
    }

    /// The other algebras that the text may have meant. Most lists are lattices of a maximal order in
    /// one algebra only, but 1, i, (i + j)/2, (1 + k)/2 is one for every p ≡ 3 mod 4.
    fn rivals(&self, value: &Value, frame: &Frame, algebra: &Algebra, p: &Integer) -> Vec<Algebra> {
        let (a, b) = (algebra.a(), algebra.b());
        let primes = self.setting.rivals.iter().chain(&self.list.trace.primes);
        let with_prime = |q: &Integer| {
            let factor = Rational::from((q, p));
            if b.numer().is_divisible(p) {
                Algebra::new(a, factor * b)
            } else {
                Algebra::new(factor * a, b)
            }
        };
        let others =
            primes.filter(|q| !self.is_traced(value) && *q != p && **q > 1).map(with_prime);
        let is_assumed = frame.source == Source::Prime && value.claim.denominator.is_none();
        others.chain(is_assumed.then(|| Algebra::new(b, a))).flatten().collect()
    }
}

fn without_algebra(claim: &Claim) -> String {
    format!(
        "the {} comes without its algebra; put a line such as \"i^2 = -1, j^2 = -419\" or \
         \"Quaternion Algebra (-1, -419)\" before it",
        if claim.is_ideal() { "ideal" } else { "basis" }
    )
}

fn ambiguous_algebra(algebras: [&Algebra; 2]) -> String {
    let [own, other] = algebras.map(|x| format!("({}, {})", brief(x.a()), brief(x.b())));
    format!("the algebra is ambiguous: this fits both {own} and {other}; state it before the list")
}

fn blame_assumption(error: Error, frame: &Frame) -> Error {
    let (Ok(algebra), Source::Prime) = (&frame.algebra, frame.source) else { return error };
    let assumed = format!("i^2 = {}, j^2 = {}", brief(algebra.a()), brief(algebra.b()));
    Error::new(error.kind(), format!("{error}; only the prime is given, so {assumed} was assumed"))
}
