//! An order from a Gram matrix, in each of the scalings that the systems print.

use rug::{Integer, Rational};

use crate::arith::lattice::{Row, lll};
use crate::error::{Result, refuse};
use crate::quaternion::MaximalOrder;

/// A larger matrix would take LLL too long. The Gram matrix of a reduced basis is far smaller.
const MAX_ENTRY_BITS: u32 = 4096;

pub fn is_symmetric(rows: &[Vec<Rational>]) -> bool {
    let size = rows.len();
    rows.iter().all(|row| row.len() == size)
        && (0..size).all(|m| (0..m).all(|n| rows[m][n] == rows[n][m]))
}

/// From the Gross lattice's 3×3 matrix, or from the 4×4 matrix of the order's own norm form. A triangular
/// matrix lists a form's coefficients, as Sage prints them.
pub fn order(rows: &[Vec<Rational>], p: Option<&Integer>) -> Result<MaximalOrder> {
    let size = rows.len();
    if !matches!(size, 3 | 4) || rows.iter().any(|row| row.len() != size) {
        refuse!(
            InvalidGram,
            "a Gram matrix is 3 by 3 for the Gross lattice, or 4 by 4 for the order"
        );
    }
    let is_triangular = (0..size).all(|m| (0..m).all(|n| rows[m][n].is_zero()));
    let entry = |m: usize, n: usize| match is_triangular {
        true => Rational::from(&rows[m][n] + &rows[n][m]),
        false => rows[m][n].clone(),
    };
    // Both forms are primitive, so their scale can be told from their entries.
    let entries = || (0..size * size).map(|place| entry(place / size, place % size));
    let denominator = entries().fold(Integer::from(1), |lcm, x| lcm.lcm(x.denom()));
    let content = entries().fold(Integer::new(), |gcd, x| gcd.gcd(x.numer())).max(1.into());
    let primitive = |m, n| (entry(m, n) * &denominator / &content).into_numer_denom().0;
    match size {
        3 => MaximalOrder::from_gross_gram(&table(primitive), p),
        _ => MaximalOrder::from_gross_gram(&gross_gram(&table(primitive))?, p),
    }
}

fn table<const N: usize>(entry: impl Fn(usize, usize) -> Integer) -> [[Integer; N]; N] {
    std::array::from_fn(|m| std::array::from_fn(|n| entry(m, n)))
}

/// Whether every pivot of Gauss's elimination is positive.
fn is_positive_definite(gram: &[Row; 4]) -> bool {
    let mut rest = gram.clone().map(|row| row.map(Rational::from));
    (0..4).all(|k| {
        let pivot = rest[k].clone();
        for row in rest.iter_mut().skip(k + 1).filter(|_| pivot[k].is_positive()) {
            let factor = Rational::from(&row[k] / &pivot[k]);
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= y.clone() * &factor);
        }
        pivot[k].is_positive()
    })
}

/// From the matrix of T(x, y) = Tr(x·ȳ).
///
/// Multiplying by a unit is an isometry, so any vector u with T(u, u) = 2 may be taken for 1. Then
/// Tr x = T(x, u), and the vectors 2x − Tr x have the inner products 2·T(x, y) − Tr x·Tr y.
fn gross_gram(gram: &[Row; 4]) -> Result<[[Integer; 3]; 3]> {
    if gram.iter().flatten().any(|x| x.significant_bits() > MAX_ENTRY_BITS) {
        refuse!(
            LimitExceeded,
            "an entry of a 4 by 4 Gram matrix is past the limit of {MAX_ENTRY_BITS} bits"
        );
    } else if table(|m, n| gram[n][m].clone()) != *gram || !is_positive_definite(gram) {
        refuse!(InvalidGram, "the Gram matrix is not symmetric and positive definite");
    }
    let pairing = |x: &Row, y: &Row| -> Integer {
        (0..16)
            .map(|place| Integer::from(&x[place / 4] * &y[place % 4]) * &gram[place / 4][place % 4])
            .sum()
    };
    // T is even, and LLL's first vector is within a factor of 2.5 of the least. So a reduced basis
    // has a unit, or else one is a sum or difference of its vectors.
    let mut basis = lll(gram);
    let sum = |signs: [i32; 4]| -> Row {
        std::array::from_fn(|n| (0..4).map(|m| basis[m][n].clone() * signs[m]).sum())
    };
    let mut combinations = (0..81).map(|code| [1, 3, 9, 27].map(|weight| code / weight % 3 - 1));
    let Some(signs) = combinations.find(|&signs| pairing(&sum(signs), &sum(signs)) == 2) else {
        refuse!(
            InvalidGram,
            "the Gram matrix has no vector of norm 1, so it is no order's; give an ideal by its basis"
        );
    };
    let one = sum(signs);
    basis.swap(3, signs.iter().position(|&sign| sign != 0).expect("a unit is not zero"));
    Ok(table(|m, n| {
        pairing(&basis[m], &basis[n]) * 2 - pairing(&basis[m], &one) * pairing(&basis[n], &one)
    }))
}
