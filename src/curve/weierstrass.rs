//! The group of y² = x³ + ax + b over any field of characteristic above 3. Every operation is complete.

use std::sync::Arc;

use rug::Integer;

use crate::arith::field::{Fixed, Value};

/// \[x, y\], or `None` for the neutral element.
pub type Affine<K> = Option<[<K as crate::arith::field::Field>::Elem; 2]>;

/// The x of a point, or `None` for the neutral element.
pub type Abscissa<K> = Option<<K as crate::arith::field::Field>::Elem>;

/// Scalars are written in signed odd digits below 2 to this power.
pub const WINDOW: u32 = 3;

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

/// (X : Y : Z) for (X/Z², Y/Z³). The neutral element has Z = 0.
type Jacobian<'a, K> = [Value<'a, K>; 3];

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

    pub fn j_invariant(&self) -> K::Elem {
        let [a, b] = self.field.values([self.a, self.b]);
        let cube = 4 * a.sqr() * a;
        (1728 * cube / (cube + 27 * b.sqr())).elem
    }

    /// The curve on which x becomes δ·x. It is isomorphic if δ is a square, and otherwise the twist.
    pub fn scaled(&self, delta: K::Elem) -> Self {
        let [a, b, delta] = self.field.values([self.a, self.b, delta]);
        self.with((a * delta.sqr()).elem, (b * delta.sqr() * delta).elem)
    }

    pub fn neg(&self, point: Affine<K>) -> Affine<K> {
        point.map(|[x, y]| [x, self.field.neg(&y)])
    }

    /// The slope of the chord or tangent through two points, unless that is vertical.
    pub fn slope(&self, [x1, y1]: [K::Elem; 2], [x2, y2]: [K::Elem; 2]) -> Option<K::Elem> {
        let [a, x1, y1, x2, y2] = self.field.values([self.a, x1, y1, x2, y2]);
        if x1 != x2 {
            return Some(((y2 - y1) / (x2 - x1)).elem);
        }
        (!(y1 + y2).is_zero()).then(|| ((3 * x1.sqr() + a) / (y1 + y2)).elem)
    }

    /// The sum of a point and one above x₂, given their slope.
    pub fn along(&self, slope: K::Elem, [x1, y1]: [K::Elem; 2], x2: K::Elem) -> [K::Elem; 2] {
        let [slope, x1, y1, x2] = self.field.values([slope, x1, y1, x2]);
        let x3 = slope.sqr() - x1 - x2;
        [x3.elem, (slope * (x1 - x3) - y1).elem]
    }

    pub fn add(&self, first: Affine<K>, second: Affine<K>) -> Affine<K> {
        let (Some(p), Some(q)) = (first, second) else { return first.or(second) };
        Some(self.along(self.slope(p, q)?, p, q[0]))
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
        let [multiple, _] =
            self.scaled(delta.elem).mul(n, Some([(delta * x).elem, delta.sqr().elem]))?;
        Some(self.field.div(&multiple, &delta.elem))
    }

    /// Σ nᵢ·Pᵢ, by Straus's method.
    pub fn combination(&self, terms: &[(Integer, Affine<K>)]) -> Affine<K> {
        let digits: Vec<_> = terms.iter().map(|(n, _)| signed_digits(n, WINDOW)).collect();
        let counts =
            digits.iter().map(|digits| digits.iter().map(|d| d.unsigned_abs().div_ceil(2)).max());
        let tables =
            self.odd_multiples(terms.iter().zip(counts).map(|(term, n)| (term.1, n.unwrap_or(0))));
        let mut sum = self.jacobian(None);
        for position in (0..digits.iter().map(Vec::len).max()?).rev() {
            sum = self.double(sum);
            for (digits, table) in digits.iter().zip(&tables) {
                if let Some(&digit) = digits.get(position).filter(|digit| **digit != 0) {
                    let multiple = table[digit.unsigned_abs() as usize / 2];
                    sum =
                        self.add_affine(sum, if digit < 0 { self.neg(multiple) } else { multiple });
                }
            }
        }
        self.normalise(&[sum])[0]
    }

    /// For each point, so many of P, 3P, 5P, …, with one inversion for all.
    fn odd_multiples(
        &self,
        points: impl Iterator<Item = (Affine<K>, u32)> + Clone,
    ) -> Vec<Vec<Affine<K>>> {
        let mut multiples = Vec::new();
        for (point, count) in points.clone() {
            let mut all = vec![self.jacobian(point)];
            for n in 1..count as usize {
                let even = self.double(all[n - 1]);
                all.extend([even, self.add_affine(even, point)]);
            }
            multiples.extend(all.into_iter().step_by(2).skip(1));
        }
        let mut multiples = self.normalise(&multiples).into_iter();
        let table = |(point, count): (_, u32)| {
            std::iter::once(point)
                .chain(multiples.by_ref().take(count.saturating_sub(1) as usize))
                .collect()
        };
        points.map(table).collect()
    }

    fn jacobian(&self, point: Affine<K>) -> Jacobian<'_, K> {
        let f = &*self.field;
        f.values(point.map_or([f.zero(); 3], |[x, y]| [x, y, f.one()]))
    }

    fn normalise(&self, points: &[Jacobian<K>]) -> Vec<Affine<K>> {
        let mut inverses: Vec<_> = points.iter().map(|[_, _, z]| z.elem).collect();
        self.field.invert_each(&mut inverses);
        let affine = |([x, y, _], inverse): (&Jacobian<K>, _)| {
            let [x, y, inverse] = self.field.values([x.elem, y.elem, inverse]);
            let square = inverse.sqr();
            (!inverse.is_zero()).then(|| [(x * square).elem, (y * square * inverse).elem])
        };
        points.iter().zip(inverses).map(affine).collect()
    }

    /// 4M + 6S.
    fn double<'a>(&'a self, [x, y, z]: Jacobian<'a, K>) -> Jacobian<'a, K> {
        let slope = 3 * x.sqr() + self.field.value(self.a) * z.sqr().sqr();
        let yy = 2 * y.sqr();
        let s = 2 * (x * yy);
        let x3 = slope.sqr() - s - s;
        [x3, slope * (s - x3) - 2 * yy.sqr(), 2 * (y * z)]
    }

    /// 8M + 3S. Opposite points leave Z = 0.
    fn add_affine<'a>(&'a self, sum: Jacobian<'a, K>, point: Affine<K>) -> Jacobian<'a, K> {
        let ([x, y, z], Some(other)) = (sum, point) else { return sum };
        if z.is_zero() {
            return self.jacobian(point);
        }
        let ([x2, y2], zz) = (self.field.values(other), z.sqr());
        let (run, rise) = (x2 * zz - x, y2 * zz * z - y);
        if run.is_zero() && rise.is_zero() {
            return self.double(sum);
        }
        let square = run.sqr();
        let (s, cube) = (x * square, run * square);
        let x3 = rise.sqr() - cube - s - s;
        [x3, rise * (s - x3) - y * cube, z * run]
    }
}

/// The non-adjacent form of n whose digits are zero, or odd with at most `width` bits. The least is first.
pub fn signed_digits(n: &Integer, width: u32) -> Vec<i32> {
    let (length, sign) = (n.significant_bits() as usize, if n.is_negative() { -1 } else { 1 });
    let bit = |index: usize| {
        n.as_limbs().get(index / 64).map_or(0, |word| (word >> (index % 64) & 1) as i32)
    };
    let (mut digits, mut position, mut carry) = (vec![0; length + 1], 0, 0);
    while position <= length {
        if bit(position) == carry {
            position += 1;
            continue;
        }
        let window = (0..=width).map(|k| bit(position + k as usize) << k).sum::<i32>() + carry;
        carry = window >> width;
        digits[position] = sign * (window - (carry << (width + 1)));
        position += width as usize + 1;
    }
    digits.pop_if(|top| *top == 0);
    digits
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
        let (reference, x_of) = (points[40].unwrap(), |point: Affine<Word>| point.map(|[x, _]| x));
        for &point in &points {
            let (mut multiple, sum) = (None, curve.add(point, Some(reference)));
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
