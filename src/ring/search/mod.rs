//! The order of a supersingular j-invariant, by search. docs/rings.md gives the method and its measured times.
//!
//! The [`tree`] leads from j into F_p, in about √p steps. The [`classes`] lead from there to a curve of known ring, in
//! about p^(1/4). The path is turned into orders ([`lift`](super::lift)), and the last of them is solved, which proves it.

mod action;
mod block;
mod classes;
mod landmarks;
mod plan;
mod sieve;
mod spine;
mod tree;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use rug::Integer;

use super::Shard;
use super::lift::{Lifter, Stop};
use crate::arith::field::{FixedPrime, Montgomery, Quadratic, Word};
use crate::arith::poly::Polynomial;
use crate::curve::two_isogeny::TwoIsogenies;
use crate::error::{Error, Result};
use crate::quaternion::MaximalOrder;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;
use action::is_on_surface;
use classes::Classes;
use plan::{PRIMES_NEEDED, Plan};
use tree::{Descent, WalkTree};

/// The most bits in p.
pub const MAX_SEARCH_BITS: u32 = crate::table::MAX_FORM_BITS;
/// Smaller primes are left to the tables, which take under a millisecond there.
const MIN_SEARCH_PRIME: u32 = 128;

/// Threads meet after about this long, and a shard's position moves on.
const ROUND_SECONDS: f64 = 0.25;
/// Each takes at most this many pieces until then.
const MAX_ROUND_PIECES: f64 = 64.0;

/// The search for one prime, in whichever width of field.
pub trait AnySearch: Send + Sync {
    /// What one of so many shards expects to spend on a j.
    fn cost(&self, is_j_in_fp: bool, shards: u64, max_bytes: u64) -> Cost;
    /// A proved order for the minimal polynomial of a supersingular j.
    fn order(&self, minimal: &Polynomial, shard: &Shard, lifter: &Lifter) -> Result<MaximalOrder>;
}

/// There is none for a prime that is too small or too large.
pub fn new_search(p: &Integer) -> Option<Box<dyn AnySearch>> {
    fn boxed<F: FixedPrime>(field: F, plan: Plan) -> Box<dyn AnySearch> {
        let graph = TwoIsogenies::new(Quadratic::new(field));
        let (tree, classes) = Default::default();
        Box::new(Search { graph, plan, tree, classes })
    }
    let is_in_range = *p >= MIN_SEARCH_PRIME && p.significant_bits() <= MAX_SEARCH_BITS;
    let plan = is_in_range
        .then(|| Plan::new(p))
        .filter(|plan| plan.split_primes.len() >= PRIMES_NEEDED)?;
    Some(match Word::new(p) {
        Some(field) => boxed(field, plan),
        None => boxed(Montgomery::<2>::new(p), plan),
    })
}

struct Search<F: FixedPrime> {
    graph: TwoIsogenies<F>,
    plan: Plan,
    tree: Lazy<WalkTree<F>>,
    classes: Lazy<Classes<F>>,
}

impl<F: FixedPrime> Search<F> {
    /// Takes a path that ends below the surface one step up.
    fn surface(&self, Descent { mut stops, end }: Descent<F>) -> Result<Descent<F>> {
        let f = &self.graph.field;
        if is_on_surface(&f.base, &end) {
            return Ok(Descent { stops, end });
        }
        stops.push(Stop::new(f, &f.embed(end), 2));
        let neighbours = self.graph.first_steps(&f.embed(end))?.map(|step| step.to);
        match neighbours.into_iter().find(|j| f.is_in_base(j) && is_on_surface(&f.base, &j[0])) {
            Some([end, _]) => Ok(Descent { stops, end }),
            None => Err(Error::internal("a curve over F_p is far from the surface")),
        }
    }
}

impl<F: FixedPrime> AnySearch for Search<F> {
    fn cost(&self, is_j_in_fp: bool, shards: u64, max_bytes: u64) -> Cost {
        let within = |shards| {
            self.plan.class_cost(
                self.classes.known().map(|classes| classes.count),
                shards,
                max_bytes,
            )
        };
        if is_j_in_fp { within(shards) } else { self.plan.tree_cost(shards) + within(1) }
    }

    /// Shards divide the longer of the two searches. One that finds its way into F_p does the rest alone.
    fn order(&self, minimal: &Polynomial, shard: &Shard, lifter: &Lifter) -> Result<MaximalOrder> {
        let f = &self.graph.field;
        let job = lifter.job;
        let alone = Shard::default();
        let poly: Vec<_> = minimal.coefficients().iter().map(|c| f.base.reduce(c)).collect();
        let j = f.small_roots(&poly)[0];
        let (descent, shard) = match f.is_in_base(&j) {
            true => (Descent { stops: Vec::new(), end: j[0] }, shard),
            false => {
                let tree = self.tree.get(|| WalkTree::new(f, &self.plan, job))?;
                (tree.descend(&j, shard, job)?, &alone)
            }
        };
        let Descent { stops, end } = self.surface(descent)?;
        let landmarks = self.plan.landmarks(shard.count(), job.options.max_bytes);
        let classes = self.classes.get(|| {
            Classes::new(f, &self.plan, landmarks, lifter)
                .inspect(|classes| shard.note_inspected(classes.count as u64))
        })?;
        let order = lifter.back_through(&stops, classes.order(end, shard, lifter)?)?;
        match lifter.solve(&order)? == *minimal {
            true => Ok(order),
            false => Err(Error::internal("the search led to the order of another curve")),
        }
    }
}

/// The threads of the running job.
fn threads() -> usize {
    rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads())
}

/// How many pieces of this length make a round.
fn pieces_at_once(piece_seconds: f64) -> u64 {
    threads() as u64 * (ROUND_SECONDS / piece_seconds).clamp(1.0, MAX_ROUND_PIECES) as u64
}

/// Searches the pieces side by side, about in order, until one succeeds. A long one may watch the flag for that.
fn first_found<T: Send>(
    pieces: &[u64],
    job: &Job,
    search: impl Fn(&u64, &AtomicBool) -> Result<Option<T>> + Sync,
) -> Result<Option<T>> {
    let is_over = AtomicBool::new(false);
    let next = AtomicUsize::new(0);
    let results = job.map(pieces, |_| {
        let piece = &pieces[next.fetch_add(1, Relaxed)];
        let found = if is_over.load(Relaxed) { None } else { search(piece, &is_over)? };
        is_over.fetch_or(found.is_some(), Relaxed);
        Ok(found)
    })?;
    Ok(results.into_iter().flatten().next())
}
