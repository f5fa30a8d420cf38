//! Lists of numbers.

use std::ffi::CString;
use std::mem::MaybeUninit;

use libc::c_char;
use once_cell::sync::OnceCell;
use rug::integer::Order;
use rug::{Integer, Rational};

use super::argument::{Text, array, given};
use super::boundary::{guard, produce};
use super::error::{deuring_error, deuring_status};
use super::string::c_string;
use crate::error::{Result, brief, refuse};
use crate::params::MAX_NUMBER_BITS;
use crate::quaternion::Quaternion;

/// A list of exact rational numbers that never changes. Matrices are stored row by row.
pub struct deuring_numbers {
    values: Vec<Rational>,
    strings: OnceCell<Vec<CString>>,
}

impl deuring_numbers {
    pub fn new(values: impl IntoIterator<Item = impl Into<Rational>>) -> Self {
        Self { values: values.into_iter().map(Into::into).collect(), strings: OnceCell::new() }
    }

    pub fn of_quaternions<'a>(elements: impl IntoIterator<Item = &'a Quaternion>) -> Self {
        Self::new(elements.into_iter().flat_map(Quaternion::coordinates))
    }

    pub fn quaternions(&self, name: &str) -> Result<Vec<Quaternion>> {
        let (elements, []) = self.values.as_chunks::<4>() else {
            refuse!(
                InvalidArgument,
                "{name} has {} numbers, and each element takes 4",
                self.values.len()
            );
        };
        Ok(elements.iter().map(|coordinates| Quaternion::new(coordinates.each_ref())).collect())
    }

    pub fn quaternion(&self, name: &str) -> Result<Quaternion> {
        match self.values.as_chunks::<4>() {
            ([coordinates], []) => Ok(Quaternion::new(coordinates.each_ref())),
            _ => refuse!(InvalidArgument, "{name} has {} numbers, not 4", self.values.len()),
        }
    }

    pub fn integer_list(&self, name: &str) -> Result<Vec<Integer>> {
        if let Some(fraction) = self.values.iter().find(|x| !x.is_integer()) {
            refuse!(
                InvalidArgument,
                "{name} has the entry {}, which is not an integer",
                brief(fraction)
            );
        }
        Ok(self.values.iter().map(|x| x.numer().clone()).collect())
    }

    pub fn integers<const N: usize>(&self, name: &str) -> Result<[Integer; N]> {
        match self.integer_list(name)?.try_into() {
            Ok(integers) => Ok(integers),
            Err(_) => refuse!(InvalidArgument, "{name} has {} numbers, not {N}", self.values.len()),
        }
    }

    fn get(&self, index: usize) -> Result<&Rational> {
        match self.values.get(index) {
            Some(value) => Ok(value),
            None => {
                refuse!(InvalidArgument, "index {index} is past a list of {}", self.values.len())
            }
        }
    }
}

/// The longest list that a caller may make. It has room for over 800,000 points.
const MAX_COUNT: usize = 1 << 22;

/// The most that the digits of such a list may take, since GMP aborts when it is out of memory.
const MAX_BYTES: usize = 1 << 30;

fn check_count(count: usize) -> Result<()> {
    if count > MAX_COUNT {
        refuse!(LimitExceeded, "{count} numbers are past the limit of {MAX_COUNT}");
    }
    Ok(())
}

fn check_bytes(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        refuse!(LimitExceeded, "the numbers are past the limit of {MAX_BYTES} bytes");
    }
    Ok(())
}

fn over(
    numerators: impl Iterator<Item = Integer>,
    denominator: Integer,
) -> Result<deuring_numbers> {
    if denominator.is_zero() {
        refuse!(InvalidArgument, "the denominator is zero");
    }
    Ok(deuring_numbers::new(numerators.map(|n| (n, &denominator))))
}

/// A list from `count` decimal strings, each an integer or a fraction such as "-49/2".
///
/// Here and in the next two functions, `count` is at most 2^22, and the numbers take at most 1 GiB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn deuring_numbers_from_strings(
    strings: *const Text,
    count: usize,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        check_count(count)?;
        // SAFETY: the caller passes `count` strings.
        let strings = unsafe { array(strings, count, "strings") }?.iter().enumerate();
        let mut bytes = 0;
        let values = strings.map(|(index, text)| {
            let value = text.rational(&format!("strings[{index}]"))?;
            bytes += width_of(&value);
            check_bytes(bytes).map(|()| value)
        });
        Ok(deuring_numbers::new(values.collect::<Result<Vec<_>>>()?))
    })
}

/// A list from `count` numerators over one nonzero denominator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn deuring_numbers_from_i64(
    numerators: *const i64,
    count: usize,
    denominator: i64,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        check_count(count)?;
        // SAFETY: the caller passes `count` numerators.
        let numerators = unsafe { array(numerators, count, "numerators") }?;
        over(numerators.iter().map(|&n| n.into()), denominator.into())
    })
}

/// A list from `count` numerators over one nonzero denominator, which may be NULL for 1.
///
/// Each integer takes `width` bytes, from 1 to 32768, in two's complement with the least byte first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn deuring_numbers_from_bytes(
    numerators: *const u8,
    count: usize,
    denominator: *const u8,
    width: usize,
    out: Option<&mut MaybeUninit<Box<deuring_numbers>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || {
        check_count(count)?;
        if !(1..=MAX_NUMBER_BITS as usize / 8).contains(&width) {
            refuse!(InvalidArgument, "the width {width} is not from 1 to {}", MAX_NUMBER_BITS / 8);
        }
        check_bytes(count * width)?;
        let integer = |bytes: &[u8]| {
            Integer::from_digits(bytes, Order::Lsf).keep_signed_bits(8 * width as u32)
        };
        // SAFETY: the caller passes `count` integers of `width` bytes.
        let numerators = unsafe { array(numerators, count * width, "numerators") }?;
        // SAFETY: the caller passes one such integer, or NULL.
        let denominator =
            unsafe { array(denominator, width, "denominator") }.map_or(1.into(), integer);
        over(numerators.chunks(width).map(integer), denominator)
    })
}

/// How many numbers the list has.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_numbers_count(numbers: Option<&deuring_numbers>) -> usize {
    numbers.map_or(0, |numbers| numbers.values.len())
}

/// Number `index`, counting from 0, as a decimal string such as "12" or "-49/2"; or "" if the list
/// is shorter. The string lives as long as the list.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_numbers_string(
    numbers: Option<&deuring_numbers>,
    index: usize,
) -> *const c_char {
    let strings = numbers.map(|numbers| {
        numbers
            .strings
            .get_or_init(|| numbers.values.iter().map(|x| c_string(&x.to_string())).collect())
    });
    strings.and_then(|strings| strings.get(index)).map_or(c"", CString::as_c_str).as_ptr()
}

/// The parts of a number that the caller has room for.
fn parts(value: &Rational, has_denominator: bool, width: usize) -> Result<[&Integer; 2]> {
    if !has_denominator && !value.is_integer() {
        refuse!(InvalidArgument, "{} is not an integer, and denominator is NULL", brief(value));
    }
    if width_of(value) > width {
        refuse!(InvalidArgument, "{} does not fit {width} bytes", brief(value));
    }
    Ok([value.numer(), value.denom()])
}

fn width_of(value: &Rational) -> usize {
    value.numer().signed_bits().max(value.denom().signed_bits()).div_ceil(8) as usize
}

/// Number `index` in lowest terms, with a positive denominator. Fails if it does not fit.
///
/// `denominator` may be NULL, and then the number must be an integer.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_numbers_get_i64(
    numbers: Option<&deuring_numbers>,
    index: usize,
    numerator: Option<&mut MaybeUninit<i64>>,
    denominator: Option<&mut MaybeUninit<i64>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    guard(error, || {
        let (value, numerator) =
            (given(numbers, "numbers")?.get(index)?, given(numerator, "numerator")?);
        let [above, below] = parts(value, denominator.is_some(), 8)?.map(Integer::to_i64_wrapping);
        numerator.write(above);
        denominator.map(|denominator| denominator.write(below));
        Ok(())
    })
}

/// The least `width` at which deuring_numbers_get_bytes can write every number of the list.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_numbers_width(numbers: Option<&deuring_numbers>) -> usize {
    numbers.map_or(0, |numbers| numbers.values.iter().map(width_of).fold(1, usize::max))
}

/// Like deuring_numbers_get_i64, into buffers of `width` bytes each, in two's complement with the
/// least byte first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn deuring_numbers_get_bytes(
    numbers: Option<&deuring_numbers>,
    index: usize,
    numerator: *mut u8,
    denominator: *mut u8,
    width: usize,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    guard(error, || {
        let value = given(numbers, "numbers")?.get(index)?;
        given((!numerator.is_null()).then_some(()), "numerator")?;
        if isize::try_from(width).is_err() {
            refuse!(InvalidArgument, "a buffer cannot have {width} bytes");
        }
        let parts = parts(value, !denominator.is_null(), width)?;
        for (part, buffer) in
            parts.into_iter().zip([numerator, denominator]).filter(|(_, b)| !b.is_null())
        {
            let bytes =
                part.clone().keep_bits(8 * width_of(value) as u32).to_digits::<u8>(Order::Lsf);
            // SAFETY: the buffer has `width` bytes, and `parts` has checked that the number fits. A
            // negative number has no zero byte at the top, so the fill starts right after it.
            unsafe {
                buffer.write_bytes(if part.is_negative() { 0xff } else { 0 }, width);
                buffer.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            }
        }
        Ok(())
    })
}

/// Frees a list.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_numbers_free(numbers: Option<Box<deuring_numbers>>) {
    drop(numbers);
}
