//! The types with j in F_p, from binary forms, with no work of size p.
//!
//! These are the orders with a square root π of −p. The class group of Z\[π\], or of Z\[(1 + π)/2\] if
//! the order has that, acts simply transitively on such pairs (O, π): an ideal 𝔞 takes O to the right
//! order of O·𝔞. The pairs (O, π) and (O, −π) stand for a curve and its twist, so each type comes
//! twice. These are Ibukiyama's two families.

use rustc_hash::FxHashMap;

use super::form_entries::FormEntries;
use super::row::Entry;
use crate::arith::lattice::{Binary, Hermite};
use crate::classpoly::form::{Form, reduced_forms};
use crate::error::Result;
use crate::params::RATIONAL_TYPE_SECONDS;
use crate::quaternion::{Ideal, MaximalOrder, Quaternion};
use crate::runtime::job::Job;

/// One class group, with the position of each class's type. Classes can be taken from it, each once.
pub struct Orbit {
    pub d: u64,
    /// The a and b of the reduced forms, last first.
    forms: Vec<(i32, i32)>,
    types: FxHashMap<(i32, i32), u32>,
}

/// A reduced form has |b| ≤ a < √d.
fn key(form: Form) -> (i32, i32) {
    (form.a as i32, form.b as i32)
}

impl Orbit {
    /// The position of a class's type, unless the class has been taken before.
    pub fn take(&mut self, form: Form) -> Option<usize> {
        self.types.remove(&key(form)).map(|position| position as usize)
    }

    /// The first class that is left, and the position of its type.
    pub fn take_first(&mut self) -> Option<(Form, usize)> {
        loop {
            let (a, b) = self.forms.pop()?;
            let (a, b) = (i128::from(a), i128::from(b));
            let form = Form { a, b, c: (b * b + i128::from(self.d)) / (4 * a) };
            if let Some(position) = self.take(form) {
                return Some((form, position));
            }
        }
    }
}

pub struct RationalTypes {
    pub orbits: Vec<Orbit>,
}

impl RationalTypes {
    /// The orbits, and the types that they refer to.
    pub fn new(standard: &MaximalOrder, job: &Job) -> Result<(Self, Vec<Entry>)> {
        let p = standard.p().to_u64_wrapping();
        let mut entries = Vec::new();
        let mut positions = FxHashMap::default();
        let mut orbits = Vec::new();
        for d in [Some(4 * p), (p % 4 == 3).then_some(p)].into_iter().flatten() {
            let orders = FormEntries::new(standard, &standard_root(d % 2 == 1).1);
            let mut forms = reduced_forms(d, job)?;
            let upper = forms.len();
            for index in 0..upper {
                forms.extend(
                    Some(forms[index]).filter(|form| !form.is_ambiguous()).map(Form::inverse),
                );
            }
            // For p ≡ 3 mod 4 the standard curve is its own twist, so inverse classes share a type.
            let (distinct, repeated) = forms.split_at(if p % 4 == 3 { upper } else { forms.len() });
            let mut types = FxHashMap::with_capacity_and_hasher(forms.len(), Default::default());
            for block in distinct.chunks(1 << 12) {
                for (&form, entry) in
                    block.iter().zip(job.map(block, |&form| Ok(orders.entry(form)))?)
                {
                    let position = *positions.entry(entry.minima).or_insert_with(|| {
                        entries.push(entry);
                        entries.len() as u32 - 1
                    });
                    types.insert(key(form), position);
                }
                job.advance(
                    RATIONAL_TYPE_SECONDS * block.len() as f64 / if p % 4 == 3 { 1.0 } else { 2.0 },
                )?;
            }
            for &form in repeated {
                types.insert(key(form), types[&key(form.inverse())]);
            }
            orbits.push(Orbit { d, forms: forms.iter().rev().copied().map(key).collect(), types });
        }
        Ok((Self { orbits }, entries))
    }

    /// h(−4p), plus h(−p) if that is a discriminant, before any class has been taken.
    pub fn class_number_sum(&self) -> u64 {
        self.orbits.iter().map(|orbit| orbit.forms.len() as u64).sum()
    }
}

/// The standard order has Z\[j\] optimally, and for p ≡ 3 mod 4 also Z\[(1 + k)/2\]. This is the axis of
/// that j or k, and the √−d on it.
pub fn standard_root(is_d_odd: bool) -> (usize, Quaternion) {
    if is_d_odd { (3, Quaternion::axis(3)) } else { (2, Quaternion::axis(2).scaled(2)) }
}

/// The right order of the ideal that a and (−b + √−d)/2 generate over the standard order.
pub fn order_of_form(standard: &MaximalOrder, form: Form) -> Result<MaximalOrder> {
    let root = &standard_root(form.b % 2 != 0).1 - &Quaternion::scalar(form.b);
    match form.a {
        1 => Ok(standard.clone()),
        a => standard.right_order(&[Quaternion::scalar(a), root.scaled((1, 2))]),
    }
}

/// The reduced forms of a type with j in F_p and of its twist, for an order of the standard algebra and p > 3.
///
/// The two shortest vectors of the Gross lattice are orthogonal to π, so their commutator is 4π. If ρ is the
/// standard order's root of −p, then x = ρ + π has x·π = ρ·x. So x·O·x⁻¹ has ρ too, and the ideal that connects
/// the standard order to it meets Q(ρ) in the form's ideal.
pub fn forms_of(standard: &MaximalOrder, order: &MaximalOrder) -> [Form; 2] {
    let (algebra, [y, z, _]) = (order.algebra(), order.gross_lattice().basis());
    let pi = (&algebra.mul(&y, &z) - &algebra.mul(&z, &y)).scaled((1, 4));
    let is_d_odd = order.contains(&(&pi + &Quaternion::scalar(1)).scaled((1, 2)));
    let ((axis, root), d) =
        (standard_root(is_d_odd), order.p().clone() * if is_d_odd { 1 } else { 4 });
    [1, -1].map(|sign| {
        let x = &Quaternion::axis(axis) + &pi.scaled(sign);
        // i anticommutes with ρ, which is what π = −ρ asks for.
        let x = if x == Quaternion::default() { Quaternion::axis(1) } else { x };
        let moved = Ideal::unit(order).times_element(&x.conjugate());
        let ideal = Ideal::unit(standard).times(&Ideal::unit(moved.right_order()));
        // With ρ on the second axis, the first two rows of a Hermite form span the part in Q(ρ).
        let rows = ideal.lattice().rows().clone().map(|mut row| {
            row.swap(1, axis);
            row
        });
        let hermite = Hermite::new(rows).expect("the rank is 4");
        let [[a, ..], [minus_b, height, ..], ..] = hermite.rows().clone();
        // The second row is a multiple of (−b + √−d)/2, and the first is the same multiple of a.
        let scale = root.coordinates()[axis].numer();
        let (a, b) = (a * scale / &height / 2u32, -minus_b * scale / &height);
        let c = (b.clone().square() + &d) / &a / 4u32;
        let Binary { a, b, c } = Binary { a, b, c }.reduced();
        let [a, b, c] = [a, b, c].map(|n| n.to_i128_wrapping());
        Form { a, b, c }
    })
}
