//! Short words for the members of one part: what is prepared, and how much work each step gets.

mod ball;
mod base;
mod beam;
mod class;
mod element;
mod fill;
mod seeds;
mod swaps;
mod table;
mod word;

use ball::Ball;
use beam::Beam;
use class::Class;
use element::{Alphabet, Desk, OVERHEAD};
use fill::Filler;
use swaps::Swaps;
use table::Table;
use word::Word;

use super::LONGEST_WORD;
use super::part::Subgroup;
use crate::chain::Chain;
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::Perm;
use crate::simd::Point;

/// The most bytes in the image arrays of a table. The generators and the ball have bounds of the same size.
const MOST_BYTES: usize = 64 << 20;
/// The bytes of an element, besides its images and its word.
const ELEMENT_BYTES: usize = 128;
/// A table that follows only a base has at most this many levels and slots.
const MOST_TRACED_LEVELS: usize = 32;
const MOST_TRACED_SLOTS: usize = 1 << 18;
/// Above this degree, a chain of few levels is better traced even if whole arrays fit.
const LARGE_DEGREE: usize = 1024;
const FEW_LEVELS: usize = 10;
/// Chains of more levels than this need conjugates of small elements.
const SHORT_CHAIN: usize = 8;
/// Up to this degree, a table is used for transpositions that are mixed with other generators.
const SMALL_DEGREE: usize = 64;
/// A group up to this order is listed in full, which gives shortest words.
const TINY_ORDER: usize = 1000;
/// The size of the ball where there is no table.
const LONE_BALL: usize = 1 << 10;
const LARGEST_BALL: usize = 1 << 18;
/// A table with about this many letters in its best entries keeps no rivals.
const CROWDED: usize = 1 << 20;

// At effort 1:
const BALL_PER_SLOT: usize = 4;
const RIVALS: usize = 3;
const PRODUCTS_PER_SLOT_AND_LEVEL: u64 = 16;
const MOST_WORK_TO_IMPROVE: u64 = 1 << 29;
const MOST_WORK_TO_FILL: u64 = 1 << 32;
const BEAM_WIDTH: usize = 32;

pub(super) enum Speller {
    Swaps(Swaps),
    Narrow(Dictionary<u8>),
    Medium(Dictionary<u16>),
    Wide(Dictionary<u32>),
    /// Even the generators' image arrays would be too large.
    Hopeless,
}

impl Speller {
    pub fn new(group: &Subgroup, effort: u32, ctl: &Control) -> Result<Self> {
        let only_swaps = group.generators.iter().all(|perm| perm.moves().len() == 2);
        if (group.degree > SMALL_DEGREE || only_swaps && !is_tiny(group))
            && let Some(swaps) = Swaps::new(group, ctl)?
        {
            return Ok(Self::Swaps(swaps));
        }
        let effort = effort as usize;
        Ok(match group.degree {
            degree if !is_tiny(group) && degree.saturating_mul(group.generators.len()) > MOST_BYTES / 4 => {
                Self::Hopeless
            }
            ..=0x100 => Self::Narrow(Dictionary::new(group, effort, ctl)?),
            0x101..=0x1_0000 => Self::Medium(Dictionary::new(group, effort, ctl)?),
            _ => Self::Wide(Dictionary::new(group, effort, ctl)?),
        })
    }

    /// A word in the part's own letters, or `None` if none of usable length is found.
    pub fn spell(&self, member: &Perm, ctl: &Control) -> Result<Option<List<i32>>> {
        match self {
            Self::Swaps(swaps) => swaps.spell(member, ctl),
            Self::Narrow(dictionary) => dictionary.spell(member, ctl),
            Self::Medium(dictionary) => dictionary.spell(member, ctl),
            Self::Wide(dictionary) => dictionary.spell(member, ctl),
            Self::Hopeless => Ok(None),
        }
    }
}

fn is_tiny(group: &Subgroup) -> bool {
    group.order.to_u128().is_some_and(|order| order <= TINY_ORDER as u128)
}

pub(super) struct Dictionary<P> {
    alphabet: Alphabet<P>,
    ball: Ball<P>,
    /// Absent if the ball is the whole group, or if it would be too large.
    table: Option<Table<P>>,
    beam_width: usize,
}

/// How much goes into a table.
struct Allowance {
    slots: usize,
    /// How many elements fit in memory.
    room: usize,
    /// The work for improving entries.
    work: u64,
    effort: usize,
}

impl<P: Point> Dictionary<P> {
    fn new(group: &Subgroup, effort: usize, ctl: &Control) -> Result<Self> {
        let (degree, array_bytes) = (group.degree, group.degree * size_of::<P>());
        let arrays_that_fit = MOST_BYTES / (array_bytes + ELEMENT_BYTES);
        // The exponent of a prime is at most the degree, and at most the number of slots. If it is this large, or
        // the group is a large giant, no table fits, and even the chain that would show it is costly.
        let is_vast = group.order.factors().iter().any(|&(_, exponent)| exponent > 1 << 13);
        if is_vast || degree.saturating_mul(degree) / 2 > arrays_that_fit && group.is_giant(ctl)? {
            return Self::without_table(group, None, (arrays_that_fit / 16).min(LONE_BALL), ctl);
        }

        let chain = chain_of::<P>(group, &[], ctl)?;
        let (levels, slots) =
            (chain.levels.len(), chain.levels.iter().map(|level| level.orbit().len()).sum());
        let base = ctl.collect(chain.levels.iter().map(|level| P::new(level.base())))?;
        let is_whole = slots <= arrays_that_fit && (degree <= LARGE_DEGREE || levels > FEW_LEVELS);
        if is_tiny(group) || !is_whole && (levels > MOST_TRACED_LEVELS || slots > MOST_TRACED_SLOTS) {
            return Self::without_table(group, Some(base), LONE_BALL.max(TINY_ORDER), ctl);
        }

        let (alphabet, room, product) = if is_whole {
            (Alphabet::new(group, None, 1, ctl)?, arrays_that_fit, OVERHEAD + degree)
        } else {
            let rungs = MOST_BYTES / 2 / array_bytes / group.generators.len();
            (Alphabet::new(group, Some(base), rungs, ctl)?, MOST_TRACED_SLOTS, 16 * OVERHEAD)
        };
        let work = PRODUCTS_PER_SLOT_AND_LEVEL * slots as u64 * levels as u64 * product as u64;
        let allowance =
            Allowance { slots, room, work: work.min(MOST_WORK_TO_IMPROVE) * effort as u64, effort };
        let desk = Desk::new(&alphabet, ctl);
        let size = (BALL_PER_SLOT * slots).saturating_mul(effort).min(room / 4).min(LARGEST_BALL);
        let ball = Ball::new(size.max(2 * group.generators.len() + 1), &desk)?;
        let table = make_table(group, chain, &ball, &allowance, &desk)?;
        Ok(Self { alphabet, ball, table: Some(table), beam_width: BEAM_WIDTH * effort })
    }

    fn without_table(group: &Subgroup, base: Option<List<P>>, size: usize, ctl: &Control) -> Result<Self> {
        let alphabet = Alphabet::new(group, base, 1, ctl)?;
        let ball = Ball::new(size, &Desk::new(&alphabet, ctl))?;
        Ok(Self { alphabet, ball, table: None, beam_width: 0 })
    }

    fn spell(&self, member: &Perm, ctl: &Control) -> Result<Option<List<i32>>> {
        let desk = Desk::new(&self.alphabet, ctl);
        let image = |point: &P| P::new(member.image(point.index() as u32) as usize);
        let images = ctl.collect(self.alphabet.followed.iter().map(image))?;
        let mut word = self.meet_in_the_middle(&images, &desk)?;
        if let (None, Some(table)) = (&word, &self.table) {
            word = Beam::new(table, self.beam_width, &desk).search(&images, &self.ball)?;
        }
        word.filter(|word| word.len() <= LONGEST_WORD)
            .map(|word| word.letters(&self.alphabet.orders, ctl))
            .transpose()
    }

    /// A word for a member that is a product of two elements of the ball.
    fn meet_in_the_middle(&self, member: &[P], desk: &Desk<P>) -> Result<Option<Word>> {
        let mut product = desk.ctl.copy(member)?;
        let tries = if self.table.is_some() { 16 * self.beam_width } else { usize::MAX };
        for second in self.ball.elements.iter().take(tries) {
            product.copy_from_slice(member);
            desk.apply(&mut product, second)?;
            if let Some(first) = self.ball.find(&product) {
                let (mut word, mut back) = (desk.copy(first)?.word, desk.copy(second)?.word);
                back.invert();
                word.append(&back, &self.alphabet.orders)?;
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

/// `chain` is complete. Its base is the alphabet's, unless that follows all points and leaves a choice.
fn make_table<P: Point>(
    group: &Subgroup,
    mut chain: Chain<P>,
    ball: &Ball<P>,
    &Allowance { slots, room, work, effort }: &Allowance,
    desk: &Desk<P>,
) -> Result<Table<P>> {
    let (ctl, is_whole) = (desk.ctl, desk.alphabet.is_whole);
    let (mut random, mut classes) = (Random::new(group.seed), ctl.list());
    if is_whole && chain.levels.len() > SHORT_CHAIN {
        let mut orbits = group.action().orbits(ctl)?;
        let mut seeds = seeds::find(ball, orbits.leaders(), work / 4, &mut random, desk)?;
        let share = (work / 4).min(MOST_WORK_TO_IMPROVE) / seeds.len().max(1) as u64;
        classes = ctl.try_collect(seeds.drain().map(|seed| Class::new(seed, share, desk)))?;
    }
    if is_whole {
        chain = chain_of(group, &base::choose(group.degree, ball, &classes, desk)?, ctl)?;
    }
    let typical_len = classes.iter().map(|class| class.len(class.count() / 2)).min().unwrap_or(0);
    let most_rivals =
        if typical_len.saturating_mul(slots) > CROWDED { 1 } else { RIVALS + effort.ilog2() as usize };
    let mut table = Table::new(&chain, is_whole, (room / slots).clamp(1, most_rivals), ctl)?;
    let mut filler = Filler::new(&mut table, ball, random, desk)?;
    filler.start(&classes, group.degree)?;
    filler.improve(work, MOST_WORK_TO_FILL.max(2 * work))?;
    Ok(table)
}

/// A complete chain that takes its base from `preferred`, as far as that goes.
fn chain_of<P: Point>(group: &Subgroup, preferred: &[u32], ctl: &Control) -> Result<Chain<P>> {
    Chain::generated(group.degree, &group.generators, group.order, preferred, group.seed, ctl)
}
