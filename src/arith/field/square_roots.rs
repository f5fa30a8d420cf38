//! Square roots modulo an odd prime, by Tonelli and Shanks.
//!
//! One power gives a reciprocal square root of t or, when t is no square, of t·r for a fixed
//! non-square r. So a root in F_{p²} takes two powers in F_p and no inversion.

use rug::Integer;

use super::PrimeField;

/// A logarithm of up to this many bits takes about as many products one bit at a time as by halves.
const SHORT_LOGARITHM_BITS: usize = 8;

/// What square roots need to know of p − 1 = 2ˢ·m with m odd.
#[derive(Clone, Debug)]
pub struct SquareRoots<F: PrimeField> {
    /// r: −1 if that is no square, and otherwise the least positive non-square.
    pub non_square: F::Elem,
    /// (m − 1)/2.
    exponent: Integer,
    /// r to that exponent.
    non_square_power: F::Elem,
    /// g, g², g⁴, …, −1 for g = rᵐ.
    roots_of_unity: Vec<F::Elem>,
}

/// A w with w²·t = 1 if t is a square, and w²·t·r = 1 if not. For t = 0, a square, w is arbitrary.
pub struct Reciprocal<E> {
    pub w: E,
    pub is_square: bool,
}

/// The r of [`SquareRoots`], for an odd prime.
pub fn non_square(p: &Integer) -> i64 {
    let mut candidates = std::iter::once(-1).chain(2..);
    candidates.find(|&r| Integer::from(r).jacobi(p) == -1).expect("the range has no end")
}

impl<F: PrimeField> SquareRoots<F> {
    pub fn new(f: &F) -> Self {
        let order = Integer::from(f.prime() - 1);
        let s = order.find_one(0).expect("p is not 1");
        let (non_square, exponent) = (f.int(non_square(f.prime())), order >> (s + 1));
        let non_square_power = f.pow(&non_square, &exponent);
        let g = f.mul(&non_square, &f.sqr(&non_square_power));
        let roots_of_unity = std::iter::successors(Some(g), |g| Some(f.sqr(g)));
        let roots_of_unity = roots_of_unity.take(s as usize).collect();
        Self { non_square, exponent, non_square_power, roots_of_unity }
    }

    pub fn sqrt(&self, f: &F, t: &F::Elem) -> Option<F::Elem> {
        let Reciprocal { w, is_square } = self.correct(f, t, f.pow(t, &self.exponent));
        is_square.then(|| f.mul(&w, t))
    }

    /// Many at once, which lets the field use vector instructions.
    pub fn reciprocals<'a>(
        &'a self,
        f: &'a F,
        ts: &'a [F::Elem],
    ) -> impl Iterator<Item = Reciprocal<F::Elem>> + 'a {
        let mut powers = ts.to_vec();
        f.pow_each(&mut powers, &self.exponent);
        ts.iter().zip(powers).map(|(t, w)| self.correct(f, t, w))
    }

    /// Turns w = t^((m−1)/2) into a reciprocal root. If w²·t·gⁿ = 1, then t is a square just where n is even.
    #[inline(always)]
    fn correct(&self, f: &F, t: &F::Elem, w: F::Elem) -> Reciprocal<F::Elem> {
        let unit = f.mul(t, &f.sqr(&w));
        let mut root = Reciprocal { w, is_square: true };
        if !f.is_zero(t) {
            for_each_bit(f, unit, &self.roots_of_unity, |bit| {
                let half = bit.checked_sub(1).map(|lower| &self.roots_of_unity[lower]);
                root.w = f.mul(&root.w, half.unwrap_or(&self.non_square_power));
                root.is_square &= bit > 0;
            });
        }
        root
    }
}

/// Visits the set bits of the n with x·gⁿ = 1, from g, g², g⁴, …, −1. The order of x tells the lowest of them.
#[inline(always)]
fn for_each_bit<F: PrimeField>(
    f: &F,
    mut x: F::Elem,
    powers: &[F::Elem],
    mut visit: impl FnMut(usize),
) {
    if powers.len() > SHORT_LOGARITHM_BITS {
        return by_halves(f, x, powers, &mut visit);
    }
    while x != f.one() {
        let mut power = f.sqr(&x);
        let mut bit = powers.len() - 1;
        while power != f.one() {
            power = f.sqr(&power);
            bit = bit.checked_sub(1).expect("the modulus is prime");
        }
        x = f.mul(&x, &powers[bit]);
        visit(bit);
    }
}

/// A power of x gives the lower half of n, and then the upper half is a logarithm of half the length too (Pohlig and
/// Hellman). So s bits take about s·log s products, where one at a time they take s²/4.
fn by_halves<F: PrimeField>(
    f: &F,
    mut x: F::Elem,
    powers: &[F::Elem],
    visit: &mut dyn FnMut(usize),
) {
    let lower = powers.len() / 2;
    let upper = powers.len() - lower;
    let power = (0..upper).fold(x.clone(), |x, _| f.sqr(&x));
    for_each_bit(f, power, &powers[upper..], |bit| {
        x = f.mul(&x, &powers[bit]);
        visit(bit);
    });
    for_each_bit(f, x, &powers[lower..], |bit| visit(lower + bit));
}
