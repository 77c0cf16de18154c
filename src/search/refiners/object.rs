//! Objects: a solution takes each labelled set or tuple of the source to one of the target, as often as it occurs.
//!
//! An object is drawn as a digraph. A row of one point is a colour, a row of two is an edge or an arc, and a longer
//! row is an extra vertex that is joined to its points.

use super::{Digraph, DigraphRefiner, Link};
use crate::control::{Control, List, Map};
use crate::error::Result;
use crate::search::object::{Row, Rows};
use crate::search::{Membership, Partition, Refiner, Side, recolour, scatter};

pub(crate) struct ObjectRefiner<'a> {
    objects: [&'a Rows; 2],
    digraphs: DigraphRefiner<'a>,
    /// For each side, once it is needed, how often each row occurs.
    counts: [Option<Map<&'a [u32], u32>>; 2],
    /// Whether a row that was counted occurs more than once.
    has_repeats: bool,
    image: List<u32>,
}

impl<'a> ObjectRefiner<'a> {
    /// The digraph of an object on the points `0..degree`.
    pub fn draw(object: &Rows, degree: usize, ctl: &Control) -> Result<Digraph> {
        let (mut links, mut vertex) = (ctl.with_capacity(object.words().len() / 4)?, degree as u32);
        // The label and the weights are worked out once for a run of rows of one sort.
        let (mut sort, mut label, mut pair) = (None, 0, Link::edge(0, 0, 0));
        for row in object.rows() {
            if sort != Some((row.shape(), row.label())) {
                (sort, label) =
                    (Some((row.shape(), row.label())), recolour(scatter(row.label()), row.shape()));
                pair = if row.is_set() { Link::edge(0, 0, label) } else { Link::arc(0, 0, label) };
            }
            match *row.points() {
                [] => {}
                [point] => links.push(pair.between(point, point))?,
                [from, to] => links.push(pair.between(from, to))?,
                ref points => {
                    for (place, &point) in (0u32..).zip(points) {
                        links.push(match row.is_set() {
                            true => pair.between(vertex, point),
                            false => Link::arc(vertex, point, recolour(label, place)),
                        })?;
                    }
                    vertex += 1;
                    ctl.tick(4 * points.len())?;
                }
            }
        }
        Digraph::new(degree, vertex as usize - degree, &links, ctl)
    }

    /// `digraphs` are the drawings of the source and the target.
    pub fn new(objects: [&'a Rows; 2], digraphs: [&'a Digraph; 2], ctl: &Control) -> Result<Self> {
        Ok(Self {
            objects,
            digraphs: DigraphRefiner::new(digraphs, ctl)?,
            counts: [None, None],
            has_repeats: false,
            image: ctl.list(),
        })
    }

    fn count_rows(&mut self, side: Side, ctl: &Control) -> Result<()> {
        if self.counts[side as usize].is_none() {
            let (object, mut counts) = (self.objects[side as usize], ctl.map());
            counts.reserve(object.len())?;
            for Row(words) in object.rows() {
                if let Some(earlier) = counts.insert(words, 1)? {
                    counts.insert(words, earlier + 1)?;
                    self.has_repeats = true;
                }
                ctl.tick(8 * words.len())?;
            }
            self.counts[side as usize] = Some(counts);
        }
        Ok(())
    }
}

impl Refiner for ObjectRefiner<'_> {
    fn is_solution(&mut self, images: &[u32], sides: [Side; 2], ctl: &Control) -> Result<bool> {
        sides.into_iter().try_for_each(|side| self.count_rows(side, ctl))?;
        let [from, to] = sides.map(|side| self.objects[side as usize]);
        let [ours, theirs] = sides.map(|side| self.counts[side as usize].as_ref().expect("they are counted"));
        if from.len() != to.len() {
            return Ok(false);
        }
        for row in from.rows() {
            ctl.tick(4 * row.0.len())?;
            if sides[0] == sides[1] && row.points().iter().all(|&point| images[point as usize] == point) {
                continue;
            }
            self.image.clear();
            row.append_image(|point| images[point as usize], &mut self.image)?;
            if theirs.get(&*self.image) != if self.has_repeats { ours.get(row.0) } else { Some(&1) } {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn extra_vertices(&self) -> usize {
        self.digraphs.extra_vertices()
    }

    fn start(&mut self, partition: &mut Partition, ctl: &Control) -> Result<()> {
        self.digraphs.start(partition, ctl)
    }

    fn prefers_spread_base(&self) -> bool {
        true
    }

    fn refines(&self) -> bool {
        self.digraphs.refines()
    }

    fn refine(&mut self, partition: &mut Partition, ctl: &Control) -> Result<()> {
        self.digraphs.refine(partition, ctl)
    }

    fn overlay(&mut self, group: &Membership, partition: &mut Partition, ctl: &Control) -> Result<()> {
        self.digraphs.overlay(group, partition, ctl)
    }
}
