//! The tokens of a line, which may be prose or a program.

use super::node::{Node, Tree, is_letter_name};
use crate::error::{ErrorKind, Result};
use crate::read::on_line;
use crate::read::token::{Token, check_count, take_token};

/// Stands for every operator that the reader does not carry out.
pub const OTHER_OPERATOR: char = '%';
/// Stands for every relation other than `=`.
pub const RELATION: char = '∈';
/// Stands for `+=` and its kin.
pub const UPDATE: char = '±';

const OTHER_SIGNS: [(&str, char); 7] = [
    ("== != <= >= -> => << >> ≠ ≤ ≥ % @ & \\ ∩", OTHER_OPERATOR),
    ("∈ ⊂ ⊆ ≡ → ? \" “ ” ∞", RELATION),
    ("+= -= *= /= ^= //= +:= -:= *:= /:=", UPDATE),
    ("≅ ≃ ≔", '='),
    ("!", '!'),
    ("~", '~'),
    ("'", '\''),
];

/// Takes a sign that formulas do not have.
fn take_other_sign(text: &mut &str, previous: Option<&Node>, is_spaced: bool) -> Option<char> {
    // `a < b` compares, where `O<a, b>` and `= < a, b >` are brackets.
    let compares = is_spaced && previous.is_some_and(Node::is_operand);
    if let Some(rest) = text.strip_prefix("< ").filter(|rest| compares && !closes_angle(rest)) {
        *text = rest;
        return Some(OTHER_OPERATOR);
    } else if text.starts_with(|c: char| c.is_alphanumeric() || "()[],".contains(c)) {
        return None;
    }
    // A sign of arithmetic starts another sign only with a second character.
    if let [b'+' | b'-' | b'*' | b'/' | b'^', next, ..] = text.as_bytes()
        && !b"=:>/".contains(next)
    {
        return None;
    }
    // In `B.<i,j,k>=` the bracket closes, and `=` stands alone.
    let is_sign = |sign: &&str| text.starts_with(sign) && (is_spaced || !sign.starts_with('>'));
    let (sign, symbol) = OTHER_SIGNS
        .iter()
        .find_map(|(signs, symbol)| Some((signs.split(' ').find(is_sign)?, *symbol)))?;
    *text = &text[sign.len()..];
    Some(symbol)
}

fn closes_angle(rest: &str) -> bool {
    rest.split('<').next().is_some_and(|inside| inside.contains([',', '>']))
}

/// The line as nodes that are not yet nested. Only a limit makes it fail.
pub fn scan(mut text: &str, line: u64) -> Result<Vec<Node>> {
    let (mut nodes, mut tokens) = (Vec::<Node>::new(), Vec::new());
    while !text.trim_start().is_empty() {
        check_count(nodes.len())?;
        let is_spaced = nodes.is_empty() || text.starts_with(char::is_whitespace);
        text = text.trim_start();
        let node = |tree| Node { tree, line, is_spaced };
        if let Some(symbol) = take_other_sign(&mut text, nodes.last(), is_spaced) {
            nodes.push(node(Tree::Token(Token::Symbol(symbol))));
            continue;
        }
        match take_token(&mut text, &mut tokens) {
            Err(error) if error.kind() == ErrorKind::LimitExceeded => return Err(error),
            Err(error) => nodes.push(node(Tree::Fault(on_line(line)(error)))),
            Ok(()) => {}
        }
        if let [Token::Name(name)] = &mut tokens[..] {
            if name.starts_with('_') && name.len() > 1 && nodes.last().is_some_and(|x| x.is(")]}>"))
            {
                tokens.clear(); // The ring or field, as in `<1, i, j, k>_Z`.
            } else if is_letter_name(name) && !nodes.last().is_some_and(|last| last.is("'")) {
                let rest = text.trim_start_matches('\'');
                name.push_str(&text[..text.len() - rest.len()]);
                text = rest;
            }
        }
        nodes.extend(tokens.drain(..).map(|token| node(Tree::Token(token))));
    }
    Ok(nodes)
}
