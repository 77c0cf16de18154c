//! The orbits of a subgroup on the images of a set, by adding its points one at a time (Schmalz, 1990).
//!
//! Each image of the first i + 1 points extends an image of the first i. So it is enough to extend one image from
//! each orbit in all ways, and to keep one result for each minimal image.

use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{MAX_DEGREE, Order, Perm};
use crate::search::{minimal_image, set_stabilizer};

pub(super) struct Ladder {
    /// The set, or its complement in its orbit, which has the same stabilizer.
    points: List<u32>,
    /// For each point, members that keep the set of those before it, one for each image that they can give it.
    transversals: List<List<Perm>>,
}

impl Ladder {
    /// `set` lies in one orbit of `group`, and has a stabilizer of this order. `None` if a part of the set has many
    /// more images than the whole, so that listing those of the whole is better.
    pub fn new(
        group: &PermGroup,
        set: &[u32],
        stabilizer_order: &Order,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        let mut points = group.orbit(set[0], ctl)?;
        let is_small = 2 * set.len() <= points.len();
        points.retain(|point| set.binary_search(point).is_ok() == is_small);
        points.sort_unstable();
        let least_bits = stabilizer_order.bits() - libm::log2(points.len() as f64);
        let mut transversals = ctl.list();
        for (done, &point) in points.iter().enumerate() {
            let stabilizer = set_stabilizer(group, &points[..done], ctl)?;
            if stabilizer.order().bits() < least_bits {
                return Ok(None);
            }
            let mover = |&image: &u32| {
                Ok(stabilizer.transporter(&[point], &[image], ctl)?.expect("it is in the orbit"))
            };
            transversals.push(ctl.try_collect(stabilizer.orbit(point, ctl)?.iter().map(mover))?)?;
        }
        Ok(Some(Self { points, transversals }))
    }

    /// For each orbit of `acting` on the images of the set, a member of the group that takes the set into it.
    pub fn orbit_representatives(&self, acting: &PermGroup, ctl: &Control) -> Result<List<Perm>> {
        let mut representatives = ctl.collect([Perm::identity(ctl)])?;
        for (done, transversal) in self.transversals.iter().enumerate() {
            // The minimal image, and the numbers of the two factors.
            let mut extensions = ctl.list();
            for (outer, representative) in representatives.iter().enumerate() {
                for (inner, mover) in transversal.iter().enumerate() {
                    let image =
                        image_of_set(&image_of_set(&self.points[..=done], mover, ctl)?, representative, ctl)?;
                    let mut least = ctl.copy(&image)?;
                    minimal_image(acting, &image, MAX_DEGREE, &mut least, None, ctl)?;
                    extensions.push((least, outer, inner))?;
                }
            }
            extensions.sort_unstable_by(|a, b| (&*a.0, a.1, a.2).cmp(&(&*b.0, b.1, b.2)));
            let firsts = extensions.chunk_by(|a, b| a.0 == b.0).map(|orbit| &orbit[0]);
            representatives = ctl.try_collect(
                firsts.map(|&(_, outer, inner)| transversal[inner].product(&representatives[outer], ctl)),
            )?;
        }
        Ok(representatives)
    }
}

/// The images of the points, in increasing order.
pub(super) fn image_of_set(set: &[u32], perm: &Perm, ctl: &Control) -> Result<List<u32>> {
    let mut image = ctl.collect(set.iter().map(|&point| perm.image(point)))?;
    image.sort_unstable();
    ctl.tick(8 * set.len())?;
    Ok(image)
}
