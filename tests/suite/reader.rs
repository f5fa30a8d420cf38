mod damage;
mod dialects;
mod pastes;
mod stored;
mod systems;

use std::io::Read;

use deuring::format::{Format, Reader, Render, parse_order};
use deuring::{ErrorKind, MaximalOrder};

use crate::common::*;

const ROW: &str = r#"{"p":"419","a":"-1","b":"-419","basis":[["1","0","0","0"],["0","29","0","0"],["0","49/2","1/2","0"],["1/2","873/58","11/58","1/58"]]}"#;

/// The prime of each order, or the message of its refusal.
pub fn outcomes(input: impl Read) -> Vec<String> {
    Reader::new(input)
        .map(|item| item.map_or_else(|error| error.to_string(), |order| order.p().to_string()))
        .collect()
}

/// Hands over one byte at a time, so that every character is split between reads.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// The same text as other systems save it.
pub fn spellings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    let changed = [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \n\n"),
        text.to_uppercase(),
        text.to_lowercase(),
    ];
    let encoded = [text, &marked].into_iter().flat_map(|text| {
        [text.into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]
    });
    changed.into_iter().map(String::into_bytes).chain(encoded).collect()
}

#[test]
fn spelling_changes_nothing() {
    let expected = parse_order(ROW).unwrap();
    let pretty = serde_json::to_string_pretty(&json_lines(ROW)[0]).unwrap();
    for text in [ROW.into(), ROW.replace('-', "\u{2212}"), format!("[\n{pretty}\n]\n"), pretty] {
        for bytes in spellings(&text) {
            let orders: Result<Vec<_>, _> = Reader::new(Trickle(&bytes)).collect();
            assert_eq!(orders.unwrap(), std::slice::from_ref(&expected));
        }
    }
}

#[test]
fn orders_survive_a_round_trip() {
    for row in vectors("presentations").into_iter().chain(vectors("large")) {
        assert_eq!(parse_order(row.order.render(Format::Json)).unwrap(), row.order);
    }
}

#[test]
fn json_integers_have_any_size_and_unknown_keys_are_ignored() {
    let p = "170141183460469231731687303715884105727";
    let basis = r#"[[1,0,0,0],[0,1,0,0],[0,"1/2","1/2",0],["1/2",0,0,"1/2"]]"#;
    let row = format!(
        r#"{{"note":{{"a":"}}\"{{"}},"minpoly":[0.5],"p":null,"a":-1,"b":-{p},"basis":{basis}}}"#
    );
    assert_eq!(parse_order(row).unwrap(), MaximalOrder::standard(&p.parse().unwrap()).unwrap());
}

#[test]
fn a_broken_row_costs_only_itself() {
    for cut in 1..ROW.len() {
        let seen = outcomes(format!("{ROW}\n{}\n{ROW}\n", &ROW[..cut]).as_bytes());
        assert!(
            seen.len() == 3 && seen[0] == "419" && seen[2] == "419",
            "{}: {seen:?}",
            &ROW[..cut]
        );
        assert!(seen[1].starts_with("line 2: "));
    }
    assert_eq!(
        outcomes(format!("[{ROW},\n{ROW}").as_bytes())[2],
        "line 1: the input ends inside the array that starts here"
    );
}

#[test]
fn each_line_of_something_else_is_refused_in_its_place() {
    let lines =
        ["not a row", "42", "null", "\"text\"", "[1, 2, 3]", "[1, 2, 3, 4]", "}", "true", "{]"];
    let seen = outcomes(format!("{ROW}\n{}\n{ROW}", lines.join("\n")).as_bytes());
    let places: Vec<_> = seen.iter().map(|text| text.split(':').next().unwrap()).collect();
    let expected = (2..lines.len() + 2).map(|line| format!("line {line}"));
    assert_eq!(places.join(","), format!("419,{},419", expected.collect::<Vec<_>>().join(",")));
}

#[test]
fn ambiguous_or_incomplete_rows_name_the_cause() {
    let with = |member: &str| ROW.replacen('{', &format!("{{{member},"), 1);
    for (row, words) in [
        (with(r#""A":-2"#), "\"a\" is given twice"),
        (with(r#""ideal":[]"#), "zero"),
        (with(r#""gross_gram":[[4,0,2],[0,419,0],[2,0,420]]"#), "another order"),
        (ROW.replace(r#""b":"-419","#, ""), "\"b\" is missing"),
        (ROW.replace("basis", "bases"), "no \"basis\""),
        (ROW.replace(r#""49/2""#, "24.5"), "write an integer or a fraction"),
        (ROW.replace(r#""419""#, r#""419/2""#), "not an integer"),
        (ROW.replace("],[", "]["), "invalid JSON"),
    ] {
        assert!(parse_order(&row).unwrap_err().message().contains(words), "{row}");
    }
}

#[test]
fn input_past_a_limit_is_refused_and_the_rest_is_read() {
    let oversized = [
        ROW.replace("29", &"9".repeat(100_000)),
        ROW.replace("29", &"9".repeat(5 << 20)),
        ROW.replace("[[", &format!("[{}[", "[1,0,0,0],".repeat(1000))),
        format!("{}1{}", r#"{"a":"#.repeat(10_000), "}".repeat(10_000)),
    ];
    for row in oversized {
        let text = format!("{row}\n{ROW}");
        let items: Vec<_> =
            Reader::new(text.as_bytes()).map(|item| item.err().map(|e| e.kind())).collect();
        assert_eq!(items, [Some(ErrorKind::LimitExceeded), None]);
    }
}
