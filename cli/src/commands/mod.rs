//! What each command asks of the library, and how it prints the answer.

mod elements;
mod sets;
mod structure;

use anyhow::Result;
use permsift::{Certainty, Group};
use serde_json::{Value, json};

use crate::args::{Args, Command};
use crate::numbering::Numbering;
use crate::output::Output;
use crate::progress::Bar;
use crate::{input, table};

/// What the exit code says. A command that asks no question of yes or no ends with `Yes`.
#[derive(Clone, Copy)]
pub enum Answer {
    Yes,
    No,
}

/// The group of FILE, and where answers about it go.
struct Job<'a> {
    group: Group,
    numbering: Numbering,
    out: &'a mut Output,
}

pub fn run(args: &Args, bar: &Bar, out: &mut Output) -> Result<Answer> {
    let (group, numbering) = input::group(args, bar)?;
    let mut job = Job { group, numbering, out };
    match &args.command {
        Command::Order { .. } => job.order()?,
        Command::Info { .. } => job.info()?,
        Command::Orbits { .. } => job.orbits()?,
        Command::Contains { perm, .. } => return job.contains(&input::permutation(args, perm, numbering)?),
        Command::Word { perm, effort, .. } => {
            return job.word(&input::permutation(args, perm, numbering)?, *effort);
        }
        Command::Random { count, .. } => job.random(*count, args.options.seed)?,
        Command::Stabilizer { points, set, .. } => job.stabilizer(&numbering.points(points)?, *set)?,
        Command::MinimalImage { points, .. } => job.minimal_image(&numbering.points(points)?)?,
        Command::Table { svg, counters, .. } => {
            table::print(&job.group, numbering, *svg, *counters, bar, job.out)?
        }
    }
    Ok(Answer::Yes)
}

impl Job<'_> {
    /// Adds what every answer that rests on a stabilizer chain must say: how sure it is, and how it counts.
    fn qualified(&self, mut answer: Value) -> Result<Value> {
        answer["first_point"] = json!(self.numbering.first);
        answer["certainty"] = json!(match self.group.proof()?.certainty() {
            Certainty::Proved => "proved",
            Certainty::KnownOrder => "known-order",
            _ => "probable",
        });
        Ok(answer)
    }
}
