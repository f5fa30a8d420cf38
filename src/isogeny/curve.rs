//! A curve with its ring, as callers see it.

use std::fmt;
use std::sync::Arc;

use rug::Integer;

use super::routes::{self, Routes};
use super::site::{AnySite, Site};
use super::start::action::e0_q;
use crate::arith::field::{FixedPrime, with_odd_field};
use crate::arith::integer::{Factors, product_of, smooth_part};
use crate::arith::poly::Polynomial;
use crate::curve::model::j_of_equation;
use crate::curve::{Curve, Fp2Element, Model, Point, field_modulus};
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::params::MAX_SMOOTH_PRIME;
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::lattice::checked_denominator;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::job::Job;

/// A supersingular curve with (p + 1)² points over F_{p²}, on which a maximal order acts as all its
/// endomorphisms.
///
/// The equation depends on j and the model alone, unless it is the caller's own: see
/// [`Rings::curve`](crate::Rings::curve). Cloning is cheap, and threads may share a curve. It keeps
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
    pub(super) site: Arc<dyn AnySite>,
    /// From the caller's algebra to that of the start curve.
    pub(super) presentation: Arc<Isomorphism>,
    /// An ideal in the caller's algebra whose right order is the ring.
    pub(super) arrival: Arc<Ideal>,
}

/// Which of two conjugate curves is wanted, and on which equation.
#[derive(Clone, Copy, Default)]
pub struct Target<'a> {
    pub j: Option<&'a Fp2Element>,
    pub equation: Option<&'a Curve>,
}

/// The curve of the first of the orders that has the target's j, with that order's place.
fn site<F: FixedPrime>(
    field: F,
    orders: &[MaximalOrder],
    model: Model,
    Target { j, equation }: Target,
    job: &Job,
) -> Result<(usize, Arc<dyn AnySite>)> {
    let routes = Arc::new(Routes::new(field));
    let f = &routes.field;
    let own_j = equation.map(|equation| j_of_equation(f, equation)).transpose()?;
    let j = own_j.map(|j| Fp2Element::new(f.lift(&j))).or(j.cloned());
    let own_model = equation.map_or(model, |equation| Model::of_equation(equation, routes.p()));
    let mut found = Vec::new();
    for (index, order) in orders.iter().enumerate() {
        let ideal = routes.e0(job)?.start.ring.ideal_to(order);
        let site = Site::new(Arc::clone(&routes), ideal, own_model, job)?;
        if j.as_ref().is_none_or(|j| *j == site.j_invariant()) {
            return Ok((index, Arc::new(site.on(equation)?.leading_to(model))));
        }
        found.push(brief(site.j_invariant()));
    }
    found.dedup();
    let j = j.map(brief).unwrap_or_default();
    let found = found.join(" or ");
    refuse!(
        InvalidArgument,
        "the order is not the curve's ring: the curve has j = {j}, and the order gives {found}"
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
        Self::make(order, model, Target::default(), options)
    }

    /// Like [`Self::new`], for a target whose ring is isomorphic to the order.
    ///
    /// The target may be the conjugate of the order's own curve. If it is given by its j, its ring is then the order's
    /// conjugate by j, for which the algebra must have j² = −p. If it is given by its equation alone, the order itself
    /// acts, with the other orientation.
    pub(crate) fn make(
        order: &MaximalOrder,
        model: Model,
        target: Target,
        options: &Options,
    ) -> Result<Self> {
        let p = order.p();
        check_curve_prime(p, model)?;
        let seconds = routes::shared_seconds(routes::forecast(p).seconds);
        Job::run_modulo(p, options, seconds, |job| {
            let presentation = Isomorphism::to_standard(order, e0_q(p)?, job)?;
            let mut rings = vec![(order.clone(), presentation.clone())];
            if target.j.is_some() {
                let conjugate = Ideal::unit(order).times_element(&Quaternion::axis(2));
                rings.push((conjugate.right_order().clone(), presentation));
            } else if target.equation.is_some() {
                rings.push((order.clone(), presentation.reflected()));
            }
            let moved: Vec<_> = rings.iter().map(|(ring, map)| map.order(ring)).collect();
            let (index, site) =
                with_odd_field!(p, |field| site(field, &moved, model, target, job))?;
            let (ring, presentation) = rings.swap_remove(index);
            Ok(Self { site, presentation: presentation.into(), arrival: Ideal::unit(&ring).into() })
        })
    }

    /// The endomorphism ring.
    pub fn order(&self) -> &MaximalOrder {
        self.arrival.right_order()
    }

    /// The equation. In Montgomery's model, a₂ is A.
    pub fn equation(&self) -> &Curve {
        self.site.equation()
    }

    /// The j-invariant.
    pub fn j_invariant(&self) -> Fp2Element {
        self.site.j_invariant()
    }

    /// The polynomial of the t that coefficients and coordinates are written in.
    pub fn field_modulus(&self) -> Polynomial {
        field_modulus(self.arrival.p())
    }

    /// The images of the points under an element of the order.
    pub fn apply(
        &self,
        alpha: &Quaternion,
        points: &[Point],
        options: &Options,
    ) -> Result<Vec<Point>> {
        let map = Arc::clone(&self.site).endomorphism(self.moved(alpha)?);
        Job::run_modulo(self.order().p(), options, map.seconds(points.len()), |job| {
            map.map(points, job)
        })
    }

    /// P, Q and P − Q for a basis P, Q of the N-torsion, the same on every call.
    ///
    /// N is at least 2, divides p + 1 or p − 1, and has no prime factor above 2²⁴. If it does not divide p + 1,
    /// the points lie on the twist and come by x alone.
    pub fn torsion_basis(&self, n: &Integer, options: &Options) -> Result<[Point; 3]> {
        Job::run_modulo(self.order().p(), options, 0.0, |job| {
            self.site.torsion_basis(self.torsion_factors(n, job)?, job)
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
        let alpha = self.moved(alpha)?;
        Job::run_modulo(self.order().p(), options, self.site.pending_seconds(), |job| {
            self.site.matrix(&alpha, self.torsion_factors(n, job)?, basis, job)
        })
    }

    /// An element of the order, in the start curve's algebra.
    fn moved(&self, alpha: &Quaternion) -> Result<Quaternion> {
        checked_denominator(std::slice::from_ref(alpha))?;
        if !self.order().contains(alpha) {
            refuse!(InvalidArgument, "{} is not in the curve's order", brief(alpha));
        }
        Ok(self.presentation.apply(alpha))
    }

    fn torsion_factors(&self, n: &Integer, job: &Job) -> Result<Factors> {
        let p = self.arrival.p();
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

impl fmt::Debug for SupersingularCurve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SupersingularCurve");
        fields.field("equation", self.equation()).field("order", &self.order().basis()).finish()
    }
}
