//! The order that a type's row has, from any order of that type, without a table.
//!
//! - For j in F_p, a table takes the first of the type's binary forms in its list.
//! - For any other j, it takes the order at which its breadth-first walk from the standard order first meets the
//!   type. That walk follows the first, in the order of the neighbours, of the shortest paths. So a ball around
//!   each end finds it, with about √p lattices.
//! - Past the size of tables or of forms, the row has the nearest order to the standard one: see [`nearest`].

use rustc_hash::FxHashMap;

use super::rational::{forms_of, order_of_form};
use super::types::{Gross, machine_form, minima, neighbouring_forms};
use crate::arith::lattice::Ternary;
use crate::error::{Error, Result};
use crate::params::{MAX_TABLE_BITS, NEIGHBOUR_SECONDS};
use crate::quaternion::ideal::IdealClass;
use crate::quaternion::isomorphism::Isomorphism;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::job::Job;
use crate::runtime::memo::Lazy;

/// Binary forms of discriminant −4p stay within 128-bit arithmetic for a p of this many bits.
pub const MAX_FORM_BITS: u32 = 124;

/// Lattices are expanded in blocks of this many.
const BLOCK: usize = 256;

/// The types within some steps of a centre, numbered as a breadth-first walk meets them.
struct Ball {
    /// The number and the distance of each.
    places: FxHashMap<[u64; 3], (u32, u32)>,
    /// For each number, that of the type from which it was first met, and which of its neighbours it is.
    parents: Vec<(u32, u8)>,
    /// The farthest types, which have the last numbers.
    rim: Vec<Ternary<i64>>,
    radius: u32,
}

impl Ball {
    fn new(centre: &MaximalOrder, capacity: usize) -> Self {
        let form = machine_form(centre);
        let mut places = FxHashMap::with_capacity_and_hasher(capacity, Default::default());
        places.insert(minima(&form), (0, 0));
        Self { places, parents: vec![(0, 0)], rim: vec![form], radius: 0 }
    }

    fn grow(&mut self, job: &Job) -> Result<()> {
        let (first, blocks) =
            (self.parents.len() - self.rim.len(), Vec::from_iter(self.rim.chunks(BLOCK)));
        let expand =
            |block: &&[Ternary<i64>]| Ok(Vec::from_iter(block.iter().flat_map(neighbouring_forms)));
        let neighbours = job.map(&blocks, expand)?;
        self.rim.clear();
        self.radius += 1;
        for (index, form) in neighbours.into_iter().flatten().enumerate() {
            self.places.entry(minima(&form)).or_insert_with(|| {
                self.parents.push(((first + index / 3) as u32, (index % 3) as u8));
                self.rim.push(form);
                (self.parents.len() as u32 - 1, self.radius)
            });
        }
        Ok(())
    }

    /// Which neighbour each step takes from the centre to a type.
    fn turns_to(&self, number: u32) -> Vec<u8> {
        let ancestors = std::iter::successors(Some(number), |&n| Some(self.parents[n as usize].0));
        let mut turns: Vec<_> =
            ancestors.take_while(|&n| n != 0).map(|n| self.parents[n as usize].1).collect();
        turns.reverse();
        turns
    }
}

/// The rows' orders for one prime above 3.
pub struct Representatives {
    pub standard: MaximalOrder,
    /// Around the standard order.
    ball: Lazy<Ball>,
}

impl Representatives {
    pub fn new(standard: MaximalOrder) -> Self {
        Self { standard, ball: Lazy::default() }
    }

    /// Two balls meet when the product of their sizes is near the p/24 types. There is none past the tables.
    fn ball_size(&self) -> Option<usize> {
        let p = self.standard.p();
        (p.significant_bits() <= MAX_TABLE_BITS).then(|| (p.to_usize_wrapping() / 24).isqrt())
    }

    /// The likely time for a type whose j is not in F_p.
    pub fn seconds(&self) -> f64 {
        self.ball_size().map_or(0.0, |size| 4.0 * size as f64 * NEIGHBOUR_SECONDS)
    }

    /// The order of this one's row. The prime is the same, and the presentation is any.
    pub fn of(&self, order: &MaximalOrder, job: &Job) -> Result<MaximalOrder> {
        let standard = &self.standard;
        if order.has_same_type(standard) {
            return Ok(standard.clone());
        }
        let representative = match (order.is_j_in_fp(), self.ball_size()) {
            (true, _) if order.p().significant_bits() <= MAX_FORM_BITS => {
                let forms = forms_of(standard, &self.moved(order, job)?);
                let first = forms.into_iter().min_by_key(|form| (form.b < 0, form.a, form.b.abs()));
                order_of_form(standard, first.expect("there are two"))?
            }
            (false, Some(size)) => self.first_met(order, size, job)?,
            _ => nearest(standard, &self.moved(order, job)?),
        };
        match representative.has_same_type(order) {
            true => Ok(representative),
            false => Err(Error::internal("a row's order has another type")),
        }
    }

    /// An isomorphic order in the standard algebra.
    fn moved(&self, order: &MaximalOrder, job: &Job) -> Result<MaximalOrder> {
        let q = self.standard.algebra().a().numer().as_neg().to_u32_wrapping();
        Ok(Isomorphism::to_standard(order, q, job)?.order(order))
    }

    fn first_met(&self, order: &MaximalOrder, size: usize, job: &Job) -> Result<MaximalOrder> {
        let near = self.ball.get(|| {
            let mut ball = Ball::new(&self.standard, 2 * size);
            while 3 * ball.parents.len() < 2 * size && !ball.rim.is_empty() {
                ball.grow(job)?;
            }
            Ok(ball)
        })?;
        let mut far = Ball::new(order, 2 * size);
        let (number, mut distance) = loop {
            let shared = far.rim.iter().filter_map(|form| near.places.get(&minima(form)));
            match shared.min() {
                Some(&(number, _)) => break (number, far.radius),
                None if far.rim.is_empty() => {
                    return Err(Error::internal("a type is out of reach"));
                }
                None => far.grow(job)?,
            }
        };
        let mut lattice = Gross::of(&self.standard);
        for turn in near.turns_to(number) {
            lattice = lattice.neighbours().into_iter().nth(turn.into()).expect("there are three");
        }
        while distance > 0 {
            distance -= 1;
            let is_nearer = |next: &Gross| {
                far.places.get(&next.minima()).is_some_and(|place| place.1 == distance)
            };
            let next = lattice.neighbours().into_iter().find(is_nearer);
            lattice =
                next.ok_or_else(|| Error::internal("a step between types has no way back"))?;
        }
        MaximalOrder::from_lattice(self.standard.algebra(), lattice.basis().lattice(), None)
    }
}

/// Of the orders of this type that an ideal of the least norm joins to the standard one, that with the least
/// canonical basis.
///
/// Those ideals are the shortest in two classes: that of a connecting ideal I, and that of j·I·j⁻¹, which belongs
/// to the conjugate curve.
fn nearest(standard: &MaximalOrder, order: &MaximalOrder) -> MaximalOrder {
    let class = IdealClass::new(Ideal::unit(standard).times(&Ideal::unit(order)));
    let vectors = class.short_vectors();
    let shortest = vectors.iter().take_while(|(norm, _)| *norm == vectors[0].0);
    let ideals =
        shortest.map(|(_, coordinates)| class.ideal.equivalent_by(&class.element_at(coordinates)));
    let both = ideals.flat_map(|ideal| [ideal.times_element(&Quaternion::axis(2)), ideal]);
    let orders = both.map(|ideal| ideal.right_order().clone());
    orders
        .min_by_key(|order| order.basis().map(|x| x.coordinates().clone()))
        .expect("a class has ideals")
}
