//! A choice of F_{p²}, which crosses as its modulus.

use std::mem::MaybeUninit;

use libc::c_char;
use rug::Integer;

use super::argument::{Text, array, given};
use super::boundary::produce;
use super::error::{deuring_error, deuring_status};
use super::numbers::deuring_numbers;
use super::options::{deuring_options, options_or_default};
use super::poly::deuring_poly;
use crate::curve::Fp2Element;
use crate::error::{Result, brief, refuse};
use crate::format::{FieldModel, parse_supersingular_j};

/// The field of a modulus that must belong to `p`.
pub fn field_of(modulus: &deuring_poly, p: &Integer) -> Result<FieldModel> {
    let other = modulus.0.p();
    if other != p {
        refuse!(PrimeMismatch, "the modulus is for p = {}, not {}", brief(other), brief(p));
    }
    FieldModel::new(&modulus.0)
}

/// Elements of the standard field, as 2 numbers each in `field`.
pub fn elements_in(field: &FieldModel, elements: &[Fp2Element]) -> deuring_numbers {
    deuring_numbers::new(elements.iter().flat_map(|element| field.coordinates(element)))
}

/// The other way.
pub fn elements_from(
    field: &FieldModel,
    list: &deuring_numbers,
    name: &str,
) -> Result<Vec<Fp2Element>> {
    let numbers = list.integer_list(name)?;
    let (pairs, []) = numbers.as_chunks() else {
        refuse!(InvalidArgument, "{name} has {} numbers, and each element takes 2", numbers.len());
    };
    Ok(pairs.iter().map(|pair| field.element(pair)).collect())
}

/// a1, a2, a3, a4 and a6, from 2 numbers each in `field`.
pub fn equation_from(
    field: &FieldModel,
    list: Option<&deuring_numbers>,
) -> Result<[Fp2Element; 5]> {
    let entries: [_; 10] = given(list, "equation")?.integers("equation")?;
    Ok(std::array::from_fn(|n| field.element(&entries.as_chunks().0[n])))
}

/// The modulus of F_{p^2} that `name` stands for: "standard", which deuring_solution_field describes;
/// "conway", the default of Sage, Magma and Hecke; or a polynomial such as "x^2 + x + 1".
///
/// Wherever a function takes a `modulus`, any irreducible quadratic will do, and two numbers u, v then
/// stand for u + v*z, where z is its root. Each modulus has one fixed isomorphism with the standard
/// field. Conway's needs the factors of p^2 - 1, and is refused if a few seconds do not find them.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_field_modulus(
    p: Text,
    name: Text,
    out: Option<&mut MaybeUninit<Box<deuring_poly>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let field = FieldModel::parse(&name.string("name")?, &p.integer("p")?)?;
        Ok(deuring_poly(field.modulus().clone()))
    })
}

/// The minimal polynomial over F_p of an `element`, which is 2 integers in the field of `modulus`.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_poly_of_element(
    modulus: Option<&deuring_poly>,
    element: Option<&deuring_numbers>,
    out: Option<&mut MaybeUninit<Box<deuring_poly>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let field = FieldModel::new(&given(modulus, "modulus")?.0)?;
        Ok(deuring_poly(field.minimal_polynomial(&given(element, "element")?.integers("element")?)))
    })
}

/// The minimal polynomial over F_p of the j-invariant of a curve, whose `equation` is a1, a2, a3, a4 and
/// a6, as 2 integers each in the field of `modulus`. A singular curve is refused.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_poly_of_equation(
    modulus: Option<&deuring_poly>,
    equation: Option<&deuring_numbers>,
    out: Option<&mut MaybeUninit<Box<deuring_poly>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        let field = FieldModel::new(&given(modulus, "modulus")?.0)?;
        let entries: [_; 10] = given(equation, "equation")?.integers("equation")?;
        let (a_invariants, _) = entries.as_chunks::<2>();
        field.curve_j(&std::array::from_fn(|n| a_invariants[n].clone())).map(deuring_poly)
    })
}

/// The minimal polynomial of the supersingular j-invariant in `length` bytes of `text`: an element such
/// as "54*z + 13" or "z^3651", a curve such as "y^2 = x^3 + x", or that polynomial itself in a capital X.
///
/// The field's generator may have any other name. `modulus` may be NULL, and then the generator must be
/// the standard t, unless the text gives its modulus: a field is never guessed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn deuring_poly_parse_j(
    p: Text,
    modulus: Option<&deuring_poly>,
    text: *const c_char,
    length: usize,
    options: Option<&deuring_options>,
    out: Option<&mut MaybeUninit<Box<deuring_poly>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        // SAFETY: the caller passes `length` bytes.
        let text = String::from_utf8_lossy(unsafe { array(text.cast(), length, "text") }?);
        let p = p.integer("p")?;
        let field = modulus.map(|modulus| field_of(modulus, &p)).transpose()?;
        parse_supersingular_j(&text, &p, field.as_ref(), &options_or_default(options))
            .map(deuring_poly)
    })
}
