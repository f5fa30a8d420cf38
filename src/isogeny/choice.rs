//! What the isogenies of one prime share, and the choice of a route from an ideal to its isogeny.

use std::sync::Arc;

use rug::Integer;

use super::bridge::Bridge;
use super::forecast::{self, nearby_start};
use super::kani::{KaniRoute, Room};
use super::route::{Route, WHAT};
use super::smooth::SmoothRoute;
use super::start::action::{E0, e0_q};
use super::start::{StartCurve, start_qs};
use crate::arith::field::{FixedPrime, Fp2, Quadratic};
use crate::error::Result;
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::job::Job;
use crate::runtime::memo::{Lazy, Memo};

pub struct Routes<F: FixedPrime> {
    pub field: Arc<Quadratic<F>>,
    starts: Memo<u32, StartCurve<F>>,
    e0: Lazy<Arc<E0<F>>>,
    smooth: SmoothRoute<F>,
    kani: Option<KaniRoute<F>>,
}

impl<F: FixedPrime> Routes<F> {
    /// For p > 3.
    pub fn new(field: F) -> Self {
        let field = Arc::new(Quadratic::new(field));
        let smooth = SmoothRoute::new(&field);
        let kani = Room::of(field.base.prime()).map(KaniRoute::new);
        Self { field, starts: Memo::default(), e0: Lazy::default(), smooth, kani }
    }

    fn prime(&self) -> &Integer {
        self.field.base.prime()
    }

    fn start(&self, q: u32, job: &Job) -> Result<Arc<StartCurve<F>>> {
        self.starts.get(q, || StartCurve::new(&self.field, q, job))
    }

    pub fn e0(&self, job: &Job) -> Result<&Arc<E0<F>>> {
        self.e0.get(|| E0::new(self.start(e0_q(self.prime())?, job)?).map(Arc::new))
    }

    /// For a left ideal of O₀. It depends on nothing else, not even on the seed.
    pub fn bridge_of(&self, ideal: &Ideal, job: &Job) -> Result<(Bridge<F>, Route)> {
        let e0 = self.e0(job)?;
        if ideal.lattice() == e0.start.ring.order.lattice() {
            let identity =
                Bridge::new(&e0.start, ideal, Quaternion::scalar(1), None, &e0.start.curve)?;
            return Ok((
                identity,
                if self.kani.is_some() { Route::Dimension2 } else { Route::Smooth },
            ));
        }
        if let Some(kani) = &self.kani
            && let Some(bridge) = kani.bridge(e0, ideal, job)?
        {
            return Ok((bridge, Route::Dimension2));
        }
        Ok((self.smooth.bridge(&e0.start, ideal, job)?, Route::Smooth))
    }

    /// One of the order's j-invariants.
    pub fn reach(&self, order: &MaximalOrder, job: &Job) -> Result<(Fp2<F>, Route)> {
        if let Some(kani) = &self.kani {
            job.foresee(forecast::for_order(order), || WHAT.into())?;
            let e0 = self.e0(job)?;
            let moved = Isomorphism::to_standard(order, 1, job)?.order(order);
            if let Some(path) = kani.reach(e0, &e0.start.ring.ideal_to(&moved), job)? {
                return Ok((path.codomain.j_invariant(), Route::Dimension2));
            }
        }
        let nearby = nearby_start(order).map(|(q, _)| q);
        let qs = nearby.into_iter().chain(start_qs(self.prime()).filter(|&q| Some(q) != nearby));
        let starts = qs.map(|q| self.start(q, job));
        Ok((self.smooth.j_invariant(order, starts, job)?, Route::Smooth))
    }
}
