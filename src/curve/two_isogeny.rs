//! Walks along Φ₂ among supersingular j-invariants, for p > 3.
//!
//! The first step from a curve solves a cubic. Every later one knows where it came from, and takes
//! one square root for its two ways forward.

use crate::arith::field::{Field, Fp2, PrimeField, Quadratic};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// Entry \[m\]\[n\] is the coefficient of Xᵐ·Yⁿ in Φ₂, which also has X³ + Y³.
pub const PHI_2: [[i64; 3]; 3] = [
    [-157_464_000_000_000, 8_748_000_000, -162_000],
    [8_748_000_000, 40_773_375, 1488],
    [-162_000, 1488, -1],
];

/// Steps are taken this many at a time: enough to fill vectors, and few enough to stay in cache.
const BLOCK: usize = 192;

/// A step that was just taken.
pub struct Edge<F: Field> {
    pub from: Fp2<F>,
    pub to: Fp2<F>,
}

pub struct TwoIsogenies<F: PrimeField> {
    pub field: Quadratic<F>,
    phi: [[F::Elem; 3]; 3],
    one_third: F::Elem,
}

fn not_supersingular() -> Error {
    Error::internal("a walk on supersingular curves left the quadratic extension")
}

impl<F: PrimeField> TwoIsogenies<F> {
    pub fn new(field: Quadratic<F>) -> Self {
        let f = &field.base;
        let phi = PHI_2.map(|row| row.map(|c| f.int(c)));
        let one_third = f.inv(&f.int(3));
        Self { phi, one_third, field }
    }

    /// The coefficient of Yⁿ in Φ₂(j, Y), without j³.
    #[inline(always)]
    fn coefficient(&self, n: usize, j: &Fp2<F>, square: &Fp2<F>) -> Fp2<F> {
        let f = &self.field.base;
        let [constant, weights @ ..] = &self.phi[n];
        let a = f.cross(&[square[0].clone(), j[0].clone()], weights);
        [f.add(&a, constant), f.cross(&[square[1].clone(), j[1].clone()], weights)]
    }

    /// The roots of Φ₂(j, Y) with their multiplicities. There are none unless all three lie in F_{p²}.
    pub fn try_neighbours(&self, j: &Fp2<F>) -> Option<[Fp2<F>; 3]> {
        let f = &self.field;
        let square = self.field.sqr(j);
        let [c0, c1, c2] = [0, 1, 2].map(|n| self.coefficient(n, j, &square));
        self.roots_of_cubic([f.add(&c0, &f.mul(j, &square)), c1, c2])
    }

    /// Those of Y³ + c₂Y² + c₁Y + c₀ by Cardano's formula, if all three lie in F_{p²}.
    pub fn roots_of_cubic(&self, [c0, c1, c2]: [Fp2<F>; 3]) -> Option<[Fp2<F>; 3]> {
        let f = &self.field;
        // With Y = Z − s, the cubic is Z³ + 3pZ − 2q.
        let s = f.scale(&c2, &self.one_third);
        let p = f.sub(&f.scale(&c1, &self.one_third), &f.sqr(&s));
        let q = f.sub(&f.half(&f.sub(&f.mul(&s, &c1), &c0)), &f.mul(&s, &f.sqr(&s)));
        Some(f.cube_roots().cardano(f, &p, &q)?.map(|z| f.sub(&z, &s)))
    }

    /// The three steps from a supersingular j.
    pub fn first_steps(&self, j: &Fp2<F>) -> Result<[Edge<F>; 3]> {
        let neighbours = self.try_neighbours(j).ok_or_else(not_supersingular)?;
        Ok(neighbours.map(|to| Edge { from: j.clone(), to }))
    }

    /// The two steps after each one that do not undo it.
    pub fn next_steps(&self, edges: &[Edge<F>]) -> Result<Vec<Edge<F>>> {
        self.try_next_steps(edges).ok_or_else(not_supersingular)
    }

    /// Like [`Self::next_steps`], for any curves. There are none unless all lie in F_{p²}.
    pub fn try_next_steps(&self, edges: &[Edge<F>]) -> Option<Vec<Edge<F>>> {
        let f = &self.field;
        // Φ₂(to, Y)/(Y − from) is (Y − centre)² − square.
        let quadratic = |Edge { from, to }: &Edge<F>| {
            let square = f.sqr(to);
            let linear = f.add(&self.coefficient(2, to, &square), from);
            let constant = f.add(&self.coefficient(1, to, &square), &f.mul(from, &linear));
            let centre = f.neg(&f.half(&linear));
            (f.sub(&f.sqr(&centre), &constant), centre)
        };
        let (squares, centres): (Vec<_>, Vec<_>) = edges.iter().map(quadratic).unzip();
        let roots = f.square_roots(&squares)?;
        let mut next = Vec::with_capacity(2 * edges.len());
        for ((edge, centre), root) in edges.iter().zip(&centres).zip(&roots) {
            next.push(Edge { from: edge.to.clone(), to: f.add(centre, root) });
            next.push(Edge { from: edge.to.clone(), to: f.sub(centre, root) });
        }
        Some(next)
    }

    /// What `visit` makes of the end of every walk that goes on from `edges` for `steps` more steps
    /// without turning back. The ends of one edge are visited under that edge's index.
    pub fn walk<T: Send>(
        &self,
        edges: &[Edge<F>],
        steps: u32,
        visit: &(impl Fn(usize, &Fp2<F>) -> Option<T> + Sync),
        job: &Job,
    ) -> Result<Vec<T>> {
        self.walk_from(edges, 0, (0, steps), visit, job)
    }

    /// `first` is the position of `edges` among all edges after `taken` steps.
    fn walk_from<T: Send>(
        &self,
        edges: &[Edge<F>],
        first: usize,
        (taken, steps): (u32, u32),
        visit: &(impl Fn(usize, &Fp2<F>) -> Option<T> + Sync),
        job: &Job,
    ) -> Result<Vec<T>> {
        if taken == steps {
            job.advance(edges.len() as f64 * crate::params::WALK_SECONDS)?;
            let ends = edges.iter().enumerate();
            return Ok(ends
                .filter_map(|(k, edge)| visit((first + k) >> taken, &edge.to))
                .collect());
        }
        if edges.len() <= BLOCK {
            return self.walk_from(
                &self.next_steps(edges)?,
                2 * first,
                (taken + 1, steps),
                visit,
                job,
            );
        }
        let (left, right) = edges.split_at((edges.len() / 2).next_multiple_of(BLOCK));
        let (mut ends, more) = job.join(
            || self.walk_from(left, first, (taken, steps), visit, job),
            || self.walk_from(right, first + left.len(), (taken, steps), visit, job),
        )?;
        ends.extend(more);
        Ok(ends)
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;
    use crate::arith::field::Word;

    /// Vélu's formulas take y² = x(x² + ax + b) to y² = x(x² − 2ax + a² − 4b). That is a rational
    /// curve on Φ₂, and so many of its points determine a polynomial of degree 3 in each variable.
    #[test]
    fn phi_2_relates_the_ends_of_2_isogenies() {
        let graph =
            TwoIsogenies::new(Quadratic::new(Word::new(&Integer::from(u64::MAX - 58)).unwrap()));
        let f = &graph.field;
        let j = |a: i64, b: i64| {
            f.div(&f.int(256 * (a * a - 3 * b).pow(3)), &f.int(b * b * (a * a - 4 * b)))
        };
        for r in 2..50 {
            let (a, b) = (r + 1, r);
            let neighbours = graph.try_neighbours(&j(a, b)).unwrap();
            assert!(neighbours.contains(&j(-2 * a, a * a - 4 * b)), "r = {r}");
        }
    }
}
