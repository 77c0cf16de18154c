//! A solvable normal subgroup that the orbits and blocks show, cut into elementary abelian layers.

use std::ops::Range;

use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::hom::Homomorphism;
use crate::structure::blocks::coarsen;
use crate::structure::commutator::commutator_within;
use crate::structure::pcgs::{DensePcgs, Pcgs};
use crate::structure::powers::powers;

/// Lifting lists the vectors of a layer, so it takes none with more than 2 to this power.
const LARGEST_LAYER_BITS: f64 = 24.0;

/// A section N/M of normal subgroups that is a vector space over the field of `prime` elements.
pub(super) struct Layer {
    pub prime: u32,
    /// The numbers of the polycyclic generators that are its basis.
    pub basis: Range<usize>,
}

pub(super) struct Layers {
    /// Its kernel is the solvable normal subgroup.
    pub quotient: Homomorphism,
    pub pcgs: DensePcgs,
    /// From the top down. There are none if the quotient is faithful on fewer points.
    pub layers: List<Layer>,
}

impl Layers {
    /// `None` if there is no smaller action with a solvable kernel, or a layer is too large.
    pub fn of(group: &PermGroup, ctl: &Control) -> Result<Option<Self>> {
        let Some(quotient) = action_with_solvable_kernel(group, ctl)? else { return Ok(None) };
        let Some(series) = elementary_series(quotient.kernel(ctl)?, ctl)? else { return Ok(None) };
        let (mut pcgs, mut layers) = (Pcgs::new(ctl), ctl.list());
        for (term, prime) in series.iter().rev() {
            let start = pcgs.generators.len();
            term.generators(ctl)?.iter().try_for_each(|generator| pcgs.extend(generator, *prime, ctl))?;
            layers.push(Layer { prime: *prime, basis: start..pcgs.generators.len() })?;
        }
        layers.reverse();
        Ok(Some(Self { quotient, pcgs: DensePcgs::new(&pcgs, group.span(), ctl)?, layers }))
    }
}

/// In each orbit, the largest blocks that steps with solvable kernels reach. An orbit where the group is solvable
/// is left out.
fn action_with_solvable_kernel(group: &PermGroup, ctl: &Control) -> Result<Option<Homomorphism>> {
    let (mut blocks, mut degree) = (ctl.list(), 0);
    for orbit in &group.orbits(ctl)? {
        let (mut coarse, induced) = coarsen(group, orbit, |step| step.kernel(ctl)?.is_solvable(ctl), ctl)?;
        if !induced.is_solvable(ctl)? {
            blocks.extend(coarse.drain())?;
        }
        degree += orbit.len();
    }
    (blocks.len() < degree).then(|| Homomorphism::on_blocks(group, &blocks, ctl)).transpose()
}

/// Characteristic subgroups from the solvable `group` down, each with the prime of the layer below it. They refine
/// lower central series, whose layers are smaller than those of the derived series.
fn elementary_series(group: PermGroup, ctl: &Control) -> Result<Option<List<(PermGroup, u32)>>> {
    let mut series = ctl.list();
    let (mut head, mut term) = (group.clone(), group);
    while !term.is_trivial() {
        let mut below = match head.order() == term.order() {
            true => term.derived_subgroup(ctl)?,
            false => commutator_within(&head, [&term, &head], ctl)?,
        };
        if below.order() == term.order() {
            (head, below) = (term.clone(), term.derived_subgroup(ctl)?);
        }
        while let Some(&(prime, _)) = term.order().quotient(below.order(), ctl)?.factors().first() {
            let next = below.closure(&powers(term.generators(ctl)?, prime, ctl)?, ctl)?;
            if term.order().bits() - next.order().bits() > LARGEST_LAYER_BITS + 0.01 {
                return Ok(None);
            }
            series.push((std::mem::replace(&mut term, next), prime))?;
        }
    }
    Ok(Some(series))
}
