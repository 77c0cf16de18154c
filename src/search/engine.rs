//! The backtrack search: the members of one or two groups that take one pattern to another.
//!
//! The first [`Path`] fixes base points b0, b1, ... Any other path fixes their images instead, repeats the same
//! refinements, and is left as soon as its colours differ. If the frames of the two are l and r, the members with
//! those images are l K r⁻¹, where K is the node at that depth.
//!
//! A stabilizer H is found from the bottom up, so the group H(j) that fixes the first j base points is known by
//! the time that paths leave the first one above depth j. With g, all of H(j) g are solutions. Only the one with
//! the least base images is sought, in which bj has the least image of its whole orbit under H(j) (Sims).

use super::Pattern;
use super::path::{End, Path};
use crate::chain::stabilizers::Held;
use crate::chain::{Chain, Level};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::DisjointSets;
use crate::simd::{self, Point};

/// What the stabilizer says about one depth, and where the search stands there.
#[derive(Clone, Copy)]
struct Choice {
    /// The length of the base point's orbit in the stabilizer, or 1 while that is not known.
    orbit: usize,
    /// The deepest depth above whose orbit holds this base point, and whose image must therefore be smaller.
    after: Option<usize>,
    /// One more than the image that is being tried.
    next: usize,
    /// How many more points of the cell can be the least image of the orbit.
    left: usize,
}

enum Outcome {
    Found,
    Exhausted,
    OutOfPatience,
}

pub(super) struct Engine<'a, P> {
    path: Path<'a, P>,
    choices: List<Choice>,
    /// The solution found last.
    solution: List<P>,
    scratch: List<P>,
    /// Strong generators of the stabilizer above the end of the path, each with its depth. Deepest first.
    generators: List<(usize, List<P>)>,
}

impl<'a, P: Point> Engine<'a, P> {
    /// A search in the intersection of the groups at `roots`, from `pattern`.
    pub fn new(roots: &[Held<'a, P>], pattern: &'a Pattern, ctl: &Control) -> Result<Self> {
        let path = Path::new(roots, pattern, ctl)?;
        let choices = ctl.filled(path.last(), Choice { orbit: 1, after: None, next: 0, left: 0 })?;
        let solution = crate::chain::identity(path.width(), ctl)?;
        Ok(Self { scratch: ctl.copy(&solution)?, solution, path, choices, generators: ctl.list() })
    }

    /// The members that preserve the pattern, as a complete chain that is charged to `out`.
    /// `None` if that is all of the first group.
    pub fn stabilizer(mut self, ctl: &Control, out: &Control) -> Result<Option<Chain<P>>> {
        if self.path.last() == 0 && matches!(self.path.end, End::Inside(0)) {
            return Ok(None);
        }
        self.find_generators(ctl)?;
        self.chain(out).map(Some)
    }

    /// The image array of a member that takes the pattern to `target`.
    pub fn transporter(mut self, target: &Pattern, ctl: &Control) -> Result<Option<List<P>>> {
        // Most searches are over before the stabilizer would repay its cost.
        let patience = self.path.rungs.iter().map(|rung| 2 + rung.cell.size as usize).sum();
        let mut outcome = self.search_from_root(target, patience, ctl)?;
        if matches!(outcome, Outcome::OutOfPatience) {
            self.retrace(ctl)?;
            self.find_generators(ctl)?;
            outcome = self.search_from_root(target, usize::MAX, ctl)?;
        }
        Ok(matches!(outcome, Outcome::Found).then_some(self.solution))
    }

    fn search_from_root(&mut self, target: &Pattern, patience: usize, ctl: &Control) -> Result<Outcome> {
        let sum = self.path.restart(target);
        if !self.keeps_up(0, sum, target, ctl)? {
            return Ok(Outcome::Exhausted);
        }
        self.search(0, target, patience, ctl)
    }

    /// Puts the first path back on the trail.
    fn retrace(&mut self, ctl: &Control) -> Result<()> {
        let pattern = self.path.pattern;
        let sum = self.path.restart(pattern);
        let mut is_same = self.keeps_up(0, sum, pattern, ctl)?;
        for depth in 0..self.path.last() {
            is_same &= self.try_image(depth, self.path.rungs[depth].base, pattern, ctl)?;
        }
        assert!(is_same, "refinement repeats itself");
        Ok(())
    }

    fn find_generators(&mut self, ctl: &Control) -> Result<()> {
        let (pattern, last) = (self.path.pattern, self.path.last());
        let mut orbits = DisjointSets::new(self.path.width(), ctl)?;
        if let End::Inside(group) = self.path.end {
            let (frame, keys) = (self.path.last_frame(group), self.path.nodes(last)[group].keys());
            simd::invert(&mut self.scratch, frame);
            let least = |place: &P| self.scratch[keys[place.index()] as usize / 2].index();
            orbits.join_pairs(frame.iter().map(least).enumerate(), ctl)?;
        }
        for depth in (0..last).rev() {
            let (base, cell) = (self.path.rungs[depth].base, self.path.rungs[depth].cell);
            for point in cell.first as usize..pattern.degree() {
                if orbits.class_size(base) == cell.size as usize {
                    break;
                }
                // One point decides for its whole orbit under the group found so far.
                if self.path.trail.colours(depth)[point] == cell.colour
                    && orbits.find(point) == point
                    && orbits.find(base) != point
                    && self.try_image(depth, point, pattern, ctl)?
                    && matches!(self.search(depth + 1, pattern, usize::MAX, ctl)?, Outcome::Found)
                {
                    orbits.join_images(&self.solution, ctl)?;
                    self.generators.push((depth, ctl.copy(&self.solution)?))?;
                }
            }
            self.choices[depth].orbit = orbits.class_size(base);
            for (choice, rung) in self.choices.iter_mut().zip(&self.path.rungs).skip(depth + 1) {
                if choice.after.is_none() && orbits.find(rung.base) == orbits.find(base) {
                    choice.after = Some(depth);
                }
            }
            ctl.tick(pattern.degree() + last)?;
        }
        Ok(())
    }

    /// Seeks one solution below the state that the trail holds at depth `top`.
    fn search(
        &mut self,
        top: usize,
        target: &Pattern,
        mut patience: usize,
        ctl: &Control,
    ) -> Result<Outcome> {
        let last = self.path.last();
        let (mut depth, mut is_new) = (top, true);
        loop {
            if depth == last {
                if self.solves(target, ctl)? {
                    return Ok(Outcome::Found);
                }
            } else if let Some(point) = self.next_image(depth, is_new) {
                if patience == 0 {
                    return Ok(Outcome::OutOfPatience);
                }
                patience -= 1;
                is_new = self.try_image(depth, point, target, ctl)?;
                depth += usize::from(is_new);
                continue;
            }
            if depth == top {
                return Ok(Outcome::Exhausted);
            }
            (depth, is_new) = (depth - 1, false);
        }
    }

    /// The next point of the cell that the least solution of a coset can take the base point to.
    #[inline]
    fn next_image(&mut self, depth: usize, is_first: bool) -> Option<usize> {
        let (cell, colours) = (self.path.rungs[depth].cell, self.path.trail.colours(depth));
        let least = self.choices[depth].after.map_or(0, |above| self.choices[above].next);
        let choice = &mut self.choices[depth];
        if is_first {
            (choice.next, choice.left) = (0, cell.size as usize + 1 - choice.orbit);
        }
        while choice.left > 0 {
            choice.left -= 1;
            choice.next += 1 + colours[choice.next..].iter().position(|&colour| colour == cell.colour)?;
            if choice.next > least {
                return Some(choice.next - 1);
            }
        }
        None
    }

    /// Fixes `point` in place of the base point. Returns whether a solution may still take the one to the other.
    #[inline]
    fn try_image(&mut self, depth: usize, point: usize, target: &Pattern, ctl: &Control) -> Result<bool> {
        if !self.path.reaches(depth, point) {
            return Ok(false);
        }
        let sum = self.path.descend(depth, point, ctl)?;
        self.keeps_up(depth + 1, sum, target, ctl)
    }

    /// Repeats the first path's refinements at this depth, for as long as they have the same outcome.
    #[inline]
    fn keeps_up(&mut self, depth: usize, sum: u64, target: &Pattern, ctl: &Control) -> Result<bool> {
        let Path { rungs, steps, trail, refiner, .. } = &mut self.path;
        if sum != rungs[depth].sum {
            return Ok(false);
        }
        let (colours, frames) = trail.state(depth);
        for (step, sum) in &steps[rungs[depth].steps.clone()] {
            if refiner.apply(step, target, colours, frames, ctl)? != *sum {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// At the end of a path: writes the one permutation that has to be tested, and tests it in full.
    fn solves(&mut self, target: &Pattern, ctl: &Control) -> Result<bool> {
        let Self { path, solution, scratch, .. } = self;
        let last = path.last();
        let mut sure_group = None;
        match path.end {
            End::Inside(group) => {
                simd::invert(scratch, path.trail.frame(last, group));
                simd::product(solution, path.last_frame(group), scratch);
                sure_group = Some(group);
            }
            End::Discrete => {
                scratch.fill(P::new(0));
                for (image, &colour) in path.trail.colours(last).iter().enumerate() {
                    match path.cells.with_colour(colour).map(|cell| cell.first as usize) {
                        Some(point) if scratch[point] == P::new(0) => {
                            (solution[point], scratch[point]) = (P::new(image), P::new(1));
                        }
                        _ => return Ok(false),
                    }
                }
            }
        }
        if !path.pattern.is_mapped(solution, target) {
            return Ok(false);
        }
        for (group, node) in
            path.nodes(last).iter().enumerate().filter(|&(group, _)| Some(group) != sure_group)
        {
            let factors = [path.last_frame(group), solution, path.trail.frame(last, group)];
            if !node.subchain.has_conjugate(factors, scratch, ctl)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The generators are strong for the base of the path, so the chain is complete as it stands.
    fn chain(&mut self, out: &Control) -> Result<Chain<P>> {
        let mut chain = match self.path.end {
            End::Inside(group) => {
                simd::invert(&mut self.scratch, self.path.last_frame(group));
                self.path.nodes(self.path.last())[group].subchain.renamed_chain(&self.scratch, out)?
            }
            End::Discrete => Chain::new(self.path.width(), out),
        };
        let mut deeper = chain.needed_generators(0, out)?;
        for found in self.generators.chunk_by(|a, b| a.0 == b.0) {
            let depth = found[0].0;
            let mut level = Level::new(self.path.rungs[depth].base, &chain.labels, out)?;
            for (_, perm) in found {
                level.add_generator(out.copy(perm)?, &mut chain.labels, out)?;
            }
            deeper.iter().rev().try_for_each(|&letter| level.add_letter(letter))?;
            level.regrow(self.choices[depth].orbit, &mut chain.labels, out)?;
            deeper.extend_from_slice(&level.generators)?;
            chain.levels.insert(0, level)?;
        }
        chain.mark_proved();
        Ok(chain)
    }
}
