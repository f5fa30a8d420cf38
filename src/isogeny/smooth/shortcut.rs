//! A shorter output of KLPT, from an equivalent ideal whose norm is a prime N times a smooth S.
//!
//! Such an ideal is one of norm N, followed by one of norm S. KLPT has only the first to replace, by one of norm
//! about p²·N², so the whole has the norm p²·N²·S. The norms N·S are near √p, so that is nearly p³/S.

use rug::Integer;

use super::budget::{Catalogue, Power};
use super::lines::Lines;
use super::sieve::NormSieve;
use crate::arith::integer::{is_prime, log2};
use crate::arith::lattice::Row;
use crate::error::Result;
use crate::params::{MAX_SKEW_BITS, SHORTCUT_SHARE, SIEVED_SHARE, SPLIT_SECONDS};
use crate::quaternion::ideal::IdealClass;
use crate::runtime::job::Job;

/// S divides a choice of torsion with this many bits for each of p, which the final choice is likely to include.
const CHOICE_BITS_PER_BIT: f64 = 2.6;

/// A smaller N might be one of the catalogue's primes, and would leave KLPT little to vary.
const MIN_PRIME_BITS: u32 = 32;

pub struct Shortcut {
    pub prime: Integer,
    pub smooth: Integer,
    pub coordinates: Row,
}

impl Shortcut {
    /// The bits of N²·S.
    fn bits(&self) -> f64 {
        2.0 * log2(&self.prime) + log2(&self.smooth)
    }

    /// The best that a small share of the isogeny's time finds, if that beats a prime near √p.
    pub fn search(class: &IdealClass, catalogue: &Catalogue, job: &Job) -> Result<Option<Self>> {
        if class.skew_bits() > MAX_SKEW_BITS {
            return Ok(None);
        }
        let mut best = None;
        let mut bound = log2(class.ideal.p());
        let powers = catalogue.choose(CHOICE_BITS_PER_BIT * bound, |_| true);
        let degree: Integer = powers.iter().map(Power::degree).product();
        let sieve = NormSieve::new(&class.gram, powers.iter().map(|power| power.ell), &degree);
        let lines = Lines::new(&class.gram);
        let mut left = SHORTCUT_SHARE * catalogue.model.isogeny(&powers);
        let split = |point: [i64; 4]| {
            let coordinates = point.map(Integer::from);
            let norm = class.norm_at(&coordinates);
            let smooth = norm.clone().gcd(&degree);
            Self { prime: norm.div_exact(&smooth), smooth, coordinates }
        };
        for shell in lines.shells() {
            if left < 0.0 {
                break;
            }
            let pick = |points: Vec<_>| {
                let count = points.len();
                let splits = points.into_iter().map(split);
                let mut better: Vec<_> = splits.filter(|split| split.bits() < bound).collect();
                better.sort_by(|a, b| a.bits().total_cmp(&b.bits()));
                let is_good =
                    |x: &Self| x.prime.significant_bits() > MIN_PRIME_BITS && is_prime(&x.prime);
                (count, better.into_iter().find(is_good))
            };
            let bits = SIEVED_SHARE * best.as_ref().map_or(0.0, |best: &Self| log2(&best.smooth));
            let (slices, seconds) = lines.harvest(&shell, (&sieve, bits), job, pick)?;
            left -= seconds
                + SPLIT_SECONDS * slices.iter().map(|(count, _)| *count as f64).sum::<f64>();
            let found = slices.into_iter().filter_map(|(_, found)| found);
            best = found.chain(best).min_by(|a, b| a.bits().total_cmp(&b.bits()));
            bound = best.as_ref().map_or(bound, Self::bits);
        }
        Ok(best)
    }
}

#[cfg(test)]
mod tests {
    use super::super::budget::klpt_bits;
    use super::*;
    use crate::{Ideal, MaximalOrder, Options};

    #[test]
    fn it_splits_a_norm_and_saves_bits() {
        let p = (Integer::from(3) << 190u32).next_prime();
        let job = Job::plain();
        let order = MaximalOrder::standard(&p).unwrap();
        let norm = p.clone().next_prime();
        let class = IdealClass::new(Ideal::random(&order, &norm, 1, &Options::default()).unwrap());
        let catalogue = Catalogue::new(&p, 2, klpt_bits(&p), &p, &|_| true, &job).unwrap();
        let found = Shortcut::search(&class, &catalogue, &job).unwrap().unwrap();
        assert_eq!(class.norm_at(&found.coordinates), found.prime.clone() * &found.smooth);
        assert!(is_prime(&found.prime) && catalogue.factor(&found.smooth).is_some());
        assert!(found.bits() < log2(&p) - 20.0, "{}", found.bits());
    }
}
