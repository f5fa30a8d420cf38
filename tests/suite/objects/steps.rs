//! Kernels, steps and paths. PARI's `ellisogeny` and `polmodular` confirm them.

use deuring::rug::Integer;
use deuring::rug::ops::Pow;
use deuring::{
    Fp2Element, Ideal, Isogeny, MaximalOrder, Model, Options, Quaternion, SupersingularCurve,
};

use super::algebra::{all_points, check_ideal, then};
use super::laws::{Claims, basis, curves};
use super::{curve_of, images, isogeny_of, random_ideal};

fn times(ideal: &Ideal, n: u32) -> Ideal {
    Ideal::from_generators(ideal.left_order(), &ideal.basis().map(|x| x.scaled(n))).unwrap()
}

fn path_of(isogeny: &Isogeny, steps: &[Isogeny]) -> Vec<Fp2Element> {
    let curves = std::iter::once(isogeny.domain()).chain(steps.iter().map(Isogeny::codomain));
    curves.map(SupersingularCurve::j_invariant).collect()
}

/// The steps, which compose to the isogeny exactly. PARI's isogeny of each kernel polynomial reaches the step's j.
fn checked_steps(claims: &mut Claims, isogeny: &Isogeny) -> Vec<Isogeny> {
    let options = Options::default();
    let steps = isogeny.steps(&options).unwrap_or_else(|error| panic!("{isogeny:?}: {error}"));
    let degrees: Vec<_> = steps.iter().map(Isogeny::degree).collect();
    assert!(degrees.is_sorted() && *isogeny.degree() == degrees.into_iter().product::<Integer>());
    let p = isogeny.ideal().p();
    let points = match p.significant_bits() {
        ..=32 => all_points(isogeny.domain(), p),
        _ => [
            basis(isogeny.domain(), &(p.clone() + 1u32).gcd(&(Integer::from(30030) << 9))),
            basis(isogeny.domain(), &3.into()),
        ]
        .concat(),
    };
    let through = steps.iter().fold(points.clone(), |points, step| images(step, &points));
    assert!(steps.is_empty() || through == images(isogeny, &points), "{isogeny:?}");
    for step in &steps {
        let psi = step.kernel_polynomial(&options).unwrap();
        let psi = psi.iter().map(|c| format!("t^0 * ({c})")).collect::<Vec<_>>().join(",");
        claims.set_curve("E", step.domain());
        claims.claim(format!(
            "elldivpol(E, {}) % Polrev([{psi}]) == 0 && ellinit(ellisogeny(E, Polrev([{psi}]), 1)).j == {}",
            step.degree(),
            step.codomain().j_invariant()
        ));
    }
    steps
}

fn claim_path(claims: &mut Claims, curve: &SupersingularCurve, ell: u32, path: &[Fp2Element]) {
    claims.set_curve("E", curve);
    let path = path.iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
    claims.claim(format!(
        "(v -> my(f = polmodular({ell})); prod(n = 2, #v, substvec(f, [x, y], v[n - 1..n]) == 0))(t^0 * [{path}])"
    ));
}

#[test]
fn steps_compose_to_the_isogeny_and_have_their_rings() {
    let mut claims = Claims::default();
    for (index, curve) in curves().enumerate() {
        let p = curve.order().p();
        let norms = [2 * 2 * 2 * 2 * 2 * 3 * 3, 2 * 3 * 5 * 7, 7 * 7 * 11, 1 << 20, 1, 3];
        let norm = Integer::from(norms[index % 6]).remove_factor(p).0;
        let ideal =
            times(&random_ideal(curve.order(), norm, 1), [1, 1, 6, 1, 2 * 3 * 4][index % 5]);
        let isogeny = isogeny_of(&curve, &ideal);
        let steps = checked_steps(&mut claims, &isogeny);
        steps.iter().rev().step_by(3).for_each(check_ideal);
        if let Some(whole) = steps.into_iter().reduce(|x, y| then(&x, &y)) {
            assert_eq!(whole.codomain().equation(), isogeny.codomain().equation());
            assert_eq!(*whole.ideal(), ideal);
        }
    }
    claims.check();
}

#[test]
fn a_kernel_gives_its_isogeny_back() {
    let (mut claims, options) = (Claims::default(), Options::default());
    for (index, curve) in curves().enumerate() {
        let (order, p) = (curve.order(), curve.order().p());
        let exponent = (p.clone().square() - 1u32) / 2u32;
        for (norm, content, count) in [
            (p.clone() + 1u32, 1, 1),
            (p.clone() - 1u32, 1, 1),
            (exponent.clone(), 1, 2),
            (exponent.clone() / 6u32, 6, 6),
        ] {
            let ideal = times(&random_ideal(order, norm, index as u64), content);
            let kernel = isogeny_of(&curve, &ideal).kernel(&options).unwrap().unwrap();
            assert!(kernel.len() <= count);
            let again = Isogeny::from_generators(&curve, &kernel, &options).unwrap();
            if *p < 50 {
                checked_steps(&mut claims, &again).iter().rev().step_by(2).for_each(check_ideal);
            }
            assert_eq!(*again.ideal(), ideal);
        }
        let beyond = isogeny_of(&curve, &random_ideal(order, exponent * 2u32, 1));
        assert_eq!(beyond.kernel(&options).unwrap(), None);

        let ell = [2, 3, 5, 7][index % 4];
        if *p != ell {
            let step = isogeny_of(&curve, &random_ideal(order, ell, 1));
            let psi = step.kernel_polynomial(&options).unwrap();
            let again = Isogeny::from_kernel_polynomial(&curve, &psi, &options).unwrap();
            assert_eq!(again.ideal(), step.ideal());
        }
    }
    claims.check();
}

#[test]
fn a_path_between_two_rings_leads_back_to_them() {
    let (mut claims, options) = (Claims::default(), Options::default());
    for (index, curve) in curves().enumerate() {
        let p = curve.order().p();
        let ell = [2, 3, 2, 5, 2, 7][index % 6];
        if *p == ell {
            continue;
        }
        let other = curve_of(&MaximalOrder::random(p, index as u64).unwrap(), Model::Weierstrass);
        let isogeny = Isogeny::path_between(&curve, &other, ell, &options).unwrap();
        let path = path_of(&isogeny, &checked_steps(&mut claims, &isogeny));
        assert_eq!(path[path.len() - 1], other.j_invariant());
        claim_path(&mut claims, &curve, ell, &path);

        let again = Isogeny::from_path(&curve, &path, ell, &options).unwrap();
        assert_eq!(*again.degree(), Integer::from(ell).pow(path.len() as u32 - 1));
        assert!(again.codomain().order().has_same_type(other.order()));
        assert_eq!(path_of(&again, &again.steps(&options).unwrap()), path);
        check_ideal(&again);
    }
    claims.check();
}

/// The first prime takes stretches of 2²⁴⁸. The others have little torsion, and meet in the middle, also after Frobenius.
#[test]
fn norms_may_be_far_beyond_the_rational_torsion() {
    let mut claims = Claims::default();
    let next = |bits: u32, class: u32| {
        let primes =
            std::iter::successors(Some(Integer::from(3) << bits), |p| Some(p.clone().next_prime()));
        primes.skip(1).find(|p| p.mod_u(24) == class).unwrap()
    };
    for (p, twos) in [
        ((Integer::from(5) << 248) - 1, 600u32),
        (next(26, 5), 150),
        (next(40, 11), 150),
        (next(48, 1), 90),
    ] {
        let start = curve_of(&MaximalOrder::standard(&p).unwrap(), Model::Weierstrass);
        let other = isogeny_of(&start, &random_ideal(start.order(), p.clone() * 101u32, 1));
        for curve in [&start, other.codomain()] {
            let isogeny =
                isogeny_of(curve, &random_ideal(curve.order(), Integer::from(45) << twos, 2));
            let steps = checked_steps(&mut claims, &isogeny);
            claim_path(&mut claims, curve, 2, &path_of(&isogeny, &steps[..twos as usize]));
            let middle = steps[twos as usize / 2].codomain();
            let solution = deuring::solve(middle.order(), &Options::default()).unwrap();
            assert!(solution.j_invariants().contains(&middle.j_invariant()));
        }
    }
    claims.check();
}

#[test]
fn what_has_no_steps_or_is_no_path_is_refused_with_its_cause() {
    let (p, options) = (Integer::from(1019), Options::default());
    let start = curve_of(&MaximalOrder::random(&p, 1).unwrap(), Model::Weierstrass);
    let steps =
        |norm: Integer| isogeny_of(&start, &random_ideal(start.order(), norm, 1)).steps(&options);
    let js = |ell: u32| {
        let isogeny = isogeny_of(&start, &random_ideal(start.order(), ell.pow(3), 1));
        path_of(&isogeny, &isogeny.steps(&options).unwrap())
    };
    let path = |ell, places: &[usize]| {
        let path: Vec<_> = places.iter().map(|&n| js(ell)[n].clone()).collect();
        Isogeny::from_path(&start, &path, ell, &options).map(drop)
    };
    let double = Ideal::from_generators(start.order(), &[Quaternion::new([2, 0, 0, 0])]).unwrap();
    let mut psi = steps(5.into()).unwrap()[0].kernel_polynomial(&options).unwrap();
    psi.swap(0, 1);
    for (result, cause) in [
        (steps((Integer::from(1) << 89) - 1).map(drop), "a prime factor of 89 bits"),
        (steps(Integer::from(65537).square()).map(drop), "a factor of 33 bits"),
        (steps(p.clone()).map(drop), "inseparable"),
        (path(2, &[]), "empty"),
        (path(2, &[1, 2]), "starts at"),
        (path(2, &[0, 1, 3]), "step 2 of the path"),
        (path(3, &[0, 1, 2, 1]), "undoes"),
        (path(7, &[0, 1, 0]), "undoes"),
        (path(7, &[0, 2]), "is no isogeny of degree 7"),
        (Isogeny::from_path(&start, &js(2), 4, &options).map(drop), "and 4 is not"),
        (isogeny_of(&start, &double).kernel_polynomial(&options).map(drop), "and 4 is not"),
        (Isogeny::from_kernel_polynomial(&start, &psi, &options).map(drop), "not that of a kernel"),
        (Isogeny::from_kernel_polynomial(&start, &psi[..2], &options).map(drop), "monic"),
    ] {
        let error = result.expect_err(cause);
        assert!(error.message().contains(cause), "{error}");
    }
}
