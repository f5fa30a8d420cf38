//! From lines to statements, and from those to phrases. The grammar is that of all dialects.

mod json;
mod nest;
mod node;
mod phrase;
mod rows;
mod scan;
mod statement;
mod summands;

pub use nest::nested;
pub use node::{
    Node, Tree, all_nodes, folded, is_letter_name, lone_name, names, split, stem, without_remark,
};
pub use phrase::{Phrase, phrases};
pub use rows::{rows, stacked_rows};
pub use scan::scan;
pub use statement::{Piece, Pieces, Statement};
pub use summands::summands;
