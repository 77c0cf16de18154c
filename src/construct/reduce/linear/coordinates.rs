//! Finding coordinates for the points of a group that seems to contain SL(d, q), d ≥ 3. Nothing here is proof.
//!
//! SL(d, q) is transitive on pairs of independent vectors, and on triples of distinct collinear points. So once the points
//! b + λc are known for one pair b, c, a member that takes b and c to u and v shows every u + λv.

use super::field::Field;
use super::{Geometry, Shape};
use crate::chain::Letter;
use crate::construct::reduce::sample::{Sample, Transversal};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::DisjointSets;

/// How a point got its vector: that of `parent`, with `digit` in a place where all the parent's later ones are zero.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub point: u32,
    pub parent: u32,
    pub place: u8,
    pub digit: u8,
}

/// Each point with a vector of its own. In a projective space the first nonzero entry is 1.
pub(super) struct Coordinates {
    /// The zero vector. Outside an affine space it is no point, but the number of points.
    pub origin: u32,
    /// For all other points, parents first.
    pub steps: List<Step>,
    /// For each place j: the point of e(j), and that of e(0) + e(j), or of e(0) again.
    pub basis: List<[u32; 2]>,
}

/// The first levels of a stabilizer chain.
struct Frames {
    levels: List<Transversal>,
    word: List<Letter>,
    /// How many letters of `word` belong to each level.
    lengths: List<usize>,
}

impl Frames {
    /// Adds a level, and makes the sample fix its point.
    fn fix(&mut self, point: u32, sample: &mut Sample, random: &mut Random, ctl: &Control) -> Result<()> {
        self.levels.push(Transversal::stabilizing(sample, point, random, ctl)?)
    }

    /// Chooses a member that takes the first base points to `targets`, and returns whether there is one.
    fn aim(&mut self, targets: &[u32]) -> Result<bool> {
        self.word.clear();
        self.lengths.clear();
        for (level, &target) in self.levels.iter().zip(targets) {
            let mut letters = self.word.iter();
            let point = self.levels.iter().zip(&self.lengths).fold(target, |point, (above, &length)| {
                letters
                    .by_ref()
                    .take(length)
                    .fold(point, |point, letter| above.apply(letter.inverse(), point))
            });
            if !level.reaches(point as usize) {
                return Ok(false);
            }
            let before = self.word.len();
            self.word.extend(level.letters_back(point))?;
            self.lengths.push(self.word.len() - before)?;
        }
        Ok(true)
    }

    /// The image of `point` under the member that was chosen last.
    fn carry(&self, point: u32) -> u32 {
        let mut letters = self.word.iter().rev();
        self.levels.iter().zip(&self.lengths).rev().fold(point, |point, (level, &length)| {
            letters.by_ref().take(length).fold(point, |point, &letter| level.apply(letter, point))
        })
    }

    fn image(&mut self, point: u32, targets: &[u32]) -> Result<Option<u32>> {
        Ok(self.aim(targets)?.then(|| self.carry(point)))
    }
}

/// The points b + λc and λb by λ, for the first two base points. A projective space has no use for the second list.
struct Ruler {
    line: List<u32>,
    multiples: List<u32>,
}

/// `sample` has random members of the group.
pub(super) fn find(
    shape: Shape,
    field: &Field,
    sample: &Sample,
    random: &mut Random,
    ctl: &Control,
) -> Result<Option<Coordinates>> {
    let degree = sample.degree() as u32;
    // The second derived subgroup is free of determinants and field automorphisms.
    let mut sample = sample.commutators(ctl)?.commutators(ctl)?;
    sample.stir(random, ctl)?;
    let origin = if shape.geometry == Geometry::Affine { degree - 1 } else { degree };
    if origin < degree {
        Transversal::stabilizing(&mut sample, origin, random, ctl)?;
    }
    let mut frames = Frames { levels: ctl.list(), word: ctl.list(), lengths: ctl.list() };
    frames.fix(0, &mut sample, random, ctl)?;
    let axis = fixed_points(&sample, origin, ctl)?;
    let second = some!((0..origin).find(|point| !axis.contains(point)));
    frames.fix(second, &mut sample, random, ctl)?;
    let ruler = some!(match shape.geometry {
        Geometry::Projective => projective_ruler(&mut frames, second, field, &mut sample, random, ctl)?,
        _ => vector_ruler(
            &mut frames,
            second,
            &axis,
            &fixed_points(&sample, origin, ctl)?,
            origin,
            field,
            ctl
        )?,
    });
    spread(shape, origin, &mut frames, &ruler, field, ctl)
}

fn fixed_points(sample: &Sample, count: u32, ctl: &Control) -> Result<List<u32>> {
    ctl.tick(2 * count as usize)?;
    ctl.collect(
        (0..count).filter(|&point| sample.members().iter().all(|member| member[point as usize] == point)),
    )
}

/// `axis` and `plane` are the nonzero vectors that the first and the first two base points span.
fn vector_ruler(
    frames: &mut Frames,
    second: u32,
    axis: &[u32],
    plane: &[u32],
    count: u32,
    field: &Field,
    ctl: &Control,
) -> Result<Option<Ruler>> {
    if axis.len() != field.size - 1 || plane.len() != field.size.pow(2) - 1 {
        return Ok(None);
    }
    // Each point αb + βc gives an operation on pairs. Addition is the only associative one that uses both.
    let third = some!((0..count).find(|point| plane.binary_search(point).is_err()));
    let mut is_sum = |point: u32| -> Result<Option<bool>> {
        let right = some!(frames.image(point, &[second, third])?);
        Ok(Some(some!(frames.image(point, &[0, right])?) == some!(frames.image(point, &[point, third])?)))
    };
    let mut sums = plane.iter().filter(|&&point| point != 0 && point != second);
    let sum = loop {
        let &point = some!(sums.next());
        ctl.tick(256)?;
        if is_sum(point)? == Some(true) {
            break point;
        }
    };
    'scalars: for &scalar in axis {
        let mut ruler = Ruler { line: ctl.filled(field.size, 0)?, multiples: ctl.filled(field.size, count)? };
        let mut multiple = 0;
        for &power in &field.powers {
            ruler.multiples[usize::from(power)] = multiple;
            ruler.line[usize::from(power)] = {
                let scaled = some!(frames.image(multiple, &[second])?);
                some!(frames.image(sum, &[0, scaled])?)
            };
            multiple = some!(frames.image(scalar, &[multiple])?);
        }
        ctl.tick(256 * field.size)?;
        for (digit, &point) in (0..=u8::MAX).zip(&ruler.line) {
            if frames.image(sum, &[point, second])? != Some(ruler.line[usize::from(field.add(digit, 1))]) {
                continue 'scalars;
            }
        }
        if is_distinct(&ruler.line) {
            return Ok(Some(ruler));
        }
    }
    Ok(None)
}

/// `sample` fixes the first two base points.
fn projective_ruler(
    frames: &mut Frames,
    second: u32,
    field: &Field,
    sample: &mut Sample,
    random: &mut Random,
    ctl: &Control,
) -> Result<Option<Ruler>> {
    let mut orbits = DisjointSets::new(sample.degree(), ctl)?;
    sample.members().iter().try_for_each(|member| orbits.join_images(member, ctl))?;
    let is_inner = |&point: &u32| point != second && orbits.class_size(point as usize) < field.size;
    let inner = ctl.collect((1..sample.degree() as u32).filter(is_inner))?;
    if inner.len() != field.size - 1 {
        return Ok(None);
    }
    let unit = inner[0];
    frames.fix(unit, sample, random, ctl)?;
    for &scalar in &inner[1..] {
        let (mut line, mut point) = (ctl.filled(field.size, 0)?, unit);
        for &power in &field.powers {
            line[usize::from(power)] = point;
            point = some!(frames.image(scalar, &[0, second, point])?);
        }
        ctl.tick(256 * field.size)?;
        // Exchanging b and b + c takes λ to 1 - λ.
        let is_mirrored = |frames: &Frames, digit: u8, point: u32| {
            frames.carry(point) == line[usize::from(field.add(1, field.negative(digit)))]
        };
        if frames.aim(&[unit, second, 0])?
            && (0..=u8::MAX).zip(&line).all(|(digit, &point)| is_mirrored(frames, digit, point))
            && is_distinct(&line)
        {
            return Ok(Some(Ruler { line, multiples: ctl.list() }));
        }
    }
    Ok(None)
}

fn is_distinct(points: &[u32]) -> bool {
    (1..points.len()).all(|index| !points[..index].contains(&points[index]))
}

/// Names the points, one dimension after another.
fn spread(
    shape: Shape,
    origin: u32,
    frames: &mut Frames,
    ruler: &Ruler,
    field: &Field,
    ctl: &Control,
) -> Result<Option<Coordinates>> {
    let is_projective = shape.geometry == Geometry::Projective;
    let (mut steps, mut basis) = (ctl.with_capacity::<Step>(origin as usize)?, ctl.list());
    let mut is_named = ctl.filled(origin as usize, false)?;
    // For each earlier point u, the point u + e of the newest basis vector. For each e(j), the point e(0) - e(j).
    let (mut raised, mut differences) =
        (ctl.filled(if is_projective { origin as usize } else { 0 }, 0)?, ctl.list());
    for place in 0..shape.dimension as u8 {
        let new = some!(is_named.iter().position(|&is_named| !is_named)) as u32;
        let known = steps.len();
        let mut name = |steps: &mut List<Step>, point: u32, parent: u32, digit: u8| -> Result<Option<()>> {
            let was_named = std::mem::replace(some!(is_named.get_mut(point as usize)), true);
            steps.push(Step { point, parent, place, digit }).map(|()| (!was_named).then_some(()))
        };
        some!(name(&mut steps, new, origin, 1)?);
        if !is_projective {
            some!(frames.aim(&[new])?.then_some(()));
            for digit in (2..field.size).map(|digit| digit as u8) {
                some!(name(&mut steps, frames.carry(ruler.multiples[usize::from(digit)]), origin, digit)?);
            }
        }
        basis.push([new, new])?;
        differences.push(new)?;
        for index in 0..known {
            let Step { point, parent, place: old_place, .. } = steps[index];
            if is_projective {
                raised[point as usize] = some!(match (index, parent == origin) {
                    (0, _) => frames.image(ruler.line[1], &[point, new])?,
                    (_, true) => meet(
                        frames,
                        ruler,
                        [point, new],
                        [raised[0], differences[usize::from(old_place)]],
                        ctl
                    )?,
                    _ => meet(
                        frames,
                        ruler,
                        [point, new],
                        [raised[parent as usize], basis[usize::from(old_place)][0]],
                        ctl
                    )?,
                });
            }
            let frame = [point, new, raised.get(point as usize).copied().unwrap_or(0)];
            some!(frames.aim(&frame)?.then_some(()));
            for digit in (1..field.size).map(|digit| digit as u8) {
                some!(name(&mut steps, frames.carry(ruler.line[usize::from(digit)]), point, digit)?);
            }
            if index == 0 {
                basis[usize::from(place)][1] = frames.carry(ruler.line[1]);
                differences[usize::from(place)] = frames.carry(ruler.line[usize::from(field.negative(1))]);
            }
            ctl.tick(64 * field.size)?;
        }
    }
    Ok((steps.len() == origin as usize).then_some(Coordinates { origin, steps, basis }))
}

/// Where two lines of one plane meet, away from the points that give them.
fn meet(
    frames: &mut Frames,
    ruler: &Ruler,
    first: [u32; 2],
    second: [u32; 2],
    ctl: &Control,
) -> Result<Option<u32>> {
    some!(frames.aim(&first)?.then_some(()));
    let points = ctl.collect(ruler.line[1..].iter().map(|&point| frames.carry(point)))?;
    some!(frames.aim(&second)?.then_some(()));
    Ok(ruler.line[1..].iter().map(|&point| frames.carry(point)).find(|point| points.contains(point)))
}
