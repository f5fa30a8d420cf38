//! What the words of prose and print-outs announce.

use crate::error::Error;
use crate::read::Side;
use crate::read::claim::{Claim, Kind, Layout};
use crate::read::program::{Constructor, constructor};
use crate::read::syntax::{Node, all_nodes};

const IDEAL: [&str; 2] = ["ideal", "ideals"];
/// What stands between "left" and "ideal" is no longer than in `left fractional O-ideal`.
const MAX_WORDS_BEFORE_IDEAL: usize = 3;
/// How the systems start the name of a base ring other than Q.
const OTHER_RINGS: [&str; 9] = [
    "finite",
    "number",
    "real",
    "complex",
    "symbolic",
    "cyclotomic",
    "quadratic",
    "univariate",
    "fraction",
];

#[derive(Default)]
pub struct Heading {
    /// About the next list.
    pub claim: Claim,
    /// Why the next list cannot be answered.
    pub fault: Option<Error>,
    /// Why the sentence's algebra is none over Q.
    pub ring_fault: Option<Error>,
    /// Whether a pair that comes next is an algebra.
    pub expects_pair: bool,
    /// Whether the next list is only the order that SQIsign prints after each ideal.
    pub is_parent: bool,
    /// Whether the side holds for all ideals that follow.
    is_plural: bool,
    /// Whether the current sentence has named an ideal, a side, or listed an ideal.
    has_ideal: bool,
    has_side: bool,
    has_used_side: bool,
}

/// The side of "left ideal" or "right O-ideals" at the start of the words, and whether it is plural.
fn side_of_ideal(words: &[Node]) -> Option<(Side, bool)> {
    let side = Side::named(words.first()?.name()?)?;
    let between =
        words[1..].iter().take(MAX_WORDS_BEFORE_IDEAL + 1).take_while(|x| !x.is_word(&["order"]));
    between
        .into_iter()
        .find(|word| word.is_word(&IDEAL))
        .map(|word| (side, word.is_word(&IDEAL[1..])))
}

/// Whether the words are "of the ideal (…)", in some form.
fn is_of_ideal(words: &[Node]) -> bool {
    let is_filler = |word: &&Node| word.is_word(&["of", "the", "fractional", "ideal"]);
    let fillers = words.iter().take_while(is_filler).count();
    fillers >= 2
        && words[fillers - 1].is_word(&IDEAL)
        && words.get(fillers).is_some_and(|x| x.group().is_some())
}

/// Whether an algebra is named or constructed, with something after it.
pub fn names_algebra(nodes: &[Node]) -> bool {
    let is_algebra = |node: &Node| {
        matches!(
            node.name().and_then(constructor),
            Some(Constructor::Algebra | Constructor::BrandtModule)
        )
    };
    let nodes: Vec<_> = all_nodes(nodes).collect();
    nodes
        .windows(2)
        .any(|pair| is_algebra(pair[0]) && (pair[1].is("(<") || pair[1].inside("(<").is_some()))
}

impl Heading {
    /// Takes the side that the words give an ideal, if they give just one.
    pub fn find_side(&mut self, nodes: &[Node]) {
        let mut sides = (0..nodes.len()).filter_map(|at| side_of_ideal(&nodes[at..]));
        if let (Some((side, is_plural)), None) = (sides.next(), sides.next()) {
            (self.claim.side, self.is_plural) = (Some(side), is_plural);
        }
    }

    pub fn start_sentence(&mut self, nodes: &[Node]) {
        // A side may come after its list, as in "(…) is a right ideal".
        self.find_side(nodes);
        let algebra =
            nodes.iter().position(|node| node.is_word(&["algebra"])).unwrap_or(nodes.len());
        let is_other_ring =
            |pair: &&[Node]| pair[0].is_word(&["ring", "over"]) && pair[1].is_word(&OTHER_RINGS);
        self.ring_fault = nodes[algebra..].windows(2).find(is_other_ring).map(|pair| {
            pair[1].fault(format!(
                "the algebra must be over the rationals, but its ring starts with {}",
                pair[1]
            ))
        });
    }

    pub fn end_sentence(&mut self, nodes: &[Node]) {
        self.has_ideal &= nodes.last().is_some_and(|last| last.is_word(&["of"]));
        if self.has_used_side && !self.is_plural {
            self.claim.side = None;
        }
        (self.has_side, self.has_used_side, self.ring_fault) = (false, false, None);
    }

    /// The claim for a list that starts now. Only the side outlasts it.
    pub fn use_up(&mut self) {
        self.has_used_side |= self.claim.kind != Some(Kind::Order);
        self.has_side = false;
        self.forget_list();
    }

    pub fn forget_list(&mut self) {
        self.claim = Claim { side: self.claim.side, ..Claim::default() };
        (self.fault, self.expects_pair, self.is_parent, self.has_ideal) =
            (None, false, false, false);
    }

    /// The words before a colon. Those that only say what follows are no name for it.
    pub fn label(&mut self, words: &[Node]) {
        let is_generic = |word: &Node| {
            word.is_heading()
                || word.is_word(&[
                    "gram",
                    "matrix",
                    "denominator",
                    "norm",
                    "generators",
                    "lattice",
                    "is",
                    "are",
                ])
        };
        let text = |word: &Node| {
            word.name().map_or_else(|| word.number().map(ToString::to_string), |x| Some(x.into()))
        };
        if words.last().is_some_and(|last| !is_generic(last)) {
            self.name(&words.iter().filter_map(text).collect::<Vec<_>>().join(" "));
        }
    }

    /// A label or a variable, which says more than the sentences before it.
    pub fn name(&mut self, label: &str) {
        let mut earlier = std::mem::take(&mut self.claim);
        earlier.kind.take_if(|_| !self.has_ideal);
        self.claim = Claim::of_label(label).or(earlier);
    }

    /// Takes in the first of the words. Returns whether it says anything.
    pub fn hear(&mut self, words: &[Node]) -> bool {
        let (word, rest) = (&words[0], &words[1..]);
        let is_next = |others: &[&str]| rest.first().is_some_and(|next| next.is_word(others));
        self.expects_pair &= word.is_word(&["over", "is", "the", "given", "defined", "by"]);
        match word.name().unwrap_or_default().to_lowercase().as_str() {
            "algebra" => self.expects_pair = true,
            "ideal" | "ideals" => {
                (self.claim.kind, self.has_ideal) = (Some(Kind::Ideal(None)), true)
            }
            "order" | "orders" if !self.has_ideal => self.claim.kind = Some(Kind::Order),
            side @ ("left" | "right") if is_next(&["order"]) => match is_of_ideal(&rest[1..]) {
                // The left order of an ideal is what a right ideal stands for.
                true => self.claim.side = Side::named(side).map(Side::other),
                false => self.has_ideal = false,
            },
            "left" | "right" => self.hear_side(words),
            "conjugate" | "inverse" | "dual" if is_of_ideal(rest) => {
                self.fault =
                    Some(word.fault(format!("{word} is not carried out; give the ideal itself")));
            }
            "basis" | "lattice" | "generators" | "generated" | "spanned" => {
                self.claim.is_basis = true;
                self.claim.layout =
                    self.claim.layout.or(is_next(&["matrix"]).then_some(Layout::Rows));
            }
            "rows" => self.claim.layout = Some(Layout::Rows),
            "columns" => self.claim.layout = Some(Layout::Columns),
            "gram" => self.claim.is_gram = true,
            "quadratic" if is_next(&["form"]) => self.claim.is_gram = true,
            "parent" if is_next(&["order"]) => {
                self.is_parent = !rest.get(1).is_some_and(|x| x.is_word(&["not"]))
            }
            "quaternion" | "fractional" | "order" | "orders" => {}
            _ => return false,
        }
        true
    }

    fn hear_side(&mut self, words: &[Node]) {
        let Some((side, is_plural)) = side_of_ideal(words) else { return };
        // An ideal that connects two orders is called both, and then neither word tells.
        let is_both = self.has_side && self.claim.side != Some(side);
        (self.claim.side, self.is_plural, self.has_side) =
            ((!is_both).then_some(side), is_plural, true);
    }
}
