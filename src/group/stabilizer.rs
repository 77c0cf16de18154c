//! Pointwise stabilizers, and members that take one tuple to another. Both work factor by factor.

use std::ops::Range;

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
        let is_kept = |(&source, &target): (&u32, &u32)| home(self, source) == home(self, target);
        match sources.iter().zip(targets).all(is_kept) {
            true => TupleOrbit::new(self, sources, ctl)?.transporter(targets, 0..u32::MAX, ctl),
            false => Ok(None),
        }
    }
}

/// The number of the factor that holds `point`, or else the point itself.
fn home(group: &PermGroup, point: u32) -> Result<u32, u32> {
    group.storage().place(point).map(|place| place.factor).ok_or(point)
}

/// The orbit of one tuple of distinct points, held as chains whose bases begin with it.
pub(crate) struct TupleOrbit {
    group: PermGroup,
    points: List<u32>,
    by_factor: ByFactor,
    /// For each factor that holds one of the points, by increasing number.
    chains: List<(u32, AnyBsgs)>,
}

impl TupleOrbit {
    pub fn new(group: &PermGroup, points: &[u32], ctl: &Control) -> Result<Self> {
        let by_factor = ByFactor::new(group.storage(), points, ctl)?;
        let chains = ctl.try_collect(by_factor.factors.chunk_by(|a, b| a == b).map(|run| {
            Ok((run[0], AnyBsgs::new(group.storage().factor(run[0]), by_factor.in_factor(run[0]).0, ctl)?))
        }))?;
        Ok(Self { group: group.clone(), points: ctl.copy(points)?, by_factor, chains })
    }

    pub fn points(&self) -> &[u32] {
        &self.points
    }

    /// What some member that takes the tuple to the distinct `targets` does on the points in `window`. The group
    /// permutes those among themselves, and they are numbered from its start.
    pub fn transporter(&self, targets: &[u32], window: Range<u32>, ctl: &Control) -> Result<Option<Perm>> {
        let storage = self.group.storage();
        let is_fixed = |&(&point, _): &(&u32, &u32)| storage.place(point).is_none();
        if self.by_factor.locals.len() < targets.len()
            && self.points.iter().zip(targets).filter(is_fixed).any(|(point, target)| point != target)
        {
            return Ok(None);
        }
        let mut moves = ctl.list();
        for (number, chain) in &self.chains {
            let (sources, positions) = self.by_factor.in_factor(*number);
            let mut locals = ctl.filled(positions.len(), 0)?;
            for (local, &position) in locals.iter_mut().zip(positions) {
                match storage.place(targets[position as usize]) {
                    Some(place) if place.factor == *number => *local = place.local,
                    _ => return Ok(None),
                }
            }
            ctl.tick(4 * locals.len())?;
            if *sources != *locals {
                let Some(images) = chain.transporter(sources, &locals, ctl)? else { return Ok(None) };
                let names = storage.factor(*number).points();
                let [start, end] =
                    [window.start, window.end].map(|bound| names.partition_point(|&name| name < bound));
                let (name, before) = (|local: usize| names[local] - window.start, moves.len());
                moves.resize(before + end - start, (0, 0))?;
                for (pair, local) in moves[before..].iter_mut().zip(start..end) {
                    *pair = (name(local), name(images[local] as usize));
                }
            }
        }
        Ok(Some(Perm::from_moves(moves)))
    }

    /// The stabilizer of the tuple, which is known to fix every point from `end` on.
    pub fn stabilizer(&self, end: u32, ctl: &Control) -> Result<PermGroup> {
        let (mut chains, mut factors) = (self.chains.iter().peekable(), ctl.list());
        for (number, factor) in self.group.storage().numbered_factors() {
            match chains.next_if(|(other, _)| *other == number) {
                Some((_, chain)) => {
                    chain.stabilizer(factor, self.by_factor.in_factor(number).0, end, &mut factors, ctl)?
                }
                None => factors.push(factor.clone())?,
            }
        }
        PermGroup::from_factors(&factors, ctl)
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
