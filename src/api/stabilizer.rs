//! Pointwise stabilizers, and members that take one tuple to another. Both work factor by factor.

use super::Group;
use crate::chain::{Chain, identity};
use crate::construct::{DirectProduct, Factor, Giant};
use crate::control::{Control, List, share};
use crate::error::Result;
use crate::perm::{check_points, is_odd};
use crate::simd::{self, Point};

impl Group {
    /// The subgroup of the members that fix each of the distinct `points`. It has the same degree, knows its
    /// order at once, and may outlive this group.
    ///
    /// ```
    /// let mut square = permsift::Group::new(4)?;
    /// square.add_generator(&[1, 2, 3, 0])?;
    /// square.add_generator(&[2, 1, 0])?;
    /// assert_eq!(square.pointwise_stabilizer(&[0])?.order_decimal()?, "2");
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn pointwise_stabilizer(&self, points: &[u32]) -> Result<Self> {
        check_points("points", points, self.degree, &self.control())?;
        self.derive(self.degree, |parent, ctl| {
            let points = ByFactor::new(parent, points, ctl)?;
            let factors = ctl.try_collect(parent.numbered_factors().map(|(number, factor)| {
                match points.in_factor(number).0 {
                    [] => Ok(factor.clone()),
                    locals => share(stabilizer(factor, locals, self.seed, ctl)?),
                }
            }))?;
            DirectProduct::from_factors(&factors, ctl)
        })
    }

    /// Writes a member that takes `sources[i]` to `targets[i]` for each `i`, and returns true. If there is
    /// none, writes nothing and returns false. Neither tuple may repeat a point.
    ///
    /// ```
    /// let mut rotations = permsift::Group::new(4)?;
    /// rotations.add_generator(&[1, 2, 3, 0])?;
    /// let mut images = [0; 4];
    /// assert!(rotations.transporter(&[0, 1], &[2, 3], &mut images)?);
    /// assert_eq!(images, [2, 3, 0, 1]);
    /// assert!(!rotations.transporter(&[0, 1], &[1, 0], &mut images)?);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn transporter(&self, sources: &[u32], targets: &[u32], images: &mut [u32]) -> Result<bool> {
        let ctl = self.control();
        if sources.len() != targets.len() {
            fail!(InvalidArgument, "there are {} sources but {} targets", sources.len(), targets.len());
        }
        check_points("sources", sources, self.degree, &ctl)?;
        check_points("targets", targets, self.degree, &ctl)?;
        let images = self.image_buffer(images)?;
        let structure = self.reproducible_structure()?;
        let home = |point| structure.place(point).map(|place| place.factor).ok_or(point);
        if sources.iter().zip(targets).any(|(&source, &target)| home(source) != home(target)) {
            return Ok(false);
        }

        let (sources, targets) =
            (ByFactor::new(structure, sources, &ctl)?, ByFactor::new(structure, targets, &ctl)?);
        let mut pieces = ctl.list();
        for number in sources.factors.chunk_by(|a, b| a == b).map(|run| run[0]) {
            let (factor, sources, targets) =
                (structure.factor(number), sources.in_factor(number).0, targets.in_factor(number).0);
            if sources == targets {
                continue;
            }
            let piece = match factor.as_giant() {
                Some(giant) => giant_transporter(giant, sources, targets, &ctl)?,
                None => with_chain!(factor.chain(&ctl)?, chain => {
                    chain_transporter(&chain.with_base(sources, self.seed, &ctl)?, sources, targets, &ctl)?
                }),
            };
            let Some(piece) = piece else { return Ok(false) };
            pieces.push((factor, piece))?;
        }
        simd::set_identity(images);
        pieces.iter().for_each(|(factor, piece)| write_local(factor.points(), piece, images));
        Ok(true)
    }
}

/// The points of a tuple that lie in factors: by factor, and then in the tuple's order.
pub(super) struct ByFactor {
    factors: List<u32>,
    locals: List<u32>,
    positions: List<u32>,
}

impl ByFactor {
    pub fn new(structure: &DirectProduct, points: &[u32], ctl: &Control) -> Result<Self> {
        let mut entries = ctl.with_capacity(points.len())?;
        for (position, &point) in (0u32..).zip(points) {
            entries.extend(structure.place(point).map(|place| (place.factor, position, place.local)))?;
            ctl.tick(16)?;
        }
        entries.sort_unstable();
        Ok(Self {
            factors: ctl.collect(entries.iter().map(|entry| entry.0))?,
            positions: ctl.collect(entries.iter().map(|entry| entry.1))?,
            locals: ctl.collect(entries.iter().map(|entry| entry.2))?,
        })
    }

    /// The local points in the factor with this number, and their positions in the tuple.
    pub fn in_factor(&self, number: u32) -> (&[u32], &[u32]) {
        let start = self.factors.partition_point(|&other| other < number);
        let end = self.factors.partition_point(|&other| other <= number);
        (&self.locals[start..end], &self.positions[start..end])
    }
}

/// The points below `degree` that are not among the distinct `points`, in increasing order.
pub(super) fn others(degree: usize, points: &[u32], ctl: &Control) -> Result<List<u32>> {
    let mut others: List<u32> = identity(degree, ctl)?;
    points.iter().for_each(|&point| others[point as usize] = u32::MAX);
    others.retain(|&point| point != u32::MAX);
    ctl.tick(2 * degree)?;
    Ok(others)
}

/// Writes what a permutation of a factor's local points does to their `names` in the whole group.
#[inline]
pub(super) fn write_local<P: Point>(names: &[u32], local: &[P], images: &mut [u32]) {
    let (first, last) = (names[0], names[names.len() - 1]);
    if (last - first) as usize == names.len() - 1 {
        let cells = images[first as usize..=last as usize].iter_mut();
        cells.zip(local).for_each(|(cell, image)| *cell = first + image.index() as u32);
    } else {
        names.iter().zip(local).for_each(|(&name, image)| images[name as usize] = names[image.index()]);
    }
}

fn stabilizer(factor: &Factor, locals: &[u32], seed: u64, ctl: &Control) -> Result<Factor> {
    if let Some(giant) = factor.as_giant() {
        let mut points = others(giant.degree, locals, ctl)?;
        points.iter_mut().for_each(|point| *point = factor.points()[*point as usize]);
        return Factor::from_giant(points, giant.alternating, ctl);
    }
    with_chain!(factor.chain(ctl)?, chain => {
        Factor::from_chain(factor.points(), chain.stabilizer(locals, seed, ctl)?, factor.techniques(), ctl)
    })
}

fn giant_transporter(
    giant: Giant,
    sources: &[u32],
    targets: &[u32],
    ctl: &Control,
) -> Result<Option<List<u32>>> {
    let (free, unused) = (others(giant.degree, sources, ctl)?, others(giant.degree, targets, ctl)?);
    let mut images: List<u32> = identity(giant.degree, ctl)?;
    sources.iter().zip(targets).for_each(|(&source, &target)| images[source as usize] = target);
    // A point in neither tuple stays. Each that is only a target goes to one that is only a source.
    let only_in = |points: &[u32], outside: &[u32]| {
        ctl.tick(32 * points.len())?;
        ctl.collect(points.iter().copied().filter(|point| outside.binary_search(point).is_ok()))
    };
    for (&target, &source) in only_in(targets, &free)?.iter().zip(&only_in(sources, &unused)?) {
        images[target as usize] = source;
    }
    if giant.alternating && is_odd(&images, ctl)? {
        let [first, second, ..] = *free else { return Ok(None) };
        images.swap(first as usize, second as usize);
    }
    Ok(Some(images))
}

/// The base of `chain` begins with the points of `sources` that are not redundant.
fn chain_transporter<P: Point>(
    chain: &Chain<P>,
    sources: &[u32],
    targets: &[u32],
    ctl: &Control,
) -> Result<Option<List<u32>>> {
    // It takes the targets passed so far back to their sources.
    let mut back: List<P> = identity(chain.width(), ctl)?;
    let mut levels = chain.levels.iter().peekable();
    for (&source, &target) in sources.iter().zip(targets) {
        let image = back[target as usize].index();
        match levels.next_if(|level| level.base() == source as usize) {
            Some(level) if level.contains(image) => level.sift_step(&mut back, image, &chain.labels, ctl)?,
            None if image == source as usize => {}
            _ => return Ok(None),
        }
    }
    let mut images = ctl.filled(back.len(), 0)?;
    (0u32..).zip(&back).for_each(|(point, source)| images[source.index()] = point);
    Ok(Some(images))
}
