//! The first (2,2)-step, from E × E, on plain field elements.
//!
//! A point (P₁, P₂) starts as the tensor product of (x₁ : 1) and (x₂ : 1). Translation by a point of order 2 acts
//! on each factor by a matrix, and those matrices give theta coordinates in which the kernel changes signs. One
//! coordinate of the codomain's dual null point is then zero. Below, indices are taken xor that one's.

use super::basis::{Matrix, Vector, apply, factors, hadamard, preimage, tensor, theta_basis};
use crate::arith::field::Fixed;
use crate::curve::weierstrass::{Abscissa, Affine, Weierstrass};

/// A point of E × E.
pub type Couple<K> = [Affine<K>; 2];

pub struct Gluing<K: Fixed> {
    curve: Weierstrass<K>,
    basis: Matrix<K>,
    /// The index of the zero, and the dual null point with its inverse, which is zero there too.
    zero: usize,
    dual: Vector<K>,
    inverse: Vector<K>,
    /// 2T₁, of order 4.
    shift: Couple<K>,
}

fn times<K: Fixed>(f: &K, x: &Vector<K>, y: &Vector<K>) -> Vector<K> {
    [0, 1, 2, 3].map(|n| f.mul(&x[n], &y[n]))
}

/// The theta coordinates of the point with these x.
fn coordinates<K: Fixed>(f: &K, basis: &Matrix<K>, xs: [Abscissa<K>; 2]) -> Vector<K> {
    let [first, second] = xs.map(|x| x.map_or([f.one(), f.zero()], |x| [x, f.one()]));
    apply(f, basis, &tensor(f, first, second))
}

fn squared<K: Fixed>(f: &K, x: &Vector<K>) -> Vector<K> {
    hadamard(f, &x.map(|c| f.sqr(&c)))
}

fn abscissas<K: Fixed>(couple: &Couple<K>) -> [Abscissa<K>; 2] {
    couple.map(|point| point.map(|[x, _]| x))
}

/// Translation by 2T, for T of order 4, scaled so that it fixes the vector (x(T), 1) and is an involution.
///
/// With e = x(2T), it is x ↦ (e·x + 2e² + a)/(x − e).
fn translation<K: Fixed>(curve: &Weierstrass<K>, point: Affine<K>) -> Option<[[K::Elem; 2]; 2]> {
    let f = &*curve.field;
    let [x, e, a, one] = f.values([point?[0], curve.add(point, point)?[0], curve.a, f.one()]);
    let scale = one / (x - e);
    Some([[e, 2 * e.sqr() + a], [one, -e]].map(|row| row.map(|entry| (entry * scale).elem)))
}

impl<K: Fixed> Gluing<K> {
    /// For T₁ and T₂ of order 8 above a kernel that is the graph of an isomorphism of E\[2\].
    pub fn new(curve: &Weierstrass<K>, above: &[Couple<K>; 2]) -> Option<Self> {
        let f = &*curve.field;
        let fours = above.map(|couple| couple.map(|point| curve.add(point, point)));
        let [[p1, p2], [q1, q2]] =
            fours.map(|couple| couple.map(|point| translation(curve, point)));
        let identity = [[f.one(), f.zero()], [f.zero(), f.one()]];
        let both = |g: [[K::Elem; 2]; 2], h: [[K::Elem; 2]; 2]| {
            [0, 1, 2, 3].map(|n| tensor(f, g[n % 2], h[n / 2]))
        };
        // On one curve, translations by different points of order 2 anticommute.
        let basis = theta_basis(
            f,
            &[both(p1?, p2?), both(q1?, q2?)],
            &[both(q1?, identity), both(identity, p2?)],
        )?;

        let squares = squared(f, &coordinates(f, &basis, [None; 2]));
        let zero = squares.iter().position(|x| f.is_zero(x))?;
        // HS(T₁) has the dual null point's ratios between indices that differ by 1, and HS(T₂) by 2.
        let [u, v] =
            above.map(|couple| squared(f, &coordinates(f, &basis, abscissas::<K>(&couple))));
        let mut dual = [f.zero(); 4];
        for (index, m, n) in [(1, 3, 1), (2, 2, 3), (3, 3, 3)] {
            dual[index ^ zero] = f.mul(&u[m ^ zero], &v[n ^ zero]);
        }
        let mut inverse = dual;
        f.invert_each(&mut inverse);
        let is_sound = inverse.iter().filter(|x| f.is_zero(x)).count() == 1;
        is_sound.then(|| Self { curve: curve.clone(), basis, zero, dual, inverse, shift: fours[0] })
    }

    pub fn codomain(&self) -> Vector<K> {
        hadamard(&*self.curve.field, &self.dual)
    }

    /// H of the image, but for the coordinate that would be 0/0.
    fn partial(&self, xs: [Abscissa<K>; 2]) -> Vector<K> {
        let f = &*self.curve.field;
        times(f, &squared(f, &coordinates(f, &self.basis, xs)), &self.inverse)
    }

    /// The image of (P, 0), for P on the curve or its twist. The missing coordinate changes its sign with
    /// either component, so it is zero here.
    pub fn image_of_first(&self, x: Abscissa<K>) -> Vector<K> {
        hadamard(&*self.curve.field, &self.partial([x, None]))
    }

    /// Adding 2T₁ flips the low bit of each index of the image's H. That brings the missing coordinate out.
    pub fn image(&self, couple: &Couple<K>) -> Option<Vector<K>> {
        let f = &*self.curve.field;
        let zero = self.zero;
        let shifted = [0, 1].map(|n| self.curve.add(couple[n], self.shift[n]));
        let [x, y] = [couple, &shifted].map(|couple| self.partial(abscissas::<K>(couple)));
        let common = [2 ^ zero, 3 ^ zero].into_iter().find(|&n| !f.is_zero(&x[n]))?;
        let mut whole = x.map(|c| f.mul(&c, &y[common ^ 1]));
        whole[zero] = f.mul(&y[zero ^ 1], &x[common]);
        Some(hadamard(f, &whole))
    }

    /// The first component of the image under the dual, as (X : Z).
    pub fn first_of_preimage(&self, point: &Vector<K>) -> Option<[K::Elem; 2]> {
        let f = &*self.curve.field;
        let [a, b, c, d] = f.values(coordinates(f, &self.basis, [None; 2]));
        let inverse = [b * c * d, a * c * d, a * b * d, a * b * c].map(|x| x.elem);
        let image = times(f, &squared(f, &hadamard(f, point)), &inverse);
        Some(factors(f, &preimage(f, &self.basis, &image)?)[0]).filter(|x| *x != [f.zero(); 2])
    }
}
