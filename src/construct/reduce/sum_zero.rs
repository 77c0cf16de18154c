//! Abelian and p-group blocks: showing that G contains every element of L^k whose components sum to zero in A = L/L'.
//!
//! G permutes k blocks that cover all points, and acts between them by elements of L. So the kernel K of the action on the
//! blocks has an image V in A^k, and conjugation by G only permutes its coordinates.
//!
//! **Theorem (giant top).** Let G induce at least Alt(k), k ≥ 5. If the differences between two components of members of V
//! generate A, then V contains all with sum zero. (For v in V and a 3-cycle t, v - v^t lies on three blocks. A second
//! 3-cycle leaves a difference on one block, and its negative on another.)
//!
//! **Theorem (spinning).** If for each generator a of A, and each g of a transitive set of members, V contains the
//! element with a on the first block and -a on its image under g, then V contains all with sum zero. (The images of those
//! pairs of blocks connect all blocks.)
//!
//! **Theorem (Frattini).** Let L be a p-group, k ≥ 3, and S the elements of L^k with sum zero. If V contains the image
//! of S, then K contains S. (The commutator of (a, a⁻, 1) and (b, 1, b⁻) lies on one block. So L'^k lies in S', and so
//! in the Frattini subgroup of S.)

use super::Nest;
use super::abelian::{Abelian, Coordinates};
use super::blocks::Blocks;
use super::cosets::Cosets;
use super::echelon::Echelon;
use super::orbits::Orbits;
use super::sample::Sample;
use super::wreath::Section;
use crate::construct::Action;
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{DisjointSets, Perm, prime_powers};
use crate::simd;

const FEWEST_BLOCKS_UNDER_GIANT: usize = 5;
const FEWEST_BLOCKS_OF_P_GROUP: usize = 3;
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
    let cosets = some!(abelian_quotient(blocks, local, nest, ctl)?);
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
    let cosets = some!(abelian_quotient(blocks, local, nest, ctl)?);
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
        words.push(some!(components(member, blocks, &cosets, ctl)?))?;
    }
    let steps = cosets.generator_cosets(ctl)?;
    let regular =
        ctl.try_collect(steps.iter().map(|&coset| Perm::from_bijection(cosets.times(coset), ctl)))?;
    let regular = Action { degree: cosets.index(), generators: &regular };
    let quotient = some!(Abelian::find(regular, &Orbits::new(regular, ctl)?, ctl)?);
    for part in &quotient.coordinates(ctl)? {
        if !spans_differences(&words, part, &steps, &blocks.top, &mut nest.random, ctl)? {
            return Ok(None);
        }
    }
    Ok(Some(Section { points: ctl.copy(&blocks.points)?, cosets, is_summed: true }))
}

/// A, if L is abelian, or is a p-group on enough blocks.
fn abelian_quotient(
    blocks: &Blocks,
    local: &Sample,
    nest: &mut Nest,
    ctl: &Control,
) -> Result<Option<Cosets>> {
    if local.seems_abelian() {
        return Ok(Cosets::of_trivial(local, nest, ctl)?.filter(Cosets::is_abelian));
    }
    if blocks.count() < FEWEST_BLOCKS_OF_P_GROUP {
        return Ok(None);
    }
    let cosets = some!(Cosets::new(local.commutators(ctl)?.members(), local, blocks.count(), nest, ctl)?);
    let mut primes = cosets.normal_order().factors().iter().copied().chain(prime_powers(cosets.index()));
    let first = primes.next().map(|(prime, _)| prime);
    let is_p_group = primes.all(|(prime, _)| Some(prime) == first);
    drop(primes);
    Ok((is_p_group && cosets.is_abelian()).then_some(cosets))
}

/// The components of a member of K, as numbers of members of A.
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

/// Whether, in one prime's `part` of A, the module that `words` generate under `top` has the elements of the theorem
/// for these `generators` of A.
fn spans_differences(
    words: &[List<u32>],
    part: &Coordinates,
    generators: &[u32],
    top: &Sample,
    random: &mut Random,
    ctl: &Control,
) -> Result<bool> {
    let (blocks, modulus) = (top.degree(), part.modulus);
    // A word has all blocks for its first coordinate, then all for its second, and so on.
    let mut pool = ctl.try_collect(words.iter().map(|word| {
        ctl.collect(part.columns.iter().flat_map(|column| word.iter().map(|&member| column[member as usize])))
    }))?;
    let mut span = Echelon::new(part.prime, modulus, blocks * part.columns.len(), ctl)?;
    let (mut moved, mut idle, mut slot) = (ctl.filled(blocks * part.columns.len(), 0)?, 0, 0);
    while pool.len() > 1 && idle < IDLE_VECTORS + pool.len() {
        // One step of product replacement, with a conjugate.
        let (other, by) =
            ((slot + 1 + random.below(pool.len() - 1)) % pool.len(), random.pick(top.members()));
        for (moved, entries) in moved.chunks_mut(blocks).zip(pool[other].chunks(blocks)) {
            simd::product(moved, by, entries);
        }
        for (entry, &more) in pool[slot].iter_mut().zip(&moved) {
            *entry = (*entry + more).min((*entry + more).wrapping_sub(modulus));
        }
        ctl.tick(4 * moved.len())?;
        idle = if span.insert(span.packed(&pool[slot], ctl)?, ctl)? { 0 } else { idle + 1 };
        slot = (slot + 1) % pool.len();
    }
    for member in top.members().iter().filter(|member| member[0] != 0) {
        for &generator in generators {
            let mut difference = span.zero(ctl)?;
            for (start, column) in (0..).step_by(blocks).zip(&part.columns) {
                let value = column[generator as usize];
                span.set(&mut difference, start, value);
                span.set(&mut difference, start + member[0] as usize, (modulus - value) % modulus);
            }
            if !span.contains(difference, ctl)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
