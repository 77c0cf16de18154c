//! Classes by lifting through elementary abelian layers (Mecky and Neubüser 1989; Hulpke 2000).
//!
//! A class of G/N, with its centralizer, gives the classes of G/M above it as the orbits of an [`affine`] action.
//! The classes of all the quotients form a tree. Only its shape is kept: twelve bytes for each class.
//!
//! [`affine`]: super::affine

use super::affine::{AffineAction, Class, Orbit};
use super::layers::Layers;
use super::sampling::Sampled;
use super::{Numbering, check_room};
use crate::control::{Control, List, Stage, share};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{Order, Perm, dense};

/// A class of the quotient by the bottom of a layer.
#[derive(Clone, Copy)]
struct Node {
    /// The number of the class below it, in the quotient by the top of the layer.
    parent: u32,
    orbit: Orbit,
}

pub(super) struct Lifted {
    layers: Layers,
    kernel_order: Order,
    top: Sampled,
    /// For each layer, in increasing order of parent and vector.
    nodes: List<List<Node>>,
}

impl Lifted {
    pub fn new(group: &PermGroup, layers: Layers, ctl: &Control) -> Result<Self> {
        check_room(group, size_of::<Node>(), ctl)?;
        let image = layers.quotient.image(ctl)?;
        let mut this = Self {
            kernel_order: group.order().quotient(image.order(), ctl)?,
            top: Sampled::new(&image, ctl)?,
            nodes: ctl.collect(layers.layers.iter().map(|_| ctl.list()))?,
            layers,
        };
        for index in 0..if this.nodes.is_empty() { 0 } else { this.top.count() as usize } {
            ctl.stage(Stage::Working, index, this.top.count() as usize);
            this.lift(index, ctl)?;
        }
        Ok(this)
    }

    /// Lists all classes above one of the top group, depth first.
    fn lift(&mut self, top_index: usize, ctl: &Control) -> Result<()> {
        let mut random = ctl.random();
        let (mut depth, mut parent, mut class) = (0, top_index, self.top_class(top_index, ctl)?);
        // For each layer above the last, its action, and the numbers of the classes that are still to be lifted.
        let mut open = ctl.list();
        loop {
            let action = AffineAction::new(&self.layers.pcgs, &self.layers.layers[depth], class, ctl)?;
            let Ok(number) = u32::try_from(parent) else {
                fail!(LimitReached, "a quotient of the group has more than 2^32 conjugacy classes");
            };
            let start = self.nodes[depth].len();
            self.nodes[depth].extend(action.orbits.iter().map(|&orbit| Node { parent: number, orbit }))?;
            if depth + 1 < self.nodes.len() {
                open.push((action, start..self.nodes[depth].len()))?;
            }
            while open.last().is_some_and(|(_, waiting)| waiting.is_empty()) {
                open.pop();
            }
            depth = open.len();
            let Some((action, waiting)) = open.last_mut() else { return Ok(()) };
            parent = waiting.next().expect("a class is waiting");
            class = action.class(self.nodes[depth - 1][parent].orbit, &mut random, ctl)?;
        }
    }

    fn top_class(&self, index: usize, ctl: &Control) -> Result<Class> {
        let (quotient, width) = (&self.layers.quotient, self.layers.pcgs.width());
        let representative =
            quotient.lift(&self.top.representative(index as u64, ctl)?, ctl)?.images(width, ctl)?;
        let centralizer = quotient.preimage(self.top.centralizer(index), ctl)?;
        let generators =
            ctl.try_collect(centralizer.generators(ctl)?.iter().map(|perm| perm.images(width, ctl)))?;
        Ok(Class { representative, centralizer, generators: share(generators)? })
    }

    /// The class of the top group below this class, and the orbits that lead up from there, one for each layer.
    fn path(&self, mut index: u64, ctl: &Control) -> Result<(u64, List<Orbit>)> {
        let mut orbits = ctl.list();
        for nodes in self.nodes.iter().rev() {
            let node = nodes[index as usize];
            orbits.push(node.orbit)?;
            index = node.parent.into();
        }
        orbits.reverse();
        Ok((index, orbits))
    }
}

impl Numbering for Lifted {
    fn count(&self) -> u64 {
        self.nodes.last().map_or(self.top.count(), |nodes| nodes.len() as u64)
    }

    fn representative(&self, index: u64, ctl: &Control) -> Result<Perm> {
        let (top_index, orbits) = self.path(index, ctl)?;
        let lift = self.layers.quotient.lift(&self.top.representative(top_index, ctl)?, ctl)?;
        let mut images = lift.images(self.layers.pcgs.width(), ctl)?;
        for (layer, orbit) in self.layers.layers.iter().zip(&orbits) {
            orbit.move_to_representative(&mut images, &self.layers.pcgs, layer, ctl)?;
        }
        Perm::from_bijection(&images, ctl)
    }

    fn centralizer_order(&self, index: u64, ctl: &Control) -> Result<Order> {
        let (top_index, orbits) = self.path(index, ctl)?;
        let mut order = self.top.centralizer_order(top_index, ctl)?;
        order.multiply(&self.kernel_order, 1)?;
        orbits.iter().for_each(|orbit| order.divide_by(orbit.size as usize));
        Ok(order)
    }

    /// Conjugates the member to the representative layer by layer, and finds the centralizers again on the way.
    fn index_of(&self, member: &Perm, ctl: &Control) -> Result<u64> {
        let quotient = &self.layers.quotient;
        let (mut index, by) = self.top.locate(&quotient.apply(member, ctl)?, ctl)?;
        let mut member =
            member.conjugate(&quotient.lift(&by, ctl)?, ctl)?.images(self.layers.pcgs.width(), ctl)?;
        let (mut class, mut random) = (self.top_class(index, ctl)?, ctl.random());
        for (depth, nodes) in self.nodes.iter().enumerate() {
            let action = AffineAction::new(&self.layers.pcgs, &self.layers.layers[depth], class, ctl)?;
            let (vector, by) = action.locate(&member, ctl)?;
            let found =
                nodes.binary_search_by_key(&(index as u32, vector), |node| (node.parent, node.orbit.vector));
            index = found.expect("every class is known");
            if depth + 1 == self.nodes.len() {
                break;
            }
            member = dense::conjugate(&member, &by, ctl)?;
            class = action.class(nodes[index].orbit, &mut random, ctl)?;
        }
        Ok(index as u64)
    }
}
