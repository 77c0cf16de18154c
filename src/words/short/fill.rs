//! Filling a table, and shortening its entries until the work allowed is spent.

use super::ball::Ball;
use super::class::Class;
use super::element::{Desk, Element};
use super::table::Table;
use crate::control::{Random, Stage};
use crate::error::Result;
use crate::simd::Point;
use crate::words::LONGEST_WORD;

/// Filling stops once the entries hold this many syllables.
const MOST_SYLLABLES: usize = 3 << 23;
/// The work that is enough is spent in about this many rounds.
const ROUNDS: u64 = 32;

pub(super) struct Filler<'a, P> {
    table: &'a mut Table<P>,
    ball: &'a Ball<P>,
    desk: &'a Desk<'a, P>,
    random: Random,
    element: Element<P>,
    spare: Element<P>,
}

impl<'a, P: Point> Filler<'a, P> {
    pub fn new(
        table: &'a mut Table<P>,
        ball: &'a Ball<P>,
        random: Random,
        desk: &'a Desk<P>,
    ) -> Result<Self> {
        Ok(Self { table, ball, desk, random, element: desk.identity()?, spare: desk.identity()? })
    }

    fn sift(&mut self, from: usize) -> Result<()> {
        self.table.sift(&mut self.element, from, &mut self.spare, self.desk)
    }

    /// Enters the words that are known to be short.
    pub fn start(&mut self, classes: &[Class<P>], degree: usize) -> Result<()> {
        let (ctl, ball) = (self.desk.ctl, self.ball);
        self.table.set_limit(self.first_limit());
        for element in &ball.elements {
            self.desk.set(&mut self.element, element)?;
            self.sift(0)?;
        }
        if classes.is_empty() {
            return Ok(());
        }
        let mut level_of = ctl.filled(degree, usize::MAX)?;
        self.table.levels.iter().enumerate().for_each(|(index, level)| level_of[level.base.index()] = index);
        for class in classes {
            for index in 0..class.count() {
                let levels = class.moved(index).iter().map(|point| level_of[point.index()]);
                let (level, place) = levels.zip(0..).min().expect("a seed moves some point");
                self.desk.spend(4 * class.moved(index).len())?;
                if level < self.table.levels.len()
                    && self.table.syllables < MOST_SYLLABLES / 4 * 3
                    && self.table.would_keep(level, class.image(index, place), class.len(index))
                {
                    self.element = class.element(index, self.desk)?;
                    self.table.enter(level, &self.element, &mut self.spare, self.desk)?;
                }
            }
        }
        Ok(())
    }

    fn first_limit(&self) -> usize {
        2 * self.ball.elements[self.ball.elements.len() - 1].len() + 2
    }

    /// Works until `enough` is spent and the table is full, or until `most` is spent.
    ///
    /// Empty slots accept longer words in each round. Starting low keeps long words from breeding.
    pub fn improve(&mut self, enough: u64, most: u64) -> Result<()> {
        let slots: usize = self.table.levels.iter().map(|level| level.size).sum();
        let (start, mut limit) = (self.desk.spent(), self.first_limit());
        let round = (enough / ROUNDS).max(16 * slots as u64);
        loop {
            let spent = self.desk.spent() - start;
            if spent >= if self.table.is_full() { enough } else { most } {
                return Ok(());
            }
            self.desk.ctl.stage(Stage::Working, (spent >> 10) as usize, 0);
            self.table.set_limit(limit);
            while self.desk.spent() < start + spent + round {
                if self.table.syllables > MOST_SYLLABLES {
                    return Ok(());
                }
                self.try_one()?;
            }
            limit = (limit + limit / 4 + 1).min(LONGEST_WORD / 4);
        }
    }

    /// Sifts one new element: a product of two entries, a conjugate of one, or a product of short words.
    fn try_one(&mut self) -> Result<()> {
        let Self { table, ball, desk, random, element, .. } = self;
        let levels = &table.levels;
        let index = random.below(levels.len());
        let choice = random.below(16);
        let Some(entry) = levels[index].pick(1 + random.below(2), random).filter(|_| choice > 0) else {
            desk.set(element, random.pick(&ball.elements))?;
            desk.multiply(element, ball.pick(random))?;
            return self.sift(0);
        };
        if choice <= 4 {
            let by = levels[random.below(index + 1)].pick(4, random).filter(|_| choice % 2 == 0);
            desk.set_conjugate(element, entry, by.unwrap_or_else(|| ball.pick(random)))?;
            return self.sift(0);
        }
        let deeper = if choice % 2 == 0 { index } else { index + random.below(levels.len() - index) };
        let other = levels[deeper].pick(1 + random.below(4), random).unwrap_or(entry);
        if random.bits() & 1 == 0 { desk.set(element, entry) } else { desk.set_inverse(element, entry) }?;
        desk.multiply(element, other)?;
        self.sift(index)
    }
}
