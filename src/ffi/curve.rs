//! Curves with their rings.

use std::mem::MaybeUninit;

use rug::Integer;

use super::argument::{Text, given};
use super::boundary::produce;
use super::error::{deuring_error, deuring_status};
use super::field::{elements_in, equation_from, field_of};
use super::numbers::deuring_numbers;
use super::options::{deuring_options, options_or_default};
use super::order::deuring_order;
use super::points::{read_points, write_points};
use super::poly::deuring_poly;
use crate::curve::Model;
use crate::error::{Result, refuse};
use crate::format::FieldModel;
use crate::isogeny::SupersingularCurve;
use crate::options::Options;

/// The shape of a curve's equation: one of the DEURING_MODEL_ constants.
pub type deuring_model = i32;

/// y^2 = x^3 + a4*x + a6.
pub const DEURING_MODEL_WEIERSTRASS: deuring_model = 0;
/// y^2 = x^3 + A*x^2 + x, which exists for p = 3 mod 4.
pub const DEURING_MODEL_MONTGOMERY: deuring_model = 1;

pub fn model_of(model: deuring_model) -> Result<Model> {
    match model {
        DEURING_MODEL_WEIERSTRASS => Ok(Model::Weierstrass),
        DEURING_MODEL_MONTGOMERY => Ok(Model::Montgomery),
        _ => refuse!(InvalidArgument, "there is no model {model}"),
    }
}

/// A supersingular curve with (p + 1)^2 points over F_{p^2}, on which a maximal order acts as all its
/// endomorphisms. Its equation is the caller's own, or depends on j and the model alone. It never
/// changes.
pub struct deuring_curve {
    pub curve: SupersingularCurve,
    /// The field of every coefficient and coordinate that crosses.
    pub field: FieldModel,
}

/// The body of a function that makes one handle from a curve.
fn derive<T>(
    curve: Option<&deuring_curve>,
    out: Option<&mut MaybeUninit<Box<T>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
    body: impl FnOnce(&SupersingularCurve, &FieldModel) -> Result<T>,
) -> deuring_status {
    produce(out, error, || given(curve, "curve").and_then(|own| body(&own.curve, &own.field)))
}

fn field_or_standard(modulus: Option<&deuring_poly>, p: &Integer) -> Result<FieldModel> {
    modulus.map_or_else(|| FieldModel::standard(p), |modulus| field_of(modulus, p))
}

/// The curve of `order`, for any p >= 5.
///
/// Its coefficients and points, and those of the curves that its isogenies reach, are in the field of
/// `modulus`, which may be NULL for the standard one. See deuring_field_modulus.
///
/// For p = 3 mod 4, the order of deuring_order_standard gives SQIsign's y^2 = x^3 + x, on which
/// i(x, y) = (-x, t*y) for the standard t, j is Frobenius, and k(P) = i(j(P)).
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_new(
    order: Option<&deuring_order>,
    model: deuring_model,
    modulus: Option<&deuring_poly>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_curve>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let order = &given(order, "order")?.0;
        let model = model_of(model)?;
        let field = field_or_standard(modulus, order.p())?;
        let curve = SupersingularCurve::new(order, model, &options_or_default(options))?;
        Ok(deuring_curve { curve, field })
    })
}

/// The caller's own curve, on which `order` acts. It takes no search, so p >= 5 may have any size.
///
/// `equation` is a1, a2, a3, a4 and a6, as 2 integers each in the field of `modulus`, which may be NULL for the
/// standard one. It must have (p + 1)^2 points, and a ring that is isomorphic to the order.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_with_equation(
    order: Option<&deuring_order>,
    modulus: Option<&deuring_poly>,
    equation: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_curve>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let order = &given(order, "order")?.0;
        let field = field_or_standard(modulus, order.p())?;
        let equation = equation_from(&field, equation)?;
        let curve =
            SupersingularCurve::with_equation(order, &equation, &options_or_default(options))?;
        Ok(deuring_curve { curve, field })
    })
}

/// The same curve with a small isomorphic order. Along a chain of isogenies the orders grow by twice the bits of each
/// degree, and this brings them back to about the size of p.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_with_small_order(
    curve: Option<&deuring_curve>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_curve>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, field| {
        let (curve, _) = curve.with_small_order(&options_or_default(options))?;
        Ok(deuring_curve { curve, field: field.clone() })
    })
}

/// The element c of the curve's order O for which that small order is c*O*c^-1. Each x of O acts on this curve as
/// c*x*c^-1 does on that one.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_small_order_conjugator(
    curve: Option<&deuring_curve>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, _| {
        let (_, c) = curve.with_small_order(&options_or_default(options))?;
        Ok(deuring_numbers::of_quaternions([&c]))
    })
}

/// The endomorphism ring. A curve that Velu's formulas reached from a kernel or a path finds it on first use, which
/// can take as long as several isogenies of random ideals.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_find_order(
    curve: Option<&deuring_curve>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_order>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, _| {
        Ok(deuring_order(curve.find_order(&options_or_default(options))?.clone()))
    })
}

/// The same, with no limits and no progress.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_order(
    curve: Option<&deuring_curve>,
    out: Option<&mut MaybeUninit<Box<deuring_order>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, _| {
        Ok(deuring_order(curve.find_order(&Options::unlimited())?.clone()))
    })
}

/// The modulus of the curve's field.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_field(
    curve: Option<&deuring_curve>,
    out: Option<&mut MaybeUninit<Box<deuring_poly>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |_, field| Ok(deuring_poly(field.modulus().clone())))
}

/// a1, a2, a3, a4 and a6, as 2 numbers each. In Montgomery's model, a2 is A.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_equation(
    curve: Option<&deuring_curve>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, field| {
        Ok(elements_in(field, curve.equation().a_invariants()))
    })
}

/// The one j-invariant, as 2 numbers.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_j_invariant(
    curve: Option<&deuring_curve>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, field| Ok(elements_in(field, &[curve.j_invariant()])))
}

/// The images of any number of `points` under an `element` of the curve's order.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_apply(
    curve: Option<&deuring_curve>,
    element: Option<&deuring_numbers>,
    points: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, field| {
        let element = given(element, "element")?.quaternion("element")?;
        let points = read_points(given(points, "points")?, field, "points")?;
        Ok(write_points(&curve.apply(&element, &points, &options_or_default(options))?, field))
    })
}

/// The three points P, Q and P - Q for a basis P, Q of the `n`-torsion, the same on every call.
///
/// `n` is at least 2, divides p + 1 or p - 1, and has no prime factor above 2^24. If it does not divide
/// p + 1, the points lie on the twist and come by x alone.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_torsion_basis(
    curve: Option<&deuring_curve>,
    n: Text,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, field| {
        Ok(write_points(
            &curve.torsion_basis(&n.integer("n")?, &options_or_default(options))?,
            field,
        ))
    })
}

/// The matrix a, b, c, d modulo `n` of an `element` of the curve's order, which sends P to a*P + c*Q and Q
/// to b*P + d*Q.
///
/// `n` is as above. `basis` is any two points P and Q that span the n-torsion, or P, Q and P - Q, which
/// may then be given by x alone.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_matrix(
    curve: Option<&deuring_curve>,
    element: Option<&deuring_numbers>,
    n: Text,
    basis: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    derive(curve, out, error, |curve, field| {
        let (element, n) = (given(element, "element")?.quaternion("element")?, n.integer("n")?);
        let basis = read_points(given(basis, "basis")?, field, "basis")?;
        let matrix = curve.matrix(&element, &n, &basis, &options_or_default(options))?;
        Ok(deuring_numbers::new(matrix.into_iter().flatten()))
    })
}

/// Frees a curve.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_free(curve: Option<Box<deuring_curve>>) {
    drop(curve);
}
