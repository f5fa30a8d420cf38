//! The laws of the correspondence, on every small prime and each class modulo 24. PARI does the arithmetic.

use std::fmt::Write;

use deuring::rug::Integer;
use deuring::{
    Ideal, Isogeny, MaximalOrder, Method, Model, Options, Point, Quaternion, Scope,
    SupersingularCurve, Table,
};

use super::dimension2::SMALL_PRIMES;
use super::{curve_of, images, isogeny_of, random_ideal};
use crate::common::{gp, primes, solve};

/// Every type of the tiny primes. For the others, those of j = 0 and 1728, and random ones.
fn orders(p: &Integer) -> Vec<MaximalOrder> {
    let mut orders = vec![MaximalOrder::standard(p).unwrap(), MaximalOrder::random(p, 1).unwrap()];
    let gram = MaximalOrder::random(p, 2).unwrap().gross_lattice().gram().clone();
    orders.push(MaximalOrder::from_gross_gram(&gram, None).unwrap());
    if *p < 100_000 {
        let table =
            Table::new(p, if *p < 100 { Scope::All } else { Scope::FpOnly }, &Options::default())
                .unwrap();
        orders.extend(
            table.rows().filter(|row| *p < 100 || row.minima()[0] <= 4).map(|row| row.order()),
        );
    }
    orders
}

pub fn curves() -> impl Iterator<Item = SupersingularCurve> {
    let in_class =
        |start: u32, class| primes(start..2 * start).find(|p| p.mod_u(24) == class).unwrap();
    let classes = [1, 5, 7, 11, 13, 17, 19, 23];
    let larger = [3000, 10_000_000]
        .into_iter()
        .flat_map(move |start| classes.map(|class| in_class(start, class)));
    primes(5..100)
        .chain(larger)
        .chain(SMALL_PRIMES.map(Integer::from))
        .flat_map(|p| orders(&p))
        .zip(0..)
        .map(|(order, n)| {
            let has_both = order.p().mod_u(4) == 3 && n % 2 == 0;
            curve_of(&order, if has_both { Model::Montgomery } else { Model::Weierstrass })
        })
}

/// Claims for PARI to check.
#[derive(Default)]
pub struct Claims {
    script: String,
    count: usize,
}

impl Claims {
    pub fn set_curve(&mut self, name: &str, curve: &SupersingularCurve) {
        let (p, modulus) = (curve.order().p(), curve.field_modulus());
        let a = curve.equation().a_invariants().each_ref().map(ToString::to_string).join(",");
        writeln!(
            self.script,
            "p = {p}; t = ffgen(Mod(1, p) * ({modulus})); {name} = ellinit([{a}], t);"
        )
        .unwrap();
    }

    pub fn claim(&mut self, claim: String) {
        writeln!(self.script, "if({claim}, n++, print(p, \": \", \"{claim}\"));").unwrap();
        self.count += 1;
    }

    pub fn check(self) {
        assert!(self.count > 0);
        assert_eq!(gp(&format!("n = 0;\n{}print(n)", self.script)), [self.count.to_string()]);
    }
}

fn in_gp(point: &Point) -> String {
    match (point.x(), point.y()) {
        (Some([a, b]), Some([c, d])) => format!("[{a} + {b}*t, {c} + {d}*t]"),
        (None, _) => "[0]".into(),
        _ => panic!("{point} has no y"),
    }
}

pub fn basis(curve: &SupersingularCurve, n: &Integer) -> [Point; 3] {
    curve.torsion_basis(n, &Options::default()).unwrap()
}

/// A basis of all the points of the curve, for the sign 1, or of its twist, for −1.
pub fn twist_basis(curve: &SupersingularCurve, sign: i32) -> [Point; 3] {
    basis(curve, &(curve.order().p().clone() + sign))
}

fn element(order: &MaximalOrder, coordinates: [i32; 4]) -> Quaternion {
    let terms = order.basis().into_iter().zip(coordinates).map(|(e, c)| e.scaled(c));
    terms.reduce(|x, y| &x + &y).unwrap()
}

pub fn apply(curve: &SupersingularCurve, alpha: &Quaternion, points: &[Point]) -> Vec<Point> {
    curve.apply(alpha, points, &Options::default()).unwrap()
}

/// Ideals with a rational kernel, with none, with both, with p in the norm, and with an integer factor.
pub fn ideals(curve: &SupersingularCurve) -> Vec<Ideal> {
    let (order, p) = (curve.order(), curve.order().p());
    let norms =
        [p.clone() + 1, 6.into(), 10007.into(), (p.clone().square() - 1) * 101, p.clone() * 3];
    let mut ideals: Vec<_> = norms.into_iter().map(|norm| random_ideal(order, norm, 3)).collect();
    let multiples = [1, 2].map(|n| ideals[n].basis().map(|x| x.scaled(6)));
    ideals.extend(multiples.map(|basis| Ideal::from_generators(order, &basis).unwrap()));
    ideals.push(Ideal::from_generators(order, &[element(order, [2, 1, 0, 1])]).unwrap());
    ideals
}

#[test]
fn curves_have_their_points_and_the_j_of_algorithm_1() {
    let mut claims = Claims::default();
    for curve in curves() {
        let (solution, j) = (solve(curve.order(), Method::Hilbert), curve.j_invariant());
        assert!(solution.j_invariants().contains(&j));
        claims.set_curve("E", &curve);
        claims.claim(format!("E.j == {j} && ellgroup(E) == [p + 1, p + 1]"));
        let a = solution.curve().a_invariants().each_ref().map(ToString::to_string).join(",");
        claims.claim(format!("ellcard(ellinit([{a}], t)) == (p + 1)^2"));
    }
    claims.check();
}

#[test]
fn elements_act_as_a_ring_and_by_their_characteristic_polynomials() {
    let mut claims = Claims::default();
    for curve in curves() {
        let (order, points) = (curve.order(), twist_basis(&curve, 1));
        let [alpha, beta] = [[1, 2, -1, 3], [0, 1, 1, -2]].map(|c| element(order, c));
        let once = apply(&curve, &alpha, &points);
        let twice = apply(&curve, &alpha, &once);
        let (trace, norm) = (alpha.trace(), order.algebra().norm(&alpha));
        claims.set_curve("E", &curve);
        for n in 0..3 {
            let [p, q, r] = [&points[n], &once[n], &twice[n]].map(in_gp);
            claims.claim(format!("ellisoncurve(E, {q}) && elladd(E, {r}, ellmul(E, {p}, {norm})) == ellmul(E, {q}, {trace})"));
        }
        for points in [points, twist_basis(&curve, -1)] {
            let product = apply(&curve, &order.algebra().mul(&alpha, &beta), &points);
            assert_eq!(product, apply(&curve, &alpha, &apply(&curve, &beta, &points)));
        }
    }
    claims.check();
}

#[test]
fn matrices_give_the_images_of_any_basis() {
    let (mut claims, options) = (Claims::default(), Options::default());
    for curve in curves() {
        let (order, p) = (curve.order(), curve.order().p());
        let (alpha, [first, _, second]) = (element(order, [3, -1, 2, 1]), twist_basis(&curve, 1));
        let own = [second, first];
        let [[a, b], [c, d]] = curve.matrix(&alpha, &(p.clone() + 1), &own, &options).unwrap();
        let ([u, v], images) = (own.each_ref().map(in_gp), apply(&curve, &alpha, &own));
        claims.set_curve("E", &curve);
        for (m, n, image) in [(a, c, &images[0]), (b, d, &images[1])] {
            claims.claim(format!(
                "elladd(E, ellmul(E, {u}, {m}), ellmul(E, {v}, {n})) == {}",
                in_gp(image)
            ));
        }
        // On the twist, α − a kills P up to c·Q.
        let (n, twisted) = (p.clone() - 1, twist_basis(&curve, -1));
        let [[a, b], [c, d]] = curve.matrix(&alpha, &n, &twisted, &options).unwrap();
        assert!((alpha.trace().numer().clone() - &a - &d).is_divisible(&n));
        assert!((order.algebra().norm(&alpha).numer().clone() - d * &a + b * &c).is_divisible(&n));
        let scalar = |n| Quaternion::new([1, 0, 0, 0]).scaled(n);
        assert_eq!(
            apply(&curve, &(&alpha - &scalar(a)), &twisted[..1]),
            apply(&curve, &scalar(c), &twisted[1..2])
        );
    }
    claims.check();
}

/// On a basis of E\[n\] for the curve E, the isogeny is a homomorphism that raises the pairing to its degree. Its
/// ideal lies in both rings, and acts on both curves alike, on the `others` too.
pub fn claim_isogeny(
    claims: &mut Claims,
    isogeny: &Isogeny,
    (n, points): (&Integer, &[Point; 3]),
    others: &[Point],
) {
    let (mapped, degree) = (images(isogeny, points), isogeny.degree());
    let [p, q, u, v, w] = [&points[0], &points[1], &mapped[0], &mapped[1], &mapped[2]].map(in_gp);
    claims.set_curve("F", isogeny.codomain());
    claims.claim(format!("ellisoncurve(F, {u}) && ellsub(F, {u}, {v}) == {w}"));
    claims.claim(format!(
        "ellweilpairing(F, {u}, {v}, {n}) == ellweilpairing(E, {p}, {q}, {n})^{degree}"
    ));
    let by_x = |points: &[Point]| -> Vec<_> {
        points
            .iter()
            .map(|point| point.x().cloned().map_or(Point::neutral(), Point::from_x))
            .collect()
    };
    assert_eq!(images(isogeny, &by_x(points)), by_x(&mapped));

    let (alpha, all) = (&isogeny.ideal().basis()[3], [points, others].concat());
    let after = apply(isogeny.codomain(), alpha, &images(isogeny, &all));
    assert_eq!(after, images(isogeny, &apply(isogeny.domain(), alpha, &all)), "{isogeny:?}");
}

#[test]
fn isogenies_are_homomorphisms_that_raise_the_pairing_to_their_degree() {
    let mut claims = Claims::default();
    for curve in curves() {
        let (n, points, twisted) =
            (curve.order().p().clone() + 1, twist_basis(&curve, 1), twist_basis(&curve, -1));
        claims.set_curve("E", &curve);
        for ideal in ideals(&curve) {
            claim_isogeny(&mut claims, &isogeny_of(&curve, &ideal), (&n, &points), &twisted);
        }
    }
    claims.check();
}

#[test]
fn the_isogeny_of_a_product_is_the_composite_up_to_an_automorphism() {
    for curve in curves() {
        let points = [twist_basis(&curve, 1), twist_basis(&curve, -1)].concat();
        for (index, ideal) in ideals(&curve).into_iter().enumerate() {
            let first = isogeny_of(&curve, &ideal);
            let next = ideals(first.codomain()).swap_remove((3 * index + 1) % 8);
            let second = isogeny_of(first.codomain(), &next);
            let whole = isogeny_of(&curve, &ideal.product(&next).unwrap());
            assert_eq!(whole.codomain().equation(), second.codomain().equation());
            let (composite, direct) =
                (images(&second, &images(&first, &points)), images(&whole, &points));
            let (end, units) = (second.codomain(), second.codomain().order().units());
            assert!(
                units.iter().any(|unit| apply(end, unit, &composite) == direct),
                "p = {}",
                ideal.p()
            );
        }
    }
}

#[test]
fn kernel_and_ideal_are_inverse() {
    let options = Options::default();
    for curve in curves() {
        for sign in [1, -1] {
            let (n, [generator, ..]) =
                (curve.order().p().clone() + sign, twist_basis(&curve, sign));
            let isogeny = Isogeny::from_kernel(&curve, &generator, &options).unwrap();
            assert_eq!(*isogeny.degree(), n);
            let kernel = [generator];
            assert_eq!(images(&isogeny, &kernel), [Point::neutral()]);
            for alpha in isogeny.ideal().basis() {
                assert_eq!(apply(&curve, &alpha, &kernel), [Point::neutral()]);
            }
            // The kernel of O·α + O·n is ᾱ(E[n]), so the ideals of those points meet in it.
            let ideal = random_ideal(curve.order(), n, 8);

            let generators = ideal
                .basis()
                .map(|alpha| apply(&curve, &alpha.conjugate(), &twist_basis(&curve, sign)[..2]));
            let ideals = generators.concat().into_iter().map(|point| {
                Isogeny::from_kernel(&curve, &point, &options).unwrap().ideal().clone()
            });
            assert_eq!(ideals.reduce(|x, y| x.intersection(&y).unwrap()).unwrap(), ideal);
        }
    }
}

#[test]
fn a_connecting_ideal_reaches_the_other_orders_own_curve() {
    let options = Options::default();
    for curve in curves() {
        for other in orders(curve.order().p()).into_iter().take(3) {
            let ideal = Ideal::connecting(curve.order(), &other, &options).unwrap();
            let reached = isogeny_of(&curve, &ideal).codomain().j_invariant();
            assert_eq!(
                reached,
                curve_of(&other, Model::Weierstrass).j_invariant(),
                "p = {}",
                ideal.p()
            );
        }
    }
}

#[test]
fn the_standard_order_acts_by_the_stated_convention() {
    for p in [7, 419, 1_000_003].map(Integer::from) {
        let curve = curve_of(&MaximalOrder::standard(&p).unwrap(), Model::Montgomery);
        assert_eq!(curve.equation().to_string(), "y^2 = x^3 + x");
        let point = &twist_basis(&curve, 1)[..1];
        let ([a, b], [c, d]) = (point[0].x().unwrap().clone(), point[0].y().unwrap().clone());
        let minus = |n: &Integer| (-n.clone()).modulo(&p);
        let [i, j] =
            [[0, 1, 0, 0], [0, 0, 1, 0]].map(|x| apply(&curve, &Quaternion::new(x), point));
        assert_eq!(i, [Point::new([minus(&a), minus(&b)], [minus(&d), c.clone()])]);
        assert_eq!(j, [Point::new([a, minus(&b)], [c, minus(&d)])]);
    }
}
