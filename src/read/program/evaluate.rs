//! From the nodes of a formula to its value. Every refusal here names its line.

use std::cell::Cell;
use std::rc::Rc;

use super::algebra::{Frame, Source};
use super::arithmetic::Arithmetic;
use super::constructors::constructor;
use super::environment::Environment;
use super::value::{Span, Value, transposed, unit};
use crate::error::{Error, ErrorKind, Result};
use crate::read::expression::{charge, evaluate};
use crate::read::on_line;
use crate::read::syntax::{Node, Tree, rows, split, summands};
use crate::read::token::Token;

/// Reading a name or a sign takes about as long as making a value of this many bits.
const WORK_PER_NODE: u64 = 64;

pub struct Evaluator<'a> {
    pub(super) environment: &'a Environment,
    /// The algebra in which elements are taken.
    pub frame: Option<Rc<Frame>>,
    /// Whether the formula is a system's output, which knows no variables.
    pub is_printed: bool,
    pub is_magma_or_julia: bool,
    pub(super) work: &'a Cell<u64>,
    /// The line of the whole formula.
    pub(super) line: u64,
    /// The variables of the comprehensions that are being evaluated.
    pub(super) locals: Vec<(String, Value)>,
    pub(super) algebras: Vec<Rc<Frame>>,
    pub(super) lattices: Vec<Result<Span>>,
}

/// A formula's value, and what its constructors made on the way.
pub struct Outcome {
    pub value: Result<Value>,
    /// The algebra of the value.
    pub frame: Option<Rc<Frame>>,
    given: Option<Rc<Frame>>,
    /// Those that were named, whether they are new or not.
    pub algebras: Vec<Rc<Frame>>,
    /// The orders and ideals that were written out.
    pub lattices: Vec<Result<Span>>,
}

impl Outcome {
    /// Whether the formula constructed the algebra, and did not merely ask for that of something.
    pub fn is_new(&self, frame: &Rc<Frame>) -> bool {
        self.given.as_ref().is_none_or(|given| !Rc::ptr_eq(given, frame))
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(
        environment: &'a Environment,
        frame: Option<Rc<Frame>>,
        work: &'a Cell<u64>,
    ) -> Self {
        Self {
            environment,
            frame,
            is_printed: false,
            is_magma_or_julia: false,
            work,
            line: 1,
            locals: Vec::new(),
            algebras: Vec::new(),
            lattices: Vec::new(),
        }
    }

    /// Of a formula, or of several between commas.
    pub fn outcome(mut self, nodes: &[Node]) -> Outcome {
        self.line = nodes.first().map_or(self.line, |node| node.line);
        let given = self.frame.clone();
        let parts: Vec<_> =
            nodes.split(|x| x.is(",") || x.is_word(&["and"])).filter(|x| !x.is_empty()).collect();
        let value = match parts[..] {
            [_, _, ..] => self.list(&parts),
            _ => match self.formula(nodes) {
                span @ Ok(Value::Span(_)) => span,
                other => self.sum_of_multiples(nodes).unwrap_or(other),
            },
        };
        Outcome {
            value,
            frame: self.frame,
            given,
            algebras: self.algebras,
            lattices: self.lattices,
        }
    }

    /// `Z + Zx + …` where arithmetic does not give it, since a generator is named z or a name is long.
    fn sum_of_multiples(&mut self, nodes: &[Node]) -> Option<Result<Value>> {
        let list = summands(nodes)?;
        let is_taken = |name: &str| {
            self.environment.get(name).is_some_and(|x| x.value.is_ok())
                || (name.len() > 1 && self.generator(name).is_some())
        };
        let mut starts = split(nodes, "+").into_iter().filter_map(|term| term[0].name());
        if starts.any(is_taken) {
            return None;
        }
        let generators = self
            .list(&split(&list, ","))
            .and_then(|list| list.generators().map_err(on_line(self.line)));
        Some(
            generators
                .map(|generators| Value::Span(Span { generators, kind: None, is_written: true })),
        )
    }

    pub(super) fn arithmetic<'b>(&'b self, operands: &'b [Value]) -> Arithmetic<'b> {
        let algebra = self.frame.as_ref().and_then(|frame| frame.algebra.as_ref().ok());
        Arithmetic { algebra, operands, work: self.work }
    }

    pub(super) fn fault(&self, message: &str) -> Error {
        on_line(self.line)(Error::new(ErrorKind::Parse, message))
    }

    /// Every entry is evaluated even after a fault, since a constructor may be among them.
    fn list(&mut self, parts: &[&[Node]]) -> Result<Value> {
        let items: Vec<_> = parts.iter().map(|part| self.formula(part)).collect();
        Value::list(items.into_iter().collect::<Result<_>>()?).map_err(on_line(self.line))
    }

    pub(super) fn formula(&mut self, nodes: &[Node]) -> Result<Value> {
        let Some(first) = nodes.first() else {
            return Err(self.fault("an entry of a list is empty"));
        };
        charge(self.work, WORK_PER_NODE * nodes.len() as u64).map_err(on_line(first.line))?;
        if let Some(rows) = rows(nodes) {
            return Ok(Value::from_rows(rows));
        } else if let Some(word) =
            nodes[1..].iter().find(|node| node.is_word(&["if", "select", "for"]))
        {
            return Err(word.fault(format!("a formula with {word} is not evaluated")));
        }
        let (mut tokens, mut operands, mut rest) = (Vec::new(), Vec::new(), nodes);
        while let [node, after @ ..] = rest {
            match &node.tree {
                Tree::Token(Token::Symbol(_)) if !node.is("+-*/^") => {
                    return Err(node.fault(match node.is("()[]{}<>,;:=.|!~'") {
                        true => format!("unexpected {node}"),
                        false => "this operator is not evaluated; write out the number".into(),
                    }));
                }
                Tree::Token(token @ (Token::Symbol(_) | Token::Number(_))) => {
                    let follows_lattice = matches!(
                        (tokens.last(), operands.last()),
                        (Some(Token::Name(_)), Some(Value::Span(_)))
                    );
                    tokens.extend(
                        (follows_lattice && node.is_operand()).then_some(Token::Symbol('*')),
                    );
                    tokens.push(token.clone());
                    rest = after;
                }
                _ => {
                    tokens.push(Token::Name(operands.len().to_string()));
                    operands.push(self.operand(&mut rest)?);
                }
            }
        }
        match operands.pop_if(|_| tokens.len() == 1) {
            Some(only) => Ok(only),
            None => evaluate(&tokens, &self.arithmetic(&operands), self.work)
                .flatten()
                .map_err(on_line(first.line)),
        }
    }

    /// Takes a name or a group from the front, with the calls, methods and indices after it.
    fn operand(&mut self, nodes: &mut &[Node]) -> Result<Value> {
        let mut value = self.head(nodes);
        loop {
            let is_callable = matches!(value, Err(_) | Ok(Value::Algebra(_) | Value::Rationals));
            let is_indexed = !matches!(value, Ok(Value::Element(_) | Value::Span(_)));
            let is_program = self.frame.as_ref().is_some_and(|frame| frame.is_from_program());
            let is_lattice = matches!(value, Ok(Value::Span(Span { kind: Some(_), .. })));
            let (next, rest) = match *nodes {
                [dot, method, rest @ ..] if dot.is(".") && method.name().is_some() => {
                    let arguments = rest.first().and_then(|group| group.inside("("));
                    let rest = &rest[usize::from(arguments.is_some())..];
                    (self.call(method, Some(value), arguments.unwrap_or_default()), rest)
                }
                [tilde, rest @ ..] if tilde.is("~") => {
                    (value.and_then(|x| self.transpose(x)), rest)
                }
                [bang, rest @ ..] if bang.is("!") && !rest.is_empty() => {
                    let signs = rest.iter().take_while(|node| node.is("+-")).count();
                    let (argument, rest) = rest.split_at(rest.len().min(signs + 1));
                    (self.convert(value, argument), rest)
                }
                [group, rest @ ..] if !group.is_spaced => match &group.tree {
                    Tree::Group('(', inside) if is_callable => (self.convert(value, inside), rest),
                    Tree::Group('(', inside)
                        if is_program && is_lattice && split(inside, ",").len() == 1 =>
                    {
                        (self.convert(value, inside), rest)
                    }
                    Tree::Group('[', inside) if is_indexed => {
                        (self.index(value, group, inside), rest)
                    }
                    Tree::Group('[', _) if is_lattice => {
                        (Err(self.fault("the order of a lattice's basis is unknown")), rest)
                    }
                    _ => return value,
                },
                _ => return value,
            };
            (value, *nodes) = (next, rest);
        }
    }

    fn head(&mut self, nodes: &mut &[Node]) -> Result<Value> {
        let (node, rest) = nodes.split_first().expect("an operand has a node");
        *nodes = rest;
        let name = match &node.tree {
            Tree::Group(open, inside) => return self.group(*open, inside),
            Tree::Fault(error) => return Err(error.clone()),
            Tree::Token(_) => node.name().unwrap_or_default(),
        };
        let arguments = rest.first().and_then(|group| group.inside("(<{"));
        let is_variable = self.environment.get(name).is_some() || self.generator(name).is_some();
        let is_function = match constructor(name) {
            Some(_) if name.len() > 2 => {
                !is_variable || rest.first().is_some_and(|group| !group.is_spaced)
            }
            // `ZZ(7)` is a number, where `ZZ(7i)` is a lattice.
            Some(_) => {
                !is_variable
                    && name.len() == 2
                    && arguments
                        .is_some_and(|x| self.formula(x).is_ok_and(|x| x.number().is_some()))
            }
            None => !self.knows(name) && self.look_up(name).is_none() && name.len() > 2,
        };
        match arguments.filter(|_| is_function) {
            Some(arguments) => {
                *nodes = &rest[1..];
                self.call(node, None, arguments)
            }
            None => self.name(name, node),
        }
    }

    pub(super) fn group(&mut self, open: char, inside: &[Node]) -> Result<Value> {
        // Magma names a sequence's universe before a bar.
        let inside = inside.rsplit(|node| node.is("|")).next().unwrap_or(inside);
        if let Some(at) = inside.iter().position(|node| node.is_word(&["for"])) {
            return self.comprehension(&inside[..at], &inside[at + 1..]);
        } else if let [formula, binding] = split(inside, ":")[..] {
            return self.comprehension(formula, binding);
        } else if let Some(rows) = rows(inside) {
            return Ok(Value::from_rows(rows));
        }
        let lines = split(inside, ";");
        if lines.len() > 1 {
            let rows =
                lines.into_iter().map(|row| self.list(&split(row, ","))).collect::<Result<_>>();
            return rows.map(Value::Matrix);
        } else if inside.len() > 2
            && inside.iter().all(|row| row.inside("[(").is_some_and(|x| rows(x).is_some()))
        {
            return self.stacked_rows(inside);
        }
        match split(inside, ",")[..] {
            [only] if open == '(' && only.len() == inside.len() => self.formula(only),
            ref parts => self.list(parts),
        }
    }

    fn stacked_rows(&self, groups: &[Node]) -> Result<Value> {
        let rows: Vec<_> = groups.iter().filter_map(|row| rows(row.group()?)).flatten().collect();
        if rows.iter().any(|row| row.len() != rows.len()) {
            return Err(self.fault("these rows are not those of one square matrix"));
        }
        Ok(Value::from_rows(rows))
    }

    /// `[formula for x in list]`, which is Magma's `[formula : x in list]`.
    fn comprehension(&mut self, formula: &[Node], binding: &[Node]) -> Result<Value> {
        let (name, list) = match binding {
            [name, word, list @ ..] if word.is_word(&["in"]) => (name.name(), list),
            _ => (None, binding),
        };
        let Some(name) = name else { return Err(self.fault("this loop is not evaluated")) };
        let items = match self.formula(list)? {
            Value::List(items) | Value::Matrix(items) => items,
            other => other
                .generators()
                .map_err(on_line(self.line))?
                .into_iter()
                .map(Value::Element)
                .collect(),
        };
        let evaluate = |item| {
            self.locals.push((name.into(), item));
            let value = self.formula(formula);
            self.locals.pop();
            value
        };
        Value::list(items.into_iter().map(evaluate).collect::<Result<_>>()?)
            .map_err(on_line(self.line))
    }

    /// `B(x)`, `B([0, 1, 0, 0])` or `B!x`.
    fn convert(&mut self, owner: Result<Value>, argument: &[Node]) -> Result<Value> {
        let value = self.group('(', argument);
        match (owner, value?) {
            (Ok(Value::Algebra(_)), value) => {
                value.element().map(Value::Element).map_err(on_line(self.line))
            }
            (Ok(Value::Span(_) | Value::Rationals), element @ Value::Element(_)) => Ok(element),
            (Ok(_), _) => {
                Err(self.fault("coordinates are read only in the algebra's basis 1, i, j, k"))
            }
            (Err(error), _) => Err(error),
        }
    }

    fn index(&mut self, owner: Result<Value>, group: &Node, inside: &[Node]) -> Result<Value> {
        let first = match self.frame.as_ref().map(|frame| frame.source) {
            _ if self.is_magma_or_julia => Some(1),
            Some(Source::Sage) => Some(0),
            Some(Source::OtherSystem) => Some(1),
            _ => None,
        };
        let items = match owner? {
            Value::Rationals => return self.group('[', inside),
            Value::Algebra(_) => (0..4).map(unit).map(Value::Element).collect(),
            other => other.items().unwrap_or_default().to_vec(),
        };
        let place = self.formula(inside)?.integer().and_then(rug::Integer::to_usize);
        let item = place.zip(first).and_then(|(place, first)| items.get(place.checked_sub(first)?));
        item.cloned().ok_or_else(|| group.fault("this index is not understood"))
    }

    /// A vector stays as it is.
    pub(super) fn transpose(&self, value: Value) -> Result<Value> {
        match value.rows() {
            _ if value.numbers().is_some() => Ok(value),
            Some(rows) => Ok(Value::from_rows(transposed(&rows))),
            None => Err(self.fault("only a matrix of numbers can be transposed")),
        }
    }
}
