//! LLL reduction of a Gram matrix of rank 4, in integers (de Weger; Cohen, *A Course in Computational
//! Algebraic Number Theory*, 2.6.3).
//!
//! Long entries are first shortened in the manner of Lehmer's gcd: their leading bits decide the next few hundred
//! steps, which are then applied to the whole entries at once.

use rug::Integer;

use super::Row;

/// Entries of up to this many bits take plain steps throughout.
const SHORT_BITS: u32 = 4096;
/// So many leading bits are kept of longer ones.
const LEADING_BITS: u32 = 512;
/// Truncation moves each entry by less than 1, so adding this to the diagonal keeps the matrix definite.
const PADDING: u32 = 4;
/// A vector that is far shorter than the others does not show in the leading bits, and takes this many plain steps.
const PLAIN_STEPS: usize = 16;

fn identity() -> [Row; 4] {
    std::array::from_fn(|m| std::array::from_fn(|n| u8::from(m == n).into()))
}

fn product(x: &[Row; 4], y: &[Row; 4]) -> [Row; 4] {
    let entry = |row: &Row, n: usize| Integer::dot(row.iter().zip(y.iter().map(|y| &y[n]))).into();
    x.each_ref().map(|row| std::array::from_fn(|n| entry(row, n)))
}

/// U·G·Uᵀ, for a symmetric G.
fn transformed(gram: &[Row; 4], change: &[Row; 4]) -> [Row; 4] {
    let half = product(change, gram);
    half.each_ref().map(|x| change.each_ref().map(|y| Integer::dot(x.iter().zip(y)).into()))
}

/// The size of the longest entry.
fn bits(gram: &[Row; 4]) -> u32 {
    (0..4).map(|n| gram[n][n].significant_bits()).max().unwrap_or(0)
}

fn leading(gram: &[Row; 4]) -> [Row; 4] {
    let shift = bits(gram) - LEADING_BITS;
    let entry =
        |m: usize, n: usize| Integer::from(&gram[m][n] >> shift) + PADDING * u32::from(m == n);
    std::array::from_fn(|m| std::array::from_fn(|n| entry(m, n)))
}

/// A change of basis whose rows are the reduced vectors, with Lovász's constant 99/100.
pub fn lll(gram: &[Row; 4]) -> [Row; 4] {
    if bits(gram) <= SHORT_BITS {
        return reduction(gram, usize::MAX);
    }
    let mut basis = identity();
    let mut gram = gram.clone();
    let mut is_stalled = false;
    // A round gains many bits, so only a form that is as good as reduced uses these up.
    for _ in 0..bits(&gram) / (LEADING_BITS / 32) {
        let before = bits(&gram);
        let change = match is_stalled {
            _ if before <= LEADING_BITS => break,
            true => reduction(&gram, PLAIN_STEPS),
            false => reduction(&leading(&gram), usize::MAX),
        };
        if is_stalled && change == identity() {
            break;
        }
        gram = transformed(&gram, &change);
        basis = product(&change, &basis);
        is_stalled = !is_stalled && bits(&gram) + LEADING_BITS / 16 > before;
    }
    product(&reduction(&gram, usize::MAX), &basis)
}

/// The change of basis after at most so many steps.
fn reduction(gram: &[Row; 4], steps: usize) -> [Row; 4] {
    // minors[n] is the determinant of the first n vectors, and lambda[k][n] is minors[n + 1]·μₖₙ.
    let (mut minors, mut lambda) = (vec![Integer::from(1)], gram.clone());
    for k in 0..4 {
        for n in 0..=k {
            for m in 0..n {
                let entry =
                    Integer::from(&minors[m + 1] * &lambda[k][n]) - &lambda[k][m] * &lambda[n][m];
                lambda[k][n] = entry.div_exact(&minors[m]);
            }
        }
        minors.push(lambda[k][k].clone());
    }
    let mut basis = identity();
    let mut k = 1;
    for _ in 0..steps {
        if k == 4 {
            break;
        }
        for n in (0..k).rev() {
            let (quotient, remainder) = lambda[k][n].clone().div_rem_round(minors[n + 1].clone());
            if !quotient.is_zero() {
                lambda[k][n] = remainder;
                for (rows, count) in [(&mut lambda, n), (&mut basis, 4)] {
                    let (earlier, later) = rows.split_at_mut(k);
                    later[0]
                        .iter_mut()
                        .zip(&earlier[n])
                        .take(count)
                        .for_each(|(x, y)| *x -= &quotient * y);
                }
            }
        }
        let pivot = lambda[k][k - 1].clone();
        let swapped = (Integer::from(&minors[k - 1] * &minors[k + 1]) + &pivot * &pivot)
            .div_exact(&minors[k]);
        if swapped.clone() * 100 >= minors[k].clone() * 99 {
            k += 1;
            continue;
        }
        basis.swap(k - 1, k);
        let (earlier, later) = lambda.split_at_mut(k);
        earlier[k - 1][..k - 1].swap_with_slice(&mut later[0][..k - 1]);
        for row in &mut later[1..] {
            let old = row[k].clone();
            row[k] =
                (Integer::from(&minors[k + 1] * &row[k - 1]) - &pivot * &old).div_exact(&minors[k]);
            row[k - 1] = (old * &swapped + &pivot * &row[k]).div_exact(&minors[k + 1]);
        }
        (minors[k], k) = (swapped, (k - 1).max(1));
    }
    basis
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    /// A diagonal form, under a change of basis whose partial quotients have these sizes in turn.
    fn skewed(diagonal: [u32; 4], sizes: &[u32]) -> [Row; 4] {
        let mut random = Random::fixed();
        let mut gram = identity();
        (0..4).for_each(|n| gram[n][n] <<= diagonal[n]);
        for (step, size) in sizes.iter().enumerate() {
            let mut change = identity();
            change[step % 4][(step + 3) % 4] = random.below(&(Integer::from(1) << size));
            gram = transformed(&gram, &change);
        }
        gram
    }

    #[test]
    fn long_entries_come_back_to_the_diagonal_form() {
        let uneven = [vec![3; 1000], vec![3000], vec![3; 1000]].concat();
        for diagonal in [[0, 2, 4, 6], [0, 600, 1200, 5000]] {
            for sizes in [&vec![3; 3000], &uneven] {
                let gram = skewed(diagonal, sizes);
                assert!(bits(&gram) > SHORT_BITS);
                assert_eq!(transformed(&gram, &lll(&gram)), skewed(diagonal, &[]));
            }
        }
    }
}
