//! The ways to the least start of the canonical form, and the step that settles one more slot.
//!
//! A dummy is *open* while its partner is settled and it is not. All ways have the same open indices, and the
//! same symmetries of those: cells, and a complement. A way stands for its whole orbit under them.

use super::NONE;
use super::cells::Cells;
use super::groups::{GroupNumber, Groups, TRIVIAL};
use super::product::{Product, Run};
use crate::control::{Control, List};
use crate::error::Result;

/// The parts of one way. Slots are named by where they stood when the search began.
pub(super) struct Way<'a> {
    /// 1 for a minus.
    pub sign: &'a mut u32,
    /// For each slot that holds an open index, that index.
    pub indices: &'a mut [u32],
    /// For each open index, the slot that holds it.
    pub holders: &'a mut [u32],
    /// The slots of the factor that is being settled, in their present order.
    pub factor: &'a mut [u32],
    /// 1 for each factor of the present run that is settled or being settled.
    pub used: &'a mut [u32],
}

/// Ways lie end to end in one list, so that a copy allocates nothing.
pub(super) struct Pool {
    cells: List<u32>,
    spare: List<u32>,
    len: usize,
    rank: usize,
    stride: usize,
}

impl Pool {
    #[inline]
    pub fn way(&mut self, number: u32) -> Way<'_> {
        let row = &mut self.cells[number as usize * self.stride..][..self.stride];
        let (sign, row) = row.split_first_mut().expect("a way has a sign");
        let (indices, row) = row.split_at_mut(self.len);
        let (holders, row) = row.split_at_mut(self.len);
        let (factor, used) = row.split_at_mut(self.rank);
        Way { sign, indices, holders, factor, used }
    }

    /// The `used` part of a way, for comparing several.
    pub fn used(&self, number: u32) -> &[u32] {
        &self.row(number)[1 + 2 * self.len + self.rank..]
    }

    pub fn copy(&mut self, number: u32) -> Result<u32> {
        let copy = self.spare.pop().unwrap_or_else(|| (self.cells.len() / self.stride) as u32);
        let (from, to) = (number as usize * self.stride, copy as usize * self.stride);
        if to == self.cells.len() {
            self.cells.resize(to + self.stride, 0)?;
        }
        self.cells.copy_within(from..from + self.stride, to);
        Ok(copy)
    }

    pub fn release(&mut self, number: u32) -> Result<()> {
        self.spare.push(number)
    }

    fn row(&self, number: u32) -> &[u32] {
        &self.cells[number as usize * self.stride..][..self.stride]
    }
}

/// A slot that a way can settle next.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    way: u32,
    pub slot: u32,
    /// Where it stands in its factor, and where the unsettled part of its cell starts.
    place: u32,
    first: u32,
}

/// The least index on offer so far, and the choices that give it.
pub(super) struct Offers {
    least: u32,
    pub choices: List<Choice>,
    /// What tells apart the choices from the latest cell.
    seen: List<u32>,
}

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
    unused: List<u32>,
    /// For each cell of the present factor, the latest index that it opened, with the kind and offset of its slot.
    last_opened: List<(u32, u32, u32)>,
    /// No open index is less.
    open_from: u32,
    pub scratch: List<u32>,
    pub ctl: &'a Control<'a>,
}

impl<'a> Frontier<'a> {
    pub fn new(product: &'a Product, ctl: &'a Control<'a>) -> Result<Self> {
        let len = product.slots.len();
        let most = |size: fn(&Run) -> usize| product.runs.iter().map(size).max().unwrap_or(0);
        let rank = most(|run| run.rank);
        let stride = 1 + 2 * len + rank + most(|run| run.copies);
        let mut pool = Pool { cells: ctl.filled(stride, 0)?, spare: ctl.list(), len, rank, stride };
        let way = pool.way(0);
        *way.sign = u32::from(product.is_negative);
        way.indices.fill(NONE);
        Ok(Self {
            product,
            settled: ctl.with_capacity(len + 2)?,
            run: 0,
            place: 0,
            pool,
            ways: ctl.filled(1, 0)?,
            offers: Offers { least: NONE, choices: ctl.with_capacity(32)?, seen: ctl.list() },
            open: Cells::new(len, ctl)?,
            complement: TRIVIAL,
            unused: ctl.copy(&product.first_indices)?,
            last_opened: ctl.filled(rank, (NONE, 0, 0))?,
            open_from: 0,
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
            pool: Pool { cells: ctl.copy(self.pool.row(way))?, spare: ctl.list(), ..self.pool },
            ways: ctl.filled(1, 0)?,
            offers: Offers { least: NONE, choices: ctl.list(), seen: ctl.list() },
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

    /// Finds the choices that give the next slot its least index.
    pub fn choose(&mut self, groups: &Groups) -> Result<()> {
        let Self { product, pool, offers, open, .. } = self;
        let (run, place, complement) = (product.runs[self.run], self.place, &groups[self.complement]);
        let shape = &product.shapes[run.shape];
        let level = &shape.levels[place];
        let alone = [place as u32];
        let firsts = Some(groups[level.complement].orbit(alone[0])).filter(|orbit| !orbit.is_empty());
        let (firsts, unused) = (firsts.unwrap_or(&alone), &*self.unused);

        // Offers the slots of a factor that starts at `start`, and is in the given order or else untouched.
        let offer = |offers: &mut Offers, way: u32, indices: &[u32], start: usize, order: Option<&[u32]>| {
            for &first in firsts {
                offers.seen.clear();
                for place in shape.cells.from(first) {
                    let slot = order.map_or(start as u32 + place, |order| order[place as usize]);
                    let (about, index) = (&product.slots[slot as usize], indices[slot as usize]);
                    let value = match index {
                        NONE => unused[about.kind as usize] + about.offset,
                        _ => complement.least(open.first(index)),
                    };
                    if value > offers.least {
                        continue;
                    }
                    if value < offers.least {
                        offers.least = value;
                        offers.choices.clear();
                        offers.seen.clear();
                    }
                    // Slots whose partners share a cell are alike. So are all those whose partners cannot be
                    // settled before this cell is: they will open indices that can be permuted freely.
                    let is_near = |cell: u32| {
                        cell == about.cell
                            || !level.is_contiguous && (cell as usize).wrapping_sub(start) < run.rank
                    };
                    let likeness = match product.slots.get(about.partner as usize) {
                        _ if index != NONE => open.cell(index),
                        Some(partner) if is_near(partner.cell) => partner.cell,
                        _ => NONE,
                    };
                    if !offers.seen.contains(&likeness) {
                        offers.seen.push(likeness)?;
                        offers.choices.push(Choice { way, slot, place, first })?;
                    }
                }
            }
            Ok::<_, crate::Error>(())
        };

        offers.least = NONE;
        offers.choices.clear();
        let start_of = |slot: u32| slot as usize - (slot as usize - run.start) % run.rank;
        for &number in &self.ways {
            let way = pool.way(number);
            if place > 0 {
                offer(offers, number, way.indices, start_of(way.factor[0]), Some(way.factor))?;
                self.ctl.tick(4 * run.rank)?;
                continue;
            }
            for (copy, _) in way.used[..run.copies].iter().enumerate().filter(|&(_, &used)| used == 0) {
                offer(offers, number, way.indices, run.start + copy * run.rank, None)?;
            }
            self.ctl.tick(4 * run.rank * run.copies)?;
        }
        Ok(())
    }

    /// Carries out the choices, which replace the ways.
    pub fn settle(&mut self, groups: &mut Groups) -> Result<()> {
        let mut chosen = self.offers.choices.iter().map(|choice| choice.way).peekable();
        for way in self.ways.drain() {
            if chosen.peek() != Some(&way) {
                self.pool.release(way)?;
            }
            while chosen.next_if_eq(&way).is_some() {}
        }
        for number in 0..self.offers.choices.len() {
            let mut choice = self.offers.choices[number];
            if self.offers.choices.get(number + 1).is_some_and(|next| next.way == choice.way) {
                choice.way = self.pool.copy(choice.way)?;
                self.ctl.tick(self.pool.stride / 4)?;
            }
            self.carry_out(choice, groups)?;
            self.ways.push(choice.way)?;
        }
        self.advance(groups)
    }

    fn carry_out(&mut self, choice: Choice, groups: &Groups) -> Result<()> {
        let (run, way, ctl) = (self.product.runs[self.run], self.pool.way(choice.way), self.ctl);
        let (shape, factor) = (&self.product.shapes[run.shape], &mut way.factor[..run.rank]);
        let mut changes_sign = false;
        if self.place == 0 {
            let start = choice.slot - choice.place;
            let copy = (start as usize - run.start) / run.rank;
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
