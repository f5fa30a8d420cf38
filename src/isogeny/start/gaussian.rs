//! The action of O₀ = Z\[i\] + Z\[i\]·ω on y² = x³ + x and on its twist, for ω = (1 + k)/2, with no half of a point.
//!
//! Let eₙ be the roots of the cubic. A [half] H of P = (x, y) belongs to square roots rₙ of x − eₙ, and
//! the half kH of kP to r′ₙ = −t·rₙᵖ. Their sum ω(P) is a half of P + kP. By the addition formula, its square roots are
//!
//! ```text
//! ρₙ = −ℓ(eₙ)/(rₙ·r′ₙ) = ℓ(eₙ)/(t·(x − eₙ)^((p + 1)/2))
//! ```
//!
//! for the line Y = ℓ(X) through P and kP. So all is in F_{p²}, and it takes two powers in F_p. On the twist by ν,
//! Frobenius also scales x by μ² and y by μ³, and so r′ₙ by μ, for μ = ν^((1 − p)/2).

use std::sync::Arc;

use super::action::{Orbit, half};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::curve::twists::{Group, Twist};

pub struct GaussianAction<F: FixedPrime> {
    field: Arc<Quadratic<F>>,
    nu: Fp2<F>,
    /// ν^((p + 1)/2), which is t times an element of F_p, and its inverse.
    nu_powers: [Fp2<F>; 2],
}

impl<F: FixedPrime> GaussianAction<F> {
    pub fn new(field: &Arc<Quadratic<F>>) -> Self {
        let nu = field.non_square();
        let power = field.pow(&nu, &((field.base.prime().clone() + 1u32) >> 1));
        Self { field: Arc::clone(field), nu, nu_powers: [power, field.inv(&power)] }
    }

    /// z^((p + 1)/2), for z ≠ 0. A non-square is multiplied by ν first.
    ///
    /// If n² is the norm of z = a + bt, then (z + n)² = u·z for u = 2·(a + n). So the power is n times the character of u.
    fn half_power(&self, z: Fp2<F>) -> Fp2<F> {
        let f = &*self.field;
        let base = &self.field.base;
        let norm = [f.norm(&z)];
        let root = f.roots.reciprocals(base, &norm).next().expect("there is one");
        let n = base.mul(&norm[0], &root.w);
        let (a, n, factor) = match root.is_square {
            true => (z[0], n, f.one()),
            false => {
                (f.mul(&z, &self.nu)[0], base.mul(&n, &self.nu_powers[0][1]), self.nu_powers[1])
            }
        };
        let n = if base.is_zero(&base.add(&a, &n)) { base.neg(&n) } else { n };
        let is_square = base.lift(&base.double(&base.add(&a, &n))).jacobi(base.prime()) == 1;
        f.scale(&factor, &if is_square { n } else { base.neg(&n) })
    }

    /// The images under 1, i, (i + j)/2 = i·(1 − ω) and ω. There are none if P has order 2, or kP = ±P.
    pub fn orbit(&self, group: &Group<F>, point: [Fp2<F>; 2]) -> Option<Orbit<F>> {
        let f = &*self.field;
        let [x, y, t, one] = f.values([point[0], point[1], [f.base.zero(), f.base.one()], f.one()]);
        let [nu, mu] = match group.twist {
            Twist::Trivial => [one; 2],
            Twist::Quadratic => f.values([self.nu, f.mul(&self.nu, &self.nu_powers[1])]),
        };
        let [conjugate_x, conjugate_y] = f.values(point.map(|c| f.conj(&c)));
        let (kx, ky) = (-(mu.sqr() * conjugate_x), t * mu * mu.sqr() * conjugate_y);
        if y.is_zero() || kx == x {
            return None;
        }
        // The products rₙ·r′ₙ for the roots 0 and νt. That of all three is y·y(kP).
        let e = nu * t;
        let products = [x, x - e].map(|z| -(t * mu).times(&self.half_power(z.elem)));
        let mut inverses = [kx - x, products[0], products[1], y * ky].map(|value| value.elem);
        f.invert_each(&mut inverses);
        let [over_run, over_first, over_second, over_all] = f.values(inverses);
        let over_third = products[0] * products[1] * over_all;

        let slope = (ky - y) * over_run;
        let below = slope * x - y;
        let rise = slope * e;
        let roots = [below * over_first, (below - rise) * over_second, (below + rise) * over_third];
        let omega = Some(half(slope.sqr() - x - kx, roots));
        let i = |point: Option<[Fp2<F>; 2]>| point.map(|[x, y]| [f.neg(&x), t.times(&y).elem]);
        Some([Some(point), i(Some(point)), i(group.curve.sub(Some(point), omega)), omega])
    }
}
