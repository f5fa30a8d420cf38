//! Elliptic curves over F_{p²}: their equations, points, pairings, isogenies and modular polynomials.

pub(crate) mod by_x;
pub(crate) mod chart;
pub(crate) mod class_number_one;
pub(crate) mod edwards;
mod equation;
pub(crate) mod extension_points;
pub(crate) mod grid;
pub(crate) mod interpolation;
pub(crate) mod jacobian;
pub(crate) mod kernel_polynomial;
pub(crate) mod meeting;
pub(crate) mod model;
pub(crate) mod modular;
pub(crate) mod odd_step;
mod pairing;
pub(crate) mod path;
pub(crate) mod point;
pub(crate) mod series;
mod straus;
pub(crate) mod supersingular;
pub(crate) mod torsion;
pub(crate) mod twists;
pub(crate) mod two_isogeny;
pub(crate) mod velu;
pub(crate) mod walk;
pub(crate) mod weierstrass;
pub(crate) mod y_line;

pub use equation::{Curve, Fp2Element};
pub(crate) use equation::{field_modulus, roots, short_form};
pub use model::Model;
pub use point::Point;
