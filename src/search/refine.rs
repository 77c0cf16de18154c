//! DisjointSets refinement, by hashing.
//!
//! Each point has a colour: a hash of all that is known about it. A step mixes more into every colour, in a way
//! that commutes with every solution. So a solution takes each point to one of the same colour, and the sums of
//! all colours agree on both sides after each step. Two hashes that collide merge two cells, which prunes less
//! and never loses a solution; and each solution is checked in full.

use super::Pattern;
use crate::chain::stabilizers::Key;
use crate::chain::stabilizers::Orbitals;
use crate::control::{Control, List, Shared, mix};
use crate::error::Result;
use crate::simd::{self, Point};

/// Mixes one value into each colour, and returns the sum of the colours.
#[inline(always)]
fn mix_all(colours: &mut [u32], values: impl Iterator<Item = u32>) -> u64 {
    let mut sum = 0;
    for (colour, value) in colours.iter_mut().zip(values) {
        *colour = mix(*colour, value);
        sum += u64::from(*colour);
    }
    sum
}

/// The first colours.
pub(super) fn by_pattern(colours: &mut [u32], pattern: &Pattern) {
    for (colour, &given) in colours.iter_mut().zip(&pattern.colours) {
        *colour = mix(mix(given, 0x2545_f491), 0x632b_e5ab);
    }
}

/// Splits the cells by the orbits of a node.
#[inline]
pub(super) fn by_orbits<P: Point>(colours: &mut [u32], frame: &[P], keys: &[Key]) -> u64 {
    mix_all(colours, frame.iter().map(|place| keys[place.index()]))
}

/// A set of colours, and perhaps a few more.
pub(super) struct Splitters(List<u64>);

impl Splitters {
    pub fn new(count: usize, ctl: &Control) -> Result<Self> {
        Ok(Self(ctl.filled(count.next_power_of_two().max(4), 0)?))
    }

    fn word(&self, colour: u32) -> usize {
        (colour as usize / 64) & (self.0.len() - 1)
    }

    pub fn insert(&mut self, colour: u32) {
        let word = self.word(colour);
        self.0[word] |= 1 << (colour % 64);
    }

    fn contains(&self, colour: u32) -> bool {
        self.0[self.word(colour)] >> (colour % 64) & 1 == 1
    }
}

/// A refinement that the first path made, and that every other path repeats. Groups are named by number.
pub(super) enum Step<P> {
    /// By the colours before and after a point in the pattern's permutation.
    Neighbours,
    /// By the orbital that joins a point to the next in the pattern's permutation.
    Arrows { group: usize, orbitals: Shared<Orbitals<P>> },
    /// By how the orbital graphs of two groups cross at a point.
    Overlay([Shared<Orbitals<P>>; 2]),
    /// By the edges that reach a point from the cells of the splitters.
    Edges { group: usize, orbitals: Shared<Orbitals<P>>, splitters: Splitters },
}

/// Scratch for steps.
pub(super) struct Refiner<P> {
    names: List<P>,
    labels: List<u8>,
    values: List<u32>,
    sums: List<u16>,
}

impl<P: Point> Refiner<P> {
    pub fn new(width: usize, ctl: &Control) -> Result<Self> {
        let (names, labels) = (ctl.filled(width, P::default())?, ctl.filled(width, 0)?);
        Ok(Self { names, labels, values: ctl.filled(width, 0)?, sums: ctl.filled(width, 0)? })
    }

    /// Returns the sum of the new colours. `frames` holds the frame of each group.
    pub fn apply(
        &mut self,
        step: &Step<P>,
        pattern: &Pattern,
        colours: &mut [u32],
        frames: &[P],
        ctl: &Control,
    ) -> Result<u64> {
        let (values, sums) = (&mut *self.values, &mut *self.sums);
        let frame = |group: usize| &frames[group * values.len()..][..values.len()];
        ctl.tick(4 * colours.len())?;
        match step {
            Step::Neighbours => {
                for (&colour, &next) in colours.iter().zip(&pattern.next) {
                    let after = colours[pattern.next[next as usize] as usize];
                    values[next as usize] = mix(colour, after.rotate_left(11));
                }
            }
            Step::Arrows { group, orbitals } => {
                let frame = frame(*group);
                for (point, &next) in pattern.next.iter().enumerate() {
                    let beyond = pattern.next[next as usize];
                    let near = orbitals.of_pair(frame[point], frame[next as usize], ctl)?;
                    let far = orbitals.of_pair(frame[point], frame[beyond as usize], ctl)?;
                    values[point] = mix(near, 1).wrapping_add(far);
                }
            }
            Step::Overlay([ours, theirs]) => {
                let frame = [frame(0), frame(1)];
                simd::quotient(&mut self.names, frame[0], frame[1]);
                for (value, place) in values.iter_mut().zip(&frame[0][..colours.len()]) {
                    *value = ours.overlay(place.index(), theirs, &self.names, &mut self.labels, ctl)?;
                }
            }
            Step::Edges { group, orbitals, splitters } => {
                let frame = frame(*group);
                sums.fill(0);
                for (&colour, place) in colours.iter().zip(frame) {
                    if splitters.contains(colour) {
                        ctl.tick(orbitals.spread(place.index(), (colour >> 16) as u16 | 1, sums))?;
                    }
                }
                return Ok(mix_all(colours, frame.iter().map(|place| sums[place.index()].into())));
            }
        }
        Ok(mix_all(colours, values.iter().copied()))
    }
}
