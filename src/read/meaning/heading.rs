//! What the words of prose and print-outs announce of the next list.

use super::plainness::{Force, Mention, force, mention};
use crate::error::Error;
use crate::read::dialect::{Cue, DIALECTS};
use crate::read::formula::{Claim, Kind, Layout, View};
use crate::read::item::{Side, fault};
use crate::read::syntax::Node;

/// A label that ends in one of these only says what follows, and is no name for it.
const GENERIC_WORDS: [&str; 8] =
    ["gram", "matrix", "denominator", "norm", "generators", "lattice", "is", "are"];

#[derive(Default)]
pub struct Heading {
    pub claim: Claim,
    /// Why the next list cannot be answered.
    pub fault: Option<Error>,
    /// Whether a pair that comes next is an algebra.
    pub expects_pair: bool,
    /// The words on the side of the next ideal. They outlast orders.
    pub mention: Option<Mention>,
    /// Those of the current sentence since its latest list.
    heard: Option<Mention>,
    /// Whether the current sentence has named an ideal, and whether it has listed one.
    has_ideal: bool,
    has_used_side: bool,
}

/// The longest of any dialect's cues that the words start with, and its length.
pub fn cue(words: &[Node]) -> Option<(Cue, usize)> {
    let rows = DIALECTS.iter().flat_map(|dialect| dialect.cues);
    let spellings =
        rows.flat_map(|(spellings, cue)| spellings.split('|').map(|spelling| (spelling, *cue)));
    let is_next = |spelling: &str| {
        spelling
            .split(' ')
            .enumerate()
            .all(|(at, word)| words.get(at).is_some_and(|x| x.is_word(&[word])))
    };
    let found = spellings.filter(|(spelling, _)| is_next(spelling));
    found
        .map(|(spelling, cue)| (cue, spelling.split(' ').count()))
        .max_by_key(|(_, length)| *length)
}

/// The refusal of a sentence's algebra over another ring than Q.
pub fn ring_fault(nodes: &[Node]) -> Option<Error> {
    let start = nodes.iter().position(|node| node.is_word(&["algebra"]))?;
    let ring = (start..nodes.len())
        .find(|&at| matches!(cue(&nodes[at..]), Some((Cue::OtherRing, _))))
        .map(|at| &nodes[at + 1])?;
    Some(
        ring.fault(format!(
            "the algebra must be over the rationals, but its ring starts with {ring}"
        )),
    )
}

/// Whether the words are "of the ideal (…)", in some form.
fn is_of_ideal(words: &[Node]) -> bool {
    let fillers =
        words.iter().take_while(|word| word.is_word(&["of", "the", "fractional", "ideal"])).count();
    fillers >= 2
        && words[fillers - 1].is_word(&["ideal"])
        && words.get(fillers).is_some_and(|x| x.group().is_some())
}

impl Heading {
    /// The side that the words plainly give.
    pub fn side(&self) -> Option<Side> {
        self.mention.filter(|mention| mention.force == Force::Plain).map(|mention| mention.side)
    }

    /// The refusal of an ideal without a side, if words that are not plain may make it no left ideal.
    pub fn doubt(&self) -> Option<Error> {
        let Mention { side, force, line, .. } = self.mention?;
        let word = if side == Side::Left { "left" } else { "right" };
        let message = format!(
            "the words \"{word} ideal\" may or may not give the side of the ideal that follows, and the side matters; \
             give it with --side, or put \"left ideal:\" or \"right ideal:\" before the ideal"
        );
        (force == Force::Doubted || (force, side) == (Force::InPassing, Side::Right))
            .then(|| fault(line, message))
    }

    /// Takes the side from a whole comment or sentence, since it may come after its list.
    pub fn find_side(&mut self, nodes: &[Node]) {
        let mentions = (0..nodes.len()).filter_map(|at| mention(nodes, at));
        mentions.reduce(Mention::and).into_iter().for_each(|mention| self.take(mention));
    }

    /// Words that are not plain cast doubt on a heading, unless they only say the same in passing.
    fn take(&mut self, new: Mention) {
        match self.side().filter(|_| new.force < Force::Plain) {
            Some(side) if (new.side, new.force) == (side, Force::InPassing) => {}
            Some(_) => self.mention = Some(Mention { force: Force::Doubted, ..new }),
            None => self.mention = Some(new),
        }
    }

    pub fn end_sentence(&mut self, nodes: &[Node]) {
        self.has_ideal &= nodes.last().is_some_and(|last| last.is_word(&["of"]));
        self.claim.view.take_if(|view| *view == View::Other);
        self.mention.take_if(|mention| self.has_used_side && !mention.is_plural);
        self.has_used_side = false;
        self.heard = None;
    }

    /// A list has taken what was said.
    pub fn use_up(&mut self) {
        self.has_used_side |= self.claim.kind != Some(Kind::Order);
        self.forget_list();
    }

    pub fn forget_list(&mut self) {
        *self =
            Self { mention: self.mention, has_used_side: self.has_used_side, ..Self::default() };
    }

    /// The words before a colon.
    pub fn label(&mut self, words: &[Node]) {
        let text =
            |word: &Node| word.name().map(String::from).or(word.number().map(ToString::to_string));
        if words.last().is_some_and(|last| !last.is_heading() && !last.is_word(&GENERIC_WORDS)) {
            self.name(&words.iter().filter_map(text).collect::<Vec<_>>().join(" "));
        }
    }

    /// A label or a variable, which says more than the sentences before it.
    pub fn name(&mut self, label: &str) {
        let mut earlier = std::mem::take(&mut self.claim);
        earlier.kind.take_if(|_| !self.has_ideal);
        self.claim = Claim::of_label(label).or(earlier);
    }

    /// Takes in the word at this place, and returns its cue.
    pub fn hear(&mut self, nodes: &[Node], at: usize) -> Option<Cue> {
        let word = &nodes[at];
        self.expects_pair &= word.is_word(&["over", "is", "the", "given", "defined", "by"]);
        // Of several lists in a sentence, each has the side that is named since the one before.
        if let Some(new) = mention(nodes, at) {
            let heard = self.heard.map_or(new, |earlier| earlier.and(new));
            self.heard = Some(heard);
            self.take(heard);
        }
        let (cue, length) = cue(&nodes[at..])?;
        let rest = &nodes[at + length..];
        let claim = &mut self.claim;
        match cue {
            Cue::Algebra => self.expects_pair = true,
            Cue::Ideal => (claim.kind, self.has_ideal) = (Some(Kind::Ideal), true),
            Cue::Order if !self.has_ideal => claim.kind = Some(Kind::Order),
            // The left order of an ideal is what a right ideal stands for.
            Cue::OrderOf(side) if is_of_ideal(rest) => claim.side = Some(side.other()),
            Cue::OrderOf(_) => self.has_ideal = false,
            Cue::Operation if is_of_ideal(rest) => {
                self.fault =
                    Some(word.fault(format!("{word} is not carried out; give the ideal itself")));
            }
            Cue::Basis | Cue::BasisMatrix => {
                claim.view.get_or_insert(View::Basis);
                claim.layout = claim.layout.or((cue == Cue::BasisMatrix).then_some(Layout::Rows));
            }
            Cue::Rows | Cue::Columns if force(nodes, at..at + 1) == Force::Plain => {
                claim.layout = Some(if cue == Cue::Rows { Layout::Rows } else { Layout::Columns });
            }
            Cue::Gram => claim.view = Some(View::Gram),
            Cue::Parent if !rest.first().is_some_and(|next| next.is_word(&["not"])) => {
                claim.view = Some(View::Other)
            }
            Cue::OtherList
                if rest
                    .iter()
                    .find(|x| !x.is(":") && !x.is_word(&["are", "is"]))
                    .is_some_and(|x| x.name().is_none()) =>
            {
                claim.view = Some(View::Other);
            }
            _ => {}
        }
        Some(cue)
    }
}
