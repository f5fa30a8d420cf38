//! Loops, conditions and function bodies, which are told by their indentation.
//!
//! They are not run. What a loop or a condition assigns is unknown afterwards, and what a function's body
//! assigns ends with it.

use crate::params::MAX_NESTING;
use crate::read::program::{Environment, Origin};
use crate::read::syntax::{Node, all_nodes};

struct Block {
    indentation: usize,
    /// For a function's body, what held before it.
    outside: Option<Environment>,
}

#[derive(Default)]
pub struct Blocks(Vec<Block>);

/// Whether it is a sentence such as "if you try this:" or "for example, in Sage:".
fn is_prose(head: &[Node]) -> bool {
    const KEYWORDS: &str =
        "for in if elif while do then and or not is mod div eq ne lt gt le ge to by as";
    let is_plain =
        |node: &Node| node.name().is_some_and(|name| !KEYWORDS.split(' ').any(|word| word == name));
    head.windows(2)
        .any(|pair| pair.iter().all(is_plain) || (pair[0].is(",") && pair[1].is_word(&["in"])))
}

impl Blocks {
    pub fn is_inside(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn is_conditional(&self) -> bool {
        self.0.iter().any(|block| block.outside.is_none())
    }

    /// Ends the blocks that a line with this indentation is outside of.
    pub fn leave(&mut self, indentation: usize, environment: &mut Environment) {
        while let Some(block) = self.0.pop_if(|block| block.indentation >= indentation) {
            if let Some(outside) = block.outside {
                *environment = outside;
            }
        }
    }

    /// Starts a block if the sentence does. Returns what comes after the block's head.
    pub fn enter<'a>(
        &mut self,
        nodes: &'a [Node],
        indentation: usize,
        environment: &mut Environment,
    ) -> &'a [Node] {
        let end = nodes
            .iter()
            .position(|node| node.is(":") || matches!(node.name(), Some("do" | "then")));
        let (head, body) = nodes.split_at(end.map_or(nodes.len(), |end| end + 1));
        let is_function =
            |node: &Node| matches!(node.name(), Some("def" | "function" | "procedure"));
        let parameters =
            head.iter().take(4).find_map(|node| node.inside("(").filter(|_| !node.is_spaced));
        let parameters = parameters.filter(|_| head.iter().take(3).any(is_function));
        let range = head.iter().position(|node| node.is("=") || node.is_word(&["in"]));
        let (names, origin) = match (nodes[0].name(), parameters, range) {
            _ if self.0.len() == MAX_NESTING || (parameters.is_none() && is_prose(head)) => {
                return nodes;
            }
            (_, Some(parameters), _) => (parameters, Origin::default()),
            (Some("for"), _, Some(range))
                if end.is_some() || head[range].name().is_some() && range == 2 =>
            {
                (&head[1..range], Origin::of(&head[range + 1..], environment))
            }
            (Some("if"), ..) if head.iter().any(|node| node.is_word(&["__name__"])) => return body,
            (Some("if" | "elif" | "while"), ..) if end.is_some() => (&[][..], Origin::default()),
            (Some("else" | "except" | "repeat"), ..) => (&[][..], Origin::default()),
            _ => return nodes,
        };
        self.0.push(Block { indentation, outside: parameters.map(|_| environment.clone()) });
        for (node, name) in all_nodes(names).filter_map(|node| Some((node, node.name()?))) {
            let error =
                node.fault(format!("{node} has no one value; loops and functions are not run"));
            environment.set(name, Err(error), origin.clone());
        }
        body
    }
}
