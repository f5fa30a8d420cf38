//! Which lists are items, and what belongs to each.
//!
//! The latest list stays open while more may belong to it: further elements or rows on lines of their
//! own, or facts after "where".

use super::Interpreter;
use super::equations::mentions;
use super::ledger::Manner;
use super::likeness::Likeness;
use crate::error::Error;
use crate::quaternion::lattice::check_count;
use crate::read::claim::Claim;
use crate::read::on_line;
use crate::read::program::{Constructor, Origin, Outcome, Source, Value, constructor};
use crate::read::syntax::{Node, all_nodes, is_letter_name, split};

/// What further lines may add to a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Growth {
    Elements,
    /// Rows of this width.
    Rows(usize),
}

pub struct Open {
    pub nodes: Vec<Node>,
    /// The value of the nodes, unless something has changed since they were evaluated.
    pub outcome: Option<Outcome>,
    pub claim: Claim,
    pub origin: Origin,
    pub fault: Option<Error>,
    /// The line on which its item began, and the number of its sentence.
    pub line: u64,
    pub sentence: u64,
    /// The variable that it is assigned to.
    pub variable: Option<String>,
    pub shape: Option<Growth>,
    /// How many lines it has, while it may grow.
    lines: Option<usize>,
    /// Whether facts that come now are its own.
    pub takes_facts: bool,
    /// Whether a prompt has ended it, so that only "where" can give it another algebra.
    pub awaits_where: bool,
    /// Whether the algebra was stated for it.
    owns_algebra: bool,
    /// Whether words, a label or a prompt come before it.
    pub has_lead: bool,
    pub is_printed: bool,
    pub is_program: bool,
    pub is_prompt: bool,
    pub is_in_block: bool,
    pub is_parent: bool,
}

impl Open {
    pub fn stop_growing(&mut self) {
        self.lines = None;
    }

    /// Whether it has been evaluated in an algebra that is known.
    fn has_algebra(&self) -> bool {
        let frame = self.outcome.as_ref().and_then(|outcome| outcome.frame.as_ref());
        frame.is_some_and(|frame| frame.algebra.is_ok())
    }

    pub fn lacks_denominator(&self) -> bool {
        matches!(self.shape, Some(Growth::Rows(4)))
            && self.claim.denominator.is_none()
            && !self.claim.is_gram
    }

    fn grow(&mut self, nodes: &[Node], is_spaced_row: bool) {
        let lines = self.lines.map_or(0, |lines| lines + 1);
        // A matrix ends when it is square. A list of coordinates may have more than four.
        let is_square = matches!(self.shape, Some(Growth::Rows(width)) if width == lines && (is_spaced_row || width == 3));
        self.lines = (!is_square).then_some(lines);
        if let Err(error) =
            check_count(lines).and(crate::read::token::check_count(self.nodes.len()))
        {
            self.fault.get_or_insert(on_line(nodes[0].line)(error));
        } else {
            self.nodes.push(nodes[0].symbol(','));
            self.nodes.extend(entry(nodes, self.shape));
            self.outcome = None;
        }
    }

    /// Whether it is a list of lists.
    pub fn is_tuple(&self) -> bool {
        let entries =
            self.nodes[0].group().filter(|_| self.nodes.len() == 1).unwrap_or(&self.nodes);
        self.shape.is_none()
            && all_nodes(entries).any(|x| x.name().is_some())
            && entries
                .iter()
                .all(|x| x.is(",") || x.group().is_some_and(|x| split(x, ",").len() >= 4))
    }

    /// The function that is applied last.
    pub fn last_call(&self) -> Option<Constructor> {
        let [.., name, group] = &self.nodes[..] else { return None };
        let is_outermost = !self.nodes.iter().any(|node| !node.is_operand() && !node.is("."));
        group.inside("(<").filter(|_| is_outermost).and(name.name()).and_then(constructor)
    }
}

/// A row is one entry of its list, even if it has no brackets.
fn entry(nodes: &[Node], shape: Option<Growth>) -> Vec<Node> {
    match shape {
        Some(Growth::Rows(_)) if nodes.len() > 1 => vec![nodes[0].around(nodes)],
        _ => nodes.to_vec(),
    }
}

impl Interpreter {
    /// A list or formula that is assigned to nothing.
    pub(super) fn bare_list(&mut self, nodes: &[Node], is_last: bool) {
        self.read_ramified_name(nodes);
        if self.read_pair(nodes, None) {
            return;
        }
        let (outcome, origin) = self.evaluate(nodes);
        if let Ok(value) = &outcome.value
            && self.claim().is_prime
        {
            let numbers = value.numbers().or(value.number().map(|n| vec![n.clone()]));
            numbers.iter().flatten().for_each(|n| self.facts.add_rival(n.numer()));
        }
        let is_announced = self.heading.claim.is_basis || self.heading.claim.kind.is_some();
        let is_one = matches!(nodes, [one] if one.number().is_some_and(|n| *n == 1));
        // A lone letter or number at a sentence's start is prose.
        let leads =
            !self.sentence.has_lead && (is_last || nodes.len() > 1 || nodes[0].group().is_some());
        let may_be_elements =
            !self.sentence.is_program && (leads || (is_last && (is_announced || is_one)));
        let shape = self
            .shape(nodes, &outcome)
            .filter(|&shape| shape != Growth::Elements || may_be_elements);
        let is_spaced_row = matches!(outcome.value, Ok(Value::Matrix(_)));
        match self.open.as_mut().filter(|open| open.lines.is_some()) {
            Some(open) if leads && shape.is_some() && open.shape == shape => {
                open.grow(nodes, is_spaced_row);
                open.takes_facts = true;
                self.heading.use_up();
                self.sentence.is_understood = true;
            }
            open => {
                open.into_iter().for_each(Open::stop_growing);
                self.offer(nodes, outcome, origin, None, shape);
            }
        }
    }

    pub(super) fn offer_assigned(
        &mut self,
        nodes: &[Node],
        outcome: Outcome,
        origin: Origin,
        variable: Option<&str>,
    ) {
        let shape = self.shape(nodes, &outcome).filter(|&shape| shape != Growth::Elements);
        self.offer(nodes, outcome, origin, variable, shape);
    }

    /// Whether it is a row of numbers, or too few elements to be a list by itself.
    fn shape(&self, nodes: &[Node], outcome: &Outcome) -> Option<Growth> {
        let is_short = |name: &str| is_letter_name(name) || name.chars().count() <= 2;
        let is_formula = nodes.len() > 1 || all_nodes(nodes).filter_map(Node::name).all(is_short);
        let is_bracketed =
            matches!(nodes, [group] if group.group().is_some_and(|x| split(x, ",").len() > 1));
        match &outcome.value {
            Ok(value) if value.numbers().is_some_and(|row| row.len() >= 3) => {
                value.numbers().map(|row| Growth::Rows(row.len()))
            }
            Ok(Value::Element(_) | Value::List(_)) | Err(_)
                if is_formula && !is_bracketed && split(nodes, ",").len() < 4 =>
            {
                let is_sum =
                    Likeness::of(nodes, &self.evaluator(None)).is_like_lattice(&Claim::default());
                (!is_sum && !self.is_among_rows).then_some(Growth::Elements)
            }
            _ => None,
        }
    }

    /// Opens a list if it may be an item.
    fn offer(
        &mut self,
        nodes: &[Node],
        outcome: Outcome,
        origin: Origin,
        variable: Option<&str>,
        shape: Option<Growth>,
    ) {
        let claim = variable.map_or_else(Claim::default, Claim::of_label).or(self.claim());
        let likeness = Likeness::of(nodes, &self.evaluator(outcome.frame.clone()));
        let is_labelled = variable.is_some() || self.heading.claim.label.is_some();
        let is_candidate = match &outcome.value {
            _ if !outcome.lattices.is_empty() => true,
            _ if shape.is_some() => !self.is_among_rows || self.sentence.is_understood,
            Ok(Value::Span(span)) => span.generators.len() > 1,
            Ok(Value::List(pair)) if matches!(pair[..], [Value::Element(_), Value::Element(_)]) => {
                let is_typed = is_labelled && !self.sentence.is_in_script(&self.environment);
                (claim.is_ideal() || (is_typed && pair[0].integer().is_some()))
                    && !pair[1].is_numeric()
            }
            Ok(value) => value
                .items()
                .is_some_and(|items| items.len() > 2 || items.iter().any(|x| x.items().is_some())),
            Err(_) => {
                let is_order_of = nodes.iter().filter_map(Node::name).any(|x| {
                    matches!(
                        constructor(x),
                        Some(Constructor::OrderOf(_) | Constructor::MaximalOrder)
                    )
                });
                likeness.is_like_lattice(&claim)
                    || (likeness.entries >= 4 && !self.is_among_rows)
                    || is_order_of
            }
        };
        if !is_candidate {
            return;
        }
        self.close();
        variable.into_iter().for_each(|name| self.heading.name(name));
        let (is_prompt, is_program) = (self.sentence.style.is_prompt, self.sentence.is_program);
        let is_printed = self.is_printed() && !is_program;
        let is_typed = !is_printed && !self.sentence.is_in_script(&self.environment);
        let first_fact =
            self.facts.line.filter(|_| is_typed && self.facts.has_algebra && !is_labelled);
        let mut claim = self.claim();
        if is_program && variable.is_none() {
            claim.label = claim.label.or(origin.claim.label.clone());
        }
        self.open = Some(Open {
            nodes: entry(nodes, shape),
            outcome: Some(outcome),
            claim,
            origin,
            fault: self.heading.fault.clone(),
            line: first_fact.unwrap_or(nodes[0].line),
            sentence: self.sentence.number,
            variable: variable.map(Into::into),
            shape,
            lines: shape.map(|_| 1),
            takes_facts: !is_program,
            awaits_where: false,
            owns_algebra: self.facts.has_algebra,
            has_lead: self.sentence.has_lead || is_labelled || is_printed || is_prompt,
            is_printed,
            is_program,
            is_prompt,
            is_in_block: self.blocks.is_inside(),
            is_parent: self.heading.is_parent,
        });
        self.sentence.is_understood |= shape.is_none() || self.environment.frame.is_some();
        if shape.is_none() || variable.is_some() {
            self.heading.use_up();
        }
    }

    /// Answers a list that has all it needs, since a writer may be waiting.
    pub(super) fn end_list_sentence(&mut self) {
        let has_algebra =
            self.environment.frame.as_ref().is_some_and(|frame| frame.algebra.is_ok());
        let Some(open) = &mut self.open else { return };
        let is_amid_facts = open.outcome.is_none()
            && (open.shape.is_none() || self.facts.line.is_some() && !open.owns_algebra)
            && (!has_algebra || self.facts.is_half_stated());
        open.takes_facts &= is_amid_facts;
        let is_whole =
            open.shape.is_none() && open.outcome.as_ref().is_some_and(|x| x.value.is_ok());
        if open.is_program || (is_whole && open.is_printed) {
            self.close();
        } else if is_whole {
            self.close_if_complete();
        }
    }

    pub(super) fn close_if_complete(&mut self) {
        let is_complete = |open: &Open| {
            open.owns_algebra
                && open.has_algebra()
                && open.outcome.as_ref().is_some_and(|x| x.value.is_ok())
        };
        if self.open.as_ref().is_some_and(is_complete) {
            self.close();
        }
    }

    /// A list keeps the algebra that was stated for it.
    pub(super) fn close_before_other_algebra(&mut self) {
        let is_stated = self
            .environment
            .frame
            .as_ref()
            .is_some_and(|x| x.algebra.is_ok() && x.source != Source::Prime);
        if is_stated && self.open.as_ref().is_some_and(|open| open.owns_algebra) {
            self.close();
        }
    }

    /// Before a fact.
    pub(super) fn close_unless_it_takes_facts(&mut self) {
        match &mut self.open {
            Some(open) if open.takes_facts => {
                if !open
                    .variable
                    .as_ref()
                    .is_some_and(|name| mentions(&open.nodes, name) && name.len() > 1)
                {
                    open.outcome = None;
                }
            }
            _ => self.close(),
        }
    }

    pub(super) fn close_at_prompt(&mut self) {
        if let Some(open) = &mut self.open {
            open.awaits_where = !self.is_algebra_trailing
                && !open.owns_algebra
                && !open.is_printed
                && self.environment.frame.as_ref().is_some_and(|frame| frame.algebra.is_ok());
        }
        self.close();
    }

    pub(super) fn close(&mut self) {
        let Some(open) = self.open.take() else { return };
        self.conclude(open, false);
    }

    /// Makes the list's items, or lets it wait for its algebra unless that is final.
    pub(super) fn conclude(&mut self, mut open: Open, is_final: bool) {
        let outcome = open
            .outcome
            .take()
            .unwrap_or_else(|| self.evaluate_open(&open, open.origin.frame.clone()));
        let likeness = Likeness::of(&open.nodes, &self.evaluator(outcome.frame.clone()));
        let is_fragment = match open.shape {
            Some(Growth::Rows(_)) => split(&open.nodes, ",").len() < 3,
            Some(Growth::Elements) => {
                likeness.entries < 4
                    && !self.is_short_basis(&open, &likeness)
                    && open.fault.is_none()
            }
            None => false,
        };
        if is_fragment {
            return;
        }
        // This list may be made from an orphan that can be read as it stands.
        self.release_orphan_if(Open::has_algebra);
        let results = self.results(&open, &outcome);
        let is_missing = match &outcome.frame {
            Some(frame) => self.is_provisional(&open, frame),
            None => {
                self.environment.frame.is_none() && results.iter().all(|(found, _)| found.is_err())
            }
        };
        let is_lattice = !outcome.lattices.is_empty()
            || likeness.is_like_lattice(&open.claim)
            || open.claim.kind.is_some() && outcome.value.is_ok();
        let may_wait = !(is_final || open.claim.is_gram || open.is_prompt || open.is_in_block);
        if is_missing && is_lattice && may_wait {
            if let [(Ok(found), value)] = &results[..] {
                self.rebind(&open, found, value.as_ref(), outcome.frame.clone());
            }
            self.ledger.withdraw(&open.origin.statements, Manner::Derived);
            return self.make_orphan(open, outcome);
        }
        for (found, value) in results.into_iter().filter(|_| !open.is_parent) {
            self.record(&open, found, value.as_ref(), &likeness, outcome.frame.clone());
        }
    }

    /// Whether a person has typed a basis with an element too few.
    fn is_short_basis(&self, open: &Open, likeness: &Likeness) -> bool {
        !open.is_printed
            && likeness.entries == 3
            && likeness.generators >= 2
            && likeness.has_fraction
            && !open.has_lead
    }
}
