//! Commands about orbits and blocks.

use anyhow::Result;
use clap::Subcommand;
use serde_json::json;

use super::{Answer, Job, Session};
use crate::args::Files;
use crate::numbering::joined;

#[derive(Subcommand)]
pub enum Command {
    /// Print the orbits, one a line
    Orbits {
        #[command(flatten)]
        files: Files,
        /// Leave out the fixed points
        #[arg(long)]
        moved: bool,
    },
    /// Print the minimal blocks through a point, one a line
    Blocks {
        #[command(flatten)]
        files: Files,
        /// The point [default: the first]
        #[arg(long, value_name = "POINT", conflicts_with = "joining")]
        through: Option<String>,
        /// Print all blocks of the finest system that puts these points in one block
        #[arg(long, value_name = "POINTS")]
        joining: Option<String>,
    },
}

impl Command {
    pub fn run(&self, session: Session) -> Result<Answer> {
        match self {
            Self::Orbits { files, moved } => {
                let mut job = session.open(files)?;
                let orbits = if *moved { job.moved_orbits()? } else { classes(&job.group.orbits()?) };
                job.print_sets("orbits", &orbits)
            }
            Self::Blocks { files, joining: Some(points), .. } => {
                let mut job = session.open(files)?;
                let labels = job.group.block_system(&job.numbering.points(std::slice::from_ref(points))?)?;
                job.print_sets("blocks", &classes(&labels))
            }
            Self::Blocks { files, through, .. } => {
                let mut job = session.open(files)?;
                let point =
                    job.numbering.point(through.as_ref().unwrap_or(&job.numbering.first.to_string()))?;
                let mut blocks = Vec::new();
                for &partner in &job.group.minimal_block_partners(point)? {
                    let labels = job.group.block_system(&[point, partner])?;
                    blocks.push(
                        (0..job.group.degree())
                            .filter(|&other| labels[other as usize] == labels[point as usize])
                            .collect(),
                    );
                }
                job.print_sets("blocks", &blocks)
            }
        }
    }
}

/// The classes, where each point's label is the least point of its class.
fn classes(labels: &[u32]) -> Vec<Vec<u32>> {
    let mut points: Vec<_> = (0..labels.len() as u32).collect();
    points.sort_by_key(|&point| labels[point as usize]);
    points.chunk_by(|&a, &b| labels[a as usize] == labels[b as usize]).map(Vec::from).collect()
}

impl Job<'_> {
    /// The orbits of more than one point, at a cost that follows their size.
    pub fn moved_orbits(&self) -> Result<Vec<Vec<u32>>> {
        let moved = self.group.moved_points()?;
        let mut orbits = classes(&self.group.orbit_action(&moved)?.orbits()?);
        orbits.iter_mut().flatten().for_each(|point| *point = moved[*point as usize]);
        Ok(orbits)
    }

    fn print_sets(&mut self, key: &str, sets: &[Vec<u32>]) -> Result<Answer> {
        let mut sets = sets.iter().map(|set| self.numbering.shown(set));
        if self.out.is_json {
            self.out.line(self.numbered(json!({ key: sets.collect::<Vec<_>>() })))
        } else {
            sets.try_for_each(|set| self.out.line(joined(set, " ")))
        }
        .map(|()| Answer::Yes)
    }
}
