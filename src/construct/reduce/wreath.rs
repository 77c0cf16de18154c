//! Subgroups of wreath products, modulo a part of the base group that they are known to contain.
//!
//! **Theorem.** Let G permute k blocks, each named `0..size` so that every generator acts between blocks by elements
//! of L, and let M be normal in L. Then G acts on the pairs of a block and a coset of M, and the kernel of that action in
//! L wr Sym(k) is M^k. If L/M is abelian, G also acts on the blocks together with one copy of L/M, by the sum of its
//! components, and the kernel is the part of L^k whose sum is zero. If G contains the kernel, it is the full preimage of
//! its image. Several such systems on disjoint points are treated at once, and the other points stay as they are.
//!
//! A single block may be a whole orbit. That G contains the kernel is shown in [`isolate`](super::isolate),
//! [`base_group`](super::base_group) and [`sum_zero`](super::sum_zero).

use super::cosets::Cosets;
use super::elements::Images;
use crate::construct::{Technique, Techniques};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{Order, Perm};

const NO_BLOCK: u32 = u32::MAX;

/// One system of blocks.
pub(super) struct Section {
    /// Block by block, each in the order of its names.
    pub points: List<u32>,
    pub cosets: Cosets,
    /// Whether the image keeps only the sum of the components.
    pub is_summed: bool,
}

impl Section {
    fn block_count(&self) -> usize {
        self.points.len() / self.cosets.size()
    }

    fn block(&self, index: usize) -> &[u32] {
        &self.points[index * self.cosets.size()..][..self.cosets.size()]
    }

    /// The blocks and then the cosets, or else the cosets of each block in turn.
    fn image_degree(&self) -> usize {
        let (blocks, index) = (self.block_count(), self.cosets.index());
        if self.is_summed { blocks + index } else { blocks * index }
    }
}

pub(in crate::construct) struct Wreath {
    /// Each with the number of its first block, and of its first point in the image.
    sections: List<(Section, u32, u32)>,
    /// The points in no block. They come first in the image.
    others: List<u32>,
    /// For each point, its block and its name there, or else its place among the others.
    places: List<(u32, u32)>,
    block_count: usize,
    image_degree: usize,
}

impl Wreath {
    pub(super) fn new(mut found: List<Section>, degree: usize, ctl: &Control) -> Result<Self> {
        let (mut places, mut sections) = (ctl.filled(degree, (NO_BLOCK, 0))?, ctl.list());
        let other_count = degree - found.iter().map(|section| section.points.len()).sum::<usize>();
        let (mut block_count, mut image_degree) = (0, other_count);
        for section in found.drain() {
            for (block, points) in (block_count as u32..).zip(section.points.chunks(section.cosets.size())) {
                (0u32..).zip(points).for_each(|(name, &point)| places[point as usize] = (block, name));
            }
            let starts = (block_count as u32, image_degree as u32);
            block_count += section.block_count();
            image_degree += section.image_degree();
            sections.push((section, starts.0, starts.1))?;
        }
        let others = ctl.collect((0..degree as u32).filter(|&point| places[point as usize].0 == NO_BLOCK))?;
        assert_eq!(others.len(), other_count, "the blocks are disjoint");
        (0u32..).zip(&others).for_each(|(place, &point)| places[point as usize].1 = place);
        ctl.tick(4 * degree)?;
        Ok(Self { sections, others, places, block_count, image_degree })
    }

    pub(super) fn image_degree(&self) -> usize {
        self.image_degree
    }

    pub(super) fn techniques(&self) -> Techniques {
        let mut techniques = Techniques::from(Technique::BaseGroup);
        self.sections.iter().for_each(|(section, ..)| techniques.add(section.cosets.techniques()));
        techniques
    }

    pub(super) fn kernel_order(&self, ctl: &Control) -> Result<Order> {
        let mut order = Order::one(ctl);
        for (section, ..) in &self.sections {
            let blocks = section.block_count() as u64;
            order.multiply(section.cosets.normal_order(), blocks)?;
            if section.is_summed {
                order.multiply(&Order::product([section.cosets.index()], ctl)?, blocks - 1)?;
            }
        }
        Ok(order)
    }

    /// The image of `perm`, if it lies in the product of the wreath products.
    pub(super) fn project(&self, perm: &Perm, ctl: &Control) -> Result<Option<Perm>> {
        let images: Images = perm.images(self.places.len(), ctl)?;
        let (mut is_touched, mut moves) = (ctl.filled(self.block_count, false)?, ctl.list());
        for &(point, image) in perm.moves() {
            match (self.places[point as usize], self.places[image as usize]) {
                ((NO_BLOCK, from), (NO_BLOCK, to)) => moves.push((from, to))?,
                ((NO_BLOCK, _), _) => return Ok(None),
                ((block, _), _) => is_touched[block as usize] = true,
            }
        }
        ctl.tick(images.len())?;
        let mut component = ctl.list();
        for (section, first_block, start) in &self.sections {
            let (cosets, blocks) = (&section.cosets, section.block_count() as u32);
            let mut sum = 0;
            component.resize(cosets.size(), 0)?;
            for block in (0..blocks).filter(|block| is_touched[(first_block + block) as usize]) {
                let points = section.block(block as usize);
                let there = self.places[images[points[0] as usize] as usize].0;
                let target = there.wrapping_sub(*first_block);
                for (cell, &point) in component.iter_mut().zip(points) {
                    let (block, name) = self.places[images[point as usize] as usize];
                    if block != there || target >= blocks {
                        return Ok(None);
                    }
                    *cell = name;
                }
                let times = cosets.times(some!(cosets.locate(&component, ctl)?));
                if section.is_summed {
                    sum = times[sum as usize];
                    moves.push((start + block, start + target))?;
                } else {
                    let [from, to] = [block, target].map(|block| start + block * times.len() as u32);
                    moves.extend((from..).zip(times).map(|(point, coset)| (point, to + coset)))?;
                }
                ctl.tick(8 * points.len())?;
            }
            if sum != 0 {
                let first = start + blocks;
                moves
                    .extend((first..).zip(cosets.times(sum)).map(|(point, coset)| (point, first + coset)))?;
            }
        }
        Ok(Some(Perm::from_moves(moves)))
    }

    /// A uniform element of the preimage of `image`.
    pub(super) fn lift(&self, image: &[u32], random: &mut Random, ctl: &Control) -> Result<Images> {
        let mut images = ctl.filled(self.places.len(), 0)?;
        for (&point, &place) in self.others.iter().zip(image) {
            images[point as usize] = self.others[place as usize];
        }
        let mut component = ctl.list();
        for (section, _, start) in &self.sections {
            let (cosets, blocks, index) = (&section.cosets, section.block_count(), section.cosets.index());
            let local = |point: usize| (image[*start as usize + point] - start) as usize;
            let mut sum = 0;
            component.resize(cosets.size(), 0)?;
            for block in 0..blocks {
                let (target, coset) = if !section.is_summed {
                    (local(block * index) / index, local(block * index) % index)
                } else if block + 1 < blocks {
                    let coset = random.below(index);
                    sum = cosets.times(sum)[coset];
                    (local(block), coset)
                } else {
                    let rest =
                        cosets.times(sum).iter().position(|&total| total as usize == local(blocks) - blocks);
                    (local(block), rest.expect("a row of the table is a permutation"))
                };
                cosets.write_random(coset as u32, &mut component, random, ctl)?;
                let there = section.block(target);
                for (&point, &name) in section.block(block).iter().zip(&component) {
                    images[point as usize] = there[name as usize];
                }
                ctl.tick(4 * there.len())?;
            }
        }
        Ok(images)
    }
}
