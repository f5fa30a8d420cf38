//! The kernel polynomial ψ over F_{p²} of an isogeny of odd prime degree ℓ, from one point in an extension.
//!
//! Frobenius over F_{p²} acts on the kernel as ±p, so the (ℓ − 1)/2 roots of ψ fall into orbits of one length.
//! ψ is the product of the minimal polynomials of one root from each. That is left unfinished: with factors of degree
//! near √ℓ, an evaluation by baby and giant steps costs little more, and most levels of the product tree are saved.

use rug::Integer;

use super::y_line::{Ladder, YLine};
use crate::arith::extension::{Element, Extension, MinimalPolynomials};
use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::arith::integer::{prime_factors, sign_order};
use crate::arith::poly::{Poly, PolyRing};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// Factors are multiplied up to this degree times √ℓ, or up to the least degree, below which products are cheap.
const DEGREE_PER_ROOT: f64 = 1.5;
const LEAST_DEGREE: usize = 64;

/// The degree that the factors of ψ reach, unless an orbit is longer.
pub fn factor_degree(ell: u32) -> usize {
    ((DEGREE_PER_ROOT * f64::from(ell).sqrt()) as usize).max(LEAST_DEGREE)
}

/// The factors, for the kernel that a point with this y generates.
pub fn factors<F: FixedPrime>(
    line: &YLine<F>,
    ell: u32,
    field: &Extension<F>,
    y: Element<F>,
    job: &Job,
) -> Result<Vec<Poly<Quadratic<F>>>> {
    let f = &*line.field;
    let length = sign_order(f.base.prime().mod_u(ell), ell, ell as usize / 2).unwrap_or(1);
    let roots = orbit_representatives(line, (ell, length), field, y, job)?;
    let minimal = MinimalPolynomials::new(field, f, length);
    let count = roots.len().div_ceil((factor_degree(ell) / length).max(1));
    let factors = job
        .map(&roots.chunks(roots.len().div_ceil(count)).collect::<Vec<_>>(), |roots| {
            product(f, &roots.iter().map(|y| minimal.of(y)).collect::<Vec<_>>(), job)
        })?;
    if factors.iter().map(|factor| factor.len() - 1).sum::<usize>() != ell as usize / 2 {
        return Err(Error::internal("a kernel polynomial has the wrong degree"));
    }
    Ok(factors)
}

/// The y of one point of each orbit, which has this length.
///
/// The orbits form a cyclic group, the quotient of (Z/ℓ)* by ±1 and p, and n ↦ n^length embeds that in (Z/ℓ)*/±1.
/// Doubling is the cheapest way on. When it comes round, a generator of the group leads to the next coset.
fn orbit_representatives<F: FixedPrime>(
    line: &YLine<F>,
    (ell, length): (u32, usize),
    field: &Extension<F>,
    y: Element<F>,
    job: &Job,
) -> Result<Vec<Element<F>>> {
    let orbits = ell as usize / 2 / length;
    if orbits == 1 {
        return Ok(vec![y]);
    }
    let power = |n: u32, e: usize| {
        let power = Integer::from(n).pow_mod(&(e * length).into(), &ell.into());
        power.expect("the exponent is positive").to_u32_wrapping()
    };
    let primes = prime_factors(orbits as u64);
    let is_generator =
        |&g: &u32| primes.iter().all(|&r| ![1, ell - 1].contains(&power(g, orbits / r as usize)));
    let generator = (2..ell).find(is_generator).expect("the group is cyclic").into();
    let doublings = sign_order(power(2, 1), ell, orbits).expect("it divides the group's order");

    let ladder = Ladder::new(line, field);
    let mut points = vec![ladder.point(y)];
    for n in 1..orbits {
        job.checkpoint()?;
        points.push(match n % doublings {
            0 => ladder.multiple(&points[n - doublings], &generator, job)?,
            _ => ladder.double(&points[n - 1]),
        });
    }
    ladder.normalised(points)
}

/// The product of at least one polynomial, by a tree.
pub fn product<K: Field>(f: &K, factors: &[Poly<K>], job: &Job) -> Result<Poly<K>> {
    if let [factor] = factors {
        return Ok(factor.clone());
    }
    job.checkpoint()?;
    let (first, second) = factors.split_at(factors.len() / 2);
    Ok(PolyRing(f).mul(&product(f, first, job)?, &product(f, second, job)?))
}
