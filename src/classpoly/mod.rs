//! Hilbert class polynomials modulo p.
//!
//! The route is analytic (Enge, *The complexity of class polynomial computation via floating point
//! approximations*, arXiv:cs/0601104), and never holds H_D over Z. Three things shrink what it does hold:
//!
//! 1. Powers of 2 and of p leave the conductor, and come back modulo p ([`conductor`]).
//! 2. A class invariant replaces j, with 8 to 72 times fewer digits ([`invariant`]).
//! 3. Its polynomial is taken one genus at a time, with up to 16 times fewer again ([`genus`]).
//!
//! Every approximation carries a bound on its error, and a coefficient is rounded only when that
//! bound leaves one integer.

mod analytic;
mod ball;
mod conductor;
mod conjugate;
pub(crate) mod cost;
mod eta;
pub(crate) mod form;
mod genus;
mod invariant;
mod product;
mod rational_map;

use rug::Integer;

use crate::arith::field::{PrimeField, with_prime_field};
use crate::arith::integer::{check_discriminant, check_prime};
use crate::arith::poly::{Poly, PolyRing, Polynomial};
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::params::MAX_DISCRIMINANT;
use crate::runtime::job::Job;
pub(crate) use conductor::{class_number_ratio, without_fours};
use invariant::Invariant;

/// The Hilbert class polynomial H_D modulo p, for any negative discriminant D and any prime p.
///
/// ```
/// let h = deuring::class_polynomial(-15, &61.into(), &Default::default())?;
/// assert_eq!(h.to_string(), "X^2 + 34*X + 23");
/// # Ok::<(), deuring::Error>(())
/// ```
pub fn class_polynomial(
    discriminant: impl Into<Integer>,
    p: &Integer,
    options: &Options,
) -> Result<Polynomial> {
    let discriminant: Integer = discriminant.into();
    let name = brief(&discriminant);
    check_discriminant(&discriminant)?;
    check_prime(p)?;
    let d = -discriminant;
    let (cost, d) = (cost::estimate(&d, p), within_limit(&d)?);
    Job::run(options, cost.seconds, |job| {
        job.admit(cost, || format!("the class polynomial of discriminant {name}"))?;
        with_prime_field!(p, |field| Ok(Polynomial::lift(&field, &hilbert(&field, d, job)?)))
    })
}

/// |D| as a word, if forms of that discriminant fit the arithmetic.
pub(crate) fn within_limit(d: &Integer) -> Result<u64> {
    match d.to_u64().filter(|&d| d <= MAX_DISCRIMINANT) {
        Some(d) => Ok(d),
        None => refuse!(
            LimitExceeded,
            "|D| = {} is past the limit of 2^{}",
            brief(d),
            MAX_DISCRIMINANT.ilog2()
        ),
    }
}

/// Whether p is 2 and does not split, for d of odd conductor. Then all roots of H_{−d} are supersingular,
/// and only 0 is. The invariants of these discriminants are not units at 2.
fn is_power_of_x(d: u64, p: &Integer) -> bool {
    *p == 2 && d % 8 != 7
}

/// H_{−d} over the field. The caller has checked d with [`within_limit`] and admitted its cost.
pub(crate) fn hilbert<F: PrimeField>(field: &F, d: u64, job: &Job) -> Result<Poly<F>> {
    let ring = PolyRing(field);
    let (prime_to_p, multiplicity) = conductor::without_p(d, field.prime());
    let poly = if is_power_of_x(prime_to_p, field.prime()) {
        ring.pow(&ring.x(), form::class_number(prime_to_p, job)?)
    } else {
        let (base, levels) = without_fours(prime_to_p);
        let invariant = Invariant::for_discriminant(base);
        let small = analytic::invariant_polynomial(field, invariant, base, job)?;
        conductor::descend(ring, invariant.to_hilbert(ring, small, job)?, base, levels, job)?
    };
    Ok(ring.pow(&poly, multiplicity))
}
