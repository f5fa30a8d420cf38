//! Sums and differences of the coordinates of one quad or two.

use super::MAX_MAGNITUDE;
use crate::arith::lanes::LANES;

/// At most one term of each of the four sums, all from one quad.
#[derive(Clone, Copy)]
pub struct Layer {
    pub is_second: bool,
    /// For each element of F_p, which one it takes, and whether times 1, 0 or −1.
    pub from: [i8; LANES],
    pub signs: [i8; LANES],
}

pub struct Sums {
    layers: [Layer; MAX_MAGNITUDE],
    count: usize,
    /// As they were given, and the most of one sum.
    pub terms: [[i8; MAX_MAGNITUDE]; 4],
    longest: usize,
    /// For each element of F_p, how many terms it subtracts.
    pub subtracted: [i8; LANES],
}

impl Sums {
    /// The coordinates are numbered from 1, and those of a second quad from 5. A negative one is subtracted, and 0
    /// is no term.
    pub const fn new<const N: usize>(sums: [[i8; N]; 4]) -> Self {
        let empty = Layer { is_second: false, from: [0; LANES], signs: [0; LANES] };
        let mut new = Self {
            layers: [empty; MAX_MAGNITUDE],
            count: 0,
            terms: [[0; MAX_MAGNITUDE]; 4],
            longest: N,
            subtracted: [0; LANES],
        };
        let mut index = 0;
        while index < LANES * N {
            let lane = index / N;
            new.terms[lane / 2][index % N] = sums[lane / 2][index % N];
            new.insert(lane, sums[lane / 2][index % N]);
            index += 1;
        }
        new
    }

    /// Into the first layer of its quad where the lane is free.
    const fn insert(&mut self, lane: usize, term: i8) {
        if term == 0 {
            return;
        }
        let is_second = term.abs() > 4;
        let mut n = 0;
        while n < self.count
            && (self.layers[n].is_second != is_second || self.layers[n].signs[lane] != 0)
        {
            n += 1;
        }
        self.count += (n == self.count) as usize;
        self.layers[n].is_second = is_second;
        self.layers[n].from[lane] = (term.abs() - 1) % 4 * 2 + lane as i8 % 2;
        self.layers[n].signs[lane] = term.signum();
        self.subtracted[lane] += (term < 0) as i8;
    }

    pub(super) fn layers(&self) -> &[Layer] {
        &self.layers[..self.count]
    }

    /// That of the sums, for terms of this magnitude.
    #[inline(always)]
    pub(super) fn magnitude(&self, of_terms: usize) -> usize {
        let may_subtract = of_terms == 1 || self.subtracted == [0; LANES];
        assert!(
            may_subtract && self.longest * of_terms <= MAX_MAGNITUDE,
            "a lazy sum is past its bound"
        );
        self.longest * of_terms
    }
}
