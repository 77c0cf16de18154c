//! An order of the H-orbits in which the lemma on neighbours gives condition (1) for each from those before it.

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::DisjointSets;

/// A point m that passed condition (3), and whose image m^g lies in another H-orbit.
#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    pub point: u32,
    /// The point s that g takes to the base point.
    pub source: u32,
    /// The index of K_m in H_m, which is the length of the orbit of s under H_m.
    pub index: u32,
    /// The least points of the H-orbits of m and of m^g.
    from: u32,
    to: u32,
}

impl Neighbour {
    /// `k_size` is the length of the K-orbit of `point`.
    pub fn new(
        point: usize,
        image: usize,
        source: usize,
        k_size: u32,
        h_orbits: &mut DisjointSets,
    ) -> Option<Self> {
        let (from, to) = (h_orbits.find(point) as u32, h_orbits.find(image) as u32);
        // Both sides count the H-orbit of the pair (m, s).
        let index =
            u64::from(k_size) * h_orbits.class_size(source) as u64 / h_orbits.class_size(point) as u64;
        (from != to).then_some(Self {
            point: point as u32,
            source: source as u32,
            index: index as u32,
            from,
            to,
        })
    }
}

/// Chooses a neighbour in each of the `count` H-orbits but that of `base`, so that they lead to `base`. Returns those
/// that need tests, because their index is above 1, or `None` if some orbit is not reached.
pub(super) fn spanning_neighbours(
    mut all: List<Neighbour>,
    base: usize,
    count: usize,
    width: usize,
    ctl: &Control,
) -> Result<Option<List<Neighbour>>> {
    all.sort_unstable_by_key(|neighbour| (neighbour.to, neighbour.index, neighbour.point, neighbour.source));
    ctl.tick(16 * all.len())?;
    let mut is_reached = ctl.filled(width, false)?;
    let (mut free, mut costly, mut chosen) = (ctl.copy(&[base as u32])?, ctl.list::<Neighbour>(), ctl.list());
    let (mut reached, mut next_costly) = (0, 0);
    while reached < count {
        let orbit = match (free.pop(), costly.get(next_costly)) {
            (Some(orbit), _) => orbit,
            (None, Some(&neighbour)) => {
                next_costly += 1;
                chosen.extend((!is_reached[neighbour.from as usize]).then_some(neighbour))?;
                neighbour.from
            }
            (None, None) => return Ok(None),
        };
        if std::mem::replace(&mut is_reached[orbit as usize], true) {
            continue;
        }
        reached += 1;
        let first = all.partition_point(|neighbour| neighbour.to < orbit);
        for &neighbour in all[first..].iter().take_while(|neighbour| neighbour.to == orbit) {
            if neighbour.index == 1 { free.push(neighbour.from)? } else { costly.push(neighbour)? }
        }
        ctl.tick(32)?;
    }
    Ok(Some(chosen))
}
