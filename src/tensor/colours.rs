//! Colour refinement on the first slots of a product. The colours only guide the search for symmetries: a
//! collision costs time, and never changes the form.

use super::product::Product;
use crate::control::{Control, List, mix};
use crate::error::Result;
use crate::perm::DisjointSets;

/// Colours for the slots of the runs up to `last_run`. A symmetry of those runs keeps them, whatever it does to
/// the contractions that lead to later runs.
pub(super) fn colours(product: &Product, last_run: usize, ctl: &Control) -> Result<List<u32>> {
    let runs = &product.runs[..=last_run];
    let slots = &product.slots[..runs[last_run].slots().end];
    let len = slots.len();
    let factors =
        || runs.iter().flat_map(|run| run.slots().step_by(run.rank).map(|start| start..start + run.rank));

    // Refinement cannot tell cycles of different lengths apart, so it starts from the sizes of the components.
    let mut components = DisjointSets::new(len, ctl)?;
    for factor in factors() {
        for place in factor.clone() {
            components.join(place, factor.start);
            if (slots[place].partner as usize) < len {
                components.join(place, slots[place].partner as usize);
            }
        }
    }
    let mut colours = ctl.with_capacity(len)?;
    for (number, run) in (1u32..).zip(runs) {
        for place in run.slots() {
            let facts = [slots[place].kind, slots[place].offset, components.class_size(place) as u32];
            colours.push(facts.into_iter().fold(mix(number, 0), mix))?;
        }
    }

    let (mut classes, mut in_cell, mut old) = (0, ctl.filled(len, 0u32)?, ctl.copy(&colours)?);
    loop {
        old.copy_from_slice(&colours);
        in_cell.fill(0);
        for (slot, &colour) in slots.iter().zip(&old) {
            in_cell[slot.cell as usize] = in_cell[slot.cell as usize].wrapping_add(mix(colour, 1));
        }
        for factor in factors() {
            let whole =
                in_cell[factor.clone()].iter().fold(0u32, |sum, &cell| sum.wrapping_add(mix(cell, 2)));
            for place in factor {
                let partner = old.get(slots[place].partner as usize).map_or(0, |&colour| mix(colour, 3));
                colours[place] = [in_cell[slots[place].cell as usize], whole, partner]
                    .into_iter()
                    .fold(mix(old[place], 4), mix);
            }
        }
        old.copy_from_slice(&colours);
        old.sort_unstable();
        ctl.tick(32 * len)?;
        let count = old.chunk_by(|a, b| a == b).count();
        if count <= classes {
            return Ok(colours);
        }
        classes = count;
    }
}
