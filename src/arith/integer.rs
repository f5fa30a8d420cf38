//! Primes, small factors and modular square roots.

use rug::integer::IsPrime;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::field::{Big, PrimeField, SquareRoots};
use crate::error::{Result, brief, refuse};
use crate::params::{MAX_NUMBER_BITS, MAX_PRIME_BITS, PRIME_SEARCH_SECONDS};
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

/// Primes with their exponents.
pub type Factors = Vec<(u32, u32)>;

pub fn product_of(factors: &[(u32, u32)]) -> Integer {
    factors.iter().map(|&(ell, exponent)| Integer::from(ell).pow(exponent)).product()
}

/// Finding `count` primes of this size. Each takes a number of tests that is linear in the bits, and a test
/// takes as many products, each to Karatsuba's exponent.
pub fn prime_search_cost(bits: u32, count: f64) -> Cost {
    Cost::seconds(count * PRIME_SEARCH_SECONDS * (f64::from(bits) / 1024.0).powf(2.0 + 3f64.log2()))
}

/// Baillie–PSW, which is a proof below 2⁶⁴ and has no known counterexample, and one more round of
/// Miller–Rabin.
pub fn is_prime(n: &Integer) -> bool {
    *n > 1 && n.is_probably_prime(25) != IsPrime::No
}

pub fn check_prime_size(p: &Integer) -> Result<()> {
    let bits = p.significant_bits();
    if bits > MAX_PRIME_BITS {
        refuse!(LimitExceeded, "p would have {bits} bits, past the limit of {MAX_PRIME_BITS}");
    }
    Ok(())
}

pub fn check_prime(p: &Integer) -> Result<()> {
    check_prime_size(p)?;
    if !is_prime(p) {
        refuse!(NotPrime, "p = {} is not prime", brief(p));
    }
    Ok(())
}

pub fn check_size(n: &Integer) -> Result<()> {
    let bits = n.significant_bits();
    if bits > MAX_NUMBER_BITS {
        refuse!(LimitExceeded, "a number has {bits} bits, past the limit of {MAX_NUMBER_BITS}");
    }
    Ok(())
}

pub fn check_discriminant(discriminant: &Integer) -> Result<()> {
    if !discriminant.is_negative() || discriminant.mod_u(4) > 1 {
        let name = brief(discriminant);
        refuse!(InvalidDiscriminant, "D = {name} is not a negative integer that is 0 or 1 mod 4");
    }
    Ok(())
}

pub fn check_fraction_size(x: &Rational) -> Result<()> {
    check_size(x.numer()).and(check_size(x.denom()))
}

/// Most smooth numbers are done before this divisor, so only what follows is priced.
const FIRST_PRICED_DIVISOR: u32 = (1 << 12) + 1;
/// One trial division of w words takes c₀ + c₁·w seconds.
const DIVISION_SECONDS: [f64; 2] = [2e-8, 3e-9];

/// The primes up to `bound` that divide n > 0, with their exponents, by trial division.
pub fn smooth_part(n: &Integer, bound: u32, job: &Job) -> Result<Factors> {
    let (mut rest, mut factors) = (n.clone(), Vec::new());
    for ell in std::iter::once(2).chain((3..=bound).step_by(2)) {
        job.checkpoint()?;
        if ell == FIRST_PRICED_DIVISOR {
            let count = rest.clone().sqrt().min(bound.into()).to_f64() / 2.0;
            let each = DIVISION_SECONDS[0] + DIVISION_SECONDS[1] * rest.as_limbs().len() as f64;
            job.admit(Cost::seconds(count * each), || "this trial division".into())?;
        }
        if rest < u64::from(ell).pow(2) {
            factors.extend(
                rest.to_u32().filter(|last| (2..=bound).contains(last)).map(|last| (last, 1)),
            );
            break;
        } else if rest.is_divisible_u(ell) {
            factors.push((ell, rest.remove_factor_mut(&ell.into())));
        }
    }
    Ok(factors)
}

/// The primes up to `bound`, by Eratosthenes' sieve.
pub fn primes_up_to(bound: u32) -> Vec<u32> {
    let mut composite = vec![false; bound as usize + 1];
    let mut primes = Vec::new();
    for n in 2..composite.len() {
        if !composite[n] {
            primes.push(n as u32);
            composite.iter_mut().skip(n.saturating_mul(n)).step_by(n).for_each(|c| *c = true);
        }
    }
    primes
}

/// The distinct prime factors of n > 0 in ascending order, by trial division.
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut factors = Vec::new();
    let mut q = 2;
    while q <= n / q {
        if n.is_multiple_of(q) {
            factors.push(q);
            while n.is_multiple_of(q) {
                n /= q;
            }
        }
        q += 1 + q % 2;
    }
    factors.extend((n > 1).then_some(n));
    factors
}

pub fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The gcd of n and all the others.
pub fn common_divisor<'a>(n: Integer, others: impl IntoIterator<Item = &'a Integer>) -> Integer {
    others.into_iter().fold(n, |gcd, x| if gcd == 1 { gcd } else { gcd.gcd(x) })
}

/// The Kronecker symbol (a/n).
pub fn kronecker(a: i64, n: u64) -> i32 {
    use rug::integer::MiniInteger;
    MiniInteger::from(a).borrow_excl().kronecker(MiniInteger::from(n).borrow_excl())
}

/// The lesser square root of `a` modulo the prime `q`, if there is one.
pub fn sqrt_mod(a: &Integer, q: &Integer) -> Option<Integer> {
    if *q == 2 {
        return Some(Integer::from(a.is_odd()));
    }
    let field = Big::new(q.clone());
    let root = SquareRoots::new(&field).sqrt(&field, &field.reduce(a))?;
    Some(Integer::from(q - &root).min(root))
}

/// A square root of the unit `a` modulo a number with these primes, if there is one.
pub fn sqrt_mod_composite(a: &Integer, modulus: &Integer, primes: &[Integer]) -> Option<Integer> {
    // Newton's iteration needs a start that is right modulo each odd prime, and modulo 8.
    if !a.is_congruent(Integer::ONE, &modulus.clone().gcd_u(8)) {
        return None;
    }
    let mut root = Integer::new();
    for prime in primes {
        let cofactor = modulus.clone().remove_factor(prime).0;
        let power = Integer::from(modulus / &cofactor);
        let mut x = sqrt_mod(a, prime)?;
        loop {
            let error = (x.clone().square() - a) % &power;
            if error.is_zero() {
                break;
            }
            let half = if error.is_odd() { error + &power } else { error } / 2u32;
            x = (&x - half * x.clone().invert(&power).ok()?) % &power;
        }
        root += x * cofactor.clone().invert(&power).ok()? * cofactor;
    }
    Some(root.modulo(modulus))
}

/// The x, y ≥ 0 with x² + d·y² = 4m that belong to a root in \[0, 2m) of −d modulo 4m, if there are any (Cornacchia; Cohen,
/// *A Course in Computational Algebraic Number Theory*, 1.5.3).
pub fn cornacchia(d: u32, m: &Integer, root: Integer) -> Option<[Integer; 2]> {
    let four_m = Integer::from(m << 2);
    let limit = Integer::from(four_m.sqrt_ref());
    let (mut larger, mut x) = (Integer::from(m << 1), root);
    while x > limit {
        larger %= &x;
        std::mem::swap(&mut larger, &mut x);
    }
    let rest = four_m - &x * &x;
    let y = Integer::from(&rest / d).sqrt();
    (Integer::from(y.square_ref()) * d == rest).then_some([x, y])
}

/// The least k up to `limit` with xᵏ ≡ ±1 modulo n.
pub fn sign_order(x: u32, n: u32, limit: usize) -> Option<usize> {
    let (x, n) = (u64::from(x), u64::from(n));
    let powers = std::iter::successors(Some(x), |power| Some(power * x % n));
    powers.take(limit).position(|power| power == 1 || power == n - 1).map(|position| position + 1)
}

/// log₂ |n|.
pub fn log2(n: &Integer) -> f64 {
    let (mantissa, exponent) = n.to_f64_exp();
    mantissa.abs().log2() + f64::from(exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sieve_trial_division_and_primality_agree() {
        let primes = primes_up_to(2000);
        assert_eq!(primes.len(), 303);
        for n in 1..=2000u32 {
            let divisors = primes.iter().filter(|&q| n % q == 0).map(|&q| u64::from(q));
            assert_eq!(prime_factors(n.into()), divisors.collect::<Vec<_>>());
            assert_eq!(is_prime(&n.into()), primes.contains(&n));
        }
    }

    #[test]
    fn square_roots_of_units_match_a_search_for_any_modulus() {
        for n in 1..300u64 {
            let primes: Vec<_> = prime_factors(n).into_iter().map(Integer::from).collect();
            for a in (0..n).filter(|&a| gcd(a, n) == 1) {
                let root = sqrt_mod_composite(&a.into(), &n.into(), &primes);
                let square = (0..n).any(|x| x * x % n == a).then(|| a.into());
                assert_eq!(root.map(|x| x.square() % n), square, "{a} mod {n}");
            }
        }
    }

    #[test]
    fn square_roots_match_a_search() {
        for q in primes_up_to(300) {
            for a in 0..q {
                let least = (0..q).find(|x| x * x % q == a).map(Integer::from);
                assert_eq!(sqrt_mod(&a.into(), &q.into()), least, "{a} mod {q}");
            }
        }
    }
}
