//! Canonical images of sets, colourings and objects.
//!
//! A canonical image must depend on nothing but the group and the orbit. The factors in which a group is stored
//! depend on its generators, so the search uses the finest direct decomposition, which is unique. Each of its
//! components is taken on just the points that it moves, as a giant or with a stabilizer tree on the increasing base.
//! All that the engine asks of those is a function of the group.

use super::colouring::Colouring;
use super::factors::{moves, position, positions};
use super::object::search_objects;
use super::refiners::ColouringRefiner;
use super::{Membership, Moves, Rows, Search, lex, sorting_member};
use crate::chain::stabilizers::{AnyRoot, Shape};
use crate::construct::Factor;
use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{Perm, dense};

/// It must go up with each change that alters a canonical image: to a hash, a refiner, or the choice of a cell.
pub(crate) const CANONICAL_VERSION: u32 = 1;

/// Up to this many points in a component, the minimal image of a set is the quickest canonical image.
const SMALL_SET: usize = 10;

/// A direct factor that splits no further, on the increasing points that it moves.
struct Component<'a> {
    points: List<u32>,
    kind: Kind<'a>,
}

enum Kind<'a> {
    Giant { alternating: bool },
    Tree(&'a AnyRoot),
}

fn append_components<'a>(
    factor: &'a Factor,
    components: &mut List<Component<'a>>,
    ctl: &Control,
) -> Result<()> {
    if let Some(giant) = factor.as_giant() {
        let kind = Kind::Giant { alternating: giant.alternating };
        return components.push(Component { points: ctl.copy(factor.points())?, kind });
    }
    let root = factor.ordered_tree(ctl)?;
    for (locals, shape) in root.decomposition(factor.degree(), ctl)? {
        let kind = match shape {
            &Shape::Giant { alternating } => Kind::Giant { alternating },
            Shape::Tree(own) => Kind::Tree(own),
            Shape::Whole => Kind::Tree(root),
        };
        let points = ctl.collect(locals.iter().map(|&local| factor.points()[local as usize]))?;
        components.push(Component { points, kind })?;
    }
    Ok(())
}

/// The components of the factors that hold one of `points`.
fn components_at<'a>(
    group: &'a PermGroup,
    points: &mut dyn Iterator<Item = u32>,
    ctl: &Control,
) -> Result<List<Component<'a>>> {
    let (storage, mut components) = (group.storage(), ctl.list());
    for &number in &super::factors::numbers_at(storage, points, ctl)? {
        append_components(storage.factor(number), &mut components, ctl)?;
    }
    Ok(components)
}

/// A member that takes the set of the increasing `points` to its canonical image.
pub(crate) fn canonize_set(group: &PermGroup, points: &[u32], ctl: &Control) -> Result<Perm> {
    canonize(group, Colouring::Set(points), ctl)
}

/// A member that takes a colouring to its canonical image. `colours` is at least as long as the group's span.
pub(crate) fn canonize_colouring(group: &PermGroup, colours: &[u32], ctl: &Control) -> Result<Perm> {
    canonize(group, Colouring::Array(colours), ctl)
}

fn canonize(group: &PermGroup, colouring: Colouring, ctl: &Control) -> Result<Perm> {
    let mut member: Moves = ctl.list();
    for Component { points, kind } in &components_at(group, &mut colouring.marks().map(|mark| mark.0), ctl)? {
        let colours = colouring.on(points, ctl)?;
        if colours.iter().all(|&colour| colour == colours[0]) {
            continue;
        }
        let images = match *kind {
            Kind::Giant { alternating } => in_giant(&colours, alternating, ctl)?,
            Kind::Tree(root) => in_tree(&colours, root, ctl)?,
        };
        member.extend(moves(points, &images))?;
    }
    Ok(Perm::from_moves(member))
}

/// Sorts the colours, largest first. An alternating group may have to leave the last two out of order.
fn in_giant(colours: &[u32], alternating: bool, ctl: &Control) -> Result<List<u32>> {
    dense::inverse(&sorting_member(colours.iter().map(|&colour| !colour), alternating, ctl)?, ctl)
}

fn in_tree(colours: &[u32], root: &AnyRoot, ctl: &Control) -> Result<List<u32>> {
    let degree = colours.len();
    let marked = || (0u32..).zip(colours).filter(|&(_, &colour)| colour != 0);
    if marked().count() <= SMALL_SET && marked().all(|(_, &colour)| colour == 1) {
        let (mut set, mut witness) = (ctl.collect(marked().map(|(point, _)| point))?, ctl.list());
        lex::minimise(root, degree, &mut set, Some(&mut witness), ctl)?;
        return ctl.collect(witness.iter().map(|&(_, image)| image));
    }
    let mut refiner = ColouringRefiner([colours; 2]);
    let image = |member: &[u32]| {
        let mut image = ctl.copy(colours)?;
        member.iter().zip(colours).for_each(|(&point, &colour)| image[point as usize] = colour);
        Ok(image)
    };
    let mut compare = |first: &[u32], second: &[u32]| Ok(image(first)?.cmp(&image(second)?));
    Search::in_group(Membership::of_tree(root, degree, ctl)?, &mut refiner, ctl)?
        .canonizing_element(&mut compare, ctl)
}

/// A member that takes an object to its canonical image.
pub(crate) fn canonize_object(group: &PermGroup, object: &Rows, ctl: &Control) -> Result<Perm> {
    let mut points = ctl.list();
    object.append_support(&mut points, ctl)?;
    points.dedup();
    let mut components = components_at(group, &mut points.iter().copied(), ctl)?;
    let occurs = |&point: &u32| points.get(position(&points, point)) == Some(&point);
    components.retain(|component| component.points.iter().any(occurs));
    components.sort_unstable_by_key(|component| component.points[0]);
    let (mut object, packed) = (object, &mut None);
    let first = pack(&mut components, &occurs, ctl)?;
    if !first.is_identity() {
        points.iter_mut().for_each(|point| *point = first.image(*point));
        points.sort_unstable();
        object = packed.insert(object.image(
            &|point| first.image(point),
            points[points.len() - 1] as usize + 1,
            ctl,
        )?);
    }
    if !matches!(&*components, [only] if only.points == points) {
        components.iter().try_for_each(|component| points.extend_from_slice(&component.points))?;
        points.sort_unstable();
        points.dedup();
    }
    let mut members = Membership::new(points.len(), ctl)?;
    for component in &components {
        let own = positions(&points, &component.points, ctl)?;
        match component.kind {
            Kind::Giant { alternating } => members.add_giant(own, alternating)?,
            Kind::Tree(root) => members.add_tree(own, root, ctl)?,
        }
    }
    let images = search_objects(members, &points, &[object], ctl, |search, object| {
        search.canonizing_element(&mut |first, second| object.compare_images(first, second, ctl), ctl)
    })?;
    let second = Perm::from_moves(ctl.collect(moves(&points, &images))?);
    if first.is_identity() { Ok(second) } else { first.product(&second, ctl) }
}

/// Cuts each giant down to as many points as occur in an object, and two more for the parity if it is alternating.
/// Returns a member that takes the points which occur there.
fn pack(components: &mut [Component], occurs: &dyn Fn(&u32) -> bool, ctl: &Control) -> Result<Perm> {
    let mut member = ctl.list();
    for Component { points, kind } in components {
        let Kind::Giant { alternating } = *kind else { continue };
        let needed = points.iter().filter(|point| occurs(point)).count() + 2 * usize::from(alternating);
        if needed < points.len() {
            let colours = ctl.collect(points.iter().map(|point| occurs(point).into()))?;
            member.extend(moves(points, &in_giant(&colours, alternating, ctl)?))?;
            points.truncate(needed);
        }
    }
    Ok(Perm::from_moves(member))
}
