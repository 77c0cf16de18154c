//! The finest decomposition of a group into direct factors on disjoint points. It is unique.
//!
//! After Chang and Jefferson, "Disjoint direct product decompositions of permutation groups". Take a chain whose
//! base runs through the orbits one after another, and let N be the group that fixes all orbits before O. A strong
//! generator that starts in an earlier orbit either acts on O as some member of N does, and can be made to fix O, or
//! ties O to the orbit where it starts. The classes of tied orbits carry the factors.

use super::{AnyRoot, Node, SEED};
use crate::chain::{Chain, identity};
use crate::control::{Control, List, cached, share};
use crate::error::Result;
use crate::perm::{DisjointSets, Order, Perm};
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
    decompose_chain(&chain, &ctl.collect(root.keys()[..degree].iter().map(|&key| key / 2))?, ctl)
}

/// `orbit_of` names the orbit of each point by its least point.
fn decompose_chain(chain: &Chain<u32>, orbit_of: &[u32], ctl: &Control) -> Result<Decomposition> {
    let degree = orbit_of.len();
    let mut by_orbit = identity::<u32>(degree, ctl)?;
    by_orbit.sort_unstable_by_key(|&point| (orbit_of[point as usize], point));
    let chain = chain.rebuilt(0, &by_orbit, SEED, ctl)?;
    let mut tied = DisjointSets::new(degree, ctl)?;
    tied.join_images(orbit_of, ctl)?;
    let mut generators = ctl.list();
    for level in &chain.levels {
        let home = orbit_of[level.base()];
        for &letter in &level.generators {
            let mut perm = ctl.copy(chain.labels.get(letter))?;
            for later in chain.levels.iter().filter(|later| orbit_of[later.base()] > home) {
                let image = perm[later.base()] as usize;
                if later.contains(image) {
                    later.sift_step(&mut perm, image, &chain.labels, ctl)?;
                }
            }
            let perm = Perm::from_bijection(&perm, ctl)?;
            tied.join_pairs(perm.moves().iter().map(|&(point, _)| (home as usize, point as usize)), ctl)?;
            generators.push(perm)?;
        }
    }

    let mut factors = ctl.list();
    for points in tied.classes(ctl)?.drain().filter(|class| class.len() > 1) {
        let (count, local) = (points.len(), |point: u32| points.binary_search(&point));
        let levels = chain.levels.iter().filter(|level| local(level.base() as u32).is_ok());
        let lengths = ctl.collect(levels.map(|level| level.orbit().len()))?;
        let shape = if lengths.len() + 2 >= count
            && lengths.iter().zip(0..).all(|(len, above)| len + above == count)
        {
            Shape::Giant { alternating: lengths.len() + 2 == count }
        } else if count == degree {
            Shape::Whole
        } else {
            let own = generators.iter().filter(|perm| local(perm.moves()[0].0).is_ok());
            let own =
                ctl.try_collect(own.map(|perm| perm.renamed(|point| local(point).unwrap_or(0) as u32, ctl)))?;
            let (order, base) = (Order::product(lengths.iter().copied(), ctl)?, identity(count, ctl)?);
            let chain = for_degree!(count, P => share(Chain::<P>::generated(count, &own, &order, &base, SEED, ctl)?)?.into());
            Shape::Tree(AnyRoot::new(&chain, false, ctl)?)
        };
        ctl.tick(chain.levels.len() + generators.len())?;
        factors.push((points, shape))?;
    }
    Ok(factors)
}
