//! Knuth's table, read under any method. Levels and slots are 0-based, like all points.

use super::Group;
use crate::control::List;
use crate::error::Result;
use crate::knuth::{Counters, Table};
use crate::perm::check_point;

impl Group {
    /// Writes σ(k, j), a member that takes `k` to `j` and fixes all larger points, and returns true. If there is
    /// none, writes nothing and returns false. A Knuth method gives the paper's very permutation. The others give
    /// the first such member in the order of elements.
    pub fn sigma(&self, k: u32, j: u32, images: &mut [u32]) -> Result<bool> {
        check_point("k", k, self.degree)?;
        check_point("j", j, self.degree)?;
        let images = self.image_buffer(images)?;
        if let Some(table) = &self.table {
            return Ok(j <= k && table.sigma(k as usize, j as usize, images));
        }
        Ok(self.group()?.sigma(k, j, &self.control())?.map(|sigma| sigma.write(images)).is_some())
    }

    /// Each `j` for which σ(k, j) exists, in increasing order. It ends with `k`, and its length is s(k).
    pub fn filled_slots(&self, k: u32) -> Result<List<u32>> {
        check_point("k", k, self.degree)?;
        let ctl = self.control();
        let mut slots = match &self.table {
            Some(table) => table.slots(k as usize, &ctl)?,
            None => self.group()?.filled_slots(k, &ctl)?,
        };
        slots.sort_unstable();
        Ok(slots)
    }

    /// t(k), the size of the set T(k). It needs a Knuth method.
    pub fn knuth_generator_count(&self, k: u32) -> Result<usize> {
        check_point("k", k, self.degree)?;
        Ok(self.knuth_table()?.generator_count(k as usize))
    }

    /// Writes the member of T(k) with this index, counted from 0 in order of insertion. It needs a Knuth method.
    pub fn knuth_generator(&self, k: u32, index: usize, images: &mut [u32]) -> Result<()> {
        let count = self.knuth_generator_count(k)?;
        if index >= count {
            fail!(InvalidArgument, "index {index} is not below t({k}) = {count}");
        }
        self.knuth_table()?.generator(k as usize, index, self.image_buffer(images)?);
        Ok(())
    }

    /// The work that Algorithms A and B have done. It needs a Knuth method.
    pub fn knuth_counters(&self) -> Result<Counters> {
        Ok(self.knuth_table()?.counters())
    }

    fn knuth_table(&self) -> Result<&Table> {
        self.table
            .as_ref()
            .ok_or_else(|| error!(InvalidArgument, "T(k) and the counters exist only under a Knuth method"))
    }
}
