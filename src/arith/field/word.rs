//! F_p for an odd prime below 2⁶⁴, in Montgomery's form.

use rug::Integer;

use super::{
    Field, FixedPrime, Multiplier, PrimeField, Scratch, bits, schoolbook_into, word_inverse,
};
use crate::arith::kernels::Kernels;
use crate::arith::ntt::{Convolver, Digits, PRIMES, Spectrum};
use crate::arith::pack::power::try_pow_each;
use crate::arith::simd::{self, Isa, Kernel, Lanes, Modulus, PlainModulus};
use crate::params::NTT_POLYNOMIAL_LENGTH;

/// The element x is stored as x·R in [0, p), with R = 2⁶⁴.
#[derive(Clone, Debug)]
pub struct Word {
    p: u64,
    /// 1/p modulo R.
    p_inverse: u64,
    r: u64,
    r_squared: u64,
    /// How many products may be added up before a reduction.
    lazy_terms: usize,
    /// The weights p₀ and p₀p₁ of the transform's digits, modulo p.
    radices: [u64; 2],
    prime: Integer,
    kernels: Kernels,
}

#[inline(always)]
fn wide(x: u64, y: u64) -> u128 {
    u128::from(x).wrapping_mul(y.into())
}

impl Word {
    /// There is none for 2 and for primes past a word.
    pub fn new(prime: &Integer) -> Option<Self> {
        let p = prime.to_u64().filter(|p| p % 2 == 1)?;
        let times = |x, y| (wide(x, y) % u128::from(p)) as u64;
        let r = p.wrapping_neg() % p;
        Some(Self {
            p,
            p_inverse: word_inverse(p),
            r,
            r_squared: times(r, r),
            lazy_terms: (u64::MAX / p) as usize,
            radices: [PRIMES[0] % p, times(PRIMES[0], PRIMES[1])],
            prime: prime.clone(),
            kernels: Kernels::in_use(),
        })
    }

    #[cfg(test)]
    pub fn with_kernels(self, kernels: Kernels) -> Self {
        Self { kernels, ..self }
    }

    /// t/R modulo p, for t < p·R.
    #[inline(always)]
    fn redc(&self, t: u128) -> u64 {
        let multiple = wide((t as u64).wrapping_mul(self.p_inverse), self.p);
        self.sub(&((t >> 64) as u64), &((multiple >> 64) as u64))
    }

    /// The element that any word stands for.
    #[inline]
    pub fn element(&self, n: u64) -> u64 {
        self.mul(&n, &self.r_squared)
    }

    /// The representative in [0, p).
    #[inline]
    pub fn value(&self, x: u64) -> u64 {
        self.redc(x.into())
    }

    /// The size of a term of a convolution whose shorter factor has this length.
    fn term_bits(&self, shorter: usize) -> u32 {
        2 * (self.p.ilog2() + 1) + shorter.next_power_of_two().ilog2()
    }

    fn recombine(&self, digits: &Digits, out: &mut [u64]) {
        let [u, v] = self.radices;
        digits.write(out, |[x, y, z]| {
            self.redc(wide(y, u).wrapping_add(wide(z, v)).wrapping_add(x.into()))
        });
    }
}

impl Field for Word {
    type Elem = u64;

    #[inline(always)]
    fn zero(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn one(&self) -> u64 {
        self.r
    }

    fn int(&self, n: i64) -> u64 {
        let magnitude = self.element(n.unsigned_abs());
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    #[inline(always)]
    fn add(&self, x: &u64, y: &u64) -> u64 {
        self.sub(x, &self.p.wrapping_sub(*y))
    }

    #[inline(always)]
    fn sub(&self, x: &u64, y: &u64) -> u64 {
        let (difference, borrow) = x.overflowing_sub(*y);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    fn mul(&self, x: &u64, y: &u64) -> u64 {
        self.redc(wide(*x, *y))
    }

    fn inv(&self, x: &u64) -> u64 {
        // Euclid's algorithm, with the cofactors' alternating sign kept aside.
        let (mut a, mut b, mut u, mut v, mut negative) = (self.p, self.value(*x), 0, 1, true);
        while b != 0 {
            (a, b, u, v, negative) = (b, a % b, v, u + a / b * v, !negative);
        }
        let inverse = self.element(u);
        if negative { self.neg(&inverse) } else { inverse }
    }

    fn pow_each(&self, elements: &mut [u64], e: &Integer) {
        let isa = Isa::best();
        if isa.is_vector() && self.p >> simd::MODULUS_BITS == 0 && elements.len() > 4 {
            return isa.run(Powers { field: self, elements, e });
        } else if try_pow_each(self, elements, e) {
            return;
        }
        // Independent chains hide the latency of a product.
        for chunk in elements.chunks_mut(4) {
            let mut bases = [0; 4];
            bases[..chunk.len()].copy_from_slice(chunk);
            let powers = bits(e).fold([self.r; 4], |powers, bit| {
                let squares = powers.map(|x| self.sqr(&x));
                if bit {
                    std::array::from_fn(|i| self.mul(&squares[i], &bases[i]))
                } else {
                    squares
                }
            });
            chunk.copy_from_slice(&powers[..chunk.len()]);
        }
    }

    #[inline(always)]
    fn cross(&self, a: &[u64], b: &[u64]) -> u64 {
        let products = a.iter().zip(b.iter().rev()).map(|(x, y)| wide(*x, *y));
        if a.len() <= self.lazy_terms {
            return self.redc(products.fold(0, u128::wrapping_add));
        }
        let (sum, carries) = products.fold((0u128, 0u64), |(sum, carries), product| {
            let (sum, carry) = sum.overflowing_add(product);
            (sum, carries.wrapping_add(carry.into()))
        });
        let folded = wide((sum >> 64) as u64, self.r).wrapping_add((sum as u64).into());
        self.add(&self.element(carries), &self.redc(folded))
    }

    fn convolve_into(&self, a: &[u64], b: &[u64], out: &mut [u64], scratch: &mut Scratch) {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if a.len() < NTT_POLYNOMIAL_LENGTH * Isa::best().slowdown() {
            return schoolbook_into(self, a, b, out);
        }
        if let Some(digits) = scratch.convolution.convolve(a, b, out.len(), self.term_bits(a.len()))
        {
            return self.recombine(&digits, out);
        }
        // Millions of terms of nearly 64 bits outgrow three primes, so take half at a time.
        let (low, high) = a.split_at(a.len() / 2);
        out.fill(0);
        self.convolve_into(low, b, &mut out[..low.len() + b.len() - 1], scratch);
        for (sum, term) in out[low.len()..].iter_mut().zip(self.convolve(high, b)) {
            *sum = self.add(sum, &term);
        }
    }

    fn cyclic_multiplier(&self, fixed: &[u64], n: usize) -> Option<Multiplier<'_, u64>> {
        let convolver =
            Convolver::new(n, self.term_bits(fixed.len())).filter(|c| c.length() == n)?;
        let mut prepared = Spectrum::default();
        convolver.forward(fixed, &mut prepared);
        Some(Box::new(move |factor, count| {
            let (mut spectrum, mut product) = (Spectrum::default(), vec![0; count]);
            convolver.forward(factor, &mut spectrum);
            self.recombine(&convolver.product(&mut spectrum, Some(&prepared)), &mut product);
            product
        }))
    }
}

impl PrimeField for Word {
    fn prime(&self) -> &Integer {
        &self.prime
    }

    fn kernels(&self) -> Kernels {
        self.kernels
    }

    fn reduce(&self, n: &Integer) -> u64 {
        let horner = |sum, word: &u64| self.add(&self.element(sum), &self.element(*word));
        let magnitude = n.as_limbs().iter().rev().fold(0, horner);
        if n.is_negative() { self.neg(&magnitude) } else { magnitude }
    }

    fn lift(&self, x: &u64) -> Integer {
        self.value(*x).into()
    }

    #[inline(always)]
    fn words(x: &u64) -> &[u64] {
        std::slice::from_ref(x)
    }
}

impl FixedPrime for Word {
    fn flat(elements: &[u64]) -> &[u64] {
        elements
    }

    fn flat_mut(elements: &mut [u64]) -> &mut [u64] {
        elements
    }

    fn element_of_words(&self, words: &[u64]) -> u64 {
        self.redc(words.iter().rfold(0, |sum, &word| sum << 64 | u128::from(word)))
    }
}

/// One power of many elements, for p < 2⁵⁰. Walks through isogeny graphs spend their time here.
struct Powers<'a> {
    field: &'a Word,
    elements: &'a mut [u64],
    e: &'a Integer,
}

impl Kernel for Powers<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        const CHAINS: usize = 6;
        let (field, modulus) = (self.field, Modulus::<L>::new(self.field.p));
        for chunk in self.elements.chunks_mut(CHAINS * L::WIDTH) {
            let mut values = [0.0; CHAINS * 8];
            for (value, x) in values.iter_mut().zip(chunk.iter()) {
                *value = simd::to_double(field.value(*x));
            }
            let (mut bases, mut powers) = ([L::splat(0.0); CHAINS], [L::splat(1.0); CHAINS]);
            for (base, values) in bases.iter_mut().zip(values.chunks_exact(L::WIDTH)) {
                *base = L::load(values);
            }
            for bit in bits(self.e) {
                for power in &mut powers {
                    *power = modulus.mul(*power, *power);
                }
                if bit {
                    for (power, base) in powers.iter_mut().zip(bases) {
                        *power = modulus.mul(*power, base);
                    }
                }
            }
            for (power, values) in powers.into_iter().zip(values.chunks_exact_mut(L::WIDTH)) {
                power.store(values);
            }
            for (x, value) in chunk.iter_mut().zip(values) {
                *x = field.element(simd::to_word(PlainModulus::<L>::new(field.p).positive(value)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::tests::{random_elements, word_primes};
    use crate::arith::random::Random;

    #[test]
    fn powers_agree_on_every_instruction_set() {
        let mut random = Random::new(5);
        for p in word_primes().iter().filter(|p| p.significant_bits() <= simd::MODULUS_BITS) {
            let field = Word::new(p).unwrap();
            let (bases, e) = (random_elements(&field, 101, &mut random), random.below(p));
            let expected: Vec<_> = bases.iter().map(|x| field.pow(x, &e)).collect();
            for isa in Isa::available() {
                let mut elements = bases.clone();
                isa.run(Powers { field: &field, elements: &mut elements, e: &e });
                assert_eq!(elements, expected, "{isa:?}, p = {p}");
            }
        }
    }
}
