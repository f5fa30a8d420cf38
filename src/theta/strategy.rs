//! The order in which a chain multiplies and maps the points that lead to its kernels, and what that costs.

use super::surface::{Divisors, Surface};
use super::three::ThreeStep;
use super::two::TwoStep;
use crate::arith::quad::{Quad, Quads};
use crate::error::Result;
use crate::runtime::job::Job;

/// Multiplying a point costs about twice as much as mapping it. The cheapest way to the last steps of a chain
/// then multiplies by this share of them, the golden section (De Feo, Jao and Plût).
const MULTIPLIED_SHARE: f64 = 0.382;

/// The products and squares of quads in one step of each kind, as the steps' own modules count them: to map a
/// point, to multiply one, and to make the step with its share of a [`Surface`].
const TWO_STEP_PRODUCTS: [f64; 3] = [2.0, 4.0, 9.0];
const THREE_STEP_PRODUCTS: [f64; 3] = [6.0, 10.0, 40.0];

/// Those of a whole chain. The work on a pair of points obeys T(n) = T(n − h) + T(h) + h·multiply + (n − h)·map.
pub fn quad_products(twos: u32, threes: u32) -> f64 {
    let share = MULTIPLIED_SHARE;
    let entropy = -share * share.ln() - (1.0 - share) * (1.0 - share).ln();
    let steps = |count: u32, [map, multiply, make]: [f64; 3]| {
        let n = f64::from(count);
        let per_level = share * multiply + (1.0 - share) * map;
        n * (make + 2.0 * per_level * n.max(1.0).ln() / entropy)
    };
    let carried = 2.0 * THREE_STEP_PRODUCTS[0] * f64::from(threes);
    steps(twos, TWO_STEP_PRODUCTS) + steps(threes, THREE_STEP_PRODUCTS) + carried
}

pub fn quad_products_per_point(twos: u32, threes: u32) -> f64 {
    TWO_STEP_PRODUCTS[0] * f64::from(twos) + THREE_STEP_PRODUCTS[0] * f64::from(threes)
}

/// A chain on its way: the current null point, and pairs of points that lead to the kernels still to come.
pub struct Progress<'a> {
    pub q: &'a Quads,
    pub null: Quad,
    pub pairs: Vec<[Quad; 2]>,
    pub divisors: Divisors,
    pub step_seconds: f64,
}

/// Makes the (3,3)-step with this kernel, in whichever width of field.
type MakeThreeStep<'a> = &'a dyn Fn(&Surface, &[Quad; 2], &Divisors) -> Result<Option<ThreeStep>>;

impl Progress<'_> {
    pub fn three_steps(
        &mut self,
        count: u32,
        make: MakeThreeStep,
        job: &Job,
    ) -> Result<Option<Vec<ThreeStep>>> {
        let step = |this: &mut Self, kernel: [Quad; 2], surface: Option<Surface>| {
            let surface =
                surface.unwrap_or_else(|| Surface::new(this.q, &this.null, &mut this.divisors));
            let Some(step) = make(&surface, &kernel, &this.divisors)? else { return Ok(None) };
            this.map_pairs(|q, x| step.map(q, x));
            this.null = step.map(this.q, surface.null);
            Ok(Some(step))
        };
        self.walk(count, Surface::triple, step, job)
    }

    pub fn two_steps(&mut self, count: u32, job: &Job) -> Result<Vec<TwoStep>> {
        let step = |this: &mut Self, above: [Quad; 2], _| {
            let step;
            (step, this.null) =
                TwoStep::new(this.q, std::mem::take(&mut this.null), above, &mut this.divisors);
            this.map_pairs(|q, x| step.map(q, x));
            Ok(Some(step))
        };
        let steps = self.walk(count, |surface, q, x, _| surface.double(q, x), step, job)?;
        Ok(steps.expect("a (2,2)-step is always made"))
    }

    fn map_pairs(&mut self, map: impl Fn(&Quads, Quad) -> Quad) {
        self.pairs.as_flattened_mut().iter_mut().for_each(|x| *x = map(self.q, std::mem::take(x)));
    }

    /// Takes the steps that the last pair is good for, and uses it up.
    ///
    /// Multiples of the last pair go after it until one is good for a single step. That step then maps all the
    /// pairs before it, so that n steps take n·log n operations.
    fn walk<Step>(
        &mut self,
        count: u32,
        multiply: impl Fn(&Surface, &Quads, Quad, &mut Divisors) -> Quad,
        step: impl Fn(&mut Self, [Quad; 2], Option<Surface>) -> Result<Option<Step>>,
        job: &Job,
    ) -> Result<Option<Vec<Step>>> {
        let mut steps = Vec::with_capacity(count as usize);
        let mut heights = vec![count];
        while steps.len() < count as usize {
            job.advance(self.step_seconds)?;
            let mut surface = None;
            while let Some(&height @ 2..) = heights.last() {
                let surface = surface
                    .get_or_insert_with(|| Surface::new(self.q, &self.null, &mut self.divisors));
                let times = (f64::from(height) * MULTIPLIED_SHARE).round() as u32;
                let multiple =
                    |x| (0..times).fold(x, |x, _| multiply(surface, self.q, x, &mut self.divisors));
                let pair = self.pairs[self.pairs.len() - 1].clone().map(multiple);
                self.pairs.push(pair);
                heights.push(height - times);
            }
            heights.pop();
            heights.iter_mut().for_each(|height| *height -= 1);
            let kernel = self.pairs.pop().expect("there is one for each height");
            let Some(step) = step(self, kernel, surface)? else { return Ok(None) };
            steps.push(step);
        }
        Ok(Some(steps))
    }
}
