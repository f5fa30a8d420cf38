//! Which routes a prime has, and what an isogeny is likely to cost.

use rug::Integer;

use super::kani::Room;
use super::smooth;
use super::start::{nearby_q, start_qs, start_seconds};
use crate::params::{MIN_ISOGENY_PRIME, SERIAL_ISOGENY_SECONDS};
use crate::quaternion::MaximalOrder;
use crate::runtime::cost::Cost;

/// Whether `solve` has the isogeny method. Below that, Algorithm 1 takes microseconds.
pub fn is_available(p: &Integer) -> bool {
    *p >= MIN_ISOGENY_PRIME && start_qs(p).next().is_some()
}

/// Whether p + 1 has room for the route through dimension 2.
pub fn has_room(p: &Integer) -> bool {
    Room::of(p).is_some()
}

/// The likely cost of one isogeny, with nothing kept from earlier ones.
pub fn for_prime(p: &Integer) -> Cost {
    Room::of(p).map_or_else(|| smooth::forecast(p), |room| room.forecast(p))
}

/// Like [`for_prime`], for the curve of this order.
pub fn for_order(order: &MaximalOrder) -> Cost {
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

/// Whether the order's j takes less than half the time of a random order's.
pub fn is_near_start(order: &MaximalOrder) -> bool {
    is_available(order.p()) && for_order(order).seconds < for_prime(order.p()).seconds / 2.0
}

/// The q and the conductor of a start curve near the order, unless that curve takes longer than a random order.
pub fn nearby_start(order: &MaximalOrder) -> Option<(u32, Integer)> {
    let p = order.p();
    nearby_q(order).filter(|&(q, _)| start_seconds(p, q) < smooth::forecast(p).seconds)
}

/// The part of so many seconds of one isogeny that threads can share. A short one is all search and set-up.
pub fn shared_seconds(seconds: f64) -> f64 {
    (seconds - SERIAL_ISOGENY_SECONDS).max(0.0)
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
        assert!(5.0 * for_order(&cheap).seconds < for_order(&dear).seconds);
        assert!(5.0 * for_order(&dear).seconds < for_prime(dear.p()).seconds);
    }
}
