//! What shows that a sentence is a program's, and which variables it may change.

use super::sentence::Voice;
use super::setting::Setting;
use crate::read::dialect::{Function, TYPED, functions_named};
use crate::read::formula::Source;
use crate::read::syntax::{Node, Phrase, Statement, all_nodes, lone_name, names, stem};

/// A script's lines have no prompt, so its assignments look like typed text. They are told by the dialect, until an
/// algebra is typed.
pub fn is_in_program(statement: &Statement, setting: &Setting) -> bool {
    let typed = setting.frame().filter(|x| x.is_explicit() && x.source != Source::Constructor);
    let has_ended = typed.and(statement.detector.dialect).is_some_and(|x| x.has_constructor());
    let is_answer = setting.request.as_ref().is_some_and(|request| request.is_prompted);
    statement.is_prompt || (statement.detector.is_in_program() && !has_ended && !is_answer)
}

pub fn voice(
    nodes: &[Node],
    phrases: &[Phrase],
    statement: &Statement,
    setting: &Setting,
) -> Voice {
    let variable = lone_name(nodes).and_then(|name| setting.scope.get(name));
    let is_instruction = match phrases {
        [Phrase::Equation(sides)] => sides.iter().all(|side| !side.is_empty()),
        _ => variable.is_some_and(|variable| !variable.likely().is_element()),
    };
    match setting.request {
        _ if statement.is_prompt => Voice::Prompt,
        _ if has_call(nodes) || nodes[0].is_word(&["print"]) => Voice::Script,
        _ if is_instruction && is_in_program(statement, setting) => Voice::Script,
        Some(_) => Voice::Printed,
        None => Voice::Typed,
    }
}

/// Whether it calls a program's function or method. Mathematics has short names before brackets too, as in `End(E)`.
fn has_call(nodes: &[Node]) -> bool {
    let is_call = |(at, pair): (usize, &[Node])| {
        let before = at.checked_sub(1).map(|at| &nodes[at]);
        let is_printout = pair[0].is_heading() && before.is_some_and(|word| word.name().is_some());
        let is_method = !pair[0].is_spaced && before.is_some_and(|dot| dot.is("."));
        let is_function = |name: &str| {
            let is_long = stem(name).chars().count() > "End".len();
            let is_known = name.len() > "ZZ".len() && functions_named(name).next().is_some();
            is_method || ((is_long || is_known) && TYPED.function(name).is_none())
        };
        !is_printout
            && !pair[1].is_spaced
            && pair[1].inside("(<").is_some()
            && pair[0].name().is_some_and(is_function)
    };
    nodes.windows(2).enumerate().any(is_call) || nodes.iter().filter_map(Node::group).any(has_call)
}

/// Whether it has a name that some dialect gives to such a function.
pub fn names_function(nodes: &[Node], test: impl Fn(Function) -> bool) -> bool {
    names(nodes).flat_map(functions_named).any(test)
}

/// The names whose values it may change in ways that are not carried out.
pub fn changed_names(nodes: &[Node]) -> Vec<&Node> {
    let is =
        |node: &Node, function| names_function(std::slice::from_ref(node), |own| own == function);
    match nodes {
        [owner, dot, method, _] if dot.is(".") && is(method, Function::Change) => vec![owner],
        [name, arguments] if name.name().is_some() && is(name, Function::Change) => {
            all_nodes(arguments.group().unwrap_or_default())
                .filter(|x| x.name().is_some())
                .take(1)
                .collect()
        }
        [name, arguments] if name.name().is_some() && is(name, Function::Control) => {
            let levels = all_nodes(std::slice::from_ref(arguments)).filter_map(Node::group);
            let parts = levels.flat_map(|level| level.split(|node| node.is(",;")));
            parts
                .filter(|part| is_update(part) || part.get(1).is_some_and(|x| x.is("=")))
                .map(|part| &part[0])
                .collect()
        }
        _ => Vec::from_iter(nodes.first().filter(|_| is_update(nodes))),
    }
}

/// Whether it is of the form `x += 1`, `x++` or `x[2] = 1`.
fn is_update(nodes: &[Node]) -> bool {
    let Some((_, rest)) = nodes.split_first() else { return false };
    let indices =
        rest.iter().take_while(|node| !node.is_spaced && node.inside("[").is_some()).count();
    let rest = &rest[indices..];
    let is_sign = |node: &&Node| {
        node.is_operator() || node.is(">|") || node.is_word(&["cat", "div", "mod", "meet"])
    };
    match rest.split_at(rest.iter().take_while(is_sign).count()) {
        ([], [equals, ..]) => indices > 0 && equals.is("="),
        ([first, second], []) => first.is("+-") && second.is("+-"),
        ([comparison], _) if comparison.is(">") => false,
        (_, rest) => rest.first().is_some_and(|equals| equals.is("=") && !equals.is_spaced),
    }
}
