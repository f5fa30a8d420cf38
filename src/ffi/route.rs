//! The routes to an isogeny.

use crate::isogeny::Route;

/// How an isogeny was computed: one of the DEURING_ROUTE_ constants. The library picks it from p and the
/// ideal. All give the same codomain, and the same map up to an automorphism of that. Later releases may
/// add routes.
pub type deuring_route = i32;

/// No isogeny was computed.
pub const DEURING_ROUTE_NONE: deuring_route = 0;
/// Through an equivalent ideal of smooth norm. It serves any prime.
pub const DEURING_ROUTE_SMOOTH: deuring_route = 1;
/// Through abelian surfaces, where p + 1 has a factor 2^a * 3^b somewhat above p^(2/3).
pub const DEURING_ROUTE_DIMENSION2: deuring_route = 2;
/// By Velu's formulas on the ideal's own kernel, which is small and has its x in F_{p^2}.
pub const DEURING_ROUTE_VELU: deuring_route = 3;

pub fn route_code(route: Option<Route>) -> deuring_route {
    match route {
        None => DEURING_ROUTE_NONE,
        Some(Route::Smooth) => DEURING_ROUTE_SMOOTH,
        Some(Route::Dimension2) => DEURING_ROUTE_DIMENSION2,
        Some(Route::Velu) => DEURING_ROUTE_VELU,
    }
}
