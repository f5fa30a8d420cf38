//! A whole isogeny from E × E to another product, of degree 2ᵉ·3ᵇ on each side, with its dual.
//!
//! The (3,3)-steps come right after the gluing. So both ends are (2,2)-steps, whose duals are as easy as they.

use super::basis::Vector;
use super::gluing::{Couple, Gluing};
use super::splitting::{Splitting, vanishing_quadrics};
use super::strategy::Progress;
use super::surface::{Divisors, Surface};
use super::three::ThreeStep;
use super::two::{TwoStep, map_back};
use crate::arith::field::{Field, FixedPrime, Fp2, Quadratic};
use crate::arith::quad::{Factor, Quad, Quads};
use crate::curve::model::FourTorsion;
use crate::curve::weierstrass::{Abscissa, Weierstrass};
use crate::error::{Error, Result};
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

/// A chain has at least this many (2,2)-steps: the surface after the last (3,3)-step must be able to double,
/// and the one before a splitting cannot.
pub const MIN_TWOS: u32 = 3;

/// Points go through a chain in groups of this size.
const GROUP: usize = 8;

type Xs<F> = [Abscissa<Quadratic<F>>];

/// Points that generate the kernel of a chain, which is isotropic and meets neither factor.
pub struct Generators<F: FixedPrime> {
    pub curve: Weierstrass<Quadratic<F>>,
    pub twos: u32,
    pub threes: u32,
    /// Of order 2^(e + 2), still isotropic, and their multiples of order 8.
    pub even: [Couple<Quadratic<F>>; 2],
    pub eights: [Couple<Quadratic<F>>; 2],
    /// Of order 3ᵇ.
    pub odd: [Couple<Quadratic<F>>; 2],
    /// The x of a basis of E\[3\], which leads to the kernels of the duals.
    pub three_torsion: [Abscissa<Quadratic<F>>; 2],
}

/// A chain Φ.
pub struct Chain<F: FixedPrime> {
    gluing: Gluing<Quadratic<F>>,
    threes: Vec<ThreeStep>,
    twos: Vec<TwoStep>,
    splitting: Splitting<F>,
    three_torsion: [Abscissa<Quadratic<F>>; 2],
    dual: Lazy<Option<Dual>>,
}

/// The way back, in the order of the steps that it undoes.
struct Dual {
    threes: Vec<ThreeStep>,
    inverse_nulls: Vec<Factor>,
}

impl<F: FixedPrime> Chain<F> {
    /// For a kernel whose quotient is a product. There is none if the chain meets another product on its way, or
    /// divides by zero. If it does neither and does not split, the arithmetic is at fault, and that is an error.
    ///
    /// This counts as `seconds` of progress.
    pub fn new(generators: &Generators<F>, seconds: f64, job: &Job) -> Result<Option<Self>> {
        let Generators { curve, twos, threes, even, eights, odd, three_torsion } = generators;
        let f = &*curve.field;
        let q = &Quads::new(&f.base);
        let Some(gluing) = Gluing::new(curve, eights) else { return Ok(None) };
        let glue = |[first, second]: &[_; 2]| {
            Some([gluing.image(first)?, gluing.image(second)?].map(|x| q.load::<F>(&x)))
        };
        let pairs = std::iter::once(even).chain((*threes > 0).then_some(odd)).map(glue).collect();
        let Some(pairs) = pairs else { return Ok(None) };
        let glued = q.load::<F>(&gluing.codomain());
        let mut progress = Progress {
            q,
            null: glued.clone(),
            pairs,
            divisors: Divisors::default(),
            step_seconds: seconds / f64::from(twos + threes),
        };

        let three_step =
            |surface: &_, kernel: &_, divisors: &_| ThreeStep::new(q, f, surface, kernel, divisors);
        let Some(threes) = progress.three_steps(*threes, &three_step, job)? else {
            return Ok(None);
        };
        let twos = progress.two_steps(twos - 1, job)?;
        if !progress.divisors.are_nonzero(q, &f.base) {
            return Ok(None);
        }

        if let Some(splitting) = Splitting::new(curve, &q.store(&f.base, &progress.null)) {
            let three_torsion = *three_torsion;
            return Ok(Some(Self {
                gluing,
                threes,
                twos,
                splitting,
                three_torsion,
                dual: Lazy::default(),
            }));
        }
        let advance = |null: &mut Quad, step: &ThreeStep| {
            Some(std::mem::replace(null, step.map(q, null.clone())))
        };
        let mut domains =
            threes.iter().scan(glued, advance).chain(twos.into_iter().map(|step| step.domain));
        match domains.any(|null| !vanishing_quadrics(f, &q.store(&f.base, &null)).is_empty()) {
            true => Ok(None),
            false => Err(Error::internal("a chain of surfaces does not end in a product")),
        }
    }

    pub fn factor(&self, which: usize) -> &Weierstrass<Quadratic<F>> {
        &self.splitting.factors[which].curve
    }

    pub fn four_torsion(&self, which: usize) -> FourTorsion<F> {
        self.splitting.factors[which].four_torsion()
    }

    fn field(&self) -> &Quadratic<F> {
        &self.factor(0).field
    }

    /// Φ(P, 0), in the coordinates of the last surface.
    fn images(&self, xs: &Xs<F>, job: &Job) -> Result<Vec<Vector<Quadratic<F>>>> {
        let mut points: Vec<_> = xs.iter().map(|&x| self.gluing.image_of_first(x)).collect();
        let steps = |q: &Quads, x| {
            let x = self.threes.iter().fold(x, |x, step| step.map(q, x));
            self.twos.iter().fold(x, |x, step| step.map(q, x))
        };
        self.travel(&mut points, &steps, job)?;
        Ok(points)
    }

    /// The x of each of these components of Φ(P, 0).
    pub fn push<const N: usize>(
        &self,
        components: [usize; N],
        xs: &Xs<F>,
        job: &Job,
    ) -> Result<[Vec<Abscissa<Quadratic<F>>>; N]> {
        let points = self.images(xs, job)?;
        let on = |which| points.iter().map(move |x| self.splitting.component(which, x));
        let mut images =
            divide(self.field(), components.into_iter().flat_map(on).collect())?.into_iter();
        Ok(components.map(|_| images.by_ref().take(xs.len()).collect()))
    }

    /// Whether the dual exists in these coordinates. It fails to with a chance of about 1/p for each step.
    pub fn has_dual(&self, job: &Job) -> Result<bool> {
        Ok(self.dual.get(|| self.make_dual(job))?.is_some())
    }

    /// The x of the first component of Φ̂ on points of one factor.
    pub fn pull(&self, which: usize, xs: &mut Xs<F>, job: &Job) -> Result<()> {
        let dual = self.dual.get(|| self.make_dual(job))?.as_ref().ok_or_else(lost)?;
        let points: Option<Vec<_>> =
            xs.iter().map(|&x| self.splitting.inclusion(which, x)).collect();
        let mut points = points.ok_or_else(lost)?;
        let steps = |q: &Quads, x| {
            let x = dual.inverse_nulls.iter().rfold(x, |x, inverse| map_back(q, inverse, x));
            dual.threes.iter().rfold(x, |x, step| step.map(q, x))
        };
        self.travel(&mut points, &steps, job)?;
        let fractions: Option<_> =
            points.iter().map(|x| self.gluing.first_of_preimage(x)).collect();
        xs.copy_from_slice(&divide(self.field(), fractions.ok_or_else(lost)?)?);
        Ok(())
    }

    /// The image of E\[3\] × 0 is the kernel of the dual of each (3,3)-step.
    ///
    /// The last (2,2)-step splits, so its dual glues, and one coordinate of its domain is zero. That coordinate
    /// is zero on the image of either factor too.
    fn make_dual(&self, job: &Job) -> Result<Option<Dual>> {
        let f = self.field();
        let q = &Quads::new(&f.base);
        let mut divisors = Divisors::default();
        let mut null = q.load::<F>(&self.gluing.codomain());
        let mut kernel = self.three_torsion.map(|x| q.load::<F>(&self.gluing.image_of_first(x)));
        let mut threes = Vec::new();
        for step in &self.threes {
            job.checkpoint()?;
            null = step.map(q, null);
            kernel = kernel.map(|x| step.map(q, x));
            let surface = Surface::new(q, &null, &mut divisors);
            let Some(dual) = ThreeStep::new(q, f, &surface, &kernel, &divisors)? else {
                return Ok(None);
            };
            threes.push(dual);
        }
        let (last, others) = self.twos.split_last().expect("there are several");
        others.iter().for_each(|step| divisors.include(q, &step.domain));
        let mut last_inverse = q.store(&f.base, &last.domain);
        f.invert_each(&mut last_inverse);
        let inverses = others.iter().map(|step| q.others(step.domain.clone()));
        let inverse_nulls =
            inverses.chain([q.load::<F>(&last_inverse)]).map(|x| q.prepare(&x)).collect();
        Ok(divisors.are_nonzero(q, &f.base).then_some(Dual { threes, inverse_nulls }))
    }

    /// Loads points, takes them through `steps`, and stores them.
    fn travel(
        &self,
        points: &mut [Vector<Quadratic<F>>],
        steps: &(dyn Fn(&Quads, Quad) -> Quad + Sync),
        job: &Job,
    ) -> Result<()> {
        let f = &self.field().base;
        job.for_each_group(points, GROUP, |points| {
            let q = &Quads::new(f);
            points.iter_mut().for_each(|point| *point = q.store(f, &steps(q, q.load::<F>(point))));
            Ok(())
        })
    }
}

fn lost() -> Error {
    Error::internal("a point was lost in a chain of surfaces")
}

/// The quotients of fractions, with one inversion.
fn divide<F: FixedPrime>(
    f: &Quadratic<F>,
    fractions: Vec<[Fp2<F>; 2]>,
) -> Result<Vec<Abscissa<Quadratic<F>>>> {
    let mut inverses: Vec<_> = fractions.iter().map(|[_, below]| *below).collect();
    f.invert_each(&mut inverses);
    let quotient = |([above, _], inverse): (&[Fp2<F>; 2], Fp2<F>)| match (
        f.is_zero(above),
        f.is_zero(&inverse),
    ) {
        (true, true) => Err(lost()),
        (_, is_neutral) => Ok((!is_neutral).then(|| f.mul(above, &inverse))),
    };
    fractions.iter().zip(inverses).map(quotient).collect()
}
