//! The j-invariant of an equation, in any characteristic.

use super::residues::{Pair, Residues};
use super::rings::Terms;
use crate::error::{Result, brief, refuse};

/// By the formulas of Silverman, *The Arithmetic of Elliptic Curves*, III.1.
pub fn j_invariant(f: Residues, [a1, a2, a3, a4, a6]: &[Pair; 5]) -> Result<Pair> {
    let b2 = &f.sum(&[(1, &[a1, a1]), (4, &[a2])]);
    let b4 = &f.sum(&[(1, &[a1, a3]), (2, &[a4])]);
    let b6 = &f.sum(&[(1, &[a3, a3]), (4, &[a6])]);
    let b8 = &f.sum(&[(1, &[b2, a6]), (-1, &[a1, a3, a4]), (1, &[a2, a3, a3]), (-1, &[a4, a4])]);
    let c4 = &f.sum(&[(1, &[b2, b2]), (-24, &[b4])]);
    let discriminant =
        f.sum(&[(-1, &[b2, b2, b8]), (-8, &[b4, b4, b4]), (-27, &[b6, b6]), (9, &[b2, b4, b6])]);
    let Some(inverse) = f.inverse(&discriminant) else {
        refuse!(
            InvalidArgument,
            "the curve is singular modulo {}, so it has no j-invariant",
            brief(f.0.p())
        );
    };
    Ok(f.sum(&[(1, &[c4, c4, c4, &inverse])]))
}

/// The a-invariants of a curve isomorphic to the one on which the polynomial vanishes.
///
/// That is B·y² + c₁xy + c₃y = C·x³ + c₂x² + c₄x + c₆, which covers Montgomery's form. Put x = X/BC and
/// y = Y/B²C, and multiply by B³C²: then both leading coefficients are 1.
pub fn a_invariants(f: Residues, mut terms: Terms) -> Result<[Pair; 5]> {
    let mut take = |degrees| terms.remove(&degrees).unwrap_or_default();
    let [b, c1, c3] = &[(0, 2), (1, 1), (0, 1)].map(&mut take);
    let [c, c2, c4, c6] =
        &[(3, 0), (2, 0), (1, 0), (0, 0)].map(|degrees| f.sum(&[(-1, &[&take(degrees)])]));
    if !terms.is_empty() || [b, c].contains(&&Pair::default()) {
        refuse!(
            Parse,
            "the equation is not of the form B*y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6 modulo {}",
            brief(f.0.p())
        );
    }
    let products: [&[&Pair]; 5] =
        [&[c1], &[c2, b], &[c3, b, c], &[c4, b, b, c], &[c6, b, b, b, c, c]];
    Ok(products.map(|factors| f.sum(&[(1, factors)])))
}
