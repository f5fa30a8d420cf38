//! All that curves and isogenies need of F_{p²}, in integers. This is where the width of its elements is erased.

use std::sync::Arc;

use rug::Integer;

use super::choice::Routes;
use super::piece::Composite;
use super::route::Route;
use super::start::action::{RingElement, action_seconds};
use super::velu::{self, Cyclic, Velu};
use crate::arith::field::{FixedPrime, Fp2, Quadratic, with_odd_field};
use crate::arith::integer::Factors;
use crate::curve::chart::Chart;
use crate::curve::extension_points::too_small;
use crate::curve::point::CurvePoint;
use crate::curve::torsion::{PASSES_FOR_DETERMINANT, Torsion, passes};
use crate::curve::twists::{Group, Twists};
use crate::curve::two_isogeny::TwoIsogenies;
use crate::curve::velu::VeluStep;
use crate::curve::walk::Walk;
use crate::curve::weierstrass::{Weierstrass, j_invariants};
use crate::curve::{Curve, Fp2Element, Model, Point, interpolation, path};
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
    /// Generators of its kernel, if they are at hand.
    pub kernel: Option<Vec<Cyclic>>,
}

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
    /// A multiple of the isogeny whose kernel these points generate. It comes in two parts if some steps, and not all, have
    /// a degree that divides `first`, and the rest has rational torsion.
    fn velu(
        &self,
        domain: &Curve,
        multiple: &Integer,
        kernel: &[Cyclic],
        first: &Integer,
        model: Model,
        job: &Job,
    ) -> Result<Vec<Arrival>>;
    /// Its steps of prime degree, with the least first, on the short equations of Vélu's formulas.
    fn velu_steps(&self, domain: &Curve, kernel: &[Cyclic], job: &Job) -> Result<Vec<Arrival>>;
    /// Likewise for the walk that goes on to these j by steps of a degree that divides p ± 1, in parts of a given length.
    fn walk_through(
        &self,
        domain: &Curve,
        ell: u32,
        js: &[Fp2Element],
        length: usize,
        job: &Job,
    ) -> Result<Vec<Arrival>>;
    /// The library's equation for a curve.
    fn equation(&self, curve: &Curve, model: Model) -> Result<Curve>;
    /// All of them, from a curve with (p + 1)² points. An equation with another j is refused, and so is any other twist.
    fn isomorphisms(&self, domain: &Curve, codomain: &Curve) -> Result<Vec<Composite>>;

    /// The j after the first on a path of 2-isogenies of this length, if it is the only one.
    fn only_path(
        &self,
        ends: [&Fp2Element; 2],
        length: usize,
        job: &Job,
    ) -> Result<Option<Vec<Fp2Element>>>;
    /// That of the isogeny of degree ℓ whose kernel a point generates.
    fn kernel_polynomial(
        &self,
        curve: &Curve,
        generator: &Point,
        ell: u32,
        job: &Job,
    ) -> Result<Vec<Fp2Element>>;
    /// That of an isogeny of odd prime degree ℓ, from 2ℓ values of x with their images.
    fn interpolate(&self, xs: &[Point], images: &[Point], job: &Job) -> Result<Vec<Fp2Element>>;

    /// A whole point above x if the curve has one, and otherwise x alone.
    fn lift(&self, curve: &Curve, x: &Point) -> Result<Point>;
    /// A generator of each subgroup of a prime order that divides p ± 1.
    fn subgroups(&self, curve: &Curve, ell: u32) -> Result<Vec<Point>>;
    /// The points with their orders. One that is not smooth is refused.
    fn orders(&self, curve: &Curve, points: &[Point], job: &Job) -> Result<Vec<Cyclic>>;
    /// P, Q and P − Q, for a product of these factors that divides p + 1 or p − 1.
    fn torsion_basis(&self, curve: &Curve, factors: Factors, job: &Job) -> Result<[Point; 3]>;
    /// The x of the random point of that torsion with this number.
    fn torsion_point(&self, curve: &Curve, factors: Factors, number: usize) -> Result<Point>;
    /// The x of P, Q and P − Q, if the points are a basis of that torsion.
    fn checked_basis(
        &self,
        curve: &Curve,
        factors: Factors,
        basis: &[Point],
        job: &Job,
    ) -> Result<[Point; 3]>;

    /// On E₀: a generator of the kernel of O₀·γ + O₀·N, for an N that divides p + 1 or p − 1.
    fn kernel(&self, gamma: &Quaternion, factors: Factors, job: &Job) -> Result<Point>;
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

    /// On the library's short equation. Random points are drawn there, so that isomorphic curves get points that correspond.
    fn own_chart(&self, equation: &Curve) -> Result<Chart<F>> {
        let own = Weierstrass::of_j(&self.field, &self.chart(equation)?.curve.j_invariant());
        let chart = Chart::of_equation(&own, equation)?;
        if !self.j_of(&chart).is_special(self.p()) {
            return Ok(chart);
        }
        // There are more charts than ±1 of one, and a model chooses its own among them.
        let of_model = Chart::new(&own, Model::of_equation(equation, self.p()), None)?;
        Ok(if of_model.equation == *equation { of_model } else { chart })
    }

    fn start_chart(&self, job: &Job) -> Result<Chart<F>> {
        Chart::plain(&self.e0(job)?.start.curve)
    }

    fn j_of(&self, chart: &Chart<F>) -> Fp2Element {
        Fp2Element::new(self.field.lift(&chart.curve.j_invariant()))
    }

    /// The parts of a walk of so many steps each.
    fn cut(&self, mut chart: Chart<F>, walk: Walk<F>, length: usize) -> Result<Vec<Arrival>> {
        let walks = walk.cut(length);
        let js = j_invariants(&*self.field, walks.iter().map(|walk| &walk.codomain));
        let arrival = |(walk, j): (Walk<F>, Fp2<F>)| {
            let domain = std::mem::replace(&mut chart, Chart::plain(&walk.codomain)?);
            let kernel = match &walk.steps[..] {
                [step] => Some(vec![(
                    domain.write(&CurvePoint::Above(step.generator)),
                    vec![(step.ell, 1)],
                )]),
                _ => None,
            };
            Ok(Arrival {
                degree: walk.degree(),
                route: Route::Velu,
                codomain: chart.equation.clone(),
                j: Fp2Element::new(self.field.lift(&j)),
                kernel,
                map: Composite::new([domain, chart.clone()], Velu { walk, multiple: 1.into() }),
            })
        };
        walks.into_iter().zip(js).map(arrival).collect()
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
            kernel: None,
            map: Composite::new([self.start_chart(job)?, chart], bridge),
        };
        Ok((arrival, beta))
    }

    fn element(&self, alpha: Quaternion, job: &Job) -> Result<Composite> {
        let chart = self.start_chart(job)?;
        let element = RingElement { e0: Arc::clone(self.e0(job)?), alpha };
        Ok(Composite::new([chart.clone(), chart], element))
    }

    fn velu(
        &self,
        domain: &Curve,
        multiple: &Integer,
        kernel: &[Cyclic],
        first: &Integer,
        model: Model,
        job: &Job,
    ) -> Result<Vec<Arrival>> {
        let mut domain = self.own_chart(domain)?;
        let mut walk = velu::walk(&domain, kernel, job)?;
        let chart = velu::landing(&walk, model, job)?;
        let mut parts = Vec::new();
        if let Some(head) = walk.split_beginning(first) {
            let middle = Chart::plain(&head.codomain)?;
            parts = self.cut(std::mem::replace(&mut domain, middle), head, usize::MAX)?;
        }
        parts.push(Arrival {
            degree: walk.degree() * multiple * multiple,
            route: Route::Velu,
            codomain: chart.equation.clone(),
            j: self.j_of(&chart),
            kernel: (*multiple == 1 && parts.is_empty()).then(|| kernel.to_vec()),
            map: Composite::new([domain, chart], Velu { walk, multiple: multiple.clone() }),
        });
        Ok(parts)
    }

    fn velu_steps(&self, domain: &Curve, kernel: &[Cyclic], job: &Job) -> Result<Vec<Arrival>> {
        let domain = self.chart(domain)?;
        let walk = velu::walk(&domain, kernel, job)?;
        self.cut(domain, walk, 1)
    }

    fn walk_through(
        &self,
        domain: &Curve,
        ell: u32,
        js: &[Fp2Element],
        length: usize,
        job: &Job,
    ) -> Result<Vec<Arrival>> {
        let seconds = js.len() as f64 * path::step_seconds(self.p(), ell);
        let bytes =
            (js.len() * (size_of::<VeluStep<F>>() + 2 * ell as usize * size_of::<Fp2<F>>())) as f64;
        job.admit(Cost { seconds, bytes }, || "the walk along this path".into())?;
        let domain = self.chart(domain)?;
        let walk = path::walk_through(&domain.curve, ell, js, job)?;
        self.cut(domain, walk, length)
    }

    fn equation(&self, curve: &Curve, model: Model) -> Result<Curve> {
        Ok(Chart::new(&self.own_chart(curve)?.curve, model, None)?.equation)
    }

    fn isomorphisms(&self, domain: &Curve, codomain: &Curve) -> Result<Vec<Composite>> {
        let domain = self.chart(domain)?;
        let onto = |codomain| {
            let walk = Walk::of_steps(&domain.curve, Vec::new());
            Composite::new([domain.clone(), codomain], Velu { walk, multiple: 1.into() })
        };
        Ok(Chart::of_equation(&domain.curve, codomain)?.turned().into_iter().map(onto).collect())
    }

    fn only_path(
        &self,
        ends: [&Fp2Element; 2],
        length: usize,
        job: &Job,
    ) -> Result<Option<Vec<Fp2Element>>> {
        let graph = TwoIsogenies::new(Quadratic::new(self.field.base.clone()));
        let ends = ends.map(|j| self.field.reduce(j.coefficients()));
        let path = graph.only_path(ends.each_ref(), length, job)?;
        Ok(path.map(|js| js.iter().map(|j| Fp2Element::new(self.field.lift(j))).collect()))
    }

    fn kernel_polynomial(
        &self,
        curve: &Curve,
        generator: &Point,
        ell: u32,
        job: &Job,
    ) -> Result<Vec<Fp2Element>> {
        let chart = self.chart(curve)?;
        let x = chart.read(generator)?.abscissa().ok_or_else(too_small)?;
        Ok(chart.write_polynomial(
            VeluStep::from_abscissa(&chart.curve, ell, x, job)?.kernel_polynomial(),
        ))
    }

    fn interpolate(&self, xs: &[Point], images: &[Point], job: &Job) -> Result<Vec<Fp2Element>> {
        let f = &*self.field;
        let pair = |(x, image): (&Point, &Point)| Some([f.reduce(x.x()?), f.reduce(image.x()?)]);
        let values: Option<Vec<_>> = xs.iter().zip(images).map(pair).collect();
        let values =
            values.ok_or_else(|| Error::internal("an irrational kernel has a rational x"))?;
        let psi = interpolation::kernel_polynomial(f, &values, job)?;
        Ok(psi.iter().map(|c| Fp2Element::new(f.lift(c))).collect())
    }

    fn lift(&self, curve: &Curve, x: &Point) -> Result<Point> {
        let chart = self.chart(curve)?;
        let whole = Group::of_curve(chart.curve.clone()).lift(chart.read(x)?.abscissa());
        Ok(whole.map_or_else(|| x.clone(), |point| chart.write(&CurvePoint::Whole(point))))
    }

    fn subgroups(&self, curve: &Curve, ell: u32) -> Result<Vec<Point>> {
        let chart = self.chart(curve)?;
        let xs = path::subgroups(&chart.curve, ell, None)?;
        Ok(xs.into_iter().map(|x| chart.write(&CurvePoint::Above(x))).collect())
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

    fn torsion_basis(&self, curve: &Curve, factors: Factors, job: &Job) -> Result<[Point; 3]> {
        let chart = self.own_chart(curve)?;
        let twists = Twists::new(chart.curve.clone());
        let torsion = Torsion::on(&twists, factors);
        let [p, q] = torsion.basis(job)?;
        let points = [p, q, torsion.group.curve.sub(p, q)];
        Ok(points.map(|point| chart.write(&torsion.group.curve_point(point))))
    }

    fn torsion_point(&self, curve: &Curve, factors: Factors, number: usize) -> Result<Point> {
        let chart = self.chart(curve)?;
        let twists = Twists::new(chart.curve.clone());
        let Torsion { group, order, .. } = Torsion::on(&twists, factors);
        let point = group
            .curve
            .mul(&(group.exponent.clone() / order), group.points().nth(number).flatten());
        Ok(chart.write(&CurvePoint::above(group.abscissa(point))))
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

    fn kernel(&self, gamma: &Quaternion, factors: Factors, job: &Job) -> Result<Point> {
        let seconds = pass_seconds(self.p()) + action_seconds(self.p());
        job.admit(Cost::seconds(factors.len() as f64 * seconds), || "this kernel".into())?;
        Ok(self.start_chart(job)?.write(&self.e0(job)?.kernel(gamma, factors, job)?))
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
