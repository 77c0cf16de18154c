//! The kernel of the action on blocks.
//!
//! Let the group act on its points and its blocks together. That action is faithful, so its order is known, and
//! a random chain that reaches it is complete. If the base begins with blocks, the rest of the chain is the kernel.

use crate::chain::{AnyChain, Builder, Chain, Goal, ProductReplacement, identity};
use crate::construct::{DirectProduct, Factor, Technique};
use crate::control::{Control, List, share};
use crate::error::Result;
use crate::perm::Perm;
use crate::simd::Point;

/// The members that keep each point's label. The group permutes the classes of equal labels.
fn kernel(parent: &DirectProduct, labels: &[u32], seed: u64, ctl: &Control) -> Result<DirectProduct> {
    let mut factors = ctl.list();
    for factor in parent.factors() {
        let (degree, blocks) = (factor.degree(), LocalBlocks::new(factor, labels, ctl)?);
        if blocks.leaders.len() == degree {
            continue;
        }
        // A giant is primitive, so it has a single block here, and gets no chain.
        let generators = if blocks.leaders.len() == 1 { ctl.list() } else { factor.generators(ctl)? };
        let generators = ctl.try_collect(generators.iter().map(|perm| blocks.extended(perm, ctl)))?;
        if generators.iter().all(|perm| perm.span() <= degree) {
            factors.push(factor.clone())?;
            continue;
        }
        let total = degree + blocks.leaders.len();
        let chain = for_degree!(total, P => kernel_chain::<P>(factor, &generators, total, seed, ctl))?;
        let mut techniques = factor.techniques();
        techniques.add(Technique::UpperBound);
        factors.push(share(Factor::from_chain(factor.points(), chain, techniques, ctl)?)?)?;
    }
    DirectProduct::from_factors(&factors, ctl)
}

/// The blocks, cut down to one factor's local points.
struct LocalBlocks {
    block_of: List<u32>,
    /// The least point of each block.
    leaders: List<u32>,
}

impl LocalBlocks {
    fn new(factor: &Factor, labels: &[u32], ctl: &Control) -> Result<Self> {
        let (mut numbers, mut leaders) = (ctl.map(), ctl.list());
        let block_of = ctl.try_collect((0u32..).zip(factor.points()).map(|(local, &point)| {
            ctl.tick(16)?;
            let label = labels[point as usize];
            if let Some(&block) = numbers.get(&label) {
                return Ok(block);
            }
            numbers.insert(label, leaders.len() as u32)?;
            leaders.push(local).map(|()| leaders.len() as u32 - 1)
        }))?;
        Ok(Self { block_of, leaders })
    }

    /// `perm` on the points, and on the blocks, which are numbered after them.
    fn extended(&self, perm: &Perm, ctl: &Control) -> Result<Perm> {
        let block = |point: u32| self.block_of[point as usize];
        let name = |point: u32| self.block_of.len() as u32 + block(point);
        let of_leaders =
            perm.moves().iter().filter(|&&(point, _)| self.leaders[block(point) as usize] == point);
        let mut moves = ctl.copy(perm.moves())?;
        moves.extend(of_leaders.map(|&(point, image)| (name(point), name(image))))?;
        ctl.tick(8 * moves.len())?;
        Ok(Perm::from_moves(moves))
    }
}

/// `generators` act on `total` points and blocks.
fn kernel_chain<P: Point>(
    factor: &Factor,
    generators: &[Perm],
    total: usize,
    seed: u64,
    ctl: &Control,
) -> Result<AnyChain> {
    let degree = factor.degree();
    let blocks = ctl.collect(degree as u32..total as u32)?;
    let mut builder = Builder::new(Chain::<P>::new(total, ctl), &blocks, seed, ctl)?;
    builder.goal = Some(Goal::Order(factor.order()));
    let mut random_members = ProductReplacement::new(generators, builder.chain.width(), seed, ctl)?;
    builder.start(random_members.draw_many(builder.pool_size, ctl)?, ctl)?;
    while !builder.has_reached_goal(ctl)? {
        builder.sift_and_extend(random_members.draw(ctl)?, ctl)?;
    }
    let mut both = builder.chain;
    both.mark_proved();
    let below_blocks = both.levels.partition_point(|level| level.base() >= degree)..both.levels.len();
    for_degree!(degree, Q => {
        let mut kernel = Chain::<Q>::new(degree, ctl);
        kernel.append(&both, below_blocks, &identity(degree, ctl)?, ctl)?;
        Ok(share(kernel)?.into())
    })
}

impl super::PermGroup {
    pub fn block_kernel(&self, labels: &[u32], ctl: &Control) -> Result<Self> {
        Self::from_storage(kernel(self.storage(), labels, ctl.seed(), ctl)?)
    }
}
