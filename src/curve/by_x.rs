//! Whole points under an isogeny that is known by x alone.

use super::point::CurvePoint;
use super::twists::Group;
use super::weierstrass::{Abscissa, Weierstrass};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::error::{Error, Result};
use crate::params::MAX_TORSION_ATTEMPTS;

/// A reference point R and its image, whose order is above 2. They fix the sign of an isogeny that is known by x alone.
pub type Reference<F> = [[Fp2<F>; 2]; 2];

/// The images under an isogeny that is known by x alone. A whole point P also takes x(P + R) along, which
/// gives the y of its image. The reference is asked for only then.
pub fn map_by_x<F: FixedPrime>(
    [domain, codomain]: [&Weierstrass<Quadratic<F>>; 2],
    points: &[CurvePoint<F>],
    reference: impl FnOnce() -> Result<Reference<F>>,
    map: impl FnOnce(&mut [Abscissa<Quadratic<F>>]) -> Result<()>,
) -> Result<Vec<CurvePoint<F>>> {
    let reference = points.iter().find_map(CurvePoint::whole).map(|_| reference()).transpose()?;
    let mut xs: Vec<_> = points.iter().map(CurvePoint::abscissa).collect();
    for (point, [r, _]) in points.iter().filter_map(CurvePoint::whole).zip(reference.iter().cycle())
    {
        xs.push(domain.add(Some(point), Some(*r)).map(|[x, _]| x));
    }
    map(&mut xs)?;
    let (xs, sums) = xs.split_at(points.len());
    let mut sums = sums.iter();
    let image = |(point, &x): (&CurvePoint<F>, _)| match point.whole().and(reference) {
        Some([_, image]) => {
            CurvePoint::Whole(codomain.recover(x, *sums.next().expect("it was added"), image))
        }
        None => CurvePoint::above(x),
    };
    Ok(points.iter().zip(xs).map(image).collect())
}

/// A reference for a cyclic isogeny that is known by x alone, the same on every call. There is one, since such
/// an isogeny leaves points of order p + 1.
pub fn find_reference<F: FixedPrime>(
    domain: &Group<F>,
    codomain: &Weierstrass<Quadratic<F>>,
    map: impl Fn(&mut [Abscissa<Quadratic<F>>]) -> Result<()>,
) -> Result<Reference<F>> {
    let f = &*codomain.field;
    for point in domain.points().flatten().take(MAX_TORSION_ATTEMPTS) {
        let mut image = [Some(point[0])];
        map(&mut image)?;
        let Some(x) = image[0] else { continue };
        match f.sqrt(&codomain.cubic(x)) {
            Some(y) if f.is_zero(&y) => {}
            Some(y) => return Ok([point, [x, f.lesser_sign(&y)]]),
            None => break,
        }
    }
    Err(Error::internal("an isogeny takes points off its codomain"))
}
