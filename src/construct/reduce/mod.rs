//! Groups with long bases, known without a chain: each is the full preimage of a smaller proved group.
//!
//! A rule names a group W that has a closed form, and a homomorphism from W with a known kernel. It proves that G
//! contains that kernel. Each generator is then checked to lie in W, and the group Q of their
//! images is proved by the same means as any other. So |G| is |Q| times the kernel's order, the members of G are the elements of W
//! with an image in Q, and a uniform lift of a uniform member of Q is uniform. The rules compose through Q, and end in
//! giants, short chains and [`Abelian`] groups.
//!
//! | W and its map | what finds it |
//! | --- | --- |
//! | [`incidence`] | [`copies`] of an orbit, and natural points as [`stars`] |
//! | [`wreath`] | [`isolate`] on orbits, and [`base_group`] and [`sum_zero`] on blocks |
//! | [`tree`] | the same module |
//!
//! A [`linear`] group has a short base, and keeps its chain. Its coordinates only give an upper bound.

/// The value in an `Option`, or else `return Ok(None)`.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

mod abelian;
mod base_group;
mod blocks;
mod copies;
mod cosets;
mod echelon;
mod elements;
mod incidence;
mod isolate;
mod linear;
mod map;
mod orbits;
mod overgroups;
mod sample;
mod stabilizer;
mod stars;
mod sum_zero;
mod tree;
mod wreath;

pub(super) use abelian::Abelian;
use elements::Images;
pub(crate) use incidence::Incidence;
pub(super) use linear::Shape;
use map::Map;
use orbits::Orbits;
use sample::Sample;
pub(super) use stabilizer::stabilizer;
use tree::Trees;
use wreath::{Section, Wreath};

use super::factor::Body;
use super::{Action, DirectProduct, Plan, Technique, Techniques};
use crate::control::{Control, List, Random, share};
use crate::error::Result;
use crate::perm::{Order, Perm};

/// The deepest cut of a tree that is tried.
const DEEPEST_CUT: usize = 2;
/// How many of the longest orbits are searched for blocks.
const ORBITS_SEARCHED: usize = 2;
/// The most rules that are applied one after another. Each makes the order or the degree smaller.
const MOST_STEPS: usize = 32;
/// The steps of nesting, each about 10 KiB of stack, that a build inside a rule takes, and that of the last image.
const NESTING_IN_RULE: usize = 3;
const NESTING_OF_IMAGE: usize = 2;

type Found = Result<Option<(Body, Techniques)>>;

/// Applies rules for as long as the image is large.
/// It is a loop, and not a recursion through the image's own build, so that it needs little stack.
pub(super) fn find(action: Action, plan: &Plan, ctl: &Control) -> Found {
    let mut orbits = Orbits::new(action, ctl)?;
    if let Some(found) = abelian(action, &orbits, ctl)? {
        return Ok(Some(found));
    }
    let (nested, nesting_of_image) =
        (some!(plan.nested()), some!(plan.nesting.checked_sub(NESTING_OF_IMAGE)));
    let nesting = plan.nesting.saturating_sub(NESTING_IN_RULE);
    // An order that rests on a smaller group is only as sure as that group.
    let plan = Plan { unproved_passes: None, nesting, ..nested };
    let mut nest = Nest { plan, random: Random::new(plan.seed) };
    let (mut maps, mut generators) = (ctl.list(), ctl.list());
    let mut image = action;
    while let Some(step) = Search::run(image, &orbits, &mut nest, ctl)? {
        let degree = step.map.image_degree();
        maps.push(step.map)?;
        generators = step.images;
        image = Action { degree, generators: &generators };
        if !plan.is_large(degree) || maps.len() == MOST_STEPS {
            break;
        }
        orbits = Orbits::new(image, ctl)?;
        // Only a build drops fixed points.
        if orbits.points[orbits.points.len() - 1].len() == 1 {
            break;
        }
    }
    if maps.is_empty() {
        return Ok(None);
    }
    nest.plan.nesting = nesting_of_image;
    Reduced::body(maps, nest.build(&generators, ctl)?, ctl)
}

/// Only the rule for abelian groups, which needs no random members.
pub(super) fn find_abelian(action: Action, ctl: &Control) -> Found {
    abelian(action, &Orbits::new(action, ctl)?, ctl)
}

#[inline(never)]
fn abelian(action: Action, orbits: &Orbits, ctl: &Control) -> Found {
    let group = some!(Abelian::find(action, orbits, ctl)?);
    Ok(Some((Body::Abelian(share(group)?), Technique::Elimination.into())))
}

/// What builds the smaller groups.
struct Nest {
    plan: Plan<'static>,
    random: Random,
}

impl Nest {
    fn build(&self, generators: &[Perm], ctl: &Control) -> Result<DirectProduct> {
        DirectProduct::build(generators, &self.plan, ctl)
    }
}

/// A map whose kernel the group contains, with the images of the generators.
struct Step {
    map: Map,
    images: List<Perm>,
}

struct Search<'a> {
    action: Action<'a>,
    orbits: &'a Orbits,
    sample: Sample,
    nest: &'a mut Nest,
}

impl Search<'_> {
    /// The first rule that applies, cheapest first.
    #[inline(never)]
    fn run(action: Action, orbits: &Orbits, nest: &mut Nest, ctl: &Control) -> Result<Option<Step>> {
        let sample = some!(Sample::of(action, orbits.points.len(), &mut nest.random, ctl)?);
        if sample.seems_abelian() {
            return Ok(None);
        }
        let mut search = Search { action, orbits, sample, nest };
        for rule in [
            Search::copies,
            Search::trees,
            Search::orbits,
            Search::blocks,
            Search::trees_on_blocks,
            Search::stars,
        ] {
            if let Some(map) = rule(&mut search, ctl)?
                && let Some(images) = map.project_all(action, ctl)?
            {
                return Ok(Some(Step { map, images }));
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn copies(&mut self, ctl: &Control) -> Result<Option<Map>> {
        let stars = some!(copies::stars(self.orbits, &self.sample, ctl)?);
        Ok(Incidence::new(stars, &self.orbits.number, ctl)?.map(Map::Incidence))
    }

    #[inline(never)]
    fn stars(&mut self, ctl: &Control) -> Result<Option<Map>> {
        let stars = some!(stars::stars(self.orbits, &self.sample, &mut self.nest.random, ctl)?);
        Ok(Incidence::new(stars, &self.orbits.number, ctl)?.map(Map::Incidence))
    }

    #[inline(never)]
    fn orbits(&mut self, ctl: &Control) -> Result<Option<Map>> {
        if self.orbits.points.len() == 1 {
            return Ok(None);
        }
        let sections = isolate::on_orbits(self.orbits, &self.sample, self.nest, ctl)?;
        if sections.is_empty() { Ok(None) } else { self.on_sections(sections, ctl) }
    }

    #[inline(never)]
    fn blocks(&mut self, ctl: &Control) -> Result<Option<Map>> {
        for main in 0..self.orbits.points.len().min(ORBITS_SEARCHED) {
            let sections = base_group::find(self.orbits, main, &self.sample, self.nest, ctl)?;
            if !sections.is_empty() {
                return self.on_sections(sections, ctl);
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn on_sections(&self, sections: List<Section>, ctl: &Control) -> Result<Option<Map>> {
        Ok(Some(Map::Wreath(Wreath::new(sections, self.action.degree, ctl)?)))
    }

    fn trees(&mut self, ctl: &Control) -> Result<Option<Map>> {
        let trees = some!(Trees::find(self.orbits, &self.sample, self.nest, ctl)?);
        self.cut(trees, ctl)
    }

    fn trees_on_blocks(&mut self, ctl: &Control) -> Result<Option<Map>> {
        let trees = some!(Trees::on_blocks(self.orbits, &self.sample, self.nest, ctl)?);
        self.cut(trees, ctl)
    }

    /// The two theorems of [`tree`], by the orders of G N(r).
    #[inline(never)]
    fn cut(&self, trees: Trees, ctl: &Control) -> Result<Option<Map>> {
        let (trees, mut orders) = (share(trees)?, ctl.list());
        for depth in 0..=DEEPEST_CUT + 2 {
            if depth > 0 && 2 * trees.image_degree(depth) > self.action.degree {
                break;
            }
            let map = Map::Trees(trees.clone(), depth);
            let mut order = map.kernel_order(ctl)?;
            order.multiply(self.nest.build(&some!(map.project_all(self.action, ctl)?), ctl)?.order(), 1)?;
            if depth == 0 && trees.full_order(ctl)?.is_some_and(|full| full == order) {
                return Ok(Some(map));
            }
            if depth >= 2 && order == orders[depth - 2] {
                return Ok(Some(Map::Trees(trees, depth - 2)));
            }
            orders.push(order)?;
        }
        Ok(None)
    }
}

/// The full preimage, under each map in turn, of the last image.
pub(super) struct Reduced {
    maps: List<Map>,
    image: DirectProduct,
    pub order: Order,
}

impl Reduced {
    #[inline(never)]
    fn body(maps: List<Map>, image: DirectProduct, ctl: &Control) -> Found {
        let (mut order, mut techniques) = (image.order().try_clone(ctl)?, image.techniques());
        for map in &maps {
            order.multiply(&map.kernel_order(ctl)?, 1)?;
            techniques.add(map.techniques());
        }
        Ok(Some((Body::Reduced(share(Self { maps, image, order })?), techniques)))
    }

    /// The first map, if it is an isomorphism.
    pub fn incidence(&self) -> Option<&Incidence> {
        match &self.maps[0] {
            Map::Incidence(map) => Some(map),
            _ => None,
        }
    }

    pub fn contains(&self, perm: &Perm, ctl: &Control) -> Result<bool> {
        let mut image = None;
        for map in &self.maps {
            image = map.project(image.as_ref().unwrap_or(perm), ctl)?;
            if image.is_none() {
                return Ok(false);
            }
        }
        self.image.contains_perm(image.as_ref().unwrap_or(perm), ctl)
    }

    pub fn random_member(&self, random: &mut Random, ctl: &Control) -> Result<Images> {
        let last = self.image.random_images(self.maps[self.maps.len() - 1].image_degree(), random, ctl)?;
        self.maps.iter().rev().try_fold(last, |image, map| map.lift(&image, random, ctl))
    }
}
