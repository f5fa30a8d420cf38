//! What the isogenies of one prime share, and the choice of a route from an ideal to its isogeny.

use std::sync::Arc;

use rug::Integer;

use super::Route;
use super::bridge::Bridge;
use super::kani::{KaniRoute, Room};
use super::smooth::{self, SmoothRoute};
use super::start::action::{E0, e0_q};
use super::start::{StartCurve, nearby_q, start_qs, start_seconds};
use crate::arith::field::{FixedPrime, Fp2, Quadratic, with_odd_field};
use crate::error::Result;
use crate::params::{MIN_ISOGENY_PRIME, SERIAL_ISOGENY_SECONDS};
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;
use crate::runtime::memo::{Lazy, Memo};

/// The subject of a refusal.
pub const WHAT: &str = "the isogeny method on this order";

/// Whether `solve` has the isogeny method. Below that, Algorithm 1 takes microseconds.
pub fn is_available(p: &Integer) -> bool {
    *p >= MIN_ISOGENY_PRIME && start_qs(p).next().is_some()
}

/// Whether p + 1 has room for the route through dimension 2.
pub fn has_room(p: &Integer) -> bool {
    Room::of(p).is_some()
}

/// The likely cost of one isogeny, with nothing kept from earlier ones.
pub fn forecast(p: &Integer) -> Cost {
    Room::of(p).map_or_else(|| smooth::forecast(p), |room| room.forecast(p))
}

/// Like [`forecast`], for the curve of this order.
pub fn forecast_for(order: &MaximalOrder) -> Cost {
    if let Some(room) = Room::of(order.p()) {
        return room.forecast_for(order.p(), &order.gross_lattice().gram()[0][0]);
    }
    let p = order.p();
    nearby_start(order).map_or_else(
        || smooth::forecast(p),
        |(q, conductor)| {
            Cost::seconds(start_seconds(p, q)) + smooth::forecast_nearby(p, &conductor)
        },
    )
}

/// The q and the conductor of a start curve near the order, unless that curve takes longer than a random order.
fn nearby_start(order: &MaximalOrder) -> Option<(u32, Integer)> {
    let p = order.p();
    nearby_q(order).filter(|&(q, _)| start_seconds(p, q) < smooth::forecast(p).seconds)
}

/// The part of so many seconds of one isogeny that threads can share. A short one is all search and set-up.
pub fn shared_seconds(seconds: f64) -> f64 {
    (seconds - SERIAL_ISOGENY_SECONDS).max(0.0)
}

/// [`Routes`], in whichever width of field.
pub trait AnyRoutes: Send + Sync {
    /// One of the order's j-invariants, as a + b·t, and the route to it.
    fn j_invariant(&self, order: &MaximalOrder, job: &Job) -> Result<([Integer; 2], Route)>;
}

pub fn new_routes(p: &Integer) -> Box<dyn AnyRoutes> {
    with_odd_field!(p, |field| Box::new(Routes::new(field)))
}

pub struct Routes<F: FixedPrime> {
    pub field: Arc<Quadratic<F>>,
    starts: Memo<u32, StartCurve<F>>,
    e0: Lazy<E0<F>>,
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

    pub fn p(&self) -> &Integer {
        self.field.base.prime()
    }

    fn start(&self, q: u32, job: &Job) -> Result<Arc<StartCurve<F>>> {
        self.starts.get(q, || StartCurve::new(&self.field, q, job))
    }

    pub fn e0(&self, job: &Job) -> Result<&E0<F>> {
        self.e0.get(|| E0::new(self.start(e0_q(self.p())?, job)?))
    }

    /// For a left ideal of O₀. It depends on nothing else, not even on the seed.
    pub fn bridge(&self, ideal: &Ideal, job: &Job) -> Result<(Bridge<F>, Route)> {
        let e0 = self.e0(job)?;
        if ideal.lattice() == e0.start.ring.order.lattice() {
            let identity = Bridge::new(ideal, Quaternion::scalar(1), None, &e0.start.curve)?;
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

    fn reach(&self, order: &MaximalOrder, job: &Job) -> Result<(Fp2<F>, Route)> {
        if let Some(kani) = &self.kani {
            job.foresee(forecast_for(order), || WHAT.into())?;
            let e0 = self.e0(job)?;
            let moved = Isomorphism::to_standard(order, 1, job)?.order(order);
            if let Some(path) = kani.reach(e0, &e0.start.ring.ideal_to(&moved), job)? {
                return Ok((path.codomain.j_invariant(), Route::Dimension2));
            }
        }
        let nearby = nearby_start(order).map(|(q, _)| q);
        let qs = nearby.into_iter().chain(start_qs(self.p()).filter(|&q| Some(q) != nearby));
        let starts = qs.map(|q| self.start(q, job));
        Ok((self.smooth.j_invariant(order, starts, job)?, Route::Smooth))
    }
}

impl<F: FixedPrime> AnyRoutes for Routes<F> {
    fn j_invariant(&self, order: &MaximalOrder, job: &Job) -> Result<([Integer; 2], Route)> {
        self.reach(order, job).map(|(j, route)| (self.field.lift(&j), route))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quaternion::extremal::{Extremal, suitable_qs};

    /// An order with D₁ = q, for the first p of this size that is inert in Q(√−q).
    fn order_with_minimum(q: u32, bits: u32) -> MaximalOrder {
        let next = |p: &Integer| Some(p.clone().next_prime());
        let mut primes = std::iter::successors(next(&(Integer::from(3) << (bits - 2))), next);
        let has_q = |p: &Integer| suitable_qs(p).take_while(|&x| x <= q).any(|x| x == q);
        let p = primes.find(|p| has_q(p) && Room::of(p).is_none()).unwrap();
        let order = Extremal::new(&p, q, 1).unwrap().order;
        assert_eq!(nearby_q(&order), Some((q, 1.into())));
        order
    }

    #[test]
    fn a_start_curve_is_priced_and_taken_only_where_it_pays() {
        assert!(nearby_start(&order_with_minimum(911, 32)).is_none());
        assert!(nearby_start(&order_with_minimum(7, 32)).is_some());
        let [cheap, dear] = [7, 911].map(|q| order_with_minimum(q, 256));
        assert!(5.0 * forecast_for(&cheap).seconds < forecast_for(&dear).seconds);
        assert!(5.0 * forecast_for(&dear).seconds < forecast(dear.p()).seconds);
    }
}
