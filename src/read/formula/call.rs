//! The call of a function: what it is claimed to give, in which algebra, and what the constructors make.

use std::rc::Rc;

use super::algebra::{Frame, Source};
use super::claim::{Claim, Layout};
use super::functions::{is_ring, result};
use super::operators::{Arithmetic, claim_of};
use super::value::{Content, Origin, Value};
use crate::error::{Error, Result, brief};
use crate::quaternion::Algebra;
use crate::quaternion::lattice::Lattice;
use crate::read::dialect::{Dialect, Function as F, functions_named};
use crate::read::item::{Side, fault, on_line};
use crate::read::work::Work;

/// The keywords that change no result, or that the constructors heed.
#[rustfmt::skip]
const KNOWN_KEYWORDS: [&str; 10] = [
    "check", "proof", "is_basis", "isbasis", "cached", "sparse", "names", "side", "left_order", "right_order",
];

pub struct Call<'a> {
    pub name: &'a str,
    pub function: Option<F>,
    /// A method's object comes first.
    pub arguments: Vec<Value>,
    /// In lower case.
    pub keywords: Vec<(String, Value)>,
    pub line: u64,
}

/// The strings in a value, parted at commas and spaces.
fn words(value: &Value) -> Vec<String> {
    match &value.content {
        Content::Text(text) => {
            text.split([',', ' ']).filter(|x| !x.is_empty()).map(Into::into).collect()
        }
        _ => value.items().unwrap_or_default().iter().flat_map(words).collect(),
    }
}

impl<'a> Call<'a> {
    pub fn new(name: &'a str, function: Option<F>, line: u64) -> Self {
        Self { name, function, arguments: Vec::new(), keywords: Vec::new(), line }
    }

    pub fn on(self, object: Value) -> Self {
        Self { arguments: vec![object], ..self }
    }

    /// Another dialect's constructor may make any algebra. Magma's `QuaternionAlgebra(O)` only asks for an order's.
    pub fn makes_algebra(&self) -> bool {
        let is_question = matches!(&self.arguments[..], [only] if only.claim.kind.is_some());
        let is_foreign = || functions_named(self.name).any(F::makes_algebra);
        !is_question && self.function.map_or_else(is_foreign, F::makes_algebra)
    }

    /// In the algebra of its arguments, or else in the current one.
    pub fn value(mut self, current: Option<&Rc<Frame>>, dialect: &Dialect, work: &Work) -> Value {
        let all = self.arguments.iter().chain(self.keywords.iter().map(|(_, value)| value));
        let mut value = Value::from_parts(Content::Algebra, all.clone(), self.line);
        let strings: Vec<_> = all.flat_map(words).collect();
        self.arguments.retain(|argument| words(argument).is_empty());
        let keys = self.keywords.iter().filter_map(|(key, _)| key.strip_suffix("_order"));
        let side = keys.chain(strings.iter().map(String::as_str)).find_map(Side::named);
        value.claim.side = side.or(value.claim.side);
        value.claim = self.claim(value.claim, side);
        value.origin = self.origin();
        if self.makes_algebra() {
            let names = if strings.len() == 3 { strings } else { Vec::new() };
            value.frame = Some(self.new_frame(work).named(names));
        }
        let frame = value.frame.as_ref().or(current);
        let algebra = frame.and_then(|frame| frame.settled().algebra.as_ref().ok());
        value.with(self.content(value.claim.side, &Arithmetic { algebra, dialect, work }))
    }

    fn claim(&self, given: Claim, named_side: Option<Side>) -> Claim {
        let transposed = given.layout.map(Layout::other);
        match (self.function, &self.arguments[..]) {
            (Some(F::BrandtModule), _) => Claim { side: Some(Side::Right), ..Claim::default() },
            (Some(F::Algebra | F::PizerAlgebra | F::AlgebraOf), _) => Claim::default(),
            (Some(F::Ideal(side)), _) => Claim::ideal(side.or(named_side)),
            (Some(F::TwoSidedIdeal), _) => Claim::ideal(Some(Side::Left)),
            (Some(F::Transpose), _) => Claim { layout: transposed, ..given },
            (Some(F::Apply(operator)), [x, y]) => claim_of(operator, x, y),
            (Some(F::Same | F::Matrix | F::Vector), _) => given,
            _ => given.through(self.name),
        }
    }

    fn origin(&self) -> Origin {
        match (self.function, self.arguments.last()) {
            (Some(function), _) if function.makes_lattice() => Origin::Written,
            (Some(F::PizerOrder | F::SomeMaximalOrder | F::UnitIdeal), _) => Origin::Chosen,
            (Some(F::Same | F::Matrix | F::Vector | F::Transpose), Some(last)) => last.origin,
            _ => Origin::Derived,
        }
    }

    fn new_frame(&self, work: &Work) -> Frame {
        // What follows a Brandt module's prime is its level.
        let count = if self.name.eq_ignore_ascii_case("BrandtModule") { 1 } else { usize::MAX };
        let given = self.arguments.iter().take(count).filter(|x| x.content != Content::Rationals);
        let unknown = given.clone().find_map(Value::error).cloned();
        let numbers: Option<Vec<_>> = given.map(Value::one_or_more_numbers).collect();
        let numbers = numbers.unwrap_or_default().concat();
        let algebra = match (unknown, &numbers[..]) {
            _ if self.function.is_none() => Err(self.not_evaluated()),
            (Some(error), _) => Err(error),
            (_, [p]) => Frame::algebra_of_prime(p, work).map_err(on_line(self.line)),
            (_, [a, b]) => Algebra::new(a, b).map_err(on_line(self.line)),
            _ => Err(fault(self.line, "give the algebra over Q, by a pair (a, b) or by its prime")),
        };
        let is_assumed = numbers.len() == 1 && self.function == Some(F::Algebra);
        Frame::new(algebra, if is_assumed { Source::Prime } else { Source::Constructor }, self.line)
    }

    fn not_evaluated(&self) -> Error {
        let name = brief(self.name);
        fault(self.line, format!("the call of \"{name}\" is not evaluated; print its result"))
    }

    fn content(&self, side: Option<Side>, arithmetic: &Arithmetic) -> Result<Content> {
        let is_variable = |x: &Value| x.error().is_some() && x.claim.label.is_some();
        let knows_keywords = self.keywords.iter().all(|(key, _)| KNOWN_KEYWORDS.contains(&&**key));
        match (self.function.ok_or_else(|| self.not_evaluated())?, &self.arguments[..]) {
            (F::Algebra | F::PizerAlgebra | F::BrandtModule | F::AlgebraOf, _) => {
                Ok(Content::Algebra)
            }
            (F::NumberField, [x]) if is_variable(x) => Ok(Content::Rationals),
            (function, _) if function == F::NumberField || !knows_keywords => {
                Err(self.not_evaluated())
            }
            (F::Order | F::Ideal(_) | F::TwoSidedIdeal, _) => self.lattice(side, arithmetic),
            (function, arguments) => {
                arguments.iter().try_for_each(|argument| argument.known().map(drop))?;
                let content = result(function, arguments, arithmetic).map_err(on_line(self.line));
                content?.ok_or_else(|| self.not_evaluated())
            }
        }
    }

    /// The order that an ideal is of, and the elements. The algebra and the order come first.
    fn order_and_elements(&self) -> (Option<&Value>, Value) {
        let is_owner = |(place, x): &(usize, &Value)| {
            (*place == 0 && !x.is_element()) || x.is_span() || x.content == Content::Algebra
        };
        let before_last = self.arguments.iter().take(self.arguments.len().saturating_sub(1));
        let count = before_last.enumerate().take_while(is_owner).count();
        let elements = match &self.arguments[count..] {
            [only] => only.clone(),
            several => Value::list(several.to_vec(), self.line),
        };
        let keyed = self.keywords.iter().filter(|(key, _)| key.ends_with("_order")).take(1);
        let mut orders = keyed.map(|(_, order)| order).chain(self.arguments[..count].iter().rev());
        let order = orders.find(|x| x.content != Content::Algebra && !is_ring(x));
        (order.filter(|_| self.function != Some(F::Order)), elements)
    }

    /// An ideal's order need not be known if the elements are a basis.
    fn lattice(&self, side: Option<Side>, arithmetic: &Arithmetic) -> Result<Content> {
        let (order, elements) = self.order_and_elements();
        let at_call = on_line(self.line);
        let generators = elements.known()?.generators().map_err(&at_call)?;
        let is_two_sided = self.function == Some(F::TwoSidedIdeal);
        let is_basis = !is_two_sided && Lattice::span(&generators).is_ok();
        let is_needed = |order: &&Value| !is_basis || (order.error().is_none() && side.is_some());
        let Some(order) = order.filter(is_needed) else { return Ok(Content::Span(generators)) };
        let order = order.known()?.generators().map_err(&at_call)?;
        let times = |x: &[_], y: &[_]| arithmetic.span_product(x, y).map_err(&at_call);
        let product = match side {
            _ if is_two_sided => times(&times(&order, &generators)?, &order),
            Some(Side::Left) => times(&order, &generators),
            Some(Side::Right) => times(&generators, &order),
            None => Err(fault(self.line, "say whether this is a left or a right ideal")),
        };
        product.map(Content::Span)
    }
}
