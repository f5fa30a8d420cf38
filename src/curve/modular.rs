//! The classical modular polynomial Φ_ℓ modulo p, from the q-expansion of j.
//!
//! The roots of Φ_ℓ(j(q), Y) are j(q^ℓ) and the ℓ series j(ζ·q^(1/ℓ)). The power sums of those ℓ are
//! every ℓ-th term of the powers of j, Newton's identities give the coefficients as series, and their
//! poles tell which polynomials in j they are.

use crate::arith::field::{Field, FixedPrime};
use crate::arith::pack::Packs;
use crate::arith::poly::{Poly, PolyRing};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// Entry n is the coefficient of Yⁿ, a polynomial in X.
pub struct ModularPolynomial<F: Field>(Vec<Poly<F>>);

/// The first n terms of q·j(q) = E₄³/∏(1 − qᵏ)²⁴.
fn j_series<F: Field>(ring: PolyRing<F>, n: usize) -> Vec<F::Elem> {
    let f = ring.0;
    let mut e4 = vec![f.zero(); n];
    for divisor in 1..n {
        let term = f.mul(&f.int(240), &f.int((divisor as i64).pow(3)));
        e4.iter_mut().step_by(divisor).for_each(|c| *c = f.add(c, &term));
    }
    e4[0] = f.one();
    // Jacobi: ∏(1 − qᵏ)³ = Σ (−1)ᵏ·(2k + 1)·q^(k(k+1)/2).
    let mut product = vec![f.zero(); n];
    for k in (0..).take_while(|k| k * (k + 1) / 2 < n) {
        product[k * (k + 1) / 2] = f.int((2 * k as i64 + 1) * if k % 2 == 0 { 1 } else { -1 });
    }
    let product = (0..3).fold(product, |power, _| ring.mul_low(&power, &power, n));
    let cube = ring.mul_low(&ring.mul_low(&e4, &e4, n), &e4, n);
    ring.mul_low(&cube, &ring.inverse_series(&product, n), n)
}

impl<F: Field> ModularPolynomial<F> {
    /// For a prime ℓ below the characteristic.
    pub fn new(f: &F, ell: usize, job: &Job) -> Result<Self> {
        let ring = PolyRing(f);
        let length = ell * ell + ell + 1;
        let j = j_series(ring, length);
        // Each series below is held times the power of q that clears its pole. For jᵐ that is qᵐ, of
        // which the pole and the constant are kept; for sums and symmetric functions it is q.
        let mut power = ring.one();
        let mut poles = vec![ring.one()];
        let mut sums = vec![Vec::new()];
        for m in 1..=ell + 1 {
            job.checkpoint()?;
            power = ring.mul_low(&power, &j, length);
            poles.push(power[..=m].to_vec());
            let term = |n: usize| (ell * n + m).checked_sub(ell).and_then(|index| power.get(index));
            sums.push(
                (0..ell + 2)
                    .map(|n| term(n).map_or(f.zero(), |c| f.mul(c, &f.int(ell as i64))))
                    .collect(),
            );
        }
        // The coefficients of ∏(Y − j(ζ·q^(1/ℓ))), highest first.
        let mut symmetric = vec![ring.x()];
        for m in 1..=ell {
            let products = (1..=m).map(|k| ring.mul_low(&symmetric[m - k], &sums[k], ell + 3));
            let sum = products.fold(Vec::new(), |sum, product| ring.add(sum, &product[1..]));
            symmetric.push(ring.scale(&sum, &f.inv(&f.int(-(m as i64)))));
        }
        symmetric.push(Vec::new());

        let coefficient = |m: usize| {
            // Times Y − j(q^ℓ), where j(q^ℓ) = q^(−ℓ) + 744 + O(q^ℓ). This series is held times q^(ℓ+1).
            let earlier = m.checked_sub(1).map_or(&[][..], |m| &symmetric[m]);
            let near_zero = ring.sub_multiple(symmetric[m].clone(), earlier, &f.int(744));
            let mut series = ring.sub(ring.add_shifted(Vec::new(), &near_zero, ell), earlier);
            series.resize(ell + 2, f.zero());
            let mut poly = vec![f.zero(); ell + 2];
            for (degree, pole) in poles.iter().enumerate().rev() {
                let rest = &mut series[ell + 1 - degree..];
                poly[degree] = rest[0].clone();
                rest.iter_mut()
                    .zip(pole)
                    .for_each(|(x, c)| *x = f.sub(x, &f.mul(c, &poly[degree])));
            }
            poly
        };
        Ok(Self((0..=ell + 1).rev().map(coefficient).collect()))
    }

    /// ℓ.
    pub fn level(&self) -> usize {
        self.0.len() - 2
    }

    /// Entry n is the coefficient of Yⁿ, with ℓ + 2 terms in X.
    pub fn coefficients(&self) -> &[Poly<F>] {
        &self.0
    }

    /// Φ_ℓ(j, Y), which is monic.
    pub fn at(&self, f: &F, j: &F::Elem) -> Poly<F> {
        let powers = std::iter::successors(Some(f.one()), |power| Some(f.mul(power, j)));
        let mut powers: Vec<_> = powers.take(self.0.len()).collect();
        powers.reverse();
        self.0.iter().map(|coefficient| f.cross(coefficient, &powers)).collect()
    }
}

impl<F: FixedPrime> ModularPolynomial<F> {
    /// For each power of Y its polynomial in X, highest term first and without leading zeros.
    pub fn weights<P: Packs<F>>(&self, packs: &P) -> Vec<Vec<P::Weight>> {
        let row = |poly: &Poly<F>| {
            let terms = poly.iter().rev().skip_while(|c| packs.field().is_zero(c));
            terms.map(|c| packs.weight(c)).collect()
        };
        self.0.iter().map(row).collect()
    }

    /// The curve that follows `before` and j, where one ideal above a split ℓ takes each to the next.
    ///
    /// It is the root in F_p of Φ_ℓ(j, Y)/(Y − before), at the cost of a power Yᵖ. There is none if that root is not
    /// the only one, which takes an endomorphism of degree ℓ².
    pub fn onward(
        &self,
        f: &F,
        before: &F::Elem,
        j: &F::Elem,
        job: &Job,
    ) -> Result<Option<F::Elem>> {
        let ring = PolyRing(f);
        let quotient = ring.div_exact(&self.at(f, j), &[f.neg(before), f.one()]);
        let quotient =
            quotient.ok_or_else(|| Error::internal("neighbouring classes are not isogenous"))?;
        Ok(match ring.linear_part(&quotient, job)?[..] {
            [constant, _] => Some(f.neg(&constant)),
            _ => None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Word;
    use crate::curve::two_isogeny::PHI_2;

    #[test]
    fn level_2_is_the_stored_constant_and_higher_levels_are_symmetric() {
        let f = Word::new(&(u64::MAX - 58).into()).unwrap();
        let phi = ModularPolynomial::new(&f, 2, &Job::plain()).unwrap().0;
        for (row, expected) in phi.iter().zip(PHI_2) {
            assert_eq!(row[..3], expected.map(|c| f.int(c)));
        }
        for ell in [3, 5, 7, 31] {
            let phi = ModularPolynomial::new(&f, ell, &Job::plain()).unwrap().0;
            assert!((0..ell + 2).all(|m| (0..m).all(|n| phi[m][n] == phi[n][m])), "level {ell}");
            assert_eq!((phi[ell][ell], phi[ell][ell - 1]), (f.int(-1), f.int(744 * ell as i64)));
        }
    }
}
