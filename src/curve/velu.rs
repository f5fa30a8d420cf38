//! Isogenies of prime degree over F_{p²}, from their kernel polynomials, by Vélu's and Kohel's formulas.

use super::extension_points::too_small;
use super::kernel_polynomial::product;
use super::weierstrass::{Abscissa, Weierstrass};
use crate::arith::extension::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::poly::{Poly, PolyRing};
use crate::error::Result;
use crate::runtime::job::Job;

/// The normalised isogeny of prime degree ℓ with a given kernel.
pub struct VeluStep<F: FixedPrime> {
    pub ell: u32,
    domain: Weierstrass<Quadratic<F>>,
    pub codomain: Weierstrass<Quadratic<F>>,
    /// The kernel polynomial ψ, and its first two derivatives.
    psi: [Poly<Quadratic<F>>; 3],
    /// For ℓ = 2, the t of x + t/ψ. Otherwise twice the sum of ψ's roots.
    constant: Fp2<F>,
}

impl<F: FixedPrime> VeluStep<F> {
    /// For the kernel that a point of order ℓ above x generates.
    pub fn from_abscissa(
        domain: &Weierstrass<Quadratic<F>>,
        ell: u32,
        x: Fp2<F>,
        job: &Job,
    ) -> Result<Self> {
        let f = &*domain.field;
        let mut roots = vec![x];
        if ell > 3 {
            let [x, delta, one] = f.values([x, domain.cubic(x), f.one()]);
            let curve = domain.scaled(delta.elem);
            let point = Some([(delta * x).elem, delta.sqr().elem]);
            let multiples = std::iter::successors(point, |&last| curve.add(Some(last), point));
            let inverse = (one / delta).elem;
            roots = multiples.take(ell as usize / 2).map(|[x, _]| f.mul(&x, &inverse)).collect();
        }
        if roots.len() != ell as usize / 2 {
            return Err(too_small());
        }
        let factors: Vec<_> = roots.iter().map(|x| vec![f.neg(x), f.one()]).collect();
        Ok(Self::new(domain, ell, product(f, &factors, job)?))
    }

    /// With sₖ the power sums of the roots of ψ, of which there are d, the codomain is \[a − 5t, b − 7w\] for
    /// t = 6s₂ + 2ad and w = 10s₃ + 6as₁ + 4bd. A point of order 2 is its own negative, and counts half.
    fn new(domain: &Weierstrass<Quadratic<F>>, ell: u32, psi: Poly<Quadratic<F>>) -> Self {
        let f = &*domain.field;
        let d = psi.len() as u32 - 1;
        let coefficient = |n: u32| d.checked_sub(n).map_or(f.zero(), |n| psi[n as usize]);
        let [a, b] = f.values([domain.a, domain.b]);
        let [c1, c2, c3] = f.values([1, 2, 3].map(coefficient));
        // Newton's identities.
        let s1 = -c1;
        let s2 = s1.sqr() - 2 * c2;
        let s3 = s1 * (s2 - c2) - 3 * c3;
        let weight = if ell == 2 { 1 } else { 2 };
        let t = weight * (3 * s2 + d * a);
        let w = weight * (5 * s3 + 3 * a * s1 + 2 * d * b);
        let first = PolyRing(f).hasse_derivative(&psi, 1);
        let second = PolyRing(f).hasse_derivative(&first, 1);
        Self {
            ell,
            domain: domain.clone(),
            codomain: domain.with((a - 5 * t).elem, (b - 7 * w).elem),
            psi: [psi, first, second],
            constant: (if ell == 2 { t } else { 2 * s1 }).elem,
        }
    }

    /// Maps points over F_{p²}, of the curve or its twist, with one inversion for all.
    ///
    /// For odd ℓ, the image is ℓx − 2s₁ − 2(3x² + a)·ψ′/ψ − 4(x³ + ax + b)·(ψ″/ψ − (ψ′/ψ)²).
    pub fn map(&self, xs: &mut [Abscissa<Quadratic<F>>]) {
        let f = &*self.domain.field;
        let [a, constant, zero] = f.values([self.domain.a, self.constant, f.zero()]);
        let at = |n: usize, x| self.psi[n].iter().rfold(zero, |sum, &c| sum * x + f.value(c));
        let mut inverses: Vec<_> =
            xs.iter().map(|x| x.map_or(zero, |x| at(0, f.value(x))).elem).collect();
        f.invert_each(&mut inverses);
        for (point, inverse) in xs.iter_mut().zip(inverses) {
            *point = point.filter(|_| !f.is_zero(&inverse)).map(|x| {
                let [x, inverse, cubic] = f.values([x, inverse, self.domain.cubic(x)]);
                if self.ell == 2 {
                    return (x + constant * inverse).elem;
                }
                let first = at(1, x) * inverse;
                let second = at(2, x) * inverse;
                let correction = (3 * x.sqr() + a) * first + 2 * cubic * (second - first.sqr());
                (self.ell * x - constant - 2 * correction).elem
            });
        }
    }

    /// For ℓ = 2, like [`Self::map`] for one point of an extension that is outside the kernel.
    pub fn image_in_degree_two(&self, field: &Extension<F>, x: &Element<F>) -> Element<F> {
        let psi = field.add_to(field.embed(&self.psi[0][0]), x);
        field.add_to(field.div(&field.embed(&self.constant), &psi), x)
    }
}
