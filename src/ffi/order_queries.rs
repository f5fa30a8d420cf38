//! What an order answers.

use std::mem::MaybeUninit;

use libc::c_char;
use rug::Rational;

use super::argument::given;
use super::boundary::produce;
use super::error::{deuring_error, deuring_status};
use super::numbers::deuring_numbers;
use super::order::deuring_order;
use super::render::{deuring_format, to_string};
use crate::error::Result;
use crate::quaternion::MaximalOrder;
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
