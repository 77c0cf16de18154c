//! Membership tests, one at a time and in batches.

use super::Group;
use crate::chain::run_tasks;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::perm::{Perm, check_bijection};

/// A batch is tested in pieces of about this many images, with a poll after each.
const IMAGES_PER_PIECE: usize = 1 << 17;

impl Group {
    /// Whether the permutation is a member. An array that is no permutation is an error.
    #[inline]
    pub fn contains(&self, images: &[u32]) -> Result<bool> {
        match &self.table {
            Some(table) => table.contains(images, &self.control()),
            None => self.group()?.storage().contains(images, &self.control()),
        }
    }

    /// The same for the permutation that takes `points[i]` to `images[i]` and fixes all else.
    pub fn contains_sparse(&self, points: &[u32], images: &[u32]) -> Result<bool> {
        let ctl = self.control();
        self.contains_perm(&Perm::from_support(points, images, &ctl)?, &ctl)
    }

    pub(super) fn contains_perm(&self, perm: &Perm, ctl: &Control) -> Result<bool> {
        match &self.table {
            Some(table) => table.contains_perm(perm, ctl),
            None => self.group()?.storage().contains_perm(perm, ctl),
        }
    }

    /// Tests `out.len()` arrays of `len` images each, back to back. `out` is written only on success.
    pub fn contains_many(&self, images: &[u32], len: usize, out: &mut [bool]) -> Result<()> {
        let (ctl, count) = (self.control(), out.len());
        if len.checked_mul(count) != Some(images.len()) {
            fail!(InvalidArgument, "there are {} images, not {count} arrays of {len}", images.len());
        }
        if self.table.is_none() {
            self.group()?;
        }
        let mut answers = ctl.filled(count, false)?;
        let per_piece = (IMAGES_PER_PIECE / len.max(1)).max(1);
        let mut pieces = ctl.collect((0..).step_by(per_piece).zip(answers.chunks_mut(per_piece)))?;
        run_tasks(&mut pieces, per_piece * len, &ctl, |(first, answers), ctl| {
            self.test_piece(images, len, *first, answers, ctl)?;
            ctl.tick(answers.len() * len / 4)
        })?;
        drop(pieces);
        out.copy_from_slice(&answers);
        Ok(())
    }

    /// Tests the arrays from number `first` on.
    fn test_piece(
        &self,
        images: &[u32],
        len: usize,
        first: usize,
        answers: &mut [bool],
        ctl: &Control,
    ) -> Result<()> {
        let images = &images[first * len..][..answers.len() * len];
        let is_sifted = match &self.table {
            Some(table) => table.contains_many(images, len, answers, ctl).map(|()| true)?,
            None => self.group()?.storage().try_contains_many(images, len, answers, ctl)?,
        };
        if is_sifted && !answers.contains(&false) {
            return Ok(());
        }
        for (index, answer) in answers.iter_mut().enumerate().filter(|(_, answer)| !**answer) {
            let array = &images[index * len..][..len];
            let tested = if is_sifted {
                check_bijection(array, ctl).map(|()| false)
            } else {
                self.group()?.storage().contains(array, ctl)
            };
            *answer = tested.map_err(|error| {
                Error::new(error.kind(), format_args!("array {}: {error}", first + index))
            })?;
        }
        Ok(())
    }
}
