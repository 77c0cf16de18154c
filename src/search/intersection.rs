//! The intersection of two groups.
//!
//! Take each giant to be symmetric at first. Then it asks only that its points be preserved: what two giants
//! share is symmetric again, and to any other factor a giant is a colour. Search in two groups is needed only
//! where other factors overlap. The alternating groups come last, as conditions of parity.

use super::engine::Engine;
use super::forest::{product_chain, product_root, subgroup_factor, union};
use super::{Factors, Pattern, Searcher, parity};
use crate::chain::stabilizers::{Held, Node};
use crate::chain::{AnyChain, Chain};
use crate::construct::{DirectProduct, Factor};
use crate::control::{Control, List, Shared, share};
use crate::error::Result;
use crate::perm::DisjointSets;
use crate::simd::Point;

impl Searcher<'_> {
    pub fn intersection(self, other: &DirectProduct, out: &Control) -> Result<DirectProduct> {
        let ctl = self.ctl;
        let sides = [self, Searcher { structure: other, ctl }];
        let mut found = out.list();
        let mut alternating = ctl.list();
        // The factors of the other group are numbered from `offset` on.
        let counts = sides.map(|side| side.structure.numbered_factors().last().map_or(0, |last| last.0 + 1));
        let offset = counts[0];
        let mut overlapping = DisjointSets::new((counts[0] + counts[1]) as usize, ctl)?;
        let mut is_searched = ctl.filled((counts[0] + counts[1]) as usize, false)?;
        for (side, first) in sides.into_iter().zip([0, offset]) {
            for (number, factor) in side.structure.numbered_factors() {
                match side.giant(number)? {
                    Some(giant) if giant.alternating => alternating.push(factor.points())?,
                    Some(_) => {}
                    None => is_searched[(first + number) as usize] = true,
                }
            }
        }

        for (number, factor) in self.structure.numbered_factors() {
            for (partner, points) in by_factor(factor.points(), other, ctl)?.drain() {
                match (is_searched[number as usize], is_searched[(offset + partner) as usize]) {
                    (true, true) => drop(overlapping.join(number as usize, (offset + partner) as usize)),
                    (false, false) => {
                        found.push(share(Factor::from_giant(out.copy(&points)?, false, out)?)?)?
                    }
                    _ => {}
                }
            }
        }
        for class in overlapping.classes(ctl)?.iter().filter(|class| is_searched[class[0] as usize]) {
            let (ours, theirs) = class.split_at(class.partition_point(|&number| number < offset));
            let theirs = ctl.collect(theirs.iter().map(|number| number - offset))?;
            match (ours, &*theirs) {
                (&[number], []) => sides[0].inside_giants(number, other, &mut found, out)?,
                ([], &[number]) => sides[1].inside_giants(number, self.structure, &mut found, out)?,
                _ => self.intersect(other, [ours, &theirs], &mut found, out)?,
            }
        }
        parity::keep_even(&mut found, &alternating, out)?;
        DirectProduct::from_factors(&found, out)
    }

    /// Appends the part of a factor that preserves each factor of `giants`, and fixes the points outside them.
    fn inside_giants(
        self,
        number: u32,
        giants: &DirectProduct,
        found: &mut Factors,
        out: &Control,
    ) -> Result<()> {
        let points = self.structure.factor(number).points();
        let colour = |&point: &u32| giants.place(point).map_or(2 * point, |place| 2 * place.factor + 1);
        let pattern = Pattern::of_colours(self.ctl.collect(points.iter().map(colour))?, self.ctl);
        if points.iter().all(|&point| giants.place(point).is_none()) {
            return Ok(());
        }
        self.stabilize(&[number], points, &pattern, found, out)
    }

    /// Appends the intersection on the points of some overlapping factors of each group.
    fn intersect(
        self,
        other: &DirectProduct,
        numbers: [&[u32]; 2],
        found: &mut Factors,
        out: &Control,
    ) -> Result<()> {
        let (ctl, structures) = (self.ctl, [self.structure, other]);
        let of_side = |side: usize| numbers[side].iter().map(move |&number| structures[side].factor(number));
        let points = union(of_side(0).chain(of_side(1)), ctl)?;
        let mut factors = [ctl.collect(of_side(0).cloned())?, ctl.collect(of_side(1).cloned())?];
        for (structure, factors) in structures.into_iter().zip(&mut factors) {
            for (number, shared) in by_factor(&points, structure, ctl)?.drain() {
                if shared.len() > 1 && structure.factor(number).as_giant().is_some() {
                    factors.push(share(Factor::from_giant(shared, false, ctl)?)?)?;
                }
            }
        }
        let [ours, theirs] = [ctl.collect(factors[0].iter())?, ctl.collect(factors[1].iter())?];
        let made;
        let root = match *ours {
            [only] if only.degree() == points.len() => self.root(numbers[0][0])?,
            _ => {
                made = product_root(&ours, &points, ctl)?;
                &made
            }
        };
        match with_root!(root, root => common_chain(root, &theirs, &points, ctl, out)?.map(share).transpose()?.map(AnyChain::from))
        {
            Some(chain) => found.push(subgroup_factor(&points, chain, of_side(0).chain(of_side(1)), out)?),
            None => found.extend(factors[0].iter().cloned()),
        }
    }
}

/// The intersection of the group at `root` with the product of `factors`, or `None` if that is all of the first.
fn common_chain<P: Point>(
    root: &Node<P>,
    factors: &[&Shared<Factor>],
    points: &[u32],
    ctl: &Control,
    out: &Control,
) -> Result<Option<Chain<P>>> {
    let other = Node::root_as_it_is(share(product_chain(factors, points, ctl)?)?, ctl)?;
    let plain = Pattern::of_colours(ctl.filled(points.len(), 0)?, ctl);
    Engine::new(&[Held::Kept(root), Held::Kept(&other)], &plain, ctl)?.stabilizer(ctl, out)
}

/// Those of the increasing `points` that lie in each factor of `structure`, with its number.
fn by_factor(points: &[u32], structure: &DirectProduct, ctl: &Control) -> Result<List<(u32, List<u32>)>> {
    let placed = points.iter().filter_map(|&point| Some((structure.place(point)?.factor, point)));
    let mut placed = ctl.collect(placed)?;
    placed.sort_unstable();
    ctl.tick(16 * points.len())?;
    let runs = placed.chunk_by(|a, b| a.0 == b.0);
    ctl.try_collect(runs.map(|run| Ok((run[0].0, ctl.collect(run.iter().map(|&(_, point)| point))?))))
}
