//! The finest decomposition of the group at a root into direct factors on disjoint points. It is unique.

use super::{AnyRoot, Node, SEED};
use crate::chain::{Chain, Piece, finest_pieces, identity};
use crate::control::{Control, List, cached, share};
use crate::error::Result;
use crate::simd::Point;

pub(crate) enum Shape {
    Giant {
        alternating: bool,
    },
    /// Its stabilizer tree on the increasing base, and on the positions of its points.
    Tree(AnyRoot),
    /// The group itself, which moves all of its points and does not split.
    Whole,
}

/// The increasing points that each factor moves, and what it is.
pub(crate) type Decomposition = List<(List<u32>, Shape)>;

impl AnyRoot {
    /// That of the group at this root, which acts on `degree` points.
    pub fn decomposition(&self, degree: usize, ctl: &Control) -> Result<&Decomposition> {
        with_root!(self, root => {
            Ok(cached(&root.decomposition, || share(decompose(root, degree, &ctl.for_caches())?))?)
        })
    }
}

fn decompose<P: Point>(root: &Node<P>, degree: usize, ctl: &Control) -> Result<Decomposition> {
    // A transitive group does not split, and with so short a base it is no giant.
    if root.height + 2 < degree && root.moved_orbits().next().is_some_and(|(_, size)| size == degree) {
        return ctl.collect([(identity(degree, ctl)?, Shape::Whole)]);
    }
    let mut chain = Chain::new(degree, ctl);
    root.subchain.append_to(&mut chain, &identity(degree, ctl)?, ctl)?;
    decompose_chain(&chain, degree, ctl)
}

fn decompose_chain(chain: &Chain<u32>, degree: usize, ctl: &Control) -> Result<Decomposition> {
    let mut factors = ctl.list();
    for Piece { points, generators, order } in finest_pieces(chain, ctl)?.drain() {
        let (count, local) = (points.len(), |point: u32| points.binary_search(&point));
        let levels = chain.levels.iter().filter(|level| local(level.base() as u32).is_ok());
        let lengths = ctl.collect(levels.map(|level| level.orbit().len()).filter(|&len| len > 1))?;
        let shape = if lengths.len() + 2 >= count
            && lengths.iter().zip(0..).all(|(len, above)| len + above == count)
        {
            Shape::Giant { alternating: lengths.len() + 2 == count }
        } else if count == degree {
            Shape::Whole
        } else {
            let own = ctl.try_collect(generators.iter().map(|perm| perm.on_positions(&points, ctl)))?;
            let base = identity(count, ctl)?;
            let chain = for_degree!(count, P => share(Chain::<P>::generated(count, &own, &order, &base, SEED, ctl)?)?.into());
            Shape::Tree(AnyRoot::new(&chain, false, ctl)?)
        };
        ctl.tick(chain.levels.len() + generators.len())?;
        factors.push((points, shape))?;
    }
    Ok(factors)
}
