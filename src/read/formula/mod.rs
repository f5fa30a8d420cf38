//! The values of formulas: the little that the reader carries out of each dialect.
//!
//! Every formula has a [`Value`]. If its content cannot be computed, as that of
//! `BrandtModule(23).right_ideals()[1]` cannot, the value still tells its algebra and what it is claimed to
//! be. Those then hold for the list that the system prints next.

mod access;
mod algebra;
mod call;
mod claim;
mod evaluator;
mod functions;
mod names;
mod operators;
mod outcomes;
mod scope;
mod value;

pub use algebra::{Frame, Source};
pub use claim::{Claim, Kind, Layout, View};
pub use evaluator::{Context, Outcome};
pub use names::{Names, generator};
pub use outcomes::{Outcomes, ambiguous_dialect, parse_expression};
pub use scope::{Scope, Trace, Variable};
pub use value::{Content, Origin, Value, transposed};
