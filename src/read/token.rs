//! The words of typed mathematics.

use std::fmt;

use rug::Integer;

use super::number::{hexadecimal_digits, is_minus, parse_integer};
use crate::error::{Result, brief, refuse};
use crate::params::MAX_TOKENS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Number(Integer),
    /// In the letter case that was typed.
    Name(String),
    /// One of `+ - * / ^ ( ) [ ] { } < > , ; : = . |`. Other spellings of these are mapped to them.
    Symbol(char),
}

impl Token {
    /// 1 if it opens a bracket, and −1 if it closes one.
    pub fn nesting(&self) -> isize {
        match self {
            Self::Symbol('(' | '[' | '{' | '<') => 1,
            Self::Symbol(')' | ']' | '}' | '>') => -1,
            _ => 0,
        }
    }
}

pub fn check_count(tokens: usize) -> Result<()> {
    if tokens > MAX_TOKENS {
        refuse!(LimitExceeded, "the text has more than the limit of {MAX_TOKENS} words and signs");
    }
    Ok(())
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(n) => write!(f, "{}", brief(n)),
            Self::Name(name) => write!(f, "\"{}\"", brief(name)),
            Self::Symbol(symbol) => write!(f, "\"{symbol}\""),
        }
    }
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Splits off the longest start whose characters all satisfy the test.
fn take<'a>(text: &mut &'a str, test: impl Fn(char) -> bool) -> &'a str {
    let (start, rest) = text.split_at(text.find(|c| !test(c)).unwrap_or(text.len()));
    *text = rest;
    start
}

/// Appends the tokens of a text.
pub fn tokenize(mut text: &str, tokens: &mut Vec<Token>) -> Result<()> {
    while !text.is_empty() {
        check_count(tokens.len())?;
        take_token(&mut text, tokens)?;
    }
    Ok(())
}

/// Moves the first word or sign of a text to `tokens`. What it refuses is taken from the text too.
pub fn take_token(text: &mut &str, tokens: &mut Vec<Token>) -> Result<()> {
    let Some(first) = text.chars().next() else { return Ok(()) };
    if let Some(mut rest) = hexadecimal_digits(text) {
        let length = "0x".len() + take(&mut rest, |c| c.is_ascii_hexdigit()).len();
        tokens.push(Token::Number(parse_integer(&std::mem::replace(text, rest)[..length])?));
    } else if first.is_ascii_digit() {
        let digits = take(text, |c| c.is_ascii_digit());
        if let [b'.', b'0'..=b'9', ..] = *text.as_bytes() {
            let fraction = take(text, |c| c == '.' || c.is_ascii_digit());
            let decimal = brief(format_args!("{digits}{fraction}"));
            refuse!(Parse, "{decimal} is not exact; write an integer or a fraction such as 1/2");
        }
        tokens.push(Token::Number(parse_integer(digits)?));
    } else if first.is_alphabetic() || first == '_' || text.starts_with("$.") {
        let name = take(text, |c| c.is_alphabetic() || c.is_ascii_digit() || "_$".contains(c));
        let mut name = name.replace('ℤ', "Z");
        // Generators without names of their own, such as `B.1`.
        if let [b'.', digit @ b'0'..=b'9', ..] = *text.as_bytes() {
            name.extend(['.', digit.into()]);
            *text = &text[2..];
        }
        tokens.push(Token::Name(name));
    } else if SUPERSCRIPTS.contains(&first) {
        let digit = |c| SUPERSCRIPTS.iter().position(|&s| s == c).map(|n| n.to_string());
        let digits: String =
            take(text, |c| SUPERSCRIPTS.contains(&c)).chars().filter_map(digit).collect();
        tokens.extend([Token::Symbol('^'), Token::Number(parse_integer(&digits)?)]);
    } else {
        let pairs = [("//", '/'), ("**", '^'), (":=", '=')];
        let pair = pairs.into_iter().find(|(pair, _)| text.starts_with(pair));
        *text = &text[pair.map_or(first.len_utf8(), |_| 2)..];
        tokens.extend(symbol(pair.map_or(first, |(_, symbol)| symbol))?.map(Token::Symbol));
    }
    Ok(())
}

/// The sign that a character spells. A space is none.
fn symbol(c: char) -> Result<Option<char>> {
    Ok(Some(match c {
        _ if "+-*/^()[]{}<>,;:=.|".contains(c) => c,
        _ if c.is_whitespace() => return Ok(None),
        _ if is_minus(c) => '-',
        '·' | '×' | '⋅' | '∗' => '*',
        '⊕' => '+',
        '⁄' | '∕' => '/',
        '⟨' | '\u{2329}' | '\u{3008}' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' => '>',
        char::REPLACEMENT_CHARACTER => {
            refuse!(Parse, "the text is not UTF-8 or UTF-16; save it as UTF-8")
        }
        _ => refuse!(Parse, "unexpected character '{}'", c.escape_debug()),
    }))
}
