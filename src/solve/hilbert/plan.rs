//! The ways to use a vector of norm 4ᵏ·d′, and what each costs.

use rug::Integer;

use crate::arith::simd::Isa;
use crate::classpoly::cost::{Shape, field_weight};
use crate::options::Options;
use crate::params::*;
use crate::quaternion::{MaximalOrder, ShortVector};
use crate::runtime::cost::Cost;

/// The subject of a refusal.
pub const WHAT: &str = "the hilbert method on this order";

/// What the limits go by. Plans are compared without this, so that every processor takes the same.
pub fn on_these_kernels(cost: Cost) -> Cost {
    let slowdown = HILBERT_SLOWDOWN[usize::from(!Isa::best().is_vector())];
    Cost { seconds: slowdown * cost.seconds, ..cost }
}

/// What a vector is wanted for.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    /// To list the roots of its class polynomial, as the first candidates for j.
    List,
    /// To test about this many candidates.
    Test(f64),
}

/// How the candidates meet the roots of H_{−d′}, which are k steps away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tactic {
    /// Only the roots in F_p are found. For k = 0.
    RationalRoots,
    /// The roots walk down this many steps, and the candidates walk the rest.
    Meet { down: u32 },
    /// The candidates walk all the way, and H is evaluated there.
    Evaluate,
}

/// A vector and its use.
#[derive(Clone, Debug)]
pub struct Plan {
    pub vector: ShortVector,
    /// d′ and k.
    pub base: u64,
    pub levels: u32,
    pub tactic: Tactic,
    /// The degree of H_{−d}, roughly.
    pub degree: f64,
}

impl Plan {
    /// About how many conjugacy classes the first vector leaves.
    pub fn expected_candidates(&self, order: &MaximalOrder) -> f64 {
        expected_candidates(self.degree, order.is_j_in_fp())
    }
}

pub fn expected_candidates(degree: f64, is_j_in_fp: bool) -> f64 {
    if is_j_in_fp { 1.0 } else { degree / 2.0 }
}

/// The sizes that decide what a vector costs.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub shape: Shape,
    pub levels: u32,
    /// How many of the three 2-isogenies from a root of H_{−d′} go down.
    pub descending: f64,
}

impl Sizes {
    /// The degree of the class polynomial `down` levels below d′.
    pub fn degree(&self, down: u32) -> f64 {
        self.shape.h * if down == 0 { 1.0 } else { self.descending * f64::from(down - 1).exp2() }
    }
}

/// The costs of the basic operations for one order.
pub struct Model<'a> {
    p: &'a Integer,
    is_j_in_fp: bool,
    slowdown: f64,
    element_bytes: f64,
    /// The time of a power in F_p, where 1 is that for 32 bits.
    power: f64,
    step_seconds: f64,
    max_bytes: f64,
}

impl<'a> Model<'a> {
    pub fn new(order: &'a MaximalOrder, options: &Options) -> Self {
        let (p, (slowdown, element_bytes)) = (order.p(), field_weight(order.p()));
        let power = slowdown * f64::from(p.significant_bits()) / 32.0;
        let has_vector_powers = p.significant_bits() <= crate::arith::simd::MODULUS_BITS;
        let step_seconds = WALK_SECONDS * if has_vector_powers { 1.0 } else { 1.5 * power };
        Self {
            p,
            is_j_in_fp: order.is_j_in_fp(),
            slowdown,
            element_bytes,
            power,
            step_seconds,
            max_bytes: options.max_bytes as f64,
        }
    }

    /// What choices are compared by: time, with a steep penalty for nearing the memory limit. Two
    /// vectors are held at once.
    pub fn weight(&self, cost: Cost) -> f64 {
        cost.seconds * (2.2 * cost.bytes / self.max_bytes.max(1.0)).clamp(1.0, 1e3).powi(4)
    }

    /// Walking `steps` steps from each of `starts` curves, to `ends` in all.
    fn walk(&self, starts: f64, steps: u32, ends: f64) -> f64 {
        if steps == 0 {
            0.0
        } else {
            starts * CUBIC_SECONDS * self.power + ends * self.step_seconds
        }
    }

    /// Walking from each candidate in all directions: the time, and the number of ends.
    fn spread(&self, candidates: f64, steps: u32) -> (f64, f64) {
        let ends = candidates * if steps == 0 { 1.0 } else { 1.5 * f64::from(steps).exp2() };
        (self.walk(candidates, steps, ends), ends)
    }

    /// One power modulo the class polynomial, and one gcd with it.
    fn frobenius(&self, h: f64) -> f64 {
        h * (h + 1.0).log2() * FROBENIUS_SECONDS * self.power
    }

    /// Finding all roots and walking down from them.
    fn descend(&self, sizes: &Sizes, down: u32) -> Cost {
        let (h, ends) = (sizes.shape.h, sizes.degree(down) / 2.0);
        let roots = self.frobenius(h) * (2.0 + (h + 1.0).log2() / 2.0);
        Cost {
            seconds: roots + self.walk(h / 2.0, down, ends) + ends * LOOKUP_SECONDS,
            bytes: (40.0 * h + 4.0 * ends) * self.element_bytes,
        }
    }

    /// The cheapest tactic, and its cost with that of the class polynomial.
    pub fn best_tactic(&self, sizes: &Sizes, goal: Goal) -> (Tactic, Cost) {
        let (h, k) = (sizes.shape.h, sizes.levels);
        let (tactic, cost) = match goal {
            Goal::List if self.is_j_in_fp && k == 0 => {
                (Tactic::RationalRoots, Cost::seconds(self.frobenius(h)))
            }
            Goal::List => (Tactic::Meet { down: k }, self.descend(sizes, k)),
            Goal::Test(candidates) => {
                let meet = |down| {
                    let (seconds, ends) = self.spread(candidates, k - down);
                    let held = Cost { seconds, bytes: candidates * 2.0 * self.element_bytes };
                    (
                        Tactic::Meet { down },
                        self.descend(sizes, down) + held + Cost::seconds(ends * LOOKUP_SECONDS),
                    )
                };
                let (seconds, ends) = self.spread(candidates, k);
                let evaluate = Cost::seconds(seconds + ends * h * HORNER_SECONDS * self.slowdown);
                let cheaper = |a: (Tactic, Cost), b: (Tactic, Cost)| {
                    if self.weight(b.1) < self.weight(a.1) { b } else { a }
                };
                // The two walks balance where they have equally many ends.
                let balance = (f64::from(k) + (candidates / h).log2() + 2.0) / 2.0;
                let near = (balance as u32).saturating_sub(1).min(k);
                (near..=k.min(near + 2))
                    .chain([k])
                    .map(meet)
                    .fold((Tactic::Evaluate, evaluate), cheaper)
            }
        };
        (tactic, sizes.shape.cost(self.p).then(cost))
    }

    /// The sizes of the best vector that a search to this depth is likely to find.
    pub fn typical(&self, depth: u32) -> Sizes {
        let base = (TYPICAL_NORM_FACTOR * self.p.to_f64().min(1e200) / f64::from(depth).exp2())
            .powf(2.0 / 3.0);
        Sizes { shape: Shape::typical(base.max(3.0)), levels: depth, descending: 2.0 }
    }
}
