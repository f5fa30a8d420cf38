//! The chains of carries that all arithmetic on words is made of: in plain Rust, and in GMP.

use gmp_mpfr_sys::gmp;

use crate::arith::field::out_of_line;

/// Each chain is over n words, the least first.
///
/// # Safety
/// The processor has the implementation's instructions, and each pointer has the words that its method names. An
/// output may be the very same as an input only where that is said. Unless the implementation is [`Gmp`], n is what
/// the constants say.
pub trait Chains: Sized {
    /// out = x + y, which may be either. It returns the carry. n is W, or 2W + 1 if `WIDE`.
    unsafe fn add<const W: usize, const WIDE: bool>(
        out: *mut u64,
        x: *const u64,
        y: *const u64,
        n: usize,
    ) -> bool;
    /// The same for x − y.
    unsafe fn sub<const W: usize, const WIDE: bool>(
        out: *mut u64,
        x: *const u64,
        y: *const u64,
        n: usize,
    ) -> bool;
    /// t += m·y + carry, for n = W − `SKIPPED`. It returns the word that carries out.
    unsafe fn add_multiple<const W: usize, const SKIPPED: usize>(
        t: *mut u64,
        m: u64,
        y: *const u64,
        carry: u64,
        n: usize,
    ) -> u64;
    /// Writes the 2n words of x·y, for n = W.
    unsafe fn product<const W: usize>(t: *mut u64, x: *const u64, y: *const u64, n: usize);

    /// Adds the multiple of p that clears the lowest n + 1 of the 2n + 1 words of t, for n = W, and returns the carry.
    /// Without zeros, `c` is p. With them, it is the words of p + 1 above them.
    #[inline(always)]
    unsafe fn clear<const W: usize, const ZEROS: usize>(
        t: *mut u64,
        c: *const u64,
        minus_inverse: &u64,
        [n, zeros]: [usize; 2],
    ) -> bool {
        // SAFETY: the conditions are the same.
        unsafe { clear_by_rows::<Self, W, ZEROS>(t, c, minus_inverse, [n, zeros]) }
    }

    /// For n = W.
    #[inline(always)]
    unsafe fn copy<const W: usize>(out: *mut u64, x: *const u64, n: usize) {
        // SAFETY: both have n words.
        unsafe { out.copy_from_nonoverlapping(x, n) }
    }
}

/// [`Chains::clear`], one round after another.
#[inline(always)]
pub unsafe fn clear_by_rows<C: Chains, const W: usize, const ZEROS: usize>(
    t: *mut u64,
    c: *const u64,
    minus_inverse: &u64,
    [n, zeros]: [usize; 2],
) -> bool {
    let mut overflow = false;
    // SAFETY: no round reaches past word 2n of t, or past the n − zeros words of c.
    unsafe {
        if n > 2 && zeros == n - 1 {
            // All rounds are one row by c. Its last two multiples are the first two words that it gives.
            let carry = C::add_multiple::<W, 1>(t.add(zeros), *c, t, 0, zeros);
            let carry = C::add_multiple::<2, 0>(t.add(2 * zeros), *c, t.add(zeros), carry, 2);
            (*t.add(2 * n), overflow) = (*t.add(2 * n)).overflowing_add(carry);
            return overflow;
        }
        for round in 0..n + 1 {
            let t = t.add(round);
            let multiple = if zeros == 0 { (*t).wrapping_mul(*minus_inverse) } else { *t };
            let carry = C::add_multiple::<W, ZEROS>(t.add(zeros), multiple, c, 0, n - zeros);
            (*t.add(n), overflow) = add_carrying(*t.add(n), carry, overflow);
        }
    }
    overflow
}

/// Defines the methods, whose conditions are those of the trait.
macro_rules! chains {
    ($(fn $name:ident[$($constants:tt)+]($($arguments:tt)+) $(-> $result:ty)? $body:block)+) => {$(
        #[inline(always)]
        unsafe fn $name<$($constants)+>($($arguments)+) $(-> $result)? {
            // SAFETY: the body touches only the words that the caller vouches for.
            unsafe { $body }
        }
    )+};
}

#[cfg(target_arch = "x86_64")]
pub(super) use chains;

pub struct Portable;

#[inline(always)]
fn add_carrying(x: u64, y: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = x.overflowing_add(y);
    let (sum, second) = sum.overflowing_add(carry.into());
    (sum, first | second)
}

impl Chains for Portable {
    chains! {
        fn add[const W: usize, const WIDE: bool](out: *mut u64, x: *const u64, y: *const u64, n: usize) -> bool {
            let mut carry = false;
            for k in 0..n {
                (*out.add(k), carry) = add_carrying(*x.add(k), *y.add(k), carry);
            }
            carry
        }

        fn sub[const W: usize, const WIDE: bool](out: *mut u64, x: *const u64, y: *const u64, n: usize) -> bool {
            let mut borrow = false;
            for k in 0..n {
                let (difference, first) = (*x.add(k)).overflowing_sub(*y.add(k));
                let (difference, second) = difference.overflowing_sub(borrow.into());
                (*out.add(k), borrow) = (difference, first | second);
            }
            borrow
        }

        fn add_multiple[const W: usize, const SKIPPED: usize](
            t: *mut u64, m: u64, y: *const u64, mut carry: u64, n: usize
        ) -> u64 {
            for k in 0..n {
                let product = u128::from(m).wrapping_mul((*y.add(k)).into());
                let sum = product.wrapping_add((*t.add(k)).into()).wrapping_add(carry.into());
                (*t.add(k), carry) = (sum as u64, (sum >> 64) as u64);
            }
            carry
        }

        fn product[const W: usize](t: *mut u64, x: *const u64, y: *const u64, _: usize) {
            compiled_once::<W, _>(#[inline(always)] move || {
                t.write_bytes(0, W);
                for k in 0..W {
                    *t.add(k + W) = Self::add_multiple::<W, 0>(t.add(k), *x.add(k), y, 0, W);
                }
            })
        }

        fn clear[const W: usize, const ZEROS: usize](t: *mut u64, c: *const u64, minus_inverse: &u64, _: [usize; 2]) -> bool {
            compiled_once::<W, _>(#[inline(always)] move || clear_by_rows::<Self, W, ZEROS>(t, c, minus_inverse, [W, ZEROS]))
        }
    }
}

/// Up to this many words, every processor takes the portable chains.
const SHORT_WORDS: usize = 4;

/// On x86-64 nearly every processor takes the assembly for longer numbers. So there a portable chain is a call, which
/// spares the build a copy of it in each loop.
#[inline(always)]
fn compiled_once<const W: usize, T>(work: impl FnOnce() -> T) -> T {
    if const { cfg!(target_arch = "x86_64") && W > SHORT_WORDS } {
        out_of_line(work)
    } else {
        work()
    }
}

/// For long numbers, where its subquadratic products win.
pub struct Gmp;

impl Chains for Gmp {
    chains! {
        fn add[const W: usize, const WIDE: bool](out: *mut u64, x: *const u64, y: *const u64, n: usize) -> bool {
            gmp::mpn_add_n(out, x, y, n as _) != 0
        }

        fn sub[const W: usize, const WIDE: bool](out: *mut u64, x: *const u64, y: *const u64, n: usize) -> bool {
            gmp::mpn_sub_n(out, x, y, n as _) != 0
        }

        fn add_multiple[const W: usize, const SKIPPED: usize](
            t: *mut u64, m: u64, y: *const u64, carry: u64, n: usize
        ) -> u64 {
            gmp::mpn_addmul_1(t, y, n as _, m) + gmp::mpn_add_1(t, t, n as _, carry)
        }

        fn product[const W: usize](t: *mut u64, x: *const u64, y: *const u64, n: usize) {
            gmp::mpn_mul_n(t, x, y, n as _)
        }
    }
}
