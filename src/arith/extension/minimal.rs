//! Minimal polynomials over F_{p²}, from the traces of an element's powers.

use super::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::poly::{Poly, PolyRing};

/// What the elements of one degree over F_{p²} share.
pub struct MinimalPolynomials<'a, F: FixedPrime> {
    field: &'a Extension<F>,
    quadratic: &'a Quadratic<F>,
    degree: usize,
    /// The nonzero traces to F_p of the powers of X that a product has.
    traces: Vec<(usize, F::Elem)>,
    /// Those of [`Self::functional`] for 1 and for t.
    first: [Element<F>; 2],
    /// What turns the traces of z and of t·z to F_p into the a and b of a + b·t, the sum of z's distinct conjugates.
    scales: [F::Elem; 2],
    /// −1/1, −1/2, …, up to the degree.
    reciprocals: Vec<F::Elem>,
}

impl<'a, F: FixedPrime> MinimalPolynomials<'a, F> {
    /// The field's degree must be this one times a number prime to p.
    pub fn new(field: &'a Extension<F>, quadratic: &'a Quadratic<F>, degree: usize) -> Self {
        let f = &quadratic.base;
        let repeats = f.int((field.ring.degree / degree) as i64);
        let mut inverses = vec![f.mul(&repeats, &quadratic.roots.non_square), repeats];
        let minus_one = f.neg(&f.one());
        let negatives = std::iter::successors(Some(minus_one), |n| Some(f.sub(n, &f.one())));
        inverses.extend(negatives.take(degree));
        f.invert_each(&mut inverses);
        let reciprocals = inverses.split_off(2);
        let scales = [1, 0].map(|n| inverses[n]);
        let (traces, first) = (field.ring.traces(), Default::default());
        let mut new = Self { field, quadratic, degree, traces, first, scales, reciprocals };
        new.first = [&field.ring.one(), &field.t].map(|w| new.functional(w));
        new
    }

    /// For an x of just that degree. Newton's identities divide by the numbers up to it, so for a smaller p the
    /// polynomial is the shortest recurrence of a projection of the powers (Shoup).
    pub fn of(&self, x: &Element<F>) -> Poly<Quadratic<F>> {
        let f = self.quadratic;
        if self.degree == 1 {
            return vec![f.neg(&self.field.project(f, x)), f.one()];
        } else if *f.base.prime() <= self.degree {
            let powers =
                std::iter::successors(Some(self.field.one()), |z| Some(self.field.mul(z, x)));
            let sequence = powers.take(2 * self.degree).map(|z| self.field.project(f, &z));
            return PolyRing(f).shortest_recurrence(&sequence.collect::<Vec<_>>());
        }
        let (sums, mut poly) = (self.power_sums(x), vec![f.one()]);
        for (n, reciprocal) in self.reciprocals.iter().enumerate() {
            poly.push(f.scale(&f.cross(&poly, &sums[..=n]), reciprocal));
        }
        poly.reverse();
        poly
    }

    /// The sums of the conjugates of x, x², …, up to the degree. Each power is a baby step times a giant step, and
    /// the trace of a product is a bilinear form, so that product is never made.
    fn power_sums(&self, x: &Element<F>) -> Vec<Fp2<F>> {
        let (f, count) = (self.field.base(), (2 * self.degree).isqrt());
        let mut babies = vec![x.to_vec()];
        for exponent in 2..=count {
            babies.push(self.field.mul(&babies[exponent / 2 - 1], &babies[(exponent - 1) / 2]));
        }
        let (mut sums, step) = (Vec::new(), &babies[count - 1]);
        let mut extend = |functionals: &[Element<F>; 2]| {
            for baby in babies.iter().take(self.degree - sums.len()) {
                sums.push([0, 1].map(|n| f.mul(&f.cross(baby, &functionals[n]), &self.scales[n])));
            }
        };
        extend(&self.first);
        let mut giant = step.clone();
        for exponent in (count..self.degree).step_by(count) {
            if exponent > count {
                giant = self.field.mul(&giant, step);
            }
            extend(&[&giant, &self.field.mul(&giant, &self.field.t)].map(|w| self.functional(w)));
        }
        sums
    }

    /// Crossed with z, this gives the trace of z·w to F_p.
    fn functional(&self, w: &[F::Elem]) -> Element<F> {
        let (f, n) = (&self.quadratic.base, w.len());
        let mut functional = vec![f.zero(); n];
        for (exponent, trace) in &self.traces {
            // Term i of z meets term j = exponent − i of w, and is crossed with place n − 1 − i.
            let first = exponent.saturating_sub(n - 1);
            for (sum, c) in functional[n - 1 + first - exponent..].iter_mut().zip(&w[first..]) {
                *sum = f.add(sum, &f.mul(trace, c));
            }
        }
        functional
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Word;
    use crate::arith::field::tests::random_elements;
    use crate::arith::random::Random;
    use crate::runtime::job::Job;

    /// The polynomials in Xᵈ are a subfield. The prime 5 is too small for Newton's identities in the larger ones.
    #[test]
    fn elements_of_subfields_are_roots_of_their_polynomials() {
        let (mut random, job) = (Random::new(3), Job::plain());
        for p in [5u32, 13, 1_000_033] {
            let quadratic = Quadratic::new(Word::new(&p.into()).unwrap());
            let field = Extension::new(&quadratic, 16, &mut random, &job).unwrap();
            for d in [1, 2, 4, 8, 16] {
                let f = &quadratic.base;
                let mut x = field.zero();
                x.iter_mut()
                    .step_by(d)
                    .zip(random_elements(f, 32, &mut random))
                    .for_each(|(x, c)| *x = c);
                x[d] = f.one();
                let poly = MinimalPolynomials::new(&field, &quadratic, 16 / d).of(&x);
                assert_eq!((poly.len() - 1, poly.last()), (16 / d, Some(&quadratic.one())));
                assert_eq!(field.evaluate([&poly], &x), [field.zero()], "p = {p}, d = {d}");
            }
        }
    }
}
