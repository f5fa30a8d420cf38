//! Products of polynomials modulo one [`Modulus`], with eight successive coefficients in a vector.

use std::arch::x86_64::*;
use std::array::from_fn;

use super::modulus::{Modulus, Sum, Vector, load, words, zero};
use crate::arith::simd::ifma::LANES;

/// Karatsuba's method takes over above this many vectors, and for a square above twice as many.
const KARATSUBA_VECTORS: usize = 8;

/// The shifts that multiply the lanes before, on and past the diagonal by 0, 1 and 2.
const DIAGONAL: [u64; 14] = [64, 64, 64, 64, 64, 64, 0, 1, 1, 1, 1, 1, 1, 1];

/// The vectors of room that factors of so many vectors need.
pub fn room(vectors: usize) -> usize {
    5 * vectors + 4 * LANES
}

/// out = a·b/2⁵², for short factors. Passing one slice twice makes it a cheaper square.
///
/// `columns` are as many zeros as `out` is long, before and after.
#[target_feature(enable = "avx512f,avx512ifma")]
pub fn multiply(
    modulus: Modulus,
    [a, b]: [&[Vector]; 2],
    out: &mut [Vector],
    room: &mut [Vector],
    columns: &mut [Sum],
) {
    let factors = if std::ptr::eq(a, b) { 1 } else { 2 };
    if factors * a.len() <= 2 * KARATSUBA_VECTORS {
        return schoolbook(modulus, [a, b], out, columns);
    }
    let half = a.len().div_ceil(2);
    let (sums, room) = room.split_at_mut(2 * half);
    let (middle, room) = room.split_at_mut(2 * half);
    for (sum, factor) in sums.chunks_exact_mut(half).zip([a, b]).take(factors) {
        sum[half - 1] = factor[half - 1];
        for ((sum, &x), &y) in sum.iter_mut().zip(factor).zip(&factor[half..]) {
            *sum = modulus.shorten(_mm512_add_epi64(x, y));
        }
    }
    let (low, high) = out.split_at_mut(2 * half);
    multiply(modulus, [&a[..half], &b[..half]], low, room, columns);
    multiply(modulus, [&a[half..], &b[half..]], high, room, columns);
    multiply(
        modulus,
        [&sums[..half], &sums[(factors - 1) * half..][..half]],
        middle,
        room,
        columns,
    );
    for part in [&*low, &*high] {
        for (x, &y) in middle.iter_mut().zip(part) {
            *x = modulus.sub(*x, y);
        }
    }
    for (x, &y) in out[half..].iter_mut().zip(&*middle) {
        *x = modulus.shorten(_mm512_add_epi64(*x, y));
    }
}

/// Vector u + j of the product takes coefficient 8u + t of a, times the *window* of b that starts at 8j − t.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn schoolbook(modulus: Modulus, [a, b]: [&[Vector]; 2], out: &mut [Vector], sums: &mut [Sum]) {
    let (is_square, a, mut below) = (std::ptr::eq(a, b), words(a).as_chunks::<LANES>().0, zero());
    for (j, here) in b.iter().copied().chain([zero()]).enumerate() {
        let windows = windows(std::mem::replace(&mut below, here), here);
        if !is_square {
            for (sum, xs) in sums[j..].iter_mut().zip(a) {
                *sum = sum.plus(Sum::of(xs, &windows));
            }
            continue;
        }
        // A square takes each pair of coefficients below the diagonal twice. Only two half blocks meet the diagonal.
        let doubled = windows.map(|window| _mm512_add_epi64(window, window));
        let on_diagonal =
            |t: usize| _mm512_sllv_epi64(windows[t], load(&DIAGONAL[6 - 2 * (t % 4)..]));
        if let Some((last, earlier)) = a[..j].split_last() {
            for (sum, xs) in sums[j..].iter_mut().zip(earlier) {
                *sum = sum.plus(Sum::of(xs, &doubled));
            }
            let windows: [_; LANES] = from_fn(|t| if t < 4 { doubled[t] } else { on_diagonal(t) });
            sums[2 * j - 1] = sums[2 * j - 1].plus(Sum::of(last, &windows));
        }
        if let Some(xs) = a.get(j) {
            sums[2 * j] = sums[2 * j].plus(Sum::of(xs, &[0, 1, 2, 3].map(on_diagonal)));
        }
    }
    for (out, sum) in out.iter_mut().zip(sums) {
        *out = modulus.reduce(std::mem::replace(sum, Sum::zero()));
    }
}

/// `here`, moved up by 0 to 7 lanes, with those of `below` coming in.
#[inline]
#[target_feature(enable = "avx512f")]
fn windows(below: Vector, here: Vector) -> [Vector; LANES] {
    macro_rules! shifted {
        ($($lanes:literal)+) => { [here, $(_mm512_alignr_epi64::<$lanes>(here, below)),+] };
    }
    shifted!(7 6 5 4 3 2 1)
}
