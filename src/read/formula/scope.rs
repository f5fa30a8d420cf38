//! The variables that a text has set, and its current algebra.

use std::collections::VecDeque;
use std::rc::Rc;

use rug::Integer;

use super::algebra::Frame;
use super::value::{Origin, Value};
use crate::read::dialect::Dialect;
use crate::read::syntax::{Node, folded};

/// Older variables are forgotten, so that a long stream fits in memory.
const MAX_VARIABLES: usize = 256;
/// A trace has this many statements, and this many primes.
const MAX_TRACE: usize = 32;

/// What went into a value, beside its content.
#[derive(Clone, Default)]
pub struct Trace {
    /// The numbers of the latest sentences that did.
    pub sentences: Vec<u64>,
    /// The primes that a function which the reader does not know may have made its own algebra for.
    pub primes: Vec<Integer>,
}

impl Trace {
    pub fn extend(&mut self, other: &Self) {
        fn join<T: Clone + PartialEq>(own: &mut Vec<T>, other: &[T]) {
            own.retain(|x| !other.contains(x));
            own.extend_from_slice(other);
            own.drain(..own.len().saturating_sub(MAX_TRACE));
        }
        join(&mut self.sentences, &other.sentences);
        join(&mut self.primes, &other.primes);
    }
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    /// Its value in each dialect that the text may be in. There is at least one.
    pub values: Vec<(&'static Dialect, Value)>,
    /// Whether its formula has more than all dialects share.
    pub is_contested: bool,
    pub trace: Trace,
    /// The formula of a typed definition, which may come before the names and the algebra that it needs.
    pub formula: Option<Vec<Node>>,
    /// The times at which it was first set and last set.
    pub times: [u64; 2],
}

impl Variable {
    /// Its value in the likeliest dialect.
    pub fn likely(&self) -> &Value {
        &self.values[0].1
    }

    pub fn value(&self, dialect: &Dialect) -> &Value {
        &self.values.iter().find(|(own, _)| *own == dialect).unwrap_or(&self.values[0]).1
    }
}

#[derive(Clone, Default)]
pub struct Scope {
    /// The latest algebra.
    pub frame: Option<Rc<Frame>>,
    /// With their folded names, the latest last.
    variables: VecDeque<(String, Rc<Variable>)>,
    /// The number of assignments so far.
    pub time: u64,
    /// The time since which the algebra and its generators have been what they are.
    pub frame_time: u64,
}

impl Scope {
    pub fn get(&self, name: &str) -> Option<&Variable> {
        self.variables
            .iter()
            .map(|(_, variable)| &**variable)
            .rfind(|variable| variable.name == name)
    }

    /// One whose name differs only in underscores, or an element's in letter case too.
    pub fn get_similar(&self, name: &str) -> Option<&Variable> {
        let key = folded(name);
        let is_similar = |x: &&Variable| {
            x.likely().is_element() || x.name.replace('_', "") == name.replace('_', "")
        };
        self.variables.iter().filter(|(own, _)| *own == key).map(|(_, x)| &**x).rfind(is_similar)
    }

    pub fn set(&mut self, mut variable: Variable) {
        self.time += 1;
        variable.times =
            [self.get(&variable.name).map_or(self.time, |old| old.times[0]), self.time];
        self.retain(|old| old.name != variable.name);
        self.variables.push_back((folded(&variable.name), Rc::new(variable)));
        self.variables.drain(..self.variables.len().saturating_sub(MAX_VARIABLES));
    }

    /// Gives a variable a value that says the same more exactly.
    pub fn replace(&mut self, name: &str, value: Value) {
        for (_, variable) in self.variables.iter_mut().filter(|(_, variable)| variable.name == name)
        {
            let values =
                vec![(variable.values[0].0, Value { origin: Origin::Derived, ..value.clone() })];
            *variable = Rc::new(Variable {
                values,
                is_contested: false,
                formula: None,
                ..(**variable).clone()
            });
        }
    }

    pub fn retain(&mut self, test: impl Fn(&Variable) -> bool) {
        self.variables.retain(|(_, variable)| test(variable));
    }

    /// Once the text has shown its dialect, each variable has the one value.
    pub fn settle(&mut self, dialect: &'static Dialect) {
        for (_, variable) in self.variables.iter_mut().filter(|(_, x)| x.values.len() > 1) {
            let values = vec![(dialect, variable.value(dialect).clone())];
            *variable = Rc::new(Variable { values, is_contested: false, ..(**variable).clone() });
        }
    }
}
