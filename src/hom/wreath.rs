//! Recognising a transitive group as a whole wreath product on given blocks.
//!
//! Number the points of each block by carrying those of the first there with a member. Then every member is a
//! permutation of the positions in each block, followed by a permutation of the blocks. So the group lies in the
//! wreath product of the groups that these generate, and equal orders prove that it is all of it.

use crate::control::{Control, List, Map};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;

const FIRST_COMPONENTS: usize = 3;

pub(crate) struct Wreath {
    pub group: PermGroup,
    /// Acts on the positions in a block.
    pub bottom: PermGroup,
    /// Each block's points, by position.
    blocks: List<List<u32>>,
    /// Each point's block and position.
    places: Map<u32, (u32, u32)>,
}

impl Wreath {
    /// `blocks` cover the points of `group`, which induces the transitive group `top` on them.
    pub fn recognise(
        group: &PermGroup,
        blocks: List<List<u32>>,
        top: &PermGroup,
        ctl: &Control,
    ) -> Result<Option<Self>> {
        let (base_order, count) = (group.order().quotient(top.order(), ctl)?, blocks.len() as u64);
        if base_order.is_one() || base_order.factors().iter().any(|&(_, exponent)| exponent % count != 0) {
            return Ok(None);
        }
        let mut wreath =
            Self { group: group.clone(), bottom: PermGroup::trivial(ctl)?, blocks, places: ctl.map() };
        let generators = group.few_generators(ctl)?;
        wreath.number_points(ctl)?;
        wreath.align(&generators, ctl)?;
        wreath.number_points(ctl)?;

        let mut components = ctl.list();
        for generator in &generators {
            for block in 0..count as u32 {
                components.push(wreath.component(block, |point| generator.image(point), ctl)?)?;
            }
        }
        // The first few most often generate the rest, which then cost a test of membership and no more.
        components.retain(|component| !component.is_identity());
        let (first, rest) = components.split_at(components.len().min(FIRST_COMPONENTS));
        wreath.bottom = PermGroup::generated(first, ctl)?.closure(rest, ctl)?;
        let powers =
            wreath.bottom.order().factors().iter().map(|&(prime, exponent)| (prime, exponent * count));
        let is_whole = powers.eq(base_order.factors().iter().copied());
        Ok(is_whole.then_some(wreath))
    }

    fn number_points(&mut self, ctl: &Control) -> Result<()> {
        for (number, block) in (0u32..).zip(&self.blocks) {
            for (position, &point) in (0u32..).zip(block) {
                self.places.insert(point, (number, position))?;
            }
            ctl.tick(16 * block.len())?;
        }
        Ok(())
    }

    /// Lists each block as an image of the first.
    fn align(&mut self, generators: &[Perm], ctl: &Control) -> Result<()> {
        let mut is_reached = ctl.filled(self.blocks.len(), false)?;
        is_reached[0] = true;
        let mut pending = ctl.copy(&[0])?;
        while let Some(from) = pending.pop() {
            for generator in generators {
                let to = self.block_image(from, generator) as usize;
                if !std::mem::replace(&mut is_reached[to], true) {
                    let images = self.blocks[from as usize].iter().map(|&point| generator.image(point));
                    self.blocks[to] = ctl.collect(images)?;
                    pending.push(to as u32)?;
                }
                ctl.tick(self.blocks[to].len())?;
            }
        }
        Ok(())
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// The number of the block that `member` takes this one to.
    pub fn block_image(&self, block: u32, member: &Perm) -> u32 {
        self.place(member.image(self.blocks[block as usize][0])).0
    }

    fn place(&self, point: u32) -> (u32, u32) {
        *self.places.get(&point).expect("the blocks cover the points")
    }

    /// What the member that takes each point to its `image` does to the positions of a block.
    pub fn component(&self, block: u32, image: impl Fn(u32) -> u32, ctl: &Control) -> Result<Perm> {
        let points = &self.blocks[block as usize];
        ctl.tick(16 * points.len())?;
        let positions: List<u32> = ctl.collect(points.iter().map(|&point| self.place(image(point)).1))?;
        Perm::from_bijection(&positions, ctl)
    }

    /// The member that permutes the positions of one block, and fixes all else.
    pub fn on_block(&self, block: u32, component: &Perm, ctl: &Control) -> Result<Perm> {
        component.renamed(|position| self.blocks[block as usize][position as usize], ctl)
    }

    /// The members that keep each block: a copy of the bottom group on each.
    pub fn base_group(&self, ctl: &Control) -> Result<PermGroup> {
        let components = self.bottom.few_generators(ctl)?;
        let copy = |block: usize| {
            let generators =
                ctl.try_collect(components.iter().map(|perm| self.on_block(block as u32, perm, ctl)))?;
            self.group.subgroup_of_order(generators, self.bottom.order().try_clone(ctl)?, ctl)
        };
        PermGroup::direct_product(&ctl.try_collect((0..self.block_count()).map(copy))?, ctl)
    }

    /// The member that permutes the blocks, and keeps every position.
    pub fn on_blocks(&self, top: &Perm, ctl: &Control) -> Result<Perm> {
        let points = |block: u32| self.blocks[block as usize].iter().copied();
        let moves = ctl.collect(top.moves().iter().flat_map(|&(from, to)| points(from).zip(points(to))))?;
        ctl.tick(8 * moves.len())?;
        Ok(Perm::from_moves(moves))
    }
}
