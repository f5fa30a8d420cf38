//! From a finished list to its items: answers, refusals, or nothing if it was not meant as an order.

use std::rc::Rc;

use rug::{Integer, Rational};

use super::ledger::{Manner, Terms};
use super::likeness::Likeness;
use super::lists::{Growth, Open};
use super::naming::namings;
use super::reading::{Reading, agreed, gram_rows};
use super::{Interpreter, gram};
use crate::error::{Error, ErrorKind, Result, brief};
use crate::quaternion::Algebra;
use crate::read::claim::{Claim, Kind};
use crate::read::program::{Constructor, Frame, Origin, Outcome, Source, Span, Value, constructor};
use crate::read::syntax::{Node, all_nodes};
use crate::read::{Found, Item, Side, on_line};

/// The most lattices in one formula. A tuple of print-outs is read one by one, and has no limit.
const MAX_PARTS: usize = 1024;
/// The sizes of the two unit groups that span their orders.
const SPANNING_UNITS: [usize; 2] = [12, 24];

/// The lattices and matrices in a value, which may be a list of them.
fn parts(value: &Value) -> Vec<&Value> {
    let is_element = |item: &Value| matches!(item, Value::Element(_)) || item.numbers().is_some();
    match value.items() {
        Some(items) if !items.iter().all(is_element) => {
            items.iter().filter(|item| !is_element(item)).flat_map(parts).collect()
        }
        _ if matches!(value, Value::Algebra(_) | Value::Rationals) => Vec::new(),
        _ => vec![value],
    }
}

impl Interpreter {
    pub(super) fn evaluate_open(&self, open: &Open, frame: Option<Rc<Frame>>) -> Outcome {
        let mut evaluator = self.evaluator(frame);
        evaluator.is_printed = open.is_printed && self.is_output;
        evaluator.outcome(&open.nodes)
    }

    /// Each lattice in the list, with the value that it was read from.
    pub(super) fn results(
        &self,
        open: &Open,
        outcome: &Outcome,
    ) -> Vec<(Result<Found>, Option<Value>)> {
        if let Some(fault) = &open.fault {
            return vec![(Err(fault.clone()), None)];
        } else if outcome.value.is_err()
            && let Some(found) = self.with_other_names(open, outcome)
        {
            return vec![(found, None)];
        }
        let values = match &outcome.value {
            Ok(span @ Value::Span(_)) => vec![Ok(span.clone())],
            _ if !outcome.lattices.is_empty() => {
                outcome.lattices.iter().map(|x| x.clone().map(Value::Span)).collect()
            }
            Ok(value) => match parts(value) {
                parts if parts.len() > MAX_PARTS => {
                    let message =
                        format!("one formula holds more than the limit of {MAX_PARTS} lists");
                    vec![Err(on_line(open.nodes[0].line)(Error::new(
                        ErrorKind::LimitExceeded,
                        message,
                    )))]
                }
                parts => parts.into_iter().cloned().map(Ok).collect(),
            },
            Err(error) => vec![Err(error.clone())],
        };
        let read =
            |value: Result<Value>| (self.read(open, &value, outcome.frame.as_ref()), value.ok());
        values.into_iter().map(read).collect()
    }

    /// Tries the unknown names in a list as those of i, j and k.
    fn with_other_names(&self, open: &Open, outcome: &Outcome) -> Option<Result<Found>> {
        let frame = outcome.frame.as_ref()?;
        let read = |names| {
            let frame = frame.named(names);
            let value = self.evaluate_open(open, Some(frame.clone())).value;
            value.is_ok().then(|| self.read(open, &value, Some(&frame)))
        };
        let outcomes: Vec<_> = match namings(&open.nodes, &self.evaluator(Some(frame.clone()))) {
            Ok(namings) => namings.into_iter().filter_map(read).collect(),
            Err(error) => return Some(Err(error)),
        };
        let message = "it is ambiguous which names stand for i, j and k; \
                       give them in order on a line before, as in B.<u, v, w> =";
        (!outcomes.is_empty()).then(|| agreed(outcomes, || open.nodes[0].fault(message)))
    }

    fn read(&self, open: &Open, value: &Result<Value>, frame: Option<&Rc<Frame>>) -> Result<Found> {
        let place = &open.nodes[0];
        let is_current = |frame: &Rc<Frame>| {
            self.environment.frame.as_ref().is_some_and(|x| x.agrees_with(frame))
        };
        let p = self.facts.prime.as_ref().filter(|_| frame.is_none_or(is_current));
        if let Some(p) = p.filter(|p| !p.is_integer()) {
            return Err(place.fault(format!("p = {} is not an integer", brief(p))));
        }
        let p = p.map(Rational::numer);
        if let Some(rows) = value.as_ref().ok().and_then(|value| gram_rows(value, &open.claim)) {
            let p = p.filter(|_| self.facts.has_prime);
            return gram::order(&rows, p).map(Found::from).map_err(on_line(place.line));
        }
        let frame = frame.ok_or_else(|| without_algebra(open))?;
        let algebra = frame.algebra.as_ref().map_err(Clone::clone)?;
        let value = value.as_ref().map_err(Clone::clone)?;
        let is_pair = value.items().is_some_and(|items| items.len() == 2);
        let orders = if is_pair { self.ledger.orders_in(algebra) } else { Vec::new() };
        let reading = Reading {
            algebra,
            claim: &open.claim,
            p,
            default_side: self.side.unwrap_or(Side::Left),
            may_be_ideal: open.has_lead
                || open.claim.is_basis
                || open.claim.side.is_some()
                || open.is_tuple(),
            orders: &orders,
        };
        let found = reading
            .value(value)
            .map_err(|error| on_line(place.line)(blame_assumption(error, frame)))?;
        for rival in self.rivals(open, frame, algebra, found.order.p()) {
            if let Ok(other) = (Reading { algebra: &rival, p: None, ..reading }).value(value)
                && !other.order.has_same_type(&found.order)
            {
                let [own, other] =
                    [algebra, &rival].map(|x| format!("({}, {})", brief(x.a()), brief(x.b())));
                return Err(place.fault(format!("the algebra is ambiguous: this fits both {own} and {other}; state it before the list")));
            }
        }
        Ok(found)
    }

    /// The other algebras that the text may have meant. Most lists are lattices of a maximal order in
    /// one algebra only, but 1, i, (i + j)/2, (1 + k)/2 is one for every p ≡ 3 mod 4.
    fn rivals(&self, open: &Open, frame: &Frame, algebra: &Algebra, p: &Integer) -> Vec<Algebra> {
        let (a, b) = (algebra.a(), algebra.b());
        let is_traced = open.origin.frame.is_some() && !open.origin.is_from_elements;
        let primes = self
            .facts
            .rivals
            .iter()
            .chain(&open.origin.earlier_prime)
            .filter(|q| !is_traced && *q != p);
        let with_prime = |q: &Integer| {
            let factor = Rational::from((q, p));
            if b.numer().is_divisible(p) {
                Algebra::new(a, factor * b)
            } else {
                Algebra::new(factor * a, b)
            }
        };
        let is_assumed = frame.source == Source::Prime && open.claim.denominator.is_none();
        primes.map(with_prime).chain(is_assumed.then(|| Algebra::new(b, a))).flatten().collect()
    }

    pub(super) fn record(
        &mut self,
        open: &Open,
        found: Result<Found>,
        value: Option<&Value>,
        likeness: &Likeness,
        frame: Option<Rc<Frame>>,
    ) {
        let span = if let Some(Value::Span(span)) = value { Some(span) } else { None };
        let is_gram = value.is_some_and(|value| gram_rows(value, &open.claim).is_some());
        let is_list = value.is_some() && span.is_none();
        let call = open.last_call();
        let is_units = open.claim.kind.is_none()
            && open.has_lead
            && SPANNING_UNITS.contains(&likeness.entries);
        let is_new_ideal = open.variable.is_some()
            && found.as_ref().is_ok_and(|x| x.ideal.is_some())
            && likeness.has_operation();
        let is_derived = span.is_some_and(|span| !span.is_written && !is_new_ideal)
            || (is_list && (likeness.is_only_names() || is_units));
        let is_alias = is_derived
            && open.variable.is_some()
            && matches!(
                call,
                Some(Constructor::Basis | Constructor::Generators | Constructor::UnitIdeal)
            );
        let item = Item { line: open.line, label: open.claim.label.clone(), found, row: None };
        if call == Some(Constructor::MaximalOrder)
            || (item.found.is_err() && !is_reported(open, &item, value, likeness))
        {
            return self.ledger.add_fallback(item);
        } else if is_alias {
            return;
        }
        if let Ok(found) = &item.found {
            self.rebind(open, found, value, frame);
        }
        let is_in_script = open.is_program || open.variable.is_some();
        let is_held = match &item.found {
            Err(error) => {
                open.is_prompt || (is_in_script && (is_list || error.kind() == ErrorKind::Parse))
            }
            Ok(_) if is_derived => open.variable.is_none(),
            Ok(_) => is_list && open.variable.is_some() && open.claim.kind.is_none(),
        };
        let terms = Terms {
            manner: if is_derived { Manner::Derived } else { Manner::Written },
            is_printed: open.is_printed,
            is_in_program: open.is_program || open.variable.is_some(),
            is_matrix: matches!(open.shape, Some(Growth::Rows(_)))
                || matches!(value, Some(Value::Matrix(_))),
            is_gram,
            held_as: is_held.then_some(open.sentence),
            statements: &open.origin.statements,
        };
        self.orphan.take_if(|orphan| terms.statements.contains(&orphan.sentence));
        self.release_orphan_if(|_| !open.is_prompt);
        self.ledger.add(item, &terms);
        self.facts.use_up();
    }

    /// From now on the list's variable is the order or ideal that it was read as.
    pub(super) fn rebind(
        &mut self,
        open: &Open,
        found: &Found,
        value: Option<&Value>,
        frame: Option<Rc<Frame>>,
    ) {
        let Some(name) = open.variable.as_ref().filter(|_| open.claim.kind.is_some()) else {
            return;
        };
        if value.is_some_and(|value| gram_rows(value, &open.claim).is_some()) {
            return;
        }
        let Some(variable) = self
            .environment
            .get(name)
            .filter(|x| !matches!(x.value, Ok(Value::List(_)) if self.sentence.is_program))
        else {
            return;
        };
        let (basis, kind) = match &found.ideal {
            Some((ideal, side)) => (ideal.basis(), Kind::Ideal(Some(*side))),
            None => (found.order.basis(), Kind::Order),
        };
        let origin = Origin {
            frame,
            is_from_elements: false,
            claim: Claim::of_kind(kind),
            ..variable.origin.clone()
        };
        self.environment.set(name, Ok(Value::Span(Span::derived(basis.into(), kind))), origin);
    }
}

/// Whether a list that gives no order was meant as one. Systems print many other lists and matrices.
fn is_reported(open: &Open, item: &Item, value: Option<&Value>, likeness: &Likeness) -> bool {
    let kind = item.found.as_ref().err().map(Error::kind);
    let is_claimed = open.claim.kind.is_some();
    match value {
        _ if open.is_in_block && likeness.generators == 0 => false,
        _ if kind == Some(ErrorKind::LimitExceeded) && !open.is_printed => true,
        Some(Value::Span(_)) => true,
        Some(value) if value.is_numeric() => {
            let is_square = value.rows().is_some_and(|rows| rows.len() == 4 && rows[0].len() == 4);
            let is_announced = is_claimed || open.claim.is_basis;
            open.claim.is_gram
                || (is_square && (is_announced || likeness.has_fraction))
                || (!open.has_lead && value.rows().is_some())
        }
        // Units, short vectors and the algebra's own basis are lists of elements too.
        Some(value) => {
            let count = value.items().map_or(0, <[Value]>::len);
            let is_basis = count == 4
                && likeness.is_like_lattice(&open.claim)
                && (kind != Some(ErrorKind::NotFullRank) || open.claim.is_basis);
            count == 2
                || is_basis
                || (count >= 4 && (is_claimed || !open.has_lead))
                || (count == 3 && !open.has_lead && likeness.has_fraction)
        }
        None => {
            let is_constructor = all_nodes(&open.nodes)
                .filter_map(Node::name)
                .filter_map(constructor)
                .any(|x| matches!(x, Constructor::Order | Constructor::Ideal(_)));
            let is_order_of = matches!(open.last_call(), Some(Constructor::OrderOf(_)))
                && !open.is_prompt
                && open.variable.is_some();
            likeness.is_like_lattice(&open.claim)
                || is_order_of
                || (is_constructor && open.is_program)
                || open.fault.is_some()
        }
    }
}

fn blame_assumption(error: Error, frame: &Frame) -> Error {
    match &frame.algebra {
        Ok(algebra) if frame.source == Source::Prime => {
            let assumed = format!("i^2 = {}, j^2 = {}", brief(algebra.a()), brief(algebra.b()));
            Error::new(
                error.kind(),
                format!("{error}; only the prime is given, so {assumed} was assumed"),
            )
        }
        _ => error,
    }
}

pub fn without_algebra(open: &Open) -> Error {
    open.nodes[0].fault(format!(
        "the {} comes without its algebra; put a line such as \"i^2 = -1, j^2 = -419\" or \
         \"Quaternion Algebra (-1, -419)\" before it",
        if open.claim.is_ideal() { "ideal" } else { "basis" }
    ))
}
