//! Products modulo a trinomial in a residue number system, on [lanes](crate::arith::lanes).
//!
//! The lanes hold eight successive coefficients, so the conversions in [`basis`] are vector work too. A product of
//! two coefficients then takes one product of limbs for each modulus, where it would take the square of their number.
//!
//! Elements come and go as their stored forms, laid flat, so this is compiled for no width of field.

mod basis;
mod convolution;
mod matrix;
mod modulus;
mod steps;

use std::any::Any;
use std::cell::Cell;

use rug::Integer;

use super::evaluation::MAX_STEPS;
use crate::arith::field::FixedPrime;
use crate::arith::lanes::{LANES, Vector, VectorTask, Word, with_vectors};
use crate::arith::pack::radix;
use basis::Basis;
use modulus::Ready;
use steps::SpreadSteps;

/// From these degrees on it beats the schoolbook method, for p of one word, two and more.
const LEAST_DEGREES: [usize; 3] = [20, 8, 6];
const MAX_DEGREE: usize = 1024;

pub trait Residues: Send + Sync {
    /// Passing one slice twice makes it a cheaper square. Here and below, `out` starts as zeros.
    fn mul(&self, z: &[u64], w: &[u64], out: &mut [u64]);
    /// So many baby steps, of which the first are given, and the last of those is x.
    fn steps<'a>(&'a self, first: &[&[u64]], count: usize) -> Box<dyn Evaluator + 'a>;
}

pub trait Evaluator {
    fn evaluate(&self, poly: &[u64], out: &mut [u64]);
}

/// For Xⁿ + Xˢ + b. There are none without vectors, or outside the degrees where they are the fastest way.
pub fn if_faster<F: FixedPrime>(
    f: &F,
    n: usize,
    stride: usize,
    b: u32,
) -> Option<Box<dyn Residues>> {
    let least = LEAST_DEGREES[f.prime().as_limbs().len().min(LEAST_DEGREES.len()) - 1];
    (least..=MAX_DEGREE).contains(&n).then(|| new(f, n, stride, b)).flatten()
}

fn new<F: FixedPrime>(f: &F, n: usize, stride: usize, b: u32) -> Option<Box<dyn Residues>> {
    let words = F::words(&f.one()).len();
    with_vectors(f.kernels(), Build { p: f.prime(), radix: radix(f), words, n, stride, b })
        .ok()
        .flatten()
}

struct Build<'a> {
    p: &'a Integer,
    /// The field's radix, and the words of a stored form.
    radix: Integer,
    words: usize,
    n: usize,
    stride: usize,
    b: u32,
}

impl VectorTask for Build<'_> {
    type Output = Option<Box<dyn Residues>>;

    fn run<V: Vector>(self) -> Self::Output {
        let Self { p, radix, words, n, stride, b } = self;
        // Each of a product's terms is folded in at most 2b + 4 times. The factors may be a little above p.
        let terms = 2 * (n * (2 * b as usize + 4) + MAX_STEPS);
        let basis = Basis::<V>::new(p, words, p.clone().square() * terms, &radix)?;
        let factors = basis.moduli.iter().zip(&basis.inverses).map(|(modulus, inverse)| {
            let m = Integer::from(modulus.m.into());
            let factor = |c: i64| (Integer::from(inverse * c) << (2 * V::FACTOR_BITS)).modulo(&m);
            [1, -i64::from(b)].map(|c| V::Word::of(factor(c).to_u64_wrapping()))
        });
        let mask = |first: usize, powers: std::ops::Range<usize>| {
            V::of_small(std::array::from_fn(|lane| -i8::from(powers.contains(&(first + lane)))))
        };
        let masks = (0..n)
            .step_by(LANES)
            .map(|first| [mask(first, stride..n), mask(first, 0..n)])
            .collect();
        let factors = factors.collect();
        Some(Box::new(InLanes { basis, n, stride, factors, masks }))
    }
}

struct InLanes<V: Vector> {
    basis: Basis<V>,
    n: usize,
    stride: usize,
    /// For each modulus, m/M and −b·m/M, times what two reductions divide by.
    factors: Vec<[V::Word; 2]>,
    /// For each vector of an element, all ones in the lanes from Xˢ on, and in all that are below Xⁿ.
    masks: Vec<[V; 2]>,
}

thread_local! {
    /// The [`Buffers`] of this thread's last product. An isogeny has dozens of extensions, and all share them.
    static LAST_BUFFERS: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
}

struct Buffers<V: Vector> {
    /// The element that is being converted, or the last product.
    limbs: Vec<V>,
    residues: [Vec<V>; 2],
    /// A last set of fewer than eight stored forms, filled up.
    spare: Vec<u64>,
    terms: Vec<V>,
    room: Vec<V>,
    columns: Vec<V::Sum>,
    limb_columns: Vec<V::Sum>,
    weights: Vec<V>,
}

impl<V: Vector> Default for Buffers<V> {
    fn default() -> Self {
        let [limbs, first, second, terms, room, weights] = Default::default();
        let [columns, limb_columns] = Default::default();
        Self {
            limbs,
            residues: [first, second],
            spare: Vec::new(),
            terms,
            room,
            columns,
            limb_columns,
            weights,
        }
    }
}

/// Adds something to the low terms of a product, given the index of their modulus.
type Addition<'a, V> = &'a dyn Fn(usize, &mut [V]);

impl<V: Vector> InLanes<V> {
    /// A thread that is ending keeps none.
    fn with_buffers<T>(&self, work: impl FnOnce(&mut Buffers<V>) -> T) -> T {
        let last = LAST_BUFFERS.try_with(Cell::take).ok().flatten();
        let mut buffers: Box<Buffers<V>> =
            last.and_then(|last| last.downcast().ok()).unwrap_or_default();
        let result = work(&mut buffers);
        let _ = LAST_BUFFERS.try_with(|last| last.set(Some(buffers)));
        result
    }

    /// The residues of these stored forms, or without any, of the last product.
    #[inline(never)]
    fn spread(&self, elements: Option<&[u64]>, residues: &mut Vec<V>, buffers: &mut Buffers<V>) {
        V::run(
            #[inline(always)]
            || {
                if let Some(elements) = elements {
                    self.basis.cut(elements, &mut buffers.limbs, &mut buffers.spare);
                }
                self.basis.spread(&buffers.limbs, residues);
            },
        );
    }

    /// Writes the last product.
    #[inline(never)]
    fn take(&self, out: &mut [u64], buffers: &mut Buffers<V>) {
        V::run(
            #[inline(always)]
            || self.basis.join(&mut buffers.limbs, out, &mut buffers.spare),
        );
    }

    /// Leaves the limbs of the factors' product, with the addition, in the buffers.
    #[inline(never)]
    fn multiply(
        &self,
        factors: Option<[&[V]; 2]>,
        addition: Option<Addition<V>>,
        buffers: &mut Buffers<V>,
    ) {
        let Buffers { limbs, terms, room, columns, limb_columns, weights, .. } = buffers;
        let vectors = self.masks.len();
        let count = self.basis.moduli.len();
        V::run(
            #[inline(always)]
            || {
                // The terms of each modulus are followed by a vector of zeros, for loads that reach past them.
                let row = 2 * vectors + 1;
                terms.resize(row * count, V::zero());
                room.resize(convolution::room(vectors), V::zero());
                columns.resize(2 * vectors, V::empty_sum());
                weights.resize(vectors * (count + 1), V::zero());

                let rows = self.basis.moduli.iter().zip(terms.chunks_exact_mut(row));
                for (index, (modulus, terms)) in rows.enumerate() {
                    terms[2 * vectors] = V::zero();
                    let terms = &mut terms[..2 * vectors];
                    let own = index * vectors..(index + 1) * vectors;
                    match factors {
                        Some([a, b]) => {
                            convolution::multiply(
                                modulus.ready(),
                                [&a[own.clone()], &b[own]],
                                terms,
                                room,
                                columns,
                            );
                        }
                        None => terms.fill(V::zero()),
                    }
                    if let Some(addition) = addition {
                        addition(index, &mut terms[..vectors]);
                    }
                }
                // Each is a pass of its own, because a load across fresh stores stalls.
                for (modulus, terms) in self.basis.moduli.iter().zip(terms.chunks_exact_mut(row)) {
                    self.fold_top(modulus.ready(), V::words_mut(terms));
                }
                for (index, terms) in terms.chunks_exact(row).enumerate() {
                    self.fold(
                        self.basis.moduli[index].ready(),
                        self.factors[index],
                        terms,
                        &mut weights[index..],
                    );
                }
                self.basis.recombine(weights, limbs, limb_columns);
            },
        );
    }

    /// A product is low + Xⁿ·top, or low − Xˢ·top − b·top. What Xˢ·top has from Xⁿ on becomes a part of top.
    /// That has fewer than s terms, which zeros follow, and none at all if s = n.
    #[inline(always)]
    fn fold_top(&self, modulus: Ready<V>, terms: &mut [V::Word]) {
        let Self { n, stride, .. } = *self;
        for first in (0..(stride - 1).min(n - stride)).step_by(LANES) {
            let overflow = V::load(&terms[2 * n - stride + first..]);
            let top = &mut terms[n + first..][..LANES];
            top.copy_from_slice(V::words(&[modulus.shorten(modulus.sub(V::load(top), overflow))]));
        }
    }

    /// The weights of low − Xˢ·top − b·top below Xⁿ, for one modulus.
    #[inline(always)]
    fn fold(
        &self,
        modulus: Ready<V>,
        [inverse, times_minus_b]: [V::Word; 2],
        terms: &[V],
        weights: &mut [V],
    ) {
        let Self { n, stride, .. } = *self;
        let top = V::words(terms)[n..].as_chunks::<LANES>().0;
        let shifted = V::words(terms)[n - stride..].as_chunks::<LANES>().0;
        let weights = weights.iter_mut().step_by(self.basis.moduli.len() + 1);
        for ((weight, &low), ((top, shifted), &[from_stride, within])) in
            weights.zip(terms).zip(top.iter().zip(shifted).zip(&self.masks))
        {
            let difference = modulus.sub(low, V::load(shifted).and(from_stride));
            let sum = V::mul_add(V::empty_sum(), difference.factor(), V::splat_factor(inverse));
            let sum = V::mul_add(sum, V::load(top).factor(), V::splat_factor(times_minus_b));
            *weight = modulus.reduce(sum).and(within);
        }
    }
}

impl<V: Vector> Residues for InLanes<V> {
    fn mul(&self, z: &[u64], w: &[u64], out: &mut [u64]) {
        self.with_buffers(|buffers| {
            let last = usize::from(!std::ptr::eq(z, w));
            let mut residues = std::mem::take(&mut buffers.residues);
            for (factor, residues) in [z, w].into_iter().zip(&mut residues[..=last]) {
                self.spread(Some(factor), residues, buffers);
            }
            self.multiply(Some([&residues[0], &residues[last]]), None, buffers);
            self.take(out, buffers);
            buffers.residues = residues;
        });
    }

    fn steps<'a>(&'a self, first: &[&[u64]], count: usize) -> Box<dyn Evaluator + 'a> {
        Box::new(SpreadSteps::new(self, first, count))
    }
}

#[cfg(test)]
mod tests {
    use super::super::modulus::{MAX_CONSTANT, Trinomial};
    use super::*;
    use crate::arith::field::tests::{random_elements, schoolbook};
    use crate::arith::field::{Montgomery, Word};
    use crate::arith::kernels::Kernels;
    use crate::arith::random::Random;

    /// Of random factors, of those with the largest stored form, and of zero. Then a polynomial in three blocks.
    fn agrees_with_the_definition<F: FixedPrime>(f: F) {
        let mut random = Random::new(11);
        let largest = f.neg(&f.inv(&f.reduce(&radix(&f))));
        // Each degree takes over the buffers of another, greater or less.
        for (n, stride) in [(2, 2), (208, 16), (7, 1), (128, 128), (24, 4), (95, 1), (64, 32)] {
            let b = if n % 4 == 0 { MAX_CONSTANT - 1 } else { 1 };
            let residues = new(&f, n, stride, b).unwrap();
            let ring = Trinomial::new(&f, n, stride, b);
            let times = |z: &[F::Elem], w: &[F::Elem]| ring.reduced(schoolbook(&f, z, w));
            let [z, w] = [(); 2].map(|()| random_elements(&f, n, &mut random));
            let elements = [z, w, vec![largest; n], vec![f.zero(); n]];
            for [z, w] in
                [[0, 1], [0, 0], [2, 2], [2, 1], [3, 0]].map(|pair| pair.map(|k| &elements[k]))
            {
                let mut product = vec![f.zero(); n];
                residues.mul(F::flat(z), F::flat(w), F::flat_mut(&mut product));
                assert_eq!(product, times(z, w), "{:?}, p = {}, n = {n}", f.kernels(), f.prime());
            }

            let count = if n < 10 { 250 } else { 3 };
            let mut poly = random_elements(&f, count, &mut random);
            poly.resize(2 * count + 2, largest);
            let horner = poly.iter().rfold(vec![f.zero(); n], |value, c| {
                let mut value = times(&value, &elements[0]);
                value[0] = f.add(&value[0], c);
                value
            });
            let mut value = vec![f.zero(); n];
            let one = ring.one();
            let steps = residues.steps(&[F::flat(&one), F::flat(&elements[0])], count);
            steps.evaluate(F::flat(&poly), F::flat_mut(&mut value));
            assert_eq!(value, horner, "{:?}, p = {}, n = {n}", f.kernels(), f.prime());
        }
    }

    #[test]
    fn every_field_and_instruction_set_agrees_with_the_definition() {
        let below = |bits: u32| (Integer::from(1) << bits).prev_prime();
        for kernels in Kernels::all().filter(|&kernels| kernels >= Kernels::Avx2) {
            for bits in [8, 28, 29, 52, 64] {
                agrees_with_the_definition(Word::new(&below(bits)).unwrap().with_kernels(kernels));
            }
            for bits in [65, 103, 104, 128, 144, 208, 256] {
                agrees_with_the_definition(Montgomery::<4>::with_kernels(&below(bits), kernels));
            }
            for bits in [260, 512, 1024] {
                agrees_with_the_definition(Montgomery::<16>::with_kernels(&below(bits), kernels));
            }
        }
    }
}
