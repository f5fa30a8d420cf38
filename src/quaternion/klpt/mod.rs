//! An equivalent ideal of smooth norm near p³: Kohel, Lauter, Petit and Tignol, *On the quaternion
//! ℓ-isogeny path problem* (arXiv:1406.0981), with Petit and Smith's lattice for the last step.
//!
//! Take an ideal I of prime norm N ≈ √p in the class, and split the smooth T as T₁·T₂. Find γ of norm
//! N·T₁, then μ₀ ∈ jR with γ·μ₀ ∈ I, then μ of norm T₂ that is a multiple of μ₀ modulo N. The element
//! γ·μ gives the ideal. Each attempt splits T afresh, which needs far less room in T than searching on
//! with one split.
//!
//! A power of one prime has few splits, and a promised length. [`power`] chooses N and T for it, and [`composite`]
//! has the steps for an N that is not prime.

mod composite;
mod power;
mod prime_norm;
mod steps;

use rug::Integer;
use rustc_hash::FxHashSet;

use super::Quaternion;
use super::extremal::Extremal;
use super::ideal::IdealClass;
use super::norm_form::NormForm;
use crate::arith::integer::{Factors, log2, product_of};
use crate::arith::lattice::Row;
use crate::arith::random::Random;
use crate::error::{Error, Result};
use crate::params::{KLPT_ATTEMPTS_PER_BIT, KLPT_ROUNDS, KLPT_SLACK_BITS};
use crate::runtime::job::Job;
pub use power::PowerSearch;
pub use prime_norm::prime_norms;
use steps::PrimeIdeal;
pub use steps::axes;

/// The rounds take turns among this many prime norms.
const PRIME_NORMS: usize = 3;

/// Each round gives both T₁ and T₂ this many more bits.
const BITS_PER_ROUND: u32 = 2;

/// T grows by at most this much to pass [`is_soluble`].
const MAX_SPARE_BITS: u32 = 32;

/// A round ends once it has drawn this many splits that it had tried before, as with T a power of 2.
const MAX_REPEATS: usize = 64;

/// The caller's choice of a smooth T with at least so many bits, of primes that pass the test.
pub type Degrees<'a> = dyn Fn(f64, &dyn Fn(u32) -> bool) -> Factors + 'a;

/// An x in the class's ideal I, which is a left O₀-ideal, with Nr(x)/Nr(I) one of the caller's T.
pub fn search(
    start: &Extremal,
    class: &IdealClass,
    degrees: &Degrees,
    random: &mut Random,
    job: &Job,
) -> Result<Quaternion> {
    let mut norms = prime_norms(class, PRIME_NORMS, random, job)?;
    norms.retain(|(n, _)| *n != start.q);
    norms.truncate(PRIME_NORMS);
    let x = search_from(start, class, &norms, degrees, random, job)?;
    x.ok_or_else(|| Error::internal("no equivalent ideal of smooth norm was found"))
}

/// Like [`search`], from elements of the class by their coordinates, each with a prime N that divides its norm
/// once. The rest of that norm stays in the result's, beside T.
pub fn search_from(
    start: &Extremal,
    class: &IdealClass,
    norms: &[(Integer, Row)],
    degrees: &Degrees,
    random: &mut Random,
    job: &Job,
) -> Result<Option<Quaternion>> {
    for (round, (n, coordinates)) in (0..KLPT_ROUNDS).zip(norms.iter().cycle()) {
        let Some(round) = Round::new(start, n, round, degrees) else { continue };
        let x = class.element_at(coordinates);
        let ideal = class.ideal.equivalent_by(&x);
        if let Some(y) = round.run(&PrimeIdeal::new(start, &ideal, n), random, job)? {
            // (I·x̄/Nr(I))·ȳ/N is I times the conjugate of y·x/N, over Nr(I).
            return Ok(Some(ideal.algebra().mul(&y, &x).scaled((1, n))));
        }
    }
    Ok(None)
}

/// One choice of T.
struct Round {
    factors: Factors,
    least_t1: Integer,
    attempts: u32,
}

impl Round {
    /// Step 1 needs N·T₁ > p, and step 3 needs T₂ > p·N³.
    fn new(start: &Extremal, n: &Integer, round: u32, degrees: &Degrees) -> Option<Self> {
        let (p, form) = (start.order.p(), start.form());
        // Beside d = 4, an ellipse holds √d times fewer points, and about one prime in √d has a principal form.
        let extra = BITS_PER_ROUND * round + (form.d / 4).max(1).ilog2();
        let [first_slack, second_slack] = KLPT_SLACK_BITS.map(|bits| bits + extra);
        let least_t1 = (Integer::from(p / n) + 1u32) << first_slack;
        let bits = log2(&least_t1) + log2(p) + 3.0 * log2(n) + f64::from(second_slack);
        let is_allowed = |ell| *n != ell && ell != start.q;
        let mut choices =
            (0..MAX_SPARE_BITS).map(|more| degrees(bits + f64::from(more), &is_allowed));
        let factors = choices.find(|factors| is_soluble(form, &(product_of(factors) * n)))?;
        Some(Self { factors, least_t1, attempts: KLPT_ATTEMPTS_PER_BIT * p.significant_bits() })
    }

    fn run(
        &self,
        ideal: &PrimeIdeal,
        random: &mut Random,
        job: &Job,
    ) -> Result<Option<Quaternion>> {
        let (total, mut tried) = (product_of(&self.factors), FxHashSet::default());
        for attempt in 0..self.attempts as usize {
            job.checkpoint()?;
            // With few splits, the nearest may be in a class modulo d that no norm has.
            let repeats = attempt - tried.len();
            let t1 =
                random_divisor(&self.factors, &(self.least_t1.clone() << (repeats % 2)), random);
            let element = ideal.attempt(&t1, &total.clone().div_exact(&t1), random);
            tried.insert(t1);
            if element.is_some() || repeats == MAX_REPEATS {
                return Ok(element);
            }
        }
        Ok(None)
    }
}

/// Whether N·T can be split into two norms f(α) + p·f(β) with f(α) prime, as far as congruences tell.
///
/// For d = 3, f(α) ≡ 1 and p ≡ 2 modulo 3, so such a norm is never 2 modulo 3. For d = 4, f(α) ≡ 1 and
/// p ≡ 3 modulo 4, so it is never 2 modulo 4.
fn is_soluble(form: NormForm, product: &Integer) -> bool {
    form.d > 4 || product.mod_u(form.d) != 2
}

/// A random divisor of the product that is at least `target`, and seldom twice as much.
fn random_divisor(factors: &Factors, target: &Integer, random: &mut Random) -> Integer {
    let mut primes: Vec<_> =
        factors.iter().flat_map(|&(ell, e)| std::iter::repeat_n(ell, e as usize)).collect();
    let mut divisor = Integer::from(1);
    while divisor < *target && !primes.is_empty() {
        let mut index = random.word() as usize % primes.len();
        if divisor.clone() * primes[index] > *target {
            let missing = target.clone() / &divisor;
            index = (0..primes.len())
                .filter(|&k| primes[k] > missing)
                .min_by_key(|&k| primes[k])
                .unwrap_or(index);
        }
        divisor *= primes.swap_remove(index);
    }
    divisor
}
