//! Torsion points of a start curve, and the kernel of an ideal among them.
//!
//! One point P of order L generates E₀\[L\] as a module over O₀. So P, iP, jP and kP take the place of a
//! basis, and the kernel of O₀·α + O₀·ℓᵉ is ᾱ·u·P for some u in a basis of O₀, with no discrete logarithm.
//!
//! P is a random point times (φᵏ ∓ 1)/L, where φ = −p is Frobenius over F_{p²}. That cofactor has k·log p bits.
//! But let λₘ be the least residue of φᵐ modulo L, and cₘ = (φᵐ − λₘ)/L. The cofactor is cₖ, and
//! c₍ₘ₊ₙ₎ = φᵐ·cₙ + λₙ·cₘ + (λₘ·λₙ − λ₍ₘ₊ₙ₎)/L. So it takes log p doublings for c₁, and then about log k sums with
//! scalars below L.
//!
//! If L is a power of 2, so is k, and P comes from a point of order 2 by halving. The square roots go down the field's
//! tower, and take about k powers in F_p in all, where those doublings are in the whole field.

use rug::Integer;

use super::budget::{Power, TorsionField};
use crate::arith::extension::{Element, Extension};
use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::arith::lattice::Row;
use crate::arith::random::Random;
use crate::curve::extension_points::{
    DeltaTwist, Term, TwistPoint, coefficients_in, cubic, times, too_small,
};
use crate::curve::jacobian::scaled;
use crate::curve::weierstrass::Weierstrass;
use crate::error::{Error, Result};
use crate::isogeny::start::StartCurve;
use crate::quaternion::Quaternion;
use crate::quaternion::extremal::Extremal;
use crate::runtime::job::Job;

/// Half of all x are on the wrong twist, and at most half of the rest have too small an order.
const MAX_ATTEMPTS: usize = 400;

/// A point P of one torsion field, and its images.
pub struct Generator<F: FixedPrime> {
    /// The order L of P, and the primes that divide it.
    pub order: Integer,
    pub primes: Vec<u32>,
    twist: DeltaTwist<F>,
    /// P, iP, jP and kP.
    images: [TwistPoint<F>; 4],
}

/// cₘ·P, and φᵐ on a twist by δ: that conjugates both coordinates, and then scales them by a unit's square and cube.
#[derive(Clone)]
struct Stage<F: FixedPrime> {
    point: Option<TwistPoint<F>>,
    /// The conjugate of the field's generator X.
    conjugate: Element<F>,
    unit: Element<F>,
}

/// cₘ times some point, with λₘ.
#[derive(Clone)]
struct Quotient<P> {
    residue: Integer,
    multiple: P,
}

/// cₖ times a point P, by doubling and adding on k. Of A = cₘ·P and B = cₙ·P, λ and κ, `sum` makes φᵐ·B + λ·A + κ·P.
fn cofactor_multiple<P: Clone>(
    p: &Integer,
    k: usize,
    order: &Integer,
    times: impl FnOnce(Integer) -> Result<P>,
    mut sum: impl FnMut([&P; 2], [Integer; 2]) -> Result<P>,
) -> Result<P> {
    let (quotient, residue) = (-p.clone()).div_rem_round(order.clone());
    let first = Quotient { residue, multiple: times(quotient)? };
    let mut add = |a: &Quotient<P>, b: &Quotient<P>| {
        let (carry, residue) = Integer::from(&a.residue * &b.residue).div_rem_round(order.clone());
        let multiple = sum([&a.multiple, &b.multiple], [b.residue.clone(), carry])?;
        Ok::<_, Error>(Quotient { residue, multiple })
    };
    let mut current = first.clone();
    for bit in (0..k.ilog2()).rev() {
        current = add(&current, &current)?;
        if k >> bit & 1 == 1 {
            current = add(&first, &current)?;
        }
    }
    Ok(current.multiple)
}

/// A random point of a torsion field, on the twist that has it, with Frobenius over F_p there.
struct Sample<F: FixedPrime> {
    twist: DeltaTwist<F>,
    point: TwistPoint<F>,
    /// δ^(−(p − 1)/2).
    unit: Element<F>,
}

impl<F: FixedPrime> Sample<F> {
    /// There is none if the x that is drawn is on the wrong twist.
    fn draw(
        field: &Extension<F>,
        curve: &[Element<F>; 2],
        is_twisted: bool,
        random: &mut Random,
        job: &Job,
    ) -> Result<Option<Self>> {
        // A linear x makes δ a cubic, whose character costs next to nothing.
        let f = field.base();
        let mut x = field.zero();
        x[..2].fill_with(|| f.reduce(&random.below(f.prime())));
        let delta = cubic(field, curve, &x);
        if field.character(&delta) != if is_twisted { -1 } else { 1 } {
            return Ok(None);
        }
        let (twist, point) = DeltaTwist::through(field, curve, &x);
        let unit =
            field.interruptible_pow(&field.inv(&delta), &(f.prime().clone() >> 1), &|| {
                job.checkpoint()
            })?;
        Ok(Some(Self { twist, point, unit }))
    }

    /// The point times the cofactor of this order, unless that vanishes.
    fn clear_cofactor(
        &self,
        field: &Extension<F>,
        order: &Integer,
        job: &Job,
    ) -> Result<Option<TwistPoint<F>>> {
        let k = field.degree();
        let p = field.base().prime();
        let bits = p.significant_bits() + k.ilog2() * order.significant_bits();
        let table = self.twist.over(field).odd_multiples(&self.point, bits);
        let mut x = field.zero();
        x[1] = field.base().one();
        let conjugate = field.frobenius(&field.frobenius(&x));
        let unit = field.mul(&field.frobenius(&self.unit), &self.unit);
        let first = |n| {
            Ok(Stage {
                point: self.twist.combination(field, &[(n, &table)], job)?,
                conjugate,
                unit,
            })
        };
        let sum = |[a, b]: [&Stage<F>; 2], [lambda, carry]: [Integer; 2]| {
            let [x, y] = b.point.as_ref().map_or([&[][..]; 2], |[x, y]| [x, y]);
            let [x, y, conjugate, unit] =
                field.compose([x, y, &b.conjugate, &b.unit], &a.conjugate);
            let image = b.point.is_some().then(|| scaled(field, [&x, &y], &a.unit));
            let mut terms = vec![(carry, &table[..])];
            terms.extend(image.as_ref().map(|image| times(1.into(), image)));
            terms.extend(a.point.as_ref().map(|point| times(lambda, point)));
            let point = self.twist.combination(field, &terms, job)?;
            Ok(Stage { point, conjugate, unit: field.mul(&unit, &a.unit) })
        };
        Ok(cofactor_multiple(p, k, order, first, sum)?.point)
    }
}

/// A point of order 2ᵉ, over a field of 2-power degree that has all such points.
///
/// Let the cubic have the roots eₙ, and let rₙ² = x − eₙ with r₁r₂r₃ = y. Then a half of (x, y) is
/// (x + r₁r₂ + r₁r₃ + r₂r₃, (r₁ + r₂)(r₁ + r₃)(r₂ + r₃)).
fn by_halving<F: FixedPrime>(
    curve: &Weierstrass<Quadratic<F>>,
    field: &Extension<F>,
    exponent: u32,
    job: &Job,
) -> Result<TwistPoint<F>> {
    let [e1, e2, e3] = curve.two_torsion()?.map(|e| field.embed(&e));
    let mut point = [e3, field.zero()];
    for _ in 1..exponent {
        let [x, y] = &point;
        let root = |e| {
            let root = field.sqrt(&curve.field, &field.sub(x, e), job)?;
            root.ok_or_else(|| Error::internal("a point of the start curve has no half"))
        };
        let (r1, r2) = job.join(|| root(&e1), || root(&e2))?;
        let r1_r2 = field.mul(&r1, &r2);
        let r3 = field.div(y, &r1_r2);
        let sum = field.add(&r1, &r2);
        let shift = field.add(&r1_r2, &field.mul(&sum, &r3));
        let product = field.add(&shift, &field.sqr(&r3));
        point = [field.add(x, &shift), field.mul(&sum, &product)];
    }
    Ok(point)
}

/// Whether a point that `order` must kill has no smaller order. `primes` are those of the order.
fn has_order<F: FixedPrime>(
    twist: &DeltaTwist<F>,
    field: &Extension<F>,
    point: &TwistPoint<F>,
    (order, primes): (&Integer, &[u32]),
    job: &Job,
) -> Result<bool> {
    if !twist.vanishes(field, &[times(order.clone(), point)], job)? {
        return Err(Error::internal("the start curve has not the expected number of points"));
    }
    for &ell in primes {
        if twist.vanishes(field, &[times(order.clone() / ell, point)], job)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// i(P), for a point of a twist whose order is not q.
fn apply_i<F: FixedPrime>(
    start: &StartCurve<F>,
    field: &Extension<F>,
    twist: &DeltaTwist<F>,
    point: &TwistPoint<F>,
) -> TwistPoint<F> {
    let x = field.div(&point[0], &twist.delta);
    let [numerator, denominator, wronskian] =
        field.values(field.evaluate(start.i.each_ref().map(Vec::as_slice), &x));
    let inverse = field.value(field.inv(&denominator.elem));
    [
        (&numerator * &inverse).times(&twist.delta).elem,
        (wronskian * inverse.sqr()).times(&point[1]).elem,
    ]
}

/// P, iP, jP and kP, on a twist by δ with the unit δ^(−(p − 1)/2).
fn images<F: FixedPrime>(
    start: &StartCurve<F>,
    field: &Extension<F>,
    twist: &DeltaTwist<F>,
    unit: &Element<F>,
    point: TwistPoint<F>,
) -> [TwistPoint<F>; 4] {
    let conjugates = point.each_ref().map(|z| field.frobenius(z));
    let j = scaled(field, conjugates.each_ref(), unit);
    let [i, k] = [&point, &j].map(|point| apply_i(start, field, twist, point));
    [point, i, j, k]
}

impl<F: FixedPrime> Generator<F> {
    pub fn new(
        start: &StartCurve<F>,
        field: &Extension<F>,
        torsion_field: TorsionField,
        order: Integer,
        primes: Vec<u32>,
        job: &Job,
    ) -> Result<Self> {
        let curve = coefficients_in(field, &start.curve);
        // Frobenius's even powers are 1 modulo 8, so these points are not on the twist.
        if primes == [2] && field.degree() > 1 {
            let point = by_halving(&start.curve, field, order.significant_bits() - 1, job)?;
            let twist = DeltaTwist::trivial(field, &curve);
            let images = images(start, field, &twist, &field.one(), point);
            return Ok(Self { order, primes, twist, images });
        }
        let mut random = Random::new(job.options.seed ^ (torsion_field.0 as u64) << 32 ^ 1 << 63);
        for _ in 0..MAX_ATTEMPTS {
            let Some(sample) = Sample::draw(field, &curve, torsion_field.1, &mut random, job)?
            else {
                continue;
            };
            let Some(point) = sample.clear_cofactor(field, &order, job)? else { continue };
            if has_order(&sample.twist, field, &point, (&order, &primes), job)? {
                let images = images(start, field, &sample.twist, &sample.unit, point);
                return Ok(Self { order, primes, twist: sample.twist, images });
            }
        }
        Err(Error::internal("no point of the wanted order was found"))
    }

    /// 2q·x times the multiple of P that has this order, as scalars for the images.
    ///
    /// The factor 2q is a unit modulo most ℓ. For 2 and q, it takes the spare power of [`Power::torsion`].
    fn scalars(&self, ring: &Extremal, x: &Quaternion, order: &Integer) -> Row {
        let cofactor = self.order.clone().div_exact(order);
        x.numerators(&ring.denominator().into()).map(|n| n * &cofactor)
    }

    /// The sum of the points with these scalars.
    fn terms<'a>(&self, points: impl Iterator<Item = &'a Row> + Clone) -> Vec<Term<'_, F>> {
        let sum = |n: usize| points.clone().map(|scalars| &scalars[n]).sum::<Integer>();
        (0..4).map(|n| times(sum(n).div_rem_round(self.order.clone()).1, &self.images[n])).collect()
    }

    /// The x of a point that generates the kernel of each O₀·α + O₀·ℓᵉ, for powers of distinct primes.
    ///
    /// The first u serves ℓ in all but one case of ℓ + 1. So the sum is made at once, and then checked.
    pub fn kernel(
        &self,
        ring: &Extremal,
        field: &Extension<F>,
        wanted: &[(Power, &Quaternion)],
        job: &Job,
    ) -> Result<Element<F>> {
        let basis = ring.order.basis();
        let algebra = ring.order.algebra();
        let scalars = |(power, alpha): &(Power, &Quaternion), u| {
            self.scalars(
                ring,
                &algebra.mul(&alpha.conjugate(), u),
                &power.torsion(ring.denominator()),
            )
        };
        let order: Integer = wanted.iter().map(|(power, _)| power.degree()).product();
        let mut parts: Vec<_> = wanted.iter().map(|wanted| scalars(wanted, &basis[0])).collect();
        let mut unproved: Vec<_> = (0..wanted.len()).collect();
        for next in basis[1..].iter().map(Some).chain([None]) {
            let sum = self.twist.combination(field, &self.terms(parts.iter()), job)?;
            if let Some(sum) = &sum {
                for n in std::mem::take(&mut unproved) {
                    if self.twist.vanishes(
                        field,
                        &[times(order.clone() / wanted[n].0.ell, sum)],
                        job,
                    )? {
                        unproved.push(n);
                    }
                }
                if unproved.is_empty() {
                    return Ok(field.div(&sum[0], &self.twist.delta));
                }
            }
            next.into_iter()
                .for_each(|u| unproved.iter().for_each(|&n| parts[n] = scalars(&wanted[n], u)));
        }
        Err(Error::internal("an ideal has no kernel of its own norm"))
    }

    /// The x of a point whose order is the product of the primes, which are odd, and that no α kills at its prime.
    pub fn complement(
        &self,
        ring: &Extremal,
        field: &Extension<F>,
        wanted: &[(Power, &Quaternion)],
        job: &Job,
    ) -> Result<Element<F>> {
        let mut part = |(power, alpha): &(Power, &Quaternion)| {
            for u in (0..4).map(Quaternion::axis) {
                let image =
                    self.scalars(ring, &ring.order.algebra().mul(alpha, &u), &power.ell.into());
                if !self.twist.vanishes(field, &self.terms([&image].into_iter()), job)? {
                    return Ok(self.scalars(ring, &u, &power.ell.into()));
                }
            }
            Err(Error::internal("an ideal kills more than its norm"))
        };
        let parts = wanted.iter().map(&mut part).collect::<Result<Vec<_>>>()?;
        self.twist.abscissa(field, &self.terms(parts.iter()), job)?.ok_or_else(too_small)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use rug::ops::Pow;

    use super::*;
    use crate::arith::field::Word;
    use crate::curve::extension_points::multiple;
    use crate::isogeny::start::start_qs;

    /// The product of the odd primes below 200 whose points lie in this torsion field, and those primes.
    fn torsion_of(p: &Integer, (k, is_twisted): TorsionField, q: u32) -> (Integer, Vec<u32>) {
        let exponent = (-p.clone()).pow(k as u32) + if is_twisted { 1i32 } else { -1 };
        let mut primes = crate::arith::integer::primes_up_to(200);
        primes.retain(|&ell| ell > 2 && ell != q && exponent.is_divisible_u(ell));
        (primes.iter().map(|&ell| Integer::from(ell)).product(), primes)
    }

    #[test]
    fn the_chain_of_quotients_gives_the_cofactor() {
        let p = Integer::from(1_000_003);
        for torsion_field in (1..12).flat_map(|k| [(k, false), (k, true)]) {
            let order = torsion_of(&p, torsion_field, 1).0;
            let frobenius = |m: usize| (-p.clone()).pow(m as u32);
            let sum = |[(m, a), (n, b)]: [&(usize, Integer); 2], [lambda, carry]: [Integer; 2]| {
                Ok((m + n, frobenius(*m) * b + lambda * a + carry))
            };
            let (_, cofactor) =
                cofactor_multiple(&p, torsion_field.0, &order, |c| Ok((1, c)), sum).unwrap();
            assert!(
                order == 1
                    || cofactor * order
                        == frobenius(torsion_field.0) + if torsion_field.1 { 1i32 } else { -1 }
            );
        }
    }

    /// i² = −q on P, a kernel point has order ℓ, and the complement is none of its multiples.
    #[test]
    fn generators_have_their_order_and_give_kernels() {
        let job = Job::plain();
        let options = crate::Options::default();
        for p in [1_000_003, 1_000_033, 1_000_037].map(Integer::from) {
            let f = Arc::new(Quadratic::new(Word::new(&p).unwrap()));
            let start = StartCurve::new(&f, start_qs(&p).next().unwrap(), &job).unwrap();
            let ring = &start.ring;
            for torsion_field in (1..7).flat_map(|k| [(k, false), (k, true)]) {
                let (order, primes) = torsion_of(&p, torsion_field, ring.q);
                let Some(&ell) = primes.last() else { continue };
                let field = Extension::new(&f, torsion_field.0, &mut Random::new(1), &job).unwrap();
                let generator =
                    Generator::new(&start, &field, torsion_field, order, primes, &job).unwrap();
                let Generator { twist, images: [point, i, ..], .. } = &generator;
                let twice = apply_i(&start, &field, twist, i);
                assert!(
                    twist
                        .vanishes(
                            &field,
                            &[times(ring.q.into(), point), times(1.into(), &twice)],
                            &job
                        )
                        .unwrap()
                );

                let alpha = crate::Ideal::random(&ring.order, &ell.into(), 1, &options)
                    .unwrap()
                    .local_generator(ell);
                let wanted = [(Power { ell, exponent: 1, torsion_field }, &alpha)];
                let x = generator.kernel(ring, &field, &wanted, &job).unwrap();
                let other = generator.complement(ring, &field, &wanted, &job).unwrap();
                let multiples =
                    (1..ell).map(|n| multiple(&field, &start.curve, &x, n.into(), &job));
                let multiples: Vec<_> = multiples.map(Result::unwrap).collect();
                assert!(multiples[0] == multiples[ell as usize - 2] && !multiples.contains(&other));
            }
        }
    }
}
