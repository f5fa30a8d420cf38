//! From eight elements of F_p to their limbs, to their residues modulo several m, and back.
//!
//! The way back is Bernstein's explicit Chinese remainder theorem. Let M be the product of the moduli. If |x| < M/4
//! has the *weights* wₘ ≡ x·m/M modulo m, then x = Σ wₘ·M/m − k·M, where k is the integer nearest to Σ wₘ/m.

use rug::Integer;

use super::matrix::Matrix;
use super::modulus::{Modulus, max_terms, modulus_bits};
use crate::arith::field::word_inverse;
use crate::arith::lanes::limbs::{bring_below, limb};
use crate::arith::lanes::{self, LANES, Vector, Word};

/// The way back takes so many rounds of Montgomery's reduction, which bring a sum of weights times elements below 2p.
const ROUNDS: usize = 2;

/// For finding k, each weight is cut to its top bits, and each m is as good as its power of 2.
const FRACTION_BITS: u32 = 16;

pub struct Basis<V: Vector> {
    pub moduli: Vec<Modulus<V>>,
    /// For each modulus, m/M.
    pub inverses: Vec<Integer>,
    p: lanes::Modulus<V>,
    p_limbs: Vec<V>,
    /// The words of an element as it is stored, and how many of the lanes' words p has.
    pub stride: usize,
    words: usize,
    /// For each modulus, the weight of each limb, times the radix of that modulus.
    radices: Matrix<V>,
    /// For each limb, that of each M/m and then of −M, scaled and modulo p.
    cofactors: Matrix<V>,
}

impl<V: Vector> Basis<V> {
    const LIMB_BITS: u32 = *V::LIMB_BITS.end();

    /// For integers up to `bound` in absolute value, which come back divided by `radix` modulo p. There is none if
    /// the sums would be too long.
    pub fn new(p: &Integer, stride: usize, bound: Integer, radix: &Integer) -> Option<Self> {
        let needed = bound * 4u32;
        // There are fewer than half as many limbs as moduli, and a limb is at most twice a short residue.
        if needed.significant_bits().div_ceil(modulus_bits::<V>()) as usize + 2 > max_terms::<V>() {
            return None;
        }
        let mut moduli = Vec::new();
        let mut product = Integer::from(1);
        for m in (1..1u64 << modulus_bits::<V>()).rev().step_by(2) {
            if product > needed {
                break;
            } else if Integer::from(m).gcd(&product) == 1 {
                moduli.push(m);
                product *= m;
            }
        }
        let length = (p.significant_bits() + 1).div_ceil(Self::LIMB_BITS) as usize;
        let power = |limbs: usize| Integer::from(1) << (Self::LIMB_BITS as usize * limbs);
        let radices = |&m: &u64| {
            let weight =
                |index| V::Word::of(((power(index) << V::FACTOR_BITS) % m).to_u64_wrapping());
            Vec::from_iter((0..length).map(weight))
        };
        let cofactors: Vec<_> = moduli.iter().map(|m| product.clone() / m).collect();
        let inverses = cofactors.iter().zip(&moduli).map(|(cofactor, &m)| {
            cofactor.clone().invert(&m.into()).expect("the moduli are coprime")
        });
        let scale = radix.clone().invert(p).expect("the radix is a unit") * power(ROUNDS);
        let scaled: Vec<_> =
            cofactors.iter().cloned().chain([-product]).map(|c| (c * &scale).modulo(p)).collect();
        let limb = |n: &Integer, index| V::Word::of(limb(n.as_limbs(), index, Self::LIMB_BITS));
        let limbs_of_scaled = |index| Vec::from_iter(scaled.iter().map(|c| limb(c, index)));
        let modulus = |&m: &u64| {
            let minus_inverse = word_inverse(m).wrapping_neg() % (1 << V::FACTOR_BITS);
            Modulus { m: V::Word::of(m), minus_inverse: V::Word::of(minus_inverse) }
        };
        Some(Self {
            inverses: inverses.collect(),
            p: lanes::Modulus::dense(p, Self::LIMB_BITS, length),
            p_limbs: (0..length).map(|index| V::load(&[limb(p, index); LANES])).collect(),
            stride,
            words: p.significant_bits().div_ceil(V::Word::BITS) as usize,
            radices: Matrix::new(&Vec::from_iter(moduli.iter().map(radices))),
            cofactors: Matrix::new(&Vec::from_iter((0..length).map(limbs_of_scaled))),
            moduli: moduli.iter().map(modulus).collect(),
        })
    }

    /// The limbs of an element.
    pub fn length(&self) -> usize {
        self.p_limbs.len()
    }

    /// The sets of eight among these stored forms.
    #[inline(always)]
    fn sets(&self, elements: &[u64]) -> usize {
        elements.len().div_ceil(LANES * self.stride)
    }

    /// The lanes' words in one stored form.
    #[inline(always)]
    fn parts(&self) -> usize {
        self.stride * (u64::BITS / V::Word::BITS) as usize
    }

    /// Each set of eight stored forms as its limbs.
    #[inline(always)]
    pub fn cut(&self, elements: &[u64], limbs: &mut Vec<V>, spare: &mut Vec<u64>) {
        limbs.resize(self.sets(elements) * self.length(), V::zero());
        let (whole, rest) =
            elements.split_at(elements.len() - elements.len() % (LANES * self.stride));
        spare.clear();
        spare.extend_from_slice(rest);
        spare.resize(self.sets(rest) * LANES * self.stride, 0);
        let mask = V::splat((1 << Self::LIMB_BITS) - 1);
        let sets = whole.chunks_exact(LANES * self.stride).chain([&spare[..]]);
        for (limbs, set) in limbs.chunks_exact_mut(self.length()).zip(sets) {
            let set = V::Word::parts(set);
            // The limb starts at bit `first` of the low word.
            let [mut low, mut high] = [V::gather(set, self.parts()), self.word_of(set, 1)];
            let (mut next, mut first) = (2, 0);
            for limb in limbs {
                *limb = low.funnel(high, first).and(mask);
                first += Self::LIMB_BITS;
                if first >= V::Word::BITS {
                    (low, high) = (high, self.word_of(set, next));
                    (next, first) = (next + 1, first - V::Word::BITS);
                }
            }
        }
    }

    /// That word of each stored form in a set.
    #[inline(always)]
    fn word_of(&self, set: &[V::Word], index: usize) -> V {
        if index < self.words { V::gather(&set[index..], self.parts()) } else { V::zero() }
    }

    /// The inverse of [`Self::cut`], for limbs below 2p. It writes as many words of each element as p has.
    #[inline(always)]
    pub fn join(&self, limbs: &mut [V], elements: &mut [u64], spare: &mut Vec<u64>) {
        let (whole, rest) =
            elements.split_at_mut(elements.len() - elements.len() % (LANES * self.stride));
        spare.clear();
        spare.resize(self.sets(rest) * LANES * self.stride, 0);
        let sets = whole.chunks_exact_mut(LANES * self.stride).chain([&mut spare[..]]);
        for (limbs, set) in limbs.chunks_exact_mut(self.length()).zip(sets) {
            bring_below(limbs, &self.p_limbs, Self::LIMB_BITS);
            let set = V::Word::parts_mut(set);
            // So many bits of the next word are known.
            let (mut word, mut index, mut filled) = (V::zero(), 0, 0);
            for limb in limbs {
                let [low, high] = limb.shift_left(filled);
                (word, filled) = (word.or(low), filled + Self::LIMB_BITS);
                if filled >= V::Word::BITS && index < self.words {
                    std::mem::replace(&mut word, high).scatter(&mut set[index..], self.parts());
                    (index, filled) = (index + 1, filled - V::Word::BITS);
                }
            }
            if index < self.words {
                word.scatter(&mut set[index..], self.parts());
            }
        }
        rest.copy_from_slice(&spare[..rest.len()]);
    }

    /// For one modulus after another, the residues of all sets.
    #[inline(always)]
    pub fn spread(&self, limbs: &[V], residues: &mut Vec<V>) {
        let sets = limbs.len() / self.length();
        residues.resize(sets * self.moduli.len(), V::zero());
        for (set, limbs) in limbs.chunks_exact(self.length()).enumerate() {
            let residues = &mut residues[set..];
            self.radices.apply(
                limbs,
                #[inline(always)]
                |index, sum| {
                    residues[index.wrapping_mul(sets)] = self.moduli[index].ready().reduce(sum)
                },
            );
        }
    }

    /// From short weights to limbs below 2p. Each set has a vector for each modulus, and a spare one.
    #[inline(always)]
    pub fn recombine(&self, weights: &mut [V], limbs: &mut Vec<V>, columns: &mut Vec<V::Sum>) {
        let terms = self.moduli.len() + 1;
        limbs.resize(weights.len() / terms * self.length(), V::zero());
        columns.resize(self.length() + ROUNDS, V::empty_sum());
        for (weights, limbs) in
            weights.chunks_exact_mut(terms).zip(limbs.chunks_exact_mut(self.length()))
        {
            let mut total = V::splat(1 << (FRACTION_BITS - 1));
            for weight in &weights[..terms - 1] {
                total = total.add(weight.shift_right(modulus_bits::<V>() - FRACTION_BITS));
            }
            weights[terms - 1] = total.shift_right(FRACTION_BITS);
            self.cofactors.apply(
                weights,
                #[inline(always)]
                |index, sum| columns[index] = sum,
            );
            columns[self.length()..].copy_from_slice(&[V::empty_sum(); ROUNDS]);
            self.p.reduce_dense(self.length(), columns, limbs);
        }
    }
}
