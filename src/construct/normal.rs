//! Normal steps: Sims's method for solvable groups.
//!
//! **Theorem.** Let z normalise M, let Δ be the orbit of a point a under M, and let m be least with a^(z^m) in Δ.
//! Then the orbit of a under <M, z> is the m images of Δ, and its stabilizer is <M_a, y>, where y is z^m divided
//! by the element of M that takes a to the same point. And y normalises M_a. So a complete chain of M extends to
//! one of <M, z> without any Schreier generators.
//!
//! If N is normal in G and the conjugates of y commute modulo N, each normalises the group that N and the earlier
//! ones generate. If two do not commute, their commutator lies deeper in the derived series, and goes first.

use crate::chain::{Chain, Labels, Letter, Level, apply_word, identity};
use crate::control::{Control, List, Stage};
use crate::error::Result;
use crate::simd::{self, Point};

/// A complete chain of the group that these letters generate, or `None` if it is not solvable.
pub(super) fn solvable_chain<P: Point>(
    labels: &Labels<P>,
    generators: &[Letter],
    ctl: &Control,
) -> Result<Option<Chain<P>>> {
    // Dixon: a solvable group of degree n has derived length at most 2.5 log3(n), which is below this.
    let deepest = (labels.width().ilog2() as usize + 1) * 8 / 5;
    let mut normal = Chain::new(labels.width(), ctl);
    let mut pending =
        ctl.try_collect(generators.iter().map(|&letter| Ok((ctl.copy(labels.get(letter))?, 0))))?;
    while let Some((element, depth)) = pending.pop() {
        if depth > deepest {
            return Ok(None);
        }
        if contains(&normal, &element, ctl)? {
            continue;
        }
        match close_under_conjugation(&normal, &element, labels, generators, ctl)? {
            Closure::Abelian(larger) => normal = larger,
            Closure::Commutator(commutator) => pending.extend([(element, depth), (commutator, depth + 1)])?,
        }
    }
    normal.mark_proved();
    Ok(Some(normal))
}

enum Closure<P> {
    /// The normal closure, which is abelian modulo the normal subgroup.
    Abelian(Chain<P>),
    /// A commutator of two conjugates that lies outside the normal subgroup.
    Commutator(List<P>),
}

fn close_under_conjugation<P: Point>(
    normal: &Chain<P>,
    element: &[P],
    labels: &Labels<P>,
    generators: &[Letter],
    ctl: &Control,
) -> Result<Closure<P>> {
    let conjugate = |perm: &[P], letter: Letter| {
        let mut conjugate = ctl.copy(labels.get(letter.inverse()))?;
        apply_word(&mut conjugate, [perm, labels.get(letter)], ctl).map(|()| conjugate)
    };
    // Most attempts fail at once, and need no chain.
    for &letter in generators {
        if let Some(commutator) = commutator_outside(normal, element, &conjugate(element, letter)?, ctl)? {
            return Ok(Closure::Commutator(commutator));
        }
    }
    let mut closure = normal.tail(0, ctl)?;
    let mut conjugates = ctl.collect([ctl.copy(element)?])?;
    extend_by_normaliser(&mut closure, element, ctl)?;
    let mut next = 0;
    while next < conjugates.len() {
        for &letter in generators {
            ctl.stage(Stage::Proving, closure.levels.len(), 0);
            let candidate = conjugate(&conjugates[next], letter)?;
            if candidate == conjugates[next] || contains(&closure, &candidate, ctl)? {
                continue;
            }
            for earlier in &conjugates {
                if let Some(commutator) = commutator_outside(normal, earlier, &candidate, ctl)? {
                    return Ok(Closure::Commutator(commutator));
                }
            }
            extend_by_normaliser(&mut closure, &candidate, ctl)?;
            conjugates.push(candidate)?;
        }
        next += 1;
    }
    Ok(Closure::Abelian(closure))
}

fn contains<P: Point>(chain: &Chain<P>, perm: &[P], ctl: &Control) -> Result<bool> {
    Ok(chain.sift(&mut ctl.copy(perm)?, 0, ctl)?.is_none())
}

/// The commutator of `a` and `b`, unless it lies in `normal`.
fn commutator_outside<P: Point>(
    normal: &Chain<P>,
    a: &[P],
    b: &[P],
    ctl: &Control,
) -> Result<Option<List<P>>> {
    let (mut ab, mut ba) = (ctl.copy(a)?, ctl.copy(b)?);
    apply_word(&mut ab, [b], ctl)?;
    apply_word(&mut ba, [a], ctl)?;
    if ab == ba {
        return Ok(None);
    }
    let mut commutator = ctl.copy(a)?;
    ba.iter().zip(&ab).for_each(|(point, &image)| commutator[point.index()] = image);
    Ok((!contains(normal, &commutator, ctl)?).then_some(commutator))
}

/// The theorem, level by level. `element` normalises the group of the complete `chain`.
fn extend_by_normaliser<P: Point>(chain: &mut Chain<P>, element: &[P], ctl: &Control) -> Result<()> {
    let mut element = ctl.copy(element)?;
    let mut from = 0;
    while let Some(index) = chain.sift(&mut element, from, ctl)? {
        let Chain { labels, levels } = chain;
        if index == levels.len() {
            let base = simd::last_moved(&element).expect("the identity passes every chain");
            levels.push(Level::new(base, labels, ctl)?)?;
        }
        let level = &mut levels[index];
        let (mut point, mut steps) = (element[level.base()].index(), 1);
        while !level.contains(point) {
            (point, steps) = (element[point].index(), steps + 1);
        }
        let mut residue = power(&element, steps, ctl)?;
        level.sift_step(&mut residue, point, labels, ctl)?;
        level.add_generator(element, labels, ctl)?;
        level.regrow(steps * level.orbit().len(), labels, ctl)?;
        (element, from) = (residue, index + 1);
    }
    Ok(())
}

fn power<P: Point>(perm: &[P], exponent: usize, ctl: &Control) -> Result<List<P>> {
    let (mut result, mut square) = (identity(perm.len(), ctl)?, ctl.copy(perm)?);
    for bit in (0..=exponent.ilog2()).rev() {
        simd::product(&mut square, &result, &result);
        std::mem::swap(&mut result, &mut square);
        apply_word(&mut result, (exponent >> bit & 1 == 1).then_some(perm), ctl)?;
        ctl.tick(perm.len())?;
    }
    Ok(result)
}
