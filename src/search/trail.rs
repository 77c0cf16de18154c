//! The stack of a search: for each depth, the colours of the points and the frame of each group.

use super::{Pattern, refine};
use crate::chain::stabilizers::Held;
use crate::chain::stabilizers::{Key, is_moved};
use crate::control::{Control, List, Stage};
use crate::error::Result;
use crate::simd::{self, Point};

pub(super) struct Trail<P> {
    pub degree: usize,
    pub width: usize,
    pub groups: usize,
    colours: List<u32>,
    frames: List<P>,
}

impl<P: Point> Trail<P> {
    /// Has room for depth 0.
    pub fn new(degree: usize, width: usize, groups: usize, ctl: &Control) -> Result<Self> {
        let mut trail = Self { degree, width, groups, colours: ctl.list(), frames: ctl.list() };
        trail.deepen()?;
        Ok(trail)
    }

    /// Makes room for one more depth.
    pub fn deepen(&mut self) -> Result<()> {
        self.colours.resize(self.colours.len() + self.degree, 0)?;
        self.frames.resize(self.frames.len() + self.groups * self.width, P::default())
    }

    pub fn colours(&self, depth: usize) -> &[u32] {
        &self.colours[depth * self.degree..][..self.degree]
    }

    pub fn frame(&self, depth: usize, group: usize) -> &[P] {
        &self.frames[(depth * self.groups + group) * self.width..][..self.width]
    }

    /// The colours, and the frames of all groups.
    pub fn state(&mut self, depth: usize) -> (&mut [u32], &mut [P]) {
        let cells = self.groups * self.width;
        (&mut self.colours[depth * self.degree..][..self.degree], &mut self.frames[depth * cells..][..cells])
    }

    /// Writes depth 0, and returns the sum of its colours.
    pub fn start(&mut self, pattern: &Pattern, roots: &[Held<P>]) -> u64 {
        let width = self.width;
        let (colours, frames) = self.state(0);
        refine::by_pattern(colours, pattern);
        let mut sum = 0;
        for (frame, root) in frames.chunks_exact_mut(width).zip(roots) {
            simd::set_identity(frame);
            sum = refine::by_orbits(colours, frame, root.keys());
        }
        sum
    }

    /// Writes the depth below this one, where `point` is fixed too, and returns the sum of its colours.
    /// `keys` are its orbits at this depth, and `nodes` the groups below.
    #[inline]
    pub fn descend(
        &mut self,
        depth: usize,
        point: usize,
        keys: &[Key],
        nodes: &[Held<P>],
        ctl: &Control,
    ) -> Result<u64> {
        let (degree, width, cells) = (self.degree, self.width, self.groups * self.width);
        self.colours.copy_within(depth * degree..(depth + 1) * degree, (depth + 1) * degree);
        self.frames.copy_within(depth * cells..(depth + 1) * cells, (depth + 1) * cells);
        let (colours, frames) = self.state(depth + 1);
        let mut sum = 0;
        for (group, (node, &key)) in nodes.iter().zip(keys).enumerate() {
            if is_moved(key) {
                let frame = &mut frames[group * width..][..width];
                node.enter(frame, frame[point].index(), ctl)?;
                sum = refine::by_orbits(colours, frame, node.keys());
            }
        }
        ctl.stage(Stage::Searching, 0, 0);
        ctl.tick(4 * cells)?;
        Ok(sum)
    }
}
