//! Whole chains, against the smooth route and against faults.

use std::sync::Arc;

use super::*;
use crate::arith::field::{Montgomery, Quadratic};
use crate::arith::kernels::Kernels;
use crate::arith::lanes::model::PRODUCTS_BEFORE_FAULT;
use crate::error::ErrorKind;
use crate::isogeny::smooth::SmoothRoute;
use crate::isogeny::start::StartCurve;

type F = Montgomery<2>;

/// 2⁸⁹ − 1 has chains of (2,2)-steps alone, and 2³⁴·3⁴⁵ − 1 needs (3,3)-steps too.
fn primes() -> [Integer; 2] {
    let primes =
        [(89u32, 0), (34, 45)].map(|(twos, threes)| room::Length { twos, threes }.degree() - 1u32);
    assert!(primes.iter().all(|p| p.is_probably_prime(20) != rug::integer::IsPrime::No));
    primes
}

fn set_up(p: &Integer, kernels: Kernels, job: &Job) -> (E0<F>, KaniRoute<F>) {
    let field = Arc::new(Quadratic::new(F::with_kernels(p, kernels)));
    let e0 = E0::new(StartCurve::new(&field, 1, job).unwrap().into()).unwrap();
    (e0, KaniRoute::new(Room::of(p).unwrap()))
}

fn random_ideal(e0: &E0<F>, norm: &Integer, job: &Job) -> Ideal {
    let order = e0.start.ring.order.clone();
    Sampler { order: &order, random: Random::new(25), job }.ideal(norm).unwrap()
}

/// The ideal of norm 5 is too short for a chain, so it takes the sum of two detours.
#[test]
fn all_kernels_make_the_same_bridge_to_the_smooth_routes_curve() {
    let job = Job::plain();
    for (p, is_short) in primes().into_iter().flat_map(|p| [(p.clone(), false), (p, true)]) {
        let norm = if is_short { 5.into() } else { p.clone().prev_prime() };
        let outcome = |kernels| {
            let (e0, route) = set_up(&p, kernels, &job);
            let ideal = random_ideal(&e0, &norm, &job);
            let bridge = route.bridge(&e0, &ideal, &job).unwrap().unwrap();
            let x = Some(e0.start.curve.field.non_square());
            let mut xs = [x];
            bridge.push_xs(&mut xs, &job).unwrap();
            let image = xs[0];
            bridge.pull_xs(&mut xs, &job).unwrap();
            assert_eq!(xs[0], e0.start.curve.mul_abscissa(&bridge.degree, x), "{kernels:?}");
            (bridge.codomain.j_invariant(), image)
        };
        let outcomes: Vec<_> = Kernels::all().map(outcome).collect();
        assert!(outcomes.iter().all(|outcome| *outcome == outcomes[0]), "p = {p}");

        let e0 = set_up(&p, Kernels::in_use(), &job).0;
        let smooth = SmoothRoute::new(&e0.start.curve.field);
        let bridge = smooth.bridge(&e0.start, &random_ideal(&e0, &norm, &job), &job).unwrap();
        assert_eq!(bridge.codomain.j_invariant(), outcomes[0].0, "p = {p}");
    }
}

/// One product of limbs comes out one too large. That is harmless only where it changes a factor that cancels.
#[test]
fn one_wrong_product_is_an_internal_error_and_never_a_retry() {
    const FAULTS: i64 = 120;
    let job = Job::plain();
    for p in primes() {
        let (e0, route) = set_up(&p, Kernels::IfmaModel, &job);
        let ideal = random_ideal(&e0, &p.clone().prev_prime(), &job);
        let run = |products_before_fault: i64| {
            PRODUCTS_BEFORE_FAULT.set(products_before_fault);
            let bridge = route.bridge(&e0, &ideal, &job);
            let products = products_before_fault - PRODUCTS_BEFORE_FAULT.replace(-1);
            (bridge.map(|bridge| bridge.unwrap().codomain.j_invariant()), products)
        };
        // The first run also makes the bases, which are kept.
        let _ = run(-1);
        let (j, products) = run(-1);
        let mut errors = Vec::new();
        for fault in 0..FAULTS {
            let (outcome, taken) = run(products * fault / FAULTS);
            assert!(taken <= products, "p = {p}: fault {fault} led to a second chain");
            match outcome {
                Ok(_) => assert_eq!(outcome, j),
                Err(error) => errors.push(error),
            }
        }
        assert!(errors.iter().all(|error| error.kind() == ErrorKind::Internal));
        assert!(errors.iter().any(|error| error.to_string().contains("end in a product")));
        assert!(errors.len() as i64 > FAULTS / 2, "p = {p}: {errors:?}");
    }
}

#[test]
fn lengths_ascend_to_the_longest_and_leave_room_above_the_kernel() {
    for p in primes() {
        let room = Room::of(&p).unwrap();
        let degrees: Vec<_> = room.lengths().map(room::Length::degree).collect();
        assert!(degrees.is_sorted() && degrees.len() > 1);
        assert_eq!(degrees[degrees.len() - 1].clone() * 4, p.clone() + 1);
        assert!(Room::of(&p.next_prime()).is_none());
    }
}
