//! The kernel of a smooth ideal on a start curve, with the fields and points that later ideals reuse.

use std::collections::BTreeMap;
use std::sync::Arc;

use rug::Integer;

use super::budget::{Power, TorsionField};
use super::chain::Kernel;
use super::generator::Generator;
use super::ideal::SmoothIdeal;
use super::model::CostModel;
use crate::arith::extension::{Element, Extension};
use crate::arith::field::{FixedPrime, Quadratic};
use crate::arith::random::Random;
use crate::error::{ErrorKind, Result};
use crate::isogeny::start::StartCurve;
use crate::quaternion::Quaternion;
use crate::quaternion::extremal::Extremal;
use crate::runtime::job::Job;
use crate::runtime::memo::Memo;

/// A smaller prime has so few trinomials that some degrees have no irreducible one.
const MIN_PRIME_WITH_ALL_FIELDS: u32 = 1 << 12;

pub struct KernelFinder<F: FixedPrime> {
    fields: Memo<usize, Extension<F>>,
    /// By the start curve's q, and their torsion field.
    generators: Memo<(u32, TorsionField), Generator<F>>,
}

impl<F: FixedPrime> Default for KernelFinder<F> {
    fn default() -> Self {
        Self { fields: Memo::default(), generators: Memo::default() }
    }
}

impl<F: FixedPrime> KernelFinder<F> {
    fn field(
        &self,
        quadratic: &Quadratic<F>,
        degree: usize,
        job: &Job,
    ) -> Result<Arc<Extension<F>>> {
        let mut random = Random::new(job.options.seed ^ (degree as u64) << 32);
        self.fields.get(degree, || Extension::new(quadratic, degree, &mut random, job))
    }

    /// Whether the extension of this degree over F_{p²} can be built.
    pub fn has_field(&self, quadratic: &Quadratic<F>, degree: usize, job: &Job) -> bool {
        *quadratic.base.prime() >= MIN_PRIME_WITH_ALL_FIELDS
            || !self
                .field(quadratic, degree, job)
                .is_err_and(|error| error.kind() == ErrorKind::Internal)
    }

    /// A generator whose order the powers' torsion divides. One that is kept grows to serve all orders.
    fn generator(
        &self,
        start: &StartCurve<F>,
        field: &Extension<F>,
        powers: &[Power],
        job: &Job,
    ) -> Result<Arc<Generator<F>>> {
        let key = (start.ring.q, powers[0].torsion_field);
        let torsion = |power: &Power| power.torsion(start.ring.denominator());
        let mut order: Integer = powers.iter().map(torsion).product();
        let mut primes: Vec<_> = powers.iter().map(|power| power.ell).collect();
        if let Some(known) = self.generators.known(&key) {
            if known.order.is_divisible(&order) {
                return Ok(known);
            }
            order.lcm_mut(&known.order);
            primes.retain(|ell| !known.primes.contains(ell));
            primes.extend(&known.primes);
        }
        Ok(self.generators.replace(key, Generator::new(start, field, key.1, order, primes, job)?))
    }

    /// Points that generate the ideal's kernel: one for each torsion field, and one for the prime 2. This counts as `seconds` of progress.
    pub fn kernels(
        &self,
        start: &StartCurve<F>,
        ideal: &SmoothIdeal,
        seconds: f64,
        job: &Job,
    ) -> Result<Vec<Kernel<F>>> {
        self.for_each_torsion_field(start, ideal, seconds, job, Generator::kernel)
    }

    /// Those, and for each torsion field a point outside the kernel at each of its primes, which must be odd.
    pub fn kernels_and_complements(
        &self,
        start: &StartCurve<F>,
        ideal: &SmoothIdeal,
        seconds: f64,
        job: &Job,
    ) -> Result<[Vec<Kernel<F>>; 2]> {
        let kernels = self.kernels(start, ideal, seconds, job)?;
        let mut complements =
            self.for_each_torsion_field(start, ideal, 0.0, job, Generator::complement)?;
        complements
            .iter_mut()
            .flat_map(|point| &mut point.powers)
            .for_each(|power| power.exponent = 1);
        Ok([kernels, complements])
    }

    /// For each torsion field, the points that `find` makes of its powers. The largest fields go first, so
    /// that the threads end together.
    fn for_each_torsion_field(
        &self,
        start: &StartCurve<F>,
        ideal: &SmoothIdeal,
        seconds: f64,
        job: &Job,
        find: Find<F>,
    ) -> Result<Vec<Kernel<F>>> {
        let mut by_degree = BTreeMap::<usize, [Vec<_>; 2]>::new();
        for (&power, alpha) in ideal.powers.iter().zip(&ideal.generators) {
            by_degree.entry(power.torsion_field.0).or_default()[usize::from(power.torsion_field.1)]
                .push((power, alpha));
        }
        let weight = |degree: usize| CostModel::new(start.ring.order.p()).point(degree);
        let total: f64 = by_degree.keys().map(|&degree| weight(degree)).sum();
        let by_degree: Vec<_> = by_degree.into_iter().rev().collect();
        let kernels = job.map_in_turn(&by_degree, |(degree, twists)| {
            let field = self.field(&start.curve.field, *degree, job)?;
            let on_twist = |wanted: &&Vec<(Power, &Quaternion)>| {
                let powers: Vec<_> = wanted.iter().map(|(power, _)| *power).collect();
                let generator = self.generator(start, &field, &powers, job)?;
                let point = |wanted: &[(Power, &Quaternion)]| {
                    let x = find(&generator, &start.ring, &field, wanted, job)?;
                    let field = Arc::clone(&field);
                    Ok(Kernel {
                        coordinate: x,
                        powers: wanted.iter().map(|(power, _)| *power).collect(),
                        field,
                    })
                };
                wanted
                    .chunk_by(|a, b| a.0.ell % 2 == b.0.ell % 2)
                    .map(point)
                    .collect::<Result<Vec<_>>>()
            };
            let kernels = job.map(
                &twists.iter().filter(|wanted| !wanted.is_empty()).collect::<Vec<_>>(),
                on_twist,
            )?;
            job.advance(seconds * weight(*degree) / total)?;
            Ok(kernels)
        })?;
        Ok(kernels.into_iter().flatten().flatten().collect())
    }
}

type Find<F> = fn(
    &Generator<F>,
    &Extremal,
    &Extension<F>,
    &[(Power, &Quaternion)],
    &Job,
) -> Result<Element<F>>;
