//! An algebra as a text gives it, and the choices that Sage makes for a prime.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::{Integer, Rational};

use crate::arith::integer::{is_prime, sqrt_mod};
use crate::error::{Result, refuse};
use crate::params::MAX_PRIME_BITS;
use crate::quaternion::{Algebra, MaximalOrder, Quaternion};
use crate::read::work::Work;

/// How the text gave an algebra.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// By the squares of two generators, or by a pair (a, b).
    Equations,
    /// By the variables a and b.
    Letters,
    /// By its prime, with no word on its presentation.
    Prime,
    Constructor,
}

/// An algebra with the names of its generators, or the reason why the text's algebra is unknown.
#[derive(Clone)]
pub struct Frame {
    pub algebra: Result<Algebra>,
    /// Those of i, j and k, as far as the text gives them.
    pub names: Vec<String>,
    pub source: Source,
    pub line: u64,
    /// What a system printed for an algebra that its input left open.
    printed: OnceCell<Rc<Self>>,
}

impl Frame {
    pub fn new(algebra: Result<Algebra>, source: Source, line: u64) -> Self {
        Self { algebra, names: Vec::new(), source, line, printed: OnceCell::new() }
    }

    pub fn named(&self, names: Vec<String>) -> Rc<Self> {
        Rc::new(Self { names, ..self.clone() })
    }

    /// Whether the text has given its presentation.
    pub fn is_explicit(&self) -> bool {
        self.algebra.is_ok() && self.source != Source::Prime
    }

    /// Whether both are known, and the same.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.algebra.is_ok() && self.algebra == other.algebra
    }

    /// Whether both are known, and different.
    pub fn differs_from(&self, other: &Self) -> bool {
        self.algebra.is_ok() && other.algebra.is_ok() && self.algebra != other.algebra
    }

    /// Lets a print-out settle what the input left open.
    pub fn settle(&self, printed: &Self) {
        if !self.is_explicit() && printed.is_explicit() {
            let names = if printed.names.is_empty() { &self.names } else { &printed.names };
            self.printed.get_or_init(|| printed.named(names.clone()));
        }
    }

    pub fn settled(self: &Rc<Self>) -> &Rc<Self> {
        self.printed.get().unwrap_or(self)
    }

    /// Pizer's presentation (−q, −p), which is Sage's for a prime, and SQIsign's for p ≡ 3 mod 4.
    pub fn algebra_of_prime(p: &Rational, work: &Work) -> Result<Algebra> {
        work.charge_prime_test(p.numer())?;
        if !p.is_integer() {
            refuse!(Parse, "the algebra's prime is not an integer");
        }
        Ok(MaximalOrder::standard(p.numer())?.algebra().clone())
    }
}

/// Generators of the order that Sage's `maximal_order()` returns, for the presentations in Pizer's
/// *An algorithm for computing modular forms on Γ₀(N)*, Proposition 5.2.
pub fn sage_order(algebra: &Algebra) -> Option<Vec<Quaternion>> {
    let [a, b] =
        [algebra.a(), algebra.b()].map(|x| x.is_integer().then(|| x.numer().clone().abs()));
    let (a, b) = (a?, b?);
    // Sage exchanges i and j where that brings the algebra into Pizer's form.
    let is_exchanged = (a != 1 && b == 1) || b == 2 || (a > 2 && a.mod_u(8) != 1);
    let (a, b) = if is_exchanged { (b, a) } else { (a, b) };
    let over = |numerators: [i32; 4], denominator: i32| {
        Quaternion::new(numerators).scaled((1, denominator))
    };
    let [i, j, k] = [1, 2, 3].map(Quaternion::axis);
    let is_odd_prime =
        |n: &Integer| n.significant_bits() <= MAX_PRIME_BITS && *n > 2 && is_prime(n);
    let basis = if a == 1 && b == 1 {
        vec![over([1, 1, 1, 1], 2), i, j, k]
    } else if a == 1 && b.mod_u(4) == 3 && is_odd_prime(&b) {
        vec![over([1, 0, 1, 0], 2), over([0, 1, 0, 1], 2), j, k]
    } else if a == 2 && b.mod_u(8) == 5 && is_odd_prime(&b) {
        vec![over([1, 0, 1, 1], 2), over([0, 1, 2, 1], 4), j, k]
    } else if b.mod_u(4) == 3 && a.kronecker(&b) == -1 && is_odd_prime(&a) && is_odd_prime(&b) {
        // The least c with c²·a ≡ −1 modulo b.
        let root = sqrt_mod(&(-a).invert(&b).ok()?, &b)?;
        let c = (b.clone() - &root).min(root);
        let third = (&j + &k.scaled(c)).scaled((Integer::from(1), b));
        vec![over([1, 0, 1, 0], 2), over([0, 1, 0, 1], 2), third, k]
    } else {
        return None;
    };
    let exchanged = |x: Quaternion| {
        let [t, x, y, z] = x.coordinates().clone();
        Quaternion::new([t, y, x, -z])
    };
    Some(basis.into_iter().map(|x| if is_exchanged { exchanged(x) } else { x }).collect())
}
