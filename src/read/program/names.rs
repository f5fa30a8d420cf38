//! What a name in a formula stands for.

use super::algebra::Source;
use super::environment::{Variable, initial};
use super::evaluate::Evaluator;
use super::value::{Span, Value, unit};
use crate::error::{Result, brief};
use crate::read::expression::charge;
use crate::read::number::parse_integer;
use crate::read::on_line;
use crate::read::syntax::{Node, is_alike};

/// A longer name is never read as a product of two.
const MAX_PRODUCT_NAME: usize = 16;

impl Evaluator<'_> {
    pub(super) fn name(&self, name: &str, node: &Node) -> Result<Value> {
        let value = self.look_up(name).or_else(|| self.product_named(name));
        let value = value
            .unwrap_or_else(|| Err(node.fault(format!("unknown name \"{}\"", brief(name)))))?;
        charge(self.work, value.total_bits()).map_err(on_line(node.line))?;
        Ok(value)
    }

    /// Whether the name stands for anything, and not merely for Z or Q by its letter.
    pub fn knows(&self, name: &str) -> bool {
        self.defined(name).is_some() || self.product_named(name).is_some()
    }

    /// Whether the name could be that of a generator which the text does not name.
    pub fn is_free(&self, name: &str) -> bool {
        self.value_of(self.environment.get(name)).is_none() && !self.knows(name)
    }

    /// The place among i, j and k of the generator of this name.
    pub fn generator(&self, name: &str) -> Option<usize> {
        let stated = self.frame.as_ref().map_or(&[][..], |frame| &frame.names);
        let is_standard =
            stated.iter().zip(["i", "j", "k"]).all(|(x, y)| x.eq_ignore_ascii_case(y));
        let standard = ["i", "j", "k"].into_iter().filter(|_| is_standard);
        let exact = stated.iter().position(|other| other == name);
        let similar = || stated.iter().position(|other| is_alike(other, name));
        exact
            .or_else(similar)
            .or_else(|| standard.into_iter().position(|x| x.eq_ignore_ascii_case(name)))
    }

    /// Sage counts `B.0`, `B.1`, `B.2`, and Magma counts from `B.1`.
    fn numbered_generator(&self, name: &str) -> Option<usize> {
        let (owner, digit) = name.split_once('.')?;
        let is_algebra = |variable: &Variable| matches!(variable.value, Ok(Value::Algebra(_)));
        let is_sage = self.frame.as_ref().is_some_and(|frame| frame.source == Source::Sage);
        let place =
            digit.parse::<usize>().ok()?.checked_sub(usize::from(!is_sage || owner == "$"))?;
        (place < 3 && self.environment.get(owner).is_none_or(is_algebra)).then_some(place)
    }

    /// The value of a variable, unless it belongs to another algebra.
    fn value_of(&self, variable: Option<&Variable>) -> Option<Result<Value>> {
        let variable = variable?;
        let frames = variable.origin.frame.as_ref().zip(self.frame.as_ref());
        let is_foreign = frames.is_some_and(|(own, current)| own.differs_from(current));
        let is_algebra = matches!(variable.value, Ok(Value::Algebra(_)));
        (!is_foreign || is_algebra).then(|| variable.value.clone())
    }

    fn defined(&self, name: &str) -> Option<Result<Value>> {
        if let Some((_, value)) = self.locals.iter().rfind(|(local, _)| local == name) {
            return Some(Ok(value.clone()));
        }
        let variable = self.value_of(self.environment.get(name));
        let generator = self.generator(name).or_else(|| self.numbered_generator(name));
        let is_program = self.frame.as_ref().is_some_and(|frame| frame.is_from_program());
        let is_exact = name.chars().all(|c| !c.is_uppercase());
        // Only a program's variable or a definition such as `k = ji` hides a generator, so that the
        // j of `j = 1728` does not. And nothing does in what a system prints.
        let hides = |value: &Result<Value>| match value {
            _ if self.is_printed => false,
            Ok(element @ Value::Element(_)) => is_program || !element.is_numeric() || !is_exact,
            _ => {
                !is_exact
                    && self
                        .frame
                        .as_ref()
                        .is_none_or(|frame| !frame.names.iter().any(|x| x == name))
            }
        };
        match (variable, generator) {
            (Some(value), Some(_)) if hides(&value) => Some(value),
            (_, Some(place)) => {
                // `K = JI` in a text that is all in capitals.
                let similar = self.value_of(self.environment.get_similar(name));
                let is_element =
                    |x: &Result<Value>| matches!(x, Ok(x @ Value::Element(_)) if !x.is_numeric());
                let definition =
                    similar.filter(|x| !is_program && !self.is_printed && is_element(x));
                definition.or(Some(Ok(Value::Element(unit(place + 1)))))
            }
            (None, None) => self.value_of(self.environment.get_similar(name)),
            (variable, None) => variable,
        }
    }

    pub(super) fn look_up(&self, name: &str) -> Option<Result<Value>> {
        let integers = || Span { generators: vec![unit(0)], kind: None, is_written: true };
        let is_exact = self.environment.get(name).is_some() || self.generator(name).is_some();
        match name {
            "Z" | "ZZ" if !is_exact => Some(Ok(Value::Span(integers()))),
            "Q" | "QQ" if !is_exact && self.environment.get("q").is_none() => {
                Some(Ok(Value::Rationals))
            }
            _ => self.defined(name).or_else(|| {
                let is_any = |words: [&str; 2]| words.iter().any(|word| is_alike(word, name));
                let ring = is_any(["z", "zz"]).then(|| Value::Span(integers()));
                ring.or(is_any(["qq", "flintqq"]).then_some(Value::Rationals)).map(Ok)
            }),
        }
    }

    /// Whether any element or lattice has the name's first letter. This spares most words of prose
    /// the search for their factors.
    fn may_start_product(&self, name: &str) -> bool {
        let stated = self.frame.iter().flat_map(|frame| &frame.names);
        let own = stated.chain(self.locals.iter().map(|(local, _)| local)).map(String::as_str);
        let wanted = initial(name);
        own.chain(["i", "j", "k", "z"]).any(|other| initial(other) == wanted)
            || self.environment.has_initial_of(name)
            || name.starts_with('_')
            || name.contains('.')
    }

    /// The value of a name such as `ij`, `Nk` or `Z29i`, if it splits into two in just one way.
    fn product_named(&self, name: &str) -> Option<Result<Value>> {
        if !self.may_start_product(name) {
            return None;
        }
        let factor = |part: &str| {
            let digits = part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len());
            let (number, rest) = part.split_at(digits);
            let number =
                (digits > 0).then(|| parse_integer(number).ok()).flatten().map(Value::from_number);
            match (number, self.look_up(rest).and_then(Result::ok)) {
                (Some(number), Some(value)) => self.arithmetic(&[]).product(&number, &value).ok(),
                (number, None) => number.filter(|_| rest.is_empty()),
                (None, value) => value,
            }
        };
        let halves = (1..name.len()).filter(|_| name.len() <= MAX_PRODUCT_NAME);
        let mut splits =
            halves.filter_map(|middle| name.split_at_checked(middle)).filter_map(|(x, y)| {
                let is_integers = x.eq_ignore_ascii_case("z") && self.generator(x).is_none();
                if x == y || (y.starts_with(|c: char| c.is_ascii_digit()) && !is_integers) {
                    return None;
                }
                let first = self.look_up(x)?.ok()?;
                let second = factor(y).or_else(|| {
                    self.product_named(y).filter(|_| is_integers && y.len() == 2)?.ok()
                });
                Some((first, second?))
            });
        let (x, y) = splits.next().filter(|_| splits.next().is_none())?;
        let is_factor = |value: &Value| matches!(value, Value::Element(_) | Value::Span(_));
        (is_factor(&x) && is_factor(&y))
            .then(|| self.arithmetic(&[]).product(&x, &y).map_err(on_line(self.line)))
    }
}
