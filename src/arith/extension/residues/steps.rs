//! [Baby and giant steps](crate::arith::extension::evaluation) in residues, where a block is added to a giant step's
//! product before that is converted back.

use super::modulus::max_terms;
use super::{Buffers, Evaluator, InLanes};
use crate::arith::extension::evaluation::factors_of_step;
use crate::arith::lanes::Vector;

pub struct SpreadSteps<'a, V: Vector> {
    ring: &'a InLanes<V>,
    count: usize,
    /// For each vector of an element's residues, that of every baby step.
    babies: Vec<V>,
    giant: Vec<V>,
}

impl<'a, V: Vector> SpreadSteps<'a, V> {
    pub fn new(ring: &'a InLanes<V>, first: &[&[u64]], count: usize) -> Self {
        let mut steps = vec![Vec::new(); count + 1];
        ring.with_buffers(|buffers| {
            for k in 0..=count {
                if k >= first.len() {
                    ring.multiply(
                        Some(factors_of_step(k, first.len() - 1).map(|k| &steps[k][..])),
                        None,
                        buffers,
                    );
                }
                ring.spread(first.get(k).copied(), &mut steps[k], buffers);
            }
        });
        let giant = steps.pop().expect("it is the last");
        let mut babies = Vec::with_capacity(count * giant.len());
        (0..giant.len()).for_each(|place| babies.extend(steps.iter().map(|step| step[place])));
        Self { ring, count, babies, giant }
    }

    /// Adds Σ cₖ·babyₖ for one modulus, divided by its radix as a product is.
    fn add_block(&self, index: usize, block: &[V::Word], terms: &mut [V]) {
        V::run(
            #[inline(always)]
            || {
                let modulus = self.ring.basis.moduli[index].ready();
                let rows = self.babies[index * terms.len() * self.count..].chunks(self.count);
                for (term, babies) in terms.iter_mut().zip(rows) {
                    for (cs, babies) in
                        block.chunks(max_terms::<V>()).zip(babies.chunks(max_terms::<V>()))
                    {
                        // Two sums hide each other's latency.
                        let mut sums = [V::empty_sum(); 2];
                        for (&c, baby) in cs.iter().zip(babies) {
                            sums =
                                [sums[1], V::mul_add(sums[0], V::splat_factor(c), baby.factor())];
                        }
                        *term = modulus
                            .shorten(term.add(modulus.reduce(V::add_sums(sums[0], sums[1]))));
                    }
                }
            },
        );
    }

    fn horner(&self, poly: &[u64], buffers: &mut Buffers<V>) {
        let ring = self.ring;
        let [mut scalars, mut higher] = std::mem::take(&mut buffers.residues);
        ring.spread(Some(poly), &mut scalars, buffers);
        let rows: Vec<_> =
            V::words(&scalars).chunks(V::words(&scalars).len() / ring.basis.moduli.len()).collect();
        let length = poly.len() / ring.basis.stride;
        for start in (0..length).step_by(self.count).rev() {
            let end = length.min(start + self.count);
            if end < length {
                ring.spread(None, &mut higher, buffers);
            }
            let block = |index: usize, terms: &mut [V]| {
                self.add_block(index, &rows[index][start..end], terms)
            };
            ring.multiply((end < length).then_some([&higher, &self.giant]), Some(&block), buffers);
        }
        buffers.residues = [scalars, higher];
    }
}

impl<V: Vector> Evaluator for SpreadSteps<'_, V> {
    fn evaluate(&self, poly: &[u64], out: &mut [u64]) {
        if !poly.is_empty() {
            self.ring.with_buffers(|buffers| {
                self.horner(poly, buffers);
                self.ring.take(out, buffers);
            });
        }
    }
}
