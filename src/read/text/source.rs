//! Characters from bytes: the one place that knows about encodings and line ends.

use std::collections::VecDeque;
use std::io::{self, Read};

use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::Result;
use crate::read::number::is_minus;

const CHUNK: usize = 1 << 14;
pub const ESCAPE: char = '\u{1b}';
/// No terminal's code is longer.
const MAX_CODE_BYTES: usize = 64;

/// Whether the text after an escape byte is a whole code for a colour, an erasure or a mode, or `None`
/// if it may still become one.
fn is_terminal_code(code: &str) -> Option<bool> {
    let Some(rest) = code.strip_prefix('[') else {
        return (code != "(").then_some(code == "(B");
    };
    let end = rest.trim_start_matches(|c: char| c.is_ascii_digit() || ";?".contains(c));
    match (&rest[..rest.len() - end.len()], end) {
        (_, "") if code.len() < MAX_CODE_BYTES => None,
        (_, "m") | ("" | "0" | "1" | "2", "K" | "J") => Some(true),
        (arguments, end) => Some(arguments.starts_with('?') && matches!(end, "h" | "l")),
    }
}

/// Every line ends in `\n` here, whatever it ended in, and every minus is `-`. Byte-order marks,
/// colour codes and other things of no width are gone, and bytes that are not text have become U+FFFD.
pub struct Source<R> {
    input: R,
    decoder: Option<Decoder>,
    pending: VecDeque<char>,
    after_carriage_return: bool,
    /// What may be the start of a terminal's code.
    escape: String,
    is_exhausted: bool,
    line: u64,
}

impl<R: Read> Source<R> {
    pub fn new(input: R) -> Self {
        let pending = VecDeque::new();
        Self {
            input,
            decoder: None,
            pending,
            after_carriage_return: false,
            escape: String::new(),
            is_exhausted: false,
            line: 1,
        }
    }

    /// The line of the next character.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Reads once, so that a writer who waits for our answer is not waited for in turn.
    fn refill(&mut self) -> Result<()> {
        let (mut bytes, mut count) = ([0; CHUNK], 0);
        while !self.is_exhausted && count < if self.decoder.is_some() { 1 } else { 2 } {
            match self.input.read(&mut bytes[count..]) {
                Ok(read) => (count, self.is_exhausted) = (count + read, read == 0),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    self.is_exhausted = true;
                    return Err(error.into());
                }
            }
        }
        // A decoder heeds a byte-order mark. Without one, UTF-16 shows in the zeros of ASCII.
        let decoder = self.decoder.get_or_insert_with(|| match bytes[..count] {
            [0, 1..=255, ..] => UTF_16BE.new_decoder(),
            [1..=255, 0, ..] => UTF_16LE.new_decoder(),
            _ => UTF_8.new_decoder(),
        });
        let mut text = String::with_capacity(3 * count + 16);
        let _ = decoder.decode_to_string(&bytes[..count], &mut text, self.is_exhausted);
        text.chars().for_each(|c| self.take(c));
        if self.is_exhausted {
            self.keep_escape();
        }
        Ok(())
    }

    fn take(&mut self, c: char) {
        if c == ESCAPE {
            self.keep_escape();
            self.escape.push(c);
        } else if self.escape.is_empty() {
            self.keep(c);
        } else {
            self.escape.push(c);
            match is_terminal_code(&self.escape[1..]) {
                Some(true) => self.escape.clear(),
                Some(false) => self.keep_escape(),
                None => {}
            }
        }
    }

    /// An escape byte that starts no code stays in the text, where it is refused.
    fn keep_escape(&mut self) {
        std::mem::take(&mut self.escape).chars().for_each(|c| self.keep(c));
    }

    fn keep(&mut self, c: char) {
        match c {
            '\n' if self.after_carriage_return => {}
            '\r' => self.pending.push_back('\n'),
            '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{1a}' | '\u{ad}' => {}
            '\u{a0}' => self.pending.push_back(' '),
            _ if is_minus(c) => self.pending.push_back('-'),
            _ => self.pending.push_back(c),
        }
        self.after_carriage_return = c == '\r';
    }

    /// The character `ahead` places after the next one.
    pub fn peek_at(&mut self, ahead: usize) -> Result<Option<char>> {
        while self.pending.len() <= ahead && !self.is_exhausted {
            self.refill()?;
        }
        Ok(self.pending.get(ahead).copied())
    }

    pub fn peek(&mut self) -> Result<Option<char>> {
        self.peek_at(0)
    }

    /// The first character from `ahead` on that is not skipped, as far as it is reasonable to look.
    pub fn peek_past(&mut self, ahead: usize, skip: fn(char) -> bool) -> Result<Option<char>> {
        for ahead in ahead..CHUNK {
            match self.peek_at(ahead)? {
                Some(c) if skip(c) => {}
                other => return Ok(other),
            }
        }
        Ok(None)
    }

    pub fn next(&mut self) -> Result<Option<char>> {
        self.line += u64::from(self.peek()? == Some('\n'));
        Ok(self.pending.pop_front())
    }

    /// Returns the indentation of what follows.
    pub fn skip_space(&mut self) -> Result<usize> {
        let mut indentation = 0;
        while self.peek()?.is_some_and(char::is_whitespace) {
            indentation = if self.next()? == Some('\n') { 0 } else { indentation + 1 };
        }
        Ok(indentation)
    }

    /// The rest of the line, as far as it fits in about this many bytes.
    pub fn take_line(&mut self, limit: usize) -> Result<String> {
        let mut line = String::new();
        while let Some(c) = self.next()?.filter(|&c| c != '\n') {
            line.extend((line.len() < limit).then_some(c));
        }
        Ok(line)
    }

    /// Skips to the end of a mark of two characters. Returns whether there is one.
    pub fn skip_past(&mut self, mark: &str) -> Result<bool> {
        let mut last = ' ';
        while let Some(c) = self.next()? {
            if mark.chars().eq([std::mem::replace(&mut last, c), c]) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
