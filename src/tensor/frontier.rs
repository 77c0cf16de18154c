//! The ways to the least start of the canonical form, and the step that settles one more slot.
//!
//! A dummy is *open* while its partner is settled and it is not. All ways have the same open indices, and the
//! same symmetries of those: cells, and a complement. A way stands for its whole orbit under them.

use super::NONE;
use super::cells::Cells;
use super::choose::{Choice, Offers};
use super::groups::{GroupNumber, Groups, TRIVIAL};
use super::product::Product;
use super::ways::Pool;
use crate::control::{Control, List};
use crate::error::Result;

pub(super) struct Frontier<'a> {
    pub product: &'a Product,
    /// The indices of the settled slots.
    pub settled: List<u32>,
    /// The run, and the place in its factor, of the next slot.
    pub run: usize,
    pub place: usize,
    pub pool: Pool,
    pub ways: List<u32>,
    pub offers: Offers,
    /// The open indices, and their symmetries.
    pub open: Cells,
    pub complement: GroupNumber,
    /// The first unused index of each kind.
    pub unused: List<u32>,
    /// For each cell of the present factor, the latest index that it opened, with the kind and offset of its slot.
    last_opened: List<(u32, u32, u32)>,
    /// No open index is less.
    pub open_from: u32,
    pub scratch: List<u32>,
    pub ctl: &'a Control<'a>,
}

impl<'a> Frontier<'a> {
    pub fn new(product: &'a Product, ctl: &'a Control<'a>) -> Result<Self> {
        let len = product.slots.len();
        let rank = product.runs.iter().map(|run| run.rank).max().unwrap_or(0);
        let mut ways = ctl.with_capacity(64)?;
        ways.push(0)?;
        Ok(Self {
            product,
            settled: ctl.with_capacity(len + 2)?,
            run: 0,
            place: 0,
            pool: Pool::new(product, ctl)?,
            ways,
            offers: Offers::new(ctl)?,
            open: Cells::new(len, ctl)?,
            complement: TRIVIAL,
            unused: ctl.copy(&product.kind_starts)?,
            last_opened: ctl.filled(rank, (NONE, 0, 0))?,
            open_from: NONE,
            scratch: ctl.list(),
            ctl,
        })
    }

    /// A frontier that has only one of the ways.
    pub fn only(&self, way: u32) -> Result<Self> {
        let ctl = self.ctl;
        ctl.tick(4 * self.pool.stride)?;
        Ok(Self {
            settled: ctl.copy(&self.settled)?,
            pool: self.pool.only(way, ctl)?,
            ways: ctl.filled(1, 0)?,
            offers: Offers::new(ctl)?,
            open: self.open.try_clone(ctl)?,
            unused: ctl.copy(&self.unused)?,
            last_opened: ctl.copy(&self.last_opened)?,
            scratch: ctl.list(),
            ..*self
        })
    }

    /// Whether the latest slot was the last of its run.
    pub fn is_between_runs(&self) -> bool {
        self.product.runs.get(self.run).is_none_or(|run| run.start == self.settled.len())
    }

    pub fn open_indices(&self) -> impl Iterator<Item = u32> + '_ {
        (self.open_from..self.product.slots.len() as u32).filter(|&index| self.open.holds(index))
    }

    /// Whether the finished form is negative. `None` if it has both signs.
    pub fn common_sign(&mut self, groups: &Groups) -> Option<bool> {
        let sign = *self.pool.way(self.ways[0]).sign;
        let agree = self.ways.iter().all(|&way| *self.pool.way(way).sign == sign);
        (agree && groups[self.complement].is_trivial()).then_some(sign == 1)
    }

    /// Carries out the choices, which replace the ways.
    pub fn settle(&mut self, groups: &mut Groups) -> Result<()> {
        let (count, mut next) = (self.offers.choices.len(), 0);
        for &way in self.ways.iter() {
            let before = next;
            while next < count && self.offers.choices[next].way == way {
                next += 1;
            }
            if next == before {
                self.pool.release(way)?;
            }
        }
        self.ways.clear();
        for number in 0..count {
            let mut choice = self.offers.choices[number];
            if number + 1 < count && self.offers.choices[number + 1].way == choice.way {
                choice.way = self.pool.copy(choice.way)?;
                self.ctl.tick(self.pool.stride / 4)?;
            }
            self.carry_out(choice, groups)?;
            self.ways.push(choice.way)?;
        }
        self.advance(groups)
    }

    #[inline(always)]
    fn carry_out(&mut self, choice: Choice, groups: &Groups) -> Result<()> {
        let (run, way, ctl) = (self.product.runs[self.run], self.pool.way(choice.way), self.ctl);
        let (shape, factor) = (&self.product.shapes[run.shape], &mut way.factor[..run.rank]);
        let mut changes_sign = false;
        if self.place == 0 {
            let start = choice.slot - choice.place;
            let copy = ((start - run.start as u32) / run.rank as u32) as usize;
            factor.iter_mut().zip(start..).for_each(|(place, slot)| *place = slot);
            way.used[copy] = 1;
            changes_sign =
                run.anticommutes && way.used[..copy].iter().filter(|&&used| used == 0).count() % 2 == 1;
        }
        changes_sign ^= shape.cells.exchange(factor, choice.place, choice.first);
        if choice.first as usize != self.place {
            let complement = &groups[shape.levels[self.place].complement];
            changes_sign ^= complement.bring(choice.first, factor, &mut self.scratch, ctl)?;
        }

        let (slot, index) = (&self.product.slots[choice.slot as usize], way.indices[choice.slot as usize]);
        if index != NONE {
            let first = self.open.first(index);
            changes_sign ^= self.open.exchange(way.holders, index, first);
            way.indices[way.holders[index as usize] as usize] = index;
            if first != self.offers.least {
                let complement = &groups[self.complement];
                changes_sign ^= complement.bring(first, way.holders, &mut self.scratch, ctl)?;
                for &index in complement.moved_points() {
                    if let Some(&holder) = way.holders.get(index as usize) {
                        way.indices[holder as usize] = index;
                    }
                }
            }
        } else if slot.partner != NONE {
            let opened = self.offers.least + 1 - 2 * slot.offset;
            (way.indices[slot.partner as usize], way.holders[opened as usize]) = (opened, slot.partner);
            changes_sign ^= slot.is_raised_with_sign;
        }
        *way.sign ^= u32::from(changes_sign);
        Ok(())
    }

    /// Notes the index that all ways have just settled, and moves on to the next slot.
    #[inline(always)]
    fn advance(&mut self, groups: &mut Groups) -> Result<()> {
        let (run, index) = (self.product.runs[self.run], self.offers.least);
        let slot = self.product.slots[self.offers.choices[0].slot as usize];
        if self.open.holds(index) {
            self.open.remove(index);
            self.complement = groups.fixing(self.complement, index, self.ctl)?;
        } else if slot.partner != NONE {
            self.unused[slot.kind as usize] += 2;
            let (cells, place) = (&self.product.shapes[run.shape].cells, self.place as u32);
            let opened = index + 1 - 2 * slot.offset;
            self.open_from = self.open_from.min(opened);
            let last = &mut self.last_opened[cells.cell(place) as usize];
            // A cell's indices come in increasing order, so those of one kind and offset come together.
            match std::mem::replace(last, (opened, slot.kind, slot.offset)) {
                (last, kind, offset)
                    if (kind, offset) == (slot.kind, slot.offset) && self.open.holds(last) =>
                {
                    self.open.append(last, opened);
                }
                _ => self.open.start(opened, cells.is_negative(place)),
            }
        } else if slot.kind > 0 {
            self.unused[slot.kind as usize] += 1;
        }
        self.settled.push(index)?;
        self.place += 1;
        if self.place == run.rank {
            self.place = 0;
            self.last_opened[..run.rank].fill((NONE, 0, 0));
        }
        if self.settled.len() == run.slots().end {
            self.run += 1;
            self.ways.iter().for_each(|&way| self.pool.way(way).used[..run.copies].fill(0));
        }
        Ok(())
    }
}
