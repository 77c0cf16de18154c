//! Commands about members.

use std::hash::{BuildHasher, RandomState};

use anyhow::Result;
use clap::Subcommand;
use permsift::ErrorKind;
use serde_json::json;

use super::{Answer, Job, Session};
use crate::args::{Files, OTHER, PERM};
use crate::numbering::joined;

/// About how many images `random` and `elements` ask for at a time.
const BATCH_IMAGES: usize = 1 << 20;

#[derive(Subcommand)]
pub enum Command {
    /// Say whether a permutation is in the group
    Contains(FilesAndPerm),
    /// Write a member as a product of the generators, from left to right
    Word {
        #[command(flatten)]
        member: FilesAndPerm,
        /// Spend about N times the work for a shorter word, 1 to 1000 [default: 1]
        #[arg(long, value_name = "N")]
        effort: Option<u32>,
        /// Print a straight-line program, which stays short where words do not
        #[arg(long)]
        program: bool,
    },
    /// Print uniformly random members, one a line
    Random {
        #[command(flatten)]
        files: Files,
        /// How many
        #[arg(long, short = 'n', value_name = "N", default_value = "1")]
        count: u64,
    },
    /// Print the members in the order of their ranks, one a line
    Elements {
        #[command(flatten)]
        files: Files,
        /// The rank of the first
        #[arg(long, value_name = "RANK", default_value = "0")]
        start: String,
        /// How many at most [default: all]
        #[arg(long, short = 'n', value_name = "N")]
        count: Option<u64>,
    },
    /// Print the rank of a member: 0 for the identity, and up to the order less one
    Rank(FilesAndPerm),
    /// Print the member that has a rank
    Unrank {
        #[command(flatten)]
        files: Files,
        /// A whole number below the order
        rank: String,
    },
    /// Print the first permutation of the right coset of a permutation
    CosetRepresentative(FilesAndPerm),
    /// Print the least of the products l * PERM * r, with l in the group and r in a second one
    LeastInDoubleCoset {
        #[command(flatten)]
        middle: FilesAndPerm,
        #[arg(long, value_name = "OTHER", help = OTHER)]
        right: String,
    },
}

#[derive(clap::Args)]
pub struct FilesAndPerm {
    #[command(flatten)]
    pub files: Files,
    #[arg(help = PERM)]
    pub perm: String,
}

impl FilesAndPerm {
    pub fn open<'a>(&self, session: Session<'a>) -> Result<(Job<'a>, Vec<u32>)> {
        let job = session.open(&self.files)?;
        let images = job.permutation(&self.perm)?;
        Ok((job, images))
    }
}

impl Command {
    pub fn run(&self, session: Session) -> Result<Answer> {
        match self {
            Self::Contains(member) => {
                let (mut job, images) = member.open(session)?;
                job.verdict("member", job.group.contains(&images)?)
            }
            Self::Word { member, effort, program } => {
                let (mut job, images) = member.open(session)?;
                let found = if *program { job.program(&images) } else { job.word(&images, *effort) };
                job.unless_outside(found)
            }
            Self::Random { files, count } => session.open(files)?.random(*count),
            Self::Elements { files, start, count } => session.open(files)?.elements(start, *count),
            Self::Rank(member) => {
                let (mut job, images) = member.open(session)?;
                let found = job.rank(&images);
                job.unless_outside(found)
            }
            Self::Unrank { files, rank } => {
                session.open(files)?.find("member", |group, images| group.unrank(rank, images).map(|()| true))
            }
            Self::LeastInDoubleCoset { middle, right } => {
                let (job, images) = middle.open(session)?;
                let least =
                    job.numbering.cycles(&job.group.least_in_double_coset(&images, &job.other(right)?)?);
                job.out
                    .either(&least, job.qualified(json!({ "representative": least }))?)
                    .map(|()| Answer::Yes)
            }
            Self::CosetRepresentative(member) => {
                let (mut job, images) = member.open(session)?;
                job.find("representative", |group, first| {
                    group.coset_representative(&images, first).map(|()| true)
                })
            }
        }
    }
}

impl Job<'_> {
    /// A permutation outside the group is an answer, and no error.
    pub fn unless_outside(&mut self, result: Result<()>) -> Result<Answer> {
        let is_outside = |error: &permsift::Error| error.kind() == ErrorKind::NotAMember;
        match result {
            Err(error) if error.downcast_ref().is_some_and(is_outside) => {
                self.out.either("not a member", self.qualified(json!({ "member": false }))?)?;
                Ok(Answer::No)
            }
            result => result.map(|()| Answer::Yes),
        }
    }

    /// The name of a generator, counted from 1.
    fn generator_name(&self, number: u32) -> String {
        self.names.get(number as usize - 1).cloned().unwrap_or_else(|| format!("g{number}"))
    }

    fn word(&mut self, images: &[u32], effort: Option<u32>) -> Result<()> {
        if let Some(effort) = effort {
            self.group.set_word_effort(effort)?;
        }
        let letters = self.group.word(images)?;
        let power = |run: &[i32]| match (self.generator_name(run[0].unsigned_abs()), run[0] > 0, run.len()) {
            (name, true, 1) => name,
            (name, true, count) => format!("{name}^{count}"),
            (name, false, count) => format!("{name}^-{count}"),
        };
        let word = if letters.is_empty() {
            "()".into()
        } else {
            joined(letters.chunk_by(|a, b| a == b).map(power), "*")
        };
        self.out.either(&word, self.qualified(json!({ "member": true, "letters": *letters, "word": word }))?)
    }

    /// Statements that GAP runs, of which the last gives the member.
    fn program(&mut self, images: &[u32]) -> Result<()> {
        let (pairs, count) = (self.group.straight_line_program(images)?, self.group.generator_count() as u32);
        let mut stem = "t".to_string();
        while self.names.iter().any(|name| name.starts_with(&stem)) {
            stem.push('t');
        }
        let value = |value: i32| {
            let name = match value.unsigned_abs() {
                0 => "()".into(),
                number if number <= count => self.generator_name(number),
                number => format!("{stem}{}", number - count),
            };
            if value < 0 { name + "^-1" } else { name }
        };
        let steps = (1..)
            .zip(pairs.chunks(2))
            .map(|(step, pair)| format!("{stem}{step} := {}*{};", value(pair[0]), value(pair[1])));
        let text = if pairs.is_empty() { format!("{stem}1 := ();") } else { joined(steps, "\n") };
        self.out.either(text, self.qualified(json!({ "member": true, "program": *pairs }))?)
    }

    fn rank(&mut self, images: &[u32]) -> Result<()> {
        let rank = self.group.rank(images)?;
        self.out.either(&rank, self.qualified(json!({ "member": true, "rank": rank }))?)
    }

    fn batch(&self) -> (usize, usize) {
        let degree = self.group.degree() as usize;
        (degree, (BATCH_IMAGES / degree.max(1)).max(1))
    }

    fn random(&mut self, count: u64) -> Result<Answer> {
        // 53 bits, so that every reader of JSON gets the seed exactly.
        let seed = self.input.options.seed.unwrap_or_else(|| RandomState::new().hash_one(0) >> 11);
        let ((degree, batch), mut images) = (self.batch(), Vec::new());
        let mut members = self.out.listing(self.qualified(json!({ "seed": seed }))?, "members");
        for start in (0..count).step_by(batch) {
            let size = (count - start).min(batch as u64) as usize;
            images.resize(size * degree, 0);
            // The first batch is the library's answer for this seed. The odd multiplier keeps later ones apart.
            self.group.random_elements(
                seed ^ start.wrapping_mul(0x9e37_79b9_7f4a_7c15),
                size,
                &mut images,
            )?;
            for index in 0..size {
                let member = self.numbering.cycles(&images[index * degree..][..degree]);
                members.push(&member, member.as_str())?;
            }
        }
        members.end().map(|()| Answer::Yes)
    }

    fn elements(&mut self, start: &str, count: Option<u64>) -> Result<Answer> {
        let ((degree, batch), mut start, mut left) =
            (self.batch(), start.to_string(), count.unwrap_or(u64::MAX));
        // One member more than is printed gives the rank at which the next batch starts.
        let mut images = vec![0; (batch + 1) * degree];
        let mut members = self.out.listing(self.qualified(json!({}))?, "members");
        while left > 0 {
            let size = left.min(batch as u64) as usize;
            let found = self.group.elements(&start, size + 1, &mut images)?;
            for index in 0..found.min(size) {
                let member = self.numbering.cycles(&images[index * degree..][..degree]);
                members.push(&member, member.as_str())?;
            }
            if found <= size {
                break;
            }
            (start, left) = (self.group.rank(&images[size * degree..][..degree])?, left - size as u64);
        }
        members.end().map(|()| Answer::Yes)
    }
}
