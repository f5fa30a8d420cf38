//! An isogeny as a composite of pieces, each of which comes with its dual.

use std::sync::Arc;

use crate::arith::field::FixedPrime;
use crate::curve::Point;
use crate::curve::chart::Chart;
use crate::curve::point::CurvePoint;
use crate::error::{Error, Result};
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

/// Points are mapped this many at a time, between reports of progress.
const BATCH: usize = 256;

/// If any point tells two isogenies apart, then one in four does. So many are tried.
pub const TEST_POINTS: usize = 200;

/// An isogeny itself, or its dual.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Dual,
}

/// An isogeny between two short Weierstrass curves, and its dual.
pub trait Formula<F: FixedPrime>: Send + Sync + 'static {
    fn images(
        &self,
        direction: Direction,
        points: &[CurvePoint<F>],
        job: &Job,
    ) -> Result<Vec<CurvePoint<F>>>;
    fn seconds_per_point(&self) -> f64;
    /// The estimated seconds of what the dual has yet to prepare.
    fn pending_seconds(&self) -> f64 {
        0.0
    }
}

/// A [`Formula`] between two equations, in integers.
trait Piece: Send + Sync {
    fn map(&self, direction: Direction, points: &[Point], job: &Job) -> Result<Vec<Point>>;
    /// For each point, and once for the dual.
    fn seconds(&self) -> [f64; 2];
}

impl<F: FixedPrime, M: Formula<F>> Piece for ([Chart<F>; 2], M) {
    fn map(&self, direction: Direction, points: &[Point], job: &Job) -> Result<Vec<Point>> {
        let ([domain, codomain], formula) = self;
        let [from, to] = match direction {
            Direction::Forward => [domain, codomain],
            Direction::Dual => [codomain, domain],
        };
        let mut images = Vec::with_capacity(points.len());
        for batch in from.read_all(points)?.chunks(BATCH) {
            images.extend(formula.images(direction, batch, job)?.iter().map(|x| to.write(x)));
            job.advance(formula.seconds_per_point() * batch.len() as f64)?;
        }
        Ok(images)
    }

    fn seconds(&self) -> [f64; 2] {
        [self.1.seconds_per_point(), self.1.pending_seconds()]
    }
}

type Directed = (Arc<dyn Piece>, Direction);

/// Pieces in the order in which points go through them. It shares its beginning with the composite that it extends, so a
/// walk that grows a step at a time stays linear. The default has no pieces.
#[derive(Clone, Default)]
pub struct Composite {
    beginning: Option<Arc<Self>>,
    end: Arc<[Directed]>,
}

impl Composite {
    /// One piece, with the charts of its domain and its codomain.
    pub fn new<F: FixedPrime>(charts: [Chart<F>; 2], formula: impl Formula<F>) -> Self {
        let piece: Arc<dyn Piece> = Arc::new((charts, formula));
        Self { beginning: None, end: [(piece, Direction::Forward)].into() }
    }

    fn pieces(&self) -> impl DoubleEndedIterator<Item = &Directed> {
        let parts = std::iter::successors(Some(self), |part| part.beginning.as_deref());
        Vec::from_iter(parts).into_iter().rev().flat_map(|part| part.end.iter())
    }

    pub fn then(&self, next: &Self) -> Self {
        Self { beginning: Some(self.clone().into()), end: next.pieces().cloned().collect() }
    }

    pub fn dual(&self) -> Self {
        let dual = |(piece, direction): &Directed| match direction {
            Direction::Forward => (Arc::clone(piece), Direction::Dual),
            Direction::Dual => (Arc::clone(piece), Direction::Forward),
        };
        Self { beginning: None, end: self.pieces().rev().map(dual).collect() }
    }

    pub fn count(&self) -> usize {
        self.pieces().count()
    }

    pub fn map(&self, points: &[Point], job: &Job) -> Result<Vec<Point>> {
        let seconds = self.seconds_per_point() * points.len() as f64;
        job.admit(Cost::seconds(seconds), || "mapping these points".into())?;
        let through =
            |points: Vec<_>, (piece, direction): &Directed| piece.map(*direction, &points, job);
        self.pieces().try_fold(points.to_vec(), through)
    }

    /// The place of the candidate that, after `before`, agrees with this map on the points. Where the points cannot tell
    /// several apart, it is the first.
    pub fn agreeing(
        &self,
        before: &Self,
        candidates: &[Self],
        points: impl Iterator<Item = Point>,
        job: &Job,
    ) -> Result<usize> {
        let mut places = Vec::from_iter(0..candidates.len());
        for point in points.take(TEST_POINTS).map(|point| [point]) {
            let image = self.map(&point, job)?;
            let middle = before.map(&point, job)?;
            for place in std::mem::take(&mut places) {
                places.extend((candidates[place].map(&middle, job)? == image).then_some(place));
            }
            if places.len() < 2 {
                break;
            }
        }
        places
            .first()
            .copied()
            .ok_or_else(|| Error::internal("two isogenies of one ideal do not agree"))
    }

    /// The likely seconds for so many points.
    pub fn seconds(&self, count: usize) -> f64 {
        let duals = self.pieces().filter(|(_, direction)| *direction == Direction::Dual);
        let pending: f64 = duals.map(|(piece, _)| piece.seconds()[1]).sum();
        if count == 0 { 0.0 } else { pending + self.seconds_per_point() * count as f64 }
    }

    fn seconds_per_point(&self) -> f64 {
        self.pieces().map(|(piece, _)| piece.seconds()[0]).sum()
    }
}

/// A long line of beginnings is freed in a loop.
impl Drop for Composite {
    fn drop(&mut self) {
        let mut beginning = self.beginning.take();
        while let Some(mut earlier) = beginning.and_then(Arc::into_inner) {
            beginning = earlier.beginning.take();
        }
    }
}
