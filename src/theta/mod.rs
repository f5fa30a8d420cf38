//! Isogenies between products of elliptic curves, through abelian surfaces in theta coordinates of level 2.
//!
//! A point, up to sign, has four coordinates, and a surface is known by those of its neutral element, the *null
//! point*. H is Hadamard's transform and S squares each coordinate. The costs count products M and squares S
//! of whole [quads](crate::arith::quad). A [`chain`] [glues](gluing) two curves, takes (3,3)-steps
//! ([`three`]) and (2,2)-steps ([`two`]) by a [`strategy`], and [splits](splitting) its last surface.
//!
//! The (2,2)-steps follow Dartois, Maino, Pope and Robert (ePrint 2023/1747), and the (3,3)-steps have the form
//! found by Corte-Real Santos, Costello and Smith (ePrint 2024/144). The changes of basis at both ends come from
//! one construction, in [`basis`]. p ≡ 3 mod 4 throughout.

mod basis;
pub mod chain;
mod gluing;
mod splitting;
pub mod strategy;
mod surface;
mod three;
mod two;

#[cfg(test)]
mod tests;
