//! The bytes of a text as UTF-8, and errors that point into it.

use std::fmt;

use crate::control::{Control, List};
use crate::error::{Error, ErrorKind, Result};

/// The longest text that is read, in bytes: 4 GiB less one.
// Counts of a text's points and rows therefore fit in `u32`.
pub const MAX_TEXT_LEN: usize = u32::MAX as usize;

/// Returns a parse error at a byte offset of the source.
macro_rules! refuse {
    ($source:expr, $at:expr, $($cause:tt)+) => {
        return Err($source.error($crate::error::ErrorKind::Parse, $at, format_args!($($cause)+)))
    };
}

pub(super) struct Source<'a> {
    given: &'a [u8],
    /// The text, if it had to be changed.
    rewritten: Option<List<u8>>,
    /// Where a backslash and a line end were taken out, in increasing order.
    splices: List<usize>,
}

impl<'a> Source<'a> {
    pub fn decode(given: &'a [u8], ctl: &Control) -> Result<Self> {
        check_size(given.len())?;
        ctl.tick(1)?;
        let mut source = Self { given, rewritten: None, splices: ctl.list() };
        match *given {
            // The header is three 32-bit numbers, of which the first is -1 or the size of a matrix's field.
            [0xff, 0xff, 0xff, 0xff, ..] => {
                refuse!(source, 0, "this is a binary MeatAxe file: `zpr` prints it as text, which is read")
            }
            [2..=8, 0, 0, 0, _, _, _, 0, _, _, _, 0, ..] => {
                refuse!(source, 0, "this is a binary MeatAxe matrix, and only permutations in text are read")
            }
            [0xff, 0xfe, 0, 0, ..] => source.widen(4, false, ctl)?,
            [0, 0, 0xfe, 0xff, ..] => source.widen(4, true, ctl)?,
            [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0xff, _, ..] => source.widen(2, false, ctl)?,
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => source.widen(2, true, ctl)?,
            [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
                refuse!(source, 0, "this is a compressed file or a workbook: unpack it, or save it as text")
            }
            _ => {}
        }
        check_size(source.bytes().len())?;
        if source.bytes().contains(&b'\\') {
            source.splice(ctl)?;
        }
        Ok(source)
    }

    /// The text, without its byte-order mark and without a final NUL or DOS end-of-file mark.
    pub fn bytes(&self) -> &[u8] {
        let bytes = self.rewritten.as_deref().unwrap_or(self.given);
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        match bytes {
            [text @ .., 0 | 0x1a] => text,
            _ => bytes,
        }
    }

    /// Turns UTF-16 or UTF-32, with units of `width` bytes, into UTF-8.
    fn widen(&mut self, width: usize, big_endian: bool, ctl: &Control) -> Result<()> {
        let units = self.given.chunks_exact(width);
        let is_cut = !units.remainder().is_empty();
        let mut text = ctl.with_capacity(units.len())?;
        for unit in units {
            ctl.tick(1)?;
            let append = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
            let code = if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) };
            // No notation uses a character that takes a surrogate pair, so a stand-in will do.
            let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())?;
        }
        self.rewritten = Some(text);
        if is_cut {
            refuse!(self, self.bytes().len(), "the text ends inside a UTF-{} character", 8 * width);
        }
        Ok(())
    }

    /// Joins each line that ends in a backslash to the next, as GAP does even inside a number.
    /// A backslash at the end of a comment joins nothing.
    fn splice(&mut self, ctl: &Control) -> Result<()> {
        let (mut text, mut splices) = (ctl.with_capacity(self.bytes().len())?, ctl.list());
        let (mut rest, mut in_comment) = (self.bytes(), false);
        loop {
            ctl.tick(1)?;
            let length = match *rest {
                [] => break,
                [b'\\', b'\r', b'\n', ..] if !in_comment => 3,
                [b'\\', b'\n' | b'\r', ..] if !in_comment => 2,
                [byte, ..] => {
                    in_comment |= matches!(rest, [b'#' | b'%', ..] | [b'/', b'/', ..]);
                    in_comment &= !matches!(byte, b'\n' | b'\r');
                    text.push(byte)?;
                    1
                }
            };
            if length > 1 {
                splices.push(text.len())?;
            }
            rest = &rest[length..];
        }
        (self.rewritten, self.splices) = (Some(text), splices);
        Ok(())
    }

    /// The line and column of a byte offset, counted from 1, in characters of the text as it was given.
    pub fn locate(&self, at: usize) -> (usize, usize) {
        let bytes = self.bytes();
        let at = at.min(bytes.len());
        let ends_line =
            |&i: &usize| bytes[i] == b'\n' || bytes[i] == b'\r' && bytes.get(i + 1) != Some(&b'\n');
        let (breaks, start) = (0..at).filter(ends_line).fold((0, 0), |(count, _), i| (count + 1, i + 1));
        let splices = &self.splices[..self.splices.partition_point(|&splice| splice <= at)];
        let start = start.max(splices.last().copied().unwrap_or(0));
        let width = |chunk: std::str::Utf8Chunk| chunk.valid().chars().count() + chunk.invalid().len();
        (1 + breaks + splices.len(), 1 + bytes[start..at].utf8_chunks().map(width).sum::<usize>())
    }

    #[cold]
    pub fn error(&self, kind: ErrorKind, at: usize, cause: fmt::Arguments<'_>) -> Error {
        let (line, column) = self.locate(at);
        Error::new(kind, format_args!("line {line}, column {column}: {cause}"))
    }
}

fn check_size(len: usize) -> Result<()> {
    if len > MAX_TEXT_LEN {
        fail!(LimitReached, "the text has {len} bytes, which is past the limit of {MAX_TEXT_LEN}");
    }
    Ok(())
}

/// A piece of a text, made short and printable for a message.
pub(super) struct Excerpt<'a>(pub &'a [u8]);

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 40;
        for chunk in self.0[..self.0.len().min(LONGEST)].utf8_chunks() {
            for character in chunk.valid().chars() {
                if character.is_ascii_graphic() {
                    write!(out, "{character}")?;
                } else {
                    write!(out, "{}", character.escape_debug())?;
                }
            }
            write!(out, "{}", chunk.invalid().escape_ascii())?;
        }
        out.write_str(if self.0.len() > LONGEST { "..." } else { "" })
    }
}
