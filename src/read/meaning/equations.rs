//! Equations: a program's assignments, and the definitions and relations of typed text.

use super::Interpreter;
use crate::error::{ErrorKind, Result};
use crate::params::MAX_FACTS;
use crate::read::program::{Origin, Outcome, Value};
use crate::read::syntax::{Node, all_nodes, split};

/// An equation of typed text, which may use a name before its definition.
pub struct Waiting {
    sides: Vec<Vec<Node>>,
    /// One that defines an element is evaluated again if the algebra follows it.
    is_resolved: bool,
}

fn lone_name(side: &[Node]) -> Option<&str> {
    if let [node] = side { node.name() } else { None }
}

pub fn mentions(nodes: &[Node], name: &str) -> bool {
    all_nodes(nodes).any(|node| node.name() == Some(name))
}

/// The names of `x, y, z`, `(x, y, z)` or `[x, y, z]`.
fn names_of(side: &[Node]) -> Option<Vec<&str>> {
    let list = if let [group] = side { group.group()? } else { side };
    split(list, ",").into_iter().map(lone_name).collect()
}

/// The variable and the generators of Sage's `B.<i, j, k>` and Magma's `B<i, j, k>`.
fn generator_names(side: &[Node]) -> Option<(&str, Vec<&str>)> {
    let ([owner, group] | [owner, _, group]) = side else { return None };
    group.inside("<")?;
    owner.name().zip(names_of(std::slice::from_ref(group)))
}

/// The x of `x^2`, which LaTeX may write `x^(2)`.
fn squared(side: &[Node]) -> Option<&str> {
    let [base, power, exponent] = side else { return None };
    let exponent = if let Some([inside]) = exponent.inside("(") { inside } else { exponent };
    base.name().filter(|_| power.is("^") && exponent.number().is_some_and(|n| *n == 2))
}

impl Interpreter {
    /// Takes `p 419` and `Prime: 419` for `p = 419`.
    pub(super) fn read_prime(&mut self, nodes: &[Node]) -> bool {
        let [word, rest @ ..] = nodes else { return false };
        let value = if rest.first().is_some_and(|colon| colon.is(":")) { &rest[1..] } else { rest };
        let is_number = value.first().is_some_and(|x| x.number().is_some())
            && value.iter().all(|x| x.name().is_none() && !x.is(",="));
        let is_prime = word.is_word(&["p", "prime"]) && is_number;
        if is_prime {
            self.equation(&[&[word.renamed("p")], value]);
        }
        is_prime
    }

    pub(super) fn equation(&mut self, sides: &[&[Node]]) {
        self.close_unless_it_takes_facts();
        self.read_ramified_name(sides[0]);
        let (value, targets) = sides.split_last().expect("an equation has sides");
        if let Some((owner, names)) = generator_names(sides[0]) {
            self.name_generators(owner, &names, value, &sides[0][0]);
        } else if value.is_empty() {
            targets
                .iter()
                .filter_map(|side| lone_name(side))
                .for_each(|name| self.heading.name(name));
            self.forget_assigned_by(
                sides[0],
                &sides[0][0].fault(format!("the value of {} is not understood", sides[0][0])),
            );
        } else if let Some(names) = names_of(sides[0]).filter(|names| names.len() > 1) {
            self.unpack(&names, value);
        } else {
            let rest = self.take_squares(sides);
            // "p = 3 mod 4" is a congruence, unless Magma computes it.
            let is_congruence = !self.sentence.style.is_magma_or_julia
                && all_nodes(value).any(|x| x.is_word(&["mod"]));
            if rest.len() > 1 && !is_congruence {
                self.define(&rest);
            }
        }
    }

    /// Takes the sides such as `i^2` for facts about the algebra, and returns the others.
    fn take_squares<'a>(&mut self, sides: &[&'a [Node]]) -> Vec<&'a [Node]> {
        let evaluator = self.evaluator(None);
        let is_square = |side: &&[Node]| {
            squared(side).is_some_and(|name| {
                evaluator.generator(name).is_some()
                    || self.environment.get(name).is_none_or(|x| x.value.is_err())
            })
        };
        let (squares, rest): (Vec<&[Node]>, Vec<_>) =
            sides.iter().partition(|side| is_square(side));
        let Some(value) = rest.last() else { return rest };
        // The y of `y^2 = x^3 + x` is no generator.
        let is_number = value[0].is("-") || matches!(value, [node] if node.number().is_some());
        let is_generator = |name: &&str| {
            is_number
                || name.eq_ignore_ascii_case("i")
                || name.eq_ignore_ascii_case("j")
                || lone_name(value).is_some()
        };
        for name in squares.into_iter().filter_map(squared).filter(is_generator) {
            self.add_square(name, value);
        }
        rest
    }

    fn name_generators(&mut self, owner: &str, names: &[&str], value: &[Node], place: &Node) {
        let is_distinct = matches!(names, [i, j, k] if i != j && j != k && i != k);
        self.facts.names = is_distinct.then(|| names.iter().map(|&name| name.into()).collect());
        if value.is_empty() {
            return; // The algebra follows in words.
        }
        let is_pair = self.read_pair(value, Some("B"));
        let (outcome, origin) = self.evaluate(value);
        let unknown = || {
            place.fault(format!("the generators of {place} are not those of a quaternion algebra"))
        };
        let frame = match &outcome.value {
            Ok(Value::Algebra(frame)) if is_distinct => {
                Some(frame.named(self.facts.names.clone().unwrap_or_default()))
            }
            _ => self.environment.frame.clone().filter(|_| is_pair && is_distinct),
        };
        self.facts.names = None;
        for (place, name) in names.iter().enumerate() {
            let generator = frame.as_ref().map(|_| Value::generator(place)).ok_or_else(unknown);
            self.assign(name, generator, &origin, frame.clone(), value[0].line);
        }
        self.assign(
            owner,
            outcome.value.clone(),
            &origin,
            frame.or(outcome.frame.clone()),
            value[0].line,
        );
        self.offer_assigned(value, outcome, origin, Some(owner));
    }

    /// `i, j, k = B.gens()`.
    fn unpack(&mut self, names: &[&str], nodes: &[Node]) {
        let (outcome, origin) = self.evaluate(nodes);
        let items = outcome.value.clone().and_then(|value| match value.items() {
            Some(items) if items.len() == names.len() => Ok(items.to_vec()),
            _ => Err(nodes[0].fault(format!("expected {} values", names.len()))),
        });
        for (place, name) in names.iter().enumerate() {
            let item = items.as_ref().map(|items| items[place].clone()).map_err(Clone::clone);
            self.assign(name, item, &origin, outcome.frame.clone(), nodes[0].line);
        }
        self.restate();
        if !outcome.lattices.is_empty() {
            self.offer_assigned(nodes, outcome, origin, None);
        }
    }

    /// The names that an equation defines, and the sides that give its value.
    fn parts<'a>(&self, sides: &[&'a [Node]]) -> (Vec<&'a str>, Vec<&'a [Node]>) {
        let evaluator = self.evaluator(None);
        let is_product = |name: &str| {
            let letters: Vec<_> =
                name.chars().map(|c| evaluator.generator(&c.to_string())).collect();
            letters.len() > 1 && letters.iter().all(Option::is_some) && !self.sentence.is_program
        };
        let definable = |side: &'a [Node]| lone_name(side).filter(|name| !is_product(name));
        let (last, others) = sides.split_last().expect("an equation has sides");
        let mut names: Vec<_> = others.iter().filter_map(|side| definable(side)).collect();
        let mut values: Vec<_> =
            others.iter().copied().filter(|side| definable(side).is_none()).collect();
        // In `ij = -ji = k` and `2^7 - 1 = p`, the name comes last.
        let is_new = |name: &&str| name.eq_ignore_ascii_case("k") || !evaluator.knows(name);
        match definable(last).filter(|name| !values.is_empty() && is_new(name)) {
            Some(name) => names.push(name),
            None => values.push(last),
        }
        (names, values)
    }

    fn define(&mut self, sides: &[&[Node]]) {
        let (names, values) = self.parts(sides);
        let (nodes, label) = (values[values.len() - 1], names.first().copied());
        self.read_ramified_name(nodes);
        if self.read_pair(nodes, label.or(Some("B"))) {
            return;
        }
        let (outcome, origin) = self.evaluate(nodes);
        let is_recursive = names.iter().any(|name| mentions(nodes, name));
        for name in &names {
            // A new value must not reach the equations that used the old one.
            if self.environment.get(name).is_some() && self.sentence.is_in_script(&self.environment)
            {
                self.facts
                    .waiting
                    .retain(|waiting| !waiting.sides.iter().any(|side| mentions(side, name)));
            }
            self.facts.waiting.retain(|waiting| lone_name(&waiting.sides[0]) != Some(name));
            self.assign(name, outcome.value.clone(), &origin, outcome.frame.clone(), nodes[0].line);
        }
        if let (Some(name), Ok(Some(n))) = (label, outcome.value.as_ref().map(Value::integer))
            && name.to_lowercase().starts_with("denom")
            && !self.sentence.is_in_script(&self.environment)
        {
            self.set_denominator(n.clone(), &nodes[0]);
        }
        let is_element = matches!(&outcome.value, Ok(x @ Value::Element(_)) if !x.is_numeric());
        let is_relation = values.len() > 1 && !self.sentence.is_program;
        let may_change = (is_element && !self.sentence.is_in_script(&self.environment))
            || outcome.value.is_err();
        if (is_relation || may_change)
            && !self.sentence.is_program
            && !is_recursive
            && !self.blocks.is_inside()
        {
            let sides = sides.iter().map(|side| side.to_vec()).collect();
            self.facts
                .waiting
                .push_back(Waiting { sides, is_resolved: outcome.value.is_ok() && !is_relation });
            self.facts.waiting.drain(..self.facts.waiting.len().saturating_sub(MAX_FACTS));
        }
        if outcome.value.as_ref().is_ok_and(|value| value.items().is_none()) {
            self.sentence.is_understood = true;
            self.facts.line.get_or_insert(nodes[0].line);
        }
        if is_element && label.is_some_and(|name| name.eq_ignore_ascii_case("k")) {
            self.is_output = false;
            self.report_late_definition(&outcome);
        }
        if matches!(outcome.value, Ok(Value::Element(_))) || is_relation {
            self.resolve_waiting(false);
            self.restate();
        }
        self.offer_assigned(nodes, outcome, origin, label);
        if let Some(name) =
            label.filter(|_| is_element && !self.sentence.is_in_script(&self.environment))
        {
            self.offer_numbered(name, &nodes[0]);
        }
    }

    /// Four elements that are defined one by one, as `b1` to `b4`, may be a basis.
    fn offer_numbered(&mut self, last: &str, place: &Node) {
        let family = last.trim_end_matches(['3', '4']);
        let Ok(end @ 3..=4) = last[family.len()..].parse::<u8>() else { return };
        let list = (end - 3..=end)
            .flat_map(|n| [place.renamed(&format!("{family}{n}")), place.symbol(',')]);
        let nodes = [place.around(&list.collect::<Vec<_>>())];
        let (outcome, origin) = self.evaluate(&nodes);
        if outcome.value.is_ok() {
            self.offer_assigned(&nodes, outcome, origin, Some(family));
        }
    }

    /// `k = ji` after an item that was already answered has come too late, unless another item follows.
    fn report_late_definition(&mut self, outcome: &Outcome) {
        let is_standard = matches!((&outcome.value, Value::generator(2)), (Ok(Value::Element(x)), Value::Element(k)) if *x == k);
        if let Some(frame) = outcome
            .frame
            .as_ref()
            .filter(|_| !is_standard && !self.ledger.is_algebra_unused() && self.open.is_none())
        {
            self.expect_item(frame);
        }
    }

    /// Tries again the equations that could not be evaluated.
    pub(super) fn resolve_waiting(&mut self, has_new_algebra: bool) {
        let mut waiting = std::mem::take(&mut self.facts.waiting);
        waiting.iter_mut().for_each(|equation| equation.is_resolved &= !has_new_algebra);
        // Twice, since one may need another that comes after it.
        for _ in 0..2 {
            for equation in waiting.iter_mut().filter(|equation| !equation.is_resolved) {
                equation.is_resolved =
                    self.resolve(&equation.sides.iter().map(Vec::as_slice).collect::<Vec<_>>());
            }
        }
        self.facts.waiting = waiting;
    }

    /// Sets an equation's names, and checks it if it relates the generators, as `ij = -ji` does.
    fn resolve(&mut self, sides: &[&[Node]]) -> bool {
        let (names, sides) = self.parts(sides);
        let values: Vec<_> =
            sides.iter().map(|side| self.evaluator(None).outcome(side).value).collect();
        let Some(value) = values.iter().flatten().next_back() else {
            return values
                .iter()
                .any(|value| value.as_ref().is_err_and(|x| x.kind() == ErrorKind::LimitExceeded));
        };
        for name in names {
            self.assign(
                name,
                Ok(value.clone()),
                &Origin::default(),
                self.environment.frame.clone(),
                sides[0][0].line,
            );
        }
        let evaluator = self.evaluator(None);
        let is_generators = |name: &str| {
            name.chars().all(|c| evaluator.generator(&c.to_string()).is_some())
                || evaluator.generator(name).is_some()
        };
        let is_about_generators =
            sides[0].iter().all(|x| x.group().is_none() && x.name().is_none_or(is_generators));
        if let (Some(Ok(first @ Value::Element(x))), Value::Element(y)) = (values.first(), value)
            && is_about_generators
            && !first.is_numeric()
            && x != y
        {
            self.conflict(&sides[0][0], x, y);
        }
        values.iter().all(Result::is_ok)
    }
}
