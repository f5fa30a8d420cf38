//! The input, cut into JSON rows and statements of text.
//!
//! A statement is a line with the lines that continue it. Blank lines mean nothing.

use std::io::Read;

use super::json;
use super::nest::Nest;
use super::node::{Node, has_printout, is_letter_name};
use super::rows::rows;
use super::scan::scan;
use crate::error::{Error, ErrorKind, Result};
use crate::read::dialect::{Detector, MAGMA};
use crate::read::item::on_line;
use crate::read::text::{Line, Lines, Source};

pub enum Piece {
    /// The text of a JSON object, with its line.
    Row(u64, String),
    Text(Statement),
    /// Text that cannot be taken apart, with its first line.
    Fault(u64, Error),
}

pub struct Statement {
    /// There is at least one.
    pub nodes: Vec<Node>,
    pub indentation: usize,
    pub is_prompt: bool,
    pub detector: Detector,
    /// The words of a comment on or above its first line, if that speaks of an ideal.
    pub comment: Vec<Node>,
    /// Whether a bracket is left open.
    pub is_cut_off: bool,
}

/// A line with something in it.
struct Scanned {
    line: Line,
    nodes: Vec<Node>,
}

pub struct Pieces<R> {
    source: Source<R>,
    lines: Lines,
    /// A line that turned out not to continue the statement before it.
    held: Option<Scanned>,
    /// The line on which an array of rows began, while it is open.
    array: Option<u64>,
}

impl<R: Read> Pieces<R> {
    pub fn new(input: R) -> Self {
        Self { source: Source::new(input), lines: Lines::default(), held: None, array: None }
    }

    pub fn next(&mut self) -> Option<Piece> {
        self.piece().unwrap_or_else(|error| Some(refused(self.source.line(), error)))
    }

    fn piece(&mut self) -> Result<Option<Piece>> {
        loop {
            if let Some(line) = self.line()? {
                match self.statement(line)? {
                    Piece::Text(statement) if statement.nodes.is_empty() => continue,
                    piece => return Ok(Some(piece)),
                }
            }
            let line = self.source.line();
            match self.source.peek()? {
                None => {
                    let message = "the input ends inside the array that starts here";
                    let error = Error::new(ErrorKind::Parse, message);
                    return Ok(self.array.take().map(|line| refused(line, error)));
                }
                Some('{') => {
                    return Ok(Some(match json::object(&mut self.source) {
                        Ok(text) => Piece::Row(line, text),
                        Err(error) => refused(line, error),
                    }));
                }
                Some('[') => self.array = Some(line),
                Some(']') => self.array = None,
                _ => {}
            }
            self.source.next()?;
        }
    }

    /// The next line with something in it, unless JSON or the end comes first.
    fn line(&mut self) -> Result<Option<Scanned>> {
        let mut comment = String::new();
        while self.held.is_none() {
            let indentation = self.source.skip_space()?;
            if self.is_at_json()? {
                break;
            }
            let mut line = self.lines.read(&mut self.source, indentation)?;
            if line.comment.to_lowercase().contains("ideal") {
                comment = std::mem::take(&mut line.comment);
            }
            line.comment.clone_from(&comment);
            let nodes = scan(&line.text, line.number, line.detector.is_in_program())
                .unwrap_or_else(|error| {
                    line.fault.get_or_insert(error);
                    Vec::new()
                });
            self.held =
                (!nodes.is_empty() || line.fault.is_some()).then_some(Scanned { line, nodes });
        }
        Ok(self.held.take())
    }

    /// Braces and square brackets also enclose lists of elements.
    fn is_at_json(&mut self) -> Result<bool> {
        let Some(first) = self.source.peek()? else { return Ok(true) };
        if !matches!(first, '{' | '[' | ']' | ',') {
            return Ok(false);
        } else if first == ']' {
            return Ok(self.array.is_some());
        }
        let second = self.source.peek_past(1, char::is_whitespace)?;
        Ok(match first {
            '{' => !second.is_some_and(|c| c.is_alphanumeric() || "(\\-".contains(c)),
            '[' => self.array.is_none() && matches!(second, Some('{' | ']' | '#' | '/') | None),
            _ => self.array.is_some() || matches!(second, Some('{') | None),
        })
    }

    fn statement(&mut self, first: Scanned) -> Result<Piece> {
        let Line { number: start, indentation, is_prompt, mut detector, .. } = first.line;
        let comment = scan(&first.line.comment, start, false).unwrap_or_default();
        let (mut nest, mut fault, mut depth) = (Nest::default(), None, 0);
        let mut next = Some(first);
        while let Some(Scanned { line, nodes }) = next.take() {
            detector = line.detector;
            depth += opened(&nodes);
            let last = nodes.last().cloned();
            if fault.is_none() {
                let error = line.fault.or_else(|| nest.extend(nodes, line.text.len()).err());
                fault = error.map(|error| on_line(line.number)(error));
            }
            // After a fault nothing is kept, and only the count of brackets tells the end.
            let is_open = if fault.is_some() { depth > 0 } else { nest.is_open() };
            if fault.is_none() && (nest.gathers_printouts() || (!is_open && is_whole(nest.inner())))
            {
                break; // A writer may be waiting for the answer.
            }
            let end = End { last: last.as_ref(), is_open, nodes: nest.inner(), is_prompt };
            self.held = self.line()?;
            next = self.held.take_if(|line| end.goes_on_with(line));
        }
        let (nodes, is_cut_off) = nest.finish();
        Ok(match fault {
            Some(error) => Piece::Fault(start, error),
            None => Piece::Text(Statement {
                nodes: with_commas(nodes),
                indentation,
                is_prompt,
                detector,
                comment,
                is_cut_off,
            }),
        })
    }
}

/// A basis that starts with 1 may have spaces or tabs for its commas.
fn with_commas(mut nodes: Vec<Node>) -> Vec<Node> {
    let is_gap =
        |at: &usize| nodes[*at].is_spaced && nodes[*at].is_operand() && nodes[at - 1].is_operand();
    let gaps: Vec<_> = (1..nodes.len()).filter(is_gap).collect();
    let is_formula = |node: &Node| !node.is(",=") && node.name().is_none_or(is_letter_name);
    if matches!(gaps[..], [1, _, _])
        && nodes[0].number().is_some_and(|n| *n == 1)
        && nodes.iter().all(is_formula)
        && nodes.iter().any(|node| node.is("/") || node.is_spelled(&["//"]))
        && rows(&nodes).is_none()
    {
        gaps.into_iter().rev().for_each(|at| nodes.insert(at, nodes[at].symbol(',')));
    }
    nodes
}

fn refused(line: u64, error: Error) -> Piece {
    Piece::Fault(line, on_line(line)(error))
}

fn count(nodes: &[Node], symbols: &str) -> usize {
    nodes.iter().filter(|node| node.is(symbols)).count()
}

/// How many more brackets they open than they close.
fn opened(nodes: &[Node]) -> isize {
    count(nodes, "([{<") as isize - count(nodes, ")]}>") as isize
}

/// Whether it ends in a semicolon, or in brackets around four or more things.
fn is_whole(nodes: &[Node]) -> bool {
    fn is_long_list(node: &Node) -> bool {
        let inside = node.group().unwrap_or_default();
        count(inside, ",;") >= 3 || inside.last().is_some_and(is_long_list)
    }
    nodes.last().is_some_and(|last| last.is(";") || is_long_list(last))
}

/// How a statement stands at the end of a line.
struct End<'a> {
    last: Option<&'a Node>,
    is_open: bool,
    /// Those since the innermost open bracket.
    nodes: &'a [Node],
    is_prompt: bool,
}

impl End<'_> {
    fn goes_on_with(&self, Scanned { line, nodes }: &Scanned) -> bool {
        let ends_with = |symbols| self.last.is_some_and(|last| last.is(symbols));
        let starts_with = |symbols| nodes.first().is_some_and(|first| first.is(symbols));
        let dialect = line.detector.dialect;
        let is_operator_word =
            |x: &Node| x.name().and_then(|word| dialect?.operator(word)).is_some();
        let is_operator =
            |x: &Node| x.is("+-*/^=") || x.is_spelled(&["//", "**"]) || is_operator_word(x);
        let awaits_operand = self.last.is_some_and(is_operator);
        // Magma's assignment ends only at its semicolon.
        let is_unfinished = dialect == Some(&MAGMA) && self.nodes.iter().take(3).any(|x| x.is("="));
        let is_import = matches!(self.nodes, [.., word, _] if word.is_word(&["import"]));
        if is_import || (line.is_prompt && !self.is_prompt) {
            false
        } else if self.is_open || ends_with(",") {
            !self.starts_anew(nodes)
        } else if is_unfinished && nodes.first().is_some_and(is_operator) {
            true
        } else if self.is_prompt && !line.is_prompt {
            awaits_operand
        } else {
            // A minus could also start one more generator. If both readings are maximal orders, they
            // are the same one, since one lattice contains the other.
            let is_difference = starts_with("-")
                && count(nodes, ",") < 3
                && self.has_commas()
                && rows(nodes).is_none();
            awaits_operand || starts_with("+*/^=,") || is_difference
        }
    }

    fn has_commas(&self) -> bool {
        self.nodes.iter().rev().filter(|node| node.is(",")).nth(2).is_some()
    }

    /// Whether a line has what no list has, so that a list which was left open ends before it.
    fn starts_anew(&self, nodes: &[Node]) -> bool {
        let mut depth = 0;
        let is_inside = |node: &&Node| {
            depth += opened(std::slice::from_ref(node));
            depth >= 0 || !self.is_open
        };
        let inside = &nodes[..nodes.iter().take_while(is_inside).count()];
        // Python's `left_order=O` has no spaces, and stays inside its call.
        let is_equation = |(at, node): (usize, &Node)| {
            let is_keyword = at > 0 && inside[at - 1].name().is_some_and(|name| name.len() > 3);
            node.is("=") && !(self.is_open && is_keyword && !node.is_spaced)
        };
        let is_bracketed =
            |pair: &[Node]| pair[0].is_heading() && pair[1].is_spaced && pair[1].is("([:");
        has_printout(inside)
            || inside.windows(2).any(is_bracketed)
            || inside.iter().enumerate().any(is_equation)
    }
}
