//! Text that hangs together. Each of its phrases is handed to what it concerns.

use rug::Integer;

use super::algebras::{assume, ramified_prime, state, stated_pair, subscript_prime};
use super::code::changed_names;
use super::column::{Column, Shape};
use super::equations::{Evaluated, equation, forget, inject};
use super::heading::Heading;
use super::list::{List, is_candidate};
use super::pending::Pending;
use super::sentence::{Block, Voice};
use super::setting::{News, Setting};
use crate::error::Error;
use crate::read::dialect::Cue;
use crate::read::formula::{Content, Layout, Outcomes, Source, Trace, Value, View};
use crate::read::item::{Item, fault};
use crate::read::syntax::{Node, Phrase, Statement, lone_name};
use crate::read::work::Work;

#[derive(Default)]
pub struct Passage {
    pub setting: Setting,
    heading: Heading,
    column: Option<Column>,
    pub pending: Pending,
    /// The last value in the current sentence, which a system would show.
    shown: Option<(Value, Trace)>,
    /// Whether words or a label come before the current phrase.
    has_lead: bool,
    /// Whether anything in the current statement has been understood.
    pub is_understood: bool,
    /// Whether nothing has been understood since a JSON row.
    pub is_among_rows: bool,
}

impl Passage {
    /// Nothing that follows belongs to anything before.
    pub fn end(&mut self, is_algebra_excused: bool) {
        self.end_column();
        let mut pending = std::mem::take(&mut self.pending);
        pending.finish();
        if is_algebra_excused {
            pending.ledger.excuse_algebra();
        }
        pending.ledger.end_algebra(true);
        *self = Self { pending, is_among_rows: self.is_among_rows, ..Self::default() };
    }

    pub fn start_statement(&mut self, statement: &Statement) {
        self.setting.work = Work::default();
        self.is_understood = statement.is_prompt;
        if statement.is_prompt {
            self.end_column();
            self.pending.end_sentence(&mut self.setting);
            self.heading.forget_list();
            self.setting.facts.pause_squares();
            self.setting.request = None;
        }
        self.heading.find_side(&statement.comment);
    }

    pub fn sentence(&mut self, nodes: &[Node], phrases: &[Phrase]) {
        let changes = self.setting.changes;
        if self.setting.sentence.voice.is_code() {
            self.end_column();
            self.setting.sentence.dialect().inspect(|dialect| self.setting.scope.settle(dialect));
        }
        self.heading.find_side(nodes);
        for variable in changed_names(nodes) {
            if variable.name().is_some_and(|name| self.setting.scope.get(name).is_some()) {
                let reason = format!("the change to {variable} is not carried out");
                self.forget(variable, variable.fault(reason));
            }
        }
        for (place, phrase) in phrases.iter().enumerate() {
            self.has_lead = place > 0;
            if !matches!(phrase, Phrase::List(_)) {
                self.column.iter_mut().for_each(Column::stop_growing);
            }
            match phrase {
                Phrase::Word(nodes, at) => self.word(nodes, *at),
                Phrase::Label(words) => self.heading.label(words),
                Phrase::Equation(sides) => self.equation(sides),
                Phrase::List(nodes) => self.bare_list(nodes, place + 1 == phrases.len()),
            }
            self.spread_news();
        }
        self.pending.end_sentence(&mut self.setting);
        self.spread_news();
        self.heading.end_sentence(nodes);
        self.ask(phrases);
        self.is_understood |= self.setting.changes != changes;
        self.is_among_rows &= !self.is_understood;
    }

    /// The text after a prompt, or after a script's `print`, is the system's answer.
    fn ask(&mut self, phrases: &[Phrase]) {
        let nothing = || (Content::Rationals.into(), Trace::default());
        let (value, trace) = self.shown.take().unwrap_or_else(nothing);
        let is_assignment = phrases.iter().any(|phrase| matches!(phrase, Phrase::Equation(_)));
        let voice = self.setting.sentence.voice;
        if voice == Voice::Script && is_assignment {
            self.setting.request.iter_mut().for_each(|request| request.is_prompted = false);
        } else if voice == Voice::Prompt || (voice == Voice::Script && phrases.len() <= 2) {
            self.heading.mention.take_if(|_| value.claim.side.is_some());
            self.setting.ask(value, trace, is_assignment);
        }
    }

    pub fn forget(&mut self, variable: &Node, reason: Error) {
        self.before_fact();
        forget(&mut self.setting, variable, reason);
        self.spread_news();
    }

    fn word(&mut self, nodes: &[Node], at: usize) {
        let cue = self.heading.hear(nodes, at);
        let words = &nodes[at..];
        let number = words[1..].iter().find(|node| !node.is(":=")).and_then(Node::number);
        match (cue, number) {
            (Some(Cue::Algebra), _) => {
                self.end_column();
                self.setting.facts.end_squares();
            }
            (Some(Cue::Where), _) => {
                self.end_column();
                self.pending.hear_where(!self.has_lead && !self.setting.sentence.voice.is_code());
            }
            (Some(Cue::Ramified), _) => self.assume(ramified_prime(words)),
            (Some(Cue::Denominator), Some(n)) => self.set_denominator(n, &words[0]),
            (Some(Cue::Prime), Some(n)) => self.setting.add_rival(n),
            _ => {}
        }
        self.is_understood |=
            words[0].is_heading() || cue.is_some_and(|cue| !matches!(cue, Cue::Prime | Cue::Where));
    }

    fn assume(&mut self, prime: Option<Vec<Node>>) {
        if let Some(prime) = prime {
            self.before_fact();
            assume(&mut self.setting, prime);
            self.spread_news();
            self.is_understood = true;
        }
    }

    /// Only SQIsign prints a lattice so, and it has the elements as columns in the algebra (−1, −p).
    fn set_denominator(&mut self, denominator: &Integer, place: &Node) {
        let is_blank = self.heading.claim.kind.is_none() && self.heading.claim.view.is_none();
        let awaiting = self.column.as_mut().filter(|column| is_blank && column.lacks_denominator());
        let claim = awaiting.map_or(&mut self.heading.claim, |column| &mut column.list.claim);
        claim.denominator = Some(denominator.clone());
        claim.layout.get_or_insert(Layout::Columns);
        if self.setting.frame().is_none() && self.setting.scope.get_similar("p").is_some() {
            assume(&mut self.setting, vec![place.renamed("p")]);
        }
    }

    fn equation(&mut self, sides: &[&[Node]]) {
        self.before_fact();
        self.assume(sides.iter().find_map(|side| subscript_prime(side)));
        if let [targets @ .., []] = sides {
            targets.iter().flat_map(|x| lone_name(x)).for_each(|name| self.heading.name(name));
        }
        let formula = equation(&mut self.setting, sides, self.heading.expects_pair);
        self.heading.expects_pair &= self.setting.news.is_none();
        self.spread_news();
        let Some(formula) = formula else { return };
        let name = formula.variable.as_deref().unwrap_or_default();
        self.shown = self.setting.scope.get(name).map(|x| (x.likely().clone(), x.trace.clone()));
        let is_answered = self.pending.is_empty() && !self.pending.ledger.is_algebra_unused();
        let is_late = is_answered && name.eq_ignore_ascii_case("k");
        match &formula.value().content {
            _ if self.setting.sentence.voice.is_code() => {}
            Content::Number(n, _) if n.is_integer() && name.to_lowercase().starts_with("denom") => {
                self.set_denominator(n.numer(), &formula.nodes[0]);
            }
            // `k = ji` after an item that was already answered has come too late, unless another item follows.
            k @ Content::Element(_) if is_late && *k != Content::axis(3) => self.expect_item(),
            _ => {}
        }
        let shape = Shape::of(&formula, &self.setting).filter(|&shape| shape != Shape::Elements);
        self.offer(formula, shape);
    }

    /// A list or formula that is assigned to nothing.
    fn bare_list(&mut self, nodes: &[Node], is_last: bool) {
        self.assume(subscript_prime(nodes));
        if let Some(pair) = stated_pair(&mut self.setting, nodes, None, self.heading.expects_pair) {
            self.before_fact();
            self.heading.expects_pair = false;
            return state(&mut self.setting, pair);
        }
        let formula = Evaluated::new(&mut self.setting, nodes, None);
        self.spread_news();
        inject(&mut self.setting, &formula);
        let value = formula.value();
        self.shown = Some((value.clone(), formula.outcomes.first().trace.clone()));
        if self.setting.answered().is_some_and(|x| x.value.claim.view == Some(View::Prime)) {
            let primes = value.one_or_more_numbers().unwrap_or_default();
            primes.iter().for_each(|p| self.setting.add_rival(p.numer()));
        }

        // A lone letter or number at a sentence's start is prose.
        let leads = !self.has_lead && (is_last || nodes.len() > 1 || nodes[0].group().is_some());
        let is_one = matches!(nodes, [one] if one.number().is_some_and(|n| *n == 1));
        let is_listed = leads || (is_last && (is_one || self.heading.claim.is_lattice()));
        let is_text = !self.setting.sentence.voice.is_code() && !self.is_among_rows;
        let fits = |shape: &Shape| *shape != Shape::Elements || (is_text && is_listed);
        let shape = Shape::of(&formula, &self.setting).filter(fits);
        if let Some(column) = self.column.as_mut().filter(|column| leads && column.takes(shape)) {
            column.grow(&formula, &self.setting);
            self.heading.use_up();
            self.is_understood = true;
        } else {
            self.column.iter_mut().for_each(Column::stop_growing);
            self.offer(formula, shape);
        }
    }

    /// Starts a list, if the formula may be one or the first line of one.
    fn offer(&mut self, formula: Evaluated, shape: Option<Shape>) {
        let is_stray = self.is_among_rows
            && !self.is_understood
            && (shape.is_some() || formula.value().error().is_some());
        if is_stray || (shape.is_none() && !is_candidate(&formula, &self.heading, &self.setting)) {
            return;
        }
        self.end_column();
        formula.variable.iter().for_each(|name| self.heading.name(name));
        let list = List::new(&formula, &self.heading, &self.setting, self.has_lead);
        self.is_understood |= shape.is_none() || self.setting.frame().is_some();
        if shape.is_none() || list.variable.is_some() {
            self.heading.use_up();
        }
        match shape {
            Some(shape) => self.column = Some(Column::new(list, shape)),
            None => self.submit(list, Some(formula.outcomes)),
        }
    }

    fn end_column(&mut self) {
        if let Some(list) = self.column.take().and_then(|column| column.finish(&self.setting)) {
            self.submit(list, None);
        }
    }

    fn submit(&mut self, list: List, outcomes: Option<Outcomes>) {
        if let (Some(request), Voice::Printed) = (&mut self.setting.request, list.voice()) {
            request.is_open = false;
            request.value.claim.view.take_if(|view| *view == View::Other);
        }
        self.pending.take(list, outcomes, &mut self.setting);
    }

    fn before_fact(&mut self) {
        self.end_column();
        self.pending.before_fact(&mut self.setting);
    }

    /// Tells the waiting list and the ledger what has happened to the algebra.
    fn spread_news(&mut self) {
        let Some(news) = self.setting.news.take() else { return };
        self.pending.hear(news, &mut self.setting);
        let ledger = &mut self.pending.ledger;
        let is_list_announced = self.heading.claim.kind.is_some() && !ledger.is_algebra_unused();
        match news {
            News::Corrected => ledger.excuse_algebra(),
            News::Repeated | News::ShownAgain if !is_list_announced => return,
            _ => {}
        }
        self.expect_item();
    }

    /// A transcript makes algebras for all sorts of reasons. Typed text that ends with one is cut off.
    fn expect_item(&mut self) {
        let Setting { sentence, request, facts, .. } = &self.setting;
        let Some(frame) = self.setting.frame() else { return };
        let is_asked = request.is_some() || sentence.voice == Voice::Prompt;
        let is_due_at_end = frame.is_explicit() && !is_asked && sentence.block == Block::Outside;
        let is_due = [is_due_at_end && frame.source != Source::Constructor, is_due_at_end];
        let line = facts.line.unwrap_or(frame.line);
        let nothing = || fault(line, "no basis follows what is stated here");
        let error = frame.algebra.clone().err().unwrap_or_else(nothing);
        self.pending.ledger.start_algebra(Item::refused(line, error), is_due);
    }
}
