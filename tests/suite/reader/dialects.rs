//! Text whose meaning depends on its system, and text that must stay text.

use deuring::format::{Format, Reader, Render, Side, parse_expression, parse_order};

use super::pastes::check_runs;
use crate::common::*;

#[test]
fn every_script_means_what_its_system_says() {
    check_runs("tests/dialects", 8, |run, status, rows| {
        status == 0
            && rows.last().is_some_and(|row| row["p"] == run["p"] && row["minpoly"] == run["last"])
    });
}

#[test]
fn the_caller_settles_a_side_that_is_in_doubt() {
    let text = std::fs::read(in_project("tests/dialects/comment-side.txt")).unwrap();
    assert!(parse_order(&text).unwrap_err().message().contains("--side"));
    assert!(Reader::new(&text[..]).next_isogeny().unwrap().is_err());
    for side in [Side::Left, Side::Right] {
        let mut reader = Reader::new(&text[..]).side(side);
        assert!(reader.next().unwrap().is_ok() && reader.ideal_side() == Some(side));
    }
}

/// The list is an order for each of these primes, so the earlier algebra tells nothing about it.
#[test]
fn a_list_after_an_unknown_prime_is_ambiguous() {
    let text = |p| {
        format!(
            "sage: B = QuaternionAlgebra(7)\nsage: B = QuaternionAlgebra({p})\n\
             sage: O.basis()\n(1, i, 1/2*i + 1/2*j, 1/2 + 1/2*k)"
        )
    };
    for p in ["7", "11", "419"] {
        assert_eq!(parse_order(text(p)).unwrap().p().to_string(), p);
    }
    assert_eq!(parse_order(text("p")).unwrap_err().message(), "line 2: unknown name \"p\"");
}

#[test]
fn a_prime_may_be_written_in_any_dialect() {
    for text in [
        "next_prime(409)",
        "nextprime(419)",
        "NextPrime(410)",
        "839 div 2",
        "839 \\ 2",
        "838 // 2",
        "big(419)",
    ] {
        assert_eq!(parse_expression(text).unwrap(), 419, "{text}");
    }
    // Sage rounds down, and Julia toward zero.
    let error = parse_expression("-7 % 4").unwrap_err();
    assert!(error.message().contains("Sage") && error.message().contains("Julia"), "{error}");
    assert_eq!(deuring("order standard next_prime(409)", ""), deuring("order standard 419", ""));
}

#[test]
fn a_label_stays_one_line_of_text() {
    let ends = ["\n", "\r", "\u{b}", "\u{c}", "\u{1c}", "\u{85}", "\u{2028}", "\u{2029}", "\\"];
    let labels = ends.map(|end| format!("x{end}print(1){end}")).into_iter();
    for label in labels.chain(["encoding=v3".into(), "coding: latin-1".into()]) {
        let gram = [[47, 1, 8], [1, 107, 18], [8, 18, 144]];
        let row = serde_json::json!({"label": label, "gross_gram": gram}).to_string();
        for (format, mark) in [("text", "# "), ("sage", "# "), ("gp", "\\\\ "), ("magma", "// ")] {
            let output = deuring(&format!("solve --format {format}"), &row).1;
            let (first, rest) = output.split_once('\n').unwrap();
            let comment = first.strip_prefix(mark).unwrap();
            assert!(
                !ends.iter().chain(&["coding=", "coding:"]).any(|end| comment.contains(end)),
                "{first:?}"
            );
            assert!(!rest.contains("print(1)"), "{output:?}");
        }
        let output = deuring("solve --json", &row).1;
        assert!(output.trim_end().chars().all(|c| c.is_ascii() && !c.is_control()), "{output:?}");
        assert_eq!(json_lines(&output)[0]["label"], label);
    }
    let error =
        parse_order("{\"ideal\": [], \"a\": -1, \"b\": \"\u{2028}\", \"side\": \"\u{2028}\"}")
            .unwrap_err();
    assert!([Format::Json, Format::Sage].iter().all(|&format| error.render(format).is_ascii()));
}
