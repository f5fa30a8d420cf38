//! How the ring of an equation is known.
//!
//! The curve is the codomain of the isogeny φ_I of a left O₀-ideal I, and the right order of I acts as φ_I∘α∘φ_I⁻¹. More
//! generally, the isogenies to the curve of I′ are the φ_I′∘x∘φ_I⁻¹ for x in I′⁻¹·I. By the [bridges](super::bridge), that is
//! B′∘(β′·x·β⁻¹/n′)∘B̂, where the middle is in O₀ over n·n′.
//!
//! A walk by Vélu's formulas needs none of this. So the curve that it reaches keeps the walk, and finds its ideal and its
//! bridge [only when they are used](late). A curve near a start curve leaves its bridge until then too.

mod action;
mod late;

use std::sync::{Arc, Mutex};

use rug::Integer;

use super::forecast;
use super::piece::Composite;
use super::prime::{Arrival, Prime};
use super::route::Route;
use super::velu::{self, Cyclic};
use crate::curve::{Curve, Fp2Element, Model};
use crate::error::{Error, Result};
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;
use late::Approach;
pub use late::Clue;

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
    /// For a curve that has only been solved: the model that its bridge is to reach, and the isomorphism from there.
    solved: Option<(Model, Composite)>,
}

#[derive(Clone)]
pub struct Ideals {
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

/// An isogeny out of a curve.
pub struct Outgoing {
    pub codomain: Ring,
    pub map: Composite,
    pub degree: Integer,
    pub route: Route,
    pub kernel: Option<Vec<Cyclic>>,
}

impl Ring {
    /// The curve of an order, which the presentation takes into the algebra of O₀.
    ///
    /// Near a start curve the bridge costs far more than the curve, and a walk from there may never need it. So such a
    /// curve is reached by a short walk, or else by solving its order.
    pub fn of_order(
        prime: &Arc<dyn Prime>,
        order: &MaximalOrder,
        presentation: Isomorphism,
        model: Model,
        job: &Job,
    ) -> Result<Self> {
        let p = prime.p();
        let start = prime.start_ring(job)?;
        let moved = presentation.order(order);
        let presentation = Arc::new(presentation);
        let ideals = |from_start, order: &MaximalOrder| Ideals {
            from_start,
            last: Ideal::unit(order).into(),
        };
        let bridged = |ideals| Self::bridged(prime, Arc::clone(&presentation), ideals, model, job);
        let own = ideals(start.ideal_to(&moved), order);

        let cyclic = own.from_start.split_content().1;
        let factors = velu::rational_factors(p, cyclic.norm().numer(), job)?;
        // Where there are more automorphisms than ±1, it is the bridge that fixes the action, and not a walk.
        if factors.is_some_and(|x| velu::is_short(p, &x)) && order.units().len() == 2 {
            let ideal = Arc::new(presentation.inverse().ideal(&cyclic));
            let e0 = Arc::new(bridged(ideals(Ideal::unit(&start.order), ideal.left_order()))?.0);
            return Ok(e0.along_ideal(&ideal, (1.into(), &ideal), model, job)?.codomain);
        } else if moved == start.order || !forecast::is_near_start(order) {
            return Ok(bridged(own)?.0);
        }
        let j = Fp2Element::new(prime.j_of_order(&moved, job)?.0);
        Ok(Self {
            prime: Arc::clone(prime),
            equation: prime.equation(&Curve::with_j(p, &j), model)?,
            j,
            presentation,
            ideals: own.into(),
            bridge: Lazy::default(),
            walk: Mutex::default(),
            solved: Some((model, Composite::default())),
        })
    }

    fn bridged(
        prime: &Arc<dyn Prime>,
        presentation: Arc<Isomorphism>,
        ideals: Ideals,
        model: Model,
        job: &Job,
    ) -> Result<(Self, Route)> {
        let (Arrival { map, degree, route, codomain, j, .. }, beta) =
            prime.bridge(&ideals.from_start, model, job)?;
        let ring = Self {
            prime: Arc::clone(prime),
            equation: codomain,
            j,
            presentation,
            ideals: ideals.into(),
            bridge: Connection { beta, degree, map }.into(),
            walk: Mutex::default(),
            solved: None,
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
        if let Some(factors) = factors.filter(|factors| velu::suits_ideal(p, factors)) {
            let kernel = self.kernel(cyclic, &factors, job)?;
            let arrival = self
                .prime
                .velu(&self.equation, &content, &kernel, Integer::ONE, model, job)?
                .remove(0);
            if *whole.norm() != arrival.degree {
                return Err(Error::internal("a walk has another degree than its ideal"));
            }
            return Ok(self.walked(arrival, Clue::Known(ideals.into())));
        }
        let presentation = Arc::clone(&self.presentation);
        let (codomain, route) = Self::bridged(&self.prime, presentation, ideals, model, job)?;
        let map =
            self.through_start(bridge, &Quaternion::scalar(content), codomain.bridge(job)?, job)?;
        Ok(Outgoing { codomain, map, degree: whole.norm().numer().clone(), route, kernel: None })
    }

    /// The same curve on another equation.
    pub fn on(&self, equation: &Curve) -> Result<Self> {
        Ok(self.onto(equation, &self.prime.isomorphisms(&self.equation, equation)?[0]))
    }

    /// The same curve at the end of an isomorphism.
    pub fn onto(&self, equation: &Curve, isomorphism: &Composite) -> Self {
        // The walk is read first, since it goes once the bridge is there.
        let walk = self.approach().map(|walk| Arc::new(walk.then(isomorphism)));
        let bridge = self.bridge.known();
        let bridge = bridge.map(|own| Connection { map: own.map.then(isomorphism), ..own.clone() });
        Self {
            prime: Arc::clone(&self.prime),
            equation: equation.clone(),
            j: self.j.clone(),
            presentation: Arc::clone(&self.presentation),
            ideals: self.ideals.known().cloned().into(),
            bridge: bridge.into(),
            walk: walk.into(),
            solved: self.solved.as_ref().map(|(model, map)| (*model, map.then(isomorphism))),
        }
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
            solved: None,
        })
    }
}
