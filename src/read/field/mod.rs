//! F_{p²} in a form of the caller's choice, and its elements and curves as text.
//!
//! A text loses the words and wrappers of the system that printed it ([`notation`]), is given a field
//! ([`j_invariant`]), and is evaluated there ([`rings`]).

mod conway;
mod expression;
mod j_invariant;
mod model;
mod notation;
mod residues;
mod rings;
mod weierstrass;

pub use j_invariant::{parse_element, parse_j, parse_supersingular_j};
pub use model::FieldModel;
