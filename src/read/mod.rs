//! Orders and ideals from a stream of text. docs/input.md describes what is read.
//!
//! Bytes become lines ([`text`]), and those become JSON rows and statements ([`syntax`]). A row is an item
//! by itself ([`row`]). The formulas in statements are evaluated ([`program`]), and the statements
//! together say which lists are items, and in which algebra ([`meaning`]).

mod claim;
mod expression;
mod field;
mod isogeny;
mod isogeny_row;
mod json_frame;
mod meaning;
mod number;
mod program;
mod row;
mod syntax;
mod text;
mod token;

use std::io::Read;

use crate::error::{Error, ErrorKind, Result, refuse};
use crate::quaternion::{Ideal, MaximalOrder};
pub use expression::parse_expression;
pub use field::{FieldModel, parse_j, parse_supersingular_j};
pub use isogeny_row::{IsogenyAnswer, IsogenyRow, in_field};
use meaning::Interpreter;
pub use number::{parse_integer, parse_rational};
use syntax::Pieces;

/// The side on which a lattice is an ideal of the order that it was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// A left ideal, which stands for its right order.
    Left,
    /// A right ideal, which stands for its left order.
    Right,
}

impl Side {
    const WORDS: [(&str, Self); 2] = [("left", Self::Left), ("right", Self::Right)];

    fn named(word: &str) -> Option<Self> {
        Self::WORDS
            .into_iter()
            .find(|(own, _)| word.eq_ignore_ascii_case(own))
            .map(|(_, side)| side)
    }

    /// That of a name such as `left_order`.
    fn starting(name: &str) -> Option<Self> {
        Self::WORDS.into_iter().find_map(|(own, _)| Self::named(name.get(..own.len())?))
    }

    fn other(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }

    /// The order that an ideal on this side stands for.
    fn order_of(self, ideal: &Ideal) -> &MaximalOrder {
        if self == Self::Left { ideal.right_order() } else { ideal.left_order() }
    }
}

/// An order, with the ideal that stood for it.
#[derive(Clone)]
struct Found {
    order: MaximalOrder,
    ideal: Option<(Ideal, Side)>,
}

impl Found {
    fn of_ideal(ideal: Ideal, side: Side) -> Self {
        Self { order: side.order_of(&ideal).clone(), ideal: Some((ideal, side)) }
    }
}

impl From<MaximalOrder> for Found {
    fn from(order: MaximalOrder) -> Self {
        Self { order, ideal: None }
    }
}

struct Item {
    line: u64,
    label: Option<String>,
    found: Result<Found>,
    /// Its text, if it is a JSON row.
    row: Option<String>,
}

/// Reads orders one at a time, in constant memory.
///
/// The input is UTF-8 or UTF-16, and may mix JSON rows, typed text, LaTeX, and the scripts and
/// print-outs of Sage, Magma, Hecke, GP and SQIsign. A left ideal stands for its right order, and a right
/// ideal for its left order. An item that is refused yields an error that names its line, and reading
/// goes on after it.
///
/// ```
/// let text = r#"
///     {"gross_gram": [[47, 1, 8], [1, 107, 18], [8, 18, 144]]}
///     p = 419, i^2 = -1, j^2 = -p
///     1, 29i, (49i + j)/2, (29 + 873i + 11j + k)/58"#;
/// let orders = deuring::format::Reader::new(text.as_bytes()).collect::<Result<Vec<_>, _>>()?;
/// assert!(orders[0].has_same_type(&orders[1]));
/// # Ok::<(), deuring::Error>(())
/// ```
pub struct Reader<R> {
    pieces: Pieces<R>,
    interpreter: Interpreter,
    line: u64,
    label: Option<String>,
    ideal: Option<(Ideal, Side)>,
}

impl<R: Read> Reader<R> {
    /// A reader at the start of `input`, which needs no buffering.
    pub fn new(input: R) -> Self {
        let (pieces, interpreter) = (Pieces::new(input), Interpreter::default());
        Self { pieces, interpreter, line: 1, label: None, ideal: None }
    }

    /// Sets the side of those ideals whose side the text does not give. The default is left.
    #[must_use]
    pub fn side(mut self, side: Side) -> Self {
        self.interpreter.side = Some(side);
        self
    }

    /// The line on which the latest item began, counting from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The name of the latest item: its variable or label, or its row's `name` or `label`.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// The latest item as it was written, if it was an ideal.
    pub fn ideal(&self) -> Option<&Ideal> {
        self.ideal.as_ref().map(|(ideal, _)| ideal)
    }

    /// The side of the latest item, if it was an ideal.
    pub fn ideal_side(&self) -> Option<Side> {
        self.ideal.as_ref().map(|(_, side)| *side)
    }

    /// The next item as an isogeny to compute: an ideal in any form, or a row with a `kernel`.
    ///
    /// A right ideal stands for its conjugate, whose isogeny starts at the curve of the ideal's right order. Orders
    /// outside JSON rows are passed over, since a script has to name one before its ideals.
    pub fn next_isogeny(&mut self) -> Option<Result<IsogenyRow>> {
        let is_order = |item: &Item| {
            item.row.is_none() && item.found.as_ref().is_ok_and(|found| found.ideal.is_none())
        };
        let item = std::iter::from_fn(|| self.item()).find(|item| !is_order(item))?;
        self.note(&item);
        Some(isogeny::parse(item))
    }

    fn note(&mut self, Item { line, label, found, .. }: &Item) {
        let ideal = found.as_ref().ok().and_then(|found| found.ideal.clone());
        (self.line, self.label, self.ideal) = (*line, label.clone(), ideal);
    }

    fn item(&mut self) -> Option<Item> {
        loop {
            if let Some(item) = self.interpreter.pop() {
                return Some(item);
            }
            let Some(piece) = self.pieces.next() else {
                self.interpreter.finish();
                return self.interpreter.pop();
            };
            self.interpreter.take(piece);
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<MaximalOrder>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.item()?;
        self.note(&item);
        Some(item.found.map(|found| found.order))
    }
}

fn on_line(line: u64) -> impl Fn(Error) -> Error {
    move |error| error.at(format_args!("line {line}"))
}

/// The one order in `text`, in any form that [`Reader`] takes.
pub fn parse_order(text: impl AsRef<[u8]>) -> Result<MaximalOrder> {
    let mut reader = Reader::new(text.as_ref());
    let order = reader
        .next()
        .unwrap_or_else(|| Err(Error::new(ErrorKind::Parse, "the text holds no order")))?;
    match reader.next().transpose()? {
        None => Ok(order),
        Some(_) => refuse!(Parse, "line {}: a second order, where one was expected", reader.line()),
    }
}
