//! From a curve to its ring.

use std::mem::MaybeUninit;

use super::argument::{Text, given};
use super::boundary::produce;
use super::curve::{deuring_curve, deuring_model, model_of};
use super::error::{deuring_error, deuring_status};
use super::field::equation_from;
use super::numbers::deuring_numbers;
use super::options::{deuring_options, options_or_default};
use super::order::deuring_order;
use super::poly::deuring_poly;
use super::row::deuring_row;
use crate::format::FieldModel;
use crate::ring::Rings;

/// Finds the endomorphism rings of one prime's curves, and keeps the work that later ones can reuse: at most
/// about 800 MB. Threads may share it.
pub struct deuring_rings(Rings);

/// An order isomorphic to the endomorphism ring of the j-invariant with this minimal polynomial. It is the order
/// of that j's row in a table, wherever there is one, and is proved by solving it.
///
/// This takes a table or a search, whichever costs less. A search takes a random time: about sqrt(p) steps, or
/// p^(1/4) for j in F_p. The limits and the progress go by the expected time, and p has at most 124 bits, or
/// 1024 for a curve a few steps from one with small complex multiplication, which needs no search. An
/// ordinary j fails at once with DEURING_NOT_SUPERSINGULAR. For several j-invariants, see deuring_rings_new.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_endomorphism_ring(
    minpoly: Option<&deuring_poly>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_order>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let minimal = &given(minpoly, "minpoly")?.0;
        Ok(deuring_order(
            Rings::new(minimal.p())?.row(minimal, &options_or_default(options))?.order(),
        ))
    })
}

/// For the prime `p`, with nothing kept yet.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_rings_new(
    p: Text,
    out: Option<&mut MaybeUninit<Box<deuring_rings>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || Rings::new(&p.integer("p")?).map(deuring_rings))
}

/// The row of the j-invariant with this minimal polynomial, whose order is that of deuring_endomorphism_ring.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_rings_find(
    rings: Option<&deuring_rings>,
    minpoly: Option<&deuring_poly>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_row>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let (rings, minimal) = (given(rings, "rings")?, given(minpoly, "minpoly")?);
        rings.0.row(&minimal.0, &options_or_default(options)).map(deuring_row)
    })
}

/// Frees what was kept.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_rings_free(rings: Option<Box<deuring_rings>>) {
    drop(rings);
}

/// The caller's own curve with its ring, which is found as by deuring_endomorphism_ring, for p >= 5.
///
/// `equation` is a1, a2, a3, a4 and a6, as 2 integers each in the field of `modulus`, and the curve's points are
/// those of that equation. It must have (p + 1)^2 points, and any other twist is refused before the search.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_from_equation(
    modulus: Option<&deuring_poly>,
    equation: Option<&deuring_numbers>,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_curve>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let field = FieldModel::new(&given(modulus, "modulus")?.0)?;
        let a_invariants = equation_from(&field, equation)?;
        let curve =
            Rings::new(field.modulus().p())?.curve(&a_invariants, &options_or_default(options))?;
        Ok(deuring_curve { curve, field })
    })
}

/// The same for the library's equation, in a `model`, of the one j-invariant `j`, which is 2 integers in the field
/// of `modulus`.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_curve_from_j(
    modulus: Option<&deuring_poly>,
    j: Option<&deuring_numbers>,
    model: deuring_model,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_curve>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let field = FieldModel::new(&given(modulus, "modulus")?.0)?;
        let (j, rings) =
            (field.element(&given(j, "j")?.integers("j")?), Rings::new(field.modulus().p())?);
        let curve = rings.curve_of_j(&j, model_of(model)?, &options_or_default(options))?;
        Ok(deuring_curve { curve, field })
    })
}
