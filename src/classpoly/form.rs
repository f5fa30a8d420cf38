//! Primitive positive definite binary quadratic forms. The discriminant is always −d.

use crate::arith::field::{Field, SquareRoots, Word};
use crate::arith::integer::{gcd, primes_up_to};
use crate::arith::lattice::Binary;
use crate::error::Result;
use crate::runtime::job::Job;

pub type Form = Binary<i128>;

/// Whether −d is the discriminant of a form.
pub fn is_discriminant(d: u64) -> bool {
    matches!(d % 4, 0 | 3)
}

/// One of the two ideals above an odd prime ℓ that splits, as the b of its form. Its conjugate has −b.
pub fn ideal_above(ell: u32, d: u128) -> i64 {
    let (ell, d) = (i64::from(ell), (d % u128::from(4 * ell)) as i64);
    (0..2 * ell).find(|b| (b * b + d) % (4 * ell) == 0).expect("the prime splits")
}

impl Form {
    pub fn principal(d: u128) -> Self {
        let b = (d % 2) as i128;
        Self { a: 1, b, c: (d as i128 + b) / 4 }
    }

    pub fn d(self) -> i128 {
        4 * self.a * self.c - self.b * self.b
    }

    /// The form of τ/n, for n a power of 2 or 3.
    pub fn divide(self, n: i128) -> Self {
        let (a, b, c) = (self.a * n * n, self.b * n, self.c);
        let prime = if n % 2 == 0 { 2 } else { 3 };
        let mut content = 1;
        while [a, b, c].iter().all(|x| x % (content * prime) == 0) {
            content *= prime;
        }
        Self { a: a / content, b: b / content, c: c / content }
    }

    /// The reduced product of a reduced form with the form (ℓ, `root`, ·), for an odd prime ℓ that splits.
    ///
    /// If a translate (a, b, c) has b ≡ root and c ≡ 0 modulo ℓ, the product is (a·ℓ, b, c/ℓ). Otherwise ℓ divides a and
    /// b ≡ −root, so the form has the conjugate ideal as a factor, which cancels. No number is much above d/4.
    pub fn times_prime(self, ell: u32, root: i64) -> Self {
        let ell = i64::from(ell);
        let [a, b, c] = [self.a, self.b, self.c].map(|x| (x % i128::from(ell)) as i64);
        let fits = |n: &i64| (b - 2 * a * n - root) % ell == 0 && ((a * n - b) * n + c) % ell == 0;
        let translate = (0..ell).find(fits).map(|n| self.translate(n.into()));
        let ell = i128::from(ell);
        match translate {
            Some(Self { a, b, c }) => Self { a: a * ell, b, c: c / ell }.reduced(),
            None => Self { a: self.a / ell, b: self.b, c: self.c * ell }.reduced(),
        }
    }

    /// The same with a power of that form.
    pub fn times_power(self, ell: u32, root: i64, power: usize) -> Self {
        (0..power).fold(self, |form, _| form.times_prime(ell, root))
    }

    /// A form of the inverse class. It is reduced if this one is reduced and not ambiguous.
    pub fn inverse(self) -> Self {
        Self { b: -self.b, ..self }
    }

    /// Whether a reduced form is its own inverse.
    pub fn is_ambiguous(self) -> bool {
        self.b == 0 || self.b == self.a || self.a == self.c
    }

    /// An equivalent form with a prime to 6 and b ≡ `b0` modulo 2n, where n is a product of twos and
    /// threes. Such forms, one in each class, are Schertz's n-system.
    pub fn in_system(self, b0: i128, n: i128) -> Self {
        // These take a to the value at each point of the projective line modulo 6.
        let mut images = (0..36).map(|k| self.translate(k / 6).invert().translate(k % 6).invert());
        let form = images.find(|form| form.a % 2 != 0 && form.a % 3 != 0);
        let form = form.expect("a primitive form has values prime to 6");
        let (a, excess) = ((form.a % n) as i64, ((form.b - b0) / 2).rem_euclid(n) as i64);
        let shift = (0..n as i64).find(|k| (a * k - excess) % n as i64 == 0);
        form.translate(shift.expect("a is prime to n").into())
    }
}

/// Below this, trying every residue finds a square root as fast as anything.
const SMALL_PRIME: u64 = 128;

/// The reduced forms with b ≥ 0, one for each pair of inverse classes, in order of a and then b.
///
/// The b modulo 2a with b² ≡ −d modulo 4a come from those for a over its least prime factor, so the
/// work is near √d.
pub fn reduced_forms(d: u64, job: &Job) -> Result<Vec<Form>> {
    let last = (d / 3).isqrt() as usize;
    let mut least_factor: Vec<u32> = (0..=last as u32).collect();
    for q in primes_up_to(last.isqrt() as u32).into_iter().rev() {
        least_factor.iter_mut().step_by(q as usize).for_each(|factor| *factor = q);
    }
    // The roots for a are at starts[a]..starts[a + 1].
    let (mut roots, mut starts) = (vec![d % 2], vec![0, 0, 1]);
    for (a, &q) in (0u64..).zip(&least_factor).skip(2) {
        job.checkpoint()?;
        let (q, divisor) = (u64::from(q), a / u64::from(q));
        if divisor == 1 && q > SMALL_PRIME {
            let field = Word::new(&q.into()).expect("q is odd");
            if let Some(root) = SquareRoots::new(&field).sqrt(&field, &field.int(-(d as i64))) {
                let root = field.value(root) + q * ((field.value(root) + d) % 2);
                roots.extend([root, 2 * q - root].into_iter().take(if root.is_multiple_of(q) {
                    1
                } else {
                    2
                }));
            }
        } else {
            for index in starts[divisor as usize]..starts[divisor as usize + 1] {
                let lifts = (roots[index]..2 * a).step_by(2 * divisor as usize);
                roots.extend(lifts.filter(|b| (b * b + d).is_multiple_of(4 * a)));
            }
        }
        roots[starts[a as usize]..].sort_unstable();
        starts.push(roots.len());
    }
    let form = |a: u64, b: u64| {
        let c = (b * b + d) / (4 * a);
        (b <= a && a <= c && gcd(gcd(a, b), c) == 1).then(|| Form {
            a: a.into(),
            b: b.into(),
            c: c.into(),
        })
    };
    let ranges = (0..).zip(starts.windows(2));
    Ok(ranges
        .flat_map(|(a, range)| roots[range[0]..range[1]].iter().filter_map(move |&b| form(a, b)))
        .collect())
}

/// The class number h(−d), by counting forms.
pub fn class_number(d: u64, job: &Job) -> Result<u64> {
    Ok(reduced_forms(d, job)?.iter().map(|form| if form.is_ambiguous() { 1 } else { 2 }).sum())
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;

    /// Dirichlet's composition, on integers of any size, after a move to a first coefficient that is prime to ℓ.
    fn composed(form: Form, ell: u32, root: i64) -> Form {
        let [a, b, c] = [form.a, form.b, form.c].map(Integer::from);
        let moved = |n: i32| {
            Binary { a: a.clone(), b: b.clone(), c: c.clone() }.translate(n.into()).invert()
        };
        let form = (0..3).map(moved).find(|form| !form.a.is_divisible_u(ell)).unwrap();
        let mut translates = (0..ell).map(|n| form.clone().translate(n.into()));
        let Binary { a, b, c } =
            translates.find(|form| (form.b.clone() - root).is_divisible_u(ell)).unwrap();
        let Binary { a, b, c } = Binary { a: a * ell, b, c: c / ell }.reduced();
        let [a, b, c] = [a, b, c].map(|n| n.to_i128().unwrap());
        Form { a, b, c }
    }

    /// The walk goes out by each prime and back by its conjugate, from the principal form, whose c is the largest.
    #[test]
    fn products_are_exact_up_to_a_discriminant_of_126_bits() {
        for (bits, factor) in [(12u32, 4u32), (60, 4), (124, 4), (126, 1)] {
            let primes = std::iter::successors(Some(Integer::from(1) << bits), |p| {
                Some(p.clone().prev_prime())
            });
            let d = primes.skip(1).find(|p| p.mod_u(4) == 3).unwrap() * factor;
            let is_split = |&ell: &u32| ell > 2 && Integer::from(-&d).kronecker(&ell.into()) == 1;
            let principal = Form::principal(d.to_u128().unwrap());
            for ell in primes_up_to(1000).into_iter().filter(is_split).step_by(9) {
                let root = ideal_above(ell, principal.d() as u128);
                let mut form = principal;
                for root in [[root; 20], [-root; 20]].concat() {
                    let expected = composed(form, ell, root);
                    form = form.times_prime(ell, root);
                    assert_eq!(form, expected);
                }
                assert_eq!(form, principal);
            }
        }
    }

    /// The list of reduced forms comes from square roots, and takes no reduction.
    #[test]
    fn a_disguised_form_reduces_to_itself() {
        for d in (3..400).filter(|&d| is_discriminant(d)) {
            for form in reduced_forms(d, &Job::plain()).unwrap() {
                for n in -3..=3 {
                    assert_eq!(form.translate(n).invert().translate(n * n - 2).reduced(), form);
                    assert_eq!(form.inverse().translate(n).reduced() == form, form.is_ambiguous());
                }
            }
        }
    }
}
