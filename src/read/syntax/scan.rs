//! The tokens of a line, which may be prose or a program.

use super::node::{Node, Tree, is_letter_name};
use crate::error::{ErrorKind, Result};
use crate::read::dialect::DIALECTS;
use crate::read::item::on_line;
use crate::read::token::{Token, check_count, take_token};

/// The operators of all dialects but `+ - * / ^`, each before any that it starts with.
const OPERATORS: [&str; 22] = [
    "//", "**", "^^", "\\/", "==", "!=", "<=", ">=", "->", "=>", "<<", ">>", "≠", "≤", "≥", "%",
    "@", "&", "\\", "∩", "÷", "#",
];
/// Signs that end a formula, and which a number's text may not have.
const PUNCTUATION: &str = "∈⊂⊆≡→?\"“”∞!~'";

fn take_sign(text: &mut &str, previous: Option<&Node>, is_spaced: bool) -> Option<Tree> {
    let first = text.chars().next().filter(|c| !c.is_alphanumeric())?;
    // `a < b` compares, where `O<a, b>` and `= < a, b >` are brackets.
    let closes = |rest: &str| rest.split('<').next().is_some_and(|x| x.contains([',', '>']));
    let compares = is_spaced
        && previous.is_some_and(Node::is_operand)
        && text.strip_prefix("< ").is_some_and(|rest| !closes(rest));
    // In `B.<i,j,k>=` the bracket closes, and `=` stands alone.
    let shifts = text
        .strip_prefix(">>")
        .is_some_and(|x| x.starts_with(|c: char| c.is_alphanumeric() || c == '('));
    let is_next = |sign: &&str| text.starts_with(sign) && (is_spaced || first != '>' || shifts);
    let (length, tree) = match OPERATORS.into_iter().find(is_next).or(compares.then_some("<")) {
        Some(sign) => (sign.len(), Tree::Operator(sign)),
        None if "≅≃≔".contains(first) => (first.len_utf8(), Tree::Token(Token::Symbol('='))),
        None if PUNCTUATION.contains(first) => {
            (first.len_utf8(), Tree::Token(Token::Symbol(first)))
        }
        None => return None,
    };
    *text = &text[length..];
    Some(tree)
}

fn take_string(text: &mut &str) -> Option<Tree> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (content, rest) = text[1..].split_once(quote)?;
    *text = rest;
    Some(Tree::Text(content.into()))
}

/// How much of the text belongs to the name before it: the primes of `O'`, or the mark of Julia's `push!`.
fn suffix_length(name: &str, text: &str) -> usize {
    let is_function = || DIALECTS.iter().any(|x| x.function(&format!("{name}!")).is_some());
    match is_letter_name(name) {
        true => text.len() - text.trim_start_matches('\'').len(),
        false => usize::from(text.starts_with("!(") && is_function()),
    }
}

/// The line as nodes that are not yet nested. Only a limit makes it fail.
pub fn scan(mut text: &str, line: u64, is_in_program: bool) -> Result<Vec<Node>> {
    let (mut nodes, mut tokens) = (Vec::<Node>::new(), Vec::new());
    // Only a program has strings. The quotation marks of prose may have an order between them.
    let mut has_strings = is_in_program;
    while !text.trim_start().is_empty() {
        check_count(nodes.len())?;
        let is_spaced = nodes.is_empty() || text.starts_with(char::is_whitespace);
        text = text.trim_start();
        let node = |tree| Node { tree, line, is_spaced };
        let last = nodes.last();
        has_strings |= !is_spaced && text.starts_with('(') && last.and_then(Node::name).is_some();
        let may_be_string = has_strings
            && last.is_some_and(|last| last.is("([,=") || last.is_word(&["print", "printf"]));
        let string = if may_be_string { take_string(&mut text) } else { None };
        if let Some(tree) = string.or_else(|| take_sign(&mut text, last, is_spaced)) {
            nodes.push(node(tree));
            continue;
        }
        let follows_bracket = last.is_some_and(|last| last.is(")]}>"));
        match take_token(&mut text, &mut tokens) {
            Err(error) if error.kind() == ErrorKind::LimitExceeded => return Err(error),
            Err(error) => nodes.push(node(Tree::Fault(on_line(line)(error)))),
            Ok(()) => {}
        }
        if let [Token::Name(name)] = &mut tokens[..] {
            let (suffix, rest) = text.split_at(suffix_length(name, text));
            name.push_str(suffix);
            text = rest;
            if follows_bracket && name.starts_with('_') && name.len() > 1 {
                tokens.clear(); // The ring or field, as in `<1, i, j, k>_Z`.
            }
        }
        nodes.extend(tokens.drain(..).map(|token| node(Tree::Token(token))));
    }
    Ok(nodes)
}
