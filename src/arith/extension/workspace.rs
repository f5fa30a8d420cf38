//! Arithmetic modulo a trinomial. Operations in place allocate nothing.

use rug::Integer;

use super::Element;
use super::modulus::Trinomial;
use super::residues::Buffers;
use crate::arith::field::{PrimeField, Scratch, nibbles};
use crate::arith::poly::PolyRing;
use crate::error::Result;
use crate::runtime::job::Job;

/// Up to this degree, Euclid's algorithm costs less than the two products that would halve the degree.
const EUCLID_DEGREE: usize = 7;

/// A ring, and the room that one thread needs to multiply in it.
pub struct Workspace<'a, F: PrimeField> {
    pub(super) ring: &'a Trinomial<F>,
    product: Vec<F::Elem>,
    scratch: Scratch,
    buffers: Buffers,
    #[cfg(target_arch = "x86_64")]
    lanes: ([super::ifma::Spread; 2], super::ifma::Buffers),
}

impl<'a, F: PrimeField> Workspace<'a, F> {
    pub(super) fn new(ring: &'a Trinomial<F>) -> Self {
        Self {
            ring,
            product: vec![ring.field.zero(); 2 * ring.degree - 1],
            scratch: Scratch::default(),
            buffers: Buffers::default(),
            #[cfg(target_arch = "x86_64")]
            lanes: Default::default(),
        }
    }

    pub fn field(&self) -> &'a F {
        &self.ring.field
    }

    pub fn zero(&self) -> Element<F> {
        vec![self.field().zero(); self.ring.degree]
    }

    pub fn one(&self) -> Element<F> {
        self.ring.one()
    }

    pub fn is_zero(&self, z: &[F::Elem]) -> bool {
        z.iter().all(|c| self.field().is_zero(c))
    }

    /// z += w.
    pub fn add(&self, z: &mut [F::Elem], w: &[F::Elem]) {
        z.iter_mut().zip(w).for_each(|(x, y)| *x = self.field().add(x, y));
    }

    /// z −= w.
    pub fn sub(&self, z: &mut [F::Elem], w: &[F::Elem]) {
        z.iter_mut().zip(w).for_each(|(x, y)| *x = self.field().sub(x, y));
    }

    /// \[z − w, z + w\].
    pub fn butterfly(&self, [mut z, w]: [Element<F>; 2]) -> [Element<F>; 2] {
        let mut sum = z.clone();
        self.add(&mut sum, &w);
        self.sub(&mut z, &w);
        [z, sum]
    }

    pub fn neg(&self, z: &mut [F::Elem]) {
        z.iter_mut().for_each(|x| *x = self.field().neg(x));
    }

    pub fn double(&self, z: &mut [F::Elem]) {
        z.iter_mut().for_each(|x| *x = self.field().double(x));
    }

    /// Leaves z·w for [`Self::take`]. Passing one slice twice makes it a cheaper square.
    fn multiply(&mut self, z: &[F::Elem], w: &[F::Elem]) {
        let Trinomial { field, degree, residues, .. } = self.ring;
        #[cfg(target_arch = "x86_64")]
        if let Some(ifma) = &self.ring.ifma {
            let ((spreads, buffers), last) = (&mut self.lanes, usize::from(!std::ptr::eq(z, w)));
            for (factor, spread) in [z, w].iter().zip(&mut spreads[..=last]) {
                ifma.spread::<F>(factor, spread, buffers);
            }
            return ifma.multiply(Some([&spreads[0], &spreads[last]]), None, buffers);
        }
        if let Some(residues) = residues {
            residues.multiply(field, [z, w], &mut self.product[..*degree], &mut self.buffers);
        } else {
            field.convolve_into(z, w, &mut self.product, &mut self.scratch);
            self.ring.reduce(&mut self.product);
        }
    }

    fn take(&self, out: &mut [F::Elem]) {
        #[cfg(target_arch = "x86_64")]
        if let Some(ifma) = &self.ring.ifma {
            return ifma.take::<F>(out, &self.lanes.1);
        }
        out.clone_from_slice(&self.product[..self.ring.degree]);
    }

    /// out = z·w.
    pub fn mul_into(&mut self, out: &mut [F::Elem], z: &[F::Elem], w: &[F::Elem]) {
        self.multiply(z, w);
        self.take(out);
    }

    /// z *= w.
    pub fn mul(&mut self, z: &mut [F::Elem], w: &[F::Elem]) {
        self.multiply(z, w);
        self.take(z);
    }

    pub fn sqr(&mut self, z: &mut [F::Elem]) {
        self.multiply(z, z);
        self.take(z);
    }

    pub fn product(&mut self, z: &[F::Elem], w: &[F::Elem]) -> Element<F> {
        let mut product = self.zero();
        self.mul_into(&mut product, z, w);
        product
    }

    /// The inverse, or zero for zero.
    ///
    /// While 2d divides the stride, Xᵈ ↦ −Xᵈ is an automorphism of the polynomials in Xᵈ, and an element times its
    /// image is one in X²ᵈ. So Euclid's algorithm has only the last of these norms to invert.
    pub fn inverse(&mut self, z: &[F::Elem]) -> Element<F> {
        let (f, Trinomial { degree, stride, .. }) = (self.field(), self.ring);
        let (mut norm, mut conjugates, mut d) = (z.to_vec(), Vec::new(), 1);
        while stride % (2 * d) == 0 && degree / d > EUCLID_DEGREE {
            let mut conjugate = norm.clone();
            conjugate[d..].iter_mut().step_by(2 * d).for_each(|c| *c = f.neg(c));
            self.mul(&mut norm, &conjugate);
            conjugates.push(conjugate);
            d *= 2;
        }
        let (norm, mut inverse): (Vec<_>, _) = (norm.into_iter().step_by(d).collect(), self.zero());
        let short = PolyRing(f).inverse_mod(&norm, &self.ring.polynomial_in_power(d));
        inverse.iter_mut().step_by(d).zip(short).for_each(|(c, term)| *c = term);
        conjugates.iter().for_each(|conjugate| self.mul(&mut inverse, conjugate));
        inverse
    }

    pub fn quotient(&mut self, z: &[F::Elem], w: &[F::Elem]) -> Element<F> {
        let inverse = self.inverse(w);
        self.product(z, &inverse)
    }

    /// Inverts elements that are not zero, with one inversion.
    pub fn invert_each(&mut self, elements: &mut [Element<F>]) {
        let Some((first, others)) = elements.split_first_mut() else { return };
        let mut products = vec![first.clone()];
        for z in others.iter() {
            products.push(self.product(&products[products.len() - 1], z));
        }
        let mut inverse = self.inverse(&products.pop().expect("it has the first"));
        for (z, earlier) in others.iter_mut().zip(products).rev() {
            (*z, inverse) = (self.product(&inverse, &earlier), self.product(&inverse, z));
        }
        *first = inverse;
    }

    /// Four bits of the exponent at a time.
    pub fn pow(&mut self, z: &[F::Elem], e: &Integer, job: &Job) -> Result<Element<F>> {
        let (mut power, mut powers) = (self.one(), vec![z.to_vec()]);
        for n in 1..15 {
            powers.push(self.product(&powers[n - 1], z));
        }
        for digit in nibbles(e) {
            job.checkpoint()?;
            (0..4).for_each(|_| self.sqr(&mut power));
            if digit > 0 {
                self.mul(&mut power, &powers[digit - 1]);
            }
        }
        Ok(power)
    }

    /// 1 for a nonzero square, −1 for any other nonzero element, and 0 for zero.
    pub fn character(&self, z: &[F::Elem]) -> i32 {
        let f = self.field();
        f.lift(&PolyRing(f).norm(z, &self.ring.polynomial())).jacobi(f.prime())
    }
}
