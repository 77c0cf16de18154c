//! Words in transpositions that connect all points: sorting along a spanning tree, leaves first.
//!
//! This needs no table, so it works at any degree. It gives shortest words on a path and on a complete graph.

use crate::control::{Control, List, Map};
use crate::error::Result;
use crate::perm::Perm;
use crate::simd;
use crate::words::LONGEST_WORD;
use crate::words::part::Subgroup;

pub(in crate::words) struct Swaps {
    /// The letter that swaps two points, the smaller one first.
    letters: Map<(u32, u32), i32>,
    /// The points in breadth-first order.
    queue: List<u32>,
    /// For each point, its place in `queue` and its parent.
    tree: List<(u32, u32)>,
}

impl Swaps {
    /// `None` unless the transpositions among the generators connect all points.
    pub(super) fn new(group: &Subgroup, ctl: &Control) -> Result<Option<Self>> {
        let (mut letters, mut edges) = (ctl.map(), ctl.list());
        for (letter, perm) in (1..).zip(&group.generators) {
            ctl.tick(16)?;
            if let &[up, down] = perm.moves()
                && letters.get(&up).is_none()
            {
                letters.insert(up, letter)?;
                edges.extend([up, down])?;
            }
        }
        if edges.len() / 2 + 1 < group.degree {
            return Ok(None);
        }
        edges.sort_unstable();
        let busiest = edges.chunk_by(|a, b| a.0 == b.0).max_by_key(|run| run.len());
        let root = busiest.map_or(0, |run| run[0].0);
        let (mut queue, mut tree) = (ctl.copy(&[root])?, ctl.filled(group.degree, (u32::MAX, root))?);
        tree[root as usize].0 = 0;
        let mut next = 0;
        while let Some(&point) = queue.get(next) {
            let from = edges.partition_point(|edge| edge.0 < point);
            for &(_, neighbour) in edges[from..].iter().take_while(|edge| edge.0 == point) {
                ctl.tick(16)?;
                if tree[neighbour as usize].0 == u32::MAX {
                    tree[neighbour as usize] = (queue.len() as u32, point);
                    queue.push(neighbour)?;
                }
            }
            next += 1;
        }
        Ok((queue.len() == group.degree).then_some(Self { letters, queue, tree }))
    }

    pub(super) fn spell(&self, member: &Perm, ctl: &Control) -> Result<Option<List<i32>>> {
        // A token starts on each point, and must travel to that point's image.
        let mut goal_at: List<u32> = member.images(self.queue.len(), ctl)?;
        let mut place_of = ctl.copy(&goal_at)?;
        simd::invert(&mut place_of, &goal_at);
        let (mut word, mut path, mut descent) = (ctl.list(), ctl.list(), ctl.list());
        for &goal in self.queue.iter().rev() {
            self.find_path(place_of[goal as usize], goal, &mut path, &mut descent)?;
            ctl.tick(16 * path.len())?;
            if word.len() + path.len() - 1 > LONGEST_WORD {
                return Ok(None);
            }
            for step in path.windows(2) {
                word.push(self.letter(step[0], step[1]).expect("the path follows edges"))?;
                goal_at.swap(step[0] as usize, step[1] as usize);
                step.iter().for_each(|&point| place_of[goal_at[point as usize] as usize] = point);
            }
        }
        Ok(Some(word))
    }

    fn letter(&self, first: u32, second: u32) -> Option<i32> {
        self.letters.get(&(first.min(second), first.max(second))).copied()
    }

    /// Sets `path` to the points from `from` to `to`, both included. `descent` is empty scratch.
    fn find_path(
        &self,
        mut from: u32,
        mut to: u32,
        path: &mut List<u32>,
        descent: &mut List<u32>,
    ) -> Result<()> {
        path.clear();
        while from != to && self.letter(from, to).is_none() {
            let (above_from, above_to) = (self.tree[from as usize], self.tree[to as usize]);
            if above_from.0 > above_to.0 {
                path.push(std::mem::replace(&mut from, above_from.1))?;
            } else {
                descent.push(std::mem::replace(&mut to, above_to.1))?;
            }
        }
        path.push(from)?;
        path.extend((from != to).then_some(to))?;
        path.extend(descent.drain().rev())
    }
}
