//! Exact arithmetic modulo n < 2⁵⁰ on vectors of doubles, with the width chosen at run time.
//!
//! A fused multiply-add recovers the rounding error of a product, so a modular product takes six
//! instructions (van der Hoeven, Lecerf and Quintin, *Modular SIMD arithmetic in Mathemagix*). A
//! [`Kernel`] is written once over [`Lanes`] and compiled for each instruction set.

#[cfg(target_arch = "x86_64")]
mod x86;

use once_cell::sync::Lazy;

#[cfg(target_arch = "x86_64")]
use super::kernels::Kernels;

/// An instruction set that this processor has. The field is private, so a value is that proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(Width);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Width {
    Portable,
    /// One double at a time, with FMA.
    #[cfg(target_arch = "x86_64")]
    Fused,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Isa {
    /// The sets that this processor has and the cap allows, widest first.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vectors = {
            let avx2 = Kernels::cap() >= Kernels::Avx2 && Kernels::Avx2.is_available();
            let avx512 =
                avx2 && Kernels::cap() >= Kernels::Ifma && is_x86_feature_detected!("avx512f");
            let fused = Kernels::cap() >= Kernels::Scalar && is_x86_feature_detected!("fma");
            [
                avx512.then_some(Width::Avx512),
                avx2.then_some(Width::Avx2),
                fused.then_some(Width::Fused),
            ]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let vectors = [None];
        vectors.into_iter().flatten().chain([Width::Portable]).map(Self)
    }

    pub fn best() -> Self {
        static BEST: Lazy<Isa> =
            Lazy::new(|| Isa::available().next().unwrap_or(Isa(Width::Portable)));
        *BEST
    }

    /// Whether kernels beat scalar integer code.
    pub fn is_vector(self) -> bool {
        self.slowdown() == 1
    }

    /// About how many times as long as with vectors a kernel takes.
    pub fn slowdown(self) -> usize {
        match self.0 {
            Width::Portable if f64::IS_FUSED => 4,
            Width::Portable => 20,
            #[cfg(target_arch = "x86_64")]
            Width::Fused => 4,
            #[cfg(target_arch = "x86_64")]
            _ => 1,
        }
    }

    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Width::Portable => kernel.run::<f64>(),
            // SAFETY: `available` made this value only after detecting FMA.
            #[cfg(target_arch = "x86_64")]
            Width::Fused => unsafe { x86::run_fused(kernel) },
            // SAFETY: `available` made this value only after detecting AVX2 and FMA.
            #[cfg(target_arch = "x86_64")]
            Width::Avx2 => unsafe { x86::run_avx2(kernel) },
            // SAFETY: `available` made this value only after detecting AVX-512F, AVX2 and FMA.
            #[cfg(target_arch = "x86_64")]
            Width::Avx512 => unsafe { x86::run_avx512(kernel) },
        }
    }
}

/// Work that is generic in the vector width.
pub trait Kernel {
    type Output;
    /// Must be `#[inline(always)]`, like all that it calls, to be compiled with the vector features.
    fn run<L: Lanes>(self) -> Self::Output;
}

/// A vector of doubles.
pub trait Lanes: Copy {
    /// One double, as the same instructions take it.
    type One: Double;
    const WIDTH: usize;
    fn splat(x: f64) -> Self;
    /// The first `WIDTH` values.
    fn load(values: &[f64]) -> Self;
    /// The first `period` values, repeated. The period is a power of two from 2 to `WIDTH`.
    fn load_cycle(values: &[f64], period: usize) -> Self;
    fn store(self, values: &mut [f64]);
    fn add(self, y: Self) -> Self;
    fn sub(self, y: Self) -> Self;
    fn mul(self, y: Self) -> Self;
    /// self·y + z, rounded once.
    fn mul_add(self, y: Self, z: Self) -> Self;
    /// self·y − z, rounded once.
    fn mul_sub(self, y: Self, z: Self) -> Self;
    /// (x₀ y₀ x₁ y₁ …), in two vectors.
    fn zip(self, y: Self) -> (Self, Self);
    /// The inverse of `zip`.
    fn unzip(self, y: Self) -> (Self, Self);
}

/// A vector of one double.
pub trait Double: Copy {
    /// Whether its code has a fused multiply-add. Without one, the standard library's is a call, and can take hundreds
    /// of cycles.
    const IS_FUSED: bool;
    fn of(x: f64) -> Self;
    fn get(self) -> f64;
}

impl Double for f64 {
    const IS_FUSED: bool = cfg!(any(not(target_arch = "x86_64"), target_feature = "fma"));

    #[inline(always)]
    fn of(x: f64) -> Self {
        x
    }
    #[inline(always)]
    fn get(self) -> f64 {
        self
    }
}

/// x·y + z, from the rounding errors of the product (Dekker) and of the sum (Knuth). It is exact where that fits a
/// double, and otherwise can differ from the fused one only next to a tie.
#[inline(always)]
fn unfused_mul_add(x: f64, y: f64, z: f64) -> f64 {
    let halves = |x: f64| {
        let shifted = x * f64::from((1u32 << f64::MANTISSA_DIGITS.div_ceil(2)) + 1);
        let high = shifted - (shifted - x);
        (high, x - high)
    };
    let ((a, b), (c, d)) = (halves(x), halves(y));
    let product = x * y;
    let product_error = a * c - product + a * d + b * c + b * d;
    let sum = product + z;
    let part_of_z = sum - product;
    let sum_error = (product - (sum - part_of_z)) + (z - part_of_z);
    sum + (sum_error + product_error)
}

impl<D: Double> Lanes for D {
    type One = Self;
    const WIDTH: usize = 1;

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self::of(x)
    }
    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        Self::of(values[0])
    }
    #[inline(always)]
    fn load_cycle(values: &[f64], _: usize) -> Self {
        Self::of(values[0])
    }
    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[0] = self.get();
    }
    #[inline(always)]
    fn add(self, y: Self) -> Self {
        Self::of(self.get() + y.get())
    }
    #[inline(always)]
    fn sub(self, y: Self) -> Self {
        Self::of(self.get() - y.get())
    }
    #[inline(always)]
    fn mul(self, y: Self) -> Self {
        Self::of(self.get() * y.get())
    }
    #[inline(always)]
    fn mul_add(self, y: Self, z: Self) -> Self {
        let (x, y, z) = (self.get(), y.get(), z.get());
        Self::of(if Self::IS_FUSED { f64::mul_add(x, y, z) } else { unfused_mul_add(x, y, z) })
    }
    #[inline(always)]
    fn mul_sub(self, y: Self, z: Self) -> Self {
        Lanes::mul_add(self, y, Self::of(-z.get()))
    }
    #[inline(always)]
    fn zip(self, y: Self) -> (Self, Self) {
        (self, y)
    }
    #[inline(always)]
    fn unzip(self, y: Self) -> (Self, Self) {
        (self, y)
    }
}

/// Moduli stay below 2 to this power.
pub const MODULUS_BITS: u32 = 50;

/// Adding 2⁵² moves a smaller whole number into the low bits of the double.
const TWO_52: f64 = (1u64 << 52) as f64;

/// The double of a word below 2⁵². Unlike a cast, this vectorises without AVX-512.
#[inline(always)]
pub fn to_double(word: u64) -> f64 {
    f64::from_bits(word | TWO_52.to_bits()) - TWO_52
}

/// The inverse of [`to_double`].
#[inline(always)]
pub fn to_word(x: f64) -> u64 {
    (x + TWO_52).to_bits() ^ TWO_52.to_bits()
}

/// A modulus n in every lane. Residues are whole numbers of either sign.
#[derive(Clone, Copy)]
pub struct Modulus<L> {
    minus_n: L,
    inverse: L,
}

impl<L: Lanes> Modulus<L> {
    #[inline(always)]
    pub fn new(n: u64) -> Self {
        Self { minus_n: L::splat(-(n as f64)), inverse: L::splat(1.0 / n as f64) }
    }

    /// A modulus of its own in each lane, with its reciprocal.
    #[inline(always)]
    pub fn in_lanes(n: L, inverse: L) -> Self {
        Self { minus_n: L::splat(0.0).sub(n), inverse }
    }

    /// x modulo n, within n/2 of zero up to a rounding error. Needs |x| < 2⁵¹·n.
    #[inline(always)]
    pub fn reduce(self, x: L) -> L {
        let round = L::splat(1.5 * TWO_52);
        x.mul_add(self.inverse, round).sub(round).mul_add(self.minus_n, x)
    }

    /// x·y modulo n. If |xy| = c·n² with c ≤ 2, the result is within (1/2 + c/4)·n of zero.
    #[inline(always)]
    pub fn mul(self, x: L, y: L) -> L {
        let high = x.mul(y);
        self.reduce(high).add(x.mul_sub(y, high))
    }
}

/// A [`Modulus`] for a kernel's loops on single doubles, which the compiler turns into vectors.
#[derive(Clone, Copy)]
pub struct PlainModulus<L: Lanes>(Modulus<L::One>);

impl<L: Lanes> PlainModulus<L> {
    #[inline(always)]
    pub fn new(n: u64) -> Self {
        Self(Modulus::new(n))
    }

    #[inline(always)]
    pub fn reduce(self, x: f64) -> f64 {
        self.0.reduce(L::One::of(x)).get()
    }

    #[inline(always)]
    pub fn mul(self, x: f64, y: f64) -> f64 {
        self.0.mul(L::One::of(x), L::One::of(y)).get()
    }

    /// The residue in [0, n) of x with |x| < n.
    #[inline(always)]
    pub fn positive(self, x: f64) -> f64 {
        if x < 0.0 { x - self.0.minus_n.get() } else { x }
    }
}
