//! The variables that a text has set, and its current algebra.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::algebra::Frame;
use super::origin::Origin;
use super::value::Value;
use crate::error::Result;
use crate::read::syntax::{folded, folded_letters};

/// Past this many variables the older half is forgotten, so that a long stream fits in memory.
const MAX_VARIABLES: usize = 512;

pub struct Variable {
    name: String,
    /// How many assignments came before its own.
    age: usize,
    /// A variable that could not be evaluated keeps the reason.
    pub value: Result<Value>,
    pub origin: Origin,
}

#[derive(Clone, Default)]
pub struct Environment {
    /// The latest algebra.
    pub frame: Option<Rc<Frame>>,
    /// By folded name, with the latest spelling last.
    variables: FxHashMap<String, Vec<Rc<Variable>>>,
    /// The union of [`initial`] over all names that were ever set.
    initials: u128,
    assignments: usize,
}

/// One bit for the first letter of a folded name. Names whose bits differ are not alike.
pub fn initial(name: &str) -> u128 {
    1 << (folded_letters(name).next().map_or(0, u32::from) % u128::BITS)
}

impl Environment {
    /// The variable of exactly this name.
    pub fn get(&self, name: &str) -> Option<&Variable> {
        self.spellings(name).find(|variable| variable.name == name)
    }

    /// That, or else one whose name differs only in underscores, or an element's in letter case too.
    pub fn get_similar(&self, name: &str) -> Option<&Variable> {
        let letters = |name: &str| name.replace('_', "");
        let is_similar = |x: &&Variable| {
            matches!(x.value, Ok(Value::Element(_))) || letters(&x.name) == letters(name)
        };
        self.get(name).or_else(|| self.spellings(name).rfind(is_similar))
    }

    /// False only if no variable starts with the name's first letter.
    pub fn has_initial_of(&self, name: &str) -> bool {
        self.initials & initial(name) != 0
    }

    fn spellings(&self, name: &str) -> impl DoubleEndedIterator<Item = &Variable> {
        let spellings = self.has_initial_of(name).then(|| self.variables.get(&folded(name)));
        spellings.flatten().into_iter().flatten().map(Rc::as_ref)
    }

    pub fn set(&mut self, name: &str, mut value: Result<Value>, origin: Origin) {
        if let Ok(Value::Span(span)) = &mut value {
            span.is_written = false;
        }
        self.remove(name);
        self.assignments += 1;
        self.initials |= initial(name);
        let variable = Variable { name: name.into(), age: self.assignments, value, origin };
        self.variables.entry(folded(name)).or_default().push(Rc::new(variable));
        if self.assignments.is_multiple_of(MAX_VARIABLES / 2) {
            let mut ages: Vec<_> = self.variables.values().flatten().map(|x| x.age).collect();
            ages.sort_unstable();
            if let Some(&oldest) = ages.iter().nth_back(MAX_VARIABLES / 2) {
                self.retain(|variable| variable.age > oldest);
            }
        }
    }

    pub fn remove(&mut self, name: &str) {
        if let Some(spellings) = self.variables.get_mut(&folded(name)) {
            spellings.retain(|variable| variable.name != name);
        }
    }

    /// Forgets the variables that belong to any algebra.
    pub fn keep_numbers(&mut self) {
        self.retain(|variable| variable.origin.frame.is_none());
    }

    fn retain(&mut self, test: impl Fn(&Variable) -> bool) {
        self.variables.retain(|_, spellings| {
            spellings.retain(|variable| test(variable));
            !spellings.is_empty()
        });
    }
}
