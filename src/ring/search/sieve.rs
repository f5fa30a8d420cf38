//! Which curves have a neighbour over F_p, without finding their neighbours.
//!
//! A j outside F_p has jⁿ = xₙ + yₙ·j over F_p, where yₙ₊₁ = Tr(j)·yₙ − N(j)·yₙ₋₁. So let A(Y) and B(Y) be the coefficients of
//! j in j·Φ_ℓ(j, Y) and in Φ_ℓ(j, Y). A root in F_p is a common root of A and B, which Euclid's algorithm shows. That
//! inspects ℓ + 1 curves for no root at all (Corte-Real Santos, Costello and Shi, ePrint 2021/1488).

use crate::arith::field::{FixedPrime, Fp2, Quadratic};
use crate::arith::pack::euclid::remainder;
use crate::arith::pack::{PackTask, Packs, with_packs};
use crate::curve::modular::ModularPolynomial;
use crate::curve::two_isogeny::Edge;

pub trait NeighbourSieve<F: FixedPrime>: Send + Sync {
    /// The positions of the steps that end in F_p or next to it, and rarely of others.
    fn suspects(&self, steps: &[Edge<F>]) -> Vec<usize>;
}

/// The most products in one sum.
pub fn terms(largest_level: usize) -> usize {
    largest_level + 2
}

/// For modular polynomials in ascending order of their levels.
pub fn new_sieve<F: FixedPrime>(
    field: &Quadratic<F>,
    polynomials: &[ModularPolynomial<F>],
) -> Box<dyn NeighbourSieve<F>> {
    let length = polynomials.last().map_or(0, |phi| phi.coefficients().len());
    with_packs(&field.base, length, Recipe { field, polynomials })
}

struct Recipe<'a, F: FixedPrime> {
    field: &'a Quadratic<F>,
    polynomials: &'a [ModularPolynomial<F>],
}

impl<F: FixedPrime> PackTask<F> for Recipe<'_, F> {
    type Output = Box<dyn NeighbourSieve<F>>;

    fn run<P: Packs<F>>(self, packs: P) -> Self::Output {
        let levels = self.polynomials.iter().map(|phi| phi.weights(&packs)).collect();
        Box::new(PackedSieve { levels, non_square: self.field.roots.non_square, packs })
    }
}

struct PackedSieve<F: FixedPrime, P: Packs<F>> {
    packs: P,
    levels: Vec<Vec<Vec<P::Weight>>>,
    /// t².
    non_square: F::Elem,
}

impl<F: FixedPrime, P: Packs<F>> NeighbourSieve<F> for PackedSieve<F, P> {
    fn suspects(&self, steps: &[Edge<F>]) -> Vec<usize> {
        let f = &self.packs;
        let length = self.levels.last().map_or(0, Vec::len);
        f.run(
            #[inline(always)]
            || {
                let field = f.field();
                let [zero, one, r] =
                    [field.zero(), field.one(), self.non_square].map(|x| f.pack(|_| x));
                let [mut y, mut a, mut b] = [zero; 3].map(|x| vec![x; length + 1]);
                y[1] = one;
                let mut suspects = Vec::new();
                for (index, steps) in steps.chunks(P::WIDTH).enumerate() {
                    // j = u + t·v has the trace 2u and the norm u² − r·v².
                    let end = |n: usize| -> &Fp2<F> { &steps[n.min(steps.len() - 1)].to };
                    let (u, v) = (f.pack(|n| end(n)[0]), f.pack(|n| end(n)[1]));
                    let minus_norm = f.dot([&f.mul(&r, &v), &f.neg(&u)], [&v, &u]);
                    y[2] = f.add(&u, &u);
                    for n in 2..length {
                        y[n + 1] = f.dot([&y[2], &minus_norm], [&y[n], &y[n - 1]]);
                    }
                    let mut found = f.zeros(&v);
                    for level in &self.levels {
                        // Φ_ℓ is monic in Y, so B has a lower degree than A.
                        let degree = level.len() - 1;
                        for (n, row) in level[..degree].iter().enumerate() {
                            a[n] = f.weighted(row, &y[1..=row.len()]);
                            b[n] = f.weighted(&row[..row.len() - 1], &y[1..row.len()]);
                        }
                        a[degree] = one;
                        found |= f.zeros(&remainder(f, &mut a[..=degree], &mut b[..degree], 1)[0]);
                    }
                    if found != 0 {
                        let lanes = (0..steps.len()).filter(|n| found >> n & 1 == 1);
                        suspects.extend(lanes.map(|n| index * P::WIDTH + n));
                    }
                }
                suspects
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::{Field, Word};
    use crate::arith::pack::Single;
    use crate::runtime::job::Job;

    /// The roots are found by trying every element.
    #[test]
    fn no_curve_next_to_the_prime_field_is_missed() {
        let f = Quadratic::new(Word::new(&601.into()).unwrap());
        let polynomials =
            [3, 5].map(|ell| ModularPolynomial::new(&f.base, ell, &Job::plain()).unwrap());
        let lifted = [3, 5].map(|ell| ModularPolynomial::new(&f, ell, &Job::plain()).unwrap());
        let step = |n: i64| Edge { from: f.zero(), to: [f.base.int(n * n), f.base.int(n / 3)] };
        let steps: Vec<_> = (0..1000).map(step).collect();
        let has_root = |poly: Vec<_>| {
            let at = |y| poly.iter().rfold(f.zero(), |sum, c| f.add(&f.mul(&sum, &y), c));
            (0..601).any(|y| f.is_zero(&at(f.int(y))))
        };
        let is_near = |&n: &usize| lifted.iter().any(|phi| has_root(phi.at(&f, &steps[n].to)));
        let near: Vec<_> = (0..steps.len()).filter(is_near).collect();
        let suspects = new_sieve(&f, &polynomials).suspects(&steps);
        assert!(near.len() > 3 && near.iter().all(|n| suspects.contains(n)));
        assert!(suspects.len() < steps.len() / 20);
        let portable = Recipe { field: &f, polynomials: &polynomials }.run(Single(f.base.clone()));
        assert_eq!(portable.suspects(&steps), suspects);
    }
}
