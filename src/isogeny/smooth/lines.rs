//! The short elements of an ideal whose norms have many small prime factors.
//!
//! The lattice is cut into lines along its first basis vector. They are taken in *shells* of growing least norm,
//! and each shell in *slices* by the last coordinate. The [`NormSieve`] then picks from each line.

use std::ops::Range;

use rug::{Float, Integer};

use super::sieve::{LINE, MONOMIALS, NormSieve, UNITS_PER_BIT, projected_form};
use crate::arith::integer::log2;
use crate::arith::lattice::Row;
use crate::error::Result;
use crate::params::LINE_SECONDS;
use crate::runtime::job::Job;

/// Each shell ends at this multiple of where it begins, and so has half as many lines as all before it.
const SHELL_RATIO: f64 = 1.3;

/// A line is followed until its first coordinate adds this multiple of the shell's norms.
const REACH: f64 = 4.0;

/// Sizes are in units of the first basis vector's norm. One past this is as good as infinite.
const MAX_SIZE: f64 = 1e100;

/// A range of the least norms of lines over the reals.
pub type Shell = Range<f64>;

/// The lines (x, v) of a reduced lattice, for all x.
pub struct Lines {
    /// The bits of the unit.
    unit_bits: f64,
    /// The forms in v that give the x where a line's norm is least, and that norm.
    centre: [f64; 3],
    least: [f64; 6],
}

impl Lines {
    pub fn new(g: &[Row; 4]) -> Self {
        let ratio = |n: &Integer, d: &Integer| {
            (Float::with_val(f64::MANTISSA_DIGITS, n) / d).to_f64().clamp(-MAX_SIZE, MAX_SIZE)
        };
        Self {
            unit_bits: log2(&g[0][0]) - 1.0,
            centre: std::array::from_fn(|n| -ratio(&g[0][n + 1], &g[0][0])),
            least: projected_form(g).map(|c| ratio(&c, &g[0][0].clone().square())),
        }
    }

    pub fn shells(&self) -> impl Iterator<Item = Shell> {
        let next = |shell: &Shell| Some(shell.end..SHELL_RATIO * shell.end);
        std::iter::successors(Some(0.0..SHELL_RATIO * self.least[0]), next)
    }

    /// The bits of a typical norm in the shell.
    pub fn bits(&self, shell: &Shell) -> f64 {
        self.unit_bits + shell.end.log2()
    }

    /// The radii of a box that has nearly all v of the shell.
    fn radii(&self, shell: &Shell) -> [i64; 3] {
        std::array::from_fn(|n| (SHELL_RATIO * shell.end / self.least[n]).sqrt() as i64)
    }

    /// Up to sign, the v of the shell with this last coordinate.
    fn slice(&self, shell: &Shell, w: i64) -> impl Iterator<Item = [i64; 3]> {
        let [y_radius, z_radius, _] = self.radii(shell);
        let row = move |z| (-y_radius..=y_radius).map(move |y| [y, z, w]);
        (-z_radius..=z_radius).flat_map(row).filter(move |&[y, z, w]| {
            let v = [y, z, w].map(|n| n as f64);
            let terms = self.least.iter().zip(MONOMIALS).map(|(c, [i, j])| c * v[i] * v[j]);
            shell.contains(&terms.sum::<f64>()) && [w, z, y] > [0; 3]
        })
    }

    /// The points of the shell whose norms have at least `bits` bits that the sieve knows, and the estimated seconds
    /// of finding them. `pick` takes those of one slice at a time.
    pub fn harvest<T: Send>(
        &self,
        shell: &Shell,
        (sieve, bits): (&NormSieve, f64),
        job: &Job,
        pick: impl Fn(Vec<[i64; 4]>) -> T + Sync,
    ) -> Result<(Vec<T>, f64)> {
        let reach = ((REACH * shell.end).sqrt() as usize).clamp(1, LINE / 2);
        let threshold = (bits * UNITS_PER_BIT) as u8;
        let slices = job.map_in_turn(&(0..=self.radii(shell)[2]).collect::<Vec<_>>(), |&w| {
            let mut points = Vec::new();
            let mut seconds = LINE_SECONDS;
            for [y, z, w] in self.slice(shell, w) {
                job.checkpoint()?;
                seconds += LINE_SECONDS;
                let centre: f64 =
                    self.centre.iter().zip([y, z, w]).map(|(c, n)| c * n as f64).sum();
                let first = centre as i64 - reach as i64;
                let sums = sieve.line(first, [y, z, w]);
                if sums.into_iter().fold(0, u8::max) >= threshold {
                    let passed =
                        (first..).zip(&sums[..2 * reach]).filter(|(_, sum)| **sum >= threshold);
                    points.extend(passed.map(|(x, _)| [x, y, z, w]));
                }
            }
            Ok((pick(points), seconds))
        })?;
        let seconds = slices.iter().map(|(_, seconds)| seconds).sum();
        Ok((slices.into_iter().map(|(picked, _)| picked).collect(), seconds))
    }
}
