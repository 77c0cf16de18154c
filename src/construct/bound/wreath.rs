//! The embedding of an imprimitive action in a wreath product.

use super::characters::Characters;
use crate::construct::Action;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{Perm, is_prime};
use crate::simd;

/// How many components go into the sample of commutators.
const SAMPLED_COMPONENTS: usize = 3;

/// A transitive action with a block system, in coordinates: each generator permutes the blocks, and has one
/// component in L for each block. The components are Schreier generators, so they generate L.
pub(super) struct Layer {
    /// Block by block, each in the order in which some member carries the first block to it.
    points: List<u32>,
    block_size: usize,
    block_of: List<u32>,
    /// The distinct components other than the identity, on `0..block_size`.
    components: List<Perm>,
    /// `(generator, component)` for each block on which a generator has one.
    uses: List<(u32, u32)>,
    generator_count: usize,
}

impl Layer {
    /// `labels` has the same value, below the degree, on the points of each block.
    pub fn new(action: Action, labels: &[u32], ctl: &Control) -> Result<Self> {
        let Action { degree, generators } = action;
        let (points, block_size) = points_by_block(action, labels, ctl)?;
        let (mut block_of, mut offset) = (ctl.filled(degree, 0)?, ctl.filled(degree, 0)?);
        for (block, members) in (0u32..).zip(points.chunks(block_size)) {
            for (index, &point) in (0u32..).zip(members) {
                (block_of[point as usize], offset[point as usize]) = (block, index);
            }
        }

        let (mut cells, mut users) = (ctl.list(), ctl.list());
        for (index, perm) in (0u32..).zip(generators).filter(|(_, perm)| !perm.is_identity()) {
            let images: List<u32> = perm.images(degree, ctl)?;
            for block in points.chunks(block_size) {
                let component = block.iter().map(|&point| offset[images[point as usize] as usize]);
                if !component.clone().eq(0..block_size as u32) {
                    cells.extend(component)?;
                    users.push(index)?;
                }
            }
            ctl.tick(4 * degree)?;
        }
        let (mut components, mut uses, mut numbers) = (ctl.list(), ctl.list(), ctl.map());
        for (component, &user) in cells.chunks(block_size).zip(&users) {
            let number = numbers.get(&component).copied().unwrap_or(components.len() as u32);
            if number as usize == components.len() {
                numbers.insert(component, number)?;
                components.push(Perm::from_bijection(component, ctl)?)?;
            }
            uses.push((user, number))?;
            ctl.tick(4 * block_size)?;
        }
        Ok(Self { points, block_size, block_of, components, uses, generator_count: generators.len() })
    }

    /// A transitive action on its minimal blocks, the action on those on its minimal blocks, and so on.
    /// The last layer is primitive, and has a single block.
    pub fn tower(action: Action, ctl: &Control) -> Result<List<Self>> {
        let mut layers = ctl.list();
        let (mut degree, mut on_blocks) = (action.degree, None::<List<Perm>>);
        loop {
            let action = Action { degree, generators: on_blocks.as_deref().unwrap_or(action.generators) };
            let Some(mut blocks) = action.minimal_blocks(ctl)? else {
                layers.push(Self::new(action, &ctl.filled(degree, 0)?, ctl)?)?;
                return Ok(layers);
            };
            let layer = Self::new(action, blocks.leaders(), ctl)?;
            let representatives = ctl.collect(layer.blocks().map(|block| block[0]))?;
            (degree, on_blocks) =
                (representatives.len(), Some(action.induced(&representatives, &layer.block_of, ctl)?));
            layers.push(layer)?;
        }
    }

    /// L.
    pub fn local_action(&self) -> Action<'_> {
        Action { degree: self.block_size, generators: &self.components }
    }

    pub fn blocks(&self) -> std::slice::Chunks<'_, u32> {
        self.points.chunks(self.block_size)
    }

    /// For each point, the number of its block.
    pub fn block_of(&self) -> &[u32] {
        &self.block_of
    }

    /// A few commutators of L wr T that keep every block in place: a component on one block with its inverse on
    /// another, or the commutator of two components if there is only one block.
    pub fn commutators(&self, ctl: &Control) -> Result<List<Perm>> {
        let size = self.block_size;
        let sample =
            self.components.iter().step_by(self.components.len().div_ceil(SAMPLED_COMPONENTS).max(1));
        let mut commutators = ctl.list();
        for (perm, other) in sample.zip(self.components.iter().rev()) {
            let first: List<u32> = perm.images(size, ctl)?;
            let moves =
                if size < self.points.len() {
                    let pairs = (0u32..).zip(first.iter().copied());
                    ctl.collect(pairs.flat_map(|(point, image)| {
                        [(point, image), (image + size as u32, point + size as u32)]
                    }))?
                } else {
                    let (mut left, mut right) = (ctl.copy(&first)?, other.images(size, ctl)?);
                    simd::apply(&mut left, &right);
                    simd::apply(&mut right, &first);
                    ctl.collect(left.iter().copied().zip(right.iter().copied()))?
                };
            commutators.push(Perm::from_moves(moves).renamed(|index| self.points[index as usize], ctl)?)?;
        }
        Ok(commutators)
    }

    /// Adds the sum over all blocks of a non-trivial character of L, if one is at hand. That sum is a character
    /// of L wr T, and is independent of those of T.
    pub fn add_character(&self, characters: &mut Characters, ctl: &Control) -> Result<()> {
        let (prime, values) = match self.rotations(ctl)? {
            Some(rotations) => (self.block_size as u32, rotations),
            None => (2, ctl.try_collect(self.components.iter().map(|perm| perm.is_odd(ctl).map(u32::from)))?),
        };
        if values.iter().all(|&value| value == 0) {
            return Ok(());
        }
        let mut sums = ctl.filled(self.generator_count, 0)?;
        for &(generator, component) in &self.uses {
            sums[generator as usize] = (sums[generator as usize] + values[component as usize]) % prime;
        }
        characters.push(prime, sums)
    }

    /// If L is cyclic of prime order, each component as a power of the first.
    fn rotations(&self, ctl: &Control) -> Result<Option<List<u32>>> {
        let size = self.block_size as u32;
        if !is_prime(self.block_size) {
            return Ok(None);
        }
        let cycle = std::iter::successors(Some(0), |&point| {
            Some(self.components[0].image(point)).filter(|&next| next != 0)
        });
        let cycle = ctl.collect(cycle)?;
        let mut exponents = ctl.with_capacity(self.components.len())?;
        for perm in &self.components {
            let Some(exponent) = cycle.iter().position(|&point| point == perm.image(0)) else {
                return Ok(None);
            };
            let shifted = cycle.iter().cycle().skip(exponent);
            if cycle.len() as u32 != size
                || !cycle.iter().zip(shifted).all(|(&point, &image)| perm.image(point) == image)
            {
                return Ok(None);
            }
            exponents.push(exponent as u32)?;
            ctl.tick(4 * cycle.len())?;
        }
        Ok(Some(exponents))
    }
}

/// The points block by block, and the size of a block.
fn points_by_block(action: Action, labels: &[u32], ctl: &Control) -> Result<(List<u32>, usize)> {
    let mut points = ctl.with_capacity(action.degree)?;
    points.extend((0..action.degree as u32).filter(|&point| labels[point as usize] == labels[0]))?;
    let size = points.len();
    let mut reached = ctl.filled(action.degree, false)?;
    reached[labels[0] as usize] = true;
    let mut start = 0;
    while points.len() < action.degree {
        for perm in action.generators {
            let label = labels[perm.image(points[start]) as usize] as usize;
            if !std::mem::replace(&mut reached[label], true) {
                (start..start + size).try_for_each(|index| points.push(perm.image(points[index])))?;
            }
        }
        ctl.tick(4 * (size + action.generators.len()))?;
        start += size;
    }
    Ok((points, size))
}
