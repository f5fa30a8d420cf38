//! Sums of multiples on y² = x³ + x and on its twist, for p ≡ 3 mod 4, with a point's four coordinates in one quad.
//!
//! With c² = −2, the map (x, y) ↦ (c·x/y, (x − 1)/(x + 1)) leads to Edwards's curve −X² + Y² = 1 + X²Y². The twist
//! y² = x³ + ν²x goes by (c·x/y, (x − ν)/(x + ν)) to −νX² + Y² = 1 + νX²Y². The formulas are those of Hisil, Wong, Carter
//! and Dawson (ePrint 2008/522), in coordinates with XY = ZT. Each finds some E, F, G and H, and the result is
//!
//! ```text
//! (X : Z : Y : T) = (E·F : F·G : G·H : H·E)
//! ```
//!
//! That is two products of quads in all on the curve, and three on the twist. The addition fails for some points whose
//! difference has order 2 or 4, and then gives four zeros, which stay.

use std::sync::Arc;

use rug::Integer;

use super::straus::{self, Step, table_length};
use super::twists::Twist;
use super::weierstrass::Affine;
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic, Value};
use crate::arith::quad::{Factor, Quad, Quads, Sums};

/// One more odd multiple in a table takes an addition, and is then prepared as a factor.
const ADDITIONS_PER_ENTRY: f64 = 1.2;

// The coordinates of a quad, and those of a second one.
const X: i8 = 1;
const Z: i8 = 2;
const Y: i8 = 3;
const T: i8 = 4;
const SECOND_X: i8 = 5;
const SECOND_Y: i8 = 7;

/// Doubling, and the addition of a point that has been prepared for it.
trait Formulas {
    type Addend;
    fn addend(&self, point: Quad) -> Self::Addend;
    fn double(&self, point: Quad) -> Quad;
    fn add(&self, point: Quad, addend: &Self::Addend, is_negated: bool) -> Quad;

    /// Σ nᵢ·Pᵢ.
    fn combination(&self, neutral: Quad, terms: Vec<(&Integer, Quad)>) -> Quad {
        let odd_multiples = |(n, point): (_, Quad)| {
            let double = self.addend(self.double(point.clone()));
            let length = table_length(Integer::significant_bits(n), ADDITIONS_PER_ENTRY);
            let mut multiples = vec![point];
            while multiples.len() < length {
                multiples.push(self.add(multiples[multiples.len() - 1].clone(), &double, false));
            }
            (n, Vec::from_iter(multiples.into_iter().map(|multiple| self.addend(multiple))))
        };
        let tables: Vec<_> = terms.into_iter().map(odd_multiples).collect();
        let terms: Vec<_> = tables.iter().map(|(n, table)| (*n, &table[..])).collect();
        straus::steps(&terms).into_iter().fold(neutral, |sum, step| match step {
            Step::Double => self.double(sum),
            Step::Add { entry, is_negated } => self.add(sum, entry, is_negated),
        })
    }
}

/// The point of (E, F, G, H).
fn finish(q: &Quads, efgh: Quad) -> Quad {
    let rotated = q.lend(&efgh, [2, 3, 4, 1]);
    q.scale(efgh, &rotated)
}

struct OnCurve<'a>(&'a Quads);

impl Formulas for OnCurve<'_> {
    /// (Y − X, Z, Y + X, T).
    type Addend = Factor;

    fn addend(&self, point: Quad) -> Factor {
        self.0.prepare(&self.0.sums(point, const { &Sums::new([[Y, -X], [Z, 0], [Y, X], [T, 0]]) }))
    }

    /// E = (X + Y)² − X² − Y², F = G − 2Z², G = Y² − X² and H = −X² − Y².
    fn double(&self, point: Quad) -> Quad {
        let q = self.0;
        let squares = q.sqr(q.sums(point, const { &Sums::new([[X, 0], [Z, 0], [Y, 0], [X, Y]]) }));
        let efgh =
            const { &Sums::new([[T, -X, -Y, 0], [Y, -X, -Z, -Z], [Y, -X, 0, 0], [-X, -Y, 0, 0]]) };
        finish(q, q.sums(squares, efgh))
    }

    /// With (A, D, B, C) the product of (Y − X, 2Z, Y + X, 2T) and the addend, E = B − A, F = D − C, G = D + C and
    /// H = B + A. A difference is the negative of −P plus the addend, which changes the signs of X, T and E.
    fn add(&self, point: Quad, addend: &Factor, is_negated: bool) -> Quad {
        const fn both(twist: i8) -> [Sums; 2] {
            let [a, d, b, c] = [1, 2, 3, 4];
            [
                Sums::new([[Y, -twist * X], [Z, Z], [Y, twist * X], [twist * T, twist * T]]),
                Sums::new([[twist * b, -twist * a], [d, -c], [d, c], [b, a]]),
            ]
        }
        let q = self.0;
        let [before, after] = &const { &[both(1), both(-1)] }[usize::from(is_negated)];
        finish(q, q.sums(q.scale(q.sums(point, before), addend), after))
    }
}

struct OnTwist<'a> {
    q: &'a Quads,
    /// (ν, 1, 1, ν), (1, 1, 1, 1) and (ν, 1, 1, 1). The second only keeps the degrees of an addend's parts equal.
    weights: [Factor; 3],
}

impl Formulas for OnTwist<'_> {
    /// (νX, Z, Y, νT) and (Y, ·, X, ·).
    type Addend = [Factor; 2];

    fn addend(&self, point: Quad) -> [Factor; 2] {
        let q = self.q;
        let crossed = q.swap(q.scale(point.clone(), &self.weights[1]), 2);
        [q.prepare(&q.scale(point, &self.weights[0])), q.prepare(&crossed)]
    }

    /// E = 2XY, F = G − 2Z², G = Y² − νX² and H = −νX² − Y², from (νX·X, Z·Z, Y·Y, X·Y).
    fn double(&self, point: Quad) -> Quad {
        let q = self.q;
        let products = {
            let second = q.lend(&point, [X, Z, Y, Y]);
            let first = q.sums(point, const { &Sums::new([[X], [Z], [Y], [X]]) });
            q.scale(q.scale(first, &self.weights[2]), &second)
        };
        let efgh =
            const { &Sums::new([[T, T, 0, 0], [Y, -X, -Z, -Z], [Y, -X, 0, 0], [-X, -Y, 0, 0]]) };
        finish(q, q.sums(products, efgh))
    }

    /// E = X₁Y₂ + Y₁X₂, F = Z₁Z₂ − νT₁T₂, G = Z₁Z₂ + νT₁T₂ and H = Y₁Y₂ + νX₁X₂. A difference negates X₂ and T₂.
    fn add(&self, point: Quad, [straight, crossed]: &[Factor; 2], is_negated: bool) -> Quad {
        const fn efgh(twist: i8) -> Sums {
            Sums::new([
                [SECOND_X, twist * SECOND_Y],
                [Z, -twist * T],
                [Z, twist * T],
                [Y, twist * X],
            ])
        }
        let q = self.q;
        let crossed = q.scale(point.clone(), crossed);
        let efgh = &const { &[efgh(1), efgh(-1)] }[usize::from(is_negated)];
        finish(q, q.mixed_sums(q.scale(point, straight), &crossed, efgh))
    }
}

pub struct Edwards<F: FixedPrime> {
    field: Arc<Quadratic<F>>,
    c: Fp2<F>,
    nu: Fp2<F>,
}

impl<F: FixedPrime> Edwards<F> {
    pub fn new(field: &Arc<Quadratic<F>>) -> Self {
        let c = field.sqrt(&field.int(-2)).expect("all of F_p is square in the extension");
        Self { field: Arc::clone(field), c, nu: field.non_square() }
    }

    /// Σ nᵢ·Pᵢ on one twist, unless that has order at most 4, or the formulas fail on the way.
    pub fn combination(
        &self,
        twist: Twist,
        terms: &[(Integer, Affine<Quadratic<F>>)],
    ) -> Option<[Fp2<F>; 2]> {
        let f = &*self.field;
        let q = &Quads::new(&f.base);
        let [c, zero, one] = f.values([self.c, f.zero(), f.one()]);
        let nu = if twist == Twist::Quadratic { f.value(self.nu) } else { one };
        let load = |coordinates: [Value<Quadratic<F>>; 4]| {
            q.load::<F>(&coordinates.map(|value| value.elem))
        };
        let term = |point| {
            let [x, y] = f.values(point);
            load([c * x * (x + nu), y * (x + nu), y * (x - nu), c * x * (x - nu)])
        };
        let nonzero = terms.iter().filter(|(n, _)| !n.is_zero());
        let terms = nonzero.filter_map(|(n, point)| Some((n, term((*point)?)))).collect();
        let neutral = load([zero, one, one, zero]);
        let sum = match twist {
            Twist::Trivial => OnCurve(q).combination(neutral, terms),
            Twist::Quadratic => {
                let weights = [[nu, one, one, nu], [one; 4], [nu, one, one, one]]
                    .map(|w| q.prepare(&load(w)));
                OnTwist { q, weights }.combination(neutral, terms)
            }
        };
        // x = ν·(Z + Y)/(Z − Y) and y = c·x·Z/X.
        let [x, z, y, _] = f.values(q.store(&f.base, &sum));
        let ratio = nu * (z + y) / ((z - y) * x);
        (!(ratio * z).is_zero()).then(|| [(ratio * x).elem, (ratio * c * z).elem])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::Word;
    use crate::arith::kernels::Kernels;
    use crate::arith::random::Random;
    use crate::curve::twists::Twists;
    use crate::curve::weierstrass::Weierstrass;

    /// The small primes meet every failure of the formulas.
    #[test]
    fn it_agrees_with_the_chord_rule_whenever_it_answers() {
        let mut random = Random::new(16);
        let cases = [(7u64, 0), (31, 20), (127, 150), ((1 << 61) - 1, 300)];
        for (kernels, (p, least)) in
            Kernels::all().flat_map(|kernels| cases.map(|case| (kernels, case)))
        {
            let field =
                Arc::new(Quadratic::new(Word::new(&p.into()).unwrap().with_kernels(kernels)));
            let edwards = Edwards::new(&field);
            let twists = Twists::new(Weierstrass { a: field.one(), b: field.zero(), field });
            for group in [Twist::Trivial, Twist::Quadratic].map(|twist| twists.group(twist)) {
                let mut points = group.points();
                let mut answers = 0;
                for _ in 0..300 {
                    let terms =
                        [(); 3].map(|()| (random.below(&p.into()) - p / 2, points.next().unwrap()));
                    let sum = edwards.combination(group.twist, &terms);
                    assert!(sum.is_none() || sum == group.curve.combination(&terms));
                    answers += usize::from(sum.is_some());
                }
                assert!(answers >= least, "p = {p}: {answers}");
            }
        }
    }
}
