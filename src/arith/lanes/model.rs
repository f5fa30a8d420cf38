//! Both instruction sets in plain Rust: AVX2 with words of 32 bits, and IFMA with words of 64.
//!
//! Where the instructions would silently drop a bit, the model panics. So it tests the logic and the bounds of every
//! kernel on every machine.

use std::array::from_fn;
use std::cell::Cell;
use std::ops::RangeInclusive;

use super::{LANES, Vector, Word};

thread_local! {
    /// How many more products this thread takes before one comes out wrong. It counts on past that, downward.
    pub static PRODUCTS_BEFORE_FAULT: Cell<i64> = const { Cell::new(-1) };
}

#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub struct Model<W>([W; LANES]);

type Factor = [u64; LANES];

/// A sum is its low word, and for IFMA 2⁵² times its high word.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Sum {
    low: u64,
    high: u64,
}

impl<W: Word> Model<W> {
    const IS_IFMA: bool = W::BITS == 64;

    fn lane(self, k: usize) -> i128 {
        i128::from(self.0[k].into()) << (128 - W::BITS) >> (128 - W::BITS)
    }

    fn with(lane: impl Fn(usize) -> i128) -> Self {
        let limit = 1 << (W::BITS - 1);
        Self(from_fn(|k| {
            assert!((-limit..limit).contains(&lane(k)), "a word overflows");
            W::of(lane(k) as u64)
        }))
    }

    fn checked_factor(x: i128) -> u64 {
        assert!((0..1 << Self::FACTOR_BITS).contains(&x), "a factor is out of range");
        x as u64
    }

    fn plus(x: Sum, y: Sum) -> Sum {
        let add = |x: u64, y| x.checked_add(y).expect("a sum of products overflows");
        Sum { low: add(x.low, y.low), high: add(x.high, y.high) }
    }

    fn remainder(x: u128, bits: u32) -> u64 {
        assert!(Self::LIMB_BITS.contains(&bits) || bits == Self::FACTOR_BITS);
        (x % (1 << bits)) as u64
    }
}

// SAFETY: it is eight words, and takes no special instructions.
unsafe impl<W: Word> Vector for Model<W> {
    type Word = W;
    type Factor = Factor;
    type Sum = [Sum; LANES];

    const FACTOR_BITS: u32 = if Self::IS_IFMA { 52 } else { 32 };
    const LIMB_BITS: RangeInclusive<u32> = if Self::IS_IFMA { 52..=52 } else { 24..=29 };
    const SUM_BITS: u32 = if Self::IS_IFMA { 115 } else { 64 };

    fn run<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    fn of_small(lanes: [i8; LANES]) -> Self {
        Self::with(|k| lanes[k].into())
    }

    fn splat(word: u64) -> Self {
        Self::with(|_| word.into())
    }

    #[inline(never)]
    fn add(self, y: Self) -> Self {
        Self::with(|k| self.lane(k) + y.lane(k))
    }

    #[inline(never)]
    fn sub(self, y: Self) -> Self {
        Self::with(|k| self.lane(k) - y.lane(k))
    }

    #[inline(never)]
    fn and(self, y: Self) -> Self {
        Self::with(|k| self.lane(k) & y.lane(k))
    }

    #[inline(never)]
    fn or(self, y: Self) -> Self {
        Self::with(|k| self.lane(k) | y.lane(k))
    }

    #[inline(never)]
    fn shift_left(self, bits: u32) -> [Self; 2] {
        assert!(bits < W::BITS);
        let part =
            |down: u32| from_fn(|k| W::of((u128::from(self.0[k].into()) << bits >> down) as u64));
        [Self(part(0)), Self(part(W::BITS))]
    }

    #[inline(never)]
    fn signed(self, signs: Self) -> Self {
        Self::with(|k| self.lane(k) * signs.lane(k).signum())
    }

    #[inline(never)]
    fn permute(self, from: Self) -> Self {
        Self::with(|k| self.lane(from.lane(k) as usize))
    }

    #[inline(never)]
    fn shift_right(self, bits: u32) -> Self {
        Self::with(|k| self.lane(k) >> bits)
    }

    #[inline(never)]
    fn funnel(self, high: Self, bits: u32) -> Self {
        assert!(bits < W::BITS);
        let double =
            |k: usize| u128::from(high.0[k].into()) << W::BITS | u128::from(self.0[k].into());
        Self(from_fn(|k| W::of((double(k) >> bits) as u64)))
    }

    #[inline(never)]
    fn add_product(self, x: Self, y: Self) -> Self {
        let (x, y) = (x.factor(), y.factor());
        Self::with(|k| {
            self.lane(k) + i128::from(Self::checked_factor(i128::from(x[k]) * i128::from(y[k])))
        })
    }

    #[inline(never)]
    fn factor(self) -> Factor {
        from_fn(|k| Self::checked_factor(self.lane(k)))
    }

    fn splat_factor(word: W) -> Factor {
        [Self::checked_factor(word.into().into()); LANES]
    }

    #[inline(never)]
    fn windows(self, below: Self) -> [Factor; LANES] {
        let both = [below.factor(), self.factor()];
        from_fn(|shift| from_fn(|k| both.as_flattened()[LANES + k - shift]))
    }

    #[inline(never)]
    fn times_powers(x: Factor, exponents: Factor) -> Factor {
        from_fn(|k| match exponents[k] {
            64 => 0,
            exponent => Self::checked_factor(i128::from(x[k]) << exponent),
        })
    }

    fn empty_sum() -> [Sum; LANES] {
        [Sum { low: 0, high: 0 }; LANES]
    }

    #[inline(never)]
    fn add_sums(x: [Sum; LANES], y: [Sum; LANES]) -> [Sum; LANES] {
        from_fn(|k| Self::plus(x[k], y[k]))
    }

    #[inline(never)]
    fn mul_add(sum: [Sum; LANES], x: Factor, y: Factor) -> [Sum; LANES] {
        let fault = PRODUCTS_BEFORE_FAULT.replace(PRODUCTS_BEFORE_FAULT.get() - 1) == 0;
        from_fn(|k| {
            let product = u128::from(x[k]) * u128::from(y[k]) + u128::from(fault && k < 2);
            let term = match Self::IS_IFMA {
                true => Sum { low: Self::remainder(product, 52), high: (product >> 52) as u64 },
                false => Sum { low: product as u64, high: 0 },
            };
            Self::plus(sum[k], term)
        })
    }

    #[inline(never)]
    fn mul_add_twins(sum: [Sum; LANES], x: Factor, y: Factor) -> [Sum; LANES] {
        let lane = |k: usize| (sum[k], x[k], y[k]);
        assert!((0..LANES).all(|k| lane(k) == lane(k ^ 1)), "the lanes are no twins");
        Self::mul_add(sum, x, y)
    }

    #[inline(never)]
    fn low_product(sum: [Sum; LANES], y: Factor, bits: u32) -> Factor {
        from_fn(|k| Self::remainder(u128::from(sum[k].low) * u128::from(y[k]), bits))
    }

    #[inline(never)]
    fn split(sum: [Sum; LANES], bits: u32) -> (Factor, [Sum; LANES]) {
        let quotient = |Sum { low, high }| {
            Self::plus(Sum { low: low >> bits, high: 0 }, Sum { low: high, high: 0 })
        };
        (sum.map(|sum| Self::remainder(sum.low.into(), bits)), sum.map(quotient))
    }

    #[inline(never)]
    fn reduce_by_radix(sum: [Sum; LANES], m: Factor, minus_inverse: Factor) -> Self {
        let multiple = Self::low_product(sum, minus_inverse, Self::FACTOR_BITS);
        let (remainder, quotient) = Self::split(Self::mul_add(sum, multiple, m), Self::FACTOR_BITS);
        assert_eq!(remainder, [0; LANES]);
        Self::with(|k| quotient[k].low.into())
    }

    #[inline(never)]
    fn narrow(x: Factor) -> Self {
        Self::with(|k| x[k].into())
    }
}
