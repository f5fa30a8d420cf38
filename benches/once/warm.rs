//! From an ideal to its codomain and the images of three points, on a warm curve and one thread.

use std::error::Error;
use std::time::Instant;

use deuring::rug::Integer;
use deuring::{
    Ideal, Isogeny, MaximalOrder, Model, Options, Point, Quaternion, SupersingularCurve,
};

pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// E₀, and the x of P, Q and P − Q for a basis of its 2-power torsion.
pub struct WarmCurve {
    pub curve: SupersingularCurve,
    pub options: Options,
    basis: Vec<Point>,
}

/// One ideal's isogeny, and the images of the basis.
pub struct Evaluation {
    /// With three arbitrary points, and with the basis.
    pub seconds: [f64; 2],
    pub isogeny: Isogeny,
    pub images: Vec<Point>,
}

fn timed<T>(work: impl FnOnce() -> deuring::Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed().as_secs_f64()))
}

impl WarmCurve {
    /// It is warm once it has taken two isogenies. Without a basis, it takes the library's.
    pub fn new(p: &Integer, basis: Option<Vec<Point>>) -> Result<Self> {
        let options = Options::default().threads(1);
        let curve =
            SupersingularCurve::new(&MaximalOrder::standard(p)?, Model::Montgomery, &options)?;
        let two_power = Integer::from(1) << (p.clone() + 1u32).find_one(0).unwrap_or(0);
        let own = curve.torsion_basis(&two_power, &options)?;
        let own = own.iter().filter_map(Point::x).cloned().map(Point::from_x).collect();
        let warm = Self { curve, options, basis: basis.unwrap_or(own) };
        for seed in [u64::MAX, u64::MAX - 1] {
            warm.evaluate(&warm.random(&p.clone().prev_prime(), seed)?.basis(), seed)?;
        }
        Ok(warm)
    }

    pub fn random(&self, norm: &Integer, seed: u64) -> Result<Ideal> {
        Ok(Ideal::random(self.curve.order(), norm, seed, &self.options)?)
    }

    /// Three x that no other seed has. Each lies on the curve or on its twist, as chance has it.
    fn arbitrary_points(&self, seed: u64) -> Vec<Point> {
        let p = self.curve.order().p();
        let scrambled = |n: u32| Integer::from(n).pow_mod(&(p.clone() / 3u32 + seed), p);
        let x = |bases: [u32; 2]| Point::from_x(bases.map(|n| scrambled(n).unwrap_or_default()));
        [[7, 11], [13, 19], [23, 29]].map(x).into()
    }

    /// The clock covers making the ideal from its generators.
    pub fn evaluate(&self, generators: &[Quaternion], seed: u64) -> Result<Evaluation> {
        let Self { curve, options, basis } = self;
        let points = self.arbitrary_points(seed);
        let (isogeny, codomain) = timed(|| {
            Isogeny::from_ideal(curve, &Ideal::from_generators(curve.order(), generators)?, options)
        })?;
        let (_, arbitrary) = timed(|| isogeny.map(&points, options))?;
        let (images, fixed) = timed(|| isogeny.map(basis, options))?;
        Ok(Evaluation { seconds: [codomain + arbitrary, codomain + fixed], isogeny, images })
    }
}
