//! What each known function does.

use std::rc::Rc;

use super::algebra::{Frame, Source, charge_for_prime, sage_order};
use super::arithmetic::as_span;
use super::constructors::{Constructor, constructor};
use super::evaluate::Evaluator;
use super::value::{Span, Value, unit};
use crate::error::{Result, brief, refuse};
use crate::quaternion::lattice::Lattice;
use crate::quaternion::{Algebra, Ideal};
use crate::read::claim::Kind;
use crate::read::expression::charge;
use crate::read::syntax::{Node, all_nodes, folded, split};
use crate::read::{Side, on_line};

/// `next_prime` is carried out up to this size, and counts as this much work for each bit.
const MAX_NEXT_PRIME_BITS: u32 = 1024;
const NEXT_PRIME_WORK_PER_BIT: u64 = 1 << 12;

struct Arguments<'a> {
    function: &'a Node,
    /// A method's object comes first.
    values: Vec<Result<Value>>,
    is_method: bool,
    /// Whether the first one is what the others lie in, as in `O.left_ideal(…)` or `lideal<O | …>`.
    has_owner: bool,
    /// From `left_order=O` or `:right`, with the order if it is given.
    side: Option<(Side, Option<Result<Value>>)>,
    /// From `names='u,v,w'`.
    names: Vec<String>,
}

impl Evaluator<'_> {
    pub(super) fn call(
        &mut self,
        function: &Node,
        object: Option<Result<Value>>,
        nodes: &[Node],
    ) -> Result<Value> {
        let name = function.name().unwrap_or_default();
        let arguments = self.arguments(function, object, nodes);
        match constructor(name) {
            Some(kind @ (Constructor::Algebra | Constructor::BrandtModule)) => {
                self.algebra(kind, arguments)
            }
            Some(kind @ (Constructor::Order | Constructor::Ideal(_) | Constructor::Span)) => {
                let span = self.lattice(kind, &arguments);
                // Curves have an `order` and number fields an `ideal`, which are none of our business.
                let is_ours = folded(name).len() > "order".len() && name != "fractional_ideal";
                let has_generator =
                    all_nodes(nodes).filter_map(Node::name).any(|x| self.generator(x).is_some());
                if span.is_ok() || (!nodes.is_empty() && (is_ours || has_generator)) {
                    self.lattices.push(span.clone());
                }
                span.map(Value::Span)
            }
            Some(Constructor::Matrix) => self.matrix(arguments.values),
            Some(Constructor::Identity) => {
                arguments.values.into_iter().last().unwrap_or(Ok(Value::List(Vec::new())))
            }
            Some(kind) => {
                let is_sage = arguments.is_method && arguments.side.is_none();
                let values = arguments.values.into_iter().collect::<Result<Vec<_>>>()?;
                let value =
                    self.operation(kind, &values, is_sage).map_err(on_line(function.line))?;
                value.ok_or_else(|| not_evaluated(function))
            }
            None => Err(not_evaluated(function)),
        }
    }

    fn arguments<'a>(
        &mut self,
        function: &'a Node,
        object: Option<Result<Value>>,
        nodes: &[Node],
    ) -> Arguments<'a> {
        let is_method = object.is_some();
        let parts = split(nodes, ",;|");
        let has_owner = is_method || nodes.iter().any(|node| node.is("|"));
        let has_owner = has_owner
            || matches!(parts[..], [[owner], _, ..] if owner.name().is_some() && parts.len() < 4);
        let values = object.into_iter().collect();
        let mut arguments =
            Arguments { function, values, is_method, has_owner, side: None, names: Vec::new() };
        let mut is_naming = false;
        for part in parts {
            let side = |node: &Node| node.name().and_then(Side::starting);
            match part {
                [key, sign, ..] if sign.is("=") => is_naming = key.is_word(&["names"]),
                [first, ..]
                    if constructor(function.name().unwrap_or_default())
                        == Some(Constructor::Algebra) =>
                {
                    is_naming |= !first.is_operand() && !first.is("+-");
                }
                _ => {}
            }
            match part {
                _ if is_naming => {
                    let names =
                        all_nodes(part).filter(|x| !x.is_word(&["names"])).filter_map(Node::name);
                    arguments.names.extend(names.map(|name| name.trim_end_matches('\'').into()));
                }
                [.., colon, word] if colon.is(":") && side(word).is_some() => {
                    arguments.side = side(word).zip(Some(None))
                }
                [key, sign, order @ ..] if sign.is("=") => {
                    let order = side(key).map(|side| (side, Some(self.formula(order))));
                    arguments.side = arguments.side.take().or(order);
                }
                _ if part.iter().any(|node| node.is_word(&["for"])) => {
                    arguments.values.push(self.group('[', part))
                }
                _ => arguments.values.push(self.formula(part)),
            }
        }
        arguments
    }

    fn algebra(&mut self, kind: Constructor, arguments: Arguments) -> Result<Value> {
        let Arguments { function, mut values, is_method, names, .. } = arguments;
        let is_lookup = match &values[..] {
            [Ok(only)] => is_method || only.number().is_none(),
            [Err(_)] => is_method || function.is_word(&["algebra"]),
            _ => false,
        };
        if is_lookup {
            // `O.quaternion_algebra()` is no new algebra.
            let frame = self.frame.clone().ok_or_else(|| not_evaluated(function))?;
            self.algebras.push(frame.clone());
            return Ok(Value::Algebra(frame));
        }
        let is_sage = function.is_word(&["QuaternionAlgebra", "BrandtModule"])
            && !is_method
            && !self.is_magma_or_julia;
        if is_method || function.is_word(&["alginit"]) {
            values.drain(..values.len().min(1)); // The package's name, or GP's field.
        }
        if kind == Constructor::BrandtModule {
            values.truncate(1); // The rest is the level.
        }
        let mut source = if is_sage { Source::Sage } else { Source::OtherSystem };
        let algebra = values.into_iter().collect::<Result<Vec<_>>>().and_then(|values| {
            let values = values.iter().filter(|value| !matches!(value, Value::Rationals));
            let numbers =
                values.map(|value| value.numbers().or(value.number().map(|x| vec![x.clone()])));
            match numbers.collect::<Option<Vec<_>>>().map(|numbers| numbers.concat()).as_deref() {
                Some([p]) => {
                    source = if is_sage { source } else { Source::Prime };
                    Frame::algebra_of_prime(p, self.work)
                }
                Some([a, b]) => Algebra::new(a, b),
                _ => {
                    return Err(
                        function.fault("give the algebra over Q, by a pair (a, b) or by its prime")
                    );
                }
            }
            .map_err(on_line(function.line))
        });
        let names = if names.len() == 3 { names } else { Vec::new() };
        let frame: Rc<Frame> = Frame::new(algebra, source, function.line).named(names);
        self.frame = Some(frame.clone());
        self.algebras.push(frame.clone());
        Ok(Value::Algebra(frame))
    }

    fn lattice(&mut self, kind: Constructor, arguments: &Arguments) -> Result<Span> {
        let at_call = on_line(arguments.function.line);
        let (mut values, mut order) = (&arguments.values[..], None);
        // The algebra and the order come before the generators.
        while let [first, rest @ ..] = values
            && !rest.is_empty()
        {
            let is_owner = arguments.has_owner && values.len() == arguments.values.len();
            match first {
                Ok(Value::Algebra(_) | Value::Rationals | Value::Span(Span { kind: None, .. })) => {
                }
                Ok(Value::Element(_)) if is_owner && arguments.is_method => {}
                Ok(Value::Span(_)) => order = Some(first),
                Ok(Value::List(_)) | Err(_) if is_owner => order = Some(first),
                _ => break,
            }
            values = rest;
        }
        let generators = match values.iter().cloned().collect::<Result<Vec<_>>>()?[..] {
            [Value::Element(_)] | [] if kind == Constructor::Order => {
                return Err(not_evaluated(arguments.function));
            }
            [ref only] => only.clone(),
            ref several => Value::List(several.to_vec()),
        };
        let written = |generators, kind| Span { generators, kind, is_written: true };
        let generators = generators.generators().map_err(&at_call)?;
        let side = match kind {
            Constructor::Ideal(side) => side.or(arguments.side.as_ref().map(|named| named.0)),
            _ => {
                return Ok(written(
                    generators,
                    (kind == Constructor::Order).then_some(Kind::Order),
                ));
            }
        };
        let order = order.or(arguments.side.as_ref().and_then(|named| named.1.as_ref()));
        let spans_rank_4 = Lattice::span(&generators).is_ok();
        let elements = Value::Span(written(generators, Some(Kind::Ideal(side))));
        let ideal = match (order, side) {
            (Some(Ok(order)), Some(Side::Left)) => self.arithmetic(&[]).product(order, &elements),
            (Some(Ok(order)), Some(Side::Right)) => self.arithmetic(&[]).product(&elements, order),
            (Some(Err(error)), _) if !spans_rank_4 => return Err(error.clone()),
            (Some(_), None) if !spans_rank_4 => {
                return Err(arguments
                    .function
                    .fault("say whether this is a left or a right ideal"));
            }
            _ => Ok(elements),
        };
        Ok(written(ideal.and_then(|x| x.generators()).map_err(at_call)?, Some(Kind::Ideal(side))))
    }

    /// From its rows, or from its entries after its size.
    fn matrix(&self, mut values: Vec<Result<Value>>) -> Result<Value> {
        let entries = values.pop().ok_or_else(|| self.fault("the matrix is empty"))??;
        let width = values
            .iter()
            .flatten()
            .filter_map(Value::integer)
            .next_back()
            .and_then(rug::Integer::to_usize);
        match (entries.rows(), entries.numbers().zip(width)) {
            (_, Some((entries, width @ 1..))) => {
                Ok(Value::from_rows(entries.chunks(width).map(<[_]>::to_vec).collect()))
            }
            (Some(rows), _) => Ok(Value::from_rows(rows)),
            _ => Err(self.fault("only a matrix of numbers is read")),
        }
    }

    /// `None` if the function does not take such arguments.
    fn operation(
        &self,
        kind: Constructor,
        values: &[Value],
        is_sage: bool,
    ) -> Result<Option<Value>> {
        let units = |first| Value::List((first..4).map(unit).map(Value::Element).collect());
        let algebra = self.arithmetic(&[]).algebra;
        let derived =
            |generators: &[_], kind| Value::Span(Span::derived(generators.to_vec(), kind));
        Ok(Some(match (kind, values, algebra) {
            (Constructor::Rationals, [], _) => Value::Rationals,
            (Constructor::One, [Value::Algebra(_) | Value::Span(_)], _) => Value::from_number(1),
            (Constructor::Basis, [Value::Algebra(_)], _) => units(0),
            (Constructor::Generators, [Value::Algebra(_), ..], _) if is_sage => units(1),
            (Constructor::Generator, [Value::Algebra(_), n], _) if is_sage => {
                let Some(n @ 0..3) = n.integer().and_then(rug::Integer::to_usize) else {
                    return Ok(None);
                };
                Value::Element(unit(n + 1))
            }
            (Constructor::Basis | Constructor::Generators, [lattice @ Value::Span(_)], _) => {
                lattice.clone()
            }
            (Constructor::Basis, [list @ Value::List(_)], _) => list.clone(),
            (Constructor::Transpose, [matrix], _) if matrix.rows().is_some() => {
                self.transpose(matrix.clone())?
            }
            (Constructor::Conjugate, [Value::Element(x)], _) => Value::Element(x.conjugate()),
            (Constructor::Conjugate, [Value::Span(span)], _) => {
                let generators = span.generators.iter().map(|x| x.conjugate()).collect();
                Value::Span(Span {
                    generators,
                    kind: span.kind.map(Kind::conjugate),
                    is_written: false,
                })
            }
            (Constructor::Scale, [ideal @ Value::Span(_), factor], _) if is_sage => {
                self.arithmetic(&[]).product(ideal, factor)?
            }
            (Constructor::UnitIdeal, [Value::Span(order)], _) => {
                derived(&order.generators, Kind::Ideal(None))
            }
            (Constructor::Intersection, [Value::Span(x), Value::Span(y)], _) => {
                let meet =
                    Lattice::span(&x.generators)?.intersection(&Lattice::span(&y.generators)?);
                Value::Span(Span {
                    generators: meet.basis().into(),
                    kind: x.kind,
                    is_written: false,
                })
            }
            (Constructor::Norm, [Value::Element(x)], Some(algebra)) => {
                Value::from_number(algebra.norm(x))
            }
            (Constructor::NextPrime, [n], _) => match n.integer() {
                Some(n) if n.significant_bits() <= MAX_NEXT_PRIME_BITS => {
                    charge(self.work, u64::from(n.significant_bits()) * NEXT_PRIME_WORK_PER_BIT)?;
                    Value::from_number(n.clone().next_prime())
                }
                _ => return Ok(None),
            },
            (Constructor::OrderOf(side), [ideal], Some(algebra)) if !ideal.is_numeric() => {
                charge_for_prime(self.work, algebra.b().numer())?;
                let ideal = Ideal::from_basis(algebra, &as_span(ideal)?.generators, None)?;
                derived(&side.other().order_of(&ideal).basis(), Kind::Order)
            }
            (Constructor::MaximalOrder, [Value::Algebra(_)], Some(algebra)) => {
                charge_for_prime(self.work, algebra.b().numer())?;
                let Some(basis) = sage_order(algebra).filter(|_| is_sage) else {
                    refuse!(
                        Parse,
                        "the maximal order that the system chooses is unknown; print its basis"
                    )
                };
                derived(&basis, Kind::Order)
            }
            _ => return Ok(None),
        }))
    }
}

fn not_evaluated(function: &Node) -> crate::error::Error {
    let name = brief(function.name().unwrap_or_default());
    function.fault(format!("the call of \"{name}\" is not evaluated; print its result"))
}
