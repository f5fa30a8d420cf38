//! H_D from the class polynomial of a smaller conductor.

use rug::Integer;

use super::form::is_discriminant;
use super::rational_map::{FROM_X0_2, FROM_X0_2_DUAL};
use crate::arith::field::PrimeField;
use crate::arith::integer::kronecker;
use crate::arith::poly::{Poly, PolyRing};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// (d′, k) with d = ℓ²ᵏ·d′ and k as large as leaves −d′ a discriminant.
fn without_squares(mut d: u64, prime: u64) -> (u64, u32) {
    let mut levels = 0;
    while d.is_multiple_of(prime * prime) && is_discriminant(d / (prime * prime)) {
        (d, levels) = (d / (prime * prime), levels + 1);
    }
    (d, levels)
}

/// (d′, k) with d = 4ᵏ·d′ and an odd conductor for −d′.
pub fn without_fours(d: u64) -> (u64, u32) {
    without_squares(d, 2)
}

/// Half the number of units.
fn unit_index(d: u64) -> u32 {
    match d {
        3 => 3,
        4 => 2,
        _ => 1,
    }
}

/// h(−ℓ²ᵏ·d)/h(−d), where ℓ does not divide the conductor of −d.
pub fn class_number_ratio(d: u64, prime: u64, levels: u32) -> u64 {
    match levels {
        0 => 1,
        _ => {
            let descending = prime.saturating_add_signed((-kronecker(-(d as i64), prime)).into());
            descending * prime.pow(levels - 1) / u64::from(unit_index(d))
        }
    }
}

/// (d′, m) with p prime to the conductor of −d′, and H_{−d} ≡ (H_{−d′})ᵐ modulo p. That holds since
/// a p-isogeny acts on j as a power of Frobenius, which permutes the roots.
pub fn without_p(d: u64, p: &Integer) -> (u64, u64) {
    let Some(p) = p.to_u32().map(u64::from) else { return (d, 1) };
    let (base, levels) = without_squares(d, p);
    (base, class_number_ratio(base, p, levels))
}

/// H of discriminant −4ᵏ·d from H of discriminant −d with an odd conductor, for odd p.
///
/// The 2-isogenies out of one level of the volcano go down once to each curve below, and otherwise
/// sideways, on the top level, or up.
pub fn descend<F: PrimeField>(
    ring: PolyRing<F>,
    mut poly: Poly<F>,
    d: u64,
    levels: u32,
    job: &Job,
) -> Result<Poly<F>> {
    let mut not_below = ring.one();
    for level in 0..levels {
        if level == 0 {
            not_below = ring.pow(&poly, (1 + kronecker(-(d as i64), 2)) as u64);
        }
        let neighbours =
            FROM_X0_2_DUAL.push_forward(ring, &FROM_X0_2.pull_back(ring, &poly), job)?;
        let below = ring
            .div_exact(&neighbours, &not_below)
            .and_then(|below| ring.root(&below, if level == 0 { unit_index(d) } else { 1 }))
            .ok_or_else(|| Error::internal("a class polynomial does not descend its volcano"))?;
        if level + 1 < levels {
            not_below = ring.pow(&poly, ((below.len() - 1) / (poly.len() - 1)) as u64);
        }
        poly = below;
    }
    Ok(poly)
}
