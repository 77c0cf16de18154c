//! An upper bound for linear groups on vectors, on affine points and on projective points.
//!
//! **Theorem.** Let the points be named by the vectors, the nonzero vectors or the 1-spaces of GF(q)^d, so that each
//! generator is a semilinear map x -> σ(x)M, or such a map and a translation. The pairs (det M, σ) multiply as in ΓL(1, q),
//! and SL(d, q) is the kernel. So the order is at most |SL(d, q)| times that of the group D of the generators' pairs. With
//! translations it is q^d times more. On 1-spaces, D takes in the scalar matrices too, and the bound is divided by q - 1.
//!
//! How the names were found does not matter: each generator is checked on each point.

mod coordinates;
mod field;

use coordinates::Coordinates;
use field::{Field, LARGEST_FIELD};

use super::elements::Images;
use super::sample::Sample;
use crate::construct::Action;
use crate::control::{Control, List, Random};
use crate::error::Result;
use crate::perm::{Order, Perm, prime_powers};

#[derive(Clone, Copy, PartialEq)]
enum Geometry {
    Vectors,
    Affine,
    Projective,
}

/// What a group may be.
#[derive(Clone, Copy)]
pub(in crate::construct) struct Shape {
    geometry: Geometry,
    prime: usize,
    field_size: usize,
    dimension: usize,
}

impl Shape {
    /// The shapes, in dimension 3 or more, that have `degree` points.
    fn all(degree: usize) -> impl Iterator<Item = Self> {
        (2..=LARGEST_FIELD.min(degree.isqrt())).filter_map(move |size| {
            let rounded = degree.ilog(size);
            let (geometry, dimension) = match (size as u64).pow(rounded + 1) - 1 {
                _ if size.pow(rounded) == degree => (Geometry::Affine, rounded),
                vectors if vectors == degree as u64 => (Geometry::Vectors, rounded + 1),
                vectors if vectors == degree as u64 * (size as u64 - 1) => {
                    (Geometry::Projective, rounded + 1)
                }
                _ => return None,
            };
            let mut primes = prime_powers(size);
            let (prime, is_field) = (primes.next()?.0 as usize, primes.next().is_none());
            let shape = Self { geometry, prime, field_size: size, dimension: dimension as usize };
            (is_field && dimension >= 3).then_some(shape)
        })
    }

    /// The shape of a transitive group with this degree and about `bits` bits in its order.
    pub fn guess(degree: usize, bits: f64) -> Option<Self> {
        Self::all(degree).find(|&Self { geometry, field_size, dimension, .. }| {
            // The order is q^(d² - 1), or q^(d² + d - 1), but for small factors and a part of ΓL(1, q).
            let exponent = dimension * (dimension + usize::from(geometry == Geometry::Affine)) - 1;
            let excess = bits / libm::log2(field_size as f64) - exponent as f64;
            // A chain that is not yet complete may lack as much as a level.
            (-(dimension as f64)..2.0).contains(&excess)
        })
    }

    /// The levels that a linear group of this degree may need: a basis, an origin or a unit point, and one for the field.
    pub fn longest_base(degree: usize) -> usize {
        Self::all(degree).next().map_or(0, |shape| shape.dimension + 2)
    }

    /// The bound, if the generators are semilinear. `members` are a few random members.
    pub fn bound(
        self,
        action: Action,
        members: List<Images>,
        seed: u64,
        ctl: &Control,
    ) -> Result<Option<Order>> {
        let field = Field::new(self.prime, self.field_size, ctl)?;
        let names =
            some!(coordinates::find(self, &field, &Sample::new(members), &mut Random::new(seed), ctl)?);
        let space = Space::new(self, field, names, ctl)?;
        let mut pairs = ctl.list();
        for perm in action.generators {
            pairs.push(some!(space.determinant_and_twist(perm, ctl)?))?;
        }

        let (field, size) = (&space.field, self.field_size);
        if self.geometry == Geometry::Projective {
            pairs.push((field.power(field.powers[1], self.dimension), 0))?;
        }
        let mut bound = Order::product([generated_size(&pairs, field, ctl)?], ctl)?;
        let mut spaces = 1;
        for dimension in 2..=self.dimension {
            // The factors q^(i - 1) and q^i - 1, in pieces that are no larger than the degree.
            spaces = spaces * size + 1;
            [size.pow(dimension as u32 - 1), spaces, size - 1]
                .into_iter()
                .try_for_each(|factor| bound.multiply_by(factor))?;
        }
        match self.geometry {
            Geometry::Vectors => {}
            Geometry::Affine => bound.multiply_by(action.degree)?,
            Geometry::Projective => bound.divide_by(size - 1),
        }
        Ok(Some(bound))
    }
}

/// The order of the subgroup of ΓL(1, q) that these pairs generate.
fn generated_size(pairs: &[(u8, u32)], field: &Field, ctl: &Control) -> Result<usize> {
    let (mut members, mut seen) = (ctl.collect([(1, 0)])?, ctl.map());
    seen.insert((1, 0), ())?;
    let mut next = 0;
    while let Some(&(determinant, twist)) = members.get(next) {
        for &(factor, more) in pairs {
            let product =
                (field.multiply(field.conjugate(determinant, more), factor), (twist + more) % field.degree());
            if seen.insert(product, ())?.is_none() {
                members.push(product)?;
            }
        }
        ctl.tick(16 * pairs.len())?;
        next += 1;
    }
    Ok(members.len())
}

/// The points with their vectors.
struct Space {
    shape: Shape,
    field: Field,
    names: Coordinates,
    /// Point by point, and then the origin.
    vectors: List<u8>,
}

impl Space {
    fn new(shape: Shape, field: Field, names: Coordinates, ctl: &Control) -> Result<Self> {
        let dimension = shape.dimension;
        let mut vectors = ctl.filled((names.origin as usize + 1) * dimension, 0)?;
        for step in &names.steps {
            let (from, to) = (step.parent as usize * dimension, step.point as usize * dimension);
            vectors.copy_within(from..from + dimension, to);
            vectors[to + usize::from(step.place)] = step.digit;
            ctl.tick(dimension)?;
        }
        Ok(Self { shape, field, names, vectors })
    }

    #[inline]
    fn vector(&self, point: u32) -> &[u8] {
        &self.vectors[point as usize * self.shape.dimension..][..self.shape.dimension]
    }

    /// The determinant of M and the power of the Frobenius automorphism, if `perm` is semilinear.
    fn determinant_and_twist(&self, perm: &Perm, ctl: &Control) -> Result<Option<(u8, u32)>> {
        let (field, dimension) = (&self.field, self.shape.dimension);
        let images: Images = perm.images(self.names.origin as usize + 1, ctl)?;
        let image = |point: u32| self.vector(images[point as usize]);
        let (mut matrix, mut sum) =
            (ctl.with_capacity::<u8>(dimension * dimension)?, ctl.filled(dimension, 0)?);
        for &[point, unit] in &self.names.basis {
            // The image of a 1-space gives a row only up to a factor, which the image of e(0) + e(j) settles.
            let mut factor = 1;
            if self.shape.geometry == Geometry::Projective && point != unit {
                factor = *some!(field.powers.iter().find(|&&factor| {
                    self.combine(&mut sum, (1, &matrix[..dimension]), (factor, image(point)));
                    self.ratio(&sum, image(unit)).is_some()
                }));
            }
            self.combine(&mut sum, (factor, image(point)), (field.negative(1), image(self.names.origin)));
            matrix.extend_from_slice(&sum)?;
        }

        // For each point checked so far, the map's value there over the vector of its image.
        let mut ratios = ctl.filled(images.len(), 1)?;
        'twists: for twist in 0..field.degree() {
            let conjugates = ctl.collect((0..field.size).map(|digit| field.conjugate(digit as u8, twist)))?;
            for step in &self.names.steps {
                let row = &matrix[usize::from(step.place) * dimension..][..dimension];
                let at_parent = (ratios[step.parent as usize], image(step.parent));
                self.combine(&mut sum, at_parent, (conjugates[usize::from(step.digit)], row));
                let Some(ratio) = self.ratio(&sum, image(step.point)) else { continue 'twists };
                ratios[step.point as usize] = ratio;
                ctl.tick(4 * dimension)?;
            }
            let determinant = field.determinant(&mut matrix, dimension);
            return Ok((determinant != 0).then_some((determinant, twist)));
        }
        Ok(None)
    }

    /// Writes a linear combination of two vectors.
    #[inline]
    fn combine(&self, out: &mut [u8], (a, first): (u8, &[u8]), (b, second): (u8, &[u8])) {
        let field = &self.field;
        for (cell, (&x, &y)) in out.iter_mut().zip(first.iter().zip(second)) {
            *cell = field.add(field.multiply(a, x), field.multiply(b, y));
        }
    }

    /// The factor by which `vector` differs from a point's `name`, if it stands for that point.
    #[inline]
    fn ratio(&self, vector: &[u8], name: &[u8]) -> Option<u8> {
        if self.shape.geometry != Geometry::Projective {
            return (vector == name).then_some(1);
        }
        let &ratio = vector.iter().find(|&&entry| entry != 0)?;
        vector
            .iter()
            .zip(name)
            .all(|(&entry, &other)| entry == self.field.multiply(ratio, other))
            .then_some(ratio)
    }
}
