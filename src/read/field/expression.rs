//! Expressions over a finite field, such as `211*x + 65`, evaluated as they are parsed.

use rug::{Integer, Rational};

use crate::error::{Error, ErrorKind, Result, brief, refuse};
use crate::params::MAX_NESTING;
use crate::read::token::Token;
use crate::read::work::Work;
use crate::runtime::stack::with_room;

/// What an expression is evaluated in.
pub trait Ring {
    type Value: Clone;

    fn number(&self, n: &Integer) -> Self::Value;
    fn name(&self, name: &str) -> Result<Self::Value>;
    fn add(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    fn mul(&self, x: &Self::Value, y: &Self::Value) -> Result<Self::Value>;
    /// 1/x, for a nonzero number.
    fn reciprocal(&self, x: &Self::Value) -> Result<Self::Value>;
    /// Whether it is a number, free of generators and variables.
    fn is_number(&self, x: &Self::Value) -> bool;
    /// The size of the longest integer in it.
    fn bits(&self, x: &Self::Value) -> u32;

    /// The integer that a name in an exponent stands for, such as the p of `z^(p + 1)`.
    fn exponent_named(&self, _name: &str) -> Option<Integer> {
        None
    }
}

/// The rational numbers, with the integers that a function gives for names.
struct Rationals<'a>(&'a dyn Fn(&str) -> Option<Integer>);

impl Ring for Rationals<'_> {
    type Value = Rational;

    fn number(&self, n: &Integer) -> Rational {
        n.into()
    }

    fn name(&self, name: &str) -> Result<Rational> {
        match self.0(name) {
            Some(n) => Ok(n.into()),
            None => refuse!(Parse, "expected a number, found \"{}\"", brief(name)),
        }
    }

    fn add(&self, x: &Rational, y: &Rational) -> Rational {
        (x + y).into()
    }

    fn mul(&self, x: &Rational, y: &Rational) -> Result<Rational> {
        Ok((x * y).into())
    }

    fn reciprocal(&self, x: &Rational) -> Result<Rational> {
        if x.is_zero() {
            refuse!(Parse, "a denominator is zero");
        }
        Ok(x.clone().recip())
    }

    fn is_number(&self, _: &Rational) -> bool {
        true
    }

    fn bits(&self, x: &Rational) -> u32 {
        x.numer().significant_bits().max(x.denom().significant_bits())
    }

    fn exponent_named(&self, name: &str) -> Option<Integer> {
        self.0(name)
    }
}

/// The value of an expression that takes up all the tokens. Several expressions may share their `work`.
pub fn evaluate<R: Ring>(tokens: &[Token], ring: &R, work: &Work) -> Result<R::Value> {
    let mut parser = Parser { tokens, position: 0, depth: 0, work };
    let value = with_room(|| parser.sum(ring))?;
    if parser.rest().is_empty() { Ok(value) } else { Err(parser.unexpected("an operator")) }
}

struct Parser<'a> {
    tokens: &'a [Token],
    position: usize,
    depth: usize,
    work: &'a Work,
}

impl<'a> Parser<'a> {
    /// The tokens not yet taken.
    fn rest(&self) -> &'a [Token] {
        &self.tokens[self.position..]
    }

    /// Takes the next token if it is this symbol.
    fn accept(&mut self, symbol: char) -> bool {
        let is_next = self.rest().first() == Some(&Token::Symbol(symbol));
        self.position += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, symbol: char) -> Result<()> {
        if self.accept(symbol) { Ok(()) } else { Err(self.unexpected(Token::Symbol(symbol))) }
    }

    fn unexpected(&self, wanted: impl std::fmt::Display) -> Error {
        let found = self.rest().first().map_or("nothing more".into(), Token::to_string);
        Error::new(ErrorKind::Parse, format!("expected {wanted}, found {found}"))
    }

    /// Bounds both the size of each value and the work on all of them.
    fn bounded<R: Ring>(&mut self, ring: &R, value: R::Value) -> Result<R::Value> {
        self.work.charge_value(ring.bits(&value)).map(|()| value)
    }

    fn product<R: Ring>(&mut self, ring: &R, x: &R::Value, y: &R::Value) -> Result<R::Value> {
        self.bounded(ring, ring.mul(x, y)?)
    }

    fn sum<R: Ring>(&mut self, ring: &R) -> Result<R::Value> {
        let mut sum = self.term(ring)?;
        while matches!(self.rest(), [Token::Symbol('+' | '-'), ..]) {
            let term = self.term(ring)?;
            sum = self.bounded(ring, ring.add(&sum, &term))?;
        }
        Ok(sum)
    }

    /// Factors may stand side by side. `1/2i` is i/2, but `x/2q` is refused: people write that both
    /// for x/(2q) and for (x/2)·q.
    fn term<R: Ring>(&mut self, ring: &R) -> Result<R::Value> {
        let (mut term, mut has_divided) = (self.factor(ring)?, false);
        loop {
            let factor = if self.accept('/') {
                has_divided = true;
                ring.reciprocal(&self.factor(ring)?)?
            } else if self.accept('*') {
                has_divided = false;
                self.factor(ring)?
            } else if matches!(self.rest(), [Token::Name(_) | Token::Symbol('('), ..]) {
                let factor = self.factor(ring)?;
                if has_divided && ring.is_number(&factor) {
                    refuse!(
                        Parse,
                        "a product after \"/\" is ambiguous; put the denominator in parentheses"
                    );
                }
                factor
            } else {
                return Ok(term);
            };
            term = self.product(ring, &term, &factor)?;
        }
    }

    fn factor<R: Ring>(&mut self, ring: &R) -> Result<R::Value> {
        let mut is_negated = false;
        while let [Token::Symbol(sign @ ('+' | '-')), ..] = self.rest() {
            (is_negated, self.position) = (is_negated ^ (*sign == '-'), self.position + 1);
        }
        let mut value = self.atom(ring)?;
        if self.accept('^') {
            let exponent = self.exponent(ring)?;
            let base = std::mem::replace(&mut value, ring.number(Integer::ONE));
            for bit in crate::arith::field::bits(&exponent) {
                value = self.product(ring, &value, &value)?;
                value = if bit { self.product(ring, &value, &base)? } else { value };
            }
        }
        if is_negated {
            self.product(ring, &ring.number(Integer::NEG_ONE), &value)
        } else {
            Ok(value)
        }
    }

    fn exponent<R: Ring>(&mut self, ring: &R) -> Result<Integer> {
        let exponent = self.atom(&Rationals(&|name| ring.exponent_named(name)))?;
        if !exponent.is_integer() || exponent.is_negative() {
            refuse!(Parse, "expected a whole exponent, found {}", brief(exponent));
        }
        Ok(exponent.into_numer_denom().0)
    }

    fn atom<R: Ring>(&mut self, ring: &R) -> Result<R::Value> {
        let value = match self.rest() {
            [Token::Number(n), ..] => ring.number(n),
            [Token::Name(name), ..] => ring.name(name)?,
            [Token::Symbol('('), ..] if self.depth == MAX_NESTING => {
                refuse!(
                    LimitExceeded,
                    "parentheses are nested deeper than the limit of {MAX_NESTING}"
                )
            }
            [Token::Symbol('('), ..] => {
                (self.position, self.depth) = (self.position + 1, self.depth + 1);
                let value = self.sum(ring)?;
                self.depth -= 1;
                return self.expect(')').map(|()| value);
            }
            _ => return Err(self.unexpected("a number, a name or \"(\"")),
        };
        self.position += 1;
        self.bounded(ring, value)
    }
}
