//! Curves a few steps of degree 2 from a j of class number one, at primes with no special torsion.

use deuring::format::{parse_j, parse_order};
use deuring::rug::Integer;
use deuring::{MaximalOrder, Method, Options, Rings};

use crate::common::*;

/// The primes past 3/4 of 2^bits.
fn primes_of(bits: u32) -> impl Iterator<Item = Integer> {
    let next = |p: &Integer| Some(p.clone().next_prime());
    std::iter::successors(next(&(Integer::from(3) << (bits - 2))), next)
}

/// A ring of j = 8000, where p is 5 or 7 modulo 8.
fn order_of_8000(p: &Integer) -> MaximalOrder {
    let basis = match p.mod_u(8) {
        5 => "(1 + j + k)/2, (i + 2j + k)/4, j, k",
        _ => "1, i, (1 + j)/2, (i + k)/4",
    };
    parse_order(format!("p = {p}, i^2 = -2, j^2 = -p\n{basis}")).unwrap()
}

/// The right orders of the left ideals of norm 2, some of them several times.
fn neighbours(order: &MaximalOrder) -> Vec<MaximalOrder> {
    let basis = order.basis();
    let element = |n: u32| (0..4).map(|k| basis[k].scaled(n >> k & 1)).reduce(|x, y| &x + &y);
    let singular =
        (1..16).filter_map(element).filter(|x| order.algebra().norm(x).numer().is_even());
    singular.map(|x| order.right_order(&[x, basis[0].scaled(2)]).unwrap()).collect()
}

/// Which of two orders the start curve has depends on p modulo 16, and on the twist that its equation is.
#[test]
fn orders_near_8000_agree_with_hilbert_in_each_class_modulo_16() {
    for (class, bits) in [5, 7, 13, 15].into_iter().flat_map(|c| [9, 16, 24, 32].map(|b| (c, b))) {
        for p in primes_of(bits).filter(|p| p.mod_u(16) == class).take(6) {
            let mut order = order_of_8000(&p);
            for steps in 0..=8 {
                let expected = minpoly(&order, Method::Hilbert);
                assert_eq!(minpoly(&order, Method::Isogeny), expected, "p = {p}, {steps} steps");
                // Both ways down are as far, so p picks one.
                let mut next = neighbours(&order);
                next.rotate_left(p.mod_u(101 + steps) as usize % 9);
                order =
                    next.into_iter().max_by_key(|x| x.gross_lattice().minima()[0].clone()).unwrap();
            }
        }
    }
}

/// PARI walks down from each j. For p ≡ ±3 modulo 8, the torsion of 2 lies in the largest fields.
#[test]
fn eight_steps_from_each_discriminant_have_their_ring() {
    for d in [3, 4, 7, 8, 11, 12, 16, 19, 27, 28, 43, 67, 163] {
        let is_inert = |p: &Integer| Integer::from(-d).jacobi(p) == -1;
        let p = primes_of(192).find(|p| matches!(p.mod_u(8), 3 | 5) && is_inert(p)).unwrap();
        let script = format!(
            "phi = polmodular(2, , 'X, 'Y); one = ffgen([{p}, 2])^0; j = polrootsmod(polclass(-{d}) * one)[1]; \
             above = [j, 0, 1728, -3375] * one; \
             for(n = 1, 8, j = [y | y <- polrootsmod(subst(phi, 'X, j)), !#[z | z <- above, z == y]][1]; \
             above = concat(above, j)); print(lift(minpoly(j, 'X)))"
        );
        let minimal = parse_j(&gp(&script)[0], &p).unwrap();
        let row = Rings::new(&p).unwrap().row(&minimal, &Options::default()).unwrap();
        assert_eq!(row.minimal_polynomial(), minimal);
        assert_eq!(row.order().gross_lattice().minima()[0], d << 16);
    }
}
