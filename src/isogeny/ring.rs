//! How the ring of an equation is known.
//!
//! The curve is the codomain of the isogeny φ_I of a left O₀-ideal I, and the right order of I acts as φ_I∘α∘φ_I⁻¹. More
//! generally, the isogenies to the curve of I′ are the φ_I′∘x∘φ_I⁻¹ for x in I′⁻¹·I. By the [bridges](super::bridge), that is
//! B′∘(β′·x·β⁻¹/n′)∘B̂, where the middle is in O₀ over n·n′.
//!
//! A walk by Vélu's formulas needs none of this. So the curve that it reaches keeps the walk, and finds its ideal and its
//! bridge only when they are used.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rug::{Integer, Rational};

use super::piece::Composite;
use super::prime::{Arrival, Cyclic, Prime};
use super::route::{Route, WHAT};
use super::{forecast, velu};
use crate::arith::integer::{Factors, product_of};
use crate::arith::random::Random;
use crate::curve::{Curve, Fp2Element, Model, Point};
use crate::error::{Error, Result};
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

/// If any point tells two isogenies apart, then one in four does. So many are tried.
const TEST_POINTS: usize = 200;

pub struct Ring {
    pub prime: Arc<dyn Prime>,
    pub equation: Curve,
    pub j: Fp2Element,
    /// From the caller's algebra to that of O₀.
    presentation: Arc<Isomorphism>,
    ideals: Lazy<Ideals>,
    bridge: Lazy<Connection>,
    /// It is kept until the bridge is known.
    walk: Mutex<Option<Arc<Approach>>>,
}

#[derive(Clone)]
struct Ideals {
    /// I.
    from_start: Ideal,
    /// Any ideal in the caller's algebra whose right order is the ring.
    last: Arc<Ideal>,
}

/// φ_I = B∘β/n, for the bridge B of degree n.
#[derive(Clone)]
struct Connection {
    beta: Quaternion,
    degree: Integer,
    map: Composite,
}

/// Vélu's steps from another curve, whose ring tells their ideal.
#[derive(Clone)]
struct Approach {
    base: Arc<Ring>,
    map: Composite,
    degree: Integer,
    /// Generators of the kernel. They may be left out where all the torsion of the degree has its x in F_{p²}.
    kernel: Option<Vec<Cyclic>>,
}

/// An isogeny out of a curve.
pub struct Outgoing {
    pub codomain: Ring,
    pub map: Composite,
    pub degree: Integer,
    pub route: Route,
}

/// The constructors.
impl Ring {
    /// The curve of an order, which the presentation takes into the algebra of O₀.
    pub fn of_order(
        prime: &Arc<dyn Prime>,
        order: &MaximalOrder,
        presentation: Isomorphism,
        model: Model,
        job: &Job,
    ) -> Result<Self> {
        let from_start = prime.start_ring(job)?.ideal_to(&presentation.order(order));
        let ideals = Ideals { from_start, last: Ideal::unit(order).into() };
        Ok(Self::bridged(prime, presentation.into(), ideals, model, job)?.0)
    }

    fn bridged(
        prime: &Arc<dyn Prime>,
        presentation: Arc<Isomorphism>,
        ideals: Ideals,
        model: Model,
        job: &Job,
    ) -> Result<(Self, Route)> {
        let (Arrival { map, degree, route, codomain, j }, beta) =
            prime.bridge(&ideals.from_start, model, job)?;
        let ring = Self {
            prime: Arc::clone(prime),
            equation: codomain,
            j,
            presentation,
            ideals: ideals.into(),
            bridge: Connection { beta, degree, map }.into(),
            walk: Mutex::default(),
        };
        Ok((ring, route))
    }

    /// The isogeny of c·J, for a cyclic left ideal J of the order. `whole` is that product.
    pub fn along_ideal(
        self: &Arc<Self>,
        whole: &Arc<Ideal>,
        (content, cyclic): (Integer, &Ideal),
        model: Model,
        job: &Job,
    ) -> Result<Outgoing> {
        let p = self.prime.p();
        let bridge = self.bridge(job)?;
        let from_start = self.ideal(job)?.times(&self.presentation.ideal(cyclic));
        let ideals = Ideals { from_start, last: Arc::clone(whole) };
        let factors = velu::rational_factors(p, cyclic.norm().numer(), job)?;
        if let Some(factors) = factors.filter(|factors| velu::is_best(p, factors)) {
            let kernel = self.kernel(cyclic, &factors, job)?;
            let arrival = self.prime.velu(&self.equation, &content, &kernel, model, job)?;
            if *whole.norm() != arrival.degree {
                return Err(Error::internal("a walk has another degree than its ideal"));
            }
            return Ok(self.walked(arrival, ideals.into(), None));
        }
        let presentation = Arc::clone(&self.presentation);
        let (codomain, route) = Self::bridged(&self.prime, presentation, ideals, model, job)?;
        let map =
            self.through_start(bridge, &Quaternion::scalar(content), codomain.bridge(job)?, job)?;
        Ok(Outgoing { codomain, map, degree: whole.norm().numer().clone(), route })
    }

    /// The isogeny whose kernel the points generate, by Vélu's formulas.
    pub fn along_kernel(
        self: &Arc<Self>,
        kernel: Vec<Cyclic>,
        model: Model,
        job: &Job,
    ) -> Result<Outgoing> {
        let arrival = self.prime.velu(&self.equation, Integer::ONE, &kernel, model, job)?;
        let isogeny = self.walked(arrival, Lazy::default(), Some(kernel));
        // One ideal serves for as many walks as the rational torsion reaches.
        if let Some(before) = self.approach() {
            let degree = before.degree.clone() * &isogeny.degree;
            if velu::rational_factors(self.prime.p(), &degree, job)?.is_some() {
                let base = Arc::clone(&before.base);
                let map = before.map.then(&isogeny.map);
                *isogeny.codomain.lock() =
                    Some(Approach { base, map, degree, kernel: None }.into());
            }
        }
        Ok(isogeny)
    }

    fn walked(
        self: &Arc<Self>,
        Arrival { map, degree, route, codomain, j }: Arrival,
        ideals: Lazy<Ideals>,
        kernel: Option<Vec<Cyclic>>,
    ) -> Outgoing {
        let walk =
            Approach { base: Arc::clone(self), map: map.clone(), degree: degree.clone(), kernel };
        let codomain = Self {
            prime: Arc::clone(&self.prime),
            equation: codomain,
            j,
            presentation: Arc::clone(&self.presentation),
            ideals,
            bridge: Lazy::default(),
            walk: Some(walk.into()).into(),
        };
        Outgoing { codomain, map, degree, route }
    }

    /// The same curve on another equation, and the isomorphism to it.
    pub fn onto(&self, equation: &Curve, job: &Job) -> Result<(Self, Composite)> {
        let isomorphism = self.prime.isomorphism(&self.equation, equation, job)?;
        // The walk is read first, since it goes once the bridge is there.
        let walk = self.approach();
        let walk =
            walk.map(|walk| Approach { map: walk.map.then(&isomorphism), ..(*walk).clone() });
        let bridge = self.bridge.known();
        let bridge =
            bridge.map(|own| Connection { map: own.map.then(&isomorphism), ..own.clone() });
        let ring = Self {
            prime: Arc::clone(&self.prime),
            equation: equation.clone(),
            j: self.j.clone(),
            presentation: Arc::clone(&self.presentation),
            ideals: self.ideals.known().cloned().into(),
            bridge: bridge.into(),
            walk: walk.map(Arc::new).into(),
        };
        Ok((ring, isomorphism))
    }

    /// The same curve as that of I·x, whose isogeny is φ_I∘x, with its order in the algebra of `like`.
    pub fn times(&self, x: &Quaternion, like: &Self, job: &Job) -> Result<Self> {
        let bridge = self.bridge(job)?;
        let from_start = self.ideal(job)?.times_element(x);
        let beta = from_start.algebra().mul(&bridge.beta, x);
        let order = like.presentation.inverse().order(from_start.right_order());
        Ok(Self {
            prime: Arc::clone(&self.prime),
            equation: self.equation.clone(),
            j: self.j.clone(),
            presentation: Arc::clone(&like.presentation),
            ideals: Ideals { from_start, last: Ideal::unit(&order).into() }.into(),
            bridge: Connection { beta, ..bridge.clone() }.into(),
            walk: Mutex::default(),
        })
    }
}

/// What is found on first use.
impl Ring {
    fn lock(&self) -> MutexGuard<'_, Option<Arc<Approach>>> {
        self.walk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn approach(&self) -> Option<Arc<Approach>> {
        self.lock().clone()
    }

    /// The curves whose bridges this one's needs, the latest first. The last has its bridge.
    fn bases(&self) -> impl Iterator<Item = Arc<Self>> {
        let base = |ring: &Self| Some(Arc::clone(&ring.approach()?.base));
        std::iter::successors(base(self), move |ring| base(ring))
    }

    /// The likely seconds of the bridges that the first use of the ring has yet to find.
    pub fn pending_seconds(&self) -> f64 {
        self.bases().count() as f64 * forecast::for_prime(self.prime.p()).seconds
    }

    /// The order in the caller's algebra, if it has been found.
    pub fn known_order(&self) -> Option<&MaximalOrder> {
        Some(self.ideals.known()?.last.right_order())
    }

    pub fn order(&self, job: &Job) -> Result<&MaximalOrder> {
        Ok(self.ideals(job)?.last.right_order())
    }

    /// I.
    pub fn ideal(&self, job: &Job) -> Result<&Ideal> {
        Ok(&self.ideals(job)?.from_start)
    }

    /// Whichever base it is found from, I is the same, and so are the bridge and all later signs.
    fn ideals(&self, job: &Job) -> Result<&Ideals> {
        let walk = self.approach();
        self.ideals.get(|| {
            let walk = walk.expect("it goes only once the ideals are known");
            let last = walk.base.annihilator(&walk.kernel(&self.equation, job)?, job)?;
            if *last.norm() != walk.degree {
                return Err(Error::internal("a walk has another degree than its ideal"));
            }
            let product = walk.base.ideal(job)?.times(&self.presentation.ideal(&last));
            Ok(Ideals { from_start: product.split_content().1, last: last.into() })
        })
    }

    fn bridge(&self, job: &Job) -> Result<&Connection> {
        if let Some(walk) = self.approach() {
            // The earliest goes first, so that no call goes deep.
            let mut bases: Vec<_> = self.bases().collect();
            let others = bases.len().saturating_sub(1) as f64;
            job.foresee(
                Cost::seconds(others * forecast::for_prime(self.prime.p()).seconds),
                || WHAT.into(),
            )?;
            while let Some(base) = bases.pop() {
                base.bridge(job)?;
            }
            self.bridge.get(|| self.bridge_after(&walk, job))?;
            self.lock().take();
        }
        Ok(self.bridge.known().expect("the walk goes only once the bridge is known"))
    }

    /// A route's bridge fixes φ_I only up to an automorphism, and φ_I∘x must be the walk after its base's φ.
    fn bridge_after(&self, walk: &Approach, job: &Job) -> Result<Connection> {
        let ideal = self.ideal(job)?;
        let (arrival, beta) = self.prime.bridge(ideal, Model::Weierstrass, job)?;
        if arrival.j != self.j {
            return Err(Error::internal("two isogenies of one ideal reach two curves"));
        }
        let map =
            arrival.map.then(&self.prime.isomorphism(&arrival.codomain, &self.equation, job)?);
        let bridge = Connection { beta, degree: arrival.degree, map };

        let square: Rational = walk.base.ideal(job)?.norm().clone() * &walk.degree / ideal.norm();
        let (above, below) = square.into_numer_denom();
        let x = Quaternion::scalar((above.sqrt(), below.sqrt()));
        let unit = self.matching_unit(&walk.map, walk.base.bridge(job)?, &x, &bridge, job)?;
        Ok(Connection { beta: ideal.algebra().mul(&bridge.beta, &unit), ..bridge })
    }

    /// The unit u of I's right order for which a map to this curve is, up to sign, that of u·x between two bridges.
    fn matching_unit(
        &self,
        map: &Composite,
        from: &Connection,
        x: &Quaternion,
        to: &Connection,
        job: &Job,
    ) -> Result<Quaternion> {
        let order = self.ideal(job)?.right_order();
        let mut units: Vec<_> = order.units().into_iter().step_by(2).collect();
        let mut random = Random::fixed();
        for _ in 0..TEST_POINTS {
            if units.len() < 2 {
                break;
            }
            let point = [Point::from_x([(); 2].map(|()| random.below(order.p())))];
            let image = map.map(&point, job)?;
            for unit in std::mem::take(&mut units) {
                let other = self.through_start(from, &order.algebra().mul(&unit, x), to, job)?;
                units.extend((other.map(&point, job)? == image).then_some(unit));
            }
        }
        let unit = units.into_iter().next();
        unit.ok_or_else(|| Error::internal("two isogenies of one ideal do not agree"))
    }
}

impl Approach {
    /// The kernel of an isogeny of degree N is the image of the N-torsion under its dual.
    fn kernel(&self, codomain: &Curve, job: &Job) -> Result<Vec<Cyclic>> {
        if let Some(kernel) = &self.kernel {
            return Ok(kernel.clone());
        }
        let prime = &self.base.prime;
        let factors = velu::rational_factors(prime.p(), &self.degree, job)?;
        let is_on_curve =
            |factor: &_| (prime.p().clone() + 1u32).is_divisible(&product_of(&[*factor]));
        let twists: (Factors, Factors) = factors.into_iter().flatten().partition(is_on_curve);
        let mut kernel = Vec::new();
        for factors in [twists.0, twists.1].into_iter().filter(|factors| !factors.is_empty()) {
            let basis = prime.torsion_basis(codomain, factors.clone(), job)?;
            let images = self.map.dual().map(&basis[..2], job)?;
            let generators = prime.orders(&self.base.equation, &images, job)?;
            match generators.iter().find(|(_, order)| *order == factors) {
                Some(generator) => kernel.push(generator.clone()),
                None => kernel.extend(generators),
            }
        }
        Ok(kernel)
    }
}

/// What the ring does.
impl Ring {
    /// φ_I′∘x∘φ_I⁻¹.
    fn through_start(
        &self,
        from: &Connection,
        x: &Quaternion,
        to: &Connection,
        job: &Job,
    ) -> Result<Composite> {
        let algebra = self.prime.start_ring(job)?.order.algebra();
        let middle = algebra.mul(&algebra.mul(&to.beta, x), &algebra.inverse(&from.beta));
        let element = self.prime.element(middle.scaled((1, &to.degree)), job)?;
        Ok(from.map.dual().then(&element).then(&to.map))
    }

    /// For an element of the order.
    pub fn endomorphism(&self, alpha: &Quaternion, job: &Job) -> Result<Composite> {
        let bridge = self.bridge(job)?;
        self.through_start(bridge, &self.presentation.apply(alpha), bridge, job)
    }

    /// The likely seconds that an endomorphism takes for so many points, with what it has yet to prepare.
    pub fn seconds(&self, count: usize) -> f64 {
        let both_ways = |bridge: &Connection| bridge.map.dual().then(&bridge.map).seconds(count);
        self.bridge.known().map_or_else(|| self.pending_seconds(), both_ways)
    }

    /// An element of the order as it acts on the preimages of points under the bridge.
    fn on_start(&self, alpha: &Quaternion, job: &Job) -> Result<Quaternion> {
        let algebra = self.ideal(job)?.algebra();
        Ok(algebra.conjugated(&self.presentation.apply(alpha), &self.bridge(job)?.beta))
    }

    /// For points by x alone.
    pub fn matrix(
        &self,
        alpha: &Quaternion,
        factors: Factors,
        basis: &[Point; 3],
        job: &Job,
    ) -> Result<[[Integer; 2]; 2]> {
        let basis = self.bridge(job)?.map.dual().map(basis, job)?;
        self.prime.matrix(&self.on_start(alpha, job)?, factors, &basis, job)
    }

    /// For each factor of its norm, a generator of the kernel of a cyclic left ideal of the order.
    fn kernel(&self, cyclic: &Ideal, factors: &Factors, job: &Job) -> Result<Vec<Cyclic>> {
        let gamma = self.on_start(&cyclic.generator(factors), job)?;
        let points = self.bridge(job)?.map.map(&self.prime.kernel(&gamma, factors, job)?, job)?;
        Ok(points.into_iter().zip(factors).map(|(point, factor)| (point, vec![*factor])).collect())
    }

    /// The left ideal of the order's elements that kill all these points.
    pub fn annihilator(&self, kernel: &[Cyclic], job: &Job) -> Result<Ideal> {
        let bridge = self.bridge(job)?;
        let order = self.order(job)?;
        let algebra = self.ideal(job)?.algebra();
        let mut ideal = Ideal::unit(order);
        for (point, factors) in kernel {
            let x = point.x().cloned().map_or(Point::neutral(), Point::from_x);
            let preimage = bridge.map.dual().map(&[x], job)?.remove(0);
            // n·O₀ lies in the right order of the bridge's own ideal.
            let gamma =
                self.prime.annihilator((preimage, factors.clone()), job)?.scaled(&bridge.degree);
            let gamma = self.of_start(&algebra.conjugated(&gamma, &bridge.beta.conjugate()));
            let own = Ideal::generated(order, &[Quaternion::scalar(product_of(factors)), gamma]);
            ideal = if *ideal.norm() == 1 { own } else { ideal.intersection(&own)? };
        }
        Ok(ideal)
    }

    /// From the algebra of O₀ to the caller's.
    pub fn of_start(&self, x: &Quaternion) -> Quaternion {
        self.presentation.inverse().apply(x)
    }

    /// An ideal of the least norm from this curve's order to one of the other's ring.
    pub fn ideal_to(&self, other: &Self, job: &Job) -> Result<Ideal> {
        let ideal = self.ideal(job)?.conjugate().product(other.ideal(job)?)?;
        Ok(self.presentation.inverse().ideal(&ideal.equivalent_of_least_norm()))
    }

    /// The x for which [`Self::times`] acts as the other ring of the same equation does.
    pub fn quotient(&self, other: &Self, job: &Job) -> Result<Quaternion> {
        let x = self.ideal(job)?.equivalence(other.ideal(job)?)?;
        let x = x.ok_or_else(|| Error::internal("one curve has two classes of ideals"))?;
        let identity = Composite::default();
        let unit = self.matching_unit(&identity, other.bridge(job)?, &x, self.bridge(job)?, job)?;
        Ok(self.ideal(job)?.algebra().mul(&unit, &x))
    }
}

/// A long line of bases is freed in a loop.
impl Drop for Ring {
    fn drop(&mut self) {
        let mut walk = self.lock().take();
        while let Some(base) = walk.and_then(Arc::into_inner).and_then(|x| Arc::into_inner(x.base))
        {
            walk = base.lock().take();
        }
    }
}
