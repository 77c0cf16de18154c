//! The partition that a colouring makes.

use crate::control::{Control, List};
use crate::error::Result;

const EMPTY: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub colour: u32,
    pub size: u32,
    /// Its least point.
    pub first: u32,
}

pub(super) struct Cells {
    /// By least point.
    pub list: List<Cell>,
    /// For each point, the number of its cell.
    pub of_point: List<u32>,
    /// Cell numbers by colour, with open addressing. Colours are hashes already.
    slots: List<u32>,
}

impl Cells {
    pub fn new(degree: usize, ctl: &Control) -> Result<Self> {
        let slots = ctl.filled((2 * degree).next_power_of_two(), EMPTY)?;
        Ok(Self { list: ctl.list(), of_point: ctl.filled(degree, 0)?, slots })
    }

    /// Becomes the partition by `colours`.
    pub fn read(&mut self, colours: &[u32], ctl: &Control) -> Result<()> {
        self.list.clear();
        self.slots.fill(EMPTY);
        for (point, &colour) in (0u32..).zip(colours) {
            let slot = self.slot(colour);
            if self.slots[slot] == EMPTY {
                self.slots[slot] = self.list.len() as u32;
                self.list.push(Cell { colour, size: 0, first: point })?;
            }
            self.list[self.slots[slot] as usize].size += 1;
            self.of_point[point as usize] = self.slots[slot];
        }
        ctl.tick(4 * colours.len())
    }

    #[inline]
    fn slot(&self, colour: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = colour as usize & mask;
        while self.list.get(self.slots[slot] as usize).is_some_and(|cell| cell.colour != colour) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    pub fn with_colour(&self, colour: u32) -> Option<Cell> {
        self.list.get(self.slots[self.slot(colour)] as usize).copied()
    }

    pub fn containing(&self, point: usize) -> Cell {
        self.list[self.of_point[point] as usize]
    }

    pub fn are_singletons(&self) -> bool {
        self.list.len() == self.of_point.len()
    }
}
