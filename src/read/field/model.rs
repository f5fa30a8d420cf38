//! A choice of F_{p²}, and its isomorphism with the library's own.

use std::fmt;

use rug::Integer;

use super::conway::conway_polynomial;
use super::notation::parse_modulus;
use super::residues::{Pair, Residues};
use super::weierstrass;
use crate::arith::integer::check_prime;
use crate::arith::poly::{Polynomial, in_variable};
use crate::curve::{Fp2Element, field_modulus, roots};
use crate::error::{Result, brief, refuse};
use crate::table::is_irreducible_quadratic;

/// F_{p²} as F_p\[z\] modulo an irreducible quadratic, its *modulus*. It prints as `t^2 + 1`.
///
/// The *coordinates* \[u, v\] stand for u + v·z. A model has one fixed isomorphism with the standard field
/// of [`Fp2Element`], so elements that are converted one by one still belong together.
///
/// ```
/// let field = deuring::format::FieldModel::conway(&239.into())?;
/// assert_eq!(field.modulus().to_string(), "X^2 + 237*X + 7");
/// assert_eq!(field.parse_j("z^3651")?.to_string(), "X^2 + 51*X + 86");
/// # Ok::<(), deuring::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldModel {
    modulus: Polynomial,
    /// z in the standard field: the lesser root of the modulus.
    generator: Pair,
}

impl FieldModel {
    /// The field with this modulus.
    pub fn new(modulus: &Polynomial) -> Result<Self> {
        if !is_irreducible_quadratic(modulus) {
            refuse!(
                InvalidArgument,
                "the modulus {} is not an irreducible quadratic modulo {}",
                brief(modulus),
                brief(modulus.p())
            );
        }
        let generator = match *modulus == field_modulus(modulus.p()) {
            true => Residues::generator(),
            false => roots(modulus)[0].coefficients().clone(),
        };
        Ok(Self { modulus: modulus.clone(), generator })
    }

    /// The field of [`Fp2Element`].
    pub fn standard(p: &Integer) -> Result<Self> {
        check_prime(p)?;
        Self::new(&field_modulus(p))
    }

    /// The field of the Conway polynomial, which is the default of Sage, Magma and Hecke for the primes
    /// in their tables.
    ///
    /// This factors p − 1 and p + 1 for a few seconds at most, and refuses if that is not enough. It
    /// is enough when neither has two prime factors above about 2⁴⁰.
    pub fn conway(p: &Integer) -> Result<Self> {
        check_prime(p)?;
        Self::new(&conway_polynomial(p)?)
    }

    /// The field that `text` names: `conway`, `standard`, or a modulus in any variable, such as
    /// `x^2 + x + 1` or `i^2 = -1`.
    pub fn parse(text: &str, p: &Integer) -> Result<Self> {
        match text.trim().to_ascii_lowercase().as_str() {
            "conway" => Self::conway(p),
            "standard" => Self::standard(p),
            _ => {
                check_prime(p)?;
                Self::new(&parse_modulus(text, p).map_err(|error| error.at("the modulus"))?)
            }
        }
    }

    /// The minimal polynomial of z.
    pub fn modulus(&self) -> &Polynomial {
        &self.modulus
    }

    /// The element of the standard field with these coordinates, which need not be reduced.
    pub fn element(&self, [u, v]: &[Integer; 2]) -> Fp2Element {
        // z = r + s·t.
        let [r, s] = &self.generator;
        Fp2Element::new(self.residues().reduce([u.clone() + v * r, (v * s).into()]))
    }

    /// The coordinates, in \[0, p), of an element of the standard field of the same p.
    pub fn coordinates(&self, element: &Fp2Element) -> [Integer; 2] {
        // a + b·t = u + v·(r + s·t).
        let ([a, b], [r, s]) = (element.coefficients(), &self.generator);
        let v = s.clone().invert(self.modulus.p()).expect("z is not in F_p") * b;
        self.residues().reduce([a.clone() - &v * r, v])
    }

    /// The minimal polynomial over F_p of the element with these coordinates.
    pub fn minimal_polynomial(&self, coordinates: &[Integer; 2]) -> Polynomial {
        self.residues().minimal_polynomial(&self.residues().reduce(coordinates.clone()))
    }

    /// The minimal polynomial of the j-invariant of the curve whose a₁, a₂, a₃, a₄ and a₆ have these
    /// coordinates. A singular curve is refused.
    pub fn curve_j(&self, a_invariants: &[[Integer; 2]; 5]) -> Result<Polynomial> {
        Ok(self.minimal_polynomial(&weierstrass::j_invariant(self.residues(), a_invariants)?))
    }

    pub(super) fn residues(&self) -> Residues<'_> {
        Residues(&self.modulus)
    }
}

impl fmt::Display for FieldModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&in_variable(self.modulus.coefficients(), "t"))
    }
}
