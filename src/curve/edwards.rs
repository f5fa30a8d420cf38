//! Sums of multiples on y² = x³ + x for p ≡ 3 mod 4, with a point's four coordinates in one quad.
//!
//! With c² = −2, the map (x, y) ↦ (c·x/y, (x − 1)/(x + 1)) leads to Edwards's curve −X² + Y² = 1 + X²Y². In the
//! coordinates (X : Y : Z : T) with XY = ZT, a doubling and an addition each take two products of quads (Hisil,
//! Wong, Carter and Dawson, ePrint 2008/522). The addition fails for some points whose difference has order 2 or
//! 4, and then gives four zeros, which stay.

use std::sync::Arc;

use rug::Integer;

use super::straus::signed_digits;
use super::weierstrass::Affine;
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::quad::{QuadTask, Quads, Sums, with_quads};

const WINDOW: u32 = 3;

type Terms<F> = [(Integer, Affine<Quadratic<F>>)];

/// [`Edwards`], in whichever implementation of quads.
pub trait AnyEdwards<F: FixedPrime>: Send + Sync {
    /// Σ nᵢ·Pᵢ, unless that has order at most 4, or the formulas fail on the way.
    fn combination(&self, terms: &Terms<F>) -> Option<[Fp2<F>; 2]>;
}

pub fn new_edwards<F: FixedPrime>(field: &Arc<Quadratic<F>>) -> Box<dyn AnyEdwards<F>> {
    struct Build;
    impl<F: FixedPrime> QuadTask<F> for Build {
        type Output = Box<dyn AnyEdwards<F>>;

        fn run<Q: Quads<Base = F>>(self, quads: Q) -> Self::Output {
            let f = quads.field();
            let c = f.sqrt(&f.int(-2)).expect("all of F_p is square in the extension");
            Box::new(Edwards { c, quads })
        }
    }
    with_quads(field, Build)
}

struct Edwards<Q: Quads> {
    quads: Q,
    c: Fp2<Q::Base>,
}

// The coordinates, for sums of them.
const X: i8 = 1;
const Y: i8 = 2;
const Z: i8 = 3;
const T: i8 = 4;

impl<Q: Quads> Edwards<Q> {
    /// (EF : GH : FG : EH), from (E, F, G, H).
    #[inline(always)]
    fn finish(&self, efgh: &Q::Quad) -> Q::Quad {
        let (q, [e, f, g, h]) = (&self.quads, [0, 1, 2, 3]);
        q.mul(&q.select(efgh, efgh, [e, g, f, e]), &q.select(efgh, efgh, [f, h, g, h]))
    }

    /// E = (X + Y)² − X² − Y², F = G − 2Z², G = Y² − X² and H = −X² − Y².
    #[inline(always)]
    fn double(&self, point: &Q::Quad) -> Q::Quad {
        let q = &self.quads;
        let squares = q.sqr(&q.sums(point, const { &Sums::new([[X, 0], [Y, 0], [Z, 0], [X, Y]]) }));
        self.finish(&q.sums(
            &squares,
            const { &Sums::new([[T, -X, -Y, 0], [Y, -X, -Z, -Z], [Y, -X, 0, 0], [-X, -Y, 0, 0]]) },
        ))
    }

    /// A point P or its negative as the second term of sums: (Y − X, Y + X, Z, T).
    fn addends(&self, point: &Q::Quad) -> [Q::Factor; 2] {
        let both = const {
            [
                Sums::new([[Y, -X], [Y, X], [Z, 0], [T, 0]]),
                Sums::new([[Y, X], [Y, -X], [Z, 0], [-T, 0]]),
            ]
        };
        both.each_ref().map(|sums| self.quads.prepare(&self.quads.sums(point, sums)))
    }

    /// With (A, B, D, C) the product of (Y − X, Y + X, 2Z, 2T) and the addend, E = B − A, F = D − C, G = D + C and
    /// H = B + A.
    #[inline(always)]
    fn add(&self, point: &Q::Quad, addend: &Q::Factor) -> Q::Quad {
        let q = &self.quads;
        let products = q
            .scale(&q.sums(point, const { &Sums::new([[Y, -X], [Y, X], [Z, Z], [T, T]]) }), addend);
        self.finish(&q.sums(&products, const { &Sums::new([[Y, -X], [Z, -T], [Z, T], [Y, X]]) }))
    }

    fn load(&self, point: Affine<Quadratic<Q::Base>>) -> Q::Quad {
        let f = &**self.quads.field();
        let [c, zero, one] = f.values([self.c, f.zero(), f.one()]);
        let coordinates = point.map_or([zero, one, one, zero], |point| {
            let [x, y] = f.values(point);
            [c * x * (x + one), y * (x - one), y * (x + one), c * x * (x - one)]
        });
        self.quads.load(&coordinates.map(|value| value.elem))
    }

    /// ±P, ±3P, ±5P, ….
    fn odd_multiples(&self, point: Affine<Quadratic<Q::Base>>) -> Vec<[Q::Factor; 2]> {
        let point = self.load(point);
        let [double, _] = self.addends(&self.double(&point));
        let multiples = std::iter::successors(Some(point), |last| Some(self.add(last, &double)));
        multiples.take(1 << (WINDOW - 1)).map(|multiple| self.addends(&multiple)).collect()
    }
}

impl<F: FixedPrime, Q: Quads<Base = F>> AnyEdwards<F> for Edwards<Q> {
    fn combination(&self, terms: &Terms<F>) -> Option<[Fp2<F>; 2]> {
        let terms = terms.iter().filter(|(n, point)| !n.is_zero() && point.is_some());
        let terms: Vec<_> = terms
            .map(|(n, point)| (signed_digits(n, WINDOW), self.odd_multiples(*point)))
            .collect();
        let (length, mut sum) =
            (terms.iter().map(|(digits, _)| digits.len()).max()?, self.load(None));
        self.quads.inside(
            #[inline(always)]
            || {
                for position in (0..length).rev() {
                    sum = self.double(&sum);
                    for (digits, table) in &terms {
                        if let Some(&digit) = digits.get(position)
                            && digit != 0
                        {
                            sum = self.add(
                                &sum,
                                &table[digit.unsigned_abs() as usize / 2][usize::from(digit < 0)],
                            );
                        }
                    }
                }
            },
        );
        // x = (Z + Y)/(Z − Y) and y = c·x·Z/X.
        let f = &**self.quads.field();
        let ([x, y, z, _], c) = (f.values(self.quads.store(&sum)), f.value(self.c));
        let ratio = (z + y) / ((z - y) * x);
        (!(ratio * z).is_zero()).then(|| [(ratio * x).elem, (ratio * c * z).elem])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Word;
    use crate::arith::random::Random;
    use crate::curve::sides::Group;
    use crate::curve::weierstrass::Weierstrass;

    /// The small primes meet every failure of the formulas.
    #[test]
    fn it_agrees_with_the_chord_rule_whenever_it_answers() {
        let mut random = Random::new(16);
        for (p, least) in [(7u64, 0), (31, 20), (127, 150), ((1 << 61) - 1, 300)] {
            let field = Arc::new(Quadratic::new(Word::new(&p.into()).unwrap()));
            let (edwards, mut answers) = (new_edwards(&field), 0);
            let group = Group::of_curve(Weierstrass { a: field.one(), b: field.zero(), field });
            let mut points = group.points();
            for _ in 0..300 {
                let terms =
                    [(); 3].map(|()| (random.below(&p.into()) - p / 2, points.next().unwrap()));
                let sum = edwards.combination(&terms);
                assert!(sum.is_none() || sum == group.curve.combination(&terms));
                answers += usize::from(sum.is_some());
            }
            assert!(answers >= least, "p = {p}: {answers}");
        }
    }
}
