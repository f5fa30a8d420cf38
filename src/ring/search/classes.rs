//! From a j-invariant in F_p to its order, by meeting in the middle of the class group.
//!
//! The classes of Q(√−p) act simply transitively on the curves over F_p that have its maximal order. One
//! [`block`](super::block) of curves whose classes are known is kept as *landmarks*. Blocks in three other primes are
//! laid from j until they meet one, which takes about p^(1/4) curves on each end.
//!
//! The corners of those blocks lie on a [`spine`](super::spine) from j. Six primes may not generate the group, so the
//! spine changes its prime whenever it has gone on for longer than expected.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::action::Action;
use super::block::{Block, Cell};
use super::landmarks::Landmarks;
use super::plan::{BYTES_PER_LANDMARK, PRIMES_NEEDED, Plan, Shape};
use super::spine::Spine;
use super::{first_found, pieces_at_once, threads};
use crate::arith::field::{FixedPrime, Quadratic};
use crate::arith::random::Random;
use crate::classpoly::form::{Form, ideal_above};
use crate::error::Result;
use crate::quaternion::MaximalOrder;
use crate::ring::Shard;
use crate::ring::lift::{Lifter, Subpath};
use crate::runtime::job::Job;

/// The spine keeps a prime for this many times the blocks that are expected to be needed.
const PATIENCE: usize = 4;
/// The spine takes this many further primes in order, and then draws them.
const ORDERED_CHANGES: usize = 4;

/// What the searches of one prime share.
pub struct Classes<F: FixedPrime> {
    action: Action<F>,
    landmarks: Landmarks,
    /// About how many there are.
    pub count: f64,
    /// Their block, and the class of its corner.
    shape: Shape,
    corner: Form,
}

/// A landmark, and the way from it to the corner of the block that met it.
struct Meeting {
    piece: usize,
    landmark: u32,
    subpaths: Vec<Subpath>,
}

impl<F: FixedPrime> Classes<F> {
    /// Lays at most `count` landmarks near the curve of the standard order.
    ///
    /// That curve has small endomorphisms, which would make the first cells ambiguous. One step by a greater prime
    /// than the block's leaves them behind, and there the orders are still quick to solve.
    pub fn new(field: &Quadratic<F>, plan: &Plan, count: f64, lifter: &Lifter) -> Result<Self> {
        let job = lifter.job;
        let mut plan = plan.clone();
        plan.avoid_relations();
        let shape = plan.shape(plan.landmark_primes(), count);
        let corner = lifter.farther_step(plan.split_primes[PRIMES_NEEDED - 1], plan.d)?;
        let action = Action::new(field, plan);

        let j_of = |form| Ok(field.base.reduce(&lifter.j_of_form(form)?));
        let first_step =
            |ell| j_of(corner.times_power(ell, ideal_above(ell, action.plan.d), 1)).map(Some);
        let block = Block::new(&action, shape, j_of(corner)?, &first_step, job)?;

        let slots = shape.curves() as f64 * BYTES_PER_LANDMARK / size_of::<u64>() as f64;
        let landmarks = Landmarks::new(slots as usize);
        let count = AtomicUsize::new(0);
        block.visit(threads(), job, &|diagonal| {
            landmarks.insert::<F>(&diagonal.curves, |index| shape.number(diagonal.cell(index)));
            count.fetch_add(diagonal.curves.iter().flatten().count(), Relaxed);
            ControlFlow::Continue(())
        })?;
        Ok(Self { action, landmarks, count: count.into_inner() as f64, shape, corner })
    }

    fn class_of_landmark(&self, cell: Cell) -> Form {
        let times = |form: Form, (ell, power)| {
            form.times_power(ell, ideal_above(ell, self.action.plan.d), power)
        };
        self.shape.primes.into_iter().zip(cell).fold(self.corner, times)
    }

    /// The prime of the spine after so many changes. Later ones are drawn from ever more primes.
    fn spine_prime(&self, changes: usize) -> u32 {
        let primes = &self.action.plan.split_primes;
        let pool =
            (PRIMES_NEEDED + changes.min((ORDERED_CHANGES * changes).isqrt())).min(primes.len());
        match changes < ORDERED_CHANGES {
            true => primes[pool - 1],
            false => primes[Random::new(changes as u64).word() as usize % pool],
        }
    }

    /// The proved order of j, whose curve has the maximal order of Q(√−p).
    pub fn order(&self, j: F::Elem, shard: &Shard, lifter: &Lifter) -> Result<MaximalOrder> {
        let plan = &self.action.plan;
        let job = lifter.job;
        let expected = plan.orbit / self.count / shard.count() as f64;
        let shape = plan.seeking_shape(expected);
        let pieces = (expected / shape.curves() as f64).round().max(1.0) as u64;
        let stretch = PATIENCE * (pieces * shard.count()) as usize;
        // The spine is laid ahead of a round, so that should not be much longer than is needed.
        let round = pieces_at_once(plan.block_seconds(shape)).min(pieces);
        let mut spine = Spine::new(j);
        let mut random = Random::fixed();
        loop {
            let pieces = shard.next_pieces(round);
            while spine.curves.len() <= pieces[pieces.len() - 1] as usize {
                let prime = self.spine_prime((spine.curves.len() - 1) / stretch);
                spine.extend(&self.action, prime, random.word(), job)?;
            }
            let search = |&piece: &u64, is_over: &AtomicBool| {
                let block = self.block_at(spine.curves[piece as usize], shape, job)?;
                let found =
                    self.search(&block, threads().div_ceil(pieces.len()), shard, is_over, job)?;
                Ok(found.map(|(cell, landmark)| Meeting {
                    piece: piece as usize,
                    landmark,
                    subpaths: block.way_back(cell),
                }))
            };
            if let Some(Meeting { piece, landmark, mut subpaths }) =
                first_found(&pieces, job, search)?
            {
                subpaths.extend(spine.way_back(&self.action.field.base, piece));
                let start = self.class_of_landmark(self.shape.cell(landmark));
                // Only a false fingerprint gives a way that leads elsewhere.
                if let Some(order) =
                    lifter.along(start, &subpaths, &self.action.field.base.lift(&j))?
                {
                    return Ok(order);
                }
            }
            shard.advance(pieces.len() as u64);
        }
    }

    /// The block at one curve of the spine. Its edges start only where that is regular.
    fn block_at(&self, corner: F::Elem, shape: Shape, job: &Job) -> Result<Block<'_, F>> {
        let first_step = |ell| {
            let (ways, is_regular) = self.action.neighbours(&corner, ell, job)?;
            Ok(is_regular.then(|| ways[0]))
        };
        Block::new(&self.action, shape, corner, &first_step, job)
    }

    /// A cell of the block that holds a landmark, and the number of that.
    fn search(
        &self,
        block: &Block<F>,
        threads: usize,
        shard: &Shard,
        is_over: &AtomicBool,
        job: &Job,
    ) -> Result<Option<(Cell, u32)>> {
        let meeting = OnceLock::new();
        block.visit(threads, job, &|diagonal| {
            shard.note_inspected(diagonal.curves.len() as u64);
            if let Some((index, landmark)) = self.landmarks.find::<F>(&diagonal.curves) {
                meeting.get_or_init(|| (diagonal.cell(index), landmark));
            }
            match meeting.get().is_some() || is_over.load(Relaxed) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })?;
        Ok(meeting.into_inner())
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::super::MAX_SEARCH_BITS;
    use super::*;
    use crate::arith::field::{Montgomery, PrimeField};
    use crate::solve::choice::new_prime_solver;

    /// A whole search would take hours there. So j is the curve of a known class, one step from a landmark.
    #[test]
    fn landmarks_know_their_classes_at_the_largest_prime() {
        let primes = std::iter::successors(Some(Integer::from(1) << MAX_SEARCH_BITS), |p| {
            Some(p.clone().prev_prime())
        });
        let p = primes.skip(1).find(|p| p.mod_u(4) == 1).unwrap();
        let standard = MaximalOrder::standard(&p).unwrap();
        let solver = new_prime_solver(&p);
        let job = Job::plain();
        let lifter = Lifter::new(&standard, &*solver, &job);
        let field = Quadratic::new(Montgomery::<2>::new(&p));
        let classes = Classes::new(&field, &Plan::new(&p), 2e4, &lifter).unwrap();
        assert_eq!(classes.count, classes.shape.curves() as f64);

        let last = classes.class_of_landmark(classes.shape.lengths.map(|length| length - 1));
        let ell = classes.action.plan.seeking_primes()[0];
        let beside = last.times_prime(ell, ideal_above(ell, classes.action.plan.d));
        let j = lifter.j_of_form(beside).unwrap();
        let (ways, _) = classes.action.neighbours(&field.base.reduce(&j), ell, &job).unwrap();
        let ways = Vec::from_iter(ways.into_iter().map(Some));
        let (_, number) = classes.landmarks.find::<Montgomery<2>>(&ways).unwrap();
        assert_eq!(classes.class_of_landmark(classes.shape.cell(number)), last);
        let subpath = Subpath { ell, power: Some(1), end: j.to_u128().unwrap() };
        assert!(lifter.along(last, &[subpath], &j).unwrap().is_some());
    }
}
