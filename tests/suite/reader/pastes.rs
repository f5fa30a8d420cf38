//! Transcripts, scripts and prose in the shapes that people post.

use deuring::format::{Reader, Side, parse_expression, parse_order};
use deuring::{ErrorKind, Ideal, MaximalOrder, Quaternion};
use serde_json::Value;

use crate::common::*;

/// The texts of a file in tests/shapes, each with its title and the items that it must give.
pub fn shapes() -> Vec<(String, String)> {
    let read =
        |name| std::fs::read_to_string(in_project(&format!("tests/shapes/{name}.txt"))).unwrap();
    let all = ["sage", "other-systems", "prose", "dialects"].map(read).concat();
    let cases = all.split("==== ").skip(1).map(|case| case.split_once('\n').unwrap());
    cases.map(|(title, text)| (title.into(), text.into())).collect()
}

/// The items in the notation of tests/shapes/README.md.
pub fn items(text: &str) -> Vec<String> {
    let mut reader = Reader::new(text.as_bytes());
    let mut items = Vec::new();
    while let Some(item) = reader.next() {
        let side =
            reader.ideal_side().map_or(String::new(), |side| format!("{side:?} ").to_lowercase());
        items.push(match item {
            Err(error) => format!("!{error}"),
            Ok(order) if order.gross_lattice().minima() == [47, 107, 144] => format!("{side}A"),
            Ok(order) if order.units().len() != 4 => format!("{side}{order:?}"),
            Ok(order) if *order.p() == 419 => format!("{side}S"),
            Ok(order) => format!("{side}S{}", order.p()),
        });
    }
    items
}

#[test]
fn every_shape_gives_its_items_with_either_line_end() {
    let mut failures = Vec::new();
    for (title, text) in shapes() {
        let expected: Vec<_> = title.split_once(" => ").unwrap().1.split(", ").collect();
        let agrees = |(seen, expected): (&String, &&str)| match expected.strip_prefix('!') {
            Some(words) => seen.starts_with('!') && seen.contains(words),
            None => seen == expected,
        };
        let seen = items(&text);
        if seen.len() != expected.len() || !seen.iter().zip(&expected).all(agrees) {
            failures.push(format!("{title}\n    {seen:?}"));
        }
        assert_eq!(items(&text.replace('\n', "\r\n")), seen, "{title}");
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Makes each run that a folder's expected.jsonl lists, and judges its status and its rows.
pub fn check_runs(folder: &str, count: usize, is_right: impl Fn(&Value, i32, &[Value]) -> bool) {
    let runs = std::fs::read_to_string(in_project(&format!("{folder}/expected.jsonl"))).unwrap();
    let runs = json_lines(&runs);
    assert_eq!(runs.len(), count);
    for run in runs {
        let argument = |argument: &Value| match argument.as_str().unwrap() {
            name if name.ends_with(".txt") => format!("{folder}/{name}"),
            other => other.into(),
        };
        let arguments: Vec<_> = run["args"].as_array().unwrap().iter().map(argument).collect();
        let arguments: Vec<_> = arguments.iter().map(String::as_str).chain(["--json"]).collect();
        let (status, output, errors) = deuring_with(&arguments, "");
        let rows = json_lines(&output);
        let is_refused = status == 1 && rows.last().is_some_and(|row| row["error"].is_object());
        let is_excused = run["may_refuse"] == true && is_refused;
        assert!(is_excused || is_right(&run, status, &rows), "{run}\n{output}{errors}");
    }
}

#[test]
fn every_paste_gives_its_known_answers() {
    check_runs("tests/pastes", 28, |run, status, rows| {
        let column = |key| rows.iter().filter_map(|row| row.get(key).cloned()).collect::<Vec<_>>();
        let has = |words: &Value| {
            column("error").iter().any(|x| x.to_string().contains(words.as_str().unwrap()))
        };
        match (&run["answers"], &run["primes"], &run["refusal"]) {
            (Value::Array(answers), ..) => status == 0 && column("minpoly").ends_with(answers),
            (_, Value::Array(lists), _) => lists.contains(&column("p").into()),
            (.., words) => status == 1 && has(words),
        }
    });
}

#[test]
fn an_item_has_its_line_label_and_ideal() {
    let text = "sage: B.<i,j,k> = QuaternionAlgebra(419)\n\
                sage: O_0 = B.quaternion_order([1, i, (i + j)/2, (1 + k)/2])\n\
                sage: Secret = O_0.right_ideal([29, 22 - 49/2*i - j/2])\n\
                sage: other.basis()\n\
                (1, i, (i + j)/2, (1 + k)/3)\n\
                {\"name\": \"Bob\", \"gross_gram\": [[47, 1, 8], [1, 107, 18], [8, 18, 144]]}";
    let alpha = Quaternion::new([44, 49, 1, 0]).scaled((1, 2));
    let standard = MaximalOrder::standard(&419.into()).unwrap();
    let left = Ideal::from_generators(&standard, &[Quaternion::new([29, 0, 0, 0]), alpha]).unwrap();
    let right = left.conjugate();
    let mut reader = Reader::new(text.as_bytes());
    for expected in
        [(2, "O_0", None), (3, "Secret", Some(&right)), (5, "other", None), (6, "Bob", None)]
    {
        assert!(reader.next().is_some());
        assert_eq!((reader.line(), reader.label().unwrap(), reader.ideal()), expected);
    }
    assert!(reader.next().is_none());
}

#[test]
fn the_text_says_the_side_before_the_caller_does() {
    let list = "(29, 29*i, 22 + 49/2*i + 1/2*j, 9/2 + 22*i + 1/2*k)";
    let rows =
        r#""a":-1,"b":-419,"ideal":[[29,0,0,0],[0,29,0,0],[22,"49/2","1/2",0],["9/2",22,0,"1/2"]]"#;
    for (text, side) in [
        (format!("i^2 = -1, j^2 = -419; ideal {list}"), Side::Right),
        (format!("i^2 = -1, j^2 = -419; left ideal {list}"), Side::Left),
        (format!("{{{rows}}}"), Side::Right),
        (format!(r#"{{{rows},"side":"Left","degree":"29"}}"#), Side::Left),
    ] {
        let mut reader = Reader::new(text.as_bytes()).side(Side::Right);
        let is_standard =
            reader.next().unwrap().unwrap() == MaximalOrder::standard(&419.into()).unwrap();
        assert_eq!((reader.ideal_side(), is_standard), (Some(side), side == Side::Right), "{text}");
    }
    assert!(
        parse_order(format!(r#"{{{rows},"side":"both"}}"#)).unwrap_err().message().contains("side")
    );
}

/// The matrices are PARI's, from a basis that it has skewed.
#[test]
fn an_order_is_found_from_its_matrices_as_gp_prints_them() {
    for row in vectors("presentations").into_iter().step_by(4) {
        let (algebra, order) = (row.order.algebra(), gp_order(&row.order));
        let (a, b) = (algebra.a(), algebra.b());
        let printed = gp(&format!(
            "[A, L] = [{order}]; L *= [1,2,0,5; 3,7,1,0; 0,0,1,4; 0,0,2,9] * [1,0,0,0; 0,1,0,0; 6,0,1,0; 1,0,0,1];
             print(L); print(L~); print(2 * L~ * matdiagonal([1, -({a}), -({b}), ({a})*({b})]) * L)"
        ));
        for matrix in &printed[..2] {
            assert_eq!(
                parse_order(format!("i^2 = {a}, j^2 = {b}\n{matrix}")).as_ref(),
                Ok(&row.order)
            );
        }
        assert!(parse_order(format!("Gram: {}", printed[2])).unwrap().has_same_type(&row.order));
    }
}

#[test]
fn integers_may_be_expressions() {
    for (text, value) in [("2^4*3^3-1", 431), ("0x1dF", 479), ("-2**(1+2)", -8), ("(2²+1)·7", 35)]
    {
        assert_eq!(parse_expression(text).unwrap(), value);
    }
    for (text, kind) in [
        ("7/2", ErrorKind::Parse),
        ("2^-1", ErrorKind::Parse),
        ("0x", ErrorKind::Parse),
        ("2^262144", ErrorKind::LimitExceeded),
    ] {
        assert_eq!(parse_expression(text).unwrap_err().kind(), kind, "{text}");
    }
}
