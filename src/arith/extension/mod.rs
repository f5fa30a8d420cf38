//! F_{p²ᵏ} as F_p\[X\] modulo a trinomial, with Frobenius as a matrix and F_{p²} inside.

mod evaluation;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod minimal;
mod modulus;
mod residues;
mod workspace;

use super::field::{Field, Fp2, PrimeField, Quadratic};
use super::poly::Poly;
use super::random::Random;
use crate::error::Result;
use crate::runtime::job::Job;
pub use minimal::MinimalPolynomials;
pub use modulus::search_degree;
use modulus::{Frobenius, Trinomial};
pub use workspace::Workspace;

/// All n coefficients, zeros included.
pub type Element<F> = Poly<F>;

pub struct Extension<F: PrimeField> {
    ring: Trinomial<F>,
    frobenius: Frobenius<F>,
    /// The generator of F_{p²}.
    t: Element<F>,
    /// Crossed with z, this gives the constant term of t·z over t².
    t_functional: Element<F>,
    /// What makes [`Self::project`] fix 1.
    normaliser: Fp2<F>,
}

impl<F: PrimeField> Extension<F> {
    /// The field of degree k over `quadratic`.
    pub fn new(quadratic: &Quadratic<F>, k: usize, random: &mut Random, job: &Job) -> Result<Self> {
        let f = &quadratic.base;
        let (ring, x_to_the_p) = Trinomial::irreducible(f, 2 * k, job)?;
        let mut work = Workspace::new(&ring);
        let frobenius = Frobenius::new(&mut work, &x_to_the_p, job)?;
        // An alternating sum of conjugates is negated by Frobenius, so it is a multiple of t. The polynomials in
        // Xᵈ are a subfield, and the least of even degree is enough.
        let d = ring.stride.min(1 << k.trailing_zeros());
        let (multiple, square) = loop {
            let mut term = work.zero();
            term.iter_mut().step_by(d).for_each(|c| *c = f.reduce(&random.below(f.prime())));
            let mut sum = term.clone();
            for _ in 1..2 * k / d {
                job.checkpoint()?;
                term = frobenius.apply(f, &term);
                work.neg(&mut term);
                work.add(&mut sum, &term);
            }
            let square = work.product(&sum, &sum).swap_remove(0);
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
            ring.times_x(&mut shifted);
            term
        };
        let mut t_functional: Element<F> = (0..2 * k).map(constant_term).collect();
        t_functional.reverse();
        let normaliser = quadratic.inv(&[f.one(), t_functional[2 * k - 1].clone()]);
        Ok(Self { ring, frobenius, t, t_functional, normaliser })
    }

    pub fn workspace(&self) -> Workspace<'_, F> {
        Workspace::new(&self.ring)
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
        quadratic
            .mul(&[z[0].clone(), quadratic.base.cross(z, &self.t_functional)], &self.normaliser)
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
            let (mut work, z) =
                (field.workspace(), random_elements(&quadratic.base, 2 * k, &mut random));
            assert_eq!(field.frobenius(&z), work.pow(&z, &p, &job).unwrap());
            let conjugates =
                std::iter::successors(Some(field.frobenius(&z)), |c| Some(field.frobenius(c)));
            assert_eq!(
                conjugates.take(2 * k).position(|c| c == z),
                Some(2 * k - 1),
                "p = {p}, k = {k}"
            );
            let minimal = MinimalPolynomials::new(&field, &quadratic, k).of(&z, &mut work);
            assert_eq!((minimal.len(), minimal[k]), (k + 1, quadratic.one()));
            assert_eq!(field.evaluate([&minimal], &z, &mut work), [work.zero()]);
            let mut x = work.zero();
            x[1] = quadratic.base.one();
            assert_eq!(field.compose([&z], &field.frobenius(&x), &mut work), [field.frobenius(&z)]);
            let inverse = work.inverse(&z);
            assert_eq!(work.product(&z, &inverse), work.one());

            let poly: Vec<_> =
                random_elements(&quadratic.base, 6 * k, &mut random).as_chunks().0.to_vec();
            let mut horner = work.zero();
            for c in poly.iter().rev() {
                work.mul(&mut horner, &z);
                work.add(&mut horner, &field.embed(c));
            }
            assert_eq!(field.evaluate([&poly, &[]], &z, &mut work), [horner, work.zero()]);
            let scaled = work.product(&z, &field.embed(&poly[0]));
            let project = |z: &[u64]| field.project(&quadratic, z);
            assert_eq!(project(&scaled), quadratic.mul(&project(&z), &poly[0]));
            assert_eq!(project(&field.embed(&poly[0])), poly[0]);
        }
    }
}
