//! Takes the rows and the statements in order. A row, or text that cannot be taken apart, ends a passage.

use super::blocks::Blocks;
use super::code::{is_in_program, names_function, voice};
use super::heading::ring_fault;
use super::likeness::Likeness;
use super::passage::Passage;
use super::sentence::{Block, Sentence, Voice};
use crate::error::Error;
use crate::read::dialect::Function;
use crate::read::item::{Item, Side, on_line};
use crate::read::json::row;
use crate::read::syntax::{Node, Piece, Statement, Tree, all_nodes, phrases, split};

#[derive(Default)]
pub struct Interpreter {
    passage: Passage,
    blocks: Blocks,
    /// The number of sentences so far.
    sentences: u64,
}

impl Interpreter {
    pub fn set_side(&mut self, side: Side) {
        self.passage.pending.side = Some(side);
    }

    pub fn pop(&mut self) -> Option<Item> {
        self.passage.pending.pop()
    }

    pub fn take(&mut self, piece: Piece) {
        match piece {
            Piece::Text(statement) => self.statement(&statement),
            Piece::Fault(line, error) => self.refuse_statement(line, error),
            Piece::Row(line, text) => {
                self.end_passage(false);
                let pending = &mut self.passage.pending;
                let (label, found) = row::parse(&text, pending.side.unwrap_or(Side::Left));
                let found = found.map_err(on_line(line));
                pending.ledger.explain_start();
                pending.ledger.push(Item { line, label, found, row: Some(text) });
                self.passage.is_among_rows = true;
            }
        }
    }

    pub fn finish(&mut self) {
        self.end_passage(false);
        self.passage.pending.ledger.finish();
    }

    fn end_passage(&mut self, is_algebra_excused: bool) {
        self.passage.end(is_algebra_excused);
        self.blocks = Blocks::default();
    }

    /// The text may have meant to change anything, so all is forgotten.
    fn refuse_statement(&mut self, line: u64, error: Error) {
        self.end_passage(true);
        self.passage.pending.ledger.push(Item::refused(line, error));
    }

    fn statement(&mut self, statement: &Statement) {
        let nodes = &statement.nodes;
        self.blocks.leave(statement.indentation, &mut self.passage.setting);
        self.passage.start_statement(statement);
        if statement.is_cut_off {
            return self.cut_off(nodes);
        }
        for sentence in split(nodes, ";").into_iter().filter(|sentence| !sentence.is_empty()) {
            self.sentence(sentence, statement);
        }
        if !self.passage.is_understood {
            self.pass_over(nodes[0].line, unexpected(nodes));
        }
    }

    fn cut_off(&mut self, nodes: &[Node]) {
        let first = &nodes[0];
        let error = first.fault("a bracket is not closed: the text that starts here is cut off");
        let likeness = Likeness::of(nodes, self.passage.setting.frame());
        let has_algebra = names_function(nodes, Function::makes_algebra);
        if has_algebra || likeness.has_generators() || likeness.is_table() {
            return self.refuse_statement(first.line, error);
        } else if nodes.get(1).is_some_and(|sign| sign.is("=")) {
            self.passage.forget(first, error.clone());
        }
        self.pass_over(first.line, error);
    }

    /// Text that says nothing about orders. Among JSON rows, each line is expected to be one.
    fn pass_over(&mut self, line: u64, error: Error) {
        let (ledger, item) = (&mut self.passage.pending.ledger, Item::refused(line, error));
        if self.passage.is_among_rows { ledger.push(item) } else { ledger.note_noise(item) }
    }

    fn sentence(&mut self, whole: &[Node], statement: &Statement) {
        let setting = &mut self.passage.setting;
        let nodes = self.blocks.enter(whole, statement, setting);
        let spelled_out = with_prime_spelled_out(nodes);
        let nodes = spelled_out.as_deref().unwrap_or(nodes);
        let is_known = |name: &str| setting.names().knows(name);
        let phrases = phrases(nodes, &is_known, is_in_program(statement, setting));
        let voice = voice(whole, &phrases, statement, setting);
        let is_set_aside = statement.detector.is_quoted && voice == Voice::Script;
        self.sentences += 1;
        setting.sentence = Sentence {
            number: self.sentences,
            line: whole[0].line,
            voice,
            detector: statement.detector,
            block: if is_set_aside { Block::Conditional } else { self.blocks.block() },
            ring_fault: ring_fault(nodes),
        };
        self.passage.sentence(nodes, &phrases);
    }
}

/// `p = 419`, if the sentence is `p 419` or `Prime: 419`.
fn with_prime_spelled_out(nodes: &[Node]) -> Option<Vec<Node>> {
    let (word, rest) = nodes.split_first().filter(|(word, _)| word.is_word(&["p", "prime"]))?;
    let value = if rest.first()?.is(":") { &rest[1..] } else { rest };
    let is_number = value.first()?.number().is_some()
        && value.iter().all(|x| x.name().is_none() && !x.is(",="));
    is_number.then(|| [&[word.renamed("p"), word.symbol('=')], value].concat())
}

fn unexpected(nodes: &[Node]) -> Error {
    let expected = "expected an algebra and a basis, or a JSON row";
    match all_nodes(nodes).map(|node| &node.tree).find(|tree| matches!(tree, Tree::Fault(_))) {
        Some(Tree::Fault(error)) => error.clone(),
        _ => nodes[0].fault(format!("{expected}, but found {}", nodes[0])),
    }
}
