//! Membership tests, one at a time and in batches.

use std::sync::{Mutex, PoisonError};

use super::Group;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::kernel::for_each_in_parallel;
use crate::perm::{Perm, check_bijection};

/// A batch is tested in pieces of about this many images, with a poll after each.
const IMAGES_PER_PIECE: usize = 1 << 17;
/// Threads are started anew after this many pieces each, so that the caller's can run the progress callback.
const PIECES_PER_ROUND: usize = 64;

impl Group {
    /// Whether the permutation is a member. An array that is no permutation is an error.
    #[inline]
    pub fn contains(&self, images: &[u32]) -> Result<bool> {
        match &self.table {
            Some(table) => table.contains(images, &self.control()),
            None => self.structure()?.contains(images, &self.control()),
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
            None => self.structure()?.contains_perm(perm, ctl),
        }
    }

    /// Tests `out.len()` arrays of `len` images each, back to back. `out` is written only on success.
    pub fn contains_many(&self, images: &[u32], len: usize, out: &mut [bool]) -> Result<()> {
        let (ctl, count) = (self.control(), out.len());
        if len.checked_mul(count) != Some(images.len()) {
            fail!(InvalidArgument, "there are {} images, not {count} arrays of {len}", images.len());
        }
        if self.table.is_none() {
            self.structure()?;
        }
        let mut answers = ctl.filled(count, false)?;
        let per_piece = (IMAGES_PER_PIECE / len.max(1)).max(1);
        let per_round = per_piece * if ctl.threads() > 1 { PIECES_PER_ROUND * ctl.threads() } else { 1 };
        for (round, answers) in answers.chunks_mut(per_round).enumerate() {
            let first = round * per_round;
            if answers.len() <= per_piece {
                self.test_piece(images, len, first, answers, &ctl)?;
            } else {
                self.test_in_parallel(
                    images,
                    len,
                    (first..).step_by(per_piece).zip(answers.chunks_mut(per_piece)),
                    &ctl,
                )?;
            }
            ctl.tick(answers.len() * len / 4)?;
        }
        out.copy_from_slice(&answers);
        Ok(())
    }

    /// Fails as one thread would: with the error of the earliest piece.
    fn test_in_parallel<'a>(
        &self,
        images: &[u32],
        len: usize,
        pieces: impl Iterator<Item = (usize, &'a mut [bool])> + Send,
        ctl: &Control,
    ) -> Result<()> {
        let (worker, failure) = (ctl.workers(), Mutex::new(None::<(usize, Error)>));
        for_each_in_parallel(ctl.threads(), pieces, |(first, answers)| {
            if let Err(error) = self.test_piece(images, len, first, answers, &worker()) {
                let mut failure = failure.lock().unwrap_or_else(PoisonError::into_inner);
                if failure.as_ref().is_none_or(|&(other, _)| first < other) {
                    *failure = Some((first, error));
                }
            }
        });
        failure.into_inner().unwrap_or_else(PoisonError::into_inner).map_or(Ok(()), |(_, error)| Err(error))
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
            None => self.structure()?.try_contains_many(images, len, answers, ctl)?,
        };
        if is_sifted && !answers.contains(&false) {
            return Ok(());
        }
        for (index, answer) in answers.iter_mut().enumerate().filter(|(_, answer)| !**answer) {
            let array = &images[index * len..][..len];
            let tested = if is_sifted {
                check_bijection(array, ctl).map(|()| false)
            } else {
                self.structure()?.contains(array, ctl)
            };
            *answer = tested.map_err(|error| {
                Error::new(error.kind(), format_args!("array {}: {error}", first + index))
            })?;
        }
        Ok(())
    }
}
