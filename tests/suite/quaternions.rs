//! Optimal embeddings, ideals of prime and of power norm, pushforwards, and elements of a given norm.

use std::collections::HashSet;

use deuring::format::parse_order;
use deuring::rug::Integer;
use deuring::rug::ops::Pow;
use deuring::{ErrorKind, Ideal, MaximalOrder, Method, Options, Quaternion};

use crate::common::{deuring, gp, gp_list, gp_order, json_lines, minpoly, primes, vector_text};

fn standard(p: &Integer) -> MaximalOrder {
    MaximalOrder::standard(p).unwrap()
}

fn random_ideal(order: &MaximalOrder, norm: impl Into<Integer>, seed: u64) -> Ideal {
    Ideal::random(order, &norm.into(), seed, &Options::default()).unwrap()
}

fn power(base: u32, exponent: u32) -> Integer {
    Integer::from(base).pow(exponent)
}

/// The first prime above 2^bits whose standard order has i² = −q.
fn prime_with(q: i32, bits: u32) -> Integer {
    let mut primes =
        std::iter::successors(Some(power(2, bits).next_prime()), |p| Some(p.clone().next_prime()));
    primes.find(|p| *standard(p).algebra().a() == -q).unwrap()
}

/// The embeddings, each checked against the definition.
fn embeddings(order: &MaximalOrder, discriminant: &Integer) -> Vec<Quaternion> {
    let found = order.optimal_embeddings(discriminant, &Options::default()).unwrap();
    for x in &found {
        assert!(order.contains(x));
        assert_eq!(x.trace().square() - order.algebra().norm(x) * 4u32, *discriminant);
    }
    let with_conjugates: HashSet<_> =
        found.iter().flat_map(|x| [x.clone(), x.conjugate()]).collect();
    assert_eq!(with_conjugates.len(), 2 * found.len());
    found
}

#[test]
fn embeddings_match_the_known_counts() {
    let rows = json_lines(&vector_text("embeddings"));
    assert_eq!(rows.len(), 12);
    for row in rows {
        let discriminant: Integer = row["discriminant"].as_str().unwrap().parse().unwrap();
        let order = parse_order(row.to_string()).unwrap();
        assert_eq!(embeddings(&order, &discriminant).len(), row["count"]);
    }
}

/// 2, 3, and two primes of each class modulo 12.
const SMALL_PRIMES: [u32; 10] = [2, 3, 13, 61, 5, 53, 7, 67, 11, 59];

#[test]
fn embeddings_are_the_primitive_vectors_of_qfminim() {
    const BOUND: i32 = 700;
    for p in SMALL_PRIMES.map(Integer::from) {
        for order in [standard(&p), MaximalOrder::random(&p, 1).unwrap()] {
            let script = format!(
                "read(\"benches/reference/quat.gp\"); print(primitivenorms(gross({}), {BOUND}))",
                gp_order(&order)
            );
            let ds = (1..=BOUND).filter(|d| matches!(d % 4, 0 | 3));
            let norms: Vec<_> =
                ds.flat_map(|d| vec![d; embeddings(&order, &(-d).into()).len()]).collect();
            assert_eq!(gp_list(&gp(&script)[0]), norms, "p = {p}");
        }
    }
}

/// By Deuring's lifting, where p does not divide the conductor.
#[test]
fn an_order_has_an_embedding_exactly_when_j_is_a_root_of_polclass() {
    for p in SMALL_PRIMES {
        let order = MaximalOrder::random(&p.into(), 2).unwrap();
        let f = minpoly(&order, Method::Auto).to_string().replace('X', "x");
        let discriminants = (-160..0i32).filter(|d| d.rem_euclid(4) < 2);
        let discriminants: Vec<_> = discriminants.collect();
        let script = format!(
            "print([coredisc(D, 1)[2] % {p} && polclass(D) * Mod(1, {p}) % ({f}) == 0 | D <- {discriminants:?}])"
        );
        let found =
            discriminants.iter().map(|&d| u8::from(!embeddings(&order, &d.into()).is_empty()));
        assert_eq!(gp_list(&gp(&script)[0]), found.collect::<Vec<_>>(), "p = {p}");
    }
}

#[test]
fn embeddings_refuse_what_is_no_discriminant_or_too_long() {
    let order = standard(&419.into());
    let kind = |d: Integer| order.optimal_embeddings(&d, &Options::default()).unwrap_err().kind();
    assert_eq!([0, 4, -5, -6].map(|d| kind(d.into())), [ErrorKind::InvalidDiscriminant; 4]);
    assert_eq!([100, 5000, 70_000].map(|e| kind(-power(2, e))), [ErrorKind::LimitExceeded; 3]);
}

#[test]
fn info_lists_embeddings_in_formats_that_are_read_back() {
    let (_, order, _) = deuring("order standard 419 --json", "");
    let (status, json, _) = deuring("info --embeddings -4 --json", &order);
    assert_eq!(status, 0);
    let element = json_lines(&json)[0]["embeddings"].to_string();
    assert_eq!(element, r#"[["0","1","0","0"]]"#);
    for format in ["text", "json", "sage", "magma"] {
        for d in [-3, -4, -6708] {
            let (_, info, _) = deuring(&format!("info --embeddings {d} --format {format}"), &order);
            assert!(info.contains("embeddings"));
            assert_eq!(parse_order(&info).unwrap(), standard(&419.into()), "{info}");
        }
    }
    let (_, script, _) = deuring("info --embeddings -4 --format gp", &order);
    assert_eq!(gp(&format!("{script}\nprint(embeddings[, 1])")), ["[0, 1, 0, 0]~"]);
    assert_eq!(deuring("info --embeddings -5", &order).0, 1);
}

#[test]
fn a_prime_norm_has_one_more_ideal_than_itself_and_p_has_one() {
    let options = Options::default();
    for p in primes(2..20).chain([prime_with(1, 100)]) {
        let order = MaximalOrder::random(&p, 3).unwrap();
        for ell in [2, 3, 5, 13] {
            let ideals = order.ideals_of_prime_norm(ell, &options).unwrap();
            assert_eq!(ideals.len() as u32, if p == ell { 1 } else { ell + 1 });
            let coordinates = |ideal: &Ideal| ideal.basis().map(|x| x.coordinates().clone());
            assert!(ideals.is_sorted_by(|a, b| coordinates(a) < coordinates(b)));
            for ideal in ideals {
                let checked = Ideal::from_basis(order.algebra(), &ideal.basis(), None).unwrap();
                assert!(*checked.norm() == ell && *checked.left_order() == order);
                assert!(ideal.basis().iter().all(|x| order.contains(x)));
            }
        }
        let kind = |ell| order.ideals_of_prime_norm(ell, &options).unwrap_err().kind();
        assert_eq!([0, 1, 6].map(kind), [ErrorKind::InvalidArgument; 3]);
        assert_eq!(kind(65537), ErrorKind::LimitExceeded);
    }
}

#[test]
fn pushforwards_make_a_commutative_square() {
    for (seed, p) in (0..).zip(primes(2..30).chain([prime_with(2, 80)])) {
        let order = MaximalOrder::random(&p, seed).unwrap();
        let i = random_ideal(&order, 2 * 2 * 2 * 7, seed);
        let j = random_ideal(&order, 3 * 3 * 5 * 11, seed);
        for (ideal, through) in [(&i, &j), (&j, &i)] {
            let pushed = ideal.pushforward(through).unwrap();
            assert_eq!(pushed.left_order(), through.right_order());
            assert_eq!(through.product(&pushed), ideal.intersection(through));
            assert_eq!(pushed.pullback(through).as_ref(), Ok(ideal));
        }
        let fractional =
            Ideal::from_generators(&order, &[Quaternion::new([1, 0, 0, 0]).scaled((1, 13))]);
        assert!(i.pushforward(&fractional.unwrap()).unwrap_err().message().contains("integral"));
        assert!(i.pushforward(&i).unwrap_err().message().contains("coprime"));
        assert!(i.pushforward(&j.conjugate()).unwrap_err().message().contains("left orders"));
        assert!(i.pullback(&j).unwrap_err().message().contains("right order"));
    }
}

fn is_primitive(order: &MaximalOrder, x: &Quaternion) -> bool {
    primes(2..30).all(|r| !order.contains(&x.scaled((1, r))))
}

#[test]
fn small_norms_are_represented_as_qfminim_says() {
    const BOUND: u32 = 200;
    for p in [2, 3, 5, 17, 73, 101, 419, 1009].map(Integer::from) {
        let order = standard(&p);
        // For each norm: 0 with no element, 1 with imprimitive ones only, and else 2.
        let script = format!(
            "read(\"benches/reference/quat.gp\"); [A, L] = [{}]; G = 2 * L~ * normform(A) * L; \
             best = vector({BOUND}); \
             foreach(Vec(qfminim(G, 2 * {BOUND})[3]), v, n = v~ * G * v / 2; \
             best[n] = max(best[n], 1 + (content(v) == 1))); print(best)",
            gp_order(&order)
        );
        let best = |norm: u32| match order.represent_integer(&norm.into(), 1, &Options::default()) {
            Ok(x) => {
                assert!(order.contains(&x) && order.algebra().norm(&x) == norm);
                1 + u8::from(is_primitive(&order, &x))
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::InvalidArgument);
                0
            }
        };
        assert_eq!(gp_list(&gp(&script)[0]), (1..=BOUND).map(best).collect::<Vec<_>>(), "p = {p}");
    }
}

#[test]
fn large_norms_have_primitive_elements_that_vary_with_the_seed() {
    let options = Options::default();
    for p in [1, 2, 3, 7, 23].map(|q| prime_with(q, 64)).into_iter().chain(primes(2..6)) {
        let order = standard(&p);
        for norm in [power(7, 33), power(2, 90), power(3, 57), power(23, 21), power(11, 26) * &p] {
            let [x, same, other] =
                [1, 1, 2].map(|seed| order.represent_integer(&norm, seed, &options).unwrap());
            assert!(order.contains(&x) && order.algebra().norm(&x) == norm);
            assert_eq!(x, same);
            if !norm.is_divisible(&p.clone().square()) {
                assert!(is_primitive(&order, &x) && x != other, "p = {p}, norm {norm}");
            }
        }
    }
    let p = prime_with(1, 64);
    let kind =
        |order: MaximalOrder, norm| order.represent_integer(&norm, 0, &options).unwrap_err().kind();
    assert_eq!(kind(standard(&p), power(3, 31)), ErrorKind::LimitExceeded);
    assert_eq!(
        kind(MaximalOrder::random(&p, 1).unwrap(), power(2, 90)),
        ErrorKind::InvalidArgument
    );
}

/// The equivalent ideal's exponent, once it is checked to be equivalent, cyclic and of norm a power of ℓ.
fn path_length(ideal: &Ideal, ell: u32, seed: u64) -> u32 {
    let found = ideal.equivalent_of_power_norm(ell, &Options::default().seed(seed)).unwrap();
    let order = ideal.left_order();
    assert!(ideal.equivalence(&found).unwrap().is_some());
    assert!(found.basis().iter().all(|x| order.contains(x)));
    assert!(found.basis().iter().any(|x| !order.contains(&x.scaled((1, ell)))));
    let (rest, exponent) = found.norm().numer().clone().remove_factor(&ell.into());
    assert_eq!(rest, 1);
    exponent
}

#[test]
fn paths_of_small_primes_are_as_short_as_qfminim_allows() {
    for (seed, p) in (0..).zip([2, 3, 5, 13, 101, 1009, 10007, 100_003].map(Integer::from)) {
        let ideal = random_ideal(&MaximalOrder::random(&p, seed).unwrap(), 1_000_003, seed);
        let basis =
            ideal.basis().map(|x| x.coordinates().each_ref().map(ToString::to_string).join(","));
        for ell in [2, 3].into_iter().filter(|&ell| p != ell) {
            let script = format!(
                "L = [{}]~; a = {}; b = {}; G = 2 * L~ * matdiagonal([1, -a, -b, a * b]) * L / {}; \
                 e = 0; while(qfrep(G, {ell}^e, 1)[{ell}^e] == 0, e++); print(e)",
                basis.join(";"),
                ideal.algebra().a(),
                ideal.algebra().b(),
                ideal.norm()
            );
            assert_eq!(gp(&script), [path_length(&ideal, ell, 0).to_string()], "p = {p}");
        }
    }
}

#[test]
fn a_planted_short_path_is_not_exceeded_at_32_bits() {
    let order = standard(&prime_with(3, 31));
    for exponent in [0, 9, 18, 24] {
        assert!(path_length(&random_ideal(&order, power(2, exponent), 1), 2, 0) <= exponent);
    }
}

#[test]
fn paths_from_the_standard_order_keep_their_bound_however_close_they_end() {
    for (seed, q) in (0..).zip([1, 2, 3, 7, 23]) {
        let p = prime_with(q, 160);
        let order = standard(&p);
        let close = [2, 3, 5, 7, 23, 2 * 3 * 5 * 7 * 23].map(Integer::from);
        let further = [power(2, 20), power(3, 15), power(7, 9), power(5, 25), power(2, 30) + 1];
        for norm in close.into_iter().chain(further).chain([p.clone().next_prime()]) {
            let ideal = random_ideal(&order, &norm, seed);
            for ell in [2, 3, 5, 251] {
                let bits = power(ell, path_length(&ideal, ell, seed)).significant_bits();
                assert!(bits <= 3 * 160 + 60, "q = {q}, norm {norm}, ell = {ell}: {bits} bits");
            }
        }
    }
}

#[test]
fn paths_join_any_orders_in_any_presentation_and_vary_with_the_seed() {
    for q in [1, 2, 3, 11] {
        let p = prime_with(q, 33);
        let order = MaximalOrder::random(&p, 1).unwrap();
        let moved = MaximalOrder::from_gross_gram(order.gross_lattice().gram(), None).unwrap();
        for order in [order, moved] {
            let ideal = random_ideal(&order, p.clone().next_prime() * &p, 1);
            assert!(path_length(&ideal, 2, 0) <= 2 * (3 * 33 + 60));
            let [first, same, other] = [1, 1, 2]
                .map(|seed| ideal.equivalent_of_power_norm(3, &Options::default().seed(seed)));
            assert!(first == same && first != other);
        }
    }
    let ideal = random_ideal(&standard(&7.into()), 5, 0);
    let kind = |ell| ideal.equivalent_of_power_norm(ell, &Options::default()).unwrap_err().kind();
    assert_eq!([0, 1, 4, 7].map(kind), [ErrorKind::InvalidArgument; 4]);
    assert_eq!(kind(257), ErrorKind::LimitExceeded);
}
