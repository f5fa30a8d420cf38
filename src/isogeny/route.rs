//! The name of the way that an isogeny was found.

use std::fmt;

/// The subject of a route's refusal.
pub const WHAT: &str = "the isogeny method on this order";

/// How an isogeny was computed. The library picks it from p and the ideal. All give the same codomain,
/// and the same map up to an automorphism.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Route {
    /// Through an equivalent ideal of smooth norm, with its kernel in extension fields. It serves any prime.
    Smooth,
    /// Through a chain of abelian surfaces, where p + 1 has a factor 2ᵃ·3ᵇ somewhat above p^(2/3).
    Dimension2,
    /// By Vélu's formulas on the ideal's own kernel, which is small and has its x in F_{p²}.
    Velu,
}

impl Route {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Smooth => "smooth",
            Self::Dimension2 => "dimension2",
            Self::Velu => "velu",
        }
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
