//! What holds at a place in the text: its variables, its algebra, and what a system was last asked.

use std::rc::Rc;

use rug::{Integer, Rational};

use super::facts::Facts;
use super::sentence::{Block, Sentence, Voice};
use crate::error::{Error, Result, brief};
use crate::quaternion::Algebra;
use crate::read::formula::{
    Claim, Context, Frame, Names, Origin, Outcomes, Scope, Source, Trace, Value, Variable,
    generator,
};
use crate::read::item::{Side, fault};
use crate::read::syntax::Node;
use crate::read::work::Work;

/// This many other primes are remembered as possibly the next list's.
const MAX_RIVALS: usize = 8;

/// What a system was asked to show. The text after it is the answer.
pub struct Request {
    pub value: Value,
    pub trace: Trace,
    pub is_prompted: bool,
    /// Whether the answer has yet to start, so that one more request shares it.
    pub is_open: bool,
}

/// What has just happened to the algebra.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum News {
    New,
    /// It takes the place of one that was only half given, or is in doubt.
    Corrected,
    Repeated,
    /// A system has printed one that the text had before.
    ShownAgain,
    /// There is none any more.
    Ended,
}

#[derive(Default)]
pub struct Setting {
    pub sentence: Sentence,
    pub scope: Scope,
    pub facts: Facts,
    pub request: Option<Request>,
    pub news: Option<News>,
    /// The number of facts so far, outside prompts.
    pub changes: u64,
    /// The `p` that the orders which follow must belong to.
    pub prime: Option<Node>,
    /// Primes that the text has named since the algebra, in ways that the reader does not follow.
    pub rivals: Vec<Integer>,
    /// That of the ideals which the program last made.
    pub latest_side: Option<Side>,
    pub work: Work,
}

impl Setting {
    pub fn frame(&self) -> Option<&Rc<Frame>> {
        self.scope.frame.as_ref().map(Frame::settled)
    }

    pub fn algebra(&self) -> Option<&Algebra> {
        self.frame()?.algebra.as_ref().ok()
    }

    pub fn names(&self) -> Names<'_> {
        Names { scope: &self.scope, frame: self.frame(), is_code: true }
    }

    pub fn is_generator(&self, name: &str) -> bool {
        generator(self.frame(), name).is_some()
    }

    /// The request that the current sentence answers.
    pub fn answered(&self) -> Option<&Request> {
        self.request.as_ref().filter(|_| self.sentence.voice == Voice::Printed)
    }

    pub fn context(&self, variable: Option<&str>) -> Context {
        let is_code = self.sentence.voice.is_code();
        Context {
            dialect: self.sentence.dialect(),
            is_code,
            frame: self.answered().and_then(|request| request.value.frame.clone()),
            defines: variable.filter(|_| !is_code).map(Into::into),
        }
    }

    pub fn outcomes(&self, nodes: &[Node], context: &Context) -> Outcomes {
        Outcomes::of(nodes, &self.scope, context, &self.work)
    }

    pub fn number(&self, nodes: &[Node]) -> Result<Rational> {
        let outcomes = self.outcomes(nodes, &self.context(None));
        let number = outcomes.agreed(nodes[0].line)?.number().cloned();
        number.ok_or_else(|| nodes[0].fault(format!("expected a number, found {}", nodes[0])))
    }

    /// Evaluates a formula of the current sentence. An algebra that it constructs becomes the current one.
    pub fn run(&mut self, nodes: &[Node], variable: Option<&str>) -> Outcomes {
        let mut outcomes = self.outcomes(nodes, &self.context(variable));
        let first = outcomes.first();
        if self.sentence.voice.is_code() {
            self.latest_side = first.value.claim.side.or(self.latest_side);
            // A function that the reader does not know may make its own algebra for a prime.
            let primes = first.primes.iter().filter(|_| first.value.frame.is_none());
            primes.for_each(|p| self.add_rival(p));
        }
        let Some(frame) = first.frames.last().cloned() else { return outcomes };
        let mut made = outcomes.all().iter().flat_map(|outcome| &outcome.frames);
        if self.sentence.block == Block::Conditional || made.any(|x| x.differs_from(&frame)) {
            let reason = "it is not clear which algebra this gives; print the algebra";
            self.lose_algebra(nodes[0].fault(reason), frame.line);
            outcomes = outcomes.map(|x| Value { frame: self.scope.frame.clone(), ..x.clone() });
        } else {
            let is_same = self.frame().is_some_and(|current| current.agrees_with(&frame));
            self.facts.end_squares();
            self.facts.stated = None;
            self.begin(frame, if is_same { News::Repeated } else { News::New });
        }
        outcomes
    }

    pub fn note_fact(&mut self, line: u64) {
        self.changes += u64::from(self.sentence.voice != Voice::Prompt);
        self.facts.line.get_or_insert(line);
    }

    /// The facts so far were a list's, and those that follow are stated afresh.
    pub fn use_up_facts(&mut self) {
        self.facts = Facts { time: self.scope.time, ..Facts::default() };
    }

    pub fn add_rival(&mut self, n: &Integer) {
        if *n > 1 && !self.rivals.contains(n) {
            self.rivals.insert(0, n.clone());
            self.rivals.truncate(MAX_RIVALS);
        }
    }

    /// Takes an algebra that the text states or a system prints.
    pub fn declare(&mut self, mut new: Frame) {
        new.algebra = self.sentence.ring_fault.clone().map_or(new.algebra, Err);
        new.names = self.facts.names.clone().unwrap_or(new.names);
        let is_printed = self.sentence.voice == Voice::Printed;
        let asked = self.request.as_mut().filter(|_| is_printed).and_then(|request| {
            request.trace.primes.clear();
            request.value.frame.take()
        });
        let is_latest =
            |frame: &Rc<Frame>| self.frame().is_some_and(|latest| latest.line == frame.line);
        let is_shown_again =
            asked.as_ref().is_some_and(|asked| asked.is_explicit() || !is_latest(asked));
        asked.iter().for_each(|asked| asked.settle(&new));
        let current = asked.as_ref().map(Frame::settled).or(self.frame());
        let same = current.filter(|current| current.agrees_with(&new)).cloned();
        // A print-out leaves out the names that the same algebra was given with.
        let goes_on = |same: &&Rc<Frame>| {
            is_printed || same.source == Source::Constructor || self.facts.has_algebra
        };
        if let Some(same) = same.as_ref().filter(goes_on) {
            if same.names.starts_with(&new.names) {
                new.names.clone_from(&same.names);
            }
            new.source = if same.source == Source::Constructor { same.source } else { new.source };
        } else if matches!(self.sentence.voice, Voice::Typed | Voice::Script) {
            // The earlier text's elements end with its algebra, and its `k = ji` with its statement of it.
            let holds = |x: &Variable| match same {
                Some(_) => !x.name.eq_ignore_ascii_case("k"),
                None => x.likely().is_numeric(),
            };
            self.scope.retain(|variable| variable.times[1] > self.facts.time || holds(variable));
        }
        let old_source = self.frame().map(|old| old.source);
        let were_letters = old_source == Some(Source::Letters) && new.source != Source::Letters;
        let news = match same {
            Some(_) if is_shown_again => News::ShownAgain,
            Some(_) => News::Repeated,
            None if were_letters => News::Corrected,
            None => News::New,
        };
        self.begin(Rc::new(new), news);
    }

    /// Until another algebra is stated, every list is refused for this reason.
    pub fn lose_algebra(&mut self, error: Error, line: u64) {
        self.facts.stated = None;
        self.begin(Rc::new(Frame::new(Err(error), Source::Equations, line)), News::Corrected);
    }

    pub fn end_algebra(&mut self) {
        self.news = self.scope.frame.take().map(|_| News::Ended).or(self.news);
    }

    fn begin(&mut self, frame: Rc<Frame>, news: News) {
        self.note_fact(frame.line);
        self.prime.take_if(|_| !self.facts.has_prime);
        self.rivals.clear();
        self.facts.has_algebra = true;
        self.scope.frame = Some(frame);
        self.scope.frame_time = self.scope.time;
        self.news = Some(news);
    }

    /// A variable with a `formula` follows the text's algebra. Any other keeps the one that it has now.
    pub fn set(&mut self, name: &str, outcomes: &Outcomes, formula: Option<&[Node]>, line: u64) {
        let first = outcomes.first();
        let is_untraced = first.value.error().is_some() && first.value.frame.is_none();
        let own_prime = self.algebra().filter(|_| is_untraced).map(|x| -x.b().numer().clone());
        let primes = first.primes.iter().cloned().chain(own_prime).collect();
        let mut trace = first.trace.clone();
        trace.extend(&Trace { sentences: vec![self.sentence.number], primes });
        let stored = outcomes.map(|value| self.stored(name, value, formula.is_some(), line));
        self.scope.set(Variable {
            name: name.into(),
            values: stored.all().iter().map(|x| (x.dialect, x.value.clone())).collect(),
            is_contested: outcomes.is_contested(),
            trace,
            formula: formula.map(<[Node]>::to_vec),
            times: [0; 2],
        });
    }

    fn stored(&self, name: &str, value: &Value, has_formula: bool, line: u64) -> Value {
        let mut value = value.clone();
        if value.is_numeric() {
            value.frame = None;
        } else if !has_formula && value.error().is_none() {
            value = value.or_in(&self.frame().cloned());
        }
        let is_generator = self.is_generator(name) && name.contains(char::is_lowercase);
        let named = if is_generator { Claim::default() } else { Claim::of_label(name) };
        value.claim = Claim { label: Some(name.into()), ..value.claim.or(named) };
        if self.sentence.block == Block::Conditional {
            // Only what it shares with its old value is known.
            let reason = "is set in a loop or under a condition, which is not run";
            let reason = fault(line, format!("\"{}\" {reason}", brief(name)));
            let content = value.error().cloned().unwrap_or(reason).into();
            let old = self.scope.get(name).map(Variable::likely);
            let old = old.filter(|old| old.claim.kind == value.claim.kind);
            value = Value::from_parts(content, old.into_iter().chain([&value]), line);
        }
        Value { origin: Origin::Derived, ..value }
    }

    /// Lets a system's answer be read as what this sentence shows.
    pub fn ask(&mut self, mut value: Value, mut trace: Trace, is_assignment: bool) {
        // A variable that the text does not show being made is one of the ideals that it does.
        value.claim.side = value.claim.side.or(self.latest_side.filter(|_| value.frame.is_none()));
        trace.extend(&Trace { sentences: vec![self.sentence.number], primes: Vec::new() });
        match self.request.take() {
            Some(earlier) if is_assignment && earlier.is_open => {
                return self.request = Some(earlier);
            }
            Some(earlier) if is_assignment => {
                value.claim.side = value.claim.side.or(earlier.value.claim.side)
            }
            Some(earlier) if earlier.is_open => {
                let both = [&earlier.value, &value];
                value = Value::from_parts(value.content.clone(), both, self.sentence.line);
                trace.extend(&earlier.trace);
            }
            _ => {}
        }
        let is_prompted = self.sentence.voice == Voice::Prompt;
        self.request = Some(Request { value, trace, is_prompted, is_open: !is_assignment });
    }
}
