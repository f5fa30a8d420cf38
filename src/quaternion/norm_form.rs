//! The ring R = Z\[ω\] of Q(i) inside O₀, and its norm form f. The norm of α + j·β is f(α) + p·f(β).

use rug::ops::DivRounding;
use rug::{Integer, Rational};

use super::Quaternion;
use crate::arith::integer::{cornacchia, is_prime, sqrt_mod};
use crate::arith::lattice::{Binary, Move};

/// x + y·ω as \[x, y\].
pub type Pair = [Integer; 2];

/// ω is i for q = 1 or 2, and otherwise (1 + i)/2.
#[derive(Clone, Copy)]
pub struct NormForm {
    /// Minus the discriminant of R.
    pub d: u32,
}

/// u + n·v.
pub fn plus_multiple(u: &Pair, n: &Integer, v: &Pair) -> Pair {
    [0, 1].map(|k| u[k].clone() + n * &v[k])
}

impl NormForm {
    pub fn new(q: u32) -> Self {
        Self { d: if q % 4 == 3 { q } else { 4 * q } }
    }

    /// Tr(u·v̄).
    pub fn pairing(self, [x, y]: &Pair, [z, t]: &Pair) -> Integer {
        let cross = (Integer::from(x * t) + y * z) * (self.d % 2);
        (Integer::from(y * t) * self.d.div_ceil(4) + x * z) * 2 + cross
    }

    pub fn value(self, u: &Pair) -> Integer {
        self.pairing(u, u) / 2
    }

    /// α + j·β.
    pub fn quaternion(self, alpha: &Pair, beta: &Pair) -> Quaternion {
        let parts = |[x, y]: &Pair| match self.d % 2 {
            0 => [x, y].map(Rational::from),
            _ => [Rational::from((y, 2)) + x, Rational::from((y, 2))],
        };
        let ([t, x], [y, z]) = (parts(alpha), parts(beta));
        Quaternion::new([t, x, y, -z])
    }

    /// An element of norm m, if m is prime and there is one, by Cornacchia's algorithm.
    pub fn represent(self, m: &Integer) -> Option<Pair> {
        let discriminant = Integer::from(-i64::from(self.d));
        if *m < 3 || m.is_even() || discriminant.jacobi(m) != 1 || !is_prime(m) {
            return None;
        }
        let root = sqrt_mod(&discriminant, m)?;
        let root = if root.mod_u(2) == self.d % 2 { root } else { m - root };
        let [trace, y] = cornacchia(self.d, m, root)?;
        Some([(trace - &y * (self.d % 2)) / 2, y])
    }

    /// A basis of the same lattice whose first vector is a shortest one.
    fn shortened(self, [mut u, mut v]: [Pair; 2]) -> [Pair; 2] {
        let form = Binary { a: self.value(&u), b: self.pairing(&u, &v), c: self.value(&v) };
        // The form's basis is ±(u, sign·v), since u and v trade places without a change of sign.
        let mut sign = 1;
        form.shortened(&mut |step, _| match step {
            Move::Translate(n) => v = plus_multiple(&v, &(n * -sign), &u),
            Move::Invert => {
                std::mem::swap(&mut u, &mut v);
                sign = -sign;
            }
        });
        [u, v]
    }

    /// The points of origin + ⟨u, v⟩ whose norms are at most `bound`.
    pub fn points(
        self,
        origin: Pair,
        basis: [Pair; 2],
        bound: Integer,
    ) -> impl Iterator<Item = Pair> {
        let [u, v] = self.shortened(basis);
        // 4·f(u)·f(w) = Tr(u·w̄)² + d·(u ∧ w)², so the wedge bounds the lines and the trace the points.
        let wedge = |[x, y]: &Pair, [z, t]: &Pair| Integer::from(x * t) - y * z;
        let (room, step) = (self.value(&u) * bound * 4u32, wedge(&u, &v));
        let v = if step.is_negative() { v.map(|x| -x) } else { v };
        let lines = solutions(step.abs(), wedge(&u, &origin), (room.clone() / self.d).sqrt());
        lines.flat_map(move |n| {
            let (start, u) = (plus_multiple(&origin, &n, &v), u.clone());
            let reach = (&room - wedge(&u, &start).square() * self.d).sqrt();
            solutions(self.pairing(&u, &u), self.pairing(&u, &start), reach)
                .map(move |m| plus_multiple(&start, &m, &u))
        })
    }
}

/// The n with |a·n + b| ≤ reach, for a > 0.
fn solutions(a: Integer, b: Integer, reach: Integer) -> impl Iterator<Item = Integer> {
    let (first, last) = (-Integer::from(&reach + &b).div_floor(&a), (reach - b).div_floor(&a));
    std::iter::successors(Some(first), |n| Some(n.clone() + 1)).take_while(move |n| *n <= last)
}
