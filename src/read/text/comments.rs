//! Where a comment starts.
//!
//! Texts are mixed, so the mark of any dialect starts a comment wherever it cannot be an operator. In the
//! middle of a formula, only the marks of the text's own dialect do.

use crate::read::dialect::{Dialect, TYPED};

/// Each mark, with the one that ends its comment before the line does.
const MARKS: [(&str, Option<&str>); 5] =
    [("/*", Some("*/")), ("#", None), ("//", None), ("%", None), ("\\\\", None)];
/// A lone name that is no longer than this is taken for a variable, and not for a remark.
pub const MAX_VARIABLE_LETTERS: usize = 3;

pub struct Comment {
    /// The places of its mark and of its text.
    pub start: usize,
    pub text: usize,
    pub closing: Option<&'static str>,
}

/// The place of the first thing that any dialect takes for a mark.
pub fn first_mark(line: &str) -> usize {
    MARKS.iter().filter_map(|(mark, _)| line.find(mark)).min().unwrap_or(line.len())
}

pub fn first_comment(line: &str, dialect: Option<&Dialect>) -> Option<Comment> {
    let (mut has_equation, mut has_latex, mut string_end) = (false, false, 0);
    let block = dialect
        .and_then(|dialect| dialect.block_comment)
        .map(|(mark, closing)| (mark, Some(closing)));
    for (start, c) in line.char_indices() {
        let (before, rest) = line.split_at(start);
        if start < string_end {
            continue;
        } else if let Some((mark, closing)) =
            block.iter().chain(&MARKS).find(|(mark, _)| rest.starts_with(mark))
        {
            let after = &rest[mark.len()..];
            let is_own = dialect.is_some_and(|dialect| dialect.comments.contains(mark));
            let is_comment = match *mark {
                // In LaTeX it ends a row.
                "\\\\" => !has_latex,
                "#" => is_own || dialect.is_none() || !is_prefix(before, after),
                // GP names its results so.
                "%" if !is_own && after.starts_with(|c: char| c.is_ascii_digit()) => false,
                "%" if !is_own && before.trim_end().ends_with(['=', '(']) => false,
                "%" | "//" => is_own || !is_infix(before, after, has_equation || dialect.is_some()),
                _ => true,
            };
            if is_comment {
                return Some(Comment { start, text: start + mark.len(), closing: *closing });
            }
            string_end = start + mark.len();
        } else if c == '"' && before.ends_with(['(', '[']) {
            string_end = start + rest[1..].find('"').map_or(0, |length| length + 2);
        }
        has_equation |= c == '=';
        // GP's quotient `a \ b` is no command.
        has_latex |=
            c == '&' || (c == '\\' && (dialect == Some(&TYPED) || !ends_in_operand(before)));
    }
    None
}

pub fn ends_in_operand(text: &str) -> bool {
    text.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")]".contains(c))
}

/// Whether a mark stands as Magma's and GP's `#` does in `n = #list`.
fn is_prefix(before: &str, after: &str) -> bool {
    before.trim_end().ends_with(|c| "=(+-*/^".contains(c))
        && after.starts_with(|c: char| c.is_alphabetic() || "([{".contains(c))
}

/// Whether a mark stands between two operands. Words side by side are prose.
fn is_infix(before: &str, after: &str, takes_long_name: bool) -> bool {
    fn split_word(text: &str) -> (&str, &str) {
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
    }
    let (first, rest) = split_word(after.trim_start().trim_start_matches('-'));
    let (second, _) = split_word(rest.trim_start_matches([' ', '\'', ':']));
    let is_number = first.starts_with(|c: char| c.is_ascii_digit());
    let is_tight = !before.ends_with(' ') && !after.starts_with(' ');
    let is_prose = match second {
        "" | "for" | "if" | "else" => false,
        "and" | "where" | "in" => !is_number,
        _ => !is_number || (second.chars().count() > 1 && second.chars().all(char::is_alphabetic)),
    };
    let is_operand = match first.chars().count() {
        0 => {
            rest.starts_with(['(', '[', '+', '~'])
                || (after.starts_with('=') && !after.starts_with("=="))
        }
        letters => is_number || takes_long_name || letters <= MAX_VARIABLE_LETTERS,
    };
    ends_in_operand(before) && is_operand && (is_tight && is_number || !is_prose)
}
