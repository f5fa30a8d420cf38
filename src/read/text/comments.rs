//! One line without its comments and wraps.

use std::io::Read;

use super::source::Source;
use crate::error::{Error, ErrorKind, Result};
use crate::params::MAX_ITEM_BYTES;

/// Stands for LaTeX's `\\`, which elsewhere starts GP's comment.
pub const ROW_END: char = '\u{2028}';

/// This much of a comment is kept, for what it may say of an ideal's side.
const MAX_COMMENT_BYTES: usize = 200;

pub struct Parted {
    pub text: String,
    /// The start of the comment that ends the line.
    pub comment: String,
    pub fault: Option<Error>,
}

/// Takes the whole line even if it has a fault, so that the next is read from its start.
pub fn without_comments<R: Read>(source: &mut Source<R>) -> Result<Parted> {
    let (mut text, mut comment, mut fault) = (String::new(), String::new(), None);
    // The last character, and the last that was no space.
    let (mut last, mut last_sign) = (' ', ' ');
    let (mut is_assignment, mut is_latex) = (false, false);
    while let Some(c) = source.next()? {
        let next = if matches!(c, '/' | '\\' | '%') { source.peek()? } else { None };
        let kept = match (c, next) {
            ('\n', _) => break,
            ('/', Some('/'))
                if divides(source, last, last_sign)?
                    || (is_assignment && is_operand(last_sign) && has_operand(source, 1)?) =>
            {
                source.next()?;
                '/'
            }
            ('%', Some('0'..='9')) => c,
            ('%', _) if is_assignment && is_operand(last_sign) && has_operand(source, 0)? => c,
            ('\\', Some('\\')) if is_latex => {
                source.next()?;
                ROW_END
            }
            ('#' | '%', _) | ('\\', Some('\\')) | ('/', Some('/')) => {
                while let Some(c) = source.next()?.filter(|&c| c != '\n') {
                    comment.extend((comment.len() < MAX_COMMENT_BYTES).then_some(c));
                }
                break;
            }
            ('/', Some('*')) => {
                if !skip_block_comment(source)? {
                    fault = Some(Error::new(ErrorKind::Parse, "a comment's \"*/\" is missing"));
                }
                ' '
            }
            ('\\', _) if matches!(source.peek_past(0, is_blank)?, Some('\n') | None) => {
                // Magma indents the rest of a number. Other indentation stands for a space.
                let mut is_indented = false;
                while let Some(space) = source.peek()?.filter(|c| c.is_whitespace()) {
                    is_indented = space != '\n';
                    source.next()?;
                }
                let digits = [Some(last), source.peek()?].map(|c| c.is_some_and(char::is_numeric));
                if !is_indented || digits == [true; 2] {
                    continue;
                }
                ' '
            }
            _ => c,
        };
        if text.len() < MAX_ITEM_BYTES {
            text.push(kept);
        } else if fault.is_none() {
            let message = format!("the line is longer than the limit of {} MiB", text.len() >> 20);
            fault = Some(Error::new(ErrorKind::LimitExceeded, message));
        }
        is_assignment |= kept == '=';
        is_latex |= matches!(kept, '&' | '\\');
        (last, last_sign) = (kept, if kept.is_whitespace() { last_sign } else { kept });
    }
    Ok(Parted { text, comment, fault })
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() && c != '\n'
}

fn is_operand(last_sign: char) -> bool {
    last_sign.is_alphanumeric() || last_sign == ')'
}

/// Whether a number, a bracket or a short name alone comes next. Then `a % N` and `a // N` are
/// Python's operators, and start no comment.
fn has_operand<R: Read>(source: &mut Source<R>, ahead: usize) -> Result<bool> {
    const LOOK_AHEAD: usize = 8;
    let mut rest = String::new();
    while let Some(c) = source.peek_at(ahead + rest.chars().count())?.filter(|&c| c != '\n') {
        rest.push(c);
        if rest.len() >= LOOK_AHEAD {
            break;
        }
    }
    let rest = rest.trim_start();
    let after = rest.trim_start_matches(char::is_alphanumeric);
    let word = &rest[..rest.len() - after.len()];
    let is_short = (1..=3).contains(&word.len()) || word.parse::<u64>().is_ok();
    Ok(rest.starts_with('(') || (is_short && !after.trim_start().starts_with(char::is_alphabetic)))
}

/// Whether `//`, whose second stroke is next, is Hecke's division and not Magma's comment.
fn divides<R: Read>(source: &mut Source<R>, last: char, last_sign: char) -> Result<bool> {
    if !is_operand(last_sign) {
        return Ok(false);
    }
    let is_tight = last == last_sign && source.peek_at(1)?.is_some_and(|c| !c.is_whitespace());
    Ok(is_tight || source.peek_past(1, is_blank)?.is_some_and(|c| c.is_ascii_digit()))
}

/// From the star of `/*`. Returns whether the comment ends.
pub fn skip_block_comment<R: Read>(source: &mut Source<R>) -> Result<bool> {
    source.next()?;
    let mut last = ' ';
    while let Some(c) = source.next()? {
        if (std::mem::replace(&mut last, c), c) == ('*', '/') {
            return Ok(true);
        }
    }
    Ok(false)
}
