//! Reaching into a value: by an index, by a loop, or by a conversion such as `B([0, 1, 0, 0])`.

use super::value::{Content, Origin, Value};
use crate::error::Result;
use crate::read::dialect::{Dialect, Lists};
use crate::read::item::{fault, on_line};

/// The entries that an index or a loop reaches. Those of a Julia matrix are not its rows.
pub fn entries(value: &Value, dialect: &Dialect, line: u64) -> Result<Vec<Value>> {
    let is_flat = matches!(value.content, Content::Matrix(_)) && dialect.lists == Lists::Vectors;
    value.known()?.entries().filter(|_| !is_flat).ok_or_else(|| fault(line, "this is no list"))
}

/// `owner[index]`. Typed text has no rule on where an index starts.
pub fn indexed(owner: &Value, index: &Value, dialect: &Dialect, line: u64) -> Value {
    let entries = match owner.content {
        Content::Algebra => Ok((0..4).map(|n| Content::axis(n).into()).collect()),
        Content::Span(_) => Err(fault(line, "the order of a lattice's basis is unknown")),
        _ => entries(owner, dialect, line),
    };
    let index = index.integer().filter(|_| dialect.is_system());
    let place = index.and_then(|n| n.to_usize()?.checked_sub(dialect.first_index));
    match entries.map(|entries| entries.into_iter().nth(place?)) {
        Ok(Some(entry)) => Value { origin: Origin::Derived, ..entry.or_in(&owner.frame) },
        Ok(None) => owner.with(fault(line, "this index is not understood")),
        Err(error) => owner.with(error),
    }
}

/// `B(x)` or `B!x`.
pub fn converted(owner: &Value, value: &Value, line: u64) -> Value {
    let content = match (&owner.content, &value.content) {
        (_, Content::Unknown(error)) | (Content::Unknown(error), _) => Err(error.clone()),
        (Content::Algebra, _) => value.element().map(Content::from).map_err(on_line(line)),
        (Content::Span(_) | Content::Rationals, own) if value.is_element() => Ok(own.clone()),
        _ => Err(fault(line, "coordinates are read only in the algebra's basis 1, i, j, k")),
    };
    Value { frame: owner.frame.clone(), ..value.with(content) }.or_in(&value.frame)
}
