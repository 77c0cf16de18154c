//! The nearest conjugates of an element of small support, stored by their supports.

use super::element::{Desk, Element, OVERHEAD, fingerprint};
use super::seeds::moved_points;
use super::word::Syllable;
use crate::control::List;
use crate::error::Result;
use crate::simd::{self, Point};

pub(super) struct Class<P> {
    seed: Element<P>,
    support: usize,
    /// For each conjugate, where the conjugating element takes the seed's moved points.
    points: List<P>,
    /// For each conjugate but the seed: the one that it came from, and by which letter.
    steps: List<(u32, Syllable)>,
    /// For each conjugate, a bound on its length.
    lens: List<u32>,
}

impl<P: Point> Class<P> {
    /// Breadth-first search, until `work` is spent.
    pub fn new(seed: Element<P>, work: u64, desk: &Desk<P>) -> Result<Self> {
        let (ctl, end) = (desk.ctl, desk.spent() + work);
        let points = ctl.collect(moved_points(&seed.images).map(P::new))?;
        let support = points.len();
        let partners = ctl.collect(
            points.iter().map(|point| points.partition_point(|other| *other < seed.images[point.index()])),
        )?;
        // A sum does not depend on the order in which the moves are listed.
        let key = |points: &[P]| {
            let moves =
                points.iter().zip(&partners).map(|(&point, &partner)| fingerprint(&[point, points[partner]]));
            moves.fold(0u64, |sum, hash| sum.wrapping_add(hash.wrapping_mul(hash >> 32 | 1)))
        };
        let (mut seen, mut next) = (ctl.map(), ctl.copy(&points)?);
        seen.insert(key(&points), ())?;
        let mut class =
            Self { lens: ctl.copy(&[seed.len() as u32])?, seed, support, points, steps: ctl.list() };
        let mut parent = 0;
        while parent < class.count() && desk.spent() < end {
            for letter in desk.alphabet.letters() {
                simd::product(&mut next, class.moved(parent), desk.alphabet.images(letter));
                desk.spend(OVERHEAD / 2 + 6 * support)?;
                if *next != *class.moved(parent) && seen.insert(key(&next), ())?.is_none() {
                    class.points.extend_from_slice(&next)?;
                    class.steps.push((parent as u32, letter))?;
                    class.lens.push(class.lens[parent] + 2)?;
                    desk.spend(4 * OVERHEAD)?;
                }
            }
            parent += 1;
        }
        Ok(class)
    }

    pub fn count(&self) -> usize {
        self.lens.len()
    }

    pub fn moved(&self, index: usize) -> &[P] {
        &self.points[index * self.support..][..self.support]
    }

    pub fn len(&self, index: usize) -> usize {
        self.lens[index] as usize
    }

    /// Where a conjugate takes the point at this place among its moved ones.
    pub fn image(&self, index: usize, place: usize) -> P {
        let own = self.moved(0);
        self.moved(index)[own.partition_point(|point| *point < self.seed.images[own[place].index()])]
    }

    pub fn element(&self, mut index: usize, desk: &Desk<P>) -> Result<Element<P>> {
        let mut element = desk.identity()?;
        while index > 0 {
            let (parent, letter) = self.steps[index - 1];
            desk.multiply_by_letter(&mut element, letter.inverse())?;
            index = parent as usize;
        }
        let mut way_out = desk.identity()?;
        desk.set_inverse(&mut way_out, &element)?;
        desk.multiply(&mut element, &self.seed)?;
        desk.multiply(&mut element, &way_out)?;
        Ok(element)
    }
}
