//! The two curves of a product, from its null point in any theta coordinates.
//!
//! The 2-torsion acts by the sixteen matrices (G·x)ₙ = (−1)^(χ·n)·x_(n xor i). Ten are symmetric, and the surface
//! is a product exactly when one of their quadrics G₀ vanishes at the null point. The translations of a single
//! factor are then the six G with G₀·G antisymmetric, and those of the two factors commute.

use super::basis::{Matrix, Vector, apply, factors, preimage, tensor, theta_basis};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::curve::model::FourTorsion;
use crate::curve::weierstrass::{Abscissa, Weierstrass};

/// (i, χ).
type Translation = (usize, usize);

fn is_odd(i: usize, chi: usize) -> bool {
    (i & chi).count_ones() % 2 == 1
}

fn anticommute((i, chi): Translation, (j, psi): Translation) -> bool {
    is_odd(i, psi) != is_odd(j, chi)
}

fn translations() -> impl Iterator<Item = Translation> {
    (0..16).map(|n| (n % 4, n / 4))
}

/// The symmetric G₀ whose quadrics vanish at a null point: one for a product, and none for any other surface.
pub fn vanishing_quadrics<F: FixedPrime>(
    f: &Quadratic<F>,
    null: &Vector<Quadratic<F>>,
) -> Vec<Translation> {
    let quadric = |&(i, chi): &Translation| {
        let signed =
            [3, 2, 1, 0].map(|n| if is_odd(n, chi) { f.neg(&null[n ^ i]) } else { null[n ^ i] });
        f.cross(null, &signed)
    };
    translations().filter(|g| !is_odd(g.0, g.1) && f.is_zero(&quadric(g))).collect()
}

/// An antisymmetric one is multiplied by t, to make it an involution.
fn matrix<F: FixedPrime>(f: &Quadratic<F>, (i, chi): Translation) -> Matrix<Quadratic<F>> {
    let unit = if is_odd(i, chi) { [f.base.zero(), f.base.one()] } else { f.one() };
    let mut matrix = [[f.zero(); 4]; 4];
    for (n, row) in matrix.iter_mut().enumerate() {
        row[n ^ i] = if is_odd(n, chi) { f.neg(&unit) } else { unit };
    }
    matrix
}

/// A curve with the null point (a : b).
///
/// The coordinate X = (b·θ₀ + a·θ₁)/(b·θ₀ − a·θ₁) has its pole there, and is 0, α and 1/α at the points (a : −b),
/// (b : a) and (b : −a) of order 2, for α = (b² + a²)/(b² − a²). So Y² = X³ + A·X² + X with A = −α − 1/α, which has
/// (p + 1)² points as each supersingular curve of that shape does. Its short form has x = X + A/3.
pub struct Factor<F: FixedPrime> {
    pub curve: Weierstrass<Quadratic<F>>,
    null: [Fp2<F>; 2],
    third_of_a: Fp2<F>,
}

impl<F: FixedPrime> Factor<F> {
    fn new(like: &Weierstrass<Quadratic<F>>, null: [Fp2<F>; 2]) -> Option<Self> {
        let f = &*like.field;
        let [a, b, one] = f.values([null[0], null[1], f.one()]);
        let a4 = a.sqr().sqr();
        let b4 = b.sqr().sqr();
        let third = 2 * (a4 + b4) / (3 * (a4 - b4));
        let curve = like.with((one - 3 * third.sqr()).elem, ((2 * third.sqr() - one) * third).elem);
        (!(a * b * (a4 - b4)).is_zero()).then_some(Self { curve, null, third_of_a: third.elem })
    }

    /// The cubic in X has the slopes 1, α² − 1 and 1/α² − 1 at its roots, which are the squares of 1, 2ab/(b² − a²) and
    /// 2abt/(b² + a²).
    pub fn four_torsion(&self) -> FourTorsion<F> {
        let f = &*self.curve.field;
        let [a, b, third, one] = f.values([self.null[0], self.null[1], self.third_of_a, f.one()]);
        let t = f.value([f.base.zero(), f.base.one()]);
        let (sum, difference) = (b.sqr() + a.sqr(), b.sqr() - a.sqr());
        let inverse = one / (sum * difference);
        let over_sum = difference * inverse;
        let over_difference = sum * inverse;
        [
            [third, one],
            [third + sum * over_difference, 2 * a * b * over_difference],
            [third + difference * over_sum, 2 * a * b * t * over_sum],
        ]
        .map(|pair| pair.map(|value| value.elem))
    }

    /// x as a fraction.
    fn abscissa(&self, theta: [Fp2<F>; 2]) -> [Fp2<F>; 2] {
        let f = &*self.curve.field;
        let [a, b] = f.values(self.null);
        let [theta0, theta1] = f.values(theta);
        let (above, below) = (b * theta0 + a * theta1, b * theta0 - a * theta1);
        [(above + f.value(self.third_of_a) * below).elem, below.elem]
    }

    fn theta(&self, x: Abscissa<Quadratic<F>>) -> [Fp2<F>; 2] {
        let f = &*self.curve.field;
        let Some(x) = x else { return self.null };
        let [a, b] = f.values(self.null);
        let [x, third, one] = f.values([x, self.third_of_a, f.one()]);
        [(a * (x - third + one)).elem, (b * (x - third - one)).elem]
    }
}

pub struct Splitting<F: FixedPrime> {
    /// To coordinates that are the tensor product of those of the factors.
    basis: Matrix<Quadratic<F>>,
    pub factors: [Factor<F>; 2],
}

impl<F: FixedPrime> Splitting<F> {
    /// There is none unless the surface is a product of two curves. `like` is any curve over the field.
    pub fn new(like: &Weierstrass<Quadratic<F>>, null: &Vector<Quadratic<F>>) -> Option<Self> {
        let f = &*like.field;
        let [(i, chi)] = vanishing_quadrics(f, null)[..] else { return None };
        let single: Vec<_> = translations().filter(|(j, psi)| is_odd(i ^ j, chi ^ psi)).collect();
        let (first, second): (Vec<_>, Vec<_>) =
            single.iter().partition(|&&g| g == single[0] || anticommute(g, single[0]));
        let [signs, swaps] = [0, 1].map(|n| [first[n], second[n]].map(|g| matrix(f, g)));
        let basis = theta_basis(f, &signs, &swaps)?;
        let [first, second] =
            factors(f, &apply(f, &basis, null)).map(|null| Factor::new(like, null));
        Some(Self { basis, factors: [first?, second?] })
    }

    /// The x of one component of a point, as (X : Z).
    pub fn component(&self, which: usize, point: &Vector<Quadratic<F>>) -> [Fp2<F>; 2] {
        let f = &*self.factors[which].curve.field;
        self.factors[which].abscissa(factors(f, &apply(f, &self.basis, point))[which])
    }

    /// The point with this x on one factor, and neutral on the other.
    pub fn inclusion(
        &self,
        which: usize,
        x: Abscissa<Quadratic<F>>,
    ) -> Option<Vector<Quadratic<F>>> {
        let f = &*self.factors[which].curve.field;
        let [first, second] = [0, 1].map(|n| self.factors[n].theta(x.filter(|_| n == which)));
        preimage(f, &self.basis, &tensor(f, first, second))
    }
}
