//! Commands that compare groups, and that find subgroups from groups and permutations.

use anyhow::Result;
use clap::Subcommand;
use permsift::Group;

use super::elements::FilesAndPerm;
use super::{Answer, Job, Session};
use crate::args::{Files, OTHER};

#[derive(Subcommand)]
pub enum Command {
    /// Say whether a second group lies in the group
    HasSubgroup {
        #[command(flatten)]
        groups: TwoGroups,
        /// Say whether it is a normal subgroup
        #[arg(long)]
        normal: bool,
    },
    /// Say whether two groups have the same members
    Equals(TwoGroups),
    /// Print the members that are also in a second group
    Intersection(TwoGroups),
    /// Print the least normal subgroup that holds a subgroup
    NormalClosure(TwoGroups),
    /// Print the subgroup that all commutators generate
    DerivedSubgroup(Files),
    /// Print the members that commute with a permutation
    Centralizer(FilesAndPerm),
    /// Print a member g with g^-1 * FROM * g = TO
    Conjugator {
        #[command(flatten)]
        files: Files,
        /// A permutation
        #[arg(long)]
        from: String,
        /// Its conjugate
        #[arg(long)]
        to: String,
    },
}

#[derive(clap::Args)]
pub struct TwoGroups {
    #[command(flatten)]
    files: Files,
    #[arg(help = OTHER)]
    other: String,
}

impl TwoGroups {
    pub fn open<'a>(&self, session: Session<'a>) -> Result<(Job<'a>, Group)> {
        let job = session.open(&self.files)?;
        let other = job.other(&self.other)?;
        Ok((job, other))
    }

    /// Prints the group that `make` finds from the two.
    pub fn print(
        &self,
        session: Session,
        make: fn(&Group, &Group) -> permsift::Result<Group>,
    ) -> Result<Answer> {
        let (mut job, other) = self.open(session)?;
        job.print_group(make(&job.group, &other)?)
    }
}

impl Command {
    pub fn run(&self, session: Session) -> Result<Answer> {
        match self {
            Self::HasSubgroup { groups, normal } => {
                let (mut job, other) = groups.open(session)?;
                job.verdict(
                    "answer",
                    job.group.is_subgroup(&other)? && (!normal || job.group.is_normal(&other)?),
                )
            }
            Self::Equals(groups) => {
                let (mut job, other) = groups.open(session)?;
                job.verdict("answer", job.group.equals(&other)?)
            }
            Self::Intersection(groups) => groups.print(session, Group::intersection),
            Self::NormalClosure(groups) => groups.print(session, Group::normal_closure),
            Self::DerivedSubgroup(files) => {
                let mut job = session.open(files)?;
                job.print_group(job.group.derived_subgroup()?)
            }
            Self::Centralizer(arguments) => {
                let (mut job, images) = arguments.open(session)?;
                job.print_group(job.group.centralizer(&images)?)
            }
            Self::Conjugator { files, from, to } => {
                let mut job = session.open(files)?;
                let (from, to) = (job.permutation(from)?, job.permutation(to)?);
                job.find("member", |group, images| group.conjugating_element(&from, &to, images))
            }
        }
    }
}
