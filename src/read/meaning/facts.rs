//! What typed text and print-outs have stated since the latest item.
//!
//! Facts may come in any order, as in `j^2 = -p, i^2 = -1, p = 419`, so they are kept as formulas.

use rug::Rational;

use super::naming::counted;
use crate::error::{Result, brief};
use crate::quaternion::Algebra;
use crate::read::formula::{Frame, Source};
use crate::read::item::on_line;
use crate::read::syntax::Node;
use crate::read::work::Work;

/// The formulas that give an algebra.
pub enum Stated {
    Squares,
    Pair([Vec<Node>; 2], Source),
    Prime(Vec<Node>),
}

/// `name^2 = value`.
pub struct Square {
    pub name: String,
    pub value: Vec<Node>,
    /// Whether a prompt has come since, so that another value replaces it.
    pub is_stale: bool,
}

#[derive(Default)]
pub struct Facts {
    pub stated: Option<Stated>,
    pub squares: Vec<Square>,
    /// Whether `a` and `b` have been set.
    pub letters: [bool; 2],
    /// From `B.<i, j, k> =`, for the algebra that follows.
    pub names: Option<Vec<String>>,
    /// The two sides of equations such as `ij = -ji`.
    pub relations: Vec<[Vec<Node>; 2]>,
    /// The line of the first fact, and the scope's time before it.
    pub line: Option<u64>,
    pub time: u64,
    pub has_algebra: bool,
    pub has_prime: bool,
}

impl Facts {
    pub fn is_half_stated(&self) -> bool {
        self.squares.len() == 1
    }

    /// The squares that follow are another algebra's.
    pub fn end_squares(&mut self) {
        self.squares.clear();
        self.stated.take_if(|stated| matches!(stated, Stated::Squares));
    }

    /// At a prompt, a square that is alone waits for the other.
    pub fn pause_squares(&mut self) {
        match &mut self.squares[..] {
            [only] => only.is_stale = true,
            _ => self.end_squares(),
        }
    }

    /// The stated algebra, where `number` evaluates a formula.
    pub fn frame(
        &self,
        number: impl Fn(&[Node]) -> Result<Rational>,
        work: &Work,
    ) -> Option<Frame> {
        let of_pair = |a: &[Node], b: &[Node], source| {
            let algebra = || Algebra::new(number(a)?, number(b)?).map_err(on_line(a[0].line));
            Frame::new(algebra(), source, a[0].line.min(b[0].line))
        };
        let squares = match self.stated.as_ref()? {
            Stated::Pair([a, b], source) => return Some(of_pair(a, b, *source)),
            Stated::Prime(p) => {
                let algebra = |n| Frame::algebra_of_prime(&n, work).map_err(on_line(p[0].line));
                return Some(Frame::new(number(p).and_then(algebra), Source::Prime, p[0].line));
            }
            Stated::Squares => self.squares_in_order(),
        };
        let [i, j, ref others @ ..] = squares[..] else { return None };
        let mut frame = of_pair(&i.value, &j.value, Source::Equations);
        frame.names = vec![i.name.clone(), j.name.clone()];
        if let (Ok(algebra), Some(k)) = (&frame.algebra, others.first()) {
            let square = -Rational::from(algebra.a() * algebra.b());
            match number(&k.value) {
                Ok(own) if own == square => frame.names.push(k.name.clone()),
                Ok(_) if is_standard(k) => {
                    let message =
                        format!("this conflicts with the rest: {}^2 is {}", k.name, brief(square));
                    frame.algebra = Err(k.value[0].fault(message));
                }
                _ => {}
            }
        }
        Some(frame)
    }

    /// Those of i, j and k: by their names if those count on, and otherwise as they came.
    fn squares_in_order(&self) -> Vec<&Square> {
        let mut squares: Vec<_> = self.squares.iter().collect();
        if squares.iter().filter(|square| is_standard(square)).count() > 1 {
            squares.retain(|square| is_standard(square));
        }
        if counted(&squares.iter().map(|square| &*square.name).collect::<Vec<_>>()).is_some() {
            squares.sort_by_key(|square| &square.name);
        }
        squares
    }
}

fn is_standard(square: &Square) -> bool {
    ["i", "j", "k"].contains(&&*square.name.to_lowercase())
}
