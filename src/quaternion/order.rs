//! Maximal orders.

use std::hash::{Hash, Hasher};

use once_cell::sync::OnceCell;
use rug::{Integer, Rational};

use super::lattice::Lattice;
use super::validate::{blame_prime, hint_at_transpose, prime_of};
use super::{Algebra, GrossLattice, Quaternion};
use crate::error::Result;

/// A maximal order of the algebra B_p. A value exists only once that has been proved.
///
/// Two values are equal when they are the same lattice in the same presentation. For isomorphism,
/// see [`has_same_type`](Self::has_same_type).
#[derive(Clone, Debug)]
pub struct MaximalOrder {
    p: Integer,
    algebra: Algebra,
    lattice: Lattice,
    gross: OnceCell<GrossLattice>,
}

impl PartialEq for MaximalOrder {
    fn eq(&self, other: &Self) -> bool {
        (&self.algebra, &self.lattice) == (&other.algebra, &other.lattice)
    }
}

impl Eq for MaximalOrder {}

impl Hash for MaximalOrder {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.algebra, &self.lattice).hash(state);
    }
}

impl MaximalOrder {
    /// The order that four or more `generators` span over Z.
    ///
    /// The prime follows from the order. If `p` is given, it must be that prime.
    pub fn from_basis(
        algebra: &Algebra,
        generators: &[Quaternion],
        p: Option<&Integer>,
    ) -> Result<Self> {
        Lattice::span(generators)
            .and_then(|lattice| Self::from_lattice(algebra, lattice, p))
            .map_err(|error| blame_prime(hint_at_transpose(error, algebra, generators), p))
    }

    pub(crate) fn from_lattice(
        algebra: &Algebra,
        lattice: Lattice,
        p: Option<&Integer>,
    ) -> Result<Self> {
        Ok(Self::unchecked(&prime_of(algebra, &lattice, p)?, algebra, lattice))
    }

    /// For a lattice that a theorem makes a maximal order, such as an order of an ideal.
    pub(crate) fn unchecked(p: &Integer, algebra: &Algebra, lattice: Lattice) -> Self {
        Self { p: p.clone(), algebra: algebra.clone(), lattice, gross: OnceCell::new() }
    }

    pub(crate) fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The prime at which the algebra is ramified.
    pub fn p(&self) -> &Integer {
        &self.p
    }

    /// The presentation that the order is written in.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The canonical basis: the lower triangular Hermite normal form, whose first element is 1.
    pub fn basis(&self) -> [Quaternion; 4] {
        self.lattice.basis()
    }

    /// Whether an element of the algebra lies in the order.
    pub fn contains(&self, x: &Quaternion) -> bool {
        self.lattice.contains(x)
    }

    /// For the basis 1, e₁, e₂, e₃, the commutators \[e₂, e₃\], \[e₃, e₁\] and \[e₁, e₂\]. Under the trace of products, they are
    /// ±p times the dual basis of e₁, e₂, e₃.
    pub(crate) fn commutators(&self) -> [Quaternion; 3] {
        let e = self.basis();
        [(2, 3), (3, 1), (1, 2)].map(|(m, n)| self.algebra.commutator(&e[m], &e[n]))
    }

    /// The Gross lattice O^T = {2x − Tr x : x ∈ O}.
    pub fn gross_lattice(&self) -> &GrossLattice {
        self.gross.get_or_init(|| GrossLattice::of(&self.algebra, &self.lattice))
    }

    /// All elements of norm 1, starting with 1 and −1.
    pub fn units(&self) -> Vec<Quaternion> {
        let one = Quaternion::new([1, 0, 0, 0]);
        let mut doubled = vec![one.scaled(2)];
        // Nr(2u − Tr u) = 4 − (Tr u)² is 3 or 4 for a unit u ≠ ±1.
        for y in self.gross_lattice().short_vectors().take_while(|y| *y.norm() <= 4) {
            match *y.norm() == 3 {
                true => doubled.extend([&one + y.element(), &one - y.element()]),
                false => doubled.push(y.element().clone()),
            }
        }
        doubled
            .iter()
            .flat_map(|x| [1, -1].map(|sign| x.scaled(Rational::from((sign, 2)))))
            .collect()
    }

    /// Whether the j-invariant lies in F_p, that is, whether the order has a square root of −p.
    pub fn is_j_in_fp(&self) -> bool {
        // Lemma 1 of the paper gives one direction. Conversely, every binary sublattice has
        // determinant divisible by 4p, and one of determinant 4p is orthogonal to a √−p in O.
        let [d1, d2, _] = self.gross_lattice().minima();
        d1 * d2 * 3 < self.p.clone() * 16
    }

    /// Whether the two orders are isomorphic, in whatever presentations.
    pub fn has_same_type(&self, other: &Self) -> bool {
        // The minima determine the type (Goren and Love).
        self.p == other.p && self.gross_lattice().minima() == other.gross_lattice().minima()
    }
}
