//! Conjugacy classes.
//!
//! The classes are numbered from 0, the identity's first. Abelian groups, giants, their wreath products and direct
//! products compute a class from its number, and list nothing. Other groups get their classes by [`sampling`], and
//! by [`lifting`] through a solvable normal subgroup where the orbits and blocks show one.

mod affine;
mod evidence;
mod galois;
mod giant;
mod invariant;
mod layers;
mod lifting;
mod partitions;
mod product;
mod renumbered;
mod sampling;
mod wreath;

use crate::control::{Control, Shared, share};
use crate::error::{Error, Result};
use crate::group::PermGroup;
use crate::hom::Homomorphism;
use crate::perm::{Order, Perm};

/// Each wreath product with a symmetric group takes m classes to m(m+3)/2 or more. So with this many inside each
/// other there are too many to number, which bounds the depth of the calls on [`Classes`].
const MOST_NESTED_WREATHS: usize = 8;
/// A step to a smaller action counts as one of those, and is taken only this near the top. That leaves six, and the seventh
/// is too many already.
const MOST_NESTED_ACTIONS: usize = 2;

/// A numbering of the classes of one group.
trait Numbering {
    fn count(&self) -> u64;

    fn representative(&self, index: u64, ctl: &Control) -> Result<Perm>;

    fn centralizer_order(&self, index: u64, ctl: &Control) -> Result<Order>;

    fn index_of(&self, member: &Perm, ctl: &Control) -> Result<u64>;
}

enum Method {
    Abelian(product::Abelian),
    Giant(giant::GiantClasses),
    Product(product::Product),
    Renumbered(renumbered::Renumbered),
    Isomorphic(renumbered::Isomorphic),
    Wreath(wreath::WreathClasses),
    Lifted(lifting::Lifted),
    Sampled(sampling::Sampled),
}

/// The conjugacy classes of a group. An index must be below the count.
pub(crate) struct Classes {
    group: PermGroup,
    method: Shared<Method>,
}

impl Classes {
    pub fn of(group: &PermGroup, ctl: &Control) -> Result<Self> {
        Self::inside_wreaths(group, 0, ctl)
    }

    fn inside_wreaths(group: &PermGroup, depth: usize, ctl: &Control) -> Result<Self> {
        if depth > MOST_NESTED_WREATHS {
            return Err(too_many());
        }
        if let Some(method) = Self::on_fewer_points(group, depth, ctl)? {
            return Self::new(group, method);
        }
        let factors = group.finest_direct_factors(ctl)?;
        let method = match factors.len() {
            1 => Self::method_of_factor(group, depth, ctl)?,
            _ => {
                let classes =
                    |factor: &PermGroup| Self::new(factor, Self::method_of_factor(factor, depth, ctl)?);
                Method::Product(product::Product::new(&factors, &classes, ctl)?)
            }
        };
        Self::new(group, method)
    }

    fn new(group: &PermGroup, method: Method) -> Result<Self> {
        Ok(Self { group: group.clone(), method: share(method)? })
    }

    fn on_fewer_points(group: &PermGroup, depth: usize, ctl: &Control) -> Result<Option<Method>> {
        let Some(map) = Homomorphism::onto_fewer_points(group).filter(|_| depth < MOST_NESTED_ACTIONS) else {
            return Ok(None);
        };
        let classes = Self::inside_wreaths(&map.image(ctl)?, depth + 1, ctl)?;
        Ok(Some(Method::Isomorphic(renumbered::Isomorphic { map, classes })))
    }

    fn method_of_factor(group: &PermGroup, depth: usize, ctl: &Control) -> Result<Method> {
        if let Some(method) = Self::on_fewer_points(group, depth, ctl)? {
            return Ok(method);
        }
        if let Some((points, is_alternating)) = group.natural_giant(ctl)? {
            return giant::GiantClasses::new(points, is_alternating, ctl).map(Method::Giant);
        }
        if group.is_abelian(ctl)? {
            return product::Abelian::new(group, ctl).map(Method::Abelian);
        }
        if let Some(classes) = renumbered::Renumbered::new(group, depth, ctl)? {
            return Ok(Method::Renumbered(classes));
        }
        if let Some(wreath) = wreath::with_symmetric_top(group, ctl)? {
            let bottom = Self::inside_wreaths(&wreath.bottom, depth + 1, ctl)?;
            return wreath::WreathClasses::new(wreath, bottom, ctl).map(Method::Wreath);
        }
        if let Some(layers) = layers::Layers::of(group, ctl)? {
            return lifting::Lifted::new(group, layers, ctl).map(Method::Lifted);
        }
        sampling::Sampled::new(group, ctl).map(Method::Sampled)
    }

    fn numbering(&self) -> &dyn Numbering {
        match &*self.method {
            Method::Abelian(classes) => classes,
            Method::Giant(classes) => classes,
            Method::Product(classes) => classes,
            Method::Renumbered(classes) => classes,
            Method::Isomorphic(classes) => classes,
            Method::Wreath(classes) => classes,
            Method::Lifted(classes) => classes,
            Method::Sampled(classes) => classes,
        }
    }

    pub fn count(&self) -> u64 {
        self.numbering().count()
    }

    pub fn representative(&self, index: u64, ctl: &Control) -> Result<Perm> {
        self.numbering().representative(index, ctl)
    }

    pub fn size(&self, index: u64, ctl: &Control) -> Result<Order> {
        self.group.order().quotient(&self.numbering().centralizer_order(index, ctl)?, ctl)
    }

    /// The number of the class of a member.
    pub fn index_of(&self, member: &Perm, ctl: &Control) -> Result<u64> {
        self.numbering().index_of(member, ctl)
    }
}

fn too_many() -> Error {
    error!(LimitReached, "the group has too many conjugacy classes to number them in 64 bits")
}

/// Fails at once if a list of the classes cannot fit. There are at least |G : G'| of them.
fn check_room(group: &PermGroup, bytes_per_class: usize, ctl: &Control) -> Result<()> {
    let least = group.order().quotient(group.derived_subgroup(ctl)?.order(), ctl)?;
    match ctl.charge((libm::exp2(least.bits()) as usize).saturating_mul(bytes_per_class)) {
        Ok(_) => Ok(()),
        Err(_) => fail!(
            LimitReached,
            "the group has at least {least} conjugacy classes: more than the memory limit holds"
        ),
    }
}
