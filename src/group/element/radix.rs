//! Between decimal and a mixed radix. Digits and radices come least significant first.
//!
//! Neighbouring digits are packed into words, and the words are joined or split along a balanced tree, so the
//! cost is that of a few large products.

use std::ops::Range;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::big::{self, Decimal};

/// So many decimal digits fit in a word.
const DECIMALS_PER_WORD: usize = 19;
/// Each of the tree's levels is as large as the number. This many reservations cover them and the arithmetic.
const RESERVATIONS: f64 = 3.0;

pub(super) fn to_decimal(digits: &[u32], radices: &[u32], ctl: &Control) -> Result<Decimal> {
    let significant = digits.iter().rposition(|&digit| digit > 0).map_or(0, |last| last + 1);
    let words = ctl.collect(words(&radices[..significant]))?;
    let value = |places: &Range<usize>| {
        places
            .clone()
            .rev()
            .fold(0, |high, place| high * u64::from(radices[place]) + u64::from(digits[place]))
    };
    let pieces = words.iter().map(|(places, radix)| (value(places), *radix));
    with_room(words.len(), ctl, || Decimal::of(join(pieces, ctl)?, ctl))
}

/// One digit for each radix. `None` unless the number is below their product.
pub(super) fn from_decimal(number: &Decimal, radices: &[u32], ctl: &Control) -> Result<Option<List<u32>>> {
    let text = number.as_str().as_bytes();
    // A decimal digit is worth between 3 and 4 bits. Words past the number's size would only get zeros.
    let (mut low_words, mut least_bits) = (ctl.list(), 0);
    for (places, radix) in words(radices) {
        if least_bits >= 4 * text.len() {
            break;
        }
        least_bits += radix.ilog2() as usize;
        low_words.push((places, radix))?;
        ctl.tick(16)?;
    }
    if 3 * (text.len() - 1) > least_bits + low_words.len() {
        return Ok(None);
    }

    let value = |piece: &[u8]| piece.iter().fold(0, |high, digit| 10 * high + u64::from(digit - b'0'));
    let pieces = text.rchunks(DECIMALS_PER_WORD).map(|piece| (value(piece), 10u64.pow(piece.len() as u32)));
    with_room(low_words.len().max(pieces.len()), ctl, || {
        let values = split(join(pieces, ctl)?, low_words.iter().map(|&(_, radix)| radix), ctl)?;
        unpack(&values, &low_words, radices, ctl)
    })
}

/// The digits inside each word's value. The last value holds all that the others left, so it may not fit.
fn unpack(
    values: &[UBig],
    words: &[(Range<usize>, u64)],
    radices: &[u32],
    ctl: &Control,
) -> Result<Option<List<u32>>> {
    let mut digits = ctl.filled(radices.len(), 0)?;
    for (index, value) in values.iter().enumerate() {
        let Ok(mut value) = u64::try_from(value) else { return Ok(None) };
        for place in words.get(index).map_or(0..0, |(places, _)| places.clone()) {
            let radix = u64::from(radices[place]);
            (value, digits[place]) = (value / radix, (value % radix) as u32);
        }
        if value > 0 {
            return Ok(None);
        }
        ctl.tick(64)?;
    }
    Ok(Some(digits))
}

/// Runs of places whose radices multiply to one word, each with that product.
fn words(radices: &[u32]) -> impl Iterator<Item = (Range<usize>, u64)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (start, mut product) = (end, 1u64);
        while let Some(larger) = radices.get(end).and_then(|&radix| product.checked_mul(radix.into())) {
            (end, product) = (end + 1, larger);
        }
        (end > start).then_some((start..end, product))
    })
}

fn with_room<T>(words: usize, ctl: &Control, work: impl FnOnce() -> Result<T>) -> Result<T> {
    big::with_room(RESERVATIONS * 64.0 * words as f64, ctl, work)
}

/// The number with these pairs of digit and radix.
fn join(words: impl Iterator<Item = (u64, u64)>, ctl: &Control) -> Result<UBig> {
    let mut row = ctl.collect(words.map(|(digit, radix)| (UBig::from(digit), UBig::from(radix))))?;
    while row.len() > 1 {
        let count = row.len().div_ceil(2);
        for index in 0..count {
            let (mut value, mut radix) = std::mem::take(&mut row[2 * index]);
            if let Some((high, high_radix)) = row.get_mut(2 * index + 1).map(std::mem::take) {
                value += high * &radix;
                ctl.tick(work(&radix))?;
                // The most significant radix multiplies nothing.
                radix = if index + 1 < count { radix * high_radix } else { UBig::ZERO };
                ctl.tick(work(&radix))?;
            }
            row[index] = (value, radix);
        }
        row.truncate(count);
    }
    Ok(row.pop().map_or(UBig::ZERO, |(value, _)| value))
}

/// One digit for each radix, and at least one. The last is not reduced by its radix.
fn split(number: UBig, radices: impl Iterator<Item = u64>, ctl: &Control) -> Result<List<UBig>> {
    let mut rows = ctl.collect([ctl.collect(radices.map(UBig::from))?])?;
    while let Some(row) = rows.last().filter(|row| row.len() > 2) {
        let products = ctl.try_collect(row.chunks(2).map(|pair| {
            ctl.tick(work(&pair[0]))?;
            Ok(pair.iter().product())
        }))?;
        rows.push(products)?;
    }
    let mut values = ctl.collect([number])?;
    while let Some(row) = rows.pop().filter(|row| row.len() > 1) {
        let mut halves = ctl.with_capacity(row.len())?;
        for (value, pair) in values.drain().zip(row.chunks(2)) {
            ctl.tick(work(&value))?;
            if let [low_radix, _] = pair {
                let (high, low) = value.div_rem(low_radix);
                halves.extend([low, high])?;
            } else {
                halves.push(value)?;
            }
        }
        values = halves;
    }
    Ok(values)
}

/// Roughly what it costs to multiply or to divide by `number`.
fn work(number: &UBig) -> usize {
    let words = number.bit_len() / 64 + 4;
    words.saturating_mul(words.min(256))
}
