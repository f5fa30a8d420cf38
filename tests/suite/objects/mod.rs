//! Ideals, curves with their rings, and isogenies.

mod algebra;
mod dimension2;
mod ideals;
mod known;
mod laws;
mod refusals;
mod steps;

use deuring::rug::Integer;
use deuring::{Ideal, Isogeny, MaximalOrder, Model, Options, Point, SupersingularCurve};

fn random_ideal(order: &MaximalOrder, norm: impl Into<Integer>, seed: u64) -> Ideal {
    Ideal::random(order, &norm.into(), seed, &Options::default()).unwrap()
}

fn curve_of(order: &MaximalOrder, model: Model) -> SupersingularCurve {
    SupersingularCurve::new(order, model, &Options::default())
        .unwrap_or_else(|error| panic!("p = {}: {error}", order.p()))
}

fn isogeny_of(curve: &SupersingularCurve, ideal: &Ideal) -> Isogeny {
    Isogeny::from_ideal(curve, ideal, &Options::default())
        .unwrap_or_else(|error| panic!("p = {}, norm {}: {error}", ideal.p(), ideal.norm()))
}

fn images(isogeny: &Isogeny, points: &[Point]) -> Vec<Point> {
    isogeny.map(points, &Options::default()).unwrap()
}
