//! The `table` command. Slot (k, j) is filled if a member takes k to j and fixes every point above k.

mod svg;
mod terminal;

use anyhow::{Result, bail};
use permsift::{Counters, Group};
use serde_json::json;

use crate::numbering::Numbering;
use crate::output::Output;
use crate::progress::Bar;

/// The most slots that `--json` lists.
const MAX_LISTED: u64 = 10_000_000;

/// The triangle, with `scale` by `scale` slots to a cell.
struct Picture {
    numbering: Numbering,
    scale: u32,
    rows: Vec<Row>,
    /// Filled slots with j < k. Those with j = k always are.
    filled: u64,
    counters: Option<Counters>,
}

struct Row {
    /// For each cell up to the diagonal, how many of its slots with j < k are filled.
    cells: Vec<u64>,
    /// s(k) and t(k), which are shown only where a row is one level.
    slots: usize,
    generators: Option<usize>,
}

pub fn print(
    group: &Group,
    numbering: Numbering,
    as_svg: bool,
    counts: bool,
    bar: &Bar,
    out: &mut Output,
) -> Result<()> {
    if out.is_json {
        out.line(json(group, numbering, counts)?)
    } else if as_svg {
        out.line(svg::Svg(&Picture::new(group, numbering, svg::MAX_CELLS, counts, bar)?))
    } else {
        out.line(terminal::Text(&Picture::new(group, numbering, terminal::MAX_CELLS, counts, bar)?))
    }
}

/// Only levels with s(k) > 1 are listed.
fn json(group: &Group, numbering: Numbering, counts: bool) -> Result<serde_json::Value> {
    let (mut levels, mut listed) = (Vec::new(), 0);
    for &k in &group.moved_points()? {
        let slots = group.filled_slots(k)?;
        if slots.len() == 1 {
            continue;
        }
        listed += slots.len() as u64;
        if listed > MAX_LISTED {
            bail!(
                "the table has more than {MAX_LISTED} filled slots, too many to list: draw it without --json"
            );
        }
        let mut level =
            json!({ "k": k + numbering.first, "s": slots.len(), "slots": numbering.shown(&slots) });
        if counts {
            level["t"] = group.knuth_generator_count(k)?.into();
        }
        levels.push(level);
    }
    let mut table = json!({ "degree": group.degree(), "first_point": numbering.first, "levels": levels });
    if counts {
        table["counters"] = named(group.knuth_counters()?)
            .map(|(name, count)| (name.replace(' ', "_"), count))
            .into_iter()
            .collect();
    }
    Ok(table)
}

fn named(counters: Counters) -> [(&'static str, u64); 4] {
    [
        ("products", counters.products),
        ("membership tests", counters.membership_tests),
        ("multiplications", counters.multiplications),
        ("steps", counters.steps),
    ]
}

impl Picture {
    fn new(group: &Group, numbering: Numbering, max_cells: u32, counts: bool, bar: &Bar) -> Result<Self> {
        let degree = group.degree();
        let scale = degree.div_ceil(max_cells).max(1);
        // The level of a fixed point has only its diagonal slot, so the cost follows the moved points.
        let empty_row = |row: u32| Row { cells: vec![0; row as usize + 1], slots: 1, generators: None };
        let mut rows: Vec<_> = (0..degree.div_ceil(scale)).map(empty_row).collect();
        let moved = group.moved_points()?;
        for (done, &k) in (0..).zip(&moved) {
            let (slots, row) = (group.filled_slots(k)?, &mut rows[(k / scale) as usize]);
            row.slots = slots.len();
            let mut rest = &slots[..slots.len() - 1];
            while let Some(&j) = rest.first() {
                let count = rest.partition_point(|&other| other / scale == j / scale);
                row.cells[(j / scale) as usize] += count as u64;
                rest = &rest[count..];
            }
            bar.show("drawing", done, moved.len() as u64);
        }
        for (k, row) in (0..).zip(&mut rows).filter(|_| counts && scale == 1) {
            row.generators = Some(group.knuth_generator_count(k)?);
        }
        let filled = rows.iter().flat_map(|row| &row.cells).sum();
        Ok(Self {
            numbering,
            scale,
            rows,
            filled,
            counters: counts.then(|| group.knuth_counters()).transpose()?,
        })
    }

    /// The file's name for the first point of a row or column.
    fn label(&self, index: usize) -> u32 {
        self.numbering.first + index as u32 * self.scale
    }

    /// The filled part of the slots with j < k in a cell, from 0 to 1.
    fn density(&self, row: usize, column: usize) -> f64 {
        let height = f64::from(self.scale.min(self.numbering.degree - row as u32 * self.scale));
        let slots = if column < row { height * f64::from(self.scale) } else { height * (height - 1.0) / 2.0 };
        self.rows[row].cells[column] as f64 / slots.max(1.0)
    }

    /// Whether a row or column gets a label, when about `most` fit: the first, and those at round numbers.
    fn has_label(&self, index: usize, most: usize) -> bool {
        let step = self.rows.len().div_ceil(most).next_multiple_of(5);
        let offset = if self.scale == 1 { self.numbering.first as usize } else { 0 };
        index == 0 || (index + offset).is_multiple_of(step)
    }

    fn caption(&self) -> Vec<String> {
        let degree = u64::from(self.numbering.degree);
        let (filled, slots) = (self.filled, degree * degree.saturating_sub(1) / 2);
        let mut lines =
            vec![format!("{filled} of the {slots} slots with j < k are filled; {}", self.numbering.range())];
        if self.scale > 1 {
            lines.push(format!(
                "a cell stands for {0} by {0} slots, and is darker where more are filled",
                self.scale
            ));
        }
        lines.extend(
            self.counters
                .map(|counters| named(counters).map(|(name, count)| format!("{name} {count}")).join(", ")),
        );
        lines
    }
}
