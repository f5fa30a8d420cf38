//! The three steps of one attempt, in an ideal I = O₀·α + O₀·N of prime norm.

use rug::Integer;

use crate::arith::integer::sqrt_mod;
use crate::arith::random::Random;
use crate::quaternion::extremal::Extremal;
use crate::quaternion::norm_form::{Pair, plus_multiple};
use crate::quaternion::{Ideal, Quaternion};

/// The most values that one norm equation tests for primality.
const MAX_CANDIDATES: usize = 400;

pub struct PrimeIdeal<'a> {
    start: &'a Extremal,
    n: &'a Integer,
    /// ᾱ. An x of O₀ lies in I exactly when x·ᾱ ≡ 0 modulo N.
    conjugate: Quaternion,
}

/// 1 and ω.
pub fn axes() -> [Pair; 2] {
    [[1, 0], [0, 1]].map(|axis| axis.map(Integer::from))
}

impl<'a> PrimeIdeal<'a> {
    /// The ideal plus O₀·N, for a prime that divides its norm once.
    pub fn new(start: &'a Extremal, ideal: &Ideal, n: &'a Integer) -> Self {
        let is_generator = |x: &Quaternion| !start.order.contains(&x.scaled((1, n)));
        let alpha = ideal.basis().into_iter().find(is_generator).expect("I is larger than O₀·N");
        Self { start, n, conjugate: alpha.conjugate() }
    }

    /// An element γ·μ of I of norm N·T₁·T₂.
    pub fn attempt(&self, t1: &Integer, t2: &Integer, random: &mut Random) -> Option<Quaternion> {
        let gamma = self.represent_integer(&Integer::from(self.n * t1), random)?;
        let mu = self.strong_approximation(&self.direction(&gamma)?, t2)?;
        Some(self.start.order.algebra().mul(&gamma, &mu))
    }

    /// Step 1: some γ of this norm in R + jR. A large ellipse of β is entered at a random point.
    fn represent_integer(&self, norm: &Integer, random: &mut Random) -> Option<Quaternion> {
        let (form, bound) = (self.start.form(), Integer::from(norm / self.start.order.p()));
        if bound < MAX_CANDIDATES {
            return self.complete(norm, Integer::ONE, form.points(Pair::default(), axes(), bound));
        }
        let sides =
            [bound.clone().sqrt(), (bound.clone() * 4u32 / form.d).sqrt()].map(|n| n + 1u32);
        let samples = (0..MAX_CANDIDATES).map(|_| sides.each_ref().map(|side| random.below(side)));
        self.complete(norm, Integer::ONE, samples.filter(|beta| form.value(beta) < bound))
    }

    /// Step 2: a β with γ·j·β ∈ I. The two terms of γ·j·β·ᾱ lie on one line modulo N, so any coordinate
    /// that is not zero for both gives the condition.
    fn direction(&self, gamma: &Quaternion) -> Option<Pair> {
        let (algebra, form) = (self.start.order.algebra(), self.start.form());
        let [first, second] = axes().map(|beta| {
            let mu = form.quaternion(&Pair::default(), &beta);
            let product = algebra.mul(&algebra.mul(gamma, &mu), &self.conjugate);
            product.numerators(&(2 * form.d).into()).map(|x| x % self.n)
        });
        first.into_iter().zip(second).map(|(a, b)| [b, -a]).find(|beta| *beta != Pair::default())
    }

    /// Step 3: a μ of norm T₂ that is a multiple of j·`direction` modulo N.
    ///
    /// Write μ = N·α + j·β with β = b + N·z, where b is λ times the direction. Then
    /// T₂ = N²·f(α) + p·f(β), and modulo N² that is p·f(b) + pN·Tr(b·z̄). So λ is a square root modulo N,
    /// and z lies on a line modulo N. Those β are a coset of a lattice of index N³, whose short vectors
    /// leave room for α (Petit and Smith).
    fn strong_approximation(&self, direction: &Pair, t2: &Integer) -> Option<Quaternion> {
        let (p, n, form, axes) = (self.start.order.p(), self.n, self.start.form(), axes());
        let lambda = sqrt_mod(&((form.value(direction) * p).invert(n).ok()? * t2), n)?;
        let b = direction.clone().map(|x| x * &lambda % n);
        let trace = (t2 - form.value(&b) * p).div_exact(n) * p.clone().invert(n).ok()?;

        let weights = axes.each_ref().map(|axis| form.pairing(&b, axis));
        let pivot = usize::from(weights[0].is_divisible(n));
        let inverse = weights[pivot].clone().invert(n).ok()?;
        let origin = plus_multiple(&b, &(trace * &inverse % n * n), &axes[pivot]);
        let line =
            plus_multiple(&axes[1 - pivot], &(-inverse * &weights[1 - pivot] % n), &axes[pivot]);
        let basis = [line.map(|x| x * n), axes[pivot].clone().map(|x| x * n * n)];
        self.complete(t2, n, form.points(origin, basis, Integer::from(t2 / p)))
    }

    /// scale·α + j·β of this norm, for the first β that leaves a prime f(α).
    fn complete(
        &self,
        norm: &Integer,
        scale: &Integer,
        betas: impl Iterator<Item = Pair>,
    ) -> Option<Quaternion> {
        let (p, form, square) = (self.start.order.p(), self.start.form(), scale.clone().square());
        let mut tried = Vec::new();
        betas.take(MAX_CANDIDATES).find_map(|beta| {
            let rest = (norm - form.value(&beta) * p) / &square;
            let alpha = (!tried.contains(&rest)).then(|| form.represent(&rest)).flatten();
            tried.push(rest);
            Some(form.quaternion(&alpha?.map(|x| x * scale), &beta))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Options;

    #[test]
    fn each_step_gives_what_it_names() {
        let (mut random, n) = (Random::new(13), Integer::from(1_000_003));
        for p in [1_000_000_000_039u64, 1_000_000_000_061, 1_000_000_000_121].map(Integer::from) {
            let start = Extremal::first(&p).unwrap();
            let ideal = Ideal::random(&start.order, &n, 1, &Options::default()).unwrap();
            let (steps, algebra, mut successes) =
                (PrimeIdeal::new(&start, &ideal, &n), ideal.algebra(), 0);
            for offset in 0..40u32 {
                let [t1, t2] = [1u128 << 32, 1 << 114].map(|size| Integer::from(size) + offset);
                let Some(gamma) = steps.represent_integer(&(t1.clone() * &n), &mut random) else {
                    continue;
                };
                assert!(start.order.contains(&gamma) && algebra.norm(&gamma) == t1 * &n);
                let direction = steps.direction(&gamma).unwrap();
                let j_beta = start.form().quaternion(&Pair::default(), &direction);
                assert!(ideal.contains(&algebra.mul(&gamma, &j_beta)));
                let Some(mu) = steps.strong_approximation(&direction, &t2) else { continue };
                assert!(ideal.contains(&algebra.mul(&gamma, &mu)) && algebra.norm(&mu) == t2);
                successes += 1;
            }
            assert!(successes > 2, "p = {p}");
        }
    }
}
