//! Lattices of rank 3 and 4, in exact arithmetic.

mod binary;
mod hermite;
mod lehmer;
mod lll;
mod representations;
mod short_vectors;
mod ternary;
mod theta_series;

pub use binary::{Binary, Move};
pub use hermite::{Hermite, Row};
pub use lll::lll;
pub use representations::{Representations, line_seconds};
pub use short_vectors::PrimitiveVectors;
pub use ternary::{Basis, Scalar, Ternary};
