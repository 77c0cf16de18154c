//! Sims's verification, from the bottom of a chain to its top.
//!
//! Let H fix the point a and have a complete chain with base B. Let G = <H, g1, ..., gr>, and let D be the orbit
//! of a under G. Choose u(c) in any overgroup taking a to c, for one c in each H-orbit on D, with u(a) = 1, and
//! put u(c^h) = u(c) h. For each g, let K be the stabilizer in H of the point that g takes to a.
//!
//! **Theorem (Sims).** H is the whole stabilizer of a in G if
//!
//! 1. u(c) H_c u(c)^-1 lies in H for each chosen c;
//! 2. g^-1 K g lies in H for each g;
//! 3. u(m) g u(m^g)^-1 lies in H for each g and one m in each K-orbit on D.
//!
//! For then H and each g permute the cosets H u(m) as they permute the points m.
//!
//! **Theorem (witness points).** Let Γ be a union of H-orbits that holds a, B, their images under each g, and a
//! point of each G-orbit. In (1) and (3) it is enough that the element agrees on Γ with some member of H.
//!
//! *Proof.* The elements that do so form a group M, and the same argument on the cosets M u(m), which needs (2)
//! as it stands, gives G_a ≤ M. So G_a = HN, where N is the pointwise stabilizer of Γ in G. As B is a base of H,
//! N is the stabilizer of a and B alone. So N^g is the stabilizer of their images under g, and contains N. Thus
//! each g normalises N, and so does H. A normal subgroup that fixes a point of each orbit is trivial. ∎
//!
//! **Lemma (neighbours).** Read (1) and (3) with M for H. Let (2) hold for g, which takes s to a. Let (3) hold for g
//! and m, and (1) for the orbit of m^g. Then (1) holds for the orbit of m if it holds for some members of H_m that
//! generate a group whose orbit of s is more than half as long as that of H_m.
//!
//! *Proof.* The h in H_m with u(m) h u(m)^-1 in M form a group. It holds K_m, the stabilizer of s in H_m: by (3),
//! u(m) is a member of M times u(m^g) g^-1, and by (2), g^-1 K_m g lies in the stabilizer of m^g in H. So its index
//! is a quotient of two orbit lengths, and is below 2. ∎
//!
//! By (2), g maps each K-orbit into one H-orbit. G is finite and transitive on D, so the steps from m to m^g lead
//! from every H-orbit to a, where (1) is empty.
//!
//! Where H fixes the point that a single g takes to a, (2) says that g normalises H. Then (1) and (3) come down to one
//! test: that the first power of g to fix a lies in H. A level with many tests goes through its [`blocks`], if it has any.
//!
//! Nothing here assumes that the chain's base is a base of G.

mod blocks;
mod conditions;
mod neighbours;
mod stabilizers;

use blocks::OnBlocks;
use conditions::{Conditions, Verdict};
use stabilizers::Stabilizers;

use super::{Technique, Techniques, normal};
use crate::chain::{Chain, Letter, identity};
use crate::control::{Control, List, Random, Stage};
use crate::error::Result;
use crate::perm::DisjointSets;
use crate::simd::Point;

/// Normal steps are tried on a level whose condition (3) costs more than this many whole permutations.
const COSTLY: f64 = 24.0;
/// A test costs at least as much as tracing this many points.
const CHEAPEST_TEST: usize = 64;

/// A tree is first tried with this many labels of H, and then with twice as many each time.
const FIRST_LETTERS: usize = 8;

/// One of the elements g that, with H, generate the level's group.
#[derive(Clone, Copy)]
struct Mover {
    letter: Letter,
    /// The point that it takes to the base point.
    source: usize,
}

/// Proves the chain complete for the group that its own generators generate, or returns a member of that group
/// which does not sift. Either way the order does not fall, but generators may be replaced by ones of a smaller
/// group. So the caller must sift its own generators afterwards.
///
/// A level goes through its blocks if its tests cost more than `most_tests` on all points. With `None` no level does,
/// and the base stays as it is.
pub(super) fn verify<P: Point>(
    chain: &mut Chain<P>,
    seed: u64,
    most_tests: Option<usize>,
    used: &mut Techniques,
    ctl: &Control,
) -> Result<Option<List<P>>> {
    let Some(deepest) = chain.levels.iter().rposition(|level| !level.proved) else { return Ok(None) };
    let mut random = Random::new(seed);
    let mut may_be_solvable = most_tests.is_some();
    let (mut short_set, mut next_orbits) = (None, None);
    let mut h_orbits = DisjointSets::new(chain.width(), ctl)?;
    for letter in chain.generators(deepest + 1) {
        h_orbits.join_images(chain.labels.get(letter), ctl)?;
    }
    for index in (0..=deepest).rev() {
        ctl.stage(Stage::Proving, deepest - index, deepest + 1);
        let (movers, sources, mut g_orbits) = choose_movers(chain, index, &mut h_orbits, ctl)?;
        let orbit_len = g_orbits.class_size(chain.levels[index].base());
        chain.levels[index].set_generators(&ctl.collect(movers.iter().map(|mover| mover.letter))?, ctl)?;
        let witnesses = witness_points(chain, index, &mut h_orbits, &mut g_orbits, ctl)?;

        let h_order = libm::exp2(chain.bits(index + 1));
        let fewest_tests: f64 =
            movers.iter().map(|mover| (orbit_len * h_orbits.class_size(mover.source)) as f64 / h_order).sum();
        let is_costly =
            fewest_tests * witnesses.len().max(CHEAPEST_TEST) as f64 > COSTLY * chain.width().max(256) as f64;
        if is_costly && may_be_solvable {
            may_be_solvable = replace_by_normal_steps(chain, index, ctl)?;
        }
        if is_costly && may_be_solvable {
            (short_set, next_orbits, h_orbits) = (None, None, g_orbits);
            used.add(Technique::NormalSteps);
        } else {
            let h_letters = letters_below(chain, index, ctl)?;
            regrow_inside_group(chain, index, orbit_len, &h_letters, ctl)?;
            chain.free_unused_labels(ctl)?;
            let mut most_tests = most_tests.filter(|_| sources.len() > 1);
            let failure = loop {
                let conditions =
                    Conditions::new(chain, index, &movers, &h_letters, &mut h_orbits, &witnesses, ctl)?;
                let stabilizers = Stabilizers {
                    chain,
                    top: index + 1,
                    forest: &conditions.forest,
                    h_orbits: &mut h_orbits,
                    next_orbits: next_orbits.as_mut(),
                    short_set: &mut short_set,
                };
                match conditions.decide(stabilizers, most_tests.take(), &mut random, ctl)? {
                    Verdict::Holds => break None,
                    Verdict::Fails(member) => break Some(member),
                    Verdict::TooCostly => {}
                }
                if let Some(on_blocks) = OnBlocks::new(chain, index, &sources, &h_orbits, ctl)? {
                    let failure = on_blocks.verify(chain, index, random.bits(), ctl)?;
                    if failure.is_none() {
                        regrow_inside_group(chain, index, orbit_len, &h_letters, ctl)?;
                        g_orbits = h_orbits.try_clone(ctl)?;
                        for &letter in &chain.levels[index].generators {
                            g_orbits.join_images(chain.labels.get(letter), ctl)?;
                        }
                    }
                    break failure;
                }
            };
            if failure.is_some() {
                return Ok(failure);
            }
            chain.levels[index].proved = true;
            used.add(Technique::SimsVerification);
            next_orbits = Some(std::mem::replace(&mut h_orbits, g_orbits));
        }
    }
    Ok(None)
}

/// Takes as g's transversal elements from the shortest H-orbits, whose K are largest, until with H they cover
/// the level's orbit. Returns those that are needed, the points that all of them take to the base point, and the orbits
/// of the group that they generate with H.
fn choose_movers<P: Point>(
    chain: &mut Chain<P>,
    index: usize,
    h_orbits: &mut DisjointSets,
    ctl: &Control,
) -> Result<(List<Mover>, List<usize>, DisjointSets)> {
    let level = &chain.levels[index];
    // The next base point goes first in its orbit, since its stabilizer is known.
    let next_base =
        chain.levels.get(index + 1).map(|below| below.base()).filter(|&point| level.contains(point));
    let mut seen = ctl.filled(chain.width(), false)?;
    let mut candidates = ctl.list();
    for point in next_base.into_iter().chain(level.orbit()[1..].iter().map(|point| point.index())) {
        if !std::mem::replace(&mut seen[h_orbits.find(point)], true) {
            candidates.push((h_orbits.class_size(point), candidates.len(), point))?;
        }
    }
    ctl.tick(4 * level.orbit().len())?;
    candidates.sort_unstable();

    let (base, mut g_orbits, mut chosen) = (level.base(), h_orbits.try_clone(ctl)?, ctl.list());
    let is_whole = 2 * level.orbit().len() > chain.width();
    for &(_, _, source) in &candidates {
        if g_orbits.find(source) != g_orbits.find(base) {
            let way_back = level.tree().letters_back(source, &chain.labels).map(Letter::inverse);
            let mover = chain.labels.evaluate(way_back, ctl)?;
            if is_whole {
                g_orbits.join_images(&mover, ctl)?;
            } else {
                let pairs = level.orbit().iter().map(|point| (point.index(), mover[point.index()].index()));
                g_orbits.join_pairs(pairs, ctl)?;
            }
            chosen.push((source, mover))?;
        }
    }
    // The early ones often stay inside a block that the later ones cover anyway, and each costs many tests.
    let is_joined = is_whole && chosen.len() == 1;
    if !is_joined {
        g_orbits = h_orbits.try_clone(ctl)?;
    }
    let (mut movers, sources) = (ctl.list(), ctl.collect(chosen.iter().map(|&(source, _)| source))?);
    for (source, mover) in chosen.drain().rev() {
        if !is_joined {
            g_orbits.join_images(&mover, ctl)?;
        }
        movers.push(Mover { letter: chain.labels.add(mover, ctl)?, source })?;
        if candidates.iter().all(|&(_, _, point)| g_orbits.find(point) == g_orbits.find(base)) {
            break;
        }
    }
    Ok((movers, sources, g_orbits))
}

/// Γ, in increasing order.
fn witness_points<P: Point>(
    chain: &Chain<P>,
    index: usize,
    h_orbits: &mut DisjointSets,
    g_orbits: &mut DisjointSets,
    ctl: &Control,
) -> Result<List<P>> {
    let width = chain.width();
    let mut is_chosen = ctl.filled(width, false)?;
    // For each G-orbit, the shortest H-orbit in it. A chosen one counts as empty, since it costs nothing more.
    let mut cheapest = ctl.filled(width, (u32::MAX, 0u32))?;
    for base in chain.levels[index..].iter().map(|level| level.base()) {
        let images =
            chain.levels[index].generators.iter().map(|&letter| chain.labels.get(letter)[base].index());
        images.chain([base]).for_each(|point| is_chosen[h_orbits.find(point)] = true);
    }
    for (leader, size) in h_orbits.sizes() {
        let slot = &mut cheapest[g_orbits.find(leader)];
        *slot = (*slot).min((if is_chosen[leader] { 0 } else { size as u32 }, leader as u32));
    }
    // N fixes the fixed points of G in any case.
    for (leader, _) in g_orbits.sizes().filter(|&(_, size)| size > 1) {
        is_chosen[cheapest[leader].1 as usize] = true;
    }
    ctl.tick(6 * width)?;
    h_orbits.union_of(&is_chosen, ctl)
}

/// The labels of the levels below `index`, all of them members of H, top level first.
fn letters_below<P: Point>(chain: &Chain<P>, index: usize, ctl: &Control) -> Result<List<Letter>> {
    let mut seen = ctl.filled(chain.labels.count(), false)?;
    let used =
        chain.levels[index + 1..].iter().flat_map(|level| level.generators.iter().chain(level.letters()));
    ctl.collect(used.copied().filter(|letter| !std::mem::replace(&mut seen[letter.label()], true)))
}

/// Grows the level's tree from the g's and labels of H, so that its transversal is known to lie in <H, g's>.
fn regrow_inside_group<P: Point>(
    chain: &mut Chain<P>,
    index: usize,
    orbit_len: usize,
    h_letters: &[Letter],
    ctl: &Control,
) -> Result<()> {
    let Chain { labels, levels } = chain;
    let level = &mut levels[index];
    let mut rest = h_letters;
    while !rest.is_empty() {
        let more;
        (more, rest) = rest.split_at(rest.len().min(level.letters().len().max(FIRST_LETTERS)));
        more.iter().try_for_each(|&letter| level.add_letter(letter))?;
        if level.try_regrow(orbit_len, true, labels, ctl)? && level.orbit().len() == orbit_len {
            return Ok(());
        }
    }
    level.regrow(orbit_len, labels, ctl)
}

/// If the group of the levels from `index` down is solvable, replaces them by a chain that is proved by normal steps.
fn replace_by_normal_steps<P: Point>(chain: &mut Chain<P>, index: usize, ctl: &Control) -> Result<bool> {
    let generators = ctl.collect(chain.generators(index))?;
    let Some(solvable) = normal::solvable_chain(&chain.labels, &generators, ctl)? else { return Ok(false) };
    chain.levels.truncate(index);
    chain.free_unused_labels(ctl)?;
    chain.append(&solvable, 0..solvable.levels.len(), &identity(chain.width(), ctl)?, ctl)?;
    Ok(true)
}
