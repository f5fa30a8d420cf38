//! Whether prose plainly says what a list is.
//!
//! "Let I be the right ideal" names a side, and "I hope that I picked the right ideal" does not. The reader
//! understands no English, so a clause is plain only if all its words are among those that present something.

use std::cmp::max_by_key;
use std::ops::Range;

use crate::read::item::Side;
use crate::read::syntax::{Node, is_letter_name};

const PRESENTING_WORDS: &str = "a an the this that these those here below above following it its they their my our \
    we you is are be has have let take consider define denote denotes given give gives use using get got found \
    compute computed construct constructed build built create make choose fix pick write written form forms span \
    spans spanned generate generates generated represent represents list listed print printed output input \
    and as by for from in of to with which where then now next also so all each one two three four \
    another other some any first second third last new same random secret public key commitment challenge response example corresponding resulting \
    connecting equivalent integral fractional principal invertible maximal reduced cyclic quaternion \
    algebra order orders ideal ideals class classes representative representatives norm basis generators elements \
    vectors coordinates lattice matrix whose rows columns left right sage magma hecke";
const DOUBTING_WORDS: [&str; 8] = ["not", "no", "never", "or", "nor", "if", "whether", "instead"];
/// What may follow "the right ideal" where that is no figure of speech.
const QUALIFYING_WORDS: [&str; 9] =
    ["of", "with", "generated", "spanned", "given", "whose", "class", "classes", "basis"];
/// What stands between "left" and "ideal" is no longer than in `left fractional O-ideal`.
const MAX_NODES_BEFORE_IDEAL: usize = 4;
/// This many nodes after the words count too, which tells "a right ideal is useful".
const PLAIN_WORDS_AFTER: usize = 2;
/// A longer clause is not plain.
const MAX_CLAUSE_NODES: usize = 64;

/// The words "left ideal" or "right ideal".
#[derive(Clone, Copy)]
pub struct Mention {
    pub side: Side,
    pub force: Force,
    /// Whether it holds for all the ideals that follow.
    pub is_plural: bool,
    pub line: u64,
}

/// In rising order of weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Force {
    /// It may or may not be meant of the list.
    InPassing,
    /// It stands in a question, a condition or a denial.
    Doubted,
    Plain,
    /// An ideal that connects two orders is plainly called both left and right, and then neither word tells.
    Both,
}

impl Mention {
    /// What two mentions of one ideal come to.
    pub fn and(self, other: Self) -> Self {
        let weight = |mention: &Self| (mention.force, mention.side == Side::Right);
        let is_both = [self.force, other.force] == [Force::Plain; 2] && self.side != other.side;
        if is_both { Self { force: Force::Both, ..self } } else { max_by_key(self, other, weight) }
    }
}

fn ends_clause(node: &Node) -> bool {
    node.is(".:!?")
}

fn is_word(node: &Node) -> bool {
    node.name().is_some_and(|name| !is_letter_name(name))
}

/// Whether the node is no word, one that presents, or a name that is defined or owns something, as in `Alice's`.
fn presents(nodes: &[Node], at: usize) -> bool {
    !is_word(&nodes[at])
        || PRESENTING_WORDS.split(' ').any(|word| nodes[at].is_word(&[word]))
        || nodes.get(at + 1).is_some_and(|next| next.is("='"))
}

/// Whether a question, a condition or a denial is among the nodes.
fn is_doubted(clause: &[Node]) -> bool {
    let is_contraction = |pair: &[Node]| pair[0].is("'") && pair[1].is_word(&["t"]);
    clause.iter().any(|node| node.is("?") || node.is_word(&DOUBTING_WORDS))
        || clause.windows(2).any(is_contraction)
}

/// That of the words at these places.
pub fn force(nodes: &[Node], words: Range<usize>) -> Force {
    let is_inside = |at: &usize| !ends_clause(&nodes[*at]);
    let start =
        words.start - (0..words.start).rev().take(MAX_CLAUSE_NODES).take_while(is_inside).count();
    let end =
        words.end + (words.end..nodes.len()).take(MAX_CLAUSE_NODES).take_while(is_inside).count();
    if is_doubted(&nodes[start..nodes.len().min(end + 1)]) {
        Force::Doubted
    } else if words.start - start < MAX_CLAUSE_NODES
        && (start..end.min(words.end + PLAIN_WORDS_AFTER)).all(|at| presents(nodes, at))
    {
        Force::Plain
    } else {
        Force::InPassing
    }
}

/// The mention that starts at this place.
pub fn mention(nodes: &[Node], at: usize) -> Option<Mention> {
    let side = Side::named(nodes[at].name()?)?;
    let mut between = nodes[at + 1..]
        .iter()
        .take(MAX_NODES_BEFORE_IDEAL)
        .take_while(|x| !x.is_word(&["order"]) && !x.is(",") && !ends_clause(x));
    let noun = at + 1 + between.position(|word| word.is_word(&["ideal", "ideals"]))?;
    let is_adjective =
        |x: &Node| !is_word(x) || x.is_word(&["fractional", "integral", "principal"]);
    let is_presented = match &nodes[noun + 1..] {
        [name, sign, ..] if name.name().is_some() && sign.is("=:") => true,
        rest => rest.first().is_some_and(|next| next.group().is_some() || next.is(":")),
    };
    let is_described = nodes.get(noun + 1).is_some_and(|next| next.is_word(&QUALIFYING_WORDS));
    let (before, article) = nodes[..at].split_at(at.saturating_sub(1));
    let has_article = |articles: &[&str]| article.iter().any(|word| word.is_word(articles));
    // In "this is the right ideal", right may mean correct.
    let is_definition = before.last().is_none_or(|verb| verb.is_word(&["be", "take", "consider"]));
    let may_mean_correct = side == Side::Right
        && noun == at + 1
        && has_article(&["the"])
        && !(is_presented || is_described || is_definition);
    let is_plural = nodes[noun].is_word(&["ideals"]);
    let force = match force(nodes, at..noun + 1) {
        Force::Plain if may_mean_correct || !nodes[at + 1..noun].iter().all(is_adjective) => {
            Force::InPassing
        }
        Force::InPassing if is_presented && (is_plural || has_article(&["a"])) => Force::Plain,
        force => force,
    };
    Some(Mention { side, force, is_plural, line: nodes[at].line })
}
