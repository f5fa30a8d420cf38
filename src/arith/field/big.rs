//! F_p for any prime, on GMP.

use rug::Integer;

use super::{Field, PrimeField, Scratch};
use crate::arith::kernels::Kernels;
use crate::arith::kronecker;

/// Elements are integers in [0, p).
#[derive(Clone, Debug)]
pub struct Big {
    p: Integer,
}

impl Big {
    pub fn new(p: Integer) -> Self {
        Self { p }
    }
}

impl Field for Big {
    type Elem = Integer;

    fn zero(&self) -> Integer {
        Integer::new()
    }

    fn one(&self) -> Integer {
        Integer::from(1)
    }

    fn int(&self, n: i64) -> Integer {
        Integer::from(n).modulo(&self.p)
    }

    fn add(&self, x: &Integer, y: &Integer) -> Integer {
        let sum = Integer::from(x + y);
        if sum >= self.p { sum - &self.p } else { sum }
    }

    fn sub(&self, x: &Integer, y: &Integer) -> Integer {
        let difference = Integer::from(x - y);
        if difference.is_negative() { difference + &self.p } else { difference }
    }

    fn mul(&self, x: &Integer, y: &Integer) -> Integer {
        Integer::from(x * y) % &self.p
    }

    fn inv(&self, x: &Integer) -> Integer {
        x.clone().invert(&self.p).unwrap_or_default()
    }

    fn pow(&self, x: &Integer, e: &Integer) -> Integer {
        x.clone().pow_mod(e, &self.p).expect("the exponent is not negative")
    }

    fn cross(&self, a: &[Integer], b: &[Integer]) -> Integer {
        Integer::from(Integer::dot(a.iter().zip(b.iter().rev()))) % &self.p
    }

    fn convolve_into(&self, a: &[Integer], b: &[Integer], out: &mut [Integer], _: &mut Scratch) {
        out.iter_mut().zip(kronecker::multiply(a, b)).for_each(|(out, c)| *out = self.reduce(&c));
    }
}

impl PrimeField for Big {
    fn prime(&self) -> &Integer {
        &self.p
    }

    fn kernels(&self) -> Kernels {
        Kernels::Portable
    }

    fn reduce(&self, n: &Integer) -> Integer {
        n.modulo_ref(&self.p).into()
    }

    fn lift(&self, x: &Integer) -> Integer {
        x.clone()
    }

    fn words(x: &Integer) -> &[u64] {
        x.as_limbs()
    }
}
