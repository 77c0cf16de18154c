//! Questions that need backtrack search. Any of them can take exponential time, and all can be interrupted.

use std::fmt::Display;

use super::Group;
use crate::control::{Control, List};
use crate::error::{ErrorKind, Result};
use crate::group::PermGroup;
use crate::perm::{Perm, check_points};
use crate::search::{self, Moves};
use crate::simd;

impl Group {
    /// The members that take the set of `points` to itself.
    ///
    /// ```
    /// let mut square = permsift::Group::new(4)?;
    /// square.add_generator(&[1, 2, 3, 0])?;
    /// square.add_generator(&[2, 1, 0])?;
    /// assert_eq!(square.set_stabilizer(&[0, 2])?.order_decimal()?, "4");
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn set_stabilizer(&self, points: &[u32]) -> Result<Self> {
        let set = sorted_set("points", points, self.degree, &self.control())?;
        self.derive(|group, ctl| search::set_stabilizer(group, &set, ctl))
    }

    /// The members that take each point to one of its own colour. `colours` has any number for each point.
    pub fn colouring_stabilizer(&self, colours: &[u32]) -> Result<Self> {
        self.check_colouring_len("colours", colours.len())?;
        self.derive(|group, ctl| search::colouring_stabilizer(group, colours, ctl))
    }

    /// Writes a member that takes the set `from` to the set `to`. Returns false, and writes nothing, if none does.
    pub fn set_transporter(&self, from: &[u32], to: &[u32], images: &mut [u32]) -> Result<bool> {
        let sorted = |name: &str, points| sorted_set(name, points, self.degree, &self.control());
        let (from, to) = (sorted("from", from)?, sorted("to", to)?);
        self.found_member(images, |group, ctl| search::set_transporter(group, &from, &to, ctl))
    }

    /// Writes a member with `to[images[i]] == from[i]` for each point `i`. Returns false, and writes nothing,
    /// if there is none.
    pub fn colouring_transporter(&self, from: &[u32], to: &[u32], images: &mut [u32]) -> Result<bool> {
        self.check_colouring_len("from", from.len())?;
        self.check_colouring_len("to", to.len())?;
        self.found_member(images, |group, ctl| search::colouring_transporter(group, from, to, ctl))
    }

    /// Writes the least sorted list in the orbit of the set of `points`, and to `witness` a member that takes
    /// the set there. Two sets lie in one orbit just when their minimal images are equal.
    ///
    /// ```
    /// let mut square = permsift::Group::new(4)?;
    /// square.add_generator(&[1, 2, 3, 0])?;
    /// let (mut image, mut witness) = ([0; 2], [0; 4]);
    /// square.minimal_image(&[3, 0], &mut image, Some(&mut witness))?;
    /// assert_eq!((image, witness), ([0, 1], [1, 2, 3, 0]));
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn minimal_image(
        &self,
        points: &[u32],
        image: &mut [u32],
        witness: Option<&mut [u32]>,
    ) -> Result<()> {
        let (count, room) = (points.len(), image.len());
        let Some(image) = image.get_mut(..count) else {
            fail!(BufferTooSmall, "the buffer holds {room} points, but the set has {count}");
        };
        let ctl = self.control();
        let Some(witness) = witness else {
            return search::minimal_image(self.reproducible_group()?, points, self.degree, image, None, &ctl);
        };
        let (witness, mut moves) = (self.image_buffer(witness)?, ctl.list());
        search::minimal_image(
            self.reproducible_group()?,
            points,
            self.degree,
            image,
            Some(&mut moves),
            &ctl,
        )?;
        write_moves(&moves, witness);
        Ok(())
    }

    /// Whether the set of `points` is its own minimal image. It stops at the first sign of a lesser one.
    pub fn is_minimal_image(&self, points: &[u32]) -> Result<bool> {
        search::is_minimal_image(self.reproducible_group()?, points, self.degree, &self.control())
    }

    /// The members that are also in `other`, whose degree may differ. The result has this group's degree,
    /// and this group's limits govern the call.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.derive_with(other, search::intersection)
    }

    /// Writes a permutation z in both of the right cosets G x and H y, where G is this group and H is `other`.
    /// Their intersection is then (G ∩ H) z. Returns false, and writes nothing, if it is empty.
    ///
    /// `x` permutes this group's points and `y` those of `other`, whose degree may differ.
    ///
    /// ```
    /// let (mut turns, mut swap) = (permsift::Group::new(3)?, permsift::Group::new(3)?);
    /// turns.add_generator(&[1, 2, 0])?;
    /// swap.add_generator(&[1, 0])?;
    /// let mut common = [0; 3];
    /// assert!(turns.coset_intersection(&[0, 2, 1], &swap, &[], &mut common)?);
    /// assert_eq!(common, [1, 0, 2]);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn coset_intersection(&self, x: &[u32], other: &Self, y: &[u32], images: &mut [u32]) -> Result<bool> {
        let (x, y) = (self.perm_of_points(x)?, Perm::from_images(y, &self.control())?);
        other.check_within_degree(&y)?;
        let second = self.group_of(other)?;
        self.found_member(images, |group, ctl| search::coset_intersection(group, &x, second, &y, ctl))
    }

    /// The members that commute with a permutation of the group's points, which need not be a member.
    pub fn centralizer(&self, images: &[u32]) -> Result<Self> {
        let perm = self.perm_of_points(images)?;
        self.derive(|group, ctl| search::centralizer(group, &perm, ctl))
    }

    /// Writes a member g with g⁻¹ `from` g = `to`: renaming the points of `from` by g gives `to`. Neither need be
    /// a member. Returns false, and writes nothing, if there is none.
    pub fn conjugating_element(&self, from: &[u32], to: &[u32], images: &mut [u32]) -> Result<bool> {
        let (from, to) = (self.perm_of_points(from)?, self.perm_of_points(to)?);
        self.found_member(images, |group, ctl| search::conjugating_element(group, &from, &to, ctl))
    }

    /// Writes the member that `find` finds, if any, and returns whether there is one.
    pub(super) fn found_member(
        &self,
        images: &mut [u32],
        find: impl FnOnce(&PermGroup, &Control) -> Result<Option<Perm>>,
    ) -> Result<bool> {
        let images = self.image_buffer(images)?;
        Ok(find(self.reproducible_group()?, &self.control())?.map(|member| member.write(images)).is_some())
    }

    pub(crate) fn check_colouring_len(&self, name: &str, len: usize) -> Result<()> {
        let degree = self.degree;
        if len != degree as usize {
            fail!(InvalidArgument, "{name} has length {len}, but each of the {degree} points needs a colour");
        }
        Ok(())
    }

    pub(super) fn perm_of_points(&self, images: &[u32]) -> Result<Perm> {
        let perm = Perm::from_images(images, &self.control())?;
        self.check_within_degree(&perm)?;
        Ok(perm)
    }
}

/// Checks that `points` are distinct and below `degree`.
pub(super) fn sorted_set(
    name: impl Display,
    points: &[u32],
    degree: u32,
    ctl: &Control,
) -> Result<List<u32>> {
    let mut set = ctl.copy(points)?;
    set.sort_unstable();
    if set.last().is_some_and(|&point| point >= degree) || !set.is_sorted_by(|a, b| a < b) {
        check_points("", points, degree, ctl).map_err(|fault| match fault.kind() {
            ErrorKind::InvalidArgument => error!(InvalidArgument, "{name}{fault}"),
            _ => fault,
        })?;
    }
    ctl.tick(1 + 8 * points.len()).map(|()| set)
}

fn write_moves(moves: &Moves, images: &mut [u32]) {
    simd::set_identity(images);
    moves.iter().for_each(|&(point, image)| images[point as usize] = image);
}
