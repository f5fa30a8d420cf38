//! Where an order came from, which its answer carries.

use std::fmt;

use deuring::format::{Format, Render, Side};

pub struct Origin {
    pub file: String,
    /// Whether answers name the file, which they do if there are several.
    pub shows_file: bool,
    pub line: u64,
    pub label: Option<String>,
    /// The side, if the item was an ideal.
    pub side: Option<Side>,
}

impl Origin {
    /// The side of the ideal, and which of its two orders was used.
    fn sides(&self) -> Option<(&str, &str)> {
        self.side.map(|side| if side == Side::Left { ("left", "right") } else { ("right", "left") })
    }

    /// The members to add to a JSON object, without braces.
    pub fn members(&self) -> String {
        let string = |text: &str| text.render(Format::Json);
        let members = [
            ("file", self.shows_file.then(|| string(&self.file))),
            ("line", Some(self.line.to_string())),
            ("label", self.label.as_deref().map(string)),
            ("order_of_ideal", self.sides().map(|(_, order)| string(order))),
        ];
        let given =
            members.into_iter().filter_map(|(key, value)| Some(format!("\"{key}\":{}", value?)));
        given.collect::<Vec<_>>().join(",")
    }

    /// A comment to put above the answer in any other format.
    pub fn comment(&self, format: Format) -> String {
        let parts = [
            self.shows_file.then(|| self.file.clone()),
            Some(format!("line {}", self.line)),
            self.label.clone(),
            self.sides().map(|(ideal, order)| format!("the {order} order of a {ideal} ideal")),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ").render(format)
    }
}

/// The place, as a refusal names it.
impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: line {}", self.file, self.line)?;
        self.label.iter().try_for_each(|label| write!(f, " ({})", label.escape_debug()))
    }
}
