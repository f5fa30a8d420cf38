//! What PARI, Sage, Magma and Hecke put around an element or a curve, and what that says of its field.

use rug::Integer;

use super::rings::polynomial;
use crate::arith::poly::Polynomial;
use crate::error::{Error, ErrorKind, Result, brief, refuse};
use crate::read::token::Token::{self, Name, Number, Symbol};
use crate::read::token::tokenize;

/// The words of a sentence that prints a curve, apart from those about its field.
const PROSE: [&str; 6] = ["elliptic", "curve", "defined", "by", "with", "equation"];
/// The functions that make a curve from a list.
const CONSTRUCTORS: [&str; 3] = ["ellinit", "ellipticcurve", "elliptic_curve"];

/// What a text gives.
pub enum Subject {
    /// An element, or a polynomial in one variable.
    Expression(Vec<Token>),
    /// The left side of an equation minus the right.
    Equation(Vec<Token>),
    /// a₁, a₂, a₃, a₄ and a₆.
    Invariants(Box<[Vec<Token>; 5]>),
}

/// What a text says of its field.
#[derive(Default)]
pub struct Hints {
    /// The variable and the modulus of PARI's `Mod(element, modulus)`.
    pub modulus: Option<(String, Polynomial)>,
    /// Whether it names a field of another system, in which a t need not be ours.
    pub is_foreign: bool,
}

fn is_word(token: &Token, words: &[&str]) -> bool {
    matches!(token, Name(name) if words.iter().any(|word| name.eq_ignore_ascii_case(word)))
}

pub fn names(tokens: &[Token]) -> impl Iterator<Item = &str> {
    tokens.iter().filter_map(|token| if let Name(name) = token { Some(&**name) } else { None })
}

pub fn generator_is_a_variable() -> Error {
    Error::new(ErrorKind::Parse, "the field's generator has the name of a variable of the equation")
}

pub fn parse(text: &str, p: &Integer) -> Result<(Subject, Hints)> {
    let mut hints = Hints::default();
    let mut tokens = hints.unwrap_mods(words(text, p)?, p)?;
    // A label, as in `j = 1728` or `E: y^2 = x^3 + x`.
    if let [Name(label), Symbol('=' | ':'), ..] = &tokens[..]
        && label.starts_with(['j', 'J', 'e', 'E'])
    {
        tokens.drain(..2);
    }
    if tokens.first().is_some_and(|first| is_word(first, &CONSTRUCTORS)) {
        return Ok((hints.constructor(tokens, p)?, hints));
    }
    hints.strip_sentence(&mut tokens, p)?;
    let subject = match entries(&tokens) {
        Some(entries) if entries.len() == 2 && names(&tokens).next().is_none() => refuse!(
            Parse,
            "a list of two numbers is ambiguous; write j as u + v*t, or a curve as [0, 0, 0, a4, a6]"
        ),
        Some(entries) if entries.len() > 1 => invariants(entries)?,
        _ if tokens.contains(&Symbol('=')) => Subject::Equation(difference(tokens)),
        _ => Subject::Expression(tokens),
    };
    Ok((subject, hints))
}

/// A polynomial in any one variable, or an equation between two.
pub fn parse_modulus(text: &str, p: &Integer) -> Result<Polynomial> {
    let tokens = difference(Hints::default().unwrap_mods(words(text, p)?, p)?);
    Polynomial::new(p, &polynomial(&tokens, names(&tokens).next().unwrap_or_default(), p)?)
}

/// The tokens, with the prime for the name p, and without JSON's quotes or a final semicolon.
fn words(text: &str, p: &Integer) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    tokenize(&text.trim().trim_end_matches(';').replace('"', " "), &mut tokens)?;
    let spelled = |token| if token == Name("p".into()) { Number(p.clone()) } else { token };
    Ok(tokens.into_iter().map(spelled).collect())
}

/// `left = right` as `left - (right)`.
fn difference(mut tokens: Vec<Token>) -> Vec<Token> {
    if let Some(equals) = tokens.iter().position(|token| *token == Symbol('=')) {
        tokens.splice(equals..=equals, [Symbol('-'), Symbol('(')]);
        tokens.push(Symbol(')'));
    }
    tokens
}

/// How many tokens the bracket at the start takes up, with its partner.
fn bracket_length(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    let last = tokens.iter().position(|token| {
        depth += token.nesting();
        depth <= 0
    });
    last.filter(|&last| last > 0).map(|last| last + 1)
}

/// The parts between commas, if one pair of brackets holds all the tokens.
fn entries(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    let inside = &tokens[1..bracket_length(tokens).filter(|&n| n == tokens.len())? - 1];
    let mut depth = 0;
    let parts = inside.split(|token| {
        depth += token.nesting();
        depth == 0 && *token == Symbol(',')
    });
    Some(parts.collect())
}

fn invariants(mut list: Vec<&[Token]>) -> Result<Subject> {
    // PARI prints a curve as its a-invariants and much else.
    if list.iter().skip(5).any(|entry| entry.first().is_some_and(|x| is_word(x, &["vecsmall"]))) {
        list.truncate(5);
    }
    let zeros = if list.len() == 2 { 3 } else { 0 };
    let given = list.iter().map(|&entry| match entry {
        // The JSON of `solve` has [u, v] for u + v·t.
        [Symbol('['), u @ Number(_), Symbol(','), v @ Number(_), Symbol(']')] => {
            vec![u.clone(), Symbol('+'), v.clone(), Symbol('*'), Name("t".into())]
        }
        _ => entry.to_vec(),
    });
    let all: Vec<_> = std::iter::repeat_n(vec![Number(0.into())], zeros).chain(given).collect();
    match all.try_into() {
        Ok(invariants) => Ok(Subject::Invariants(invariants)),
        Err(_) => refuse!(Parse, "a curve has 5 a-invariants, and the list has {}", list.len()),
    }
}

/// Checks the numbers in a field's description, such as `GF(419^2)` or `of degree 2 and characteristic 419`.
fn check_size(description: &[Token], p: &Integer) -> Result<()> {
    let mut numbers: Vec<_> = description
        .iter()
        .filter_map(|token| if let Number(n) = token { Some(n) } else { None })
        .collect();
    if description.iter().any(|token| is_word(token, &["degree"])) {
        numbers.reverse();
    }
    match numbers[..] {
        [size] if size == p || *size == p.clone().square() => Ok(()),
        [prime, degree] if prime == p && (*degree == 1 || *degree == 2) => Ok(()),
        _ => refuse!(
            PrimeMismatch,
            "the text's field is not given as one of size {p} or {p}^2",
            p = brief(p)
        ),
    }
}

impl Hints {
    /// Turns each `Mod(x, m)` into `(x)`, and takes note of m.
    fn unwrap_mods(&mut self, tokens: Vec<Token>, p: &Integer) -> Result<Vec<Token>> {
        // For each open bracket: whether it is that of a Mod, and where its comma is.
        let (mut kept, mut open) = (Vec::new(), Vec::<(bool, Option<usize>)>::new());
        for token in tokens {
            if token.nesting() > 0 {
                open.push((kept.pop_if(|last| is_word(last, &["mod"])).is_some(), None));
            } else if let (Symbol(','), Some((true, comma))) = (&token, open.last_mut()) {
                comma.get_or_insert(kept.len());
            } else if token.nesting() < 0
                && let Some((_, Some(comma))) = open.pop()
            {
                self.note_modulus(&kept.split_off(comma)[1..], p)?;
            }
            kept.push(token);
        }
        Ok(kept)
    }

    fn note_modulus(&mut self, tokens: &[Token], p: &Integer) -> Result<()> {
        let Some(variable) = names(tokens).next() else {
            if tokens != [Number(p.clone())] {
                refuse!(PrimeMismatch, "a number is given modulo another than p = {}", brief(p));
            }
            return Ok(());
        };
        let modulus = (variable.to_owned(), Polynomial::new(p, &polynomial(tokens, variable, p)?)?);
        if *self.modulus.get_or_insert_with(|| modulus.clone()) != modulus {
            refuse!(Parse, "the text has more than one modulus");
        }
        Ok(())
    }

    /// `ellinit([…], t)`, `EllipticCurve(F, […])` or `EllipticCurve([F | …])`.
    fn constructor(&mut self, mut call: Vec<Token>, p: &Integer) -> Result<Subject> {
        self.is_foreign = true;
        let start = call.iter().position(|token| *token == Symbol('[')).unwrap_or(0);
        let length = bracket_length(&call[start..]).unwrap_or(0);
        let mut list: Vec<_> = call.drain(start..start + length).collect();
        if let Some(bar) = list.iter().position(|token| *token == Symbol('|')) {
            call.extend(list.drain(1..=bar));
        }
        if call.iter().any(|token| matches!(token, Number(_))) {
            check_size(&call, p)?;
        }
        invariants(entries(&list).unwrap_or_default())
    }

    /// Leaves the equation of `Elliptic Curve defined by … over …` and the like.
    fn strip_sentence(&mut self, tokens: &mut Vec<Token>, p: &Integer) -> Result<()> {
        if let Some(start) = tokens.iter().position(|token| is_word(token, &["over"])) {
            let length = tokens[start..].iter().take_while(|token| !is_word(token, &PROSE)).count();
            let field: Vec<_> = tokens.drain(start..start + length).collect();
            check_size(&field, p)?;
            if field.iter().any(|token| is_word(token, &["x", "y"])) {
                return Err(generator_is_a_variable());
            }
            self.is_foreign = true;
        }
        let is_prose = |token: &&Token| is_word(token, &PROSE) || **token == Symbol(':');
        let length = tokens.iter().take_while(is_prose).count();
        tokens.drain(..length);
        Ok(())
    }
}
