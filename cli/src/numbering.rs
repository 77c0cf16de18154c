//! Points as the file numbers them.

use std::collections::HashSet;

use anyhow::{Result, bail};

/// The library counts points from 0; the file may count them from 1.
#[derive(Clone, Copy)]
pub struct Numbering {
    /// The file's name for point 0.
    pub first: u32,
    pub degree: u32,
}

impl Numbering {
    pub fn shown(self, points: &[u32]) -> Vec<u32> {
        points.iter().map(|point| point + self.first).collect()
    }

    /// The points that these arguments name. Commas or spaces separate them, and brackets may enclose them all.
    pub fn points(self, arguments: &[String]) -> Result<Vec<u32>> {
        let text = arguments.join(" ");
        let enclosed = |(open, close)| text.trim().strip_prefix(open)?.strip_suffix(close);
        let text = [('{', '}'), ('[', ']')].into_iter().find_map(enclosed).unwrap_or(&text);
        let mut seen = HashSet::new();
        let point = |word: &str| {
            let point = word.parse::<u32>().ok().and_then(|number| number.checked_sub(self.first));
            match point.filter(|&point| point < self.degree) {
                None => bail!("POINTS: `{word}` is not a point: FILE has {}", self.range()),
                Some(point) if !seen.insert(point) => bail!("POINTS: point {word} occurs twice"),
                Some(point) => Ok(point),
            }
        };
        text.split(|c: char| c == ',' || c.is_whitespace())
            .filter(|word| !word.is_empty())
            .map(point)
            .collect()
    }

    /// A permutation in cycles. Counted from 0, it always shows a 0, as `(0)` if need be, so that no reader takes
    /// it to count from 1.
    pub fn cycles(self, images: &[u32]) -> String {
        let (mut text, mut is_written) = (String::new(), vec![false; images.len()]);
        for start in 0..images.len() {
            let (mut cycle, mut point) = (Vec::new(), start);
            while !std::mem::replace(&mut is_written[point], true) {
                cycle.push(point as u32 + self.first);
                point = images[point] as usize;
            }
            if cycle.len() > 1 || cycle == [0] {
                text.extend(["(", &joined(cycle, ","), ")"]);
            }
        }
        if text.is_empty() { "()".into() } else { text }
    }

    /// Such as "points 1 to 48".
    pub fn range(self) -> String {
        match self.degree {
            0 => "no points".into(),
            degree => format!("points {} to {}", self.first, self.first + degree - 1),
        }
    }
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
