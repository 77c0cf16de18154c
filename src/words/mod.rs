//! Members in terms of the caller's generators: short words, and straight-line programs.
//!
//! The generators are split into [`part`]s with disjoint supports, and a part is prepared when a question first
//! touches it. All that is taken from the group's structure is each part's order, and nothing is learnt from
//! questions, so an answer depends only on the generators, the seed and the effort.

mod part;
mod program;
mod short;

use part::{Part, Parts};

use crate::construct::{DirectProduct, Plan};
use crate::control::{Control, List, cached};
use crate::error::Result;
use crate::perm::Perm;

/// No word for one part has more letters than this.
const LONGEST_WORD: usize = 1 << 20;

/// The group that a question is about.
pub(crate) struct Source<'a> {
    pub generators: &'a [Perm],
    pub structure: &'a DirectProduct,
    pub plan: Plan<'a>,
    pub effort: u32,
}

/// What has been prepared for one list of generators.
pub(crate) struct Words(Parts);

impl Words {
    pub fn new(generators: &[Perm], ctl: &Control) -> Result<Self> {
        // Letters are 32-bit numbers with a sign.
        if i32::try_from(generators.len()).is_err() {
            fail!(LimitReached, "{} generators are too many to be numbered by letters", generators.len());
        }
        Parts::new(generators, ctl).map(Self)
    }

    /// A short word for a member: `i` is the `i`-th generator, from 1, and `-i` its inverse.
    pub fn word(&self, member: &Perm, source: &Source, ctl: &Control) -> Result<List<i32>> {
        let mut word = ctl.list();
        for (part, piece) in &self.0.pieces(member, ctl)? {
            if let Some(letter) = part.single_letter(piece, source, ctl)? {
                word.push(letter)?;
                continue;
            }
            let speller = cached(&part.speller, || {
                short::Speller::new(&self.0.subgroup(part, source, ctl)?, source.effort, ctl)
            })?;
            let Some(letters) = speller.spell(&part.to_local(piece, ctl)?, ctl)? else {
                fail!(
                    NoShortWord,
                    "no word of at most {LONGEST_WORD} letters was found for the action on the {} points that \
                     are linked to point {}; a straight-line program has no such limit",
                    part.points.len(),
                    part.points[0]
                );
            };
            word.extend(letters.iter().map(|&letter| part.to_global(letter)))?;
        }
        Ok(word)
    }

    /// A straight-line program for a member, two entries a line.
    pub fn program(&self, member: &Perm, source: &Source, ctl: &Control) -> Result<List<i32>> {
        let mut lines = program::Lines::after(source.generators.len(), ctl);
        let mut result = 0;
        for (part, piece) in &self.0.pieces(member, ctl)? {
            let value = match part.single_letter(piece, source, ctl)? {
                Some(letter) => letter,
                None => self.add_lines(part, piece, source, &mut lines, ctl)?,
            };
            result = lines.product(result, value)?;
        }
        lines.ending_with(result, ctl)
    }

    fn add_lines(
        &self,
        part: &Part,
        piece: &Perm,
        source: &Source,
        lines: &mut program::Lines,
        ctl: &Control,
    ) -> Result<i32> {
        let writer =
            cached(&part.writer, || program::Writer::new(&self.0.subgroup(part, source, ctl)?, ctl))?;
        writer.write(&part.to_local(piece, ctl)?, |letter| part.to_global(letter), lines, ctl)
    }
}
