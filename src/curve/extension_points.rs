//! Points over an extension field, in Jacobian coordinates.
//!
//! Any x belongs to a point of y² = x³ + ax + b or of its quadratic twist. With δ = x³ + ax + b, the
//! curve Y² = X³ + aδ²·X + bδ³ is whichever of the two that is, and has the point (δx, δ²). So no square
//! root is ever taken.

use rug::Integer;

use super::weierstrass::{Weierstrass, signed_digits};
use crate::arith::extension::{Element, Extension, Workspace};
use crate::arith::field::{FixedPrime, PrimeField, Quadratic};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// A finite point.
#[derive(Clone)]
pub struct TwistPoint<F: PrimeField> {
    pub x: Element<F>,
    pub y: Element<F>,
}

/// A scalar, and P, 3P, 5P, … for its point P. Their number is a power of 2, and may be 1.
pub type Term<'a, F> = (Integer, &'a [TwistPoint<F>]);

/// The products in an addition, and in one more entry of a table of odd multiples.
const ADDITION_PRODUCTS: u32 = 11;
const ENTRY_PRODUCTS: u32 = 20;

impl<F: PrimeField> TwistPoint<F> {
    pub fn times(&self, n: Integer) -> Term<'_, F> {
        (n, std::slice::from_ref(self))
    }

    /// (u²x, u³y).
    pub fn scaled([mut x, mut y]: [Element<F>; 2], u: &[F::Elem], work: &mut Workspace<F>) -> Self {
        let square = work.product(u, u);
        work.mul(&mut x, &square);
        work.mul(&mut y, &square);
        work.mul(&mut y, u);
        Self { x, y }
    }
}

/// x³ + ax + b.
pub fn cubic<F: PrimeField>(
    work: &mut Workspace<F>,
    [a, b]: &[Element<F>; 2],
    x: &[F::Elem],
) -> Element<F> {
    let mut value = work.product(x, x);
    work.add(&mut value, a);
    work.mul(&mut value, x);
    work.add(&mut value, b);
    value
}

/// \[a, b\] in an extension.
pub fn coefficients_in<F: FixedPrime>(
    field: &Extension<F>,
    curve: &Weierstrass<Quadratic<F>>,
) -> [Element<F>; 2] {
    [&curve.a, &curve.b].map(|c| field.embed(c))
}

pub fn too_small() -> Error {
    Error::internal("a kernel point has too small an order")
}

/// The x of n times a point whose order does not divide n, and is above 2 unless n is 1.
pub fn multiple<F: FixedPrime>(
    field: &Extension<F>,
    curve: &Weierstrass<Quadratic<F>>,
    x: &[F::Elem],
    n: Integer,
    job: &Job,
) -> Result<Element<F>> {
    if n == 1 {
        return Ok(x.to_vec());
    }
    let work = &mut field.workspace();
    let (twist, point) = DeltaTwist::through(work, &coefficients_in(field, curve), x);
    twist.abscissa(work, &[point.times(n)], job)?.ok_or_else(too_small)
}

/// The twist by δ.
pub struct DeltaTwist<F: PrimeField> {
    pub delta: Element<F>,
    /// aδ².
    a: Element<F>,
}

/// (X : Y : Z) for (X/Z², Y/Z³), and four registers.
struct Accumulator<F: PrimeField> {
    coordinates: [Element<F>; 3],
    registers: [Element<F>; 4],
    /// aZ⁴ before the last doubling, and what that multiplied it by. An addition leaves them stale.
    slope_terms: [Element<F>; 2],
    has_doubled: bool,
}

impl<F: PrimeField> DeltaTwist<F> {
    /// The twist that has a point above x, and that point, which must not have order 2.
    pub fn through(
        work: &mut Workspace<F>,
        curve: &[Element<F>; 2],
        x: &[F::Elem],
    ) -> (Self, TwistPoint<F>) {
        let delta = cubic(work, curve, x);
        let point = TwistPoint { x: work.product(&delta, x), y: work.product(&delta, &delta) };
        (Self { a: work.product(&curve[0], &point.y), delta }, point)
    }

    /// Σ nᵢ·Pᵢ by Straus's method on signed digits, in Jacobian coordinates. None is infinity.
    fn sum(
        &self,
        work: &mut Workspace<F>,
        terms: &[Term<F>],
        job: &Job,
    ) -> Result<Option<[Element<F>; 3]>> {
        let mut sum = Accumulator::new(work);
        let digits: Vec<_> =
            terms.iter().map(|(n, table)| signed_digits(n, table.len().ilog2() + 1)).collect();
        for position in (0..digits.iter().map(Vec::len).max().unwrap_or(0)).rev() {
            job.checkpoint()?;
            sum.double(work, &self.a);
            for ((_, table), digits) in terms.iter().zip(&digits) {
                if let Some(&digit) = digits.get(position).filter(|digit| **digit != 0) {
                    sum.add(work, &self.a, &table[digit.unsigned_abs() as usize / 2], digit < 0);
                }
            }
        }
        Ok(Some(sum.coordinates).filter(|[_, _, z]| !work.is_zero(z)))
    }

    /// Σ nᵢ·Pᵢ, unless that is infinity.
    pub fn combination(
        &self,
        work: &mut Workspace<F>,
        terms: &[Term<F>],
        job: &Job,
    ) -> Result<Option<TwistPoint<F>>> {
        let Some([x, y, z]) = self.sum(work, terms, job)? else { return Ok(None) };
        Ok(Some(TwistPoint::scaled([x, y], &work.inverse(&z), work)))
    }

    /// P, 3P, 5P, …: as many as pay for scalars of so many bits in all. With 2ⁿ of them, one bit in n + 3 takes an
    /// addition.
    pub fn odd_multiples(
        &self,
        work: &mut Workspace<F>,
        point: &TwistPoint<F>,
        bits: u32,
        job: &Job,
    ) -> Result<Vec<TwistPoint<F>>> {
        let products = |n: &u32| (ENTRY_PRODUCTS << n) + ADDITION_PRODUCTS * bits / (n + 3);
        let count = 1 << (0..u8::BITS).min_by_key(products).unwrap_or(0);
        let alone = || Ok(vec![point.clone()]);
        if count == 1 {
            return alone();
        }
        let Some(double) = self.combination(work, &[point.times(2.into())], job)? else {
            return alone();
        };
        let (mut sum, mut pairs, mut zs) = (Accumulator::new(work), Vec::new(), Vec::new());
        for addend in std::iter::once(point).chain(std::iter::repeat(&double)).take(count) {
            sum.add(work, &self.a, addend, false);
            let [x, y, z] = sum.coordinates.clone();
            if work.is_zero(&z) {
                return alone();
            }
            pairs.push([x, y]);
            zs.push(z);
        }
        work.invert_each(&mut zs);
        Ok(pairs.into_iter().zip(zs).map(|(pair, u)| TwistPoint::scaled(pair, &u, work)).collect())
    }

    /// Whether Σ nᵢ·Pᵢ is infinity.
    pub fn vanishes(&self, work: &mut Workspace<F>, terms: &[Term<F>], job: &Job) -> Result<bool> {
        Ok(self.sum(work, terms, job)?.is_none())
    }

    /// The x of Σ nᵢ·Pᵢ on the curve that was twisted, unless that is infinity.
    pub fn abscissa(
        &self,
        work: &mut Workspace<F>,
        terms: &[Term<F>],
        job: &Job,
    ) -> Result<Option<Element<F>>> {
        let Some([x, _, mut z]) = self.sum(work, terms, job)? else { return Ok(None) };
        work.sqr(&mut z);
        work.mul(&mut z, &self.delta);
        Ok(Some(work.quotient(&x, &z)))
    }
}

impl<F: PrimeField> Accumulator<F> {
    /// At infinity.
    fn new(work: &Workspace<F>) -> Self {
        Self {
            coordinates: std::array::from_fn(|_| work.zero()),
            registers: std::array::from_fn(|_| work.zero()),
            slope_terms: std::array::from_fn(|_| work.zero()),
            has_doubled: false,
        }
    }

    /// 3M + 5S after another doubling, and 2S more after an addition.
    fn double(&mut self, work: &mut Workspace<F>, a: &[F::Elem]) {
        let Self {
            coordinates: [x, y, z],
            registers: [slope, s, t, xx],
            slope_terms: [w, growth],
            has_doubled,
        } = self;
        if work.is_zero(z) {
            return;
        }
        if std::mem::replace(has_doubled, true) {
            work.mul(w, growth);
        } else {
            work.mul_into(w, z, z);
            work.sqr(w);
            work.mul(w, a);
        }
        // slope = 3X² + aZ⁴.
        work.mul_into(xx, x, x);
        slope.clone_from(xx);
        work.double(slope);
        work.add(slope, xx);
        work.add(slope, w);
        work.mul(z, y);
        work.double(z);
        // s = 4XY² = (X + 2Y²)² − X² − 4Y⁴, and t = 8Y⁴.
        work.mul_into(s, y, y);
        work.double(s);
        work.mul_into(t, s, s);
        work.add(s, x);
        work.sqr(s);
        work.sub(s, xx);
        work.sub(s, t);
        work.double(t);
        growth.clone_from(t);
        work.double(growth);
        work.mul_into(x, slope, slope);
        work.sub(x, s);
        work.sub(x, s);
        work.sub(s, x);
        work.mul_into(y, slope, s);
        work.sub(y, t);
    }

    fn add(
        &mut self,
        work: &mut Workspace<F>,
        a: &[F::Elem],
        point: &TwistPoint<F>,
        is_negated: bool,
    ) {
        self.has_doubled = false;
        let Self { coordinates: [x, y, z], registers: [run, rise, s, t], .. } = self;
        if work.is_zero(z) {
            x.clone_from_slice(&point.x);
            y.clone_from_slice(&point.y);
            z[0] = work.field().one();
            if is_negated {
                work.neg(y);
            }
            return;
        }
        work.mul_into(rise, z, z);
        work.mul_into(run, rise, &point.x);
        work.sub(run, x);
        work.mul(rise, z);
        work.mul(rise, &point.y);
        if is_negated {
            work.neg(rise);
        }
        work.sub(rise, y);
        if work.is_zero(run) && work.is_zero(rise) {
            return self.double(work, a);
        }
        // Opposite points leave Z = 0. s = X·run² and t = run³.
        work.mul(z, run);
        work.mul_into(t, run, run);
        work.mul_into(s, x, t);
        work.mul(t, run);
        work.mul_into(x, rise, rise);
        work.sub(x, t);
        work.sub(x, s);
        work.sub(x, s);
        work.sub(s, x);
        work.mul(t, y);
        work.mul_into(y, rise, s);
        work.sub(y, t);
    }
}
