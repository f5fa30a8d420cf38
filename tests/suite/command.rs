use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::json;

use crate::common::*;

#[test]
fn solve_answers_each_row_in_its_place() {
    let (good, bad) = (vector_text("random-16"), vector_text("invalid"));
    let mixed: Vec<_> = good.lines().zip(bad.lines()).flat_map(|(good, bad)| [bad, good]).collect();
    let (status, out, err) = deuring("solve --json --threads 2", mixed.join("\n"));
    assert_eq!((status, err.as_str(), out.lines().count()), (1, "", mixed.len()));
    for (pair, input) in json_lines(&out).chunks(2).zip(json_lines(&good)) {
        assert!(pair[0]["error"]["code"].is_string() && pair[0]["error"]["message"].is_string());
        assert_eq!([&pair[1]["p"], &pair[1]["minpoly"]], [&input["p"], &input["minpoly"]]);
    }
}

#[test]
fn solve_writes_the_documented_keys() {
    let (status, out, _) =
        deuring("solve tests/vectors/paper.jsonl --method paper --trace --json", "");
    let zero = ["0", "0"];
    let expected = json!({
        "p": "61", "minpoly": ["20", "1"], "method": "paper", "field": ["59", "0", "1"], "j": [["41", "0"]],
        "curve": [zero, zero, zero, ["40", "0"], ["50", "0"]],
        "trace": [{
            "y": ["0", "0", "1", "0"], "d": "7", "epsilon": 1, "k": 0, "h_degree": 1, "g_degree": 1,
            "g": ["20", "1"], "base_discriminant": "-7", "invariant": "weber f",
        }],
        "line": 1,
    });
    assert_eq!((status, &json_lines(&out)[0]), (0, &expected));
}

#[test]
fn text_goes_to_standard_output_and_refusals_to_standard_error() {
    let (status, out, err) =
        deuring("solve missing.jsonl - tests/vectors/paper.jsonl", vector_text("invalid"));
    assert!(
        status == 1 && out.contains("X^2 + 2748*X + 6627") && out.contains("y^2 = x^3 + 40*x + 50")
    );
    assert!(
        err.contains("cannot open missing.jsonl")
            && err.contains("standard input: line 9: the 4 generators")
    );
    assert_eq!(
        deuring("solve", "\n"),
        (1, String::new(), "deuring: standard input holds no order\n".into())
    );
}

#[test]
fn info_describes_an_order_and_is_valid_input() {
    let (status, out, _) =
        deuring("info --json --vectors 4 --theta 935 tests/vectors/paper.jsonl", "");
    let row = &json_lines(&out)[1];
    assert_eq!(
        (status, &row["minima"], &row["j_in_fp"]),
        (0, &json!(["935", "1056", "2056"]), &json!(false))
    );
    assert_eq!([&row["short_vectors"][2]["d"], &row["theta"][935]], [&json!("1679"), &json!(1)]);
    assert!(deuring("solve", out).1.contains("X^2 + 2748*X + 6627"));
    assert!(deuring("info tests/vectors/paper.jsonl", "").1.contains("935, 1056, 2056"));
}

/// The ideal's left order has j = 1728, and its right order the roots of X² + 15X + 418.
#[test]
fn answers_say_where_their_order_came_from() {
    let ideal = r#"[[29, 0, 0, 0], [0, 29, 0, 0], [22, "49/2", "1/2", 0], ["9/2", 22, 0, "1/2"]]"#;
    let text = &format!("\n\n{{\"label\": \"I\", \"a\": -1, \"b\": -419, \"ideal\": {ideal}}}");
    for command in ["solve", "info", "lookup 419 --orders -"] {
        for (flag, used, side) in [("", "right", "left"), ("--side right", "left", "right")] {
            let row = &json_lines(&deuring(&format!("{command} {flag} --json"), text).1)[0];
            let origin = json!([row["line"], row["label"], row["order_of_ideal"], row["file"]]);
            assert_eq!(origin, json!([3, "I", used, null]));
            let is_1728 = row["minpoly"] == json!(["367", "1"]) || row["minima"][0] == "4";
            assert_eq!(is_1728, used == "left");
            let (_, out, _) = deuring(&format!("{command} {flag}"), text);
            assert!(out.starts_with(&format!("# line 3, I, the {used} order of a {side} ideal\n")));
        }
    }
    for flag in ["", "--json"] {
        let (_, row, _) = deuring(&format!("lookup 419 --orders - {flag}"), text);
        assert!(deuring("solve --side right", row).1.contains("X^2 + 15*X + 418"));
    }
    let rows = json_lines(&deuring("solve --json - tests/vectors/paper.jsonl", text).1);
    let origin = json!([rows[2]["file"], rows[2]["line"], rows[2]["order_of_ideal"]]);
    assert_eq!(origin, json!(["tests/vectors/paper.jsonl", 2, null]));
}

#[test]
fn made_orders_can_be_solved() {
    for (arguments, degrees) in [
        ("standard 1009", vec![1]),
        ("maximal -9/4 -2*419", vec![1]),
        ("maximal -1 -2^61+1 --p 0x1fffffffffffffff", vec![1]),
        ("ibukiyama 1019 --second", vec![1]),
        ("ibukiyama 61 --q 11", vec![1]),
        ("random 1000003 --count 2 --seed 5", vec![2, 2]),
        ("random 1000003 --count 3 --fp-only", vec![1, 1, 1]),
    ] {
        let (status, out, _) =
            deuring("solve --json", deuring(&format!("order {arguments} --json"), "").1);
        let found: Vec<_> =
            json_lines(&out).iter().map(|row| integers(&row["minpoly"]).len() - 1).collect();
        assert_eq!((status, found), (0, degrees), "{arguments}");
    }
}

#[test]
fn classpoly_takes_a_negative_discriminant() {
    assert_eq!(
        deuring("classpoly -4 --mod 2003 --json", "").1,
        "{\"coefficients\":[\"275\",\"1\"]}\n"
    );
    assert!(deuring("classpoly -1056 --mod 20063 --threads 1", "").1.starts_with("X^16 + "));
}

#[test]
fn the_version_names_the_kernels_and_a_wrong_cap_is_refused() {
    let capped = |cap: &str| shell(&format!("DEURING_KERNELS={cap} deuring --version >&2"));
    assert!(capped("portable").1.contains("(portable kernels)"));
    let (status, error) = capped("avx3");
    assert!(status == 2 && error.contains("portable, scalar, avx2 or ifma"), "{error}");
    assert_eq!(shell("DEURING_KERNELS=avx3 deuring order standard 419").0, 2);
}

#[test]
fn exit_statuses() {
    for usage in [
        "",
        "frobnicate",
        "solve --method guess",
        "solve --threads -1",
        "classpoly -7",
        "classpoly x --mod 7",
        "solve --max-memory lots",
        "solve --side up",
        "table 7/2",
        "tables 200 100 --dir tables",
    ] {
        assert_eq!(deuring(usage, "").0, 2, "{usage}");
    }
    for refused in [
        "classpoly 7 --mod 5",
        "classpoly -7 --mod -5",
        "classpoly -99999999999999999999999 --mod 5",
        "order standard 9",
        "order maximal -1 -21",
        "order maximal 1 -419",
        "order random 9 --count 9",
    ] {
        let (status, out, err) = deuring(refused, "");
        assert_eq!((status, out.as_str(), err.lines().count()), (1, "", 1), "{refused}");
    }
    let (status, _, err) = deuring("classpoly -6458327 --mod 5 --max-memory 1M", "");
    assert!(status == 1 && err.contains("memory limit of 1.0 MiB") && err.contains("--max-memory"));
}

#[test]
fn each_row_is_answered_before_the_next_is_written() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_deuring"));
    let mut child = command
        .args(["solve", "--json"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for row in vector_text("paper").lines() {
        writeln!(stdin, "{row}").unwrap();
        assert_eq!(
            json_lines(&lines.next().unwrap().unwrap())[0]["minpoly"],
            json_lines(row)[0]["minpoly"]
        );
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_and_a_full_disk_end_cleanly() {
    assert_eq!(
        shell("deuring order random 101 --count 1000000000 --json | deuring solve | head -n 1"),
        (0, String::new())
    );
    let (status, err) = shell("deuring order standard 101 > /dev/full");
    assert!(
        status == 1 && err.starts_with("deuring: cannot write") && err.lines().count() == 1,
        "{err}"
    );
}
