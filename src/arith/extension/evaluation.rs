//! The values of polynomials in an extension, by Paterson and Stockmeyer's baby and giant steps.
//!
//! The baby steps are the powers of x times a basis of the coefficients' field: 1, t, x, t·x, x², … for F_{p²}. So a
//! block of coefficients is a combination of them over F_p.

use super::{Element, Extension, Workspace};
use crate::arith::field::{Fp2, PrimeField};

/// The most baby steps.
pub const MAX_STEPS: usize = 1024;

impl<F: PrimeField> Extension<F> {
    /// For polynomials over F_{p²}.
    pub fn evaluate<const COUNT: usize>(
        &self,
        polys: [&[Fp2<F>]; COUNT],
        x: &[F::Elem],
        work: &mut Workspace<F>,
    ) -> [Element<F>; COUNT] {
        let mut steps = self.steps_for(&polys, x, work);
        polys.map(|poly| steps.evaluate(poly.as_flattened(), work))
    }

    /// What evaluates these polynomials over F_{p²}, laid flat.
    pub fn steps_for(
        &self,
        polys: &[&[Fp2<F>]],
        x: &[F::Elem],
        work: &mut Workspace<F>,
    ) -> Steps<F> {
        self.steps(polys.iter().map(|poly| poly.len()), &[&work.one(), &self.t], x, work)
    }

    /// For polynomials over F_p. If x is the image of X under an automorphism, this applies that to elements.
    pub fn compose<const COUNT: usize>(
        &self,
        polys: [&[F::Elem]; COUNT],
        x: &[F::Elem],
        work: &mut Workspace<F>,
    ) -> [Element<F>; COUNT] {
        let mut steps = self.steps(polys.iter().map(|poly| poly.len()), &[&work.one()], x, work);
        polys.map(|poly| steps.evaluate(poly, work))
    }

    /// For polynomials of these lengths, and a basis that starts with 1. A baby step and a block each take a product,
    /// so there should be as many of one as of the other. Then the longest polynomial is cut into equal blocks.
    fn steps(
        &self,
        lengths: impl Iterator<Item = usize> + Clone,
        basis: &[&[F::Elem]],
        x: &[F::Elem],
        work: &mut Workspace<F>,
    ) -> Steps<F> {
        let (total, longest) = (lengths.clone().sum::<usize>(), lengths.max().unwrap_or(0).max(1));
        let ideal = (total / basis.len()).isqrt().max(1);
        let blocks = ((longest + ideal / 2) / ideal).max(1);
        let count = (longest.div_ceil(blocks) * basis.len()).min(MAX_STEPS);
        #[cfg(target_arch = "x86_64")]
        if let Some(ifma) = &self.ring.ifma {
            return Steps::Spread(super::ifma::SpreadSteps::new(ifma, basis, x, count, work));
        }
        Steps::Plain(PlainSteps::new(basis, x, count, work))
    }
}

/// The baby steps of one x.
pub enum Steps<F: PrimeField> {
    Plain(PlainSteps<F>),
    #[cfg(target_arch = "x86_64")]
    Spread(super::ifma::SpreadSteps),
}

impl<F: PrimeField> Steps<F> {
    /// Each coefficient is laid out as its coordinates in the basis.
    pub fn evaluate(&mut self, poly: &[F::Elem], work: &mut Workspace<F>) -> Element<F> {
        match self {
            Self::Plain(steps) => steps.evaluate(poly, work),
            #[cfg(target_arch = "x86_64")]
            Self::Spread(steps) => steps.evaluate(poly, work),
        }
    }
}

/// Two earlier baby steps whose product is step k, for a basis of this width. Every other power of x is a square.
pub fn factors_of_step(k: usize, width: usize) -> [usize; 2] {
    if k.is_multiple_of(2 * width) { [k / 2; 2] } else { [k - width, width] }
}

pub struct PlainSteps<F: PrimeField> {
    count: usize,
    /// Row i has coefficient i of each baby step, from the last backward.
    table: Vec<F::Elem>,
    giant: Element<F>,
}

impl<F: PrimeField> PlainSteps<F> {
    fn new(basis: &[&[F::Elem]], x: &[F::Elem], count: usize, work: &mut Workspace<F>) -> Self {
        let mut babies: Vec<_> = basis.iter().chain([&x]).map(|z| z.to_vec()).collect();
        for k in basis.len() + 1..=count {
            let [z, w] = factors_of_step(k, basis.len());
            babies.push(work.product(&babies[z], &babies[w]));
        }
        let (giant, mut table) = (babies.pop().expect("it is the last"), Vec::new());
        for n in 0..x.len() {
            table.extend(babies.iter().rev().map(|baby| baby[n].clone()));
        }
        Self { count, table, giant }
    }

    fn evaluate(&self, poly: &[F::Elem], work: &mut Workspace<F>) -> Element<F> {
        let (f, mut value) = (work.field(), work.zero());
        for (index, block) in poly.chunks(self.count).rev().enumerate() {
            if index > 0 {
                work.mul(&mut value, &self.giant);
            }
            for (c, row) in value.iter_mut().zip(self.table.chunks_exact(self.count)) {
                *c = f.add(c, &f.cross(block, &row[self.count - block.len()..]));
            }
        }
        value
    }
}
