//! Estimates of time and memory.

use std::fmt;
use std::ops::Add;

use crate::arith::kernels::Kernels;
use crate::params::{
    AVX2_QUAD_SECONDS, IFMA_QUAD_SECONDS, PASS_PRODUCTS_PER_BIT, QUADRATIC_WORD_PRODUCTS,
    WORD_PRODUCT_SECONDS,
};

/// The estimated time on one thread, and the estimated peak memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    pub seconds: f64,
    pub bytes: f64,
}

impl Cost {
    pub fn seconds(seconds: f64) -> Self {
        Self { seconds, bytes: 0.0 }
    }

    /// One piece of work after another: the second reuses the memory of the first.
    pub fn then(self, next: Self) -> Self {
        Self { seconds: self.seconds + next.seconds, bytes: self.bytes.max(next.bytes) }
    }
}

/// Two pieces of work that may hold their memory at the same time.
impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { seconds: self.seconds + other.seconds, bytes: self.bytes + other.bytes }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&duration(self.seconds))?;
        if self.bytes > 0.0 { write!(f, " and {}", size(self.bytes)) } else { Ok(()) }
    }
}

/// One product in F_{p²}, with the sums around it.
pub fn quadratic_product_seconds(p: &rug::Integer) -> f64 {
    let words = p.as_limbs().len() as f64;
    (QUADRATIC_WORD_PRODUCTS[0] + QUADRATIC_WORD_PRODUCTS[1] * words * words) * WORD_PRODUCT_SECONDS
}

/// One pass over the bits of p in F_{p²}: a multiple of a point, a loop of Miller's, or a few roots.
pub fn pass_seconds(p: &rug::Integer) -> f64 {
    PASS_PRODUCTS_PER_BIT * f64::from(p.significant_bits()) * quadratic_product_seconds(p)
}

/// One product or square of [quads](crate::arith::quad), with the sums around it.
pub fn quad_product_seconds(p: &rug::Integer) -> f64 {
    let words = p.as_limbs().len() as f64;
    let [fixed, per_pair] = match Kernels::in_use() {
        Kernels::Ifma => IFMA_QUAD_SECONDS,
        Kernels::Avx2 => AVX2_QUAD_SECONDS,
        _ => return 4.0 * quadratic_product_seconds(p),
    };
    fixed + per_pair * words * words
}

pub fn duration(seconds: f64) -> String {
    let units = [("ms", 1e-3), ("s", 1.0), ("min", 60.0), ("h", 3600.0), ("days", 86400.0)];
    in_units(seconds, &[&units[..], &[("years", 3.156e7)]].concat())
}

pub fn size(bytes: f64) -> String {
    let names = ["bytes", "KiB", "MiB", "GiB", "TiB"];
    let units: Vec<_> = names.into_iter().zip((0..).map(|k| 1024f64.powi(k))).collect();
    in_units(bytes, &units)
}

fn in_units(amount: f64, units: &[(&str, f64)]) -> String {
    let (name, unit) = units.iter().rfind(|(_, unit)| *unit <= amount).unwrap_or(&units[0]);
    match amount / unit {
        count if count < 10.0 => format!("{count:.1} {name}"),
        count if count < 1e5 => format!("{count:.0} {name}"),
        count if count < 1e300 => format!("{count:.0e} {name}"),
        _ => format!("over 1e300 {name}"),
    }
}
