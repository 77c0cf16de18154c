//! What each command asks of the library, and how it prints the answer.

mod info;

use anyhow::Result;
use permsift::{Certainty, Group};
use serde_json::json;

use crate::args::{Args, Command};
use crate::output::Output;
use crate::progress::Bar;
use crate::{input, table};

/// What the exit code says. A command that asks no question of yes or no ends with `Yes`.
#[derive(Clone, Copy)]
pub enum Answer {
    Yes,
    No,
}

pub fn run(args: &Args, bar: &Bar, out: &mut Output) -> Result<Answer> {
    let (group, numbering) = input::group(args, bar)?;
    match &args.command {
        Command::Order { .. } => {
            let order = group.order_decimal()?;
            out.either(order, json!({ "order": order, "certainty": certainty(&group)? }))?;
        }
        Command::Contains { perm, .. } => {
            let is_member = group.contains(&input::permutation(args, perm, numbering)?)?;
            let json = json!({ "member": is_member, "certainty": certainty(&group)?, "first_point": numbering.first });
            out.either(if is_member { "yes" } else { "no" }, json)?;
            return Ok(if is_member { Answer::Yes } else { Answer::No });
        }
        Command::Info { .. } => info::print(&group, numbering, out)?,
        &Command::Table { svg, counters, .. } => table::print(&group, numbering, svg, counters, bar, out)?,
    }
    Ok(Answer::Yes)
}

fn certainty(group: &Group) -> Result<&'static str> {
    Ok(match group.proof()?.certainty() {
        Certainty::Proved => "proved",
        Certainty::KnownOrder => "known-order",
        _ => "probable",
    })
}
