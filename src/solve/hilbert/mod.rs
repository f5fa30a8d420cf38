//! Algorithm 1, tuned.
//!
//! As in the paper, j is the common root of the H_{−d} for norms d of primitive vectors of the Gross
//! lattice. Any such vectors will do, so this method takes those whose class polynomials cost least:
//! norms d = 4ᵏ·d′ with d′ far below the lattice's minima ([`tree`]). The roots of H_{−d} lie k
//! 2-isogenies below those of H_{−d′}, so only the small polynomial is computed, and G is held by
//! its roots ([`sieve`]). Balancing the two kinds of work ([`plan`], [`search`]) takes about p^(1/2)
//! operations, where the shortest vectors take p^(2/3).
//!
//! Every filter is a necessary condition on j. So when one conjugacy class is left, it is j's.

mod plan;
mod search;
mod sieve;
mod tree;

use super::paper::{self, Run};
use super::store::Store;
use super::trace::Step;
use crate::arith::field::PrimeField;
use crate::arith::poly::Poly;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::quaternion::MaximalOrder;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;
use plan::Goal;
pub use plan::on_these_kernels;
use search::Search;
use sieve::Sieve;

/// Vectors chosen by cost ignore multiplicities, and for small p some rivals differ in nothing else.
/// After this many, the paper's steps take over.
const MAX_TESTS: usize = 12;

/// What the order is likely to cost, and the part of that which it cannot escape.
pub fn forecast(order: &MaximalOrder, options: &Options) -> (Cost, Cost) {
    if order.gross_lattice().gram()[0][0] <= 4 {
        return Default::default();
    }
    Search::new(order, options).forecast()
}

/// The minimal polynomial, and the trace if the job asks for one.
pub fn solve<F: PrimeField>(
    order: &MaximalOrder,
    store: &Store<F>,
    job: &Job,
) -> Result<(Poly<F>, Vec<Step>)> {
    if let Some(g) = paper::from_units(order, store) {
        return Ok((g, Vec::new()));
    }
    let mut search = Search::new(order, job.options);
    job.foresee(on_these_kernels(search.forecast().1), || plan::WHAT.into())?;
    let mut sieve = Sieve::new(order, store, job);

    let first = search.choose(Goal::List, job)?;
    // When a second vector is sure to be needed, the two are prepared side by side.
    let expected = first.expected_candidates(order);
    let second = (expected > 4.0).then(|| search.choose(Goal::Test(expected), job)).transpose()?;
    sieve.start(&first, second.as_ref())?;

    for _ in 0..MAX_TESTS {
        match sieve.candidates() {
            0 => return Err(Error::internal("the class polynomials have no common root")),
            1 => return Ok((sieve.g(), sieve.trace)),
            count => sieve.test(&search.choose(Goal::Test(count as f64), job)?)?,
        }
    }
    let mut run = Run::new(order, sieve.g(), store, job);
    run.finish()?;
    sieve.trace.append(&mut run.trace);
    Ok((run.g, sieve.trace))
}
