//! Dedekind's η at the points of binary forms.
//!
//! The series is summed only at reduced forms, where |q| < 0.0044. The transformation law gives the
//! rest, so each sum serves several conjugates of an invariant.

use std::f64::consts::{LOG2_E, PI};

use num_complex::Complex64;
use rug::Float;
use rug::float::Constant;

use super::ball::{Ball, MIN_PRECISION};
use super::form::Form;
use crate::arith::lattice::Move;

/// How η at a point follows from η at the reduced point τ₀: η(τ) = ζ·√(cτ₀ + d)·η(τ₀).
pub struct Reduction {
    /// The form of τ₀.
    pub form: Form,
    pub c: i128,
    pub d: i128,
    /// The argument of ζ·√(cτ₀ + d), which tells the 24th root of unity ζ.
    pub angle: f64,
}

/// Follows η(τ + 1) = ζ₂₄·η(τ) and η(−1/τ) = √(−iτ)·η(τ) to the fundamental domain.
pub fn reduce(form: Form) -> Reduction {
    let root = (form.d() as f64).sqrt();
    let (mut c, mut d) = (0, 1);
    let mut angle = 0.0;
    let form = form.reduced_by(&mut |step, form| match step {
        Move::Translate(n) => {
            d -= c * n;
            angle -= (n % 24) as f64 * PI / 12.0;
        }
        Move::Invert => {
            (c, d) = (d, -c);
            angle += (form.b as f64).atan2(root) / 2.0;
        }
    });
    Reduction { form, c, d, angle }
}

/// 2πiτ.
fn log_q(form: Form) -> Complex64 {
    Complex64::new((form.d() as f64).sqrt(), form.b as f64) * (-PI / form.a as f64)
}

/// log η at a reduced form, to about eleven digits.
pub fn rough_log(form: Form) -> Complex64 {
    let q = log_q(form).exp();
    log_q(form) / 24.0 + (1.0 - q - q * q).ln()
}

/// Evaluates η = q^(1/24)·(1 − q − q² + q⁵ + q⁷ − …) at one precision.
pub struct Eta {
    pub pi: Float,
    terms: Vec<Term>,
}

/// ±q^exponent, as the product of earlier terms: `first`, squared if `twice`, and `second`.
///
/// Every generalised pentagonal number from 5 on is 2a + b for two smaller ones, and many are a + b
/// (Enge, Hart and Johansson, *Short addition sequences for theta functions*, arXiv:1608.06810).
struct Term {
    exponent: u64,
    negative: bool,
    first: usize,
    twice: bool,
    second: usize,
}

impl Eta {
    pub fn new(precision: u32) -> Self {
        // At a reduced form, each power of q gains more than 7 bits.
        let pentagonal =
            (1u64..).flat_map(|n| [3 * n - 1, 3 * n + 1].map(|m| (n * m / 2, n % 2 == 1)));
        let signed: Vec<_> =
            pentagonal.take_while(|(e, _)| *e <= u64::from(precision) / 7 + 2).collect();
        let index = |exponent| signed.binary_search_by_key(&exponent, |term| term.0).ok();
        let term = |(position, &(exponent, negative)): (usize, &(u64, bool))| {
            let split = |multiple: u64| {
                let second =
                    |first: usize| index(exponent.checked_sub(multiple * signed[first].0)?);
                (0..position).find_map(|first| Some((first, multiple == 2, second(first)?)))
            };
            let (first, twice, second) = match position {
                0 => (0, false, 0),
                _ => split(1).or_else(|| split(2)).expect("Enge, Hart and Johansson"),
            };
            Term { exponent, negative, first, twice, second }
        };
        let terms = signed.iter().enumerate().map(term).collect();
        Self { pi: Float::with_val(precision, Constant::Pi), terms }
    }

    /// η at a reduced form. `root` is the square root of its d, correctly rounded.
    pub fn at(&self, form: Form, root: &Float) -> Ball {
        let step = self.pi.clone() / (-24 * form.a as i64);
        let prefactor = Ball::exp(step.clone() * root, step * form.b as i64, 4.0);
        let bits_per_power = -log_q(form).re * LOG2_E * (1.0 - 1e-9);
        prefactor.mul(&self.series(&prefactor, bits_per_power), self.pi.prec())
    }

    /// The sum for q = prefactor²⁴, where |q| ≤ 2^(−bits_per_power). A term that is small by n bits
    /// is computed with n bits less, so its relative error counts once in the sum's last place.
    fn series(&self, prefactor: &Ball, bits_per_power: f64) -> Ball {
        let precision = self.pi.prec();
        let (mut re, mut im) = (Float::with_val(precision, 1), Float::new(precision));
        // The terms left out add up to less than 2 in the last place.
        let mut error = 2.0;
        let mut powers: Vec<Ball> = Vec::with_capacity(self.terms.len());
        for term in &self.terms {
            let smallness = (term.exponent as f64 * bits_per_power) as u64;
            let Some(needed) = u64::from(precision).checked_sub(smallness) else { break };
            let needed = (needed as u32).max(MIN_PRECISION);
            let power = match (powers.get(term.first), powers.get(term.second)) {
                (Some(a), Some(b)) if term.twice => a.sqr(needed).mul(b, needed),
                (Some(a), Some(_)) if term.first == term.second => a.sqr(needed),
                (Some(a), Some(b)) => a.mul(b, needed),
                _ => prefactor.sqr(needed).mul(prefactor, needed).pow(8),
            };
            if term.negative {
                (re, im) = (re - &power.re, im - &power.im);
            } else {
                (re, im) = (re + &power.re, im + &power.im);
            }
            error += power.error_at(needed) + 2.0;
            powers.push(power);
        }
        // The sum is within 0.005 of 1.
        Ball::new(re, im, error / 0.99)
    }
}
