//! The sizes of one prime's search, and what they are expected to cost.

use rug::Integer;
use rustc_hash::FxHashSet;

use super::block::Cell;
use super::sieve;
use crate::arith::integer::{log2, primes_up_to};
use crate::arith::kernels::Kernels;
use crate::arith::pack::has_vectors;
use crate::classpoly::form::{Form, ideal_above};
use crate::curve::grid;
use crate::isogeny::forecast;
use crate::runtime::cost::Cost;

/// Split primes are taken below this, and a class number is estimated from the primes below it.
const PRIME_BOUND: u32 = 1000;
/// Three for the blocks of each end, and one that leads to their corners.
pub const PRIMES_NEEDED: usize = 7;
/// The layers of the two ends take the first so many.
const LAYER_PRIMES: usize = 4;
/// The levels that a sieve may use. Past these, a level costs more for each curve than a square root does.
const SIEVE_LEVELS: [usize; 5] = [3, 5, 7, 11, 13];
/// Below this many bits, only so many levels save more than their polynomials take to compute.
const SMALL_SIEVE_BITS: u32 = 44;
const SMALL_SIEVE_LEVELS: usize = 3;
/// From this many bits on, a short relation among the split primes would cost more than looking for one.
const RELATION_BITS: u32 = 56;
/// The landmarks take at most this much memory, so that a search stays under 1 GB.
const MAX_LANDMARK_BYTES: f64 = 640e6;
/// A word each, in a table that is two thirds full.
pub const BYTES_PER_LANDMARK: f64 = 12.0;
/// A block from j has at most this many times the expected curves. Past that, it fails less often by chance than because
/// its primes do not generate the group.
const MAX_PATIENCE: u32 = 5;
/// A block of this many curves takes seconds, and its edges are a small part of that.
const MAX_BLOCK_CURVES: f64 = (1 << 22) as f64;

/// One product within a sum, for p of one word and of two: by each kind of vectors, and without them.
const IFMA_PRODUCT_SECONDS: [f64; 2] = [4e-10, 4e-10];
const AVX2_PRODUCT_SECONDS: [f64; 2] = [4e-10, 9e-10];
const PLAIN_PRODUCT_SECONDS: [f64; 2] = [1e-9, 4e-9];
/// The reduction of a sum costs as much as this many products.
const REDUCTION_PRODUCTS: f64 = 2.0;
/// A square root in F_{p²} for each bit of p, for p of one word and of two.
const ROOT_SECONDS_PER_BIT: [f64; 2] = [8e-9, 2e-8];
/// What a cell takes beside its gcd: going into and out of a pack, and storing or finding a landmark.
const CELL_SECONDS: f64 = 8e-8;
/// What a square modulo a polynomial takes beside its products.
const SQUARE_SECONDS: f64 = 2e-7;
/// Φ_ℓ takes this times ℓ³, for p of one word and of two.
const MODULAR_SECONDS: [f64; 2] = [6e-8, 3e-7];
/// The orders that are solved for a path within F_p, beside one for each edge.
const CLASS_SOLVES: f64 = 1.0;

#[derive(Clone)]
pub struct Plan {
    pub p: Integer,
    /// The class group is that of the field Q(√−p), with the discriminant −d.
    pub d: u128,
    /// The odd primes below p that split there, by preference. The first four have no short relation.
    pub split_primes: Vec<u32>,
    /// About how many j-invariants the class group reaches: each stands for a curve and its twist.
    pub orbit: f64,
}

/// The primes of a block, and how many curves it has along each.
#[derive(Clone, Copy)]
pub struct Shape {
    pub primes: [u32; 3],
    pub lengths: [usize; 3],
}

impl Shape {
    pub fn curves(self) -> usize {
        self.lengths.iter().product()
    }

    /// The cells are numbered from 0.
    pub fn number(self, [a, b, c]: Cell) -> u32 {
        (a + self.lengths[0] * (b + self.lengths[1] * c)) as u32
    }

    pub fn cell(self, number: u32) -> Cell {
        let row = number as usize / self.lengths[0];
        let a = number as usize % self.lengths[0];
        [a, row % self.lengths[1], row / self.lengths[1]]
    }
}

impl Plan {
    pub fn new(p: &Integer) -> Self {
        let d = p.to_u128_wrapping() * if p.mod_u(4) == 3 { 1 } else { 4 };
        let primes = primes_up_to(PRIME_BOUND);
        let discriminant = -Integer::from(d);
        let character = |ell: u32| discriminant.kronecker(&ell.into());
        // Dirichlet's formula h = √d·L(1, χ)/π, with the start of Euler's product.
        let factors = primes.iter().map(|&ell| 1.0 - f64::from(character(ell)) / f64::from(ell));
        let classes = (d as f64).sqrt() / std::f64::consts::PI / factors.product::<f64>();
        let is_usable = |&ell: &u32| ell > 2 && *p > ell && character(ell) == 1;
        let split_primes = primes.into_iter().filter(is_usable).collect();
        Self { p: p.clone(), d, split_primes, orbit: classes / 2.0 }
    }

    /// Drops each of the first primes that has a short relation with those before it.
    ///
    /// A prime such as 4·3ᵃ·5ᵇ − 1 has one, and a grid in 3 and 5 would then keep to the same few classes. A block
    /// has few layers, so a relation with its third prime costs little.
    pub fn avoid_relations(&mut self) {
        let mut kept = if self.p.significant_bits() < RELATION_BITS { LAYER_PRIMES } else { 0 };
        while kept < LAYER_PRIMES && self.split_primes.len() > PRIMES_NEEDED {
            let (earlier, rest) = self.split_primes[..=kept].split_at(kept.div_ceil(2));
            let near: FxHashSet<Form> = self.short_products(earlier).into_iter().collect();
            // The empty product is in both.
            if self.short_products(rest).iter().filter(|form| near.contains(form)).count() > 1 {
                self.split_primes.remove(kept);
            } else {
                kept += 1;
            }
        }
    }

    /// The products of ideals above these primes in which no prime's power is above d.
    fn short_products(&self, primes: &[u32]) -> Vec<Form> {
        let mut products = vec![Form::principal(self.d)];
        for &ell in primes {
            let root = ideal_above(ell, self.d);
            let exponent = self.d.ilog(ell.into()) as usize;
            let powers = |(form, root): (Form, i64)| {
                let next = move |form: &Form| Some(form.times_prime(ell, root));
                std::iter::successors(Some(form), next).skip(1).take(exponent)
            };
            let starts = products.iter().flat_map(|&form| [(form, root), (form, -root)]);
            products.extend(starts.flat_map(powers).collect::<Vec<_>>());
        }
        products
    }

    pub fn sieve_levels(&self) -> &'static [usize] {
        let is_small = self.p.significant_bits() < SMALL_SIEVE_BITS;
        if is_small { &SIEVE_LEVELS[..SMALL_SIEVE_LEVELS] } else { &SIEVE_LEVELS }
    }

    /// The curves that the sieve inspects for one leaf: itself and its neighbours.
    pub fn curves_per_leaf(&self) -> f64 {
        1.0 + self.sieve_levels().iter().map(|&ell| ell as f64 + 1.0).sum::<f64>()
    }

    /// The expected number of leaves until a curve over F_p is seen, among the p/12 that there are.
    ///
    /// For p ≡ 3 mod 4, Z\[√−p\] has three times the classes if p ≡ 3 mod 8, and otherwise as many. Their curves lie
    /// together in volcanoes, so that of the leaves in F_p only 7/8 or 2/3 are the first of their volcano.
    pub fn leaves(&self) -> f64 {
        let targets = match self.p.mod_u(8) {
            3 => 4.0 * 7.0 / 8.0,
            7 => 2.0 * 2.0 / 3.0,
            _ => 1.0,
        };
        self.p.to_f64() / 12.0 / (targets * self.orbit) / self.curves_per_leaf()
    }

    fn words(&self) -> usize {
        self.p.as_limbs().len()
    }

    fn sums_seconds(&self, products: f64, sums: f64, terms: usize) -> f64 {
        let each = match Kernels::in_use() {
            kernels if !has_vectors(kernels, &self.p, terms) => PLAIN_PRODUCT_SECONDS,
            Kernels::Ifma => IFMA_PRODUCT_SECONDS,
            _ => AVX2_PRODUCT_SECONDS,
        };
        (products + REDUCTION_PRODUCTS * sums) * each[self.words() - 1]
    }

    /// With n = ℓ + 1, the two halves of Φ_ℓ(j, Y) are 2n sums of n products. Euclid takes n²/2 sums of three, and
    /// three more sums at each degree.
    pub fn leaf_seconds(&self) -> f64 {
        let level = |&ell: &usize| {
            let n = ell as f64 + 1.0;
            self.sums_seconds(3.5 * n * n, n * n / 2.0 + 5.0 * n, sieve::terms(ell))
        };
        let root = ROOT_SECONDS_PER_BIT[self.words() - 1] * log2(&self.p);
        root + self.sieve_levels().iter().map(level).sum::<f64>()
    }

    /// The end at j has the cheapest cells, so that the landmarks are the fewer.
    pub fn seeking_primes(&self) -> [u32; 3] {
        [0, 1, LAYER_PRIMES].map(|n| self.split_primes[n])
    }

    pub fn landmark_primes(&self) -> [u32; 3] {
        [2, 3, LAYER_PRIMES + 1].map(|n| self.split_primes[n])
    }

    /// One step along an edge. For each bit of p, a square modulo a polynomial of degree ℓ is 4ℓ sums with 3ℓ²/2
    /// products in all, and takes no vectors.
    pub fn step_seconds(&self, ell: u32) -> f64 {
        let n = f64::from(ell);
        let products = 1.5 * n * n + REDUCTION_PRODUCTS * 4.0 * n;
        log2(&self.p) * (SQUARE_SECONDS + products * PLAIN_PRODUCT_SECONDS[self.words() - 1])
    }

    /// For the degrees r = ℓ + 1 and s = m + 1, the two polynomials take r² + s² products in 2(r + s) sums, and the
    /// division r·(s − r) in s sums. Euclid takes r²/2 sums of three, and three more sums at each degree.
    pub fn cell_seconds(&self, primes: [u32; 2]) -> f64 {
        let [r, s] = primes.map(|ell| f64::from(ell) + 1.0);
        let products = s * s + r * s + 1.5 * r * r;
        let sums = 3.0 * s + 5.0 * r + r * r / 2.0;
        CELL_SECONDS + self.sums_seconds(products, sums, grid::terms(primes[1] as usize))
    }

    /// Φ_ℓ, and the order that tells which way a step by ℓ goes.
    fn prime_seconds(&self, ell: u32) -> f64 {
        MODULAR_SECONDS[self.words() - 1] * f64::from(ell).powi(3) + self.solve_seconds()
    }

    /// The edges and the faces of a block.
    fn frame_seconds(&self, Shape { primes: [ell, m, n], lengths }: Shape) -> f64 {
        let [a, b, c] = lengths.map(|length| length as f64 - 1.0);
        let edges =
            a * self.step_seconds(ell) + b * self.step_seconds(m) + c * self.step_seconds(n);
        edges + c * (a * self.cell_seconds([ell, n]) + b * self.cell_seconds([m, n]))
    }

    /// Those and its layers.
    pub fn block_seconds(&self, shape: Shape) -> f64 {
        let Shape { primes: [ell, m, _], lengths: [a, b, c] } = shape;
        self.frame_seconds(shape) + ((a - 1) * (b - 1) * c) as f64 * self.cell_seconds([ell, m])
    }

    /// The same, where the primes of its edges are new.
    fn first_block_seconds(&self, shape: Shape) -> f64 {
        let edges = shape.primes.into_iter().zip(shape.lengths).filter(|&(_, length)| length > 1);
        self.block_seconds(shape) + edges.map(|(ell, _)| self.prime_seconds(ell)).sum::<f64>()
    }

    /// The cheapest block of nearly so many curves: a line, one layer or several.
    ///
    /// The edges have a given product, so their times have the least sum where they are equal.
    pub fn shape(&self, primes: [u32; 3], curves: f64) -> Shape {
        let with_edges = |edges: usize| {
            let mut lengths = [1; 3];
            let mut rest = curves.max(1.0);
            for axis in (0..edges).rev() {
                let steps = primes[..=axis].iter().map(|&ell| self.step_seconds(ell));
                let edge_seconds = (rest * steps.product::<f64>()).powf(1.0 / (axis + 1) as f64);
                lengths[axis] = (edge_seconds / self.step_seconds(primes[axis])).max(1.0) as usize;
                rest /= lengths[axis] as f64;
            }
            Shape { primes, lengths }
        };
        let seconds = |shape: &Shape| self.first_block_seconds(*shape) / shape.curves() as f64;
        (1..=3)
            .map(with_edges)
            .min_by(|x, y| seconds(x).total_cmp(&seconds(y)))
            .expect("there are three")
    }

    /// The block to lay from j, where a landmark is expected among so many curves.
    ///
    /// A block is left as soon as it succeeds, so a greater one costs only its frame. With k times those curves it fails
    /// with the chance q = e⁻ᵏ, and the next takes a step of the spine, by a new prime. So beside the cells, a search takes
    /// T = frame + q·(spine + T).
    pub fn seeking_shape(&self, expected: f64) -> Shape {
        let spine = self.prime_seconds(self.split_primes[PRIMES_NEEDED - 1]);
        let seconds = |shape: &Shape| {
            let failure = (-(shape.curves() as f64) / expected).exp();
            (self.frame_seconds(*shape) + failure * spine) / (1.0 - failure)
        };
        let curves = (1..=MAX_PATIENCE).map(|k| (f64::from(k) * expected).min(MAX_BLOCK_CURVES));
        curves
            .map(|curves| self.shape(self.seeking_primes(), curves))
            .min_by(|x, y| seconds(x).total_cmp(&seconds(y)))
            .expect("there are several")
    }

    /// m landmarks leave orbit/m curves to the shards together, and the sum of both times is least where they are
    /// equal. Each shard lays all the landmarks itself.
    pub fn landmarks(&self, shards: u64, max_bytes: u64) -> f64 {
        let [laying, seeking] = [self.landmark_primes(), self.seeking_primes()]
            .map(|[ell, m, _]| self.cell_seconds([ell, m]));
        let best = (self.orbit * seeking / laying / shards as f64).sqrt();
        best.min(MAX_LANDMARK_BYTES.min(max_bytes as f64) / BYTES_PER_LANDMARK).max(1.0)
    }

    /// What one shard expects to spend on a j of F_p, given the landmarks if they have been laid.
    pub fn class_cost(&self, laid: Option<f64>, shards: u64, max_bytes: u64) -> Cost {
        let landmarks = laid.unwrap_or_else(|| self.landmarks(shards, max_bytes));
        let seconds = |primes, curves| self.first_block_seconds(self.shape(primes, curves));
        let laying = if laid.is_some() { 0.0 } else { seconds(self.landmark_primes(), landmarks) };
        let seeking = seconds(self.seeking_primes(), self.orbit / landmarks / shards as f64);
        Cost {
            seconds: laying + seeking + CLASS_SOLVES * self.solve_seconds(),
            bytes: (landmarks * BYTES_PER_LANDMARK).floor(),
        }
    }

    /// What one shard expects to spend on the way to F_p, and on solving an order for each step of it.
    pub fn tree_cost(&self, shards: u64) -> Cost {
        let walking = self.leaves() * self.leaf_seconds() / shards as f64;
        Cost::seconds(walking + self.leaves().max(2.0).log2() * self.solve_seconds())
    }

    pub fn solve_seconds(&self) -> f64 {
        forecast::for_prime(&self.p).seconds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::integer::is_prime;
    use crate::classpoly::form::class_number;
    use crate::runtime::job::Job;

    #[test]
    fn the_orbit_is_near_half_the_class_number() {
        for p in [1_000_003, 1_000_033, 1_000_037, 1_000_039] {
            let plan = Plan::new(&p.into());
            let classes = class_number(plan.d as u64, &Job::plain()).unwrap() as f64;
            assert!((2.0 * plan.orbit / classes - 1.0).abs() < 0.1, "p = {p}");
        }
    }

    /// Only the spine's prime changes. Its first step costs twice a block's frame for 41, and a minute for 997.
    #[test]
    fn a_block_is_greater_where_the_next_would_be_dear() {
        let patience = |spine_prime: u32| {
            let mut plan = Plan::new(&(Integer::from(1) << 48u32).next_prime());
            plan.split_primes[PRIMES_NEEDED - 1] = spine_prime;
            let expected = plan.orbit / plan.landmarks(1, u64::MAX);
            plan.seeking_shape(expected).curves() as f64 / expected
        };
        assert_eq!([41, 997].map(|ell| patience(ell).round()), [3.0, f64::from(MAX_PATIENCE)]);
    }

    /// (1 + √−p)/2 has the norm 3ᵃ·5ᵇ, so it generates a product of ideals above 3 and 5.
    #[test]
    fn a_prime_that_closes_a_relation_is_dropped() {
        let shape = |b: u32| Integer::from(4 * 3u64.pow(25)) * 5u64.pow(b) - 1u32;
        let mut plan = Plan::new(&(10..27).map(shape).find(is_prime).unwrap());
        assert_eq!(plan.split_primes[..2], [3, 5]);
        plan.avoid_relations();
        assert!(plan.split_primes[0] == 3 && plan.split_primes[1] > 5);
    }
}
