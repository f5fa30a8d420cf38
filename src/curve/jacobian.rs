//! Sums of points of y² = x³ + ax + b without division, over any field. Every operation is complete.

use rug::Integer;

use super::straus::{self, Step, table_length};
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
    pub y: Value<'a, K>,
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

/// The sum of two points, and the slope of their line times its Z. There is none for a vertical line.
pub type Line<'a, K> = Option<(Finite<'a, K>, Value<'a, K>)>;

impl<'a, K: Field> Jacobian<'a, K> {
    /// Σ nᵢ·Pᵢ.
    pub fn combination(&self, terms: &[(Integer, Option<[K::Elem; 2]>)]) -> Sum<'a, K> {
        let finite = terms
            .iter()
            .filter(|(n, _)| !n.is_zero())
            .filter_map(|(n, point)| Some((n, point.as_ref()?)));
        let tables: Vec<_> =
            finite.map(|(n, point)| (n, self.odd_multiples(point, bits_to_add(n)))).collect();
        let terms: Vec<_> = tables.iter().map(|(n, table)| (*n, &table[..])).collect();
        straus::steps(&terms).into_iter().fold(None, |sum, step| self.apply(sum, step))
    }

    pub fn apply(&self, sum: Sum<'a, K>, step: Step<[K::Elem; 2]>) -> Sum<'a, K> {
        match step {
            Step::Double => self.double(sum?),
            Step::Add { entry, is_negated } => self.add(sum, entry, is_negated),
        }
    }

    fn double(&self, point: Finite<'a, K>) -> Sum<'a, K> {
        Some(self.tangent(point)?.0)
    }

    pub fn add(&self, sum: Sum<'a, K>, entry: &[K::Elem; 2], is_negated: bool) -> Sum<'a, K> {
        if let Some(point) = sum {
            return Some(self.chord(point, entry, is_negated)?.0);
        }
        let [x, y, z] = self.field.values([entry[0].clone(), entry[1].clone(), self.field.one()]);
        Some(Finite { x, y: if is_negated { -y } else { y }, z, slope_term: None })
    }

    /// 3M + 5S after another doubling, and 2S more after an addition (Cohen, Miyaji and Ono).
    pub fn tangent(&self, Finite { x, y, z, slope_term }: Finite<'a, K>) -> Line<'a, K> {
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
        let y3 = (s - &x3).times(&slope.elem) - &t;
        Some((Finite { x: x3, y: y3, z: 2 * (y * z), slope_term: Some([w, 2 * t]) }, slope))
    }

    /// 8M + 3S.
    pub fn chord(
        &self,
        point: Finite<'a, K>,
        [x2, y2]: &[K::Elem; 2],
        is_negated: bool,
    ) -> Line<'a, K> {
        let Finite { x, y, z, .. } = &point;
        let zz = z.sqr();
        let run = zz.times(x2) - x;
        let other_y = (&zz * z).times(y2);
        let rise = if is_negated { -other_y } else { other_y } - y;
        if run.is_zero() {
            return self.tangent(Some(point).filter(|_| rise.is_zero())?);
        }
        let square = run.sqr();
        let s = x * &square;
        let cube = &run * &square;
        let x3 = rise.sqr() - &cube - &s - &s;
        let y3 = (s - &x3).times(&rise.elem) - y * &cube;
        Some((Finite { x: x3, y: y3, z: z * &run, slope_term: None }, rise))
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

/// Trailing zeros take no additions, and so no table.
fn bits_to_add(n: &Integer) -> u32 {
    n.significant_bits() - n.find_one(0).unwrap_or(0)
}

/// (u²x, u³y).
pub fn scaled<K: Field>(f: &K, [x, y]: [&K::Elem; 2], u: &K::Elem) -> [K::Elem; 2] {
    let square = f.sqr(u);
    [f.mul(x, &square), f.mul(&f.mul(y, &square), u)]
}
