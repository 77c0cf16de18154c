//! The trees of a group's factors, and searches in one factor or in a product of several.

use super::engine::Engine;
use super::{Factors, Moves, Pattern, Searcher, parity, young};
use crate::chain::stabilizers::{AnyRoot, Held};
use crate::chain::{AnyChain, Chain};
use crate::construct::{Factor, Giant, Techniques};
use crate::control::{Control, List, Shared, share};
use crate::error::Result;
use crate::simd::Point;

/// The root for the direct product of `factors`, on the positions in `points`.
pub(super) fn product_root(factors: &[&Shared<Factor>], points: &[u32], ctl: &Control) -> Result<AnyRoot> {
    for_degree!(points.len(), P => AnyRoot::new(&share(product_chain::<P>(factors, points, ctl)?)?.into(), true, ctl))
}

/// The chain of the direct product of `factors`, on the positions in `points`.
pub(super) fn product_chain<P: Point>(
    factors: &[&Shared<Factor>],
    points: &[u32],
    ctl: &Control,
) -> Result<Chain<P>> {
    let mut product = Chain::new(points.len(), ctl);
    for factor in factors {
        let names = ctl.collect(factor.points().iter().map(|&point| P::new(position(points, point))))?;
        with_chain!(factor.chain(ctl)?, chain => product.append(chain, 0..chain.levels.len(), &names, ctl))?;
        ctl.tick(product.width() * product.levels.len())?;
    }
    Ok(product)
}

/// Where `point` stands in `points`, which increase.
#[inline]
pub(super) fn position(points: &[u32], point: u32) -> usize {
    match points.get(point as usize) {
        Some(&same) if same == point => point as usize,
        _ => points.partition_point(|&other| other < point),
    }
}

/// The points of all `factors`, in increasing order.
pub(super) fn union<'a>(
    factors: impl Iterator<Item = &'a Shared<Factor>>,
    ctl: &Control,
) -> Result<List<u32>> {
    let mut points = ctl.list();
    for factor in factors {
        points.extend_from_slice(factor.points())?;
        ctl.tick(8 * factor.degree())?;
    }
    points.sort_unstable();
    points.dedup();
    Ok(points)
}

impl<'a> Searcher<'a> {
    #[inline]
    pub(super) fn giant(self, number: u32) -> Result<Option<Giant>> {
        Ok(self.structure.factor(number).as_giant().copied())
    }

    #[inline]
    pub(super) fn root(self, number: u32) -> Result<&'a AnyRoot> {
        self.structure.factor(number).ordered_tree(self.ctl)
    }

    /// Lends the root of the product of the factors with these numbers, whose points are `points`.
    fn in_product<T>(
        self,
        numbers: &[u32],
        points: &[u32],
        run: impl FnOnce(&AnyRoot) -> Result<T>,
    ) -> Result<T> {
        if let &[number] = numbers {
            return run(self.root(number)?);
        }
        let factors = self.ctl.collect(numbers.iter().map(|&number| self.structure.factor(number)))?;
        run(&product_root(&factors, points, self.ctl)?)
    }

    /// If these factors are all giants, the alternating ones.
    fn alternating_among_giants(self, numbers: &[u32]) -> Result<Option<List<&'a [u32]>>> {
        let mut alternating = self.ctl.list();
        for &number in numbers {
            match self.giant(number)? {
                None => return Ok(None),
                Some(giant) if giant.alternating => {
                    alternating.push(self.structure.factor(number).points())?
                }
                Some(_) => {}
            }
        }
        Ok(Some(alternating))
    }

    /// Appends the stabilizer of `pattern` in the product of the factors with these numbers. The pattern is on
    /// the positions in `points`, which are theirs, and gives different factors different colours.
    pub(super) fn stabilize(
        self,
        numbers: &[u32],
        points: &[u32],
        pattern: &Pattern,
        found: &mut Factors,
        out: &Control,
    ) -> Result<()> {
        if let Some(alternating) = self.alternating_among_giants(numbers)? {
            let mut factors = young::stabilizer(points, pattern, out)?;
            parity::keep_even(&mut factors, &alternating, out)?;
            return found.extend(factors.drain());
        }
        let factors = || numbers.iter().map(|&number| self.structure.factor(number));
        let subgroup = self.in_product(numbers, points, |root| {
            with_root!(root, root => {
                let chain = Engine::new(&[Held::Kept(root)], pattern, self.ctl)?.stabilizer(self.ctl, out)?;
                Ok(chain.map(share).transpose()?.map(AnyChain::from))
            })
        })?;
        match subgroup {
            Some(chain) => found.push(subgroup_factor(points, chain, factors(), out)?),
            None => found.extend(factors().cloned()),
        }
    }

    /// Like [`stabilize`](Self::stabilize), but appends the moves of a member that takes `from` to `to`.
    /// Returns whether there is one.
    pub(super) fn transport(
        self,
        numbers: &[u32],
        points: &[u32],
        [from, to]: [&Pattern; 2],
        moves: &mut Moves,
    ) -> Result<bool> {
        let ctl = self.ctl;
        let images = match self.alternating_among_giants(numbers)? {
            Some(alternating) => young::transporter(points, from, to, &alternating, ctl)?,
            None => self.in_product(numbers, points, |root| {
                with_root!(root, root => {
                    let images = Engine::new(&[Held::Kept(root)], from, ctl)?.transporter(to, ctl)?;
                    images.map(|images| ctl.collect(images.iter().map(|image| image.index() as u32))).transpose()
                })
            })?,
        };
        let Some(images) = images else { return Ok(false) };
        moves.extend(points.iter().zip(&images).map(|(&point, &image)| (point, points[image as usize])))?;
        Ok(true)
    }
}

/// The factor of a chain that a search found. Its order is as well proved as those of `parents`, and in their way.
pub(super) fn subgroup_factor<'a>(
    points: &[u32],
    chain: AnyChain,
    parents: impl Iterator<Item = &'a Shared<Factor>>,
    out: &Control,
) -> Result<Shared<Factor>> {
    let mut techniques = Techniques::default();
    parents.for_each(|parent| techniques.add(parent.techniques()));
    share(Factor::from_chain(points, chain, techniques, out)?)
}
