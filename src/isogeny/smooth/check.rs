//! What the end of a chain must pass before it is an answer.

use crate::arith::field::{FixedPrime, Quadratic};
use crate::curve::supersingular::is_supersingular;
use crate::curve::twists::Group;
use crate::curve::weierstrass::Weierstrass;
use crate::error::{Error, Result};
use crate::params::MAX_SUTHERLAND_BITS;
use crate::quaternion::MaximalOrder;
use crate::runtime::job::Job;

/// For the curve that should have this order as its ring.
pub fn check_end<F: FixedPrime>(
    curve: &Weierstrass<Quadratic<F>>,
    order: &MaximalOrder,
    job: &Job,
) -> Result<()> {
    let p = order.p();
    let j = curve.j_invariant();
    // Like the start curve, it has (p + 1)² points. An ordinary curve passes this about once in p times.
    let group = Group::of_curve(curve.clone());
    if group.points().take(1).any(|point| curve.mul(&(p.clone() + 1), point).is_some()) {
        return Err(Error::internal("the isogeny led to a curve with other points"));
    }
    if curve.field.is_in_base(&j) != order.is_j_in_fp() {
        return Err(Error::internal("the isogeny led to a j in another field than its order's"));
    }
    let is_cheap = p.significant_bits() <= MAX_SUTHERLAND_BITS;
    if is_cheap && !is_supersingular(p, &curve.field.lift(&j), job)? {
        return Err(Error::internal("the isogeny led to an ordinary curve"));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::sync::Arc;

    use super::*;
    use crate::arith::field::{Field, Word};

    /// The right ones have a j in F_p, and p + 1 points over that field.
    #[test]
    fn of_all_curves_only_the_right_ones_pass() {
        let job = Job::plain();
        let mut refusals = BTreeSet::new();
        for p in [11, 13, 17, 19, 23, 29, 31, 37, 41, 43] {
            let f = Arc::new(Quadratic::new(Word::new(&p.into()).unwrap()));
            let order = MaximalOrder::random_fp(&p.into(), 1).unwrap();
            let elements = (0..p * p).map(|n| [n % p, n / p].map(|c| f.base.int(c)));
            let mut passed = BTreeSet::new();
            for j in elements {
                let curve = Weierstrass::of_j(&f, &j);
                for twist in [curve.scaled(f.non_square()), curve] {
                    match check_end(&twist, &order, &job) {
                        Ok(()) => passed.insert(f.lift(&j)),
                        Err(error) => refusals.insert(error.to_string()),
                    };
                }
            }
            let trace = |j: i64| {
                let curve = Weierstrass::of_j(&f, &f.int(j));
                (0..p).map(|x| f.lift(&curve.cubic(f.int(x)))[0].jacobi(&p.into())).sum::<i32>()
            };
            let expected = (0..p).filter(|&j| trace(j) == 0).map(|j| [j.into(), 0.into()]);
            assert_eq!(passed, expected.collect(), "p = {p}");
        }
        assert_eq!(refusals.len(), 3, "{refusals:?}");
    }
}
