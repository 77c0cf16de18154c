//! Cells: sets of points that can be permuted freely, each transposition with the cell's sign.
//!
//! Their symmetric groups form a normal subgroup of the slot symmetries, and of the symmetries of the open indices.
//! The members that keep the order within each cell are a complement to it, which is small or trivial for the usual
//! tensors. Only that complement is held as a group. It takes the first point of a cell to the first of another.

use super::NONE;
use crate::control::{Control, List};
use crate::error::Result;

#[derive(Clone, Copy)]
struct Entry {
    /// The cell of this point, named by the first point that it ever had.
    cell: u32,
    /// The next larger point in that cell.
    next: u32,
    /// The first point and the sign of the cell that is named by this point.
    first: u32,
    is_negative: bool,
}

pub(super) struct Cells(List<Entry>);

impl Cells {
    /// No point is in a cell yet.
    pub fn new(len: usize, ctl: &Control) -> Result<Self> {
        ctl.filled(len, Entry { cell: NONE, next: NONE, first: NONE, is_negative: false }).map(Self)
    }

    pub fn try_clone(&self, ctl: &Control) -> Result<Self> {
        ctl.copy(&self.0).map(Self)
    }

    /// Puts `point` in a cell of its own.
    pub fn start(&mut self, point: u32, is_negative: bool) {
        self.0[point as usize] = Entry { cell: point, next: NONE, first: point, is_negative };
    }

    /// Adds `point` to the cell that ends with `last`, which is less.
    pub fn append(&mut self, last: u32, point: u32) {
        self.0[last as usize].next = point;
        self.0[point as usize].cell = self.cell(last);
    }

    /// Takes the first point of a cell out of it.
    pub fn remove(&mut self, first: u32) {
        let Entry { cell, next, .. } = self.0[first as usize];
        self.0[cell as usize].first = next;
        (self.0[first as usize].cell, self.0[first as usize].next) = (NONE, NONE);
    }

    #[inline]
    pub fn cell(&self, point: u32) -> u32 {
        self.0[point as usize].cell
    }

    #[inline]
    pub fn holds(&self, point: u32) -> bool {
        self.cell(point) != NONE
    }

    /// The first point in the cell of `point`.
    #[inline]
    pub fn first(&self, point: u32) -> u32 {
        self.0[self.cell(point) as usize].first
    }

    #[inline]
    pub fn is_negative(&self, point: u32) -> bool {
        self.0[self.cell(point) as usize].is_negative
    }

    /// `point`, and the larger ones in its cell.
    #[inline]
    pub fn from(&self, point: u32) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(Some(point), |&point| {
            Some(self.0[point as usize].next).filter(|&next| next != NONE)
        })
    }

    /// Exchanges the items of two points in one cell, which may be the same. Returns whether the sign changes.
    #[inline]
    pub fn exchange(&self, items: &mut [u32], first: u32, second: u32) -> bool {
        items.swap(first as usize, second as usize);
        first != second && self.is_negative(first)
    }

    /// Sorts the items in each cell. Returns whether the sign changes.
    pub fn sort(&self, items: &mut [u32], scratch: &mut List<u32>, ctl: &Control) -> Result<bool> {
        let mut changes_sign = false;
        for &Entry { first, is_negative, .. } in self.0.iter().filter(|entry| entry.first != NONE) {
            scratch.clear();
            for point in self.from(first) {
                let item = items[point as usize];
                let place = scratch.partition_point(|&other| other < item);
                changes_sign ^= is_negative && (scratch.len() - place) % 2 == 1;
                ctl.tick(4 + (scratch.len() - place) / 8)?;
                scratch.insert(place, item)?;
            }
            self.from(first).zip(scratch.iter()).for_each(|(point, &item)| items[point as usize] = item);
        }
        Ok(changes_sign)
    }
}
