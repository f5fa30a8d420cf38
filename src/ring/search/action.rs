//! The action of split primes on the j-invariants in F_p.
//!
//! A curve is *regular* for ℓ if Φ_ℓ(j, Y) has just two roots in F_p, both simple. They are then the steps by the two
//! ideals above ℓ. Any other root belongs to two conjugate isogenies that are not defined over F_p, which happens
//! at j = 0, at j = 1728 and wherever there is an endomorphism of degree ℓ².

use std::sync::Arc;

use super::plan::Plan;
use crate::arith::field::{FixedPrime, Quadratic};
use crate::arith::poly::PolyRing;
use crate::curve::grid::{Grid, Vertex, new_grid};
use crate::curve::modular::ModularPolynomial;
use crate::error::Result;
use crate::runtime::job::Job;
use crate::runtime::memo::Memo;

/// Whether a supersingular curve over F_p with this j has the maximal order of Q(√−p).
///
/// For p ≡ 3 mod 4 that means rational 2-torsion, and so a square discriminant, which is j − 1728 up to squares.
pub fn is_on_surface<F: FixedPrime>(f: &F, j: &F::Elem) -> bool {
    f.prime().mod_u(4) == 1 || f.lift(&f.sub(j, &f.int(1728))).jacobi(f.prime()) >= 0
}

/// It computes a modular polynomial when that is first needed.
pub struct Action<F: FixedPrime> {
    pub field: Quadratic<F>,
    pub plan: Plan,
    polynomials: Memo<u32, ModularPolynomial<F>>,
    grids: Memo<[u32; 2], Box<dyn Grid<F>>>,
}

impl<F: FixedPrime> Action<F> {
    pub fn new(field: &Quadratic<F>, plan: Plan) -> Self {
        Self { field: field.clone(), plan, polynomials: Memo::default(), grids: Memo::default() }
    }

    fn polynomial(&self, ell: u32, job: &Job) -> Result<Arc<ModularPolynomial<F>>> {
        self.polynomials.get(ell, || ModularPolynomial::new(&self.field.base, ell as usize, job))
    }

    /// For ℓ < m.
    pub fn grid(&self, [ell, m]: [u32; 2], job: &Job) -> Result<Arc<Box<dyn Grid<F>>>> {
        self.grids.get([ell, m], || {
            let polynomials = [&*self.polynomial(ell, job)?, &*self.polynomial(m, job)?];
            Ok(new_grid(&self.field.base, polynomials))
        })
    }

    /// The ℓ-neighbours in F_p, in an order that does not depend on the seed, and whether the curve is regular.
    pub fn neighbours(&self, j: &F::Elem, ell: u32, job: &Job) -> Result<(Vec<F::Elem>, bool)> {
        let f = &self.field.base;
        let poly = self.polynomial(ell, job)?.at(f, j);
        let mut roots =
            Vec::from_iter(self.field.roots_in_base(&poly, job)?.into_iter().map(|[j, _]| j));
        roots.sort_unstable();
        let derivative = PolyRing(f).hasse_derivative(&poly, 1);
        let slope = |j| derivative.iter().rfold(f.zero(), |sum, c| f.add(&f.mul(&sum, j), c));
        let is_regular = roots.len() == 2 && !roots.iter().any(|j| f.is_zero(&slope(j)));
        Ok((roots, is_regular))
    }

    /// Continues the first curves of a line by one ideal above ℓ, to this length.
    pub fn extend_line(
        &self,
        line: &mut Vec<Vertex<F>>,
        ell: u32,
        length: usize,
        job: &Job,
    ) -> Result<()> {
        while line.len() < length
            && let [.., Some(before), Some(j)] = line[..]
        {
            line.push(self.polynomial(ell, job)?.onward(&self.field.base, &before, &j, job)?);
            job.advance(self.plan.step_seconds(ell))?;
        }
        line.resize(length, None);
        Ok(())
    }
}
