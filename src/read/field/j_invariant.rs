//! A j-invariant as people give it: an element of F_{p²}, its minimal polynomial, or a curve.
//!
//! The same text is another element under another modulus, so no field is ever guessed.

use crate::read::work::Work;

use rug::Integer;

use super::expression::evaluate;
use super::notation::{self, Hints, Subject, names};
use super::residues::Pair;
use super::rings::{Cubics, monomial, polynomial};
use super::{FieldModel, weierstrass};
use crate::arith::integer::check_prime;
use crate::arith::poly::{Polynomial, in_variable};
use crate::curve::Fp2Element;
use crate::error::{Error, ErrorKind, Result, brief, refuse};
use crate::options::Options;
use crate::read::token::Token::{self, Name, Number, Symbol};
use crate::table::check_supersingular;

/// The minimal polynomial of the j-invariant that `text` gives modulo p.
///
/// | The text is | For example |
/// |---|---|
/// | The polynomial itself, in a capital X | `X^2 + 15*X + 418` |
/// | The j-invariant | `1728`, `588*t + 18689`, `Mod(211*x + 65, x^2 + x + 1)` |
/// | A curve's equation, in Weierstrass's or Montgomery's form | `y^2 = x^3 + (3*t + 1)*x^2 + x` |
/// | A curve's a-invariants | `[0, 6, 0, 1, 0]` |
/// | A curve as Sage, Magma, Hecke or PARI prints it | `Elliptic Curve defined by y^2 = x^3 + x over GF(419)` |
///
/// Here t is that of [`Fp2Element`], and may be written i for p ≡ 3 mod 4. Any other
/// generator is refused unless the text has its modulus: see [`FieldModel::parse_j`].
pub fn parse_j(text: &str, p: &Integer) -> Result<Polynomial> {
    Ok(read(text, p, None)?.minimal)
}

/// Like [`parse_j`], or like [`FieldModel::parse_j`] if a field is chosen, but refuses an ordinary j.
///
/// A j from another field nearly always looks ordinary, so the refusal names the modulus that was used.
pub fn parse_supersingular_j(
    text: &str,
    p: &Integer,
    field: Option<&FieldModel>,
    options: &Options,
) -> Result<Polynomial> {
    let Reading { minimal, modulus } = read(text, p, field)?;
    match (check_supersingular(&minimal, options), modulus) {
        (Err(error), Some(modulus)) if error.kind() == ErrorKind::NotSupersingular => {
            Err(under_modulus(&error, &modulus))
        }
        (result, _) => result.map(|()| minimal),
    }
}

impl FieldModel {
    /// Like [`parse_j`], with this field's generator under any name but X, as in `54*z2 + 13`, `$.1^77`
    /// or `211*x + 65`. That holds for t and i too.
    pub fn parse_j(&self, text: &str) -> Result<Polynomial> {
        Ok(read(text, self.modulus().p(), Some(self))?.minimal)
    }
}

/// One element, as a j is read.
pub fn parse_element(text: &str, p: &Integer, chosen: Option<&FieldModel>) -> Result<Fp2Element> {
    let (subject, hints) = notation::parse(text, p)?;
    let field = field_of(generator(&subject)?, &hints, p, chosen)?;
    match &subject {
        Subject::Expression(tokens) => {
            Ok(field.element(&element(tokens, &field, &Work::default())?))
        }
        _ => {
            refuse!(Parse, "expected an element of F_p^2, found \"{}\"", brief(text.escape_debug()))
        }
    }
}

struct Reading {
    minimal: Polynomial,
    /// The modulus that it depends on, in the text's own generator.
    modulus: Option<String>,
}

fn under_modulus(error: &Error, modulus: &str) -> Error {
    Error::new(error.kind(), format!("{error}; it was read with the modulus {}", brief(modulus)))
}

fn read(text: &str, p: &Integer, chosen: Option<&FieldModel>) -> Result<Reading> {
    check_prime(p)?;
    if let Some(other) = chosen.map(|field| field.modulus().p()).filter(|other| *other != p) {
        refuse!(PrimeMismatch, "the modulus is for p = {}, not {}", brief(other), brief(p));
    }
    let (subject, hints) = notation::parse(text, p)?;
    if let (Subject::Expression(tokens), None) = (&subject, &hints.modulus)
        && let Some(minimal) = as_polynomial(tokens, p, chosen.is_some())?
    {
        return Ok(Reading { minimal, modulus: None });
    }
    if let (Subject::Equation(_), Some((variable, _))) = (&subject, &hints.modulus)
        && monomial(variable).is_some()
    {
        return Err(notation::generator_is_a_variable());
    }
    let generator = generator(&subject)?;
    let field = field_of(generator, &hints, p, chosen)?;
    let modulus = generator.map(|name| in_variable(field.modulus().coefficients(), name));
    match (minimal_polynomial(&subject, &field), modulus) {
        (Err(error), Some(modulus)) if error.kind() == ErrorKind::InvalidArgument => {
            Err(under_modulus(&error, &modulus))
        }
        (result, modulus) => Ok(Reading { minimal: result?, modulus }),
    }
}

/// The expression as a minimal polynomial, if it is meant as one.
///
/// A capital X says so. A small x is also PARI's name for a generator, so it makes a polynomial only in
/// a shape that no system prints an element in: a quadratic of several terms, or `x - 1728`.
fn as_polynomial(tokens: &[Token], p: &Integer, has_field: bool) -> Result<Option<Polynomial>> {
    if names(tokens).any(|name| name == "X") {
        return Polynomial::new(p, &polynomial(tokens, "X", p)?).map(Some);
    }
    let is_difference = matches!(tokens, [Name(_), Symbol('-'), Number(_)]);
    let coefficients = polynomial(tokens, "x", p).unwrap_or_default();
    match (&coefficients[..], has_field) {
        ([c0, c1, _], _) if c0.is_zero() && c1.is_zero() => Ok(None),
        ([_, _, _], true) => refuse!(
            Parse,
            "a quadratic in x is ambiguous beside a modulus; write a minimal polynomial in a capital X"
        ),
        ([_, _, _], false) => Polynomial::new(p, &coefficients).map(Some),
        ([_, _], false) if is_difference => Polynomial::new(p, &coefficients).map(Some),
        _ => Ok(None),
    }
}

/// The one name that can be the field's generator, if the text has any.
fn generator(subject: &Subject) -> Result<Option<&str>> {
    let (parts, is_equation) = match subject {
        Subject::Expression(tokens) => (std::slice::from_ref(tokens), false),
        Subject::Equation(tokens) => (std::slice::from_ref(tokens), true),
        Subject::Invariants(invariants) => (&invariants[..], false),
    };
    let mut found: Option<&str> = None;
    for (tokens, position) in parts.iter().flat_map(|part| (0..part.len()).map(move |n| (part, n)))
    {
        let Name(name) = &tokens[position] else { continue };
        if is_equation && monomial(name).is_some() {
            continue;
        }
        // None of `sqrt(5)`, `1e5` and `y^2 = x^3 + ax` has a generator of that name.
        let is_call = tokens.get(position + 1) == Some(&Symbol('('))
            && !["t", "i"].contains(&&*name.to_ascii_lowercase());
        let is_glued = name.chars().count() > 1
            && (matches!(tokens[..position], [.., Number(_)])
                || is_equation && name.contains(['x', 'y', 'X', 'Y']));
        if is_call || is_glued {
            refuse!(Parse, "cannot read \"{}\"; write each product with a *", brief(name));
        }
        let first = *found.get_or_insert(name);
        if !first.eq_ignore_ascii_case(name) {
            let (first, name) = (brief(first), brief(name));
            refuse!(
                Parse,
                "the field has one generator, but the text has \"{first}\" and \"{name}\""
            );
        }
    }
    Ok(found)
}

fn field_of(
    generator: Option<&str>,
    hints: &Hints,
    p: &Integer,
    chosen: Option<&FieldModel>,
) -> Result<FieldModel> {
    if let Some((variable, modulus)) = &hints.modulus {
        if generator.is_some_and(|name| name != variable) {
            refuse!(
                Parse,
                "the text's modulus is in {}, which is not its generator",
                brief(variable)
            );
        } else if let Some(other) = chosen.filter(|field| field.modulus() != modulus) {
            let (own, other) = (brief(modulus), brief(other.modulus()));
            refuse!(InvalidArgument, "the text has the modulus {own}, not the chosen {other}");
        }
        return FieldModel::new(modulus);
    }
    match (chosen, generator) {
        (Some(field), _) => Ok(field.clone()),
        (None, None) => FieldModel::standard(p),
        (None, Some("t" | "T")) if !hints.is_foreign => FieldModel::standard(p),
        (None, Some("i" | "I")) if p.mod_u(4) == 3 => FieldModel::standard(p),
        (None, Some("x")) => refuse!(
            Parse,
            "a small x is ambiguous: for an element of F_p^2 give the modulus of its field, and write a \
             minimal polynomial in a capital X"
        ),
        (None, Some(name)) => refuse!(
            Parse,
            "the field of \"{}\" is not known: give its modulus, as a polynomial or as \"conway\" for the \
             default of Sage and Magma",
            brief(name)
        ),
    }
}

fn element(tokens: &[Token], field: &FieldModel, work: &Work) -> Result<Pair> {
    let ring = Cubics { field: field.residues(), is_equation: false };
    Ok(evaluate(tokens, &ring, work)?.remove(&(0, 0)).unwrap_or_default())
}

fn minimal_polynomial(subject: &Subject, field: &FieldModel) -> Result<Polynomial> {
    let work = Work::default();
    let terms =
        |tokens| evaluate(tokens, &Cubics { field: field.residues(), is_equation: true }, &work);
    let element = |tokens| element(tokens, field, &work);
    match subject {
        Subject::Expression(tokens) => Ok(field.minimal_polynomial(&element(tokens)?)),
        Subject::Equation(tokens) => {
            field.curve_j(&weierstrass::a_invariants(field.residues(), terms(tokens)?)?)
        }
        Subject::Invariants(invariants) => {
            let [a1, a2, a3, a4, a6] = invariants.each_ref().map(|tokens| element(tokens));
            field.curve_j(&[a1?, a2?, a3?, a4?, a6?])
        }
    }
}
