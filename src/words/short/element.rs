//! Members that carry their words, and arithmetic on them that counts its work.
//!
//! An element stores the images of the *followed* points. Where whole arrays fit, those are all the points.
//! On a large degree they are only a base, which still tells members apart, and a product traces them through
//! the word of its second factor.

use std::cell::Cell;

use super::word::{Syllable, Word};
use crate::chain::identity;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{dense::for_each_cycle, small_lcm};
use crate::simd::{self, Point};
use crate::words::LONGEST_WORD;
use crate::words::part::Subgroup;

/// The work of one product, besides its cells and syllables.
pub(super) const OVERHEAD: usize = 64;
/// The work of tracing one point through one letter, which often misses the cache.
const TRACING: usize = 4;

pub(super) struct Element<P> {
    pub images: List<P>,
    pub word: Word,
}

impl<P> Element<P> {
    pub fn len(&self) -> usize {
        self.word.len()
    }
}

/// The generators.
pub(super) struct Alphabet<P> {
    pub followed: List<P>,
    pub is_whole: bool,
    /// As [`Word::push`] takes them.
    pub orders: List<i32>,
    /// Each generator's powers 1, 2, 4, ..., beside their inverses.
    powers: List<List<[List<P>; 2]>>,
}

impl<P: Point> Alphabet<P> {
    /// Follows `base`, or else all points. Stores at most `rungs` powers of each generator, and at least one.
    pub fn new(group: &Subgroup, base: Option<List<P>>, rungs: usize, ctl: &Control) -> Result<Self> {
        let (width, is_whole) = (group.degree.next_multiple_of(P::LANE), base.is_none());
        let (mut orders, mut powers) = (ctl.list(), ctl.list());
        for generator in &group.generators {
            let mut power: List<P> = generator.images(width, ctl)?;
            let mut order = Some(1);
            for_each_cycle(&power, ctl, &mut |cycle| {
                order = order.and_then(|order| small_lcm(order, cycle.len()));
                Ok(())
            })?;
            orders.push(order.unwrap_or(0) as i32)?;
            let highest = order.map_or(LONGEST_WORD, |order| order / 2).min(LONGEST_WORD);
            let mut ladder = ctl.list();
            for _ in 0..rungs.clamp(1, highest.ilog2() as usize + 1) {
                let (mut inverse, mut square) = (ctl.copy(&power)?, ctl.copy(&power)?);
                simd::invert(&mut inverse, &power);
                simd::apply(&mut square, &power);
                ladder.push([std::mem::replace(&mut power, square), inverse])?;
                ctl.tick(4 * width)?;
            }
            powers.push(ladder)?;
        }
        Ok(Self { followed: base.map_or_else(|| identity(width, ctl), Ok)?, is_whole, orders, powers })
    }

    /// Each generator, and its inverse where that differs.
    pub fn letters(&self) -> impl Iterator<Item = Syllable> + Clone + '_ {
        (0u32..).zip(&self.orders).flat_map(|(generator, &order)| {
            [1, -1]
                .into_iter()
                .take(if order == 2 { 1 } else { 2 })
                .map(move |exponent| Syllable { generator, exponent })
        })
    }

    /// The image array of a syllable of one letter.
    pub fn images(&self, letter: Syllable) -> &[P] {
        &self.powers[letter.generator as usize][0][usize::from(letter.exponent < 0)]
    }

    /// Returns the work done.
    fn trace(&self, points: &mut [P], syllables: impl Iterator<Item = Syllable>) -> usize {
        let mut steps = 0;
        for syllable in syllables {
            let ladder = &self.powers[syllable.generator as usize];
            let mut rest = syllable.exponent.unsigned_abs();
            while rest > 0 {
                let rung = (rest.ilog2() as usize).min(ladder.len() - 1);
                let perm = &*ladder[rung][usize::from(syllable.exponent < 0)];
                points.iter_mut().for_each(|point| *point = perm[point.index()]);
                (rest, steps) = (rest - (1 << rung), steps + 1);
            }
        }
        steps * TRACING * (points.len() + 2)
    }
}

/// Arithmetic for one task. Its count of work, which is the same on every CPU, decides when the task ends.
pub(super) struct Desk<'a, P> {
    pub alphabet: &'a Alphabet<P>,
    pub ctl: &'a Control<'a>,
    spent: Cell<u64>,
}

impl<'a, P: Point> Desk<'a, P> {
    pub fn new(alphabet: &'a Alphabet<P>, ctl: &'a Control) -> Self {
        Self { alphabet, ctl, spent: Cell::new(0) }
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    #[inline]
    pub fn spend(&self, work: usize) -> Result<()> {
        self.spent.set(self.spent.get() + work as u64);
        self.ctl.tick(work)
    }

    pub fn identity(&self) -> Result<Element<P>> {
        Ok(Element { images: self.ctl.copy(&self.alphabet.followed)?, word: Word::empty(self.ctl) })
    }

    pub fn copy(&self, element: &Element<P>) -> Result<Element<P>> {
        let mut copy = self.identity()?;
        self.set(&mut copy, element).map(|()| copy)
    }

    #[inline]
    pub fn set(&self, element: &mut Element<P>, to: &Element<P>) -> Result<()> {
        element.images.copy_from_slice(&to.images);
        element.word.set(&to.word)?;
        self.spend(OVERHEAD / 2 + to.word.syllables().len())
    }

    pub fn set_inverse(&self, element: &mut Element<P>, of: &Element<P>) -> Result<()> {
        element.word.set(&of.word)?;
        element.word.invert();
        if self.alphabet.is_whole {
            simd::invert(&mut element.images, &of.images);
            return self.spend(OVERHEAD + 2 * (of.images.len() + of.word.syllables().len()));
        }
        element.images.copy_from_slice(&self.alphabet.followed);
        self.spend(self.alphabet.trace(&mut element.images, element.word.syllables().iter().copied()))
    }

    /// Replaces each of `points` by its image.
    #[inline]
    pub fn apply(&self, points: &mut [P], element: &Element<P>) -> Result<()> {
        if self.alphabet.is_whole {
            simd::apply(points, &element.images);
            return self.spend(OVERHEAD + points.len());
        }
        self.spend(OVERHEAD + self.alphabet.trace(points, element.word.syllables().iter().copied()))
    }

    #[inline]
    pub fn multiply(&self, element: &mut Element<P>, by: &Element<P>) -> Result<()> {
        element.word.append(&by.word, &self.alphabet.orders)?;
        self.spent.set(self.spent.get() + by.word.syllables().len() as u64);
        self.apply(&mut element.images, by)
    }

    pub fn multiply_by_letter(&self, element: &mut Element<P>, letter: Syllable) -> Result<()> {
        element.word.push(letter, &self.alphabet.orders)?;
        simd::apply(&mut element.images, self.alphabet.images(letter));
        self.spend(OVERHEAD + element.images.len())
    }

    /// Sets `element` to `by⁻ of by`.
    pub fn set_conjugate(&self, element: &mut Element<P>, of: &Element<P>, by: &Element<P>) -> Result<()> {
        self.set_inverse(element, by)?;
        self.multiply(element, of)?;
        self.multiply(element, by)
    }

    pub fn power(&self, element: &Element<P>, exponent: usize) -> Result<Element<P>> {
        let (mut power, mut spare) = (self.copy(element)?, self.identity()?);
        for bit in (0..exponent.ilog2()).rev() {
            self.set(&mut spare, &power)?;
            self.multiply(&mut power, &spare)?;
            if exponent >> bit & 1 == 1 {
                self.multiply(&mut power, element)?;
            }
        }
        Ok(power)
    }
}

/// A hash of some points that is the same on every platform, because collisions can change which word is found.
pub(super) fn fingerprint<P: Point>(points: &[P]) -> u64 {
    let mix = |hash: u64, bits: u64| (hash ^ bits).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    let pack = |cells: &[P]| {
        cells.iter().rev().fold(0, |bits, cell| bits << (8 * size_of::<P>()) | cell.index() as u64)
    };
    let chunks = points.chunks_exact(8 / size_of::<P>());
    let rest = pack(chunks.remainder());
    chunks.map(pack).fold(mix(1, rest), mix)
}
