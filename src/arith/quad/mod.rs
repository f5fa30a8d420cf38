//! Four elements of F_p(t) with t² = −1 that take the same operations, as the coordinates of a theta point do.
//!
//! A *quad* is projective: loading, storing and each product may scale it by a constant of the implementation. So
//! only quads of the same degree may be added.
//!
//! Sums are lazy. A product or a loaded value has the *magnitude* 1, and magnitudes add up in a sum. No magnitude may
//! pass 4, and what is subtracted must have the magnitude 1. Every operation checks that, in every build.
//!
//! A quad is memory of just the size that p needs, and an [`Engine`] works on it in [`lanes`] or in [`words`]. So
//! nothing above the engines is compiled for an instruction set.

mod lanes;
mod sums;
mod words;

use std::cell::RefCell;
use std::ops::Deref;

use super::field::{FixedPrime, Fp2, filled};
use super::lanes::{LANES, with_vectors};
pub use sums::Sums;

const MAX_MAGNITUDE: usize = 4;

/// Words that start at a multiple of the widest vector's size. The allocator is slow to align, so this keeps spare ones.
#[derive(Default)]
struct Memory(Vec<u64>);

impl Memory {
    const SPARE: usize = LANES - 1;

    fn new(words: usize) -> Self {
        Self(filled(0, words + Self::SPARE))
    }

    #[inline(always)]
    fn range(&self) -> std::ops::Range<usize> {
        let start = self.0.as_ptr().addr().wrapping_neg() / size_of::<u64>() % LANES;
        start..start + self.0.len() - Self::SPARE
    }

    #[inline(always)]
    fn get(&self) -> &[u64] {
        &self.0[self.range()]
    }

    #[inline(always)]
    fn get_mut(&mut self) -> &mut [u64] {
        let range = self.range();
        &mut self.0[range]
    }
}

/// The default is only a stand-in for one that has been taken away.
#[derive(Default)]
pub struct Quad {
    memory: Memory,
    magnitude: usize,
}

impl Clone for Quad {
    fn clone(&self) -> Self {
        let mut memory = Memory::new(self.memory.get().len());
        memory.get_mut().copy_from_slice(self.memory.get());
        Self { memory, magnitude: self.magnitude }
    }
}

/// A quad that is ready to multiply many others.
pub struct Factor(Memory);

/// The operations on the memory of quads. Eight elements of F_p are a and b of each coordinate a + b·t in turn.
pub trait Engine {
    /// The words of a quad and of a factor.
    fn sizes(&self) -> [usize; 2];
    fn load(&self, x: &mut [u64], index: usize, element: &[u64]);
    /// Writes one word more than p has.
    fn store(&self, x: &[u64], index: usize, element: &mut [u64]);
    fn prepare(&self, factor: &mut [u64], x: &[u64], choice: Choice);
    fn scale(&mut self, x: &mut [u64], factor: &[u64]);
    fn sqr(&mut self, x: &mut [u64]);
    fn hadamard(&self, x: &mut [u64]);
    /// Without a second quad, the sums have none of its coordinates.
    fn sums(&mut self, x: &mut [u64], y: Option<&[u64]>, sums: &Sums);
}

/// Four coordinates of a quad, numbered from 1.
pub type Choice = [i8; 4];

const IN_ORDER: Choice = [1, 2, 3, 4];

/// The arithmetic of quads for one thread. Those of one field all take the same quads.
pub struct Quads {
    engine: RefCell<Box<dyn Engine>>,
    /// Room for the factor of one product.
    factor: RefCell<Factor>,
}

impl Quads {
    /// For p ≡ 3 mod 4.
    pub fn new<F: FixedPrime>(field: &F) -> Self {
        let (p, kernels) = (field.prime(), field.kernels());
        let engine = with_vectors(kernels, lanes::Build(p))
            .unwrap_or_else(|_| Box::new(words::InWords::new(p, kernels)));
        Self { factor: Factor(Memory::new(engine.sizes()[1])).into(), engine: engine.into() }
    }

    pub fn load<F: FixedPrime>(&self, x: &[Fp2<F>; 4]) -> Quad {
        let engine = self.engine.borrow();
        let mut memory = Memory::new(engine.sizes()[0]);
        for (index, element) in x.as_flattened().iter().enumerate() {
            engine.load(memory.get_mut(), index, F::words(element));
        }
        Quad { memory, magnitude: 1 }
    }

    pub fn store<F: FixedPrime>(&self, field: &F, x: &Quad) -> [Fp2<F>; 4] {
        let mut words = vec![0; field.prime().as_limbs().len() + 1];
        let mut coordinates = [[field.zero(); 2]; 4];
        for (index, element) in coordinates.as_flattened_mut().iter_mut().enumerate() {
            self.engine.borrow().store(x.memory.get(), index, &mut words);
            *element = field.element_of_words(&words);
        }
        coordinates
    }

    pub fn prepare(&self, x: &Quad) -> Factor {
        let engine = self.engine.borrow();
        let mut memory = Memory::new(engine.sizes()[1]);
        engine.prepare(memory.get_mut(), x.memory.get(), IN_ORDER);
        Factor(memory)
    }

    #[inline(always)]
    pub fn scale(&self, mut x: Quad, y: &Factor) -> Quad {
        self.engine.borrow_mut().scale(x.memory.get_mut(), y.0.get());
        Quad { magnitude: 1, ..x }
    }

    #[inline(always)]
    pub fn mul(&self, x: Quad, y: &Quad) -> Quad {
        self.scale(x, &self.lend(y, IN_ORDER))
    }

    /// These coordinates of x as a factor, which must be dropped before the next is lent.
    #[inline(always)]
    pub fn lend(&self, x: &Quad, choice: Choice) -> impl Deref<Target = Factor> + use<'_> {
        let mut factor = self.factor.borrow_mut();
        self.engine.borrow().prepare(factor.0.get_mut(), x.memory.get(), choice);
        factor
    }

    #[inline(always)]
    pub fn sqr(&self, mut x: Quad) -> Quad {
        self.engine.borrow_mut().sqr(x.memory.get_mut());
        Quad { magnitude: 1, ..x }
    }

    /// Coordinate k of the result is Σ (−1)^(k·n)·xₙ, with k and n as vectors of two bits.
    #[inline(always)]
    pub fn hadamard(&self, mut x: Quad) -> Quad {
        assert!(x.magnitude == 1, "a lazy sum is past its bound");
        self.engine.borrow().hadamard(x.memory.get_mut());
        Quad { magnitude: 4, ..x }
    }

    /// Of the coordinates of x alone.
    #[inline(always)]
    pub fn sums(&self, mut x: Quad, sums: &Sums) -> Quad {
        self.engine.borrow_mut().sums(x.memory.get_mut(), None, sums);
        Quad { magnitude: sums.magnitude(x.magnitude), ..x }
    }

    /// Of the coordinates of x followed by those of y.
    #[inline(always)]
    pub fn mixed_sums(&self, mut x: Quad, y: &Quad, sums: &Sums) -> Quad {
        self.engine.borrow_mut().sums(x.memory.get_mut(), Some(y.memory.get()), sums);
        Quad { magnitude: sums.magnitude(x.magnitude.max(y.magnitude)), ..x }
    }

    pub fn add(&self, x: Quad, y: &Quad) -> Quad {
        self.mixed_sums(x, y, const { &Sums::new([[1, 5], [2, 6], [3, 7], [4, 8]]) })
    }

    /// Coordinate k of the result is coordinate k xor `mask`.
    pub fn swap(&self, x: Quad, mask: usize) -> Quad {
        static SWAPS: [Sums; 4] = [
            Sums::new([[1], [2], [3], [4]]),
            Sums::new([[2], [1], [4], [3]]),
            Sums::new([[3], [4], [1], [2]]),
            Sums::new([[4], [3], [2], [1]]),
        ];
        self.sums(x, &SWAPS[mask])
    }

    /// For each coordinate, the product of the other three: the projective inverse. 2M.
    pub fn others(&self, x: Quad) -> Quad {
        let neighbour = self.lend(&x, [2, 1, 4, 3]);
        self.scale(self.swap(self.scale(x, &neighbour), 2), &neighbour)
    }
}

#[cfg(test)]
mod tests;
