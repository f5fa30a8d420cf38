//! One isogeny from E₀ out of one chain, by Kani's lemma.
//!
//! Let β₁ and β₂ in I have the norms d₁·Nr(I) and d₂·Nr(I), with d₁ prime to M = d₁ + d₂, and let θ = β₂·β̄₁/Nr(I).
//! Then {(d₁P, θ(P)) : P in E₀\[M\]} is the kernel of a chain Φ from E₀ × E₀ to E_I × E′. The first component of
//! Φ(P, 0) is the isogeny of β₁, of degree d₁, and the second has degree d₂.

use rug::Integer;

use super::SURE_BITS;
use super::room::Length;
use super::torsion::PowerTorsion;
use crate::arith::field::{Field, FixedPrime, Quadratic};
use crate::curve::model::FourTorsion;
use crate::curve::twists::Group;
use crate::curve::weierstrass::Abscissa;
use crate::error::{Error, Result};
use crate::isogeny::bridge::{Bridge, XMap};
use crate::isogeny::start::action::E0;
use crate::quaternion::Ideal;
use crate::quaternion::norm_equation::Term;
use crate::runtime::cost::quad_product_seconds;
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;
use crate::theta::chain::{Chain, Generators};
use crate::theta::strategy::quad_products_per_point;

/// The pairing that checks a chain is on the points of order 2 to this power.
const CHECK_EXPONENT: u32 = 3;

pub struct Bases<F: FixedPrime> {
    pub longest: Length,
    pub even: Lazy<PowerTorsion<F>>,
    pub odd: Lazy<PowerTorsion<F>>,
}

impl<F: FixedPrime> Bases<F> {
    /// The bridge of the first term, unless the chain meets a product on its way.
    pub fn component(
        &self,
        e0: &E0<F>,
        ideal: &Ideal,
        [first, second]: [Term; 2],
        length: Length,
        job: &Job,
    ) -> Result<Option<Bridge<F>>> {
        let p = ideal.p();
        let degrees = [&first.degree, &second.degree];
        let theta = ideal
            .algebra()
            .mul(&second.beta, &first.beta.conjugate())
            .scaled(ideal.norm().clone().recip());
        let even = self
            .even
            .get(|| PowerTorsion::new(e0, 2, self.longest.twos + 2, CHECK_EXPONENT, job))?;
        let mut generators = Generators {
            curve: e0.start.curve.clone(),
            twos: length.twos,
            threes: length.threes,
            even: even.graph(e0, &*even.level(e0, length.twos + 2)?, &theta, degrees, job)?,
            eights: even.graph(e0, &even.least, &theta, degrees, job)?,
            odd: [[None; 2]; 2],
            three_torsion: [None; 2],
        };
        if length.threes > 0 {
            let odd = self.odd.get(|| PowerTorsion::new(e0, 3, self.longest.threes, 1, job))?;
            generators.odd =
                odd.graph(e0, &*odd.level(e0, length.threes)?, &theta, degrees, job)?;
            generators.three_torsion = odd.least.basis.map(|point| point.map(|[x, _]| x));
        }
        let Some(chain) = Chain::new(&generators, length.seconds(p), job)? else { return Ok(None) };
        // For a small p, a chain is kept only once its dual is known to exist.
        if p.significant_bits() < SURE_BITS && !chain.has_dual(job)? {
            return Ok(None);
        }
        let which = factor_of_degree(&chain, even, e0, degrees, job)?;
        let reached = chain.factor(which).clone();
        Bridge::new(
            &e0.start,
            ideal,
            first.beta,
            Some(Box::new(Component { chain, which, length })),
            &reached,
        )
        .map(Some)
    }
}

/// Which factor is E_I. An isogeny raises Weil's pairing to its degree, and d₂ ≡ −d₁ modulo 8. A chain that
/// does not do so on both factors is wrong.
fn factor_of_degree<F: FixedPrime>(
    chain: &Chain<F>,
    torsion: &PowerTorsion<F>,
    e0: &E0<F>,
    degrees: [&Integer; 2],
    job: &Job,
) -> Result<usize> {
    let curve = &e0.start.curve;
    let [p, q] = torsion.least.basis;
    let order = &torsion.least.order;
    let images =
        chain.push([0, 1], &[p, q, curve.sub(p, q)].map(|point| point.map(|[x, _]| x)), job)?;
    let pairing = |which: usize| {
        let group = Group::of_curve(chain.factor(which).clone());
        let [p, q] = group.lift_pair(images[which].first_chunk()?)?;
        Some(group.curve.weil_pairing(order, p, q))
    };
    let [first, second] =
        degrees.map(|d| Some(curve.field.pow(&torsion.pairing, &(d % order).into())));
    match [pairing(0), pairing(1)] {
        found if found == [first, second] => Ok(0),
        found if found == [second, first] => Ok(1),
        _ => Err(Error::internal("a chain of surfaces fails its check by Weil's pairing")),
    }
}

/// P ↦ one component of Φ(P, 0).
struct Component<F: FixedPrime> {
    chain: Chain<F>,
    which: usize,
    length: Length,
}

impl<F: FixedPrime> XMap<F> for Component<F> {
    fn push(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        let [images] = self.chain.push([self.which], xs, job)?;
        xs.copy_from_slice(&images);
        Ok(())
    }

    fn pull(&self, xs: &mut [Abscissa<Quadratic<F>>], job: &Job) -> Result<()> {
        self.chain.pull(self.which, xs, job)
    }

    fn four_torsion(&self) -> Option<FourTorsion<F>> {
        Some(self.chain.four_torsion(self.which))
    }

    fn seconds_per_point(&self, p: &Integer) -> f64 {
        quad_products_per_point(self.length.twos, self.length.threes) * quad_product_seconds(p)
    }
}
