//! The members nearest to the identity, each with a shortest word.

use super::element::{Desk, Element, fingerprint};
use crate::control::{List, Map, Random};
use crate::error::Result;
use crate::simd::Point;

pub(super) struct Ball<P> {
    /// By length, from the identity on.
    pub elements: List<Element<P>>,
    by_fingerprint: Map<u64, u32>,
}

impl<P: Point> Ball<P> {
    /// Breadth-first search, until it has `size` elements or the whole group.
    pub fn new(size: usize, desk: &Desk<P>) -> Result<Self> {
        let mut ball = Self { elements: desk.ctl.list(), by_fingerprint: desk.ctl.map() };
        let mut next = desk.identity()?;
        ball.add(&next, desk)?;
        let mut parent = 0;
        while parent < ball.elements.len() {
            for letter in desk.alphabet.letters() {
                if ball.elements.len() >= size {
                    return Ok(ball);
                }
                desk.set(&mut next, &ball.elements[parent])?;
                desk.multiply_by_letter(&mut next, letter)?;
                if next.len() > ball.elements[parent].len() {
                    ball.add(&next, desk)?;
                }
            }
            parent += 1;
        }
        Ok(ball)
    }

    fn add(&mut self, element: &Element<P>, desk: &Desk<P>) -> Result<()> {
        let key = fingerprint(&element.images);
        if self.by_fingerprint.get(&key).is_none() {
            self.by_fingerprint.insert(key, self.elements.len() as u32)?;
            self.elements.push(desk.copy(element)?)?;
        }
        Ok(())
    }

    pub fn find(&self, images: &[P]) -> Option<&Element<P>> {
        let &index = self.by_fingerprint.get(&fingerprint(images))?;
        Some(&self.elements[index as usize]).filter(|element| *element.images == *images)
    }

    /// An element other than the identity. Every length is about as likely as any other.
    pub fn pick(&self, random: &mut Random) -> &Element<P> {
        let count = self.elements.len() - 1;
        let range = (count >> random.below(count.ilog2() as usize + 1)).max(count.min(8));
        &self.elements[1 + random.below(range)]
    }
}
