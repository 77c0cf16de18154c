//! The slot symmetries of one factor, as cells and a complement, and their chain with the base 0, 1, 2, ...

use super::cells::Cells;
use super::groups::{GroupNumber, Groups, TRIVIAL};
use super::{NONE, TensorFactor};
use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{DisjointSets, Perm};

/// Two slots, and whether exchanging them changes the sign.
type Transposition = (u32, u32, bool);

pub(super) struct SlotGroup {
    pub rank: usize,
    pub cells: Cells,
    pub complement: GroupNumber,
}

impl SlotGroup {
    /// `None` if the transpositions in the group show that the tensor is its own negative.
    pub fn new(factor: &TensorFactor, groups: &mut Groups, ctl: &Control) -> Result<Option<Self>> {
        let mut transpositions = ctl.collect(factor.each_generator().filter_map(as_transposition))?;
        let Some(group) = Self::with_cells_from(factor, &mut transpositions, groups, ctl)? else {
            return Ok(None);
        };
        if groups[group.complement].generators().len() < 2 {
            return Ok(Some(group));
        }
        group.find_transpositions(factor, &mut transpositions, ctl)?;
        Self::with_cells_from(factor, &mut transpositions, groups, ctl)
    }

    pub fn try_clone(&self, ctl: &Control) -> Result<Self> {
        Ok(Self { cells: self.cells.try_clone(ctl)?, ..*self })
    }

    /// The cells are those of the normal closure of the `transpositions`, to which conjugates are added.
    fn with_cells_from(
        factor: &TensorFactor,
        transpositions: &mut List<Transposition>,
        groups: &mut Groups,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        let rank = factor.rank as usize;
        // The conjugate by a transposition joins nothing that the two do not join already.
        let others =
            ctl.collect(factor.each_generator().filter(|images| as_transposition(images).is_none()))?;
        let (mut joined, mut done) = (DisjointSets::new(rank, ctl)?, 0);
        while let Some(&(first, second, sign)) = transpositions.get(done) {
            if joined.join(first as usize, second as usize) {
                transpositions
                    .extend(others.iter().map(|by| (by[first as usize], by[second as usize], sign)))?;
            }
            done += 1;
            ctl.tick(8)?;
        }
        let leaders = joined.leaders();
        let mut signs = ctl.filled(rank, None)?;
        for &(slot, _, sign) in transpositions.iter() {
            if *signs[leaders[slot as usize] as usize].get_or_insert(sign) != sign {
                return Ok(None);
            }
        }
        let (mut cells, mut last) = (Cells::new(rank, ctl)?, ctl.filled(rank, NONE)?);
        for (slot, &leader) in (0u32..).zip(leaders) {
            match std::mem::replace(&mut last[leader as usize], slot) {
                NONE => cells.start(slot, signs[slot as usize] == Some(true)),
                previous => cells.append(previous, slot),
            }
        }

        let (mut complement, mut scratch) = (ctl.list(), last);
        for images in &others {
            let mut images = ctl.copy(images)?;
            if cells.sort(&mut images, &mut scratch, ctl)? {
                images.swap(rank, rank + 1);
            }
            complement.push(Perm::from_bijection(&images, ctl)?)?;
        }
        Ok(Some(Self { rank, cells, complement: groups.generated(complement, ctl)? }))
    }

    /// Adds the transpositions that move the first point of an orbit. All others are conjugate to those.
    fn find_transpositions(
        &self,
        factor: &TensorFactor,
        found: &mut List<Transposition>,
        ctl: &Control,
    ) -> Result<()> {
        let generators =
            ctl.try_collect(factor.each_generator().map(|images| Perm::from_bijection(images, ctl)))?;
        let group = PermGroup::generated(&generators, ctl)?;
        for orbit in group.orbits(ctl)?.iter().filter(|orbit| orbit[0] < factor.rank) {
            let first = orbit[0];
            for &second in orbit.iter().filter(|&&slot| self.cells.cell(slot) != self.cells.cell(first)) {
                for sign in [false, true] {
                    let moves = ctl.collect([(first, second), (second, first)])?;
                    if group.contains(&signed(moves, sign, factor.rank)?, ctl)? {
                        found.push((first, second, sign))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Brings the item of `slot` to the first slot that it can reach, and keeps the symmetries that fix it there.
    /// Returns whether the sign changes.
    pub fn pin(&mut self, slot: u32, items: &mut [u32], groups: &mut Groups, ctl: &Control) -> Result<bool> {
        let (first, complement) = (self.cells.first(slot), &groups[self.complement]);
        let least = complement.least(first);
        let changes_sign =
            self.cells.exchange(items, slot, first) ^ complement.bring(first, items, &mut ctl.list(), ctl)?;
        self.cells.remove(least);
        self.complement = groups.fixing(self.complement, least, ctl)?;
        Ok(changes_sign)
    }
}

/// The permutation with these moves, which also exchanges `degree` and the next point if it `changes_sign`.
pub(super) fn signed(mut moves: List<(u32, u32)>, changes_sign: bool, degree: u32) -> Result<Perm> {
    if changes_sign {
        moves.extend([(degree, degree + 1), (degree + 1, degree)])?;
    }
    Ok(Perm::from_moves(moves))
}

fn as_transposition(images: &[u32]) -> Option<Transposition> {
    let rank = images.len() - 2;
    let mut moved = (0u32..).zip(&images[..rank]).filter(|&(slot, &image)| slot != image);
    let ((first, _), (second, _)) = (moved.next()?, moved.next()?);
    moved.next().is_none().then_some((first, second, images[rank] as usize != rank))
}

/// What can be brought to one slot, once those before it are settled.
pub(super) struct Level {
    /// The stabilizer of the earlier slots in the complement.
    pub complement: GroupNumber,
    /// No other slot lies between those that are left in this slot's cell.
    pub is_contiguous: bool,
}

pub(super) struct Shape {
    pub cells: Cells,
    pub levels: List<Level>,
}

impl Shape {
    /// `None` if the tensor is its own negative.
    pub fn new(group: SlotGroup, groups: &mut Groups, ctl: &Control) -> Result<Option<Self>> {
        let SlotGroup { rank, cells, mut complement } = group;
        let mut levels = ctl.with_capacity(rank)?;
        for slot in 0..rank as u32 {
            levels.push(Level { complement, is_contiguous: true })?;
            complement = groups.fixing(complement, slot, ctl)?;
        }
        for slot in (0..rank).rev() {
            if let Some(next) = cells.from(slot as u32).nth(1) {
                levels[slot].is_contiguous = next as usize == slot + 1 && levels[slot + 1].is_contiguous;
            }
        }
        Ok((complement == TRIVIAL).then_some(Self { cells, levels }))
    }
}
