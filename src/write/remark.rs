//! Text from outside, such as a label, written so that no program takes any of it for code.

use serde_json::Value;

/// Unicode's line ends beyond ASCII. Python's `splitlines` heeds them, and so does Sage's preparser.
const LINE_ENDS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

/// Whether it can end a line, join the next one to it, or change the order in which a line is shown.
fn is_active(c: char) -> bool {
    c.is_control()
        || c == '\\'
        || LINE_ENDS.contains(&c)
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// One line of comment after this mark.
pub fn comment(mark: &str, text: &str) -> String {
    // Python takes `coding=` or `coding:` in a comment for the encoding of the whole file.
    let text =
        text.replace(is_active, " ").replace("coding=", "coding =").replace("coding:", "coding :");
    format!("{mark} {}", text.trim_end())
}

/// JSON that is one line for every reader.
pub fn json_line(value: &Value) -> String {
    let escape = |text: String, end: char| text.replace(end, &format!("\\u{:04x}", u32::from(end)));
    LINE_ENDS.into_iter().fold(value.to_string(), escape)
}
