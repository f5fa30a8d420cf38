//! Cube roots in F_{p²} for p > 3, by the method of Adleman, Manders and Miller.

use rug::Integer;

use super::{Field, Fp2, PrimeField, Quadratic};

/// What cube roots need to know of p² − 1 = 3ˢ·m with m prime to 3.
#[derive(Clone, Debug)]
pub struct CubeRoots<F: PrimeField> {
    /// e − 1 for an e with 3e ≡ 1 modulo m.
    exponent: Integer,
    /// g, g³, g⁹, …, ω for a g of order 3ˢ.
    roots_of_unity: Vec<Fp2<F>>,
}

fn cube<F: Field>(f: &F, x: &F::Elem) -> F::Elem {
    f.mul(x, &f.sqr(x))
}

impl<F: PrimeField> CubeRoots<F> {
    pub fn new(f: &Quadratic<F>) -> Self {
        let (m, s) = (f.base.prime().clone().square() - 1u32).remove_factor(&3.into());
        let powers = |n| {
            let g = f.pow(&[f.base.int(n), f.base.one()], &m);
            let powers = std::iter::successors(Some(g), |g| Some(cube(f, g)));
            powers.take(s as usize).collect::<Vec<_>>()
        };
        // Some n + t is no cube, by Weil's bound for p > 5 and by inspection for 5.
        let roots_of_unity = (0..).map(powers).find(|powers| powers.last() != Some(&f.one()));
        let multiple = if m.mod_u(3) == 2 { m } else { 2 * m };
        Self {
            exponent: (multiple + 1u32) / 3u32 - 1u32,
            roots_of_unity: roots_of_unity.expect("the range has no end"),
        }
    }

    /// The roots of Z³ + 3pZ − 2q with their multiplicities, by Cardano's formula. There are none unless all
    /// three lie in F_{p²}.
    pub fn cardano(&self, f: &Quadratic<F>, p: &Fp2<F>, q: &Fp2<F>) -> Option<[Fp2<F>; 3]> {
        let u_cubed = match f.is_zero(p) {
            true => f.double(q),
            false => f.add(q, &f.sqrt(&f.add(&f.sqr(q), &cube(f, p)))?),
        };
        let mut u = self.root(f, &u_cubed)?;
        let (mut v, omega) = (f.div(p, &u), &self.roots_of_unity[self.roots_of_unity.len() - 1]);
        Some([(); 3].map(|()| {
            (u, v) = (f.mul(&u, omega), f.mul(&f.mul(&v, omega), omega));
            f.sub(&u, &v)
        }))
    }

    pub fn root(&self, f: &Quadratic<F>, x: &Fp2<F>) -> Option<Fp2<F>> {
        if f.is_zero(x) {
            return Some(f.zero());
        }
        let power = f.pow(x, &self.exponent);
        let near_root = f.mul(&power, x);
        // The cube of that is x·g⁻ⁿ, and 3 divides n if x is a cube.
        let digits = logarithm(f, f.mul(&power, &f.sqr(&near_root)), &self.roots_of_unity);
        (digits[0] == 0).then(|| times_power(f, near_root, &self.roots_of_unity, &digits[1..]))
    }
}

/// x·gⁿ, from g, g³, g⁹, … and the digits of n in base 3, the least first.
fn times_power<F: Field>(f: &F, x: F::Elem, powers: &[F::Elem], digits: &[usize]) -> F::Elem {
    let factors = powers.iter().zip(digits).flat_map(|(g, &digit)| std::iter::repeat_n(g, digit));
    factors.fold(x, |x, g| f.mul(&x, g))
}

/// The digits of the n with x·gⁿ = 1, from g, g³, g⁹, …, ω. A power of x gives the lower half, and then the upper
/// half is a logarithm of half the length too (Pohlig and Hellman).
fn logarithm<F: Field>(f: &F, x: F::Elem, powers: &[F::Elem]) -> Vec<usize> {
    if let [omega] = powers {
        return vec![if x == f.one() {
            0
        } else if x == *omega {
            2
        } else {
            1
        }];
    }
    let (lower, upper) = (powers.len() / 2, powers.len().div_ceil(2));
    let mut digits = logarithm(f, (0..upper).fold(x.clone(), |x, _| cube(f, &x)), &powers[upper..]);
    digits.extend(logarithm(f, times_power(f, x, powers, &digits), &powers[lower..]));
    digits
}
