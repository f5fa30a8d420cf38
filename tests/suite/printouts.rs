//! Typed and printed text.

use std::io::Read;

use deuring::format::{Format, Reader, Render, parse_order};
use deuring::{ErrorKind, MaximalOrder, Method};

use crate::common::*;
use crate::reader::{outcomes, spellings};

const ALGEBRA: &str = "i^2 = -1, j^2 = -419";
const BASIS: &str = "1, 29i, (49i + j)/2, (29 + 873i + 11j + k)/58";
const IDEAL: &str = "Fractional ideal (29, 29*i, 22 + 49/2*i + 1/2*j, 9/2 + 22*i + 1/2*k)";
const TEXTS: [&str; 5] =
    ["hecke.txt", "magma.txt", "sage-ideal.txt", "sage-order.txt", "typed.txt"];

fn printout(name: &str) -> String {
    std::fs::read_to_string(in_project(&format!("tests/printouts/{name}"))).unwrap()
}

fn printouts() -> impl Iterator<Item = String> {
    TEXTS.into_iter().chain(["gram.json", "pretty.json"]).map(printout)
}

#[track_caller]
fn assert_answer(text: impl AsRef<[u8]>) {
    let answer = parse_order(&text).map(|order| minpoly(&order, Method::Auto).to_string());
    assert_eq!(
        answer.as_deref(),
        Ok("X^2 + 15*X + 418"),
        "{}",
        String::from_utf8_lossy(text.as_ref())
    );
}

/// Renames i, j and k where they are whole names.
fn renamed(text: &str, names: [&str; 3]) -> String {
    let words = text.split_inclusive(|c: char| !c.is_alphabetic());
    let rename = |word: &str| {
        let name = word.trim_end_matches(|c: char| !c.is_alphabetic());
        let new = match name {
            "i" | "j" | "k" | "ij" | "ji" => {
                name.bytes().map(|c| names[usize::from(c - b'i')]).collect::<Vec<_>>().join("*")
            }
            _ => name.into(),
        };
        new + &word[name.len()..]
    };
    words.map(rename).collect()
}

#[test]
fn every_printout_in_every_spelling() {
    for text in printouts() {
        let commented = format!(
            "# one\n// two\n/* three\nfour */\n{}\\\\ five",
            text.replace('\n', " # six\n")
        );
        let changed = [
            text.replace('-', "\u{2212}"),
            text.replace(' ', "\u{a0}\t"),
            commented,
            format!("```text\n{text}\n```"),
            format!("\u{1b}[1;32m{text}\u{1b}[0m"),
        ];
        spellings(&text).into_iter().chain(changed.map(String::into_bytes)).for_each(assert_answer);
    }
}

#[test]
fn lines_wrap_anywhere_with_a_backslash_and_at_any_space_without() {
    for text in ["hecke.txt", "magma.txt", "sage-ideal.txt", "sage-order.txt"].map(printout) {
        for (at, c) in text.char_indices().filter(|&(_, c)| c != '\n') {
            let (before, after) = text.split_at(at);
            assert_answer(format!("{before}\\\r\n{after}"));
            if c == ' ' {
                assert_answer(format!("{before}\n   {after}"));
            }
        }
    }
    assert_answer(printout("magma.txt").replace("873", "8\\ \n\n    7\\\n    3"));
}

#[test]
fn generators_may_have_other_names() {
    let names =
        [["a", "b", "c"], ["x", "y", "z"], ["ii", "jj", "kk"], ["e1", "e2", "e3"], ["z", "y", "x"]];
    for names in names.into_iter().chain([["foo", "bar", "baz"], ["α", "β", "γ"]]) {
        for text in TEXTS.map(printout) {
            // Where the squares come first, a count in the other direction means the other direction.
            if names[0] != "z" || !text.contains("^2") {
                assert_answer(renamed(&text, names));
            }
        }
    }
    let magma = printout("magma.txt");
    let (heading, list) = magma.split_at(magma.find('[').unwrap());
    assert_answer(heading.to_owned() + &renamed(list, ["$.1", "$.2", "$.3"]));
}

#[test]
fn a_sum_of_multiples_of_z_may_have_other_names() {
    let sum = "Z + Z29i + Z(49i + j)/2 + Z(29 + 873i + 11j + k)/58";
    let heading = "Quaternion Algebra (-1, -419)";
    for names in [["u", "v", "w"], ["x", "y", "z"], ["e1", "e2", "e3"], ["foo", "bar", "baz"]] {
        let [squares, own] = [ALGEBRA, sum].map(|text| renamed(text, names));
        for text in [
            format!("{squares}\n{sum}"),
            format!("{squares}\n{own}"),
            format!("{squares}, {}^2 = -419\nO = {own}", names[2]),
            format!("{heading}\n{}", own.replace("Z(", "Z*(")),
            format!("{own} where {squares}"),
        ] {
            spellings(&text).into_iter().for_each(assert_answer);
        }
    }
    assert_answer(format!("{ALGEBRA}\n{sum} + Z29000000000000000000i"));
}

/// Exchanging j and k turns this left ideal into a right one.
#[test]
fn names_that_could_be_read_two_ways_are_refused() {
    let ideal = "Fractional ideal (9/2 + 22*i + 1/2*k, 29, 29*i, 22 + 49/2*i + 1/2*j)";
    let text = renamed(&format!("Quaternion Algebra (-1, -419)\n{ideal}"), ["foo", "bar", "baz"]);
    assert!(parse_order(&text).unwrap_err().message().starts_with("line 2: it is ambiguous"));
    assert_answer(format!("B.<foo, bar, baz> =\n{text}"));
    let left = parse_order(format!("B.<foo, baz, bar> =\n{text}")).unwrap();
    assert!(left.has_same_type(&MaximalOrder::standard(&419.into()).unwrap()));
}

#[test]
fn the_ways_that_people_write() {
    let column = BASIS.replace(", ", "\n");
    let sage = "[1, 29*i, 49/2*i + 1/2*j, 1/2 + 873/58*i + 11/58*j + 1/58*k]";
    for text in [
        format!("i² = −1; j² = −419; k = ij = −ji; k² = −419\n⟨{BASIS}⟩."),
        format!("j^2 = -p, i^2 = -q, p = 420q - 1, q = 1\n{column}"),
        format!("Prime: p = 419\na = -1\nb = -p\n{{{BASIS}}}"),
        format!("B = (-1, -419)\nO = Z<{BASIS}>"),
        format!("{ALGEBRA}\nO = {BASIS}, -i*j*58"),
        format!("{ALGEBRA}\nbasis: {}", BASIS.replace('k', "ij")),
        format!("{ALGEBRA}, k = ji\n{}", IDEAL.replace("+ 1/2*k", "- 1/2*k")),
        format!("{ALGEBRA}\nO = ℤ ⊕ ℤ29i ⊕ ℤ(49i + j)/2 ⊕ ℤ(29 + 873i + 11j + k)/58"),
        format!("{ALGEBRA}\nN = 29\nw = (49i + j)/2\n1, Ni, w, (N + 873i + 11j)/(2N)\n+ k/58"),
        format!("{ALGEBRA}\n1, 29i, (49i + j)/2, (29 + 873i + 11j)/58 + k/29\n- k/58"),
        format!(
            "{ALGEBRA}\n[[1, 0, 0, 0], [0, 29, 0, 0],\n[0, 49/2, 1/2, 0], [1/2, 873/58, 11/58, 1/58]]"
        ),
        format!(
            "{ALGEBRA}\n[1, 0, 0, 0]\n[0, 29, 0, 0]\n[0, 49/2, 1/2, 0]\n[1/2, 873/58, 11/58, 1/58]"
        ),
        format!(
            "{ALGEBRA} // Magma's comment\n4-element Vector{{T}}:\n{}",
            column.replace('/', " // ")
        ),
        format!("{BASIS} where i^2 = -1,\nj^2 = -p and p = 419"),
        format!("{IDEAL}\nQuaternion Algebra (-1, -419) with base ring Rational Field"),
        format!("{ALGEBRA}\nI = {}", IDEAL.replace("Fractional ideal", "")),
        format!("B.<i,j,k> = QuaternionAlgebra(QQ, -1, -419)\nO = B.quaternion_order({sage})"),
        format!(
            "B<i,j,k> := QuaternionAlgebra<RationalField() | -1, -419>; O := QuaternionOrder({sage});"
        ),
        format!(
            "sage: B.<i,j,k> = QuaternionAlgebra(-1, -419)\nsage: I = O*a + O*'N'; I\n{IDEAL}\nsage: "
        ),
    ] {
        spellings(&text).into_iter().for_each(assert_answer);
    }
}

#[test]
fn what_is_written_is_read_back() {
    for row in vectors("presentations").into_iter().chain(vectors("large")) {
        for format in [Format::Text, Format::Sage, Format::Magma] {
            assert_eq!(parse_order(row.order.render(format)).as_ref(), Ok(&row.order));
        }
    }
}

#[test]
fn any_printout_may_follow_any_other() {
    let other = MaximalOrder::random(&431.into(), 1).unwrap();
    let others = [Format::Text, Format::Json, Format::Sage, Format::Magma].map(|f| other.render(f));
    let texts: Vec<_> =
        printouts().map(|text| (text, "419")).chain(others.map(|text| (text, "431"))).collect();
    for (first, p) in &texts {
        for (second, q) in &texts {
            let text = format!("{first}\n{second}\n{first}");
            assert_eq!(outcomes(text.as_bytes()), [*p, *q, *p], "{text}");
        }
    }
}

/// This basis is an order for every p = 3 mod 4, so nothing but the text can tell the prime.
#[test]
fn each_list_takes_its_own_algebra() {
    let list = "(1, i, (i + j)/2, (1 + k)/2)";
    let algebra = |p| format!("i^2 = -1, j^2 = -{p}");
    let [a, b] = [7, 11].map(algebra);
    let make_b = "sage: B = QuaternionAlgebra(-1, -11)";
    let make_unknown = "sage: C = QuaternionAlgebra(p)";
    let missing = "line 4: the basis comes without its algebra";
    for (text, expected) in [
        (format!("{a}\n{list}\n{list}\n{b}\n{list}"), &["7", "7", "11"][..]),
        (format!("{a}; {list}; {b}; {list}"), &["7", "11"]),
        (format!("{list} where {a}\n{list}\nwhere {b}"), &["7", "11"]),
        (format!("{a}\n{list}\n{list}\nwhere {b}"), &["7", "11"]),
        (format!("{a}\n{list}\n{b}"), &["7", "line 3: no basis follows"]),
        (format!("{a}\n{list}\np = 11\n{list}"), &["7", missing]),
        (format!("{a}\n{list}\nj^2 = -1.1\n{list}"), &["7", "line 3: 1.1 is not exact"]),
        (format!("{a}\n{list}\nNow for 11\n{list}"), &["7", "line 4: the algebra is ambiguous"]),
        (
            format!("{a}\n{list}\nsage: B = QuaternionAlgebra(-1, -p)\n{list}"),
            &["7", "line 3: unknown name \"p\""],
        ),
        (format!("{list}\n{a}\n{list}"), &["line 1: the basis comes without", "7"]),
        (format!("{list} where {a}\n{list}\n{b}"), &["7", "11"]),
        (format!("{list} where {a}\n{list}\nsage: B\n{b}"), &["7", "11"]),
        (format!("{list} where {a}\n{list}\n{list}"), &["7", "7", "7"]),
        (format!("{list} where {a}\n{list}\n{b}\n{list}"), &["7", "7", "11"]),
        (format!("{list} where {a}\n{list}\n{make_b}"), &["7", "7"]),
        (format!("{list}\nsage: B\nwhere {a}\n{list}\nsage: B\nwhere {b}"), &["7", "11"]),
        (format!("{list}\n{a}\n{make_b}"), &["7"]),
        (format!("{list}\n{a}\n{make_b}\n{list}"), &["7", "11"]),
        (
            format!("{list}\nsage: O = B.quaternion_order([1, i, j, k])\nsage: B\n{a}"),
            &["7", "line 2: the basis comes without"],
        ),
        (format!("{make_b}\n{make_unknown}\n{list}\nsage: C\n{a}"), &["7"]),
        (format!("{make_b}\n{make_unknown}\n{list}\nsage: B\n{b}"), &["line 2: unknown name"]),
        (format!("sage: O.basis()\n{list}\n{make_b}"), &["line 2: the basis comes without"]),
        (
            format!("{list}\nsage: A\nAlgebra (-1, -7)\nsage: B\nAlgebra (-1, -11)"),
            &["line 1: the basis comes without"],
        ),
    ] {
        let seen = outcomes(text.as_bytes());
        let agree = seen.iter().zip(expected).all(|(seen, start)| seen.starts_with(start));
        assert!(agree && seen.len() == expected.len(), "{text}\n{seen:?}");
    }
}

#[test]
fn what_is_ambiguous_or_incomplete_names_the_line_and_the_cause() {
    let typed = |old, new| format!("{ALGEBRA}\n{BASIS}").replace(old, new);
    for (text, message) in [
        (format!("\n\n{IDEAL}"), "line 3: the ideal comes without its algebra"),
        (ALGEBRA.into(), "line 1: no basis follows"),
        ("Hello, world".into(), "line 1: expected an algebra and a basis, or a JSON row"),
        (typed(", j^2 = -419", ""), "line 2: the basis comes without its algebra"),
        (typed("419", "p"), "line 1: unknown name \"p\""),
        (typed("-419", "419"), "line 1: the algebra is indefinite"),
        (typed("419", "419, p = 431"), "line 2: the order belongs to p = 419, not 431"),
        (typed("419", "419\nj^2 = -431"), "line 2: this conflicts"),
        (typed("419", "419, ij = ji"), "line 1: this conflicts"),
        (typed("i^2 = -1", "k^2 = -419"), "line 2: give the square of i"),
        (typed(", (29", ",\n(29m"), "line 3: unknown name \"m\""),
        (typed("(49i + j)/2", "24.5i + j/2"), "line 2: 24.5 is not exact"),
        (typed("/58", "/2(29)"), "line 2: a product after \"/\" is ambiguous"),
        (typed("/58", "/0"), "line 2: a denominator is zero"),
        (typed("/58", "/i"), "line 2: only a number can be a denominator"),
        (typed(")/58", ""), "line 2: a bracket is not closed"),
        (typed("/58", "/58 /* the end"), "line 2: a comment's \"*/\" is missing"),
        (format!("{ALGEBRA}\n[1, 0, 0, 0; 0, 1, 0, 0]"), "line 2: the 2 generators span rank 2"),
        (format!("QuaternionAlgebra(418)\n{BASIS}"), "line 1: p = 418 is not prime"),
        (
            printout("sage-order.txt").replace("Rational", "Finite"),
            "line 1: the algebra must be over the rationals, but its ring starts with \"Finite\"",
        ),
    ] {
        let error = parse_order(&text).unwrap_err();
        assert!(error.message().starts_with(message), "{text}\n{error}");
    }
}

#[test]
fn a_printout_that_is_cut_off_costs_only_itself() {
    let (whole, next) =
        (printout("sage-order.txt"), "Order of Quaternion Algebra (-1, -7) with basis");
    for cut in 1..whole.trim_end().len() {
        let seen =
            outcomes(format!("{}\n{next} (1, i, (i+j)/2, (1+k)/2)", &whole[..cut]).as_bytes());
        assert!(seen.last().unwrap() == "7" && !seen.contains(&"419".into()), "{cut}: {seen:?}");
    }
}

#[test]
fn text_past_a_limit_is_refused_and_the_rest_is_read() {
    let with = |element: String| format!("{ALGEBRA}\n[{BASIS}, {element}]");
    for text in [
        with("9".repeat(100_000)),
        with("9".repeat(5 << 20)),
        with("9^9999999999".into()),
        format!("{ALGEBRA}\n[{}]", "[1, i], ".repeat(2000)),
        with(format!("+1^{}", "9".repeat(19_000)).repeat(9)),
        with(format!("{}1{}", "(".repeat(10_000), ")".repeat(10_000))),
        with(format!("{}1", "1,\n".repeat(1000))),
        with(format!("{}1", "1+\n".repeat(100_000))),
        with(format!("{}1", "3^40000-3^40000+".repeat(1000))),
        format!("{ALGEBRA}\n{}", "1\n".repeat(100_000)),
    ] {
        let text = format!("{text}\n{}", printout("typed.txt"));
        let kinds = Reader::new(text.as_bytes()).map(|item| item.err().map(|error| error.kind()));
        assert_eq!(
            kinds.collect::<Vec<_>>(),
            [Some(ErrorKind::LimitExceeded), None],
            "{:.99}",
            text
        );
    }
}

/// Fails the test if it is read: a writer who waits for the answer sends no more.
struct Silence;

impl Read for Silence {
    fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
        panic!("the reader waited for more")
    }
}

#[test]
fn a_whole_printout_is_answered_without_waiting() {
    for text in printouts().filter(|text| !text.starts_with('#')) {
        assert_eq!(*Reader::new(text.as_bytes().chain(Silence)).next().unwrap().unwrap().p(), 419);
    }
}

#[test]
fn a_long_stream_fits_in_little_memory() {
    // Over 200 MB of text, in 100 MB of memory. A limit on the address space would also count the 128 MB that
    // glibc reserves for each thread's heap, and without those it makes a system call for every allocation.
    const ROUNDS: usize = 3500;
    let lines = ROUNDS * (printouts().map(|text| text.lines().count()).sum::<usize>() + 1);
    let stream =
        format!("yes \"$(cat tests/printouts/*; printf '# %060000d' 0)\" | head -n {lines}");
    let line = format!("({stream} || true) | (ulimit -d 100000; deuring solve --json --threads 1)");
    let (status, counts) = shell(&format!(r#"{line} | grep -o '"minpoly":[^]]*]' | uniq -c >&2"#));
    let expected = format!(r#"{} "minpoly":["418","15","1"]"#, ROUNDS * printouts().count());
    assert_eq!((status, counts.trim()), (0, &*expected));
}
