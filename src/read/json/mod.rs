//! JSON rows, each of which is an item by itself.

pub mod isogeny;
pub mod row;
