//! What a known ring does: endomorphisms, and the passage between ideals and kernels.

use rug::Integer;

use super::{Connection, Ring};
use crate::arith::integer::{Factors, product_of};
use crate::curve::twists::by_twist;
use crate::curve::{Fp2Element, Point};
use crate::error::{Error, Result};
use crate::isogeny::piece::Composite;
use crate::isogeny::velu::Cyclic;
use crate::quaternion::{Ideal, Quaternion};
use crate::runtime::job::Job;

impl Ring {
    /// φ_I′∘x∘φ_I⁻¹.
    pub(super) fn through_start(
        &self,
        from: &Connection,
        x: &Quaternion,
        to: &Connection,
        job: &Job,
    ) -> Result<Composite> {
        let algebra = self.prime.start_ring(job)?.order.algebra();
        let middle = algebra.mul(&algebra.mul(&to.beta, x), &algebra.inverse(&from.beta));
        let element = self.prime.element(middle.scaled((1, &to.degree)), job)?;
        Ok(from.map.dual().then(&element).then(&to.map))
    }

    /// The unit u of I's right order for which a map to this curve is, up to sign, that of u·x between two bridges.
    pub(super) fn matching_unit(
        &self,
        map: &Composite,
        from: &Connection,
        x: &Quaternion,
        to: &Connection,
        job: &Job,
    ) -> Result<Quaternion> {
        let order = self.ideal(job)?.right_order();
        let mut units: Vec<_> = order.units().into_iter().step_by(2).collect();
        let candidate = |unit| self.through_start(from, &order.algebra().mul(unit, x), to, job);
        let candidates = units.iter().map(candidate).collect::<Result<Vec<_>>>()?;
        let points = Point::random_xs(order.p());
        Ok(units.swap_remove(map.agreeing(&Composite::default(), &candidates, points, job)?))
    }

    /// For an element of the order.
    pub fn endomorphism(&self, alpha: &Quaternion, job: &Job) -> Result<Composite> {
        let bridge = self.bridge(job)?;
        self.through_start(bridge, &self.presentation.apply(alpha), bridge, job)
    }

    /// The likely seconds that an endomorphism takes for so many points, with what it has yet to prepare.
    pub fn seconds(&self, count: usize) -> f64 {
        let both_ways = |bridge: &Connection| bridge.map.dual().then(&bridge.map).seconds(count);
        self.bridge.known().map_or_else(|| self.pending_seconds(), both_ways)
    }

    /// An element of the order as it acts on the preimages of points under the bridge.
    fn on_start(&self, alpha: &Quaternion, job: &Job) -> Result<Quaternion> {
        let algebra = self.ideal(job)?.algebra();
        Ok(algebra.conjugated(&self.presentation.apply(alpha), &self.bridge(job)?.beta))
    }

    /// For points by x alone.
    pub fn matrix(
        &self,
        alpha: &Quaternion,
        factors: Factors,
        basis: &[Point; 3],
        job: &Job,
    ) -> Result<[[Integer; 2]; 2]> {
        let basis = self.bridge(job)?.map.dual().map(basis, job)?;
        self.prime.matrix(&self.on_start(alpha, job)?, factors, &basis, job)
    }

    /// For a cyclic left ideal J of the order, and a multiple N of its norm with these factors: on each twist, a point of
    /// order N that N/Nr(J) takes to a generator of J's kernel.
    pub fn kernel(&self, cyclic: &Ideal, factors: &Factors, job: &Job) -> Result<Vec<Cyclic>> {
        let gamma = self.on_start(&cyclic.generator(factors), job)?;
        let factors = by_twist(self.prime.p(), factors);
        let points =
            job.map(&factors, |factors| self.prime.kernel(&gamma, factors.clone(), job))?;
        Ok(self.bridge(job)?.map.map(&points, job)?.into_iter().zip(factors).collect())
    }

    /// The left ideal of the order's elements that kill all these points.
    pub fn annihilator(&self, kernel: &[Cyclic], job: &Job) -> Result<Ideal> {
        let bridge = self.bridge(job)?;
        let order = self.order(job)?;
        let algebra = self.ideal(job)?.algebra();
        let mut ideal = Ideal::unit(order);
        for (point, factors) in kernel {
            let x = point.x().cloned().map_or(Point::neutral(), Point::from_x);
            let preimage = bridge.map.dual().map(&[x], job)?.remove(0);
            // n·O₀ lies in the right order of the bridge's own ideal.
            let gamma =
                self.prime.annihilator((preimage, factors.clone()), job)?.scaled(&bridge.degree);
            let gamma = self.of_start(&algebra.conjugated(&gamma, &bridge.beta.conjugate()));
            let own = Ideal::generated(order, &[Quaternion::scalar(product_of(factors)), gamma]);
            ideal = if *ideal.norm() == 1 { own } else { ideal.intersection(&own)? };
        }
        Ok(ideal)
    }

    /// From the algebra of O₀ to the caller's.
    pub fn of_start(&self, x: &Quaternion) -> Quaternion {
        self.presentation.inverse().apply(x)
    }

    /// The j-invariant at the end of a left ideal of the order whose norm is prime to p. It needs no bridge.
    pub fn j_after(&self, ideal: &Ideal, job: &Job) -> Result<Fp2Element> {
        let p = self.prime.p();
        let j = self.prime.j_of_order(&self.presentation.order(ideal.right_order()), job)?.0;
        // The ideal above p is Frobenius, which an order does not show.
        let is_conjugate = self.ideal(job)?.has_prime_above_p();
        Ok(if is_conjugate { Fp2Element::new(j).conjugate(p) } else { Fp2Element::new(j) })
    }

    /// An ideal of the least norm from this curve's order to one of the other's ring.
    pub fn ideal_to(&self, other: &Self, job: &Job) -> Result<Ideal> {
        let ideal = self.ideal(job)?.conjugate().product(other.ideal(job)?)?;
        Ok(self.presentation.inverse().ideal(&ideal.equivalent_of_least_norm()))
    }

    /// The x for which [`Self::times`] acts as the other ring of the same equation does.
    pub fn quotient(&self, other: &Self, job: &Job) -> Result<Quaternion> {
        let x = self.ideal(job)?.equivalence(other.ideal(job)?)?;
        let x = x.ok_or_else(|| Error::internal("one curve has two classes of ideals"))?;
        let identity = Composite::default();
        let unit = self.matching_unit(&identity, other.bridge(job)?, &x, self.bridge(job)?, job)?;
        Ok(self.ideal(job)?.algebra().mul(&unit, &x))
    }
}
