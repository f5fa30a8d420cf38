//! From a curve to its ring. The tables, other programs' answers and solving an order are the references.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use deuring::format::{FieldModel, Format, Render, parse_expression, parse_j};
use deuring::rug::Integer;
use deuring::rug::integer::IsPrime;
use deuring::{
    ErrorKind, Fp2Element, Isogeny, MaximalOrder, Method, Model, Options, Point, Polynomial,
    Quaternion, RingMethod, Rings, Scope, Shard, Table,
};

use crate::common::*;

fn searches(p: &Integer) -> Rings {
    Rings::new(p).unwrap().method(RingMethod::Search)
}

fn one_thread() -> Options {
    Options::default().threads(1)
}

/// The first primes from `start` on in each class modulo 24.
fn primes_of_each_class(start: Integer, count: usize) -> Vec<Integer> {
    let all = || {
        std::iter::successors(Some(start.clone().next_prime()), |p| Some(p.clone().next_prime()))
    };
    let of_class = |class| all().filter(move |p| p.mod_u(24) == class).take(count);
    [1, 5, 7, 11, 13, 17, 19, 23].into_iter().flat_map(of_class).collect()
}

fn agree_with_the_table(p: &Integer, scope: Scope, most_rows: usize) {
    let (table, rings) = (Table::new(p, scope, &Options::default()).unwrap(), searches(p));
    for row in table.rows().step_by(table.rows().len().div_ceil(most_rows)) {
        let minimal = row.minimal_polynomial();
        let found = rings.row(&minimal, &one_thread());
        assert_eq!(found.as_ref(), Ok(&row), "p = {p}, {minimal}");
        for format in [Format::Text, Format::Json, Format::Gp] {
            assert_eq!(found.as_ref().unwrap().render(format), row.render(format));
        }
    }
}

#[test]
fn the_search_gives_every_row_of_small_tables() {
    for (start, count) in [(128, 3), (1000, 1)] {
        for p in primes_of_each_class(start.into(), count) {
            agree_with_the_table(&p, Scope::All, usize::MAX);
        }
    }
}

#[test]
fn the_search_gives_the_rows_of_larger_tables() {
    for p in primes_of_each_class(1_000_000.into(), 1) {
        agree_with_the_table(&p, Scope::All, 25);
        agree_with_the_table(&p, Scope::FpOnly, 25);
    }
}

#[test]
#[ignore = "takes a minute"]
fn slow_the_search_gives_the_rows_of_many_tables() {
    primes(2..1000)
        .chain(primes_of_each_class(10_000.into(), 1))
        .for_each(|p| agree_with_the_table(&p, Scope::All, usize::MAX));
    agree_with_the_table(&30_000_001.into(), Scope::All, 300);
    agree_with_the_table(&(Integer::from(1) << 33u32).next_prime(), Scope::FpOnly, 300);
}

fn recover_the_known_types(bits: std::ops::RangeInclusive<u32>) {
    let mut rows = vectors("large");
    rows.retain(|known| bits.contains(&known.order.p().significant_bits()));
    assert!(!rows.is_empty());
    for Known { order, minpoly } in rows {
        let (minimal, rings) =
            (Polynomial::new(order.p(), &minpoly).unwrap(), Rings::new(order.p()).unwrap());
        let row = rings.row(&minimal, &Options::default()).unwrap();
        assert!(row.order().has_same_type(&order) && row.minimal_polynomial() == minimal);
        assert_eq!(rings.row_of_order(&order, &Options::default()).unwrap(), row);
    }
}

#[test]
fn other_programs_curves_give_their_types() {
    recover_the_known_types(1..=50);
}

#[test]
#[ignore = "takes a minute"]
fn slow_other_programs_curves_give_their_types_up_to_64_bits() {
    recover_the_known_types(51..=64);
}

/// The row is also the same from the order, and under another seed, thread count and shard.
fn round_trip(order: &MaximalOrder) {
    let (minimal, p) = (minpoly(order, Method::Auto), order.p());
    let row = searches(p).row(&minimal, &Options::default()).unwrap();
    assert!(row.order().has_same_type(order), "p = {p}, {minimal}");
    assert_eq!(searches(p).row_of_order(order, &one_thread()).unwrap(), row);
    if p.significant_bits() <= 50 {
        let shard = Shard::new(2, 3, 5).unwrap();
        assert_eq!(searches(p).row_in_shard(&minimal, &shard, &one_thread().seed(9)).unwrap(), row);
    }
}

#[test]
fn random_orders_come_back() {
    for (bits, rational_bits) in [(31u32, 45u32), (39, 57)] {
        for (seed, p) in (0..).zip(primes_of_each_class(Integer::from(1) << bits, 1)) {
            round_trip(&MaximalOrder::random(&p, seed).unwrap());
        }
        for (seed, p) in (0..).zip(primes_of_each_class(Integer::from(1) << rational_bits, 1)) {
            round_trip(&MaximalOrder::random_fp(&p, seed).unwrap());
        }
    }
    round_trip(&MaximalOrder::random_fp(&(Integer::from(1) << 65u32).next_prime(), 1).unwrap());
}

#[test]
#[ignore = "takes a minute"]
fn slow_random_orders_come_back_within_the_prime_field() {
    for p in primes_of_each_class(Integer::from(1) << 75u32, 1) {
        round_trip(&MaximalOrder::random_fp(&p, 2).unwrap());
    }
    round_trip(&MaximalOrder::random_fp(&(Integer::from(1) << 92u32).next_prime(), 3).unwrap());
}

/// The split primes have a short relation at the first p. At the second, the first seven are all 1 modulo 4, so that they
/// lie in the principal genus. At the third, none is below 30.
#[test]
fn primes_with_awkward_split_primes_give_their_rings() {
    let splits = |p: &Integer| {
        let odd_primes = primes(3..200).filter(|ell| Integer::from(-p).kronecker(ell) == 1);
        Vec::from_iter(odd_primes.map(|ell| ell.to_u32().unwrap()))
    };
    let first_with = |is_awkward: &dyn Fn(&[u32]) -> bool| {
        let all = std::iter::successors(Some(Integer::from(1) << 44u32), |p| {
            Some(p.clone().next_prime())
        });
        all.skip(1).find(|p| p.mod_u(4) == 1 && is_awkward(&splits(p))).unwrap()
    };
    for p in [
        Integer::from(4 * 3u64.pow(23) * 5u64.pow(8) - 1),
        first_with(&|split| split[..7].iter().all(|ell| ell % 4 == 1)),
        first_with(&|split| split[0] > 30),
    ] {
        (0..3).for_each(|seed| round_trip(&MaximalOrder::random_fp(&p, seed).unwrap()));
    }
}

/// Their small endomorphisms make the first steps ambiguous.
#[test]
fn curves_with_complex_multiplication_give_their_rings() {
    let mut candidates = (1u64..).map(|n| Integer::from(((21 * n) << 40) - 1));
    let p = candidates.find(|p| p.is_probably_prime(25) != IsPrime::No).unwrap();
    let rings = searches(&p);
    for (j, d) in [("0", 3), ("1728", 4), ("-3375", 7), ("54000", 12), ("287496", 16)] {
        let row = rings.row(&parse_j(j, &p).unwrap(), &one_thread()).unwrap();
        assert_eq!(row.minima()[0], d);
    }
}

/// A position only says where on the spine to start, whatever wrote it.
#[test]
fn a_search_within_the_prime_field_resumes_from_any_position() {
    let order = MaximalOrder::random_fp(&(Integer::from(1) << 56u32).next_prime(), 1).unwrap();
    let (minimal, rings) = (minpoly(&order, Method::Auto), searches(order.p()));
    for (index, count, position) in [(0, 1, 7), (3, 4, 2)] {
        let shard = Shard::new(index, count, position).unwrap();
        let row = rings.row_in_shard(&minimal, &shard, &one_thread()).unwrap();
        assert!(row.order().has_same_type(&order) && shard.position() >= position);
    }
}

/// A stored row must stay the row of its curve.
#[test]
fn past_the_tables_a_row_has_the_nearest_order() {
    let p = (Integer::from(1) << 100u32).next_prime();
    let (standard, options) = (MaximalOrder::standard(&p).unwrap(), Options::default());
    let ideal = deuring::Ideal::random(&standard, &1009.into(), 4, &options).unwrap();
    let far = ideal.equivalent_of_prime_norm(&options).unwrap();
    let far = deuring::Ideal::from_generators(far.right_order(), &[Quaternion::new([5, 7, 1, 2])])
        .unwrap();
    let row = Rings::new(&p).unwrap().row_of_order(far.right_order(), &options).unwrap();
    let connecting = deuring::Ideal::connecting(&standard, &row.order(), &options).unwrap();
    assert_eq!(*connecting.norm(), 1009);
}

#[test]
fn what_cannot_be_found_is_refused_at_once() {
    let refusal = |bits: u32, text: &str, options: &Options| {
        let p = primes_of_each_class(Integer::from(1) << bits, 1).pop().unwrap();
        Rings::new(&p).unwrap().row(&parse_j(text, &p).unwrap(), options).unwrap_err()
    };
    let options = Options::default();
    assert_eq!(refusal(300, "5", &options).kind(), ErrorKind::NotSupersingular);
    assert_eq!(refusal(60, "5*t + 1", &options).kind(), ErrorKind::NotSupersingular);
    let far = minpoly(
        &MaximalOrder::random(&parse_expression("5*2^248 - 1").unwrap(), 1).unwrap(),
        Method::Auto,
    );
    assert!(
        Rings::new(far.p()).unwrap().row(&far, &options).unwrap_err().message().contains("2^124")
    );

    let order = MaximalOrder::random(&(Integer::from(1) << 90u32).next_prime(), 1).unwrap();
    let (minimal, rings) = (minpoly(&order, Method::Auto), Rings::new(order.p()).unwrap());
    assert!(rings.row(&minimal, &options).unwrap_err().message().contains("estimated"));
    assert_eq!(
        Rings::new(&419.into()).unwrap().row(&minimal, &options).unwrap_err().kind(),
        ErrorKind::PrimeMismatch
    );
    assert_eq!(Rings::new(&420.into()).unwrap_err().kind(), ErrorKind::NotPrime);
    assert!(Shard::new(3, 3, 0).is_err() && Shard::new(0, 1, u64::MAX).is_err());
}

#[test]
fn a_cancelled_search_has_reported_its_progress_and_kept_its_position() {
    let p = (Integer::from(1) << 84u32).next_prime();
    let minimal = minpoly(&MaximalOrder::random(&p, 1).unwrap(), Method::Auto);
    let (shard, heard) = (Arc::new(Shard::default()), Arc::new(Mutex::new(Vec::new())));
    let (watched, log) = (Arc::clone(&shard), Arc::clone(&heard));
    let options = Options::default().max_seconds(u64::MAX).progress(move |fraction| {
        log.lock().unwrap().push(fraction);
        if watched.position() > 0 && fraction > 0.0 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    let error = searches(&p).row_in_shard(&minimal, &shard, &options).unwrap_err();
    assert!(error.kind() == ErrorKind::Cancelled && shard.inspected() > shard.position());
    assert!(heard.lock().unwrap().is_sorted());
}

#[test]
fn little_memory_makes_a_search_longer() {
    let order = MaximalOrder::random_fp(&(Integer::from(1) << 62u32).next_prime(), 1).unwrap();
    let (minimal, options) = (minpoly(&order, Method::Auto), Options::default().max_bytes(2 << 20));
    assert!(searches(order.p()).row(&minimal, &options).unwrap().order().has_same_type(&order));
}

/// PARI's t, and its names for our elements and points.
fn gp_field(p: &Integer) -> String {
    format!("p = {p}; t = ffgen(Mod(1, p) * ({}), 't);\n", FieldModel::standard(p).unwrap())
}

fn gp_point(point: &Point) -> String {
    let element = |[a, b]: &[Integer; 2]| format!("{a} + {b}*t");
    point
        .x()
        .zip(point.y())
        .map_or("[0]".into(), |(x, y)| format!("[{}, {}]", element(x), element(y)))
}

fn gp_pairs<const N: usize>(line: &str) -> [[Integer; 2]; N] {
    let numbers = gp_list(line);
    std::array::from_fn(|n| [numbers[2 * n].clone(), numbers[2 * n + 1].clone()])
}

const GP_FLAT: &str = "flat(v) = concat([Vecrev((x * t^0).pol, 2) | x <- v]);\n";

/// A curve in random coordinates from PARI, with two random points.
fn disguised(order: &MaximalOrder, is_conjugate: bool) -> ([Fp2Element; 5], [Point; 2]) {
    let (field, solution) = (FieldModel::standard(order.p()).unwrap(), solve(order, Method::Auto));
    let [.., a, b] = solution.curve().a_invariants();
    let power = if is_conjugate { "p" } else { "1" };
    let lines = gp(&format!(
        "{}{GP_FLAT}E = ellchangecurve(ellinit([({a})^{power}, ({b})^{power}], t), [t + 2, 3*t + 1, t + 4, 2*t]);
         print(flat(E[1..5])); print(flat(concat([random(E), random(E)])));",
        gp_field(order.p()),
    ));
    let [x, y, u, v] = gp_pairs(&lines[1]);
    (gp_pairs(&lines[0]).map(|a| field.element(&a)), [Point::new(x, y), Point::new(u, v)])
}

fn gp_curve(name: &str, a_invariants: &[Fp2Element; 5]) -> String {
    format!(
        "{name} = ellinit([{}], t);\n",
        a_invariants.each_ref().map(ToString::to_string).join(", ")
    )
}

/// PARI checks, on the caller's own equations, that α acts by its characteristic polynomial, and that the isogeny
/// raises Weil's pairing to its degree.
#[test]
fn given_curves_get_their_rings_and_an_isogeny_between_them() {
    let options = Options::default();
    let large = primes_of_each_class(Integer::from(1) << 33u32, 1).into_iter().step_by(3);
    for p in primes_of_each_class(400.into(), 1).into_iter().chain(large) {
        let rings = Rings::new(&p).unwrap();
        let orders =
            [MaximalOrder::standard(&p), MaximalOrder::random(&p, 1), MaximalOrder::random(&p, 2)];
        let [standard, first, second] = orders.map(Result::unwrap);
        for (from, to, is_conjugate) in
            [(&first, &second, false), (&first, &second, true), (&second, &standard, false)]
        {
            let ((domain, points), (codomain, _)) =
                (disguised(from, is_conjugate), disguised(to, false));
            let curves =
                [&domain, &codomain].map(|equation| rings.curve(equation, &options).unwrap());
            assert!(
                curves[0].order().has_same_type(from)
                    && *curves[0].equation().a_invariants() == domain
            );
            let of_j =
                rings.curve_of_j(&curves[0].j_invariant(), Model::Weierstrass, &options).unwrap();
            assert_eq!(
                (of_j.j_invariant(), of_j.order()),
                (curves[0].j_invariant(), curves[0].order())
            );

            let isogeny = Isogeny::between(&curves[0], &curves[1], &options).unwrap();
            assert!(
                isogeny.codomain().equation() == curves[1].equation()
                    && isogeny.degree().clone().square() < p
            );
            let alpha = &curves[0].order().basis()[3];
            let once = curves[0].apply(alpha, &points[..1], &options).unwrap();
            let twice = curves[0].apply(alpha, &once, &options).unwrap();
            let images = isogeny.map(&points, &options).unwrap();
            let [pt, q, a, aa, r, s] =
                [&points[0], &points[1], &once[0], &twice[0], &images[0], &images[1]].map(gp_point);
            let (trace, norm) = (alpha.trace(), curves[0].order().algebra().norm(alpha));
            let script = format!(
                "{}{}{}print(elladd(E, {aa}, ellmul(E, {pt}, {norm})) == ellmul(E, {a}, {trace}));
                 print(ellisoncurve(E, {a}) && ellisoncurve(F, {r}) && E.j == {});
                 print(ellweilpairing(F, {r}, {s}, p + 1) == ellweilpairing(E, {pt}, {q}, p + 1)^{});",
                gp_field(&p),
                gp_curve("E", &domain),
                gp_curve("F", &codomain),
                curves[0].j_invariant(),
                isogeny.degree()
            );
            assert_eq!(gp(&script), ["1", "1", "1"], "p = {p}");
        }
    }
}

#[test]
fn other_twists_and_bad_equations_are_refused() {
    let (p, options) = (Integer::from(419), Options::default());
    let (rings, field) = (Rings::new(&p).unwrap(), FieldModel::standard(&p).unwrap());
    let curve = |a2: i32, a4: [i32; 2], a6: [i32; 2]| {
        let pairs = [[0, 0], [a2, 0], [0, 0], a4, a6];
        rings.curve(&pairs.map(|pair| field.element(&pair.map(Integer::from))), &options)
    };
    let counts = gp(&format!(
        "{}for(n = 0, 11, print(ellcard(ellinit([n + t, 0], t))); print(ellcard(ellinit([0, n + t], t))))",
        gp_field(&p)
    ));
    for (n, counts) in (0..).zip(counts.chunks(2)) {
        for (result, count) in
            [curve(0, [n, 1], [0, 0]), curve(0, [0, 0], [n, 1])].iter().zip(counts)
        {
            assert_eq!(result.is_ok(), *count == (420 * 420).to_string());
            assert!(result.as_ref().err().is_none_or(|error| error.message().contains("twist")));
        }
    }
    assert!(curve(0, [0, 0], [0, 0]).unwrap_err().message().contains("singular"));
    assert_eq!(curve(0, [1, 0], [1, 0]).unwrap_err().kind(), ErrorKind::NotSupersingular);
    let montgomery = curve(6, [1, 0], [0, 0]).unwrap();
    let kernel = &montgomery.torsion_basis(&7.into(), &options).unwrap()[0];
    let isogeny = Isogeny::from_kernel(&montgomery, kernel, &options).unwrap();
    assert!(isogeny.codomain().equation().to_string().ends_with(" + x"));
    let other = Rings::new(&431.into()).unwrap();
    let other = other.curve_of_j(&Fp2Element::default(), Model::Montgomery, &options).unwrap();
    assert_eq!(
        Isogeny::between(&montgomery, &other, &options).unwrap_err().kind(),
        ErrorKind::PrimeMismatch
    );
}
