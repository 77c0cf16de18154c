//! The action of a centralizer on the coset gN/M, where N/M is a layer.
//!
//! If c centralizes g modulo N, it takes gn to g [g,c] n^c: an affine map of the vector n. The members of N give the
//! translations by the subspace W = [g,N]. So the classes inside gN/M are the orbits on the quotient by W. Its points
//! are the vectors that are 0 at the pivots of W, numbered by reading their other coordinates as digits.

use super::layers::Layer;
use super::product::digits;
use crate::construct::Scratch;
use crate::control::{Control, List, Random, Shared, share};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{Perm, dense};
use crate::simd;
use crate::structure::pcgs::DensePcgs;
use crate::structure::powers::power_modulo;

/// A class of a quotient. Permutations are image arrays.
pub(super) struct Class {
    pub representative: List<u32>,
    /// The preimage of its centralizer there.
    pub centralizer: PermGroup,
    pub generators: Shared<List<List<u32>>>,
}

/// An orbit on the vectors of a layer.
#[derive(Clone, Copy)]
pub(super) struct Orbit {
    /// The coordinates of its first point, as digits. It depends on the centralizer, and not on its generators.
    pub vector: u32,
    pub size: u32,
}

impl Orbit {
    /// Multiplies g by the member of the layer that the orbit starts from.
    pub fn move_to_representative(
        self,
        base: &mut [u32],
        pcgs: &DensePcgs,
        layer: &Layer,
        ctl: &Control,
    ) -> Result<()> {
        let exponents = digits(self.vector.into(), layer.basis.clone().map(|_| layer.prime.into()));
        pcgs.multiply(base, layer.basis.start, &ctl.collect(exponents.map(|digit| digit as u32))?, ctl)
    }
}

/// The parent of a point that no orbit has reached.
const UNREACHED: u32 = u32::MAX;

pub(super) struct AffineAction<'a> {
    pcgs: &'a DensePcgs,
    layer: &'a Layer,
    /// Its representative is g.
    class: Class,
    /// The inverse of g.
    inverse: List<u32>,
    /// An echelon basis of W: a pivot, and a row that holds [g,n] and then n.
    commutators: List<(usize, List<u32>)>,
    /// The coordinates that are no pivots.
    free: List<usize>,
    /// The inverses of the generators that move a point.
    inverses: List<List<u32>>,
    /// For each point, its parent in a Schreier tree and the generator that leads from there. A root is its own parent.
    tree: List<(u32, u32)>,
    pub orbits: List<Orbit>,
}

impl<'a> AffineAction<'a> {
    pub fn new(pcgs: &'a DensePcgs, layer: &'a Layer, class: Class, ctl: &Control) -> Result<Self> {
        let inverse = dense::inverse(&class.representative, ctl)?;
        let mut action = Self {
            pcgs,
            layer,
            class,
            inverse,
            commutators: ctl.list(),
            free: ctl.collect(0..layer.basis.len())?,
            inverses: ctl.list(),
            tree: ctl.list(),
            orbits: ctl.list(),
        };
        action.span_commutators(ctl)?;
        let mut tables = ctl.list();
        let generators = action.class.generators.clone();
        for generator in if action.free.is_empty() { &[] } else { &generators[..] } {
            let inverse = dense::inverse(generator, ctl)?;
            if let Some(table) = action.table(generator, &inverse, ctl)? {
                tables.push(table)?;
                action.inverses.push(inverse)?;
            }
        }
        action.find_orbits(&tables, ctl)?;
        Ok(action)
    }

    /// The coordinates of a product that lies in N.
    fn vector(&self, factors: &[&[u32]], ctl: &Control) -> Result<List<u32>> {
        self.pcgs.exponents(&self.layer.basis, factors, ctl)
    }

    fn basis(&self, coordinate: usize) -> &[u32] {
        self.pcgs.generator(self.layer.basis.start + coordinate)
    }

    fn span_commutators(&mut self, ctl: &Control) -> Result<()> {
        let (dimension, prime) = (self.layer.basis.len(), self.layer.prime);
        for coordinate in 0..dimension {
            // The row of the inverse of this basis element: n^g - n, and then -n.
            let mut row =
                self.vector(&[&self.inverse, self.basis(coordinate), &self.class.representative], ctl)?;
            row.resize(2 * dimension, 0)?;
            row[coordinate] = (row[coordinate] + prime - 1) % prime;
            row[dimension + coordinate] = prime - 1;
            self.reduce(&mut row);
            if let Some(pivot) = row[..dimension].iter().position(|&entry| entry != 0) {
                let mut monic = ctl.filled(2 * dimension, 0)?;
                add_multiple(&mut monic, &row, power_modulo(row[pivot], prime - 2, prime), prime);
                self.commutators.push((pivot, monic))?;
                self.free.retain(|&free| free != pivot);
            }
        }
        Ok(())
    }

    /// Adds the member of W that clears the pivots. A longer row also gets the n whose commutator that is.
    fn reduce(&self, row: &mut [u32]) {
        for (pivot, commutator) in &self.commutators {
            if row[*pivot] != 0 {
                add_multiple(row, commutator, self.layer.prime - row[*pivot], self.layer.prime);
            }
        }
    }

    /// The free coordinates of a product that lies in N, modulo W.
    fn reduced(&self, factors: &[&[u32]], ctl: &Control) -> Result<List<u32>> {
        let mut vector = self.vector(factors, ctl)?;
        self.reduce(&mut vector);
        self.free.iter().enumerate().for_each(|(place, &coordinate)| vector[place] = vector[coordinate]);
        vector.truncate(self.free.len());
        Ok(vector)
    }

    fn number(&self, digits: &[u32]) -> u32 {
        digits.iter().rev().fold(0, |number, &digit| number * self.layer.prime + digit)
    }

    fn point_count(&self) -> usize {
        (self.layer.prime as usize).pow(self.free.len() as u32)
    }

    /// The image of each point under a member of the centralizer, or `None` if it fixes them all.
    fn table(&self, member: &[u32], inverse: &[u32], ctl: &Control) -> Result<Option<List<u32>>> {
        let prime = self.layer.prime;
        let mut image = self.reduced(&[&self.inverse, inverse, &self.class.representative, member], ctl)?;
        let row = |&coordinate: &usize| self.reduced(&[inverse, self.basis(coordinate), member], ctl);
        let rows = ctl.try_collect(self.free.iter().map(row))?;
        let numbers = ctl.collect(rows.iter().map(|row| self.number(row)))?;
        if self.number(&image) == 0
            && numbers.iter().zip(0..).all(|(&number, place)| number == prime.pow(place))
        {
            return Ok(None);
        }
        let mut table = ctl.filled(self.point_count(), self.number(&image))?;
        let mut digits = ctl.filled(rows.len(), 0)?;
        for point in 1..table.len() {
            if prime == 2 {
                table[point] = table[point & (point - 1)] ^ numbers[point.trailing_zeros() as usize];
            } else {
                // Each digit that changes goes up by 1, modulo the prime.
                for (digit, row) in digits.iter_mut().zip(&rows) {
                    image.iter_mut().zip(row).for_each(|(entry, &step)| *entry = sum(*entry, step, prime));
                    *digit = sum(*digit, 1, prime);
                    if *digit != 0 {
                        break;
                    }
                }
                table[point] = self.number(&image);
            }
            if point % 1024 == 1 {
                ctl.tick(4 * table.len().min(1024))?;
            }
        }
        Ok(Some(table))
    }

    fn find_orbits(&mut self, tables: &[List<u32>], ctl: &Control) -> Result<()> {
        let mut tree = ctl.filled(self.point_count(), (UNREACHED, 0))?;
        let mut queue = ctl.with_capacity(tree.len())?;
        let subspace_size = self.layer.prime.pow(self.commutators.len() as u32);
        for root in 0..tree.len() as u32 {
            if tree[root as usize].0 != UNREACHED {
                continue;
            }
            tree[root as usize].0 = root;
            queue.clear();
            queue.push(root)?;
            let mut done = 0;
            while let Some(&point) = queue.get(done) {
                for (number, table) in (0u32..).zip(tables) {
                    let image = table[point as usize];
                    if tree[image as usize].0 == UNREACHED {
                        tree[image as usize] = (point, number);
                        queue.push(image)?;
                    }
                }
                done += 1;
                ctl.tick(4 * tables.len() + 1)?;
            }
            self.orbits
                .push(Orbit { vector: self.vector_of(root), size: queue.len() as u32 * subspace_size })?;
        }
        self.tree = tree;
        Ok(())
    }

    /// All the coordinates of a point, as digits.
    fn vector_of(&self, point: u32) -> u32 {
        let prime = self.layer.prime;
        let digits = digits(point.into(), self.free.iter().map(|_| prime.into()));
        digits.zip(&self.free).map(|(digit, &coordinate)| digit as u32 * prime.pow(coordinate as u32)).sum()
    }

    /// For a member of gN: the vector of its orbit, and a member of the centralizer that conjugates it to the orbit's
    /// representative, modulo M.
    pub fn locate(&self, member: &[u32], ctl: &Control) -> Result<(u32, List<u32>)> {
        let mut point = self.number(&self.reduced(&[&self.inverse, member], ctl)?);
        let mut by = dense::identity(member.len(), ctl)?;
        while let (parent, generator) = self.tree[point as usize]
            && parent != point
        {
            simd::apply(&mut by, &self.inverses[generator as usize]);
            ctl.tick(by.len())?;
            point = parent;
        }
        let dimension = self.layer.basis.len();
        let mut row = self.vector(&[&self.inverse, &dense::inverse(&by, ctl)?, member, &by], ctl)?;
        row.resize(2 * dimension, 0)?;
        self.reduce(&mut row);
        self.pcgs.multiply(&mut by, self.layer.basis.start, &row[dimension..], ctl)?;
        Ok((self.vector_of(point), by))
    }

    /// The class modulo M that an orbit stands for.
    pub fn class(&self, orbit: Orbit, random: &mut Random, ctl: &Control) -> Result<Class> {
        let (above, mut representative) = (&self.class.centralizer, ctl.copy(&self.class.representative)?);
        orbit.move_to_representative(&mut representative, self.pcgs, self.layer, ctl)?;
        if orbit.size == 1 {
            return Ok(Class {
                representative,
                centralizer: above.clone(),
                generators: self.class.generators.clone(),
            });
        }
        let mut order = above.order().try_clone(ctl)?;
        order.divide_by(orbit.size as usize);
        // The members that were drawn generate the group, and are fewer than its strong generators.
        let (mut generators, mut scratch) = (ctl.list(), Scratch::new(ctl));
        let mut draw = || {
            let mut member = dense::identity(representative.len(), ctl)?;
            above.write_random_member(random, &mut scratch, &mut member, ctl)?;
            let (_, back) = self.locate(&dense::conjugate(&representative, &member, ctl)?, ctl)?;
            simd::apply(&mut member, &back);
            let perm = Perm::from_bijection(&member, ctl)?;
            generators.push(member).map(|()| perm)
        };
        let centralizer = above.subgroup_from_members(&order, &mut draw, ctl)?;
        Ok(Class { representative, centralizer, generators: share(generators)? })
    }
}

/// The sum of two residues.
#[inline]
fn sum(first: u32, second: u32, prime: u32) -> u32 {
    (first + second).min((first + second).wrapping_sub(prime))
}

fn add_multiple(row: &mut [u32], other: &[u32], factor: u32, prime: u32) {
    for (entry, &step) in row.iter_mut().zip(other) {
        let step =
            if factor == 1 { step } else { (u64::from(step) * u64::from(factor) % u64::from(prime)) as u32 };
        *entry = sum(*entry, step, prime);
    }
}
