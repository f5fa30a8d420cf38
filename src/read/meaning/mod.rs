//! What the sentences of a text mean: which algebra holds, and which lists are orders or ideals.
//!
//! The [`interpreter`] cuts the text into passages and [`sentence`]s, and the [`passage`] takes their phrases.
//! Words go to the [`heading`] of the next list, and [`equations`] change the [`setting`], which has the variables
//! and the algebra. A [`list`] is made into [`items`], is [`pending`] while later facts may belong to it, and goes
//! out through the [`ledger`].

mod algebras;
mod blocks;
mod code;
mod column;
mod equations;
mod facts;
mod gram;
mod heading;
mod interpreter;
mod items;
mod ledger;
mod likeness;
mod list;
mod naming;
mod passage;
mod pending;
mod plainness;
mod presentation;
mod reading;
mod sentence;
mod setting;

pub use interpreter::Interpreter;
