//! Commands about tuples, sets and colourings of points.

use std::slice;

use anyhow::{Result, bail};
use clap::Subcommand;
use permsift::Group;
use serde_json::json;

use super::{Answer, Job, Session};
use crate::args::{Files, FilesAndPoints};
use crate::numbering::joined;

#[derive(Subcommand)]
pub enum Command {
    /// Print the subgroup that fixes each of some points, or keeps them as a set
    Stabilizer {
        #[command(flatten)]
        arguments: FilesAndPoints,
        #[command(flatten)]
        kind: Kind,
    },
    /// Print a member that takes some points to others, in order or as a set
    Transporter {
        #[command(flatten)]
        files: Files,
        /// The points that are moved
        #[arg(long, value_name = "POINTS")]
        from: String,
        /// Where they go
        #[arg(long, value_name = "POINTS")]
        to: String,
        #[command(flatten)]
        kind: Kind,
    },
    /// Print the least set to which a member takes a set of points
    MinimalImage {
        #[command(flatten)]
        arguments: FilesAndPoints,
        /// Only say whether the set is its own minimal image
        #[arg(long)]
        test: bool,
        /// In place of points, give a whole number for each point, and print their least rearrangement
        #[arg(long, conflicts_with = "test")]
        colouring: bool,
    },
}

#[derive(clap::Args)]
#[group(multiple = false)]
pub struct Kind {
    /// Take the points as a set
    #[arg(long)]
    set: bool,
    /// In place of points, give a whole number for each point: its colour
    #[arg(long)]
    colouring: bool,
}

impl Command {
    pub fn run(&self, session: Session) -> Result<Answer> {
        match self {
            Self::Stabilizer { arguments, kind } => {
                let (files, points) = arguments.split();
                session.open(&files)?.stabilizer(points, kind)
            }
            Self::Transporter { files, from, to, kind } => session.open(files)?.transporter(from, to, kind),
            Self::MinimalImage { arguments, test, colouring } => {
                let (files, points) = arguments.split();
                let mut job = session.open(&files)?;
                if *colouring {
                    let colours = job.numbering.colours(&points.join(" "))?;
                    return job.image_of(&colours, 0, |group, least, witness| group.least_vector(&colours, least, Some(witness)));
                }
                let points = job.numbering.points(points)?;
                if *test {
                    job.verdict("answer", job.group.is_minimal_image(&points)?)
                } else {
                    job.image_of(&points, job.numbering.first, |group, image, witness| group.minimal_image(&points, image, Some(witness)))
                }
            }
        }
    }
}

impl Job<'_> {
    fn stabilizer(&mut self, points: &[String], kind: &Kind) -> Result<Answer> {
        let (group, numbering) = (&self.group, self.numbering);
        self.print_group(match kind {
            Kind { colouring: true, .. } => {
                group.colouring_stabilizer(&numbering.colours(&points.join(" "))?)
            }
            Kind { set: true, .. } => group.set_stabilizer(&numbering.points(points)?),
            _ => group.pointwise_stabilizer(&numbering.points(points)?),
        }?)
    }

    fn transporter(&mut self, from: &String, to: &String, kind: &Kind) -> Result<Answer> {
        if kind.colouring {
            let (from, to) = (self.numbering.colours(from)?, self.numbering.colours(to)?);
            return self.find("member", |group, images| group.colouring_transporter(&from, &to, images));
        }
        let (from, to) =
            (self.numbering.points(slice::from_ref(from))?, self.numbering.points(slice::from_ref(to))?);
        if kind.set {
            return self.find("member", |group, images| group.set_transporter(&from, &to, images));
        }
        if from.len() != to.len() {
            bail!("--from has {} points, but --to has {}", from.len(), to.len());
        }
        self.find("member", |group, images| group.transporter(&from, &to, images))
    }

    /// Prints what `find` makes of `numbers`, with `offset` added, and in JSON the member that it gives as well.
    fn image_of(&mut self, numbers: &[u32], offset: u32, find: impl FnOnce(&Group, &mut [u32], &mut [u32]) -> permsift::Result<()>) -> Result<Answer> {
        let (mut image, mut witness) = (vec![0; numbers.len()], vec![0; self.group.degree() as usize]);
        find(&self.group, &mut image, &mut witness)?;
        image.iter_mut().for_each(|number| *number += offset);
        let json = self.qualified(json!({ "image": image, "witness": self.numbering.cycles(&witness) }))?;
        self.out.either(joined(image, " "), json).map(|()| Answer::Yes)
    }
}
