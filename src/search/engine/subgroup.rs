//! The subgroup that a search has found, as a chain or by generators.

use super::backtrack::Backtrack;
use crate::chain::stabilizers::SEED;
use crate::chain::{AnyChain, Chain, Level, identity};
use crate::construct::Giant;
use crate::control::{Control, List, share};
use crate::error::Result;
use crate::perm::{Order, Perm};
use crate::search::symmetry::Symmetries;
use crate::simd::Point;

/// The solutions of a search, on its points.
pub(crate) enum Subgroup {
    /// All of the first group.
    Whole,
    Chain(AnyChain),
    /// Strong generators, and each base point with its factor of the order. In a giant the base can be too long
    /// for a chain.
    Generated(List<Perm>, List<(usize, Order)>),
}

impl Subgroup {
    /// Lists its strong generators, on `degree` points. The whole group lists none.
    pub(super) fn add_generators_to(
        &self,
        symmetries: &mut Symmetries,
        degree: usize,
        ctl: &Control,
    ) -> Result<()> {
        match self {
            Self::Whole => Ok(()),
            Self::Chain(chain) => with_chain!(chain, chain => chain.generators(0).try_for_each(|letter| {
                symmetries.add(chain.labels.get(letter)[..degree].iter().map(|image| image.index() as u32))
            })),
            Self::Generated(generators, _) => generators
                .iter()
                .try_for_each(|perm| symmetries.add(perm.images(degree, ctl)?.iter().copied())),
        }
    }

    /// A chain on `degree` 32-bit points, for the search's own `base`. That of the whole group is empty, as no search needs it.
    pub fn wide_chain(&self, degree: usize, base: &[u32], ctl: &Control) -> Result<Chain<u32>> {
        let mut wide = Chain::new(degree, ctl);
        match self {
            Self::Whole => {}
            Self::Chain(chain) => {
                let names = identity(degree, ctl)?;
                with_chain!(chain, chain => wide.append(chain, 0..chain.levels.len(), &names, ctl))?;
            }
            Self::Generated(generators, orders) => {
                let mut order = Order::one(ctl);
                orders.iter().try_for_each(|(_, factor)| order.multiply(factor, 1))?;
                wide = Chain::generated(degree, generators, &order, base, SEED, ctl)?;
            }
        }
        Ok(wide)
    }
}

impl Backtrack<'_, '_> {
    pub(super) fn into_subgroup(self, ctl: &Control) -> Result<Subgroup> {
        let search = &mut *self.search;
        let group = &mut search.refiners.groups[search.proposer];
        group.return_to_leaf();
        if search.levels.is_empty() && search.proposer == 0 && group.is_settled() {
            return Ok(Subgroup::Whole);
        }
        if !group.has_giants() {
            return for_degree!(self.search.degree, P => Ok(Subgroup::Chain(share(self.chain::<P>(ctl)?)?.into())));
        }
        let mut settled = Chain::<u32>::new(search.degree, ctl);
        group.append_settled(&mut settled, ctl)?;
        let (mut generators, mut orders) = (ctl.list(), ctl.list());
        for level in &settled.levels {
            orders.push((level.base(), Order::product([level.orbit().len()], ctl)?))?;
        }
        for &letter in &settled.needed_generators(0, ctl)? {
            generators.push(Perm::from_bijection(settled.labels.get(letter), ctl)?)?;
        }
        for (_, images) in &self.generators {
            generators.push(Perm::from_bijection(images, ctl)?)?;
        }
        for (depth, level) in self.search.levels.iter().enumerate() {
            let size = self.orbit_length(depth);
            if level.is_symmetric {
                orders.push((level.base, Giant { degree: size, alternating: true }.order(ctl)?))?;
            } else if size > 1 {
                orders.push((level.base, Order::product([size], ctl)?))?;
            }
        }
        Ok(Subgroup::Generated(generators, orders))
    }

    /// The generators are strong for the R-base, so the chain is complete as it stands.
    fn chain<P: Point>(&self, ctl: &Control) -> Result<Chain<P>> {
        let search = &*self.search;
        let mut chain = Chain::new(search.degree, ctl);
        search.refiners.groups[search.proposer].append_settled(&mut chain, ctl)?;
        let mut deeper = chain.needed_generators(0, ctl)?;
        for found in self.generators.chunk_by(|a, b| a.0 == b.0) {
            let depth = found[0].0;
            let mut level = Level::new(search.levels[depth].base, &chain.labels, ctl)?;
            for (_, images) in found {
                let padded = images.iter().map(|&image| image as usize).chain(images.len()..chain.width());
                level.add_generator(ctl.collect(padded.map(P::new))?, &mut chain.labels, ctl)?;
            }
            deeper.iter().rev().try_for_each(|&letter| level.add_letter(letter))?;
            level.regrow(self.orbit_length(depth), &mut chain.labels, ctl)?;
            deeper.extend_from_slice(&level.generators)?;
            chain.levels.insert(0, level)?;
        }
        chain.mark_proved();
        Ok(chain)
    }
}
