//! Groups whose order and membership have closed forms: the stabilizers and centralizers inside giants.

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::is_odd;

/// The group of all permutations of the local points that meet three conditions.
pub(crate) struct Rule {
    /// Each point goes to one of its own colour.
    pub colours: List<u32>,
    /// A member commutes with this image array.
    pub commutes_with: List<u32>,
    /// A member is even on each of these unions of colour classes.
    pub even_on: List<List<u32>>,
}

impl Rule {
    /// `images` is a permutation of the first local points.
    pub fn admits(&self, images: &[u32], ctl: &Control) -> Result<bool> {
        let image = |point: u32| images.get(point as usize).copied().unwrap_or(point);
        for (point, (&colour, &next)) in (0u32..).zip(self.colours.iter().zip(&self.commutes_with)) {
            let there = image(point) as usize;
            if self.colours[there] != colour || self.commutes_with[there] != image(next) {
                return Ok(false);
            }
            ctl.tick(4)?;
        }
        for points in &self.even_on {
            let mut part = ctl.collect(0..self.colours.len() as u32)?;
            points.iter().for_each(|&point| part[point as usize] = image(point));
            if is_odd(&part, ctl)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
