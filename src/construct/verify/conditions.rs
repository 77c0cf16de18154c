//! The three conditions of Sims's theorem, for one level.

use super::stabilizers::{ShortSet, Stabilizers};
use super::{FIRST_LETTERS, Mover};
use crate::chain::{Chain, Letter, Tree, identity, run_tasks};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::DisjointSets;
use crate::simd::Point;

pub(super) type Word = List<Letter>;

pub(super) struct Conditions<'a, P> {
    chain: &'a Chain<P>,
    index: usize,
    movers: &'a [Mover],
    /// One tree for each H-orbit on D, rooted at its chosen point c. The level's own tree gives u(c).
    forest: Tree<P>,
    /// Each root, with the length of its orbit.
    roots: List<(usize, usize)>,
    /// The union of the H-orbits of B, on which H is faithful.
    faithful: List<P>,
    witnesses: &'a [P],
    h_base: List<P>,
    all_points: List<P>,
}

/// From this degree on, tests wait to be run in batches, which threads can share.
const BATCHED_FROM: usize = 1 << 15;
const BATCH: usize = 256;

/// Scratch for one test after another.
struct Trial<P> {
    word: Word,
    images: List<P>,
    waiting: List<Waiting>,
}

/// The points on which a word is tested.
#[derive(Clone, Copy)]
enum Scope {
    Witnesses,
    Everywhere,
}

/// A word that has been divided by a member of H, and must now fix the points of its scope.
struct Waiting {
    word: Word,
    scope: Scope,
    holds: bool,
}

/// The roots at which (1) is known to hold.
struct Settled {
    roots: List<usize>,
    is_settled: List<bool>,
    /// Words that were shown to normalise H.
    normalisers: List<Word>,
}

impl<'a, P: Point> Conditions<'a, P> {
    pub fn new(
        chain: &'a Chain<P>,
        index: usize,
        movers: &'a [Mover],
        h_letters: &[Letter],
        h_orbits: &mut DisjointSets,
        witnesses: &'a [P],
        ctl: &Control,
    ) -> Result<Self> {
        let level = &chain.levels[index];
        let h_base = ctl.collect(chain.levels[index + 1..].iter().map(|level| P::new(level.base())))?;
        let (mut forest, mut roots) = (Tree::new(chain.width(), ctl)?, ctl.list());
        let next_base = h_base.first().map(|point| point.index()).filter(|&point| level.contains(point));
        let preferred = movers.iter().map(|mover| mover.source).chain(next_base);
        // A few letters nearly always make shallow trees. More are taken as they prove necessary.
        let mut count = h_letters.len().min(FIRST_LETTERS);
        for root in preferred.chain(level.orbit().iter().map(|point| point.index())) {
            if forest.contains(root) {
                continue;
            }
            let (start, size) = (forest.points().len(), h_orbits.class_size(root));
            while !forest.grow(
                root,
                &h_letters[..count],
                &chain.labels,
                size,
                count < h_letters.len(),
                ctl,
            )? || forest.points().len() - start < size
            {
                assert!(count < h_letters.len(), "the labels of H span its orbits");
                forest.truncate(start);
                count = h_letters.len().min(2 * count);
            }
            roots.push((root, size))?;
        }

        // The fixed points go first, since each may vouch for many other orbits.
        roots.sort_unstable_by_key(|&(root, size)| (size, root));

        let mut is_chosen = ctl.filled(chain.width(), false)?;
        h_base.iter().for_each(|point| is_chosen[h_orbits.find(point.index())] = true);
        let faithful = h_orbits.union_of(&is_chosen, ctl)?;
        Ok(Self {
            chain,
            index,
            movers,
            forest,
            roots,
            faithful,
            witnesses,
            h_base,
            all_points: identity(chain.width(), ctl)?,
        })
    }

    /// A word that fixes the base point and lies outside H, if any condition fails.
    pub fn first_failure(
        &self,
        short_set: &mut Option<ShortSet>,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<Option<Word>> {
        let stabilizers =
            Stabilizers::new(self.chain, self.index + 1, &self.forest, &self.faithful, short_set, ctl);
        let mut trial = Trial {
            word: ctl.with_capacity(128)?,
            images: ctl.with_capacity(self.chain.width())?,
            waiting: ctl.list(),
        };
        Ok((!self.all_hold(stabilizers, &mut trial, random, ctl)?).then_some(trial.word))
    }

    /// On false, the trial holds the word that failed.
    fn all_hold(
        &self,
        mut stabilizers: Stabilizers<P>,
        trial: &mut Trial<P>,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<bool> {
        let base = self.chain.levels[self.index].base();
        let mut settled = Settled {
            roots: ctl.copy(&[base])?,
            is_settled: ctl.filled(self.chain.width(), false)?,
            normalisers: ctl.list(),
        };
        settled.is_settled[base] = true;
        for &(root, size) in &self.roots {
            let mover = self.movers.iter().find(|mover| mover.source == root);
            if settled.is_settled[root] && mover.is_none() {
                continue;
            }
            // At the source c of a mover, (3) makes g^-1 as good as u(c), and then (2) implies (1).
            let mut carrier = ctl.list();
            match mover {
                Some(mover) => carrier.push(mover.letter.inverse())?,
                None => self.push_transversal(root, &mut carrier)?,
            }
            let generators = stabilizers.generators(root, size, random, ctl)?;
            let scope = if mover.is_some() || size == 1 { Scope::Everywhere } else { Scope::Witnesses };
            for generator in &generators {
                trial.word.clear();
                trial.word.extend(carrier.iter().chain(generator).copied())?;
                trial.word.extend(carrier.iter().rev().map(|letter| letter.inverse()))?;
                if !self.agrees_with_h(trial, scope, ctl)? {
                    return Ok(false);
                }
            }
            if let Some(mover) = mover
                && !self.permutes_cosets(mover.letter, &generators, trial, ctl)?
            {
                return Ok(false);
            }
            // Where (1) takes no tests, the lemma would only add some.
            if !generators.is_empty()
                && !self.settle(root, (size == 1).then_some(carrier), &mut settled, trial, ctl)?
            {
                return Ok(false);
            }
        }
        self.waiting_tests_hold(trial, ctl)
    }

    /// Records that (1) holds at `root`, and carries that to other orbits by the lemma.
    fn settle(
        &self,
        root: usize,
        normaliser: Option<Word>,
        settled: &mut Settled,
        trial: &mut Trial<P>,
        ctl: &Control,
    ) -> Result<bool> {
        let labels = &self.chain.labels;
        let mut next = if normaliser.is_some() { 0 } else { settled.roots.len() };
        settled.normalisers.extend(normaliser)?;
        if !std::mem::replace(&mut settled.is_settled[root], true) {
            settled.roots.push(root)?;
        }
        while let Some(&from) = settled.roots.get(next) {
            for normaliser in &settled.normalisers {
                let image = normaliser.iter().fold(from, |point, &letter| labels.get(letter)[point].index());
                trial.word.clear();
                let to = self.forest.push_way_back(image, labels, &mut trial.word)?;
                if !std::mem::replace(&mut settled.is_settled[to], true) {
                    settled.roots.push(to)?;
                    if !self.carries_coset(from, normaliser, image, trial, ctl)? {
                        return Ok(false);
                    }
                }
            }
            ctl.tick(16 * settled.normalisers.len())?;
            next += 1;
        }
        Ok(true)
    }

    /// Whether u(point) word u(image)^-1 lies in M, where `word` takes `point` to `image`.
    fn carries_coset(
        &self,
        point: usize,
        word: &[Letter],
        image: usize,
        trial: &mut Trial<P>,
        ctl: &Control,
    ) -> Result<bool> {
        trial.word.clear();
        self.push_transversal(point, &mut trial.word)?;
        trial.word.extend_from_slice(word)?;
        self.push_way_back(image, &mut trial.word)?;
        self.agrees_with_h(trial, Scope::Witnesses, ctl)
    }

    /// Condition (3), for the mover whose K has these generators.
    fn permutes_cosets(
        &self,
        mover: Letter,
        k_generators: &[Word],
        trial: &mut Trial<P>,
        ctl: &Control,
    ) -> Result<bool> {
        let (labels, orbit) = (&self.chain.labels, self.forest.points());
        let mut k_orbits = DisjointSets::new(labels.width(), ctl)?;
        for generators in k_generators.chunks(ctl.threads()) {
            let mut traced = ctl.collect(generators.iter().map(|word| (word, ctl.list())))?;
            run_tasks(&mut traced, orbit.len(), ctl, |(word, images), ctl| {
                self.trace(orbit, word, images, ctl)
            })?;
            for (_, images) in &traced {
                let pairs = orbit.iter().zip(images).map(|(point, image)| (point.index(), image.index()));
                k_orbits.join_pairs(pairs, ctl)?;
            }
        }
        let mut is_done = ctl.filled(labels.width(), false)?;
        for point in orbit.iter().map(|point| point.index()) {
            if !std::mem::replace(&mut is_done[k_orbits.find(point)], true)
                && !self.carries_coset(point, &[mover], labels.get(mover)[point].index(), trial, ctl)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Appends u(point)^-1.
    fn push_way_back(&self, point: usize, word: &mut Word) -> Result<()> {
        let root = self.forest.push_way_back(point, &self.chain.labels, word)?;
        self.chain.levels[self.index].tree().push_way_back(root, &self.chain.labels, word).map(drop)
    }

    /// Appends u(point).
    fn push_transversal(&self, point: usize, word: &mut Word) -> Result<()> {
        let start = word.len();
        self.push_way_back(point, word)?;
        word[start..].reverse();
        word[start..].iter_mut().for_each(|letter| *letter = letter.inverse());
        Ok(())
    }

    /// Whether the trial's word agrees with a member of H on the points of `scope`. The images of B tell which
    /// member that would have to be, and the word is divided by it. A test that is left waiting counts as true
    /// for now.
    fn agrees_with_h(&self, trial: &mut Trial<P>, scope: Scope, ctl: &Control) -> Result<bool> {
        let Trial { word, images, waiting } = trial;
        let labels = &self.chain.labels;
        self.trace(&self.h_base, word, images, ctl)?;
        for (depth, level) in self.chain.levels[self.index + 1..].iter().enumerate() {
            let (image, start) = (images[depth].index(), word.len());
            if !level.contains(image) {
                return Ok(false);
            }
            level.tree().push_way_back(image, labels, word)?;
            labels.apply(&mut images[depth + 1..], word[start..].iter().copied(), ctl)?;
        }
        cancel_inverses(word);
        if labels.width() < BATCHED_FROM {
            return self.fixes(word, scope, images, ctl);
        }
        waiting.push(Waiting { word: ctl.copy(word)?, scope, holds: false })?;
        Ok(waiting.len() < BATCH || self.waiting_tests_hold(trial, ctl)?)
    }

    /// On false, the trial holds the first word that failed.
    fn waiting_tests_hold(&self, trial: &mut Trial<P>, ctl: &Control) -> Result<bool> {
        run_tasks(&mut trial.waiting, 8 * self.witnesses.len(), ctl, |test, ctl| {
            test.holds = self.fixes(&test.word, test.scope, &mut ctl.list(), ctl)?;
            Ok(())
        })?;
        let Some(failed) = trial.waiting.drain().find(|test| !test.holds) else { return Ok(true) };
        trial.word = failed.word;
        Ok(false)
    }

    fn fixes(&self, word: &[Letter], scope: Scope, images: &mut List<P>, ctl: &Control) -> Result<bool> {
        let points = match scope {
            Scope::Witnesses => self.witnesses,
            Scope::Everywhere => &self.all_points,
        };
        self.trace(points, word, images, ctl)?;
        Ok(**images == *points)
    }

    fn trace(&self, points: &[P], word: &[Letter], images: &mut List<P>, ctl: &Control) -> Result<()> {
        images.clear();
        images.extend_from_slice(points)?;
        self.chain.labels.apply(images, word.iter().copied(), ctl)
    }
}

/// Free reduction.
fn cancel_inverses(word: &mut Word) {
    let mut len = 0;
    for index in 0..word.len() {
        if len > 0 && word[len - 1] == word[index].inverse() {
            len -= 1;
        } else {
            word[len] = word[index];
            len += 1;
        }
    }
    word.truncate(len);
}
