//! The trees of a group's factors, and searches in one factor or in a product of several.

use std::sync::OnceLock;

use super::engine::Engine;
use super::{Factors, Moves, Pattern, Searcher, parity, young};
use crate::chain::stabilizers::{Held, Node};
use crate::chain::{AnyChain, Chain};
use crate::construct::{DirectProduct, Factor, Giant, Techniques};
use crate::control::{Control, List, Shared, cached, share};
use crate::error::Result;
use crate::simd::Point;

pub(super) enum AnyRoot {
    Narrow(Node<u8>),
    Medium(Node<u16>),
    Wide(Node<u32>),
}

/// Evaluates `$body` with `$root` bound to the [`Node`] inside an [`AnyRoot`].
macro_rules! with_root {
    ($any:expr, $root:ident => $body:expr) => {
        match $any {
            $crate::search::forest::AnyRoot::Narrow($root) => $body,
            $crate::search::forest::AnyRoot::Medium($root) => $body,
            $crate::search::forest::AnyRoot::Wide($root) => $body,
        }
    };
}

impl AnyRoot {
    /// The root for the direct product of `factors`, on the positions in `points`.
    pub fn new(factors: &[&Shared<Factor>], points: &[u32], ctl: &Control) -> Result<Self> {
        Ok(if points.len() <= u8::CAPACITY {
            Self::Narrow(Node::root(product_chain(factors, points, ctl)?, ctl)?)
        } else if points.len() <= u16::CAPACITY {
            Self::Medium(Node::root(product_chain(factors, points, ctl)?, ctl)?)
        } else {
            Self::Wide(Node::root(product_chain(factors, points, ctl)?, ctl)?)
        })
    }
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

/// Also knows the small giants, which are built as tables.
pub(super) fn as_giant(factor: &Factor) -> Option<Giant> {
    let degree = factor.degree();
    factor.as_giant().or_else(|| {
        let order = (degree <= 20).then(|| factor.order().to_u128())??;
        let full: u128 = (1..=degree as u128).product();
        (order == full || 2 * order == full).then_some(Giant { degree, alternating: order != full })
    })
}

/// What is kept for one factor.
struct Plot {
    giant: Option<Giant>,
    root: OnceLock<Shared<AnyRoot>>,
}

/// The trees of one structure, by factor number.
#[derive(Default)]
pub(crate) struct Forest(OnceLock<List<Plot>>);

impl Forest {
    #[inline]
    fn plots(&self, structure: &DirectProduct, ctl: &Control) -> Result<&List<Plot>> {
        cached(&self.0, || {
            let mut plots = ctl.list();
            for (number, factor) in structure.numbered_factors() {
                while plots.len() <= number as usize {
                    plots.push(Plot { giant: as_giant(factor), root: OnceLock::new() })?;
                }
                ctl.tick(32)?;
            }
            Ok(plots)
        })
    }
}

impl<'a> Searcher<'a> {
    #[inline]
    pub(super) fn giant(self, number: u32) -> Result<Option<Giant>> {
        Ok(self.forest.plots(self.structure, self.ctl)?[number as usize].giant)
    }

    #[inline]
    pub(super) fn root(self, number: u32) -> Result<&'a AnyRoot> {
        let factor = self.structure.factor(number);
        let root = &self.forest.plots(self.structure, self.ctl)?[number as usize].root;
        Ok(cached(root, || share(AnyRoot::new(&[factor], factor.points(), self.ctl)?))?)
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
        run(&AnyRoot::new(&factors, points, self.ctl)?)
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
                Ok(chain.map(AnyChain::from))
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
