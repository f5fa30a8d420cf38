//! Eight elements of F_p side by side, as limbs in vector registers.
//!
//! | Level | Is |
//! |---|---|
//! | Instruction sets | The operations of a [`Vector`], in `avx2`, in `ifma`, and for tests in a plain `model` of each |
//! | Lanes of F_p | [`limbs`] and their products, and Montgomery's reduction by a [`Modulus`] |
//! | Users | [Quads](super::quad), [packs](super::pack) and [extensions](super::extension) |
//!
//! Code on vectors is `#[inline(always)]` and runs inside [`Vector::run`], so that it is compiled with the features.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
pub mod limbs;
#[cfg(test)]
pub mod model;
mod modulus;

use std::ops::RangeInclusive;

use super::kernels::Kernels;
pub use modulus::Modulus;

pub const LANES: usize = 8;

/// What one lane holds.
pub trait Word: Copy + Into<u64> + Send + Sync + 'static {
    const BITS: u32;
    /// The low bits of n.
    fn of(n: u64) -> Self;

    /// The words of 64 bits as words of this size, the least first.
    #[inline(always)]
    fn parts(words: &[u64]) -> &[Self] {
        const { assert!(cfg!(target_endian = "little")) };
        // SAFETY: the two implementations are plain integers that need no more alignment than u64.
        unsafe { words.align_to().1 }
    }

    #[inline(always)]
    fn parts_mut(words: &mut [u64]) -> &mut [Self] {
        // SAFETY: as for `parts`.
        unsafe { words.align_to_mut().1 }
    }
}

impl Word for u32 {
    const BITS: u32 = 32;

    #[inline(always)]
    fn of(n: u64) -> Self {
        n as u32
    }
}

impl Word for u64 {
    const BITS: u32 = 64;

    #[inline(always)]
    fn of(n: u64) -> Self {
        n
    }
}

/// Eight words, whose sums and differences have a sign and must not overflow.
///
/// # Safety
/// The type has the layout of eight words. It is named only by [`with_vectors`], once its instructions are known to run.
pub unsafe trait Vector: Copy + Send + Sync + 'static {
    type Word: Word;
    /// Eight numbers from 0 to below 2^[`FACTOR_BITS`](Self::FACTOR_BITS), as the multiplier takes them.
    type Factor: Copy + Send + Sync;
    /// Eight sums of products.
    type Sum: Copy + Send + Sync;

    const FACTOR_BITS: u32;
    /// The sizes that a limb may have. Four limbs add up to a word, with its sign.
    const LIMB_BITS: RangeInclusive<u32>;
    /// A [`Self::Sum`] has room for 2 to this power, times the product of two limbs of 1.
    const SUM_BITS: u32;

    /// Calls an `#[inline(always)]` closure. Any other place may call the operations below too, only slowly.
    fn run<T>(work: impl FnOnce() -> T) -> T;

    fn splat(word: u64) -> Self;
    fn of_small(lanes: [i8; LANES]) -> Self;
    fn add(self, y: Self) -> Self;
    fn sub(self, y: Self) -> Self;
    fn and(self, y: Self) -> Self;
    fn or(self, y: Self) -> Self;
    /// Each lane times the 1, 0 or −1 in that of `signs`.
    fn signed(self, signs: Self) -> Self;
    /// Lane k of the result is lane `from[k]`.
    fn permute(self, from: Self) -> Self;
    /// The floor of each lane over 2^bits.
    fn shift_right(self, bits: u32) -> Self;
    /// The low word of the double word (high, self) over 2^bits, for fewer bits than a word has.
    fn funnel(self, high: Self, bits: u32) -> Self;
    /// The low and the high word of each lane times 2^bits, for fewer bits than a word has.
    fn shift_left(self, bits: u32) -> [Self; 2];
    /// self + x·y, where x·y is no larger than a factor.
    fn add_product(self, x: Self, y: Self) -> Self;

    fn factor(self) -> Self::Factor;
    fn splat_factor(word: Self::Word) -> Self::Factor;
    /// This vector moved up by 0 to 7 lanes, with the last lanes of `below` coming in.
    fn windows(self, below: Self) -> [Self::Factor; LANES];
    /// Each lane times 2 to the power in `exponents`, or zero if that is 64.
    fn times_powers(x: Self::Factor, exponents: Self::Factor) -> Self::Factor;

    fn empty_sum() -> Self::Sum;
    fn add_sums(x: Self::Sum, y: Self::Sum) -> Self::Sum;
    fn mul_add(sum: Self::Sum, x: Self::Factor, y: Self::Factor) -> Self::Sum;
    /// The same, where each of the three has equal lanes 2k and 2k + 1.
    fn mul_add_twins(sum: Self::Sum, x: Self::Factor, y: Self::Factor) -> Self::Sum;
    /// The sum times y, modulo 2^bits. Here and in the next, the bits are those of a limb.
    fn low_product(sum: Self::Sum, y: Self::Factor, bits: u32) -> Self::Factor;
    /// The remainder and the quotient by 2^bits.
    fn split(sum: Self::Sum, bits: u32) -> (Self::Factor, Self::Sum);
    /// (sum + k·m) over 2^[`FACTOR_BITS`](Self::FACTOR_BITS), for the least k that makes that whole. It must fit a word.
    fn reduce_by_radix(sum: Self::Sum, m: Self::Factor, minus_inverse: Self::Factor) -> Self;
    fn narrow(x: Self::Factor) -> Self;

    #[inline(always)]
    fn zero() -> Self {
        Self::splat(0)
    }

    /// The same vector, of which the compiler cannot see that it is a sum. It would add a carry before the other terms,
    /// and each limb would then wait for all of them.
    #[inline(always)]
    fn finished(self) -> Self {
        self
    }

    /// The first eight words.
    #[inline(always)]
    fn load(words: &[Self::Word]) -> Self {
        // SAFETY: the slice has just been cut to the eight words that make a vector.
        unsafe { words[..LANES].as_ptr().cast::<Self>().read_unaligned() }
    }

    /// Eight words that lie so far apart, from the first on.
    #[inline(always)]
    fn gather(words: &[Self::Word], stride: usize) -> Self {
        assert!(stride < words.len() && stride * (LANES - 1) < words.len());
        let mut lanes = [words[0]; LANES];
        for (k, lane) in lanes.iter_mut().enumerate() {
            // SAFETY: the last lane has just been checked.
            *lane = unsafe { *words.get_unchecked(k.wrapping_mul(stride)) };
        }
        Self::load(&lanes)
    }

    /// The inverse of [`Self::gather`].
    #[inline(always)]
    fn scatter(self, words: &mut [Self::Word], stride: usize) {
        assert!(stride < words.len() && stride * (LANES - 1) < words.len());
        for (k, &lane) in Self::words(&[self]).iter().enumerate() {
            // SAFETY: the last lane has just been checked.
            unsafe { *words.get_unchecked_mut(k.wrapping_mul(stride)) = lane };
        }
    }

    #[inline(always)]
    fn words(vectors: &[Self]) -> &[Self::Word] {
        // SAFETY: a vector is eight words.
        unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), LANES * vectors.len()) }
    }

    #[inline(always)]
    fn words_mut(vectors: &mut [Self]) -> &mut [Self::Word] {
        // SAFETY: a vector is eight words, and any eight words are a vector.
        unsafe {
            std::slice::from_raw_parts_mut(vectors.as_mut_ptr().cast(), LANES * vectors.len())
        }
    }

    /// The vectors in memory that starts at a multiple of their size.
    #[inline(always)]
    fn view(memory: &[u64]) -> &[Self] {
        // SAFETY: any words make a vector.
        unsafe { memory.align_to().1 }
    }

    #[inline(always)]
    fn view_mut(memory: &mut [u64]) -> &mut [Self] {
        // SAFETY: any words make a vector, and any vector makes words.
        unsafe { memory.align_to_mut().1 }
    }
}

/// Work that is generic in the instruction set.
pub trait VectorTask {
    type Output;
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    fn run<V: Vector>(self) -> Self::Output;
}

/// Runs a task on the vectors of these kernels. It comes back if they have none.
pub fn with_vectors<T: VectorTask>(kernels: Kernels, task: T) -> Result<T::Output, T> {
    match kernels {
        #[cfg(target_arch = "x86_64")]
        Kernels::Avx2 if kernels.is_available() => Ok(task.run::<avx2::Avx2>()),
        #[cfg(target_arch = "x86_64")]
        Kernels::Ifma if kernels.is_available() => Ok(task.run::<ifma::Ifma>()),
        #[cfg(test)]
        Kernels::Avx2Model => Ok(task.run::<model::Model<u32>>()),
        #[cfg(test)]
        Kernels::IfmaModel => Ok(task.run::<model::Model<u64>>()),
        _ => Err(task),
    }
}

/// Eight bytes at the low end of a register.
#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "sse2")]
fn bytes(lanes: [i8; LANES]) -> std::arch::x86_64::__m128i {
    // SAFETY: any eight bytes are a word.
    std::arch::x86_64::_mm_cvtsi64_si128(unsafe { std::mem::transmute::<[i8; LANES], i64>(lanes) })
}

/// Defines methods whose bodies call intrinsics.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsics {
    ($(fn $name:ident$([$generic:ident])?($($arguments:tt)*) -> $result:ty $body:block)+) => {$(
        #[inline(always)]
        fn $name$(<$generic>)?($($arguments)*) -> $result {
            // SAFETY: `with_vectors` names the type only after it has detected the features.
            unsafe { $body }
        }
    )+};
}
#[cfg(target_arch = "x86_64")]
use intrinsics;
