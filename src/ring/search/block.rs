//! The curves 𝔩ᵃ·𝔪ᵇ·𝔫ᶜ·E, for ideals above three split primes ℓ < m < n and all (a, b, c) in a box.
//!
//! Only the three *edges* from the corner E take a power Yᵖ for each step. The two *faces* b = 0 and a = 0 are
//! [grids](crate::curve::grid) between those. Each *layer*, where c is fixed, is a grid in ℓ and m between the faces. So
//! N curves take about 3·N^(1/3) powers, and nearly all their gcds are those of the two least primes.

use std::ops::{ControlFlow, Range};

use super::action::Action;
use super::plan::Shape;
use crate::arith::field::FixedPrime;
use crate::arith::pack::value_of;
use crate::curve::grid::Vertex;
use crate::error::Result;
use crate::ring::lift::Subpath;
use crate::runtime::job::Job;

/// The exponents (a, b, c).
pub type Cell = [usize; 3];

/// The cells with one value of a + b in some layers, in order of b and then c. Each needs only the diagonal before.
pub struct Diagonal<F: FixedPrime> {
    pub curves: Vec<Vertex<F>>,
    sum: usize,
    least_b: usize,
    layers: Range<usize>,
}

impl<F: FixedPrime> Diagonal<F> {
    /// Where the curve with this index lies.
    pub fn cell(&self, index: usize) -> Cell {
        let b = self.least_b + index / self.layers.len();
        [self.sum - b, b, self.layers.start + index % self.layers.len()]
    }
}

/// Visits the diagonals of grids in two primes, side by side, until `visit` breaks off.
///
/// `borders` holds the curves with b = 0 by a, and those with a = 0 by b, each as a list over the layers.
fn sweep<F: FixedPrime>(
    action: &Action<F>,
    primes: [u32; 2],
    borders: [&[Vec<Vertex<F>>]; 2],
    layers: Range<usize>,
    job: &Job,
    visit: &mut dyn FnMut(&Diagonal<F>) -> ControlFlow<()>,
) -> Result<()> {
    let depth = layers.len();
    let on_border =
        |axis: usize, n: usize| borders[axis].get(n).map_or(&[][..], |all| &all[layers.clone()]);
    let mut diagonal =
        Diagonal { curves: on_border(0, 0).to_vec(), sum: 0, least_b: 0, layers: layers.clone() };
    while !diagonal.curves.is_empty() && visit(&diagonal).is_continue() {
        // The cells (a, b + 1) and (a + 1, b) are neighbours on a diagonal, and give (a + 1, b + 1).
        let by_ell = &diagonal.curves[depth..];
        let by_m = &diagonal.curves[..by_ell.len()];
        let inner = match by_ell.is_empty() {
            true => Vec::new(),
            false => action.grid(primes, job)?.common_neighbours(by_ell, by_m),
        };
        job.advance(inner.len() as f64 * action.plan.cell_seconds(primes))?;
        diagonal.sum += 1;
        diagonal.least_b = (diagonal.sum + 1).saturating_sub(borders[0].len());
        diagonal.curves = [on_border(0, diagonal.sum), &inner, on_border(1, diagonal.sum)].concat();
    }
    Ok(())
}

pub struct Block<'a, F: FixedPrime> {
    action: &'a Action<F>,
    primes: [u32; 3],
    /// The curves (a, 0, c) by a and c, and the curves (0, b, c) by b and c.
    faces: Vec<Vec<Vec<Vertex<F>>>>,
}

impl<'a, F: FixedPrime> Block<'a, F> {
    /// `first_step` takes the corner along an ideal above a prime, and so chooses between that ideal and its conjugate.
    pub fn new(
        action: &'a Action<F>,
        Shape { primes, lengths }: Shape,
        corner: F::Elem,
        first_step: &(dyn Fn(u32) -> Result<Vertex<F>> + Sync),
        job: &Job,
    ) -> Result<Self> {
        let edges = job.map(&[0, 1, 2], |&axis| {
            let mut line = vec![Some(corner)];
            if lengths[axis] > 1 {
                line.push(first_step(primes[axis])?);
                action.extend_line(&mut line, primes[axis], lengths[axis], job)?;
            }
            Ok(Vec::from_iter(line.into_iter().map(|j| vec![j])))
        })?;
        let faces = job.map(&[0, 1], |&axis| {
            let mut face = vec![vec![None; lengths[2]]; lengths[axis]];
            let borders = [&edges[axis][..], &edges[2]];
            sweep(action, [primes[axis], primes[2]], borders, 0..1, job, &mut |diagonal| {
                for (index, &j) in diagonal.curves.iter().enumerate() {
                    let [steps, layer, _] = diagonal.cell(index);
                    face[steps][layer] = j;
                }
                ControlFlow::Continue(())
            })?;
            Ok(face)
        })?;
        Ok(Self { action, primes, faces })
    }

    /// Visits its curves. So many threads share the layers, and each goes on until `visit` breaks off.
    pub fn visit(
        &self,
        threads: usize,
        job: &Job,
        visit: &(dyn Fn(&Diagonal<F>) -> ControlFlow<()> + Sync),
    ) -> Result<()> {
        let [ell, m, _] = self.primes;
        let borders = [&self.faces[0][..], &self.faces[1]];
        let depth = borders[0][0].len();
        let shares = threads.min(depth);
        let sweep_share = |share: &usize| {
            let layers = share * depth / shares..(share + 1) * depth / shares;
            sweep(self.action, [ell, m], borders, layers, job, &mut &visit)
        };
        job.map(&Vec::from_iter(0..shares), sweep_share).map(drop)
    }

    /// The way from a cell that has a curve to the corner: through (a, 0, c) and (0, 0, c).
    pub fn way_back(&self, [a, b, c]: Cell) -> Vec<Subpath> {
        let [ell, m, n] = self.primes;
        let face = &self.faces[0];
        let subpath = |(ell, power, end): (u32, usize, Vertex<F>)| {
            let end = end.expect("a cell with a curve has one in each cell before it");
            (power > 0).then(|| Subpath {
                ell,
                power: Some(power),
                end: value_of(&self.action.field.base, &end),
            })
        };
        [(m, b, face[a][c]), (ell, a, face[0][c]), (n, c, face[0][0])]
            .into_iter()
            .filter_map(subpath)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::super::plan::Plan;
    use super::*;
    use crate::arith::field::{Field, Quadratic, Word};

    /// At this prime 3, 5, 7 and 11 split, and 1728 is supersingular. The neighbours are found by Cantor and Zassenhaus.
    #[test]
    fn each_cell_is_visited_once_and_is_a_neighbour_of_those_before_it() {
        let mut candidates = (1u64 << 50..).map(|n| Integer::from(4620 * n - 1));
        let p = candidates.find(crate::arith::integer::is_prime).unwrap();
        let action = Action::new(&Quadratic::new(Word::new(&p).unwrap()), Plan::new(&p));
        let job = Job::plain();
        let neighbours = |j: u64, ell| action.neighbours(&j, ell, &job).unwrap().0;
        let corner = neighbours(action.field.base.int(1728), 11)[0];
        for lengths in [[6, 4, 3], [2, 5, 1], [4, 1, 1], [1, 1, 1]] {
            let shape = Shape { primes: [3, 5, 7], lengths };
            let step = |ell| Ok(neighbours(corner, ell).pop());
            let block = Block::new(&action, shape, corner, &step, &job).unwrap();
            let curves = std::sync::Mutex::new(std::collections::BTreeMap::new());
            let note = |diagonal: &Diagonal<Word>| {
                for (index, j) in diagonal.curves.iter().enumerate() {
                    assert!(
                        curves.lock().unwrap().insert(diagonal.cell(index), j.unwrap()).is_none()
                    );
                }
                ControlFlow::Continue(())
            };
            block.visit(2, &job, &note).unwrap();
            let curves = curves.into_inner().unwrap();
            let distinct = std::collections::BTreeSet::from_iter(curves.values());
            assert_eq!(distinct.len(), shape.curves());
            for (cell, &j) in &curves {
                for axis in (0..3).filter(|&axis| cell[axis] > 0) {
                    let mut before = *cell;
                    before[axis] -= 1;
                    assert!(neighbours(j, shape.primes[axis]).contains(&curves[&before]));
                }
            }
        }
    }
}
