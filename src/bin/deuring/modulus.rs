//! `--modulus`: one text, and the field that it names for each prime.

use std::collections::VecDeque;

use deuring::Result;
use deuring::format::FieldModel;
use deuring::rug::Integer;

/// Conway's polynomial may take seconds, so the fields of this many primes are kept.
const MAX_PRIMES: usize = 256;

pub struct Modulus {
    text: Option<String>,
    /// The most lately used comes first.
    fields: VecDeque<(Integer, Result<FieldModel>)>,
}

impl Modulus {
    pub fn new(text: Option<String>) -> Self {
        Self { text, fields: VecDeque::new() }
    }

    /// The field for this prime, if one was chosen.
    pub fn field(&mut self, p: &Integer) -> Result<Option<FieldModel>> {
        let Some(text) = &self.text else { return Ok(None) };
        let place = self.fields.iter().position(|(known, _)| known == p);
        let known = place.and_then(|place| self.fields.remove(place));
        self.fields.push_front(known.unwrap_or_else(|| (p.clone(), FieldModel::parse(text, p))));
        self.fields.truncate(MAX_PRIMES);
        self.fields[0].1.clone().map(Some)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_that_alternate_are_worked_out_once() {
        let primes = [239, 331].map(Integer::from);
        let mut modulus = Modulus::new(Some("conway".into()));
        let first = primes.each_ref().map(|p| modulus.field(p).unwrap());
        // Any new reading of the text would now be refused.
        modulus.text = Some("x^2".into());
        assert_eq!(primes.each_ref().map(|p| modulus.field(p).unwrap()), first);
        assert!(modulus.field(&419.into()).is_err());
    }
}
