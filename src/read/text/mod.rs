//! From bytes to lines of plain text, each with its dialect.

mod comments;
mod latex;
mod lines;
mod source;

pub use comments::MAX_VARIABLE_LETTERS;
pub use latex::AT_INFINITY;
pub use lines::{Line, Lines};
pub use source::Source;
