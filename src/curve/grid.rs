//! Steps among the j-invariants in F_p by two split primes ℓ < m, with no power Yᵖ.
//!
//! The ideals 𝔩 and 𝔪 above them commute, so the curves 𝔩ᵃ·𝔪ᵇ·E form a grid. The curve at (a + 1, b + 1) is a common
//! root of Φ_ℓ(j(a, b + 1), Y) and Φ_m(j(a + 1, b), Y), and nearly always their gcd is linear (Enge and Sutherland,
//! arXiv:1001.3394). A second common root closes a cycle, which takes an endomorphism of degree ℓ²·m².

use super::modular::ModularPolynomial;
use crate::arith::field::{Field, FixedPrime};
use crate::arith::pack::euclid::remainder;
use crate::arith::pack::{MAX_WIDTH, PackTask, Packs, radix, set_stored_form, with_packs};

/// A j-invariant, unless the steps that lead to it were ambiguous.
pub type Vertex<F> = Option<<F as Field>::Elem>;

/// The most products in one sum, for the greater prime m.
pub fn terms(m: usize) -> usize {
    m + 2
}

pub trait Grid<F: FixedPrime>: Send + Sync {
    /// For each n, the curve that is an ℓ-neighbour of `by_ell[n]` and an m-neighbour of `by_m[n]`, given that there is
    /// one. All share one inversion.
    fn common_neighbours(&self, by_ell: &[Vertex<F>], by_m: &[Vertex<F>]) -> Vec<Vertex<F>>;
}

/// From Φ_ℓ and Φ_m.
pub fn new_grid<F: FixedPrime>(
    field: &F,
    polynomials: [&ModularPolynomial<F>; 2],
) -> Box<dyn Grid<F>> {
    with_packs(field, terms(polynomials[1].level()), Recipe(polynomials))
}

struct Recipe<'a, F: FixedPrime>([&'a ModularPolynomial<F>; 2]);

impl<F: FixedPrime> PackTask<F> for Recipe<'_, F> {
    type Output = Box<dyn Grid<F>>;

    fn run<P: Packs<F>>(self, packs: P) -> Self::Output {
        let f = packs.field();
        let minus_radix = f.neg(&f.reduce(&radix(f)));
        Box::new(PackedGrid {
            polynomials: self.0.map(|phi| phi.weights(&packs)),
            minus_radix,
            packs,
        })
    }
}

struct PackedGrid<F: FixedPrime, P: Packs<F>> {
    packs: P,
    polynomials: [Vec<Vec<P::Weight>>; 2],
    /// An element times the field's radix is its stored form.
    minus_radix: F::Elem,
}

/// A pack of gcds c₀ + c₁·Y, on their way through Montgomery's shared inversion.
struct Linear<T> {
    /// c₀ times the slopes of the packs before.
    numerator: T,
    /// c₁, or 1 where that is zero.
    slope: T,
    /// Bit n tells whether it is zero in lane n.
    ambiguous: u32,
}

impl<F: FixedPrime, P: Packs<F>> PackedGrid<F, P> {
    /// Sets `poly` to Φ(j, Y) below its leading 1. `powers` starts with 1 and j, and has room for the others.
    #[inline(always)]
    fn evaluate(&self, phi: &[Vec<P::Weight>], powers: &mut [P::Pack], poly: &mut [P::Pack]) {
        let f = &self.packs;
        for n in 2..phi.len() {
            powers[n] = f.mul(&powers[n / 2], &powers[n.div_ceil(2)]);
        }
        for (coefficient, row) in poly.iter_mut().zip(&phi[..phi.len() - 1]) {
            *coefficient = f.weighted(row, &powers[..row.len()]);
        }
    }

    /// Divides A by a monic B of degree n, given −B. The remainder takes the first n places, and the quotient the rest.
    ///
    /// If A = Q·B + R, then aₖ − Σ qᵢ·bₖ₋ᵢ over k − i < n is rₖ for k < n, and qₖ₋ₙ from there on. So from the top down,
    /// each coefficient is one sum of products.
    #[inline(always)]
    fn divide(&self, a: &mut [P::Pack], minus_b: &[P::Pack]) {
        let f = &self.packs;
        let n = minus_b.len() - 1;
        for k in (0..a.len() - 1).rev() {
            let start = (k + 1).saturating_sub(n);
            let end = (k + 1).min(a.len() - n);
            let sum = f.crosses([[&a[n + start..n + end], &minus_b[k + 1 - end..k + 1 - start]]]);
            a[k] = f.add(&a[k], &sum);
        }
    }

    /// The gcd of each Φ_ℓ(u, Y) and Φ_m(v, Y), from the u and the v, and the product of all slopes.
    #[inline(always)]
    fn gcds(&self, curves: [&[Vertex<F>]; 2]) -> (Vec<Linear<P::Pack>>, P::Pack) {
        let f = &self.packs;
        let field = self.packs.field();
        let one = f.pack(|_| field.one());
        let mut polys = self.polynomials.each_ref().map(|phi| vec![one; phi.len()]);
        let mut powers = polys[1].clone();
        let mut gcds = Vec::with_capacity(curves[0].len().div_ceil(P::WIDTH));
        let mut product = one;
        for first in (0..curves[0].len()).step_by(P::WIDTH) {
            for ((phi, poly), curves) in self.polynomials.iter().zip(&mut polys).zip(curves) {
                powers[1] =
                    f.pack(|n| curves.get(first + n).copied().flatten().unwrap_or(field.zero()));
                self.evaluate(phi, &mut powers, poly);
                poly[phi.len() - 1] = one;
            }
            let [b, a] = &mut polys;
            for coefficient in b.iter_mut() {
                *coefficient = f.neg(coefficient);
            }
            self.divide(a, b);
            let rest = &mut a[..b.len() - 1];
            let gcd = remainder(f, b, rest, 2);

            let mut slope = gcd[1];
            let ambiguous = f.zeros(&slope);
            if ambiguous != 0 {
                let filling =
                    f.pack(|n| if ambiguous >> n & 1 == 1 { field.one() } else { field.zero() });
                slope = f.add(&slope, &filling);
            }
            gcds.push(Linear { numerator: f.mul(&gcd[0], &product), slope, ambiguous });
            product = f.mul(&product, &slope);
        }
        (gcds, product)
    }
}

impl<F: FixedPrime, P: Packs<F>> Grid<F> for PackedGrid<F, P> {
    fn common_neighbours(&self, by_ell: &[Vertex<F>], by_m: &[Vertex<F>]) -> Vec<Vertex<F>> {
        let f = &self.packs;
        let known = by_ell.iter().zip(by_m).map(|(u, v)| u.and(*v));
        let mut roots = Vec::from_iter(known);
        f.run(
            #[inline(always)]
            || {
                let (gcds, product) = self.gcds([by_ell, by_m]);
                let mut inverse = f.mul(&f.inv(&product), &f.pack(|_| self.minus_radix));
                let mut values = [0; MAX_WIDTH];
                for (gcd, roots) in gcds.iter().zip(roots.chunks_mut(P::WIDTH)).rev() {
                    f.unpack(&f.mul(&gcd.numerator, &inverse), &mut values);
                    store::<F>(&values, gcd.ambiguous, roots);
                    inverse = f.mul(&inverse, &gcd.slope);
                }
            },
        );
        roots
    }
}

/// Gives each curve its value as its stored form, or drops it if its bit is set.
fn store<F: FixedPrime>(values: &[u128], dropped: u32, curves: &mut [Vertex<F>]) {
    for (n, (curve, &value)) in curves.iter_mut().zip(values).enumerate() {
        curve.take_if(|_| dropped >> n & 1 == 1);
        curve.iter_mut().for_each(|j| set_stored_form::<F>(j, value));
    }
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;
    use crate::arith::field::{Montgomery, Quadratic, Word};
    use crate::arith::integer::is_prime;
    use crate::arith::pack::Single;
    use crate::runtime::job::Job;

    /// The greatest prime of this size that is −1 modulo 4·3·5·13, so that those split and 1728 is supersingular.
    fn prime(bits: u32) -> Integer {
        let multiple = (Integer::from(1) << bits) / 780u32;
        (0u32..).map(|n| (multiple.clone() - n) * 780u32 - 1u32).find(is_prime).unwrap()
    }

    /// The curves lie on a walk from j = 1728, and their neighbours are found by Cantor and Zassenhaus.
    fn close_the_squares<F: FixedPrime>(f: Quadratic<F>) {
        let job = Job::plain();
        let base = &f.base;
        let neighbours = |phi: &ModularPolynomial<F>, j: &F::Elem| {
            let roots = f.roots_in_base(&phi.at(base, j), &job).unwrap();
            Vec::from_iter(roots.into_iter().map(|[j, _]| j))
        };
        for levels in [[3, 5], [3, 13], [5, 13]] {
            let [phi, psi] = levels.map(|ell| ModularPolynomial::new(base, ell, &job).unwrap());
            let mut line = vec![base.int(1728)];
            while line.len() < 28 {
                let ways = neighbours(&phi, &line[line.len() - 1]);
                line.push(ways.into_iter().find(|j| !line.contains(j)).unwrap());
            }
            let expected = Vec::from_iter(line[7..].iter().map(|&j| Some(j)));
            let beside = |phi| Vec::from_iter(line[7..].iter().map(|j| neighbours(phi, j).pop()));
            let by_ell = beside(&phi);
            let by_m = beside(&psi);
            for grid in
                [new_grid(base, [&phi, &psi]), Recipe([&phi, &psi]).run(Single(base.clone()))]
            {
                assert_eq!(grid.common_neighbours(&by_ell, &by_m), expected);
            }
        }
    }

    #[test]
    fn gcds_agree_with_plain_root_finding() {
        close_the_squares(Quadratic::new(Word::new(&prime(64)).unwrap()));
        for bits in [80, 96, 124] {
            close_the_squares(Quadratic::new(Montgomery::<2>::new(&prime(bits))));
        }
    }

    /// The curve of 1728 is its own twist. So 𝔩·𝔪 and 𝔩/𝔪 both lead to a neighbour of j(𝔩) and of j(𝔪).
    #[test]
    fn an_ambiguous_cell_or_an_unknown_neighbour_gives_no_curve() {
        let f = Quadratic::new(Word::new(&prime(64)).unwrap());
        let job = Job::plain();
        let [phi, psi] = [3, 5].map(|ell| ModularPolynomial::new(&f.base, ell, &job).unwrap());
        let start = f.base.int(1728);
        let step = |phi: &ModularPolynomial<Word>| {
            let roots = f.roots_in_base(&phi.at(&f.base, &start), &job).unwrap();
            roots.into_iter().map(|[j, _]| j).find(|&j| j != start)
        };
        let grid = new_grid(&f.base, [&phi, &psi]);
        assert_eq!(grid.common_neighbours(&[step(&psi), None], &[step(&phi); 2]), [None; 2]);
    }
}
