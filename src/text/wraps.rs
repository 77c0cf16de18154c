//! Telling a line that was wrapped from a line that ends a generator.
//!
//! Outside brackets a line end separates generators. But dreadnaut and Magma wrap a long permutation and indent
//! the rest, and GAP wraps it with no indentation at all. A wrong guess would give another group.

use super::Subject;
use super::draft::{Draft, Role, Shape, Statement, Value, Written};
use crate::control::Control;
use crate::error::Result;

/// Programs and mailers wrap near column 72 or 80. A line shorter than this was ended on purpose.
const FULL_LINE: usize = 60;
const SCREEN_WIDTH: usize = 80;

/// How a line stands to the line above it.
#[derive(PartialEq, Eq)]
enum Link {
    Separate,
    /// Separate, although it is indented further.
    StrayIndent,
    Wrapped,
    /// Wrapped, if indentation means that in this text.
    Indented,
    Ambiguous,
}

/// Makes one statement of the lines of each wrapped permutation.
pub(super) fn join_lines(draft: &mut Draft, subject: Subject, ctl: &Control) -> Result<()> {
    let (mut first_indented, mut has_stray_indent) = (None, false);
    let (mut kept, mut previous) = (0usize, Value::Symmetric);
    for index in 0..draft.statements.len() {
        let (head, line) = (draft.statements[kept.saturating_sub(1)], draft.statements[index]);
        let values = (head.value, std::mem::replace(&mut previous, line.value), line.value);
        if let (true, (Value::Perm(whole), Value::Perm(above), Value::Perm(below))) =
            (line.may_continue, values)
        {
            let link = link(draft, (&head, &draft.perms[above]), (&line, &draft.perms[below]), ctl)?;
            has_stray_indent |= link == Link::StrayIndent;
            match link {
                Link::Separate | Link::StrayIndent => {}
                Link::Ambiguous if subject == Subject::Group => return refuse_line(draft, line.at),
                _ => {
                    first_indented = first_indented.or((link == Link::Indented).then_some(line.at));
                    draft.perms[whole].rows.end = draft.perms[below].rows.end;
                    continue;
                }
            }
        }
        draft.statements[kept] = line;
        kept += 1;
    }
    draft.statements.truncate(kept);
    first_indented.filter(|_| has_stray_indent).map_or(Ok(()), |at| refuse_line(draft, at))
}

fn refuse_line(draft: &Draft, at: usize) -> Result<()> {
    refuse!(
        draft.source,
        at,
        "ambiguous: this line may be more of the permutation above, or the next generator; \
         put the generators in one list, `[a, b]`, where line ends mean nothing"
    )
}

/// `head` is the statement that `above` belongs to.
fn link(
    draft: &Draft,
    (head, above): (&Statement, &Written),
    (statement, below): (&Statement, &Written),
    ctl: &Control,
) -> Result<Link> {
    let clues = &draft.clues;
    let can_wrap = matches!(below.shape, Shape::Round | Shape::Square | Shape::Bare);
    if !can_wrap || above.shape != below.shape || above.rows.end != below.rows.start {
        return Ok(Link::Separate);
    }
    let is_indented = statement.line.indent > head.line.indent;
    let is_full = statement.line.width_above >= FULL_LINE;
    if is_indented && (clues.is_dreadnaut || clues.is_magma) {
        return Ok(Link::Wrapped);
    }
    let is_doubtful = is_indented
        || clues.has_separators
        || head.role != Role::Plain
        || is_full && (clues.has_flush_wraps || may_be_gap_wrap(draft, above, statement, below));
    if below.shape == Shape::Bare || !is_doubtful {
        return Ok(Link::Separate);
    }
    Ok(match (are_disjoint(draft, above, below, ctl)?, is_indented) {
        (false, false) => Link::Separate,
        (false, true) => Link::StrayIndent,
        (true, true) if is_full => Link::Indented,
        (true, _) => Link::Ambiguous,
    })
}

/// GAP's `Print` gives all points one width, sorts the cycles, and wraps between two of them when the next
/// does not fit.
fn may_be_gap_wrap(draft: &Draft, above: &Written, statement: &Statement, below: &Written) -> bool {
    let last_cycle = draft.points_in(above.rows.end - 1..above.rows.end);
    if below.shape != Shape::Round || last_cycle.first() >= draft.points_of(below).first() {
        return false;
    }
    let text = draft.source.bytes();
    let mut lines =
        text[above.at..statement.at].trim_ascii_end().rsplit(|byte| matches!(byte, b'\n' | b'\r'));
    let line = lines.next().unwrap_or_default();
    let mut fields = line.split(|byte| b"(,)".contains(byte)).filter(|field| !field.is_empty());
    let width = fields.next().map_or(0, <[u8]>::len);
    if !line.contains(&b',') || fields.any(|field| field.len() != width) {
        return false;
    }
    let next_cycle = 1 + (width + 1) * draft.rows_of(below).next().map_or(0, <[u32]>::len);
    let is_cut_to_screen =
        draft.clues.widest_line <= SCREEN_WIDTH && line.len() + next_cycle > SCREEN_WIDTH - 4;
    line.contains(&b' ') || is_cut_to_screen && draft.clues.degree.is_none()
}

/// Whether both name points, and none in common.
fn are_disjoint(draft: &Draft, above: &Written, below: &Written, ctl: &Control) -> Result<bool> {
    let (mut above, below) = (ctl.copy(draft.points_of(above))?, draft.points_of(below));
    ctl.tick(above.len() + below.len())?;
    above.sort_unstable();
    Ok(!above.is_empty()
        && !below.is_empty()
        && below.iter().all(|point| above.binary_search(point).is_err()))
}
