//! Two elements of a left O₀-ideal I whose norms add up to M·Nr(I), for p ≡ 3 mod 4 and M as small as p^(2/3).
//!
//! 1. I is a free Z\[i\]-module of rank 2, with the Hermitian form H(x, y) = the Q(i) part of x·ȳ/Nr(I). On a
//!    reduced basis e₁, e₂ let n = H(e₁, e₁), m = H(e₂, e₂) and g = 2·H(e₁, e₂). Then 4nm − |g|² = p.
//! 2. Write βₖ = uₖ·e₁ + vₖ·e₂, and A = Σ|uₖ|², C = Σ|vₖ|², B = Σuₖ·v̄ₖ. The two norms over Nr(I) add up to
//!    n·A + m·C + Re(g·B), which is *linear* in the four integers A, C, Re B and Im B.
//! 3. The solutions with Δ = AC − |B|² > 0 are the points of a lattice in an [`ellipsoid`], about 8M³/p² of them.
//! 4. If Δ is a norm from Z\[i\], the matrix (A, B; B̄, C) is U·U*, and U holds the uₖ and vₖ ([`factor`]). Δ has
//!    only a third of the bits of p, so a prime is soon found.
//!
//! docs/methods.md has the derivation.

mod ellipsoid;

use rug::Integer;

use super::{Ideal, Quaternion};
use crate::arith::gaussian::{Gaussian, Hermitian, Plane};
use crate::error::Result;
use crate::runtime::job::Job;
use ellipsoid::Ellipsoid;

/// Δ is first divided by the primes up to the bits of p, to this power, over this divisor. That takes about as
/// long as the one power that then tests it.
const SIEVE_BOUND: (f64, f64) = (1.5, 40.0);

/// The primes up to this have a product of one word.
const WORD_PRIMORIAL_BOUND: u32 = 47;

/// One M is left after this many primes Δ. On a single plane, all its solutions may share a fault.
const MAX_SOLUTIONS: u32 = 6;

/// An element of the ideal, and its norm over the ideal's.
pub struct Term {
    pub beta: Quaternion,
    pub degree: Integer,
}

pub struct NormEquation {
    /// Its basis is of numerators (u, v) of elements u + v·j.
    form: Hermitian,
    denominator: Integer,
    ellipsoid: Ellipsoid,
    /// The product of the primes that fill one word, whose gcd is quick and leaves few Δ, and that of all the sieve's.
    primorials: [Integer; 2],
    sieve_bound: u32,
}

/// The combination of two vectors whose coordinate `index` generates the same ideal as theirs.
fn euclid(mut first: Plane, mut second: Plane, index: usize) -> Plane {
    while !second[index].is_zero() {
        let q = first[index].quotient(&second[index]);
        first.iter_mut().zip(&second).for_each(|(x, y)| x.sub_product(&q, y));
        std::mem::swap(&mut first, &mut second);
    }
    first
}

/// Step 1. The first two rows of Hermite's form span I ∩ Q(i), and the other two the coefficients of j. Both
/// are ideals of Z\[i\], and so principal.
fn reduced_form(ideal: &Ideal) -> Hermitian {
    let lattice = ideal.lattice();
    let [a, b, c, d] =
        lattice.rows().clone().map(|[t, x, y, z]| [Gaussian::new(t, x), Gaussian::new(y, z)]);
    let basis = [euclid(a, b, 0), euclid(c, d, 1)];
    let unit = ideal.norm().clone() * lattice.denominator().clone().square();
    // 2·H(x, y), where (u + v·j) times the conjugate of (u′ + v′·j) has the Q(i) part u·ū′ + p·v·v̄′.
    let twice = |[u, v]: &Plane, [other_u, other_v]: &Plane| {
        let (first, second) = (u * &other_u.conj(), v * &other_v.conj());
        let part = |x: Integer, y: Integer| {
            ((x + y * ideal.p()) * 2u32 * unit.denom()).div_exact(unit.numer())
        };
        Gaussian::new(part(first.re, second.re), part(first.im, second.im))
    };
    let [n, m] = basis.each_ref().map(|e| twice(e, e).re / 2);
    let mut form = Hermitian { n, m, g: twice(&basis[0], &basis[1]), basis };
    form.reduce();
    form
}

/// Step 4: vectors u, v of Z\[i\]² with the Gram matrix (A, B; B̄, C), whose determinant is δ·δ̄.
///
/// Take an integer s with δ | s·A + B̄. Then u and w = (s·u + v)/δ span an integral lattice of determinant 1. Its
/// reduced basis is orthonormal, and u and w in that basis are the rows of the inverse of the reduction.
fn factor([a, c, b_re, b_im]: &[Integer; 4], delta: &Gaussian) -> Option<[Plane; 2]> {
    // Modulo δ, i is −Re δ/Im δ.
    let determinant = delta.norm();
    let inverse = Integer::from(a * &delta.im).invert(&determinant).ok()?;
    let s = -(Integer::from(b_re * &delta.im) + b_im * &delta.re) * inverse % &determinant;
    let shifted = Gaussian::new(Integer::from(&s * a) + b_re, b_im);
    let Gaussian { re, im } = &shifted * delta;
    let [one, zero] = [1, 0].map(|n| Gaussian::new(n, 0));
    let mut form = Hermitian {
        n: a.clone(),
        m: ((shifted.re + b_re) * &s + c).div_exact(&determinant),
        g: Gaussian::new(re.div_exact(&determinant) * 2, im.div_exact(&determinant) * 2),
        basis: [[one.clone(), zero.clone()], [zero, one]],
    };
    form.reduce();
    let [[t11, t12], [t21, t22]] = form.basis;
    let (u, w, s) = ([t22, t12.neg()], [t21.neg(), t11], Gaussian::new(s, 0));
    let mut v = w.each_ref().map(|x| delta * x);
    v.iter_mut().zip(&u).for_each(|(x, y)| x.sub_product(&s, y));
    Some([u, v])
}

impl NormEquation {
    pub fn new(ideal: &Ideal) -> Self {
        let (form, p) = (reduced_form(ideal), ideal.p());
        let line = [form.n.clone(), form.m.clone(), form.g.re.clone(), -form.g.im.clone()];
        let sieve_bound =
            (f64::from(p.significant_bits()).powf(SIEVE_BOUND.0) / SIEVE_BOUND.1) as u32;
        Self {
            ellipsoid: Ellipsoid::new(line, p),
            denominator: ideal.lattice().denominator().clone(),
            primorials: [WORD_PRIMORIAL_BOUND.min(sieve_bound), sieve_bound]
                .map(|n| Integer::primorial(n).into()),
            sieve_bound,
            form,
        }
    }

    /// u·e₁ + v·e₂.
    fn term(&self, u: &Gaussian, v: &Gaussian) -> Term {
        let Hermitian { n, m, g, basis: [e1, e2] } = &self.form;
        let [first, second] = [0, 1].map(|k| {
            let mut part = u * &e1[k];
            part.sub_product(&v.neg(), &e2[k]);
            part
        });
        let beta = Quaternion::over([first.re, first.im, second.re, second.im], &self.denominator);
        Term { beta, degree: u.norm() * n + v.norm() * m + (g * &(u * &v.conj())).re }
    }

    /// An element of least norm.
    pub fn shortest(&self) -> Term {
        self.term(&Gaussian::new(1, 0), &Gaussian::default())
    }

    /// The first answer that `take` gives to a solution for this M. It may be shown none at all.
    pub fn search<T>(
        &self,
        sum: &Integer,
        job: &Job,
        mut take: impl FnMut([Term; 2]) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let Some(slice) = self.ellipsoid.slice(sum) else { return Ok(None) };
        let mut solutions = 0;
        for (determinant, offset) in slice.points() {
            job.checkpoint()?;
            let shares_a_prime = |primorial| Integer::from(determinant.gcd_ref(primorial)) != 1;
            if determinant > self.sieve_bound && self.primorials.iter().any(shares_a_prime) {
                continue;
            }
            let Some(delta) = Gaussian::with_norm(&determinant) else { continue };
            let matrix = slice.point(offset);
            for [u, v] in [delta.conj(), delta].iter().filter_map(|delta| factor(&matrix, delta)) {
                if let Some(answer) = take([0, 1].map(|k| self.term(&u[k], &v[k])))? {
                    return Ok(Some(answer));
                }
            }
            solutions += 1;
            if solutions == MAX_SOLUTIONS {
                break;
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Options;
    use crate::quaternion::MaximalOrder;

    /// Of odd norms, of even ones, and of norms with factors in Z\[i\].
    #[test]
    fn solutions_lie_in_the_ideal_and_have_their_norms() {
        for p in [(Integer::from(5) << 248u32) - 1u32, (Integer::from(1) << 61u32) - 1u32] {
            let (order, sum) = (
                MaximalOrder::standard(&p).unwrap(),
                Integer::from(1) << (2 * p.significant_bits() / 3 + 5),
            );
            for (seed, factor) in (0..).zip([1u32, 2, 4, 5, 6, 65, 1024]) {
                let norm = (p.clone() << 9u32).next_prime() * factor;
                let ideal = Ideal::random(&order, &norm, seed, &Options::default()).unwrap();
                let (equation, mut count) = (NormEquation::new(&ideal), 0);
                let Hermitian { n, m, g, .. } = &equation.form;
                assert_eq!(n.clone() * m * 4 - g.norm(), p);
                assert_eq!(equation.shortest().degree, *ideal.equivalent_of_least_norm().norm());
                let check = |terms: [Term; 2]| {
                    assert_eq!(terms[0].degree.clone() + &terms[1].degree, sum);
                    for Term { beta, degree } in terms {
                        assert!(
                            ideal.contains(&beta) && ideal.algebra().norm(&beta) == degree * &norm
                        );
                    }
                    count += 1;
                    Ok((count == 6).then_some(()))
                };
                assert_eq!(equation.search(&sum, &Job::plain(), check), Ok(Some(())));
            }
        }
    }
}
