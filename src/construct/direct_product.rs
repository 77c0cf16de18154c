//! A group as a direct product of factors on disjoint points.

use super::membership::Shortcut;
use super::places::PointMap;
use super::{Factor, Place, Plan, Technique, Techniques, split};
use crate::control::{Control, List, Shared, share};
use crate::error::Result;
use crate::perm::{Order, Perm};

const NOWHERE: Place = Place { factor: u32::MAX, local: 0 };

pub(crate) struct DirectProduct {
    /// A factor that was merged into another leaves a hole, so that no other point changes its place.
    factors: List<Option<Shared<Factor>>>,
    places: PointMap<Place>,
    order: Order,
    pub(super) shortcut: Shortcut,
}

impl DirectProduct {
    /// The group that `generators` generate.
    pub fn build(generators: &[Perm], plan: &Plan, ctl: &Control) -> Result<Self> {
        let cells = generators.iter().map(|perm| perm.moves().len()).sum();
        let span = generators.iter().map(Perm::span).max().unwrap_or(0);
        let mut product = Self::empty(cells, span, ctl)?;
        product.extend(generators, plan, ctl)?;
        Ok(product)
    }

    /// The product of `factors`, whose points are disjoint. Trivial ones are left out.
    pub fn from_factors(factors: &[Shared<Factor>], ctl: &Control) -> Result<Self> {
        let factors = || factors.iter().filter(|factor| !factor.order().is_one());
        let count = factors().map(|factor| factor.degree()).sum();
        let mut product = Self::empty(count, factors().map(|factor| factor.span()).max().unwrap_or(0), ctl)?;
        for factor in factors() {
            ctl.tick(factor.degree())?;
            product.order.multiply(factor.order(), 1)?;
            product.install(factor.clone())?;
        }
        Ok(product)
    }

    fn empty(count: usize, span: usize, ctl: &Control) -> Result<Self> {
        let places = PointMap::new(count, span, NOWHERE, ctl)?;
        Ok(Self { factors: ctl.list(), places, order: Order::one(ctl), shortcut: Shortcut::default() })
    }

    /// Adds generators, and returns whether the group grew. Only the factors that they touch are worked on,
    /// and those start from what is known of them. On failure nothing changes.
    pub fn extend(&mut self, generators: &[Perm], plan: &Plan, ctl: &Control) -> Result<bool> {
        let mut new = ctl.with_capacity(generators.len())?;
        for perm in generators {
            if !perm.is_identity() && (self.factors.is_empty() || !self.contains_perm(perm, ctl)?) {
                new.push(perm)?;
            }
        }
        if new.is_empty() {
            return Ok(false);
        }
        let mut components = split::components(&new, self, ctl)?;
        let mut built = ctl.with_capacity(components.len())?;
        for component in components.drain() {
            let parts = ctl.collect(component.factors.iter().map(|&number| &**self.factor(number)))?;
            let factor = Factor::build(component.points, component.generators, &parts, plan, ctl)?;
            built.push((share(factor)?, component.factors))?;
        }

        let mut order = self.order.try_clone(ctl)?;
        for (factor, merged) in &built {
            order.multiply(factor.order(), 1)?;
            merged.iter().for_each(|&number| order.divide(self.factor(number).order()));
        }
        self.factors.reserve(built.len())?;
        self.places.reserve(built.iter().flat_map(|(factor, _)| factor.points()))?;
        self.order = order;
        for (factor, merged) in built.drain() {
            merged.iter().for_each(|&number| self.factors[number as usize] = None);
            self.install(factor).expect("room was reserved");
        }
        Ok(true)
    }

    fn install(&mut self, factor: Shared<Factor>) -> Result<()> {
        let number = self.factors.len() as u32;
        for (local, &point) in (0u32..).zip(factor.points()) {
            self.places.set(point, Place { factor: number, local })?;
        }
        self.shortcut = self.shortcut.with(&factor, number);
        self.factors.push(Some(factor))
    }

    /// Each factor with its number. The numbers increase, but may skip.
    pub fn numbered_factors(&self) -> impl Iterator<Item = (u32, &Shared<Factor>)> + Clone {
        (0u32..).zip(&self.factors).filter_map(|(number, factor)| Some((number, factor.as_ref()?)))
    }

    /// None is trivial, but a factor may fix some of its points.
    pub fn factors(&self) -> impl Iterator<Item = &Shared<Factor>> + Clone {
        self.factors.iter().flatten()
    }

    pub fn factor(&self, number: u32) -> &Shared<Factor> {
        self.factors[number as usize].as_ref().expect("places name only live factors")
    }

    /// `None` for a point outside all factors, which the group fixes.
    #[inline]
    pub fn place(&self, point: u32) -> Option<Place> {
        self.places.get(point)
    }

    pub fn order(&self) -> &Order {
        &self.order
    }

    /// One more than the largest point of any factor.
    pub fn span(&self) -> usize {
        self.shortcut.span
    }

    /// What `perm` does in each factor that it touches, on local points, by increasing number of the factor.
    /// `None` if it does not keep each factor's points together and fix the rest.
    pub fn components_of(&self, perm: &Perm, ctl: &Control) -> Result<Option<List<(u32, Perm)>>> {
        let mut moves = ctl.with_capacity(perm.moves().len())?;
        for &(point, image) in perm.moves() {
            match (self.place(point), self.place(image)) {
                (Some(from), Some(to)) if from.factor == to.factor => {
                    moves.push((from.factor, from.local, to.local))?
                }
                _ => return Ok(None),
            }
        }
        ctl.tick(4 * moves.len())?;
        moves.sort_unstable();
        ctl.try_collect(moves.chunk_by(|a, b| a.0 == b.0).map(|run| {
            Ok((
                run[0].0,
                Perm::from_moves(ctl.collect(run.iter().map(|&(_, point, image)| (point, image)))?),
            ))
        }))
        .map(Some)
    }

    pub fn techniques(&self) -> Techniques {
        let mut techniques = Techniques::default();
        self.factors().for_each(|factor| techniques.add(factor.techniques()));
        if self.factors().nth(1).is_some() {
            techniques.add(Technique::DirectProduct);
        }
        techniques
    }

    /// Generators of the group, factor by factor.
    pub fn generators(&self, ctl: &Control) -> Result<List<Perm>> {
        let mut generators = ctl.list();
        for factor in self.factors() {
            for perm in factor.generators(ctl)?.drain() {
                generators.push(factor.to_global(perm, ctl)?)?;
            }
        }
        Ok(generators)
    }
}
