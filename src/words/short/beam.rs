//! The search for one member's word: a beam of partial sifts goes down the table.
//!
//! A partial sift has turned the member g into A⁻ g B, for words A and B. It starts with a short word for B, and at
//! each level appends any entry of the right slot to either word. When the identity is left, g = A B⁻.
//! The choices decide which slots the deeper levels need, so the beam can steer towards cheap ones.

use super::ball::Ball;
use super::element::{Desk, Element, fingerprint};
use super::table::{Level, Table};
use super::word::Word;
use crate::control::List;
use crate::error::Result;
use crate::simd::{self, Point};
use crate::words::LONGEST_WORD;

/// The beam starts from this many times its width in short words.
const STARTS_PER_PLACE: usize = 8;
/// So many of the best sifts are spelt out, since cancellation may change their order.
const FINALISTS: usize = 4;
const START: u32 = u32::MAX;

/// The last factor of a partial sift.
#[derive(Clone, Copy)]
struct Step<'a, P> {
    before: u32,
    factor: &'a Element<P>,
    /// Whether it goes to A.
    is_left: bool,
}

pub(super) struct Beam<'a, P> {
    table: &'a Table<P>,
    desk: &'a Desk<'a, P>,
    width: usize,
    steps: List<Step<'a, P>>,
    /// Each with its length so far.
    candidates: List<(Step<'a, P>, u64)>,
    /// For each candidate, what is left of the member. After a step on the left, the inverse of that.
    cells: List<P>,
}

impl<'a, P: Point> Beam<'a, P> {
    pub fn new(table: &'a Table<P>, width: usize, desk: &'a Desk<P>) -> Self {
        let ctl = desk.ctl;
        Self { table, desk, width, steps: ctl.list(), candidates: ctl.list(), cells: ctl.list() }
    }

    /// `member` has the images of the followed points. `None` if every sift met an empty slot.
    pub fn search(mut self, member: &[P], ball: &'a Ball<P>) -> Result<Option<Word>> {
        let (ctl, span) = (self.desk.ctl, member.len());
        for factor in ball.elements.iter().take(self.width * STARTS_PER_PLACE) {
            self.add(member, 0, Step { before: START, factor, is_left: false })?;
        }
        let (mut kept, mut rows, mut inverse) = (ctl.list(), ctl.list(), ctl.copy(member)?);
        for (index, level) in self.table.levels.iter().enumerate() {
            self.select(index, self.width, &mut kept, &mut rows)?;
            for (&(step, len), rest) in kept.iter().zip(rows.chunks(span)) {
                let (before, is_left) = (self.steps.len() as u32, step.is_left);
                if rest[level.cell] == level.base {
                    self.add(rest, len, Step { before, factor: &ball.elements[0], is_left })?;
                } else {
                    self.branch(level, rest, len, before, is_left)?;
                    if self.desk.alphabet.is_whole {
                        simd::invert(&mut inverse, rest);
                        self.branch(level, &inverse, len, before, !is_left)?;
                    }
                }
                self.steps.push(step)?;
            }
        }
        self.select(self.table.levels.len(), FINALISTS, &mut kept, &mut rows)?;
        let mut best: Option<Word> = None;
        // Cancellation will not rescue a sift that is far too long.
        for &(step, _) in kept.iter().filter(|&&(_, len)| len <= 4 * LONGEST_WORD as u64) {
            let word = self.spell(step)?;
            best = best.filter(|best| best.len() <= word.len()).or(Some(word));
        }
        Ok(best)
    }

    fn branch(
        &mut self,
        level: &'a Level<P>,
        rest: &[P],
        len: u64,
        before: u32,
        is_left: bool,
    ) -> Result<()> {
        let mut entries = level.entries(rest[level.cell]).iter();
        entries.try_for_each(|factor| self.add(rest, len, Step { before, factor, is_left }))
    }

    fn add(&mut self, rest: &[P], len: u64, step: Step<'a, P>) -> Result<()> {
        let start = self.cells.len();
        self.cells.extend_from_slice(rest)?;
        self.desk.apply(&mut self.cells[start..], step.factor)?;
        self.candidates.push((step, len + step.factor.len() as u64))
    }

    /// Moves the `count` most promising candidates for level `index` to `kept` and `rows`, and drops the others.
    fn select(
        &mut self,
        index: usize,
        count: usize,
        kept: &mut List<(Step<'a, P>, u64)>,
        rows: &mut List<P>,
    ) -> Result<()> {
        let (ctl, span) = (self.desk.ctl, self.desk.alphabet.followed.len());
        let next = self.table.levels.get(index);
        let rests = self.candidates.iter().zip(self.cells.chunks(span));
        let mut ranking = ctl.try_collect(rests.enumerate().map(|(row, (&(_, len), rest))| {
            ctl.tick(64)?;
            Ok((next.map_or(0, |level| cost(level, rest)).saturating_add(len), row))
        }))?;
        ranking.sort_unstable();
        kept.clear();
        rows.clear();
        let mut seen = ctl.map();
        seen.reserve(count.min(ranking.len()))?;
        for &(_, row) in &ranking {
            let rest = &self.cells[row * span..][..span];
            ctl.tick(span)?;
            // In the end all that is left is the same: the identity.
            if next.is_none() || seen.insert(fingerprint(rest), ())?.is_none() {
                kept.push(self.candidates[row])?;
                rows.extend_from_slice(rest)?;
            }
            if kept.len() == count {
                break;
            }
        }
        self.candidates.clear();
        self.cells.clear();
        Ok(())
    }

    fn spell(&self, last: Step<'a, P>) -> Result<Word> {
        let (ctl, orders) = (self.desk.ctl, &self.desk.alphabet.orders);
        let path = ctl.collect(std::iter::successors(Some(last), |step| {
            self.steps.get(step.before as usize).copied()
        }))?;
        let (mut left, mut right) = (Word::empty(ctl), Word::empty(ctl));
        for step in path.iter().rev() {
            ctl.tick(step.factor.word.syllables().len())?;
            if step.is_left { &mut left } else { &mut right }.append(&step.factor.word, orders)?;
        }
        right.invert();
        left.append(&right, orders)?;
        Ok(left)
    }
}

/// The fewest letters that take `rest` through `level`. Guessing at deeper levels too makes words longer.
fn cost<P: Point>(level: &Level<P>, rest: &[P]) -> u64 {
    match rest[level.cell] {
        image if image == level.base => 0,
        image => level.entries(image).first().map_or(u64::MAX, |entry| entry.len() as u64),
    }
}
