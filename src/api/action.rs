//! The actions on an invariant list of points and on a block system.

use crate::Group;
use crate::control::{Control, List, Map};
use crate::error::{Error, Result};
use crate::perm::{Perm, check_points};

impl Group {
    /// The action on distinct `points` that the group permutes among themselves: an orbit, or a union of orbits.
    ///
    /// Point `i` of the result stands for `points[i]`, and its generators are the images of this group's, one
    /// for one. No chain is built until the result is asked a question.
    pub fn orbit_action(&self, points: &[u32]) -> Result<Self> {
        let positions = self.positions(points, &self.control())?;
        self.image(points.len(), |index, ctl| self.on_points(index, &positions, ctl))
    }

    /// The kernel of [`orbit_action`](Self::orbit_action): the members that fix each of `points`.
    pub fn orbit_kernel(&self, points: &[u32]) -> Result<Self> {
        let ctl = self.control();
        let positions = self.positions(points, &ctl)?;
        (0..self.generators()?.len())
            .try_for_each(|index| self.on_points(index, &positions, &ctl).map(drop))?;
        self.pointwise_stabilizer(points)
    }

    /// The action on the blocks of a partition that the group keeps. There is one label for each point, and
    /// points with equal labels share a block. The group need not be transitive.
    ///
    /// Point `i` of the result stands for the block with the `i`-th smallest label, and its generators are the
    /// images of this group's, one for one. No chain is built until the result is asked a question.
    ///
    /// ```
    /// let mut square = permsift::Group::new(4)?;
    /// square.add_generator(&[1, 2, 3, 0])?;
    /// square.add_generator(&[2, 1, 0])?;
    /// let diagonals = [0, 1, 0, 1];
    /// assert_eq!(square.block_action(&diagonals)?.order_decimal()?, "2");
    /// assert_eq!(square.block_kernel(&diagonals)?.order_decimal()?, "4");
    /// # Ok::<(), permsift::Error>(())
    /// ```
    pub fn block_action(&self, labels: &[u32]) -> Result<Self> {
        let blocks = Blocks::new(labels, self.degree, &self.control())?;
        self.image(blocks.sizes.len(), |index, ctl| blocks.induced(index, &self.generators()?[index], ctl))
    }

    /// The kernel of [`block_action`](Self::block_action): the members that take each block to itself.
    pub fn block_kernel(&self, labels: &[u32]) -> Result<Self> {
        let ctl = self.control();
        let blocks = Blocks::new(labels, self.degree, &ctl)?;
        for (index, perm) in self.generators()?.iter().enumerate() {
            blocks.induced(index, perm, &ctl)?;
        }
        self.derive(|group, ctl| group.block_kernel(labels, ctl))
    }

    /// The group of the images of the generators, which `map` gives by index.
    fn image(&self, degree: usize, map: impl Fn(usize, &Control) -> Result<Perm>) -> Result<Self> {
        let mut image = self.with_same_options(degree as u32)?;
        let ctl = self.limits.control_charging(&image.limits.budget);
        image.generators = ctl.try_collect((0..self.generators()?.len()).map(|index| map(index, &ctl)))?;
        image.inherited = self.inherited;
        Ok(image)
    }

    /// Checks `points`, and says where each of them stands.
    fn positions(&self, points: &[u32], ctl: &Control) -> Result<Map<u32, u32>> {
        check_points("points", points, self.degree, ctl)?;
        let mut positions = ctl.map();
        positions.reserve(points.len())?;
        for (position, &point) in (0u32..).zip(points) {
            positions.insert(point, position)?;
            ctl.tick(16)?;
        }
        Ok(positions)
    }

    fn on_points(&self, index: usize, positions: &Map<u32, u32>, ctl: &Control) -> Result<Perm> {
        let mut moves = ctl.list();
        for &(point, image) in self.generators()?[index].moves() {
            if let Some(&from) = positions.get(&point) {
                let Some(&to) = positions.get(&image) else {
                    fail!(
                        InvalidArgument,
                        "points: generator {index} takes point {point} at position {from} to {image}, \
                         which is not among them"
                    );
                };
                moves.push((from, to))?;
            }
            ctl.tick(16)?;
        }
        Ok(Perm::from_moves(moves))
    }
}

/// A caller's partition, with the blocks numbered in the order of their labels.
struct Blocks {
    block_of: List<u32>,
    sizes: List<u32>,
}

impl Blocks {
    fn new(labels: &[u32], degree: u32, ctl: &Control) -> Result<Self> {
        if labels.len() != degree as usize {
            fail!(InvalidArgument, "there are {} labels, but the degree is {degree}", labels.len());
        }
        let (mut numbers, mut distinct) = (ctl.map(), ctl.list());
        for &label in labels {
            if numbers.insert(label, 0)?.is_none() {
                distinct.push(label)?;
            }
            ctl.tick(16)?;
        }
        distinct.sort_unstable();
        for (number, &label) in (0u32..).zip(&distinct) {
            numbers.insert(label, number)?;
            ctl.tick(16)?;
        }
        let mut sizes = ctl.filled(distinct.len(), 0)?;
        let block_of = ctl.try_collect(labels.iter().map(|label| {
            let block = *numbers.get(label).expect("it was numbered above");
            sizes[block as usize] += 1;
            ctl.tick(16).map(|()| block)
        }))?;
        Ok(Self { block_of, sizes })
    }

    /// What generator number `index` does to the blocks. It costs what the generator moves.
    fn induced(&self, index: usize, perm: &Perm, ctl: &Control) -> Result<Perm> {
        let block = |point: u32| self.block_of[point as usize];
        let pairs = perm.moves().iter().map(|&(point, image)| (block(point), block(image)));
        let mut moves = ctl.collect(pairs.filter(|(from, to)| from != to))?;
        moves.sort_unstable();
        ctl.tick(32 * perm.moves().len())?;
        // If each block goes into a block, the blocks are permuted, since every one of them is reached.
        for run in moves.chunk_by(|a, b| a == b) {
            if run.len() != self.sizes[run[0].0 as usize] as usize {
                return Err(self.split(run[0].0, index, perm));
            }
        }
        moves.dedup();
        moves.shrink();
        Ok(Perm::from_moves(moves))
    }

    #[cold]
    fn split(&self, block: u32, index: usize, perm: &Perm) -> Error {
        let target = |point: u32| self.block_of[perm.image(point) as usize];
        let mut points =
            (0..self.block_of.len() as u32).filter(|&point| self.block_of[point as usize] == block);
        let first = points.next().expect("no block is empty");
        let second = points.find(|&point| target(point) != target(first)).expect("the block is split");
        error!(
            InvalidArgument,
            "labels: points {first} and {second} share a block, but generator {index} takes them to {} and {}, \
             which do not",
            perm.image(first),
            perm.image(second)
        )
    }
}
