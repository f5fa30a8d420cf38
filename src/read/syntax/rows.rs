//! Matrices whose entries stand apart by spaces, as in `[1 0 -1/2; 0 1 0]`.

use rug::Rational;

use super::node::Node;

/// Fewer numbers side by side are more likely a slip than a row.
const MIN_WIDTH: usize = 3;

/// Takes a number such as `-1/2` or Hecke's `-1//2` from the front. Sage's star below a diagonal counts as 0.
fn take_entry(nodes: &mut &[Node]) -> Option<Rational> {
    let (sign, rest) = match *nodes {
        [star, rest @ ..] if star.is("*") && rest.first()?.is_spaced => {
            *nodes = rest;
            return Some(Rational::new());
        }
        [minus, rest @ ..] if minus.is("-") && !rest.first()?.is_spaced => (-1, rest),
        rest => (1, rest),
    };
    let mut entry = Rational::from(rest.first()?.number()?) * sign;
    *nodes = &rest[1..];
    if let [bar, below, rest @ ..] = *nodes
        && (bar.is("/") || bar.is_spelled(&["//"]))
    {
        entry /= below.number().filter(|n| !n.is_zero())?;
        *nodes = rest;
    }
    Some(entry)
}

/// The rows, if the nodes are nothing but numbers side by side. A row ends with `;` or with its line.
pub fn rows(mut nodes: &[Node]) -> Option<Vec<Vec<Rational>>> {
    let (mut rows, mut line) = (Vec::<Vec<Rational>>::new(), None);
    let mut is_below_diagonal = true;
    while let [first, rest @ ..] = nodes {
        if first.is(";") {
            (nodes, line) = (rest, None);
            continue;
        } else if line.replace(first.line) != Some(first.line) {
            rows.push(Vec::new());
            is_below_diagonal = true;
        } else if !first.is_spaced || (first.is("*") && !is_below_diagonal) {
            return None;
        }
        is_below_diagonal &= first.is("*");
        rows.last_mut()?.push(take_entry(&mut nodes)?);
    }
    (!rows.is_empty() && rows.iter().all(|row| row.len() >= MIN_WIDTH)).then_some(rows)
}

/// The same for a square matrix whose rows each have their brackets, as in `[1 0 0] [0 1 0] [0 0 1]`.
pub fn stacked_rows(nodes: &[Node]) -> Option<Vec<Vec<Rational>>> {
    let each: Option<Vec<_>> = nodes.iter().map(|node| rows(node.inside("[(")?)).collect();
    Some(each?.concat()).filter(|rows| rows.first().is_some_and(|row| row.len() == rows.len()))
}
