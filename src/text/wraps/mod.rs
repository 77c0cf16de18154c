//! Telling a line that was wrapped from a line that ends a generator.
//!
//! Outside brackets a line end separates generators. But dreadnaut and Magma wrap a long permutation and indent
//! the rest, and GAP wraps it with no indentation at all. A wrong guess would give another group, so a line end
//! is settled only by what rules the other reading out.

mod gap;

use super::draft::{Draft, Role, Shape, Statement, Value, Written};
use super::lexer::Prompt;
use super::{Format, Subject};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::DisjointSets;
use gap::{DEFAULT_LINE, LINE_RANGE, Printed};

/// Programs and mailers wrap between these columns. A line shorter than `FULL_LINE` was ended on purpose.
const WRAP_COLUMNS: (usize, usize) = (68, 80);
const FULL_LINE: usize = 60;
/// The longest line on a screen of 40 columns. A narrower screen is considered only if the text shows signs of it.
const NARROW_LINE: usize = 38;

/// How a line stands to the line above it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    /// Punctuation, a label or an empty line stands between them.
    Marked,
    Separate,
    /// Separate, although it is indented further.
    StrayIndent,
    Wrapped,
    /// Wrapped, if indentation means that in this text.
    Indented,
    /// GAP prints the same for one generator and for two.
    Gap,
    /// The same, but only on a screen narrower than the default, which nothing else in the text shows.
    NarrowGap,
    Ambiguous,
}

/// Makes one statement of the lines of each wrapped permutation.
pub(super) fn join_lines(draft: &mut Draft, format: Format, subject: Subject, ctl: &Control) -> Result<()> {
    if format == Format::Lines || !draft.statements.iter().any(|statement| statement.may_continue) {
        return Ok(());
    }
    let links = Layout::new(draft, format, ctl)?.links()?;
    let is_narrow = links.contains(&Link::NarrowGap) && suggests_narrow_screen(draft, &links, ctl)?;
    let gap_joins = |link| match link {
        Link::Wrapped | Link::Indented | Link::Gap => true,
        Link::NarrowGap => is_narrow,
        _ => false,
    };
    let has_stray_indent = links.contains(&Link::StrayIndent);
    let mut kept = 0usize;
    for (index, &link) in links.iter().enumerate() {
        let line = draft.statements[index];
        let is_joined = match link {
            Link::Marked | Link::Separate | Link::StrayIndent => false,
            Link::Indented if has_stray_indent => return refuse_line(draft, line.at),
            Link::Wrapped | Link::Indented => true,
            _ if subject == Subject::Permutation => true,
            Link::Gap | Link::NarrowGap if format == Format::Gap => gap_joins(link),
            _ if gap_joins(link) => refuse!(
                draft.source,
                line.at,
                "ambiguous: this line may be more of the permutation above, as GAP wraps it, or the next \
                 generator; the format gap reads {} generators here, and the format lines {}",
                links.iter().filter(|&&link| !gap_joins(link)).count(),
                links.len()
            ),
            _ => return refuse_line(draft, line.at),
        };
        match (is_joined, draft.statements[kept.saturating_sub(1)].value, line.value) {
            (true, Value::Perm(whole), Value::Perm(rest)) => {
                draft.perms[whole].rows.end = draft.perms[rest].rows.end;
            }
            _ => {
                draft.statements[kept] = line;
                kept += 1;
            }
        }
    }
    draft.statements.truncate(kept);
    Ok(())
}

fn refuse_line(draft: &Draft, at: usize) -> Result<()> {
    refuse!(
        draft.source,
        at,
        "ambiguous: this line may be more of the permutation above, or the next generator; \
         if each generator is on one line, choose the format lines"
    )
}

/// Whether the lines that only a narrow screen could have ended look more like wraps than like the generators of a
/// direct product: other lines connect the points on both sides of one, or several in a row hold several cycles.
fn suggests_narrow_screen(draft: &Draft, links: &[Link], ctl: &Control) -> Result<bool> {
    let (mut connected, mut line_of) = (DisjointSets::new(links.len(), ctl)?, ctl.map());
    for (index, statement) in draft.statements.iter().enumerate() {
        for &point in statement.perm(draft).map_or(&[][..], |perm| draft.points_of(perm)) {
            ctl.tick(8)?;
            connected.join(line_of.insert(point, index)?.unwrap_or(index), index);
        }
    }
    let follows_several_cycles = |index: usize| {
        links.get(index) == Some(&Link::NarrowGap)
            && draft.statements[index - 1].perm(draft).is_some_and(|above| above.rows.len() > 1)
    };
    Ok((1..links.len()).filter(|&index| links[index] == Link::NarrowGap).any(|index| {
        connected.find(index - 1) == connected.find(index)
            || follows_several_cycles(index) && follows_several_cycles(index + 1)
    }))
}

/// What the whole text shows about how it was wrapped.
struct Layout<'a> {
    draft: &'a Draft<'a>,
    format: Format,
    ctl: &'a Control<'a>,
    /// For each statement.
    printed: List<Option<Printed>>,
    is_all_printed: bool,
    is_padded: bool,
    is_screen_shown: bool,
    widest_printed: usize,
}

impl<'a> Layout<'a> {
    fn new(draft: &'a Draft<'a>, format: Format, ctl: &'a Control<'a>) -> Result<Self> {
        let (mut printed, mut is_all_printed) = (ctl.with_capacity(draft.statements.len())?, true);
        for statement in &draft.statements {
            let perm = statement.perm(draft).filter(|perm| perm.shape == Shape::Round);
            let perm =
                perm.filter(|perm| statement.role != Role::Mention && !draft.points_of(perm).is_empty());
            ctl.tick(perm.map_or(1, |perm| 4 * draft.points_of(perm).len()))?;
            let measured = perm.and_then(|perm| {
                let column = perm.at.saturating_sub(statement.line.start);
                Printed::measure(&draft.source.bytes()[perm.at..], column, perm.rows.len())
                    .filter(|printed| printed.widest_line <= LINE_RANGE.1)
            });
            is_all_printed &= perm.is_some() == measured.is_some();
            printed.push(measured)?;
        }
        let is_screen_shown = printed.iter().flatten().any(|it| it.is_wrapped);
        let widest_printed = printed.iter().flatten().map(|it| it.widest_line).max().unwrap_or(0);
        let is_padded = printed.iter().flatten().any(|it| it.is_padded);
        Ok(Self { draft, format, ctl, printed, is_all_printed, is_padded, is_screen_shown, widest_printed })
    }

    /// One link for each statement.
    fn links(&self) -> Result<List<Link>> {
        let (statements, clues) = (&self.draft.statements, &self.draft.clues);
        let (mut links, mut head) = (self.ctl.with_capacity(statements.len())?, 0);
        for index in 0..statements.len() {
            let link = self.link(&statements[head], index)?;
            if matches!(link, Link::Marked | Link::Separate | Link::StrayIndent) {
                head = index;
            }
            links.push(link)?;
        }
        // Where every generator that is sure to be one has a label or a separator, a line with neither is none.
        let starts = || links.iter().zip(statements).filter(|(link, _)| **link == Link::Marked);
        let is_marked = starts().nth(1).is_some()
            && (self.is_padded || self.is_screen_shown)
            && !links.iter().any(|link| matches!(link, Link::Separate | Link::StrayIndent | Link::Ambiguous))
            && starts().all(|(_, it)| it.role != Role::Plain || clues.has_separators && !it.may_continue);
        // Padding that no point of a permutation calls for shows that there is more of it.
        let lacks = |index: usize| self.printed[index].is_some_and(|it| it.lacks_widest_point());
        let is_open = |link: &Link| matches!(link, Link::Gap | Link::NarrowGap);
        let mut is_lacking = false;
        for index in 1..links.len() {
            is_lacking = lacks(index - 1)
                && (is_lacking || links[index - 1] != Link::Wrapped && !is_open(&links[index - 1]));
            let is_lacking_tail = lacks(index) && !links.get(index + 1).is_some_and(is_open);
            if is_marked && is_open(&links[index])
                || links[index] == Link::Gap && (is_lacking || is_lacking_tail)
            {
                links[index] = Link::Wrapped;
            }
        }
        Ok(links)
    }

    /// The link of the statement with this index. `head` begins the permutation that the line above may end.
    fn link(&self, head: &Statement, index: usize) -> Result<Link> {
        let (draft, clues) = (self.draft, &self.draft.clues);
        let statement = &draft.statements[index];
        if index == 0 || !statement.may_continue || statement.follows_empty_line && !clues.is_double_spaced {
            return Ok(Link::Marked);
        }
        let (Some(above), Some(below)) = (draft.statements[index - 1].perm(draft), statement.perm(draft))
        else {
            return Ok(Link::Separate);
        };
        let can_wrap = matches!(below.shape, Shape::Round | Shape::Square | Shape::Bare);
        if !can_wrap || above.shape != below.shape || above.rows.end != below.rows.start {
            return Ok(Link::Separate);
        }
        let is_indented = statement.line.indent > head.line.indent;
        if is_indented && (clues.is_dreadnaut || clues.is_magma) {
            return Ok(Link::Wrapped);
        }
        if below.shape == Shape::Bare {
            return Ok(Link::Separate);
        }
        let line_end = LineEnd::new(draft, above, statement, below);
        let is_unmarked = clues.has_separators
            || head.role != Role::Plain
            || head.line.prompt == Prompt::First && statement.line.prompt == Prompt::Further;
        let if_disjoint = match self.wrap(index, &line_end) {
            _ if is_indented && line_end.is_wrap() => Link::Indented,
            _ if is_indented => Link::Ambiguous,
            Link::Separate if is_unmarked => Link::Ambiguous,
            Link::Separate => return Ok(Link::Separate),
            link => link,
        };
        Ok(match (are_disjoint(draft, above, below, self.ctl)?, is_indented) {
            (true, _) => if_disjoint,
            (false, true) => Link::StrayIndent,
            (false, false) => Link::Separate,
        })
    }

    /// What a line end with no indentation after it means, if the two lines have no point in common.
    fn wrap(&self, index: usize, end: &LineEnd) -> Link {
        let clues = &self.draft.clues;
        if let [Some(above), Some(below)] = self.printed[index - 1..=index] {
            let is_padded = above.is_padded || below.is_padded;
            if is_padded || self.is_all_printed || self.is_screen_shown {
                let wraps = |least: usize| {
                    end.is_sorted && above.wraps_before(&below, self.widest_printed.max(least))
                };
                let has_signs = self.is_padded && (end.is_interleaved || end.has_several_cycles);
                let narrowest = if has_signs { LINE_RANGE.0 } else { NARROW_LINE };
                return if wraps(if self.is_screen_shown { LINE_RANGE.0 } else { DEFAULT_LINE }) {
                    Link::Gap
                } else if !self.is_screen_shown && wraps(narrowest) {
                    Link::NarrowGap
                } else {
                    Link::Separate
                };
            }
        }
        let may_be_wrap = if clues.is_dreadnaut || clues.is_magma {
            clues.has_flush_wraps && end.width >= FULL_LINE
        } else if clues.has_flush_wraps {
            // GAP's `View`, which pads nothing, breaks only after commas.
            let is_view = self.format == Format::Gap && !clues.has_indented_wraps;
            !is_view && (end.width >= FULL_LINE || end.is_sorted && 2 * end.width >= clues.widest_line)
        } else if clues.has_indented_wraps {
            end.is_sorted && 2 * end.width >= clues.widest_line
        } else {
            // A text that has lost its padding or its indentation keeps only the lengths of its lines, roughly.
            clues.widest_line <= WRAP_COLUMNS.1
                && (end.is_interleaved || end.has_several_cycles)
                && end.is_wrap()
        };
        if may_be_wrap { Link::Ambiguous } else { Link::Separate }
    }
}

/// The cycles on both sides of a line end.
struct LineEnd {
    width: usize,
    /// The characters of the first cycle below.
    next_cycle: usize,
    /// Whether the first cycle below begins after the last one above, as in one permutation that a program prints.
    is_sorted: bool,
    /// Whether it begins before some point above, as it does not in the next factor of a direct product.
    is_interleaved: bool,
    has_several_cycles: bool,
}

impl LineEnd {
    fn new(draft: &Draft, above: &Written, statement: &Statement, below: &Written) -> Self {
        let (last_cycle, next) = (draft.rows_of(above).next_back(), draft.points_of(below).first());
        let text = draft.source.bytes()[below.at..].iter();
        Self {
            width: statement.line.width_above,
            next_cycle: 1 + text.take_while(|byte| !b")]".contains(byte)).count(),
            is_sorted: last_cycle.and_then(<[u32]>::first) < next,
            is_interleaved: draft.points_of(above).iter().max() > next,
            has_several_cycles: above.rows.len() > 1,
        }
    }

    /// Whether a program that wraps long lines may have ended the line.
    fn is_wrap(&self) -> bool {
        self.is_sorted && self.width >= FULL_LINE && self.width + self.next_cycle > WRAP_COLUMNS.0
    }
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
