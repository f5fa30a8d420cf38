//! Files that earlier releases wrote. The README of each folder in tests/fixtures gives the commands.

use deuring::format::Reader;
use deuring::{MaximalOrder, Method};

use crate::common::*;

fn stored(name: &str) -> String {
    std::fs::read_to_string(in_project(&format!("tests/fixtures/v1/{name}"))).unwrap()
}

fn orders(name: &str) -> Vec<MaximalOrder> {
    Reader::new(stored(name).as_bytes())
        .map(|item| item.unwrap_or_else(|error| panic!("{name}: {error}")))
        .collect()
}

#[test]
fn stored_orders_are_read_whole() {
    let expected = orders("orders.jsonl");
    let primes: Vec<_> = expected.iter().map(|order| order.p().to_string()).collect();
    assert_eq!(primes, ["2", "61", "433", "18446744073709551557"]);
    for name in [
        "orders.txt",
        "orders.sage",
        "orders.m",
        "orders.gp",
        "info.jsonl",
        "info.txt",
        "info.sage",
        "info.m",
    ] {
        assert_eq!(orders(name), expected, "{name}");
    }
    let minima: Vec<_> =
        orders("lookup.txt").iter().map(|order| order.gross_lattice().minima()).collect();
    assert_eq!(minima, [[47, 107, 144], [4, 419, 420]]);
}

#[test]
fn stored_tables_are_read_whole_and_give_their_polynomials() {
    let folder = primes(2..41).map(|p| format!("tables/{p}.jsonl"));
    for name in folder.chain(["table.jsonl".into()]) {
        let (rows, orders) = (json_lines(&stored(&name)), orders(&name));
        assert!(!rows.is_empty() && rows.len() == orders.len(), "{name}");
        for (row, order) in rows.iter().zip(&orders) {
            assert_eq!(minpoly(order, Method::Auto).coefficients(), integers(&row["minpoly"]));
        }
    }
    for name in ["table.txt", "table.sage", "table.m"] {
        assert_eq!(orders(name), orders("table.jsonl"), "{name}");
    }
}

#[test]
fn stored_isogeny_rows_give_their_codomains_and_images() {
    let text = std::fs::read_to_string(in_project("tests/fixtures/v2/isogenies.jsonl")).unwrap();
    let rows = json_lines(&text);
    let with_points = |row: &serde_json::Value| {
        let mut row = row.clone();
        let second = if row["p"] == "419" { [225, 145] } else { [5, 7] };
        row["x"] = serde_json::json!([[3, 0], second]);
        format!("{row}\n")
    };
    let input: String = rows.iter().map(with_points).collect();
    let again = json_lines(&deuring("isogeny --model montgomery --json", input).1);
    assert_eq!((rows.len(), again.len()), (7, 7));
    for (row, again) in rows.iter().zip(again) {
        for key in ["ideal", "degree", "domain", "codomain", "j", "images"] {
            assert_eq!(row[key], again[key], "{key} at p = {}", row["p"]);
        }
    }
}

#[test]
fn stored_searches_resume_and_stored_answers_hold() {
    let stored = in_project("tests/fixtures/v2");
    for (p, j, name) in [
        (
            "18014398509482143",
            "X^2+7737256197604253*X+10715326924691548",
            "10715326924691548-7737256197604253",
        ),
        ("4722366482869645213711", "X+509770094841297163377", "509770094841297163377"),
    ] {
        let answer =
            std::fs::read_to_string(stored.join(format!("finished/{p}-{name}.json"))).unwrap();
        for (kind, ending) in [("finished", "json"), ("unfinished", "0-of-1")] {
            let (folder, file) = (tempfile::tempdir().unwrap(), format!("{p}-{name}.{ending}"));
            std::fs::copy(stored.join(kind).join(&file), folder.path().join(&file)).unwrap();
            let arguments = format!("lookup {p} {j} --json --dir {}", folder.path().display());
            assert_eq!(deuring(&arguments, ""), (0, answer.clone(), String::new()), "{file}");
            assert_eq!(folder.path().join(&file).exists(), kind == "finished");
        }
    }
}
