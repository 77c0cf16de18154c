//! Members by chance, by index and by coset.
//!
//! In the element order, the image of each point `k` is one of s(k) that the images of the larger points
//! leave open. A member's *digit* at `k` counts those of them that are larger than its own. Its rank is these
//! digits read in the mixed radix s(n-1), ..., s(0). A digit depends only on its own factor, however the
//! factors' points interleave.

mod cursor;
mod lehmer;
mod odometer;
mod radix;

use odometer::{Odometer, Wheels};

use super::Group;
use super::stabilizer::write_local;
use crate::chain::{AnyChain, Chain, identity};
use crate::construct::{Factor, Giant};
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::big::Decimal;
use crate::perm::{Perm, is_odd};
use crate::simd::{self, Point};

/// Indices longer than this are cut short in messages.
const DIGITS_IN_MESSAGES: usize = 60;

impl Group {
    /// Writes `count` independent, uniformly random members back to back, `degree` images each.
    ///
    /// The only bias is that of the generator (xoshiro256++) that `seed` starts, which is not fit for
    /// secrets. The same seed gives the same members, and a longer batch begins with the shorter one.
    pub fn random_elements(&self, seed: u64, count: usize, images: &mut [u32]) -> Result<()> {
        let images = self.batch_buffer(count, images)?;
        images.copy_from_slice(&self.random_batch(seed, count)?);
        Ok(())
    }

    /// The index of a member in the element order, from 0, in decimal.
    ///
    /// Members are ordered by the image of the last point, then of the one before it, and so on, larger
    /// images first. So the identity has rank 0, and ranks depend only on the group.
    ///
    /// ```
    /// let mut group = permsift::Group::new(3)?;
    /// group.add_generator(&[1, 2, 0])?;
    /// assert_eq!(group.rank(&[1, 2, 0])?, "2");
    /// let mut images = [0; 3];
    /// group.unrank("1", &mut images)?;
    /// assert_eq!(images, [2, 0, 1]);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn rank(&self, images: &[u32]) -> Result<String> {
        let ctl = self.control();
        let perm = Perm::from_images(images, &ctl)?;
        let structure = self.structure()?;
        if !structure.contains_perm(&perm, &ctl)? {
            fail!(NotAMember, "the permutation is not a member of the group, so it has no rank");
        }
        let wheels = Wheels::new(structure, &ctl)?;
        let rank = radix::to_decimal(&wheels.digits_of(&perm, &ctl)?, wheels.radices(), &ctl)?;
        Ok(String::from_utf8(ctl.copy(rank.as_str().as_bytes())?.into_vec()).expect("digits are ASCII"))
    }

    /// Writes the member whose [`rank`](Self::rank) is `index`, which is in decimal and below the order.
    pub fn unrank(&self, index: &str, images: &mut [u32]) -> Result<()> {
        let (images, ctl) = (self.image_buffer(images)?, self.control());
        let index = Decimal::parse("index", index, &ctl)?;
        let Some(odometer) = self.odometer(&index, &ctl)? else {
            return Err(self.past_the_order("index", &index, "is not below"));
        };
        images.copy_from_slice(odometer.images());
        Ok(())
    }

    /// Writes up to `count` members back to back, in the element order, from the one whose
    /// [`rank`](Self::rank) is `start`. Returns how many: fewer than `count` only at the end, and 0 if
    /// `start` is the order.
    ///
    /// ```
    /// let mut group = permsift::Group::new(3)?;
    /// group.add_generator(&[1, 2, 0])?;
    /// let mut images = [0; 15];
    /// assert_eq!(group.elements("1", 5, &mut images)?, 2);
    /// assert_eq!(images[..6], [2, 0, 1, 1, 2, 0]);
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn elements(&self, start: &str, count: usize, images: &mut [u32]) -> Result<usize> {
        let images = self.batch_buffer(count, images)?;
        let (batch, written) = self.element_batch(start, count)?;
        images[..batch.len()].copy_from_slice(&batch);
        Ok(written)
    }

    /// Writes the first permutation, in the element order, of the right coset G·x, where x is `images`.
    /// That coset holds the products that apply a member first and then x. So x and y get the same
    /// representative just when x·y⁻¹ is a member, and members get the identity.
    pub fn coset_representative(&self, images: &[u32], representative: &mut [u32]) -> Result<()> {
        let ctl = self.control();
        let perm = Perm::from_images(images, &ctl)?;
        self.check_within_degree(&perm)?;
        let representative = self.image_buffer(representative)?;
        let mut images: List<u32> = perm.images(representative.len(), &ctl)?;
        for factor in self.structure()?.factors() {
            move_to_first_in_coset(factor, &mut images, &ctl)?;
        }
        representative.copy_from_slice(&images);
        Ok(())
    }

    /// The number of images in `count` members.
    pub(crate) fn batch_len(&self, count: usize) -> Result<usize> {
        let degree = self.degree;
        count.checked_mul(degree as usize).ok_or_else(|| {
            error!(InvalidArgument, "count {count} times the degree {degree} is more than any array holds")
        })
    }

    /// What [`random_elements`](Self::random_elements) writes.
    pub(crate) fn random_batch(&self, seed: u64, count: usize) -> Result<List<u32>> {
        let (structure, ctl) = (self.reproducible_structure()?, self.control());
        let mut batch = ctl.with_capacity(self.batch_len(count)?)?;
        let mut random = Random::new(seed);
        let mut scratch = Scratch(ctl.list(), ctl.list(), ctl.list());
        for _ in 0..if self.degree == 0 { 0 } else { count } {
            let start = batch.len();
            batch.extend(0..self.degree)?;
            ctl.tick(self.degree as usize)?;
            for factor in structure.factors() {
                scratch.draw(factor, &mut random, &mut batch[start..], &ctl)?;
            }
        }
        Ok(batch)
    }

    /// What [`elements`](Self::elements) writes and returns.
    pub(crate) fn element_batch(&self, start: &str, count: usize) -> Result<(List<u32>, usize)> {
        let ctl = self.control();
        let start = Decimal::parse("start", start, &ctl)?;
        let Some(mut odometer) = self.odometer(&start, &ctl)? else {
            if start.as_str() != self.order_decimal()? {
                return Err(self.past_the_order("start", &start, "is past"));
            }
            return Ok((ctl.list(), 0));
        };
        let count = count.min(odometer.remaining());
        let mut batch = ctl.with_capacity(self.batch_len(count)?)?;
        for index in 0..count {
            if index > 0 {
                odometer.advance(&ctl)?;
            }
            batch.extend_from_slice(odometer.images())?;
            ctl.tick(self.degree as usize)?;
        }
        Ok((batch, count))
    }

    /// `None` unless `index` is below the order.
    fn odometer(&self, index: &Decimal, ctl: &Control) -> Result<Option<Odometer<'_>>> {
        let wheels = Wheels::new(self.structure()?, ctl)?;
        let digits = radix::from_decimal(index, wheels.radices(), ctl)?;
        digits.map(|digits| Odometer::new(wheels, digits, self.degree as usize, ctl)).transpose()
    }

    #[cold]
    fn past_the_order(&self, name: &str, index: &Decimal, fault: &str) -> crate::Error {
        let cut = |text: &str| if text.len() > DIGITS_IN_MESSAGES { "..." } else { "" };
        let index = index.as_str();
        match self.order_decimal() {
            Ok(order) => error!(
                InvalidArgument,
                "{name} {index:.DIGITS_IN_MESSAGES$}{} {fault} the order {order:.DIGITS_IN_MESSAGES$}{}",
                cut(index),
                cut(order)
            ),
            Err(error) => error,
        }
    }

    /// The cells of a caller's buffer that `count` members take.
    fn batch_buffer<'a>(&self, count: usize, images: &'a mut [u32]) -> Result<&'a mut [u32]> {
        let (len, needed) = (images.len(), self.batch_len(count)?);
        images.get_mut(..needed).ok_or_else(|| {
            error!(BufferTooSmall, "the buffer holds {len} images, but {count} members have {needed}")
        })
    }
}

/// One image array for each size of point, so that a batch does not allocate for each member and factor.
struct Scratch(List<u8>, List<u16>, List<u32>);

impl Scratch {
    /// Writes a random member of `factor` on its points.
    fn draw(
        &mut self,
        factor: &Factor,
        random: &mut Random,
        images: &mut [u32],
        ctl: &Control,
    ) -> Result<()> {
        let names = factor.points();
        if let Some(giant) = factor.as_giant() {
            return shuffle(giant, names, random, images, ctl);
        }
        match factor.chain(ctl)? {
            AnyChain::Narrow(chain) => draw(chain, names, random, &mut self.0, images, ctl),
            AnyChain::Medium(chain) => draw(chain, names, random, &mut self.1, images, ctl),
            AnyChain::Wide(chain) => draw(chain, names, random, &mut self.2, images, ctl),
        }
    }
}

fn draw<P: Point>(
    chain: &Chain<P>,
    names: &[u32],
    random: &mut Random,
    member: &mut List<P>,
    images: &mut [u32],
    ctl: &Control,
) -> Result<()> {
    member.resize(chain.width(), P::default())?;
    simd::set_identity(member);
    chain.apply_random(member, 0, random, ctl)?;
    write_local(names, member, images);
    Ok(())
}

/// Fisher and Yates's shuffle of the images of `names`. In an alternating group, parity decides the last
/// swap.
fn shuffle(
    giant: Giant,
    names: &[u32],
    random: &mut Random,
    images: &mut [u32],
    ctl: &Control,
) -> Result<()> {
    let mut odd = false;
    for last in (giant.forced_points()..giant.degree).rev() {
        let other = random.below(last + 1);
        images.swap(names[last] as usize, names[other] as usize);
        odd ^= other != last;
        ctl.tick(8)?;
    }
    if giant.alternating && odd {
        images.swap(names[0] as usize, names[1] as usize);
    }
    Ok(())
}

/// Multiplies `images` on the left by the member of `factor` that brings it first in the element order.
fn move_to_first_in_coset(factor: &Factor, images: &mut [u32], ctl: &Control) -> Result<()> {
    let names = factor.points();
    // Only the order of the images matters, so each is replaced by its place among them.
    let mut sorted = ctl.collect(names.iter().map(|&name| images[name as usize]).zip(0u32..))?;
    sorted.sort_unstable();
    ctl.tick(16 * names.len())?;
    if let Some(giant) = factor.as_giant() {
        if giant.alternating && is_odd(&ctl.collect(sorted.iter().map(|&(_, local)| local))?, ctl)? {
            sorted.swap(0, 1);
        }
        names.iter().zip(&sorted).for_each(|(&name, &(image, _))| images[name as usize] = image);
        return Ok(());
    }
    with_chain!(factor.ordered_chain(ctl)?, chain => {
        let mut places = identity(chain.width(), ctl)?;
        sorted.iter().enumerate().for_each(|(place, &(_, local))| places[local as usize] = Point::new(place));
        chain.maximise_in_coset(&mut places, 0, ctl)?;
        names.iter().zip(&places).for_each(|(&name, place)| images[name as usize] = sorted[place.index()].0);
    });
    Ok(())
}
