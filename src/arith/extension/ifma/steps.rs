//! [Baby and giant steps](crate::arith::extension::evaluation) in residues, where a block is added to a giant step's
//! product before that is converted back.

use super::{Buffers, Combination, Ifma, Spread};
use crate::arith::extension::evaluation::factors_of_step;
use crate::arith::extension::{Element, Workspace};
use crate::arith::field::PrimeField;

pub struct SpreadSteps {
    babies: Vec<Spread>,
    giant: Spread,
    buffers: Buffers,
}

impl SpreadSteps {
    pub fn new<F: PrimeField>(
        ifma: &Ifma,
        basis: &[&[F::Elem]],
        x: &[F::Elem],
        count: usize,
        work: &Workspace<F>,
    ) -> Self {
        let (mut buffers, mut product) = (Default::default(), work.zero());
        let mut babies: Vec<_> = (0..=count).map(|_| Default::default()).collect();
        for (baby, element) in babies.iter_mut().zip(basis.iter().chain([&x])) {
            ifma.spread::<F>(element, baby, &mut buffers);
        }
        for k in basis.len() + 1..=count {
            let factors = factors_of_step(k, basis.len());
            ifma.multiply(Some(factors.map(|k| &babies[k])), None, &mut buffers);
            ifma.take::<F>(&mut product, &buffers);
            ifma.spread::<F>(&product, &mut babies[k], &mut buffers);
        }
        Self { giant: babies.pop().expect("it is the last"), babies, buffers }
    }

    pub fn evaluate<F: PrimeField>(
        &mut self,
        coefficients: &[F::Elem],
        work: &Workspace<F>,
    ) -> Element<F> {
        let Self { babies, giant, buffers } = self;
        let ifma = work.ring.ifma.as_ref().expect("it made the steps");
        let mut value = work.zero();
        let (mut scalars, mut higher) = Default::default();
        if !coefficients.is_empty() {
            ifma.spread::<F>(coefficients, &mut scalars, buffers);
        }
        for start in (0..coefficients.len()).step_by(babies.len()).rev() {
            let range = start..coefficients.len().min(start + babies.len());
            let is_highest = range.end == coefficients.len();
            if !is_highest {
                ifma.spread::<F>(&value, &mut higher, buffers);
            }
            let block = Combination { scalars: &scalars, range, rows: babies };
            ifma.multiply((!is_highest).then_some([&higher, giant]), Some(block), buffers);
            ifma.take::<F>(&mut value, buffers);
        }
        value
    }
}
