//! A table from j-invariants to small numbers that threads fill together, at one word an entry.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::arith::field::FixedPrime;
use crate::curve::grid::Vertex;

/// 2¹²⁸ over the golden ratio, made odd.
const MIXER: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
/// The slots of this many curves are fetched together, so that their cache misses overlap.
const BATCH: usize = 64;

/// Open addressing. An entry is a fingerprint of j, which is never 0, above its number.
pub struct Landmarks(Vec<AtomicU64>);

fn hash<F: FixedPrime>(j: &F::Elem) -> u64 {
    let stored = F::words(j).iter().rfold(0, |high, &low| high << 64 | u128::from(low));
    (stored.wrapping_mul(MIXER) >> 64) as u64
}

fn fingerprint(hash: u64) -> u64 {
    u64::from(hash as u32).max(1)
}

impl Landmarks {
    /// There must be as many slots as will be filled.
    pub fn new(slots: usize) -> Self {
        Self((0..slots).map(|_| AtomicU64::new(0)).collect())
    }

    fn first_slot(&self, hash: u64) -> usize {
        ((u128::from(hash) * self.0.len() as u128) >> 64) as usize
    }

    /// The slots to try, in order.
    fn probe(&self, hash: u64) -> impl Iterator<Item = &AtomicU64> {
        let (before, after) = self.0.split_at(self.first_slot(hash));
        after.iter().chain(before)
    }

    /// The index and the hash of each curve, once its first slot is on the way into the cache.
    fn fetched<F: FixedPrime>(&self, curves: &[Vertex<F>]) -> impl Iterator<Item = (usize, u64)> {
        (0..).step_by(BATCH).zip(curves.chunks(BATCH)).flat_map(|(first, batch)| {
            let hashes =
                (first..).zip(batch).filter_map(|(index, j)| Some((index, hash::<F>(j.as_ref()?))));
            let hashes = Vec::from_iter(hashes);
            for &(_, hash) in &hashes {
                std::hint::black_box(self.0[self.first_slot(hash)].load(Relaxed));
            }
            hashes
        })
    }

    /// Gives each curve the number of its index, unless it has one.
    pub fn insert<F: FixedPrime>(&self, curves: &[Vertex<F>], number: impl Fn(usize) -> u32) {
        for (index, hash) in self.fetched::<F>(curves) {
            let entry = fingerprint(hash) << 32 | u64::from(number(index));
            for slot in self.probe(hash) {
                match slot.compare_exchange(0, entry, Relaxed, Relaxed) {
                    Err(other) if other >> 32 != fingerprint(hash) => {}
                    _ => break,
                }
            }
        }
    }

    /// The index and the number of the first curve that has one. About one in a billion of those that were never
    /// inserted gets a number too.
    pub fn find<F: FixedPrime>(&self, curves: &[Vertex<F>]) -> Option<(usize, u32)> {
        self.fetched::<F>(curves).find_map(|(index, hash)| {
            let entries = self.probe(hash).map(|slot| slot.load(Relaxed));
            let entry = entries
                .take_while(|&entry| entry != 0)
                .find(|entry| entry >> 32 == fingerprint(hash));
            Some((index, entry? as u32))
        })
    }
}
