//! A product made ready for the search: its free indices in their final slots, and each dummy tied to its partner.

use std::ops::Range;

use super::groups::Groups;
use super::shape::{Shape, SlotGroup};
use super::{IndexType, NONE, Symmetry, TensorFactor};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::is_odd;

#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// The slot that it is contracted with, if any.
    pub partner: u32,
    /// The first slot of its factor, and of its cell.
    pub factor: u32,
    pub cell: u32,
    /// 0 for a free index, or one more than the number of its index type.
    pub kind: u32,
    /// What it adds to the first unused index of its kind: a free index itself, and 1 if it cannot be raised.
    pub offset: u32,
    /// It is a lower index, and raising it changes the sign.
    pub is_raised_with_sign: bool,
}

/// Factors side by side that can be exchanged.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub start: usize,
    pub rank: usize,
    pub copies: usize,
    pub anticommutes: bool,
    /// Its place in [`Product::shapes`].
    pub shape: usize,
}

impl Run {
    pub fn slots(&self) -> Range<usize> {
        self.start..self.start + self.rank * self.copies
    }
}

pub(super) struct Product {
    pub slots: List<Slot>,
    /// None is empty.
    pub runs: List<Run>,
    pub shapes: List<Shape>,
    /// The first index of each kind, and then the number of all.
    pub kind_starts: List<u32>,
    pub is_negative: bool,
}

impl Product {
    /// The arguments are checked. `None` if the product is plainly zero.
    pub fn new(
        factors: &[TensorFactor],
        types: &[IndexType],
        indices: &[u32],
        groups: &mut Groups,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        let len = indices.len() - 2;
        let free = len as u32 - types.iter().map(|kind| kind.count()).sum::<u32>();
        let mut product = Self {
            slots: ctl.with_capacity(len)?,
            runs: ctl.list(),
            shapes: ctl.list(),
            kind_starts: ctl.with_capacity(types.len() + 2)?,
            is_negative: indices[len] as usize != len,
        };
        let (mut indices, mut is_negative) = (ctl.copy(&indices[..len])?, ctl.with_capacity(len)?);
        for factor in factors.iter().filter(|factor| factor.copies > 0) {
            if factor.rank == 0 && factor.copies > 1 && factor.exchange == Symmetry::Antisymmetric {
                return Ok(None);
            }
            let Some(group) = SlotGroup::new(factor, groups, ctl)? else { return Ok(None) };
            let start = product.slots.len();
            let own = &mut indices[start..][..group.rank * factor.copies as usize];
            for (place, slot) in (start as u32..).zip((0..factor.rank).cycle()).take(own.len()) {
                let (factor, cell) = (place - slot, place - slot + group.cells.cell(slot));
                product.slots.push(Slot {
                    partner: NONE,
                    factor,
                    cell,
                    kind: 0,
                    offset: 0,
                    is_raised_with_sign: false,
                })?;
                is_negative.push(group.cells.is_negative(slot))?;
            }
            let Some(shape) = Shape::new(group.try_clone(ctl)?, groups, ctl)? else { return Ok(None) };
            if factor.rank > 0 {
                product.shapes.push(shape)?;
                product.add_runs(factor.exchange, &group, own, free, groups, ctl)?;
            }
        }
        product.tie(types, &indices, free, ctl)?;
        Ok((!product.has_clashing_cells(types, &is_negative, ctl)?).then_some(product))
    }

    /// Adds the copies of one factor, whose shape is the latest, and pins its free indices: the least goes to the
    /// first slot that it can reach, then the next, and so on. A copy with a free index is then a run of its own.
    fn add_runs(
        &mut self,
        exchange: Symmetry,
        group: &SlotGroup,
        indices: &mut [u32],
        free: u32,
        groups: &mut Groups,
        ctl: &Control,
    ) -> Result<()> {
        let (rank, plain, anticommutes) =
            (group.rank, self.shapes.len() - 1, exchange == Symmetry::Antisymmetric);
        if exchange != Symmetry::None && indices.iter().any(|&index| index < free) {
            let given = ctl.copy(indices)?;
            let least =
                given.chunks(rank).map(|copy| copy.iter().fold(free, |least, &index| least.min(index)));
            let mut order = ctl.collect(least.zip(0u32..))?;
            order.sort_unstable();
            for (copy, &(_, source)) in indices.chunks_mut(rank).zip(&order) {
                copy.copy_from_slice(&given[source as usize * rank..][..rank]);
            }
            self.is_negative ^= anticommutes && is_odd(&ctl.collect(order.iter().map(|pair| pair.1))?, ctl)?;
        }
        for copy in indices.chunks_mut(rank) {
            let mut own_free = ctl.collect(copy.iter().copied().filter(|&index| index < free))?;
            let mut shape = plain;
            if !own_free.is_empty() {
                own_free.sort_unstable();
                let mut group = group.try_clone(ctl)?;
                for index in &own_free {
                    let slot = copy.iter().position(|other| other == index).expect("it is in this copy");
                    self.is_negative ^= group.pin(slot as u32, copy, groups, ctl)?;
                    ctl.tick(rank)?;
                }
                shape = self.shapes.len();
                self.shapes.push(Shape::new(group, groups, ctl)?.expect("the whole group has no -1"))?;
            }
            match self.runs.last_mut() {
                Some(run) if run.shape == shape && exchange != Symmetry::None => run.copies += 1,
                last => {
                    let start = last.map_or(0, |run| run.slots().end);
                    self.runs.push(Run { start, rank, copies: 1, anticommutes, shape })?;
                }
            }
            ctl.tick(rank)?;
        }
        Ok(())
    }

    /// Gives each slot its kind and its partner.
    fn tie(&mut self, types: &[IndexType], indices: &[u32], free: u32, ctl: &Control) -> Result<()> {
        let mut places = ctl.filled(indices.len(), 0)?;
        (0u32..).zip(indices).for_each(|(slot, &index)| places[index as usize] = slot);
        (0..free).for_each(|index| self.slots[places[index as usize] as usize].offset = index);
        self.kind_starts.push(0)?;
        let mut first = free;
        for (kind, &index_type) in (1u32..).zip(types) {
            self.kind_starts.push(first)?;
            let places = &places[first as usize..][..index_type.count() as usize];
            for (number, &place) in places.iter().enumerate() {
                let slot = &mut self.slots[place as usize];
                slot.kind = kind;
                if let IndexType::Dummies { metric, .. } = index_type {
                    let is_lower = number % 2 == 1;
                    slot.partner = places[number ^ 1];
                    slot.offset = u32::from(is_lower && metric == Symmetry::None);
                    slot.is_raised_with_sign = is_lower && metric == Symmetry::Antisymmetric;
                }
            }
            first += index_type.count();
        }
        self.kind_starts.push(first)?;
        ctl.tick(4 * indices.len())
    }

    /// Whether an exchange within cells changes the sign and nothing else. If none does, the search may take slots
    /// of one cell as alike when their partners share a cell, or when they hold the same component.
    fn has_clashing_cells(&self, types: &[IndexType], is_negative: &[bool], ctl: &Control) -> Result<bool> {
        // Those that make the product zero if they occur twice.
        let mut links = ctl.list();
        for (slot, &negative) in self.slots.iter().zip(is_negative).filter(|(slot, _)| slot.kind > 0) {
            match types[slot.kind as usize - 1] {
                IndexType::Repeated { .. } if negative => links.push((slot.cell, NONE, slot.kind, 0))?,
                IndexType::Repeated { .. } => {}
                IndexType::Dummies { metric, .. } => {
                    let other = self.slots[slot.partner as usize].cell;
                    let opposite = if negative { Symmetry::Symmetric } else { Symmetry::Antisymmetric };
                    if other == slot.cell && metric == opposite {
                        return Ok(true);
                    }
                    if negative && !is_negative[slot.partner as usize] {
                        links.push((slot.cell, other, slot.kind, slot.offset))?;
                    }
                }
            }
        }
        links.sort_unstable();
        Ok(links.windows(2).any(|pair| pair[0] == pair[1]))
    }
}
