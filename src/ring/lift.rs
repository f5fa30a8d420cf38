//! From a path of curves to a path of orders, by trial.
//!
//! The neighbours of an order are the rings of its curve's neighbours. So the next order is among a few candidates,
//! and solving all but one of them tells which. Types stand for curves up to conjugacy, and so do minimal polynomials.

use rug::Integer;

use crate::arith::field::{Fp2, PrimeField, Quadratic};
use crate::arith::poly::Polynomial;
use crate::classpoly::form::{Form, ideal_above};
use crate::error::{Error, Result};
use crate::quaternion::MaximalOrder;
use crate::runtime::job::Job;
use crate::runtime::memo::Memo;
use crate::solve::choice::{Choice, PrimeSolver};
use crate::table::{forms_of, order_of_form};

/// A curve of a path, and the prime degree of the isogeny to the next.
pub struct Stop {
    minimal: Polynomial,
    degree: u32,
}

impl Stop {
    pub fn new<F: PrimeField>(f: &Quadratic<F>, j: &Fp2<F>, degree: u32) -> Self {
        Self { minimal: Polynomial::lift(&f.base, &f.minimal_polynomial(j)), degree }
    }
}

/// A part of a path within F_p.
pub struct Subpath {
    pub ell: u32,
    /// It is this power of an ideal above ℓ, or else any one isogeny of degree ℓ.
    pub power: Option<usize>,
    /// The j-invariant at which it ends.
    pub end: u128,
}

pub struct Lifter<'a> {
    standard: &'a MaximalOrder,
    solver: &'a dyn PrimeSolver,
    pub job: &'a Job<'a>,
    /// By the minima of their types.
    solved: Memo<[Integer; 3], Polynomial>,
}

impl<'a> Lifter<'a> {
    pub fn new(standard: &'a MaximalOrder, solver: &'a dyn PrimeSolver, job: &'a Job<'a>) -> Self {
        Self { standard, solver, job, solved: Memo::default() }
    }

    pub fn solve(&self, order: &MaximalOrder) -> Result<Polynomial> {
        let minimal = self.solved.get(order.gross_lattice().minima(), || {
            let choice = Choice::new(order, self.job.options);
            let solution = self.solver.solve(order, choice, &self.job.quiet_part())?;
            self.job.advance(choice.seconds)?;
            Ok(solution.minimal_polynomial().clone())
        })?;
        Ok((*minimal).clone())
    }

    /// The j-invariant that a class takes the standard curve to.
    pub fn j_of_form(&self, form: Form) -> Result<Integer> {
        let minimal = self.solve(&order_of_form(self.standard, form)?)?;
        Ok((-minimal.coefficients()[0].clone()).modulo(minimal.p()))
    }

    /// Of the two classes above ℓ, that whose curve has the longer endomorphisms. The other may lead from the standard
    /// curve to its twist.
    pub fn farther_step(&self, ell: u32, d: u128) -> Result<Form> {
        let root = ideal_above(ell, d);
        let [first, second] = [root, -root].map(|root| Form::principal(d).times_prime(ell, root));
        let minima =
            |form| order_of_form(self.standard, form).map(|order| order.gross_lattice().minima());
        Ok(if minima(first)? >= minima(second)? { first } else { second })
    }

    /// The candidate with this polynomial, if there is one. The last is not solved.
    pub fn select(
        &self,
        candidates: Vec<MaximalOrder>,
        minimal: &Polynomial,
    ) -> Result<Option<MaximalOrder>> {
        let mut types: Vec<MaximalOrder> = Vec::new();
        for order in candidates {
            let known = self.solved.known(&order.gross_lattice().minima());
            let may_fit = known
                .map_or(order.is_j_in_fp() == (minimal.degree() == 1), |known| *known == *minimal);
            if may_fit && !types.iter().any(|other| other.has_same_type(&order)) {
                types.push(order);
            }
        }
        let last = types.pop();
        for order in types {
            if self.solve(&order)? == *minimal {
                return Ok(Some(order));
            }
        }
        Ok(last)
    }

    /// The order of the first stop, from that of the curve after the last. It has yet to be proved.
    pub fn back_through(&self, stops: &[Stop], mut order: MaximalOrder) -> Result<MaximalOrder> {
        let mut minimal = self.solve(&order)?;
        let mut behind: Option<(MaximalOrder, Polynomial)> = None;
        for stop in stops.iter().rev() {
            let mut candidates = self.neighbours(&order, stop.degree)?;
            if let Some((behind, _)) = behind.filter(|(_, minimal)| *minimal != stop.minimal) {
                candidates.retain(|order| !order.has_same_type(&behind));
            }
            let next = self.select(candidates, &stop.minimal)?;
            let next = next
                .ok_or_else(|| Error::internal("a neighbouring curve has no neighbouring order"))?;
            behind = Some((order, minimal));
            (order, minimal) = (next, stop.minimal.clone());
        }
        Ok(order)
    }

    /// The proved order of j, at the end of a way from the curve of a class. There is none if the subpaths do not lead there.
    pub fn along(
        &self,
        start: Form,
        subpaths: &[Subpath],
        j: &Integer,
    ) -> Result<Option<MaximalOrder>> {
        let minimal = |j: Integer| Polynomial::minimal(self.standard.p(), &[j, Integer::new()]);
        let mut order = order_of_form(self.standard, start)?;
        for &Subpath { ell, power, end } in subpaths {
            let candidates = match power {
                Some(power) => self.both_powers(&order, ell, power, start.d() as u128)?,
                None => self.neighbours(&order, ell)?,
            };
            let Some(next) = self.select(candidates, &minimal(end.into())?)? else {
                return Ok(None);
            };
            order = next;
        }
        Ok((self.solve(&order)? == minimal(j.clone())?).then_some(order))
    }

    /// The right orders of the ℓ + 1 left ideals of norm ℓ.
    fn neighbours(&self, order: &MaximalOrder, ell: u32) -> Result<Vec<MaximalOrder>> {
        let ideals = order.ideals_above(ell, &self.job.quiet_part())?;
        Ok(ideals.iter().map(|ideal| ideal.right_order().clone()).collect())
    }

    /// The orders that a power of either ideal above ℓ leads to.
    fn both_powers(
        &self,
        order: &MaximalOrder,
        ell: u32,
        power: usize,
        d: u128,
    ) -> Result<Vec<MaximalOrder>> {
        // The ring of j = 1728 has roots of −p of both discriminants.
        let is_standard = order.has_same_type(self.standard);
        let form = if is_standard { Form::principal(d) } else { forms_of(self.standard, order)[0] };
        if form.d() as u128 != d {
            return Ok(Vec::new());
        }
        let root = ideal_above(ell, d);
        let forms = [root, -root].map(|root| form.times_power(ell, root, power));
        forms.into_iter().map(|form| order_of_form(self.standard, form)).collect()
    }
}
