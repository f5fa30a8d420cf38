//! Numbers in decimal and hexadecimal.

use rug::{Integer, Rational};

use crate::arith::integer::check_size;
use crate::error::{Result, brief, refuse};
use crate::params::MAX_NUMBER_BITS;

/// Whether a character is a minus sign, or a dash that typesetting puts in its place.
pub(crate) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '\u{2212}' | '\u{2010}'..='\u{2014}' | '\u{fe63}' | '\u{ff0d}')
}

/// What follows `0x`, if the text starts with a hexadecimal number.
pub(crate) fn hexadecimal_digits(text: &str) -> Option<&str> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X"))?;
    digits.starts_with(|c: char| c.is_ascii_hexdigit()).then_some(digits)
}

/// An integer with an optional sign, in decimal or as `0x1df`. Space around it is ignored.
pub fn parse_integer(text: &str) -> Result<Integer> {
    let number = parse_rational(text)?;
    if !number.is_integer() {
        refuse!(Parse, "{} is not an integer", brief(text.trim()));
    }
    Ok(number.into_numer_denom().0)
}

/// An integer, or a fraction of two such as `-49/2`. Space around each is ignored.
pub fn parse_rational(text: &str) -> Result<Rational> {
    let (above, below) = text.split_once("//").or(text.split_once('/')).unwrap_or((text, "1"));
    let (numerator, denominator) = (digits(above, text)?, digits(below, text)?);
    if denominator.is_zero() {
        refuse!(Parse, "{} has a zero denominator", brief(text.trim()));
    }
    Ok((numerator, denominator).into())
}

fn digits(part: &str, whole: &str) -> Result<Integer> {
    let part = part.trim();
    let negated = part.strip_prefix(is_minus);
    let digits = negated.or(part.strip_prefix('+')).unwrap_or(part).trim_start();
    let (digits, radix) = hexadecimal_digits(digits).map_or((digits, 10), |digits| (digits, 16));
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        let looks_decimal =
            digits.starts_with(|c: char| c.is_ascii_digit()) && digits.parse::<f64>().is_ok();
        let hint = if looks_decimal {
            " in exact form; write an integer or a fraction such as 1/2"
        } else {
            ""
        };
        refuse!(Parse, "\"{}\" is not a number{hint}", brief(whole.escape_debug()));
    }
    if digits.len() > MAX_NUMBER_BITS as usize {
        refuse!(
            LimitExceeded,
            "a number has {} digits, past the limit of {MAX_NUMBER_BITS} bits",
            digits.len()
        );
    }
    let magnitude = Integer::from_str_radix(digits, radix as i32).expect("these are all digits");
    check_size(&magnitude)?;
    Ok(if negated.is_some() { -magnitude } else { magnitude })
}
