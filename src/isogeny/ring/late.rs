//! The ideal and the bridge of a curve that was made without them, which are found when they are first used.

use std::sync::{Arc, MutexGuard, PoisonError};

use rug::{Integer, Rational};

use super::{Connection, Ideals, Outgoing, Ring};
use crate::arith::integer::Factors;
use crate::curve::twists::{by_twist, rational_torsion};
use crate::curve::{Curve, Model, Point};
use crate::error::{Error, Result};
use crate::isogeny::piece::Composite;
use crate::isogeny::prime::Arrival;
use crate::isogeny::route::WHAT;
use crate::isogeny::velu::Cyclic;
use crate::isogeny::{forecast, velu};
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

/// Most points give a generator of a cyclic kernel. After so many that do not, a whole basis is mapped.
const CYCLIC_ATTEMPTS: usize = 4;

/// Vélu's steps from another curve, the base.
#[derive(Clone)]
pub struct Approach {
    base: Arc<Ring>,
    map: Composite,
    degree: Integer,
    /// Generators of the kernel. Unless the clue tells the ideal, they may be left out only where the torsion of the degree
    /// has its x in F_{p²}.
    kernel: Option<Vec<Cyclic>>,
    clue: Clue,
}

/// What tells the ideal of a walk.
#[derive(Clone)]
pub enum Clue {
    Known(Box<Ideals>),
    /// Its kernel, on which the base's ring acts.
    Kernel,
    /// It ends the beginning, of the given degree, of the isogeny of a cyclic ideal out of an earlier curve.
    Beginning(Arc<Ring>, Arc<Ideal>, Integer),
}

impl Approach {
    pub fn then(&self, isomorphism: &Composite) -> Self {
        Self { map: self.map.then(isomorphism), ..self.clone() }
    }

    fn ideals(&self, codomain: &Curve, job: &Job) -> Result<Ideals> {
        let (from, last, degree) = match &self.clue {
            Clue::Known(ideals) => return Ok((**ideals).clone()),
            Clue::Kernel => {
                let kernel = self.kernel(codomain, job)?;
                (&self.base, self.base.annihilator(&kernel, job)?, &self.degree)
            }
            Clue::Beginning(from, ideal, degree) => (from, ideal.beginning(degree), degree),
        };
        if last.norm() != degree {
            return Err(Error::internal("a walk has another degree than its ideal"));
        }
        // Whichever curve it is found from, I is the same, and so are the bridge and all later signs.
        let product = from.ideal(job)?.times(&from.presentation.ideal(&last));
        Ok(Ideals { from_start: product.split_content().1, last: last.into() })
    }

    /// This walk and then another. If their degrees are coprime, this one's dual takes the other's kernel back.
    fn extended(&self, next: &Outgoing, job: &Job) -> Result<Self> {
        let is_coprime = self.degree.clone().gcd(&next.degree) == 1;
        let mut kernel = None;
        if is_coprime && let (Some(first), Some(second)) = (&self.kernel, &next.kernel) {
            let (points, orders): (Vec<_>, Vec<_>) = second.iter().cloned().unzip();
            let preimages = self.map.dual().map(&points, job)?.into_iter().zip(orders);
            kernel = Some(first.iter().cloned().chain(preimages).collect());
        }
        Ok(Self {
            base: Arc::clone(&self.base),
            map: self.map.then(&next.map),
            degree: self.degree.clone() * &next.degree,
            kernel,
            clue: Clue::Kernel,
        })
    }

    /// The kernel of an isogeny of degree N is the image of the N-torsion under its dual.
    fn kernel(&self, codomain: &Curve, job: &Job) -> Result<Vec<Cyclic>> {
        if let Some(kernel) = &self.kernel {
            return Ok(kernel.clone());
        }
        let prime = &self.base.prime;
        let factors = velu::rational_factors(prime.p(), &self.degree, job)?.unwrap_or_default();
        let dual = self.map.dual();
        let images =
            |points: &[Point]| prime.orders(&self.base.equation, &dual.map(points, job)?, job);
        let generators = |factors: &Factors| {
            for number in 0..CYCLIC_ATTEMPTS {
                let image = images(&[prime.torsion_point(codomain, factors.clone(), number)?])?;
                if image[0].1 == *factors {
                    return Ok(image);
                }
            }
            images(&prime.torsion_basis(codomain, factors.clone(), job)?[..2])
        };
        Ok(job.map(&by_twist(prime.p(), &factors), generators)?.concat())
    }
}

impl Ring {
    /// A walk out of this curve.
    pub fn walked(self: &Arc<Self>, arrival: Arrival, clue: Clue) -> Outgoing {
        let Arrival { map, degree, route, codomain, j, kernel } = arrival;
        let ideals = if let Clue::Known(ideals) = &clue {
            (**ideals).clone().into()
        } else {
            Lazy::default()
        };
        let walk = Approach {
            base: Arc::clone(self),
            map: map.clone(),
            degree: degree.clone(),
            kernel: kernel.clone(),
            clue,
        };
        let codomain = Self {
            prime: Arc::clone(&self.prime),
            equation: codomain,
            j,
            presentation: Arc::clone(&self.presentation),
            ideals,
            bridge: Lazy::default(),
            walk: Some(walk.into()).into(),
            solved: None,
        };
        Outgoing { codomain, map, degree, route, kernel }
    }

    /// The isogeny whose kernel the points generate, by Vélu's formulas.
    ///
    /// One ideal serves for as many steps as the rational torsion reaches. So these steps go on the walk that led
    /// here as far as that allows, and the others begin a new one.
    pub fn along_kernel(
        self: &Arc<Self>,
        kernel: Vec<Cyclic>,
        model: Model,
        job: &Job,
    ) -> Result<Outgoing> {
        let room = self.room(job)?.map_or(1.into(), |(_, room)| room);
        let mut parts =
            self.prime.velu(&self.equation, Integer::ONE, &kernel, &room, model, job)?.into_iter();
        let first = self.continued(parts.next().expect("there is one"), job)?;
        let Some(rest) = parts.next() else { return Ok(first) };
        let rest = Arc::new(first.codomain).walked(rest, Clue::Kernel);
        let degree = first.degree * &rest.degree;
        Ok(Outgoing { map: first.map.then(&rest.map), degree, kernel: Some(kernel), ..rest })
    }

    /// A walk out of this curve whose kernel tells its ideal. It goes on the walk that led here, if there is room.
    pub fn continued(self: &Arc<Self>, arrival: Arrival, job: &Job) -> Result<Outgoing> {
        let next = self.walked(arrival, Clue::Kernel);
        if let Some((before, _)) =
            self.room(job)?.filter(|(_, room)| room.is_divisible(&next.degree))
        {
            *next.codomain.lock() = Some(before.extended(&next, job)?.into());
        }
        Ok(next)
    }

    /// The walk that led here, and the largest degree that may follow it within the rational torsion.
    fn room(&self, job: &Job) -> Result<Option<(Arc<Approach>, Integer)>> {
        let p = self.prime.p();
        let Some(walk) = self.approach() else { return Ok(None) };
        let is_rational = velu::rational_factors(p, &walk.degree, job)?.is_some();
        let room = is_rational.then(|| rational_torsion(p) / &walk.degree);
        Ok(room.map(|room| (walk, room)))
    }

    fn lock(&self) -> MutexGuard<'_, Option<Arc<Approach>>> {
        self.walk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn approach(&self) -> Option<Arc<Approach>> {
        self.lock().clone()
    }

    /// The curves whose bridges must be found before this one's, the latest first. A base's ring has to act on a
    /// kernel, and to choose among more automorphisms than ±1.
    fn unbridged_bases(&self) -> Vec<Arc<Self>> {
        let base = |ring: &Self| {
            let walk = ring.approach()?;
            let has_ideal = matches!(walk.clue, Clue::Beginning(..));
            let is_needed = !has_ideal || ring.j.is_special(ring.prime.p());
            (is_needed && walk.base.bridge.known().is_none()).then(|| Arc::clone(&walk.base))
        };
        std::iter::successors(base(self), |ring| base(ring)).collect()
    }

    /// The likely seconds of the bridges that the first use of the ring has yet to find.
    pub fn pending_seconds(&self) -> f64 {
        match self.bridge.known() {
            Some(_) => 0.0,
            None => self.bridges_cost(self.unbridged_bases().len() + 1).seconds,
        }
    }

    fn bridges_cost(&self, count: usize) -> Cost {
        Cost::seconds(count as f64 * forecast::for_prime(self.prime.p()).seconds)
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

    fn ideals(&self, job: &Job) -> Result<&Ideals> {
        let walk = self.approach();
        let find =
            || walk.expect("it goes only once the ideals are known").ideals(&self.equation, job);
        self.ideals.get(find)
    }

    pub(super) fn bridge(&self, job: &Job) -> Result<&Connection> {
        if let Some(walk) = self.approach() {
            let mut bases = self.unbridged_bases();
            job.foresee(self.bridges_cost(bases.len()), || WHAT.into())?;
            // The earliest goes first, so that no call goes deep.
            while let Some(base) = bases.pop() {
                base.bridge(job)?;
            }
            self.bridge.get(|| self.bridge_after(&walk, job))?;
            self.lock().take();
        }
        self.bridge.get(|| {
            let (model, isomorphism) =
                self.solved.as_ref().expect("a walk goes only once the bridge is known");
            self.new_bridge(*model, |_| Ok(isomorphism.clone()), job)
        })
    }

    /// A route's bridge to the library's equation in a model, and then an isomorphism from that equation.
    fn new_bridge(
        &self,
        model: Model,
        isomorphism: impl FnOnce(&Curve) -> Result<Composite>,
        job: &Job,
    ) -> Result<Connection> {
        let (arrival, beta) = self.prime.bridge(self.ideal(job)?, model, job)?;
        if arrival.j != self.j {
            return Err(Error::internal("two isogenies of one ideal reach two curves"));
        }
        let map = arrival.map.then(&isomorphism(&arrival.codomain)?);
        Ok(Connection { beta, degree: arrival.degree, map })
    }

    /// A route's bridge fixes φ_I only up to an automorphism, and the walk must be φ_I∘x∘φ_base⁻¹ for a rational x.
    fn bridge_after(&self, walk: &Approach, job: &Job) -> Result<Connection> {
        let ideal = self.ideal(job)?;
        let onto_own = |from: &Curve| Ok(self.prime.isomorphisms(from, &self.equation)?.remove(0));
        let mut bridge = self.new_bridge(Model::Weierstrass, onto_own, job)?;
        if self.j.is_special(self.prime.p()) {
            let square: Rational =
                walk.base.ideal(job)?.norm().clone() * &walk.degree / ideal.norm();
            let (above, below) = square.into_numer_denom();
            let x = Quaternion::scalar((above.sqrt(), below.sqrt()));
            let unit = self.matching_unit(&walk.map, walk.base.bridge(job)?, &x, &bridge, job)?;
            bridge.beta = ideal.algebra().mul(&bridge.beta, &unit);
        }
        Ok(bridge)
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
