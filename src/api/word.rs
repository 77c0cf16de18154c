//! Members as words and as straight-line programs in the generators.

use std::sync::{Mutex, OnceLock, PoisonError};

use super::Group;
use crate::control::{Control, List, Shared, cached, share};
use crate::error::Result;
use crate::perm::Perm;
use crate::words::{Source, Words};

const MOST_EFFORT: u32 = 1000;

#[derive(Default)]
pub(super) struct Cache {
    words: OnceLock<Words>,
    last_word: LastAnswer,
    last_program: LastAnswer,
}

/// A C caller asks twice, first for the size. The second call only copies.
type LastAnswer = Mutex<Option<Shared<(Perm, List<i32>)>>>;

impl Group {
    /// A member as a short word: `i` is the `i`-th generator added, counted from 1, and `-i` is its inverse.
    ///
    /// The first call prepares tables. It fails with `NoShortWord` if bounded work finds no word of at most
    /// 2^20 letters for each set of generators with linked supports. The identity, a generator and a generator's
    /// inverse always get a word.
    ///
    /// ```
    /// let mut group = permsift::Group::new(3)?;
    /// group.add_generator(&[1, 0, 2])?;
    /// group.add_generator(&[0, 2, 1])?;
    /// assert_eq!(*group.word(&[2, 0, 1])?, [1, 2]);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn word(&self, images: &[u32]) -> Result<List<i32>> {
        self.express(images, &self.answers.words.last_word, Words::word)
    }

    /// A member as a straight-line program, which stays short where words do not.
    ///
    /// With `r` generators, the values `1..=r` are the generators, 0 is the identity, and `-v` is the inverse of
    /// `v`. The entries come in pairs: pair `k`, counted from 0, makes value `r + 1 + k` the product of two
    /// earlier values. The last value is the member. The identity has no pairs.
    pub fn straight_line_program(&self, images: &[u32]) -> Result<List<i32>> {
        self.express(images, &self.answers.words.last_program, Words::program)
    }

    /// Buys shorter words with about `effort` times the work, in the tables and in each call: 1 to 1000, and 1 by
    /// default.
    pub fn set_word_effort(&mut self, effort: u32) -> Result<()> {
        if !(1..=MOST_EFFORT).contains(&effort) {
            fail!(InvalidArgument, "the effort is {effort}, but must be from 1 to {MOST_EFFORT}");
        }
        if effort != self.word_effort {
            (self.word_effort, self.answers.words) = (effort, Cache::default());
        }
        Ok(())
    }

    fn express(
        &self,
        images: &[u32],
        last: &LastAnswer,
        answer: fn(&Words, &Perm, &Source, &Control) -> Result<List<i32>>,
    ) -> Result<List<i32>> {
        let ctl = self.control();
        let member = Perm::from_images(images, &ctl)?;
        ctl.tick(images.len())?;
        let lock = || last.lock().unwrap_or_else(PoisonError::into_inner);
        let previous = lock().clone();
        if let Some(previous) = previous.filter(|previous| previous.0 == member) {
            return ctl.copy(&previous.1);
        }
        if let Some(&(point, image)) = member.moves().last().filter(|&&(point, _)| point >= self.degree) {
            fail!(
                NotAMember,
                "not a member: point {point} goes to {image}, but the degree is {}",
                self.degree
            );
        }
        let structure = self.group()?.storage();
        if !structure.contains_perm(&member, &ctl)? {
            fail!(
                NotAMember,
                "the permutation is not a member of the group, so no product of generators gives it"
            );
        }
        let words = cached(&self.answers.words.words, || Words::new(self.generators()?, &ctl))?;
        let source =
            Source { generators: self.generators()?, structure, plan: self.plan(), effort: self.word_effort };
        let entries = answer(words, &member, &source, &ctl)?;
        let copy = ctl.copy(&entries)?;
        *lock() = Some(share((member, entries))?);
        Ok(copy)
    }
}
