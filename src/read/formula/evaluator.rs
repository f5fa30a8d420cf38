//! From the nodes of a formula to its value in one dialect.
//!
//! ```text
//! formula = { sign } operand { [ operator ] { sign } operand }
//! operand = ( number | name | call | brackets ) { "." method | "[" index "]" | "(" element ")" | "!" element | "~" }
//! ```
//!
//! The dialect's table gives each operator its level and its meaning. Evaluation goes on past what it cannot
//! compute, since a constructor may follow.

use std::rc::Rc;

use rug::Integer;

use super::access::{converted, entries, indexed};
use super::algebra::Frame;
use super::call::Call;
use super::claim::Claim;
use super::names::{Meaning, Names, generator};
use super::operators::{Arithmetic, claim_of, literal};
use super::scope::{Scope, Trace, Variable};
use super::value::{Content, Origin, Value};
use crate::error::brief;
use crate::params::MAX_NESTING;
use crate::quaternion::Quaternion;
use crate::read::dialect::{COMMON_OPERATORS, DIALECTS, Dialect, Function, Level, Operator, Type};
use crate::read::item::{fault, on_line, past_limit};
use crate::read::syntax::{Node, Tree, lone_name, names, rows, split, stacked_rows, summands};
use crate::read::token::Token;
use crate::read::work::Work;

/// Within each pair of brackets there is a sum of products of powers.
const MAX_DEPTH: usize = 3 * MAX_NESTING;
/// Words that go on with a formula, where any other name would be a factor.
const KEYWORDS: [&str; 8] = ["if", "else", "select", "for", "in", "or", "and", "xor"];

const AMBIGUOUS_PRODUCT: &str =
    "a product after \"/\" is ambiguous; put the denominator in parentheses";

/// Where a formula stands.
#[derive(Clone, Default)]
pub struct Context {
    /// Nothing if it may be in any.
    pub dialect: Option<&'static Dialect>,
    /// Whether it is part of a program, and no typed or printed text.
    pub is_code: bool,
    /// Its algebra, if that is not the current one.
    pub frame: Option<Rc<Frame>>,
    /// The name that typed text defines by it, which it therefore does not have.
    pub defines: Option<String>,
}

/// How much a formula depends on its dialect.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Usage {
    Common,
    /// It has something from the dialect's own table.
    Own,
    /// It has something that only other dialects have.
    Foreign,
}

#[derive(Clone)]
pub struct Outcome {
    pub dialect: &'static Dialect,
    pub value: Value,
    pub usage: Usage,
    /// The algebras and the lattices that constructors made on the way.
    pub frames: Vec<Rc<Frame>>,
    pub lattices: Vec<Value>,
    /// The integers that functions were given which the reader does not know.
    pub primes: Vec<Integer>,
    pub trace: Trace,
}

impl Outcome {
    pub fn new(dialect: &'static Dialect, value: Value) -> Self {
        let (frames, lattices, primes) = Default::default();
        Self {
            dialect,
            value,
            usage: Usage::Common,
            frames,
            lattices,
            primes,
            trace: Trace::default(),
        }
    }
}

pub struct Evaluator<'a> {
    scope: &'a Scope,
    work: &'a Work,
    frame: Option<Rc<Frame>>,
    is_code: bool,
    /// The variables of the comprehensions that are being evaluated.
    locals: Vec<(String, Value)>,
    /// The names whose definitions are being evaluated.
    defining: Vec<String>,
    depth: usize,
    outcome: Outcome,
}

/// Of a formula, or of several between commas. There is at least one node.
pub fn evaluate(
    nodes: &[Node],
    scope: &Scope,
    context: &Context,
    dialect: &'static Dialect,
    work: &Work,
) -> Outcome {
    let outcome = Outcome::new(dialect, Content::Rationals.into());
    let mut evaluator = Evaluator {
        scope,
        work,
        frame: context.frame.clone().or(scope.frame.clone()),
        is_code: context.is_code,
        locals: Vec::new(),
        defining: Vec::from_iter(context.defines.clone()),
        depth: 0,
        outcome,
    };
    let value = evaluator.whole(nodes);
    Outcome { value, ..evaluator.outcome }
}

impl Evaluator<'_> {
    fn dialect(&self) -> &'static Dialect {
        self.outcome.dialect
    }

    /// What the dialect's table has for something, noting whether dialects may differ in it.
    fn look_up<T>(&mut self, row: impl Fn(&Dialect) -> Option<T>) -> Option<T> {
        let own = row(self.dialect());
        if own.is_some() {
            self.note(Usage::Own);
        } else if DIALECTS.into_iter().any(|other| row(other).is_some()) {
            self.note(Usage::Foreign);
        }
        own
    }

    /// GP's `nextprime` is no slip for Magma's `NextPrime`.
    fn function(&mut self, name: &str) -> Option<Function> {
        if !self.dialect().spells(name) && DIALECTS.iter().any(|other| other.spells(name)) {
            self.note(Usage::Foreign);
        }
        self.look_up(|dialect| dialect.function(name))
    }

    fn note(&mut self, usage: Usage) {
        self.outcome.usage = self.outcome.usage.max(usage);
    }

    fn whole(&mut self, nodes: &[Node]) -> Value {
        let line = nodes[0].line;
        let is_taken = |term: &&[Node]| {
            let name = term[0].name().unwrap_or_default();
            self.scope.get(name).is_some_and(|x| x.likely().is_element())
                || (name.len() > 1 && generator(self.frame.as_ref(), name).is_some())
        };
        if let Some(list) = summands(nodes).filter(|_| !split(nodes, "+").iter().any(is_taken)) {
            let list = self.list(&split(&list, ","), line);
            let span = list.generators().map(Content::Span).map_err(on_line(line));
            return list.with(list.known().and(span));
        }
        let parts: Vec<_> =
            nodes.split(|x| x.is(",") || x.is_word(&["and"])).filter(|x| !x.is_empty()).collect();
        if parts.len() > 1 { self.list(&parts, line) } else { self.formula(nodes, line) }
    }

    fn list(&mut self, parts: &[&[Node]], line: u64) -> Value {
        Value::list(parts.iter().map(|part| self.formula(part, line)).collect(), line)
    }

    fn formula(&mut self, mut nodes: &[Node], line: u64) -> Value {
        let line = nodes.first().map_or(line, |first| first.line);
        match self.work.charge_nodes(nodes.len()).map(|()| rows(nodes)) {
            Err(error) => Value::unknown(on_line(line)(error)),
            Ok(Some(rows)) => Content::Matrix(rows).into(),
            Ok(None) => self.expression(&mut nodes, Level::Formula, line),
        }
    }

    /// Takes operands from the front, as far as operators above this level join them.
    fn expression(&mut self, nodes: &mut &[Node], level: Level, line: u64) -> Value {
        if self.depth == MAX_DEPTH {
            *nodes = &[];
            let message = format!("the formula is nested deeper than the limit of {MAX_NESTING}");
            return Value::unknown(past_limit(line, message));
        }
        self.depth += 1;
        let mut value = self.signed(nodes, line);
        let mut has_divided = false;
        while let Some(node) = nodes.first() {
            let (spelling, own_level, operator) = self.operator(node, &value);
            if own_level <= level {
                break;
            }
            *nodes = &nodes[usize::from(!spelling.is_empty())..];
            // An exponent may have a sign, and a power of its own.
            let right_level = if operator == Operator::Power { Level::Sign } else { own_level };
            let mut right = self.expression(nodes, right_level, node.line);
            // `1/2i` is i/2, but people write `x/2q` both for x/(2q) and for (x/2)·q.
            if spelling.is_empty() && has_divided && right.number().is_some() {
                right.content = node.fault(AMBIGUOUS_PRODUCT).into();
            } else if operator == Operator::Other {
                let name = self.dialect().name;
                let why = format!("{node} is not evaluated in {name} text; write out the value");
                right.content = node.fault(why).into();
            }
            has_divided = operator == Operator::Divide || (has_divided && spelling.is_empty());
            value = self.apply(operator, &value, &right, node.line);
        }
        self.depth -= 1;
        value
    }

    /// The operator that a node after an operand stands for. Its spelling is empty if the node is a factor.
    fn operator(&mut self, node: &Node, left: &Value) -> (String, Level, Operator) {
        let is_operator =
            |word| KEYWORDS.contains(&word) || DIALECTS.iter().any(|x| x.operator(word).is_some());
        let spelling = match &node.tree {
            Tree::Token(Token::Symbol(symbol)) => symbol.to_string(),
            Tree::Token(Token::Number(n)) if !left.is_span() => n.to_string(),
            Tree::Token(Token::Name(word)) if is_operator(word) => word.clone(),
            Tree::Operator(sign) => (*sign).into(),
            _ => String::new(),
        };
        let row = match COMMON_OPERATORS.into_iter().find(|row| row.0 == spelling) {
            Some(common) => self.dialect().operator(&spelling).or(Some((common.1, common.2))),
            None => self.look_up(|dialect| dialect.operator(&spelling)),
        };
        let (level, operator) = row.unwrap_or((Level::Other, Operator::Other));
        (spelling, level, operator)
    }

    fn apply(&self, operator: Operator, x: &Value, y: &Value, line: u64) -> Value {
        let whole = Value::from_parts(Content::Rationals, [x, y], line);
        let frame = whole.frame.as_ref().or(self.frame.as_ref());
        let algebra = frame.and_then(|frame| frame.settled().algebra.as_ref().ok());
        let arithmetic = Arithmetic { algebra, dialect: self.dialect(), work: self.work };
        let known = x.known().and(y.known());
        let content = known.and_then(|_| arithmetic.apply(operator, x, y).map_err(on_line(line)));
        Value { content: content.into(), claim: claim_of(operator, x, y), ..whole }
    }

    fn signed(&mut self, nodes: &mut &[Node], line: u64) -> Value {
        let (signs, rest) = nodes.split_at(nodes.iter().take_while(|node| node.is("+-~")).count());
        *nodes = rest;
        if signs.is_empty() {
            return self.operand(nodes, line);
        }
        let value = self.expression(nodes, Level::Sign, line);
        if signs.iter().any(|sign| sign.is("~")) {
            // It inverts in Sage, and passes a reference in Magma.
            return self.call(Call::new("inverse", None, line).on(value), &[]);
        }
        let is_negative = signs.iter().filter(|sign| sign.is("-")).count() % 2 == 1;
        let sign = Content::Number(if is_negative { -1 } else { 1 }.into(), Type::Int64);
        self.apply(Operator::Multiply, &sign.into(), &value, line)
    }

    /// Takes a number, a name or brackets from the front, with the methods and indices after it.
    fn operand(&mut self, nodes: &mut &[Node], line: u64) -> Value {
        let mut value = self.head(nodes, line);
        while let Some((next, length)) = self.suffix(&value, nodes) {
            value = next;
            *nodes = &nodes[length..];
        }
        value
    }

    /// The value after the method, index or conversion that the nodes start with, and its length.
    fn suffix(&mut self, value: &Value, nodes: &[Node]) -> Option<(Value, usize)> {
        let (node, rest) = nodes.split_first()?;
        let is_ring = matches!(value.content, Content::Algebra | Content::Rationals);
        let is_lattice = value.is_span() && value.claim.kind.is_some();
        let is_factor = node.is_spaced || value.is_element() || (value.is_span() && !is_lattice);
        let takes_element = is_lattice && self.is_code;
        Some(match &node.tree {
            _ if node.is(".") => {
                let name = rest.first()?.name()?;
                let call = Call::new(name, self.function(&format!(".{name}")), node.line);
                let arguments = rest.get(1).and_then(|group| group.inside("("));
                let length = 2 + usize::from(arguments.is_some());
                (self.call(call.on(value.clone()), arguments.unwrap_or_default()), length)
            }
            _ if node.is("~") => {
                let call = Call::new("~", Some(Function::Transpose), node.line);
                (self.call(call.on(value.clone()), &[]), 1)
            }
            _ if node.is("!") => {
                let signs = rest.iter().take_while(|node| node.is("+-")).count();
                let element = &rest[..rest.len().min(signs + 1)];
                let operand = self.group('(', element, node.line);
                (converted(value, &operand, node.line), 1 + element.len())
            }
            _ if is_factor => return None,
            Tree::Group('(', inside)
                if is_ring || (takes_element && split(inside, ",").len() == 1) =>
            {
                (converted(value, &self.group('(', inside, node.line), node.line), 1)
            }
            // Julia's `QQ[1 0; 0 1]` is a matrix.
            Tree::Group('[', inside) if value.content == Content::Rationals => {
                (self.group('[', inside, node.line), 1)
            }
            Tree::Group('[', inside) => {
                self.look_up(|dialect| dialect.is_system().then_some(dialect.first_index));
                (indexed(value, &self.formula(inside, node.line), self.dialect(), node.line), 1)
            }
            _ => return None,
        })
    }

    fn head(&mut self, nodes: &mut &[Node], line: u64) -> Value {
        let Some(node) = nodes.split_off_first() else {
            let message = "expected a number, a name or \"(\", found nothing more";
            return Value::unknown(fault(line, message));
        };
        match (&node.tree, nodes.first().and_then(Node::name)) {
            (Tree::Token(Token::Name(name)), _) => self.name_or_call(name, nodes, node.line),
            (Tree::Token(Token::Number(n)), _) => literal(n, self.dialect()).into(),
            (Tree::Group(open, inside), _) => self.group(*open, inside, node.line),
            (Tree::Text(text), _) => Content::Text(text.clone()).into(),
            (Tree::Fault(error), _) => Value::unknown(error.clone()),
            // Julia's `:right` is a string to us.
            (_, Some(symbol)) if node.is(":") => {
                nodes.split_off_first();
                Content::Text(symbol.into()).into()
            }
            _ => Value::unknown(node.fault(format!("unexpected {node}"))),
        }
    }

    /// Mathematics has short names before brackets too, as factors.
    fn name_or_call(&mut self, name: &str, rest: &mut &[Node], line: u64) -> Value {
        let names = Names { scope: self.scope, frame: self.frame.as_ref(), is_code: self.is_code };
        let is_variable = self.scope.get(name).is_some() || generator(names.frame, name).is_some();
        let is_unknown = match names.meaning(name) {
            Some(Meaning::Variable(variable, _)) => variable.likely().error().is_some(),
            meaning => meaning.is_none(),
        };
        let arguments = rest.first().and_then(|group| group.inside("(<{"));
        let has_member = matches!(rest, [dot, _, ..] if dot.is("."));
        let may_be_function = !is_variable && (arguments.is_some() || has_member);
        let function = if may_be_function { self.function(name) } else { None };
        let is_long = name.len() > 2 || self.dialect().is_system();
        let is_call = function.is_some() || (is_unknown && is_long);
        if has_member && function == Some(Function::Package) {
            *rest = &rest[1..];
            self.expression(rest, Level::Power, line)
        } else if let Some(arguments) = arguments.filter(|_| is_call) {
            *rest = &rest[1..];
            self.call(Call::new(name, function, line), arguments)
        } else {
            self.name(name, line)
        }
    }

    fn name(&mut self, name: &str, line: u64) -> Value {
        let frame = self.frame.clone();
        let names = Names { scope: self.scope, frame: frame.as_ref(), is_code: self.is_code };
        let local =
            self.locals.iter().rfind(|(local, _)| local == name).map(|(_, value)| value.clone());
        let value = local.or_else(|| names.meaning(name).map(|meaning| self.meant(meaning, line)));
        let mut value = value.or_else(|| self.numbered_generator(name)).unwrap_or_else(|| {
            let error = fault(line, format!("unknown name \"{}\"", brief(name)));
            Value { claim: Claim::of_label(name), origin: Origin::Derived, ..Value::unknown(error) }
        });
        if let Err(error) = value.content.charge(self.work) {
            value.content = Content::Unknown(on_line(line)(error));
        }
        value
    }

    fn meant(&mut self, meaning: Meaning, line: u64) -> Value {
        match meaning {
            Meaning::Generator(place) => Content::axis(place + 1).into(),
            Meaning::Integers => Content::Span(vec![Quaternion::axis(0)]).into(),
            Meaning::Rationals => Content::Rationals.into(),
            Meaning::Number(n) => Content::Number(n.into(), Type::Integer).into(),
            Meaning::Product(factors) => {
                let values: Vec<_> =
                    factors.into_iter().map(|factor| self.meant(factor, line)).collect();
                let product =
                    values.into_iter().reduce(|x, y| self.apply(Operator::Multiply, &x, &y, line));
                product.expect("a product has factors")
            }
            Meaning::Variable(variable, generator) => {
                let is_circular = self.defining.contains(&variable.name);
                let value = self.variable(variable);
                match generator {
                    Some(place) if is_circular || !matches!(value.content, Content::Element(_)) => {
                        self.meant(Meaning::Generator(place), line)
                    }
                    _ => value,
                }
            }
        }
    }

    /// A typed definition is evaluated again if it lacked something, or if the algebra has changed. That
    /// ends once a name in it has been defined anew.
    fn variable(&mut self, variable: &Variable) -> Value {
        let mut value = variable.value(self.dialect()).clone();
        let time = variable.times[1];
        let is_redefined =
            |name| self.scope.get(name).is_some_and(|x| x.times[0] <= time && time <= x.times[1]);
        if let Some(formula) = &variable.formula
            && (value.error().is_some() || time <= self.scope.frame_time)
            && !self.defining.contains(&variable.name)
            && !names(formula).any(is_redefined)
        {
            self.defining.push(variable.name.clone());
            let is_code = std::mem::replace(&mut self.is_code, false);
            value.content = self.whole(formula).content;
            self.is_code = is_code;
            self.defining.pop();
        } else if variable.is_contested {
            self.note(Usage::Own);
        }
        self.outcome.trace.extend(&variable.trace);
        if value.is_element() {
            value.claim = Claim::default();
        }
        value
    }

    /// Sage counts `B.0`, `B.1`, `B.2`, and Magma counts from `B.1` or `$.1`.
    fn numbered_generator(&mut self, name: &str) -> Option<Value> {
        let (owner, digit) = name.split_once('.')?;
        let first =
            if owner == "$" { 1 } else { self.look_up(|dialect| Some(dialect.first_index))? };
        let place = digit.parse::<usize>().ok()?.checked_sub(first).filter(|&place| place < 3)?;
        let owner = self.scope.get(owner).map(|variable| variable.value(self.dialect()));
        let frame = owner.and_then(|owner| owner.frame.clone());
        let generator = Value { frame, ..Content::axis(place + 1).into() };
        owner.is_none_or(|owner| owner.content == Content::Algebra).then_some(generator)
    }

    fn call(&mut self, mut call: Call, nodes: &[Node]) -> Value {
        // The generators in a method's arguments are those of its object's algebra.
        let own_frame = call.arguments.first().and_then(|object| object.frame.clone());
        let outer_frame = own_frame.map(|frame| self.frame.replace(frame));
        for part in split(nodes, if self.has_bars() { ",;|" } else { ",;" }) {
            let is_loop = part.iter().any(|node| node.is_word(&["for"]));
            match part {
                [key, sign, value @ ..] if sign.is("=") => {
                    let key = key.name().unwrap_or_default().to_lowercase();
                    call.keywords.push((key, self.formula(value, call.line)));
                }
                _ if is_loop => call.arguments.push(self.group('[', part, call.line)),
                _ => call.arguments.push(self.formula(part, call.line)),
            }
        }
        self.frame = outer_frame.unwrap_or(self.frame.take());
        if call.function.is_none() {
            self.outcome.primes.extend(call.arguments.iter().filter_map(Value::integer).cloned());
        }
        // Curves have an `order` and number fields an `ideal`, which are none of our business.
        let is_ours = call.name.len() > "order".len()
            || call.arguments.iter().any(|argument| argument.frame.is_some())
            || names(nodes).any(|name| generator(self.frame.as_ref(), name).is_some());
        let makes_lattice = is_ours && call.function.is_some_and(Function::makes_lattice);
        let makes_algebra = call.makes_algebra();
        let value = call.value(self.frame.as_ref(), self.dialect(), self.work);
        self.outcome.lattices.extend(makes_lattice.then(|| value.clone()));
        if makes_algebra {
            self.outcome.frames.extend(value.frame.clone());
            self.frame.clone_from(&value.frame);
        }
        value
    }

    /// Whether a bar sets off the universe of what follows, as in Magma.
    fn has_bars(&self) -> bool {
        self.dialect().operator("|").is_none()
    }

    fn group(&mut self, open: char, inside: &[Node], line: u64) -> Value {
        let inside = inside.rsplit(|node| node.is("|") && self.has_bars()).next().unwrap_or(inside);
        let lines = split(inside, ";");
        let parts = split(inside, ",");
        if let Some(at) = inside.iter().position(|node| node.is_word(&["for"]) || node.is(":")) {
            self.comprehension(&inside[..at], &inside[at + 1..], line)
        } else if let Some(rows) = rows(inside).or_else(|| stacked_rows(inside)) {
            Content::Matrix(rows).into()
        } else if lines.len() > 1 {
            let rows = lines.iter().map(|row| self.list(&split(row, ","), line)).collect();
            let table = Value::list(rows, line);
            let error = || fault(line, "expected a matrix of numbers, with rows of one length");
            let rows = table.known().and_then(|table| table.rows().ok_or_else(error));
            Content::from(rows.map(Content::Matrix)).into()
        } else if open == '(' && parts.first().is_some_and(|only| only.len() == inside.len()) {
            self.formula(inside, line)
        } else {
            self.list(&parts, line)
        }
    }

    /// `[formula for x in list]`, which is Magma's `[formula : x in list]`.
    fn comprehension(&mut self, formula: &[Node], binding: &[Node], line: u64) -> Value {
        let at = binding.iter().position(|node| node.is_word(&["in"])).unwrap_or(0);
        let list = self.formula(binding.get(at + 1..).unwrap_or_default(), line);
        let name = lone_name(&binding[..at]);
        let entries = match name {
            Some(_) => entries(&list, self.dialect(), line),
            None => Err(fault(line, "this loop is not evaluated")),
        };
        // An unknown list has one unknown entry, of which the same is claimed.
        let mut values = Vec::new();
        for entry in entries.unwrap_or_else(|error| vec![list.with(error)]) {
            let error = entry.error().cloned();
            self.locals.push((name.unwrap_or_default().into(), entry));
            let value = self.formula(formula, line);
            self.locals.pop();
            values.push(error.map(|error| value.with(error)).unwrap_or(value));
        }
        Value::list(values, line)
    }
}
