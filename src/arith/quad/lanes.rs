//! A quad in [lanes](crate::arith::lanes). Lanes 2k and 2k + 1 hold a and b of coordinate k, which is a + b·t.
//!
//! A quad is carried, and at most 2p times its magnitude, so at most 8p. To keep it positive, each term that is
//! subtracted brings 2p along. The products are
//!
//! ```text
//! (a + bt)(c + dt) = c·(a + b) + b·(16p − c − d)  +  (c·(a + b) + a·(8p + d − c))·t
//! (a + bt)²        = (a + b)·(8p + a − b)          +  2a·b·t
//! ```
//!
//! Each part is at most 256p². The radix is at least 256p, so Montgomery's reduction leaves less than 2p.

use rug::Integer;

use super::sums::Layer;
use super::{Choice, Engine, Sums};
use crate::arith::lanes::limbs::{
    ADD, Carrier, WRITE, WRITE_TWINS, add_unrolled_product, get_lane, limb, product, set_lane,
};
use crate::arith::lanes::{LANES, Modulus, Vector, VectorTask, Word};

const HEADROOM_BITS: u32 = 8;

/// A column has this many products of limbs for each limb of p, since a + b counts twice if it is not carried.
const PRODUCTS_PER_LIMB: usize = 3;

/// Permutations of the lanes: (b, a) and (a, a) for each (a, b), and the exchanges of coordinates k and k xor 1 or 2.
const FLIPPED: [i8; LANES] = [1, 0, 3, 2, 5, 4, 7, 6];
const FIRSTS: [i8; LANES] = [0, 0, 2, 2, 4, 4, 6, 6];
const PARTNERS: [[i8; LANES]; 2] = [[2, 3, 0, 1, 6, 7, 4, 5], [4, 5, 6, 7, 0, 1, 2, 3]];

/// The signs of a coordinate in its sum with each of those partners.
const BUTTERFLIES: [[i8; LANES]; 2] = [[1, 1, -1, -1, 1, 1, -1, -1], [1, 1, 1, 1, -1, -1, -1, -1]];

pub struct Build<'a>(pub &'a Integer);

impl VectorTask for Build<'_> {
    type Output = Box<dyn Engine>;

    /// With the limbs that make the fewest products.
    fn run<V: Vector>(self) -> Self::Output {
        let p = self.0;
        let shape = |bits: u32| {
            let length = (p.significant_bits() + HEADROOM_BITS).div_ceil(bits) as usize;
            (length, Modulus::<V>::sparse(p, bits))
        };
        let (length, modulus) = V::LIMB_BITS
            .map(shape)
            .filter(|(length, modulus)| modulus.has_room_for(PRODUCTS_PER_LIMB * length))
            .min_by_key(|(length, modulus)| (*length, modulus.limbs.len()))
            .expect("the shortest limbs have room for the longest p");
        // Only IFMA has limbs so few, and registers so many, that a product gains by being unrolled.
        macro_rules! unrolled {
            ($($length:literal)+) => {$(
                if const { V::Word::BITS == 64 } {
                    if length == $length && let Some(modulus) = Modulus::unrolled(p, modulus.limb_bits, length) {
                        return Box::new(InLanes::<V, $length>::new(p, length, modulus));
                    }
                }
            )+};
        }
        unrolled!(4 5 6 7 8 9 10);
        Box::new(InLanes::<V, ANY_LENGTH>::new(p, length, modulus))
    }
}

/// One limb of the multiples of p that keep differences positive.
#[derive(Clone, Copy)]
struct Offsets<V> {
    /// 2p·k in lane k.
    table: V,
    hadamard: V,
    square: V,
    factor: V,
}

const ANY_LENGTH: usize = 0;

/// For quads of N limbs, whose loops are unrolled, or of [`ANY_LENGTH`].
struct InLanes<V: Vector, const N: usize> {
    modulus: Modulus<V>,
    offsets: Vec<Offsets<V>>,
    /// Room for one product.
    factors: [Vec<V>; 2],
    columns: Vec<V::Sum>,
}

impl<V: Vector, const N: usize> InLanes<V, N> {
    fn new(p: &Integer, length: usize, modulus: Modulus<V>) -> Self {
        let multiples = [0u32, 2, 4, 6, 8, 16].map(|k| Integer::from(p * k));
        let offsets = |index: usize| {
            let limbs = multiples
                .each_ref()
                .map(|n| V::Word::of(limb(n.as_limbs(), index, modulus.limb_bits)));
            let [none, two, four, six, eight, sixteen] = limbs;
            Offsets {
                table: V::load(&[none, two, four, six, eight, none, none, none]),
                hadamard: V::load(&[none, none, four, four, four, four, four, four]),
                square: V::load([[eight, none]; 4].as_flattened()),
                factor: V::load([[sixteen, eight]; 4].as_flattened()),
            }
        };
        let offsets: Vec<_> = (0..length).map(offsets).collect();
        let factors = [(); 2].map(|()| vec![offsets[0].table; length]);
        let columns = V::run(|| vec![V::empty_sum(); 2 * length]);
        Self { modulus, offsets, factors, columns }
    }

    #[inline(always)]
    fn carrier(&self) -> Carrier<V> {
        Carrier::new(self.modulus.limb_bits)
    }

    #[inline(always)]
    fn length(&self) -> usize {
        if N == ANY_LENGTH { self.offsets.len() } else { N }
    }

    /// Each layer permutes the limbs of x, or those that `second` gives if it is a layer of the second quad.
    #[inline(always)]
    fn sums_of<const LAYERS: usize>(
        &self,
        x: &mut [V],
        second: impl Iterator<Item = Option<V>>,
        layers: &[Layer; LAYERS],
        sums: &Sums,
    ) {
        let mut patterns = [[V::zero(); 2]; LAYERS];
        for (pattern, layer) in patterns.iter_mut().zip(layers) {
            *pattern = [V::of_small(layer.from), V::of_small(layer.signs)];
        }
        let subtracted = V::of_small(sums.subtracted);
        let mut carrier = self.carrier();
        for ((x, offsets), y) in x.iter_mut().zip(&self.offsets).zip(second) {
            let mut sum = offsets.table.permute(subtracted);
            for ([from, signs], layer) in patterns.iter().zip(layers) {
                let source = y.filter(|_| layer.is_second).unwrap_or(*x);
                sum = sum.add(source.permute(*from).signed(*signs));
            }
            *x = carrier.next(sum);
        }
    }

    #[inline(always)]
    fn sums_with(&self, x: &mut [V], second: impl Iterator<Item = Option<V>>, sums: &Sums) {
        match *sums.layers() {
            [a] => self.sums_of(x, second, &[a], sums),
            [a, b] => self.sums_of(x, second, &[a, b], sums),
            [a, b, c] => self.sums_of(x, second, &[a, b, c], sums),
            [a, b, c, d] => self.sums_of(x, second, &[a, b, c, d], sums),
            _ => unreachable!("there are one to four layers"),
        }
    }
}

#[inline(always)]
fn permuted<V: Vector>(x: V, from: [i8; LANES]) -> V {
    x.permute(V::of_small(from))
}

/// Room for the two factors of a product.
#[inline(always)]
fn room<'a, V, const N: usize>(
    registers: &'a mut [[V; N]; 2],
    memory: &'a mut [Vec<V>; 2],
) -> [&'a mut [V]; 2] {
    let ([first, second], [first_in_memory, second_in_memory]) = (registers, memory);
    if N == ANY_LENGTH { [first_in_memory, second_in_memory] } else { [first, second] }
}

/// Defines methods whose bodies are compiled with the features.
macro_rules! vectorised {
    ($(fn $name:ident($($arguments:tt)*) $body:block)+) => {$(
        fn $name($($arguments)*) {
            V::run(#[inline(always)] || $body)
        }
    )+};
}

/// A sum of two limbs as a factor. It is carried only if the multiplier has no bit to spare.
#[inline(always)]
fn as_factor<V: Vector>(sum: V, carrier: &mut Carrier<V>) -> V {
    if const { V::FACTOR_BITS > *V::LIMB_BITS.end() } { sum } else { carrier.next(sum) }
}

impl<V: Vector, const N: usize> Engine for InLanes<V, N> {
    /// A factor is (c, c) and (16p − c − d, 8p + d − c).
    fn sizes(&self) -> [usize; 2] {
        [1, 2].map(|parts| parts * self.offsets.len() * size_of::<V>() / size_of::<u64>())
    }

    fn load(&self, x: &mut [u64], index: usize, element: &[u64]) {
        set_lane(V::view_mut(x), index, element, self.modulus.limb_bits);
    }

    fn store(&self, x: &[u64], index: usize, element: &mut [u64]) {
        get_lane(V::view(x), index, element, self.modulus.limb_bits);
    }

    vectorised! {
        fn scale(&mut self, x: &mut [u64], factor: &[u64]) {
            let mut carrier = self.carrier();
            let x = &mut V::view_mut(x)[..self.length()];
            let (shared, own) = V::view(factor)[..2 * x.len()].split_at(x.len());
            let mut registers = [[V::zero(); N]; 2];
            let [sums, flipped] = room(&mut registers, &mut self.factors);
            for ((sum, flipped), &x) in sums.iter_mut().zip(&mut *flipped).zip(&*x) {
                *flipped = permuted(x, FLIPPED);
                *sum = as_factor(x.add(*flipped), &mut carrier);
            }
            if const { N == ANY_LENGTH } {
                product::<V, WRITE_TWINS>(&mut self.columns, shared, sums);
                product::<V, ADD>(&mut self.columns, own, flipped);
                self.modulus.reduce(&mut self.columns, x);
            } else {
                let mut columns = [[V::empty_sum(); N]; 2];
                add_unrolled_product::<V, N>(columns.as_flattened_mut(), own, flipped);
                add_unrolled_product::<V, N>(columns.as_flattened_mut(), shared, sums);
                self.modulus.reduce_unrolled::<N>(columns.as_flattened_mut(), x);
            }
        }

        fn sqr(&mut self, x: &mut [u64]) {
            let mut carriers = [self.carrier(), self.carrier()];
            let x = &mut V::view_mut(x)[..self.length()];
            let mut registers = [[V::zero(); N]; 2];
            let [firsts, seconds] = room(&mut registers, &mut self.factors);
            for ((first, second), (&x, offsets)) in firsts.iter_mut().zip(&mut *seconds).zip(x.iter().zip(&self.offsets[..x.len()])) {
                let flipped = permuted(x, FLIPPED);
                let minus_b = flipped.signed(V::of_small([-1, 0, -1, 0, -1, 0, -1, 0]));
                *first = as_factor(flipped.add(permuted(x, FIRSTS)), &mut carriers[0]);
                *second = carriers[1].next(x.add(minus_b).add(offsets.square));
            }
            if const { N == ANY_LENGTH } {
                product::<V, WRITE>(&mut self.columns, firsts, seconds);
                self.modulus.reduce(&mut self.columns, x);
            } else {
                let mut columns = [[V::empty_sum(); N]; 2];
                add_unrolled_product::<V, N>(columns.as_flattened_mut(), firsts, seconds);
                self.modulus.reduce_unrolled::<N>(columns.as_flattened_mut(), x);
            }
        }

        fn prepare(&self, factor: &mut [u64], x: &[u64], choice: Choice) {
            let mut lanes = [0; LANES];
            lanes.iter_mut().enumerate().for_each(|(lane, from)| *from = 2 * (choice[lane / 2] - 1));
            let cs = V::of_small(lanes);
            let ds = cs.add(V::splat(1));
            let (shared, own) = V::view_mut(factor).split_at_mut(self.offsets.len());
            let mut carrier = self.carrier();
            for ((shared, own), (&x, offsets)) in shared.iter_mut().zip(own).zip(V::view(x).iter().zip(&self.offsets)) {
                *shared = x.permute(cs);
                let d = x.permute(ds).signed(V::of_small([-1, 1, -1, 1, -1, 1, -1, 1]));
                *own = carrier.next(offsets.factor.add(d).sub(*shared));
            }
        }

        fn hadamard(&self, x: &mut [u64]) {
            let mut carrier = self.carrier();
            for (x, offsets) in V::view_mut(x).iter_mut().zip(&self.offsets) {
                let mut sum = *x;
                for (partners, signs) in PARTNERS.into_iter().zip(BUTTERFLIES) {
                    sum = sum.signed(V::of_small(signs)).add(permuted(sum, partners));
                }
                *x = carrier.next(sum.add(offsets.hadamard));
            }
        }

        fn sums(&mut self, x: &mut [u64], y: Option<&[u64]>, sums: &Sums) {
            match y {
                None => self.sums_with(V::view_mut(x), std::iter::repeat(None), sums),
                Some(y) => self.sums_with(V::view_mut(x), V::view(y).iter().copied().map(Some), sums),
            }
        }
    }
}
