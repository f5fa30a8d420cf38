//! `deuring path`, and the paths and steps of `deuring isogeny`.

use deuring::format::parse_order;
use deuring::rug::Integer;
use deuring::{MaximalOrder, Method};
use serde_json::{Value, json};

use crate::common::*;

fn answers(arguments: &str, input: impl ToString) -> Vec<Value> {
    let (status, output, _) = deuring(&format!("{arguments} --json"), input.to_string());
    assert_eq!(status, 0, "{output}");
    json_lines(&output)
}

/// The right order of a row's ideal.
fn ring(answer: &Value) -> MaximalOrder {
    parse_order(answer.to_string()).unwrap()
}

#[test]
fn the_known_paths_lead_to_their_rings() {
    let text = vector_text("paths");
    for (row, answer) in json_lines(&text).iter().zip(answers("isogeny --steps", &text)) {
        assert_eq!(answer["degree"], row["degree"]);
        assert_eq!(minpoly(&ring(&answer), Method::Auto).coefficients(), integers(&row["minpoly"]));
        let js = Vec::from_iter(
            answer["steps"].as_array().unwrap().iter().map(|step| step["j"].clone()),
        );
        assert_eq!(js, row["path"].as_array().unwrap()[1..]);
    }
}

#[test]
fn the_known_ideals_give_kernels_that_give_them_back() {
    for mut row in json_lines(&vector_text("kernels")) {
        row.as_object_mut().unwrap().remove("kernel");
        let mut answer = answers("isogeny --steps", &row).remove(0);
        assert_eq!(answers("isogeny --steps", &answer)[0]["steps"], answer["steps"]);
        let ideal = answer.as_object_mut().unwrap().remove("ideal").unwrap();
        assert_eq!(answers("isogeny", &answer)[0]["ideal"], ideal);
    }
}

#[test]
fn an_order_gives_a_path_that_is_valid_input() {
    for (p, ell, flags) in [
        ("20063", 2, ""),
        ("1009", 5, "--modulus conway"),
        ("1099511627791", 2, ""),
        ("2^127-1", 3, "--model montgomery"),
    ] {
        let order = deuring(&format!("order random {p} --json"), "").1;
        let mut row = answers(&format!("path --ell {ell} {flags}"), &order).remove(0);
        assert!(row["ell"] == ell && ring(&row).has_same_type(&parse_order(&order).unwrap()));
        let bits = |n: &Value| n.as_str().unwrap().parse::<Integer>().unwrap().significant_bits();
        assert!(bits(&row["degree"]) <= 3 * bits(&row["p"]) + 60);
        assert_eq!(answers("isogeny", &row)[0]["j"], row["j"]);
        let from_path =
            json!({"p": row["p"], "field": row["field"], "ell": ell, "path": row["path"]});
        assert!(ring(&answers("isogeny", from_path)[0]).has_same_type(&ring(&row)));

        row["path"].as_array_mut().unwrap().swap(1, 3);
        assert!(deuring("isogeny --json", row.to_string()).1.contains("is not that of"));
    }
}

#[test]
fn the_seed_varies_a_long_path() {
    let order = deuring("order random 2^127-1 --json", "").1;
    let [first, again, other] =
        [1, 1, 2].map(|seed| answers(&format!("path --seed {seed}"), &order));
    assert!(
        first == again && first[0]["path"] != other[0]["path"] && first[0]["j"] == other[0]["j"]
    );
}

#[test]
fn a_path_may_start_at_any_curve() {
    let order = deuring("order random 20063 --json", "").1;
    let mut path = answers("path", &order)[0]["path"].as_array().unwrap().clone();
    path.reverse();
    let mut with_order: Value = serde_json::from_str(&order).unwrap();
    let with_domain = order.replacen('{', r#"{"domain": [1, 0], "#, 1);
    assert!(deuring("path --json", with_domain).1.contains("is not read"));
    for sign in [1, -1] {
        let conjugate =
            |j: &Value| json!([j[0], (&integers(j)[1] * Integer::from(sign)).to_string()]);
        with_order["path"] = path.iter().map(conjugate).collect();
        for row in [&json!({"p": 20063, "path": with_order["path"]}), &with_order] {
            assert_eq!(answers("isogeny", row)[0]["j"], json!(["1728", "0"]));
        }
    }
}

#[test]
fn gp_runs_steps_and_paths() {
    let row = json!({"p": 419, "curve": [0, 6, 0, 1, 0], "kernel": [5, 7]});
    let script = deuring("isogeny --steps --format gp", row.to_string()).1;
    let check = "C = E_domain; print(prod(n = 1, #steps, my([d, f, F] = steps[n], j = ellinit(ellisogeny(C, Polrev(f), 1)).j); \
                 C = F; d * (j == F.j)) == deg && #kernel_xs == 1)";
    assert_eq!(gp(&format!("{script}\n{check}")), ["1"]);
    let script = deuring("path --format gp", deuring("order random 20063 --json", "").1).1;
    assert_eq!(
        gp(&format!("{script}\nprint(ell^(#j_path - 1) == deg && j_path[#j_path] == jE)")),
        ["1"]
    );
}

/// The isogenies themselves would be refused too, for their time.
#[test]
fn steps_that_cannot_be_had_are_refused_before_the_isogeny() {
    let p = "2^1536 + 75";
    let mut row = json_lines(&deuring_with(&["order", "standard", p, "--json"], "").1).remove(0);
    row["ideal"] = json!([[(1u64 << 40) + 1, 0, 0, 0]]);
    let output = deuring("isogeny --steps --json", row.to_string()).1;
    assert!(output.contains("whose primes are all past the limit"), "{output}");
}
