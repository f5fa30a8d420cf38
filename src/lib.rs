//! From a maximal order of the quaternion algebra B_p to the supersingular elliptic curve with that
//! endomorphism ring.
//!
//! ```
//! use deuring::{Algebra, MaximalOrder, Options, Quaternion};
//!
//! let basis = [([1, 0, 0, 0], 1), ([0, 29, 0, 0], 1), ([0, 49, 1, 0], 2), ([29, 873, 11, 1], 58)]
//!     .map(|(numerators, denominator)| Quaternion::new(numerators).scaled((1, denominator)));
//! let order = MaximalOrder::from_basis(&Algebra::new(-1, -419)?, &basis, None)?;
//! let solution = deuring::solve(&order, &Options::default())?;
//! assert_eq!(solution.minimal_polynomial().to_string(), "X^2 + 15*X + 418");
//! # Ok::<(), deuring::Error>(())
//! ```
//!
//! Start from [`MaximalOrder`] and [`solve()`], or for isogenies from [`Ideal`], [`SupersingularCurve`] and
//! [`Isogeny`]. [`Table`] lists all types of a prime, and [`class_polynomial`] stands on its own. Big numbers
//! are those of [`rug`], which is re-exported. Every result is exact, or else the call returns an [`Error`].
//! Nothing here is constant-time.

#[cfg(not(all(unix, target_pointer_width = "64")))]
compile_error!("deuring needs a 64-bit Unix: it reads GMP's limbs as 64-bit words");

mod arith;
mod classpoly;
mod curve;
mod error;
mod ffi;
pub mod format;
mod isogeny;
mod options;
mod params;
mod quaternion;
mod read;
mod ring;
mod runtime;
mod solve;
mod table;
mod theta;
mod write;

pub use rug;

pub use arith::kernels::kernels;
pub use arith::poly::Polynomial;
pub use classpoly::class_polynomial;
pub use curve::{Curve, Fp2Element, Model, Point};
pub use error::{Error, ErrorKind, Result};
pub use isogeny::{Isogeny, Route, SupersingularCurve};
pub use options::{Method, Options};
pub use quaternion::{
    Algebra, GrossLattice, IbukiyamaFamily, Ideal, MaximalOrder, Quaternion, ShortVector,
};
pub use ring::{RingMethod, Rings, Shard};
pub use solve::{Solution, Solver, Step, solve};
pub use table::{Scope, Table, TableRow, conjecture_bound};
