//! Abelian blocks: showing that G contains every element of L^k whose components sum to zero.
//!
//! G permutes k blocks that cover all points, and acts between them by elements of an abelian group L. So the kernel K of
//! the action on the blocks is a subgroup of L^k, and conjugation by G only permutes its coordinates.
//!
//! **Theorem (giant top).** Let G induce at least Alt(k), k ≥ 5. If the differences between two components of members of K
//! generate L, then K contains all with sum zero. (For v in K and a 3-cycle t, v - v^t lies on three blocks. A second
//! 3-cycle leaves a difference on one block, and its negative on another.)
//!
//! **Theorem (spinning).** Let L be cyclic with generator a. If for each g of a transitive set of members, K contains the
//! element with a on the first block and -a on its image under g, then K contains all with sum zero. (The images of those
//! pairs of blocks connect all blocks.)

use super::Nest;
use super::blocks::Blocks;
use super::cosets::Cosets;
use super::echelon::Echelon;
use super::sample::Sample;
use super::wreath::Section;
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{DisjointSets, prime_powers};
use crate::simd;

const FEWEST_BLOCKS_UNDER_GIANT: usize = 5;
/// Commutators of this depth reach K if the action on the blocks has no longer a derived series.
const COMMUTATOR_DEPTH: usize = 3;
/// Spinning ends after this many vectors in a row add nothing.
const IDLE_VECTORS: usize = 32;

/// `local` has random members of L, and `sample` those of G.
#[inline(never)]
pub(super) fn under_giant(
    blocks: &Blocks,
    local: &Sample,
    sample: &Sample,
    nest: &mut Nest,
    ctl: &Control,
) -> Result<Option<Section>> {
    if !blocks.cover_all() || !blocks.has_giant_top(FEWEST_BLOCKS_UNDER_GIANT, &mut nest.random, ctl)? {
        return Ok(None);
    }
    let cosets = some!(Cosets::of_abelian(local, nest, ctl)?);
    // The cosets of the subgroup that the differences so far generate.
    let mut classes = DisjointSets::new(cosets.index(), ctl)?;
    for member in &blocks.kernel_members(sample, ctl)? {
        let components = some!(components(member, blocks, &cosets, ctl)?);
        for &other in &components[1..] {
            if classes.find(components[0] as usize) != classes.find(other as usize) {
                let pairs = cosets.times(components[0]).iter().zip(cosets.times(other));
                classes.join_pairs(pairs.map(|(&a, &b)| (a as usize, b as usize)), ctl)?;
            }
        }
        if classes.class_size(0) == cosets.index() {
            return Ok(Some(Section { points: ctl.copy(&blocks.points)?, cosets, is_summed: true }));
        }
    }
    Ok(None)
}

/// For any action on the blocks, at the cost of an elimination on k columns.
#[inline(never)]
pub(super) fn by_spinning(
    blocks: &Blocks,
    local: &Sample,
    sample: &Sample,
    nest: &mut Nest,
    ctl: &Control,
) -> Result<Option<Section>> {
    if !blocks.cover_all() {
        return Ok(None);
    }
    let cosets = some!(Cosets::of_abelian(local, nest, ctl)?);
    let logarithms = some!(logarithms(&cosets, ctl)?);
    let mut members = blocks.kernel_members(sample, ctl)?;
    let mut derived = sample.commutators(ctl)?;
    for _ in 1..COMMUTATOR_DEPTH {
        if !derived.members().iter().all(|member| blocks.are_kept_by(member)) {
            derived = derived.commutators(ctl)?;
        }
    }
    for member in derived.members().iter().filter(|member| blocks.are_kept_by(member)) {
        members.push(ctl.copy(member)?)?;
    }
    let mut words = ctl.list();
    for member in &members {
        let mut word = some!(components(member, blocks, &cosets, ctl)?);
        simd::apply(&mut word, &logarithms);
        words.push(word)?;
    }
    for (prime, exponent) in prime_powers(cosets.index()) {
        if !spans_differences(&words, prime, prime.pow(exponent as u32), &blocks.top, &mut nest.random, ctl)?
        {
            return Ok(None);
        }
    }
    Ok(Some(Section { points: ctl.copy(&blocks.points)?, cosets, is_summed: true }))
}

/// The components of a member of K, as numbers of members of L.
fn components(member: &[u32], blocks: &Blocks, cosets: &Cosets, ctl: &Control) -> Result<Option<List<u32>>> {
    let mut names = ctl.copy(&blocks.points)?;
    simd::apply(&mut names, member);
    simd::apply(&mut names, &blocks.name);
    let mut components = ctl.with_capacity(blocks.count())?;
    for component in names.chunks(blocks.size()) {
        components.push(some!(cosets.locate(component, ctl)?))?;
    }
    ctl.tick(8 * names.len()).map(|()| Some(components))
}

/// Each member of L as a power of one of them, if L is cyclic.
fn logarithms(cosets: &Cosets, ctl: &Control) -> Result<Option<List<u32>>> {
    let mut logarithms = ctl.filled(cosets.index(), 0)?;
    for generator in 1..cosets.index() as u32 {
        let (mut power, mut exponent) = (generator, 1);
        while power != 0 {
            logarithms[power as usize] = exponent;
            (power, exponent) = (cosets.times(generator)[power as usize], exponent + 1);
        }
        if exponent as usize == cosets.index() {
            return Ok(Some(logarithms));
        }
    }
    Ok(None)
}

/// Whether, modulo a power of `prime`, the module that `words` generate under `top` has the elements of the theorem.
fn spans_differences(
    words: &[List<u32>],
    prime: u32,
    modulus: u32,
    top: &Sample,
    random: &mut Random,
    ctl: &Control,
) -> Result<bool> {
    let mut span = Echelon::new(prime, modulus, top.degree(), ctl)?;
    let mut pool =
        ctl.try_collect(words.iter().map(|word| ctl.collect(word.iter().map(|entry| entry % modulus))))?;
    let (mut moved, mut idle, mut slot) = (ctl.filled(top.degree(), 0)?, 0, 0);
    while pool.len() > 1 && idle < IDLE_VECTORS + pool.len() {
        // One step of product replacement, with a conjugate.
        let other = (slot + 1 + random.below(pool.len() - 1)) % pool.len();
        simd::product(&mut moved, &random.pick(top.members())[..], &pool[other]);
        let mut vector = span.zero(ctl)?;
        for (column, (entry, &more)) in pool[slot].iter_mut().zip(&moved).enumerate() {
            *entry = (*entry + more).min((*entry + more).wrapping_sub(modulus));
            span.set(&mut vector, column, *entry);
        }
        ctl.tick(4 * moved.len())?;
        idle = if span.insert(vector, ctl)? { 0 } else { idle + 1 };
        slot = (slot + 1) % pool.len();
    }
    for member in top.members().iter().filter(|member| member[0] != 0) {
        let mut difference = span.zero(ctl)?;
        span.set(&mut difference, 0, 1);
        span.set(&mut difference, member[0] as usize, modulus - 1);
        if !span.contains(difference, ctl)? {
            return Ok(false);
        }
    }
    Ok(true)
}
