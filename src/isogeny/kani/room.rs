//! The lengths of chain that the torsion of E₀ allows, and what they cost.

use rug::Integer;

use crate::arith::integer::{log2, product_of};
use crate::params::{KANI_FIXED_SECONDS, KANI_QUADS_PER_BIT};
use crate::runtime::cost::{Cost, quad_product_seconds};
use crate::theta::chain::MIN_TWOS;
use crate::theta::strategy::quad_products;

/// A prime has room if its longest chain gives a typical ideal this many points of the norm equation for each
/// bit of p. One solution takes about half a point for each bit.
const MIN_POINTS_PER_BIT: f64 = 8.0;

/// The search starts at the M that gives this many.
const FIRST_POINTS_PER_BIT: f64 = 1.0;

/// A step keeps three quads of eight elements of F_p, and its dual two more.
const ELEMENTS_PER_STEP: f64 = 40.0;

/// A detour takes about this many times as long as one chain, with its search and its way back.
const DETOUR_FACTOR: f64 = 3.0;

/// M = 2^twos·3^threes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    pub twos: u32,
    pub threes: u32,
}

impl Length {
    pub fn factors(self) -> [(u32, u32); 2] {
        [(2, self.twos), (3, self.threes)]
    }

    pub fn degree(self) -> Integer {
        product_of(&self.factors())
    }

    pub fn bits(self) -> f64 {
        f64::from(self.twos) + f64::from(self.threes) * 3f64.log2()
    }

    /// The chain, and the four points of E₀ that give its kernel.
    pub fn seconds(self, p: &Integer) -> f64 {
        (quad_products(self.twos, self.threes) + KANI_QUADS_PER_BIT * self.bits())
            * quad_product_seconds(p)
    }
}

#[derive(Clone, Copy)]
pub struct Room {
    /// 4M divides p + 1, since the kernel is given by points above it.
    pub longest: Length,
    /// log₂ p.
    bits: f64,
}

impl Room {
    pub fn of(p: &Integer) -> Option<Self> {
        let [twos, threes] = [2, 3].map(|ell| (p.clone() + 1u32).remove_factor(&ell.into()).1);
        let longest =
            Length { twos: twos.checked_sub(2).filter(|&twos| twos >= MIN_TWOS)?, threes };
        let room = Self { longest, bits: log2(p) };
        (longest.bits() >= room.bits_for(MIN_POINTS_PER_BIT)).then_some(room)
    }

    /// log₂ of the M whose ellipsoid has 8M³/p² = this many points for each bit of p.
    fn bits_for(self, points_per_bit: f64) -> f64 {
        (2.0 * self.bits + (points_per_bit * self.bits / 8.0).log2()) / 3.0
    }

    /// Those of at least so many bits in ascending order, and at the least the longest. Twos are cheaper than threes.
    pub fn lengths_from(self, bits: f64) -> impl Iterator<Item = Length> {
        let Length { twos, threes } = self.longest;
        let even = (MIN_TWOS..=twos).map(|twos| Length { twos, threes: 0 });
        let all = even.chain((1..=threes).map(move |threes| Length { twos, threes }));
        all.filter(move |length| length.bits() >= bits || *length == self.longest)
    }

    pub fn lengths(self) -> impl Iterator<Item = Length> {
        self.lengths_from(self.bits_for(FIRST_POINTS_PER_BIT))
    }

    /// An order whose first minimum D₁ is below about the square of 2 to this power has no chain, since that
    /// needs M above p/√D₁.
    pub fn shortfall_bits(self) -> f64 {
        self.bits - self.longest.bits()
    }

    /// Like [`Self::forecast`], for an order with this first minimum.
    pub fn forecast_for(self, p: &Integer, first_minimum: &Integer) -> Cost {
        let cost = self.forecast(p);
        let needs_detour = log2(first_minimum) < 2.0 * self.shortfall_bits();
        Cost { seconds: cost.seconds * if needs_detour { DETOUR_FACTOR } else { 1.0 }, ..cost }
    }

    /// The likely cost of a random ideal, with nothing kept from earlier ones.
    pub fn forecast(self, p: &Integer) -> Cost {
        let length = self.lengths().next().expect("there is the longest");
        let bytes = ELEMENTS_PER_STEP * f64::from(length.twos + length.threes) * self.bits / 8.0;
        Cost { seconds: KANI_FIXED_SECONDS + length.seconds(p), bytes }
    }
}
