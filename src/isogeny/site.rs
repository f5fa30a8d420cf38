//! A curve with its ring inside the library: the codomain of a left O₀-ideal, in one width of field.
//!
//! For two such ideals I and I′, the isogenies between their curves are the φ_I′∘x∘φ_I⁻¹ for x in I′⁻¹·I. By the
//! [bridges](super::bridge), that is B′∘(β′·x·β⁻¹/n′)∘B̂, where the middle is in O₀ over n·n′.

use std::sync::Arc;

use rug::Integer;

use super::Route;
use super::bridge::Bridge;
use super::kernel::kernel_points;
use super::routes::{self, Routes};
use super::start::action::{E0, action_seconds};
use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::arith::integer::Factors;
use crate::curve::model::{Chart, FourTorsion};
use crate::curve::point::{CurvePoint, find_reference, map_by_x};
use crate::curve::torsion::{PASSES_FOR_DETERMINANT, Torsion, passes};
use crate::curve::twists::Twists;
use crate::curve::walk::Walk;
use crate::curve::weierstrass::{Abscissa, Weierstrass};
use crate::curve::{Curve, Fp2Element, Model, Point};
use crate::error::{Result, brief, refuse};
use crate::params::PASS_PRODUCTS_PER_BIT;
use crate::quaternion::{Ideal, Quaternion};
use crate::runtime::cost::{Cost, pass_seconds, quadratic_product_seconds};
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

/// A codomain, and the way there.
type Walked<F> = (Weierstrass<Quadratic<F>>, Way<F>);

/// Points are mapped this many at a time, between reports of progress.
const BATCH: usize = 256;

/// An isogeny or an endomorphism, on the caller's points.
pub trait PointMap: Send + Sync {
    fn map(&self, points: &[Point], job: &Job) -> Result<Vec<Point>>;
    /// The likely seconds for so many points.
    fn seconds(&self, count: usize) -> f64;
}

/// A [`Site`] in whichever width of field. Its quaternions are in the algebra of O₀.
pub trait AnySite: Send + Sync {
    fn equation(&self) -> &Curve;
    /// The left O₀-ideal that leads to it.
    fn ideal(&self) -> &Ideal;
    fn j_invariant(&self) -> Fp2Element;
    /// The route by which it was reached.
    fn route(&self) -> Route;
    /// The estimated seconds of what its first use has yet to prepare.
    fn pending_seconds(&self) -> f64;
    fn endomorphism(self: Arc<Self>, alpha: Quaternion) -> Box<dyn PointMap>;
    /// The codomain of the integral left ideal c·J of its ring, for a cyclic J, and the isogeny. The caller
    /// may know an equation of that codomain.
    fn isogeny(
        self: Arc<Self>,
        content: Integer,
        cyclic: &Ideal,
        equation: Option<&Curve>,
        job: &Job,
    ) -> Result<(Arc<dyn AnySite>, Box<dyn PointMap>)>;
    /// Elements that span, over its ring, the ideal whose kernel the point generates.
    fn annihilator(&self, kernel: &Point, job: &Job) -> Result<Vec<Quaternion>>;
    /// For a product of these factors that divides p + 1 or p − 1.
    fn torsion_basis(&self, factors: Factors, job: &Job) -> Result<[Point; 3]>;
    fn matrix(
        &self,
        alpha: &Quaternion,
        factors: Factors,
        basis: &[Point],
        job: &Job,
    ) -> Result<[[Integer; 2]; 2]>;
}

pub struct Site<F: FixedPrime> {
    routes: Arc<Routes<F>>,
    pub ideal: Ideal,
    pub twists: Twists<F>,
    model: Model,
    route: Route,
    pub chart: Chart<F>,
    /// A curve that was reached by a walk gets its bridge only when its ring is used.
    bridge: Lazy<Bridge<F>>,
}

impl<F: FixedPrime> Site<F> {
    pub fn new(routes: Arc<Routes<F>>, ideal: Ideal, model: Model, job: &Job) -> Result<Self> {
        let (bridge, route) = routes.bridge(&ideal, job)?;
        let site =
            Self::unbridged(routes, ideal, bridge.codomain.clone(), bridge.four_torsion(), model)?;
        Ok(Self { bridge: bridge.into(), route, ..site })
    }

    fn unbridged(
        routes: Arc<Routes<F>>,
        ideal: Ideal,
        curve: Weierstrass<Quadratic<F>>,
        torsion: Option<FourTorsion<F>>,
        model: Model,
    ) -> Result<Self> {
        let chart = Chart::new(&curve, model, torsion)?;
        let bridge = Lazy::default();
        Ok(Self {
            routes,
            ideal,
            twists: Twists::new(curve),
            model,
            route: Route::Velu,
            chart,
            bridge,
        })
    }

    /// The same curve, whose isogenies reach curves of this model.
    pub fn leading_to(self, model: Model) -> Self {
        Self { model, ..self }
    }

    /// The same curve in the coordinates of an equation with its j, if another is given.
    pub fn on(self, equation: Option<&Curve>) -> Result<Self> {
        let Some(equation) = equation.filter(|x| **x != self.chart.equation) else {
            return Ok(self);
        };
        Ok(Self { chart: Chart::of_equation(self.twists.curve(), equation)?, ..self })
    }

    pub fn e0(&self, job: &Job) -> Result<&E0<F>> {
        self.routes.e0(job)
    }

    pub fn bridge(&self, job: &Job) -> Result<&Bridge<F>> {
        self.bridge.get(|| {
            let bridge = self.routes.bridge(&self.ideal, job)?.0;
            if bridge.codomain.j_invariant() != self.twists.curve().j_invariant() {
                return Err(crate::Error::internal("two isogenies of one ideal reach two curves"));
            }
            Ok(bridge)
        })
    }

    /// x between this curve and the other, as an element of O₀'s algebra.
    pub fn carried(&self, x: &Quaternion, other: &Self, job: &Job) -> Result<Quaternion> {
        Ok(self.bridge(job)?.carried(self.ideal.algebra(), x, other.bridge(job)?))
    }

    fn torsion(&self, factors: Factors) -> Torsion<'_, F> {
        Torsion::on(&self.twists, factors)
    }

    /// The x of P, Q and P − Q, from two whole points or from those three.
    fn read_basis(&self, basis: &[Point]) -> Result<[Abscissa<Quadratic<F>>; 3]> {
        let spots = self.chart.read_all(basis)?;
        let xs: Vec<_> = spots.iter().map(CurvePoint::abscissa).collect();
        let difference = match spots[..] {
            [CurvePoint::Whole(p), CurvePoint::Whole(q)]
            | [CurvePoint::Whole(p), CurvePoint::Whole(q), _] => {
                self.twists.curve().sub(p, q).map(|[x, _]| x)
            }
            [_, _, _] => xs[2],
            _ => refuse!(
                InvalidArgument,
                "a basis is two points (x, y), or P, Q and P - Q by x alone"
            ),
        };
        if xs.get(2).is_some_and(|x| *x != difference) {
            refuse!(InvalidArgument, "the third point of the basis is not P - Q");
        }
        Ok([xs[0], xs[1], difference])
    }

    /// The isogeny of c·J by Vélu's formulas, if the kernel of J is made of small rational pieces.
    ///
    /// A codomain with more automorphisms than ±1 is left to the bridges, which have to agree with the
    /// isogeny on which of them to take.
    fn walk(&self, content: &Integer, cyclic: &Ideal, job: &Job) -> Result<Option<Walked<F>>> {
        let Some(factors) = self.walkable_factors(cyclic.norm().numer(), job)? else {
            return Ok(None);
        };
        // For each factor a multiple and an image, and for the walk a multiple at each level of its tree.
        let p = cyclic.p();
        let bits = f64::from(cyclic.norm().numer().significant_bits());
        let tree = PASS_PRODUCTS_PER_BIT * bits * bits.log2() * quadratic_product_seconds(p);
        let seconds = factors.len() as f64 * (pass_seconds(p) + action_seconds(p)) + tree;
        job.admit(Cost::seconds(seconds), || "the walk along this kernel".into())?;
        let kernel = kernel_points(self.e0(job)?, self.bridge(job)?, cyclic, &factors, job)?;
        let (mut walk, reached) = Walk::rational(self.twists.curve(), kernel, job)?;
        let f = &reached.field;
        if f.is_zero(&reached.a) || f.is_zero(&reached.b) {
            return Ok(None);
        }
        let codomain = Weierstrass::of_j(f, &reached.j_invariant());
        if let Some((_, scale)) = walk.0.last_mut() {
            *scale = reached.scale_to(&codomain)?;
        }
        // p² − 1 kills the points of both sides.
        let content = content.clone() % (p.clone().square() - 1u32);
        Ok(Some((codomain, Way::Walk(content, walk))))
    }
}

impl<F: FixedPrime> AnySite for Site<F> {
    fn equation(&self) -> &Curve {
        &self.chart.equation
    }

    fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    fn j_invariant(&self) -> Fp2Element {
        Fp2Element::new(self.routes.field.lift(&self.twists.curve().j_invariant()))
    }

    fn route(&self) -> Route {
        self.route
    }

    fn pending_seconds(&self) -> f64 {
        let whole = || routes::forecast(self.routes.p()).seconds;
        self.bridge.known().map_or_else(whole, Bridge::pending_seconds)
    }

    fn endomorphism(self: Arc<Self>, alpha: Quaternion) -> Box<dyn PointMap> {
        Box::new(Arrow { domain: Arc::clone(&self), codomain: self, way: Way::Bridges(alpha) })
    }

    fn isogeny(
        self: Arc<Self>,
        content: Integer,
        cyclic: &Ideal,
        equation: Option<&Curve>,
        job: &Job,
    ) -> Result<(Arc<dyn AnySite>, Box<dyn PointMap>)> {
        let routes = Arc::clone(&self.routes);
        let ideal = self.ideal.times(cyclic);
        let (codomain, way) = match self.walk(&content, cyclic, job)? {
            Some((curve, way)) => (Self::unbridged(routes, ideal, curve, None, self.model)?, way),
            None => (
                Self::new(routes, ideal, self.model, job)?,
                Way::Bridges(Quaternion::scalar(content)),
            ),
        };
        let codomain = Arc::new(codomain.on(equation)?);
        Ok((Arc::clone(&codomain) as _, Box::new(Arrow { domain: self, codomain, way })))
    }

    fn annihilator(&self, kernel: &Point, job: &Job) -> Result<Vec<Quaternion>> {
        self.annihilator_of(self.chart.read(kernel)?.abscissa(), job)
    }

    fn torsion_basis(&self, factors: Factors, job: &Job) -> Result<[Point; 3]> {
        let torsion = self.torsion(factors);
        let [p, q] = torsion.basis(job)?;
        Ok([p, q, torsion.group.curve.sub(p, q)]
            .map(|point| self.chart.write(&torsion.group.curve_point(point))))
    }

    fn matrix(
        &self,
        alpha: &Quaternion,
        factors: Factors,
        basis: &[Point],
        job: &Job,
    ) -> Result<[[Integer; 2]; 2]> {
        let torsion = self.torsion(factors);
        let mut xs = self.read_basis(basis)?;
        // The test of the basis, two images and four determinants.
        let images = Cost::seconds(2.0 * action_seconds(self.routes.p()));
        job.admit(images + passes(torsion.group, 5.0 * PASSES_FOR_DETERMINANT), || {
            "this matrix".into()
        })?;
        if !torsion.group.lift_pair(&xs).is_some_and(|pair| torsion.is_basis(pair)) {
            refuse!(
                InvalidArgument,
                "the points are not a basis of the {}-torsion",
                brief(torsion.order)
            );
        }
        // The matrix is the same on the basis's preimage, and on its negative.
        self.bridge(job)?.pull_xs(&mut xs, job)?;
        let e0 = self.e0(job)?;
        let alpha = self.carried(alpha, self, job)?;
        let torsion = Torsion::on(&e0.twists, torsion.factors);
        let group = torsion.group;
        let order = &torsion.order;
        let basis = group
            .lift_pair(&xs)
            .ok_or_else(|| crate::Error::internal("a bridge breaks a basis"))?;
        let [r, s] = basis.map(|point| e0.combine(group, &e0.orbit(group, point), &alpha, order));
        torsion.matrix(basis, [r?, s?], job)
    }
}

/// How an isogeny takes its points.
enum Way<F: FixedPrime> {
    /// As the x of the module's formula.
    Bridges(Quaternion),
    /// Through a multiplication, and then Vélu's steps.
    Walk(Integer, Walk<F>),
}

struct Arrow<F: FixedPrime> {
    domain: Arc<Site<F>>,
    codomain: Arc<Site<F>>,
    way: Way<F>,
}

impl<F: FixedPrime> Arrow<F> {
    fn images(&self, spots: &[CurvePoint<F>], job: &Job) -> Result<Vec<CurvePoint<F>>> {
        let domain = &*self.domain;
        let codomain = &*self.codomain;
        match &self.way {
            Way::Bridges(x) => {
                let e0 = domain.e0(job)?;
                let back = domain.bridge(job)?;
                let out = codomain.bridge(job)?;
                let middle = domain.carried(x, codomain, job)?.scaled((1, &out.degree));
                let pulled = back.pull(&e0.twists, spots, job)?;
                out.push(&e0.twists, &job.map(&pulled, |spot| e0.apply(&middle, spot))?, job)
            }
            Way::Walk(content, walk) => {
                let curves = [domain.twists.curve(), codomain.twists.curve()];
                let multiples = job.map(spots, |spot| Ok(spot.times(content, curves[0])))?;
                let map = |xs: &mut [_]| walk.map(xs, job);
                map_by_x(curves, &multiples, || find_reference(&domain.twists, curves[1], map), map)
            }
        }
    }

    fn seconds_per_point(&self) -> f64 {
        let p = self.domain.routes.p();
        let sites = [&self.domain, &self.codomain];
        match &self.way {
            Way::Walk(content, walk) => {
                let multiple = PASS_PRODUCTS_PER_BIT * f64::from(content.significant_bits());
                (multiple + walk.products_per_point()) * quadratic_product_seconds(p)
            }
            Way::Bridges(_) => {
                let bridges = sites.into_iter().filter_map(|site| site.bridge.known());
                action_seconds(p) + bridges.map(|bridge| bridge.seconds_per_point(p)).sum::<f64>()
            }
        }
    }
}

impl<F: FixedPrime> PointMap for Arrow<F> {
    fn map(&self, points: &[Point], job: &Job) -> Result<Vec<Point>> {
        let spots = self.domain.chart.read_all(points)?;
        let seconds = self.seconds_per_point();
        job.admit(Cost::seconds(seconds * points.len() as f64), || "mapping these points".into())?;
        let mut images = Vec::with_capacity(points.len());
        for batch in spots.chunks(BATCH) {
            images.extend(
                self.images(batch, job)?.iter().map(|spot| self.codomain.chart.write(spot)),
            );
            job.advance(seconds * batch.len() as f64)?;
        }
        Ok(images)
    }

    fn seconds(&self, count: usize) -> f64 {
        let is_bridged = matches!(self.way, Way::Bridges(_)) && count > 0;
        let pending = if is_bridged { self.domain.pending_seconds() } else { 0.0 };
        pending + self.seconds_per_point() * count as f64
    }
}
