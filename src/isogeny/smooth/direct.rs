//! An equivalent ideal of smooth norm among the shortest ones.
//!
//! Their norms are near √p, where KLPT's are near p³. A smooth one turns up soon for small p, and at once
//! for an order that is a smooth isogeny away from the start curve.

use rug::{Assign, Integer};

use super::budget::{Catalogue, Power};
use super::lines::Lines;
use super::sieve::NormSieve;
use crate::arith::lattice::Row;
use crate::error::Result;
use crate::params::{
    DIRECT_SEARCH_BITS, DIRECT_SEARCH_SHARE, OFFER_SECONDS, SIEVED_SHARE, SMOOTHNESS_SECONDS,
};
use crate::quaternion::Quaternion;
use crate::quaternion::ideal::IdealClass;
use crate::runtime::job::Job;

/// The norms of a shell stay within two words if a typical one has at most this many bits.
const MAX_SHELL_BITS: f64 = 100.0;

/// The norms that divide `degree`, with their points. The Gram matrix is known modulo 2¹²⁸.
fn smooth_norms(
    gram: &[[i128; 4]; 4],
    degree: &Integer,
    points: Vec<[i64; 4]>,
) -> Vec<(Integer, Row)> {
    let mut norm = Integer::new();
    let smooth = points.into_iter().filter_map(|point| {
        let times_point = |row: [i128; 4]| {
            let terms = row.into_iter().zip(point).map(|(c, x)| c.wrapping_mul(x.into()));
            terms.fold(0, i128::wrapping_add)
        };
        norm.assign(times_point(gram.map(times_point)) / 2);
        degree.is_divisible(&norm).then(|| (norm.clone(), point.map(Integer::from)))
    });
    smooth.collect()
}

struct Scan<'a> {
    catalogue: &'a Catalogue,
    /// The powers that could be part of a cheaper isogeny than the best, each with its cost alone.
    available: Vec<(Power, f64)>,
    best: Option<Row>,
    /// The estimated seconds of the best isogeny, and of the search so far.
    cost: f64,
    spent: f64,
}

impl Scan<'_> {
    /// The highest power of each prime that is still of use. A norm has several large primes, so none of them
    /// may take most of the cost.
    fn narrow(&mut self) -> Vec<Power> {
        self.available.retain(|(_, alone)| *alone < self.cost / 2.0);
        let highest = self.available.chunk_by(|a, b| a.0.ell == b.0.ell).filter_map(<[_]>::last);
        highest.map(|(power, _)| *power).collect()
    }

    fn offer(&mut self, mut norm: Integer, coordinates: Row) {
        self.spent += OFFER_SECONDS;
        let mut powers = Vec::new();
        for ell in self.available.iter().map(|(power, _)| power.ell) {
            if norm.is_divisible_u(ell) {
                let exponent = norm.remove_factor_mut(&ell.into());
                let Some(power) = self.catalogue.power(ell, exponent) else { return };
                powers.push(power);
            }
        }
        let cost = self.catalogue.model.isogeny(&powers);
        if norm == 1 && cost < self.cost {
            (self.cost, self.best) = (cost, Some(coordinates));
        }
    }

    /// Takes ever larger shells, for as long as that is cheap beside the best isogeny known.
    fn grow(&mut self, gram: &[Row; 4], job: &Job) -> Result<()> {
        let lines = Lines::new(gram);
        let mut tools = None;
        let short = gram.each_ref().map(|row| row.each_ref().map(Integer::to_i128_wrapping));
        for shell in lines.shells().take_while(|shell| lines.bits(shell) < MAX_SHELL_BITS) {
            if self.spent > self.cost * DIRECT_SEARCH_SHARE {
                break;
            }
            let count = self.available.len();
            let powers = self.narrow();
            let (sieve, degree) = match &mut tools {
                Some(tools) if self.available.len() == count => &*tools,
                stale => {
                    let degree = powers.iter().map(Power::degree).product();
                    stale.insert((
                        NormSieve::new(gram, powers.iter().map(|x| x.ell), &degree),
                        degree,
                    ))
                }
            };
            let pick = |points: Vec<_>| (points.len(), smooth_norms(&short, degree, points));
            let (slices, seconds) =
                lines.harvest(&shell, (sieve, SIEVED_SHARE * lines.bits(&shell)), job, pick)?;
            let test =
                SMOOTHNESS_SECONDS[0] + SMOOTHNESS_SECONDS[1] * degree.as_limbs().len() as f64;
            self.spent += OFFER_SECONDS + seconds;
            for (tested, smooth) in slices {
                self.spent += tested as f64 * test;
                smooth.into_iter().for_each(|(norm, point)| self.offer(norm, point));
            }
        }
        Ok(())
    }
}

/// The element of the cheapest ideal found, if that is cheaper than KLPT's would be.
pub fn search(class: &IdealClass, catalogue: &Catalogue, job: &Job) -> Result<Option<Quaternion>> {
    let mut scan = Scan {
        catalogue,
        available: catalogue
            .powers()
            .map(|power| (power, catalogue.model.isogeny(&[power])))
            .collect(),
        best: None,
        cost: catalogue.model.isogeny(&catalogue.typical),
        spent: 0.0,
    };
    for n in 0..4 {
        let axis = std::array::from_fn(|m| u8::from(m == n).into());
        scan.offer(class.gram[n][n].clone() / 2, axis);
    }
    if class.ideal.p().significant_bits() <= DIRECT_SEARCH_BITS {
        scan.grow(&class.gram, job)?;
    }
    Ok(scan.best.map(|coordinates| class.element_at(&coordinates)))
}
