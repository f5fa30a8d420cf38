//! The j-invariants in F_p, by the action of a class group.
//!
//! For a prime ℓ that splits in Q(√−p), multiplying a form by an ideal 𝔩 above ℓ is an ℓ-isogeny over F_p. Two such
//! primes lay a [grid](crate::curve::grid) over each coset of the group that they generate. A class is placed at the
//! first (a, b) that gives it, in order of a + b and then of b. Then (a − 1, b) and (a, b − 1) are the first of their
//! classes too, so each diagonal follows from the one before.
//!
//! Algorithm 1 supplies the first three j of each coset, and any j that its neighbours leave ambiguous.

use super::rational::{Orbit, RationalTypes};
use super::row::{Entry, Minimal, Presentation};
use crate::arith::field::{Field, Word};
use crate::arith::integer::{kronecker, primes_up_to};
use crate::classpoly::form::{Form, ideal_above};
use crate::curve::grid::{Grid, new_grid};
use crate::curve::modular::ModularPolynomial;
use crate::error::{Error, Result};
use crate::params::CLASS_STEP_SECONDS;
use crate::runtime::job::Job;
use crate::solve::store::Store;

/// The two least split primes are far below this for every p that a table takes. Without them, Algorithm 1
/// does all the work.
const LEVEL_BOUND: u32 = 1000;

/// A class in the grid.
#[derive(Clone, Copy)]
struct Cell {
    /// The exponents (a, b).
    place: [usize; 2],
    form: Form,
    j: u64,
    /// On an edge, the j before it.
    before: Option<u64>,
}

/// The j-invariants of the types, as far as they are known.
struct Curves<'a> {
    presentation: Presentation,
    entries: &'a [Entry],
    store: &'a Store<Word>,
    job: &'a Job<'a>,
    known: Vec<Option<u64>>,
}

impl Curves<'_> {
    /// The j of a type, given what its neighbours make it. A class and its twist must agree on that.
    fn settle(&mut self, position: usize, found: Option<u64>) -> Result<u64> {
        let j = match (self.known[position], found) {
            (Some(known), Some(found)) if known != found => {
                return Err(Error::internal("a curve and its twist have two j-invariants"));
            }
            (Some(j), _) | (_, Some(j)) => j,
            (None, None) => {
                let minimal =
                    self.presentation.solve(&self.entries[position], self.store, self.job)?;
                minimal.root(&self.store.field)
            }
        };
        self.known[position] = Some(j);
        Ok(j)
    }
}

/// The action of the ideals above two primes ℓ < m.
struct Action {
    primes: [u32; 2],
    polynomials: [ModularPolynomial<Word>; 2],
    grid: Box<dyn Grid<Word>>,
}

impl Action {
    fn new(f: &Word, p: u64, job: &Job) -> Result<Option<Self>> {
        let is_usable =
            |&ell: &u32| ell > 2 && u64::from(ell) < p && kronecker(-(p as i64), ell.into()) == 1;
        let mut split = primes_up_to(LEVEL_BOUND).into_iter().filter(is_usable);
        let Some((ell, m)) = split.next().zip(split.next()) else { return Ok(None) };
        let polynomial = |ell: u32| ModularPolynomial::new(f, ell as usize, job);
        let polynomials = [polynomial(ell)?, polynomial(m)?];
        let grid = new_grid(f, polynomials.each_ref());
        Ok(Some(Self { primes: [ell, m], polynomials, grid }))
    }

    /// The diagonal after this one, of the classes that the orbit still has. They are taken from it.
    fn next_diagonal(
        &self,
        last: &[Cell],
        orbit: &mut Orbit,
        curves: &mut Curves,
    ) -> Result<Vec<Cell>> {
        let (f, job) = (&curves.store.field, curves.job);
        let roots = self.primes.map(|ell| ideal_above(ell, orbit.d.into()));
        let js = Vec::from_iter(last.iter().map(|cell| Some(cell.j)));
        let inner = self.grid.common_neighbours(&js[1..], &js[..js.len() - 1]);

        // Each step has the cell that it leaves, its axis, and its j if that comes from the grid.
        let along_ell = last.first().filter(|cell| cell.place[1] == 0).map(|cell| (cell, 0, None));
        let along_m = last.last().filter(|cell| cell.place[0] == 0).map(|cell| (cell, 1, None));
        let pairs =
            last.windows(2).zip(inner).filter(|(pair, _)| pair[0].place[1] + 1 == pair[1].place[1]);
        let steps =
            along_ell.into_iter().chain(pairs.map(|(pair, j)| (&pair[1], 0, j))).chain(along_m);

        let mut next = Vec::with_capacity(last.len() + 1);
        for (from, axis, mut found) in steps {
            let form = from.form.times_prime(self.primes[axis], roots[axis]);
            let Some(position) = orbit.take(form) else { continue };
            let is_on_edge = from.place[1 - axis] == 0;
            if let Some(before) = from.before.filter(|_| is_on_edge) {
                found = self.polynomials[axis].onward(f, &before, &from.j, job)?;
            }
            let mut place = from.place;
            place[axis] += 1;
            let j = curves.settle(position, found)?;
            next.push(Cell { place, form, j, before: is_on_edge.then_some(from.j) });
        }
        job.advance(next.len() as f64 * CLASS_STEP_SECONDS / 2.0)?;
        Ok(next)
    }
}

pub fn run(
    presentation: Presentation,
    entries: &mut [Entry],
    rational: &mut RationalTypes,
    store: &Store<Word>,
    job: &Job,
) -> Result<()> {
    let f = &store.field;
    let action = Action::new(f, presentation.p, job)?;
    let mut curves = Curves { presentation, entries, store, job, known: vec![None; entries.len()] };
    for orbit in &mut rational.orbits {
        while let Some((form, position)) = orbit.take_first() {
            let j = curves.settle(position, None)?;
            let mut diagonal = vec![Cell { place: [0, 0], form, j, before: None }];
            while let Some(action) = action.as_ref().filter(|_| !diagonal.is_empty()) {
                diagonal = action.next_diagonal(&diagonal, orbit, &mut curves)?;
            }
        }
    }
    let known = curves.known;
    for (entry, j) in entries.iter_mut().zip(known) {
        let j = j.expect("each type has a class");
        entry.polynomial = Minimal::new(f, &[f.neg(&j), f.one()]);
    }
    Ok(())
}
