//! Whether a text counts its points from 0 or from 1.

use crate::control::Control;
use crate::error::Result;
use crate::perm::DisjointSets;
use crate::text::Format;
use crate::text::draft::{Draft, Shape};

/// The first point, if more than the presence of a 0 says which it is.
pub(super) fn stated_first_point(
    draft: &Draft,
    format: Format,
    has_zero: bool,
    ctl: &Control,
) -> Result<Option<u32>> {
    let clues = &draft.clues;
    Ok(match (format.first_point(), clues.zero_based, clues.one_based) {
        (Some(1), Some(at), None) => {
            refuse!(draft.source, at, "this notation counts points from 0, but they must count from 1 here")
        }
        (Some(first), ..) => Some(first),
        (None, None, _) if clues.never_zero => Some(1),
        (None, Some(_), _) if has_zero && !clues.never_zero => Some(0),
        (None, Some(zero), Some(one)) => refuse!(
            draft.source,
            zero,
            "ambiguous: this notation counts points from 0, but that on line {} counts from 1; \
             choose the format zero-based or one-based",
            draft.source.locate(one).0
        ),
        (None, Some(_), None) => Some(0),
        _ if has_zero => clues.either_base.map(|_| 0),
        _ if clues.is_dreadnaut => Some(first_vertex(draft, ctl)?),
        (None, None, Some(_)) => Some(1),
        (None, None, None) => match clues.either_base {
            Some(at) => refuse!(
                draft.source,
                at,
                "ambiguous: SymPy counts these points from 0, and Sage from 1; \
                 choose the format zero-based or one-based"
            ),
            None => None,
        },
    })
}

/// dreadnaut counts from 0 until `$=1`, and its cycles do not show the change. Its count of orbits does, when it
/// leaves no room for a fixed vertex 0.
fn first_vertex(draft: &Draft, ctl: &Control) -> Result<u32> {
    if let Some(least) = draft.clues.least_vertex {
        return Ok(least);
    }
    if draft.perms.iter().any(|perm| perm.shape == Shape::Bare) {
        return Ok(1);
    }
    let Some(reported) = draft.clues.orbit_count.filter(|_| !draft.points.is_empty()) else { return Ok(0) };
    let mut named = ctl.copy(&draft.points)?;
    named.sort_unstable();
    named.dedup();
    let mut sets = DisjointSets::new(named.len(), ctl)?;
    let position = |point: u32| named.partition_point(|&other| other < point);
    // The orbits on 1 to the largest vertex named.
    let mut orbits = named[named.len() - 1];
    for row in 0..draft.row_count() {
        let cycle = draft.points_in(row..row + 1);
        ctl.tick(16 * cycle.len())?;
        orbits -=
            cycle.windows(2).filter(|pair| sets.join(position(pair[0]), position(pair[1]))).count() as u32;
    }
    if reported.value < orbits {
        refuse!(
            draft.source,
            reported.at,
            "the report counts {} orbits, but the generators have {orbits} or more: \
             some are missing, or vertices count from neither 0 nor 1",
            reported.value
        );
    }
    Ok(u32::from(reported.value == orbits))
}
