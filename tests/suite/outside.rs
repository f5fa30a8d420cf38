//! Known answers that are not distributed with the project. See tests/vectors/README.md.

use std::collections::{BTreeMap, BTreeSet};

use deuring::{Method, Scope};

use crate::common::*;
use crate::known_answers::check;
use crate::orders::check_types_and_fields;
use crate::tables::{contents, table};

fn outside_text(name: &str) -> String {
    let folder =
        std::env::var_os("DEURING_VECTORS").map_or(in_project("../shared/vectors"), Into::into);
    let path = folder.join(format!("{name}.jsonl"));
    let text = std::fs::read_to_string(&path);
    text.unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn outside_vectors(name: &str) -> Vec<Known> {
    known_rows(&outside_text(name))
}

#[test]
#[ignore = "needs the outside vectors: make test-outside"]
fn the_known_answers_of_sike_are_taken_as_published() {
    crate::own_curves::check_rows(&outside_text("sike"));
}

#[test]
#[ignore = "needs the outside vectors: make test-outside"]
fn each_method_solves_the_database() {
    for method in [Method::Paper, Method::Hilbert, Method::Isogeny] {
        check(outside_vectors("endring-db"), method);
    }
}

#[test]
#[ignore = "needs the outside vectors: make test-outside"]
fn types_and_the_field_of_j_follow_the_database() {
    check_types_and_fields(&outside_vectors("endring-db"));
}

#[test]
#[ignore = "needs the outside vectors: make test-outside"]
fn both_methods_of_tables_give_the_database() {
    let mut expected = BTreeMap::<_, BTreeSet<_>>::new();
    for row in outside_vectors("endring-db") {
        expected
            .entry(row.order.p().clone())
            .or_default()
            .insert((row.order.gross_lattice().minima(), row.minpoly));
    }
    for (p, rows) in expected {
        let rational: Vec<_> =
            rows.iter().filter(|(_, minpoly)| minpoly.len() == 2).cloned().collect();
        for method in [Method::Auto, Method::Paper] {
            assert_eq!(
                contents(&table(&p, Scope::All, method)),
                Vec::from_iter(rows.clone()),
                "{method}, p = {p}"
            );
            assert_eq!(contents(&table(&p, Scope::FpOnly, method)), rational, "{method}, p = {p}");
        }
    }
}

#[test]
#[ignore = "needs the outside vectors: make test-outside"]
fn one_class_polynomial_settles_each_extremal_order() {
    for row in outside_vectors("sqisign-extremal") {
        let [default, tuned] =
            [Method::Auto, Method::Hilbert].map(|method| solve(&row.order, method));
        for solution in [&default, &tuned] {
            assert_eq!(solution.minimal_polynomial().coefficients(), row.minpoly);
            assert!(solution.trace().len() <= 1);
        }
        // At the largest class numbers, a chain of surfaces is the cheaper way.
        assert!(
            default.method() == Method::Hilbert
                || default.route() == Some(deuring::Route::Dimension2)
        );
    }
}

/// One order far from the start curve for each of the three primes.
#[test]
#[ignore = "needs the outside vectors, and takes minutes: make test-slow"]
fn slow_isogenies_reach_extremal_orders() {
    check(outside_vectors("sqisign-extremal").into_iter().skip(2).step_by(7), Method::Isogeny);
}
