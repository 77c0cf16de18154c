//! From rows of numbers to checked permutations.

use super::Converter;
use crate::control::List;
use crate::error::{Error, ErrorKind, Result};
use crate::perm::Perm;
use crate::text::draft::{Shape, Written};

const UNSET: u32 = u32::MAX;

impl Converter<'_> {
    /// Reads the rows as disjoint cycles. The memory it takes depends on their length, not on their points.
    pub(super) fn cycles(&self, perm: &Written, images: &mut List<u32>) -> Result<Perm> {
        let points = self.draft.points_of(perm);
        if self.is_lone_zero {
            let index = points.iter().position(|&point| point == 0).unwrap_or(0);
            // Else `(0,1)` and `(1,2)` from one caller would be the same permutation.
            refuse!(
                self.draft.source,
                self.draft.place_of(perm, index),
                "cycles count from 1 unless the format says otherwise: to count from 0, choose zero-based"
            );
        }
        let pairs = self.draft.rows_of(perm).flat_map(|cycle| {
            let following = cycle.iter().skip(1).chain(cycle.first());
            cycle.iter().zip(following).map(|(point, image)| (point - self.first, image - self.first))
        });
        let span = points.iter().max().map_or(0, |&largest| (largest + 1 - self.first) as usize);
        let mut moves = self.ctl.with_capacity(points.len())?;
        if span / 8 <= points.len() {
            images.clear();
            images.resize(span, UNSET)?;
            let images = &mut images[..];
            pairs.for_each(|(point, image)| images[point as usize] = image);
            moves.extend((0u32..).zip(images.iter().copied()).filter(|&(_, image)| image != UNSET))?;
        } else {
            moves.extend(pairs)?;
            moves.sort_unstable();
            if moves.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                moves.clear();
            }
        }
        self.ctl.tick(points.len())?;
        if moves.len() < points.len() {
            return Err(self.repeated_point(perm)?);
        }
        Ok(Perm::from_moves(moves))
    }

    #[cold]
    fn repeated_point(&self, perm: &Written) -> Result<Error> {
        let mut cycle_of = self.ctl.map();
        let points = self
            .draft
            .rows_of(perm)
            .enumerate()
            .flat_map(|(row, cycle)| cycle.iter().map(move |&it| (row, it)));
        for (index, (row, point)) in points.enumerate() {
            let Some(earlier) = cycle_of.insert(point, row)? else { continue };
            let fault = if earlier == row {
                "occurs twice in one cycle"
            } else {
                "is in two cycles of one permutation: a product is not read, and generators need commas between them"
            };
            let at = self.draft.place_of(perm, index);
            return Ok(self.draft.source.error(ErrorKind::Parse, at, format_args!("point {point} {fault}")));
        }
        fail!(Internal, "a repeated point was counted but not found")
    }

    /// The index of the first entry that keeps `row` from being an image list.
    pub(super) fn image_fault(&self, row: &[u32], seen: &mut List<u32>) -> Result<Option<usize>> {
        seen.clear();
        seen.resize(row.len(), 0)?;
        self.ctl.tick(row.len())?;
        Ok(row.iter().position(|&image| {
            seen.get_mut(image.wrapping_sub(self.first) as usize)
                .is_none_or(|seen| std::mem::replace(seen, 1) == 1)
        }))
    }

    /// Reads each row as an image list. The rows of a wrapped line are one list.
    pub(super) fn image_lists(
        &self,
        perm: &Written,
        out: &mut List<Perm>,
        seen: &mut List<u32>,
    ) -> Result<()> {
        if perm.shape == Shape::Bare {
            return out.push(self.image_list(perm, 0, self.draft.points_of(perm), seen)?);
        }
        let mut offset = 0;
        for row in self.draft.rows_of(perm) {
            out.push(self.image_list(perm, offset, row, seen)?)?;
            offset += row.len();
        }
        Ok(())
    }

    fn image_list(&self, perm: &Written, offset: usize, row: &[u32], seen: &mut List<u32>) -> Result<Perm> {
        if let Some(index) = self.image_fault(row, seen)? {
            let (image, at) = (row[index], self.draft.place_of(perm, offset + index));
            if let Some(earlier) = row[..index].iter().position(|&other| other == image) {
                let (earlier, later) = (earlier + 1, index + 1);
                refuse!(
                    self.draft.source,
                    at,
                    "image {image} occurs twice, as entries {earlier} and {later} of the list"
                );
            }
            let hint = if matches!(perm.shape, Shape::Images | Shape::Braced) {
                ""
            } else {
                "; if it is a cycle, it needs round brackets"
            };
            let (length, first) = (row.len(), self.first);
            refuse!(
                self.draft.source,
                at,
                "image {image} is out of range: a list of length {length} holds {first} to {}{hint}",
                length + first as usize - 1
            );
        }
        let moves = || {
            (0u32..)
                .zip(row)
                .map(|(point, image)| (point, image - self.first))
                .filter(|(from, to)| from != to)
        };
        let mut list = self.ctl.with_capacity(moves().count())?;
        list.extend(moves())?;
        Ok(Perm::from_moves(list))
    }
}
