//! What the numbers mean: the first point, cycles or images, the degree.

mod build;
mod notation;
mod numbering;

use super::draft::{Draft, Written};
use super::{Contents, Format, Subject};
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::perm::{MAX_DEGREE, Perm};

pub(super) struct Converter<'a> {
    draft: &'a Draft<'a>,
    format: Format,
    ctl: &'a Control<'a>,
    /// The text's name for point 0.
    first: u32,
    /// Whether `first` is 1 only because nothing says otherwise.
    is_first_assumed: bool,
    /// Whether `first` is 0 only because a 0 occurs, in a text of one permutation.
    is_lone_zero: bool,
    is_one_permutation: bool,
}

impl<'a> Converter<'a> {
    pub fn new(draft: &'a Draft<'a>, format: Format, subject: Subject, ctl: &'a Control<'a>) -> Result<Self> {
        let mut has_zero = false;
        for &id in draft.statements.iter().flat_map(|statement| draft.members_of(&statement.value)) {
            let points = draft.points_of(&draft.perms[id]);
            ctl.tick(1 + points.len() / 4)?;
            has_zero |= points.contains(&0);
        }
        let said = numbering::stated_first_point(draft, format, has_zero, ctl)?;
        Ok(Self {
            draft,
            format,
            ctl,
            first: said.unwrap_or(u32::from(!has_zero)),
            is_first_assumed: said.is_none() && !has_zero,
            is_lone_zero: said.is_none() && has_zero && subject == Subject::Permutation,
            is_one_permutation: subject == Subject::Permutation,
        })
    }

    /// The group that these members of `draft.perms` generate.
    pub fn convert(&self, ids: &[usize]) -> Result<Contents> {
        let clues = &self.draft.clues;
        let contents = self.permutations(ids)?;
        let found = contents.generators.len();
        if let Some(count) = clues.count.filter(|count| count.value as usize != found) {
            refuse!(
                self.draft.source,
                count.at,
                "the report counts {} generators, but the text shows {found}",
                count.value
            );
        }
        let degree = clues.degree.map_or(contents.degree.max(clues.least_degree), |degree| degree.value);
        Ok(Contents { degree, ..contents })
    }

    /// Whether two lists hold the same permutations, apart from order, repeats and the identity.
    pub fn have_same_elements(&self, left: &[usize], right: &[usize]) -> Result<bool> {
        let (left, right) = (self.permutations(left)?, self.permutations(right)?);
        let [left, right] = [&left, &right].map(|contents| {
            let moving = contents.generators.iter().map(Perm::moves).filter(|moves| !moves.is_empty());
            let mut elements = self.ctl.collect(moving)?;
            elements.sort_unstable();
            elements.dedup();
            Ok(elements)
        });
        Ok(left? == right?)
    }

    fn permutations(&self, ids: &[usize]) -> Result<Contents> {
        let perms = || ids.iter().map(|&id| &self.draft.perms[id]);
        let mut degree = 0;
        for perm in perms() {
            degree = degree.max(self.span(perm)?);
        }
        let notation = self.notation(perms())?;
        let (mut generators, mut scratch) = (self.ctl.with_capacity(ids.len())?, self.ctl.list());
        for perm in perms() {
            if notation.is_cycles(perm.shape) {
                generators.push(self.cycles(perm, &mut scratch)?)?;
            } else {
                self.image_lists(perm, &mut generators, &mut scratch)?;
            }
        }
        Ok(Contents { degree, first_point: self.first, generators, names: self.ctl.list(), order: None })
    }

    /// The degree that `perm` needs, once its points are known to be in range.
    fn span(&self, perm: &Written) -> Result<u32> {
        let (source, points) = (self.draft.source, self.draft.points_of(perm));
        self.ctl.tick(points.len())?;
        let Some(&largest) = points.iter().max() else { return Ok(0) };
        let place = |point| self.draft.place_of(perm, points.iter().position(|&it| it == point).unwrap_or(0));
        if self.first == 1 && points.contains(&0) {
            refuse!(source, place(0), "there is no point 0: points count from 1 here");
        }
        let span = largest + 1 - self.first;
        if span > MAX_DEGREE {
            let cause =
                format_args!("point {largest}, counted from 0, is past the degree limit of {MAX_DEGREE}");
            return Err(source.error(ErrorKind::LimitReached, place(largest), cause));
        }
        if let Some(degree) = self.draft.clues.degree.filter(|degree| span > degree.value) {
            refuse!(
                source,
                place(largest),
                "point {largest}, counted from {}, is past the degree {} that line {} gives",
                self.first,
                degree.value,
                source.locate(degree.at).0
            );
        }
        Ok(span)
    }
}
