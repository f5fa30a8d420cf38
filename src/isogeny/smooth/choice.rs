//! The choice of torsion by cost per bit.
//!
//! A torsion field has a large fixed cost, and then its powers cost more and more. So it is bought in *lots*: first the
//! powers that give it the least cost per bit, then those of the rest that do, and so on. All lots are taken in
//! order of that price until there are enough bits.

use std::collections::BTreeMap;

use super::budget::{Power, TorsionField};
use super::model::{CostModel, Load};

/// What a power adds to the lower powers of its prime.
#[derive(Clone, Copy)]
struct Offer {
    power: Power,
    bits: f64,
    length: f64,
    /// Its own cost, and later also that of its meetings with other torsion fields.
    seconds: f64,
}

fn price(offers: &[Offer], fixed: f64) -> f64 {
    let (seconds, bits) = offers.iter().fold((fixed, 0.0), |(s, b), x| (s + x.seconds, b + x.bits));
    seconds / bits
}

/// The lots of one torsion field with their prices, if the other torsion fields have these loads.
fn lots<'a>(
    model: CostModel,
    offers: &'a mut [Offer],
    others: &[(Load, usize)],
) -> Vec<(f64, &'a [Offer])> {
    let k = offers[0].power.torsion_field.0;
    offers.sort_by(|a, b| price(&[*a], 0.0).total_cmp(&price(&[*b], 0.0)));
    let mut load = Load { length: 0.0, weight: model.product(k) };
    let mut meetings = 0.0;
    for offer in offers.iter_mut() {
        load.length += offer.length;
        let total = others.iter().map(|(other, _)| load.meeting(*other)).sum::<f64>();
        offer.seconds += total - std::mem::replace(&mut meetings, total);
    }
    let mut rest = &*offers;
    let mut fixed = model.field(k) + model.point(k);
    let mut lots = Vec::new();
    while !rest.is_empty() {
        let prices = (1..=rest.len()).map(|count| (price(&rest[..count], fixed), count));
        let (price, count) = prices.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is one");
        lots.push((price, &rest[..count]));
        (rest, fixed) = (&rest[count..], 0.0);
    }
    lots
}

/// Powers with at least `bits` bits in all, or as many as there are. `options` has each prime's powers in ascending
/// order, and `similar` is an earlier choice, which tells what a torsion field will meet.
pub fn cheapest<'a>(
    model: CostModel,
    options: impl Iterator<Item = &'a [Power]>,
    bits: f64,
    similar: &[Power],
) -> Vec<Power> {
    let mut torsion_fields = BTreeMap::<TorsionField, Vec<Offer>>::new();
    for powers in options {
        let mut below = 0;
        for &power in powers {
            let added = Power {
                exponent: power.exponent - std::mem::replace(&mut below, power.exponent),
                ..power
            };
            if added.exponent > 0 {
                let bits = added.bits();
                let length = model.length(&added);
                let seconds = model.own(&power);
                torsion_fields.entry(power.torsion_field).or_default().push(Offer {
                    power,
                    bits,
                    length,
                    seconds,
                });
            }
        }
    }
    let others = model.loads(similar);
    let mut lots: Vec<_> =
        torsion_fields.values_mut().flat_map(|offers| lots(model, offers, &others)).collect();
    lots.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut bought = Vec::<Offer>::new();
    let mut spare = -bits;
    for (_, lot) in lots {
        if spare < 0.0 {
            bought.extend(lot);
            spare += lot.iter().map(|offer| offer.bits).sum::<f64>();
        }
    }
    // The last lot may be more than enough. Then the dearest powers that can be spared go.
    bought.sort_by(|a, b| price(&[*b], 0.0).total_cmp(&price(&[*a], 0.0)));
    bought.retain(|offer| {
        let is_needed = offer.bits > spare;
        spare -= if is_needed { 0.0 } else { offer.bits };
        is_needed
    });
    let mut powers: Vec<_> = bought.into_iter().map(|offer| offer.power).collect();
    powers.sort_by_key(|power| (power.ell, std::cmp::Reverse(power.exponent)));
    powers.dedup_by_key(|power| power.ell);
    powers
}
