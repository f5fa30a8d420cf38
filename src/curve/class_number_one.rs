//! The thirteen integers that are j-invariants of curves with complex multiplication.

use rug::Integer;

/// A curve whose ring over C has class number one.
pub struct CmCurve {
    /// The ring's field is Q(√−q).
    pub q: u32,
    pub conductor: u32,
    pub j: i64,
}

const fn curve(q: u32, conductor: u32, j: i64) -> CmCurve {
    CmCurve { q, conductor, j }
}

const CURVES: [CmCurve; 13] = [
    curve(1, 1, 1728),
    curve(1, 2, 287_496),
    curve(2, 1, 8000),
    curve(3, 1, 0),
    curve(3, 2, 54_000),
    curve(3, 3, -12_288_000),
    curve(7, 1, -3375),
    curve(7, 2, 16_581_375),
    curve(11, 1, -32_768),
    curve(19, 1, -884_736),
    curve(43, 1, -884_736_000),
    curve(67, 1, -147_197_952_000),
    curve(163, 1, -262_537_412_640_768_000),
];

/// Those in whose field an odd p is inert. They are supersingular modulo p, by Deuring's theorem.
pub fn inert_curves(p: &Integer) -> impl Iterator<Item = &'static CmCurve> {
    CURVES.iter().filter(|curve| Integer::from(-i64::from(curve.q)).jacobi(p) == -1)
}

impl CmCurve {
    /// The curve of the maximal order. An isogeny whose degree is the conductor leads there.
    pub fn on_surface(&self) -> &'static Self {
        let mut curves = CURVES.iter();
        curves.find(|curve| curve.q == self.q && curve.conductor == 1).expect("each field has one")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quaternion::norm_form::NormForm;

    #[test]
    fn each_j_is_the_root_of_its_class_polynomial() {
        let p = (Integer::from(1) << 100u32).next_prime();
        for CmCurve { q, conductor, j } in CURVES {
            let d = i64::from(NormForm::new(q).d * conductor * conductor);
            let h = crate::class_polynomial(-d, &p, &Default::default()).unwrap();
            assert_eq!(h.coefficients(), [Integer::from(-j).modulo(&p), 1.into()]);
        }
    }
}
