//! What an order answers.

use std::mem::MaybeUninit;

use libc::c_char;
use rug::Rational;

use super::argument::{Text, given};
use super::boundary::produce;
use super::error::{deuring_error, deuring_status};
use super::numbers::deuring_numbers;
use super::options::{deuring_options, options_or_default};
use super::order::deuring_order;
use super::render::{deuring_format, to_string};
use crate::error::Result;
use crate::quaternion::{Ideal, MaximalOrder};
use crate::write::first_vectors;

fn query(
    order: Option<&deuring_order>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
    answer: impl FnOnce(&MaximalOrder) -> Result<deuring_numbers>,
) -> deuring_status {
    produce(out, error, || answer(&given(order, "order")?.0))
}

/// The three numbers p, a and b.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_algebra(
    order: Option<&deuring_order>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        let (p, algebra) = (Rational::from(order.p()), order.algebra());
        Ok(deuring_numbers::new([&p, algebra.a(), algebra.b()]))
    })
}

/// The canonical basis, as 16 numbers: the lower triangular Hermite form, whose first element is 1.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_basis(
    order: Option<&deuring_order>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| Ok(deuring_numbers::of_quaternions(&order.basis())))
}

/// All elements of norm 1, starting with 1 and -1, as 4 numbers each.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_units(
    order: Option<&deuring_order>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| Ok(deuring_numbers::of_quaternions(&order.units())))
}

/// A basis of the Gross lattice {2x - Tr x : x in the order}, as 12 numbers. Its norms are the
/// successive minima.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_gross_basis(
    order: Option<&deuring_order>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        Ok(deuring_numbers::of_quaternions(&order.gross_lattice().basis()))
    })
}

/// The Gram matrix of that basis, as 9 integers. Its determinant is 4p^2.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_gross_gram(
    order: Option<&deuring_order>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        Ok(deuring_numbers::new(order.gross_lattice().gram().iter().flatten()))
    })
}

/// The successive minima D1 <= D2 <= D3 of the Gross lattice, as norms.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_minima(
    order: Option<&deuring_order>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| Ok(deuring_numbers::new(order.gross_lattice().minima())))
}

/// The first `count` primitive vectors of the Gross lattice in order of norm, one of each pair y, -y.
///
/// Each is 5 numbers: its norm, and then its coordinates. `count` is at most a million, and less for
/// an order with very long numbers.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_short_vectors(
    order: Option<&deuring_order>,
    count: usize,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        let vectors = first_vectors(order, count)?;
        Ok(deuring_numbers::new(vectors.iter().flat_map(|y| {
            std::iter::once(y.norm().into()).chain(y.element().coordinates().clone())
        })))
    })
}

/// The `bound` + 1 numbers theta(0), ..., theta(bound), where theta(n) counts the pairs y, -y of
/// nonzero vectors of norm n in the Gross lattice.
///
/// `bound` is at most 2^24, with no more than about 10^9 vectors under it.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_theta_series(
    order: Option<&deuring_order>,
    bound: usize,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        order.gross_lattice().theta_series(bound).map(deuring_numbers::new)
    })
}

/// Like deuring_order_theta_series, for primitive vectors only.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_optimal_multiplicities(
    order: Option<&deuring_order>,
    bound: usize,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        order.gross_lattice().optimal_multiplicities(bound).map(deuring_numbers::new)
    })
}

/// The optimal embeddings of the quadratic order of a negative `discriminant` D, as 4 numbers each.
///
/// Each is an element of trace 0 or 1 and of discriminant D, one for each pair of conjugates. The list may be
/// empty. The time is about 1 + |D|/p^(4/3) for most orders.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_optimal_embeddings(
    order: Option<&deuring_order>,
    discriminant: Text,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        let discriminant = discriminant.integer("discriminant")?;
        let embeddings = order.optimal_embeddings(&discriminant, &options_or_default(options))?;
        Ok(deuring_numbers::of_quaternions(&embeddings))
    })
}

/// The `ell` + 1 integral left ideals of a prime norm `ell` below 2^16, or the only one if `ell` is p.
///
/// Each is the 16 numbers of its canonical basis, which deuring_ideal_from_generators takes. They come in
/// ascending order of those numbers.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_ideals_of_prime_norm(
    order: Option<&deuring_order>,
    ell: u32,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        let ideals = order.ideals_of_prime_norm(ell, &options_or_default(options))?;
        let bases: Vec<_> = ideals.iter().flat_map(Ideal::basis).collect();
        Ok(deuring_numbers::of_quaternions(&bases))
    })
}

/// The 4 numbers of an element with this `norm`, the same for the same `seed`. `order` must be that of
/// deuring_order_standard. No integer divides the element, if there is such a one.
///
/// Norms well above p*log(p) always have one. A smaller norm fails with DEURING_INVALID_ARGUMENT if it has no
/// element, and with DEURING_LIMIT_EXCEEDED if none was found and it is too large, past 32 bits, to try them
/// all. The generator is not for making secrets.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_represent_integer(
    order: Option<&deuring_order>,
    norm: Text,
    seed: u64,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    query(order, out, error, |order| {
        let x =
            order.represent_integer(&norm.integer("norm")?, seed, &options_or_default(options))?;
        Ok(deuring_numbers::of_quaternions([&x]))
    })
}

/// Whether the order's j-invariant lies in F_p. This needs no solve.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_is_j_in_fp(order: Option<&deuring_order>) -> bool {
    order.is_some_and(|order| order.0.is_j_in_fp())
}

/// Whether two orders are isomorphic, in whatever presentations.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_has_same_type(
    order: Option<&deuring_order>,
    other: Option<&deuring_order>,
) -> bool {
    order.zip(other).is_some_and(|(order, other)| order.0.has_same_type(&other.0))
}

/// The order as text, which deuring_order_parse reads back in every format but GP's. Free it with
/// deuring_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_order_to_string(
    order: Option<&deuring_order>,
    format: deuring_format,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    to_string(given(order, "order").map(|order| &order.0), format, out, error)
}
