//! Equivalent ideals whose norm is a power of one prime ℓ: paths in the graph of ℓ-isogenies.

use std::ops::ControlFlow;

use rug::Integer;

use super::equivalent::short_smooth_element;
use super::{Ideal, IdealClass};
use crate::arith::integer::{is_prime, prime_search_cost};
use crate::arith::lattice::{Representations, line_seconds};
use crate::arith::random::Random;
use crate::error::{Result, refuse};
use crate::options::Options;
use crate::params::{MAX_PATH_PRIME, MAX_SHORTEST_PATH_BITS};
use crate::quaternion::Quaternion;
use crate::quaternion::extremal::Extremal;
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::klpt::PowerSearch;
use crate::quaternion::standard::Standard;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

impl Ideal {
    /// An equivalent cyclic integral ideal whose norm is a power of the prime `ell`, which is below 256 and not p.
    ///
    /// Up to 32 bits of p, its norm is the least possible. Beyond that it comes from KLPT, and varies with the
    /// seed of the options, unless one of the shortest ideals of the class will do.
    ///
    /// If the left order is the standard one, the norm has at most 3·log₂ p + 60 bits, and otherwise twice as
    /// many. The one exception is a class whose least norm n is below about √p/2³⁵ and has two prime factors above
    /// about 2⁴⁴, which are not found. Its norm is near p^3.5/n.
    pub fn equivalent_of_power_norm(&self, ell: u32, options: &Options) -> Result<Self> {
        Job::run(options, 0.0, |job| self.of_power_norm(ell, job))
    }

    pub(crate) fn of_power_norm(&self, ell: u32, job: &Job) -> Result<Self> {
        if !is_prime(&ell.into()) || self.p == ell {
            refuse!(InvalidArgument, "ell must be a prime other than p, and {ell} is not");
        } else if ell > MAX_PATH_PRIME {
            refuse!(LimitExceeded, "ell = {ell} is past the limit of {MAX_PATH_PRIME}");
        }
        let class = IdealClass::new(self.clone());
        let x = match self.p.significant_bits() <= MAX_SHORTEST_PATH_BITS {
            true => least_power_element(&class, ell, job)?,
            false => short_smooth_element(&class, &[ell])
                .map_or_else(|| self.power_element(ell, job), Ok)?,
        };
        Ok(self.equivalent_by(&self.primitive_part(&x)))
    }

    fn power_element(&self, ell: u32, job: &Job) -> Result<Quaternion> {
        let mut standard = Standard::new(&self.p)?;
        if *standard.order.algebra() != self.algebra {
            let cost = prime_search_cost(self.p.significant_bits(), 2.0);
            job.admit(cost, || "the search for this ideal".into())?;
            let q = Extremal::first(&self.p)?.q;
            let forth = Isomorphism::to_standard(&standard.order, q, job)?;
            let back = Isomorphism::to_standard(self.left_order(), q, job)?.inverse();
            standard = standard.mapped(&forth).mapped(&back);
        }
        let random = Random::new(job.options.seed);
        let mut search = PowerSearch { standard: &standard, ell, random, job };
        self.element_through(&standard.order, &[ell], |class| search.element(class))
    }
}

/// An x for which Nr(x)/Nr(I) is the least possible power of ℓ, by trying each power in turn.
///
/// There are p/12 classes, so a norm T has about 12·T/p such x, on 2·T^(3/2)/(p/4)^(3/4) lines. The first T that
/// has any is likely to be below ℓ·p/12, and the search ends at its first x.
fn least_power_element(class: &IdealClass, ell: u32, job: &Job) -> Result<Quaternion> {
    let p = class.ideal.p().to_f64();
    let lines = 2.0 * (p / 12.0).powf(1.5) * f64::from(ell).sqrt() / (p / 4.0).powf(0.75);
    job.admit(Cost::seconds(lines * line_seconds(1)), || "the search for a shortest path".into())?;
    // The Gram matrix gives twice the norm.
    let mut norm = Integer::from(2);
    loop {
        let slices = (0u64..).map(|last| Representations::new(&class.gram, &norm, last.into()));
        for slice in slices.take_while(Representations::is_within_reach) {
            if let Some(x) = slice.visit(job, &mut ControlFlow::Break)? {
                return Ok(class.element_at(&x));
            }
        }
        norm *= ell;
    }
}
