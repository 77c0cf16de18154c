//! Short generating sets for the point stabilizers H_c of a group with a complete chain.
//!
//! The order of H_c is |H| over the length of c's orbit. Random members generate it as soon as a chain made
//! from them has that order, and that chain needs only points on which H is faithful.

use super::conditions::Word;
use crate::chain::{Builder, Chain, Goal, Tree, run_tasks};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::simd::Point;

/// Up to this many, the chain's own generators cost less to test than fewer cost to find.
const FEW_GENERATORS: usize = 7;

/// A few words that generate the group of one level. Those of the levels above are had by adding to them.
pub(super) struct ShortSet {
    level: usize,
    words: List<Word>,
}

pub(super) struct Stabilizers<'a, P> {
    chain: &'a Chain<P>,
    /// H is the group of this level.
    top: usize,
    forest: &'a Tree<P>,
    faithful: &'a [P],
    short_set: &'a mut Option<ShortSet>,
    /// For each point of `faithful`, its position there. Filled on first use.
    position: List<u32>,
}

impl<'a, P: Point> Stabilizers<'a, P> {
    pub fn new(
        chain: &'a Chain<P>,
        top: usize,
        forest: &'a Tree<P>,
        faithful: &'a [P],
        short_set: &'a mut Option<ShortSet>,
        ctl: &Control,
    ) -> Self {
        Self { chain, top, forest, faithful, short_set, position: ctl.list() }
    }

    /// Words that generate the stabilizer of `root`, a root of the forest whose orbit has `size` points.
    pub fn generators(
        &mut self,
        root: usize,
        size: usize,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<List<Word>> {
        let levels = &self.chain.levels[self.top..];
        let h_order = levels.iter().try_fold(1usize, |order, level| order.checked_mul(level.orbit().len()));
        if h_order == Some(size) {
            return Ok(ctl.list());
        }
        if size > 1 && root != levels[0].base() {
            return self.few_generators(root, size, random, ctl);
        }
        let level = self.top + usize::from(size > 1);
        let (known_level, known): (usize, &[Word]) = match &*self.short_set {
            Some(set) if set.level >= level => (set.level, &set.words),
            _ => (self.chain.levels.len(), &[]),
        };
        let above = self.chain.levels[level..known_level].iter().flat_map(|level| level.generators.chunks(1));
        // Finding a short set costs some tests' worth of products, on the faithful points alone.
        if above.clone().count() <= FEW_GENERATORS + FEW_GENERATORS * self.faithful.len() / self.chain.width()
        {
            return ctl.try_collect(above.chain(known.iter().map(|word| &**word)).map(|word| ctl.copy(word)));
        }
        let words = self.few_generators(root, size, random, ctl)?;
        *self.short_set =
            Some(ShortSet { level, words: ctl.try_collect(words.iter().map(|word| ctl.copy(word)))? });
        Ok(words)
    }

    fn few_generators(
        &mut self,
        root: usize,
        size: usize,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<List<Word>> {
        if self.position.is_empty() {
            self.position.resize(self.chain.width(), 0)?;
            (0u32..).zip(self.faithful).for_each(|(position, point)| self.position[point.index()] = position);
        }
        for_degree!(self.faithful.len(), Q => self.random_generators::<Q>(root, size, random, ctl))
    }

    fn random_generators<Q: Point>(
        &self,
        root: usize,
        size: usize,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<List<Word>> {
        let mut order = self.chain.order(self.top, ctl)?;
        order.divide_by(size);
        let base =
            ctl.collect(self.chain.levels[self.top..].iter().map(|level| self.position[level.base()]))?;
        let mut builder = Builder::<Q>::new(Chain::new(self.faithful.len(), ctl), &base, random.bits(), ctl)?;
        builder.goal = Some(Goal::Order(&order));
        let width = builder.chain.width();
        let Self { chain, faithful, position, .. } = self;
        let restricted = |word: &Word, ctl: &Control| {
            let mut images = ctl.copy(faithful)?;
            chain.labels.apply(&mut images, word.iter().copied(), ctl)?;
            let positions = images.iter().map(|image| position[image.index()] as usize);
            ctl.collect(positions.chain(images.len()..width).map(Q::new))
        };

        let mut words = ctl.try_collect((0..2).map(|_| self.random_member(root, random, ctl)))?;
        let mut members = ctl.collect(words.iter().map(|word| (word, ctl.list())))?;
        run_tasks(&mut members, width, ctl, |(word, member), ctl| {
            restricted(word, ctl).map(|images| *member = images)
        })?;
        builder.start(ctl.collect(members.drain().map(|(_, member)| member))?, ctl)?;
        drop(members);
        while !builder.has_reached_goal(ctl)? {
            let word = self.random_member(root, random, ctl)?;
            if builder.sift_and_extend(&restricted(&word, ctl)?, ctl)? {
                words.push(word)?;
            }
        }
        Ok(words)
    }

    /// A uniform member of the stabilizer of `root`.
    fn random_member(&self, root: usize, random: &mut Random, ctl: &Control) -> Result<Word> {
        let labels = &self.chain.labels;
        let mut word = ctl.with_capacity(64)?;
        for level in &self.chain.levels[self.top..] {
            level.tree().push_way_back(random.pick(level.orbit()).index(), labels, &mut word)?;
        }
        let image = word.iter().fold(root, |point, &letter| labels.get(letter)[point].index());
        self.forest.push_way_back(image, labels, &mut word)?;
        Ok(word)
    }
}
