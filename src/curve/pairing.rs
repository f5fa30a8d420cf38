//! Weil's pairing, by Miller's algorithm.

use rug::Integer;

use super::jacobian::Jacobian;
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

    /// The function with divisor n(P) − n(0) at Q, as a fraction. It takes no division.
    ///
    /// A line of slope m/Z whose sum is (X : Y : Z) passes through that sum's negative. With d = x_Q·Z² − X, its value
    /// over that of the vertical there is (y_Q·Z³ + Y − m·d)/(Z·d).
    fn miller(&self, n: &Integer, p: [K::Elem; 2], q: [K::Elem; 2]) -> [K::Elem; 2] {
        let f = &*self.field;
        let curve = Jacobian { field: f, a: &self.a };
        let [xq, yq, one] = f.values([q[0], q[1], f.one()]);
        let mut multiple = curve.add(None, &p, false);
        let (mut above, mut below) = (one, one);
        let steps = bits(n).skip(1).flat_map(|bit| [Some(true), bit.then_some(false)]).flatten();
        for is_doubling in steps {
            if is_doubling {
                (above, below) = (above.sqr(), below.sqr());
            }
            let Some(point) = multiple else {
                multiple = if is_doubling { None } else { curve.add(None, &p, false) };
                continue;
            };
            let (x, z) = (point.x, point.z);
            let line =
                if is_doubling { curve.tangent(point) } else { curve.chord(point, &p, false) };
            let [numerator, denominator] = match &line {
                Some((sum, slope)) => {
                    let zz = sum.z.sqr();
                    let d = xq * zz - sum.x;
                    [yq * zz * sum.z + sum.y - *slope * d, sum.z * d]
                }
                None => [xq * z.sqr() - x, z.sqr()],
            };
            (above, below) = (above * numerator, below * denominator);
            multiple = line.map(|(sum, _)| sum);
        }
        [above.elem, below.elem]
    }
}
