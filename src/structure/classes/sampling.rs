//! Classes from random members, until their sizes add up to the order of the group.
//!
//! A random member of the group rarely lies in a small class. But take a random class, and then a random member of
//! the centralizer of its representative: that is a step of Jerrum's Markov chain, under which all classes are
//! equally likely. The powers of each new representative are tried as well.

use dashu_int::UBig;

use super::{Numbering, check_room};
use crate::control::{Control, List, Map, Stage, mix};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{Order, Perm, big};
use crate::search::{centralizer, conjugating_element};
use crate::structure::blocks::minimal_blocks;

/// No class takes less memory, with its centralizer.
const LEAST_BYTES_PER_CLASS: usize = 256;

pub(super) struct Class {
    pub representative: Perm,
    pub centralizer: PermGroup,
}

pub(super) struct Sampled {
    group: PermGroup,
    pub classes: List<Class>,
    invariant: Invariant,
    /// For each value of the invariant, its place in `buckets`.
    bucket_of: Map<u64, usize>,
    buckets: List<Bucket>,
}

/// The known classes that the invariant cannot tell apart.
struct Bucket {
    classes: List<usize>,
    /// How many samples in a row were searched for, and found in a known class.
    repeats: usize,
    /// How many samples have been passed over since the last search.
    passed: usize,
}

impl Sampled {
    pub fn new(group: &PermGroup, ctl: &Control) -> Result<Self> {
        check_room(group, LEAST_BYTES_PER_CLASS, ctl)?;
        let invariant = Invariant::new(group, ctl)?;
        let mut this = Self {
            group: group.clone(),
            classes: ctl.list(),
            invariant,
            bucket_of: ctl.map(),
            buckets: ctl.list(),
        };
        let mut random = ctl.random();
        let bits = group.order().bits();
        let mut missing = big::with_room(bits, ctl, || big::value(group.order(), ctl))?;
        let mut samples = ctl.collect([Perm::identity(ctl)])?;
        while missing != UBig::ZERO {
            ctl.stage(Stage::Searching, this.classes.len(), 0);
            let sample = match samples.pop() {
                Some(sample) => sample,
                None => random.pick(&this.classes).centralizer.random_member(&mut random, ctl)?,
            };
            let Some(class) = this.add_if_new(sample, ctl)? else { continue };
            for &(prime, _) in class.representative.order(ctl)?.factors() {
                samples.push(class.representative.power(prime.into(), ctl)?)?;
            }
            let size = group.order().quotient(class.centralizer.order(), ctl)?;
            missing = big::with_room(bits, ctl, || Ok(missing - big::value(&size, ctl)?))?;
        }
        Ok(this)
    }

    /// Records the class of `sample`, if it is proved to be new.
    fn add_if_new(&mut self, sample: Perm, ctl: &Control) -> Result<Option<&Class>> {
        let value = self.invariant.of(&sample, ctl)?;
        let place = self.bucket_of.get(&value).copied().unwrap_or(self.buckets.len());
        if place == self.buckets.len() {
            self.bucket_of.insert(value, place)?;
            self.buckets.push(Bucket { classes: ctl.list(), repeats: 0, passed: 0 })?;
        } else if !self.buckets[place].is_worth_a_search() {
            return Ok(None);
        } else if self.search(&sample, &self.buckets[place].classes, ctl)?.is_some() {
            self.buckets[place].repeats += 1;
            return Ok(None);
        }
        self.buckets[place].repeats = 0;
        self.buckets[place].classes.push(self.classes.len())?;
        let centralizer = centralizer(&self.group, &sample, ctl)?;
        self.classes.push(Class { representative: sample, centralizer })?;
        Ok(self.classes.last())
    }

    fn search(&self, member: &Perm, among: &[usize], ctl: &Control) -> Result<Option<(usize, Perm)>> {
        for &index in among {
            if let Some(by) =
                conjugating_element(&self.group, member, &self.classes[index].representative, ctl)?
            {
                return Ok(Some((index, by)));
            }
        }
        Ok(None)
    }

    fn candidates(&self, member: &Perm, ctl: &Control) -> Result<&[usize]> {
        let place = self.bucket_of.get(&self.invariant.of(member, ctl)?).expect("every class is known");
        Ok(&self.buckets[*place].classes)
    }

    /// The class of a member, and an element that conjugates it to the representative.
    pub fn locate(&self, member: &Perm, ctl: &Control) -> Result<(usize, Perm)> {
        Ok(self.search(member, self.candidates(member, ctl)?, ctl)?.expect("every class is known"))
    }
}

impl Bucket {
    /// A sample is much cheaper than a search. The longer a bucket has had no new class, the more samples it passes
    /// over, but it never stops searching.
    fn is_worth_a_search(&mut self) -> bool {
        let rounds = 1 + self.repeats / self.classes.len();
        self.passed = (self.passed + 1) % (2 * rounds * rounds);
        self.passed == 0
    }
}

impl Numbering for Sampled {
    fn count(&self) -> u64 {
        self.classes.len() as u64
    }

    fn representative(&self, index: u64, ctl: &Control) -> Result<Perm> {
        self.classes[index as usize].representative.try_clone(ctl)
    }

    fn centralizer_order(&self, index: u64, ctl: &Control) -> Result<Order> {
        self.classes[index as usize].centralizer.order().try_clone(ctl)
    }

    fn index_of(&self, member: &Perm, ctl: &Control) -> Result<u64> {
        let (&last, others) = self.candidates(member, ctl)?.split_last().expect("no bucket is empty");
        Ok(self.search(member, others, ctl)?.map_or(last, |(index, _)| index) as u64)
    }
}

/// A hash of the cycle type on each orbit and on its minimal blocks. Conjugate members get the same.
struct Invariant {
    /// Each point's orbit and block. Empty for a primitive group.
    places: Map<u32, (u32, u32)>,
}

impl Invariant {
    fn new(group: &PermGroup, ctl: &Control) -> Result<Self> {
        let (orbits, mut places) = (group.orbits(ctl)?, ctl.map());
        for orbit in &orbits {
            match minimal_blocks(group, orbit, ctl)? {
                None if orbits.len() == 1 => {}
                blocks => {
                    for block in blocks.as_deref().unwrap_or(std::slice::from_ref(orbit)) {
                        block
                            .iter()
                            .try_for_each(|&point| places.insert(point, (orbit[0], block[0])).map(drop))?;
                    }
                }
            }
        }
        Ok(Self { places })
    }

    fn of(&self, member: &Perm, ctl: &Control) -> Result<u64> {
        let moves = member.moves();
        let place = |point: u32| self.places.get(&point).copied().unwrap_or_default();
        let (mut is_seen, mut sum) = (ctl.filled(moves.len(), false)?, 0u64);
        for start in 0..moves.len() {
            if is_seen[start] {
                continue;
            }
            let home = place(moves[start].0);
            let (mut at, mut len, mut in_block) = (start, 0, 0);
            while !std::mem::replace(&mut is_seen[at], true) {
                len += 1;
                in_block += u32::from(place(moves[at].0) == home);
                at = member.position(moves[at].1).expect("an image is moved");
            }
            let hash = mix(mix(mix(1, home.0), len), in_block);
            sum = sum.wrapping_add(u64::from(hash) << 32 | u64::from(mix(hash, len)));
        }
        ctl.tick(16 * moves.len())?;
        Ok(sum)
    }
}
