//! Moving an ideal along another of coprime norm: the opposite sides of a commutative square of isogenies.

use super::Ideal;
use crate::error::{Result, brief, refuse};
use crate::quaternion::Quaternion;

impl Ideal {
    /// The pushforward J⁻¹·(I ∩ J) of this ideal I through J = `through`.
    ///
    /// The two are integral, with the same left order and coprime norms. The result is a left ideal of J's right
    /// order, with the norm of I. Its kernel is the image of I's under the isogeny of J.
    pub fn pushforward(&self, through: &Self) -> Result<Self> {
        self.check_same_algebra(through)?;
        if self.left_order() != through.left_order() {
            refuse!(InvalidArgument, "the ideals have different left orders");
        }
        self.pullback(&through.conjugate())
    }

    /// The pullback J·I + O·Nr(I) of this ideal I through J = `through`, whose left order is O.
    ///
    /// The two are integral with coprime norms, and J's right order is I's left order. It undoes
    /// [`pushforward`](Self::pushforward).
    pub fn pullback(&self, through: &Self) -> Result<Self> {
        self.check_same_algebra(through)?;
        if self.left_order() != through.right_order() {
            refuse!(InvalidArgument, "the ideal's left order is not the other's right order");
        }
        if ![self, through].iter().all(|ideal| ideal.split_content().0.is_integer()) {
            refuse!(InvalidArgument, "both ideals must be integral");
        }
        let common = self.norm.numer().clone().gcd(through.norm.numer());
        if common != 1 {
            refuse!(
                InvalidArgument,
                "the norms are not coprime: both have the factor {}",
                brief(common)
            );
        }
        let mut generators = through.times(self).basis().to_vec();
        generators.push(Quaternion::scalar(&self.norm));
        Ok(Self::generated(through.left_order(), &generators))
    }
}
