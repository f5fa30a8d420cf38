//! A formula that may be an order or an ideal, with what the text says of it.

use super::code::names_function;
use super::equations::Evaluated;
use super::heading::Heading;
use super::likeness::Likeness;
use super::sentence::{Block, Sentence, Voice};
use super::setting::Setting;
use crate::error::Error;
use crate::read::dialect::Function;
use crate::read::formula::{Claim, Content, Context, Origin, Trace, View};
use crate::read::syntax::Node;

pub struct List {
    pub nodes: Vec<Node>,
    pub context: Context,
    /// Its last sentence, and the line on which its item began.
    pub sentence: Sentence,
    pub line: u64,
    pub variable: Option<String>,
    /// What its label, the words before it, and the request that it answers say.
    pub claim: Claim,
    /// That request's.
    pub trace: Trace,
    /// Why it cannot be answered at all, and why it cannot where its side matters.
    pub fault: Option<Error>,
    pub doubt: Option<Error>,
    /// Whether words, a label or a prompt come before it.
    pub has_lead: bool,
    /// Whether later text cannot change it.
    pub is_final: bool,
}

impl List {
    pub fn new(formula: &Evaluated, heading: &Heading, setting: &Setting, has_lead: bool) -> Self {
        let sentence = setting.sentence.clone();
        let variable = formula.variable.clone();
        let mut claim = claim(formula, heading, setting);
        let request = setting.answered();
        // A system's copy of a list of elements that the text gave it presents nothing more.
        if request.is_some_and(|request| {
            request.value.items().is_some()
                && !request.value.is_numeric()
                && request.value.content == formula.value().content
        }) {
            claim.view = Some(View::Other);
        }
        let is_labelled = variable.is_some() || heading.claim.label.is_some();
        let starts_at_facts =
            sentence.voice == Voice::Typed && setting.facts.has_algebra && !is_labelled;
        Self {
            nodes: formula.nodes.clone(),
            context: setting.context(variable.as_deref()),
            line: setting.facts.line.filter(|_| starts_at_facts).unwrap_or(formula.nodes[0].line),
            variable,
            claim,
            trace: request.map(|request| request.trace.clone()).unwrap_or_default(),
            fault: heading.fault.clone(),
            doubt: heading.doubt(),
            has_lead: has_lead
                || is_labelled
                || heading.mention.is_some()
                || matches!(sentence.voice, Voice::Printed | Voice::Prompt),
            is_final: formula.is_recursive
                || sentence.voice == Voice::Prompt
                || sentence.block != Block::Outside,
            sentence,
        }
    }

    pub fn voice(&self) -> Voice {
        self.sentence.voice
    }
}

fn claim(formula: &Evaluated, heading: &Heading, setting: &Setting) -> Claim {
    let named = formula.variable.as_deref().map(Claim::of_label).unwrap_or_default();
    let mut said = heading.claim.clone();
    said.side = said.side.or(heading.side());
    let asked = setting.answered().map(|request| request.value.claim.clone());
    named.or(said).or(asked.unwrap_or_default())
}

pub fn asks_for_order_of_ideal(nodes: &[Node]) -> bool {
    names_function(nodes, |function| matches!(function, Function::OrderOf(_)))
}

/// Whether a formula is worth reading as an order or an ideal.
pub fn is_candidate(formula: &Evaluated, heading: &Heading, setting: &Setting) -> bool {
    let value = formula.value();
    let claim = claim(formula, heading, setting);
    match &value.content {
        _ if !formula.outcomes.first().lattices.is_empty() || value.origin == Origin::Chosen => {
            true
        }
        Content::Span(generators) => generators.len() > 1,
        // (N, α)
        Content::List(pair) if matches!(&pair[..], [x, y] if x.is_element() && y.is_element()) => {
            let is_labelled = formula.variable.is_some() || heading.claim.label.is_some();
            let is_typed =
                is_labelled && !setting.sentence.voice.is_code() && pair[0].integer().is_some();
            (claim.is_ideal() || is_typed) && !pair[1].is_numeric()
        }
        Content::List(items) => {
            items.len() > 2
                || items.iter().any(|item| !item.is_element() && item.entries().is_some())
        }
        Content::Matrix(rows) => rows.len() > 1,
        Content::Unknown(_) => {
            let likeness = Likeness::of(&formula.nodes, setting.frame());
            likeness.is_like_lattice(&claim)
                || likeness.entries >= 4
                || asks_for_order_of_ideal(&formula.nodes)
        }
        _ => false,
    }
}
