//! Isogenies.

use std::mem::MaybeUninit;

use super::argument::given;
use super::boundary::produce;
use super::curve::deuring_curve;
use super::error::{deuring_error, deuring_status};
use super::field::{elements_from, elements_in, equation_from};
use super::ideal::deuring_ideal;
use super::numbers::deuring_numbers;
use super::options::{deuring_options, options_or_default};
use super::points::{read_points, write_points};
use super::route::{deuring_route, route_code};
use crate::error::{Result, refuse};
use crate::format::FieldModel;
use crate::isogeny::{Isogeny, SupersingularCurve};
use crate::options::Options;
use crate::runtime::memo::Lazy;

/// The isogeny of an integral left ideal of a curve's order, whose kernel is the ideal's common zeros.
///
/// The ideal fixes the codomain, and fixes the map up to an automorphism of that. The library's choice is
/// the same on every call.
pub struct deuring_isogeny {
    isogeny: Isogeny,
    /// That of the domain.
    field: FieldModel,
    steps: Lazy<Vec<Isogeny>>,
}

impl deuring_isogeny {
    fn new(isogeny: Isogeny, field: &FieldModel) -> Self {
        Self { isogeny, field: field.clone(), steps: Lazy::default() }
    }

    fn steps(&self, options: Option<&deuring_options>) -> Result<&Vec<Isogeny>> {
        self.steps.get(|| self.isogeny.steps(&options_or_default(options)))
    }
}

/// The body of a function that makes an isogeny out of a curve.
fn out_of(
    domain: Option<&deuring_curve>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
    body: impl FnOnce(&SupersingularCurve, &FieldModel) -> Result<Isogeny>,
) -> deuring_status {
    produce(out, error, || {
        let deuring_curve { curve, field } = given(domain, "domain")?;
        Ok(deuring_isogeny::new(body(curve, field)?, field))
    })
}

/// The body of a function that makes one handle from an isogeny.
fn derive<T>(
    isogeny: Option<&deuring_isogeny>,
    out: Option<&mut MaybeUninit<Box<T>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
    body: impl FnOnce(&Isogeny, &FieldModel) -> Result<T>,
) -> deuring_status {
    produce(out, error, || given(isogeny, "isogeny").and_then(|own| body(&own.isogeny, &own.field)))
}

/// Two primes are left for the library to refuse.
fn check_same_field(first: &FieldModel, second: &FieldModel) -> Result<()> {
    let [from, to] = [first, second].map(FieldModel::modulus);
    if from.p() == to.p() && from != to {
        refuse!(InvalidArgument, "the curves are in two fields, of the moduli {from} and {to}");
    }
    Ok(())
}

/// The isogeny of an integral left `ideal` of the order of `domain`.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_from_ideal(
    domain: Option<&deuring_curve>,
    ideal: Option<&deuring_ideal>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    out_of(domain, out, error, |curve, _| {
        Isogeny::from_ideal(curve, &given(ideal, "ideal")?.0, &options_or_default(options))
    })
}

/// The isogeny whose kernel one point generates, of `domain` or, by x alone, of its twist. The point's
/// order must have no prime factor above 2^24. Where Velu's formulas are the best route, it costs only those.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_from_kernel(
    domain: Option<&deuring_curve>,
    kernel: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    out_of(domain, out, error, |curve, field| {
        let points = read_points(given(kernel, "kernel")?, field, "kernel")?;
        let [point] = &points[..] else {
            refuse!(InvalidArgument, "kernel has {} points, not one", points.len());
        };
        Isogeny::from_kernel(curve, point, &options_or_default(options))
    })
}

/// The same for the kernel that up to 256 points generate. It need not be cyclic.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_from_generators(
    domain: Option<&deuring_curve>,
    generators: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    out_of(domain, out, error, |curve, field| {
        let points = read_points(given(generators, "generators")?, field, "generators")?;
        Isogeny::from_generators(curve, &points, &options_or_default(options))
    })
}

/// The isogeny of prime degree whose kernel polynomial has these `coefficients`, as deuring_isogeny_kernel_polynomial
/// gives them.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_from_kernel_polynomial(
    domain: Option<&deuring_curve>,
    coefficients: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    out_of(domain, out, error, |curve, field| {
        let psi = elements_from(field, given(coefficients, "coefficients")?, "coefficients")?;
        Isogeny::from_kernel_polynomial(curve, &psi, &options_or_default(options))
    })
}

/// The cyclic isogeny along a `path` of j-invariants, as 2 integers each. The first is that of `domain`, and each step
/// has the prime degree `ell`. A list that is no path is refused at its first bad step.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_from_path(
    domain: Option<&deuring_curve>,
    path: Option<&deuring_numbers>,
    ell: u32,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    out_of(domain, out, error, |curve, field| {
        let js = elements_from(field, given(path, "path")?, "path")?;
        Isogeny::from_path(curve, &js, ell, &options_or_default(options))
    })
}

/// An isogeny of the least degree from `domain` to `codomain`, which are in one field.
///
/// Its own codomain has that curve's equation, and the right order of its ideal as the ring.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_between(
    domain: Option<&deuring_curve>,
    codomain: Option<&deuring_curve>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    out_of(domain, out, error, |curve, field| {
        let codomain = given(codomain, "codomain")?;
        check_same_field(field, &codomain.field)?;
        Isogeny::between(curve, &codomain.curve, &options_or_default(options))
    })
}

/// The same, where the degree is a power of the prime `ell`, so that its steps are a path between the curves. Its ideal
/// is as from deuring_ideal_equivalent_of_power_norm, and varies with the seed of `options`.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_path_between(
    domain: Option<&deuring_curve>,
    codomain: Option<&deuring_curve>,
    ell: u32,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    out_of(domain, out, error, |curve, field| {
        let codomain = given(codomain, "codomain")?;
        check_same_field(field, &codomain.field)?;
        Isogeny::path_between(curve, &codomain.curve, ell, &options_or_default(options))
    })
}

/// The isogeny, and then an isomorphism onto the caller's own `equation`: a1, a2, a3, a4 and a6, as 2 integers each.
/// That must have the codomain's j, and (p + 1)^2 points. The ideal and the codomain's order stay.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_onto(
    isogeny: Option<&deuring_isogeny>,
    equation: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, field| {
        let onto = isogeny.onto(&equation_from(field, equation)?, &options_or_default(options))?;
        Ok(deuring_isogeny::new(onto, field))
    })
}

/// The dual, from the codomain to the domain. After the isogeny, it is exactly multiplication by the degree.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_dual(
    isogeny: Option<&deuring_isogeny>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, field| Ok(deuring_isogeny::new(isogeny.dual(), field)))
}

/// The composite of `isogeny` and then `next`, whose domain must have the equation and the field of the first one's
/// codomain. The two curves there may have other orders, as after deuring_curve_with_small_order.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_then(
    isogeny: Option<&deuring_isogeny>,
    next: Option<&deuring_isogeny>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, field| {
        let next = given(next, "next")?;
        check_same_field(field, &next.field)?;
        Ok(deuring_isogeny::new(isogeny.then(&next.isogeny, &options_or_default(options))?, field))
    })
}

/// One number: the degree, which is the ideal's norm.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_degree(
    isogeny: Option<&deuring_isogeny>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || Ok(deuring_numbers::new([given(isogeny, "isogeny")?.isogeny.degree()])))
}

/// How it was computed.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_route(isogeny: Option<&deuring_isogeny>) -> deuring_route {
    route_code(isogeny.map(|found| found.isogeny.route()))
}

/// The left ideal of the domain's order. It may have to find both rings: see deuring_curve_find_order.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_find_ideal(
    isogeny: Option<&deuring_isogeny>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, _| {
        Ok(deuring_ideal(isogeny.find_ideal(&options_or_default(options))?.clone()))
    })
}

/// The same, with no limits and no progress.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_ideal(
    isogeny: Option<&deuring_isogeny>,
    out: Option<&mut MaybeUninit<Box<deuring_ideal>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, _| {
        Ok(deuring_ideal(isogeny.find_ideal(&Options::unlimited())?.clone()))
    })
}

/// The curve that it reaches, in the domain's field, and in its model unless an equation was asked for. Its order is
/// the ideal's right order, and further isogenies may start from it.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_codomain(
    isogeny: Option<&deuring_isogeny>,
    out: Option<&mut MaybeUninit<Box<deuring_curve>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, field| {
        Ok(deuring_curve { curve: isogeny.codomain().clone(), field: field.clone() })
    })
}

/// The images of any number of `points` of the domain or, by x alone, of its twist. Points in one call
/// share much of the work.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_map(
    isogeny: Option<&deuring_isogeny>,
    points: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, field| {
        let points = read_points(given(points, "points")?, field, "points")?;
        Ok(write_points(&isogeny.map(&points, &options_or_default(options))?, field))
    })
}

/// Points that generate the kernel. The list is empty for degree 1, and where no such points have their x in F_{p^2}.
/// A cyclic kernel takes one point, or one on the curve and one on its twist.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_kernel(
    isogeny: Option<&deuring_isogeny>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, field| {
        Ok(write_points(&isogeny.kernel(&options_or_default(options))?.unwrap_or_default(), field))
    })
}

/// For a prime degree, as each step has: the monic polynomial whose roots are the x of the kernel on the domain's
/// equation. Its coefficients take 2 numbers each, and the constant one comes first.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_kernel_polynomial(
    isogeny: Option<&deuring_isogeny>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(isogeny, out, error, |isogeny, field| {
        Ok(elements_in(field, &isogeny.kernel_polynomial(&options_or_default(options))?))
    })
}

/// The prime degrees of the steps whose composite is exactly the isogeny, with the least first. No prime of the
/// degree may be p or above 2^16. The isogeny keeps its steps once they are found.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_step_degrees(
    isogeny: Option<&deuring_isogeny>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        Ok(deuring_numbers::new(
            given(isogeny, "isogeny")?.steps(options)?.iter().map(Isogeny::degree),
        ))
    })
}

/// The step at `index`, from 0. Each starts on the equation where the one before it ends.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_step(
    isogeny: Option<&deuring_isogeny>,
    index: usize,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_isogeny>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let isogeny = given(isogeny, "isogeny")?;
        let steps = isogeny.steps(options)?;
        match steps.get(index) {
            Some(step) => Ok(deuring_isogeny::new(step.clone(), &isogeny.field)),
            None => refuse!(InvalidArgument, "there is no step {index} among {}", steps.len()),
        }
    })
}

/// Frees an isogeny.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_isogeny_free(isogeny: Option<Box<deuring_isogeny>>) {
    drop(isogeny);
}
