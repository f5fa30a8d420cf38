//! Duals, composites, small orders, the caller's equations, and rings that are found late.

use deuring::format::{FieldModel, Format, Render, parse_order};
use deuring::rug::Integer;
use deuring::{
    ErrorKind, Fp2Element, Ideal, Isogeny, MaximalOrder, Model, Options, Point, Quaternion,
    SupersingularCurve,
};

use super::laws::{Claims, apply, basis, claim_isogeny, curves, ideals, twist_basis};
use super::{curve_of, images, isogeny_of, random_ideal};
use crate::common::gp;

/// Bases of all the points of the curve and of its twist.
pub fn all_points(curve: &SupersingularCurve, p: &Integer) -> Vec<Point> {
    [1, -1].map(|sign| basis(curve, &(p.clone() + sign))).concat()
}

fn scalar(n: &Integer) -> Quaternion {
    Quaternion::new([1, 0, 0, 0]).scaled(n)
}

pub fn then(first: &Isogeny, next: &Isogeny) -> Isogeny {
    first.then(next, &Options::default()).unwrap()
}

fn by_kernel(curve: &SupersingularCurve, generators: &[Point]) -> Isogeny {
    Isogeny::from_generators(curve, generators, &Options::default()).unwrap()
}

/// Its ideal connects its two rings, and each of that ideal's elements commutes with it.
pub fn check_ideal(isogeny: &Isogeny) {
    let (domain, codomain, ideal) = (isogeny.domain(), isogeny.codomain(), isogeny.ideal());
    let again = Ideal::from_basis(ideal.algebra(), &ideal.basis(), None).unwrap();
    assert_eq!([again.left_order(), again.right_order()], [domain.order(), codomain.order()]);
    assert_eq!(again.norm(), isogeny.degree());
    let points = all_points(domain, ideal.p());
    for alpha in &ideal.basis()[1..] {
        let after = apply(codomain, alpha, &images(isogeny, &points));
        assert_eq!(after, images(isogeny, &apply(domain, alpha, &points)), "{isogeny:?}");
    }
}

/// The same curve on an equation with every coefficient, from PARI.
fn other_equation(curve: &SupersingularCurve, seed: usize) -> [Fp2Element; 5] {
    let modulus = curve.field_modulus();
    let a = curve.equation().a_invariants().each_ref().map(ToString::to_string).join(",");
    let lines = gp(&format!(
        "setrand({seed} + 1); t = ffgen(Mod(1, {}) * ({modulus})); until(u, u = random(t)); \
         E = ellchangecurve(ellinit([{a}], t), [u, random(t), random(t), random(t)]); \
         for(n = 1, 5, for(k = 0, 1, print(polcoef(E[n].pol, k))))",
        modulus.p()
    ));
    let field = FieldModel::standard(modulus.p()).unwrap();
    std::array::from_fn(|n| field.element(&[0, 1].map(|k| lines[2 * n + k].parse().unwrap())))
}

#[test]
fn the_dual_after_an_isogeny_is_its_degree() {
    for curve in curves() {
        let p = curve.order().p();
        let points = all_points(&curve, p);
        let mut isogenies: Vec<_> = ideals(&curve).iter().map(|x| isogeny_of(&curve, x)).collect();
        isogenies.push(by_kernel(
            &curve,
            &[basis(&curve, &2.into()), basis(&curve, &3.into())].concat()[..4],
        ));
        for isogeny in isogenies {
            let (dual, degree) = (isogeny.dual(), scalar(isogeny.degree()));
            assert_eq!(*dual.ideal(), isogeny.ideal().conjugate());
            assert_eq!(images(&dual, &images(&isogeny, &points)), apply(&curve, &degree, &points));
            let others = all_points(dual.domain(), p);
            let back = then(&dual, &isogeny);
            assert_eq!(images(&back, &others), apply(dual.domain(), &degree, &others));
            assert_eq!(
                *back.ideal(),
                Ideal::from_generators(dual.domain().order(), &[degree]).unwrap()
            );
        }
    }
}

#[test]
fn a_composite_has_the_product_of_the_ideals_also_through_a_small_order() {
    for (index, curve) in curves().enumerate() {
        let points = all_points(&curve, curve.order().p());
        let first = isogeny_of(&curve, &ideals(&curve)[index % 8]);
        let next = isogeny_of(first.codomain(), &ideals(first.codomain())[index / 8 % 8]);
        let whole = then(&first, &next);
        assert_eq!(*whole.ideal(), first.ideal().product(next.ideal()).unwrap());
        assert_eq!(images(&whole, &points), images(&next, &images(&first, &points)));
        check_ideal(&whole);

        let (small, _) = first.codomain().with_small_order(&Options::default()).unwrap();
        let next = isogeny_of(&small, &ideals(&small)[index / 8 % 8]);
        let whole = then(&first, &next);
        assert_eq!(images(&whole, &points), images(&next, &images(&first, &points)));
        check_ideal(&whole);
    }
}

#[test]
fn a_small_order_acts_by_conjugation() {
    for (index, curve) in curves().enumerate() {
        let far = isogeny_of(&curve, &random_ideal(curve.order(), Integer::from(1) << 300, 1));
        let curve = if index % 2 == 0 { far.codomain() } else { &curve };
        let (small, c) = curve.with_small_order(&Options::default()).unwrap();
        let (order, algebra) = (curve.order(), curve.order().algebra());
        assert!(small.equation() == curve.equation() && order.contains(&c));
        let points = all_points(curve, order.p());
        for alpha in order.basis() {
            let moved = algebra.mul(&algebra.mul(&c, &alpha), &c.conjugate());
            let moved = moved.scaled(algebra.norm(&c).recip());
            assert_eq!(apply(&small, &moved, &points), apply(curve, &alpha, &points));
        }
        let basis = small.order().basis();
        let mut entries = basis.iter().flat_map(Quaternion::coordinates);
        assert!(entries.all(|x| x.denom().significant_bits() < 150), "{basis:?}");
    }
}

/// Walks of one to six steps, which may turn back, and often pass j = 0 and 1728.
#[test]
fn rings_that_are_found_late_commute_with_every_step() {
    for (index, curve) in curves().enumerate() {
        let p = curve.order().p().clone();
        let walk = |is_eager: bool| {
            let mut steps: Vec<Isogeny> = Vec::new();
            for n in 0..=index % 6 {
                let from = steps.last().map_or(&curve, Isogeny::codomain);
                let points = basis(from, &[2, 3, 2, 4, 2][(index + n) % 5].into());
                steps.push(by_kernel(from, &points[(index + n) % 3..][..1]));
                if is_eager {
                    check_ideal(&steps[n]);
                }
            }
            steps
        };
        let [late, eager] = [false, true].map(walk);
        check_ideal(&late.iter().cloned().reduce(|x, y| then(&x, &y)).unwrap());
        // When a ring was found changes neither its ideal nor the sign of what follows.
        for (late, eager) in late.iter().zip(&eager).rev() {
            assert_eq!(late.ideal(), eager.ideal());
            let ideal = random_ideal(late.codomain().order(), 10007, 1);
            let [first, second] = [late, eager].map(|step| isogeny_of(step.codomain(), &ideal));
            let points = all_points(late.codomain(), &p);
            assert_eq!(images(&first, &points), images(&second, &points));
        }
    }
}

#[test]
fn curves_and_codomains_take_the_callers_equations() {
    let (mut claims, options) = (Claims::default(), Options::default());
    for (index, curve) in curves().enumerate().filter(|(index, _)| index % 4 == 0) {
        let (order, p) = (curve.order(), curve.order().p());
        let mut equation = other_equation(&curve, index);
        if index % 8 == 0 {
            let field = FieldModel::standard(p).unwrap();
            let conjugate = |[u, v]: &[Integer; 2]| field.element(&[u.clone(), -v.clone()]);
            equation = equation.map(|a| conjugate(a.coefficients()));
        }
        let own = SupersingularCurve::with_equation(order, &equation, &options).unwrap();
        assert!(own.order() == order && *own.equation().a_invariants() == equation);
        let n = p.clone() + 1;
        let points = basis(&own, &n);
        claims.set_curve("E", &own);
        for isogeny in [
            isogeny_of(&own, &random_ideal(order, 10007, 1)),
            by_kernel(&own, &basis(&own, &3.into())[..1]),
        ] {
            let equation = other_equation(isogeny.codomain(), index + 1);
            let onto = isogeny.onto(&equation, &options).unwrap();
            assert_eq!(*onto.codomain().equation().a_invariants(), equation);
            claim_isogeny(&mut claims, &onto, (&n, &points), &twist_basis(&own, -1));
            let back = images(&onto.dual(), &images(&onto, &points));
            assert_eq!(back, apply(&own, &scalar(onto.degree()), &points));
        }
    }
    claims.check();
}

/// No ring could be found at this size within the limit.
#[test]
fn steps_cost_no_ring_and_a_long_walk_is_freed() {
    let p = (Integer::from(3) << 400u32).next_prime();
    let options = Options::default().max_seconds(1);
    let mut curve = curve_of(&MaximalOrder::standard(&p).unwrap(), Model::Weierstrass);
    for _ in 0..8 {
        let kernel = curve.torsion_basis(&3.into(), &options).unwrap();
        let isogeny = Isogeny::from_kernel(&curve, &kernel[0], &options).unwrap();
        curve = isogeny.steps(&options).unwrap()[0].codomain().clone();
    }
    assert_eq!(curve.find_order(&options).unwrap_err().kind(), ErrorKind::LimitExceeded);

    // At this prime, each step of degree 4 needs the ring of the one before.
    let walk = |length| {
        let mut curve =
            curve_of(&MaximalOrder::standard(&1019.into()).unwrap(), Model::Weierstrass);
        for _ in 0..length {
            curve = by_kernel(&curve, &basis(&curve, &4.into())[..1]).codomain().clone();
        }
        curve
    };
    let work = move || {
        drop(walk(20_000));
        let start = walk(0);
        let step = by_kernel(&start, &basis(&start, &2.into())[..1]);
        let double = then(&step, &step.dual());
        let long = (1..20_000).fold(double.clone(), |whole, _| then(&whole, &double));
        assert_eq!(*long.dual().degree(), Integer::from(1) << 40_000);
        let end = walk(200);
        let solution = deuring::solve(end.order(), &Options::default()).unwrap();
        assert!(solution.j_invariants().contains(&end.j_invariant()));
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_long_chain_takes_back_its_own_order() {
    let (p, options) = (Integer::from(1019), Options::default());
    let mut curve = curve_of(&MaximalOrder::standard(&p).unwrap(), Model::Weierstrass);
    for seed in 0..2 {
        let ideal = random_ideal(curve.order(), Integer::from(1) << 20_000, seed);
        curve = isogeny_of(&curve, &ideal).codomain().clone();
    }
    let order = curve.order();
    let alpha = &order.basis()[3];
    let bits = |x: &Quaternion| x.coordinates().iter().map(|c| c.numer().significant_bits()).max();
    assert!(bits(alpha) > Some(1 << 16));
    assert_eq!(parse_order(order.render(Format::Json)).unwrap(), *order);
    assert_eq!(parse_order(order.render(Format::Text)).unwrap(), *order);
    let points = all_points(&curve, &p);
    let twice = apply(&curve, &alpha.conjugate(), &apply(&curve, alpha, &points));
    let norm = order.algebra().norm(alpha).numer().clone() % (p.clone().square() - 1u32);
    assert_eq!(twice, apply(&curve, &scalar(&norm), &points));
    assert!(
        curve
            .with_small_order(&options)
            .unwrap()
            .0
            .order()
            .basis()
            .iter()
            .all(|x| bits(x) < Some(30))
    );
}

#[test]
fn what_does_not_fit_is_refused_with_its_cause() {
    let (p, options) = (Integer::from(1019), Options::default());
    let [start, other] = [MaximalOrder::standard(&p), MaximalOrder::random(&p, 1)]
        .map(|order| curve_of(&order.unwrap(), Model::Weierstrass));
    let isogeny = isogeny_of(&start, &random_ideal(start.order(), 101, 1));
    let field = FieldModel::standard(&p).unwrap();
    let equation = |a4: [i32; 2]| {
        [[0; 2], [0; 2], [0; 2], a4, [0; 2]].map(|a| field.element(&a.map(Integer::from)))
    };
    let own =
        |order, a4| SupersingularCurve::with_equation(order, &equation(a4), &options).map(drop);
    for (result, cause) in [
        (own(other.order(), [1, 0]), "not the curve's ring"),
        (own(start.order(), [0, 0]), "singular"),
        (own(start.order(), [1, 1]), "twist"),
        (isogeny.onto(&equation([1, 0]), &options).map(drop), "has j = 709"),
        (isogeny.then(&isogeny, &options).map(drop), "the next starts on"),
    ] {
        let error = result.unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidArgument && error.message().contains(cause),
            "{error}"
        );
    }
}
