//! What the expressions of a j-invariant, a modulus or a curve are evaluated in.

use crate::read::work::Work;
use std::collections::BTreeMap;

use rug::Integer;

use super::expression::{Ring, evaluate};
use super::residues::{Pair, Residues};
use crate::arith::field::{Big, Field, PrimeField};
use crate::arith::poly::PolyRing;
use crate::error::{Result, brief, refuse};
use crate::read::token::Token;

/// Products of polynomials in one variable stay below this degree.
const MAX_DEGREE: usize = 64;

/// The coefficients modulo p, constant first, of a polynomial in `variable`, in either letter case.
pub fn polynomial(tokens: &[Token], variable: &str, p: &Integer) -> Result<Vec<Integer>> {
    let field = Big::new(p.clone());
    evaluate(tokens, &Polynomials { ring: PolyRing(&field), variable }, &Work::default())
}

fn not_a_denominator<T>() -> Result<T> {
    refuse!(Parse, "only a number that p does not divide can be a denominator")
}

fn longest<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> u32 {
    numbers.into_iter().map(Integer::significant_bits).max().unwrap_or(0)
}

struct Polynomials<'a> {
    ring: PolyRing<'a, Big>,
    variable: &'a str,
}

impl Ring for Polynomials<'_> {
    type Value = Vec<Integer>;

    fn number(&self, n: &Integer) -> Self::Value {
        self.ring.trim(vec![self.ring.0.reduce(n)])
    }

    fn name(&self, name: &str) -> Result<Self::Value> {
        if !name.eq_ignore_ascii_case(self.variable) {
            let (name, variable) = (brief(name), brief(self.variable));
            refuse!(Parse, "unknown name \"{name}\" in a polynomial in {variable} over F_p");
        }
        Ok(self.ring.x())
    }

    fn add(&self, x: &Self::Value, y: &Self::Value) -> Self::Value {
        self.ring.add(x.clone(), y)
    }

    fn mul(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value> {
        if x.len() + y.len() > MAX_DEGREE {
            refuse!(LimitExceeded, "a degree is past the limit of {MAX_DEGREE}");
        }
        Ok(self.ring.mul(x, y))
    }

    fn reciprocal(&self, x: &Self::Value) -> Result<Self::Value> {
        match &x[..] {
            [constant] => Ok(vec![self.ring.0.inv(constant)]),
            _ => not_a_denominator(),
        }
    }

    fn is_number(&self, x: &Self::Value) -> bool {
        x.len() <= 1
    }

    fn bits(&self, x: &Self::Value) -> u32 {
        longest(x)
    }
}

/// The nonzero coefficients of a polynomial, by the degrees in x and y.
pub type Terms = BTreeMap<(u8, u8), Pair>;

/// The degrees in x and y of a name that is a monomial of a curve's equation.
pub fn monomial(name: &str) -> Option<(u8, u8)> {
    match name.to_ascii_lowercase().as_str() {
        "x" => Some((1, 0)),
        "y" => Some((0, 1)),
        "xy" | "yx" => Some((1, 1)),
        _ => None,
    }
}

/// Polynomials in x and y over F_{p²}, of degree at most 3. Any other name is the field's generator,
/// and outside an equation so are x and y.
pub struct Cubics<'a> {
    pub field: Residues<'a>,
    pub is_equation: bool,
}

impl Cubics<'_> {
    fn collect(&self, terms: impl IntoIterator<Item = ((u8, u8), Pair)>) -> Terms {
        let mut sum = Terms::new();
        for (degrees, coefficient) in terms {
            let total = sum.entry(degrees).or_default();
            *total = self.field.add(total, &coefficient);
        }
        sum.retain(|_, coefficient| *coefficient != Pair::default());
        sum
    }
}

impl Ring for Cubics<'_> {
    type Value = Terms;

    fn number(&self, n: &Integer) -> Terms {
        self.collect([((0, 0), self.field.number(n))])
    }

    fn name(&self, name: &str) -> Result<Terms> {
        Ok(Terms::from([match monomial(name).filter(|_| self.is_equation) {
            Some(degrees) => (degrees, self.field.number(1)),
            None => ((0, 0), Residues::generator()),
        }]))
    }

    fn add(&self, x: &Terms, y: &Terms) -> Terms {
        self.collect(x.clone().into_iter().chain(y.clone()))
    }

    fn mul(&self, x: &Terms, y: &Terms) -> Result<Terms> {
        let pairs = x.iter().flat_map(|left| y.iter().map(move |right| (left, right)));
        let product = self
            .collect(pairs.map(|((m, a), (n, b))| ((m.0 + n.0, m.1 + n.1), self.field.mul(a, b))));
        if product.keys().any(|(in_x, in_y)| in_x + in_y > 3) {
            refuse!(Parse, "the equation has a term of degree above 3, unlike a Weierstrass form");
        }
        Ok(product)
    }

    fn reciprocal(&self, x: &Terms) -> Result<Terms> {
        let number = x.get(&(0, 0)).filter(|_| self.is_number(x));
        match number.and_then(|number| self.field.inverse(number)) {
            Some(inverse) => Ok(Terms::from([((0, 0), inverse)])),
            None => not_a_denominator(),
        }
    }

    fn is_number(&self, x: &Terms) -> bool {
        x.iter().all(|(degrees, [_, v])| *degrees == (0, 0) && v.is_zero())
    }

    fn bits(&self, x: &Terms) -> u32 {
        longest(x.values().flatten())
    }
}
