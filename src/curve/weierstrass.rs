//! The group of y² = x³ + ax + b over any field of characteristic above 3. Every operation is complete.

use std::sync::Arc;

use rug::Integer;

use super::jacobian::Jacobian;
use crate::arith::field::Fixed;

/// \[x, y\], or `None` for the neutral element.
pub type Affine<K> = Option<[<K as crate::arith::field::Field>::Elem; 2]>;

/// The x of a point, or `None` for the neutral element.
pub type Abscissa<K> = Option<<K as crate::arith::field::Field>::Elem>;

pub fn scale_each<K: Fixed>(f: &K, xs: &mut [Abscissa<K>], scale: &K::Elem) {
    xs.iter_mut().flatten().for_each(|x| *x = f.mul(x, scale));
}

/// With one division for all.
pub fn j_invariants<'a, K: Fixed + 'a>(
    f: &K,
    curves: impl Iterator<Item = &'a Weierstrass<K>>,
) -> Vec<K::Elem> {
    let (above, mut below): (Vec<_>, Vec<_>) =
        curves.map(|curve| curve.j_fraction().into()).unzip();
    f.invert_each(&mut below);
    above.iter().zip(&below).map(|(x, y)| f.mul(x, y)).collect()
}

pub struct Weierstrass<K: Fixed> {
    pub field: Arc<K>,
    pub a: K::Elem,
    pub b: K::Elem,
}

impl<K: Fixed> Clone for Weierstrass<K> {
    fn clone(&self) -> Self {
        self.with(self.a, self.b)
    }
}

impl<K: Fixed> Weierstrass<K> {
    /// Another curve over the same field.
    pub fn with(&self, a: K::Elem, b: K::Elem) -> Self {
        Self { field: Arc::clone(&self.field), a, b }
    }

    /// x³ + ax + b.
    pub fn cubic(&self, x: K::Elem) -> K::Elem {
        let [a, b, x] = self.field.values([self.a, self.b, x]);
        ((x.sqr() + a) * x + b).elem
    }

    /// Its numerator and its denominator.
    fn j_fraction(&self) -> [K::Elem; 2] {
        let [a, b] = self.field.values([self.a, self.b]);
        let cube = 4 * a.sqr() * a;
        [(1728 * cube).elem, (cube + 27 * b.sqr()).elem]
    }

    pub fn j_invariant(&self) -> K::Elem {
        let [above, below] = self.j_fraction();
        self.field.div(&above, &below)
    }

    /// It takes no division.
    pub fn has_j(&self, j: K::Elem) -> bool {
        let [above, below] = self.j_fraction();
        above == self.field.mul(&j, &below)
    }

    /// The curve on which x becomes δ·x. It is isomorphic if δ is a square, and otherwise the twist.
    pub fn scaled(&self, delta: K::Elem) -> Self {
        let [a, b, delta] = self.field.values([self.a, self.b, delta]);
        self.with((a * delta.sqr()).elem, (b * delta.sqr() * delta).elem)
    }

    pub fn neg(&self, point: Affine<K>) -> Affine<K> {
        point.map(|[x, y]| [x, self.field.neg(&y)])
    }

    pub fn add(&self, first: Affine<K>, second: Affine<K>) -> Affine<K> {
        let (Some(p), Some(q)) = (first, second) else { return first.or(second) };
        let [a, x1, y1, x2, y2] = self.field.values([self.a, p[0], p[1], q[0], q[1]]);
        let slope = match x1 == x2 {
            true if (y1 + y2).is_zero() => return None,
            true => (3 * x1.sqr() + a) / (y1 + y2),
            false => (y2 - y1) / (x2 - x1),
        };
        let x3 = slope.sqr() - x1 - x2;
        Some([x3.elem, (slope * (x1 - x3) - y1).elem])
    }

    pub fn sub(&self, first: Affine<K>, second: Affine<K>) -> Affine<K> {
        self.add(first, self.neg(second))
    }

    /// The point Q above x for which Q + R is above `sum`, where y(R) ≠ 0 (Okeya and Sakurai).
    pub fn recover(&self, x: Abscissa<K>, sum: Abscissa<K>, [xr, yr]: [K::Elem; 2]) -> Affine<K> {
        let Some(sum) = sum else { return self.neg(Some([xr, yr])) };
        let [a, b, x, sum, xr, yr] = self.field.values([self.a, self.b, x?, sum, xr, yr]);
        let y = (2 * b + (a + x * xr) * (x + xr) - sum * (x - xr).sqr()) / (2 * yr);
        Some([x.elem, y.elem])
    }

    pub fn mul(&self, n: &Integer, point: Affine<K>) -> Affine<K> {
        self.combination(&[(n.clone(), point)])
    }

    /// The x of n times a point above x, of this curve or of its twist.
    ///
    /// With δ = x³ + ax + b, the curve scaled by δ has the point (δx, δ²), so no square root is taken.
    pub fn mul_abscissa(&self, n: &Integer, x: Abscissa<K>) -> Abscissa<K> {
        let [x, delta] = self.field.values([x?, self.cubic(x?)]);
        if delta.is_zero() {
            return n.is_odd().then_some(x.elem);
        }
        let a = delta.sqr().times(&self.a).elem;
        let curve = Jacobian { field: &*self.field, a: &a };
        let point = Some([(delta * x).elem, delta.sqr().elem]);
        let multiple = curve.combination(&[(n.clone(), point)])?;
        Some((multiple.x / (multiple.z.sqr() * delta)).elem)
    }

    /// Σ nᵢ·Pᵢ.
    pub fn combination(&self, terms: &[(Integer, Affine<K>)]) -> Affine<K> {
        let curve = Jacobian { field: &*self.field, a: &self.a };
        curve.normalised(vec![curve.combination(terms)?]).pop()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::{Field, Word};

    /// y² = x³ − x has 104 points modulo 103, with three of order 2.
    #[test]
    fn multiples_and_recovered_points_agree_with_the_chord_rule_on_every_point() {
        let f = Arc::new(Word::new(&103.into()).unwrap());
        let curve = Weierstrass { a: f.int(-1), b: f.zero(), field: Arc::clone(&f) };
        let pairs = (0..103).flat_map(|x| (0..103).map(move |y| [x, y]));
        let on_curve = pairs.filter(|[x, y]| f.sqr(y) == curve.cubic(*x));
        let points: Vec<_> = on_curve.map(Some).chain([None]).collect();
        assert_eq!(points.len(), 104);
        let reference = points[40].unwrap();
        let x_of = |point: Affine<Word>| point.map(|[x, _]| x);
        for &point in &points {
            let mut multiple = None;
            let sum = curve.add(point, Some(reference));
            assert_eq!(curve.recover(x_of(point), x_of(sum), reference), point);
            for n in (0..=104).map(Integer::from) {
                assert_eq!(curve.mul_abscissa(&n, x_of(point)), x_of(multiple));
                let terms = [(-n, point), (Integer::from(105), Some(reference))];
                assert_eq!(curve.combination(&terms), curve.sub(Some(reference), multiple));
                multiple = curve.add(multiple, point);
            }
        }
    }
}
