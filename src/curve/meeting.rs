//! The path of 2-isogenies of a given length between two j-invariants, by meeting in the middle.

use rustc_hash::FxHashMap;

use super::two_isogeny::{Edge, TwoIsogenies};
use crate::arith::field::{Field, Fp2, PrimeField};
use crate::error::Result;
use crate::runtime::job::Job;

/// All the walks of one degree from a curve that do not turn back. Each edge has `degree` edges after it.
pub struct Walks<F: PrimeField> {
    pub degree: u32,
    /// The edges of the first step, of the second, and so on.
    pub steps: Vec<Vec<Edge<F>>>,
}

impl<F: PrimeField> Walks<F> {
    pub fn last(&self) -> &[Edge<F>] {
        self.steps.last().map_or(&[], Vec::as_slice)
    }

    /// The edges of the walk that ends at this place of this step, the last first.
    pub fn back_from(&self, step: usize, place: usize) -> impl Iterator<Item = &Edge<F>> {
        let places = std::iter::successors(Some(place), |place| Some(place / self.degree as usize));
        self.steps[..=step].iter().rev().zip(places).map(|(edges, place)| &edges[place])
    }
}

impl<F: PrimeField> TwoIsogenies<F> {
    fn walks(&self, j: &Fp2<F>, length: usize, job: &Job) -> Result<Walks<F>> {
        let mut walks = Walks { degree: 2, steps: vec![self.first_steps(j)?.into()] };
        while walks.steps.len() < length {
            job.checkpoint()?;
            walks.steps.push(self.next_steps(walks.last())?);
        }
        Ok(walks)
    }

    /// The j after `from` on the path to `to` of at least two steps, unless there are several, or none.
    ///
    /// It stays away from j = 0 and 1728, where an edge and its reverse have other multiplicities.
    pub fn only_path(
        &self,
        [from, to]: [&Fp2<F>; 2],
        length: usize,
        job: &Job,
    ) -> Result<Option<Vec<Fp2<F>>>> {
        let lengths = [length / 2, length - length / 2];
        let (forth, back) =
            job.join(|| self.walks(from, lengths[0], job), || self.walks(to, lengths[1], job))?;
        let mut places = FxHashMap::<_, Vec<usize>>::default();
        for (place, edge) in forth.last().iter().enumerate() {
            places.entry(&edge.to).or_default().push(place);
        }
        let ends = back.last().iter().enumerate();
        let mut meetings = ends.flat_map(|(second, edge)| {
            places.get(&edge.to).into_iter().flatten().map(move |&first| (first, second))
        });
        let (Some((first, second)), None) = (meetings.next(), meetings.next()) else {
            return Ok(None);
        };
        let mut path = Vec::from_iter(forth.back_from(lengths[0] - 1, first).map(|x| x.to.clone()));
        path.reverse();
        path.extend(back.back_from(lengths[1] - 1, second).map(|edge| edge.from.clone()));
        let special = [0, 1728].map(|j| self.field.int(j));
        Ok((!path.iter().any(|j| special.contains(j))).then_some(path))
    }
}
