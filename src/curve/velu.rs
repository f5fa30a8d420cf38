//! Isogenies of prime degree over F_{p²}, from their kernel polynomials, by Vélu's and Kohel's formulas.

use super::extension_points::too_small;
use super::kernel_polynomial::product;
use super::point::CurvePoint;
use super::weierstrass::{Abscissa, Weierstrass};
use crate::arith::extension::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::poly::{Poly, PolyRing};
use crate::error::Result;
use crate::runtime::job::Job;

/// The normalised isogeny of prime degree ℓ with a given kernel.
pub struct VeluStep<F: FixedPrime> {
    pub ell: u32,
    /// The x of a point of the kernel.
    pub generator: Fp2<F>,
    pub domain: Weierstrass<Quadratic<F>>,
    pub codomain: Weierstrass<Quadratic<F>>,
    /// The kernel polynomial ψ, and its first three derivatives.
    psi: [Poly<Quadratic<F>>; 4],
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
        Ok(Self::new(domain, (ell, x), product(f, &factors, job)?))
    }

    /// With sₖ the power sums of the roots of ψ, of which there are d, the codomain is \[a − 5t, b − 7w\] for
    /// t = 6s₂ + 2ad and w = 10s₃ + 6as₁ + 4bd. A point of order 2 is its own negative, and counts half.
    fn new(
        domain: &Weierstrass<Quadratic<F>>,
        (ell, generator): (u32, Fp2<F>),
        psi: Poly<Quadratic<F>>,
    ) -> Self {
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
        let third = PolyRing(f).hasse_derivative(&second, 1);
        Self {
            ell,
            generator,
            domain: domain.clone(),
            codomain: domain.with((a - 5 * t).elem, (b - 7 * w).elem),
            psi: [psi, first, second, third],
            constant: (if ell == 2 { t } else { 2 * s1 }).elem,
        }
    }

    /// ψ.
    pub fn kernel_polynomial(&self) -> &Poly<Quadratic<F>> {
        &self.psi[0]
    }

    /// The x of the image of a point above x.
    pub fn map_abscissa(&self, x: Fp2<F>) -> Abscissa<Quadratic<F>> {
        let mut point = [CurvePoint::Above(x)];
        self.map(&mut point);
        point[0].abscissa()
    }

    /// Maps points over F_{p²}, with one inversion for all.
    pub fn map(&self, points: &mut [CurvePoint<F>]) {
        let f = &*self.domain.field;
        let psi = |point: &CurvePoint<F>| point.abscissa().map_or(f.zero(), |x| self.psi_at(0, x));
        let mut inverses: Vec<_> = points.iter().map(psi).collect();
        f.invert_each(&mut inverses);
        for (point, inverse) in points.iter_mut().zip(inverses) {
            *point = match point.abscissa() {
                Some(x) if !f.is_zero(&inverse) => {
                    self.image(x, point.whole().map(|[_, y]| y), inverse)
                }
                _ => CurvePoint::Whole(None),
            };
        }
    }

    /// The n-th derivative of ψ at x.
    fn psi_at(&self, n: usize, x: Fp2<F>) -> Fp2<F> {
        let f = &*self.domain.field;
        self.psi[n].iter().rfold(f.zero(), |sum, c| f.add(&f.mul(&sum, &x), c))
    }

    /// (X(x), y·X′(x)), given 1/ψ(x). For odd ℓ, with the cubic c and L = ψ′/ψ,
    ///
    /// ```text
    /// X  = ℓx − 2s₁ − 2c′·L − 4c·L′         L′ = ψ″/ψ − L²
    /// X′ = ℓ − 12x·L − 6c′·L′ − 4c·L″       L″ = ψ‴/ψ − L·(3L′ + L²)
    /// ```
    fn image(&self, x: Fp2<F>, y: Option<Fp2<F>>, inverse: Fp2<F>) -> CurvePoint<F> {
        let f = &*self.domain.field;
        let [a, constant, one] = f.values([self.domain.a, self.constant, f.one()]);
        let [x, inverse] = f.values([x, inverse]);
        if self.ell == 2 {
            let pole = constant * inverse;
            let y = y.map(|y| (one - pole * inverse).times(&y).elem);
            return CurvePoint::finite((x + pole).elem, y);
        }
        let over_psi = |n: usize| inverse.times(&self.psi_at(n, x.elem));
        let c = f.value(self.domain.cubic(x.elem));
        let c1 = 3 * x.sqr() + a;
        let l = over_psi(1);
        let l1 = over_psi(2) - l.sqr();
        let y = y.map(|y| {
            let l2 = over_psi(3) - l * (3 * l1 + l.sqr());
            (self.ell * one - 12 * x * l - 6 * c1 * l1 - 4 * c * l2).times(&y).elem
        });
        CurvePoint::finite((self.ell * x - constant - 2 * c1 * l - 4 * c * l1).elem, y)
    }

    /// For ℓ = 2, like [`Self::map`] for one point of an extension that is outside the kernel.
    pub fn image_in_degree_two(&self, field: &Extension<F>, x: &Element<F>) -> Element<F> {
        let psi = field.add_to(field.embed(&self.psi[0][0]), x);
        field.add_to(field.div(&field.embed(&self.constant), &psi), x)
    }
}
