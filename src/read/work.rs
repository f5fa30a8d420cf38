//! The limit on what the formulas of one statement may compute.

use std::cell::Cell;

use rug::Integer;

use crate::error::{Result, refuse};
use crate::params::{MAX_EXPRESSION_BITS, MAX_NUMBER_BITS, MAX_PRIME_BITS};

/// Even a small value takes about as long as one of this many bits.
const LEAST_BITS: u32 = 64;
/// One statement may test the primality of this many numbers of the largest size.
const LARGEST_PRIME_TESTS: u64 = 8;

/// The bits in all the values that have been made.
#[derive(Clone, Default)]
pub struct Work(Cell<u64>);

impl Work {
    pub fn charge(&self, bits: u64) -> Result<()> {
        self.0.update(|work| work.saturating_add(bits));
        if self.0.get() > MAX_EXPRESSION_BITS {
            refuse!(
                LimitExceeded,
                "the expressions' values are past the limit of {MAX_EXPRESSION_BITS} bits in all"
            );
        }
        Ok(())
    }

    /// Counts a value whose longest integer has this size.
    pub fn charge_value(&self, bits: u32) -> Result<()> {
        if bits > MAX_NUMBER_BITS {
            refuse!(LimitExceeded, "a number is past the limit of {MAX_NUMBER_BITS} bits");
        }
        self.charge(bits.max(LEAST_BITS).into())
    }

    /// Reading a name or a sign takes about as long as making a small value.
    pub fn charge_nodes(&self, count: usize) -> Result<()> {
        self.charge(count as u64 * u64::from(LEAST_BITS))
    }

    /// A test of primality is the slowest thing that a formula can ask for.
    pub fn charge_prime_test(&self, p: &Integer) -> Result<()> {
        let per_bit = MAX_EXPRESSION_BITS / LARGEST_PRIME_TESTS / u64::from(MAX_PRIME_BITS);
        self.charge(u64::from(p.significant_bits().min(MAX_PRIME_BITS)) * per_bit)
    }

    /// Counts work that was done beside this, from a copy of it.
    pub fn join(&self, other: &Self) {
        self.0.update(|work| work.max(other.0.get()));
    }
}
