//! All that curves and isogenies need of F_{p²}, in integers. This is where the width of its elements is erased.

use std::sync::Arc;

use rug::Integer;

use super::choice::Routes;
use super::piece::Composite;
use super::route::Route;
use super::start::action::{Element, action_seconds};
use super::velu::Velu;
use crate::arith::field::{FixedPrime, with_odd_field};
use crate::arith::integer::Factors;
use crate::curve::chart::Chart;
use crate::curve::point::CurvePoint;
use crate::curve::torsion::{PASSES_FOR_DETERMINANT, Torsion, passes};
use crate::curve::twists::Twists;
use crate::curve::walk::KernelPoint;
use crate::curve::weierstrass::Weierstrass;
use crate::curve::{Curve, Fp2Element, Model, Point};
use crate::error::{Error, Result, refuse};
use crate::params::MAX_SMOOTH_PRIME;
use crate::quaternion::extremal::Extremal;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::cost::{Cost, pass_seconds};
use crate::runtime::job::Job;

/// One piece, and where it leads.
pub struct Arrival {
    pub map: Composite,
    pub degree: Integer,
    pub route: Route,
    pub codomain: Curve,
    pub j: Fp2Element,
}

/// A point, and the factors of its order.
pub type Cyclic = (Point, Factors);

/// The curves of one p > 3. It keeps what they share.
pub trait Prime: Send + Sync {
    fn p(&self) -> &Integer;
    /// O₀.
    fn start_ring(&self, job: &Job) -> Result<&Extremal>;
    /// One of the order's j-invariants, as a + b·t, and the route to it.
    fn j_of_order(&self, order: &MaximalOrder, job: &Job) -> Result<([Integer; 2], Route)>;
    /// A singular equation is refused.
    fn j_of_equation(&self, equation: &Curve) -> Result<Fp2Element>;

    /// The bridge of a left O₀-ideal, with its β.
    fn bridge(&self, ideal: &Ideal, model: Model, job: &Job) -> Result<(Arrival, Quaternion)>;
    /// An element of O₀, over a denominator that is prime to p² − 1.
    fn element(&self, alpha: Quaternion, job: &Job) -> Result<Composite>;
    /// A multiple of the isogeny whose kernel these points generate.
    fn velu(
        &self,
        domain: &Curve,
        multiple: &Integer,
        kernel: &[Cyclic],
        model: Model,
        job: &Job,
    ) -> Result<Arrival>;
    /// From a curve with (p + 1)² points. An equation with another j is refused, and so is any other twist.
    fn isomorphism(&self, domain: &Curve, codomain: &Curve, job: &Job) -> Result<Composite>;

    /// The points with their orders. One that is not smooth is refused.
    fn orders(&self, curve: &Curve, points: &[Point], job: &Job) -> Result<Vec<Cyclic>>;
    /// P, Q and P − Q, for a product of these factors that divides p + 1 or p − 1.
    fn torsion_basis(&self, curve: &Curve, factors: Factors, job: &Job) -> Result<[Point; 3]>;
    /// The x of P, Q and P − Q, if the points are a basis of that torsion.
    fn checked_basis(
        &self,
        curve: &Curve,
        factors: Factors,
        basis: &[Point],
        job: &Job,
    ) -> Result<[Point; 3]>;

    /// On E₀: for each factor ℓᵉ, a generator of the kernel of O₀·γ + O₀·ℓᵉ.
    fn kernel(&self, gamma: &Quaternion, factors: &Factors, job: &Job) -> Result<Vec<Point>>;
    /// On E₀: a γ for which the point of order N generates the kernel of O₀·γ + O₀·N.
    fn annihilator(&self, kernel: Cyclic, job: &Job) -> Result<Quaternion>;
    /// On E₀: the matrix of an element on a checked basis.
    fn matrix(
        &self,
        alpha: &Quaternion,
        factors: Factors,
        basis: &[Point],
        job: &Job,
    ) -> Result<[[Integer; 2]; 2]>;
}

pub fn new_prime(p: &Integer) -> Arc<dyn Prime> {
    with_odd_field!(p, |field| Arc::new(Routes::new(field)))
}

impl<F: FixedPrime> Routes<F> {
    fn chart(&self, equation: &Curve) -> Result<Chart<F>> {
        Chart::shortening(&self.field, equation)
    }

    fn start_chart(&self, job: &Job) -> Result<Chart<F>> {
        Chart::new(&self.e0(job)?.start.curve, Model::Weierstrass, None)
    }

    fn j_of(&self, chart: &Chart<F>) -> Fp2Element {
        Fp2Element::new(self.field.lift(&chart.curve.j_invariant()))
    }
}

impl<F: FixedPrime> Prime for Routes<F> {
    fn p(&self) -> &Integer {
        self.field.base.prime()
    }

    fn start_ring(&self, job: &Job) -> Result<&Extremal> {
        Ok(&self.e0(job)?.start.ring)
    }

    fn j_of_order(&self, order: &MaximalOrder, job: &Job) -> Result<([Integer; 2], Route)> {
        self.reach(order, job).map(|(j, route)| (self.field.lift(&j), route))
    }

    fn j_of_equation(&self, equation: &Curve) -> Result<Fp2Element> {
        Ok(self.j_of(&self.chart(equation)?))
    }

    fn bridge(&self, ideal: &Ideal, model: Model, job: &Job) -> Result<(Arrival, Quaternion)> {
        let (bridge, route) = self.bridge_of(ideal, job)?;
        let chart = Chart::new(&bridge.codomain, model, bridge.four_torsion())?;
        let beta = bridge.beta.clone();
        let arrival = Arrival {
            degree: bridge.degree.clone(),
            route,
            codomain: chart.equation.clone(),
            j: self.j_of(&chart),
            map: Composite::new([self.start_chart(job)?, chart], bridge),
        };
        Ok((arrival, beta))
    }

    fn element(&self, alpha: Quaternion, job: &Job) -> Result<Composite> {
        let chart = self.start_chart(job)?;
        let element = Element { e0: Arc::clone(self.e0(job)?), alpha };
        Ok(Composite::new([chart.clone(), chart], element))
    }

    fn velu(
        &self,
        domain: &Curve,
        multiple: &Integer,
        kernel: &[Cyclic],
        model: Model,
        job: &Job,
    ) -> Result<Arrival> {
        let domain = self.chart(domain)?;
        let mut points = Vec::new();
        for (point, factors) in kernel {
            let x = domain.read(point)?.abscissa();
            points.extend(KernelPoint::split(&domain.curve, x, factors));
        }
        let velu = Velu::new(&domain.curve, multiple, &points, job)?;
        let reached = &velu.walk.codomain;
        let own = Weierstrass::of_j(&self.field, &reached.j_invariant());
        let chart = Chart::of_equation(reached, &Chart::new(&own, model, None)?.equation)?;
        Ok(Arrival {
            degree: velu.walk.degree() * multiple * multiple,
            route: Route::Velu,
            codomain: chart.equation.clone(),
            j: self.j_of(&chart),
            map: Composite::new([domain, chart], velu),
        })
    }

    fn isomorphism(&self, domain: &Curve, codomain: &Curve, job: &Job) -> Result<Composite> {
        let domain = self.chart(domain)?;
        let codomain = Chart::of_equation(&domain.curve, codomain)?;
        let identity = Velu::new(&domain.curve, Integer::ONE, &[], job)?;
        Ok(Composite::new([domain, codomain], identity))
    }

    fn orders(&self, curve: &Curve, points: &[Point], job: &Job) -> Result<Vec<Cyclic>> {
        let chart = self.chart(curve)?;
        let twists = Twists::new(chart.curve.clone());
        let with_order = |(point, read): (&Point, CurvePoint<F>)| {
            let (group, lift) = twists.lift(read.abscissa());
            let Some(torsion) = Torsion::of_point(group, lift, job)? else {
                refuse!(
                    InvalidArgument,
                    "the kernel's order is not smooth: it has a prime factor above {MAX_SMOOTH_PRIME}"
                );
            };
            Ok((point.clone(), torsion.factors))
        };
        points.iter().zip(chart.read_all(points)?).map(with_order).collect()
    }

    /// The points are drawn on the library's own equation, so isomorphic curves get bases that correspond.
    fn torsion_basis(&self, curve: &Curve, factors: Factors, job: &Job) -> Result<[Point; 3]> {
        let own = Weierstrass::of_j(&self.field, &self.chart(curve)?.curve.j_invariant());
        let chart = Chart::of_equation(&own, curve)?;
        let twists = Twists::new(own);
        let torsion = Torsion::on(&twists, factors);
        let [p, q] = torsion.basis(job)?;
        let points = [p, q, torsion.group.curve.sub(p, q)];
        Ok(points.map(|point| chart.write(&torsion.group.curve_point(point))))
    }

    fn checked_basis(
        &self,
        curve: &Curve,
        factors: Factors,
        basis: &[Point],
        job: &Job,
    ) -> Result<[Point; 3]> {
        let chart = self.chart(curve)?;
        let twists = Twists::new(chart.curve.clone());
        let torsion = Torsion::on(&twists, factors);
        job.admit(passes(torsion.group, PASSES_FOR_DETERMINANT), || "this matrix".into())?;
        let xs = torsion.checked_basis(&chart.curve, &chart.read_all(basis)?)?;
        Ok(xs.map(|x| chart.write(&CurvePoint::above(x))))
    }

    fn kernel(&self, gamma: &Quaternion, factors: &Factors, job: &Job) -> Result<Vec<Point>> {
        let seconds = pass_seconds(self.p()) + action_seconds(self.p());
        job.admit(Cost::seconds(factors.len() as f64 * seconds), || "this kernel".into())?;
        let chart = self.start_chart(job)?;
        let xs = self.e0(job)?.kernel(gamma, factors, job)?;
        Ok(xs.into_iter().map(|x| chart.write(&CurvePoint::above(x))).collect())
    }

    fn annihilator(&self, (point, factors): Cyclic, job: &Job) -> Result<Quaternion> {
        let x = self.start_chart(job)?.read(&point)?.abscissa();
        self.e0(job)?.annihilator(x, factors, job)
    }

    fn matrix(
        &self,
        alpha: &Quaternion,
        factors: Factors,
        basis: &[Point],
        job: &Job,
    ) -> Result<[[Integer; 2]; 2]> {
        let e0 = self.e0(job)?;
        let torsion = Torsion::on(&e0.twists, factors);
        let group = torsion.group;
        // Two images and four determinants.
        let images = Cost::seconds(2.0 * action_seconds(self.p()));
        job.admit(images + passes(group, 4.0 * PASSES_FOR_DETERMINANT), || "this matrix".into())?;
        let points = self.start_chart(job)?.read_all(basis)?;
        // The matrix is the same on the basis and on its negative.
        let basis = group.lift_pair(&[0, 1, 2].map(|n| points[n].abscissa()));
        let basis = basis.ok_or_else(|| Error::internal("a bridge breaks a basis"))?;
        let image = |point| e0.combine(group, &e0.orbit(group, point), alpha, &torsion.order);
        torsion.matrix(basis, [image(basis[0])?, image(basis[1])?], job)
    }
}
