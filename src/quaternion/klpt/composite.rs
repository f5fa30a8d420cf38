//! KLPT's steps in the standard order, for an ideal I whose norm N is any number with known primes.
//!
//! Beside a prime N, two things change. The strong approximation needs a square root modulo each prime of N, so
//! one γ in 2^ω will do if there are ω of them. And if N shares a prime with d, then Nr(μ) ≡ p·f(β) there, so the
//! character of Q(i) is −1 on Nr(μ). No power of a split ℓ is such a norm. Then γ and μ both take an inert prime s
//! into their norms, and once in s + 1 times s divides γ·μ.

use rug::Integer;

use super::axes;
use crate::arith::integer::{is_prime, sqrt_mod_composite};
use crate::arith::random::Random;
use crate::error::Result;
use crate::quaternion::norm_form::{Pair, plus_multiple};
use crate::quaternion::standard::Standard;
use crate::quaternion::{Ideal, Quaternion};
use crate::runtime::job::Job;

/// So many random β are enough to meet one whose norm is prime to N, if there is any.
const DIRECTION_DRAWS: usize = 32;

/// A strong approximation tries this many times the number of β that is likely to give one prime. It may have a
/// large coset in which a congruence allows none.
const PATIENCE: usize = 16;

pub struct FactoredIdeal<'a> {
    standard: &'a Standard,
    ideal: Ideal,
    primes: &'a [Integer],
    ell: u32,
    /// s, or 1 where none is needed.
    inert: u32,
}

impl<'a> FactoredIdeal<'a> {
    /// For a cyclic left ideal of the standard order whose norm has these primes, and neither ℓ nor p.
    pub fn new(standard: &'a Standard, ideal: Ideal, primes: &'a [Integer], ell: u32) -> Self {
        let n = ideal.norm().numer();
        let discriminant = -Integer::from(standard.form.d);
        let is_inert = |s: u32| discriminant.kronecker(&s.into()) == -1;
        let is_needed = n.clone().gcd(&discriminant) != 1 && !is_inert(ell);
        let mut inert_primes = (2..).filter(|&s| is_inert(s) && is_prime(&s.into()));
        let inert = is_needed.then(|| inert_primes.find(|&s| !n.is_divisible_u(s))).flatten();
        Self { standard, ideal, primes, ell, inert: inert.unwrap_or(1) }
    }

    fn n(&self) -> &Integer {
        self.ideal.norm().numer()
    }

    /// An element γ·μ/s of I whose norm is N·T₁·T₂ or ℓ times that.
    pub fn attempt(
        &self,
        [t1, t2]: &[Integer; 2],
        random: &mut Random,
        job: &Job,
    ) -> Result<Option<Quaternion>> {
        let norm = Integer::from(self.n() * t1) * self.inert;
        let Some(gamma) = self.standard.sample(&norm, random, job)? else { return Ok(None) };
        let Some(direction) = self.direction(&gamma, random) else { return Ok(None) };
        for factor in [1, self.ell] {
            let norm = Integer::from(t2 * factor) * self.inert;
            if let Some(x) = self.strong_approximation(&gamma, &direction, &norm, job)? {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }

    /// A β that is a unit modulo N, with γ·j·β ∈ I.
    ///
    /// Let u and v be the coordinates of N·γ·j and N·γ·j·ω in I. Then β = x + y·ω must have x·uₖ + y·vₖ ≡ 0
    /// modulo N. So those β are N times the dual of the lattice that the (uₖ, vₖ) and N·Z² span.
    fn direction(&self, gamma: &Quaternion, random: &mut Random) -> Option<Pair> {
        let n = self.n();
        let [u, v] = axes().map(|beta| {
            let mu = self.standard.element(&Pair::default(), &beta);
            let product = self.ideal.algebra().mul(gamma, &mu).scaled(n);
            self.ideal.lattice().fractional_coordinates(&product).0
        });
        let [[a, b], [_, c]] = span_modulo(n, u.into_iter().zip(v).map(Pair::from));
        let index = Integer::from(&a * &c);
        let dual = [[c, Integer::new()], [-b, a]].map(|w| w.map(|x| (x * n).div_exact(&index)));
        let mut draws = (0..DIRECTION_DRAWS).map(|_| {
            dual.iter().fold(Pair::default(), |sum, w| plus_multiple(&sum, &random.below(n), w))
        });
        draws.find(|beta| self.standard.form.value(beta).gcd(n) == 1)
    }

    /// γ·μ/s in I, for a μ = N·α + j·β of this norm with β a multiple of the direction β₀ modulo N.
    ///
    /// The norm is N²·f(α) + p·f(β), so take λ with p·f(λ·β₀) ≡ Nr(μ) modulo N². Adding N·z to λ·β₀ keeps that if
    /// z is orthogonal to β₀ modulo N. So β runs through a coset of index N³, until it leaves an f(α) that is nearly prime.
    fn strong_approximation(
        &self,
        gamma: &Quaternion,
        direction: &Pair,
        norm: &Integer,
        job: &Job,
    ) -> Result<Option<Quaternion>> {
        let p = self.ideal.p();
        let n = self.n();
        let form = self.standard.form;
        let square = n.clone().square();
        let inverse = (form.value(direction) * p).invert(&square).expect("it is a unit modulo N");
        let Some(lambda) = sqrt_mod_composite(&(inverse * norm), &square, self.primes) else {
            return Ok(None);
        };
        let origin = direction.clone().map(|x| x * &lambda % &square);
        let [x, y] = axes().map(|axis| form.pairing(direction, &axis));
        // For an even d, every trace is even.
        let orthogonal = [y, -x].map(|c| c / (2 - form.d % 2));
        let basis = span_modulo(n, [orthogonal]).map(|z| z.map(|c| c * n));

        let likely = norm.significant_bits() * self.standard.rarity() * self.inert;
        for beta in
            form.points(origin, basis, Integer::from(norm / p)).take(PATIENCE * likely as usize)
        {
            job.checkpoint()?;
            let rest = (norm - form.value(&beta) * p).div_exact(&square);
            let Some(alpha) = self.standard.with_norm(&rest) else { continue };
            let mu = self.standard.element(&alpha.map(|c| c * n), &beta);
            let x = self.ideal.algebra().mul(gamma, &mu).scaled((1, self.inert));
            if self.ideal.contains(&x) {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }
}

/// A basis (a, b), (0, c) of the lattice that these vectors and N·Z² span.
fn span_modulo(n: &Integer, vectors: impl IntoIterator<Item = Pair>) -> [Pair; 2] {
    let mut first = [n.clone(), Integer::new()];
    let mut c = n.clone();
    for [x, y] in vectors {
        let [a, b] = first;
        let (gcd, s, t) = a.clone().extended_gcd(x.clone(), Integer::new());
        c.gcd_mut(&(a * &y - x * &b).div_exact(&gcd));
        first = [gcd, (s * b + t * y) % &c];
    }
    [first, [Integer::new(), c]]
}
