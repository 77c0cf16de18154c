//! Pointwise stabilizers, and members that take one tuple to another. Both work factor by factor.

use super::PermGroup;
use super::bsgs::AnyBsgs;
use crate::construct::DirectProduct;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;

impl PermGroup {
    /// The members that fix each of the distinct `points`. It shares this group's chains.
    pub fn pointwise_stabilizer(&self, points: &[u32], ctl: &Control) -> Result<Self> {
        let (points, mut factors) = (ByFactor::new(self.storage(), points, ctl)?, ctl.list());
        for (number, factor) in self.storage().numbered_factors() {
            match points.in_factor(number).0 {
                [] => factors.push(factor.clone())?,
                locals => factor.stabilizer(locals, &mut factors, ctl)?,
            }
        }
        Self::from_factors(&factors, ctl)
    }

    /// A member that takes `sources[i]` to `targets[i]` for each `i`. Neither tuple repeats a point.
    pub fn transporter(&self, sources: &[u32], targets: &[u32], ctl: &Control) -> Result<Option<Perm>> {
        let storage = self.storage();
        let home = |point| storage.place(point).map(|place| place.factor).ok_or(point);
        if sources.iter().zip(targets).any(|(&source, &target)| home(source) != home(target)) {
            return Ok(None);
        }
        let (sources, targets) =
            (ByFactor::new(storage, sources, ctl)?, ByFactor::new(storage, targets, ctl)?);
        let mut moves = ctl.list();
        for number in sources.factors.chunk_by(|a, b| a == b).map(|run| run[0]) {
            let (factor, sources, targets) =
                (storage.factor(number), sources.in_factor(number).0, targets.in_factor(number).0);
            if sources != targets {
                let Some(images) = AnyBsgs::new(factor, sources, ctl)?.transporter(sources, targets, ctl)?
                else {
                    return Ok(None);
                };
                let names = factor.points();
                moves
                    .extend(names.iter().zip(&images).map(|(&name, &image)| (name, names[image as usize])))?;
            }
        }
        Ok(Some(Perm::from_moves(moves)))
    }
}

/// The points of a tuple that lie in factors: by factor, and then in the tuple's order.
pub(super) struct ByFactor {
    factors: List<u32>,
    locals: List<u32>,
    positions: List<u32>,
}

impl ByFactor {
    pub fn new(storage: &DirectProduct, points: &[u32], ctl: &Control) -> Result<Self> {
        let mut entries = ctl.with_capacity(points.len())?;
        for (position, &point) in (0u32..).zip(points) {
            entries.extend(storage.place(point).map(|place| (place.factor, position, place.local)))?;
            ctl.tick(16)?;
        }
        entries.sort_unstable();
        Ok(Self {
            factors: ctl.collect(entries.iter().map(|entry| entry.0))?,
            positions: ctl.collect(entries.iter().map(|entry| entry.1))?,
            locals: ctl.collect(entries.iter().map(|entry| entry.2))?,
        })
    }

    /// The local points in the factor with this number, and their positions in the tuple.
    pub fn in_factor(&self, number: u32) -> (&[u32], &[u32]) {
        let start = self.factors.partition_point(|&other| other < number);
        let end = self.factors.partition_point(|&other| other <= number);
        (&self.locals[start..end], &self.positions[start..end])
    }
}
