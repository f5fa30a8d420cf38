//! Estimates, and the order in which limits are named.

use std::ops::ControlFlow;

use deuring::format::{parse_supersingular_j, write_dot, write_dot_with};
use deuring::rug::Integer;
use deuring::{
    ErrorKind, Ideal, Isogeny, MaximalOrder, Model, Options, Point, Quaternion, Scope,
    SupersingularCurve, Table, class_polynomial,
};

use crate::common::*;

fn cancelling() -> Options {
    Options::default().progress(|_| ControlFlow::Break(()))
}

/// 154561123083 = 3·61⁶, so the class number is 60·61²/3, and every root is 0.
#[test]
fn p_in_the_conductor_costs_little() {
    let options = Options::default().max_seconds(1);
    for (d, p, degree) in [(-154_561_123_083i64, 61, 20 * 61 * 61), (-3 << 34, 2, 1 << 16)] {
        let h = class_polynomial(d, &p.into(), &options).unwrap();
        assert_eq!(h.to_string(), format!("X^{degree}"));
    }
    let error = class_polynomial(-3i64 << 46, &2.into(), &options.max_bytes(1 << 20)).unwrap_err();
    assert!(error.message().contains("estimated"), "{error}");
}

#[test]
fn a_fixed_limit_is_named_before_an_adjustable_one() {
    for (arguments, limit) in [
        ("table 2^61-1", "2^32"),
        ("table 2^61-1 --fp-only", "2^48"),
        ("bound 2^61-1", "2^32"),
        ("lookup 2^1279-1 1728", "2^124"),
        ("classpoly -2^60-3 --mod 61", "2^48"),
        ("order random 2^9689-1 --max-seconds 1", "8192"),
    ] {
        let (status, _, err) = deuring(arguments, "");
        assert!(status == 1 && err.contains(limit) && !err.contains("--max-"), "{err}");
    }
}

#[test]
fn the_graph_is_estimated_and_can_be_cancelled() {
    let (p, options) = (Integer::from(2_000_003), Options::default().max_seconds(1));
    let table = Table::new(&p, Scope::All, &options).unwrap();
    let (status, _, err) = deuring("table 2000003 --dot --max-seconds 1", "");
    assert!(status == 1 && err.contains("estimated"), "{err}");
    let mut text = Vec::new();
    let mut refusal = |options| write_dot_with(&table, options, &mut text).unwrap_err().kind();
    assert_eq!(refusal(&options), ErrorKind::LimitExceeded);
    assert_eq!(refusal(&cancelling()), ErrorKind::Cancelled);
    assert!(text.is_empty());

    write_dot(&Table::new(&419.into(), Scope::All, &options).unwrap(), &mut text).unwrap();
    assert_eq!(text, deuring("table 419 --dot", "").1.as_bytes());
}

#[test]
fn a_random_order_is_estimated_and_can_be_cancelled() {
    let (status, _, err) = deuring("order random 2^4423-1 --max-seconds 1", "");
    assert!(status == 1 && err.contains("estimated") && err.contains("--max-seconds"), "{err}");
    let once_begun = Options::default().progress(|fraction| match fraction > 0.0 {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    });
    let p = (Integer::from(1) << 4423) - 1;
    let error = MaximalOrder::random_with(&p, 0, &once_begun).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    let error = MaximalOrder::random_fp_with(&p, 0, &cancelling()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}

/// The process may take 400 MB of data, and the text has 2²⁵ numbers.
#[test]
fn info_is_written_as_it_is_made() {
    let info = "deuring info --json --theta 16777216 --vectors 100000";
    let line =
        format!("ulimit -d 400000; deuring order random 2^61-1 --json | {info} | tail -c 12");
    assert_eq!(shell(&format!("{line} | grep -q '\"line\":1}}'")), (0, String::new()));
}

#[test]
fn work_on_a_wide_curve_is_priced_before_it_runs() {
    let p = (Integer::from(1) << 4423u32) - 1u32;
    let order = MaximalOrder::standard(&p).unwrap();
    let curve = SupersingularCurve::new(&order, Model::Weierstrass, &Options::default()).unwrap();
    let options = Options::default().max_seconds(1);
    let n = p.clone() + 1u32;
    let one = Quaternion::new([1, 0, 0, 0]);
    let points = [3, 4, 5].map(|u| Point::from_x([u, 1]));
    let ideal = Ideal::random(&order, &(n.clone() >> 4000u32), 1, &options).unwrap();
    let supersingular = deuring::class_polynomial(-15, &p, &options).unwrap();
    for error in [
        Isogeny::from_kernel(&curve, &points[0], &options).err(),
        Isogeny::from_ideal(&curve, &ideal, &options).err(),
        curve.torsion_basis(&n, &options).err(),
        curve.torsion_basis(&(p.clone() - 1u32), &options).err(),
        curve.matrix(&one, &n, &points, &options).err(),
        parse_supersingular_j(&supersingular.to_string(), &p, None, &options).err(),
    ] {
        let error = error.unwrap();
        assert!(error.kind() == ErrorKind::LimitExceeded, "{error}");
        assert!(
            error.message().contains("estimated") && !error.message().contains("0 bytes"),
            "{error}"
        );
    }
}

#[test]
fn an_ideal_of_a_very_long_norm_is_reduced_like_a_short_one() {
    let options = Options::default().max_seconds(1);
    let order = MaximalOrder::standard(&419.into()).unwrap();
    let curve = SupersingularCurve::new(&order, Model::Weierstrass, &options).unwrap();
    let ideal = Ideal::random(&order, &(Integer::from(1) << 60000u32), 1, &options).unwrap();
    let least = ideal.equivalent_of_least_norm();
    assert!(least.norm().clone().square() * 2 <= 419);
    assert!(least.right_order().has_same_type(ideal.right_order()));
    let j = |ideal| Isogeny::from_ideal(&curve, ideal, &options).unwrap().codomain().j_invariant();
    assert_eq!(j(&ideal), j(&least));
}
