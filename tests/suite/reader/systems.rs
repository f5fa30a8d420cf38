//! The dialects' tables, against the systems themselves. `make test-dialects` runs those that need Sage or Julia.

use std::process::Command;

use deuring::format::Reader;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use rug::{Integer, Rational};

use crate::common::*;

const COMMON: [&str; 8] = ["_ + _", "_ - _", "_ * _", "_ / _", "-_", "(_)", "(_)", "(_)"];
const LEAVES: [&str; 10] = ["1", "2", "3", "7", "12", "63", "439", "(-5)", "(-64)", "3037000500"];

/// Seeded formulas. In a form, each `_` stands for a smaller formula.
fn formulas(count: usize, own: &str) -> Vec<String> {
    fn grow(forms: &[&str], depth: u32, random: &mut ChaCha8Rng) -> String {
        let choices = if depth == 0 { &LEAVES } else { forms };
        let form = choices[random.next_u32() as usize % choices.len()];
        let mut formula = String::new();
        for (at, c) in form.char_indices() {
            let is_in_name = form[at + c.len_utf8()..].starts_with(char::is_alphabetic);
            match c {
                '_' if !is_in_name => formula += &grow(forms, random.next_u32() % depth, random),
                _ => formula.push(c),
            }
        }
        formula
    }
    let forms: Vec<_> = own.split("; ").chain(COMMON).collect();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    // Two signs side by side are a decrement in GP.
    let is_formula = |text: &String| !text.replace(' ', "").contains("--");
    (0..count).map(|_| grow(&forms, 3, &mut random)).filter(is_formula).collect()
}

/// The reader's value, which it shows as the least rational in an ideal.
fn value(dialect: &str, formula: &str) -> Option<Rational> {
    let offset = Integer::from(1) << 2000u32;
    let text = format!(
        "# dialect: {dialect}\nn = {formula}\n# dialect: typed\ni^2 = -1, j^2 = -7\n\
         I = (n + 2^2000)*Z<1, i, (i + j)/2, (1 + k)/2>"
    );
    let mut reader = Reader::new(text.as_bytes());
    reader.next()?.ok()?;
    Some(reader.ideal()?.basis()[0].coordinates()[0].clone() - offset)
}

/// The system prints a line for each formula. Where that is no rational, its own run would have stopped.
fn compare(dialect: &str, formulas: &[String], printed: &[String]) {
    assert_eq!(formulas.len(), printed.len());
    let both = formulas.iter().zip(printed).filter_map(|(formula, line)| {
        Some((formula, value(dialect, formula)?, line.parse::<Rational>().ok()?))
    });
    let (same, different): (Vec<_>, Vec<_>) = both.partition(|(_, ours, theirs)| ours == theirs);
    assert!(different.is_empty(), "{dialect}: {different:?}");
    assert!(2 * same.len() > formulas.len(), "{dialect}: only {} are evaluated", same.len());
}

fn lines_from(program: &str, name: &str, script: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), script).unwrap();
    let output = run(Command::new(program).arg(name).current_dir(folder.path()), "");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}

#[test]
fn numbers_are_as_in_gp() {
    let formulas = formulas(
        20_000,
        "_ \\ _; _ \\/ _; _ % _; (_ << 2); (_ >> 2); (_>>1 + 2); (_ << 1 + 2); (_ << 1 * 2); (_)^2; -(_)^2; (_)^-1; 2^2^3; nextprime(_); \
         precprime(_); floor(_); ceil(_); truncate(_); round(_); round((_)/2); divrem(_, _)[1]; divrem(_, _)[2]",
    );
    let script: String =
        formulas.iter().map(|x| format!("print(iferr({x}, e, \"error\"))\n")).collect();
    compare("gp", &formulas, &gp(&script));
}

#[test]
#[ignore = "needs Sage"]
fn numbers_are_as_in_sage_and_its_python() {
    let shared = "_ // _; _ % _; (_ << 2); (_ >> 2); (_>>1 + 2); (_ << 1 + 2); (_)**2; -(_)**2; (_)**-1; 2**2**3; next_prime(_); \
                  previous_prime(_); floor(_); ceil(_); int(_); ZZ(_); QQ(_); Integer(_); divmod(_, _)[0]; divmod(_, _)[1]";
    let methods = "(_)^2; (_).mod(_); (_).quo_rem(_)[0]; (_).quo_rem(_)[1]; (_).floor(); (_).ceil(); (_).trunc(); (_).next_prime()";
    for (dialect, forms, prepare) in
        [("sage", format!("{shared}; {methods}"), "preparse"), ("python", shared.into(), "str")]
    {
        let formulas = formulas(20_000, &forms);
        let script = format!(
            "import fractions\nfor text in {formulas:?}:\n    try:\n        x = eval({prepare}(text))\n        \
             print(fractions.Fraction(x) if type(x) is float else x)\n    except Exception:\n        print('error')\n"
        );
        compare(dialect, &formulas, &lines_from("sage", "numbers.sage", &script));
    }
}

#[test]
#[ignore = "needs Julia"]
fn numbers_are_as_in_julia() {
    let formulas = formulas(
        2000,
        "_ // _; _ ÷ _; _ % _; (_ << 2); (_ >> 2); (_>>1 + 2); (_ << 1 + 2); (_ * 3 << 1); 2(_); 2(_)^2; (_)^2; (_)^3; -(_)^2; (_)^-1; 2^2^3; \
         div(_, _); fld(_, _); cld(_, _); rem(_, _); mod(_, _); divrem(_, _)[2]; fldmod(_, _)[1]; big(_); Int(_); Int128(_)",
    );
    let script = format!(
        "for text in {formulas:?}\n try\n x = Rational{{BigInt}}(eval(Meta.parse(text)))\n \
         println(numerator(x), '/', denominator(x))\n catch\n println(\"error\")\n end\nend"
    );
    compare("julia", &formulas, &lines_from("julia", "numbers.jl", &script));
}

/// Each script ends by setting X. The reader must find in it what it finds in Sage's print-out of X.
#[test]
#[ignore = "needs Sage"]
fn lattices_are_as_in_sage() {
    let orders =
        primes(2..2000).map(|p| format!("B = QuaternionAlgebra({p}); X = B.maximal_order()"));
    let modules = primes(2..200)
        .map(|p| format!("B = BrandtModule({p}).quaternion_algebra(); X = B.maximal_order()"));
    let start = "B.<i,j,k> = QuaternionAlgebra(-1, -419); O = B.quaternion_order([1, i, (i + j)/2, (1 + k)/2]); \
                 x = 22 + 49/2*i + j/2; I = O.left_ideal([29, x]); J = O.left_ideal([3, 1 + j]); X = ";
    let others = "O.right_ideal([29, x]); O*29 + O*x; x*O + 29*O; I.conjugate(); I.intersection(J); I.scale(x); \
                  I.conjugate()*J; (I*x).right_order(); (x*I).left_order(); B.ideal([b*x for b in I.basis()]); \
                  O.left_ideal([x.reduced_norm(), B([0, 0, 1, 0])*x.conjugate()*B.1*B.gen(0)]); \
                  B.ideal([B(row) for row in matrix(QQ, 4, [2,0,0,0, 0,2,0,0, 0,1,1,0, 1,0,0,1]).rows()])";
    let others = others.split("; ").map(|formula| format!("{start}{formula}"));
    let scripts: Vec<_> = orders.chain(modules).chain(others).collect();
    let program: String = scripts.iter().map(|script| format!("{script}\nprint(B, X)\n")).collect();
    let last = |text: &str| {
        let mut reader = Reader::new(text.as_bytes());
        let mut items = Vec::new();
        while let Some(item) = reader.next() {
            let order = item.unwrap_or_else(|error| panic!("{text}\n{error}"));
            items.push((
                order.algebra().clone(),
                reader.ideal().map_or(order.basis(), |ideal| ideal.basis()),
            ));
        }
        items.pop()
    };
    let printed = lines_from("sage", "lattices.sage", &program);
    assert_eq!(printed.len(), scripts.len());
    for (script, printed) in scripts.iter().zip(printed) {
        assert_eq!(last(script), last(&printed), "{script}");
    }
}
