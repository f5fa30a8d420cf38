//! One line of text, without its prompt, comments, wraps and markup.

use std::io::Read;

use super::comments::{first_comment, first_mark};
use super::latex::Latex;
use super::source::{ESCAPE, Source};
use crate::error::{Error, ErrorKind, Result};
use crate::params::MAX_ITEM_BYTES;
use crate::read::dialect::{DIALECTS, Detector, MAGMA, TYPED};

/// The prompts of IPython and Jupyter, which serve several systems, and Python's for a line that goes on.
const SHARED_PROMPTS: [&str; 4] = ["In [#]:", "In[#]:", "...:", "... "];
/// It is Magma's prompt, and quotes a line of mail.
const QUOTATION: &str = "> ";
/// This much of a comment is kept, for what it may say of an ideal's side.
const MAX_COMMENT_BYTES: usize = 200;

#[derive(Default)]
pub struct Line {
    pub number: u64,
    pub text: String,
    pub comment: String,
    pub indentation: usize,
    /// Whether it is the input to a system, copied along with the output.
    pub is_prompt: bool,
    /// What the text has shown of its dialect by the end of this line.
    pub detector: Detector,
    /// Why nothing on the line can be trusted.
    pub fault: Option<Error>,
}

/// What one line leaves for the next.
#[derive(Default)]
pub struct Lines {
    detector: Detector,
    latex: Latex,
}

impl Lines {
    /// Takes the whole line even if it has a fault, so that the next is read from its start.
    pub fn read<R: Read>(&mut self, source: &mut Source<R>, indentation: usize) -> Result<Line> {
        let mut line = Line { number: source.line(), indentation, ..Line::default() };
        let whole = unwrapped(source)?;
        let (text, is_told) = self.without_prompts(&whole, &mut line);
        // The start of the line may tell the dialect, on which its comments depend.
        let start = &text[..first_mark(text)];
        let is_latex = self.latex.is_shown(start, self.detector.dialect);
        match (is_told, is_latex) {
            (false, true) => self.detector.see_typed_mathematics(),
            (false, false) => self.detector.see_text(start),
            (true, _) => {}
        }
        let text = self.without_comments(text, is_latex, source, &mut line)?;
        if !is_told && !is_latex && text.len() > start.len() {
            self.detector.see_text(&text);
        }
        let is_magma = self.detector.dialect == Some(&MAGMA);
        line.is_prompt |=
            whole.starts_with(QUOTATION) && (is_magma || text.trim_end().ends_with(';'));
        if text.len() >= MAX_ITEM_BYTES {
            let message = format!("the line is longer than the limit of {} MiB", text.len() >> 20);
            line.fault = Some(Error::new(ErrorKind::LimitExceeded, message));
        } else if text.contains(ESCAPE) {
            let message = "an escape byte starts no colour code; the text may be damaged";
            line.fault = Some(Error::new(ErrorKind::Parse, message));
        }
        line.fault = line.fault.or(self.detector.see_comment(&line.comment).err());
        self.detector.see_quotation_marks(&text);
        line.detector = self.detector;
        line.text = plain_letters(&self.latex.plain(&without_markup(&text), self.detector.dialect));
        Ok(line)
    }

    /// The rest of the line, and whether a prompt has told its dialect.
    fn without_prompts<'a>(&mut self, mut text: &'a str, line: &mut Line) -> (&'a str, bool) {
        let mut is_told = false;
        loop {
            let own = DIALECTS.into_iter().find_map(|x| Some((x, after_any(text, x.prompts)?)));
            let prompted = own.map(|(_, rest)| rest).or(after_any(text, &SHARED_PROMPTS));
            let Some(rest) = prompted.or(text.strip_prefix(QUOTATION)) else { break };
            if let Some((dialect, _)) = own {
                self.detector.see_prompt(dialect);
                is_told = true;
            }
            text = rest.trim_start();
            line.is_prompt |= prompted.is_some();
            line.indentation = rest.len() - text.len();
        }
        let framed = DIALECTS.into_iter().find_map(|dialect| after_any(text, dialect.frames));
        (framed.unwrap_or(text), is_told)
    }

    /// Reads on to the end of a comment that has a closing mark.
    fn without_comments<R: Read>(
        &self,
        text: &str,
        is_latex: bool,
        source: &mut Source<R>,
        line: &mut Line,
    ) -> Result<String> {
        let dialect = if is_latex { Some(&TYPED) } else { self.detector.dialect };
        let (mut kept, mut text, mut done) = (String::new(), text.to_owned(), 0);
        while let Some(comment) = first_comment(&text[done..], dialect) {
            kept.extend([&text[done..done + comment.start], " "]);
            done += comment.text;
            let length = comment.closing.and_then(|closing| text[done..].find(closing));
            let words = &text[done..length.map_or(text.len(), |length| done + length)];
            let room = MAX_COMMENT_BYTES.saturating_sub(line.comment.len());
            line.comment.extend(words.chars().take(room));
            match (comment.closing, length) {
                (None, _) => return Ok(kept),
                (Some(closing), Some(length)) => done += length + closing.len(),
                (Some(closing), None) => {
                    if !source.skip_past(closing)? {
                        let message = format!("a comment's \"{closing}\" is missing");
                        line.fault = Some(Error::new(ErrorKind::Parse, message));
                    }
                    (text, done) =
                        (source.take_line(MAX_ITEM_BYTES.saturating_sub(kept.len()))?, 0);
                }
            }
        }
        Ok(kept + &text[done..])
    }
}

/// The next line, with those that a final backslash joins to it.
fn unwrapped<R: Read>(source: &mut Source<R>) -> Result<String> {
    // A prompt and a frame may come before the longest text.
    const LIMIT: usize = MAX_ITEM_BYTES + MAX_COMMENT_BYTES;
    let mut whole = String::new();
    loop {
        let part = source.take_line(LIMIT.saturating_sub(whole.len()))?;
        let is_wrapped = |start: &&str| {
            !start.ends_with('\\')
                && first_comment(start, None).is_none_or(|x| x.text == start.len())
        };
        let Some(start) = part.trim_end().strip_suffix('\\').filter(is_wrapped) else {
            return Ok(whole + &part);
        };
        whole.push_str(start);
        // Magma indents the rest of a number. Other indentation stands for a space.
        let is_indented = source.skip_space()? > 0;
        let is_in_number =
            whole.ends_with(char::is_numeric) && source.peek()?.is_some_and(char::is_numeric);
        whole.extend((is_indented && !is_in_number).then_some(' '));
    }
}

/// What follows one of the patterns at the start of a text, in any letter case.
fn after_any<'a>(text: &'a str, patterns: &[&str]) -> Option<&'a str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let step = |rest: &'a str, wanted| match wanted {
        '#' => rest.strip_prefix(is_digit).map(|rest| rest.trim_start_matches(is_digit)),
        '_' => (rest[..first_mark(rest)].trim_end().ends_with(':') || text.starts_with('`'))
            .then_some(""),
        _ => rest.strip_prefix(|c: char| c.eq_ignore_ascii_case(&wanted)),
    };
    patterns.iter().find_map(|pattern| pattern.chars().try_fold(text, step))
}

/// Without Markdown's rules, bullets and bars.
fn without_markup(text: &str) -> String {
    let cells = text.trim_end().strip_prefix('|').and_then(|row| row.strip_suffix('|'));
    if text.trim().len() >= 3 && text.chars().all(|c| "-=*_+|:~. ".contains(c)) {
        String::new()
    } else if let Some(cells) = cells {
        cells.replace('|', " ")
    } else {
        after_any(text, &["- ", "* ", "• "]).filter(|_| text.contains('=')).unwrap_or(text).into()
    }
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
