//! Tables. Rows are formatted by hand, since that is most of the time that a large table takes.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::text::joined;
use super::{Format, Render, Style, json, script, sealed};
use crate::arith::poly::linear_combination;
use crate::table::{Contents, Scope, Table, TableRow};

fn push_fraction(text: &mut String, (numerator, denominator): (i128, u64)) {
    text.push_str(itoa::Buffer::new().format(numerator));
    if denominator != 1 {
        text.push('/');
        text.push_str(itoa::Buffer::new().format(denominator));
    }
}

/// A JSON list of strings.
fn push_list(text: &mut String, numbers: impl IntoIterator<Item = (i128, u64)>) {
    let mut separator = "[\"";
    for number in numbers {
        text.push_str(std::mem::replace(&mut separator, "\",\""));
        push_fraction(text, number);
    }
    text.push_str("\"]");
}

fn json(row: &TableRow) -> String {
    let Contents::Listed(algebra, entry) = &row.0 else { return json::row(row).to_string() };
    let whole = |n: u64| (i128::from(n), 1);
    let mut text = String::with_capacity(400);
    let _ =
        write!(text, r#"{{"p":"{}","a":"{}","b":"{}","basis":"#, algebra.p, algebra.a, algebra.b);
    for (element, separator) in entry.basis.fractions().into_iter().zip("[,,,".chars()) {
        text.push(separator);
        push_list(&mut text, element);
    }
    text.push_str(r#"],"minima":"#);
    push_list(&mut text, entry.minima.map(whole));
    text.push_str(r#","minpoly":"#);
    push_list(&mut text, entry.polynomial.coefficients().map(whole));
    if let Some(norm) = entry.largest_norm {
        let _ = write!(text, r#","largest_norm":"{norm}""#);
    }
    text + "}"
}

/// The canonical basis, as expressions in i, j and k.
fn basis(row: &TableRow) -> String {
    let Contents::Listed(_, entry) = &row.0 else { return joined(row.order().basis()) };
    joined(entry.basis.fractions().map(|element| {
        let coordinates = element.map(|fraction| {
            let mut text = String::new();
            push_fraction(&mut text, fraction);
            text
        });
        linear_combination(coordinates.into_iter().zip(["", "i", "j", "k"]))
    }))
}

impl sealed::Sealed for TableRow {}

impl Render for TableRow {
    fn render(&self, format: Format) -> String {
        match format.style() {
            Style::Json => json(self),
            Style::Script(system) => script::row(self, system),
            Style::Text => {
                format!(
                    "{}\n# minima {}; minimal polynomial {}",
                    self.order().render(format),
                    joined(self.minima()),
                    self.minimal_polynomial()
                )
            }
        }
    }
}

/// Writes a table row by row, so that its text is never held whole. JSON has one row a line, and is
/// valid input to a [`Reader`](crate::read::Reader).
pub fn write_table(table: &Table, format: Format, out: &mut impl Write) -> io::Result<()> {
    match format.style() {
        Style::Text => write_columns(table, out),
        Style::Json => table.rows().try_for_each(|row| writeln!(out, "{}", json(&row))),
        Style::Script(system) => {
            let start = table.row(0).map(|first| system.table_start(&first));
            let mut lines = start.into_iter().chain(table.rows().map(|row| system.entry(&row)));
            lines.try_for_each(|line| writeln!(out, "{line}"))
        }
    }
}

fn write_columns(table: &Table, out: &mut impl Write) -> io::Result<()> {
    let (count, digits) = (table.rows().len(), table.p().to_string().len());
    let which = if table.scope() == Scope::FpOnly { " with j in F_p" } else { "" };
    for (index, row) in table.rows().enumerate() {
        let (minima, polynomial) = (2 * digits + 9, 2 * digits + 11);
        if index == 0 {
            let (p, order, plural) = (table.p(), row.order(), if count == 1 { "" } else { "s" });
            let (a, b) = (order.algebra().a(), order.algebra().b());
            writeln!(out, "p = {p}, i^2 = {a}, j^2 = {b}: {count} type{plural}{which}")?;
            writeln!(out, "{:minima$}  {:polynomial$}  basis", "minima", "minpoly")?;
        }
        let cells = [joined(row.minima()), row.minimal_polynomial().to_string(), basis(&row)];
        writeln!(out, "{:minima$}  {:polynomial$}  {}", cells[0], cells[1], cells[2])?;
    }
    table.largest_norm().map_or(Ok(()), |norm| writeln!(out, "largest norm needed: {norm}"))
}
