//! Isomorphisms from any presentation of B_p to one with i² = −q and j² = −p.
//!
//! A maximal order modulo its prime above p is F_{p²}, and acts through that field on a curve's differential.
//! There are two ways to identify the field with F_p(t), and they lead to conjugate curves. So each
//! presentation gets an *orientation*: just one of i, j and k has a square of even valuation at p, and that
//! one, freed of p, is c·t for a c below p/2. Our isomorphisms keep orientations, so that the curve of an order
//! depends neither on q nor on which isomorphism was found.

mod conic;
mod frame;

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::lattice::Lattice;
use super::{Algebra, Ideal, MaximalOrder, Quaternion, extremal};
use crate::arith::field::non_square;
use crate::arith::integer::sqrt_mod;
use crate::error::{Error, Result};
use crate::runtime::job::Job;

#[derive(Clone)]
pub struct Isomorphism {
    source: Algebra,
    target: Algebra,
    /// The images of 1, i, j and k, and their preimages. There are none for the identity.
    frames: Option<[[Quaternion; 4]; 2]>,
}

impl Isomorphism {
    /// From the order's algebra to (−q, −p), which must be B_p.
    pub fn to_standard(order: &MaximalOrder, q: u32, job: &Job) -> Result<Self> {
        let (p, source) = (order.p(), order.algebra());
        let target = extremal::algebra(p, q)?;
        if *source == target {
            return Ok(Self { source: source.clone(), target, frames: None });
        }
        let [i, j] = frame::find(order, q, job)?;
        let found = Self::from_preimages(source, &target, [i.clone(), j.clone()])?;
        if *p == 2 || found.keeps_orientation(p) {
            return Ok(found);
        }
        Self::from_preimages(source, &target, [i.scaled(-1), j])
    }

    fn from_preimages(source: &Algebra, target: &Algebra, [i, j]: [Quaternion; 2]) -> Result<Self> {
        let k = source.mul(&i, &j);
        let is_root = |x, square: &Rational| source.mul(x, x) == Quaternion::scalar(square);
        if !(is_root(&i, target.a()) && is_root(&j, target.b()) && k.trace() == 0) {
            return Err(Error::internal("the change of presentation is no isomorphism"));
        }
        // Both frames are orthogonal, so the coordinate of an axis x along e is ⟨x, e⟩/Nr(e).
        let preimages = [Quaternion::scalar(1), i, j, k];
        let norms = preimages.each_ref().map(|e| source.norm(e));
        let images = std::array::from_fn(|m| {
            let weight = source.norm(&Quaternion::axis(m));
            let along = |n: usize| weight.clone() * &preimages[n].coordinates()[m] / &norms[n];
            Quaternion::new([0, 1, 2, 3].map(along))
        });
        Ok(Self {
            source: source.clone(),
            target: target.clone(),
            frames: Some([images, preimages]),
        })
    }

    /// Whether the source's oriented element goes to c·t with c < p/2. In the target, j and k vanish
    /// modulo the prime above p.
    fn keeps_orientation(&self, p: &Integer) -> bool {
        let valuation = |x: &Rational| {
            let [above, below] = [x.numer(), x.denom()].map(|n| n.clone().remove_factor(p).1);
            i64::from(above) - i64::from(below)
        };
        let unit = (1..4).map(Quaternion::axis).find_map(|e| {
            let v = valuation(&self.source.norm(&e)) as i32;
            (v % 2 == 0).then(|| e.scaled(Rational::from(p).pow(-v / 2)))
        });
        let image = self.apply(&unit.expect("the three valuations have an even sum"));
        let residue = |x: &Rational| x.denom().clone().invert(p).unwrap_or_default() * x.numer();
        let i_over_t = sqrt_mod(&residue(&(self.target.a().clone() / non_square(p))), p);
        let c = residue(&image.coordinates()[1]) * i_over_t.expect("p is inert in Q(i)");
        c.modulo(p) * 2u32 < *p
    }

    #[must_use]
    pub fn inverse(&self) -> Self {
        let frames = self.frames.clone().map(|[images, preimages]| [preimages, images]);
        Self { source: self.target.clone(), target: self.source.clone(), frames }
    }

    /// Followed by conjugation by the target's j, which changes the signs of i and k, and so the orientation.
    #[must_use]
    pub fn reflected(&self) -> Self {
        let reflect = |x: Quaternion| {
            let [t, x, y, z] = x.coordinates().clone();
            Quaternion::new([t, -x, y, -z])
        };
        let (axes, back) = ([0, 1, 2, 3].map(Quaternion::axis), self.inverse());
        let images = axes.each_ref().map(|x| reflect(self.apply(x)));
        Self { frames: Some([images, axes.map(|x| back.apply(&reflect(x)))]), ..self.clone() }
    }

    pub fn apply(&self, x: &Quaternion) -> Quaternion {
        let Some([images, _]) = &self.frames else { return x.clone() };
        let terms = images.iter().zip(x.coordinates()).map(|(e, c)| e.scaled(c));
        Quaternion::sum(terms)
    }

    fn lattice(&self, lattice: &Lattice) -> Lattice {
        Lattice::unchecked_span(&lattice.basis().map(|x| self.apply(&x)))
    }

    pub fn order(&self, order: &MaximalOrder) -> MaximalOrder {
        match self.frames {
            None => order.clone(),
            _ => MaximalOrder::unchecked(order.p(), &self.target, self.lattice(order.lattice())),
        }
    }

    pub fn ideal(&self, ideal: &Ideal) -> Ideal {
        match self.frames {
            None => ideal.clone(),
            _ => Ideal::unchecked(ideal.p(), &self.target, self.lattice(ideal.lattice())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quaternion::tests::orders;

    #[test]
    fn it_keeps_products_and_types_and_has_an_inverse() {
        for order in orders() {
            for q in extremal::suitable_qs(order.p()).take(2) {
                let map = Isomorphism::to_standard(&order, q, &Job::plain()).unwrap();
                let [_, x, y, z] = order.basis();
                let product = map.apply(&order.algebra().mul(&(&x + &z), &y));
                assert_eq!(product, map.target.mul(&map.apply(&(&x + &z)), &map.apply(&y)));
                assert!(map.order(&order).has_same_type(&order));
                assert_eq!(map.inverse().order(&map.order(&order)), order);
            }
        }
    }
}
