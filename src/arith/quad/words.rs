//! A quad as eight elements of F_p in [words](crate::arith::field::Words), one after another and each in \[0, p).

use rug::Integer;

use super::{Choice, Engine, Sums};
use crate::arith::field::Words;
use crate::arith::kernels::Kernels;
use crate::arith::lanes::LANES;

pub struct InWords {
    modulus: Words,
    /// The words of p.
    length: usize,
    /// Room for the terms of sums.
    terms: Vec<u64>,
}

impl InWords {
    pub fn new(p: &Integer, kernels: Kernels) -> Self {
        let length = p.as_limbs().len();
        Self { modulus: Words::new(p, kernels), length, terms: vec![0; LANES * length] }
    }

    /// The words of part `index`, where a part has so many elements of F_p.
    fn part(&self, index: usize, elements: usize) -> std::ops::Range<usize> {
        index * elements * self.length..(index + 1) * elements * self.length
    }
}

impl Engine for InWords {
    fn sizes(&self) -> [usize; 2] {
        [LANES * self.length; 2]
    }

    fn load(&self, x: &mut [u64], index: usize, element: &[u64]) {
        x[self.part(index, 1)].copy_from_slice(&element[..self.length]);
    }

    fn store(&self, x: &[u64], index: usize, element: &mut [u64]) {
        element[..self.length].copy_from_slice(&x[self.part(index, 1)]);
        element[self.length] = 0;
    }

    fn prepare(&self, factor: &mut [u64], x: &[u64], choice: Choice) {
        for (index, n) in choice.into_iter().enumerate() {
            factor[self.part(index, 2)].copy_from_slice(&x[self.part(n as usize - 1, 2)]);
        }
    }

    fn scale(&mut self, x: &mut [u64], factor: &[u64]) {
        for coordinate in (0..4).map(|k| self.part(k, 2)) {
            (self.modulus.loops().gaussian_mul)(
                &self.modulus,
                &mut x[coordinate.clone()],
                &factor[coordinate],
            );
        }
    }

    fn sqr(&mut self, x: &mut [u64]) {
        (0..4).for_each(|k| {
            (self.modulus.loops().gaussian_sqr)(&self.modulus, &mut x[self.part(k, 2)])
        });
    }

    fn hadamard(&self, x: &mut [u64]) {
        for part in [self.part(0, 4), self.part(1, 4), self.part(0, 8)] {
            let (first, second) = x[part.clone()].split_at_mut(part.len() / 2);
            (self.modulus.loops().butterfly)(&self.modulus, first, second);
        }
    }

    fn sums(&mut self, x: &mut [u64], y: Option<&[u64]>, sums: &Sums) {
        self.terms.copy_from_slice(x);
        for (index, terms) in sums.terms.iter().enumerate() {
            let sum = &mut x[self.part(index, 2)];
            let term = |n: i8| match usize::from(n.unsigned_abs()) - 1 {
                k @ ..4 => &self.terms[self.part(k, 2)],
                k => &y.expect("it is given")[self.part(k - 4, 2)],
            };
            let others = match &terms[..] {
                [first, others @ ..] if *first > 0 => {
                    sum.copy_from_slice(term(*first));
                    others
                }
                _ => {
                    sum.fill(0);
                    terms
                }
            };
            for &n in others.iter().filter(|&&n| n != 0) {
                let operation =
                    if n > 0 { self.modulus.loops().add } else { self.modulus.loops().sub };
                operation(&self.modulus, sum, term(n), self.length);
            }
        }
    }
}
