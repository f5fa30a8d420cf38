//! The values of polynomials in an extension, by Paterson and Stockmeyer's baby and giant steps.
//!
//! The baby steps are the powers of x times a basis of the coefficients' field: 1, t, x, t·x, x², … for F_{p²}. So a
//! block of coefficients is a combination of them over F_p.

use super::residues::Evaluator;
use super::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, Fp2};

/// The most baby steps.
pub const MAX_STEPS: usize = 1024;

impl<F: FixedPrime> Extension<F> {
    /// For polynomials over F_{p²}.
    pub fn evaluate<const COUNT: usize>(
        &self,
        polys: [&[Fp2<F>]; COUNT],
        x: &[F::Elem],
    ) -> [Element<F>; COUNT] {
        let steps = self.steps_for(&polys, x);
        polys.map(|poly| steps.evaluate(poly.as_flattened()))
    }

    /// What evaluates these polynomials over F_{p²}, laid flat.
    pub fn steps_for(&self, polys: &[&[Fp2<F>]], x: &[F::Elem]) -> Steps<'_, F> {
        self.steps(polys.iter().map(|poly| poly.len()).collect(), &[&self.one(), &self.t, x])
    }

    /// For polynomials over F_p. If x is the image of X under an automorphism, this applies that to elements.
    pub fn compose<const COUNT: usize>(
        &self,
        polys: [&[F::Elem]; COUNT],
        x: &[F::Elem],
    ) -> [Element<F>; COUNT] {
        let steps = self.steps(polys.iter().map(|poly| poly.len()).collect(), &[&self.one(), x]);
        polys.map(|poly| steps.evaluate(poly))
    }

    /// For polynomials of these lengths. The first steps are a basis that starts with 1, and then x.
    ///
    /// A baby step and a block each take a product, so there should be as many of one as of the other. Then the
    /// longest polynomial is cut into equal blocks.
    fn steps(&self, lengths: Vec<usize>, first: &[&[F::Elem]]) -> Steps<'_, F> {
        let width = first.len() - 1;
        let longest = lengths.iter().copied().fold(1, usize::max);
        let ideal = (lengths.iter().sum::<usize>() / width).isqrt().max(1);
        let blocks = ((longest + ideal / 2) / ideal).max(1);
        let count = (longest.div_ceil(blocks) * width).min(MAX_STEPS);
        let flat: Vec<_> = first.iter().map(|z| F::flat(z)).collect();
        match &self.ring.residues {
            Some(residues) => Steps::Spread(self, residues.steps(&flat, count)),
            None => Steps::Plain(PlainSteps::new(self, first, count)),
        }
    }
}

/// The baby steps of one x.
pub enum Steps<'a, F: FixedPrime> {
    Plain(PlainSteps<'a, F>),
    Spread(&'a Extension<F>, Box<dyn Evaluator + 'a>),
}

impl<F: FixedPrime> Steps<'_, F> {
    /// Each coefficient is laid out as its coordinates in the basis.
    pub fn evaluate(&self, poly: &[F::Elem]) -> Element<F> {
        match self {
            Self::Plain(steps) => steps.evaluate(poly),
            Self::Spread(field, steps) => {
                let mut value = field.zero();
                steps.evaluate(F::flat(poly), F::flat_mut(&mut value));
                value
            }
        }
    }
}

/// Two earlier baby steps whose product is step k, for a basis of this width. Every other power of x is a square.
pub fn factors_of_step(k: usize, width: usize) -> [usize; 2] {
    if k.is_multiple_of(2 * width) { [k / 2; 2] } else { [k - width, width] }
}

pub struct PlainSteps<'a, F: FixedPrime> {
    field: &'a Extension<F>,
    count: usize,
    /// Row i has coefficient i of each baby step, from the last backward.
    table: Vec<F::Elem>,
    giant: Element<F>,
}

impl<'a, F: FixedPrime> PlainSteps<'a, F> {
    fn new(field: &'a Extension<F>, first: &[&[F::Elem]], count: usize) -> Self {
        let mut babies: Vec<_> = first.iter().map(|z| z.to_vec()).collect();
        for k in first.len()..=count {
            let [z, w] = factors_of_step(k, first.len() - 1);
            babies.push(field.mul(&babies[z], &babies[w]));
        }
        let giant = babies.pop().expect("it is the last");
        let mut table = Vec::with_capacity(count * giant.len());
        (0..giant.len()).for_each(|n| table.extend(babies.iter().rev().map(|baby| baby[n])));
        Self { field, count, table, giant }
    }

    fn evaluate(&self, poly: &[F::Elem]) -> Element<F> {
        let f = self.field.base();
        let mut value = self.field.zero();
        for (index, block) in poly.chunks(self.count).rev().enumerate() {
            if index > 0 {
                value = self.field.mul(&value, &self.giant);
            }
            for (c, row) in value.iter_mut().zip(self.table.chunks_exact(self.count)) {
                *c = f.add(c, &f.cross(block, &row[self.count - block.len()..]));
            }
        }
        value
    }
}
