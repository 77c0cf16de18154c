//! The interface between the engine and a constraint.

use super::{Membership, Partition};
use crate::control::Control;
use crate::error::Result;

/// A constraint asks for the permutations that take one structure, its source, to another, its target.
/// For a stabilizer the two are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Source = 0,
    Target = 1,
}

/// One constraint on the solutions of a search.
///
/// The solutions are the permutations that every refiner's [`is_solution`](Self::is_solution) accepts. From a side
/// to itself they must form a group. The other methods only prune, by splitting the cells of the partition, and
/// they obey one rule: *a solution must take each vertex to one that gets the same value*. So a value may depend on
/// the structure of [`Partition::side`], on the colours and on the fixed points, but never on a vertex's number.
pub(crate) trait Refiner {
    /// Whether the permutation with these images takes the structure of `sides[0]` to that of `sides[1]`.
    fn is_solution(&mut self, images: &[u32], sides: [Side; 2], ctl: &Control) -> Result<bool>;

    /// How many vertices it adds to the points. Their numbers are [`Partition::extra_vertices`].
    fn extra_vertices(&self) -> usize {
        0
    }

    /// Splits the cells before any point is fixed.
    fn start(&mut self, _partition: &mut Partition, _ctl: &Control) -> Result<()> {
        Ok(())
    }

    /// Splits the cells after [`Partition::fixed_points`] has grown. Returns false if no solution can take the
    /// base points of the R-base there. The search backtracks without notice, so state is best kept by depth.
    fn fix(&mut self, _partition: &mut Partition, _ctl: &Control) -> Result<bool> {
        Ok(true)
    }

    /// Whether [`refine`](Self::refine) can do anything at this node.
    fn refines(&self) -> bool {
        false
    }

    /// Splits the cells by the colours of other vertices. It is called until no cell splits, and needs to look only
    /// at the colours of the [splitters](Partition::write_splitters).
    fn refine(&mut self, _partition: &mut Partition, _ctl: &Control) -> Result<()> {
        Ok(())
    }

    /// Splits the cells by how the structure crosses the orbital graphs of `group`, when those are new.
    fn overlay(&mut self, _group: &Membership, _partition: &mut Partition, _ctl: &Control) -> Result<()> {
        Ok(())
    }

    /// Whether, in a giant, the base should take large cells, and leave a cell that its last point has not split.
    /// In a graph or design it should. In a highly transitive block of a group it should not, since a wrong image
    /// shows only once the block is finished.
    fn prefers_spread_base(&self) -> bool {
        false
    }

    /// The points with which an R-base in a giant should begin, even where they are alone in their cells.
    fn planned_base(&self) -> &[u32] {
        &[]
    }

    /// A point whose image follows from that of `point`. It is a hint for the order of the base.
    fn implied_point(&self, point: u32, _side: Side) -> u32 {
        point
    }
}
