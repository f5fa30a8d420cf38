//! Sums of points of y² = x³ + ax + b without division, over any field. Every operation is complete.

use super::straus::{Step, table_length};
use crate::arith::field::{Field, Value};

/// One more odd multiple in a table takes an addition and its share of the division, which is nearly another.
const ADDITIONS_PER_ENTRY: f64 = 1.8;

/// The curve, of which the formulas need only a.
pub struct Jacobian<'a, K: Field> {
    pub field: &'a K,
    pub a: &'a K::Elem,
}

/// (X : Y : Z) for the finite point (X/Z², Y/Z³).
pub struct Finite<'a, K: Field> {
    pub x: Value<'a, K>,
    y: Value<'a, K>,
    pub z: Value<'a, K>,
    /// After a doubling, two factors of aZ⁴. They are multiplied only if another doubling follows.
    slope_term: Option<[Value<'a, K>; 2]>,
}

impl<K: Field> Clone for Finite<'_, K> {
    fn clone(&self) -> Self {
        Self { x: self.x.clone(), y: self.y.clone(), z: self.z.clone(), slope_term: None }
    }
}

/// `None` is the neutral element.
pub type Sum<'a, K> = Option<Finite<'a, K>>;

impl<'a, K: Field> Jacobian<'a, K> {
    pub fn apply(&self, sum: Sum<'a, K>, step: Step<[K::Elem; 2]>) -> Sum<'a, K> {
        match step {
            Step::Double => self.double(sum?),
            Step::Add { entry, is_negated } => self.add(sum, entry, is_negated),
        }
    }

    /// 3M + 5S after another doubling, and 2S more after an addition (Cohen, Miyaji and Ono).
    fn double(&self, Finite { x, y, z, slope_term }: Finite<'a, K>) -> Sum<'a, K> {
        if y.is_zero() {
            return None;
        }
        let w = slope_term.map_or_else(|| z.sqr().sqr().times(self.a), |[w, growth]| w * growth);
        let xx = x.sqr();
        let yy = 2 * y.sqr();
        let yyyy = yy.sqr();
        // s = 4XY², and t = 8Y⁴.
        let s = (yy + x).sqr() - &xx - &yyyy;
        let t = 2 * yyyy;
        let slope = 3 * xx + &w;
        let x3 = slope.sqr() - &s - &s;
        let y3 = slope * (s - &x3) - &t;
        Some(Finite { x: x3, y: y3, z: 2 * (y * z), slope_term: Some([w, 2 * t]) })
    }

    /// 8M + 3S.
    fn add(&self, sum: Sum<'a, K>, [x2, y2]: &[K::Elem; 2], is_negated: bool) -> Sum<'a, K> {
        let signed = |y: Value<'a, K>| if is_negated { -y } else { y };
        let Some(Finite { x, y, z, .. }) = &sum else {
            let [x, y, z] = self.field.values([x2.clone(), y2.clone(), self.field.one()]);
            return Some(Finite { x, y: signed(y), z, slope_term: None });
        };
        let zz = z.sqr();
        let run = zz.times(x2) - x;
        let rise = signed((&zz * z).times(y2)) - y;
        if run.is_zero() {
            return self.double(sum.filter(|_| rise.is_zero())?);
        }
        let square = run.sqr();
        let s = x * &square;
        let cube = &run * &square;
        let x3 = rise.sqr() - &cube - &s - &s;
        let y3 = rise * (s - &x3) - y * &cube;
        Some(Finite { x: x3, y: y3, z: z * &run, slope_term: None })
    }

    /// The \[x, y\] of each, with one inversion for all.
    pub fn normalised(&self, points: Vec<Finite<'a, K>>) -> Vec<[K::Elem; 2]> {
        let mut inverses: Vec<_> = points.iter().map(|point| point.z.elem.clone()).collect();
        self.field.invert_each(&mut inverses);
        let affine =
            |(point, u): (Finite<K>, _)| scaled(self.field, [&point.x.elem, &point.y.elem], &u);
        points.into_iter().zip(inverses).map(affine).collect()
    }

    /// P, 3P, 5P, …: as many as pay for scalars of so many bits in all, or P alone if one of them is neutral.
    pub fn odd_multiples(&self, point: &[K::Elem; 2], bits: u32) -> Vec<[K::Elem; 2]> {
        let length = table_length(bits, ADDITIONS_PER_ENTRY);
        let others = || {
            let mut multiples = vec![self.add(None, point, false)?];
            let double = self.normalised(vec![self.double(multiples[0].clone())?]).pop()?;
            while multiples.len() < length {
                multiples.push(self.add(multiples.last().cloned(), &double, false)?);
            }
            Some(self.normalised(multiples.split_off(1)))
        };
        let others = if length > 1 { others() } else { None };
        std::iter::once(point.clone()).chain(others.into_iter().flatten()).collect()
    }
}

/// (u²x, u³y).
pub fn scaled<K: Field>(f: &K, [x, y]: [&K::Elem; 2], u: &K::Elem) -> [K::Elem; 2] {
    let square = f.sqr(u);
    [f.mul(x, &square), f.mul(&f.mul(y, &square), u)]
}
