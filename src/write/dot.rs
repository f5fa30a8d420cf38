//! A table's graph, for Graphviz.

use std::io::{self, Write};

use super::text::joined;
use crate::error::Result;
use crate::options::Options;
use crate::table::{Neighbours, Table};

/// Writes the graph of 2-isogenies among a table's types, for Graphviz.
///
/// A vertex shows the minima and the minimal polynomial, and is filled if j lies in F_p. Each
/// 2-isogeny is an arrow, and a pair of opposite arrows is drawn as one plain line.
pub fn write_dot(table: &Table, out: &mut impl Write) -> io::Result<()> {
    let unlimited = Options::default().threads(1).max_seconds(u64::MAX).max_bytes(u64::MAX);
    write_graph(table, table.neighbours(&unlimited).map_err(io::Error::other)?, out)
}

/// Like [`write_dot`], with threads, limits, progress and cancellation. Nothing is written until the
/// graph is known. See also [`Table::with_graph`].
pub fn write_dot_with(table: &Table, options: &Options, out: &mut impl Write) -> Result<()> {
    Ok(write_graph(table, table.neighbours(options)?, out)?)
}

fn write_graph(table: &Table, neighbours: &[Neighbours], out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "digraph \"p = {}\" {{\n  node [shape=box, style=rounded, fontname=Helvetica];",
        table.p()
    )?;
    for (from, row) in table.rows().enumerate() {
        let (minima, polynomial) = (joined(row.minima()), row.minimal_polynomial());
        let fill = if polynomial.degree() == 1 {
            ", style=\"rounded,filled\", fillcolor=lightblue"
        } else {
            ""
        };
        writeln!(out, "  {from} [label=\"{minima}\\n{polynomial}\"{fill}];")?;
        for parallel in neighbours[from].listed().chunk_by(u32::eq) {
            let to = parallel[0] as usize;
            let opposite = neighbours[to].listed().iter().filter(|&&n| n as usize == from);
            let back = if to == from { 0 } else { opposite.count() };
            for count in 0..parallel.len() {
                if count >= back {
                    writeln!(out, "  {from} -> {to};")?;
                } else if from < to {
                    writeln!(out, "  {from} -> {to} [dir=none];")?;
                }
            }
        }
    }
    writeln!(out, "}}")
}
