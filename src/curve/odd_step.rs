//! Isogenies of odd prime degree ℓ over F_{p²}, on the [y-line](super::y_line).
//!
//! Costello and Hisil's isogeny (ePrint 2017/504) is u ↦ u·∏((u·uᵢ − 1)/(u − uᵢ))² over half the kernel. In y each
//! factor is (y + yᵢ)/(y − yᵢ), so the product is ±ψ(−y)/ψ(y) for the kernel polynomial ψ. With S and D the sum and the
//! difference of ψ(−y)² and ψ(y)², the image is (D + y·S)/(S + y·D).
//!
//! Write a factor of ψ as A + y·B, where A and B are polynomials in y². Then both of its values come from those of A
//! and B, which makes ℓ/2 terms in all, where Kohel's formula takes three times as many. The codomain has
//! d′ = d^ℓ·ψ(0)⁸ (Moody and Shumow, ePrint 2011/430).

use super::kernel_polynomial;
use super::weierstrass::Abscissa;
use super::y_line::{YLine, map_by_fraction};
use crate::arith::extension::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::arith::poly::Poly;
use crate::error::Result;
use crate::runtime::job::Job;

/// The products in the formula, with a point's share of the inversion.
const FORMULA_PRODUCTS: u32 = 9;

/// It fixes y = 0, ±1 and ∞. So the step whose kernel is that of its dual is the dual, with no change of model.
pub struct OddStep<F: FixedPrime> {
    pub ell: u32,
    pub codomain: YLine<F>,
    /// The A and B of each factor.
    factors: Vec<[Poly<Quadratic<F>>; 2]>,
}

impl<F: FixedPrime> OddStep<F> {
    /// For the kernel that a point of order ℓ generates. Frobenius over F_{p²} must act on it as ±p.
    pub fn new(
        domain: &YLine<F>,
        ell: u32,
        field: &Extension<F>,
        y: Element<F>,
        job: &Job,
    ) -> Result<Self> {
        let f = &*domain.field;
        let factors = kernel_polynomial::factors(domain, ell, field, y, job)?;
        let constant = factors.iter().fold(f.one(), |product, factor| f.mul(&product, &factor[0]));
        let d = f.mul(&f.pow(&domain.d, &ell.into()), &f.pow(&constant, &8.into()));
        let halves =
            |factor: Vec<_>| [0, 1].map(|n| factor[n..].iter().step_by(2).copied().collect());
        Ok(Self {
            ell,
            codomain: domain.with(d),
            factors: factors.into_iter().map(halves).collect(),
        })
    }

    /// The products in F_{p²} that [`Self::map`] takes for one point.
    pub fn products_per_point(&self) -> f64 {
        f64::from(self.ell / 2 + FORMULA_PRODUCTS) + 3.0 * self.factors.len() as f64
    }

    /// Maps the y of points over F_{p²}, where none is ∞.
    pub fn map(&self, ys: &mut [Abscissa<Quadratic<F>>]) {
        let f = &*self.codomain.field;
        map_by_fraction(f, ys, |y| {
            let Some(y) = y.map(|y| f.value(y)) else { return [f.one(), f.zero()] };
            let square = y.sqr();
            let zero = f.value(f.zero());
            let at = |half: &Poly<Quadratic<F>>| {
                half.iter().rfold(zero, |sum, &c| sum * square + f.value(c))
            };
            let [minus, plus] =
                self.factors.iter().fold([f.value(f.one()); 2], |[minus, plus], [a, b]| {
                    let (even, odd) = (at(a), y * at(b));
                    [minus * (even - odd), plus * (even + odd)]
                });
            let [minus, plus] = [minus.sqr(), plus.sqr()];
            let (sum, difference) = (minus + plus, minus - plus);
            [(difference + y * sum).elem, (sum + y * difference).elem]
        });
    }

    /// The same for one point of an extension, whose image must be finite.
    pub fn image(&self, field: &Extension<F>, y: &Element<F>) -> Element<F> {
        let halves: Vec<_> = self.factors.iter().flatten().map(Vec::as_slice).collect();
        let steps = field.steps_for(&halves, &field.sqr(y));
        let at_both_signs = |halves: &[Poly<Quadratic<F>>; 2]| {
            let [even, odd] = halves.each_ref().map(|half| steps.evaluate(half.as_flattened()));
            field.butterfly([even, field.mul(&odd, y)])
        };
        let times = |z: [_; 2], w: [_; 2]| [0, 1].map(|n| field.mul(&z[n], &w[n]));
        let values =
            self.factors.iter().map(at_both_signs).reduce(times).expect("there is a factor");
        let [difference, sum] =
            field.values(field.butterfly(values.map(|value| field.sqr(&value))));
        ((sum.times(y) + &difference) / (difference.times(y) + &sum)).elem
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use rug::Integer;

    use super::*;
    use crate::arith::field::Word;
    use crate::arith::integer::is_prime;
    use crate::arith::random::Random;
    use crate::curve::point::CurvePoint;
    use crate::curve::twists::Group;
    use crate::curve::velu::VeluStep;
    use crate::curve::weierstrass::{Weierstrass, scale_each};

    /// The largest ℓ has several factors. The points include those with y = 0, ±1 and ∞.
    #[test]
    fn it_is_the_isogeny_of_velu_s_formulas() {
        let job = Job::plain();
        let ells = [3u32, 5, 7, 613];
        let step = 4 * ells.iter().product::<u32>();
        let p = (1000u32..).map(|c| Integer::from(step) * c - 1u32).find(is_prime).unwrap();
        let f = Arc::new(Quadratic::new(Word::new(&p).unwrap()));
        let field = Extension::new(&f, 1, &mut Random::new(1), &job).unwrap();
        let mut curve = Weierstrass { a: f.one(), b: f.zero(), field: Arc::clone(&f) };
        for ell in ells {
            let group = Group::of_curve(curve.clone());
            let line = YLine::new(&curve, |_| true).unwrap();
            let cofactor = (p.clone() + 1u32) / ell;
            let [x, _] = group.points().find_map(|point| curve.mul(&cofactor, point)).unwrap();
            let y = line.x_to_y().image(&field, &field.embed(&x));
            let ours = OddStep::new(&line, ell, &field, y, &job).unwrap();
            let velu = VeluStep::from_abscissa(&curve, ell, x, &job).unwrap();

            let mut xs = vec![None, Some(f.zero()), Some(f.one()), Some(f.int(-1))];
            line.y_to_x().map(&f, &mut xs);
            xs.extend((2..20).map(|n| Some([n, n * n])).chain([Some(x)]));
            let mut images = xs.clone();
            line.x_to_y().map(&f, &mut images);
            let last = field.embed(&images[9].unwrap());
            ours.map(&mut images);
            assert_eq!(ours.image(&field, &last), field.embed(&images[9].unwrap()));
            ours.codomain.y_to_x().map(&f, &mut images);

            curve = ours.codomain.curve();
            let scale = velu.codomain.scale_to(&curve).unwrap();
            let mut points: Vec<_> = xs.into_iter().map(CurvePoint::above).collect();
            velu.map(&mut points);
            let mut xs: Vec<_> = points.iter().map(CurvePoint::abscissa).collect();
            scale_each(&*f, &mut xs, &scale);
            assert_eq!((curve.j_invariant(), images), (velu.codomain.j_invariant(), xs), "{ell}");
        }
    }
}
