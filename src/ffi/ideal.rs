//! Ideals.

use std::mem::MaybeUninit;

use super::argument::{Text, given};
use super::boundary::produce;
use super::error::{deuring_error, deuring_status};
use super::numbers::deuring_numbers;
use super::options::{deuring_options, options_or_default};
use super::order::{algebra, deuring_order};
use crate::error::Result;
use crate::quaternion::Ideal;

/// A lattice whose left and right orders are maximal in B_p. It may be fractional, and never changes.
///
/// It is a left ideal of its left order, and a right ideal of its right order.
pub struct deuring_ideal(pub Ideal);

/// The body of a function that makes one handle from an ideal.
fn derive<T>(
    ideal: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<T>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
    body: impl FnOnce(&Ideal) -> Result<T>,
) -> deuring_status {
    produce(out, error, || body(&given(ideal, "ideal")?.0))
}

/// The ideal that four or more `generators` span over Z, in the algebra i^2 = a, j^2 = b. `p` may be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_from_basis(
    p: Text,
    a: Text,
    b: Text,
    generators: Option<&deuring_numbers>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let generators = given(generators, "generators")?.quaternions("generators")?;
        let p = p.optional_integer("p")?;
        Ideal::from_basis(&algebra(a, b)?, &generators, p.as_ref()).map(deuring_ideal)
    })
}

/// The left ideal O*x1 + O*x2 + ..., for O = `order` and one or more `generators`, such as N and alpha.
///
/// The right ideal x1*O + x2*O + ... is the conjugate of the left ideal of their conjugates.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_from_generators(
    order: Option<&deuring_order>,
    generators: Option<&deuring_numbers>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let generators = given(generators, "generators")?.quaternions("generators")?;
        Ideal::from_generators(&given(order, "order")?.0, &generators).map(deuring_ideal)
    })
}

/// A random integral left ideal of `order` with this `norm`, the same for the same `seed`. No integer
/// divides it, unless p^2 divides the norm. The generator is not for making secrets.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_random(
    order: Option<&deuring_order>,
    norm: Text,
    seed: u64,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let (order, norm) = (given(order, "order")?, norm.integer("norm")?);
        Ideal::random(&order.0, &norm, seed, &options_or_default(options)).map(deuring_ideal)
    })
}

/// An integral ideal of least norm whose left order is `left` and whose right order is `right`.
///
/// If `right` is written in another presentation, the ideal's right order is only isomorphic to it.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_connecting(
    left: Option<&deuring_order>,
    right: Option<&deuring_order>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let (left, right) = (given(left, "left")?, given(right, "right")?);
        Ideal::connecting(&left.0, &right.0, &options_or_default(options)).map(deuring_ideal)
    })
}

/// One number: the reduced norm.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_norm(
    ideal: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| Ok(deuring_numbers::new([ideal.norm()])))
}

/// The canonical basis, as 16 numbers: the lower triangular Hermite form. Two ideals of one algebra are
/// equal exactly when these are.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_basis(
    ideal: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| Ok(deuring_numbers::of_quaternions(&ideal.basis())))
}

/// The order {x : x*I lies in I}. This is the one to solve for a right ideal.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_left_order(
    ideal: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_order>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| Ok(deuring_order(ideal.left_order().clone())))
}

/// The order {x : I*x lies in I}. This is the one to solve for a left ideal.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_right_order(
    ideal: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_order>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| Ok(deuring_order(ideal.right_order().clone())))
}

/// The conjugate, which has the two orders exchanged.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_conjugate(
    ideal: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| Ok(deuring_ideal(ideal.conjugate())))
}

/// The product `ideal` * `other`, in one presentation. If the right order of the first is the left order
/// of the second, the norms multiply and the isogenies compose.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_product(
    ideal: Option<&deuring_ideal>,
    other: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| ideal.product(&given(other, "other")?.0).map(deuring_ideal))
}

/// The intersection of two ideals that have the same left order or the same right order.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_intersection(
    ideal: Option<&deuring_ideal>,
    other: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| {
        ideal.intersection(&given(other, "other")?.0).map(deuring_ideal)
    })
}

/// The pushforward J^-1 * (I meet J) of I = `ideal` through J = `through`: a left ideal of the right order of
/// J, with the norm of I. The two are integral, with the same left order and coprime norms.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_pushforward(
    ideal: Option<&deuring_ideal>,
    through: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| {
        ideal.pushforward(&given(through, "through")?.0).map(deuring_ideal)
    })
}

/// The pullback of `ideal` through `through`, which undoes deuring_ideal_pushforward. The two are integral
/// with coprime norms, and the right order of `through` is the left order of `ideal`.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_pullback(
    ideal: Option<&deuring_ideal>,
    through: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| {
        ideal.pullback(&given(through, "through")?.0).map(deuring_ideal)
    })
}

/// The 4 numbers of an x with `other` = `ideal` * x, or an empty list if the two are not equivalent.
/// They must have the same left order.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_equivalence(
    ideal: Option<&deuring_ideal>,
    other: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| {
        Ok(deuring_numbers::of_quaternions(&ideal.equivalence(&given(other, "other")?.0)?))
    })
}

/// An equivalent integral ideal of least norm. Here and in the next three functions, the left order stays.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_equivalent_of_least_norm(
    ideal: Option<&deuring_ideal>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| Ok(deuring_ideal(ideal.equivalent_of_least_norm())))
}

/// An equivalent integral ideal whose norm is an odd prime other than p, typically a little above sqrt(p).
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_equivalent_of_prime_norm(
    ideal: Option<&deuring_ideal>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| {
        ideal.equivalent_of_prime_norm(&options_or_default(options)).map(deuring_ideal)
    })
}

/// An equivalent integral ideal whose norm has no prime factor above `bound`, which is at least 2.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_equivalent_of_smooth_norm(
    ideal: Option<&deuring_ideal>,
    bound: u32,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| {
        ideal.equivalent_of_smooth_norm(bound, &options_or_default(options)).map(deuring_ideal)
    })
}

/// An equivalent cyclic integral ideal whose norm is a power of the prime `ell`, which is below 256 and not p.
///
/// Up to 32 bits of p, its norm is the least possible. Beyond that it comes from KLPT, and varies with the seed
/// of `options`. From the standard order it has at most 3*log2(p) + 60 bits, and otherwise twice as many. The
/// exception is a class whose least norm is far below sqrt(p) and cannot be factored.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_equivalent_of_power_norm(
    ideal: Option<&deuring_ideal>,
    ell: u32,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(ideal, out, error, |ideal| {
        ideal.equivalent_of_power_norm(ell, &options_or_default(options)).map(deuring_ideal)
    })
}

/// Frees an ideal.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_ideal_free(ideal: Option<Box<deuring_ideal>>) {
    drop(ideal);
}
