//! Sixteen elements in [lanes](crate::arith::lanes): two sets of eight, which hide each other's latency.
//!
//! The element x is stored as x·R, carried and below 2p. So a sum of n products is below 4n·p², and Montgomery's
//! reduction brings it below 2p again if 4n·p ≤ R. Where the limbs of 2p leave no such room, R has one limb more.

use rug::Integer;

use super::{MAX_WIDTH, Packs, radix};
use crate::arith::field::FixedPrime;
use crate::arith::lanes::limbs::{Carrier, bring_below, get_lane, limb, set_lane};
use crate::arith::lanes::{LANES, Modulus, Vector, Word};

type Pack<V, const N: usize> = [[V; N]; MAX_WIDTH / LANES];

/// Room for the 2N or 2N + 1 columns of a sum of products.
type Columns<V, const N: usize> = [[<V as Vector>::Sum; N]; 3];

/// How p is cut into limbs.
pub struct Shape {
    pub length: usize,
    limb_bits: u32,
    has_extra_round: bool,
    /// The most products in one sum.
    terms: usize,
}

impl Shape {
    /// The fewest and longest limbs whose columns hold sums of so many products, and the reduction's.
    pub fn new<V: Vector>(p: &Integer, terms: usize) -> Option<Self> {
        let with_bits = |limb_bits: u32| {
            let length = (p.significant_bits() + 1).div_ceil(limb_bits).max(2);
            let has_extra_round =
                Integer::from(p * (4 * terms)).significant_bits() > length * limb_bits;
            let length = length as usize;
            let has_room = (terms + 1) * length < 1 << (V::SUM_BITS - 2 * limb_bits);
            has_room.then_some(Self { length, limb_bits, has_extra_round, terms })
        };
        V::LIMB_BITS.rev().find_map(with_bits)
    }

    fn radix(&self) -> Integer {
        Integer::from(1)
            << (self.limb_bits as usize * (self.length + usize::from(self.has_extra_round)))
    }

    fn splat<V: Vector, const N: usize>(&self, n: &Integer) -> [V; N] {
        let mut limbs = [V::zero(); N];
        (0..LANES).for_each(|lane| set_lane(&mut limbs, lane, n.as_limbs(), self.limb_bits));
        limbs
    }
}

/// For p of N limbs.
pub struct InLanes<F: FixedPrime, V: Vector, const N: usize> {
    field: F,
    shape: Shape,
    modulus: Modulus<V>,
    p: [V; N],
    twice_p: [V; N],
    /// R in the field.
    radix: F::Elem,
    /// A product with the first takes the field's own stored form to ours, and one with the second takes ours to x.
    conversions: [[V::Word; N]; 2],
}

impl<F: FixedPrime, V: Vector, const N: usize> InLanes<F, V, N> {
    pub fn new(field: &F, shape: Shape) -> Self {
        let p = field.prime();
        let conversion = shape.radix().square() * radix(field).invert(p).expect("it is a unit") % p;
        Self {
            field: field.clone(),
            modulus: Modulus::dense(p, shape.limb_bits, N),
            p: shape.splat(p),
            twice_p: shape.splat(&(p.clone() * 2)),
            radix: field.reduce(&shape.radix()),
            conversions: [&conversion, Integer::ONE].map(|n| Self::limbs(n, shape.limb_bits)),
            shape,
        }
    }

    fn limbs(n: &Integer, bits: u32) -> [V::Word; N] {
        std::array::from_fn(|index| V::Word::of(limb(n.as_limbs(), index, bits)))
    }

    #[inline(always)]
    fn accumulate(columns: &mut Columns<V, N>, x: &[V::Factor; N], y: &[V; N]) {
        let columns = columns.as_flattened_mut();
        for n in 0..N {
            for m in 0..N {
                columns[m + n] = V::mul_add(columns[m + n], x[m], y[n].factor());
            }
        }
    }

    #[inline(always)]
    fn factors(x: &[V; N]) -> [V::Factor; N] {
        let mut factors = [x[0].factor(); N];
        for n in 1..N {
            factors[n] = x[n].factor();
        }
        factors
    }

    /// For each set of eight, the reduced sum of the `count` products that `fill` adds up.
    #[inline(always)]
    fn sum_of_products(
        &self,
        count: usize,
        fill: impl Fn(&mut Columns<V, N>, usize),
    ) -> Pack<V, N> {
        assert!(count <= self.shape.terms, "a sum of products is past its bound");
        let mut pack = [[V::zero(); N]; MAX_WIDTH / LANES];
        for (set, out) in pack.iter_mut().enumerate() {
            let mut columns = [[V::empty_sum(); N]; 3];
            fill(&mut columns, set);
            match self.shape.has_extra_round {
                true => {
                    self.modulus.reduce_dense(N, &mut columns.as_flattened_mut()[..=2 * N], out)
                }
                false => {
                    self.modulus.reduce_dense(N, &mut columns.as_flattened_mut()[..2 * N], out)
                }
            }
        }
        pack
    }

    /// x − y, plus 2p where that is negative, for x and y from 0 to 2p.
    #[inline(always)]
    fn difference(&self, x: &[V; N], y: &[V; N]) -> [V; N] {
        let mut trial = Carrier::new(self.shape.limb_bits);
        let mut difference = *x;
        for n in 0..N {
            difference[n] = trial.next(x[n].sub(y[n]));
        }
        let mut carrier = Carrier::new(self.shape.limb_bits);
        for (limb, twice_p) in difference.iter_mut().zip(&self.twice_p) {
            *limb = carrier.next(limb.add(twice_p.and(trial.carry)));
        }
        difference
    }
}

impl<F: FixedPrime, V: Vector, const N: usize> Packs<F> for InLanes<F, V, N> {
    type Pack = Pack<V, N>;
    type Weight = [V::Word; N];
    const WIDTH: usize = MAX_WIDTH;

    fn field(&self) -> &F {
        &self.field
    }

    #[inline(always)]
    fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        V::run(work)
    }

    fn weight(&self, x: &F::Elem) -> Self::Weight {
        Self::limbs(&self.field.lift(&self.field.mul(x, &self.radix)), self.shape.limb_bits)
    }

    fn pack(&self, element: impl Fn(usize) -> F::Elem) -> Self::Pack {
        let mut stored = [self.p; MAX_WIDTH / LANES];
        for n in 0..MAX_WIDTH {
            set_lane(
                &mut stored[n / LANES],
                n % LANES,
                F::words(&element(n)),
                self.shape.limb_bits,
            );
        }
        self.converted(0, stored)
    }

    fn unpack(&self, x: &Self::Pack, values: &mut [u128]) {
        let plain = self.converted(1, *x);
        for (n, value) in values[..MAX_WIDTH].iter_mut().enumerate() {
            let mut words = [0; 2];
            get_lane(&plain[n / LANES], n % LANES, &mut words, self.shape.limb_bits);
            *value = u128::from(words[1]) << 64 | u128::from(words[0]);
        }
    }

    #[inline(always)]
    fn zeros(&self, x: &Self::Pack) -> u32 {
        let mut totals = [V::zero(); MAX_WIDTH / LANES];
        for (total, mut x) in totals.iter_mut().zip(*x) {
            bring_below(&mut x, &self.p, self.shape.limb_bits);
            for limb in x {
                *total = total.or(limb);
            }
        }
        V::words(&totals).iter().rfold(0, |zeros, &total| zeros << 1 | u32::from(total.into() == 0))
    }

    /// x − (2p − y).
    #[inline(always)]
    fn add(&self, x: &Self::Pack, y: &Self::Pack) -> Self::Pack {
        let mut sum = *y;
        for (sum, x) in sum.iter_mut().zip(x) {
            for (limb, twice_p) in sum.iter_mut().zip(&self.twice_p) {
                *limb = twice_p.sub(*limb);
            }
            *sum = self.difference(x, sum);
        }
        sum
    }

    #[inline(always)]
    fn neg(&self, x: &Self::Pack) -> Self::Pack {
        let mut negative = *x;
        for x in &mut negative {
            *x = self.difference(&[V::zero(); N], x);
        }
        negative
    }

    #[inline(always)]
    fn dot<const TERMS: usize>(
        &self,
        x: [&Self::Pack; TERMS],
        y: [&Self::Pack; TERMS],
    ) -> Self::Pack {
        self.sum_of_products(
            TERMS,
            #[inline(always)]
            |columns, set| {
                for n in 0..TERMS {
                    Self::accumulate(columns, &Self::factors(&x[n][set]), &y[n][set]);
                }
            },
        )
    }

    #[inline(always)]
    fn crosses<const PAIRS: usize>(&self, pairs: [[&[Self::Pack]; 2]; PAIRS]) -> Self::Pack {
        self.sum_of_products(
            pairs.iter().map(|[x, _]| x.len()).sum(),
            #[inline(always)]
            |columns, set| {
                for [x, y] in pairs {
                    for (x, y) in x.iter().zip(y.iter().rev()) {
                        Self::accumulate(columns, &Self::factors(&x[set]), &y[set]);
                    }
                }
            },
        )
    }

    #[inline(always)]
    fn weighted(&self, weights: &[Self::Weight], x: &[Self::Pack]) -> Self::Pack {
        self.sum_of_products(
            weights.len(),
            #[inline(always)]
            |columns, set| {
                for (weight, x) in weights.iter().zip(x.iter().rev()) {
                    let mut factors = [V::splat_factor(weight[0]); N];
                    for n in 1..N {
                        factors[n] = V::splat_factor(weight[n]);
                    }
                    Self::accumulate(columns, &factors, &x[set]);
                }
            },
        )
    }
}

impl<F: FixedPrime, V: Vector, const N: usize> InLanes<F, V, N> {
    /// The product with one of the conversions, in \[0, p).
    #[inline(never)]
    fn converted(&self, which: usize, x: Pack<V, N>) -> Pack<V, N> {
        V::run(
            #[inline(always)]
            || {
                let mut product = self.weighted(&[self.conversions[which]], &[x]);
                for x in &mut product {
                    bring_below(x, &self.p, self.shape.limb_bits);
                }
                product
            },
        )
    }
}
