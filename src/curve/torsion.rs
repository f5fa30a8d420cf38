//! Torsion of smooth order on one twist of a supersingular curve: orders, bases and coordinates.

use rug::Integer;

use super::point::CurvePoint;
use super::twists::{Group, Twists};
use super::weierstrass::{Abscissa, Affine, Weierstrass};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic, logarithm};
use crate::arith::integer::{Factors, product_of, smooth_part};
use crate::error::{Error, Result, brief, refuse};
use crate::params::{MAX_SMOOTH_PRIME, MAX_TORSION_ATTEMPTS};
use crate::runtime::cost::{Cost, pass_seconds};
use crate::runtime::job::Job;

type Rational<F> = Affine<Quadratic<F>>;

/// Trial division goes up to these bounds in turn, since most orders have only small primes.
const TRIAL_BOUNDS: [u32; 3] = [1 << 10, 1 << 17, MAX_SMOOTH_PRIME];

/// In [passes](pass_seconds): a pairing is two loops, and a logarithm about as long as one. One pair of points in
/// three is a basis.
pub const PASSES_FOR_DETERMINANT: f64 = 4.0;
const PASSES_FOR_BASIS: f64 = 6.0;

pub fn passes<F: FixedPrime>(group: &Group<F>, count: f64) -> Cost {
    Cost::seconds(count * pass_seconds(group.curve.field.base.prime()))
}

/// The N-torsion of a group, for a smooth N that divides its exponent.
pub struct Torsion<'a, F: FixedPrime> {
    pub group: &'a Group<F>,
    pub order: Integer,
    pub factors: Factors,
}

impl<'a, F: FixedPrime> Torsion<'a, F> {
    pub fn new(group: &'a Group<F>, factors: Factors) -> Self {
        Self { group, order: product_of(&factors), factors }
    }

    /// On the twist that has this torsion.
    pub fn on(twists: &'a Twists<F>, factors: Factors) -> Self {
        Self::new(twists.with_torsion(&product_of(&factors)).expect("N divides p ± 1"), factors)
    }

    /// The torsion of a point's exact order, if that is smooth.
    pub fn of_point(group: &'a Group<F>, point: Rational<F>, job: &Job) -> Result<Option<Self>> {
        let admit = |count| job.admit(passes(group, count), || "finding the point's order".into());
        for bound in TRIAL_BOUNDS {
            admit(1.0)?;
            let factors = smooth_part(&group.exponent, bound, job)?;
            let smooth = product_of(&factors);
            if smooth == group.exponent || group.curve.mul(&smooth, point).is_none() {
                // Each level of the halving takes one pass, and the exponents another.
                admit((factors.len().max(1) as f64).log2() + 2.0)?;
                return Ok(Some(Self::new(group, exact_order(group, point, &factors))));
            }
        }
        Ok(None)
    }

    /// Whether a point that N kills has no smaller order.
    pub fn is_of_full_order(&self, point: Rational<F>) -> bool {
        exact_order(self.group, point, &self.factors) == self.factors
    }

    pub fn pairing(&self, p: Rational<F>, q: Rational<F>) -> Fp2<F> {
        self.group.curve.weil_pairing(&self.order, p, q)
    }

    /// Whether an N-th root of unity is a primitive one.
    pub fn is_primitive(&self, root: &Fp2<F>) -> bool {
        let f = &self.group.curve.field;
        self.factors.iter().all(|&(ell, _)| f.pow(root, &(self.order.clone() / ell)) != f.one())
    }

    fn is_basis(&self, [p, q]: [Rational<F>; 2]) -> bool {
        let is_killed = |point| self.group.curve.mul(&self.order, point).is_none();
        is_killed(p) && is_killed(q) && self.is_primitive(&self.pairing(p, q))
    }

    /// The x of P, Q and P − Q, from two whole points that are a basis, or from those three.
    pub fn checked_basis(
        &self,
        curve: &Weierstrass<Quadratic<F>>,
        points: &[CurvePoint<F>],
    ) -> Result<[Abscissa<Quadratic<F>>; 3]> {
        let xs: Vec<_> = points.iter().map(CurvePoint::abscissa).collect();
        let difference = match *points {
            [CurvePoint::Whole(p), CurvePoint::Whole(q)]
            | [CurvePoint::Whole(p), CurvePoint::Whole(q), _] => curve.sub(p, q).map(|[x, _]| x),
            [_, _, _] => xs[2],
            _ => refuse!(
                InvalidArgument,
                "a basis is two points (x, y), or P, Q and P - Q by x alone"
            ),
        };
        if xs.get(2).is_some_and(|x| *x != difference) {
            refuse!(InvalidArgument, "the third point of the basis is not P - Q");
        }
        let xs = [xs[0], xs[1], difference];
        if !self.group.lift_pair(&xs).is_some_and(|pair| self.is_basis(pair)) {
            let order = brief(&self.order);
            refuse!(InvalidArgument, "the points are not a basis of the {order}-torsion");
        }
        Ok(xs)
    }

    /// A basis, the same on every call.
    pub fn basis(&self, job: &Job) -> Result<[Rational<F>; 2]> {
        job.admit(passes(self.group, PASSES_FOR_BASIS), || "a basis of this torsion".into())?;
        let cofactor = self.group.exponent.clone() / &self.order;
        let mut points = self.group.points().map(|point| self.group.curve.mul(&cofactor, point));
        let mut next = || points.next().expect("they have no end");
        for _ in 0..MAX_TORSION_ATTEMPTS {
            job.checkpoint()?;
            let (p, q) = (next(), next());
            if self.is_primitive(&self.pairing(p, q)) {
                return Ok([p, q]);
            }
        }
        Err(Error::internal("no torsion basis was found"))
    }

    /// A primitive N-th root of unity, from roots that generate all. At each prime, one of them has the full order.
    pub fn primitive_root(&self, roots: &[Fp2<F>]) -> Result<Fp2<F>> {
        let f = &*self.group.curve.field;
        self.factors.iter().try_fold(f.one(), |product, &(ell, exponent)| {
            let is_full = |root: &&Fp2<F>| f.pow(root, &(self.order.clone() / ell)) != f.one();
            let root = roots.iter().find(is_full);
            let root = root.ok_or_else(|| Error::internal("pairings have too small an order"))?;
            let cofactor = self.order.clone() / product_of(&[(ell, exponent)]);
            Ok(f.mul(&product, &f.pow(root, &cofactor)))
        })
    }

    /// The n with ζⁿ = `root`, for a primitive N-th root ζ.
    pub fn logarithm(&self, zeta: &Fp2<F>, root: &Fp2<F>) -> Result<Integer> {
        let repeated = |&(ell, exponent): &(u32, u32)| std::iter::repeat_n(ell, exponent as usize);
        let primes: Vec<_> = self.factors.iter().flat_map(repeated).collect();
        logarithm(&*self.group.curve.field, zeta, root, &primes)
            .ok_or_else(|| Error::internal("a pairing is no root of unity of its order"))
    }

    /// The coordinates of two points in a basis, as the columns of a matrix, by Cramer's rule. A determinant is
    /// the logarithm of a pairing.
    pub fn matrix(
        &self,
        [p, q]: [Rational<F>; 2],
        [r, s]: [Rational<F>; 2],
        job: &Job,
    ) -> Result<[[Integer; 2]; 2]> {
        let zeta = self.pairing(p, q);
        let entry =
            |x, y| job.checkpoint().and_then(|()| self.logarithm(&zeta, &self.pairing(x, y)));
        Ok([[entry(r, q)?, entry(s, q)?], [entry(p, r)?, entry(p, s)?]])
    }
}

/// The order of a point that the product of `factors` kills, by halving the list of primes, and then each exponent.
fn exact_order<F: FixedPrime>(
    group: &Group<F>,
    point: Rational<F>,
    factors: &[(u32, u32)],
) -> Factors {
    match *factors {
        _ if point.is_none() => Vec::new(),
        [(ell, 1)] => vec![(ell, 1)],
        [(ell, exponent)] => {
            let half = exponent / 2;
            match group.curve.mul(&product_of(&[(ell, half)]), point) {
                None => exact_order(group, point, &[(ell, half)]),
                multiple => {
                    vec![(ell, half + exact_order(group, multiple, &[(ell, exponent - half)])[0].1)]
                }
            }
        }
        _ => {
            let (low, high) = factors.split_at(factors.len() / 2);
            let part =
                |kept, other| exact_order(group, group.curve.mul(&product_of(other), point), kept);
            [part(low, high), part(high, low)].concat()
        }
    }
}
