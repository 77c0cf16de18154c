//! One direct factor: a group on its own points, which are renumbered from 0 in their own order.

use std::sync::OnceLock;

use super::merged::MergedChains;
use super::reduce::{Abelian, Incidence, Reduced};
use super::twins::Twins;
use super::{Giant, Rule, Techniques};
use crate::chain::stabilizers::AnyRoot;
use crate::chain::{AnyChain, AnyStabilizer, Chain};
use crate::control::{Control, List, Shared, cached, share};
use crate::error::Result;
use crate::knuth::Table;
use crate::perm::{Order, Perm, is_odd};

/// Chains made on demand use this seed, so that they do not depend on who asked first.
const DERIVED_SEED: u64 = 1;

/// How a factor is known. Large forms are kept on the heap, since each nested build has several on its stack.
pub(super) enum Body {
    Giant(Giant),
    /// Knuth's table, which is the fastest proof for a small group.
    Table(Shared<Table>),
    Twins(Shared<Twins>),
    Abelian(Shared<Abelian>),
    Reduced(Shared<Reduced>),
    Chain(AnyChain),
    /// A proved order, and perhaps a test of membership. The chain is built only if it is asked for.
    Known(Order, Option<Rule>),
    /// A pointwise stabilizer, inside the chain of a larger group.
    Stabilizer(Order, AnyStabilizer),
}

impl Body {
    /// Whether it rests on a smaller group or on linear algebra, which give its members without a chain.
    pub fn is_chainless(&self) -> bool {
        matches!(self, Self::Twins(_) | Self::Abelian(_) | Self::Reduced(_))
    }

    pub fn order(&self, ctl: &Control) -> Result<Order> {
        match self {
            Self::Giant(giant) => giant.order(ctl),
            Self::Table(table) => table.order(ctl),
            Self::Twins(twins) => twins.order(ctl),
            Self::Abelian(group) => group.order(ctl),
            Self::Reduced(group) => group.order.try_clone(ctl),
            Self::Chain(chain) => with_chain!(chain, chain => chain.order(0, ctl)),
            Self::Known(order, _) | Self::Stabilizer(order, _) => order.try_clone(ctl),
        }
    }
}

/// It never changes once made, so groups can share it.
pub(crate) struct Factor {
    points: List<u32>,
    /// Empty where the body has generators of its own to offer.
    generators: List<Perm>,
    pub(super) body: Body,
    order: Order,
    techniques: Techniques,
    derived_chain: OnceLock<AnyChain>,
    ordered_chain: OnceLock<AnyChain>,
    /// Stabilizer trees: on the base of `chain`, and on the increasing base.
    trees: [OnceLock<Shared<AnyRoot>>; 2],
    /// For a `chain` on 16-bit points, and for one on 32-bit points.
    merged: OnceLock<Shared<(MergedChains<u16>, MergedChains<u32>)>>,
}

impl Factor {
    pub(super) fn new(
        points: List<u32>,
        generators: List<Perm>,
        body: Body,
        techniques: Techniques,
        ctl: &Control,
    ) -> Result<Self> {
        let order = body.order(ctl)?;
        let body = Giant::with_order(points.len(), &order).map_or(body, Body::Giant);
        let generators = if matches!(body, Body::Giant(_)) { ctl.list() } else { generators };
        let (derived_chain, ordered_chain, trees, merged) = Default::default();
        Ok(Self { points, generators, body, order, techniques, derived_chain, ordered_chain, trees, merged })
    }

    /// The group of a complete chain on the positions in `points`, which increase.
    pub fn from_chain(
        points: &[u32],
        chain: AnyChain,
        techniques: Techniques,
        ctl: &Control,
    ) -> Result<Self> {
        Self::new(ctl.copy(points)?, ctl.list(), Body::Chain(chain), techniques, ctl)
    }

    /// The symmetric or alternating group on `points`, which increase.
    pub fn from_giant(points: List<u32>, alternating: bool, ctl: &Control) -> Result<Self> {
        let giant = Giant { degree: points.len(), alternating };
        Self::new(points, ctl.list(), Body::Giant(giant), super::Technique::Giant.into(), ctl)
    }

    /// The group of `generators`, which act on the positions in `points`. It is proved to have this order,
    /// and to be the group of `rule` if there is one.
    pub fn from_order(
        points: List<u32>,
        generators: List<Perm>,
        order: Order,
        rule: Option<Rule>,
        techniques: Techniques,
        ctl: &Control,
    ) -> Result<Self> {
        Self::new(points, generators, Body::Known(order, rule), techniques, ctl)
    }

    pub fn rule(&self) -> Option<&Rule> {
        match &self.body {
            Body::Known(_, rule) => rule.as_ref(),
            _ => None,
        }
    }

    /// For each local point, its name in the whole group. They increase.
    pub fn points(&self) -> &[u32] {
        &self.points
    }

    pub fn degree(&self) -> usize {
        self.points.len()
    }

    /// One more than its largest point.
    pub fn span(&self) -> usize {
        self.points.last().map_or(0, |&point| point as usize + 1)
    }

    pub fn order(&self) -> &Order {
        &self.order
    }

    pub fn techniques(&self) -> Techniques {
        self.techniques
    }

    /// A giant has closed forms, and no chain of a large one should be asked for.
    /// `None` does not rule out that the factor is one.
    pub fn as_giant(&self) -> Option<&Giant> {
        match &self.body {
            Body::Giant(giant) => Some(giant),
            _ => None,
        }
    }

    /// A faithful action on fewer points, if the proof of the order found one.
    pub fn smaller_action(&self) -> Option<&Incidence> {
        match &self.body {
            Body::Reduced(group) => group.incidence(),
            _ => None,
        }
    }

    /// How many generators it was built from.
    pub(super) fn generator_count(&self) -> usize {
        self.generators.len()
    }

    /// Generators on local points.
    pub fn generators(&self, ctl: &Control) -> Result<List<Perm>> {
        match &self.body {
            Body::Giant(giant) => giant.generators(ctl),
            Body::Chain(_) | Body::Stabilizer(..) if self.generators.is_empty() => {
                with_chain!(self.chain(ctl)?, chain => {
                    let letters = chain.needed_generators(0, ctl)?;
                    ctl.try_collect(letters.iter().map(|&letter| Perm::from_bijection(chain.labels.get(letter), ctl)))
                })
            }
            _ => ctl.try_collect(self.generators.iter().map(|perm| perm.try_clone(ctl))),
        }
    }

    /// A permutation of local points, on their names in the whole group.
    pub fn to_global(&self, perm: Perm, ctl: &Control) -> Result<Perm> {
        ctl.tick(perm.moves().len())?;
        if self.span() == self.degree() {
            Ok(perm)
        } else {
            perm.renamed(|local| self.points[local as usize], ctl)
        }
    }

    /// A complete chain on local points, with a base of its own choice.
    pub fn chain(&self, ctl: &Control) -> Result<&AnyChain> {
        match &self.body {
            Body::Chain(chain) => Ok(chain),
            Body::Stabilizer(_, stabilizer) => {
                cached(&self.derived_chain, || stabilizer.chain(&ctl.for_caches()))
            }
            _ => self.derive_chain(&self.derived_chain, &[], ctl),
        }
    }

    /// A complete chain in the paper's base: each level's group fixes all points larger than its base point.
    pub fn ordered_chain(&self, ctl: &Control) -> Result<&AnyChain> {
        if let Body::Table(_) = self.body {
            return self.chain(ctl);
        }
        if let Some(chain) = self.ordered_chain.get() {
            return Ok(chain);
        }
        self.derive_chain(&self.ordered_chain, &ctl.collect((0..self.degree() as u32).rev())?, ctl)
    }

    /// The tree of pointwise stabilizers, which shares the levels of [`chain`](Self::chain).
    #[inline]
    pub fn tree(&self, ctl: &Control) -> Result<&AnyRoot> {
        self.cached_tree(false, ctl)
    }

    /// The tree in which each base point is the least point that is still moved.
    #[inline]
    pub fn ordered_tree(&self, ctl: &Control) -> Result<&AnyRoot> {
        self.cached_tree(true, ctl)
    }

    #[inline]
    fn cached_tree(&self, is_ordered: bool, ctl: &Control) -> Result<&AnyRoot> {
        let root = || share(AnyRoot::new(self.chain(ctl)?, is_ordered, &ctl.for_caches())?);
        Ok(cached(&self.trees[usize::from(is_ordered)], root)?)
    }

    fn derive_chain<'a>(
        &self,
        cell: &'a OnceLock<AnyChain>,
        preferred: &[u32],
        ctl: &Control,
    ) -> Result<&'a AnyChain> {
        let ctl = &ctl.for_caches();
        cached(cell, || match &self.body {
            Body::Table(table) => for_degree!(self.degree(), P => {
                Ok(share(super::rebase::chain_of_table::<P>(table, self.degree(), ctl)?)?.into())
            }),
            Body::Chain(_) | Body::Stabilizer(..) => {
                with_chain!(self.chain(ctl)?, chain => Ok(share(chain.rebuilt(0, preferred, DERIVED_SEED, ctl)?)?.into()))
            }
            _ => {
                let (degree, generators) = (self.degree(), self.generators(ctl)?);
                for_degree!(degree, P => {
                    let chain = Chain::<P>::generated(degree, &generators, &self.order, preferred, DERIVED_SEED, ctl)?;
                    Ok(share(chain)?.into())
                })
            }
        })
    }

    pub(super) fn merged(&self) -> Result<&(MergedChains<u16>, MergedChains<u32>)> {
        Ok(cached(&self.merged, || share(Default::default()))?)
    }

    /// `images` is a permutation of the first local points.
    pub fn contains(&self, images: &[u32], ctl: &Control) -> Result<bool> {
        match &self.body {
            Body::Giant(giant) => Ok(!giant.alternating || !is_odd(images, ctl)?),
            Body::Table(table) => table.contains(images, ctl),
            body if body.is_chainless() => self.contains_perm(&Perm::from_bijection(images, ctl)?, ctl),
            Body::Known(_, Some(rule)) => rule.admits(images, ctl),
            _ => self.sift(images, ctl).map(|answer| answer == Some(true)),
        }
    }

    /// `perm` moves only local points.
    pub fn contains_perm(&self, perm: &Perm, ctl: &Control) -> Result<bool> {
        match &self.body {
            Body::Giant(giant) => Ok(!giant.alternating || !perm.is_odd(ctl)?),
            Body::Table(table) => table.contains_perm(perm, ctl),
            Body::Twins(twins) => twins.contains(perm, ctl),
            Body::Abelian(group) => group.contains(perm, ctl),
            Body::Reduced(group) => group.contains(perm, ctl),
            Body::Known(_, Some(rule)) => rule.admits(&perm.images(perm.span(), ctl)?, ctl),
            _ => self.contains(&perm.images(perm.span(), ctl)?, ctl),
        }
    }
}
