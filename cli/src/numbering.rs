//! Points as the file numbers them.

use std::collections::HashSet;

use anyhow::{Context, Result, bail};
use permsift::Group;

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

    pub fn point(self, word: &str) -> Result<u32> {
        let point = word.parse::<u32>().ok().and_then(|number| number.checked_sub(self.first));
        match point.filter(|&point| point < self.degree) {
            None => bail!("POINTS: `{word}` is not a point: FILE has {}", self.range()),
            Some(point) => Ok(point),
        }
    }

    /// One whole number for each point.
    pub fn colours(self, text: &str) -> Result<Vec<u32>> {
        let colour = |word: &str| {
            word.parse().with_context(|| format!("`{word}` is no colour: colours are whole numbers"))
        };
        let colours = words(text).map(colour).collect::<Result<Vec<_>>>()?;
        if colours.len() != self.degree as usize {
            bail!("{} colours are given, but FILE has {}", colours.len(), self.range());
        }
        Ok(colours)
    }

    /// The points that these arguments name. Commas or spaces separate them, and brackets may enclose them all.
    pub fn points(self, arguments: &[String]) -> Result<Vec<u32>> {
        let text = arguments.join(" ");
        let mut seen = HashSet::new();
        let point = |word: &str| match self.point(word)? {
            point if seen.insert(point) => Ok(point),
            _ => bail!("POINTS: point {word} occurs twice"),
        };
        words(&text).map(point).collect()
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

    /// The cycles of `count` permutations, which `write` gives by index.
    pub fn each_cycles(
        self,
        count: usize,
        write: impl Fn(usize, &mut [u32]) -> permsift::Result<()>,
    ) -> Result<Vec<String>> {
        let mut images = vec![0; self.degree as usize];
        (0..count).map(|index| Ok(write(index, &mut images).map(|()| self.cycles(&images))?)).collect()
    }

    /// The cycles of each generator. They are taken from the library's text, whose cost follows the moved points.
    pub fn generators(self, group: &Group) -> Result<Vec<String>> {
        if self.first == 0 {
            return self.each_cycles(group.generator_count(), |index, images| group.generator(index, images));
        }
        let text = group.write()?;
        Ok(text
            .lines()
            .filter_map(|line| line.strip_prefix("  "))
            .map(|line| line.trim_end_matches(',').into())
            .collect())
    }

    /// The same first point, for a group of another degree.
    pub fn of(self, group: &Group) -> Self {
        Self { degree: group.degree(), ..self }
    }

    /// A FILE of these generators, with this degree and numbering.
    pub fn file(self, generators: &[String]) -> String {
        let (degree, list) = (self.degree, generators.join(",\n  "));
        match (self.first, generators) {
            (1, []) => format!("# degree {degree}\nGroup([], ());"),
            (1, _) => format!("# degree {degree}\nGroup([\n  {list}\n]);"),
            // GAP has no point 0, so this is a plain list. With no generator, the identity shows the numbering.
            (_, []) if degree > 0 => format!("# degree {degree}\n[\n  (0)\n]"),
            _ => format!("# degree {degree}\n[\n  {list}\n]"),
        }
    }

    /// Such as "points 1 to 48".
    pub fn range(self) -> String {
        match self.degree {
            0 => "no points".into(),
            degree => format!("points {} to {}", self.first, self.first + degree - 1),
        }
    }
}

/// The items of a list that has commas or spaces between them, and perhaps brackets around them all.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let enclosed = |(open, close)| text.trim().strip_prefix(open)?.strip_suffix(close);
    let text = [('{', '}'), ('[', ']')].into_iter().find_map(enclosed).unwrap_or(text);
    text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
