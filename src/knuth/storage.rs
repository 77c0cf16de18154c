//! The data structure of section 1, stored as section 3 suggests.
//!
//! A perm of level k has k + 1 cells, padded with fixed points to a whole lane where points are bytes.
//! Only levels with s(k) > 1 exist. Each other level has Σ(k) = {identity}, and its T(k) is implied.

use std::ops::{Range, RangeInclusive};

use crate::control::{Control, List};
use crate::error::Result;
use crate::simd::{self, Point, RowMark, RowTable};

/// The cells in a perm of level `k`.
pub(super) fn cells_at<P: Point>(k: usize) -> usize {
    (k + 1).next_multiple_of(P::LANE)
}

/// A filled slot σ_kj.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub j: usize,
    /// Where its inverse images start in `cells`. The identity σ_kk has none.
    /// With 8-bit points the direct images follow, since vectors can look cells up but not scatter them.
    start: usize,
}

/// Σ(k) and T(k).
pub(super) struct Level {
    pub k: usize,
    /// The paper's list j(k,1) ... j(k,s(k)), which begins with k.
    pub slots: List<Slot>,
    /// The paper's list τ(k,1) ... τ(k,t(k)), as indices into `generators`.
    pub generators: List<usize>,
    /// Where k cells start in `cells` that give, for each j < k, its place in `slots`, or 0 if σ_kj is empty.
    places: usize,
}

/// A member of some T(k). Step B4 hands it down unchanged to its largest moved point, so it is stored once.
#[derive(Clone)]
struct Generator {
    /// The k whose T(k) holds it. The first is its largest moved point.
    levels: RangeInclusive<usize>,
    /// Where its direct images are in `cells`.
    cells: Range<usize>,
}

/// The product σ_{k j(k,i)} τ(k,l) of some level, with `i` and `l` counted from 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Pair {
    pub i: usize,
    pub l: usize,
}

/// The whole table. A level is named by its *position* in `levels`, which only a new level above it changes.
pub(super) struct Storage<P> {
    /// By decreasing k.
    pub levels: List<Level>,
    /// In order of insertion, which is also their order within each T(k).
    generators: List<Generator>,
    cells: List<P>,
    /// With 8-bit points, each σ again, in whole registers.
    pub rows: Option<RowTable>,
}

/// A state of the table, to go back to.
pub(super) struct Mark {
    generators: usize,
    cells: usize,
    rows: Option<RowMark>,
}

impl<P: Point> Storage<P> {
    pub fn new(degree: usize, ctl: &Control) -> Result<Self> {
        Ok(Self {
            levels: ctl.with_capacity(8)?,
            generators: ctl.with_capacity(32)?,
            cells: ctl.with_capacity(1024)?,
            rows: (P::CAPACITY <= 256).then(|| RowTable::new(degree, ctl)).transpose()?,
        })
    }

    pub fn try_clone(&self, ctl: &Control) -> Result<Self> {
        let clone_level = |level: &Level| {
            Ok(Level { slots: ctl.copy(&level.slots)?, generators: ctl.copy(&level.generators)?, ..*level })
        };
        Ok(Self {
            levels: ctl.try_collect(self.levels.iter().map(clone_level))?,
            generators: ctl.copy(&self.generators)?,
            cells: ctl.copy(&self.cells)?,
            rows: self.rows.as_ref().map(|rows| rows.try_clone(ctl)).transpose()?,
        })
    }

    /// One more than the largest point that the group moves.
    pub fn span(&self) -> usize {
        self.levels.first().map_or(0, |level| level.k + 1)
    }

    /// The position of level `k`, or else of the first level below it.
    pub fn position(&self, k: usize) -> Result<usize, usize> {
        self.levels.binary_search_by(|level| k.cmp(&level.k))
    }

    /// The place of σ_kj in the level's list, unless it is empty.
    #[inline]
    pub fn place(&self, level: &Level, j: usize) -> Option<usize> {
        if j >= level.k {
            return (j == level.k).then_some(0);
        }
        Some(self.cells[level.places + j].index()).filter(|&i| i > 0)
    }

    /// The inverse images of the σ at place `i`: the paper's array q. For the identity it is empty.
    #[inline]
    pub fn inverse(&self, level: &Level, i: usize) -> &[P] {
        if i == 0 { &[] } else { &self.cells[level.slots[i].start..][..cells_at::<P>(level.k)] }
    }

    /// The direct images of the σ at place `i`, which is not the identity. Only 8-bit points have them.
    #[inline]
    pub fn direct(&self, level: &Level, i: usize) -> &[P] {
        let len = cells_at::<P>(level.k);
        &self.cells[level.slots[i].start + len..][..len]
    }

    /// The direct images of a generator, up to its largest moved point: the paper's array p.
    #[inline]
    pub fn generator(&self, index: usize) -> &[P] {
        let generator = &self.generators[index];
        &self.cells[generator.cells.clone()]
    }

    /// The indices of the members of T(k), for any `k`.
    pub fn generators_at(&self, k: usize) -> impl Iterator<Item = usize> {
        (0..self.generators.len()).filter(move |&index| self.generators[index].levels.contains(&k))
    }

    /// Where the product takes k.
    #[inline]
    pub fn image_of_k(&self, level: &Level, pair: Pair) -> usize {
        let j = level.slots[pair.i].j;
        self.generator(level.generators[pair.l]).get(j).map_or(j, |image| image.index())
    }

    /// Writes the direct images of the product, by `d[q[i]] = p[i]`.
    #[inline]
    pub fn product(&self, level: &Level, pair: Pair, out: &mut [P]) {
        let generator = self.generator(level.generators[pair.l]);
        simd::quotient(&mut out[..cells_at::<P>(level.k)], self.inverse(level, pair.i), generator);
    }

    /// Inserts `images`, whose largest moved point is `bottom`, into each T(k) from there up to `top`.
    /// Returns the positions of those levels. The lowest is made if it did not exist.
    pub fn insert_generator(
        &mut self,
        images: &[P],
        bottom: usize,
        top: usize,
        ctl: &Control,
    ) -> Result<RangeInclusive<usize>> {
        let images = &images[..cells_at::<P>(bottom)];
        let last = match self.position(bottom) {
            Ok(position) => position,
            Err(position) => self.insert_level(position, bottom, ctl).map(|()| position)?,
        };
        let first = self.position(top).unwrap_or_else(|below| below);
        let index = self.generators.len();
        let cells = self.cells.len()..self.cells.len() + images.len();
        self.generators.push(Generator { levels: bottom..=top, cells })?;
        self.cells.extend_from_slice(images)?;
        self.levels[first..=last].iter_mut().try_for_each(|level| level.generators.push(index))?;
        Ok(first..=last)
    }

    fn insert_level(&mut self, position: usize, k: usize, ctl: &Control) -> Result<()> {
        let mut level = Level {
            k,
            slots: ctl.with_capacity((k + 1).min(32))?,
            generators: ctl.with_capacity(8)?,
            places: self.cells.len(),
        };
        level.slots.push(Slot { j: k, start: 0 })?;
        level.generators.extend(self.generators_at(k))?;
        self.cells.resize(level.places + k, P::new(0))?;
        self.levels.insert(position, level)?;
        self.rows.as_mut().map_or(Ok(()), |rows| rows.insert_level(position, k))
    }

    /// Sets the empty σ_kj to the product, which takes k to `j`.
    pub fn fill(&mut self, position: usize, j: usize, pair: Pair) -> Result<()> {
        let level = &mut self.levels[position];
        let (start, len) = (self.cells.len(), cells_at::<P>(level.k));
        self.cells.resize(start + if self.rows.is_some() { 2 * len } else { len }, P::new(0))?;
        let (cells, new) = self.cells.split_at_mut(start);
        let (inverse, direct) = new.split_at_mut(len);
        let tau = &cells[self.generators[level.generators[pair.l]].cells.clone()];
        let sigma = &cells[level.slots[pair.i].start..];
        if direct.is_empty() {
            // (στ)⁻ = τ⁻σ⁻
            simd::quotient(inverse, tau, if pair.i == 0 { &[] } else { &sigma[..len] });
        } else {
            // Only a τ that moves k fills a slot by itself, so it has all `len` cells.
            if pair.i == 0 {
                direct.copy_from_slice(tau)
            } else {
                simd::product(direct, &sigma[len..2 * len], tau)
            }
            simd::invert(inverse, direct);
        }
        level.slots.push(Slot { j, start })?;
        cells[level.places + j] = P::new(level.slots.len() - 1);
        match (&mut self.rows, P::as_bytes(inverse)) {
            (Some(rows), Some(inverse)) => rows.set_row(position, j, inverse),
            _ => Ok(()),
        }
    }

    pub fn mark(&self) -> Mark {
        let rows = self.rows.as_ref().map(RowTable::mark);
        Mark { generators: self.generators.len(), cells: self.cells.len(), rows }
    }

    /// Removes all that came after `mark`. The table only grows, so that restores it.
    pub fn roll_back(&mut self, mark: &Mark) {
        self.levels.retain(|level| level.places < mark.cells);
        for level in self.levels.iter_mut() {
            let slots = level.slots.partition_point(|slot| slot.start < mark.cells);
            level.slots[slots..].iter().for_each(|slot| self.cells[level.places + slot.j] = P::new(0));
            level.slots.truncate(slots);
            let generators = level.generators.partition_point(|&index| index < mark.generators);
            level.generators.truncate(generators);
            level.slots.shrink();
            level.generators.shrink();
        }
        self.generators.truncate(mark.generators);
        self.cells.truncate(mark.cells);
        // Otherwise a handle that met its memory limit would stay at it.
        self.levels.shrink();
        self.generators.shrink();
        self.cells.shrink();
        if let (Some(rows), Some(mark)) = (&mut self.rows, mark.rows) {
            rows.roll_back(mark);
        }
    }
}
