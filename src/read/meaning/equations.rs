//! Equations: a program's assignments, and the definitions and relations of typed text.

use super::algebras::{add_square, note_variable, restate, state, stated_pair};
use super::code::names_function;
use super::sentence::Block;
use super::setting::Setting;
use crate::error::Error;
use crate::params::MAX_FACTS;
use crate::read::dialect::Function;
use crate::read::formula::{Content, Outcomes, Value};
use crate::read::syntax::{Node, all_nodes, lone_name, names, split};

/// A formula that has been evaluated, and may be a list.
pub struct Evaluated {
    pub nodes: Vec<Node>,
    pub outcomes: Outcomes,
    /// The one that it is assigned to.
    pub variable: Option<String>,
    /// Whether it has that variable's old value, so that it cannot be evaluated again.
    pub is_recursive: bool,
}

impl Evaluated {
    pub fn new(setting: &mut Setting, nodes: &[Node], variable: Option<&str>) -> Self {
        let is_recursive = variable.is_some_and(|name| {
            setting.scope.get(name).is_some() && names(nodes).any(|x| x == name)
        });
        Self {
            nodes: nodes.to_vec(),
            outcomes: setting.run(nodes, variable),
            variable: variable.map(Into::into),
            is_recursive,
        }
    }

    pub fn value(&self) -> &Value {
        &self.outcomes.first().value
    }
}

/// The names of `x, y, z`, `(x, y, z)` or `[x, y, z]`.
fn targets(side: &[Node]) -> Option<Vec<&Node>> {
    let list = if let [group] = side { group.group()? } else { side };
    split(list, ",").into_iter().map(|part| lone_name(part).map(|_| &part[0])).collect()
}

/// The x of `x^2`, which LaTeX may write `x^(2)`.
fn squared(side: &[Node]) -> Option<&str> {
    let [base, power, exponent] = side else { return None };
    let exponent = if let Some([inside]) = exponent.inside("(") { inside } else { exponent };
    base.name().filter(|_| {
        (power.is("^") || power.is_spelled(&["**"])) && exponent.number().is_some_and(|n| *n == 2)
    })
}

/// Carries out an equation of two or more sides. A pair on the right is an algebra if that `is_announced`.
pub fn equation(setting: &mut Setting, sides: &[&[Node]], is_announced: bool) -> Option<Evaluated> {
    let (left, right) = (sides[0], sides[sides.len() - 1]);
    if let [owner, group] | [owner, _, group] = left
        && let (Some(_), Some(generators)) =
            (owner.name(), group.inside("<").and(targets(std::slice::from_ref(group))))
    {
        return name_generators(setting, owner, &generators, right);
    } else if right.is_empty() {
        let reason = format!("the value of {} is not understood", left[0]);
        forget(setting, &left[0], left[0].fault(reason));
        return None;
    } else if let Some(variables) = targets(left).filter(|variables| variables.len() > 1) {
        let evaluated = Evaluated::new(setting, right, None);
        unpack(setting, &variables, &evaluated);
        return Some(evaluated).filter(|evaluated| !evaluated.outcomes.first().lattices.is_empty());
    }
    let sides = take_squares(setting, sides);
    // Outside a program, "p = 3 mod 4" is a congruence.
    let has_mod = all_nodes(right).any(|x| x.is_word(&["mod"]));
    let is_congruence = has_mod && !setting.sentence.voice.is_code();
    (sides.len() > 1 && !is_congruence).then(|| define(setting, &sides, is_announced))?
}

fn assign(setting: &mut Setting, variable: &Node, outcomes: &Outcomes, formula: Option<&[Node]>) {
    let Some(name) = variable.name() else { return };
    setting.set(name, outcomes, formula, variable.line);
    if outcomes.first().value.error().is_none() && outcomes.first().value.items().is_none() {
        setting.note_fact(variable.line);
    }
    if formula.is_some() && setting.is_generator(name) && name.contains(char::is_lowercase) {
        setting.scope.frame_time = setting.scope.time;
    }
    if setting.sentence.block != Block::Function {
        note_variable(setting, variable);
        restate(setting);
    }
}

/// The variable keeps its algebra and its side, but has no value any more.
pub fn forget(setting: &mut Setting, variable: &Node, reason: Error) {
    let old = variable.name().and_then(|name| setting.scope.get(name));
    let value = old.map_or(Value::unknown(reason.clone()), |old| old.likely().with(reason));
    assign(setting, variable, &value.into(), None);
}

/// Takes the sides such as `i^2` for facts about the algebra, and returns the others.
fn take_squares<'a>(setting: &mut Setting, sides: &[&'a [Node]]) -> Vec<&'a [Node]> {
    let is_free =
        |name| setting.scope.get(name).is_none_or(|variable| variable.likely().error().is_some());
    let is_square = |side: &&'a [Node]| {
        squared(side).is_some_and(|name| setting.is_generator(name) || is_free(name))
    };
    let (squares, rest): (Vec<_>, Vec<_>) = sides.iter().copied().partition(is_square);
    let Some(value) = rest.last() else { return rest };
    // The y of `y^2 = x^3 + x` is no generator.
    let is_constant = value[0].is("-")
        || matches!(value, [node] if node.number().is_some() || node.name().is_some());
    for square in squares.into_iter().filter(|square| is_constant || square[0].is_word(&["i", "j"]))
    {
        add_square(setting, square[0].name().unwrap_or_default(), value);
    }
    rest
}

/// Sage's `B.<i, j, k> = …` and Magma's `B<i, j, k> := …`.
fn name_generators(
    setting: &mut Setting,
    owner: &Node,
    generators: &[&Node],
    nodes: &[Node],
) -> Option<Evaluated> {
    let names: Vec<_> =
        generators.iter().filter_map(|node| node.name()).map(String::from).collect();
    let names = matches!(&names[..], [i, j, k] if i != j && j != k && i != k).then_some(names);
    setting.facts.names.clone_from(&names);
    if nodes.is_empty() {
        return None; // The algebra follows in words.
    }
    let pair = stated_pair(setting, nodes, Some("B"), false).map(|pair| state(setting, pair));
    let mut evaluated = Evaluated::new(setting, nodes, owner.name());
    setting.facts.names = None;
    let is_algebra = pair.is_some() || evaluated.value().content == Content::Algebra;
    let frame = evaluated.value().frame.as_ref().or(setting.frame()).filter(|_| is_algebra);
    let named = frame.zip(names).map(|(frame, names)| frame.settled().named(names));
    if let Some(named) = &named {
        evaluated.outcomes =
            evaluated.outcomes.map(|value| Value { frame: Some(named.clone()), ..value.clone() });
        if setting.frame().is_some_and(|current| current.algebra == named.algebra) {
            setting.scope.frame = Some(named.clone());
        }
    }
    for (place, variable) in generators.iter().enumerate() {
        let content =
            match named {
                Some(_) => Content::axis(place + 1),
                None => Content::Unknown(owner.fault(format!(
                    "the generators of {owner} are not those of a quaternion algebra"
                ))),
            };
        assign(setting, variable, &Value { frame: named.clone(), ..content.into() }.into(), None);
    }
    assign(setting, owner, &evaluated.outcomes, None);
    Some(evaluated)
}

/// `i, j, k = B.gens()`.
fn unpack(setting: &mut Setting, variables: &[&Node], evaluated: &Evaluated) {
    let count = variables.len();
    for (place, variable) in variables.iter().enumerate() {
        let entry = |value: &Value| match value.items() {
            Some(items) if items.len() == count => items[place].clone().or_in(&value.frame),
            _ if value.error().is_some() => value.clone(),
            _ => value.with(variable.fault(format!("expected {count} values"))),
        };
        assign(setting, variable, &evaluated.outcomes.map(entry), None);
    }
}

/// Carries out Sage's `B.inject_variables()`, if the formula is that.
pub fn inject(setting: &mut Setting, formula: &Evaluated) {
    if let Some(frame) = &formula.value().frame
        && names_function(&formula.nodes, |function| function == Function::Inject)
    {
        let name = |place| frame.names.get(place).map_or(["i", "j", "k"][place], String::as_str);
        let variables = [0, 1, 2].map(|place| formula.nodes[0].renamed(name(place)));
        unpack(setting, &variables.each_ref(), formula);
    }
}

/// Whether it is a name such as `ij`.
fn is_product_of_generators(setting: &Setting, name: &str) -> bool {
    name.chars().nth(1).is_some() && name.chars().all(|c| setting.is_generator(&c.to_string()))
}

fn define(setting: &mut Setting, sides: &[&[Node]], is_announced: bool) -> Option<Evaluated> {
    let is_code = setting.sentence.voice.is_code();
    let is_name = |side: &&[Node]| {
        lone_name(side).is_some_and(|name| is_code || !is_product_of_generators(setting, name))
    };
    let (last, others) = sides.split_last()?;
    let (mut variables, mut values): (Vec<&[Node]>, Vec<_>) =
        others.iter().copied().partition(is_name);
    // In `ij = -ji = k` and `2^7 - 1 = p`, the name comes last.
    let is_new = |name: &str| name.eq_ignore_ascii_case("k") || !setting.names().knows(name);
    let is_defined = !values.is_empty() && is_name(last) && lone_name(last).is_some_and(is_new);
    if is_defined {
        variables.push(last)
    } else {
        values.push(last)
    }
    let nodes = values[values.len() - 1];
    let label = variables.first().and_then(|side| lone_name(side));
    if let Some(pair) = stated_pair(setting, nodes, label.or(Some("B")), is_announced) {
        state(setting, pair);
        return None;
    }

    let is_generator = |name| setting.is_generator(name) || is_product_of_generators(setting, name);
    let is_relation = values.len() > 1
        && values[0].iter().all(|x| x.group().is_none() && x.name().is_none_or(is_generator));
    if is_relation && !is_code && setting.facts.relations.len() < MAX_FACTS {
        setting.facts.relations.push([values[0].to_vec(), nodes.to_vec()]);
        setting.note_fact(nodes[0].line);
    }
    let evaluated = Evaluated::new(setting, nodes, label);
    let may_change = !is_code && !evaluated.is_recursive && !evaluated.value().is_numeric();
    for variable in variables {
        assign(setting, &variable[0], &evaluated.outcomes, may_change.then_some(nodes));
    }
    let is_element = matches!(evaluated.value().content, Content::Element(_));
    label
        .filter(|_| is_element && !is_code)
        .and_then(|name| family(setting, name, &nodes[0]))
        .or(Some(evaluated))
}

/// Four elements that are defined one by one, as `b1` to `b4`, may be a basis.
fn family(setting: &mut Setting, last: &str, place: &Node) -> Option<Evaluated> {
    let family = last.trim_end_matches(['3', '4']);
    let Ok(end @ 3..=4) = last[family.len()..].parse::<u8>() else { return None };
    let list =
        (end - 3..=end).flat_map(|n| [place.renamed(&format!("{family}{n}")), place.symbol(',')]);
    let evaluated =
        Evaluated::new(setting, &[place.around(&list.collect::<Vec<_>>())], Some(family));
    Some(evaluated).filter(|evaluated| evaluated.value().error().is_none())
}
