//! Loops, conditions and function bodies, which are told by their indentation.
//!
//! They are not run. What a loop or a condition assigns is unknown afterwards, and what a function's body
//! assigns ends with it.

use super::sentence::Block;
use super::setting::Setting;
use crate::params::MAX_NESTING;
use crate::read::formula::{Content, Context, Outcomes, Scope, Value};
use crate::read::syntax::{Node, Statement, all_nodes};

struct Open {
    indentation: usize,
    /// For a function's body, what held before it.
    outside: Option<Scope>,
}

#[derive(Default)]
pub struct Blocks(Vec<Open>);

/// Whether it is a sentence such as "if you try this:" or "for example, in Sage:".
fn is_prose(head: &[Node]) -> bool {
    const KEYWORDS: &str =
        "for in if elif while do then and or not is mod div eq ne lt gt le ge to by as";
    let is_plain =
        |node: &Node| node.name().is_some_and(|name| !KEYWORDS.split(' ').any(|word| word == name));
    head.windows(2)
        .any(|pair| pair.iter().all(is_plain) || (pair[0].is(",") && pair[1].is_word(&["in"])))
}

/// Gives a name the algebra and the claim of a value, but no content.
fn bind(setting: &mut Setting, name: &Node, outcomes: &Outcomes) {
    let error = name.fault(format!("{name} has no one value; loops and functions are not run"));
    let unknown = outcomes.map(|value| value.with(error.clone()));
    name.name().into_iter().for_each(|own| setting.set(own, &unknown, None, name.line));
}

impl Blocks {
    pub fn block(&self) -> Block {
        let kind =
            |open: &Open| if open.outside.is_some() { Block::Function } else { Block::Conditional };
        self.0.iter().map(kind).max().unwrap_or_default()
    }

    /// Ends the blocks that a line with this indentation is outside of.
    pub fn leave(&mut self, indentation: usize, setting: &mut Setting) {
        while let Some(open) = self.0.pop_if(|open| open.indentation >= indentation) {
            setting.scope = open.outside.unwrap_or(std::mem::take(&mut setting.scope));
        }
    }

    /// Starts a block if the sentence does. Returns what comes after the block's head.
    pub fn enter<'a>(
        &mut self,
        nodes: &'a [Node],
        statement: &Statement,
        setting: &mut Setting,
    ) -> &'a [Node] {
        let end = nodes
            .iter()
            .position(|node| node.is(":") || matches!(node.name(), Some("do" | "then")));
        let (head, body) = nodes.split_at(end.map_or(nodes.len(), |end| end + 1));
        let is_keyword =
            |node: &Node| matches!(node.name(), Some("def" | "function" | "procedure"));
        let parameters =
            head.iter().take(4).find_map(|node| node.inside("(").filter(|_| !node.is_spaced));
        let parameters = parameters.filter(|_| head.iter().take(3).any(is_keyword));
        let range = head.iter().position(|node| node.is("=") || node.is_word(&["in"]));
        let mut outcomes = Outcomes::from(Value::from(Content::Rationals));
        let names = match (nodes[0].name(), parameters, range) {
            _ if self.0.len() == MAX_NESTING || (parameters.is_none() && is_prose(head)) => {
                return nodes;
            }
            (_, Some(parameters), _) => {
                // The text's own function is not the system's of that name.
                head.iter()
                    .find(|node| !is_keyword(node))
                    .into_iter()
                    .for_each(|name| bind(setting, name, &outcomes));
                parameters
            }
            (Some("for"), _, Some(range))
                if end.is_some() || (head[range].name().is_some() && range == 2) =>
            {
                let context = Context {
                    dialect: statement.detector.dialect,
                    is_code: true,
                    ..Context::default()
                };
                if let Some(list) =
                    head.get(range + 1..end.unwrap_or(head.len())).filter(|list| !list.is_empty())
                {
                    outcomes = setting.outcomes(list, &context);
                }
                &head[1..range]
            }
            (Some("if"), ..) if head.iter().any(|node| node.is_word(&["__name__"])) => return body,
            (Some("if" | "elif" | "while"), ..) if end.is_some() => &[],
            (Some("else" | "except" | "repeat"), ..) => &[],
            _ => return nodes,
        };
        self.0.push(Open {
            indentation: statement.indentation,
            outside: parameters.map(|_| setting.scope.clone()),
        });
        all_nodes(names).for_each(|name| bind(setting, name, &outcomes));
        body
    }
}
