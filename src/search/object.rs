//! Objects: multisets of labelled sets and tuples of points, with their stabilizers and transporters.

use std::cmp::Ordering;

use super::factors::{add_subgroup, membership, moves, numbers_at, position, union};
use super::refiners::ObjectRefiner;
use super::{Membership, Search};
use crate::construct::Factor;
use crate::control::{Control, List, Shared};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;

/// The rows of an object, back to back.
pub(crate) struct Rows {
    words: List<u32>,
    len: usize,
    span: usize,
}

/// A shape, a label, and the points, which increase in a set. The shape is twice their number, plus 1 for a set.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a>(pub &'a [u32]);

impl<'a> Row<'a> {
    #[inline]
    pub fn shape(self) -> u32 {
        self.0[0]
    }

    pub fn is_set(self) -> bool {
        self.shape() & 1 == 1
    }

    #[inline]
    pub fn label(self) -> u32 {
        self.0[1]
    }

    #[inline]
    pub fn points(self) -> &'a [u32] {
        &self.0[2..]
    }

    #[inline]
    pub(super) fn append_image(self, image: impl Fn(u32) -> u32, words: &mut List<u32>) -> Result<()> {
        let start = words.len();
        words.extend_from_slice(self.0)?;
        let points = &mut words[start + 2..];
        points.iter_mut().for_each(|point| *point = image(*point));
        if self.is_set() {
            points.sort_unstable();
        }
        Ok(())
    }
}

impl Rows {
    /// A row has fewer points than this.
    pub const LONGEST_ROW: usize = 1 << 31;

    pub fn new(ctl: &Control) -> Self {
        Self { words: ctl.list(), len: 0, span: 0 }
    }

    /// If a set repeats a point, it adds nothing and returns that point.
    #[inline]
    pub fn add(&mut self, is_set: bool, label: u32, points: &[u32]) -> Result<Option<u32>> {
        let (start, shape) = (self.words.len(), 2 * points.len() as u32 + u32::from(is_set));
        match *points {
            // Graphs are made of these.
            [first, second] if first != second || !is_set => {
                let swaps = is_set && first > second;
                self.words.extend_from_slice(&if swaps {
                    [shape, label, second, first]
                } else {
                    [shape, label, first, second]
                })?;
            }
            _ => {
                self.words.reserve(2 + points.len())?;
                self.words.extend_from_slice(&[shape, label])?;
                self.words.extend_from_slice(points)?;
                if is_set {
                    self.words[start + 2..].sort_unstable();
                    if let Some(&[point, _]) =
                        self.words[start + 2..].windows(2).find(|pair| pair[0] == pair[1])
                    {
                        self.words.truncate(start);
                        return Ok(Some(point));
                    }
                }
            }
        }
        self.span = points.iter().fold(self.span, |span, &point| span.max(point as usize + 1));
        self.len += 1;
        Ok(None)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// One more than the largest point.
    pub fn span(&self) -> usize {
        self.span
    }

    #[inline]
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let mut rest = &*self.words;
        std::iter::from_fn(move || rest.split_off(..2 + *rest.first()? as usize / 2).map(Row))
    }

    /// The rows in the same order, with each point replaced. `image` is one-to-one, and below `span`.
    pub(super) fn image(&self, image: &dyn Fn(u32) -> u32, span: usize, ctl: &Control) -> Result<Self> {
        let mut words = ctl.with_capacity(self.words.len())?;
        for row in self.rows() {
            row.append_image(image, &mut words)?;
            ctl.tick(8 * row.0.len())?;
        }
        Ok(Self { words, len: self.len, span })
    }

    /// The words of the image under a permutation, with its rows in increasing order. Equal objects give equal words.
    pub fn sorted_image(&self, image: &dyn Fn(u32) -> u32, ctl: &Control) -> Result<List<u32>> {
        let unsorted = self.image(image, 0, ctl)?;
        let mut rows = ctl.collect(unsorted.rows().map(|row| row.0))?;
        rows.sort_unstable();
        let mut words = ctl.with_capacity(self.words.len())?;
        rows.iter().try_for_each(|row| words.extend_from_slice(row))?;
        ctl.tick(16 * words.len()).map(|()| words)
    }

    pub fn words(&self) -> &[u32] {
        &self.words
    }

    pub(super) fn compare_images(&self, first: &[u32], second: &[u32], ctl: &Control) -> Result<Ordering> {
        let image = |images: &[u32]| self.sorted_image(&|point| images[point as usize], ctl);
        Ok(image(first)?.cmp(&image(second)?))
    }

    /// Appends the points that occur in a row, in increasing order. A few may be repeated.
    pub(super) fn append_support(&self, points: &mut List<u32>, ctl: &Control) -> Result<()> {
        if self.span > 8 * self.words.len() {
            let start = points.len();
            points.extend(self.rows().flat_map(Row::points).copied())?;
            points[start..].sort_unstable();
            return ctl.tick(8 * self.words.len());
        }
        let mut occurs = ctl.filled(self.span, false)?;
        let (is_met, mut missing) = (&mut *occurs, self.span);
        for &point in self.rows().flat_map(Row::points) {
            missing -= usize::from(!std::mem::replace(&mut is_met[point as usize], true));
            if missing == 0 {
                break;
            }
        }
        ctl.tick(self.words.len() + self.span)?;
        points.reserve(self.span - missing)?;
        points.extend((0..self.span as u32).filter(|&point| occurs[point as usize]))
    }
}

/// Runs a search in `group` for one or two objects, a source and perhaps a target. It is on the positions in
/// `points`, which hold theirs. `run` also gets the source on those positions.
pub(super) fn search_objects<T>(
    group: Membership,
    points: &[u32],
    objects: &[&Rows],
    ctl: &Control,
    run: impl FnOnce(&mut Search, &Rows) -> Result<T>,
) -> Result<T> {
    let (mut renamed, degree, last) = (ctl.list(), points.len(), objects.len() - 1);
    if points.last().is_some_and(|&point| point as usize >= degree) {
        let local = |point: u32| position(points, point) as u32;
        renamed = ctl.try_collect(objects.iter().map(|object| object.image(&local, degree, ctl)))?;
    }
    let sides = [0, last].map(|side| renamed.get(side).unwrap_or(objects[side]));
    let source = ObjectRefiner::draw(sides[0], degree, ctl)?;
    let target = (last > 0).then(|| ObjectRefiner::draw(sides[1], degree, ctl)).transpose()?;
    let mut refiner = ObjectRefiner::new(sides, [&source, target.as_ref().unwrap_or(&source)], ctl)?;
    run(&mut Search::in_group(group, &mut refiner, ctl)?, sides[0])
}

/// The factors that hold a point of the objects, and all points of both.
fn domain<'a>(
    group: &'a PermGroup,
    objects: &[&Rows],
    ctl: &Control,
) -> Result<(List<&'a Shared<Factor>>, List<u32>)> {
    let (storage, mut support) = (group.storage(), ctl.list());
    objects.iter().try_for_each(|object| object.append_support(&mut support, ctl))?;
    let numbers = numbers_at(storage, &mut support.iter().copied(), ctl)?;
    let factors = ctl.collect(numbers.iter().map(|&number| storage.factor(number)))?;
    let mut points = union(factors.iter().copied(), ctl)?;
    points.extend(support.iter().copied().filter(|&point| storage.place(point).is_none()))?;
    points.sort_unstable();
    points.dedup();
    Ok((factors, points))
}

pub(crate) fn object_stabilizer(group: &PermGroup, object: &Rows, ctl: &Control) -> Result<PermGroup> {
    let (searched, points) = domain(group, &[object], ctl)?;
    let is_untouched = |factor: &&Shared<Factor>| points.binary_search(&factor.points()[0]).is_err();
    let mut found = ctl.collect(group.storage().factors().filter(is_untouched).cloned())?;
    let members = membership(&searched, &points, ctl)?;
    let subgroup = search_objects(members, &points, &[object], ctl, |search, _| search.subgroup(None, ctl))?;
    add_subgroup(subgroup, &points, [&searched, &[]], &mut found, ctl)?;
    PermGroup::from_factors(&found, ctl)
}

pub(crate) fn object_transporter(
    group: &PermGroup,
    from: &Rows,
    to: &Rows,
    ctl: &Control,
) -> Result<Option<Perm>> {
    let (searched, points) = domain(group, &[from, to], ctl)?;
    let members = membership(&searched, &points, ctl)?;
    let images = search_objects(members, &points, &[from, to], ctl, |search, _| search.element(None, ctl))?;
    images.map(|images| ctl.collect(moves(&points, &images)).map(Perm::from_moves)).transpose()
}
