//! Ideals of maximal orders, and their arithmetic (Voight, *Quaternion Algebras*, chapters 16 and 17).
//!
//! An ideal I with left order O_L and right order O_R has I·Ī = Nr(I)·O_L and Ī·I = Nr(I)·O_R, and its
//! volume is Nr(I)² times that of an order.

mod class;
mod equivalent;
mod listing;
mod power_norm;
mod pushforward;
mod random;

use std::fmt;
use std::hash::{Hash, Hasher};

use once_cell::sync::OnceCell;
use rug::{Integer, Rational};

use super::lattice::{Lattice, checked_denominator};
use super::validate::blame_prime;
use super::{Algebra, MaximalOrder, Quaternion};
use crate::error::{ErrorKind, Result, brief, refuse};
pub use class::IdealClass;
pub use random::Sampler;

/// A lattice whose left and right orders are maximal in B_p. It may be fractional.
///
/// It is a left ideal of its left order, and a right ideal of its right order. Two values are equal when
/// they are the same lattice in the same presentation.
///
/// ```
/// use deuring::{Ideal, MaximalOrder, Quaternion};
///
/// let order = MaximalOrder::standard(&419.into())?;
/// let alpha = Quaternion::new([44, 49, 1, 0]).scaled((1, 2));
/// let ideal = Ideal::from_generators(&order, &[Quaternion::new([29, 0, 0, 0]), alpha])?;
/// assert_eq!(*ideal.norm(), 29);
/// assert_eq!(ideal.right_order().gross_lattice().minima(), [47, 107, 144]);
/// # Ok::<(), deuring::Error>(())
/// ```
#[derive(Clone)]
pub struct Ideal {
    p: Integer,
    algebra: Algebra,
    lattice: Lattice,
    norm: Rational,
    left: OnceCell<MaximalOrder>,
    right: OnceCell<MaximalOrder>,
}

impl Ideal {
    /// The ideal that four or more `generators` span over Z. If `p` is given, it must be the ideal's prime.
    pub fn from_basis(
        algebra: &Algebra,
        generators: &[Quaternion],
        p: Option<&Integer>,
    ) -> Result<Self> {
        Lattice::span(generators)
            .and_then(|lattice| Self::from_lattice(algebra, lattice, p))
            .map_err(|error| blame_prime(error, p))
    }

    /// The left ideal O·x₁ + O·x₂ + … of the order O, such as the one that N and α generate.
    pub fn from_generators(order: &MaximalOrder, generators: &[Quaternion]) -> Result<Self> {
        checked_denominator(generators)?;
        if generators.iter().all(|x| *x == Quaternion::default()) {
            refuse!(NotFullRank, "the ideal is zero");
        }
        Ok(Self::generated(order, generators))
    }

    /// Like [`Self::from_generators`], for the library's own elements, which are not all zero.
    pub(crate) fn generated(order: &MaximalOrder, generators: &[Quaternion]) -> Self {
        let lattice = order.lattice().times_elements(order.algebra(), generators);
        Self { left: order.clone().into(), ..Self::unchecked(order.p(), order.algebra(), lattice) }
    }

    fn from_lattice(algebra: &Algebra, lattice: Lattice, p: Option<&Integer>) -> Result<Self> {
        let product = lattice.conjugate().times(algebra, &lattice);
        let order = product.divided(&product.least_scalar());
        if lattice.times(algebra, &order) != lattice {
            refuse!(NotAnIdeal, "the lattice is not an ideal of a maximal order");
        }
        let order = match MaximalOrder::from_lattice(algebra, order, p) {
            Err(error) if matches!(error.kind(), ErrorKind::NotAnOrder | ErrorKind::NotMaximal) => {
                refuse!(
                    NotAnIdeal,
                    "the lattice is not an ideal of a maximal order; for its right order, {error}"
                )
            }
            result => result?,
        };
        let ideal = Self::unchecked(order.p(), algebra, lattice);
        Ok(Self { right: order.into(), ..ideal })
    }

    /// For a lattice that is known to be an ideal.
    pub(crate) fn unchecked(p: &Integer, algebra: &Algebra, lattice: Lattice) -> Self {
        let (above, below) = (lattice.discriminant(algebra) / p).into_numer_denom();
        Self {
            p: p.clone(),
            algebra: algebra.clone(),
            lattice,
            norm: (above.sqrt(), below.sqrt()).into(),
            left: OnceCell::new(),
            right: OnceCell::new(),
        }
    }

    /// The order as an ideal of itself.
    pub(crate) fn unit(order: &MaximalOrder) -> Self {
        let ideal = Self::unchecked(order.p(), order.algebra(), order.lattice().clone());
        Self { left: order.clone().into(), right: order.clone().into(), ..ideal }
    }

    /// Another ideal of the same algebra.
    fn with_lattice(&self, lattice: Lattice) -> Self {
        Self::unchecked(&self.p, &self.algebra, lattice)
    }

    pub(crate) fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The prime at which the algebra is ramified.
    pub fn p(&self) -> &Integer {
        &self.p
    }

    /// The presentation that the ideal is written in.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The reduced norm, which is an integer if the ideal is integral.
    pub fn norm(&self) -> &Rational {
        &self.norm
    }

    /// The canonical basis: the lower triangular Hermite normal form.
    pub fn basis(&self) -> [Quaternion; 4] {
        self.lattice.basis()
    }

    /// Whether an element of the algebra lies in the ideal.
    pub fn contains(&self, x: &Quaternion) -> bool {
        self.lattice.contains(x)
    }

    /// The order {x : x·I ⊂ I}.
    pub fn left_order(&self) -> &MaximalOrder {
        self.left.get_or_init(|| self.order_of(&self.lattice, &self.lattice.conjugate()))
    }

    /// The order {x : I·x ⊂ I}.
    pub fn right_order(&self) -> &MaximalOrder {
        self.right.get_or_init(|| self.order_of(&self.lattice.conjugate(), &self.lattice))
    }

    fn order_of(&self, first: &Lattice, second: &Lattice) -> MaximalOrder {
        let lattice = first.times(&self.algebra, second).divided(&self.norm);
        MaximalOrder::unchecked(&self.p, &self.algebra, lattice)
    }

    /// The conjugate ideal, which has the two orders exchanged.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let (left, right) = (self.right.clone(), self.left.clone());
        Self { left, right, ..self.with_lattice(self.lattice.conjugate()) }
    }

    /// The product I·J of two ideals in one presentation, where I is this ideal.
    ///
    /// If I's right order is J's left order, the norms multiply and the isogenies compose.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.check_same_algebra(other)?;
        Ok(self.times(other))
    }

    /// Like [`Self::product`], where the presentations are known to agree.
    pub(crate) fn times(&self, other: &Self) -> Self {
        if other.left.get().is_some_and(|order| *order.lattice() == self.lattice) {
            return other.clone();
        }
        let (left, right) = (self.left.clone(), other.right.clone());
        Self { left, right, ..self.with_lattice(self.lattice.times(&self.algebra, &other.lattice)) }
    }

    /// I·x, for x ≠ 0.
    pub(crate) fn times_element(&self, x: &Quaternion) -> Self {
        let lattice = self.lattice.times_elements(&self.algebra, std::slice::from_ref(x));
        Self { left: self.left.clone(), ..self.with_lattice(lattice) }
    }

    /// The positive rational c and the integral ideal J that no integer divides, with I = c·J.
    pub(crate) fn split_content(&self) -> (Rational, Self) {
        let content = self.left_order().lattice().content_of_lattice(&self.lattice);
        if content == 1 {
            return (content, self.clone());
        }
        let (left, right) = (self.left.clone(), self.right.clone());
        let cyclic = Self { left, right, ..self.with_lattice(self.lattice.divided(&content)) };
        (content, cyclic)
    }

    /// An element that generates a cyclic ideal at a prime of its norm: any that the prime does not divide.
    pub(crate) fn local_generator(&self, ell: u32) -> Quaternion {
        let is_primitive = |x: &Quaternion| !self.left_order().contains(&x.scaled((1, ell)));
        self.basis().into_iter().find(is_primitive).expect("no integer divides a cyclic ideal")
    }

    /// An element that generates a cyclic ideal at all the primes of its norm, which has these factors.
    pub(crate) fn generator(&self, factors: &[(u32, u32)]) -> Quaternion {
        let radical: Integer = factors.iter().map(|&(ell, _)| Integer::from(ell)).product();
        let term = |&(ell, _): &(u32, u32)| self.local_generator(ell).scaled(radical.clone() / ell);
        Quaternion::sum(factors.iter().map(term))
    }

    /// I + n·O. For a cyclic I and a divisor n of its norm, it is the beginning of I's isogeny that has degree n.
    pub(crate) fn beginning(&self, n: &Integer) -> Self {
        let multiples = self.left_order().basis().map(|x| x.scaled(n));
        let lattice = Lattice::unchecked_span(&[multiples, self.basis()].concat());
        Self { left: self.left.clone(), ..self.with_lattice(lattice) }
    }

    /// Whether it has an odd power of the prime above p.
    pub(crate) fn has_prime_above_p(&self) -> bool {
        let product = self.norm.numer().clone() * self.norm.denom();
        product.remove_factor(&self.p).1 % 2 == 1
    }

    /// The one ideal with these two orders and this norm, which there must be.
    ///
    /// The ideals between two orders are the rational multiples of their product, and of that times the prime above p.
    /// Commutators generate that prime.
    pub(crate) fn between(left: &MaximalOrder, right: &MaximalOrder, norm: &Integer) -> Self {
        let mut ideal = Self::unit(left).times(&Self::unit(right));
        if norm.clone().remove_factor(left.p()).1 % 2 == 1 {
            ideal = Self::generated(left, &left.commutators()).times(&ideal);
        }
        let (above, below) = (ideal.norm.clone() / norm).into_numer_denom();
        let lattice = ideal.lattice.divided(&(above.sqrt(), below.sqrt()).into());
        Self {
            left: left.clone().into(),
            right: right.clone().into(),
            ..ideal.with_lattice(lattice)
        }
    }

    /// The same ideal, if this is its left order. `name` is what a refusal calls the order.
    pub(crate) fn as_left_ideal_of(&self, order: &MaximalOrder, name: &str) -> Result<Self> {
        if self.p != *order.p() {
            let [p, q] = [&self.p, order.p()].map(brief);
            refuse!(PrimeMismatch, "the ideal belongs to p = {p}, and {name} to {q}");
        } else if self.algebra != *order.algebra() {
            refuse!(
                InvalidAlgebra,
                "the ideal is written in another presentation (a, b) than {name}"
            );
        } else if self.left_order() != order {
            let hint = if self.right_order() == order { "; its conjugate is one" } else { "" };
            refuse!(NotAnIdeal, "the ideal is not a left ideal of {name}{hint}");
        }
        Ok(self.clone())
    }

    /// The intersection of two ideals that have the same left order or the same right order.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.check_same_algebra(other)?;
        if self.left_order() != other.left_order() && self.right_order() != other.right_order() {
            refuse!(NotAnIdeal, "the ideals share neither their left nor their right order");
        }
        Ok(self.with_lattice(self.lattice.intersection(&other.lattice)))
    }

    fn check_same_algebra(&self, other: &Self) -> Result<()> {
        if self.p != other.p {
            let [p, q] = [&self.p, &other.p].map(brief);
            refuse!(PrimeMismatch, "the ideals belong to two primes, {p} and {q}");
        } else if self.algebra != other.algebra {
            refuse!(InvalidAlgebra, "the ideals are written in two presentations (a, b)");
        }
        Ok(())
    }
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        (&self.algebra, &self.lattice) == (&other.algebra, &other.lattice)
    }
}

impl Eq for Ideal {}

impl Hash for Ideal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.algebra, &self.lattice).hash(state);
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Ideal");
        fields.field("algebra", &self.algebra).field("basis", &self.basis()).finish()
    }
}

impl MaximalOrder {
    /// The right order of the ideal that four or more `generators` span over Z.
    ///
    /// The ideal may be fractional, and its left order may be any maximal one. If `p` is given, it
    /// must be the order's prime.
    pub fn from_left_ideal(
        algebra: &Algebra,
        generators: &[Quaternion],
        p: Option<&Integer>,
    ) -> Result<Self> {
        Ok(Ideal::from_basis(algebra, generators, p)?.right_order().clone())
    }

    /// The right order of the left ideal O·x₁ + O·x₂ + …, where O is this order.
    pub fn right_order(&self, generators: &[Quaternion]) -> Result<Self> {
        Ok(Ideal::from_generators(self, generators)?.right_order().clone())
    }
}
