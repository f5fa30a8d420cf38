//! One line of typed or printed text, without its prompt and markup.

use std::io::Read;

use super::comments::{Parted, without_comments};
use super::latex::Latex;
use super::source::{ESCAPE, Source};
use crate::error::{Error, ErrorKind, Result};

// In these patterns, `#` stands for a run of digits and `_` for any text.

/// What Sage, Python, IPython, Julia, Magma and GP put before their input.
#[rustfmt::skip]
const PROMPTS: [&str; 14] = [
    "sage:", "....:", "...:", ">>>", "... ", "In [#]:", "In[#]:", "julia>", "magma>", "> ", "gp >", "gp>",
    "(#:#) gp >", "? ",
];
/// What GP and IPython put before their output.
const OUTPUT_MARKS: [&str; 3] = ["%# =", "Out[#]:", "Out [#]:"];
/// Whole lines that only frame others: Julia's headings of arrays, and Markdown's fences.
const FRAMES: [&str; 4] = ["#-element _:", "#×# _:", "#x# _:", "```_"];

/// What the marks on a line show about its language.
#[derive(Clone, Copy, Default)]
pub struct Style {
    /// It is the input to another system, copied along with the output.
    pub is_prompt: bool,
    /// It is Magma or Julia, whose lists count from 1 and whose defaults are not Sage's.
    pub is_magma_or_julia: bool,
    pub indentation: usize,
}

pub struct Line {
    pub number: u64,
    pub text: String,
    pub comment: String,
    pub style: Style,
    /// Why nothing on the line can be trusted.
    pub fault: Option<Error>,
}

impl Line {
    pub fn read<R: Read>(
        source: &mut Source<R>,
        latex: &mut Latex,
        indentation: usize,
    ) -> Result<Self> {
        let number = source.line();
        let Parted { text: whole, comment, mut fault } = without_comments(source)?;
        if whole.contains(ESCAPE) {
            let message = "an escape byte starts no colour code; the text may be damaged";
            fault = fault.or(Some(Error::new(ErrorKind::Parse, message)));
        }
        let is_magma_or_julia = whole.contains(":=") || whole.starts_with("julia>");
        let mut style = Style { is_prompt: false, is_magma_or_julia, indentation };
        let mut text = whole.as_str();
        while let Some(rest) = after_any(text, &PROMPTS) {
            text = rest.trim_start();
            (style.is_prompt, style.indentation) = (true, rest.len() - text.len());
        }
        text = after_any(text, &OUTPUT_MARKS).unwrap_or(text);
        let cells = text
            .trim_end()
            .strip_prefix('|')
            .and_then(|row| row.strip_suffix('|'))
            .map(|row| row.replace('|', " "));
        if is_frame(text) || is_rule(text) {
            text = "";
        } else if let Some(cells) = &cells {
            text = cells;
        } else if text.contains('=') {
            text = after_any(text, &["- ", "* ", "• "]).unwrap_or(text);
        }
        Ok(Self { number, text: plain_letters(&latex.plain(text)), comment, style, fault })
    }
}

fn after_any<'a>(text: &'a str, patterns: &[&str]) -> Option<&'a str> {
    patterns.iter().find_map(|pattern| after(text, pattern))
}

/// What follows a pattern at the start of a text, in any letter case.
fn after<'a>(text: &'a str, pattern: &str) -> Option<&'a str> {
    pattern.chars().try_fold(text, |rest, wanted| match wanted {
        '#' => rest
            .strip_prefix(|c: char| c.is_ascii_digit())
            .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit())),
        _ => rest.strip_prefix(|c: char| c.eq_ignore_ascii_case(&wanted)),
    })
}

fn is_frame(text: &str) -> bool {
    FRAMES.iter().filter_map(|frame| frame.split_once('_')).any(|(start, end)| {
        after(text, start).is_some_and(|rest| rest.trim_end().ends_with(end) && !rest.contains('/'))
    })
}

/// A line drawn across the page, or under a table's heading.
fn is_rule(text: &str) -> bool {
    text.trim().len() >= 3 && text.chars().all(|c| "-=*_+|:~. ".contains(c))
}

/// With the letters of typeset mathematics as a keyboard has them, and without Markdown's backticks.
fn plain_letters(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        let nth = |first: char, zero: u32, period: u32| {
            char::from_u32(u32::from(first) + (u32::from(c) - zero) % period)
        };
        match c {
            '₀'..='₉' => plain.extend(nth('0', '₀'.into(), 10)),
            // Unicode has thirteen mathematical alphabets, each of A to Z and then a to z.
            '\u{1d400}'..='\u{1d6a3}' => {
                let place = (u32::from(c) - 0x1d400) % 52;
                plain.extend(nth(if place < 26 { 'A' } else { 'a' }, 0x1d400, 26));
            }
            'ℚ' => plain.push('Q'),
            'ℍ' => plain.push('H'),
            '′' | '’' => plain.push('\''),
            '½' => plain.push_str("(1/2)"),
            '¼' => plain.push_str("(1/4)"),
            '¾' => plain.push_str("(3/4)"),
            '`' => plain.push(' '),
            _ => plain.push(c),
        }
    }
    plain
}
