//! Conjugation of one permutation a to another, b: a solution g has g(a(x)) = b(g(x)) for every point x.

use crate::control::{Control, List};
use crate::error::Result;
use crate::search::{Membership, Partition, Refiner, Side, recolour};

pub(crate) struct ConjugationRefiner<'a> {
    /// The image arrays of a and b.
    perms: [&'a [u32]; 2],
    values: List<u32>,
}

impl<'a> ConjugationRefiner<'a> {
    /// It does not tell cycles of different lengths apart at the start: a colouring should do that.
    pub fn new(perms: [&'a [u32]; 2], ctl: &Control) -> Result<Self> {
        Ok(Self { perms, values: ctl.filled(perms[0].len(), 0)? })
    }
}

impl Refiner for ConjugationRefiner<'_> {
    fn is_solution(&mut self, images: &[u32], sides: [Side; 2], _: &Control) -> Result<bool> {
        let [from, to] = sides.map(|side| self.perms[side as usize]);
        Ok(images.iter().zip(from).all(|(&image, &next)| to[image as usize] == images[next as usize]))
    }

    fn refines(&self) -> bool {
        true
    }

    /// By the colours before and after a point in its cycle.
    fn refine(&mut self, partition: &mut Partition, _: &Control) -> Result<()> {
        let (perm, colours, values) =
            (self.perms[partition.side() as usize], partition.colours(), &mut *self.values);
        for (&before, &point) in colours.iter().zip(perm) {
            values[point as usize] = recolour(before, colours[perm[point as usize] as usize].rotate_left(19));
        }
        partition.split(0, values.iter().copied());
        Ok(())
    }

    /// By the orbitals that join a point to the next two in its cycle.
    fn overlay(&mut self, group: &Membership, partition: &mut Partition, ctl: &Control) -> Result<()> {
        let side = partition.side();
        let perm = self.perms[side as usize];
        for ((point, &next), value) in (0u32..).zip(perm).zip(&mut *self.values) {
            let (near, far) = (
                group.orbital(point, next, side, ctl)?,
                group.orbital(point, perm[next as usize], side, ctl)?,
            );
            *value = recolour(recolour(near, 1), far);
        }
        partition.split(0, self.values.iter().copied());
        Ok(())
    }

    fn implied_point(&self, point: u32, side: Side) -> u32 {
        self.perms[side as usize][point as usize]
    }
}
