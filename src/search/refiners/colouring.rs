//! Colourings, and so sets: a solution takes each point to one of its own colour.

use crate::control::Control;
use crate::error::Result;
use crate::search::{Partition, Refiner, Side};

/// The colour of each point, in the source and in the target.
pub(crate) struct ColouringRefiner<'a>(pub [&'a [u32]; 2]);

impl Refiner for ColouringRefiner<'_> {
    fn is_solution(&mut self, images: &[u32], sides: [Side; 2], _: &Control) -> Result<bool> {
        let [from, to] = sides.map(|side| self.0[side as usize]);
        Ok(images.iter().zip(from).all(|(&image, &colour)| to[image as usize] == colour))
    }

    fn start(&mut self, partition: &mut Partition, _: &Control) -> Result<()> {
        partition.split(0, self.0[partition.side() as usize].iter().copied());
        Ok(())
    }
}
