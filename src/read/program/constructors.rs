//! The functions that the reader knows, as each system spells them.

use std::collections::HashMap;

use crate::read::Side::{self, Left, Right};
use crate::read::syntax::folded;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constructor {
    /// From (a, b) or from a prime. Of an order or an ideal, the algebra that it lies in.
    Algebra,
    /// Stands for its algebra. The ideals that it gives are right ideals.
    BrandtModule,
    /// From generators over Z.
    Order,
    /// From generators over an order, or over Z.
    Ideal(Option<Side>),
    Span,
    /// The one that the system chooses.
    MaximalOrder,
    /// An ideal's order on this side.
    OrderOf(Side),
    UnitIdeal,
    Conjugate,
    Intersection,
    Scale,
    /// Of an algebra, 1, i, j and k. Of a lattice, elements that span it.
    Basis,
    /// Of an algebra, i, j and k.
    Generators,
    Generator,
    One,
    Norm,
    Matrix,
    Transpose,
    NextPrime,
    Rationals,
    /// Changes a value's type or shows it, and nothing else.
    Identity,
}

use Constructor as C;

/// The names in Sage, Magma, Hecke and GP. A method's object counts as its first argument.
#[rustfmt::skip]
const TABLE: [(Constructor, [&str; 4]); 24] = [
    (C::Algebra,            ["QuaternionAlgebra", "Algebra", "quaternion_algebra AlgQuat", "alginit"]),
    (C::BrandtModule,       ["BrandtModule", "BrandtModule", "", ""]),
    (C::Order,              ["quaternion_order", "QuaternionOrder Order", "order", ""]),
    (C::Ideal(None),        ["ideal fractional_ideal", "ideal", "ideal_from_lattice_gens", ""]),
    (C::Ideal(Some(Left)),  ["left_ideal", "LeftIdeal lideal", "left_ideal", ""]),
    (C::Ideal(Some(Right)), ["right_ideal", "RightIdeal rideal", "right_ideal", ""]),
    (C::Span,               ["span span_Z", "", "", ""]),
    (C::MaximalOrder,       ["maximal_order", "MaximalOrder", "maximal_order", ""]),
    (C::OrderOf(Left),      ["left_order", "LeftOrder", "left_order", ""]),
    (C::OrderOf(Right),     ["right_order", "RightOrder", "right_order", ""]),
    (C::UnitIdeal,          ["unit_ideal", "", "", ""]),
    (C::Conjugate,          ["conjugate", "Conjugate", "conj", ""]),
    (C::Intersection,       ["intersection", "", "intersect", ""]),
    (C::Scale,              ["scale", "", "", ""]),
    (C::Basis,              ["basis", "Basis ZBasis", "basis", ""]),
    (C::Generators,         ["gens _first_ngens", "", "", ""]),
    (C::Generator,          ["gen", "", "", ""]),
    (C::One,                ["one", "One", "one", ""]),
    (C::Norm,               ["reduced_norm", "Norm", "normred", ""]),
    (C::Matrix,             ["matrix array", "Matrix", "matrix", "Mat"]),
    (C::Transpose,          ["transpose T columns", "Transpose", "transpose", "mattranspose"]),
    (C::NextPrime,          ["next_prime", "NextPrime", "next_prime", ""]),
    (C::Rationals,          ["RationalField", "Rationals", "", ""]),
    (C::Identity,           ["list tuple vector rows print show Integer int ZZ QQ Rational", "Vector", "big fmpz println", "Vec Col"]),
];

/// The function of this name, in any letter case and with or without underscores.
pub fn constructor(name: &str) -> Option<Constructor> {
    // One for each thread, so that a forked child never waits for another thread to make it.
    thread_local!(static BY_NAME: HashMap<String, Constructor> = by_name());
    BY_NAME.with(|table| table.get(&folded(name)).copied())
}

fn by_name() -> HashMap<String, Constructor> {
    let entries = |(constructor, names): (Constructor, [&'static str; 4])| {
        names
            .into_iter()
            .flat_map(str::split_whitespace)
            .map(move |name| (folded(name), constructor))
    };
    TABLE.into_iter().flat_map(entries).collect()
}
