//! The ways to state an algebra: by a pair, by two squares, by the letters a and b, or by its prime.

use std::fmt::Display;

use rug::Rational;

use super::facts::{Square, Stated};
use super::sentence::Voice;
use super::setting::{News, Setting};
use crate::error::{Error, brief};
use crate::quaternion::Algebra;
use crate::read::formula::{Content, Source, View, generator};
use crate::read::syntax::{Node, Tree, is_letter_name, names, split, without_remark};
use crate::read::text::AT_INFINITY;

/// Beside those of i, j and k, a text may have the square of one other name.
const MAX_SQUARES: usize = 4;
/// The prime stands within this many words of "ramified".
const MAX_WORDS_TO_PRIME: usize = 4;

pub fn state(setting: &mut Setting, stated: Stated) {
    setting.facts.stated = Some(stated);
    if let Some(frame) = setting.facts.frame(|nodes| setting.number(nodes), &setting.work) {
        setting.declare(frame);
    }
}

/// Evaluates the stated algebra again, after a variable has changed.
pub fn restate(setting: &mut Setting) {
    let frame = setting.facts.frame(|nodes| setting.number(nodes), &setting.work);
    if let Some(new) =
        frame.filter(|new| setting.frame().is_none_or(|old| old.algebra != new.algebra))
    {
        setting.declare(new);
        setting.news = Some(News::Corrected);
    }
}

/// The a and b of `(a, b)`, `H(a, b)`, `(a, b | Q)` or `(a, b / Q)`, and whether Q is named.
fn pair(nodes: &[Node]) -> Option<([&[Node]; 2], bool)> {
    let is_q = |node: &Node| node.is_word(&["q", "qq", "rationals"]);
    let inside = match nodes {
        [group] => group.inside("([<")?,
        [name, group] if name.name().is_some_and(is_letter_name) => group.inside("(")?,
        _ => return None,
    };
    match (inside, &split(inside, ",")[..]) {
        ([_], _) => pair(inside),
        ([.., bar, field], &[a, b]) if bar.is("|/") && is_q(field) => {
            Some(([a, &b[..b.len().saturating_sub(2)]], true))
        }
        (_, &[[field], a, b]) if is_q(field) => Some(([a, b], true)),
        (_, &[a, b]) => Some(([a, b], false)),
        _ => None,
    }
}

/// The algebra (a, b), if the nodes are one. Other things come in negative pairs too, such as discriminants,
/// and then only their primes are noted.
pub fn stated_pair(
    setting: &mut Setting,
    nodes: &[Node],
    label: Option<&str>,
    is_announced: bool,
) -> Option<Stated> {
    let (pair, names_q) = pair(without_remark(nodes))?;
    if names(nodes).any(|name| matches!(name, "i" | "j" | "k")) || pair.iter().any(|x| x.is_empty())
    {
        return None;
    }
    let is_negative = |x: &&[Node]| x[0].is("-");
    let may_be_algebra = match label {
        _ if setting.frame().is_none() => true,
        Some(label) => label.starts_with(['A', 'B', 'H', 'Q', 'b']),
        None => {
            setting.answered().is_none_or(|request| request.value.claim.view == Some(View::Pair))
        }
    };
    if names_q || is_announced || (may_be_algebra && pair.iter().all(is_negative)) {
        return Some(Stated::Pair(pair.map(<[Node]>::to_vec), Source::Equations));
    }
    let numbers: Vec<_> =
        pair.into_iter().filter(is_negative).flat_map(|x| setting.number(x)).collect();
    numbers.iter().for_each(|x| setting.add_rival(&x.numer().as_neg()));
    None
}

/// The p of "ramified at p".
pub fn ramified_prime(words: &[Node]) -> Option<Vec<Node>> {
    let is_prime = |node: &Node| node.number().is_some() || node.is_word(&["p"]);
    let near = &words[..words.len().min(MAX_WORDS_TO_PRIME)];
    let Some(start) = near.iter().position(is_prime) else {
        return ramified_prime(near.iter().find_map(Node::group)?);
    };
    let length = words[start + 1..]
        .iter()
        .take_while(|x| x.number().is_some() || x.is("+-*^") || x.is_spelled(&["**"]))
        .count();
    Some(words[start..=start + length].to_vec())
}

/// The p of `B_{p,∞}`, if that is among the nodes.
pub fn subscript_prime(nodes: &[Node]) -> Option<Vec<Node>> {
    nodes.iter().find_map(|node| {
        let prime = node.name()?.split_once('_')?.1.strip_suffix(AT_INFINITY)?;
        (!prime.is_empty()).then(|| vec![node.renamed(prime)])
    })
}

/// An algebra by its prime alone, unless the current one is that algebra.
pub fn assume(setting: &mut Setting, prime: Vec<Node>) {
    let current = setting.frame().filter(|frame| frame.source != Source::Prime);
    let is_current = match (current.map(|frame| &frame.algebra), setting.number(&prime)) {
        (Some(Ok(algebra)), Ok(p)) => is_ramified(algebra, &p),
        (current, _) => current.is_some(),
    };
    if !is_current {
        state(setting, Stated::Prime(prime));
    }
}

pub fn add_square(setting: &mut Setting, name: &str, value: &[Node]) {
    setting.facts.squares.retain(|square| !square.is_stale || square.name != name);
    if let Some(at) = setting.facts.squares.iter().position(|square| square.name == name) {
        let old = setting.number(&setting.facts.squares[at].value);
        if let (Ok(old), Ok(new)) = (old, setting.number(value))
            && old != new
        {
            // Neither value holds, even if the other square follows.
            let tree = Tree::Fault(conflict(setting, &value[0], new, old));
            setting.facts.squares[at].value = vec![Node { tree, ..value[0] }];
        }
        return;
    } else if setting.facts.squares.len() == MAX_SQUARES {
        return;
    }
    setting.facts.squares.push(Square {
        name: name.into(),
        value: value.to_vec(),
        is_stale: false,
    });
    setting.note_fact(value[0].line);
    if !setting.facts.is_half_stated() {
        return state(setting, Stated::Squares);
    }
    // One square alone ends the algebra that it does not fit.
    let algebra = setting.algebra();
    let square = algebra
        .zip(generator(setting.frame(), name))
        .and_then(|(x, n)| [x.a(), x.b()].get(n).copied());
    match (square.cloned(), setting.number(value)) {
        (Some(_), Err(error)) => setting.lose_algebra(error, value[0].line),
        (Some(old), Ok(new)) if old != new => setting.end_algebra(),
        _ => {}
    }
}

/// Checks the equations such as `ij = -ji`, now that a list needs the algebra.
pub fn check_relations(setting: &mut Setting) {
    let broken = setting.facts.relations.iter().find_map(|sides| {
        let [x, y] = sides
            .each_ref()
            .map(|side| setting.outcomes(side, &setting.context(None)).first().value.clone());
        let is_broken =
            matches!(x.content, Content::Element(_)) && y.is_element() && x.content != y.content;
        is_broken.then(|| Some((sides[0][0].clone(), x.element().ok()?, y.element().ok()?)))?
    });
    if let Some((place, x, y)) = broken {
        conflict(setting, &place, x, y);
    }
}

fn conflict(setting: &mut Setting, place: &Node, x: impl Display, y: impl Display) -> Error {
    let message = format!("this conflicts with the rest: {} is not {}", brief(x), brief(y));
    let error = place.fault(message);
    setting.lose_algebra(error.clone(), place.line);
    error
}

/// Heeds a new value of `p`, `a` or `b`.
pub fn note_variable(setting: &mut Setting, variable: &Node) {
    let name = variable.name().unwrap_or_default();
    if !variable.is_word(&["p", "a", "b"]) {
        return;
    }
    let value = setting.number(std::slice::from_ref(variable)).ok();
    if !variable.is_word(&["p"]) {
        note_letter(setting, variable, value);
    } else if name == "p" || (value.is_some() && setting.scope.get("p").is_none()) {
        note_prime(setting, variable, value);
    }
}

/// Another p ends the algebra, unless the two are stated together. At a prompt it need not be meant for it.
fn note_prime(setting: &mut Setting, variable: &Node, value: Option<Rational>) {
    let is_prompt = setting.sentence.voice == Voice::Prompt;
    let algebra = setting.algebra();
    match value {
        Some(p) if algebra.is_some_and(|algebra| is_ramified(algebra, &p)) => {}
        Some(p) if is_prompt => setting.add_rival(p.numer()),
        _ if is_prompt || !setting.facts.has_algebra => setting.end_algebra(),
        _ => {}
    }
    setting.prime = (!is_prompt).then(|| variable.clone());
    setting.facts.has_prime = true;
}

/// The letters give the algebra where nothing better has.
fn note_letter(setting: &mut Setting, variable: &Node, value: Option<Rational>) {
    let is_set = value.is_some() && setting.sentence.voice != Voice::Prompt;
    setting.facts.letters[usize::from(variable.is_word(&["b"]))] = is_set;
    let has_both = setting.facts.letters == [true; 2];
    let pair = ["a", "b"].map(|letter| {
        let is_number = setting.scope.get(letter).is_some_and(|x| x.likely().number().is_some());
        vec![variable.renamed(&if is_number { letter.into() } else { letter.to_uppercase() })]
    });
    let [a, b] =
        pair.each_ref().map(|letter| setting.number(letter).ok().filter(Rational::is_negative));
    let is_algebra = match setting.frame().map(|frame| frame.source) {
        None | Some(Source::Prime) => has_both,
        Some(Source::Letters) => is_set && value.is_some_and(|n| n.is_negative()),
        Some(Source::Equations) => {
            has_both && !setting.facts.has_algebra && a.is_some() && b.is_some()
        }
        Some(Source::Constructor) => false,
    };
    if is_algebra {
        state(setting, Stated::Pair(pair, Source::Letters));
    } else if let (true, Some(_), Some(b)) = (has_both, a, b) {
        setting.add_rival(&b.numer().as_neg());
    }
}

fn is_ramified(algebra: &Algebra, p: &Rational) -> bool {
    p.is_integer() && *p > 1 && algebra.is_ramified_at(p.numer())
}
