//! A curve's points up to sign, by Edwards's y.
//!
//! Let e be a root of x³ + ax + b, and s² = 3e² + a. Both lie in F_{p²}, since Frobenius acts as ±1 on the points of
//! order 4. Then u = (x − e)/s is the abscissa of Montgomery's curve with A = 3e/s, and y = (u − 1)/(u + 1) is the
//! ordinate of Edwards's curve with d = (A − 2)/(A + 2). The neutral point has y = 1.

use std::sync::Arc;

use rug::Integer;

use super::extension_points::too_small;
use super::weierstrass::{Abscissa, Weierstrass};
use crate::arith::extension::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic, bits};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

#[derive(Clone)]
pub struct YLine<F: FixedPrime> {
    pub field: Arc<Quadratic<F>>,
    pub d: Fp2<F>,
    s: Fp2<F>,
}

/// The map z ↦ (az + b)/(cz + d), as \[a, b, c, d\].
pub struct Moebius<F: FixedPrime>([Fp2<F>; 4]);

impl<F: FixedPrime> YLine<F> {
    /// For a curve with (p + 1)² points. One x, of order 4, has y = ∞, and it is one that `may_be_pole`.
    pub fn new(
        curve: &Weierstrass<Quadratic<F>>,
        may_be_pole: impl Fn(&Fp2<F>) -> bool,
    ) -> Result<Self> {
        let f = &*curve.field;
        let [e, a] = f.values([curve.two_torsion()?[0], curve.a]);
        let root = f.sqrt(&(3 * e.sqr() + a).elem).map(|s| f.value(s));
        let s = root.into_iter().flat_map(|s| [s, -s]).find(|&s| may_be_pole(&(e - s).elem));
        let s = s.ok_or_else(|| Error::internal("a curve has no rational points of order 4"))?;
        let d = (3 * e - 2 * s) / (3 * e + 2 * s);
        Ok(Self { field: Arc::clone(&curve.field), d: d.elem, s: s.elem })
    }

    /// Another curve with the same s, and so with the same twist if an isogeny of odd degree leads there.
    pub fn with(&self, d: Fp2<F>) -> Self {
        Self { d, ..self.clone() }
    }

    /// e = s·A/3, where A = 2(1 + d)/(1 − d).
    fn e(&self) -> Fp2<F> {
        let [d, s, one] = self.field.values([self.d, self.s, self.field.one()]);
        (2 * s * (one + d) / (3 * (one - d))).elem
    }

    pub fn curve(&self) -> Weierstrass<Quadratic<F>> {
        let [e, s] = self.field.values([self.e(), self.s]);
        let a = s.sqr() - 3 * e.sqr();
        Weierstrass { field: Arc::clone(&self.field), a: a.elem, b: (-e * (e.sqr() + a)).elem }
    }

    /// y = (x − e − s)/(x − e + s).
    pub fn x_to_y(&self) -> Moebius<F> {
        let [e, s, one] = self.field.values([self.e(), self.s, self.field.one()]);
        Moebius([one, -e - s, one, s - e].map(|c| c.elem))
    }

    pub fn y_to_x(&self) -> Moebius<F> {
        let Moebius([a, b, c, d]) = self.x_to_y();
        Moebius([d, self.field.neg(&b), self.field.neg(&c), a])
    }
}

impl<F: FixedPrime> Moebius<F> {
    /// On points of the projective line over F_{p²}, where none is ∞.
    pub fn map(&self, f: &Quadratic<F>, points: &mut [Abscissa<Quadratic<F>>]) {
        let [a, b, c, d] = f.values(self.0);
        let fraction = |z: Option<_>| z.map_or([a, c], |z| [a * z + b, c * z + d]);
        map_by_fraction(f, points, |z| fraction(z.map(|z| f.value(z))).map(|part| part.elem));
    }

    /// For a z of an extension whose image is finite.
    pub fn image(&self, field: &Extension<F>, z: &[F::Elem]) -> Element<F> {
        let [a, b, c, d] = self.0;
        let [numerator, denominator] = field.evaluate([&[b, a], &[d, c]], z);
        field.div(&numerator, &denominator)
    }
}

/// Replaces points of the projective line by a numerator over a denominator, with one inversion for all.
pub fn map_by_fraction<K: Field>(
    f: &K,
    points: &mut [Abscissa<K>],
    fraction: impl Fn(Abscissa<K>) -> [K::Elem; 2],
) {
    let fractions = points.iter().cloned().map(fraction).map(|[top, bottom]| (top, bottom));
    let (numerators, mut inverses): (Vec<_>, Vec<_>) = fractions.collect();
    f.invert_each(&mut inverses);
    for ((point, numerator), inverse) in points.iter_mut().zip(&numerators).zip(&inverses) {
        *point = (!f.is_zero(inverse)).then(|| f.mul(numerator, inverse));
    }
}

/// (Y : Z), which is (U − V : U + V) for Montgomery's u = U/V.
pub type Projective<F> = [Element<F>; 2];

/// Montgomery's formulas in an extension.
pub struct Ladder<'a, F: FixedPrime> {
    field: &'a Extension<F>,
    /// (A + 2)/4 = 1/(1 − d).
    a24: Element<F>,
}

impl<'a, F: FixedPrime> Ladder<'a, F> {
    pub fn new(line: &YLine<F>, field: &'a Extension<F>) -> Self {
        let f = &*line.field;
        Self { field, a24: field.embed(&f.inv(&f.sub(&f.one(), &line.d))) }
    }

    pub fn point(&self, y: Element<F>) -> Projective<F> {
        [y, self.field.one()]
    }

    /// U = Y²Z² and V = (Z² − Y²)·(Y² + a₂₄·(Z² − Y²)).
    pub fn double(&self, point: &Projective<F>) -> Projective<F> {
        let [yy, zz] = self.field.values(point.each_ref().map(|c| self.field.sqr(c)));
        let u = &yy * &zz;
        let difference = zz - &yy;
        let v = (difference.times(&self.a24) + yy) * difference;
        self.field.butterfly([u.elem, v.elem])
    }

    /// U = V₀·(Y₁Z₂ + Z₁Y₂)² and V = U₀·(Y₁Z₂ − Z₁Y₂)², where `base` is \[V₀, U₀\] of the points' difference.
    fn add(
        &self,
        [y1, z1]: &Projective<F>,
        [y2, z2]: &Projective<F>,
        base: &[Element<F>; 2],
    ) -> Projective<F> {
        let f = self.field;
        let [difference, sum] = f.values(f.butterfly([f.mul(y1, z2), f.mul(z1, y2)]));
        f.butterfly([sum.sqr().times(&base[0]).elem, difference.sqr().times(&base[1]).elem])
    }

    /// For a positive n, and a point of odd order.
    pub fn multiple(&self, point: &Projective<F>, n: &Integer, job: &Job) -> Result<Projective<F>> {
        let difference = self.field.butterfly([point[1].clone(), point[0].clone()]);
        let mut pair = [point.clone(), self.double(point)];
        for (left, bit) in (0..n.significant_bits() - 1).rev().zip(bits(n).skip(1)) {
            job.checkpoint()?;
            // The last bit needs only the first of the pair.
            let is_needed = |place: bool| left > 0 || !place;
            let sum = is_needed(!bit).then(|| self.add(&pair[0], &pair[1], &difference));
            if is_needed(bit) {
                pair[usize::from(bit)] = self.double(&pair[usize::from(bit)]);
            }
            sum.into_iter().for_each(|sum| pair[usize::from(!bit)] = sum);
        }
        let [multiple, _] = pair;
        Ok(multiple)
    }

    /// The y of points of odd order, none of which may be neutral.
    pub fn normalised(&self, points: Vec<Projective<F>>) -> Result<Vec<Element<F>>> {
        if points.iter().any(|[y, z]| y == z) {
            return Err(too_small());
        }
        let (ys, mut inverses): (Vec<_>, Vec<_>) = points.into_iter().map(|[y, z]| (y, z)).unzip();
        self.field.invert_each(&mut inverses);
        Ok(ys.into_iter().zip(inverses).map(|(y, inverse)| self.field.mul(&y, &inverse)).collect())
    }
}
