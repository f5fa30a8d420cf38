//! Elements of a given norm in the standard order O₀: RepresentInteger of Kohel, Lauter, Petit and Tignol
//! (arXiv:1406.0981), on the whole order.
//!
//! Let R be the integers of Q(i), with discriminant −d and norm form f. Then O₀ lies between R + jR and
//! (R + jR)/√−d. So an element of norm M is (α + j·β)/√−d with f(α) + Nr(j)·f(β) = d·M. Take β at random until
//! f(α) is a prime but for a small factor, so that Cornacchia's algorithm finds α.

use rug::ops::Pow;
use rug::{Integer, Rational};
use rustc_hash::FxHashSet;

use super::isomorphism::Isomorphism;
use super::klpt::axes;
use super::norm_form::{NormForm, Pair};
use super::{MaximalOrder, Quaternion};
use crate::arith::integer::{check_size, cornacchia, is_prime, prime_search_cost, sqrt_mod};
use crate::arith::random::Random;
use crate::error::{Result, brief, refuse};
use crate::options::Options;
use crate::runtime::job::Job;

/// A search draws this many times the number of β that is likely to give one prime, if it has to be sure.
const PATIENCE: u32 = 64;

/// Up to this many bits of the norm, every α and β is tried where no prime turns up.
const EXHAUSTIVE_BITS: u32 = 32;

impl MaximalOrder {
    /// An element of this reduced norm in the [standard](Self::standard) order, the same for the same seed.
    ///
    /// No integer divides it, if there is such an element. Norms well above p·log p always have one. A smaller
    /// norm is refused with [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if it has no element, and with
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if none was found and it is too large, past 32 bits, to
    /// try them all. Any other order is refused. The generator is not for making secrets.
    pub fn represent_integer(
        &self,
        norm: &Integer,
        seed: u64,
        options: &Options,
    ) -> Result<Quaternion> {
        check_size(norm)?;
        if !norm.is_positive() {
            refuse!(InvalidArgument, "a norm is positive, and {} is not", brief(norm));
        }
        let standard = Standard::new(self.p())?;
        if standard.order != *self {
            refuse!(InvalidArgument, "an element of a given norm needs the standard order");
        }
        // The one ideal of norm p is principal, so its generator divides each element whose norm p divides.
        let (rest, exponent) = norm.clone().remove_factor(self.p());
        let generator = match (exponent % 2, self.p().is_even()) {
            (0, _) => Quaternion::scalar(1),
            (_, true) => Quaternion::new([1, 1, 0, 0]),
            (_, false) => standard.j.clone(),
        };
        let x = Job::run(options, 0.0, |job| {
            let cost = prime_search_cost(rest.significant_bits(), standard.rarity().into());
            job.admit(cost, || "an element of this norm".into())?;
            standard.represent(&rest, &mut Random::new(seed), job)
        })?;
        let Some(x) = x else {
            refuse!(InvalidArgument, "the standard order has no element of norm {}", brief(norm));
        };
        Ok(self.algebra().mul(&x, &generator).scaled(self.p().clone().pow(exponent / 2)))
    }
}

/// The standard order in any presentation, with its subring R + jR.
pub struct Standard {
    pub order: MaximalOrder,
    pub form: NormForm,
    /// R is Z\[ω\].
    omega: Quaternion,
    j: Quaternion,
}

impl Standard {
    pub fn new(p: &Integer) -> Result<Self> {
        let order = MaximalOrder::standard(p)?;
        let q = order.algebra().a().numer().as_neg().to_u32().expect("the least such q is small");
        let (d, omega) = match q % 4 {
            3 => (q, Quaternion::new([1, 1, 0, 0]).scaled((1, 2))),
            _ => (4 * q, Quaternion::axis(1)),
        };
        Ok(Self { order, form: NormForm { d }, omega, j: Quaternion::axis(2) })
    }

    /// Its image under an isomorphism of algebras.
    pub fn mapped(&self, map: &Isomorphism) -> Self {
        Self {
            order: map.order(&self.order),
            form: self.form,
            omega: map.apply(&self.omega),
            j: map.apply(&self.j),
        }
    }

    /// About one prime in √d is a value of f.
    pub fn rarity(&self) -> u32 {
        self.form.d.isqrt()
    }

    fn in_r(&self, [x, y]: &Pair) -> Quaternion {
        &Quaternion::scalar(x) + &self.omega.scaled(y)
    }

    /// The x + y·ω whose trace is nearest to this one.
    fn with_trace(&self, trace: Integer, y: Integer) -> Pair {
        [(trace - &y * (self.form.d % 2)) / 2, y]
    }

    /// An α of norm m, if there is one and m = c·r for a prime r and a small c.
    ///
    /// With c up to d, made of primes up to √d, α can lie in any reduced ideal of R. KLPT needs that for an ideal of
    /// O₀ that starts along one. Cornacchia's algorithm takes a root of −d modulo 4m, from one modulo 4c and one
    /// modulo r.
    pub fn with_norm(&self, m: &Integer) -> Option<Pair> {
        let d = self.form.d;
        let discriminant = -Integer::from(d);
        let r = (2..=d.isqrt()).fold(m.clone(), |rest, small| rest.remove_factor(&small.into()).0);
        if r < 3 || r.is_even() || discriminant.jacobi(&r) != 1 {
            return None;
        }
        let c = Integer::from(m / &r).to_u64().filter(|&c| c <= u64::from(d))?;
        let small_roots: Vec<_> =
            (0..2 * c).filter(|t| (t * t + u64::from(d)) % (4 * c) == 0).collect();
        if small_roots.is_empty() || !is_prime(&r) {
            return None;
        }
        let root = sqrt_mod(&discriminant, &r)?;
        let mut roots = (0..2 * c).map(|k| r.clone() * k + &root);
        let [trace, y] = roots.find_map(|t| {
            let residue = Integer::from(&t % (2 * c)).to_u64_wrapping();
            small_roots.contains(&residue).then(|| cornacchia(d, m, t)).flatten()
        })?;
        Some(self.with_trace(trace, y))
    }

    /// α + j·β.
    pub fn element(&self, alpha: &Pair, beta: &Pair) -> Quaternion {
        &self.in_r(alpha) + &self.order.algebra().mul(&self.j, &self.in_r(beta))
    }

    /// 1/√−d, up to sign.
    fn inverse_root(&self) -> Quaternion {
        (&self.omega - &self.omega.conjugate()).scaled((1, self.form.d))
    }

    /// Nr(j), which is p but for p = 2.
    fn weight(&self) -> Integer {
        self.order.algebra().norm(&self.j).into_numer_denom().0
    }

    /// Those (u·α + j·β)·`scale` that lie in the order, where u is a unit of R.
    fn lifts(&self, alpha: &Pair, beta: &Pair, scale: &Quaternion) -> Vec<Quaternion> {
        let algebra = self.order.algebra();
        let units = [Quaternion::scalar(1), self.omega.clone()];
        let units = units.iter().filter(|u| algebra.norm(u) == 1);
        let j_beta = self.element(&Pair::default(), beta);
        let multiples = units.map(|u| algebra.mul(u, &self.in_r(alpha)));
        let sums = multiples.flat_map(|x| [&j_beta + &x, &j_beta - &x]);
        sums.map(|x| algebra.mul(&x, scale)).filter(|x| self.order.contains(x)).collect()
    }

    fn is_primitive(&self, x: &Quaternion) -> bool {
        self.order.lattice().content_of(x) == 1
    }

    /// An element of a norm that p does not divide, or none if there is none.
    fn represent(
        &self,
        norm: &Integer,
        random: &mut Random,
        job: &Job,
    ) -> Result<Option<Quaternion>> {
        // Below p/d, β is 0. Then d·M has too large a small factor, where M itself may not.
        for scale in [self.inverse_root(), Quaternion::scalar(1)] {
            if let Some(x) = self.search(norm, &scale, PATIENCE, random, job)? {
                return Ok(Some(x));
            }
        }
        if norm.significant_bits() > EXHAUSTIVE_BITS {
            refuse!(
                LimitExceeded,
                "no element of this norm was found, and there may be none: the search is sure only \
                 for norms well above p*log(p), or of up to {EXHAUSTIVE_BITS} bits"
            );
        }
        self.try_all(norm, job)
    }

    /// A random primitive element of this norm, if one turns up in the time that it is likely to take.
    pub fn sample(
        &self,
        norm: &Integer,
        random: &mut Random,
        job: &Job,
    ) -> Result<Option<Quaternion>> {
        self.search(norm, &self.inverse_root(), 1, random, job)
    }

    /// A random primitive (α + j·β)·`scale` of this norm, if one turns up.
    fn search(
        &self,
        norm: &Integer,
        scale: &Quaternion,
        patience: u32,
        random: &mut Random,
        job: &Job,
    ) -> Result<Option<Quaternion>> {
        let form = self.form;
        let weight = self.weight();
        let total = (Rational::from(norm) / self.order.algebra().norm(scale)).into_numer_denom().0;
        // 4·f(x + y·ω) = t² + d·y², where t is the trace.
        let room = Integer::from(&total / &weight) * 4u32;
        let radii = [room.clone().sqrt(), (room / form.d).sqrt()];
        let sides = radii.clone().map(|radius| radius * 2u32 + 1u32);
        let likely = Integer::from(&sides[0] * &sides[1])
            .min((total.significant_bits() * self.rarity()).into());
        let mut tried = FxHashSet::default();
        for _ in 0..likely.to_u64_wrapping() * u64::from(patience) {
            job.checkpoint()?;
            let [trace, y] = [0, 1].map(|n| random.below(&sides[n]) - &radii[n]);
            let beta = self.with_trace(trace, y);
            let rest = &total - form.value(&beta) * &weight;
            if tried.insert(rest.clone())
                && let Some(alpha) = self.with_norm(&rest)
                && let Some(x) =
                    self.lifts(&alpha, &beta, scale).into_iter().find(|x| self.is_primitive(x))
            {
                return Ok(Some(x));
            }
        }
        Ok(None)
    }

    /// A primitive element of this norm, or else any, from all α and β.
    fn try_all(&self, norm: &Integer, job: &Job) -> Result<Option<Quaternion>> {
        let form = self.form;
        let weight = self.weight();
        let total = Integer::from(norm * form.d);
        let mut imprimitive = None;
        for beta in form.points(Pair::default(), axes(), Integer::from(&total / &weight)) {
            job.checkpoint()?;
            let room = (&total - form.value(&beta) * &weight) * 4u32;
            for y in 0..=Integer::from(&room / form.d).sqrt().to_u64_wrapping() {
                let square = &room - Integer::from(y * y) * form.d;
                if !square.is_perfect_square() {
                    continue;
                }
                let trace = square.sqrt();
                let alphas = [trace.clone(), -trace].map(|t| self.with_trace(t, y.into()));
                for x in alphas.iter().flat_map(|a| self.lifts(a, &beta, &self.inverse_root())) {
                    if self.is_primitive(&x) {
                        return Ok(Some(x));
                    }
                    imprimitive = Some(x);
                }
            }
        }
        Ok(imprimitive)
    }
}
