//! The base, the strong generators and the basic orbits.
//!
//! The base is the caller's prefix, and then what each factor still needs, factor by factor.

use std::sync::OnceLock;

use super::Group;
use super::stabilizer::ByFactor;
use crate::chain::{AnyChain, Chain};
use crate::construct::{DirectProduct, Factor, Giant};
use crate::control::{Control, List, Shared, cached};
use crate::error::Result;
use crate::perm::Perm;
use crate::simd::Point;

#[derive(Default)]
pub(super) struct Cache {
    base: OnceLock<Base>,
    strong_generators: OnceLock<List<(usize, Perm)>>,
}

struct Base {
    points: List<u32>,
    /// For each base point, the part and the level there that it belongs to. `None` if it is redundant.
    levels: List<Option<(u32, u32)>>,
    parts: List<Part>,
}

/// One factor, on its share of the base.
struct Part {
    factor: Shared<Factor>,
    form: Form,
    /// For each of its levels, the position in the whole base.
    positions: List<u32>,
}

enum Form {
    /// All its local points: first the base, then those that the base forces.
    Giant(Giant, List<u32>),
    /// `None` where the factor's own chain serves.
    Chain(Option<AnyChain>),
}

impl Group {
    /// Points that only the identity fixes all of. They begin with the [prefix](Self::set_base_prefix),
    /// whole. No point after the prefix is redundant: the stabilizer of those before it moves it.
    ///
    /// ```
    /// let mut group = permsift::Group::new(4)?;
    /// group.add_generator(&[1, 2, 0])?;
    /// group.set_base_prefix(&[3, 1])?;
    /// assert_eq!(group.base()?, [3, 1]);
    /// assert_eq!(*group.basic_orbit(0)?, [3]);
    /// assert_eq!(*group.basic_orbit(1)?, [0, 1, 2]);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn base(&self) -> Result<&[u32]> {
        Ok(&self.cached_base()?.points)
    }

    /// The orbit of base point number `level`, counted from 0, under the stabilizer of the base points before
    /// it, in increasing order. The order of the group is the product of the lengths of these orbits.
    pub fn basic_orbit(&self, level: usize) -> Result<List<u32>> {
        let (base, ctl) = (self.cached_base()?, self.control());
        match base.levels.get(level) {
            Some(&Some((part, depth))) => base.parts[part as usize].orbit(depth as usize, &ctl),
            Some(None) => ctl.copy(&base.points[level..=level]),
            None => {
                fail!(
                    InvalidArgument,
                    "level {level} is not below the length of the base, {}",
                    base.points.len()
                )
            }
        }
    }

    /// The number of [strong generators](Self::strong_generator).
    pub fn strong_generator_count(&self) -> Result<usize> {
        Ok(self.strong_generators()?.len())
    }

    /// Writes the strong generator with this index, counted from 0. For each `i`, those that fix the first
    /// `i` base points generate the stabilizer of these points, and come after all the others. None is the
    /// identity.
    pub fn strong_generator(&self, index: usize, images: &mut [u32]) -> Result<()> {
        let generators = self.strong_generators()?;
        let Some((_, perm)) = generators.get(index) else {
            let count = generators.len();
            fail!(InvalidArgument, "index {index} is not below the number of strong generators, {count}");
        };
        perm.write(self.image_buffer(images)?);
        Ok(())
    }

    fn cached_base(&self) -> Result<&Base> {
        cached(&self.answers.base.base, || {
            Base::new(self.reproducible_structure()?, &self.base_prefix, self.seed, &self.control())
        })
    }

    /// Each with the position of the first base point that it moves.
    fn strong_generators(&self) -> Result<&List<(usize, Perm)>> {
        cached(&self.answers.base.strong_generators, || {
            let ctl = self.control();
            let mut generators = ctl.list();
            for part in &self.cached_base()?.parts {
                for (depth, perm) in part.strong_generators(&ctl)?.drain() {
                    generators.push((part.positions[depth] as usize, part.factor.to_global(perm, &ctl)?))?;
                }
            }
            generators.sort_unstable_by(|a, b| (a.0, a.1.moves()).cmp(&(b.0, b.1.moves())));
            Ok(generators)
        })
    }
}

impl Base {
    fn new(structure: &DirectProduct, prefix: &[u32], seed: u64, ctl: &Control) -> Result<Self> {
        let (mut points, mut levels) = (ctl.copy(prefix)?, ctl.filled(prefix.len(), None)?);
        let mut parts = ctl.list();
        let prefix = ByFactor::new(structure, prefix, ctl)?;
        for (number, factor) in structure.numbered_factors() {
            let (locals, positions) = prefix.in_factor(number);
            let form = Form::new(factor, locals, seed, ctl)?;
            let mut part = Part { factor: factor.clone(), form, positions: ctl.list() };
            // The factor's base begins with those of its prefix points that are not redundant.
            let mut wanted = locals.iter().zip(positions);
            for (depth, &local) in (0u32..).zip(&part.base(ctl)?) {
                let level = Some((parts.len() as u32, depth));
                if let Some((_, &position)) = wanted.find(|&(&point, _)| point == local) {
                    levels[position as usize] = level;
                    part.positions.push(position)?;
                } else {
                    part.positions.push(points.len() as u32)?;
                    points.push(factor.points()[local as usize])?;
                    levels.push(level)?;
                }
                ctl.tick(8)?;
            }
            parts.push(part)?;
        }
        Ok(Self { points, levels, parts })
    }
}

impl Form {
    fn new(factor: &Factor, prefix: &[u32], seed: u64, ctl: &Control) -> Result<Self> {
        if let Some(giant) = factor.as_giant() {
            let mut points = ctl.copy(prefix)?;
            points.extend(super::stabilizer::others(giant.degree, prefix, ctl)?.iter().rev().copied())?;
            return Ok(Self::Giant(giant, points));
        }
        if prefix.is_empty() {
            return Ok(Self::Chain(None));
        }
        with_chain!(factor.chain(ctl)?, chain => Ok(Self::Chain(Some(chain.with_base(prefix, seed, ctl)?.into()))))
    }
}

impl Part {
    fn chain<'a>(&'a self, rebased: &'a Option<AnyChain>, ctl: &Control) -> Result<&'a AnyChain> {
        rebased.as_ref().map_or_else(|| self.factor.chain(ctl), Ok)
    }

    /// On local points.
    fn base(&self, ctl: &Control) -> Result<List<u32>> {
        match &self.form {
            Form::Giant(giant, points) => ctl.copy(&points[..giant.degree - giant.forced_points()]),
            Form::Chain(rebased) => with_chain!(self.chain(rebased, ctl)?, chain => {
                ctl.collect(chain.levels.iter().map(|level| level.base() as u32))
            }),
        }
    }

    /// On the points of the whole group.
    fn orbit(&self, depth: usize, ctl: &Control) -> Result<List<u32>> {
        let mut orbit = match &self.form {
            Form::Giant(giant, points) => super::stabilizer::others(giant.degree, &points[..depth], ctl)?,
            Form::Chain(rebased) => with_chain!(self.chain(rebased, ctl)?, chain => {
                ctl.collect(chain.levels[depth].orbit().iter().map(|point| point.index() as u32))?
            }),
        };
        orbit.sort_unstable();
        orbit.iter_mut().for_each(|point| *point = self.factor.points()[*point as usize]);
        Ok(orbit)
    }

    /// On local points, each with its level.
    fn strong_generators(&self, ctl: &Control) -> Result<List<(usize, Perm)>> {
        match &self.form {
            // Transpositions of neighbours generate a symmetric group, and 3-cycles of neighbours an
            // alternating one.
            Form::Giant(giant, points) => ctl.try_collect(
                points.windows(giant.forced_points() + 1).enumerate().map(|(depth, cycle)| {
                    ctl.tick(64)?;
                    Ok((depth, Perm::cycle(cycle, ctl)?))
                }),
            ),
            Form::Chain(rebased) => {
                with_chain!(self.chain(rebased, ctl)?, chain => chain_generators(chain, ctl))
            }
        }
    }
}

fn chain_generators<P: Point>(chain: &Chain<P>, ctl: &Control) -> Result<List<(usize, Perm)>> {
    ctl.try_collect(chain.needed_generators(0, ctl)?.iter().map(|&letter| {
        let images = chain.labels.get(letter);
        let depth = chain.levels.iter().position(|level| images[level.base()].index() != level.base());
        ctl.tick(images.len())?;
        Ok((depth.expect("only the identity fixes the base"), Perm::from_bijection(images, ctl)?))
    }))
}
