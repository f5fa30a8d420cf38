//! Products of polynomials modulo one [`Ready`] modulus, with eight successive coefficients in a vector.

use super::modulus::{Ready, max_terms};
use crate::arith::lanes::{LANES, Vector};

/// Karatsuba's method takes over above this many vectors.
const SCHOOLBOOK_VECTORS: usize = 12;

/// For each window of half a block, the exponents that multiply its lanes before, on and past the diagonal by 0, 1 and 2.
const DIAGONAL: [[i8; LANES]; LANES / 2] = [
    [0, 1, 1, 1, 1, 1, 1, 1],
    [64, 64, 0, 1, 1, 1, 1, 1],
    [64, 64, 64, 64, 0, 1, 1, 1],
    [64, 64, 64, 64, 64, 64, 0, 1],
];

/// The vectors of room that factors of so many vectors need.
pub fn room(vectors: usize) -> usize {
    5 * vectors + 4 * LANES
}

/// out = a·b over the radix, for short factors. Passing one slice twice makes it a cheaper square.
///
/// `columns` are as many empty sums as `out` is long, before and after.
#[inline(always)]
pub fn multiply<V: Vector>(
    modulus: Ready<V>,
    [a, b]: [&[V]; 2],
    out: &mut [V],
    room: &mut [V],
    columns: &mut [V::Sum],
) {
    const { assert!(LANES * SCHOOLBOOK_VECTORS <= max_terms::<V>()) };
    if a.len() > SCHOOLBOOK_VECTORS {
        return karatsuba(modulus, [a, b], out, room, columns);
    } else if std::ptr::eq(a, b) {
        square(a, columns);
    } else {
        product(a, b, columns);
    }
    for (out, column) in out.iter_mut().zip(columns) {
        *out = modulus.reduce(std::mem::replace(column, V::empty_sum()));
    }
}

#[inline(never)]
fn karatsuba<V: Vector>(
    modulus: Ready<V>,
    [a, b]: [&[V]; 2],
    out: &mut [V],
    room: &mut [V],
    columns: &mut [V::Sum],
) {
    V::run(
        #[inline(always)]
        || {
            let factors = if std::ptr::eq(a, b) { 1 } else { 2 };
            let half = a.len().div_ceil(2);
            let (sums, room) = room.split_at_mut(2 * half);
            let (middle, room) = room.split_at_mut(2 * half);
            for (sum, factor) in sums.chunks_exact_mut(half).zip([a, b]).take(factors) {
                sum[half - 1] = factor[half - 1];
                for ((sum, &x), &y) in sum.iter_mut().zip(factor).zip(&factor[half..]) {
                    *sum = modulus.shorten(x.add(y));
                }
            }
            let (low, high) = out.split_at_mut(2 * half);
            for (pair, out) in [
                ([&a[..half], &b[..half]], &mut *low),
                ([&a[half..], &b[half..]], &mut *high),
                ([&sums[..half], &sums[(factors - 1) * half..][..half]], &mut *middle),
            ] {
                multiply(modulus, pair, out, room, columns);
            }
            for part in [&*low, &*high] {
                for (x, &y) in middle.iter_mut().zip(part) {
                    *x = modulus.sub(*x, y);
                }
            }
            for (x, &y) in out[half..].iter_mut().zip(&*middle) {
                *x = modulus.shorten(x.add(y));
            }
        },
    );
}

/// The sum plus Σ xₜ·windowₜ.
#[inline(always)]
fn add_terms<V: Vector>(mut sum: V::Sum, xs: &[V::Word], windows: &[V::Factor]) -> V::Sum {
    for (&x, &window) in xs.iter().zip(windows) {
        sum = V::mul_add(sum, V::splat_factor(x), window);
    }
    sum
}

/// Column u + j takes coefficient 8u + t of a, times the *window* of b that starts at 8j − t.
#[inline(always)]
fn product<V: Vector>(a: &[V], b: &[V], columns: &mut [V::Sum]) {
    let a = V::words(a).as_chunks::<LANES>().0;
    let mut below = V::zero();
    for j in 0..=b.len() {
        let here = b.get(j).copied().unwrap_or(V::zero());
        let windows = here.windows(std::mem::replace(&mut below, here));
        for (column, xs) in columns[j..].iter_mut().zip(a) {
            *column = add_terms::<V>(*column, xs, &windows);
        }
    }
}

/// A square takes each pair of coefficients below the diagonal twice. Only two half blocks meet the diagonal.
#[inline(always)]
fn square<V: Vector>(b: &[V], columns: &mut [V::Sum]) {
    let a = V::words(b).as_chunks::<LANES>().0;
    let mut below = V::zero();
    for j in 0..=b.len() {
        let here = b.get(j).copied().unwrap_or(V::zero());
        let doubled = here.add(here).windows(below.add(below));
        if let Some((last, earlier)) = a[..j].split_last() {
            for (column, xs) in columns[j..].iter_mut().zip(earlier) {
                *column = add_terms::<V>(*column, xs, &doubled);
            }
            columns[2 * j - 1] = add_terms::<V>(columns[2 * j - 1], &last[..LANES / 2], &doubled);
        }
        let windows = here.windows(std::mem::replace(&mut below, here));
        if let Some(last) = a[..j].last() {
            columns[2 * j - 1] =
                add_diagonal::<V>(columns[2 * j - 1], &last[LANES / 2..], &windows[LANES / 2..]);
        }
        if let Some(xs) = a.get(j) {
            columns[2 * j] = add_diagonal::<V>(columns[2 * j], xs, &windows);
        }
    }
}

/// [`add_terms`] for half a block.
#[inline(always)]
fn add_diagonal<V: Vector>(mut sum: V::Sum, xs: &[V::Word], windows: &[V::Factor]) -> V::Sum {
    // In a loop, the compiler would put the constants together anew each time.
    macro_rules! terms {
        ($($t:literal)+) => {$(
            let window = V::times_powers(windows[$t], V::of_small(DIAGONAL[$t]).factor());
            sum = V::mul_add(sum, V::splat_factor(xs[$t]), window);
        )+};
    }
    terms!(0 1 2 3);
    sum
}
