//! Formulas in the current setting, and the variables that keep their values and origins.

use std::rc::Rc;

use super::Interpreter;
use super::equations::mentions;
use crate::error::{Error, ErrorKind, Result, brief};
use crate::read::claim::Claim;
use crate::read::on_line;
use crate::read::program::{Frame, Origin, Outcome, Value};
use crate::read::syntax::{Node, split};

impl Interpreter {
    /// A formula's value and origin. An algebra that it constructs becomes the current one.
    pub(super) fn evaluate(&mut self, nodes: &[Node]) -> (Outcome, Origin) {
        let mut origin = Origin::of(nodes, &self.environment);
        origin.frame.take_if(|_| origin.is_from_elements && !self.sentence.is_program);
        if let Some(request) = self
            .request
            .as_ref()
            .filter(|_| self.is_printed() && !self.sentence.is_program && origin.frame.is_none())
        {
            origin = Origin { claim: Claim::default(), ..request.clone() };
        }
        if self.sentence.style.is_magma_or_julia && mentions(nodes, "BrandtModule") {
            origin.claim.side = None; // Only Sage's is known to be made of right ideals.
        }
        self.latest_side = origin.claim.side.or(self.latest_side);
        let mut outcome = self.evaluator(origin.frame.clone()).outcome(nodes);
        self.read_constructed(nodes, &mut outcome);
        if !outcome.algebras.is_empty()
            || self.facts.declared_in == self.sentence.number && self.sentence.is_program
        {
            (origin.frame, origin.is_from_elements) = (outcome.frame.clone(), false);
        }
        if outcome.value.is_err()
            && self.sentence.is_program
            && (origin.frame.is_none() || origin.is_from_elements)
        {
            // A function that the reader does not know may make its own algebra for a prime.
            let arguments = nodes
                .iter()
                .filter_map(|node| node.inside("("))
                .flat_map(|inside| split(inside, ","));
            let values: Vec<_> =
                arguments.filter_map(|x| self.evaluator(None).outcome(x).value.ok()).collect();
            values.iter().filter_map(Value::integer).for_each(|n| self.facts.add_rival(n));
        }
        (outcome, origin)
    }

    pub(super) fn assign(
        &mut self,
        name: &str,
        mut value: Result<Value>,
        origin: &Origin,
        frame: Option<Rc<Frame>>,
        line: u64,
    ) {
        let mut origin = origin.clone();
        origin.statements.insert(0, self.sentence.number);
        origin.claim.kind =
            origin.claim.kind.or(Claim::of_label(name).kind.filter(|_| name != "i" && name != "j"));
        match &value {
            Ok(value) if value.is_numeric() => origin.frame = None,
            Ok(value) => {
                (origin.frame, origin.is_from_elements) =
                    (frame, matches!(value, Value::Element(_) | Value::List(_)));
                if let Value::Span(span) = value {
                    origin.claim =
                        span.kind.map(Claim::of_kind).unwrap_or_default().or(origin.claim);
                }
            }
            Err(_) if origin.frame.is_none() => {
                let algebra = frame.as_ref().and_then(|frame| frame.algebra.as_ref().ok());
                origin.earlier_prime =
                    origin.earlier_prime.or(algebra.map(|x| -x.b().numer().clone()));
            }
            Err(_) => {}
        }
        if matches!(value, Ok(Value::Element(_))) {
            origin.claim = Claim::default();
        }
        if self.blocks.is_conditional() && value.is_ok() {
            let message = format!(
                "\"{}\" is set in a loop or under a condition, which is not run",
                brief(name)
            );
            value = Err(on_line(line)(Error::new(ErrorKind::Parse, message)));
        }
        let number = value.as_ref().ok().and_then(Value::number).cloned();
        self.environment.set(name, value, origin);
        if self.blocks.is_conditional() || !self.blocks.is_inside() {
            self.note_number(name, number.as_ref(), line);
        }
    }

    /// After `p += 2`, the value of p is unknown.
    pub(super) fn forget_updated(&mut self, target: &[Node]) {
        self.forget_assigned_by(
            target,
            &target[0].fault(format!("the change to {} is not carried out", target[0])),
        );
    }

    /// The same for a statement that starts with `name =` and cannot be read.
    pub(super) fn forget_assigned(&mut self, nodes: &[Node], error: &Error) {
        if nodes.get(1).is_some_and(|sign| sign.is("=")) {
            self.forget_assigned_by(&nodes[..1], error);
        }
    }

    pub(super) fn forget_assigned_by(&mut self, target: &[Node], error: &Error) {
        if let Some(name) = target[0].name() {
            let origin = self
                .environment
                .get(name)
                .map(|variable| variable.origin.clone())
                .unwrap_or_default();
            self.assign(name, Err(error.clone()), &origin, None, target[0].line);
        }
    }
}
