//! Which names stand for i, j and k, where the text does not say.
//!
//! Sage prints an algebra without the names of its generators. Exchanging two of them can turn a left
//! ideal into a right one, so a naming is taken only on a convention, or if no other gives another type.

use crate::error::Result;
use crate::read::formula::{Names, generator};
use crate::read::syntax::{Node, all_nodes, split, summands};

/// The different names in the nodes that pass a test, in order. It stops after four.
fn names_in(nodes: &[Node], is_wanted: impl Fn(&str) -> bool) -> Vec<&str> {
    let mut names = Vec::new();
    for name in all_nodes(nodes).filter_map(Node::name) {
        if names.len() < 4 && is_wanted(name) && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// The outermost list of four or more entries.
fn long_list(nodes: &[Node]) -> Option<&[Node]> {
    let list = nodes.rsplit(|node| node.is("|")).next()?;
    (split(list, ",").len() >= 4)
        .then_some(list)
        .or_else(|| nodes.iter().filter_map(Node::group).find_map(long_list))
}

/// The ways to name i, j and k that would leave no name in a list unknown.
pub fn namings(nodes: &[Node], names: Names) -> Result<Vec<Vec<String>>> {
    let sum = summands(nodes);
    let (Some(list), Some(frame)) = (sum.as_deref().or_else(|| long_list(nodes)), names.frame)
    else {
        return Ok(Vec::new());
    };
    let place = |name: &str| generator(names.frame, name);
    let used = names_in(list, |name| place(name).is_some() || names.is_free(name));
    let unknown: Vec<_> = used.iter().copied().filter(|name| place(name).is_none()).collect();
    let namings = match (&used[..], &unknown[..], &frame.names[..]) {
        (&[x, y, z], [_, _, _], [] | [_, _]) => readings([x, y, z], &split(list, ",")),
        ([_, _, _], &[third], stated @ ([] | [_, _])) => {
            let [i, j] =
                [(0, "i"), (1, "j")].map(|(n, name)| stated.get(n).map_or(name, String::as_str));
            if used.iter().any(|name| place(name) == Some(2)) {
                return Ok(Vec::new());
            } else if counted(&[i, j, third]).is_some_and(|names| names[2] != third) {
                return Err(
                    list[0].fault(format!("give the square of {third}, which comes before {j}"))
                );
            }
            vec![[i, j, third]]
        }
        _ => Vec::new(),
    };
    Ok(namings.into_iter().map(|names| names.map(String::from).into()).collect())
}

/// The names in alphabetical order, if they count on as `a, b, c` or `ii, jj, kk` or `e1, e2, e3` do.
pub fn counted<'a>(names: &[&'a str]) -> Option<Vec<&'a str>> {
    let mut sorted = names.to_vec();
    sorted.sort_unstable();
    let follows = |x: &str, y: &str| {
        let mut steps = x.chars().zip(y.chars()).map(|(x, y)| u32::from(y).wrapping_sub(x.into()));
        x.len() == y.len() && steps.all(|step| step <= 1)
    };
    sorted.windows(2).all(|pair| follows(pair[0], pair[1])).then_some(sorted)
}

/// The ways to read three `names`, which are in order of first use, as i, j and k.
fn readings<'a>(names: [&'a str; 3], elements: &[&'a [Node]]) -> Vec<[&'a str; 3]> {
    let terms = elements.iter().map(|x| names_in(x, |name| names.contains(&name)));
    let terms: Vec<_> = terms.collect();
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let all = orders.map(|order| order.map(|index| names[index])).to_vec();

    // Every system prints the terms of an element in the order 1, i, j, k.
    let mut printed = all.clone();
    printed.retain(|reading| {
        let place = |name: &&str| reading.iter().position(|other| other == name);
        terms.iter().all(|terms| terms.iter().map(place).is_sorted())
    });
    // Each element of a triangular basis brings in the next generator.
    let is_triangular =
        terms.iter().map(|terms| terms.last()).eq([None].into_iter().chain(names.iter().map(Some)));
    let by_count = counted(&names).and_then(|sorted| sorted.try_into().ok());
    let mut conventions = [by_count, is_triangular.then_some(names)].into_iter().flatten();
    match conventions.find(|reading| printed.contains(reading)) {
        Some(reading) => vec![reading],
        None if printed.is_empty() => all,
        None => printed,
    }
}
