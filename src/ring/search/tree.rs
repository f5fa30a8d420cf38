//! From any supersingular curve to one over F_p, through the tree of its 2-isogenies.
//!
//! About one curve in √p/6 lies in F_p (Delfs and Galbraith, arXiv:1310.7789). A long walk would find one too, but
//! each step of the path costs an order to solve. So the leaves of a shallow tree go through the
//! [`sieve`](super::sieve), and then those of deeper ones. A piece of the search is one subtree.

use super::plan::Plan;
use super::sieve::{NeighbourSieve, new_sieve};
use super::{first_found, pieces_at_once};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::poly::PolyRing;
use crate::curve::modular::ModularPolynomial;
use crate::curve::two_isogeny::{Edge, TwoIsogenies};
use crate::error::{Error, Result};
use crate::ring::Shard;
use crate::ring::lift::Stop;
use crate::runtime::job::Job;

/// A piece has 2 to the power of its height in leaves. It is this many halvings below the expected number, within
/// these bounds: enough to fill vectors, and few enough to stay in cache.
const PIECE_HALVINGS: u32 = 3;
const HEIGHTS: (u32, u32) = (5, 12);
/// Each tree is this much deeper than the last. The children of leaves that have failed would fail more often.
const DEEPENING: u32 = 2;

pub struct WalkTree<F: FixedPrime> {
    graph: TwoIsogenies<F>,
    polynomials: Vec<ModularPolynomial<F>>,
    sieve: Box<dyn NeighbourSieve<F>>,
    height: u32,
    /// The steps from a neighbour of j to a piece, in the first tree.
    first_depth: u32,
    piece_seconds: f64,
    piece_curves: u64,
}

/// The curves of a path, each with the degree of the isogeny that leads on. The last lies in F_p.
pub struct Descent<F: FixedPrime> {
    pub stops: Vec<Stop>,
    pub end: F::Elem,
}

impl<F: FixedPrime> WalkTree<F> {
    pub fn new(field: &Quadratic<F>, plan: &Plan, job: &Job) -> Result<Self> {
        let polynomials =
            job.map(plan.sieve_levels(), |&ell| ModularPolynomial::new(&field.base, ell, job))?;
        let depth = (plan.leaves() / 3.0).max(1.0).log2().round() as u32;
        let height = depth.saturating_sub(PIECE_HALVINGS).clamp(HEIGHTS.0, HEIGHTS.1);
        Ok(Self {
            graph: TwoIsogenies::new(field.clone()),
            sieve: new_sieve(field, &polynomials),
            polynomials,
            height,
            first_depth: depth.saturating_sub(height),
            piece_seconds: plan.leaf_seconds() * f64::from(1 << height),
            piece_curves: (plan.curves_per_leaf() as u64) << height,
        })
    }

    /// A path from j to F_p.
    pub fn descend(&self, j: &Fp2<F>, shard: &Shard, job: &Job) -> Result<Descent<F>> {
        let first_steps = self.graph.first_steps(j)?;
        loop {
            let pieces = shard.next_pieces(pieces_at_once(self.piece_seconds));
            let search = |&piece: &u64, _: &_| {
                shard.note_inspected(self.piece_curves);
                self.search(&first_steps, piece, job)
            };
            if let Some(descent) = first_found(&pieces, job, search)? {
                return Ok(descent);
            }
            shard.advance(pieces.len() as u64);
        }
    }

    /// The first step and the turns to a piece's root, and how many turns those are.
    fn place(&self, mut piece: u64) -> (usize, u64, u32) {
        let mut depth = self.first_depth;
        while piece >> depth >= 3 {
            (piece, depth) = (piece - (3 << depth), depth + DEEPENING);
        }
        ((piece >> depth) as usize, piece, depth)
    }

    /// Adds steps to a path, by the last `count` bits of `turns`, highest first.
    fn follow(&self, path: &mut Vec<Edge<F>>, turns: u64, count: u32) -> Result<()> {
        for n in (0..count).rev() {
            let mut next = self.graph.next_steps(&path[path.len() - 1..])?;
            path.push(next.swap_remove((turns >> n & 1) as usize));
        }
        Ok(())
    }

    fn search(
        &self,
        first_steps: &[Edge<F>; 3],
        piece: u64,
        job: &Job,
    ) -> Result<Option<Descent<F>>> {
        let (first, turns, depth) = self.place(piece);
        let mut path = vec![Edge { from: first_steps[first].from, to: first_steps[first].to }];
        self.follow(&mut path, turns, depth)?;
        let mut leaves = self.graph.next_steps(&path[path.len() - 1..])?;
        for _ in 1..self.height {
            leaves = self.graph.next_steps(&leaves)?;
        }
        for suspect in self.sieve.suspects(&leaves) {
            if let Some(last) = self.last_step(&leaves[suspect].to, job)? {
                self.follow(&mut path, suspect as u64, self.height)?;
                if path[path.len() - 1].to != leaves[suspect].to {
                    return Err(Error::internal("a path does not lead to its leaf"));
                }
                return Ok(Some(self.descent(&path, last)));
            }
        }
        job.advance(self.piece_seconds).map(|()| None)
    }

    /// The degree of an isogeny from j into F_p, and where it ends.
    fn last_step(&self, j: &Fp2<F>, job: &Job) -> Result<Option<(u32, F::Elem)>> {
        let f = &self.graph.field;
        let ring = PolyRing(&self.graph.field.base);
        if f.is_in_base(j) {
            return Ok(Some((1, j[0])));
        }
        for phi in &self.polynomials {
            let at_j = |row: &Vec<F::Elem>| {
                row.iter().rfold(f.zero(), |sum, &c| f.add(&f.mul(&sum, j), &f.embed(c)))
            };
            let values: Vec<_> = phi.coefficients().iter().map(at_j).collect();
            let [a, b] = [0, 1].map(|n| ring.trim(values.iter().map(|c| c[n]).collect()));
            let common = ring.gcd(&a, &b);
            if common.len() > 1
                && let Some([root, _]) = f.roots_in_base(&common, job)?.pop()
            {
                return Ok(Some((values.len() as u32 - 2, root)));
            }
        }
        Ok(None)
    }

    /// The path up to its first curve over F_p.
    fn descent(&self, path: &[Edge<F>], (last_degree, last): (u32, F::Elem)) -> Descent<F> {
        let f = &self.graph.field;
        let leaf = (path[path.len() - 1].to, last_degree);
        let mut stops = Vec::new();
        for (j, degree) in path.iter().map(|step| (step.from, 2)).chain([leaf]) {
            if f.is_in_base(&j) {
                return Descent { stops, end: j[0] };
            }
            stops.push(Stop::new(f, &j, degree));
        }
        Descent { stops, end: last }
    }
}
