//! F_{p²ᵏ} as F_p\[X\] modulo a trinomial, with Frobenius as a matrix and F_{p²} inside.

mod evaluation;
mod minimal;
mod modulus;
mod operations;
mod residues;
mod tower;

use super::field::{Field, FixedPrime, Fp2, Quadratic};
use super::poly::Poly;
use super::random::Random;
use crate::error::Result;
use crate::runtime::job::Job;
pub use minimal::MinimalPolynomials;
pub use modulus::search_degree;
use modulus::{Frobenius, Trinomial};

/// All n coefficients, zeros included.
pub type Element<F> = Poly<F>;

pub struct Extension<F: FixedPrime> {
    ring: Trinomial<F>,
    frobenius: Frobenius<F>,
    /// The generator of F_{p²}.
    t: Element<F>,
    /// Crossed with z, this gives the constant term of t·z over t².
    t_functional: Element<F>,
    /// What makes [`Self::project`] fix 1.
    normaliser: Fp2<F>,
}

impl<F: FixedPrime> Extension<F> {
    /// The field of degree k over `quadratic`.
    pub fn new(quadratic: &Quadratic<F>, k: usize, random: &mut Random, job: &Job) -> Result<Self> {
        let f = &quadratic.base;
        let (ring, x_to_the_p) = Trinomial::irreducible(f, 2 * k, job)?;
        let frobenius = Frobenius::new(&ring, &x_to_the_p, job)?;
        // An alternating sum of conjugates is negated by Frobenius, so it is a multiple of t. The polynomials in
        // Xᵈ are a subfield, and the least of even degree is enough.
        let d = ring.stride.min(1 << k.trailing_zeros());
        let (multiple, square) = loop {
            let mut term = vec![f.zero(); 2 * k];
            term.iter_mut().step_by(d).for_each(|c| *c = f.reduce(&random.below(f.prime())));
            let mut sum = term.clone();
            for _ in 1..2 * k / d {
                job.checkpoint()?;
                term = frobenius.apply(f, &term).iter().map(|c| f.neg(c)).collect();
                sum.iter_mut().zip(&term).for_each(|(x, y)| *x = f.add(x, y));
            }
            let square = ring.mul(&sum, &sum)[0];
            if !f.is_zero(&square) {
                break (sum, square);
            }
        };
        let r = &quadratic.roots.non_square;
        let factor = quadratic.roots.sqrt(f, &f.div(r, &square)).expect("neither is a square");
        let t: Element<F> = multiple.iter().map(|c| f.mul(c, &factor)).collect();
        let (mut shifted, inverse) = (t.clone(), f.inv(r));
        let constant_term = |_| {
            let term = f.mul(&shifted[0], &inverse);
            shifted = ring.times_x(&shifted);
            term
        };
        let mut t_functional: Element<F> = (0..2 * k).map(constant_term).collect();
        t_functional.reverse();
        let normaliser = quadratic.inv(&[f.one(), t_functional[2 * k - 1]]);
        Ok(Self { ring, frobenius, t, t_functional, normaliser })
    }

    pub fn base(&self) -> &F {
        &self.ring.field
    }

    /// zᵖ.
    pub fn frobenius(&self, z: &[F::Elem]) -> Element<F> {
        self.frobenius.apply(&self.ring.field, z)
    }

    pub fn embed(&self, [a, b]: &Fp2<F>) -> Element<F> {
        let f = &self.ring.field;
        let mut z: Element<F> = self.t.iter().map(|c| f.mul(c, b)).collect();
        z[0] = f.add(&z[0], a);
        z
    }

    /// Over F_{p²}.
    pub fn degree(&self) -> usize {
        self.ring.degree / 2
    }

    /// A map to F_{p²} that is linear over that field and fixes it.
    pub fn project(&self, quadratic: &Quadratic<F>, z: &[F::Elem]) -> Fp2<F> {
        quadratic.mul(&[z[0], quadratic.base.cross(z, &self.t_functional)], &self.normaliser)
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;
    use crate::arith::field::Word;
    use crate::arith::field::tests::random_elements;

    #[test]
    fn extensions_are_fields_with_frobenius_and_their_quadratic_subfield() {
        let (mut random, job) = (Random::new(10), Job::plain());
        for (p, k) in [1009, 1019, 1_000_003, 4_294_967_311u64]
            .into_iter()
            .flat_map(|p| (1..=24).map(move |k| (p, k)))
        {
            let (p, quadratic) = (Integer::from(p), Quadratic::new(Word::new(&p.into()).unwrap()));
            let field = Extension::new(&quadratic, k, &mut random, &job).unwrap();
            let z = random_elements(&quadratic.base, 2 * k, &mut random);
            assert_eq!(field.frobenius(&z), field.pow(&z, &p));
            let conjugates =
                std::iter::successors(Some(field.frobenius(&z)), |c| Some(field.frobenius(c)));
            assert_eq!(
                conjugates.take(2 * k).position(|c| c == z),
                Some(2 * k - 1),
                "p = {p}, k = {k}"
            );
            let minimal = MinimalPolynomials::new(&field, &quadratic, k).of(&z);
            assert_eq!((minimal.len(), minimal[k]), (k + 1, quadratic.one()));
            assert_eq!(field.evaluate([&minimal], &z), [field.zero()]);
            let mut x = field.zero();
            x[1] = quadratic.base.one();
            assert_eq!(field.compose([&z], &field.frobenius(&x)), [field.frobenius(&z)]);
            let inverse = field.inv(&z);
            assert_eq!(field.mul(&z, &inverse), field.one());

            let poly: Vec<_> =
                random_elements(&quadratic.base, 6 * k, &mut random).as_chunks().0.to_vec();
            let mut horner = field.zero();
            for c in poly.iter().rev() {
                horner = field.add(&field.mul(&horner, &z), &field.embed(c));
            }
            assert_eq!(field.evaluate([&poly, &[]], &z), [horner, field.zero()]);
            let scaled = field.mul(&z, &field.embed(&poly[0]));
            let project = |z: &[u64]| field.project(&quadratic, z);
            assert_eq!(project(&scaled), quadratic.mul(&project(&z), &poly[0]));
            assert_eq!(project(&field.embed(&poly[0])), poly[0]);
        }
    }
}
