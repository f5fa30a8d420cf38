//! Where one JSON object ends, even a broken one, so that the rows after it are still read.

use std::io::Read;

use crate::error::{Result, refuse};
use crate::params::{MAX_ITEM_BYTES, MAX_NESTING};
use crate::read::text::Source;

/// The text of the object that starts at the next character, without comments.
pub fn object<R: Read>(source: &mut Source<R>) -> Result<String> {
    let mut text = String::new();
    let (mut depth, mut deepest, mut size) = (0usize, 0, 0usize);
    let (mut in_string, mut is_escaped) = (false, false);
    // The last character that was no space, and whether the first line went on after its brace.
    let (mut last, mut is_one_line, mut is_first_line) = (' ', false, true);
    while let Some(mut c) = source.next()? {
        match (c, if c == '/' { source.peek()? } else { None }) {
            _ if in_string => {}
            ('#', _) | ('/', Some('/')) => c = source.take_line(0).map(|_| '\n')?,
            ('/', Some('*')) => {
                c = source.next().and_then(|_| source.skip_past("*/")).map(|_| ' ')?
            }
            _ => {}
        }
        size = size.saturating_add(c.len_utf8());
        if size <= MAX_ITEM_BYTES {
            text.push(c);
        }
        match c {
            '\n' if in_string => break,
            '\n' => {
                is_first_line = false;
                let takes_object = !is_one_line && matches!(last, ':' | '[' | ',');
                if !takes_object && source.peek()? == Some('{') {
                    break;
                }
            }
            _ if is_escaped => is_escaped = false,
            '\\' if in_string => is_escaped = true,
            '"' => in_string = !in_string,
            _ if in_string => {}
            // Only braces end a row, so a stray bracket cannot split it in two.
            '{' => depth += 1,
            '}' => depth -= 1,
            _ => {}
        }
        if !c.is_whitespace() {
            (is_one_line, last) = (is_one_line || (is_first_line && last != ' '), c);
        }
        deepest = deepest.max(depth);
        if depth == 0 {
            break;
        }
    }
    if size > MAX_ITEM_BYTES {
        refuse!(LimitExceeded, "the row is longer than the limit of {} MiB", MAX_ITEM_BYTES >> 20);
    } else if deepest > MAX_NESTING {
        refuse!(LimitExceeded, "the row is nested deeper than the limit of {MAX_NESTING}");
    } else if depth > 0 {
        refuse!(Parse, "the JSON object that starts here is cut off");
    }
    Ok(text)
}
