//! Transversals of short words, after Minkwitz, "An algorithm for solving the factorization problem in
//! permutation groups" (1998). A slot keeps a few rivals, which give the search for a word its choices.

use super::element::{Desk, Element};
use crate::chain::Chain;
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::simd::Point;

const EMPTY: u32 = u32::MAX;

pub(super) struct Table<P> {
    pub levels: List<Level<P>>,
    rivals: usize,
    /// The syllables in all entries.
    pub syllables: usize,
}

pub(super) struct Level<P> {
    pub base: P,
    /// Where an element stores the image of the base point.
    pub cell: usize,
    /// The number of slots when all are filled: the orbit without the base point.
    pub size: usize,
    /// The filled slots. Each has distinct elements that take one point to the base, shortest first.
    slots: List<List<Element<P>>>,
    slot_of: List<u32>,
    /// A longer word is of no use at this level or below.
    pub useful: usize,
}

impl<P: Point> Level<P> {
    /// The elements that take `point` to the base, shortest first.
    #[inline]
    pub fn entries(&self, point: P) -> &[Element<P>] {
        self.slots.get(self.slot_of[point.index()] as usize).map_or(&[], |slot| slot)
    }

    pub fn is_full(&self) -> bool {
        self.slots.len() == self.size
    }

    /// The length of the best entry in each filled slot.
    fn lens(&self) -> impl Iterator<Item = usize> + '_ {
        self.slots.iter().map(|slot| slot[0].len())
    }

    /// The shortest of `contestants` random entries.
    pub fn pick(&self, contestants: usize, random: &mut Random) -> Option<&Element<P>> {
        let draws = (0..if self.slots.is_empty() { 0 } else { contestants }).map(|_| {
            let slot = random.pick(&self.slots);
            random.pick(slot)
        });
        draws.min_by_key(|element| element.len())
    }
}

impl<P: Point> Table<P> {
    /// An empty table with the base and the orbits of a complete chain.
    pub fn new(chain: &Chain<P>, is_whole: bool, rivals: usize, ctl: &Control) -> Result<Self> {
        let levels = ctl.try_collect(chain.levels.iter().enumerate().map(|(index, level)| {
            ctl.tick(chain.width())?;
            Ok(Level {
                base: P::new(level.base()),
                cell: if is_whole { level.base() } else { index },
                size: level.orbit().len() - 1,
                slots: ctl.list(),
                slot_of: ctl.filled(chain.width(), EMPTY)?,
                useful: usize::MAX,
            })
        }))?;
        Ok(Self { levels, rivals, syllables: 0 })
    }

    pub fn is_full(&self) -> bool {
        self.levels.iter().all(Level::is_full)
    }

    /// From now on, an empty slot accepts words of up to `limit` letters.
    pub fn set_limit(&mut self, limit: usize) {
        let mut useful = 0;
        for level in self.levels.iter_mut().rev() {
            useful = level.lens().chain((!level.is_full()).then_some(limit)).fold(useful, usize::max);
            level.useful = useful;
        }
    }

    /// Whether a word of `len` letters that takes the base of this level to `point` would be stored.
    #[inline]
    pub fn would_keep(&self, index: usize, point: P, len: usize) -> bool {
        self.levels[index].entries(point).get(self.rivals - 1).is_none_or(|worst| len < worst.len())
    }

    /// Offers `element` to its level, divides it, and goes on down while it is short enough to be of use.
    /// It fixes the base points above level `from`. `spare` is scratch.
    pub fn sift(
        &mut self,
        element: &mut Element<P>,
        from: usize,
        spare: &mut Element<P>,
        desk: &Desk<P>,
    ) -> Result<()> {
        for index in from..self.levels.len() {
            let level = &self.levels[index];
            let image = element.images[level.cell];
            if element.len() > level.useful {
                break;
            }
            if image == level.base {
                continue;
            }
            // Dividing by its own inverse would leave nothing.
            let is_best =
                self.would_keep(index, image, element.len()) && self.enter(index, element, spare, desk)?;
            let Some(divisor) = self.levels[index].entries(image).get(usize::from(is_best)) else { break };
            desk.multiply(element, divisor)?;
        }
        desk.spend(self.levels.len() - from)
    }

    /// Stores the inverse of `element`, which this level [would keep](Self::would_keep), and returns whether that
    /// is the best of its slot. The element itself is offered to its own slot.
    pub fn enter(
        &mut self,
        index: usize,
        element: &Element<P>,
        spare: &mut Element<P>,
        desk: &Desk<P>,
    ) -> Result<bool> {
        let cell = self.levels[index].cell;
        desk.set_inverse(spare, element)?;
        let place = self.store(index, element.images[cell], spare, desk)?;
        if self.would_keep(index, spare.images[cell], element.len()) {
            self.store(index, spare.images[cell], element, desk)?;
        }
        Ok(place == 0)
    }

    /// Stores `element`, which takes `point` to the base, unless it is there already. Returns its place in the slot.
    fn store(&mut self, index: usize, point: P, element: &Element<P>, desk: &Desk<P>) -> Result<usize> {
        let level = &mut self.levels[index];
        if level.slot_of[point.index()] == EMPTY {
            level.slot_of[point.index()] = level.slots.len() as u32;
            level.slots.push(desk.ctl.with_capacity(self.rivals)?)?;
        }
        let slot = &mut level.slots[level.slot_of[point.index()] as usize];
        let mut place = match slot.iter().position(|entry| entry.images == element.images) {
            Some(place) if slot[place].len() <= element.len() => return Ok(place),
            Some(place) => place,
            None => {
                if slot.len() < self.rivals {
                    slot.push(desk.identity()?)?;
                }
                slot.len() - 1
            }
        };
        self.syllables = self.syllables + element.word.syllables().len() - slot[place].word.syllables().len();
        desk.set(&mut slot[place], element)?;
        while place > 0 && slot[place - 1].len() > element.len() {
            slot.swap(place - 1, place);
            place -= 1;
        }
        Ok(place)
    }
}
