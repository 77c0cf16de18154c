//! The embedding of an imprimitive action in a wreath product.

use super::characters::Characters;
use crate::construct::Action;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{Order, Perm, is_prime};

/// A transitive action with a block system, in coordinates: each generator permutes the blocks, and has one
/// component in L for each block. The components are Schreier generators, so they generate L.
pub(super) struct Layer {
    degree: usize,
    generators: List<Perm>,
    block_size: usize,
    /// The distinct components other than the identity, on `0..block_size`.
    components: List<Perm>,
    /// `(generator, component)` for each block on which a generator has one.
    uses: List<(u32, u32)>,
}

impl Layer {
    /// `leaders` names each point's block. Also returns the generators' action on the blocks.
    pub fn new(
        degree: usize,
        generators: List<Perm>,
        leaders: &[u32],
        ctl: &Control,
    ) -> Result<(Self, List<Perm>)> {
        let action = Action { degree, generators: &generators };
        let (points, block_size) = points_by_block(action, leaders, ctl)?;
        let (mut block_of, mut offset) = (ctl.filled(degree, 0)?, ctl.filled(degree, 0)?);
        for (index, &point) in points.iter().enumerate() {
            (block_of[point as usize], offset[point as usize]) =
                ((index / block_size) as u32, (index % block_size) as u32);
        }

        let (mut cells, mut users) = (ctl.list(), ctl.list());
        for (index, perm) in (0u32..).zip(&generators) {
            for block in points.chunks(block_size) {
                let start = cells.len();
                cells.extend(block.iter().map(|&point| offset[perm.image(point) as usize]))?;
                if crate::kernel::is_identity(&cells[start..]) {
                    cells.truncate(start)
                } else {
                    users.push(index)?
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

        let representatives = ctl.collect(points.iter().copied().step_by(block_size))?;
        let on_blocks = action.induced(&representatives, &block_of, ctl)?;
        Ok((Self { degree, generators, block_size, components, uses }, on_blocks))
    }

    /// The layer in which L is the whole action.
    pub fn single_block(degree: usize, generators: List<Perm>, ctl: &Control) -> Result<Self> {
        Ok(Self::new(degree, generators, &ctl.filled(degree, 0)?, ctl)?.0)
    }

    pub fn action(&self) -> Action<'_> {
        Action { degree: self.degree, generators: &self.generators }
    }

    /// L.
    pub fn local_action(&self) -> Action<'_> {
        Action { degree: self.block_size, generators: &self.components }
    }

    pub fn block_count(&self) -> usize {
        self.degree / self.block_size
    }

    /// Adds the sum over all blocks of a non-trivial character of L, if one is at hand. That sum is a character
    /// of L wr T, and is independent of those of T.
    pub fn add_character(
        &self,
        local_order: &Order,
        characters: &mut Characters,
        ctl: &Control,
    ) -> Result<()> {
        let size = self.block_size;
        let (prime, values) = if is_prime(size) && local_order.to_u128() == Some(size as u128) {
            // L is cyclic and regular: count the steps along the cycle of one component.
            let mut steps = ctl.filled(size, 0)?;
            let cycle = std::iter::successors(Some(0), |&point| Some(self.components[0].image(point)));
            cycle.zip(0..size as u32).for_each(|(point, step)| steps[point as usize] = step);
            (size as u32, ctl.collect(self.components.iter().map(|perm| steps[perm.image(0) as usize]))?)
        } else {
            (2, ctl.try_collect(self.components.iter().map(|perm| perm.is_odd(ctl).map(u32::from)))?)
        };
        if values.iter().all(|&value| value == 0) {
            return Ok(());
        }
        let mut sums = ctl.filled(self.generators.len(), 0)?;
        for &(generator, component) in &self.uses {
            sums[generator as usize] = (sums[generator as usize] + values[component as usize]) % prime;
        }
        characters.push(prime, sums)
    }
}

/// The points block by block, each block in the order in which some member carries the first block to it.
/// Also returns the size of a block.
fn points_by_block(action: Action, leaders: &[u32], ctl: &Control) -> Result<(List<u32>, usize)> {
    let mut points = ctl.with_capacity(action.degree)?;
    points.extend((0..action.degree as u32).filter(|&point| leaders[point as usize] == 0))?;
    let size = points.len();
    let mut reached = ctl.filled(action.degree, false)?;
    reached[0] = true;
    let mut start = 0;
    while points.len() < action.degree {
        for perm in action.generators {
            let leader = leaders[perm.image(points[start]) as usize] as usize;
            if !std::mem::replace(&mut reached[leader], true) {
                (start..start + size).try_for_each(|index| points.push(perm.image(points[index])))?;
            }
        }
        ctl.tick(4 * (size + action.generators.len()))?;
        start += size;
    }
    Ok((points, size))
}
