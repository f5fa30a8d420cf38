//! Lattices that are written as sums, as in `Z + Zi + Z(i + j)/2 + Z(1 + k)/2`.

use super::node::{Node, all_nodes, split};

/// What follows the Z that a name starts with.
fn after_integers(node: &Node) -> Option<&str> {
    let name = node.name()?;
    ["ZZ", "Z", "zz", "z"].into_iter().find_map(|integers| name.strip_prefix(integers))
}

/// The x of a term Z·x. The Z may have run together with the start of x, as in `Z29i`.
fn generator(term: &[Node]) -> Option<Vec<Node>> {
    let (first, rest) = term.split_first()?;
    let start = after_integers(first)?;
    let name = start.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = &start[..start.len() - name.len()];
    let needs_one = start.is_empty() && rest.first().is_none_or(|next| next.is("*"));
    let factors = [if needs_one { "1" } else { number }, name];
    let factors = factors.into_iter().filter(|x| !x.is_empty()).map(|x| first.renamed(x));
    Some(factors.chain(rest.iter().cloned()).collect())
}

/// The generators with commas between them, if the nodes are a sum of four or more multiples of Z.
/// This goes by the spelling alone, so the generators' names need not be known, and one may be z.
pub fn summands(nodes: &[Node]) -> Option<Vec<Node>> {
    let first = nodes.first().filter(|first| after_integers(first).is_some())?;
    let generators: Vec<_> = split(nodes, "+").into_iter().map(generator).collect::<Option<_>>()?;
    let list = generators.join(&first.symbol(','));
    let has_name = all_nodes(&list).any(|node| node.name().is_some());
    let is_one_formula = !nodes.iter().any(|node| node.is(","));
    (generators.len() >= 4 && has_name && is_one_formula).then_some(list)
}
