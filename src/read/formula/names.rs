//! What a name in a formula refers to.

use std::rc::Rc;

use rug::Integer;

use super::algebra::{Frame, Source};
use super::scope::{Scope, Variable};
use super::value::Content;
use crate::read::syntax::folded;

/// A longer name is never read as a product.
const MAX_PRODUCT_NAME: usize = 16;

pub enum Meaning<'a> {
    /// With the place of the generator that it means if it is no element.
    Variable(&'a Variable, Option<usize>),
    /// The place among i, j and k.
    Generator(usize),
    Integers,
    Rationals,
    Number(Integer),
    Product(Vec<Meaning<'a>>),
}

/// The place among i, j and k of the generator of this name.
pub fn generator(frame: Option<&Rc<Frame>>, name: &str) -> Option<usize> {
    const STANDARD: [&str; 3] = ["i", "j", "k"];
    let stated = frame.map_or(&[][..], |frame| &frame.settled().names);
    let is_standard = stated.iter().zip(STANDARD).all(|(x, y)| x.eq_ignore_ascii_case(y));
    let standard = || STANDARD.iter().position(|x| is_standard && x.eq_ignore_ascii_case(name));
    let exact = stated.iter().position(|own| own == name);
    exact.or_else(standard).or_else(|| stated.iter().position(|own| folded(own) == folded(name)))
}

#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub scope: &'a Scope,
    pub frame: Option<&'a Rc<Frame>>,
    /// Whether they are those of a program, and not of typed or printed text.
    pub is_code: bool,
}

impl<'a> Names<'a> {
    /// Whether the name stands for anything, and not merely for Z or Q by its letter.
    pub fn knows(self, name: &str) -> bool {
        !matches!(self.meaning(name), None | Some(Meaning::Integers | Meaning::Rationals))
    }

    /// Whether it could be a generator's.
    pub fn is_free(self, name: &str) -> bool {
        match self.simple(name) {
            Some(Meaning::Variable(variable, _)) => !variable.likely().is_element(),
            _ => !self.knows(name),
        }
    }

    pub fn meaning(self, name: &str) -> Option<Meaning<'a>> {
        self.simple(name).or_else(|| self.product(name))
    }

    fn simple(self, name: &str) -> Option<Meaning<'a>> {
        let exact = self.scope.get(name).filter(|x| !self.is_foreign(x));
        match (exact, generator(self.frame, name), name) {
            (Some(variable), None, _) => Some(Meaning::Variable(variable, None)),
            (_, Some(place), _) => Some(self.generator_or_variable(name, place)),
            (.., "Z" | "ZZ") => Some(Meaning::Integers),
            (.., "QQ") => Some(Meaning::Rationals),
            _ => {
                match (self.scope.get_similar(name).filter(|x| !self.is_foreign(x)), &*folded(name))
                {
                    (Some(variable), _) => Some(Meaning::Variable(variable, None)),
                    (_, "z" | "zz") => Some(Meaning::Integers),
                    (_, "qq" | "flintqq") => Some(Meaning::Rationals),
                    _ => (name == "Q").then_some(Meaning::Rationals),
                }
            }
        }
    }

    /// Outside a program, the elements of another algebra than the list's are not meant.
    fn is_foreign(self, variable: &Variable) -> bool {
        let value = variable.likely();
        let frames = value.frame.as_ref().zip(self.frame);
        !self.is_code
            && value.is_element()
            && frames.is_some_and(|(own, other)| own.differs_from(other))
    }

    /// A program's variable hides the generator of its name. In other text only a definition such as
    /// `k = ji` does, so that the j of `j = 1728` does not, and the label of an ideal I.
    fn generator_or_variable(self, name: &str, place: usize) -> Meaning<'a> {
        let Some(variable) = self.scope.get(name).or_else(|| self.scope.get_similar(name)) else {
            return Meaning::Generator(place);
        };
        let value = variable.likely();
        let is_label = variable.name == name
            && name.contains(char::is_uppercase)
            && self.frame.is_none_or(|frame| frame.names.iter().all(|own| own != name));
        let is_overwritten = variable.times[1] > self.scope.frame_time
            && self.frame.is_some_and(|frame| frame.source == Source::Constructor)
            && !value.claim.is_basis();
        let is_own = self.is_code && variable.name == name;
        match value.content {
            Content::Element(_) if is_own => Meaning::Variable(variable, None),
            _ if is_own && (is_label || is_overwritten) => Meaning::Variable(variable, None),
            Content::Span(_) if is_label => Meaning::Variable(variable, None),
            _ if variable.formula.is_some() => Meaning::Variable(variable, Some(place)),
            _ => Meaning::Generator(place),
        }
    }

    /// A name such as `ij`, `Nk` or `Z29i`, if it splits into two in just one way.
    fn product(self, name: &str) -> Option<Meaning<'a>> {
        let factors = |middle| {
            let (first, rest) = name.split_at_checked(middle).filter(|(x, y)| x != y)?;
            let first = self.simple(first)?;
            let last = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            let number = rest[..rest.len() - last.len()].parse().ok().map(Meaning::Number);
            let last = if last.is_empty() { None } else { Some(self.simple(last)?) };
            let is_product = number.is_none() || matches!(first, Meaning::Integers);
            is_product.then(|| {
                Meaning::Product([Some(first), number, last].into_iter().flatten().collect())
            })
        };
        let mut products =
            (1..name.len()).filter(|_| name.len() <= MAX_PRODUCT_NAME).filter_map(factors);
        products.next().filter(|_| products.next().is_none())
    }
}
