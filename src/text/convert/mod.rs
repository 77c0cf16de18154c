//! What the numbers mean: the first point, cycles or images, the degree.

mod build;
mod notation;

use super::draft::{Draft, Shape, Written};
use super::{Format, Reading, Subject};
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
}

impl<'a> Converter<'a> {
    pub fn new(draft: &'a Draft<'a>, format: Format, subject: Subject, ctl: &'a Control<'a>) -> Result<Self> {
        let clues = &draft.clues;
        let has_zero = draft.points.contains(&0);
        let has_images = || draft.perms.iter().any(|perm| perm.shape == Shape::Bare);
        let said = match (format.first_point(), clues.zero_based, clues.one_based) {
            (Some(1), Some(at), None) => {
                refuse!(
                    draft.source,
                    at,
                    "this notation counts points from 0, but they must count from 1 here"
                )
            }
            (Some(first), ..) => Some(first),
            (None, Some(_), _) if has_zero => Some(0),
            (None, Some(zero), Some(one)) => refuse!(
                draft.source,
                zero,
                "ambiguous: this notation counts points from 0, but that on line {} counts from 1; \
                 choose the format zero-based or one-based",
                draft.source.locate(one).0
            ),
            (None, Some(_), None) => Some(0),
            _ if has_zero => clues.either_base.map(|_| 0),
            _ if clues.is_dreadnaut => Some(clues.least_vertex.unwrap_or(u32::from(has_images()))),
            (None, None, Some(_)) => Some(1),
            (None, None, None) => match clues.either_base {
                Some(at) => refuse!(
                    draft.source,
                    at,
                    "ambiguous: SymPy counts these points from 0, and Sage from 1; \
                     choose the format zero-based or one-based"
                ),
                None => None,
            },
        };
        Ok(Self {
            draft,
            format,
            ctl,
            first: said.unwrap_or(u32::from(!has_zero)),
            is_first_assumed: said.is_none() && !has_zero,
            is_lone_zero: said.is_none() && has_zero && subject == Subject::Permutation,
        })
    }

    /// The group that these members of `draft.perms` generate.
    pub fn convert(&self, ids: &[usize]) -> Result<Reading> {
        let clues = &self.draft.clues;
        let reading = self.permutations(ids)?;
        let found = reading.generators.len();
        if let Some(count) = clues.count.filter(|count| count.value as usize != found) {
            refuse!(
                self.draft.source,
                count.at,
                "the report counts {} generators, but the text shows {found}",
                count.value
            );
        }
        let degree = clues.degree.map_or(reading.degree.max(clues.least_degree), |degree| degree.value);
        Ok(Reading { degree, ..reading })
    }

    /// Whether two lists hold the same permutations, apart from order, repeats and the identity.
    pub fn have_same_elements(&self, left: &[usize], right: &[usize]) -> Result<bool> {
        let (left, right) = (self.permutations(left)?, self.permutations(right)?);
        let [left, right] = [&left, &right].map(|reading| {
            let moving = reading.generators.iter().map(Perm::moves).filter(|moves| !moves.is_empty());
            let mut elements = self.ctl.collect(moving)?;
            elements.sort_unstable();
            elements.dedup();
            Ok(elements)
        });
        Ok(left? == right?)
    }

    fn permutations(&self, ids: &[usize]) -> Result<Reading> {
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
        Ok(Reading { degree, first_point: self.first, generators })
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
