//! The Conway polynomial of degree 2, from its definition.
//!
//! It is X² − aX + g for the least a ≥ 0 with which a root generates the units of F_{p²}. Here g is the
//! least primitive root modulo p, because the root's norm must be the root of the Conway polynomial of
//! degree 1.

use rug::Integer;

use super::residues::Residues;
use crate::arith::factor::prime_divisors;
use crate::arith::poly::Polynomial;
use crate::error::{Result, brief};
use crate::table::is_irreducible_quadratic;

pub fn conway_polynomial(p: &Integer) -> Result<Polynomial> {
    let cofactors = |n: Integer, name: &str| -> Result<Vec<Integer>> {
        let primes = prime_divisors(&n).map_err(|error| {
            error.at(format_args!(
                "give the modulus as a polynomial, since Conway's for p = {} needs the primes of {name}",
                brief(p)
            ))
        })?;
        Ok(primes.into_iter().map(|q| &n / q).collect())
    };
    let below = cofactors(p.clone() - 1, "p - 1")?;
    let above = cofactors(p.clone() + 1, "p + 1")?;

    let is_primitive =
        |g: &Integer| below.iter().all(|e| g.clone().pow_mod(e, p).is_ok_and(|power| power != 1));
    let g = (1u64..).map(Integer::from).find(is_primitive).expect("a primitive root exists");
    // The norm of z generates F_p*. So z generates everything if it has order p + 1 modulo F_p*.
    let generates = |modulus: &Polynomial| {
        let is_outside_fp = |e| !Residues(modulus).pow(&Residues::generator(), e)[1].is_zero();
        is_irreducible_quadratic(modulus) && above.iter().all(is_outside_fp)
    };
    let candidate = |a: u64| {
        let linear = (-Integer::from(a)).modulo(p);
        Polynomial::from_reduced(p.clone(), vec![g.clone(), linear, 1.into()])
    };
    Ok((0..).map(candidate).find(generates).expect("the norm maps generators onto generators"))
}
