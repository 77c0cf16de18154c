//! Telling cycles from image lists, and refusing what could be either.

use super::Converter;
use crate::error::Result;
use crate::text::Format;
use crate::text::draft::{Shape, Written};

/// What the brackets of one text mean.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    round_is_cycles: bool,
    square_is_cycles: bool,
    braced_is_cycles: bool,
}

impl Notation {
    pub fn is_cycles(self, shape: Shape) -> bool {
        match shape {
            Shape::Cycles => true,
            Shape::Images | Shape::Bare => false,
            Shape::Braced => self.braced_is_cycles,
            Shape::Round => self.round_is_cycles,
            Shape::Square | Shape::ListedSquare => self.square_is_cycles,
        }
    }
}

/// The generators that one decision covers.
pub(super) trait Perms<'a>: Iterator<Item = &'a Written> + Clone {}
impl<'a, T: Iterator<Item = &'a Written> + Clone> Perms<'a> for T {}

/// What some rows look like when they are taken for image lists.
struct Survey {
    rows: usize,
    /// How many of them are image lists.
    lists: usize,
    /// Their length, if all have the same.
    width: Option<usize>,
    /// Whether one ends in a fixed point, which a list cut to its largest moved point never does.
    is_padded: bool,
}

impl Converter<'_> {
    pub(super) fn notation<'p>(&self, perms: impl Perms<'p>) -> Result<Notation> {
        let notation = if self.format == Format::Images {
            if let Some(perm) = perms.clone().find(|perm| perm.shape == Shape::Round && perm.rows.len() > 1) {
                refuse!(self.draft.source, perm.at, "these are cycles, but the format says image lists");
            }
            Notation { round_is_cycles: false, square_is_cycles: false, braced_is_cycles: false }
        } else if self.format.says_cycles() {
            if let Some(perm) = perms.clone().find(|perm| perm.shape == Shape::Bare) {
                refuse!(
                    self.draft.source,
                    perm.at,
                    "the format says cycles, but these numbers have no brackets"
                );
            }
            Notation { round_is_cycles: true, square_is_cycles: true, braced_is_cycles: true }
        } else {
            self.check_bare_rows(perms.clone())?;
            self.check_not_tuples(perms.clone())?;
            self.check_braces(perms.clone())?;
            let square_is_cycles = self.square_is_cycles(perms.clone())?;
            Notation { round_is_cycles: true, square_is_cycles, braced_is_cycles: false }
        };
        self.check_fixed_points(perms.filter(move |perm| notation.is_cycles(perm.shape)))?;
        Ok(notation)
    }

    fn survey<'r>(&self, rows: impl Iterator<Item = &'r [u32]>) -> Result<Survey> {
        let mut survey = Survey { rows: 0, lists: 0, width: None, is_padded: false };
        let mut seen = self.ctl.list();
        for row in rows {
            survey.width = (survey.rows == 0 || survey.width == Some(row.len())).then_some(row.len());
            survey.rows += 1;
            survey.lists += usize::from(self.image_fault(row, &mut seen)?.is_none());
            survey.is_padded |= row.last().is_some_and(|&last| (last + 1 - self.first) as usize == row.len());
        }
        Ok(survey)
    }

    fn refuse_either<T>(&self, perm: &Written) -> Result<T> {
        refuse!(
            self.draft.source,
            perm.at,
            "ambiguous: these numbers may be a cycle, or a list of images; choose the format cycles or images"
        )
    }

    /// A line of numbers among cycles is more likely an order, an orbit or a labelling than a generator.
    fn check_bare_rows<'p>(&self, perms: impl Perms<'p>) -> Result<()> {
        let bare = perms.clone().filter(|perm| perm.shape == Shape::Bare);
        let Some(first) = bare.clone().next() else { return Ok(()) };
        if perms.clone().any(|perm| perm.shape != Shape::Bare) {
            refuse!(self.draft.source, first.at, "numbers without brackets, among generators that have them");
        }
        let survey = self.survey(bare.map(|perm| self.draft.points_of(perm)))?;
        if survey.lists == survey.rows && survey.width.is_none() {
            refuse!(
                self.draft.source,
                first.at,
                "ambiguous: these lines of different lengths may be cycles, or lists of images; \
                 cycles need round brackets, and for image lists choose the format images"
            );
        }
        Ok(())
    }

    /// As image lists, `{{1,2,3}, {1,2}}` would all be identities, which nobody lists.
    fn check_braces<'p>(&self, perms: impl Perms<'p>) -> Result<()> {
        let mut braced = perms.filter(|perm| perm.shape == Shape::Braced);
        let is_sorted = braced.clone().all(|perm| self.draft.points_of(perm).is_sorted());
        match braced.find(|perm| self.draft.points_of(perm).len() > 1) {
            Some(perm) if is_sorted && !self.is_one_permutation => self.refuse_either(perm),
            _ => Ok(()),
        }
    }

    /// Python prints image lists as tuples too: `(1, 0, 2)`. Several that each hold every point, not all of them
    /// beginning with the least as printed cycles do, may well be those.
    fn check_not_tuples<'p>(&self, perms: impl Perms<'p>) -> Result<()> {
        if !perms.clone().all(|perm| perm.shape == Shape::Round && perm.rows.len() == 1) {
            return Ok(());
        }
        let is_unusual = |perm: &&Written| self.draft.points_of(perm).first() != Some(&self.first);
        let Some(unusual) = perms.clone().find(is_unusual) else { return Ok(()) };
        let survey = self.survey(perms.map(|perm| self.draft.points_of(perm)))?;
        if survey.rows > 1 && survey.lists == survey.rows && survey.width > Some(1) {
            return self.refuse_either(unusual);
        }
        Ok(())
    }

    fn square_is_cycles<'p>(&self, perms: impl Perms<'p>) -> Result<bool> {
        let squares = perms.clone().filter(|perm| matches!(perm.shape, Shape::Square | Shape::ListedSquare));
        let Some(first) = squares.clone().next() else { return Ok(true) };
        let survey = self.survey(squares.clone().flat_map(|perm| self.draft.rows_of(perm)))?;
        let has_products = squares.clone().any(|perm| perm.rows.len() > 1);
        let is_listed = first.shape == Shape::ListedSquare;
        if survey.lists < survey.rows {
            if has_products {
                return Ok(true);
            }
            // These look like image lists with a mistake, which reading them as image lists will name.
            let is_table = survey.lists > 0 && survey.width > Some(2);
            let has_other_cycles =
                perms.clone().any(|perm| matches!(perm.shape, Shape::Round | Shape::Cycles));
            return Ok(!(is_listed || is_table || has_other_cycles));
        }
        // `[1,2,3,4]` and `[1,2]` are the usual generators; nobody lists only identities of different lengths.
        if survey.width.is_none()
            && !has_products
            && squares.clone().all(|perm| self.draft.points_of(perm).is_sorted())
        {
            return Ok(true);
        }
        // Two image lists share their first point, so side by side they are no product of disjoint cycles.
        // The paper has no lists of generators and no point 0.
        let is_regular = survey.width.is_some() || !survey.is_padded;
        if has_products || is_regular && (is_listed || self.first == 0) {
            return Ok(false);
        }
        let agrees = |row: &[u32]| {
            (0..row.len()).all(|i| row[(row[i] - self.first) as usize] == row[(i + 1) % row.len()])
        };
        match squares.clone().find(|perm| !agrees(self.draft.points_of(perm))) {
            Some(perm) => self.refuse_either(perm),
            None => Ok(false),
        }
    }

    /// A cycle of one point may hide something else: `(123)` may be `(1,2,3)`, and `(5)(1 2)` is how SymPy,
    /// which counts from 0, shows the degree.
    fn check_fixed_points<'p>(&self, perms: impl Perms<'p>) -> Result<()> {
        let (draft, clues) = (self.draft, &self.draft.clues);
        if clues.zero_based.is_some() {
            return Ok(());
        }
        let with_fixed = perms.clone().filter(|perm| draft.rows_of(perm).any(|cycle| cycle.len() == 1));
        if with_fixed.clone().next().is_none() {
            return Ok(());
        }
        let cycles = perms.flat_map(|perm| draft.rows_of(perm)).filter(|cycle| cycle.len() > 1);
        let largest_moved = cycles.flatten().copied().max().unwrap_or(0);
        for perm in with_fixed {
            let points = draft.points_of(perm);
            let largest = points.iter().copied().max().unwrap_or(0);
            if points.len() == (largest + 1 - self.first) as usize {
                continue;
            }
            let is_identity = points.len() == perm.rows.len();
            let is_sympy_identity = self.first == 0 && points == [largest_moved];
            let may_be_digits =
                if is_identity { !is_sympy_identity } else { largest_moved < 10 && clues.degree.is_none() };
            let mut index = 0;
            for cycle in draft.rows_of(perm) {
                if let (true, &[point @ (10..)]) = (may_be_digits, cycle) {
                    refuse!(
                        draft.source,
                        draft.place_of(perm, index),
                        "ambiguous: ({point}) is the fixed point {point}, or a cycle of one-digit points; \
                         the points of a cycle need commas between them"
                    );
                }
                index += cycle.len();
            }
            if self.is_first_assumed && perm.is_spaced && draft.rows_of(perm).next() == Some(&[largest]) {
                refuse!(
                    draft.source,
                    perm.at,
                    "ambiguous: a leading ({largest}) is how SymPy prints, counting from 0, but no 0 occurs; \
                     choose the format zero-based or one-based"
                );
            }
        }
        Ok(())
    }
}
