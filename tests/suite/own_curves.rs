//! Curves that come by their equations, and the rings of those near complex multiplication.

use deuring::format::{parse_expression, parse_j};
use deuring::rug::Integer;
use deuring::{
    Algebra, Ideal, Isogeny, MaximalOrder, Method, Model, Options, Polynomial, Rings,
    SupersingularCurve,
};
use serde_json::{Value, json};

use crate::common::*;

fn answer(arguments: &str, row: &Value) -> Value {
    json_lines(&deuring(&format!("isogeny --json {arguments}"), row.to_string()).1).remove(0)
}

/// Each row's answer has the row's own equations, and its very images.
pub fn check_rows(text: &str) {
    let (status, output, _) = deuring("isogeny --json", text);
    let (rows, answers) = (json_lines(text), json_lines(&output));
    assert!(status == 0 && !rows.is_empty() && rows.len() == answers.len(), "{output}");
    for (row, answer) in rows.iter().zip(answers) {
        for key in ["domain", "codomain", "degree", "j", "images"] {
            assert_eq!(row[key], answer[key], "{key} of {} at p = {}", row["name"], row["p"]);
        }
    }
}

#[test]
fn isogenies_go_between_the_rows_own_equations() {
    check_rows(&vector_text("own-curves"));
}

#[test]
fn elements_may_be_integers_or_text() {
    let row = json!({"p": 419, "domain": [[0, 0], [6, 0], [0, 0], [1, 0], [0, 0]], "kernel": [5, 7], "x": [[3, 0], [1, 2]]});
    let short =
        json!({"p": 419, "curve": [0, 6, "0", 1, 0], "kernel": "7*i + 5", "x": [3, "1 + 2*t"]});
    assert!(answer("", &row)["images"].is_array());
    assert_eq!(answer("", &short), answer("", &row));
    let standard = answer("", &json!({"p": 419, "kernel": [5, 7], "x": [3]}));
    assert_eq!(
        answer(
            "",
            &json!({"p": 419, "curve": [1, 0], "minpoly": [-1728, 1], "kernel": [5, 7], "x": [3]})
        ),
        standard
    );
}

/// The x of two points of order 2 generate all of E[2].
#[test]
fn a_kernel_need_not_be_cyclic() {
    let row = answer("", &json!({"p": 419, "kernel": [[0, 0], [0, 1]]}));
    assert_eq!([&row["degree"], &row["j"]], [&json!("4"), &json!(["52", "0"])]);
}

#[test]
fn a_curve_that_does_not_fit_is_refused() {
    let basis = json!([[1, 0, 0, 0], [0, 1, 0, 0], [0, "1/2", "1/2", 0], ["1/2", 0, 0, "1/2"]]);
    for (members, cause) in [
        (
            json!({"a": -1, "b": -419, "basis": basis, "curve": [0, 6, 0, 1, 0]}),
            "not the curve's ring",
        ),
        (json!({"curve": [1, 1]}), "ordinary"),
        (json!({"curve": [0, 0]}), "singular"),
        (json!({"curve": ["i + 1", 0]}), "twist"),
        (json!({"codomain": [0, 1]}), "has j = 0"),
        (json!({"j": 5}), "neither"),
        (json!({"minpoly": [5, 1]}), "neither"),
        (json!({"E": [0, 6, 0, 1, 0]}), "is not read"),
        (json!({"curve": [1, 0], "domain": [4, 0]}), "give one"),
    ] {
        let mut row = json!({"p": 419, "kernel": 0});
        row.as_object_mut().unwrap().extend(members.as_object().unwrap().clone());
        let answer = answer("", &row);
        assert!(
            answer["error"]["message"].as_str().is_some_and(|x| x.contains(cause)),
            "{row}\n{answer}"
        );
    }
}

fn check_ring(rings: &Rings, minimal: &Polynomial) {
    let row = rings.row(minimal, &Options::default()).unwrap();
    assert_eq!(minpoly(&row.order(), Method::Auto), *minimal);
}

#[test]
fn curves_near_complex_multiplication_have_their_rings() {
    for row in json_lines(&vector_text("near-cm-j")) {
        let p: Integer = row["p"].as_str().unwrap().parse().unwrap();
        let minimal = Polynomial::new(&p, &integers(&row["minpoly"])).unwrap();
        check_ring(&Rings::new(&p).unwrap(), &minimal);
    }
}

/// The discriminants have conductors and several genera.
#[test]
fn every_root_of_a_small_class_polynomial_has_its_ring() {
    let p = parse_expression("2^127 - 1").unwrap();
    let rings = Rings::new(&p).unwrap();
    let script = format!(
        "foreach(concat([3..120], [420, 576, 675, 900, 996, 999]), d, if(d % 4 % 3 == 0 && kronecker(-d, {p}) == -1, \
         foreach(factormod(polclass(-d, 0, 'X), {p})[, 1], f, print(lift(f)))))"
    );
    let factors = gp(&script);
    assert!(factors.len() > 50);
    factors.iter().for_each(|text| check_ring(&rings, &parse_j(text, &p).unwrap()));
}

/// No bridge could be found within the limit at the largest of these primes.
#[test]
fn curves_near_complex_multiplication_can_be_made_and_walked_from() {
    let options = Options::default().max_seconds(600);
    for row in json_lines(&vector_text("near-cm-j")).into_iter().skip(15) {
        let p: Integer = row["p"].as_str().unwrap().parse().unwrap();
        let rings = Rings::new(&p).unwrap();
        let minimal = Polynomial::new(&p, &integers(&row["minpoly"])).unwrap();
        let solution =
            deuring::solve(&rings.row(&minimal, &options).unwrap().order(), &options).unwrap();
        for j in solution.j_invariants() {
            let curve = rings.curve_of_j(j, Model::Weierstrass, &options).unwrap();
            assert_eq!(curve.j_invariant(), *j);
            let kernel = curve.torsion_basis(&3.into(), &options).unwrap();
            assert_eq!(*Isogeny::from_kernel(&curve, &kernel[0], &options).unwrap().degree(), 3);
        }
    }
}

/// Such a curve is first only solved. Its bridge, which the matrix needs, must reach the same one of two conjugates.
#[test]
fn a_curve_near_any_start_curve_has_its_ring_later() {
    let options = Options::default();
    let mut p = Integer::from(1) << 72u32;
    for d in [3, 2, 7, 11, 2, 3, 1, 2] {
        p = std::iter::successors(Some(p), |p| Some(p.clone().next_prime()))
            .skip(1)
            .find(|p| Integer::from(-d).kronecker(p) == -1)
            .unwrap();
        let algebra = Algebra::new(-d, -p.clone()).unwrap();
        let order = MaximalOrder::of_algebra(&algebra, Some(&p)).unwrap();
        for norm in [1, 8] {
            let ideal = Ideal::random(&order, &norm.into(), 1, &options).unwrap();
            let curve =
                SupersingularCurve::new(ideal.right_order(), Model::Weierstrass, &options).unwrap();
            let (alpha, n) = (&curve.order().basis()[3], Integer::from(3));
            let basis = curve.torsion_basis(&n, &options).unwrap();
            let [[a, _], [_, d]] = curve.matrix(alpha, &n, &basis, &options).unwrap();
            assert!((a + d - alpha.trace().numer()).is_divisible(&n));
        }
    }
}
