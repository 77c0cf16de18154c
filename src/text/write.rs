//! Writing permutations and groups as GAP reads them.

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::big::Decimal;
use crate::perm::{Order, Perm};

/// ASCII text whose growth is fallible and counted.
struct Writer<'a> {
    text: List<u8>,
    ctl: &'a Control<'a>,
}

pub(super) fn permutation(perm: &Perm, ctl: &Control) -> Result<String> {
    let mut writer = Writer { text: ctl.list(), ctl };
    writer.cycles(perm)?;
    writer.finish()
}

pub(super) fn order(order: &Order, ctl: &Control) -> Result<String> {
    let mut writer = Writer { text: ctl.list(), ctl };
    writer.put(Decimal::of_order(order, ctl)?.as_str())?;
    writer.finish()
}

/// GAP's groups have no degree, so it goes in a comment, which the reader knows.
pub(super) fn group(degree: u32, generators: &[Perm], ctl: &Control) -> Result<String> {
    let mut writer = Writer { text: ctl.list(), ctl };
    writer.put("# degree ")?;
    writer.number(degree)?;
    writer.put("\nGroup([")?;
    for (index, generator) in generators.iter().enumerate() {
        writer.put(if index == 0 { "\n  " } else { ",\n  " })?;
        writer.cycles(generator)?;
    }
    // With no generator to show what its elements are, GAP needs the identity.
    writer.put(if generators.is_empty() { "], ());\n" } else { "\n]);\n" })?;
    writer.finish()
}

impl Writer<'_> {
    fn put(&mut self, piece: &str) -> Result<()> {
        self.text.extend_from_slice(piece.as_bytes())
    }

    fn number(&mut self, mut value: u32) -> Result<()> {
        let mut digits = [0; 10];
        let mut start = digits.len();
        while value > 0 || start == digits.len() {
            start -= 1;
            digits[start] = b'0' + (value % 10) as u8;
            value /= 10;
        }
        self.text.extend_from_slice(&digits[start..])
    }

    /// Each cycle begins with its least point, and the cycles are in the order of those, as GAP prints them.
    fn cycles(&mut self, perm: &Perm) -> Result<()> {
        self.ctl.tick(1)?;
        if perm.is_identity() {
            return self.put("()");
        }
        let moves = perm.moves();
        let mut is_written = self.ctl.filled(moves.len(), false)?;
        for start in 0..moves.len() {
            let mut position = start;
            while !is_written[position] {
                self.ctl.tick(16)?;
                is_written[position] = true;
                let (point, image) = moves[position];
                self.put(if position == start { "(" } else { "," })?;
                self.number(point + 1)?;
                position = perm.position(image).expect("an image is moved");
                if position == start {
                    self.put(")")?;
                }
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<String> {
        String::from_utf8(self.text.into_vec()).map_err(|_| error!(Internal, "the text written is not ASCII"))
    }
}
