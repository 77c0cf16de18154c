//! Normal closures inside one direct factor G.
//!
//! Members of the closure N go into a chain, and X is the list of those that enlarged it. Whatever sifts through
//! that chain lies in the group of X, even while the chain is incomplete. So if the seeds sift, and so does each
//! conjugate of each member of X by each generator of G, then X generates N, and one proof of its order ends the
//! work. If the chain reaches the order of G first, then N is G, and nothing is left to prove.
//!
//! Random members of N only make the chain grow sooner, and keep X short.

use super::abelian::all_commute;
use super::commutator::{commutator, conjugate, sparse_commutator};
use super::spanning::few_generators;
use crate::chain::{Builder, Chain, Goal, Mixer, apply_word, identity};
use crate::construct::{Factor, Plan, Structure};
use crate::control::{Control, List, Random, Shared, share};
use crate::error::Result;
use crate::kernel::{self, Point};
use crate::perm::Perm;

/// From this degree on, the alternating group is simple, and is the only proper normal subgroup of a giant.
pub(super) const SIMPLE_FROM: usize = 5;
/// The random phase pauses after this many members in a row add nothing.
const PATIENCE: usize = 3;
const SLOTS: usize = 4;

/// What a normal subgroup is the closure of.
#[derive(Clone, Copy)]
pub(super) enum Seeds<'a> {
    /// Members other than the identity, on local points.
    Members(&'a [Perm]),
    /// All commutators, whose closure is the derived subgroup.
    Commutators,
}

/// The direct factors of the normal closure of `seeds` in `factor`. If that is all of it, it is shared.
pub(super) fn closure(
    factor: &Shared<Factor>,
    seeds: Seeds,
    plan: &Plan,
    ctl: &Control,
) -> Result<List<Shared<Factor>>> {
    if matches!(seeds, Seeds::Members([])) {
        return Ok(ctl.list());
    }
    if let Some(factors) = in_closed_form(factor, seeds, ctl)? {
        return Ok(factors);
    }
    let generators = factor.generators(ctl)?;
    let found = match seeds {
        Seeds::Commutators if all_commute(&generators, ctl)? => return Ok(ctl.list()),
        Seeds::Members(members) if all_commute(&generators, ctl)? => {
            Some(ctl.try_collect(members.iter().map(|perm| perm.try_clone(ctl)))?)
        }
        _ => for_degree!(factor.degree(), P => generate::<P>(factor, &generators, seeds, plan.seed, ctl))?,
    };
    if let Some(mut found) = found {
        let found = ctl.try_collect(found.drain().map(|perm| factor.to_global(perm, ctl)))?;
        let mut plan = *plan;
        plan.ceiling = Some(factor.order());
        let structure = Structure::build(&found, &plan, ctl)?;
        if structure.order(ctl)? != *factor.order() {
            return ctl.collect(structure.factors().cloned());
        }
    }
    ctl.collect([factor.clone()])
}

/// The closure in a group of prime order, or in a giant unless it may be the Klein four-group.
fn in_closed_form(
    factor: &Shared<Factor>,
    seeds: Seeds,
    ctl: &Control,
) -> Result<Option<List<Shared<Factor>>>> {
    let closure = match (factor.order().factors(), factor.as_giant(), seeds) {
        ([(_, 1)], _, Seeds::Commutators) => return Ok(Some(ctl.list())),
        ([(_, 1)], _, _) => factor.clone(),
        (_, Some(giant), Seeds::Commutators) if !giant.alternating => even_part(factor, ctl)?,
        (_, Some(giant), _) if giant.degree == SIMPLE_FROM - 1 => return Ok(None),
        (_, Some(giant), Seeds::Members(members)) if !giant.alternating && all_even(members, ctl)? => {
            even_part(factor, ctl)?
        }
        (_, Some(_), _) => factor.clone(),
        (_, None, _) => return Ok(None),
    };
    ctl.collect([closure]).map(Some)
}

fn even_part(giant: &Factor, ctl: &Control) -> Result<Shared<Factor>> {
    share(Factor::from_giant(ctl.copy(giant.points())?, true, ctl)?)
}

fn all_even(perms: &[Perm], ctl: &Control) -> Result<bool> {
    for perm in perms {
        if perm.is_odd(ctl)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Generators of the closure, or `None` if it is the whole factor.
fn generate<P: Point>(
    factor: &Factor,
    generators: &[Perm],
    seeds: Seeds,
    seed: u64,
    ctl: &Control,
) -> Result<Option<List<Perm>>> {
    let mut growth = Growth::<P>::new(factor, generators, seeds, seed, ctl)?;
    if growth.is_whole {
        return Ok(None);
    }
    let width = growth.builder.chain.width();
    let generators = few_generators(factor, factor.generators(ctl)?, seed, ctl)?;
    match seeds {
        Seeds::Members(members) => {
            members.iter().try_for_each(|perm| growth.include(&perm.images(width, ctl)?, ctl))?
        }
        Seeds::Commutators => {
            for (index, perm) in generators.iter().enumerate() {
                for earlier in &generators[..index] {
                    if let Some(commutator) = sparse_commutator(perm, earlier, ctl)? {
                        growth.include(&commutator.images(width, ctl)?, ctl)?;
                    }
                }
            }
        }
    }
    // For x in X, the conjugate by g lies in the group of X just when the commutator with g does.
    let mut next = 0;
    while next < growth.found.len() && !growth.is_whole {
        for perm in &generators {
            if let Some(commutator) = sparse_commutator(&growth.found[next], perm, ctl)? {
                growth.include(&commutator.images(width, ctl)?, ctl)?;
            }
        }
        next += 1;
    }
    Ok((!growth.is_whole).then_some(growth.found))
}

/// The chain, and the list X.
struct Growth<'a, P> {
    builder: Builder<'a, P>,
    source: Source<'a, P>,
    found: List<Perm>,
    is_whole: bool,
}

impl<'a, P: Point> Growth<'a, P> {
    /// Ends with a chain that most likely holds most of the closure.
    fn new(
        factor: &'a Factor,
        generators: &'a [Perm],
        seeds: Seeds,
        seed: u64,
        ctl: &Control,
    ) -> Result<Self> {
        let mut builder = Builder::new(Chain::new(factor.degree(), ctl), &[], seed, ctl)?;
        builder.goal = Some(Goal::Order(factor.order()));
        let mut source = Source::new(generators, builder.chain.width(), seeds, seed, ctl)?;
        let pool = ctl.try_collect((0..builder.pool_size).map(|_| ctl.copy(source.draw(ctl)?)))?;
        let mut found = ctl.try_collect(pool.iter().map(|member| Perm::from_bijection(member, ctl)))?;
        found.retain(|perm| !perm.is_identity());
        builder.start(pool, ctl)?;
        let mut growth = Self { builder, source, found, is_whole: false };
        growth.settle(ctl)?;
        Ok(growth)
    }

    /// Makes sure that this member of the closure lies in the group of X.
    fn include(&mut self, member: &[P], ctl: &Control) -> Result<()> {
        if !self.is_whole && self.builder.absorb(member, ctl)? {
            self.found.push(Perm::from_bijection(member, ctl)?)?;
            self.source.stir_in(member, ctl)?;
            self.settle(ctl)?;
        }
        Ok(())
    }

    fn settle(&mut self, ctl: &Control) -> Result<()> {
        let mut passed = 0;
        self.is_whole = self.builder.has_reached_goal(ctl)?;
        while passed < PATIENCE && !self.is_whole {
            let member = self.source.draw(ctl)?;
            passed += 1;
            if self.builder.absorb(member, ctl)? {
                self.found.push(Perm::from_bijection(member, ctl)?)?;
                (passed, self.is_whole) = (0, self.builder.has_reached_goal(ctl)?);
            }
        }
        Ok(())
    }
}

/// Random members of the closure: product replacement in which each factor is first conjugated at random.
struct Source<'a, P> {
    conjugators: Mixer<'a, P>,
    slots: List<List<P>>,
    accumulator: List<P>,
    random: Random,
    turn: usize,
}

impl<'a, P: Point> Source<'a, P> {
    fn new(generators: &'a [Perm], width: usize, seeds: Seeds, seed: u64, ctl: &Control) -> Result<Self> {
        let mut conjugators = Mixer::<P>::new(generators, width, seed, ctl)?;
        let mut random = Random::new(seed);
        let slots = ctl.try_collect((0..SLOTS).map(|slot| match seeds {
            Seeds::Commutators => commutator(&ctl.copy(conjugators.draw(ctl)?)?, conjugators.draw(ctl)?, ctl),
            Seeds::Members(members) => {
                let mut product: List<P> = members[slot % members.len()].images(width, ctl)?;
                for perm in members.iter().skip(SLOTS).filter(|_| random.bits() & 1 == 1) {
                    premultiply(perm, &mut product, ctl)?;
                }
                Ok(product)
            }
        }))?;
        // Each step nearly doubles the support, until it is spread over all points.
        let moved =
            slots.iter().map(|slot| slot.iter().zip(0..).filter(|&(to, from)| to.index() != from).count());
        let doublings = (width / moved.max().unwrap_or(0).max(1)).ilog2() as usize;
        let mut source = Self { conjugators, slots, accumulator: identity(width, ctl)?, random, turn: 0 };
        for _ in 0..SLOTS + 2 * doublings {
            source.draw(ctl)?;
        }
        Ok(source)
    }

    /// Multiplies the next slot by a conjugate of the one before, which keeps the closure of the slots.
    fn draw(&mut self, ctl: &Control) -> Result<&[P]> {
        let factor = conjugate(&self.slots[self.turn], self.conjugators.draw(ctl)?, ctl)?;
        self.turn = (self.turn + 1) % SLOTS;
        kernel::apply(&mut self.slots[self.turn], &factor);
        apply_word(&mut self.accumulator, [&**self.random.pick(&self.slots), &factor], ctl)?;
        Ok(&self.accumulator)
    }

    fn stir_in(&mut self, member: &[P], ctl: &Control) -> Result<()> {
        apply_word(&mut self.slots[self.turn], [member], ctl)
    }
}

/// Replaces `images` by `perm * images`, at the cost of what `perm` moves.
fn premultiply<P: Point>(perm: &Perm, images: &mut [P], ctl: &Control) -> Result<()> {
    let new = ctl.collect(perm.moves().iter().map(|&(_, image)| images[image as usize]))?;
    perm.moves().iter().zip(&new).for_each(|(&(point, _), &image)| images[point as usize] = image);
    ctl.tick(2 * new.len())
}
