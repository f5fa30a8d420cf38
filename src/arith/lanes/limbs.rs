//! Eight natural numbers as vectors of limbs, the least first.
//!
//! Numbers are *carried* if each limb is from 0 to below 2^bits. Sums and differences are taken limb by limb, with
//! signs, and are carried afterward. A product is a row of *columns*, each a sum of products of limbs.

use super::{LANES, Vector, Word};

/// The limbs of x that stay in registers while those of y go by. With their sums, three fill the sixteen of AVX2.
const BLOCK: usize = 3;
/// Twins take half the registers, and IFMA has twice as many.
const WIDE_BLOCK: usize = 2 * BLOCK;

/// Limb `index` of one number.
pub fn limb(words: &[u64], index: usize, bits: u32) -> u64 {
    let first = index * bits as usize;
    let [low, high] = [0, 1].map(|n| u128::from(words.get(first / 64 + n).copied().unwrap_or(0)));
    ((high << 64 | low) >> (first % 64)) as u64 & ((1 << bits) - 1)
}

/// Puts one number into a lane.
pub fn set_lane<V: Vector>(limbs: &mut [V], lane: usize, words: &[u64], bits: u32) {
    for (index, vector) in V::words_mut(limbs).chunks_exact_mut(LANES).enumerate() {
        vector[lane] = V::Word::of(limb(words, index, bits));
    }
}

/// The carried number in a lane, as far as `words` holds it.
pub fn get_lane<V: Vector>(limbs: &[V], lane: usize, words: &mut [u64], bits: u32) {
    let mut limbs = V::words(limbs).chunks_exact(LANES).map(|vector| vector[lane].into());
    let mut pending = 0u128;
    let mut count = 0;
    for word in words {
        while count < 64 {
            pending |= u128::from(limbs.next().unwrap_or(0)) << count;
            count += bits;
        }
        *word = pending as u64;
        pending >>= 64;
        count -= 64;
    }
}

/// Passes carries on from one limb to the next.
pub struct Carrier<V> {
    bits: u32,
    mask: V,
    /// After the last limb, it is −1 where the number is negative.
    pub carry: V,
}

impl<V: Vector> Carrier<V> {
    #[inline(always)]
    pub fn new(bits: u32) -> Self {
        Self { bits, mask: V::splat((1 << bits) - 1), carry: V::zero() }
    }

    #[inline(always)]
    pub fn next(&mut self, limb: V) -> V {
        let sum = limb.finished().add(self.carry);
        self.carry = sum.shift_right(self.bits);
        sum.and(self.mask)
    }
}

/// Takes the bound off those carried numbers that reach it.
#[inline(always)]
pub fn bring_below<V: Vector>(x: &mut [V], bound: &[V], bits: u32) {
    let mut trial = Carrier::new(bits);
    for (x, bound) in x.iter().zip(bound) {
        trial.next(x.sub(*bound));
    }
    let mut carrier = Carrier::new(bits);
    for (x, bound) in x.iter_mut().zip(bound) {
        *x = carrier.next(x.sub(bound.sub(bound.and(trial.carry))));
    }
}

/// What a product does with the columns. In `TWINS`, both factors have equal lanes 2k and 2k + 1.
pub const ADD: u8 = 0;
pub const WRITE: u8 = 1;
pub const WRITE_TWINS: u8 = 2;

/// Takes x·y to the columns, which are as many as both have limbs.
#[inline(always)]
pub fn product<V: Vector, const MODE: u8>(columns: &mut [V::Sum], x: &[V], y: &[V]) {
    let mut is_first = MODE != ADD;
    let (columns, x) = match const { MODE == WRITE_TWINS || V::Word::BITS == 64 } {
        true => whole_blocks::<V, WIDE_BLOCK, MODE>(columns, x, y, &mut is_first),
        false => (columns, x),
    };
    let (columns, rest) = whole_blocks::<V, BLOCK, MODE>(columns, x, y, &mut is_first);
    if is_first {
        columns.fill(V::empty_sum());
    }
    match *rest {
        [first] => block_product::<V, 1, MODE, false>(columns, &[first], y),
        [first, second] => block_product::<V, 2, MODE, false>(columns, &[first, second], y),
        _ => {}
    }
}

/// Takes as many blocks of x as it has. It returns the rest of x, and the columns from there on.
#[inline(always)]
fn whole_blocks<'a, V: Vector, const N: usize, const MODE: u8>(
    mut columns: &'a mut [V::Sum],
    mut x: &'a [V],
    y: &[V],
    is_first: &mut bool,
) -> (&'a mut [V::Sum], &'a [V]) {
    while let Some((block, rest)) = x.split_first_chunk() {
        match std::mem::take(is_first) {
            true => block_product::<V, N, MODE, true>(columns, block, y),
            false => block_product::<V, N, MODE, false>(columns, block, y),
        }
        (columns, x) = (&mut columns[N..], rest);
    }
    (columns, x)
}

/// Each limb of y finishes one column, and leaves sums for the next ones pending.
#[inline(always)]
fn block_product<V: Vector, const N: usize, const MODE: u8, const IS_FIRST: bool>(
    columns: &mut [V::Sum],
    x: &[V; N],
    y: &[V],
) {
    let mut factors = [x[0].factor(); N];
    for (factor, limb) in factors.iter_mut().zip(x) {
        *factor = limb.factor();
    }
    let (finished, last) = columns[..y.len() + N].split_at_mut(y.len());
    let mut pending = [V::empty_sum(); N];
    for (column, limb) in finished.iter_mut().zip(y) {
        let limb = limb.factor();
        let mut sums = pending;
        if !IS_FIRST {
            sums[0] = V::add_sums(*column, sums[0]);
        }
        for (sum, &factor) in sums.iter_mut().zip(&factors) {
            *sum = if MODE == WRITE_TWINS {
                V::mul_add_twins(*sum, factor, limb)
            } else {
                V::mul_add(*sum, factor, limb)
            };
        }
        *column = sums[0];
        for (pending, sum) in pending.iter_mut().zip(&sums[1..]) {
            *pending = *sum;
        }
    }
    for (column, &sum) in last.iter_mut().zip(&pending) {
        *column = if MODE == ADD { V::add_sums(*column, sum) } else { sum };
    }
}

/// Evaluates `$body` for each index below a constant. The compiler would not unroll a loop with so long a body.
macro_rules! unrolled {
    ($index:ident < $count:expr => $body:block) => {
        const { assert!($count <= 10) };
        unrolled!($index, $count, $body, 0 1 2 3 4 5 6 7 8 9);
    };
    ($index:ident, $count:expr, $body:block, $($value:literal)+) => {$(
        if const { $value < $count } {
            let $index: usize = $value;
            $body
        }
    )+};
}
pub(super) use unrolled;

/// Adds x·y to the columns, for factors of N limbs. It has no loop, so the columns can stay in registers.
#[inline(always)]
pub fn add_unrolled_product<V: Vector, const N: usize>(columns: &mut [V::Sum], x: &[V], y: &[V]) {
    unrolled!(m < N => {
        for n in 0..N {
            columns[m + n] = V::mul_add(columns[m + n], x[m].factor(), y[n].factor());
        }
    });
}
