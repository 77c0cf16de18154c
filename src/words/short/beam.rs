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
use crate::kernel::{self, Point};

/// Lengths are estimated in this fraction of a letter.
const SCALE: u64 = 64;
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
    /// For each level, what it is likely to cost if its base point is out of place now.
    threats: List<u64>,
    steps: List<Step<'a, P>>,
    /// Each with its length so far.
    candidates: List<(Step<'a, P>, u64)>,
    /// For each candidate, what is left of the member. After a step on the left, the inverse of that.
    cells: List<P>,
}

impl<'a, P: Point> Beam<'a, P> {
    pub fn new(table: &'a Table<P>, width: usize, desk: &'a Desk<P>) -> Result<Self> {
        let ctl = desk.ctl;
        let threats = ctl.collect(
            table
                .levels
                .iter()
                .map(|level| level.lens().sum::<usize>() as u64 * SCALE / level.size as u64 * 4 / 8),
        )?;
        Ok(Self { table, desk, width, threats, steps: ctl.list(), candidates: ctl.list(), cells: ctl.list() })
    }

    /// `member` has the images of the followed points. `None` if every sift met an empty slot.
    pub fn search(mut self, member: &[P], ball: &'a Ball<P>) -> Result<Option<Word>> {
        let (ctl, span) = (self.desk.ctl, member.len());
        for factor in ball.elements.iter().take(self.width * 8) {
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
                        kernel::invert(&mut inverse, rest);
                        self.branch(level, &inverse, len, before, !is_left)?;
                    }
                }
                self.steps.push(step)?;
            }
        }
        self.select(self.table.levels.len(), FINALISTS, &mut kept, &mut rows)?;
        let mut best: Option<Word> = None;
        for &(step, _) in &kept {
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
        let mut ranking = ctl.try_collect(self.candidates.iter().enumerate().map(|(row, &(_, len))| {
            ctl.tick(self.threats.len() + 64)?;
            let estimate = self.estimate(index, &self.cells[row * span..][..span]);
            Ok((estimate.saturating_add(SCALE * len), row))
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
            if index == self.threats.len() || seen.insert(fingerprint(rest), ())?.is_none() {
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

    /// What the levels from `index` on are likely to cost.
    fn estimate(&self, index: usize, rest: &[P]) -> u64 {
        let Some((next, deeper)) = self.table.levels[index..].split_first() else { return 0 };
        let threats = deeper.iter().zip(&self.threats[index + 1..]);
        let later: u64 =
            threats.map(|(level, threat)| threat * u64::from(rest[level.cell] != level.base)).sum();
        match next.entries(rest[next.cell]).first() {
            Some(entry) => later + SCALE * entry.len() as u64,
            None if rest[next.cell] == next.base => later,
            None => u64::MAX,
        }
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
