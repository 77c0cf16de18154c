//! Conjugacy classes.

use crate::Group;
use crate::control::cached;
use crate::error::Result;
use crate::perm::{Order, Perm};
use crate::structure::Classes;

impl Group {
    /// The number of conjugacy classes. They are numbered from 0, the identity's first, and keep their numbers until
    /// a generator or an option changes. With too many for 64 bits or for the memory limit, the error is
    /// `LimitReached`.
    ///
    /// ```
    /// let mut square = permsift::Group::new(4)?;
    /// square.add_generator(&[1, 2, 3, 0])?;
    /// square.add_generator(&[2, 1, 0])?;
    /// assert_eq!(square.class_count()?, 5);
    /// let turns = square.class_index(&[1, 2, 3, 0])?;
    /// assert_eq!(square.class_index(&[3, 0, 1, 2])?, turns);
    /// assert_eq!(square.class_size(turns)?.to_u128(), Some(2));
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn class_count(&self) -> Result<u64> {
        Ok(self.classes()?.count())
    }

    /// Writes the `degree` images of a member of the class with this number.
    pub fn class_representative(&self, index: u64, images: &mut [u32]) -> Result<()> {
        let images = self.image_buffer(images)?;
        self.classes_with(index)?.representative(index, &self.control())?.write(images);
        Ok(())
    }

    /// How many members the class with this number has.
    pub fn class_size(&self, index: u64) -> Result<Order> {
        self.classes_with(index)?.size(index, &self.control())
    }

    /// The number of the class of a member. For another permutation, the error is `NotAMember`.
    pub fn class_index(&self, images: &[u32]) -> Result<u64> {
        let ctl = self.control();
        let perm = Perm::from_images(images, &ctl)?;
        if !self.group()?.contains(&perm, &ctl)? {
            fail!(
                NotAMember,
                "the permutation is not a member of the group, so it lies in none of its classes"
            );
        }
        self.classes()?.index_of(&perm, &ctl)
    }

    pub(crate) fn classes(&self) -> Result<&Classes> {
        cached(&self.answers.structure.classes, || Classes::of(self.reproducible_group()?, &self.control()))
    }

    fn classes_with(&self, index: u64) -> Result<&Classes> {
        let classes = self.classes()?;
        if index >= classes.count() {
            fail!(InvalidArgument, "index {index} is not below the number of classes, {}", classes.count());
        }
        Ok(classes)
    }
}
