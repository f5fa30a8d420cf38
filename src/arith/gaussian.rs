//! Gaussian integers, and Gauss's reduction of Hermitian forms over them.

use std::ops::Mul;

use rug::integer::MiniInteger;
use rug::ops::NegAssign;
use rug::{Assign, Integer};

use super::integer::cornacchia;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Gaussian {
    pub re: Integer,
    pub im: Integer,
}

/// A vector of Z\[i\]².
pub type Plane = [Gaussian; 2];

impl Mul for &Gaussian {
    type Output = Gaussian;

    fn mul(self, other: Self) -> Gaussian {
        Gaussian {
            re: Integer::from(&self.re * &other.re) - &self.im * &other.im,
            im: Integer::from(&self.re * &other.im) + &self.im * &other.re,
        }
    }
}

/// Sets `quotient` to the integer nearest to x/2n, for n > 0. Halves are taken away from zero.
fn set_nearest(quotient: &mut Integer, x: &Integer, n: &Integer) {
    match x.is_negative() {
        true => quotient.assign(x - n),
        false => quotient.assign(x + n),
    }
    *quotient /= n;
    *quotient /= 2u32;
}

impl Gaussian {
    pub fn new(re: impl Into<Integer>, im: impl Into<Integer>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn norm(&self) -> Integer {
        Integer::from(self.re.square_ref()) + &self.im * &self.im
    }

    pub fn conj(&self) -> Self {
        Self::new(&self.re, -&self.im)
    }

    pub fn neg(&self) -> Self {
        Self::new(-&self.re, -&self.im)
    }

    /// self −= x·y.
    pub fn sub_product(&mut self, x: &Self, y: &Self) {
        self.re -= &x.re * &y.re;
        self.re += &x.im * &y.im;
        self.im -= &x.re * &y.im;
        self.im -= &x.im * &y.re;
    }

    /// The nearest quotient by a nonzero number.
    pub fn quotient(&self, divisor: &Self) -> Self {
        let numerator = self * &divisor.conj();
        let norm = divisor.norm();
        let mut quotient = Self::default();
        set_nearest(&mut quotient.re, &(numerator.re << 1), &norm);
        set_nearest(&mut quotient.im, &(numerator.im << 1), &norm);
        quotient
    }

    /// A δ with δ·δ̄ = n, for a prime n ≡ 1 mod 4, by Cornacchia's algorithm. A composite n seldom has an answer,
    /// and never a wrong one, so this is its own test of primality.
    pub fn with_norm(n: &Integer) -> Option<Self> {
        /// One of these many numbers is a non-square modulo all but one in 2¹⁸ primes.
        const NON_SQUARES: u32 = 64;
        let is_non_square = |&c: &u32| MiniInteger::from(c).borrow_excl().jacobi(n) == -1;
        let root = Integer::from((2..NON_SQUARES).find(is_non_square)?)
            .pow_mod(&(n.clone() >> 2), n)
            .ok()?;
        if !(root.clone().square() + 1u32).is_divisible(n) {
            return None;
        }
        let [twice_im, re] = cornacchia(4, n, root << 1)?;
        Some(Self { re, im: twice_im >> 1 })
    }
}

/// A positive definite Hermitian form H on a basis e₁, e₂ over Z\[i\]. It is linear in its first argument.
pub struct Hermitian {
    /// H(e₁, e₁) and H(e₂, e₂).
    pub n: Integer,
    pub m: Integer,
    /// 2·H(e₁, e₂).
    pub g: Gaussian,
    /// The basis, in any coordinates.
    pub basis: [Plane; 2],
}

impl Hermitian {
    /// Makes e₁ a shortest vector, and e₂ a shortest one beside it.
    ///
    /// The best e₂ − q·e₁ has the q nearest to ḡ/2n. Then g becomes g′ = g − 2n·q̄, and m loses Re(q·(g + g′)/2).
    pub fn reduce(&mut self) {
        let Self { n, m, g, basis: [first, second] } = self;
        let mut q = Gaussian::default();
        loop {
            set_nearest(&mut q.re, &g.re, n);
            set_nearest(&mut q.im, &g.im, n);
            q.im.neg_assign();
            let half_step = |g: &mut Gaussian| {
                g.re -= &*n * &q.re;
                g.im += &*n * &q.im;
            };
            half_step(g);
            *m -= &q.re * &g.re;
            *m += &q.im * &g.im;
            half_step(g);
            second.iter_mut().zip(first.iter()).for_each(|(x, y)| x.sub_product(&q, y));
            if m >= n {
                return;
            }
            std::mem::swap(n, m);
            std::mem::swap(first, second);
            g.im.neg_assign();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::integer::is_prime;

    #[test]
    fn every_prime_that_is_1_mod_4_splits_and_no_answer_is_wrong() {
        for n in (5..20_000).step_by(4).map(Integer::from) {
            match Gaussian::with_norm(&n) {
                Some(delta) => assert_eq!(delta.norm(), n),
                None => assert!(!is_prime(&n), "{n}"),
            }
        }
    }
}
