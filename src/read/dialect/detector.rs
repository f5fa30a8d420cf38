//! Which dialect a text is in: that of its latest prompt, constructor or declaration.

use super::tables::{DIALECTS, TYPED};
use super::terms::Dialect;
use crate::error::{Result, brief, refuse};

/// The packages that a declaration may name in place of their dialect.
const ALIASES: [(&str, &str); 5] = [
    ("hecke", "Julia"),
    ("oscar", "Julia"),
    ("pari", "GP"),
    ("latex", "typed"),
    ("sagemath", "Sage"),
];

#[derive(Clone, Copy, Default)]
pub struct Detector {
    /// Nothing while the dialect is unknown.
    pub dialect: Option<&'static Dialect>,
    /// Whether a comment has named it. Then only a prompt or another comment changes it.
    pub is_declared: bool,
    /// Whether the text is between Python's triple quotation marks, where people put code that is not to run.
    pub is_quoted: bool,
}

impl Detector {
    pub fn is_in_program(&self) -> bool {
        self.dialect.is_some_and(Dialect::is_system)
    }

    pub fn see_quotation_marks(&mut self, text: &str) {
        self.is_quoted ^=
            text.matches(r#"""""#).count() % 2 == 1 && (self.is_quoted || self.is_in_program());
    }

    pub fn see_prompt(&mut self, dialect: &'static Dialect) {
        if self.dialect != Some(dialect) {
            *self = Self { dialect: Some(dialect), is_declared: false, ..*self };
        }
    }

    pub fn see_typed_mathematics(&mut self) {
        self.dialect.take_if(|_| !self.is_declared);
    }

    /// Looks for tells in a line that has no prompt. The current dialect stays if it has one too.
    pub fn see_text(&mut self, text: &str) {
        let letters: String = text.split_whitespace().collect();
        let line = format!("\n{}\n", letters.to_lowercase().replace(":=", "≔"));
        let is_told = |dialect: &Dialect| dialect.tells.iter().any(|tell| line.contains(tell));
        if !self.is_declared
            && !self.dialect.is_some_and(is_told)
            && let Some(told) = DIALECTS.into_iter().find(|dialect| is_told(dialect))
        {
            self.dialect = Some(told).filter(|told| **told != TYPED);
        }
    }

    /// Heeds a comment such as `dialect: sage`.
    pub fn see_comment(&mut self, comment: &str) -> Result<()> {
        let Some((key, value)) = comment.split_once([':', '=']) else { return Ok(()) };
        if !key.trim_matches(|c: char| !c.is_alphabetic()).eq_ignore_ascii_case("dialect") {
            return Ok(());
        }
        let word =
            value.trim_start().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let alias = ALIASES.into_iter().find(|(alias, _)| alias.eq_ignore_ascii_case(word));
        let name = alias.map_or(word, |(_, name)| name);
        let Some(dialect) = DIALECTS.into_iter().find(|x| x.name.eq_ignore_ascii_case(name)) else {
            let names = DIALECTS.map(|dialect| dialect.name).join(", ");
            refuse!(Parse, "\"{}\" is none of the dialects {names}", brief(word));
        };
        *self = Self { dialect: Some(dialect), is_declared: true, ..*self };
        Ok(())
    }
}
