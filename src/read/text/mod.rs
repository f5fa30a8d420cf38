//! From bytes to lines of plain text.

mod comments;
mod latex;
mod line;
mod source;

pub use comments::skip_block_comment;
pub use latex::{AT_INFINITY, Latex};
pub use line::{Line, Style};
pub use source::Source;
