//! One power of many elements.

use rug::Integer;

use super::{MAX_WIDTH, PackTask, Packs, has_vectors, radix, set_stored_form, with_packs};
use crate::arith::field::{FixedPrime, nibbles};

/// Fewer elements do not pay for the constants of a pack.
const LEAST_ELEMENTS: usize = 2 * MAX_WIDTH;

/// Raises each element to the power e ≥ 0, if vectors make that faster. It returns whether it did.
pub fn try_pow_each<F: FixedPrime>(field: &F, elements: &mut [F::Elem], e: &Integer) -> bool {
    let is_faster =
        elements.len() >= LEAST_ELEMENTS && has_vectors(field.kernels(), field.prime(), 1);
    if is_faster {
        with_packs(field, 1, Powers { elements, e });
    }
    is_faster
}

struct Powers<'a, F: FixedPrime> {
    elements: &'a mut [F::Elem],
    e: &'a Integer,
}

impl<F: FixedPrime> PackTask<F> for Powers<'_, F> {
    type Output = ();

    /// Four bits of the exponent at a time. A power times the field's radix is its stored form.
    fn run<P: Packs<F>>(self, f: P) {
        let (one, digits) = (f.field().one(), Vec::from_iter(nibbles(self.e)));
        let radix = f.weight(&f.field().reduce(&radix(f.field())));
        f.run(
            #[inline(always)]
            || {
                let (mut table, mut values) = ([f.pack(|_| one); 16], [0; MAX_WIDTH]);
                for elements in self.elements.chunks_mut(P::WIDTH) {
                    table[1] = f.pack(|n| elements[n.min(elements.len() - 1)]);
                    for n in 2..table.len() {
                        table[n] = f.mul(&table[n / 2], &table[n.div_ceil(2)]);
                    }
                    let mut power = table[digits.first().copied().unwrap_or(0)];
                    for &digit in digits.iter().skip(1) {
                        for _ in 0..4 {
                            power = f.mul(&power, &power);
                        }
                        power = f.mul(&power, &table[digit]);
                    }
                    f.unpack(&f.weighted(&[radix], &[power]), &mut values);
                    for (x, value) in elements.iter_mut().zip(values) {
                        set_stored_form::<F>(x, value);
                    }
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::field::tests::random_elements;
    use crate::arith::field::{Montgomery, Word};
    use crate::arith::pack::Single;
    use crate::arith::random::Random;

    fn agree<F: FixedPrime>(f: F) {
        let mut random = Random::new(22);
        for e in [0.into(), 1.into(), 16.into(), random.below(f.prime())] {
            let mut bases = random_elements(&f, 77, &mut random);
            bases[5] = f.zero();
            let expected: Vec<_> = bases.iter().map(|x| f.pow(x, &e)).collect();
            let mut portable = bases.clone();
            Powers { elements: &mut portable, e: &e }.run(Single(f.clone()));
            f.pow_each(&mut bases, &e);
            assert_eq!([&bases, &portable], [&expected; 2], "p = {}", f.prime());
        }
    }

    #[test]
    fn powers_agree_with_those_of_single_elements() {
        for bits in [51u32, 64, 65, 101, 128] {
            let p = (Integer::from(1) << bits).prev_prime();
            Word::new(&p).map_or_else(|| agree(Montgomery::<2>::new(&p)), agree);
        }
    }
}
