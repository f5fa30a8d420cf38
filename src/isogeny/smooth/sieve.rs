//! How much of each value of a form in x, y, z and w is made of small primes, a line at a time.
//!
//! Let g be the Gram matrix and v = (y, z, w). Completing the square gives 2g₀₀·Q = (g₀₀·x + b)² + P(v), where
//! b = Σ g₀ᵢ·vᵢ and P has the matrix g₀₀·gᵢⱼ − g₀ᵢ·g₀ⱼ. So an odd m that is prime to g₀₀ divides Q exactly when
//! (x + b/g₀₀)² ≡ −P(v)/g₀₀². One comparison with a table of squares then marks a whole line for m.

use std::array::from_fn;

use rug::Integer;

use crate::arith::lattice::Row;
use crate::arith::simd::{Isa, Kernel, Lanes, Modulus, PlainModulus, to_word};

/// The values of x that are sieved at once.
pub const LINE: usize = 64;

/// The bytes in the widest vector that both AVX2 and AVX-512F can compare.
const BYTE_LANES: usize = 32;

/// The sieve counts in such parts of a bit, in a byte. A count of 128 bits would wrap, and only lose its norm.
pub const UNITS_PER_BIT: f64 = 2.0;

/// The moduli are the odd prime powers that fit a byte. There are 62, and this is a whole number of vectors.
const MAX_MODULI: usize = 64;

/// Residues lie within m/2 of zero, and are stored with this added.
const BIAS: usize = 128;

/// The monomials of P, as pairs of places in v.
pub const MONOMIALS: [[usize; 2]; 6] = [[0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]];

/// The coefficients of P, for [`MONOMIALS`].
pub fn projected_form(g: &[Row; 4]) -> [Integer; 6] {
    MONOMIALS.map(|[i, j]| {
        let entry = g[0][0].clone() * &g[i + 1][j + 1] - &g[0][i + 1] * &g[0][j + 1];
        if i == j { entry } else { entry * 2u32 }
    })
}

/// One number for each modulus.
type Residues = [f64; MAX_MODULI];

pub struct NormSieve {
    isa: Isa,
    moduli: Residues,
    reciprocals: Residues,
    /// The coefficients of b/g₀₀, and of −P/g₀₀².
    shift: [Residues; 3],
    target: [Residues; 6],
    /// For each modulus, the logarithm of its prime, and the squares of the numbers from −[`BIAS`] on.
    tables: Vec<(u8, [u8; 2 * BIAS + LINE])>,
}

impl NormSieve {
    /// For those powers of these primes that divide `degree`.
    pub fn new(g: &[Row; 4], primes: impl Iterator<Item = u32>, degree: &Integer) -> Self {
        let mut sieve = Self {
            isa: Isa::best(),
            moduli: [1.0; MAX_MODULI],
            reciprocals: [1.0; MAX_MODULI],
            shift: [[0.0; MAX_MODULI]; 3],
            target: [[0.0; MAX_MODULI]; 6],
            tables: Vec::new(),
        };
        let form = projected_form(g);
        let fits = |m: &u32| *m < 2 * BIAS as u32;
        for ell in primes.take_while(fits).filter(|&ell| !g[0][0].is_divisible_u(ell)) {
            let powers = std::iter::successors(Some(ell), |m| Some(m * ell));
            for m in powers.take_while(|m| fits(m) && degree.is_divisible_u(*m)) {
                sieve.add_modulus(g, &form, ell, m);
            }
        }
        sieve
    }

    fn add_modulus(&mut self, g: &[Row; 4], form: &[Integer; 6], ell: u32, m: u32) {
        let lane = self.tables.len();
        let modulus = Modulus::<f64>::new(m.into());
        let inverse = g[0][0].clone().invert(&m.into()).expect("they are coprime").to_f64();
        (self.moduli[lane], self.reciprocals[lane]) = (m.into(), f64::from(m).recip());
        for (shift, b) in self.shift.iter_mut().zip(&g[0][1..]) {
            shift[lane] = modulus.reduce(f64::from(b.mod_u(m)) * inverse);
        }
        for (target, c) in self.target.iter_mut().zip(form) {
            target[lane] = modulus.reduce(-f64::from(c.mod_u(m)) * inverse * inverse);
        }
        let logarithm = (f64::from(ell).log2() * UNITS_PER_BIT).round() as u8;
        self.tables.push((logarithm, self.isa.run(Squares(m))));
    }

    /// For each x from `first` on, the logarithm of the part of Q(x, v) that the moduli make up.
    pub fn line(&self, first: i64, v: [i64; 3]) -> [u8; LINE] {
        self.isa.run(Line { sieve: self, first: first as f64, v: v.map(|n| n as f64) })
    }
}

#[inline(always)]
fn biased(residue: f64) -> u8 {
    to_word(residue + BIAS as f64) as u8
}

/// Adds the logarithm where the square is the target. In this form it compiles to three vector instructions.
#[inline(always)]
fn mark(sums: &mut [u8; BYTE_LANES], squares: &[u8; BYTE_LANES], target: u8, logarithm: u8) {
    for n in 0..BYTE_LANES {
        sums[n] = sums[n].wrapping_add(u8::from(squares[n] == target).wrapping_neg() & logarithm);
    }
}

struct Squares(u32);

impl Kernel for Squares {
    type Output = [u8; 2 * BIAS + LINE];

    #[inline(always)]
    fn run<L: Lanes>(self) -> Self::Output {
        let modulus = PlainModulus::<L>::new(self.0.into());
        let mut squares = [0; _];
        for (square, n) in squares.iter_mut().zip(-(BIAS as i32)..(BIAS + LINE) as i32) {
            *square = biased(modulus.reduce(n.wrapping_mul(n).into()));
        }
        squares
    }
}

struct Line<'a> {
    sieve: &'a NormSieve,
    first: f64,
    v: [f64; 3],
}

impl Line<'_> {
    /// The biased residues of constant + Σ coefficient·value.
    #[inline(always)]
    fn residues<L: Lanes, const N: usize>(
        &self,
        constant: f64,
        coefficients: &[Residues; N],
        values: [f64; N],
    ) -> [u8; MAX_MODULI] {
        let NormSieve { moduli, reciprocals, .. } = self.sieve;
        let mut sums = [0.0; MAX_MODULI];
        for lane in (0..MAX_MODULI).step_by(L::WIDTH) {
            let mut sum = L::splat(constant);
            for (coefficients, value) in coefficients.iter().zip(values) {
                sum = L::load(&coefficients[lane..]).mul_add(L::splat(value), sum);
            }
            let modulus =
                Modulus::in_lanes(L::load(&moduli[lane..]), L::load(&reciprocals[lane..]));
            modulus.reduce(sum).store(&mut sums[lane..]);
        }
        from_fn(|lane| biased(sums[lane]))
    }
}

impl Kernel for Line<'_> {
    type Output = [u8; LINE];

    #[inline(always)]
    fn run<L: Lanes>(self) -> Self::Output {
        let Self { sieve, first, v } = self;
        let starts = self.residues::<L, 3>(first, &sieve.shift, v);
        let targets =
            self.residues::<L, 6>(0.0, &sieve.target, MONOMIALS.map(|[i, j]| v[i] * v[j]));
        let mut sums = [0u8; LINE];
        for (part, sums) in sums.as_chunks_mut::<BYTE_LANES>().0.iter_mut().enumerate() {
            for ((logarithm, squares), (&start, &target)) in
                sieve.tables.iter().zip(starts.iter().zip(&targets))
            {
                let squares = &squares[usize::from(start) + part * BYTE_LANES..];
                mark(sums, squares.first_chunk().expect("it is long enough"), target, *logarithm);
            }
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;
    use crate::arith::integer::primes_up_to;
    use crate::quaternion::ideal::IdealClass;
    use crate::{Ideal, MaximalOrder, Options};

    #[test]
    fn it_counts_what_trial_division_finds() {
        let order = MaximalOrder::standard(&(Integer::from(1) << 90u32).next_prime()).unwrap();
        let norm = (Integer::from(1) << 70u32).next_prime();
        let class = IdealClass::new(Ideal::random(&order, &norm, 1, &Options::default()).unwrap());
        let g = &class.gram;
        let primes = primes_up_to(300);
        let degree: Integer = primes.iter().map(|&ell| Integer::from(ell).pow(3)).product();
        let expected = |norm: Integer| {
            let moduli = primes.iter().flat_map(|&ell| (1..=3).map(move |e| (ell, ell.pow(e))));
            let counted = moduli.filter(|&(ell, m)| {
                m < 256 && !g[0][0].is_divisible_u(ell) && norm.is_divisible_u(m)
            });
            counted.map(|(ell, _)| (2.0 * f64::from(ell).log2()).round() as u8).sum::<u8>()
        };
        for isa in Isa::available() {
            let sieve = NormSieve { isa, ..NormSieve::new(g, primes.iter().copied(), &degree) };
            for (first, [y, z, w]) in
                [(-32, [1, 0, 0]), (-1000, [-77, 300, 5]), (9, [40_000, -3, 1])]
            {
                let norm = |n| class.norm_at(&[first + n as i64, y, z, w].map(Integer::from));
                assert_eq!(sieve.line(first, [y, z, w]), from_fn(|n| expected(norm(n))));
            }
        }
    }
}
