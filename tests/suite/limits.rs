//! Estimates, and the order in which limits are named.

use std::ops::ControlFlow;

use deuring::format::{write_dot, write_dot_with};
use deuring::rug::Integer;
use deuring::{ErrorKind, MaximalOrder, Options, Scope, Table, class_polynomial};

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
        ("lookup 2^127-1 1728", "2^124"),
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
