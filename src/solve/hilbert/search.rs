//! The choice of each vector: the cheapest one known, after any search that is likely to pay.

use rug::Integer;

use super::plan::{Goal, Model, Plan, Sizes, WHAT, expected_candidates, on_these_kernels};
use super::tree::{Find, Vector, explore, search_cost};
use crate::arith::lattice::{PrimitiveVectors, Ternary};
use crate::classpoly::cost::{self, Shape};
use crate::error::{Result, refuse};
use crate::options::Options;
use crate::params::MAX_DISCRIMINANT;
use crate::quaternion::MaximalOrder;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

/// Forms and coordinates fit 128 bits up to these sizes. Past them, no search would end in time.
const MAX_SEARCH_BITS: u32 = 110;
const MAX_DEPTH: u32 = 44;

pub struct Search<'a> {
    order: &'a MaximalOrder,
    model: Model<'a>,
    depth: u32,
    pool: Vec<(Find, Sizes)>,
    used: Vec<Find>,
}

impl<'a> Search<'a> {
    /// Starts with the shortest vectors of the order itself.
    pub fn new(order: &'a MaximalOrder, options: &Options) -> Self {
        let mut search = Self {
            order,
            model: Model::new(order, options),
            depth: 0,
            pool: Vec::new(),
            used: Vec::new(),
        };
        search.add_short_vectors(6);
        search
    }

    fn add_short_vectors(&mut self, count: usize) {
        let form = self.order.gross_lattice().form();
        let third = (form.0[2][2].clone(), [0, 0, 1].map(Integer::from));
        let find = |(mut base, vector): (Integer, [Integer; 3])| {
            let mut levels = 0;
            while matches!(base.mod_u(16), 0 | 12) {
                (base, levels) = (base >> 2, levels + 1);
            }
            let base =
                base.to_u64().filter(|&base| base <= MAX_DISCRIMINANT && levels <= MAX_DEPTH)?;
            Some(Find { base, levels, vector: vector.map(|x| x.to_i128_wrapping()) })
        };
        self.add(PrimitiveVectors::new(form).take(count).chain([third]).filter_map(find));
    }

    fn add(&mut self, finds: impl IntoIterator<Item = Find>) {
        self.pool.extend(finds.into_iter().map(|find| {
            let descending = match find.base % 8 {
                7 => 1.0,
                3 => 3.0,
                _ => 2.0,
            };
            (find, Sizes { shape: Shape::of(find.base), levels: find.levels, descending })
        }));
    }

    /// Whether a vector can tell anything new. The rivals that survive two vectors share their plane,
    /// so the first three vectors are independent.
    fn is_fresh(find: &Find, used: &[Find]) -> bool {
        // Wrapping can only make independent vectors look dependent.
        let wedge = |u: &Vector, v: &Vector| {
            [(1, 2), (2, 0), (0, 1)]
                .map(|(m, n)| u[m].wrapping_mul(v[n]).wrapping_sub(u[n].wrapping_mul(v[m])))
        };
        let is_new = used.iter().all(|old| (old.base, old.levels) != (find.base, find.levels));
        is_new
            && match used {
                [x, y] => {
                    let terms = wedge(&x.vector, &y.vector).into_iter().zip(find.vector);
                    terms.fold(0i128, |sum, (a, b)| sum.wrapping_add(a.wrapping_mul(b))) != 0
                }
                _ => true,
            }
    }

    fn best_known(&self, goal: Goal, used: &[Find]) -> Option<(Find, Sizes, Cost)> {
        let fresh = self.pool.iter().filter(|(find, _)| Self::is_fresh(find, used));
        let priced = fresh.map(|&(find, sizes)| (find, sizes, self.price(&sizes, goal)));
        priced.min_by(|a, b| self.model.weight(a.2).total_cmp(&self.model.weight(b.2)))
    }

    fn price(&self, sizes: &Sizes, goal: Goal) -> Cost {
        self.model.best_tactic(sizes, goal).1
    }

    /// The depth at which a further search is likely to pay best, and the likely cost with it.
    fn best_unknown(&self, goal: Goal) -> Option<(u32, Cost)> {
        let bits = self.order.p().significant_bits();
        let depths =
            (self.depth + 1..=MAX_DEPTH.min(bits / 2 + 2)).filter(|_| bits <= MAX_SEARCH_BITS);
        let priced = depths.map(|depth| {
            (depth, search_cost(depth).then(self.price(&self.model.typical(depth), goal)))
        });
        priced.min_by(|a, b| self.model.weight(a.1).total_cmp(&self.model.weight(b.1)))
    }

    /// The likely cost of a goal, and the likely degree of its class polynomial.
    fn outlook(&self, goal: Goal, used: &mut Vec<Find>) -> (Cost, f64) {
        let unknown = self
            .best_unknown(goal)
            .map(|(depth, cost)| (cost, self.model.typical(depth).degree(depth)));
        match (self.best_known(goal, used), unknown) {
            (Some((find, sizes, cost)), _)
                if unknown
                    .is_none_or(|other| self.model.weight(cost) <= self.model.weight(other.0)) =>
            {
                used.push(find);
                (cost, sizes.degree(sizes.levels))
            }
            (_, Some(unknown)) => unknown,
            _ => {
                let d = &self.order.gross_lattice().minima()[used.len().min(2)];
                (cost::estimate(d, self.order.p()), f64::MAX.sqrt())
            }
        }
    }

    /// What the whole solve is likely to cost, and the part of that which it cannot escape.
    pub fn forecast(&self) -> (Cost, Cost) {
        let mut used = Vec::new();
        let (first, degree) = self.outlook(Goal::List, &mut used);
        let candidates = expected_candidates(degree, self.order.is_j_in_fp());
        if candidates <= 4.0 {
            // Whether a second vector is needed shows only after the first.
            let second = self.outlook(Goal::Test(2.0), &mut used).0;
            return (if second.seconds < 60.0 { first.then(second) } else { first }, first);
        }
        let needed = first + self.outlook(Goal::Test(candidates), &mut used).0;
        let third = self.best_unknown(Goal::Test(3.0)).map_or(Cost::default(), |(_, cost)| cost);
        (needed.then(third), needed)
    }

    /// The cheapest fresh vector for the goal, after any search that is likely to pay. Its cost is
    /// admitted.
    pub fn choose(&mut self, goal: Goal, job: &Job) -> Result<Plan> {
        loop {
            let known = self.best_known(goal, &self.used);
            let bar = known.map_or(f64::INFINITY, |(_, _, cost)| self.model.weight(cost));
            if let Some((depth, cost)) =
                self.best_unknown(goal).filter(|(_, cost)| self.model.weight(*cost) < 0.8 * bar)
            {
                job.foresee(on_these_kernels(cost), || WHAT.into())?;
                self.deepen(depth, job)?;
            } else if let Some((find, sizes, cost)) = known {
                job.admit(on_these_kernels(cost), || WHAT.into())?;
                self.used.push(find);
                return Ok(Plan {
                    vector: self.order.gross_lattice().vector(find.vector.map(Integer::from)),
                    base: find.base,
                    levels: find.levels,
                    tactic: self.model.best_tactic(&sizes, goal).0,
                    degree: sizes.degree(sizes.levels),
                });
            } else if self.order.p().significant_bits() < 32 {
                self.add_short_vectors(2 * self.pool.len());
            } else {
                refuse!(
                    LimitExceeded,
                    "{WHAT} needs a discriminant past the limit of 2^{}",
                    MAX_DISCRIMINANT.ilog2()
                );
            }
        }
    }

    fn deepen(&mut self, depth: u32, job: &Job) -> Result<()> {
        job.admit(search_cost(depth), || WHAT.into())?;
        let form = Ternary(
            self.order
                .gross_lattice()
                .gram()
                .each_ref()
                .map(|row| row.each_ref().map(Integer::to_i128_wrapping)),
        );
        self.add(explore(&form, self.depth, depth, job)?);
        self.depth = depth;
        Ok(())
    }
}
