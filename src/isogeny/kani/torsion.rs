//! The 2-power or the 3-power torsion of E₀, and the kernel of Kani's isogeny in it.
//!
//! One point P of full order and one element u of O₀ give the basis P, Q = u(P). The images of P under O₀'s basis
//! then give θ(P) and θ(Q) = (θ·u)(P), with no matrices and no discrete logarithms.

use std::sync::Arc;

use rug::Integer;
use rug::ops::Pow;

use crate::arith::field::{FixedPrime, Fp2, Quadratic};
use crate::curve::torsion::Torsion;
use crate::curve::twists::{Group, Twist};
use crate::curve::weierstrass::Affine;
use crate::error::{Error, Result};
use crate::isogeny::start::action::{E0, Orbit};
use crate::params::MAX_TORSION_ATTEMPTS;
use crate::quaternion::Quaternion;
use crate::runtime::job::Job;
use crate::runtime::memo::Memo;

type Rational<F> = Affine<Quadratic<F>>;

pub struct PowerTorsion<F: FixedPrime> {
    ell: u32,
    /// P has the order ℓ to this power.
    exponent: u32,
    point: Rational<F>,
    second: Quaternion,
    levels: Memo<u32, Level<F>>,
    /// The basis of the least level, and its Weil pairing.
    pub least: Arc<Level<F>>,
    pub pairing: Fp2<F>,
}

/// The multiples of P and Q of one order.
pub struct Level<F: FixedPrime> {
    pub order: Integer,
    orbit: Orbit<F>,
    pub basis: [Rational<F>; 2],
}

impl<F: FixedPrime> Level<F> {
    /// The multiple of P of this order, with Q for an element u.
    fn new(e0: &E0<F>, order: Integer, orbit: Orbit<F>, second: &Quaternion) -> Result<Self> {
        let basis = [orbit[0], e0.combine(group(e0), &orbit, second, &order)?];
        Ok(Self { order, orbit, basis })
    }
}

fn group<F: FixedPrime>(e0: &E0<F>) -> &Group<F> {
    e0.twists.group(Twist::Trivial)
}

impl<F: FixedPrime> PowerTorsion<F> {
    /// For ℓ^exponent dividing p + 1, and a least level ℓ^least.
    pub fn new(e0: &E0<F>, ell: u32, exponent: u32, least: u32, job: &Job) -> Result<Self> {
        let group = group(e0);
        let power = |e: u32| Integer::from(ell).pow(e);
        let torsion = Torsion::new(group, vec![(ell, least)]);
        for point in group.points().take(MAX_TORSION_ATTEMPTS) {
            job.checkpoint()?;
            let point = e0.mul(group, group.exponent.clone() / power(exponent), point);
            let small = e0.mul(group, power(exponent - least), point);
            if group.curve.mul(&power(least - 1), small).is_none() {
                continue;
            }
            // O₀ modulo ℓ is all 2 × 2 matrices, so one of its basis moves P off its line.
            let orbit = e0.orbit(group, small);
            for second in e0.start.ring.order.basis().into_iter().skip(1) {
                let level = Level::new(e0, power(least), orbit, &second)?;
                let pairing = torsion.pairing(level.basis[0], level.basis[1]);
                if torsion.is_primitive(&pairing) {
                    return Ok(Self {
                        ell,
                        exponent,
                        point,
                        second,
                        levels: Memo::default(),
                        least: level.into(),
                        pairing,
                    });
                }
            }
        }
        Err(Error::internal("the start curve has no torsion basis"))
    }

    pub fn level(&self, e0: &E0<F>, exponent: u32) -> Result<Arc<Level<F>>> {
        self.levels.get(exponent, || {
            let group = group(e0);
            let power = |e: u32| Integer::from(self.ell).pow(e);
            let point = e0.mul(group, power(self.exponent - exponent), self.point);
            Level::new(e0, power(exponent), e0.orbit(group, point), &self.second)
        })
    }

    /// (P, θ(P)/d₁) and (Q, −θ(Q)/d₂), for θ of degree d₁d₂.
    ///
    /// Modulo d₁ + d₂ these span the kernel {(d₁R, θ(R))}, and they are isotropic at every level.
    pub fn graph(
        &self,
        e0: &E0<F>,
        level: &Level<F>,
        theta: &Quaternion,
        [d1, d2]: [&Integer; 2],
        job: &Job,
    ) -> Result<[[Rational<F>; 2]; 2]> {
        let on_second = e0.start.ring.order.algebra().mul(theta, &self.second);
        let image = |x: Quaternion| e0.combine(group(e0), &level.orbit, &x, &level.order);
        let (first, second) =
            job.join(|| image(theta.scaled((1, d1))), || image(on_second.scaled((-1, d2))))?;
        Ok([[level.basis[0], first], [level.basis[1], second]])
    }
}
