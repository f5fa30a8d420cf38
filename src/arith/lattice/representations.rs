//! The vectors of one given norm in a quadratic form of rank 4, with the last coordinate fixed.
//!
//! Let Δₖ be the leading minor of size k + 1 of the Gram matrix, and Δ₋₁ = 1. Bareiss's elimination completes
//! the squares in integers:
//!
//! ```text
//! Q(x) = Σ Lₖ²/(Δₖ₋₁·Δₖ),   where Lₖ = Δₖ·xₖ + terms in the later coordinates.
//! ```
//!
//! Let Sₖ be Δₖ₋₁ times what the squares from k on leave of the norm. It is an integer, and
//! Sₖ = (Δₖ₋₁·Sₖ₊₁ − Lₖ²)/Δₖ must not be negative. That bounds x₂, which picks a plane, and then x₁, which picks a
//! line. On a line, x₀ solves L₀² = S₁.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::DivRounding;

use super::Row;
use crate::error::Result;
use crate::params::REPRESENTATION_SECONDS;
use crate::runtime::job::Job;

/// Progress is counted after this many lines.
const LINES_PER_REPORT: u32 = 1 << 12;

/// The solutions of Q(x) = n with a given x₃.
pub struct Representations {
    /// Row k holds the coefficients of Lₖ, from column k on.
    squares: [Row; 4],
    last: Integer,
    /// S₃.
    rest: Integer,
}

/// The least and the greatest x with (a·x + b)² ≤ bound, for a > 0.
fn interval(a: &Integer, b: &Integer, bound: &Integer) -> [Integer; 2] {
    if bound.is_negative() {
        return [1, 0].map(Integer::from);
    }
    let reach = bound.clone().sqrt();
    [-Integer::from(&reach + b).div_floor(a), (reach - b).div_floor(a)]
}

/// The time of one line, for a form whose numbers have this many words.
pub fn line_seconds(words: usize) -> f64 {
    REPRESENTATION_SECONDS[0] + REPRESENTATION_SECONDS[1] * words as f64
}

impl Representations {
    /// The form must be positive definite on its first three vectors, and is best reduced there.
    pub fn new(gram: &[Row; 4], norm: &Integer, last: Integer) -> Self {
        let mut squares = gram.clone();
        let mut minor = Integer::from(1);
        for k in 0..3 {
            let pivot = squares[k].clone();
            for (m, row) in squares.iter_mut().enumerate().skip(k + 1) {
                for n in m..4 {
                    row[n] = (row[n].clone() * &pivot[k] - &pivot[m] * &pivot[n]).div_exact(&minor);
                }
            }
            minor.clone_from(&pivot[k]);
        }
        let rest = minor * norm - last.clone().square() * &squares[3][3];
        Self { squares, last, rest }
    }

    /// Whether x₃ leaves any of the norm to the other coordinates. If not, no larger x₃ does.
    pub fn is_within_reach(&self) -> bool {
        !self.rest.is_negative()
    }

    fn minor(&self, k: usize) -> &Integer {
        &self.squares[k][k]
    }

    /// Lₖ at these coordinates.
    fn linear(&self, k: usize, x: &Row) -> Integer {
        Integer::dot(self.squares[k].iter().zip(x).skip(k)).into()
    }

    fn planes(&self) -> [Integer; 2] {
        let offset = Integer::from(&self.squares[2][3] * &self.last);
        interval(self.minor(2), &offset, &Integer::from(self.minor(1) * &self.rest))
    }

    /// S₂ in the plane of x.
    fn rest_in_plane(&self, x: &Row) -> Integer {
        let room = Integer::from(self.minor(1) * &self.rest);
        (room - self.linear(2, x).square()).div_exact(self.minor(2))
    }

    fn line_seconds(&self) -> f64 {
        line_seconds(self.minor(1).as_limbs().len())
    }

    /// The time to list them all, if each plane had as many lines as the central one.
    pub fn seconds(&self) -> f64 {
        let [first, last] = self.planes();
        if first > last {
            return 0.0;
        }
        let central_rest = Integer::from(self.minor(1) * &self.rest) / self.minor(2);
        let lines = (central_rest * self.minor(0)).sqrt() * 2u32 / self.minor(1) + 1u32;
        ((last - first + 1u32) * lines).to_f64() * self.line_seconds()
    }

    /// Visits each solution, until the visitor breaks.
    pub fn visit<T>(
        &self,
        job: &Job,
        visitor: &mut impl FnMut(Row) -> ControlFlow<T>,
    ) -> Result<Option<T>> {
        let [mut plane, last] = self.planes();
        while plane <= last {
            let origin = [Integer::new(), Integer::new(), plane.clone(), self.last.clone()];
            if let Some(found) = self.visit_plane(origin, job, visitor)? {
                return Ok(Some(found));
            }
            plane += 1;
        }
        Ok(None)
    }

    /// From one line to the next, L₁ grows by Δ₁, so S₁ falls by 2·L₁ + Δ₁.
    fn visit_plane<T>(
        &self,
        mut x: Row,
        job: &Job,
        visitor: &mut impl FnMut(Row) -> ControlFlow<T>,
    ) -> Result<Option<T>> {
        let room = self.rest_in_plane(&x) * self.minor(0);
        let [first, last] = interval(self.minor(1), &self.linear(1, &x), &room);
        x[1] = first;
        let mut rest = (room - self.linear(1, &x).square()).div_exact(self.minor(1));
        let mut fall = self.linear(1, &x) * 2u32 + self.minor(1);
        let growth = Integer::from(self.minor(1) * 2u32);
        while x[1] <= last {
            let lines = (last.clone() - &x[1] + 1u32).min(LINES_PER_REPORT.into());
            for _ in 0..lines.to_u32_wrapping() {
                if rest.is_perfect_square()
                    && let ControlFlow::Break(found) =
                        self.on_line(&x, &rest).try_for_each(&mut *visitor)
                {
                    return Ok(Some(found));
                }
                rest -= &fall;
                fall += &growth;
                x[1] += 1;
            }
            job.advance(lines.to_f64() * self.line_seconds())?;
        }
        Ok(None)
    }

    /// The solutions on the line of x, where x₀ = 0 and S₁ is this square.
    fn on_line(&self, x: &Row, square: &Integer) -> impl Iterator<Item = Row> {
        let root = square.clone().sqrt();
        let opposite = (!root.is_zero()).then(|| -root.clone());
        std::iter::once(root).chain(opposite).filter_map(move |value| {
            let (first, remainder) = (value - self.linear(0, x)).div_rem(self.minor(0).clone());
            remainder.is_zero().then(|| [first, x[1].clone(), x[2].clone(), x[3].clone()])
        })
    }
}
