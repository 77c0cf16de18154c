//! The same group on fewer points.
//!
//! **Theorem.** Take distinct sets of points, called *stars*, such that no two points of one orbit lie in just the same
//! stars. A permutation that keeps each orbit and permutes the stars is determined by its action on them. So if every
//! generator does that, the group is isomorphic to its action on the stars.
//!
//! For Sym(m) on k-sets, the k-sets that hold one natural point are a star. In a grid, each row and column is one.
//! Hashes only suggest where a star goes: [`Incidence::project`] then checks each point of it.

use super::elements::{Images, weight};
use crate::control::{Control, List, Map};
use crate::error::Result;
use crate::perm::Perm;

/// Sets of numbers, stored end to end.
pub(super) struct Sets {
    ends: List<usize>,
    members: List<u32>,
}

impl Sets {
    pub fn new(ctl: &Control) -> Self {
        Self { ends: ctl.list(), members: ctl.list() }
    }

    pub fn push(&mut self, members: impl IntoIterator<Item = u32>) -> Result<()> {
        self.members.extend(members)?;
        self.ends.push(self.members.len())
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u32] {
        &self.members[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// For each number below `count`, the sets that hold it.
    fn transposed(&self, count: usize, ctl: &Control) -> Result<Self> {
        let mut ends = ctl.filled(count, 0)?;
        self.members.iter().for_each(|&member| ends[member as usize] += 1);
        let mut start = 0;
        ends.iter_mut().for_each(|end| (*end, start) = (start, start + *end));
        let mut members = ctl.filled(self.members.len(), 0)?;
        for (index, set) in (0u32..).zip(self.iter()) {
            for &member in set {
                members[ends[member as usize]] = index;
                ends[member as usize] += 1;
            }
            ctl.tick(4 * set.len())?;
        }
        Ok(Self { ends, members })
    }
}

/// A hash of a set that does not depend on the order of its members.
pub(super) fn set_key(members: impl IntoIterator<Item = u32>) -> u64 {
    members.into_iter().fold(0, |sum, member| sum.wrapping_add(weight(member.into())))
}

pub(crate) struct Incidence {
    stars: Sets,
    /// For each point, the stars that hold it.
    through: Sets,
    orbit_of: List<u32>,
    star_with_key: Map<u64, u32>,
    point_with_key: Map<u64, u32>,
}

impl Incidence {
    /// `None` unless the keys show that the stars are distinct, and tell the points of each orbit apart.
    pub(super) fn new(stars: Sets, orbit_of: &[u32], ctl: &Control) -> Result<Option<Self>> {
        let through = stars.transposed(orbit_of.len(), ctl)?;
        let (mut star_with_key, mut point_with_key) = (ctl.map(), ctl.map());
        point_with_key.reserve(orbit_of.len())?;
        for (index, star) in (0u32..).zip(stars.iter()) {
            ctl.tick(4 * star.len())?;
            if star_with_key.insert(set_key(star.iter().copied()), index)?.is_some() {
                return Ok(None);
            }
        }
        for (point, (held_by, &orbit)) in (0u32..).zip(through.iter().zip(orbit_of)) {
            ctl.tick(16)?;
            if point_with_key.insert(point_key(orbit, held_by.iter().copied()), point)?.is_some() {
                return Ok(None);
            }
        }
        Ok(Some(Self { stars, through, orbit_of: ctl.copy(orbit_of)?, star_with_key, point_with_key }))
    }

    /// How `perm` permutes the stars, if it does, and keeps each orbit.
    pub fn project(&self, perm: &Perm, ctl: &Control) -> Result<Option<Perm>> {
        let images: Images = perm.images(self.orbit_of.len(), ctl)?;
        let mut is_touched = ctl.filled(self.stars.len(), false)?;
        for &(point, image) in perm.moves() {
            if self.orbit_of[point as usize] != self.orbit_of[image as usize] {
                return Ok(None);
            }
            self.through.get(point as usize).iter().for_each(|&star| is_touched[star as usize] = true);
        }
        ctl.tick(images.len())?;
        let mut moves = ctl.list();
        for index in (0..self.stars.len()).filter(|&index| is_touched[index]) {
            let star = self.stars.get(index);
            let image = || star.iter().map(|&point| images[point as usize]);
            let &target = some!(self.star_with_key.get(&set_key(image())));
            if self.stars.get(target as usize).len() != star.len()
                || !image().all(|point| self.through.get(point as usize).contains(&target))
            {
                return Ok(None);
            }
            moves.push((index as u32, target))?;
            ctl.tick(16 * star.len())?;
        }
        Ok(Some(Perm::from_moves(moves)))
    }

    /// The permutation that acts on the stars as `image`, which is known to exist.
    pub fn lift(&self, image: &[u32], ctl: &Control) -> Result<Images> {
        ctl.try_collect(self.through.iter().zip(&self.orbit_of).map(|(held_by, &orbit)| {
            let key = point_key(orbit, held_by.iter().map(|&star| image[star as usize]));
            ctl.tick(16).map(|()| *self.point_with_key.get(&key).expect("a member permutes the points"))
        }))
    }

    pub fn image_degree(&self) -> usize {
        self.stars.len()
    }
}

fn point_key(orbit: u32, stars: impl IntoIterator<Item = u32>) -> u64 {
    set_key(stars).wrapping_add(weight(!u64::from(orbit)))
}
