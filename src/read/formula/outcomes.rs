//! A formula's values in all the dialects that its text may be in.

use rug::Integer;

use super::evaluator::{Context, Outcome, Usage, evaluate};
use super::scope::Scope;
use super::value::Value;
use crate::error::{Error, ErrorKind, Result, brief, refuse};
use crate::read::dialect::{DIALECTS, Dialect, TYPED};
use crate::read::item::on_line;
use crate::read::syntax::{Node, nested, scan, without_remark};
use crate::read::work::Work;
use crate::runtime::stack::with_room;

/// There is at least one, and the most likely comes first.
#[derive(Clone)]
pub struct Outcomes(Vec<Outcome>);

/// Its message names no line.
pub fn ambiguous_dialect(first: &Dialect, second: &Dialect) -> Error {
    let (first, second) = (first.name, second.name);
    let message = format!(
        "the dialect is unknown, and this means one thing in {first} and another in {second}; \
         put a comment such as \"# dialect: {}\" before it",
        second.to_lowercase()
    );
    Error::new(ErrorKind::Parse, message)
}

impl From<Value> for Outcomes {
    fn from(value: Value) -> Self {
        Self(vec![Outcome::new(&TYPED, value)])
    }
}

impl Outcomes {
    /// A formula that has only what all dialects share is typed mathematics. A number is worked out for each
    /// all the same, since the text may yet turn out to be Julia's, whose integers overflow.
    pub fn of(nodes: &[Node], scope: &Scope, context: &Context, work: &Work) -> Self {
        let before = work.clone();
        let own = if context.dialect.is_none() { without_remark(nodes) } else { nodes };
        let mut first = evaluate(own, scope, context, context.dialect.unwrap_or(&TYPED), work);
        if own.len() < nodes.len() {
            first.usage = first.usage.max(Usage::Own);
        }
        let is_shared = first.usage == Usage::Common;
        let is_only = context.dialect.is_some() || (is_shared && first.value.number().is_none());
        let mut outcomes = vec![first];
        for dialect in DIALECTS.into_iter().filter(|dialect| !is_only && dialect.is_system()) {
            let own = before.clone();
            outcomes.push(evaluate(nodes, scope, context, dialect, &own));
            work.join(&own);
        }
        if !is_shared {
            // Where nothing else tells, the likeliest is Sage.
            outcomes.sort_by_key(|x| (x.value.error().is_some(), x.usage, x.dialect.first_index));
        }
        // Where some dialects have all that it uses, it means nothing in the others.
        let is_understood = outcomes[0].usage == Usage::Own && outcomes[0].value.error().is_none();
        for outcome in outcomes.iter_mut().filter(|x| is_understood && x.usage == Usage::Foreign) {
            let reason = nodes[0].fault(format!("this is no formula of {}", outcome.dialect.name));
            outcome.value.content = outcome.value.error().cloned().unwrap_or(reason).into();
        }
        Self(outcomes)
    }

    pub fn first(&self) -> &Outcome {
        &self.0[0]
    }

    pub fn all(&self) -> &[Outcome] {
        &self.0
    }

    pub fn map(&self, change: impl Fn(&Value) -> Value) -> Self {
        Self(
            self.0
                .iter()
                .map(|outcome| Outcome { value: change(&outcome.value), ..outcome.clone() })
                .collect(),
        )
    }

    pub fn is_contested(&self) -> bool {
        self.0.len() > 1 && self.first().usage != Usage::Common
    }

    /// The first, and those of the others that may be meant and have other values.
    pub fn distinct(&self) -> Vec<&Outcome> {
        let mut distinct = vec![self.first()];
        for outcome in self.0.iter().filter(|x| self.is_contested() && x.usage != Usage::Foreign) {
            if outcome.value.error().is_none() && distinct.iter().all(|x| x.value != outcome.value)
            {
                distinct.push(outcome);
            }
        }
        distinct
    }

    /// The value, if it is known and no dialect gives another.
    pub fn agreed(&self, line: u64) -> Result<&Value> {
        match self.distinct()[..] {
            [first, second, ..] => {
                Err(on_line(line)(ambiguous_dialect(first.dialect, second.dialect)))
            }
            _ => self.first().value.known(),
        }
    }
}

/// The integer that an expression such as `2^4*3^3 - 1`, `0x1df` or `next_prime(2^64)` stands for. It may
/// have the operators and functions of any dialect that [`Reader`](crate::format::Reader) knows, and is refused
/// if two of those give different integers.
///
/// ```
/// assert_eq!(deuring::format::parse_expression("2^4*3^3 - 1")?, 431);
/// assert_eq!(deuring::format::parse_expression("nextprime(2^4*3^3 - 1)")?, 431);
/// assert!(deuring::format::parse_expression("2^(2^64)").is_err());
/// # Ok::<(), deuring::Error>(())
/// ```
pub fn parse_expression(text: &str) -> Result<Integer> {
    let nodes = nested(scan(text, 1, false)?)?;
    if nodes.is_empty() {
        refuse!(Parse, "expected a number, found nothing");
    }
    let (scope, context) = (Scope::default(), Context::default());
    let outcomes = with_room(|| Outcomes::of(&nodes, &scope, &context, &Work::default()));
    let mut integers =
        outcomes.distinct().into_iter().filter_map(|x| Some((x.dialect, x.value.integer()?)));
    let Some((dialect, n)) = integers.next() else {
        return Err(match outcomes.first().value.error() {
            Some(error) => Error::new(error.kind(), error.message().trim_start_matches("line 1: ")),
            None => {
                Error::new(ErrorKind::Parse, format!("{} is not an integer", brief(text.trim())))
            }
        });
    };
    if let Some((other, m)) = integers.find(|(_, m)| *m != n) {
        let (text, n, m) = (brief(text.trim()), brief(n), brief(m));
        refuse!(
            Parse,
            "{text} is {n} in {} and {m} in {}; write out the number",
            dialect.name,
            other.name
        );
    }
    Ok(n.clone())
}
