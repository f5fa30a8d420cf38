//! Curves with their rings, and isogenies between them.
//!
//! - A [`curve`] is an equation with a way to know its [`ring`]. All rings of a prime refer to one [`start`] curve E₀,
//!   whose ring O₀ acts on its points by formulas.
//! - An isogeny ([`map`]) is a composite of [`piece`]s, each of which comes with its dual. A piece is a walk by
//!   [`velu`]'s formulas, an element of O₀, or a bridge. It can be written down by its [`kernel`], its [`steps`] or its [`path`].
//! - A route, [`kani`] or [`smooth`], turns a left O₀-ideal into a [`bridge`]: an isogeny from E₀ to the ideal's curve
//!   that is a bijection on points over F_{p²}. It also finds the j that `solve` asks for.
//!
//! The width of the field's elements is erased in [`prime`]. The files that import it know only integers.
//!
//! Nothing here is constant-time.

mod bridge;
mod choice;
mod curve;
pub(crate) mod forecast;
mod kani;
mod kernel;
mod map;
mod path;
mod piece;
pub(crate) mod prime;
mod ring;
mod route;
mod smooth;
mod start;
mod steps;
mod velu;

pub use curve::SupersingularCurve;
pub(crate) use curve::check_curve_prime;
pub use map::Isogeny;
pub use route::Route;
