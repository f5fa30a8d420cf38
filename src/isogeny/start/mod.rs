//! Curves over F_p whose endomorphism rings are known.
//!
//! For q = 1, 2 or a prime q ≡ 3 mod 4, with p inert in Q(√−q), a root in F_p of that field's class polynomial is
//! such a curve. Its ring is an [`Extremal`] order, where j is Frobenius and i is the q-isogeny that scales the
//! differential by √−q = c·t, with c below p/2. For q = 1 that is y² = x³ + x with i(x, y) = (−x, t·y).

pub mod action;
mod gaussian;
mod kernel;

use std::sync::Arc;

use rug::Integer;
use rug::ops::Pow;

use crate::arith::field::{Big, Field, FixedPrime, PrimeField, Quadratic};
use crate::arith::poly::{Poly, PolyRing};
use crate::classpoly;
use crate::curve::series::isogeny_series;
use crate::curve::weierstrass::Weierstrass;
use crate::error::{Error, Result};
use crate::params::START_CURVE_SECONDS;
use crate::quaternion::MaximalOrder;
use crate::quaternion::extremal::{Extremal, suitable_qs};
use crate::quaternion::norm_form::NormForm;
use crate::runtime::job::Job;

/// The q of class number one that serve the primes up to 53, whose curves are then found over Z.
const INTEGRAL_QS: [u32; 4] = [7, 11, 19, 43];

/// The start curve of this q takes about two seconds at 1,024 bits.
const MAX_NEARBY_Q: u32 = 1000;

/// 2 to this power, less 1, is a prime far above the coefficients of their endomorphisms.
const MERSENNE_EXPONENT: u32 = 2203;

pub struct StartCurve<F: FixedPrime> {
    pub ring: Extremal,
    pub curve: Weierstrass<Quadratic<F>>,
    /// i(x, y) = (N/D, y·(N′D − ND′)/D²), scaled. These are N, D and N′D − ND′, with the scales in.
    pub i: [Poly<Quadratic<F>>; 3],
}

/// Whether the series of i exists modulo p. It divides by integers up to 4q + 3.
fn has_series(p: &Integer, q: u32) -> bool {
    q == 1 || *p > 4 * u64::from(q) + 3
}

/// The q of the start curves of a prime above 3, in order of preference.
pub fn start_qs(p: &Integer) -> impl Iterator<Item = u32> + '_ {
    let last_integral = INTEGRAL_QS[INTEGRAL_QS.len() - 1];
    let small_enough = suitable_qs(p).take_while(move |&q| has_series(p, q) || q <= last_integral);
    small_enough.filter(|q| has_series(p, *q) || INTEGRAL_QS.contains(q))
}

/// The q of a start curve whose CM field the order meets in its shortest vector, and the conductor f there.
///
/// The order is then about f steps from that curve. Any other discriminant has no start curve. Only here may q be 2,
/// whose curve needs more torsion than the others for a degree that is even.
pub fn nearby_q(order: &MaximalOrder) -> Option<(u32, Integer)> {
    let d1 = &order.gross_lattice().gram()[0][0];
    let p = order.p();
    let two = has_series(p, 2).then_some(2); // If its field embeds, p is inert there.
    start_qs(p).take_while(|&q| q <= MAX_NEARBY_Q).chain(two).find_map(|q| {
        let (square, rest) = d1.clone().div_rem(NormForm::new(q).d.into());
        (rest.is_zero() && square.is_perfect_square()).then(|| (q, square.sqrt()))
    })
}

/// The likely time to find the endomorphism of degree q, which is that of Euclid's algorithm on its series.
pub fn start_seconds(p: &Integer, q: u32) -> f64 {
    let q = f64::from(q);
    let words = p.as_limbs().len() as f64;
    q * q * (START_CURVE_SECONDS[0] + START_CURVE_SECONDS[1] * words * words)
}

/// A curve y² = x³ + ax + b, and the monic N and D of its normalised isogeny x ↦ N/D to \[q²a, −q³b\].
struct Endomorphism {
    curve: [Integer; 2],
    numerator: Vec<Integer>,
    denominator: Vec<Integer>,
}

impl Endomorphism {
    fn modulo(f: &Big, q: u32, job: &Job) -> Result<Self> {
        Self::on(f, crate::curve::short_form(f, &cm_invariant(f, q, job)?), q.into(), job)
    }

    /// D is the shortest recurrence of the isogeny's series (Stark).
    fn on(f: &Big, curve: [Integer; 2], q: i64, job: &Job) -> Result<Self> {
        let [a, b] = &curve;
        let ratio = |n: Integer, d: i64| f.div(&f.reduce(&n), &f.int(d));
        let first =
            [ratio(a.clone() * (1 - q * q), 5), ratio((Integer::from(q).pow(3) + 1) * b, 7)];
        let h = isogeny_series(f, [a, b], first, 2 * (q as usize - 1), job)?;
        let ring = PolyRing(f);
        let degree = q as usize - 1;
        let denominator = ring.shortest_recurrence(&h[1..=2 * degree]);
        if denominator.len() != degree + 1 {
            return Err(no_endomorphism());
        }
        // N is the polynomial part of D times the series.
        let series: Vec<_> = h[..=degree].iter().rev().cloned().chain([f.one()]).collect();
        let numerator = ring.mul(&denominator, &series).split_off(degree);
        Ok(Self { curve, numerator, denominator })
    }

    /// For one of [`INTEGRAL_QS`]: the curve over Z with good reduction at p, reduced. The work is done
    /// modulo a prime so large that it determines each coefficient, whose denominator divides q².
    fn over_the_integers(f: &Big, q: u32, job: &Job) -> Result<Self> {
        let large = Big::new((Integer::from(1) << MERSENNE_EXPONENT) - 1);
        let integer = |x: Integer| x.div_rem_round(large.prime().clone()).1;
        let curve = crate::curve::short_form(&large, &cm_invariant(&large, q, job)?);
        let [mut a, mut b] = curve.map(integer);
        let powers = [2u32, 3].map(|n| f.prime().clone().pow(n));
        while a.is_divisible(&powers[0]) && b.is_divisible(&powers[1]) {
            (a, b) = (a / &powers[0], b / &powers[1]);
        }
        let map = Self::on(&large, [a, b].map(|c| large.reduce(&c)), q.into(), job)?;
        let reduce = |c: Integer| f.div(&f.reduce(&integer(c * q * q)), &f.int((q * q).into()));
        let [numerator, denominator] =
            [map.numerator, map.denominator].map(|poly| poly.into_iter().map(reduce).collect());
        Ok(Self { curve: map.curve.map(reduce), numerator, denominator })
    }

    /// For an odd q: (λ/q), where Frobenius acts as λ on the kernel. By Gauss's lemma, that is the character modulo p
    /// of the product of the y² over the roots of the kernel polynomial √D (Dewaghe).
    fn eigenvalue_character(&self, f: &Big) -> Result<i32> {
        let [a, b] = self.curve.clone();
        let kernel = PolyRing(f).root(&self.denominator, 2).ok_or_else(no_endomorphism)?;
        Ok(PolyRing(f).norm(&[b, a, f.zero(), f.one()], &kernel).jacobi(f.prime()))
    }

    /// For q = 2: the λ = ±1 such that Frobenius acts as λ or λ + i on the kernel of i³.
    ///
    /// The root of D is 4c/3, where a shift of x makes the curve y² = x·(x² + 4cx + 2c²). For a root of unity ζ of
    /// order 16, the points of order 4 in that kernel are Pₙ = (c·(ζ²ⁿ + ζ⁻²ⁿ), 2c·√c·(ζⁿ + ζ⁻ⁿ)) with n odd.
    /// Frobenius takes P₁ to (c/p)·Pₚ. Now P₁₅ = P₁ and P₇ = −P₁, and the chord rule gives P₅ = (1 + i)·P₁ = −P₁₃.
    fn eigenvalue_sign(&self, f: &Big) -> i32 {
        let four_c = f.mul(&f.int(-3), &self.denominator[0]);
        let sign = if matches!(f.prime().mod_u(16), 5 | 15) { 1 } else { -1 };
        sign * four_c.jacobi(f.prime())
    }
}

fn no_endomorphism() -> Error {
    Error::internal("the start curve has no endomorphism of degree q")
}

/// The least root in F_p of the class polynomial of Q(√−q).
fn cm_invariant(f: &Big, q: u32, job: &Job) -> Result<Integer> {
    if q == 1 {
        return Ok(f.int(1728));
    }
    let h = classpoly::hilbert(f, NormForm::new(q).d.into(), &job.quiet_part())?;
    if let [constant, _] = &h[..] {
        return Ok(f.neg(constant));
    }
    match Quadratic::new(f.clone()).roots_in_base(&h, job)?.into_iter().min() {
        Some([j, _]) => Ok(j),
        None => Err(Error::internal("the start curve's class polynomial has no root")),
    }
}

impl<F: FixedPrime> StartCurve<F> {
    /// For one of [`start_qs`], or a [`nearby_q`].
    pub fn new(f: &Arc<Quadratic<F>>, q: u32, job: &Job) -> Result<Self> {
        let p = f.base.prime();
        let big = Big::new(f.base.prime().clone());
        let find =
            if has_series(p, q) { Endomorphism::modulo } else { Endomorphism::over_the_integers };
        let map = find(&big, q, job)?;
        let character =
            if q == 2 { map.eigenvalue_sign(&big) } else { map.eigenvalue_character(&big)? };
        let ring = Extremal::new(p, q, character)?;

        let polys = PolyRing(&big);
        let Endomorphism { curve, numerator, denominator } = map;
        let half = |u: &[Integer], v: &[Integer]| polys.mul(&polys.hasse_derivative(u, 1), v);
        let wronskian = polys.sub(half(&numerator, &denominator), &half(&denominator, &numerator));
        let convert = |c: &Integer| f.embed(f.base.reduce(c));
        let root = f.sqrt(&f.int(-i64::from(q))).expect("all of F_p is square in the extension");
        let inverse = f.inv(&f.lesser_sign(&root));
        let i = [(numerator, 2), (denominator, 0), (wronskian, 3)].map(|(poly, weight)| {
            let poly: Vec<_> = poly.iter().map(convert).collect();
            PolyRing(&**f).scale(&poly, &f.pow(&inverse, &weight.into()))
        });
        let [a, b] = curve.each_ref().map(convert);
        Ok(Self { ring, curve: Weierstrass { field: Arc::clone(f), a, b }, i })
    }
}
