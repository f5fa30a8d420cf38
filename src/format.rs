//! Text and JSON, in and out. docs/input.md and docs/cli.md describe the formats.

pub use crate::read::{
    FieldModel, IsogenyAnswer, IsogenyRow, Reader, Side, parse_expression, parse_integer, parse_j,
    parse_order, parse_rational, parse_supersingular_j,
};
pub use crate::write::{Format, InField, Info, Render, write_dot, write_dot_with, write_table};
