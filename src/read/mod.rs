//! Orders and ideals from a stream of text. docs/input.md describes what is read.
//!
//! A line becomes an item in five steps, each of which uses only the ones before it.
//!
//! 1. [`dialect`]: prompts and constructors tell whose text it is. Each dialect is a table of its comments,
//!    operators, functions and print-outs.
//! 2. [`text`]: the line loses its prompt, its comments and its LaTeX.
//! 3. [`syntax`]: lines join into a statement, which falls into words, labels, equations and lists. A JSON row
//!    is an item by itself, and goes to [`json`].
//! 4. [`formula`]: each formula gets the value that its dialect's table gives it. While the dialect is unknown it
//!    gets one for each dialect.
//! 5. [`meaning`]: equations set variables and algebras, and words say what comes next. A list that is presented
//!    as an order or an ideal is read in its algebra, in every way that the text leaves open. It is answered if
//!    all the readings that succeed agree, and refused otherwise.
//!
//! [`field`] reads what is no quaternion: j-invariants, and models of F_{p²}.

mod dialect;
mod field;
mod formula;
mod isogeny_answer;
mod isogeny_row;
mod item;
mod json;
mod meaning;
mod number;
mod reader;
mod syntax;
mod text;
mod token;
mod work;

pub use field::{FieldModel, parse_j, parse_supersingular_j};
pub use formula::parse_expression;
pub use isogeny_answer::{IsogenyAnswer, in_field};
pub use isogeny_row::IsogenyRow;
pub use item::Side;
pub use number::{parse_integer, parse_rational};
pub use reader::{Reader, parse_order};
