//! `deuring lookup`: rows by j-invariant or by order.

use std::io;

use deuring::format::{Format, InField, Render, parse_j, parse_supersingular_j};
use deuring::rug::Integer;
use deuring::{ErrorKind, MaximalOrder, Options, Result, Rings, Shard, TableRow};

use crate::arguments::Search;
use crate::console::{Console, with_progress};
use crate::input::Item;
use crate::modulus::Modulus;
use crate::saved_search;

pub struct Lookup {
    /// A p that is refused is so for each row.
    rings: Result<Rings>,
    modulus: Modulus,
    search: Search,
    options: Options,
}

impl Lookup {
    pub fn new(p: &Integer, modulus: Modulus, search: Search, options: Options) -> Self {
        let rings = Rings::new(p).map(|rings| rings.method(search.method));
        Self { rings, modulus, search, options }
    }

    pub fn by_j(&mut self, text: &str, console: &mut Console) -> io::Result<()> {
        match self.row_of_j(text).and_then(|row| self.render(&row, console.format)) {
            Ok(row) => console.write(&row)?,
            Err(error) => console.refuse(&error, "")?,
        }
        console.flush()
    }

    pub fn by_order(&mut self, item: &Item<MaximalOrder>, console: &mut Console) -> io::Result<()> {
        item.report(console, |order, origin, console| {
            let row = self.row_of_order(order);
            console.answer(row.and_then(|row| self.render(&row, console.format)), origin)
        })?;
        console.flush()
    }

    fn row_of_j(&mut self, text: &str) -> Result<TableRow> {
        let rings = self.rings.as_ref().map_err(Clone::clone)?;
        let field = self.modulus.field(rings.p())?;
        let supersingular =
            || parse_supersingular_j(text, rings.p(), field.as_ref(), &self.options);
        let (index, count) = (self.search.shard.0 as u64, self.search.shard.1 as u64);
        if let Some(folder) = &self.search.dir {
            return saved_search::row(
                rings,
                &supersingular()?,
                folder,
                (index, count),
                &self.options,
            );
        }
        let minimal = match &field {
            Some(field) => field.parse_j(text)?,
            None => parse_j(text, rings.p())?,
        };
        let shard = Shard::new(index, count, 0)?;
        // The look-up tests j if it has to. Where it is ordinary, the reader's refusal also names the modulus.
        match with_progress(&self.options, |options| rings.row_in_shard(&minimal, &shard, options))
        {
            Err(error) if error.kind() == ErrorKind::NotSupersingular => {
                supersingular().and(Err(error))
            }
            row => row,
        }
    }

    fn row_of_order(&self, order: &MaximalOrder) -> Result<TableRow> {
        let rings = self.rings.as_ref().map_err(Clone::clone)?;
        with_progress(&self.options, |options| rings.row_of_order(order, options))
    }

    fn render(&mut self, row: &TableRow, format: Format) -> Result<String> {
        match self.modulus.field(row.minimal_polynomial().p())? {
            Some(field) => Ok(InField::row(row, &field)?.render(format)),
            None => Ok(row.render(format)),
        }
    }
}
