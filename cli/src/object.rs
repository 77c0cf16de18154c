//! The notation for objects: rows such as `{1,2}` for a set, `(1,2)` for a tuple, and `7:{1,2}` with a label.

use anyhow::{Context, Result, bail};
use permsift::Object;

use crate::numbering::{Numbering, joined, words};

pub fn read(text: &[u8], numbering: Numbering) -> Result<Object> {
    let text = str::from_utf8(text).context("it is not UTF-8")?.trim_start_matches('\u{feff}');
    let lines: Vec<_> =
        text.lines().map(|line| line.split_once('#').map_or(line, |(rows, _)| rows)).collect();
    let (text, mut object) = (lines.join("\n"), Object::new()?);
    for row in text.split_inclusive(['}', ')']) {
        let row = row.trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
        if !row.is_empty() {
            add_row(&mut object, row, numbering).with_context(|| format!("in `{:.40}`", row.trim_end()))?;
        }
    }
    Ok(object)
}

fn add_row(object: &mut Object, row: &str, numbering: Numbering) -> Result<()> {
    let (label, rest) = match row.split_once(':') {
        Some((label, rest)) => {
            (label.trim().parse().context("a label is a whole number")?, rest.trim_start())
        }
        None => (0, row),
    };
    let inside = |open, close| rest.strip_prefix(open)?.strip_suffix(close);
    match (inside('{', '}'), inside('(', ')')) {
        (Some(set), _) => object.add_set(label, &numbering.points(&[set.into()])?)?,
        (_, Some(tuple)) => object
            .add_tuple(label, &words(tuple).map(|word| numbering.point(word)).collect::<Result<Vec<_>>>()?)?,
        _ => bail!("expected a set such as {{1,2}}, or a tuple such as (1,2)"),
    }
    Ok(())
}

/// The rows of a canonical key.
pub fn rows(mut key: &[u32], numbering: Numbering) -> Vec<String> {
    let mut rows = Vec::new();
    while let &[kind, label, ref rest @ ..] = key {
        let (points, later) = rest.split_at(kind as usize / 2);
        let (open, close) = if kind % 2 == 1 { ('{', '}') } else { ('(', ')') };
        let label = if label == 0 { String::new() } else { format!("{label}:") };
        rows.push(format!("{label}{open}{}{close}", joined(numbering.shown(points), ",")));
        key = later;
    }
    rows
}
