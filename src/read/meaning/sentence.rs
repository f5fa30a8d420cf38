//! A statement's part up to a semicolon, and who speaks in it.

use crate::error::Error;
use crate::read::dialect::{Detector, Dialect};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Voice {
    /// Mathematics or prose.
    #[default]
    Typed,
    /// What follows a request to a system.
    Printed,
    Script,
    Prompt,
}

impl Voice {
    pub fn is_code(self) -> bool {
        matches!(self, Self::Script | Self::Prompt)
    }
}

/// Where in a program a sentence stands.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Block {
    #[default]
    Outside,
    Function,
    /// In a loop or under a condition.
    Conditional,
}

#[derive(Clone, Default)]
pub struct Sentence {
    /// Its place in the input.
    pub number: u64,
    pub line: u64,
    pub voice: Voice,
    pub detector: Detector,
    pub block: Block,
    /// Why its algebra is none over Q.
    pub ring_fault: Option<Error>,
}

impl Sentence {
    /// A system's dialect holds for its code. Other text may have come from anywhere, unless a comment says.
    pub fn dialect(&self) -> Option<&'static Dialect> {
        self.detector.dialect.filter(|_| self.voice.is_code() || self.detector.is_declared)
    }
}
