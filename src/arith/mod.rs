//! Fields, polynomials and small lattices.

pub mod extension;
pub mod factor;
pub mod field;
pub mod gaussian;
pub mod integer;
pub mod kernels;
pub mod kronecker;
pub mod lanes;
pub mod lattice;
pub mod ntt;
pub mod pack;
pub mod poly;
pub mod quad;
pub mod random;
pub mod simd;
