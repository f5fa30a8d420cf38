//! From an order to its row, and from a j-invariant to its row.

use super::row::Minimal;
use super::{Scope, Table};
use crate::arith::field::{Big, PrimeField, Quadratic, with_prime_field};
use crate::arith::poly::{PolyRing, Polynomial};
use crate::curve::two_isogeny::TwoIsogenies;
use crate::error::{Error, ErrorKind, Result, brief, refuse};
use crate::options::Options;
use crate::quaternion::MaximalOrder;
use crate::runtime::job::Job;

pub(crate) fn is_irreducible_quadratic(f: &Polynomial) -> bool {
    match *f.p() == 2 {
        true => f.coefficients() == [1, 1, 1],
        false => PolyRing(&Big::new(f.p().clone())).is_irreducible_quadratic(f.coefficients()),
    }
}

pub(crate) fn check_minimal(minimal: &Polynomial) -> Result<()> {
    if minimal.degree() != 1 && !is_irreducible_quadratic(minimal) {
        refuse!(
            InvalidArgument,
            "{} is not linear or an irreducible quadratic modulo p, so it is the minimal polynomial of no \
             supersingular j-invariant",
            brief(minimal)
        );
    }
    Ok(())
}

fn ordinary(minimal: &Polynomial) -> Error {
    let j = match minimal.degree() {
        1 => format!("j = {}", brief(&crate::curve::roots(minimal)[0])),
        _ => format!("a root of {}", brief(minimal)),
    };
    let message = format!(
        "{j} is ordinary modulo {}: its endomorphism ring is not a quaternion order",
        brief(minimal.p())
    );
    Error::new(ErrorKind::NotSupersingular, message)
}

fn is_supersingular(minimal: &Polynomial, job: &Job) -> Result<bool> {
    if *minimal.p() <= 3 {
        return Ok(minimal.coefficients() == [0, 1]);
    }
    with_prime_field!(minimal.p(), |field| {
        let poly: Vec<_> = minimal.coefficients().iter().map(|c| field.reduce(c)).collect();
        let graph = TwoIsogenies::new(Quadratic::new(field));
        graph.is_supersingular(&graph.field.small_roots(&poly)[0], job)
    })
}

/// Refuses a polynomial that is not the minimal one of a supersingular j-invariant.
pub(crate) fn check_supersingular(minimal: &Polynomial, options: &Options) -> Result<()> {
    check_minimal(minimal)?;
    match Job::run(options, 0.0, |job| is_supersingular(minimal, job))? {
        true => Ok(()),
        false => Err(ordinary(minimal)),
    }
}

impl Table {
    /// The smallest table that has the j-invariant with this minimal polynomial. An ordinary one is
    /// refused before any table is made, for p of any size.
    pub fn containing(minimal: &Polynomial, options: &Options) -> Result<Self> {
        check_supersingular(minimal, options)?;
        Self::new(
            minimal.p(),
            if minimal.degree() == 1 { Scope::FpOnly } else { Scope::All },
            options,
        )
    }

    fn check_covers(&self, p: &rug::Integer, is_j_in_fp: bool) -> Result<()> {
        if *p != self.p {
            refuse!(PrimeMismatch, "the table is for p = {}, not {}", self.p, brief(p));
        } else if self.scope == Scope::FpOnly && !is_j_in_fp {
            refuse!(
                InvalidArgument,
                "the table has only the types with j in F_p, and this j is outside"
            );
        }
        Ok(())
    }

    pub(super) fn position(&self, minima: [u64; 3]) -> Option<usize> {
        self.entries.binary_search_by_key(&minima, |entry| entry.minima).ok()
    }

    /// The position of the order's type.
    pub fn find_order(&self, order: &MaximalOrder) -> Result<usize> {
        self.check_covers(order.p(), order.is_j_in_fp())?;
        let minima = order.gross_lattice().minima().map(|d| d.to_u64_wrapping());
        self.position(minima).ok_or_else(|| Error::internal("a type is missing from the table"))
    }

    /// The position of the type whose j-invariant has this minimal polynomial: that row's order is the
    /// endomorphism ring. See also [`Polynomial::minimal`].
    pub fn find_polynomial(&self, minimal: &Polynomial) -> Result<usize> {
        check_minimal(minimal)?;
        self.check_covers(minimal.p(), minimal.degree() == 1)?;
        let coefficient = |n: usize| minimal.coefficients()[n].to_u64_wrapping();
        let key = Minimal {
            constant: coefficient(0),
            linear: (minimal.degree() == 2).then(|| coefficient(1)),
        };
        let polynomial = |&position: &u32| self.entries[position as usize].polynomial;
        let index = self.by_polynomial.get_or_init(|| {
            let mut index: Vec<u32> = (0..self.entries.len() as u32).collect();
            index.sort_by_cached_key(polynomial);
            index
        });
        index
            .binary_search_by_key(&key, polynomial)
            .map(|found| index[found] as usize)
            .map_err(|_| ordinary(minimal))
    }
}
