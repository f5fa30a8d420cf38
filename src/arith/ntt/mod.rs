//! Exact cyclic convolution of words, through transforms modulo up to three 50-bit primes.
//!
//! The design follows FLINT's `fft_small`: residues are doubles, reduced lazily. It serves both
//! polynomials over word-size fields and large integers. docs/performance.md says why it is not a
//! crate.

mod transform;
mod twiddles;

use std::borrow::Cow;

use super::simd::{Isa, Kernel, Lanes, PlainModulus, to_double, to_word};
use twiddles::Twiddles;

/// Each is 1 modulo 2³⁰ and just below 2⁵⁰.
pub const PRIMES: [u64; 3] = [1125845146009601, 1125844072267777, 1125825818656769];

/// The shortest transform: two of the widest vectors.
const MIN_LENGTH: usize = 16;

/// Transforms of one length, modulo enough primes.
pub struct Convolver {
    isa: Isa,
    length: usize,
    twiddles: Vec<Cow<'static, Twiddles>>,
}

/// A sequence of words after the forward transform: one row for each prime.
#[derive(Default)]
pub struct Spectrum {
    values: Vec<f64>,
    /// Where the rows start in `values`, so that they are aligned to cache lines.
    start: usize,
}

/// A convolution, each term in the mixed radix (1, p₀, p₀p₁) of [`PRIMES`]. It has one row for each prime.
pub struct Digits<'a> {
    rows: &'a [f64],
    length: usize,
}

/// The tables and buffers of the latest convolution. The next one of that size allocates nothing.
#[derive(Default)]
pub struct Convolution {
    convolver: Option<Convolver>,
    spectra: [Spectrum; 2],
}

/// The length and the number of primes.
fn shape(length: usize, bits: u32) -> (usize, usize) {
    (length.next_power_of_two().max(MIN_LENGTH), bits as usize / 50 + 1)
}

impl Convolver {
    /// For products modulo xⁿ − 1 with n ≥ `length`, whose terms are below 2^`bits`. There is none
    /// if three primes are too few.
    pub fn new(length: usize, bits: u32) -> Option<Self> {
        Self::on(Isa::best(), length, bits)
    }

    fn on(isa: Isa, length: usize, bits: u32) -> Option<Self> {
        let (length, primes) = shape(length, bits);
        (primes <= PRIMES.len() && length <= 1 << 30).then(|| {
            let twiddles = (0..primes).map(|index| Twiddles::get(isa, index, length)).collect();
            Self { isa, length, twiddles }
        })
    }

    /// The n of xⁿ − 1.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The transform of at most [`Self::length`] words.
    pub fn forward(&self, words: &[u64], spectrum: &mut Spectrum) {
        assert!(words.len() <= self.length);
        spectrum.values.clear();
        spectrum.values.resize(self.length * self.twiddles.len() + 7, 0.0);
        spectrum.start = spectrum.values.as_ptr().addr().wrapping_neg() % 64 / 8;
        for (row, twiddles) in
            spectrum.values[spectrum.start..].chunks_exact_mut(self.length).zip(&self.twiddles)
        {
            self.isa.run(Forward { words, row, twiddles });
        }
    }

    /// The convolution of `a` with `b`, or with itself, in the place of `a`.
    pub fn product<'a>(&self, a: &'a mut Spectrum, b: Option<&Spectrum>) -> Digits<'a> {
        let length = self.length;
        let rows = &mut a.values[a.start..][..length * self.twiddles.len()];
        for (index, (row, twiddles)) in
            rows.chunks_exact_mut(length).zip(&self.twiddles).enumerate()
        {
            let factor = b.map(|b| &b.values[b.start + index * length..][..length]);
            self.isa.run(Backward { row, factor, twiddles });
        }
        self.isa.run(Garner { rows, length });
        Digits { rows, length }
    }
}

impl Convolution {
    /// The convolution of two sequences, under the terms of [`Convolver::new`]. Passing one slice twice
    /// saves a transform.
    pub fn convolve(
        &mut self,
        a: &[u64],
        b: &[u64],
        length: usize,
        bits: u32,
    ) -> Option<Digits<'_>> {
        if self
            .convolver
            .as_ref()
            .is_none_or(|c| (c.length, c.twiddles.len()) != shape(length, bits))
        {
            self.convolver = Convolver::new(length, bits);
        }
        let (convolver, [first, second]) = (self.convolver.as_ref()?, &mut self.spectra);
        convolver.forward(a, first);
        let other = (!std::ptr::eq(a, b)).then(|| {
            convolver.forward(b, second);
            &*second
        });
        Some(convolver.product(first, other))
    }
}

impl Digits<'_> {
    #[inline]
    fn row(&self, index: usize, first: usize, count: usize) -> impl Iterator<Item = u64> {
        self.rows[index * self.length + first..][..count].iter().map(|digit| digit.to_bits())
    }

    /// The digits of `count` terms from `first` on, if there are three primes.
    #[inline]
    pub fn triples(&self, first: usize, count: usize) -> impl Iterator<Item = [u64; 3]> {
        let (x, y, z) =
            (self.row(0, first, count), self.row(1, first, count), self.row(2, first, count));
        x.zip(y).zip(z).map(|((x, y), z)| [x, y, z])
    }

    /// Fills `out` from the first terms, each turned by `combine` from its digits into a value.
    #[inline]
    pub fn write<T>(&self, out: &mut [T], mut combine: impl FnMut([u64; 3]) -> T) {
        let (count, out) = (out.len(), out.iter_mut());
        match self.rows.len() / self.length {
            1 => out.zip(self.row(0, 0, count)).for_each(|(out, x)| *out = combine([x, 0, 0])),
            2 => {
                let pairs = self.row(0, 0, count).zip(self.row(1, 0, count));
                out.zip(pairs).for_each(|(out, (x, y))| *out = combine([x, y, 0]));
            }
            _ => out.zip(self.triples(0, count)).for_each(|(out, digits)| *out = combine(digits)),
        }
    }
}

/// Adds a term to `carry`, and takes off the lowest word.
#[inline(always)]
pub fn to_words([x, y, z]: [u64; 3], carry: &mut u128) -> u64 {
    // A term has 150 bits, so the carry stays below 2⁸⁷ and no sum wraps.
    let times = |x: u64, y: u64| u128::from(x).wrapping_mul(y.into());
    let upper = times(z, PRIMES[1]).wrapping_add(y.into());
    let low = times(upper as u64, PRIMES[0]).wrapping_add(x.into()).wrapping_add(*carry);
    *carry = (low >> 64).wrapping_add(times((upper >> 64) as u64, PRIMES[0]));
    low as u64
}

struct Forward<'a> {
    words: &'a [u64],
    row: &'a mut [f64],
    twiddles: &'a Twiddles,
}

impl Kernel for Forward<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let modulus = PlainModulus::<L>::new(self.twiddles.prime);
        for (value, word) in self.row.iter_mut().zip(self.words) {
            let high = to_double(word >> 32) * (1u64 << 32) as f64;
            *value = modulus.reduce(high) + to_double(word & 0xffff_ffff);
        }
        transform::forward::<L>(self.row, self.twiddles);
    }
}

struct Backward<'a> {
    row: &'a mut [f64],
    factor: Option<&'a [f64]>,
    twiddles: &'a Twiddles,
}

impl Kernel for Backward<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let modulus = PlainModulus::<L>::new(self.twiddles.prime);
        if let Some(factor) = self.factor {
            for (x, y) in self.row.iter_mut().zip(factor) {
                *x = modulus.mul(*x, modulus.reduce(*y));
            }
        } else {
            for x in self.row.iter_mut() {
                *x = modulus.mul(*x, modulus.reduce(*x));
            }
        }
        transform::backward::<L>(self.row, self.twiddles);
    }
}

/// Divides by the length and replaces residues by mixed-radix digits, stored as raw bits.
struct Garner<'a> {
    rows: &'a mut [f64],
    length: usize,
}

impl Kernel for Garner<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        for (index, prime) in PRIMES.into_iter().enumerate().take(self.rows.len() / self.length) {
            let modulus = PlainModulus::<L>::new(prime);
            let (earlier, rest) = self.rows.split_at_mut(index * self.length);
            let row = &mut rest[..self.length];
            let inverse_length = -(((prime - 1) / self.length as u64) as f64);
            for x in row.iter_mut() {
                *x = modulus.mul(*x, inverse_length);
            }
            for (digits, inverse) in
                earlier.chunks_exact(self.length).zip(twiddles::PRIME_INVERSES[index])
            {
                for (x, digit) in row.iter_mut().zip(digits.iter()) {
                    *x = modulus.mul(*x - to_double(digit.to_bits()), inverse);
                }
            }
            for x in row.iter_mut() {
                *x = f64::from_bits(to_word(modulus.positive(*x)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;
    use crate::arith::{integer::is_prime, random::Random};

    fn value([x, y, z]: [u64; 3]) -> Integer {
        (Integer::from(z) * PRIMES[1] + y) * PRIMES[0] + x
    }

    #[test]
    fn the_primes_are_as_described() {
        let mut product = Integer::from(1);
        for (index, prime) in PRIMES.into_iter().enumerate() {
            assert!(is_prime(&prime.into()) && prime % (1 << 30) == 1 && prime < 1 << 50);
            product *= prime;
            assert_eq!(product.significant_bits(), 50 * (index as u32 + 1));
        }
    }

    #[test]
    fn every_instruction_set_matches_the_definition() {
        let mut random = Random::new(1);
        for (log, width) in (4..=17).zip([64, 15, 40].into_iter().cycle()).chain([(4, 1), (18, 64)])
        {
            let n = 1usize << log;
            let mut draw = || (0..n).map(|_| random.word() >> (64 - width)).collect::<Vec<_>>();
            let (a, b, extreme) = (draw(), draw(), vec![u64::MAX >> (64 - width); n]);
            for (a, b) in [(&a, &b), (&a, &a), (&extreme, &extreme)] {
                let results: Vec<_> = Isa::available()
                    .map(|isa| {
                        let (bits, mut terms) = (2 * width + log, vec![[0; 3]; n]);
                        let mut convolution = Convolution {
                            convolver: Convolver::on(isa, n, bits),
                            ..Default::default()
                        };
                        convolution
                            .convolve(a, b, n, bits)
                            .unwrap()
                            .write(&mut terms, |digits| digits);
                        terms
                    })
                    .collect();
                assert!(results.iter().all(|result| *result == results[0]), "length {n}");
                for k in [0, 1, n / 3, n - 1] {
                    let terms = (0..n).map(|i| Integer::from(a[i]) * b[(n + k - i) % n]);
                    assert_eq!(value(results[0][k]), terms.sum::<Integer>(), "length {n}");
                }
            }
        }
    }
}
