//! The permutations that a chain stores, and words in them.

use std::sync::atomic::AtomicUsize;

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::dense::{self, identity};
use crate::simd::{self, FUSED, InRange, Point};

/// Below this many points, threads do not share one product: a word would end before they repay their start.
const PARALLEL_FROM: usize = 1 << 17;

/// A stored permutation, or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Letter(pub(super) u32);

impl Letter {
    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The number of the stored permutation, the same for a letter and its inverse.
    pub fn label(self) -> usize {
        self.0 as usize / 2
    }
}

/// Permutations of one length, each beside its inverse.
pub(crate) struct Labels<P> {
    width: usize,
    /// Indexed by letter. A freed label leaves two empty arrays.
    images: List<InRange<P>>,
    /// What the levels have asked to spend on writing products of these out.
    pub(super) row_bytes: AtomicUsize,
}

impl<P: Point> Labels<P> {
    pub fn new(width: usize, ctl: &Control) -> Self {
        Self { width, images: ctl.list(), row_bytes: AtomicUsize::new(0) }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// How many labels were ever added.
    pub fn count(&self) -> usize {
        self.images.len() / 2
    }

    #[inline]
    pub fn get(&self, letter: Letter) -> &[P] {
        self.factor(letter)
    }

    #[inline]
    pub(super) fn factor(&self, letter: Letter) -> &InRange<P> {
        &self.images[letter.0 as usize]
    }

    pub fn add(&mut self, perm: List<P>, ctl: &Control) -> Result<Letter> {
        debug_assert_eq!(perm.len(), self.width);
        let inverse = dense::inverse(&perm, ctl)?;
        let letter = Letter(self.images.len() as u32);
        self.images.extend([perm, inverse].map(InRange::new))?;
        Ok(letter)
    }

    /// The image array of a word.
    pub fn evaluate(&self, word: impl IntoIterator<Item = Letter>, ctl: &Control) -> Result<List<P>> {
        let mut word = word.into_iter();
        let Some(first) = word.next() else { return identity(self.width, ctl) };
        let mut perm = ctl.copy(self.get(first))?;
        self.apply(&mut perm, word, ctl)?;
        Ok(perm)
    }

    /// Replaces each of `points` by its image under `word`.
    #[inline]
    pub fn apply(
        &self,
        points: &mut [P],
        word: impl IntoIterator<Item = Letter>,
        ctl: &Control,
    ) -> Result<()> {
        let mut word = word.into_iter().map(|letter| self.factor(letter)).fuse();
        if is_parallel(points, ctl) {
            return apply_word_in_parallel(points, &mut word.map(|perm| &**perm), ctl);
        }
        while let Some(first) = word.next() {
            let mut factors = [first; FUSED];
            let count = 1 + factors[1..].iter_mut().zip(&mut word).map(|(slot, perm)| *slot = perm).count();
            simd::apply_each(points, &factors[..count]);
            ctl.tick(count * points.len())?;
        }
        Ok(())
    }

    /// [`apply`](Self::apply) without its set-up, for a base or a single point.
    #[inline]
    pub fn trace_few(&self, points: &mut [P], word: &[Letter], ctl: &Control) -> Result<()> {
        for &letter in word {
            let perm = self.get(letter);
            points.iter_mut().for_each(|point| *point = perm[point.index()]);
        }
        ctl.tick(word.len() * points.len())
    }

    pub(super) fn keep_only(&mut self, used: impl Iterator<Item = Letter>, ctl: &Control) -> Result<()> {
        let mut keep = ctl.filled(self.count(), false)?;
        used.for_each(|letter| keep[letter.label()] = true);
        for (letter, images) in self.images.iter_mut().enumerate() {
            if !keep[letter / 2] && !images.is_empty() {
                *images = InRange::new(ctl.list());
            }
        }
        Ok(())
    }
}

/// Replaces each of `points` by its image under the product of `word`.
#[inline]
pub(crate) fn apply_word<'a, P: Point>(
    points: &mut [P],
    word: impl IntoIterator<Item = &'a [P]>,
    ctl: &Control,
) -> Result<()> {
    if is_parallel(points, ctl) {
        return apply_word_in_parallel(points, &mut word.into_iter(), ctl);
    }
    for perm in word {
        simd::apply(points, perm);
        ctl.tick(points.len())?;
    }
    Ok(())
}

#[inline]
pub(super) fn is_parallel<P>(points: &[P], ctl: &Control) -> bool {
    points.len() >= PARALLEL_FROM && ctl.threads() > 1
}

fn apply_word_in_parallel<P: Point>(
    points: &mut [P],
    word: &mut dyn Iterator<Item = &[P]>,
    ctl: &Control,
) -> Result<()> {
    const MOST_LETTERS: usize = 64;
    // The calling thread polls between rounds, so a round is a few milliseconds of work.
    let per_round = ((1 << 24) / points.len()).clamp(1, MOST_LETTERS);
    let share = points.len().div_ceil(ctl.threads());
    loop {
        let mut round: [&[P]; MOST_LETTERS] = [&[]; MOST_LETTERS];
        let count = round[..per_round].iter_mut().zip(&mut *word).map(|(slot, perm)| *slot = perm).count();
        let threads = if count * points.len() >= 2 * PARALLEL_FROM { ctl.threads() } else { 1 };
        simd::for_each_in_parallel(threads, points.chunks_mut(share), |part| {
            round[..count].iter().for_each(|perm| simd::apply(part, perm));
        });
        ctl.tick(count * points.len())?;
        if count < per_round {
            return Ok(());
        }
    }
}
