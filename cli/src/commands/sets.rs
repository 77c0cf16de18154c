//! Commands about tuples, sets, colourings and objects.

use std::slice;

use anyhow::{Context, Result, bail};
use clap::Subcommand;
use permsift::{CANONICAL_VERSION, Group, Object};
use serde_json::{Value, json};

use super::{Answer, Job, Session};
use crate::args::{Files, FilesAndPoints};
use crate::numbering::joined;
use crate::object;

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
        #[arg(long, alias = "coloring", conflicts_with = "test")]
        colouring: bool,
    },
    /// Print an image of a set, a colouring or an object that is the same for its whole orbit
    CanonicalImage {
        #[command(flatten)]
        arguments: FilesAndPoints,
        #[command(flatten)]
        kind: Kind,
        /// In place of points, give a file, or -, with one set or colouring on each line
        #[arg(long, conflicts_with = "object")]
        each: bool,
    },
}

#[derive(clap::Args)]
#[group(multiple = false)]
pub struct Kind {
    /// Take the points as a set
    #[arg(long)]
    set: bool,
    /// In place of points, give a whole number for each point: its colour
    #[arg(long, alias = "coloring")]
    colouring: bool,
    /// In place of points, give a file or text of sets and tuples, such as '{1,2} {2,3}' or '(1,2) 7:{3}'
    #[arg(long)]
    object: bool,
}

impl Command {
    pub fn run(&self, session: Session) -> Result<Answer> {
        match self {
            Self::Stabilizer { arguments, kind } => {
                let (files, points) = arguments.split();
                session.open(&files)?.stabilizer(points, kind)
            }
            Self::Transporter { files, from, to, kind } => session.open(files)?.transporter(from, to, kind),
            Self::CanonicalImage { arguments, kind, each } => {
                let (files, points) = arguments.split();
                let mut job = session.open(&files)?;
                if *each {
                    job.canonical_images(&points.join(" "), kind)
                } else {
                    job.canonical_image(points, kind)
                }
            }
            Self::MinimalImage { arguments, test, colouring } => {
                let (files, points) = arguments.split();
                let mut job = session.open(&files)?;
                if *colouring {
                    let colours = job.numbering.colours(&points.join(" "))?;
                    return job.image_of(&colours, 0, json!({}), |group, least, witness| {
                        group.least_vector(&colours, least, Some(witness))
                    });
                }
                let points = job.numbering.points(points)?;
                if *test {
                    job.verdict("answer", job.group.is_minimal_image(&points)?)
                } else {
                    job.image_of(&points, job.numbering.first, json!({}), |group, image, witness| {
                        group.minimal_image(&points, image, Some(witness))
                    })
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
            Kind { object: true, .. } => group.object_stabilizer(&self.object(&points.join(" "))?),
            Kind { set: true, .. } => group.set_stabilizer(&numbering.points(points)?),
            _ => group.pointwise_stabilizer(&numbering.points(points)?),
        }?)
    }

    fn transporter(&mut self, from: &String, to: &String, kind: &Kind) -> Result<Answer> {
        if kind.object {
            let (from, to) = (self.object(from)?, self.object(to)?);
            return self.find("member", |group, images| group.object_transporter(&from, &to, images));
        }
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

    fn object(&self, argument: &str) -> Result<Object> {
        let text = if argument.is_empty() { Vec::new() } else { self.input.text(argument)? };
        object::read(&text, self.numbering).context("the object")
    }

    fn canonical_image(&mut self, points: &[String], kind: &Kind) -> Result<Answer> {
        let json = json!({ "canonical_version": CANONICAL_VERSION });
        if kind.colouring {
            let colours = self.numbering.colours(&points.join(" "))?;
            return self.image_of(&colours, 0, json, |group, image, witness| {
                group.canonical_colouring(&colours, image, Some(witness))
            });
        }
        if !kind.object {
            let points = self.numbering.points(points)?;
            return self.image_of(&points, self.numbering.first, json, |group, image, witness| {
                group.canonical_set(&points, image, Some(witness))
            });
        }
        let object = self.object(&points.join(" "))?;
        let rows = object::rows(&self.group.canonical_key(&object)?, self.numbering);
        let mut witness = vec![0; self.group.degree() as usize];
        if !self.out.is_json {
            return self.out.line(rows.join("\n")).map(|()| Answer::Yes);
        }
        self.group.canonizing_element(&object, &mut witness)?;
        self.print_image(rows, &witness, json)
    }

    fn canonical_images(&mut self, file: &str, kind: &Kind) -> Result<Answer> {
        let (text, numbering) = (String::from_utf8(self.input.text(file)?)?, self.numbering);
        let read = |(number, line): (u32, &str)| {
            let row = if kind.colouring { numbering.colours(line) } else { numbering.points(&[line.into()]) };
            row.with_context(|| format!("{file}: line {number}"))
        };
        let rows =
            (1..).zip(text.trim_start_matches('\u{feff}').lines()).map(read).collect::<Result<Vec<_>>>()?;
        let mut listing =
            self.out.listing(self.qualified(json!({ "canonical_version": CANONICAL_VERSION }))?, "images");
        for batch in rows.chunk_by(|a, b| a.len() == b.len()) {
            let (size, numbers) = (batch[0].len(), batch.concat());
            let mut images = vec![0; numbers.len()];
            if kind.colouring {
                self.group.canonical_colourings(&numbers, &mut images)?;
            } else if size > 0 {
                self.group.canonical_sets(&numbers, size, &mut images)?;
                images = numbering.shown(&images);
            }
            for image in (0..batch.len()).map(|index| &images[index * size..][..size]) {
                listing.push(joined(image, " "), image)?;
            }
        }
        listing.end().map(|()| Answer::Yes)
    }

    /// Prints what `find` makes of `numbers`, with `offset` added, and in JSON the member that it gives as well.
    fn image_of(
        &mut self,
        numbers: &[u32],
        offset: u32,
        json: Value,
        find: impl FnOnce(&Group, &mut [u32], &mut [u32]) -> permsift::Result<()>,
    ) -> Result<Answer> {
        let (mut image, mut witness) = (vec![0; numbers.len()], vec![0; self.group.degree() as usize]);
        find(&self.group, &mut image, &mut witness)?;
        image.iter_mut().for_each(|number| *number += offset);
        self.print_image(image, &witness, json)
    }

    fn print_image(
        &mut self,
        image: Vec<impl ToString + Into<Value>>,
        witness: &[u32],
        mut json: Value,
    ) -> Result<Answer> {
        let text = joined(image.iter().map(ToString::to_string), " ");
        (json["image"], json["witness"]) = (image.into(), self.numbering.cycles(witness).into());
        self.out.either(text, self.qualified(json)?).map(|()| Answer::Yes)
    }
}
