//! The integer points x = (A, C, Re B, Im B) with ℓ·x = M and Δ(x) = AC − |B|² > 0, for a line ℓ = (n, m, Re g, −Im g).
//!
//! Let ⟨x, x⟩ = −2Δ(x). This form is definite on the lattice ℓ·x = 0, whose determinant is 2p. On the plane
//! ℓ·x = M, Δ is M²/p at a centre, less half the form at the distance from there.

use rug::Integer;

use crate::arith::integer::log2;
use crate::arith::lattice::{Basis, Row, Ternary};

/// One M gets at most about this many points for each bit of p. A prime Δ takes from a half to two for each bit, but
/// on a single plane a congruence may forbid them all.
const POINTS_PER_BIT: f64 = 8.0;

pub struct Ellipsoid {
    p: Integer,
    /// A reduced basis of ℓ·x = 0, and the form on it.
    basis: Basis<Integer, 4>,
    form: Ternary<Integer>,
    /// A point with ℓ·x = 1, and 2p times the coordinates of its distance from the centre.
    unit: Row,
    distance: [Integer; 3],
    /// log₂ of half the sides of the bounding box for M = 1.
    log_radii: [f64; 3],
}

fn inner([a, c, re, im]: &Row, [other_a, other_c, other_re, other_im]: &Row) -> Integer {
    (Integer::from(re * other_re) + im * other_im) * 2u32 - a * other_c - c * other_a
}

/// x − Σ cₖ·basisₖ.
fn minus(mut x: Row, coordinates: &[Integer; 3], basis: &Basis<Integer, 4>) -> Row {
    for (c, vector) in coordinates.iter().zip(basis) {
        x.iter_mut().zip(vector).for_each(|(x, y)| *x -= c * y);
    }
    x
}

/// A basis of ℓ·x = 0 and a point of ℓ·x = 1, by taking in one coefficient after another.
fn solve_line([first, others @ ..]: Row) -> (Basis<Integer, 4>, Row) {
    let (mut gcd, mut unit, mut index) = (first, Row::default(), 0);
    unit[0] = 1.into();
    let basis = others.map(|coefficient| {
        index += 1;
        let (next, u, v) = gcd.clone().extended_gcd(coefficient.clone(), Integer::new());
        let cofactor = coefficient.div_exact(&next);
        let mut vector = unit.each_ref().map(|x| Integer::from(x * &cofactor));
        vector[index] = -std::mem::replace(&mut gcd, next).div_exact(&gcd);
        unit.iter_mut().for_each(|x| *x *= &u);
        unit[index] = v;
        vector
    });
    (basis, unit)
}

impl Ellipsoid {
    pub fn new(line: Row, p: &Integer) -> Self {
        let (mut basis, unit) = solve_line(line);
        let mut form = Ternary(basis.each_ref().map(|x| basis.each_ref().map(|y| inner(x, y))));
        form.reduce_long(&mut basis);
        let (adjugate, inners) = (form.adjugate(), basis.each_ref().map(|x| inner(x, &unit)));
        let distance = adjugate.each_ref().map(|row| Integer::dot(row.iter().zip(&inners)).into());
        // Coordinate k reaches √(2·(M²/p)·adjugateₖₖ/2p).
        let log_radii = [0, 1, 2].map(|k| log2(&adjugate[k][k]) / 2.0 - log2(p));
        Self { p: p.clone(), basis, form, unit, distance, log_radii }
    }

    /// There is none if the ellipsoid is so flat that it lies between two planes of the lattice.
    pub fn slice(&self, sum: &Integer) -> Option<Slice<'_>> {
        let (determinant, mut nearest, mut radii) = (self.p.clone() * 2u32, Vec::new(), [0.0; 3]);
        for (k, radius) in radii.iter_mut().enumerate() {
            let (rounded, rest) =
                Integer::from(&self.distance[k] * sum).div_rem_round(determinant.clone());
            let (reach, miss) =
                ((self.log_radii[k] + log2(sum)).exp2(), (log2(&rest) - log2(&determinant)).exp2());
            if reach < miss {
                return None;
            }
            *radius = (reach + miss).floor();
            nearest.push(rounded);
        }
        let origin = minus(
            self.unit.each_ref().map(|x| (x * sum).into()),
            &nearest.try_into().ok()?,
            &self.basis,
        );
        // Δ(origin − v) = Δ(origin) + ⟨origin, v⟩ − ⟨v, v⟩/2.
        let height = -inner(&origin, &origin) / 2;
        let [x, y, z] = self.basis.each_ref().map(|x| inner(x, &origin));
        let [xx, yy, zz] = self.form.diagonal().map(|norm| -norm / 2);
        let [xy, xz, yz] = [(0, 1), (0, 2), (1, 2)].map(|(m, n)| -self.form.0[m][n].clone());
        let coefficients = [height, x, y, z, xx, yy, zz, xy, xz, yz];
        let residues = coefficients.each_ref().map(|c| c.mod_u(4).into());
        Some(Slice { ellipsoid: self, origin, coefficients, residues, radii })
    }
}

fn monomials([x, y, z]: [i64; 3]) -> [i64; 10] {
    [1, x, y, z, x * x, y * y, z * z, x * y, x * z, y * z]
}

/// The ellipsoid of one M.
pub struct Slice<'a> {
    ellipsoid: &'a Ellipsoid,
    /// A point near the centre.
    origin: Row,
    /// Δ as a polynomial in the offset from there, by its [`monomials`], and the same modulo 4.
    coefficients: [Integer; 10],
    residues: [i64; 10],
    radii: [f64; 3],
}

impl Slice<'_> {
    /// Points with Δ > 0 and Δ ≡ 1 mod 4, as Δ and the offset from the origin. They come in boxes of growing size, until
    /// one adds no point with Δ > 0.
    pub fn points(&self) -> impl Iterator<Item = (Integer, [i64; 3])> + '_ {
        let most = POINTS_PER_BIT * f64::from(self.ellipsoid.p.significant_bits());
        let sides = |side: f64| self.radii.map(|radius| radius.min(side) as i64);
        let volume = |radii: [i64; 3]| radii.iter().map(|r| (2 * r + 1) as f64).product::<f64>();
        let grow = move |&(side, _): &(f64, [i64; 3])| {
            let inner = sides(side);
            (sides(2.0 * side) != inner && volume(inner) < most).then_some((2.0 * side, inner))
        };
        let shell = move |(side, inner): (f64, [i64; 3])| {
            let [a, b, c] = sides(side);
            let lines = (-c..=c).flat_map(move |z| (-b..=b).map(move |y| (y, z)));
            let points = lines.flat_map(move |(y, z)| (-a..=a).map(move |x| [x, y, z]));
            let new = points.filter(move |point| (0..3).any(|k| point[k].abs() > inner[k]));
            let is_inside = new.clone().any(|offset| self.determinant(offset).is_positive());
            let wanted = new.filter(|&offset| self.determinant_mod_4(offset) == 1);
            let points = wanted.map(|offset| (self.determinant(offset), offset));
            is_inside.then(|| points.filter(|(delta, _)| delta.is_positive()))
        };
        std::iter::successors(Some((1.0, [-1; 3])), grow).map_while(shell).flatten()
    }

    fn determinant(&self, offset: [i64; 3]) -> Integer {
        let terms = self.coefficients.iter().zip(monomials(offset));
        terms.fold(Integer::new(), |sum, (coefficient, monomial)| sum + coefficient * monomial)
    }

    fn determinant_mod_4(&self, offset: [i64; 3]) -> i64 {
        let terms = self.residues.iter().zip(monomials(offset));
        terms.map(|(residue, monomial)| residue * monomial).sum::<i64>().rem_euclid(4)
    }

    pub fn point(&self, offset: [i64; 3]) -> Row {
        minus(self.origin.clone(), &offset.map(Integer::from), &self.ellipsoid.basis)
    }
}
