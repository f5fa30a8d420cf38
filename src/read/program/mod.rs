//! The values of formulas: the little that the reader carries out of Sage, Magma, Hecke and GP.

mod algebra;
mod arithmetic;
mod calls;
mod constructors;
mod environment;
mod evaluate;
mod names;
mod origin;
mod value;

pub use algebra::{Frame, Source};
pub use constructors::{Constructor, constructor};
pub use environment::Environment;
pub use evaluate::{Evaluator, Outcome};
pub use origin::Origin;
pub use value::{Span, Value, transposed};
