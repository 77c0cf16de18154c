//! Reading and writing notations.
//!
//! A text passes through `source` (encoding), `lexer` (tokens), `parser` (a `draft` of what is written),
//! `wraps` (where lines join), `select` (which permutations are the generators) and `convert` (what the
//! numbers mean). Nothing is skipped on the way unless it is known to say nothing about the generators.

#[macro_use]
mod source;

mod api;
mod convert;
mod draft;
mod lexer;
mod parser;
mod select;
mod wraps;
mod write;

pub(crate) use api::read_sparse_permutation;
pub use api::{read_permutation, write_permutation};

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;
use source::Source;

/// How to read a text that could mean two things.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Tell the notation and the first point from the text, and refuse a text with two readings.
    #[default]
    Detect,
    /// Detect the notation. The first point is 1.
    OneBased,
    /// Detect the notation. The first point is 0.
    ZeroBased,
    /// Numbers in brackets of any shape are cycles. The first point is 1.
    Cycles,
    /// Numbers in brackets of any shape are cycles. The first point is 0.
    ZeroBasedCycles,
    /// Numbers in brackets of any shape are image lists, which show their own first point.
    Images,
    /// MeatAxe text, and nothing else.
    MeatAxe,
}

impl Format {
    fn first_point(self) -> Option<u32> {
        match self {
            Self::OneBased | Self::Cycles => Some(1),
            Self::ZeroBased | Self::ZeroBasedCycles => Some(0),
            Self::Detect | Self::Images | Self::MeatAxe => None,
        }
    }

    fn says_cycles(self) -> bool {
        matches!(self, Self::Cycles | Self::ZeroBasedCycles)
    }
}

/// What a text says.
struct Reading {
    degree: u32,
    /// The text's name for point 0.
    first_point: u32,
    generators: List<Perm>,
}

/// What the caller expects a text to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Group,
    Permutation,
}

fn read(text: &[u8], format: Format, subject: Subject, ctl: &Control) -> Result<Reading> {
    let source = Source::decode(text, ctl)?;
    let mut draft = parser::parse(&source, format, ctl)?;
    wraps::join_lines(&mut draft, subject, ctl)?;
    let converter = convert::Converter::new(&draft, format, subject, ctl)?;
    let reading = converter.convert(&select::generators(&draft, &converter, ctl)?)?;
    let count = reading.generators.len();
    if subject == Subject::Permutation && count != 1 {
        let at = draft.perms.get(1).map_or(0, |second| second.at);
        refuse!(source, at, "expected one permutation, but the text holds {count}");
    }
    Ok(reading)
}
