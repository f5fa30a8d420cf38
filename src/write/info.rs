//! An order's invariants. Its long lists are written as they are made, so their text is never held whole.

use std::fmt::Display;
use std::io::{self, Write};

use rug::Integer;

use super::script::System;
use super::text::INFO_LABEL_WIDTH;
use super::{Format, Render, Style, json, script, sealed, text};
use crate::error::{Result, refuse};
use crate::options::Options;
use crate::params::MAX_SHORT_VECTORS;
use crate::quaternion::{MaximalOrder, Quaternion, ShortVector};

/// An order with its invariants, as `deuring info` prints it.
#[derive(Clone, Debug)]
pub struct Info<'a> {
    order: &'a MaximalOrder,
    vectors: usize,
    theta: Option<Vec<u64>>,
    embeddings: Option<Vec<Quaternion>>,
}

impl<'a> Info<'a> {
    /// With this many short vectors, at most a million, and theta series up to `theta` if given.
    pub fn new(order: &'a MaximalOrder, vectors: usize, theta: Option<usize>) -> Result<Self> {
        check_vector_count(order, vectors)?;
        let theta = theta.map(|bound| order.gross_lattice().theta_series(bound)).transpose()?;
        Ok(Self { order, vectors, theta, embeddings: None })
    }

    /// With the [optimal embeddings](MaximalOrder::optimal_embeddings) of this discriminant too.
    pub fn with_embeddings(self, discriminant: &Integer, options: &Options) -> Result<Self> {
        Ok(Self { embeddings: Some(self.order.optimal_embeddings(discriminant, options)?), ..self })
    }

    /// Writes what [`render`](Render::render) gives, in the memory of one theta series.
    pub fn write(self, format: Format, out: &mut impl Write) -> io::Result<()> {
        match format.style() {
            Style::Text => self.write_text(out),
            Style::Json => self.write_json(out),
            Style::Script(system) => self.write_script(system, out),
        }
    }

    fn short_vectors(&self) -> impl Iterator<Item = ShortVector> {
        self.order.gross_lattice().short_vectors().take(self.vectors)
    }

    /// θ and then θ′ under these names, if they were asked for. The second is made once the first is gone.
    fn series(self, [first, second]: [&str; 2]) -> impl Iterator<Item = (&str, Vec<u64>)> {
        let bound = self.theta.as_ref().map(|theta| theta.len() - 1);
        let optimal = bound.into_iter().map(move |bound| {
            let counts = self.order.gross_lattice().optimal_multiplicities(bound);
            (second, counts.expect("the theta series has the same limits"))
        });
        self.theta.map(|theta| (first, theta)).into_iter().chain(optimal)
    }

    fn write_text(self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{}", text::invariants(self.order))?;
        let labels = std::iter::once("short vectors").chain(std::iter::repeat(""));
        for (label, y) in labels.zip(self.short_vectors()) {
            write!(out, "\n{label:INFO_LABEL_WIDTH$}  {}: {}", y.norm(), y.element())?;
        }
        if let Some(embeddings) = &self.embeddings {
            let labels = std::iter::once("embeddings").chain(std::iter::repeat(""));
            let none = embeddings.is_empty().then(|| "none".to_owned());
            for (label, x) in labels.zip(embeddings.iter().map(Quaternion::to_string).chain(none)) {
                write!(out, "\n{label:INFO_LABEL_WIDTH$}  {x}")?;
            }
        }
        self.series(["theta", "optimal theta"]).try_for_each(|(label, counts)| {
            write!(out, "\n{label:INFO_LABEL_WIDTH$}  ")?;
            let terms = counts.iter().enumerate().filter_map(|(n, count)| match count {
                0 => None,
                1 => Some(format!("q^{n}")),
                _ => Some(format!("{count}*q^{n}")),
            });
            let zero = counts.iter().all(|&count| count == 0).then(|| "0".to_owned());
            write_list(out, ["", " + ", ""], terms.chain(zero))
        })
    }

    fn write_json(self, out: &mut impl Write) -> io::Result<()> {
        const LIST: [&str; 3] = ["[", ",", "]"];
        let head = json::invariants(self.order).to_string();
        write!(out, r#"{},"short_vectors":"#, json::left_open(&head))?;
        write_list(out, LIST, self.short_vectors().map(|y| json::short_vector(&y)))?;
        if let Some(embeddings) = &self.embeddings {
            write!(out, r#","embeddings":"#)?;
            write_list(out, LIST, embeddings.iter().map(|x| json::strings(x.coordinates())))?;
        }
        for (key, counts) in self.series(["theta", "optimal_multiplicities"]) {
            write!(out, r#","{key}":"#)?;
            write_list(out, LIST, counts)?;
        }
        write!(out, "}}")
    }

    fn write_script(self, system: System, out: &mut impl Write) -> io::Result<()> {
        let (sign, end) = system.assignment();
        write!(out, "{}\nshort_vectors {sign} ", script::invariants(self.order, system))?;
        let elements = self.short_vectors().map(|y| system.element(y.element()));
        write_list(out, system.element_list(), elements)?;
        if let Some(embeddings) = &self.embeddings {
            write!(out, "{end}\nembeddings {sign} ")?;
            write_list(out, system.element_list(), embeddings.iter().map(|x| system.element(x)))?;
        }
        for (name, counts) in self.series(["theta_series", "optimal_multiplicities"]) {
            write!(out, "{end}\n{name} {sign} ")?;
            write_list(out, ["[", ", ", "]"], counts)?;
        }
        write!(out, "{end}")
    }
}

impl sealed::Sealed for Info<'_> {}

impl Render for Info<'_> {
    fn render(&self, format: Format) -> String {
        let mut text = Vec::new();
        self.clone().write(format, &mut text).expect("writing to memory does not fail");
        String::from_utf8(text).expect("only text is written")
    }
}

fn write_list(
    out: &mut impl Write,
    [open, separator, close]: [&str; 3],
    items: impl IntoIterator<Item = impl Display>,
) -> io::Result<()> {
    write!(out, "{open}")?;
    for (index, item) in items.into_iter().enumerate() {
        write!(out, "{}{item}", if index == 0 { "" } else { separator })?;
    }
    write!(out, "{close}")
}

/// Refuses more vectors than a list of them has room for.
fn check_vector_count(order: &MaximalOrder, count: usize) -> Result<()> {
    let sizes = order.gross_lattice().basis().map(|y| {
        y.coordinates().iter().map(|x| x.numer().capacity() + x.denom().capacity()).sum::<usize>()
    });
    let bits = sizes.into_iter().fold(order.p().capacity(), usize::max);
    let limit = MAX_SHORT_VECTORS / (1 + bits / 4096);
    if count > limit {
        refuse!(LimitExceeded, "{count} short vectors of this order are past the limit of {limit}");
    }
    Ok(())
}

/// The shortest primitive vectors, unless they would fill too much memory.
pub(crate) fn first_vectors(order: &MaximalOrder, count: usize) -> Result<Vec<ShortVector>> {
    check_vector_count(order, count)?;
    Ok(order.gross_lattice().short_vectors().take(count).collect())
}
