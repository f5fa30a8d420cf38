//! What each system means by its marks, operators and functions, and how a text shows its system.
//!
//! [`terms`] says what a row of a table can be, and [`tables`] has the rows. To add a function, add a row.

mod detector;
mod tables;
mod terms;

pub use detector::Detector;
pub use tables::{COMMON_OPERATORS, DIALECTS, MAGMA, TYPED, functions_named};
pub use terms::{Cue, Dialect, Function, Level, Lists, Operator, Rounding, Type};
