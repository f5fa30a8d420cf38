//! `deuring isogeny`. PARI checks its equations and images against the known answers.

use serde_json::{Value, json};

use crate::common::*;

fn answers(flags: &str, input: &str) -> Vec<Value> {
    let (status, out, err) = deuring(&format!("isogeny --json {flags}"), input);
    assert_eq!(status, 0, "{out}{err}");
    json_lines(&out)
}

fn lines(rows: &[Value]) -> String {
    rows.iter().map(|row| format!("{row}\n")).collect()
}

/// A pair, or a list of them, for GP. A null is its infinity.
fn in_gp(value: &Value) -> String {
    match value.as_array().map(Vec::as_slice) {
        Some([Value::String(u), Value::String(v)]) => format!("{u} + {v}*t"),
        Some(list) => format!("[{}]", list.iter().map(in_gp).collect::<Vec<_>>().join(", ")),
        None => "oo".into(),
    }
}

/// x·a₄/a₆ on the short model, where a₄ = −c₄/48, a₆ = −c₆/864 and x is shifted by b₂/12.
const INVARIANTS: &str =
    "invariants(E, xs) = [if(x == oo, x, (x + E.b2/12) * 18 * E.c4/E.c6) | x <- xs];\n";

#[test]
fn the_known_isogenies_come_out_in_both_models() {
    let text = vector_text("isogenies-small");
    let known = json_lines(&text);
    for model in ["weierstrass", "montgomery"] {
        let mut script = String::from(INVARIANTS);
        for (row, answer) in known.iter().zip(answers(&format!("--model {model}"), &text)) {
            assert_eq!([&row["degree"], &row["j"]], [&answer["degree"], &answer["j"]]);
            let [domain, codomain, images, j] =
                ["domain", "codomain", "images", "j"].map(|key| in_gp(&answer[key]));
            script += &format!(
                "t = ffgen(Mod(1, {}) * ('t^2 + 1)); E = ellinit({codomain}, t);\n\
                 print(E.j == {j} && {domain} == [0, 0, 0, 1, 0] && invariants(E, {images}) == {});\n",
                row["p"].as_str().unwrap(),
                in_gp(&row["invariant_images"])
            );
        }
        assert_eq!(gp(&script), vec!["1"; known.len()]);
    }
}

#[test]
fn gp_runs_an_isogeny() {
    let row = format!(r#"{{{IDEAL}, "x": [[5, 7]]}}"#)
        + r#"{"p": 419, "kernel": [225, 145], "x": [[225, 145], [3, 0]]}"#;
    let (status, scripts, _) = deuring("isogeny --model montgomery --format gp", &row);
    let check = |(script, answer): (&str, Value)| {
        let [codomain, images, j] = ["codomain", "images", "j"].map(|key| in_gp(&answer[key]));
        format!(
            "{script}\nprint(E[1..5] == {codomain} && images == {images} && jE == {j} && E_domain.j == 1728, \" \", deg);\n"
        )
    };
    let script: String =
        scripts.split("\n\n").zip(answers("--model montgomery", &row)).map(check).collect();
    assert_eq!((status, gp(&script)), (0, vec!["1 29".into(), "1 10".into()]));
}

#[test]
fn kernels_give_their_ideals_and_an_output_row_is_valid_input() {
    let (text, kernel_only) = (
        vector_text("kernels"),
        |row: &Value| json!({"p": row["p"], "kernel": row["kernel"], "x": [row["kernel"]]}),
    );
    let known = json_lines(&text);
    let found = answers("", &lines(&known.iter().map(kernel_only).collect::<Vec<_>>()));
    let (both, again) = (answers("--threads 1", &text), answers("--side right", &lines(&found)));
    assert_eq!(found.len(), known.len());
    for (n, row) in known.iter().enumerate() {
        assert_eq!([&found[n]["j"], &found[n]["degree"]], [&row["j"], &row["degree"]]);
        assert_eq!(found[n]["images"], json!([null]));
        for key in ["ideal", "degree", "domain", "codomain", "j"] {
            assert_eq!([&both[n][key], &again[n][key]], [&found[n][key]; 2]);
        }
    }
}

const IDEAL: &str = r#""a": -1, "b": -419, "ideal": [[29, 0, 0, 0], [0, 29, 0, 0], [22, "49/2", "1/2", 0], ["9/2", 22, 0, "1/2"]]"#;

/// With z = 3t + 1, the modulus is z² − 2z + 10, and u + v·z is (u + v) + 3v·t, or its conjugate.
#[test]
fn points_and_equations_follow_the_modulus() {
    let flags = "--modulus x^2-2*x+10";
    let chosen = answers(flags, &format!(r#"{{{IDEAL}, "x": [[5, 7]]}}"#)).remove(0);
    let standard = answers("", &format!(r#"{{{IDEAL}, "x": [[12, 21]]}}"#)).remove(0);
    let converted = |pair: &Value| {
        let [u, v] = &integers(pair)[..] else { panic!("{pair}") };
        json!([((u.clone() + v) % 419u32).to_string(), (v.clone() * 3u32 % 419u32).to_string()])
    };
    assert_eq!(
        [converted(&chosen["j"]), converted(&chosen["images"][0])],
        [standard["j"].clone(), standard["images"][0].clone()]
    );
    let mut again = chosen.clone();
    again["x"] = json!([[5, 7]]);
    assert_eq!(answers("", &again.to_string()), [chosen]);
    assert!(deuring("isogeny --modulus standard", again.to_string()).2.contains("not the chosen"));
}

#[test]
fn a_right_ideal_stands_for_its_conjugate_and_a_script_for_its_ideals() {
    let script = |side: &str, sign: &str| {
        format!(
            "B.<i,j,k> = QuaternionAlgebra(-1, -419)\nO = B.quaternion_order([1, i, (i + j)/2, (1 + k)/2])\n\
             I = O.{side}_ideal([29, 22 {sign} (49*i + j)/2])"
        )
    };
    let [left, right, row] = [script("left", "+"), script("right", "-"), format!("{{{IDEAL}}}")]
        .map(|text| answers("", &text));
    assert_eq!([left.len(), right.len()], [1, 1]);
    for key in ["ideal", "codomain", "j"] {
        assert_eq!([&left[0][key], &right[0][key]], [&row[0][key]; 2]);
    }
    assert!(
        deuring("isogeny tests/printouts/typed.txt", "").2.contains("holds no ideal or kernel")
    );
}

/// The codomain of one row is the domain of a kernel on the ideal's right order.
#[test]
fn a_kernel_may_lie_on_the_curve_of_a_basis() {
    let first = answers("", &format!(r#"{{{IDEAL}, "x": [[225, 145]]}}"#)).remove(0);
    let mut next = json_lines(&deuring("info --json", format!("{{{IDEAL}}}")).1).remove(0);
    (next["kernel"], next["domain"]) = (first["images"][0].clone(), first["codomain"].clone());
    assert_eq!(answers("", &next.to_string())[0]["degree"], "10");
    assert_eq!(answers("--model montgomery", &next.to_string())[0]["domain"], first["codomain"]);
}

#[test]
fn a_bad_row_is_refused_with_its_cause_and_the_rest_goes_on() {
    let cases = [
        (r#"{"p": 419}"#.to_owned(), "no \"ideal\" or \"kernel\""),
        (r#"{"kernel": [1, 2]}"#.into(), "\"p\" is missing"),
        (r#"{"p": 420, "kernel": [1, 2]}"#.into(), "prime"),
        (r#"{"p": 3, "kernel": [1, 2]}"#.into(), "p >= 5"),
        (r#"{"p": 419, "a": -419, "b": -1, "kernel": [1, 2]}"#.into(), "needs a \"basis\""),
        (r#"{"p": 419, "kernel": [5]}"#.into(), "kernel: expected 2 numbers"),
        (r#"{"p": 1000000000169, "kernel": [3, 5]}"#.into(), "not smooth"),
        (format!(r#"{{{IDEAL}, "x": [[1, 2], [1, 2, 3]]}}"#), "x: point 2"),
        (format!(r#"{{{IDEAL}, "x": [[1.5, 2]]}}"#), "x: point 1"),
        (format!(r#"{{{IDEAL}, "kernel": [225, 145]}}"#), "not that of the \"ideal\""),
        (format!(r#"{{{IDEAL}, "field": [-1, 0, 1]}}"#), "irreducible"),
        (format!("{{{}}}", IDEAL.replace("22,", "23,")), "not an ideal"),
    ];
    let input: String = cases.iter().map(|(row, _)| format!("{row}\n{{{IDEAL}}}\n")).collect();
    let (status, out, _) = deuring("isogeny --json", input);
    let rows = json_lines(&out);
    assert_eq!((status, rows.len()), (1, 2 * cases.len()));
    for (pair, (row, cause)) in rows.chunks(2).zip(cases) {
        assert!(
            pair[0]["error"]["message"].as_str().is_some_and(|text| text.contains(cause)),
            "{row}: {}",
            pair[0]
        );
        assert_eq!(pair[1]["degree"], "29");
    }
    let refusal = |flags: &str, row: &str| deuring(&format!("isogeny {flags}"), row).2;
    assert!(refusal("--model montgomery", r#"{"p": 421, "kernel": [1, 2]}"#).contains("3 mod 4"));
    assert!(
        refusal("--max-seconds 0", &format!(r#"{{{IDEAL}, "x": [[1, 2]]}}"#)).contains("estimated")
    );
}

#[test]
fn solve_names_its_route_when_it_has_one() {
    let solved = |method: &str| {
        json_lines(&deuring(&format!("solve --json --method {method}"), format!("{{{IDEAL}}}")).1)
    };
    assert!(
        solved("isogeny")[0]["route"].is_string() && solved("hilbert")[0].get("route").is_none()
    );
}
