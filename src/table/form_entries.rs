//! The entry of a binary form's order, in machine integers.
//!
//! Let ρ be the standard order's √−d and α = (−b + ρ)/2. The ideal (a, α) takes the Gross lattice L to the L′ with
//!
//! a·L′ = a²·L + Z·a·ρ + ᾱ·L·α.
//!
//! At a prime that does not divide c, α generates the ideal, and the last term is all of a·L′. Any other prime of a
//! splits. There L has a basis e₊, ρ, e₋ of eigenvectors of y ↦ ᾱ·y·α, and a·L′ has the basis e₊, a·ρ, a²·e₋.

use super::basis::PackedBasis;
use super::row::Entry;
use crate::arith::lattice::{Basis, Ternary};
use crate::classpoly::form::Form;
use crate::quaternion::{MaximalOrder, Quaternion};

/// Coordinates in the basis of L that comes from the order's canonical one.
type Vector = [i128; 3];

pub struct FormEntries {
    gram: Ternary<i128>,
    /// The basis of L in i, j, k, over the denominator.
    numerators: Basis<i128, 3>,
    denominator: u64,
    rho: Vector,
    /// ρ·y − y·ρ and ρ·y·ρ, for each y of the basis.
    commutators: [Vector; 3],
    reflections: [Vector; 3],
}

/// The Hermite form of m·Z³ and these vectors.
fn hermite_form_modulo(mut vectors: [Vector; 4], m: i128) -> [Vector; 3] {
    let mut basis = [[m, 0, 0], [0, m, 0], [0, 0, m]];
    for vector in &mut vectors {
        *vector = vector.map(|x| x.rem_euclid(m));
    }
    for (column, row) in basis.iter_mut().enumerate().rev() {
        for vector in &mut vectors {
            while vector[column] != 0 {
                let quotient = row[column] / vector[column];
                row[column] -= quotient * vector[column];
                (0..column).for_each(|n| row[n] = (row[n] - quotient * vector[n]).rem_euclid(m));
                std::mem::swap(row, vector);
            }
        }
    }
    for (row, column) in [(1, 0), (2, 1), (2, 0)] {
        let quotient = basis[row][column].div_euclid(basis[column][column]);
        basis[row] = [0, 1, 2].map(|n| basis[row][n] - quotient * basis[column][n]);
    }
    basis
}

impl FormEntries {
    /// For the forms of the discriminant ρ².
    pub fn new(standard: &MaximalOrder, rho: &Quaternion) -> Self {
        let (algebra, lattice) = (standard.algebra(), standard.lattice());
        let small = |x: &rug::Integer| x.to_i128().expect("a table's entries fit");
        let [_, elements @ ..] = standard.basis();
        let basis = elements.map(|x| &x - &x.conjugate());
        let coordinates = |y: &Quaternion| {
            let ([_, doubled @ ..], _) = lattice.fractional_coordinates(y);
            doubled.map(|n| small(&n) / 2)
        };
        let inner = |x, y| small((algebra.mul(x, y).trace() / -2i32).numer());
        let numerators = |y: &Quaternion| {
            let [_, pure @ ..] = y.numerators(lattice.denominator());
            pure.each_ref().map(small)
        };
        let commutator = |y| coordinates(&(&algebra.mul(rho, y) - &algebra.mul(y, rho)));
        let reflection = |y| coordinates(&algebra.mul(&algebra.mul(rho, y), rho));
        Self {
            gram: Ternary(basis.each_ref().map(|x| basis.each_ref().map(|y| inner(x, y)))),
            numerators: basis.each_ref().map(numerators),
            denominator: lattice.denominator().to_u64_wrapping(),
            rho: coordinates(rho),
            commutators: basis.each_ref().map(commutator),
            reflections: basis.each_ref().map(reflection),
        }
    }

    /// For a reduced form.
    ///
    /// L starts with a short vector on the axis of i, which takes nearly all of a² as its pivot. So the other
    /// coordinates are near a at most, and norms are near p² at most.
    pub fn entry(&self, Form { a, b, .. }: Form) -> Entry {
        // 4·ᾱ·y·α = b²·y + b·(ρ·y − y·ρ) − ρ·y·ρ.
        let [x, y, z] = [0, 1, 2].map(|m| {
            let own = |n: usize| if m == n { b * b } else { 0 };
            [0, 1, 2].map(|n| (own(n) + b * self.commutators[m][n] - self.reflections[m][n]) / 4)
        });
        let mut basis = hermite_form_modulo([x, y, z, self.rho.map(|n| a * n)], a * a);
        let mut form = Ternary(
            basis.each_ref().map(|x| basis.each_ref().map(|y| self.gram.inner(x, y) / (a * a))),
        );
        form.reduce(&mut basis);
        let minima = form.diagonal().map(|norm| norm as u64);
        let numerators = basis.map(|y| {
            let sum = |n: usize| (0..3).map(|m| y[m] * self.numerators[m][n]).sum::<i128>();
            [0, 1, 2].map(|n| i64::try_from(sum(n)).expect("a table's entries fit"))
        });
        Entry::new(
            minima,
            PackedBasis::from_gross(&numerators, self.denominator * a as u64, minima),
        )
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::super::rational::{order_of_form, standard_root};
    use super::*;
    use crate::arith::integer::{kronecker, primes_up_to};
    use crate::classpoly::form::{ideal_above, reduced_forms};
    use crate::params::MAX_RATIONAL_TABLE_BITS;
    use crate::runtime::job::Job;

    fn agree_with_right_orders(p: u64, forms: impl Fn(u64) -> Vec<Form>) {
        let standard = MaximalOrder::standard(&p.into()).unwrap();
        for d in [Some(4 * p), (p % 4 == 3).then_some(p)].into_iter().flatten() {
            let entries = FormEntries::new(&standard, &standard_root(d % 2 == 1).1);
            for form in forms(d).into_iter().flat_map(|form| [form, form.inverse()]) {
                let (entry, order) = (entries.entry(form), order_of_form(&standard, form).unwrap());
                assert_eq!(entry.basis.lattice(), *order.lattice(), "p = {p}, {form:?}");
                assert_eq!(order.gross_lattice().minima(), entry.minima);
            }
        }
    }

    #[test]
    fn every_form_of_a_small_prime_gets_its_right_order() {
        for p in primes_up_to(1500) {
            agree_with_right_orders(p.into(), |d| reduced_forms(d, &Job::plain()).unwrap());
        }
    }

    #[test]
    fn forms_of_the_largest_primes_get_their_right_orders() {
        let mut p = Integer::from(1) << MAX_RATIONAL_TABLE_BITS;
        for _ in 0..40 {
            p.prev_prime_mut();
            agree_with_right_orders(p.to_u64().unwrap(), |d| {
                let is_split = |&ell: &u32| ell > 2 && kronecker(-(d as i64), ell.into()) == 1;
                let step = |form: &mut Form, ell| {
                    *form = form.times_power(ell, ideal_above(ell, d.into()), 3);
                    Some(*form)
                };
                primes_up_to(300)
                    .into_iter()
                    .filter(is_split)
                    .scan(Form::principal(d.into()), step)
                    .collect()
            });
        }
    }
}
