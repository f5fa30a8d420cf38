//! The same ideals in deuring and in sqisign-rs, which must agree on j and on the images.
//!
//! Usage: `deuring-peer LEVEL COUNT`. It prints a JSON list of mean seconds: ours with three arbitrary points, ours
//! with the peer's basis of the 2-power torsion, and the peer's with that basis.

#[allow(dead_code)]
#[path = "../../once/warm.rs"]
mod warm;

use std::time::Instant;

use deuring::rug::Integer;
use deuring::rug::integer::Order;
use deuring::{Point, Quaternion};
use sqisign_rs::id2iso::{self, E0Actions, arbitrary_isogeny_evaluation, e0_basis_even};
use sqisign_rs::mp::{Ibz, ShakeRng};
use sqisign_rs::quat::integers::generate_random_prime;
use sqisign_rs::quat::{self, QuatAlg, QuatIdeal};
use sqisign_rs::{Level1, Level3, Level5};
use sqisign_verify::ec::EcBasis;
use sqisign_verify::fp::{Fp2, FpBackend};
use sqisign_verify::precomp::PrimePrecomp;
use warm::{Evaluation, Result, WarmCurve};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [level, count] = &arguments[..] else { return Err("run `make bench`".into()) };
    let count = count.parse()?;
    let seconds = match level.as_str() {
        "1" => compare::<Level1, _>(&quat::params::level1(), &id2iso::params::level1(), count),
        "3" => compare::<Level3, _>(&quat::params::level3(), &id2iso::params::level3(), count),
        "5" => compare::<Level5, _>(&quat::params::level5(), &id2iso::params::level5(), count),
        _ => Err("the levels are 1, 3 and 5".into()),
    }?;
    println!("{seconds:?}");
    Ok(())
}

fn integer<const N: usize>(n: &Ibz<N>) -> Result<Integer> {
    Ok(n.to_decimal(&mut [0; 4096]).parse()?)
}

fn pair<L: FpBackend>(z: &Fp2<L>) -> [Integer; 2] {
    let bytes = z.encode();
    let (first, second) = bytes.split_at(bytes.len() / 2);
    [first, second].map(|half| Integer::from_digits(half, Order::Lsf))
}

fn element<L: FpBackend>(z: &[Integer; 2]) -> Result<Fp2<L>> {
    let mut bytes = Fp2::<L>::zero().encode();
    let half = bytes.len() / 2;
    bytes.chunks_mut(half).zip(z).for_each(|(bytes, n)| n.write_digits(bytes, Order::Lsf));
    Ok(Fp2::decode(&bytes).ok_or("not a field element")?)
}

fn abscissas<L: FpBackend>(basis: &EcBasis<L>) -> [Fp2<L>; 3] {
    [&basis.p, &basis.q, &basis.pmq].map(|point| point.x.mul(&point.z.inv()))
}

/// (3x + A)·(3 − A²)/(A·(2A² − 9)), which is x·a₄/a₆ on the short model up to a constant.
fn invariant<L: FpBackend>(a: &Fp2<L>, x: &Fp2<L>) -> [Integer; 2] {
    let above = x.mul_small(3).add(a).mul(&Fp2::from_small(3).sub(&a.sqr()));
    pair(&above.mul(&a.sqr().mul_small(2).sub(&Fp2::from_small(9)).mul(a).inv()))
}

/// Random ideals of prime norm near p, taken in turn by each.
fn compare<L: FpBackend + PrimePrecomp, const N: usize>(
    algebra: &QuatAlg<N>,
    actions: &E0Actions<N>,
    count: u64,
) -> Result<[f64; 3]> {
    let points = abscissas(&e0_basis_even::<L>()).iter().map(|x| Point::from_x(pair(x))).collect();
    let warm = WarmCurve::new(&integer(&algebra.p)?, Some(points))?;
    let (mut random, mut total) = (ShakeRng::new(b"deuring", b"bench"), [0.0; 3]);
    for seed in 0..count {
        let norm = generate_random_prime::<N>(
            true,
            algebra.p.bitsize() as u32,
            algebra.primality_num_iter,
            &mut random,
        );
        let ideal =
            norm.and_then(|norm| QuatIdeal::random_given_prime_norm(&norm, algebra, &mut random));
        let ideal = ideal.ok_or("the peer made no ideal")?;
        let start = Instant::now();
        let theirs = arbitrary_isogeny_evaluation::<L, N>(&ideal, algebra, actions, &mut random);
        total[2] += start.elapsed().as_secs_f64();
        let (curve, basis) = theirs.ok_or("the peer failed on an ideal")?;

        let (n, x, y) = (integer(&ideal.norm)?, integer(&ideal.x)?, integer(&ideal.y)?);
        let alpha = Quaternion::new([x * 2, y * 2 + 1, 1.into(), Integer::new()]).scaled((1, 2));
        let Evaluation { seconds, isogeny, images } =
            warm.evaluate(&[Quaternion::new([1, 0, 0, 0]).scaled(n), alpha], seed)?;
        total.iter_mut().zip(seconds).for_each(|(total, seconds)| *total += seconds);

        let our_a = element::<L>(isogeny.codomain().equation().a_invariants()[1].coefficients())?;
        let mut agrees = *isogeny.codomain().j_invariant().coefficients() == pair(&curve.j_inv());
        for (image, x) in images.iter().zip(abscissas(&basis)) {
            let ours = invariant(&our_a, &element(image.x().ok_or("an image is neutral")?)?);
            agrees &= ours == invariant(&curve.a.mul(&curve.c.inv()), &x);
        }
        if !agrees {
            return Err(format!("the answers differ on {:?}", isogeny.ideal()).into());
        }
    }
    Ok(total.map(|seconds| seconds / count as f64))
}
