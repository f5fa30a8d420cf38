//! The public face of the reader.

use std::io::Read;

use super::isogeny_row::IsogenyRow;
use super::item::{Found, Item, Side};
use super::json::isogeny;
use super::meaning::Interpreter;
use super::syntax::Pieces;
use crate::error::{Error, ErrorKind, Result, refuse};
use crate::quaternion::{Ideal, MaximalOrder};
use crate::runtime::stack::with_room;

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
        self.interpreter.set_side(side);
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

    /// The next item as an isogeny to compute: an ideal in any form, or a row with a `kernel` or a `path`.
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

    /// Like [`Self::next_isogeny`], for [`IsogenyRow::answer_by_path`]. An order stands for the ideal to it from the
    /// standard order.
    pub fn next_path(&mut self) -> Option<Result<IsogenyRow>> {
        let item = self.item()?;
        self.note(&item);
        Some(isogeny::parse_for_path(item))
    }

    fn note(&mut self, Item { line, label, found, .. }: &Item) {
        let ideal = found.as_ref().ok().and_then(|found| found.ideal.clone());
        (self.line, self.label, self.ideal) = (*line, label.clone(), ideal);
    }

    fn item(&mut self) -> Option<Item> {
        with_room(|| self.item_on_this_stack())
    }

    fn item_on_this_stack(&mut self) -> Option<Item> {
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
        let mut item = self.item()?;
        item.found = item.found.and_then(Found::beyond_doubt);
        self.note(&item);
        Some(item.found.map(|found| found.order))
    }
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
