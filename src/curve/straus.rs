//! Σ nᵢ·Pᵢ by Straus's method on signed digits, as the steps that any coordinates can take.

use rug::Integer;

pub enum Step<'a, Entry> {
    Double,
    Add { entry: &'a Entry, is_negated: bool },
}

/// How many of P, 3P, 5P, … pay for a scalar of so many bits, if one more of them costs so many additions. With 2ⁿ of
/// them, one bit in n + 3 takes an addition.
pub fn table_length(bits: u32, additions_per_entry: f64) -> usize {
    let additions =
        |n: u32| additions_per_entry * f64::from(1u32 << n) + f64::from(bits) / f64::from(n + 3);
    1 << (0..u8::BITS).min_by(|&m, &n| additions(m).total_cmp(&additions(n))).unwrap_or(0)
}

/// The steps from the neutral element. Each term is n with the table of P, whose length is a power of 2.
pub fn steps<'a, Entry>(terms: &[(&Integer, &'a [Entry])]) -> Vec<Step<'a, Entry>> {
    let digits: Vec<_> =
        terms.iter().map(|(n, table)| signed_digits(n, table.len().ilog2() + 1)).collect();
    let mut steps = Vec::new();
    for position in (0..digits.iter().map(Vec::len).max().unwrap_or(0)).rev() {
        if !steps.is_empty() {
            steps.push(Step::Double);
        }
        for ((_, table), digits) in terms.iter().zip(&digits) {
            if let Some(&digit) = digits.get(position).filter(|digit| **digit != 0) {
                steps.push(Step::Add {
                    entry: &table[digit.unsigned_abs() as usize / 2],
                    is_negated: digit < 0,
                });
            }
        }
    }
    steps
}

/// The non-adjacent form of n whose digits are zero, or odd with at most `width` bits. The least is first.
fn signed_digits(n: &Integer, width: u32) -> Vec<i32> {
    let length = n.significant_bits() as usize;
    let sign = if n.is_negative() { -1 } else { 1 };
    let bit = |index: usize| {
        n.as_limbs().get(index / 64).map_or(0, |word| (word >> (index % 64) & 1) as i32)
    };
    let mut digits = vec![0; length + 1];
    let mut position = 0;
    let mut carry = 0;
    while position <= length {
        if bit(position) == carry {
            position += 1;
            continue;
        }
        let window = (0..=width).map(|k| bit(position + k as usize) << k).sum::<i32>() + carry;
        carry = window >> width;
        digits[position] = sign * (window - (carry << (width + 1)));
        position += width as usize + 1;
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn the_steps_add_up_among_the_integers() {
        let mut random = Random::new(24);
        for bits in 0..200u32 {
            let [m, n, x, y] = [(); 4]
                .map(|()| random.below(&(Integer::from(2) << bits)) - (Integer::from(1) << bits));
            let table = |point: &Integer, length| {
                Vec::from_iter((0..length).map(|k| point.clone() * (2 * k + 1)))
            };
            let tables = [table(&x, 1), table(&y, table_length(bits, 0.1))];
            let sum = steps(&[(&m, &tables[0]), (&n, &tables[1])]).into_iter().fold(
                Integer::new(),
                |sum, step| match step {
                    Step::Double => sum * 2,
                    Step::Add { entry, is_negated: true } => sum - entry,
                    Step::Add { entry, is_negated: false } => sum + entry,
                },
            );
            assert_eq!(sum, m * x + n * y);
        }
    }
}
