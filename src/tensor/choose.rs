//! The least index that any way can give the next slot, and the choices that give it.
//!
//! Two slots of one cell are *alike*, and only the first is chosen, if their partners share a cell: exchanging both
//! pairs is a symmetry of the product. They are also alike if neither partner can be settled before this cell is:
//! both will open indices of one new cell, which stands for either order.

use super::NONE;
use super::cells::Cells;
use super::frontier::Frontier;
use super::groups::Groups;
use super::product::Slot;
use crate::control::{Control, List};
use crate::counting::Stabilizer;
use crate::error::Result;

/// A slot that a way can settle next.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub way: u32,
    pub slot: u32,
    /// Where it stands in its factor, and where the unsettled part of its cell starts.
    pub place: u32,
    pub first: u32,
}

pub(super) struct Offers {
    pub least: u32,
    /// In the order of the frontier's ways.
    pub choices: List<Choice>,
    /// What tells apart the choices from the latest cell.
    seen: List<u32>,
}

/// What the index on offer in a slot depends on.
struct Context<'a> {
    slots: &'a [Slot],
    unused: &'a [u32],
    open: &'a Cells,
    complement: &'a Stabilizer,
    /// The cells of the factor, and where those start that can reach the next slot.
    cells: &'a Cells,
    firsts: &'a [u32],
    is_contiguous: bool,
}

impl Offers {
    pub fn new(ctl: &Control) -> Result<Self> {
        Ok(Self { least: NONE, choices: ctl.with_capacity(64)?, seen: ctl.with_capacity(8)? })
    }

    /// Weighs the slots of one factor. `slot_at` gives the slot in each of its places.
    #[inline(always)]
    fn weigh(
        &mut self,
        context: &Context,
        way: u32,
        indices: &[u32],
        slot_at: impl Fn(u32) -> u32,
    ) -> Result<()> {
        let &Context { slots, unused, open, complement, cells, firsts, is_contiguous } = context;
        for &first in firsts {
            self.seen.clear();
            for place in cells.from(first) {
                let slot = slot_at(place);
                let (own, index) = (&slots[slot as usize], indices[slot as usize]);
                let value = match index {
                    NONE => unused[own.kind as usize] + own.offset,
                    _ => complement.least(open.first(index)),
                };
                if value > self.least {
                    continue;
                }
                if value < self.least {
                    self.least = value;
                    self.choices.clear();
                    self.seen.clear();
                }
                let likeness = match slots.get(own.partner as usize) {
                    _ if index != NONE => open.cell(index),
                    Some(partner) if partner.cell == own.cell => partner.cell,
                    Some(partner) if !is_contiguous && partner.factor == own.factor => partner.cell,
                    _ => NONE,
                };
                self.add(likeness, Choice { way, slot, place, first })?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn add(&mut self, likeness: u32, choice: Choice) -> Result<()> {
        for &seen in self.seen.iter() {
            if seen == likeness {
                return Ok(());
            }
        }
        self.seen.push(likeness)?;
        self.choices.push(choice)
    }
}

impl Frontier<'_> {
    pub fn choose(&mut self, groups: &Groups) -> Result<()> {
        self.offers.least = NONE;
        self.offers.choices.clear();
        let run = &self.product.runs[self.run];
        if self.place == 0 && run.copies > 2 && self.choose_by_open_index(groups)? {
            return Ok(());
        }
        let (shape, alone) = (&self.product.shapes[run.shape], self.place as u32);
        let level = &shape.levels[self.place];
        let context = Context {
            slots: &self.product.slots,
            unused: &self.unused,
            open: &self.open,
            complement: &groups[self.complement],
            cells: &shape.cells,
            firsts: groups[level.complement].orbit(&alone),
            is_contiguous: level.is_contiguous,
        };
        for &number in &self.ways {
            let way = self.pool.way(number);
            if self.place > 0 {
                self.offers.weigh(&context, number, way.indices, |place| way.factor[place as usize])?;
                self.ctl.tick(8 * run.rank)?;
                continue;
            }
            for copy in (0..run.copies).filter(|&copy| way.used[copy] == 0) {
                let start = (run.start + copy * run.rank) as u32;
                self.offers.weigh(&context, number, way.indices, |place| start + place)?;
            }
            self.ctl.tick(8 * run.rank * run.copies)?;
        }
        Ok(())
    }

    /// For the first slot of a factor, tries the open indices that beat every unused one, which saves weighing each
    /// factor of the run. Returns whether one can come there.
    fn choose_by_open_index(&mut self, groups: &Groups) -> Result<bool> {
        let Self { product, pool, offers, open, .. } = self;
        let (run, complement) = (&product.runs[self.run], &groups[self.complement]);
        let shape = &product.shapes[run.shape];
        let reaching = &groups[shape.levels[0].complement];
        let mut kinds = self.unused.iter().zip(&product.kind_starts[1..]).skip(1);
        let bound =
            kinds.find(|(unused, end)| unused < end).map_or(product.slots.len() as u32, |kind| *kind.0);
        while self.open_from < bound && !open.holds(self.open_from) {
            self.open_from += 1;
        }
        for least in self.open_from..bound {
            if !open.holds(least) || complement.least(open.first(least)) != least {
                continue;
            }
            for &way in &self.ways {
                let holders = pool.way(way).holders;
                for &first in complement.orbit(&least) {
                    offers.seen.clear();
                    for index in open.from(first) {
                        let slot = holders[index as usize];
                        if slot as usize >= run.slots().end {
                            continue;
                        }
                        let Slot { cell, factor, .. } = product.slots[slot as usize];
                        let (place, first) = (slot - factor, shape.cells.first(slot - factor));
                        if reaching.least(first) == 0 {
                            offers.add(cell, Choice { way, slot, place, first })?;
                        }
                    }
                    self.ctl.tick(16)?;
                }
            }
            if !offers.choices.is_empty() {
                offers.least = least;
                return Ok(true);
            }
        }
        Ok(false)
    }
}
