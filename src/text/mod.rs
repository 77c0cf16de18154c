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
pub use api::{Reading, read_permutation, write_permutation};
pub use source::MAX_TEXT_LEN;

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;
use draft::StatedOrder;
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
    /// Generators as GAP prints them one after another: a line that GAP could have wrapped goes on in the next.
    Gap,
    /// Outside brackets, every line end ends a generator.
    Lines,
}

impl Format {
    fn first_point(self) -> Option<u32> {
        match self {
            Self::OneBased | Self::Cycles | Self::Gap => Some(1),
            Self::ZeroBased | Self::ZeroBasedCycles => Some(0),
            Self::Detect | Self::Images | Self::MeatAxe | Self::Lines => None,
        }
    }

    fn says_cycles(self) -> bool {
        matches!(self, Self::Cycles | Self::ZeroBasedCycles)
    }
}

/// What a text says.
struct Contents {
    degree: u32,
    /// The text's name for point 0.
    first_point: u32,
    generators: List<Perm>,
    /// The generators' names, each with a line end after it. Empty unless each has its own.
    names: List<u8>,
    order: Option<StatedOrder>,
}

/// What the caller expects a text to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Group,
    Permutation,
}

fn read(text: &[u8], format: Format, subject: Subject, ctl: &Control) -> Result<Contents> {
    let source = Source::decode(text, ctl)?;
    let mut draft = parser::parse(&source, format, subject, ctl)?;
    wraps::join_lines(&mut draft, format, subject, ctl)?;
    select::drop_other_data(&mut draft, ctl)?;
    let converter = convert::Converter::new(&draft, format, subject, ctl)?;
    let ids = select::generators(&draft, &converter, ctl)?;
    let contents = converter.convert(&ids)?;
    let count = contents.generators.len();
    if subject == Subject::Permutation && count != 1 {
        let at = draft.perms.get(1).map_or(0, |second| second.at);
        refuse!(source, at, "expected one permutation, but the text holds {count}");
    }
    let names = if ids.len() == count { select::names(&draft, &ids, ctl)? } else { ctl.list() };
    Ok(Contents { names, order: draft.clues.order, ..contents })
}
