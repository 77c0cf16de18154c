//! The three conditions of Sims's theorem, for one level.

use super::neighbours::{Neighbour, spanning_neighbours};
use super::stabilizers::Stabilizers;
use super::{CHEAPEST_TEST, FIRST_LETTERS, Mover};
use crate::chain::{Chain, Letter, Tree, identity, run_tasks};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{DisjointSets, dense};
use crate::simd::Point;

pub(super) type Word = List<Letter>;

pub(super) struct Conditions<'a, P> {
    chain: &'a Chain<P>,
    index: usize,
    movers: &'a [Mover],
    /// One tree for each H-orbit on D, rooted at its chosen point c. The level's own tree gives u(c).
    pub forest: Tree<P>,
    orbit_count: usize,
    witnesses: &'a [P],
    h_base: List<P>,
    all_points: List<P>,
}

pub(super) enum Verdict<P> {
    Holds,
    /// With a member that fixes the base point and lies outside H.
    Fails(List<P>),
    TooCostly,
}

/// On a shorter orbit, the tests cost less than a power of g.
const SHORTEST_CYCLE: usize = 4;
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
        let h_base = chain.base(index + 1, ctl)?;
        let (mut forest, mut orbit_count) = (Tree::new(chain.width(), ctl)?, 0);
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
            orbit_count += 1;
        }
        let all_points = identity(chain.width(), ctl)?;
        Ok(Self { chain, index, movers, forest, orbit_count, witnesses, h_base, all_points })
    }

    /// Gives up if one g has more than `most_tests` tests on all points, or as many more as they have fewer points.
    pub fn decide(
        &self,
        mut stabilizers: Stabilizers<P>,
        most_tests: Option<usize>,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<Verdict<P>> {
        let Chain { labels, levels } = self.chain;
        let mut trial = Trial {
            word: ctl.with_capacity(128)?,
            images: ctl.with_capacity(labels.width())?,
            waiting: ctl.list(),
        };
        let orbit_len = levels[self.index].orbit().len();
        let normalising = match self.movers {
            [mover] if orbit_len >= SHORTEST_CYCLE && stabilizers.h_orbits.class_size(mover.source) == 1 => {
                Some(mover)
            }
            _ => None,
        };
        let holds = match normalising {
            Some(&mover) => Some(
                self.keeps_k(mover, &mut stabilizers, &mut trial, random, ctl)?.is_some()
                    && self.waiting_tests_hold(&mut trial, ctl)?,
            ),
            None => {
                let share = labels.width() / self.witnesses.len().max(CHEAPEST_TEST).min(labels.width());
                let most_tests = most_tests.map_or(usize::MAX, |tests| tests.saturating_mul(share));
                self.all_hold(&mut stabilizers, most_tests, &mut trial, random, ctl)?
            }
        };
        Ok(match (holds, normalising) {
            (None, _) => Verdict::TooCostly,
            (Some(false), _) => Verdict::Fails(labels.evaluate(trial.word.iter().copied(), ctl)?),
            (Some(true), None) => Verdict::Holds,
            (Some(true), Some(mover)) => {
                let mut power = dense::power(labels.get(mover.letter), &|length| orbit_len % length, ctl)?;
                match self.chain.sift(&mut power, self.index + 1, ctl)? {
                    Some(_) => Verdict::Fails(power),
                    None => Verdict::Holds,
                }
            }
        })
    }

    /// Condition (2). Returns generators of K if it holds.
    fn keeps_k(
        &self,
        mover: Mover,
        stabilizers: &mut Stabilizers<P>,
        trial: &mut Trial<P>,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<Option<List<Word>>> {
        let generators = stabilizers.generators(mover.source, random, ctl)?;
        let holds =
            self.conjugates_into_h(&[mover.letter.inverse()], &generators, Scope::Everywhere, trial, ctl)?;
        Ok(holds.then_some(generators))
    }

    /// On false, the trial holds the word that failed. `None` if there are too many tests.
    fn all_hold(
        &self,
        stabilizers: &mut Stabilizers<P>,
        most_tests: usize,
        trial: &mut Trial<P>,
        random: &mut Random,
        ctl: &Control,
    ) -> Result<Option<bool>> {
        let mut neighbours = ctl.list();
        for &mover in self.movers {
            let Some(generators) = self.keeps_k(mover, stabilizers, trial, random, ctl)? else {
                return Ok(Some(false));
            };
            let orbits = stabilizers.orbits(mover.source, &generators, ctl)?;
            if orbits.len() > most_tests {
                return Ok(None);
            }
            for &(point, k_size) in &orbits {
                let (point, image) =
                    (point as usize, self.chain.labels.get(mover.letter)[point as usize].index());
                if !self.carries_coset(point, mover.letter, image, trial, ctl)? {
                    return Ok(Some(false));
                }
                let h_orbits = &mut *stabilizers.h_orbits;
                neighbours.extend(Neighbour::new(point, image, mover.source, k_size, h_orbits))?;
            }
        }
        let (base, count) = (self.chain.levels[self.index].base(), self.orbit_count);
        let Some(neighbours) = spanning_neighbours(neighbours, base, count, self.chain.width(), ctl)? else {
            assert!(!self.waiting_tests_hold(trial, ctl)?, "by (2), neighbours join all orbits");
            return Ok(Some(false));
        };
        for neighbour in &neighbours {
            let (root, members) = stabilizers.supplement(neighbour, random, ctl)?;
            let mut carrier = ctl.list();
            self.push_transversal(root, &mut carrier)?;
            if !self.conjugates_into_h(&carrier, &members, Scope::Witnesses, trial, ctl)? {
                return Ok(Some(false));
            }
        }
        self.waiting_tests_hold(trial, ctl).map(Some)
    }

    /// Conditions (1) and (2): whether `carrier * word * carrier^-1` lies in H, for each of `words`.
    fn conjugates_into_h(
        &self,
        carrier: &[Letter],
        words: &[Word],
        scope: Scope,
        trial: &mut Trial<P>,
        ctl: &Control,
    ) -> Result<bool> {
        for word in words {
            trial.word.clear();
            trial.word.extend(carrier.iter().chain(word).copied())?;
            trial.word.extend(carrier.iter().rev().map(|letter| letter.inverse()))?;
            if !self.agrees_with_h(trial, scope, ctl)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Condition (3): whether u(point) mover u(image)^-1 lies in M, where `mover` takes `point` to `image`.
    fn carries_coset(
        &self,
        point: usize,
        mover: Letter,
        image: usize,
        trial: &mut Trial<P>,
        ctl: &Control,
    ) -> Result<bool> {
        trial.word.clear();
        self.push_transversal(point, &mut trial.word)?;
        trial.word.push(mover)?;
        self.push_way_back(image, &mut trial.word)?;
        self.agrees_with_h(trial, Scope::Witnesses, ctl)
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
        images.clear();
        images.extend_from_slice(&self.h_base)?;
        labels.trace_few(images, word, ctl)?;
        if !self.chain.sift_base_images(images, self.index + 1, word, ctl)? {
            return Ok(false);
        }
        cancel_inverses(word);
        if word.is_empty() {
            return Ok(true);
        }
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
        images.clear();
        images.extend_from_slice(points)?;
        self.chain.labels.apply(images, word.iter().copied(), ctl)?;
        Ok(**images == *points)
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
