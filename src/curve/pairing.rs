//! Weil's pairing, by Miller's algorithm.

use rug::Integer;

use super::weierstrass::{Affine, Weierstrass};
use crate::arith::field::{Fixed, bits};

impl<K: Fixed> Weierstrass<K> {
    /// eₙ(P, Q) = (−1)ⁿ·f_P(Q)/f_Q(P), for two points that n kills.
    pub fn weil_pairing(&self, n: &Integer, p: Affine<K>, q: Affine<K>) -> K::Elem {
        let f = &*self.field;
        let (Some(p), Some(q)) = (p, q) else { return f.one() };
        let [a, b] = f.values(self.miller(n, p, q));
        let [c, d] = f.values(self.miller(n, q, p));
        let (above, below) = (a * d, b * c);
        // The lines vanish only at multiples of their own point, and those pair trivially with it.
        if above.is_zero() || below.is_zero() {
            return f.one();
        }
        (if n.is_odd() { -above } else { above } / below).elem
    }

    /// The function with divisor n(P) − n(0) at Q, as a fraction.
    fn miller(&self, n: &Integer, p: [K::Elem; 2], q: [K::Elem; 2]) -> [K::Elem; 2] {
        let f = &*self.field;
        let [xq, yq, one] = f.values([q[0], q[1], f.one()]);
        // S + T, and the line through them over the vertical through their sum.
        let chord = |s: Affine<K>, t: Affine<K>| {
            let (Some(s), Some(t)) = (s, t) else { return (s.or(t), one, one) };
            let [xs, ys] = f.values(s);
            let Some(slope) = self.slope(s, t) else { return (None, xq - xs, one) };
            let sum = self.along(slope, s, t[0]);
            (Some(sum), yq - ys - f.value(slope) * (xq - xs), xq - f.value(sum[0]))
        };
        let mut multiple = Some(p);
        let mut above = one;
        let mut below = one;
        for bit in bits(n).skip(1) {
            let (double, line, vertical) = chord(multiple, multiple);
            (multiple, above, below) = (double, above.sqr() * line, below.sqr() * vertical);
            if bit {
                let (sum, line, vertical) = chord(multiple, Some(p));
                (multiple, above, below) = (sum, above * line, below * vertical);
            }
        }
        [above.elem, below.elem]
    }
}
