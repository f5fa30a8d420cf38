//! The ring of a curve that lies near one with complex multiplication by a small order, for p of any size.
//!
//! Short walks from both ends look for a path from j to a root of some H_D. The few orders in which D embeds are
//! the candidates for that root's ring, and the path is then [lifted](super::lift).

use rug::Integer;
use rustc_hash::FxHashMap;

use super::lift::{Lifter, Stop};
use crate::arith::field::{Field, Fp2, PrimeField, Quadratic, with_prime_field};
use crate::arith::poly::{PolyRing, Polynomial};
use crate::classpoly::form::{is_discriminant, reduced_forms};
use crate::classpoly::hilbert;
use crate::curve::class_number_one::{CmCurve, inert_curves};
use crate::curve::meeting::Walks;
use crate::curve::modular::ModularPolynomial;
use crate::curve::two_isogeny::{Edge, TwoIsogenies};
use crate::error::{Error, Result};
use crate::isogeny::forecast;
use crate::quaternion::MaximalOrder;
use crate::quaternion::extremal::Extremal;
use crate::runtime::cost::{Cost, pass_seconds};
use crate::runtime::job::Job;
use crate::solve::choice::Choice;

/// The most bits in p. A curve that is near none is then told within a few seconds.
pub const MAX_NEAR_CM_BITS: u32 = 1024;

/// How far the walks of degree 2 go from j, and from 1728.
const STEPS_OF_TWO: usize = 8;
/// How far those of degree 3 go from 1728.
const STEPS_OF_THREE: usize = 5;
/// The largest −D of any class number.
const MAX_DISCRIMINANT: u64 = 1000;
/// A square root in F_{p²}, and a root of a cubic, in [passes](pass_seconds).
const PASSES_PER_ROOT: [f64; 2] = [0.1, 1.0];

/// From j to a curve with complex multiplication.
pub struct Path {
    stops: Vec<Stop>,
    end: Polynomial,
    multiplication: Multiplication,
}

/// What embeds in the ring at the end of a path.
enum Multiplication {
    /// The integers of Q(√−q), of class number one. The ring is then [`Extremal`], and in the algebra of a start curve.
    Integers { q: u32 },
    /// The order of discriminant −d.
    Order { d: u64 },
}

impl Path {
    /// For any j, supersingular or not, and p above [`MAX_DISCRIMINANT`].
    pub fn find(minimal: &Polynomial, job: &Job) -> Result<Option<Self>> {
        with_prime_field!(minimal.p(), |field| {
            Finder { graph: TwoIsogenies::new(Quadratic::new(field)), minimal, job }.path()
        })
    }

    /// The proved order of its start.
    pub fn order(&self, minimal: &Polynomial, lifter: &Lifter) -> Result<MaximalOrder> {
        let candidates = match self.multiplication {
            Multiplication::Integers { q } => vec![Extremal::new(minimal.p(), q, 1)?.order],
            Multiplication::Order { d } => orders_with_embedding(d, minimal.p(), lifter.job)?,
        };
        // Half of the candidates are solved, and then about one and a half orders at each stop.
        let solves = (candidates.len() + 3 * self.stops.len()) as f64 / 2.0;
        let each = candidates.first().map_or(0.0, |x| Choice::new(x, lifter.job.options).seconds);
        lifter.job.admit(Cost::seconds(solves * each), || "finding this ring".into())?;
        let no_order = || Error::internal("a curve near complex multiplication has no order there");
        let end = lifter.select(candidates, &self.end)?.ok_or_else(no_order)?;
        let order = lifter.back_through(&self.stops, end)?;
        if lifter.solve(&order)? == *minimal { Ok(order) } else { Err(no_order()) }
    }
}

/// The orders whose Gross lattices have a primitive vector of norm d, for a p that is inert in Q(√−d).
///
/// Let the Gram matrix have the first row (d, x, y). Its minors are multiples of p, so the part orthogonal to the first
/// vector is 4p/d times a binary form (a, b, c), and the determinant 4p² gives that form the discriminant −d. So the
/// other entries are (x² + 4pa)/d, (xy + 2pb)/d and (y² + 4pc)/d, which must be integers. If −d is even, they may
/// still fail the [condition at 2](is_gross_at_two).
fn orders_with_embedding(d: u64, p: &Integer, job: &Job) -> Result<Vec<MaximalOrder>> {
    let entry = |product: u64, coefficient: i128| {
        let above = p.clone() * 2u32 * coefficient + product;
        above.is_divisible_u(d as u32).then(|| above / d)
    };
    let diagonal = |n: i128| (0..d).filter_map(move |x| Some((x, entry(x * x, 2 * n)?)));
    let mut orders = Vec::new();
    for form in reduced_forms(d, job)? {
        let thirds: Vec<_> = diagonal(form.c).collect();
        // The sign of a vector does not matter, so x need only go half way.
        for (x, second) in diagonal(form.a).filter(|(x, _)| 2 * x <= d) {
            job.checkpoint()?;
            for (y, third) in &thirds {
                let Some(z) = entry(x * y, form.b) else { continue };
                let [d, x, y] = [d, x, *y].map(Integer::from);
                let gram = [
                    [d, x.clone(), y.clone()],
                    [x, second.clone(), z.clone()],
                    [y, z, third.clone()],
                ];
                if is_gross_at_two(&gram) {
                    orders.push(MaximalOrder::from_gross_gram(&gram, Some(p))?);
                }
            }
        }
    }
    Ok(orders)
}

/// Whether the form is minus the square of a linear one modulo 4, as Nr(2x − Tr x) = 4·Nr x − (Tr x)² is.
fn is_gross_at_two(gram: &[[Integer; 3]; 3]) -> bool {
    let is_odd = |n: usize| gram[n][n].is_odd();
    gram.iter().enumerate().all(|(m, row)| {
        is_discriminant(row[m].mod_u(4).into())
            && (0..m).all(|n| row[n].is_odd() == (is_odd(m) && is_odd(n)))
    })
}

struct Finder<'a, F: PrimeField> {
    graph: TwoIsogenies<F>,
    minimal: &'a Polynomial,
    job: &'a Job<'a>,
}

/// The stops before each curve that the walks from j have reached.
type Reached<'a> = dyn Fn(&Polynomial) -> Option<Vec<Stop>> + 'a;

impl<F: PrimeField> Finder<'_, F> {
    fn polynomial(&self, j: &Fp2<F>) -> Polynomial {
        Polynomial::lift(&self.graph.field.base, &self.graph.field.minimal_polynomial(j))
    }

    /// The path through these stops to a curve of class number one, and on to the surface of its volcano.
    fn path_through(&self, mut stops: Vec<Stop>, curve: &CmCurve) -> Path {
        let f = &self.graph.field;
        if curve.conductor > 1 {
            stops.push(Stop::new(f, &f.int(curve.j), curve.conductor));
        }
        let end = self.polynomial(&f.int(curve.on_surface().j));
        Path { stops, end, multiplication: Multiplication::Integers { q: curve.q } }
    }

    fn admit(&self, roots: usize, passes: f64) -> Result<()> {
        let seconds = roots as f64 * passes * pass_seconds(self.minimal.p());
        self.job
            .admit(Cost::seconds(seconds), || "looking for complex multiplication nearby".into())
    }

    fn path(&self) -> Result<Option<Path>> {
        let f = &self.graph.field;
        let curves = inert_curves(self.minimal.p());
        let ends: FxHashMap<_, _> =
            curves.map(|curve| (self.polynomial(&f.int(curve.j)), curve)).collect();
        if let Some(curve) = ends.get(self.minimal) {
            return Ok(Some(self.path_through(Vec::new(), curve)));
        }
        let coefficients: Vec<_> =
            self.minimal.coefficients().iter().map(|c| f.base.reduce(c)).collect();
        let j = f.small_roots(&coefficients).swap_remove(0);
        let stops = |walks: &Walks<F>, step, place| {
            let mut stops =
                Vec::from_iter(walks.back_from(step, place).map(|x| Stop::new(f, &x.from, 2)));
            stops.reverse();
            stops
        };
        let mut walks = Walks { degree: 2, steps: Vec::new() };
        let mut places = FxHashMap::default();
        for step in 0..STEPS_OF_TWO {
            if !self.step_of_two(&mut walks, &j)? {
                return Ok(None); // The curve is ordinary.
            }
            for (place, edge) in walks.last().iter().enumerate() {
                let end = self.polynomial(&edge.to);
                if let Some(curve) = ends.get(&end) {
                    return Ok(Some(self.path_through(stops(&walks, step, place), curve)));
                }
                places.entry(end).or_insert((step, place));
            }
        }
        // The orders on the longer paths are solved quickly only through dimension 2.
        if !forecast::has_room(self.minimal.p()) {
            return Ok(None);
        }
        let reached = |curve: &Polynomial| match places.get(curve) {
            _ if curve == self.minimal => Some(Vec::new()),
            place => place.map(|&(step, place)| stops(&walks, step, place)),
        };
        match self.path_to_1728(&reached)? {
            Some(path) => Ok(Some(path)),
            None => self.as_root(&coefficients),
        }
    }

    /// Returns whether all the curves lie in F_{p²}.
    fn step_of_two(&self, walks: &mut Walks<F>, start: &Fp2<F>) -> Result<bool> {
        let edges = match walks.last() {
            [] => self
                .admit(1, PASSES_PER_ROOT[1])
                .map(|()| self.graph.first_steps(start).ok().map(Vec::from)),
            last => {
                self.admit(last.len(), PASSES_PER_ROOT[0]).map(|()| self.graph.try_next_steps(last))
            }
        };
        Ok(edges?.map(|edges| walks.steps.push(edges)).is_some())
    }

    /// From a supersingular start with j = 1728, where Φ₃(j, Y) is the square of a quadratic.
    fn step_of_three(
        &self,
        walks: &mut Walks<F>,
        phi: &ModularPolynomial<Quadratic<F>>,
    ) -> Result<()> {
        let f = &self.graph.field;
        let broken = || Error::internal("a supersingular curve lacks an isogeny of degree 3");
        self.admit(walks.last().len(), PASSES_PER_ROOT[1])?;
        let mut edges = Vec::new();
        if walks.steps.is_empty() {
            let quadratic = PolyRing(f).root(&phi.at(f, &f.int(1728)), 2).ok_or_else(broken)?;
            let roots = f.small_roots(&Vec::from_iter(quadratic.into_iter().map(|[c, _]| c)));
            edges.extend(roots.into_iter().map(|to| Edge { from: f.int(1728), to }));
        }
        for Edge { from, to } in walks.last() {
            let cubic = PolyRing(f).div_rem(&phi.at(f, to), &[f.neg(from), f.one()]).0;
            let roots = self.graph.roots_of_cubic([0, 1, 2].map(|n| cubic[n].clone()));
            edges.extend(roots.ok_or_else(broken)?.map(|next| Edge { from: to.clone(), to: next }));
        }
        walks.steps.push(edges);
        Ok(())
    }

    /// A prime with room for dimension 2 is 3 mod 4, so 1728 is supersingular.
    fn path_to_1728(&self, reached: &Reached) -> Result<Option<Path>> {
        let f = &self.graph.field;
        let meet = |walks: &Walks<F>| {
            let mut curves = walks.last().iter().map(|edge| self.polynomial(&edge.to)).enumerate();
            let (place, mut stops) =
                curves.find_map(|(place, curve)| Some((place, reached(&curve)?)))?;
            let back = walks.back_from(walks.steps.len() - 1, place);
            stops.extend(back.map(|edge| Stop::new(f, &edge.to, walks.degree)));
            let multiplication = Multiplication::Integers { q: 1 };
            Some(Path { stops, end: self.polynomial(&f.int(1728)), multiplication })
        };
        let phi = ModularPolynomial::new(f, 3, self.job)?;
        for (degree, length) in [(2, STEPS_OF_TWO), (3, STEPS_OF_THREE)] {
            let mut walks = Walks { degree, steps: Vec::new() };
            for _ in 0..length {
                match degree {
                    2 => self.step_of_two(&mut walks, &f.int(1728)).map(drop)?,
                    _ => self.step_of_three(&mut walks, &phi)?,
                }
                if let Some(path) = meet(&walks) {
                    return Ok(Some(path));
                }
            }
        }
        Ok(None)
    }

    /// The path of no steps, if j is itself a root of a small H_D.
    fn as_root(&self, minimal: &[F::Elem]) -> Result<Option<Path>> {
        let f = &self.graph.field.base;
        let is_inert = |d: u64| (-Integer::from(d)).kronecker(f.prime()) == -1;
        for d in (3..=MAX_DISCRIMINANT).filter(|&d| is_discriminant(d) && is_inert(d)) {
            if PolyRing(f).rem(&hilbert(f, d, &self.job.quiet_part())?, minimal).is_empty() {
                let end = self.minimal.clone();
                let multiplication = Multiplication::Order { d };
                return Ok(Some(Path { stops: Vec::new(), end, multiplication }));
            }
        }
        Ok(None)
    }
}
