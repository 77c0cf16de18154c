//! A hash of a member's cycle type on each orbit and on its minimal blocks. Conjugate members get the same.

use crate::control::{Control, List, mix};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;
use crate::structure::blocks::minimal_blocks;

pub(super) struct Invariant {
    /// For each point, the first point of its orbit and of its block.
    places: List<(u32, u32)>,
}

impl Invariant {
    pub fn new(group: &PermGroup, ctl: &Control) -> Result<Self> {
        let mut places = ctl.filled(group.span(), (0, 0))?;
        for orbit in &group.orbits(ctl)? {
            let blocks = minimal_blocks(group, orbit, ctl)?;
            for block in blocks.as_deref().unwrap_or(std::slice::from_ref(orbit)) {
                block.iter().for_each(|&point| places[point as usize] = (orbit[0], block[0]));
            }
        }
        Ok(Self { places })
    }

    pub fn of(&self, member: &Perm, ctl: &Control) -> Result<u64> {
        let (mut images, mut sum) = (member.images::<u32>(self.places.len(), ctl)?, 0u64);
        for &(start, _) in member.moves() {
            let (orbit, block) = self.places[start as usize];
            let (mut point, mut len, mut in_block) = (start, 0, 0);
            // A cycle is erased as it is read.
            while images[point as usize] != point {
                len += 1;
                in_block += u32::from(self.places[point as usize].1 == block);
                point = std::mem::replace(&mut images[point as usize], point);
            }
            if len > 0 {
                let hash = mix(mix(mix(1, orbit), len), in_block);
                sum = sum.wrapping_add(u64::from(hash) << 32 | u64::from(mix(hash, len)));
            }
        }
        ctl.tick(8 * images.len())?;
        Ok(sum)
    }
}
