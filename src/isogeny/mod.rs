//! Curves with their rings, and the isogenies of ideals.
//!
//! Everything is carried back to one curve E₀ over F_p, whose ring O₀ is known ([`start`]) and acts on its
//! points ([`start::action`]). A curve E is the codomain of a left O₀-ideal I. Its [`bridge`] is an isogeny from E₀ for
//! an equivalent ideal, of degree prime to p² − 1, which is therefore a bijection on points over F_{p²}. An
//! endomorphism of E, or an isogeny to another curve, goes back over one bridge, acts on E₀, and goes out
//! over a bridge again ([`site`]). The [`routes`] build bridges, and also find the j that `solve` asks for.
//!
//! Nothing here is constant-time.

mod bridge;
mod curve;
mod kani;
mod kernel;
mod map;
mod route;
pub(crate) mod routes;
mod site;
mod smooth;
mod start;

pub use curve::SupersingularCurve;
pub(crate) use curve::{Target, check_curve_prime};
pub use map::Isogeny;
pub use route::Route;
