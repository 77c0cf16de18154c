//! Commands about members: `contains`, `word` and `random`.

use std::hash::{BuildHasher, RandomState};

use anyhow::Result;
use permsift::ErrorKind;
use serde_json::json;

use super::{Answer, Job};
use crate::numbering::joined;

/// About how many images `random` asks for at a time.
const BATCH_IMAGES: usize = 1 << 20;

impl Job<'_> {
    pub fn contains(&mut self, images: &[u32]) -> Result<Answer> {
        let is_member = self.group.contains(images)?;
        self.out
            .either(if is_member { "yes" } else { "no" }, self.qualified(json!({ "member": is_member }))?)?;
        Ok(if is_member { Answer::Yes } else { Answer::No })
    }

    pub fn word(&mut self, images: &[u32], effort: Option<u32>) -> Result<Answer> {
        if let Some(effort) = effort {
            self.group.set_word_effort(effort)?;
        }
        let letters = match self.group.word(images) {
            Err(error) if error.kind() == ErrorKind::NotAMember => {
                self.out.either("not a member", self.qualified(json!({ "member": false }))?)?;
                return Ok(Answer::No);
            }
            letters => letters?,
        };
        let power = |run: &[i32]| match (run[0], run.len()) {
            (letter @ 1.., 1) => format!("g{letter}"),
            (letter @ 1.., count) => format!("g{letter}^{count}"),
            (letter, count) => format!("g{}^-{count}", letter.unsigned_abs()),
        };
        let word = if letters.is_empty() {
            "()".into()
        } else {
            joined(letters.chunk_by(|a, b| a == b).map(power), "*")
        };
        self.out
            .either(&word, self.qualified(json!({ "member": true, "letters": *letters, "word": word }))?)?;
        Ok(Answer::Yes)
    }

    /// Prints as it goes, so that any count fits in memory.
    pub fn random(&mut self, count: u64, seed: Option<u64>) -> Result<()> {
        // 53 bits, so that every reader of JSON gets the seed exactly.
        let seed = seed.unwrap_or_else(|| RandomState::new().hash_one(0) >> 11);
        let degree = self.group.degree() as usize;
        let batch = (BATCH_IMAGES / degree.max(1)).max(1);
        let opening = self.qualified(json!({ "seed": seed }))?.to_string();
        if self.out.is_json {
            self.out.line(format_args!("{},\"members\":[", opening.trim_end_matches('}')))?;
        }
        let mut images = Vec::new();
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
                let comma = if start + index as u64 + 1 < count { "," } else { "" };
                if self.out.is_json {
                    self.out.line(format_args!("\"{member}\"{comma}"))
                } else {
                    self.out.line(member)
                }?;
            }
        }
        if self.out.is_json { self.out.line("]}") } else { Ok(()) }
    }
}
