//! An isogeny as a power series at infinity, from its differential equation (Elkies).

use crate::arith::field::Field;
use crate::error::Result;
use crate::runtime::job::Job;

/// The hₖ up to this index, for the normalised isogeny I = x + Σ hₖ·x⁻ᵏ from y² = x³ + ax + b with these h₁ and h₂.
///
/// The codomain is \[a − 5h₁, b − 7h₂\], and (x³ + ax + b)·I′² is its cubic at I. So (k − 2)(2k + 3)·hₖ is
/// 3·Σ hᵢ·h₍ₖ₋₁₋ᵢ₎ − (k − 2)·((2k − 3)·a·h₍ₖ₋₂₎ + 2(k − 3)·b·h₍ₖ₋₃₎) (Bostan, Morain, Salvy and Schost, arXiv:cs/0609020).
pub fn isogeny_series<K: Field>(
    f: &K,
    [a, b]: [&K::Elem; 2],
    [h1, h2]: [K::Elem; 2],
    last: usize,
    job: &Job,
) -> Result<Vec<K::Elem>> {
    let mut h = vec![f.zero(), h1, h2];
    let times = |n: i64, x: &K::Elem| f.mul(&f.int(n), x);
    let mut inverses: Vec<_> = (3..=last as i64).map(|k| f.int((k - 2) * (2 * k + 3))).collect();
    f.invert_each(&mut inverses);
    for (k, inverse) in (3..=last).zip(inverses) {
        job.checkpoint()?;
        let mut square = f.double(&f.cross(&h[1..k / 2], &h[k - k / 2..k - 1]));
        if k % 2 == 1 {
            square = f.add(&square, &f.sqr(&h[k / 2]));
        }
        let n = k as i64;
        let linear = f.add(
            &times(2 * n - 3, &f.mul(a, &h[k - 2])),
            &times(2 * (n - 3), &f.mul(b, &h[k - 3])),
        );
        h.push(f.mul(&f.sub(&times(3, &square), &times(n - 2, &linear)), &inverse));
    }
    Ok(h)
}
