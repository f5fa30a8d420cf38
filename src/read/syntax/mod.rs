//! From lines to statements, and from those to phrases.

mod nest;
mod node;
mod phrase;
mod rows;
mod scan;
mod statement;
mod summands;

pub use node::{
    Node, Tree, all_nodes, folded, folded_letters, is_alike, is_letter_name, split, stem,
};
pub use phrase::{Phrase, phrases};
pub use rows::rows;
pub use statement::{Piece, Pieces, Statement};
pub use summands::summands;
