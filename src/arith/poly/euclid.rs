//! Three uses of Euclid's algorithm on short polynomials, in quadratic time.

use super::{Poly, PolyRing};
use crate::arith::field::Field;

impl<F: Field> PolyRing<'_, F> {
    /// 1/a modulo m, or zero if they share a factor.
    pub fn inverse_mod(self, a: &[F::Elem], m: &[F::Elem]) -> Poly<F> {
        let (mut pair, mut cofactors) =
            ([m.to_vec(), self.trim(a.to_vec())], [Vec::new(), self.one()]);
        while pair[1].len() > 1 {
            let (c, quotient, remainder) = self.pseudo_division(&pair[0], &pair[1]);
            cofactors[0] = match &quotient[..] {
                [q0, q1] => self.next_row(&cofactors[0], &cofactors[1], [q0, q1, &c]),
                _ => self.sub(self.scale(&cofactors[0], &c), &self.mul(&quotient, &cofactors[1])),
            };
            pair[0] = remainder;
            pair.swap(0, 1);
            cofactors.swap(0, 1);
        }
        pair[1]
            .first()
            .map_or(Vec::new(), |constant| self.scale(&cofactors[1], &self.0.inv(constant)))
    }

    /// c·a − (q₀ + q₁·X)·b, for an a that is no longer than b.
    fn next_row(self, a: &[F::Elem], b: &[F::Elem], [q0, q1, c]: [&F::Elem; 3]) -> Poly<F> {
        let (f, weights) = (self.0, [self.0.neg(q1), self.0.neg(q0), c.clone()]);
        let at = |poly: &[F::Elem], k: usize| poly.get(k).cloned().unwrap_or_else(|| f.zero());
        let term = |k| f.cross(&[at(a, k), at(b, k), at(b, k.wrapping_sub(1))], &weights);
        self.trim((0..=b.len()).map(term).collect())
    }

    /// The product of a's values at the roots of the monic polynomial m.
    pub fn norm(self, a: &[F::Elem], m: &[F::Elem]) -> F::Elem {
        let (f, a, degree) = (self.0, self.rem(&self.trim(a.to_vec()), m), m.len() - 1);
        match a.last() {
            _ if degree == 0 => f.one(),
            None => f.zero(),
            Some(lead) => {
                let swapped =
                    f.mul(&f.pow(lead, &degree.into()), &self.norm(m, &self.monic(a.clone())));
                if degree * (a.len() - 1) % 2 == 1 { f.neg(&swapped) } else { swapped }
            }
        }
    }

    /// The monic characteristic polynomial of the shortest linear recurrence of a sequence, which must be
    /// twice as long as that (Berlekamp and Massey).
    pub fn shortest_recurrence(self, sequence: &[F::Elem]) -> Poly<F> {
        let f = self.0;
        let (mut current, mut earlier) = (self.one(), self.one());
        let (mut order, mut gap, mut inverse) = (0, 1, f.one());
        for n in 0..sequence.len() {
            let discrepancy = f.cross(&current, &sequence[n + 1 - current.len()..=n]);
            if !f.is_zero(&discrepancy) {
                let correction = self.scale(&earlier, &f.neg(&f.mul(&discrepancy, &inverse)));
                let next = self.add_shifted(current.clone(), &correction, gap);
                if 2 * order <= n {
                    (earlier, order, gap, inverse) =
                        (current, n + 1 - order, 0, f.inv(&discrepancy));
                }
                current = next;
            }
            gap += 1;
        }
        current.resize(order + 1, f.zero());
        current.reverse();
        current
    }
}
