//! A curve with its ring, as callers see it.

use std::fmt;
use std::sync::Arc;

use rug::Integer;

use super::forecast;
use super::prime::{Prime, new_prime};
use super::ring::Ring;
use super::start::action::e0_q;
use crate::arith::integer::{Factors, product_of, smooth_part};
use crate::arith::poly::Polynomial;
use crate::curve::{Curve, Fp2Element, Model, Point, field_modulus};
use crate::error::{Error, Result, brief, refuse};
use crate::options::Options;
use crate::params::MAX_SMOOTH_PRIME;
use crate::quaternion::ideal::IdealClass;
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::lattice::checked_denominator;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::job::Job;

/// A supersingular curve with (p + 1)² points over F_{p²}, on which a maximal order acts as all its
/// endomorphisms.
///
/// The equation depends on j and the model alone, unless it is the caller's own: see
/// [`Self::with_equation`] and [`Rings::curve`](crate::Rings::curve). Cloning is cheap, and threads may share a curve. It keeps
/// the work that its isogenies and their codomains can reuse.
///
/// ```
/// use deuring::{MaximalOrder, Model, Options, Point, Quaternion, SupersingularCurve};
///
/// let (order, options) = (MaximalOrder::standard(&419.into())?, Options::default());
/// let curve = SupersingularCurve::new(&order, Model::Montgomery, &options)?;
/// assert_eq!(curve.equation().to_string(), "y^2 = x^3 + x");
/// let images = curve.apply(&Quaternion::new([0, 1, 0, 0]), &[Point::new([10, 0], [163, 0])], &options);
/// assert_eq!(images?, [Point::new([409, 0], [0, 163])]);
/// # Ok::<(), deuring::Error>(())
/// ```
#[derive(Clone)]
pub struct SupersingularCurve {
    pub(super) ring: Arc<Ring>,
    /// That of the curves that its isogenies reach.
    pub(super) model: Model,
}

/// Runs work that is likely to find one bridge, and so many seconds' worth of others.
pub(super) fn with_bridge<T: Send>(
    p: &Integer,
    others: f64,
    options: &Options,
    work: impl FnOnce(&Job) -> Result<T> + Send,
) -> Result<T> {
    Job::run_modulo(
        p,
        options,
        forecast::shared_seconds(forecast::for_prime(p).seconds + others),
        work,
    )
}

pub fn check_curve_prime(p: &Integer, model: Model) -> Result<()> {
    if *p < 5 {
        refuse!(InvalidArgument, "a curve with its ring needs p >= 5, and p is {p}");
    }
    model.check(p)
}

impl SupersingularCurve {
    /// The curve of a maximal order, for any p ≥ 5.
    ///
    /// For p ≡ 3 mod 4, the order ⟨1, i, (i + j)/2, (1 + k)/2⟩ in (−1, −p) gives y² = x³ + x, on which
    /// i(x, y) = (−x, t·y), j is Frobenius, and k(P) = i(j(P)). In general, just one of i, j and k has a square of
    /// even valuation at p. Of the two conjugate curves, this is the one whose differential that element, freed
    /// of p, multiplies by c·t with 0 < c < p/2.
    pub fn new(order: &MaximalOrder, model: Model, options: &Options) -> Result<Self> {
        let p = order.p();
        check_curve_prime(p, model)?;
        with_bridge(p, 0.0, options, |job| {
            let presentation = Isomorphism::to_standard(order, e0_q(p)?, job)?;
            let ring = Ring::of_order(&new_prime(p), order, presentation, model, job)?;
            Ok(Self { ring: ring.into(), model })
        })
    }

    /// The caller's own curve y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆, on which this order acts. It takes no search, so p ≥ 5
    /// may have any size.
    ///
    /// The order must be isomorphic to the curve's ring, and the curve must have (p + 1)² points. If it is the conjugate
    /// of the curve of [`Self::new`], the element named there multiplies its differential by −c·t. The curves that its
    /// isogenies reach have Montgomery's model if this one has, and otherwise Weierstrass's.
    pub fn with_equation(
        order: &MaximalOrder,
        a_invariants: &[Fp2Element; 5],
        options: &Options,
    ) -> Result<Self> {
        let p = order.p();
        let equation = Curve::reduced(a_invariants, p);
        check_curve_prime(p, Model::Weierstrass)?;
        with_bridge(p, 0.0, options, |job| {
            let prime = new_prime(p);
            let j = prime.j_of_equation(&equation)?;
            let presentation = Isomorphism::to_standard(order, e0_q(p)?, job)?;
            let conjugate = || (order.clone(), presentation.reflected());
            let ring = ring_with_j(
                &prime,
                &j,
                (order, &presentation),
                conjugate,
                Model::Weierstrass,
                job,
            )?;
            let ring = ring.on(&equation)?.into();
            Ok(Self { ring, model: Model::of_equation(&equation, p) })
        })
    }

    /// The curve with this j, on an equation or else in the model. Its ring is the order or the order's conjugate by j, for
    /// which the algebra must have j² = −p.
    pub(crate) fn with_j(
        prime: &Arc<dyn Prime>,
        order: &MaximalOrder,
        (j, equation): (&Fp2Element, Option<&Curve>),
        model: Model,
        options: &Options,
    ) -> Result<Self> {
        let p = order.p();
        with_bridge(p, 0.0, options, |job| {
            let presentation = Isomorphism::to_standard(order, e0_q(p)?, job)?;
            let conjugate = || {
                let ideal = Ideal::unit(order).times_element(&Quaternion::axis(2));
                (ideal.right_order().clone(), presentation.clone())
            };
            let ring = ring_with_j(prime, j, (order, &presentation), conjugate, model, job)?;
            let ring = match equation {
                Some(equation) => ring.on(equation)?,
                None => ring,
            };
            Ok(Self { ring: ring.into(), model })
        })
    }

    /// The same curve, whose isogenies reach curves of this model.
    pub(crate) fn leading_to(self, model: Model) -> Result<Self> {
        model.check(self.p()).map(|()| Self { model, ..self })
    }

    /// The same curve with a small order O′, and a c in this curve's order O with O′ = c·O·c⁻¹.
    ///
    /// Each α of O acts here as c·α·c⁻¹ does there. Along a chain of isogenies the orders grow by twice the bits of each
    /// degree, and this brings them back to about the size of p.
    pub fn with_small_order(&self, options: &Options) -> Result<(Self, Quaternion)> {
        self.run(self.ring.pending_seconds(), options, |job| {
            let class = IdealClass::new(self.ring.ideal(job)?.clone());
            let shortest = class.element_at(&class.short_vectors()[0].1);
            let x = shortest.conjugate().scaled(class.ideal.norm().clone().recip());
            let ring = self.ring.times(&x, &self.ring, job)?.into();
            let c = self.ring.of_start(&shortest);
            let content = self.ring.order(job)?.lattice().content_of(&c);
            Ok((Self { ring, model: self.model }, c.scaled(content.recip())))
        })
    }

    pub(crate) fn p(&self) -> &Integer {
        self.ring.prime.p()
    }

    pub(super) fn run<T: Send>(
        &self,
        likely_seconds: f64,
        options: &Options,
        work: impl FnOnce(&Job) -> Result<T> + Send,
    ) -> Result<T> {
        Job::run_modulo(self.p(), options, likely_seconds, work)
    }

    /// The endomorphism ring. It is [`Self::find_order`] with no limits.
    pub fn order(&self) -> &MaximalOrder {
        self.find_order(&Options::unlimited()).expect("only a limit or a callback stops it")
    }

    /// The endomorphism ring.
    ///
    /// A curve that Vélu's formulas reached from a kernel finds its ring when that is first used. It takes about one
    /// isogeny of a random ideal for each stretch of its walk whose degree divides p + 1 or p − 1, but the first.
    pub fn find_order(&self, options: &Options) -> Result<&MaximalOrder> {
        let find = || self.run(self.ring.pending_seconds(), options, |job| self.ring.order(job));
        self.ring.known_order().map_or_else(find, Ok)
    }

    /// The equation. In Montgomery's model, a₂ is A.
    pub fn equation(&self) -> &Curve {
        &self.ring.equation
    }

    /// The j-invariant.
    pub fn j_invariant(&self) -> Fp2Element {
        self.ring.j.clone()
    }

    /// The polynomial of the t that coefficients and coordinates are written in.
    pub fn field_modulus(&self) -> Polynomial {
        field_modulus(self.p())
    }

    /// The images of the points under an element of the order.
    pub fn apply(
        &self,
        alpha: &Quaternion,
        points: &[Point],
        options: &Options,
    ) -> Result<Vec<Point>> {
        self.run(self.ring.seconds(points.len()), options, |job| {
            self.check_element(alpha, job)?;
            self.ring.endomorphism(alpha, job)?.map(points, job)
        })
    }

    /// P, Q and P − Q for a basis P, Q of the N-torsion, the same on every call.
    ///
    /// N is at least 2, divides p + 1 or p − 1, and has no prime factor above 2²⁴. If it does not divide p + 1,
    /// the points lie on the twist and come by x alone.
    pub fn torsion_basis(&self, n: &Integer, options: &Options) -> Result<[Point; 3]> {
        self.run(0.0, options, |job| {
            self.ring.prime.torsion_basis(self.equation(), self.torsion_factors(n, job)?, job)
        })
    }

    /// The matrix \[\[a, b\], \[c, d\]\] modulo N of an element of the order, with α(P) = a·P + c·Q and
    /// α(Q) = b·P + d·Q. So the matrix of a product is the product of the matrices.
    ///
    /// N is as for [`Self::torsion_basis`]. The basis is any two points P and Q of the curve that span the
    /// N-torsion, or P, Q and P − Q, which may then be given by x alone.
    pub fn matrix(
        &self,
        alpha: &Quaternion,
        n: &Integer,
        basis: &[Point],
        options: &Options,
    ) -> Result<[[Integer; 2]; 2]> {
        self.run(self.ring.seconds(basis.len()), options, |job| {
            self.check_element(alpha, job)?;
            let factors = self.torsion_factors(n, job)?;
            let basis =
                self.ring.prime.checked_basis(self.equation(), factors.clone(), basis, job)?;
            self.ring.matrix(alpha, factors, &basis, job)
        })
    }

    fn check_element(&self, alpha: &Quaternion, job: &Job) -> Result<()> {
        checked_denominator(std::slice::from_ref(alpha))?;
        if !self.ring.order(job)?.contains(alpha) {
            refuse!(InvalidArgument, "{} is not in the curve's order", brief(alpha));
        }
        Ok(())
    }

    fn torsion_factors(&self, n: &Integer, job: &Job) -> Result<Factors> {
        let p = self.p();
        if *n < 2 || ![1i32, -1].into_iter().any(|sign| (p.clone() + sign).is_divisible(n)) {
            refuse!(
                InvalidArgument,
                "N = {} is not a divisor above 1 of p + 1 or of p - 1",
                brief(n)
            );
        }
        let factors = smooth_part(n, MAX_SMOOTH_PRIME, job)?;
        if product_of(&factors) != *n {
            refuse!(
                InvalidArgument,
                "N = {} is not smooth: it has a prime factor above {MAX_SMOOTH_PRIME}",
                brief(n)
            );
        }
        Ok(factors)
    }
}

/// The ring of an order in a presentation if its curve has this j, and otherwise that of the conjugate curve.
fn ring_with_j(
    prime: &Arc<dyn Prime>,
    j: &Fp2Element,
    (order, presentation): (&MaximalOrder, &Isomorphism),
    conjugate: impl FnOnce() -> (MaximalOrder, Isomorphism),
    model: Model,
    job: &Job,
) -> Result<Ring> {
    let ring = Ring::of_order(prime, order, presentation.clone(), model, job)?;
    let mut found = vec![ring.j.clone(), ring.j.conjugate(prime.p())];
    if found[0] == *j {
        return Ok(ring);
    } else if found[1] == *j {
        let (order, presentation) = conjugate();
        let ring = Ring::of_order(prime, &order, presentation, model, job)?;
        let lost = || Error::internal("the conjugate order has not the conjugate curve");
        return (ring.j == *j).then_some(ring).ok_or_else(lost);
    }
    found.dedup();
    let found = Vec::from_iter(found.iter().map(brief)).join(" or ");
    refuse!(
        InvalidArgument,
        "the order is not the curve's ring: the curve has j = {}, and the order gives {found}",
        brief(j)
    )
}

/// It shows the order only if that is known.
impl fmt::Debug for SupersingularCurve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = self.ring.known_order().map(MaximalOrder::basis);
        let mut fields = f.debug_struct("SupersingularCurve");
        fields.field("equation", self.equation()).field("order", &order).finish()
    }
}
