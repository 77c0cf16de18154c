//! Which of the permutations in a draft are the generators.

use super::convert::Converter;
use super::draft::{Draft, Role, Shape, Statement, Value, Written};
use crate::control::{Control, List};
use crate::error::Result;

/// Programs and mailers wrap near column 72 or 80. A line shorter than this was ended on purpose.
const FULL_LINE: usize = 60;

/// Outside brackets a line end separates generators, unless a long one was wrapped. Joins the lines of those.
pub(super) fn join_wrapped_lines(draft: &mut Draft, ctl: &Control) -> Result<()> {
    let is_marked = draft.clues.is_dreadnaut || draft.clues.indents_wraps;
    // The first indented line taken as more of the line above, and whether one could not be.
    let (mut joined_at, mut has_stray_indent) = (None, false);
    let (mut kept, mut above) = (0usize, None);
    for index in 0..draft.statements.len() {
        let statement = draft.statements[index];
        let head = draft.statements[kept.saturating_sub(1)];
        let line_above = std::mem::replace(
            &mut above,
            if let Value::Perm(id) = statement.value { Some(id) } else { None },
        );
        let mut joins = None;
        if let (true, Value::Perm(head_id), Some(above), Some(this)) =
            (statement.may_continue, head.value, line_above, above)
        {
            let (above, this) = (&draft.perms[above], &draft.perms[this]);
            let is_indented = statement.line.indent > head.line.indent;
            let is_full = statement.line.width_above >= FULL_LINE;
            let is_doubtful = is_full && draft.clues.has_flush_wraps
                || draft.clues.has_separators
                || head.role != Role::Plain;
            if above.shape != this.shape
                || above.rows.end != this.rows.start
                || !matches!(this.shape, Shape::Round | Shape::Square | Shape::Bare)
            {
                // These cannot be two parts of one permutation.
            } else if is_marked && is_indented {
                joins = Some((head_id, this.rows.end));
            } else if this.shape == Shape::Bare || !is_indented && !is_doubtful {
                // A new generator.
            } else if !could_be_one(draft, above, this, ctl)? {
                has_stray_indent |= is_indented;
            } else if is_indented && is_full {
                joins = Some((head_id, this.rows.end));
                joined_at = joined_at.or(Some(statement.at));
            } else {
                return refuse_line(draft, statement.at);
            }
        }
        if let Some((head_id, end)) = joins {
            draft.perms[head_id].rows.end = end;
        } else {
            draft.statements[kept] = statement;
            kept += 1;
        }
    }
    draft.statements.truncate(kept);
    joined_at.filter(|_| has_stray_indent).map_or(Ok(()), |at| refuse_line(draft, at))
}

fn refuse_line(draft: &Draft, at: usize) -> Result<()> {
    refuse!(
        draft.source,
        at,
        "ambiguous: this line may be more of the permutation above, or the next generator; \
         join the two lines, or put a comma between them"
    )
}

/// Whether both name points, and none in common.
fn could_be_one(draft: &Draft, above: &Written, below: &Written, ctl: &Control) -> Result<bool> {
    let (mut above, below) = (ctl.copy(draft.points_of(above))?, draft.points_of(below));
    ctl.tick(above.len() + below.len())?;
    above.sort_unstable();
    Ok(!above.is_empty()
        && !below.is_empty()
        && below.iter().all(|point| above.binary_search(point).is_err()))
}

/// The generators, as indices into `draft.perms`: those of the text's one group, or else of its one list,
/// or else all of its permutations.
pub(super) fn generators(draft: &Draft, converter: &Converter, ctl: &Control) -> Result<List<usize>> {
    let mut statements = ctl.with_capacity(draft.statements.len())?;
    for (index, statement) in draft.statements.iter().enumerate() {
        let is_answer = index > 0 && is_echo(draft, converter, &draft.statements[index - 1], statement)?;
        if !is_answer && statement.role != Role::Mention {
            statements.push(statement)?;
        }
    }
    let group = statements.iter().position(|statement| matches!(statement.value, Value::Group(..)));
    let list = statements.iter().position(|statement| matches!(statement.value, Value::List(..)));
    let Some(chosen) = group.or(list) else {
        if statements.is_empty() && draft.clues.degree.is_none() && draft.clues.count.is_none() {
            refuse!(draft.source, draft.source.bytes().len(), "the text names no generators");
        }
        return ctl.collect(statements.iter().map(|statement| members(draft, &statement.value)[0]));
    };
    let generators = members(draft, &statements[chosen].value);
    let mut is_generator = ctl.filled(draft.perms.len(), false)?;
    generators.iter().for_each(|&id| is_generator[id] = true);
    for (_, other) in statements.iter().enumerate().filter(|&(index, _)| index != chosen) {
        let line = || draft.source.locate(statements[chosen].at).0;
        match other.value {
            Value::Group(..) => {
                refuse!(
                    draft.source,
                    other.at,
                    "a second group, after that on line {}: give one at a time",
                    line()
                )
            }
            // A group says which of the names it means.
            _ if group.is_some() && other.role == Role::Named => {}
            Value::Perm(id) if is_generator[id] => {}
            _ => refuse!(
                draft.source,
                other.at,
                "ambiguous: this may add to the generators on line {}, or be something else; \
                 give all generators in one list",
                line()
            ),
        }
    }
    ctl.copy(generators)
}

fn members<'a>(draft: &'a Draft, value: &'a Value) -> &'a [usize] {
    match value {
        Value::Perm(id) => std::slice::from_ref(id),
        &(Value::List(start, end) | Value::Group(start, end)) => &draft.members[start..end],
        Value::Number(_) | Value::Symmetric => &[],
    }
}

/// Whether `answer` is a program printing back the value that was typed at its prompt.
fn is_echo(draft: &Draft, converter: &Converter, typed: &Statement, answer: &Statement) -> Result<bool> {
    if !typed.line.has_prompt || answer.line.has_prompt || answer.role != Role::Plain {
        return Ok(false);
    }
    let (typed, answer) = (members(draft, &typed.value), members(draft, &answer.value));
    converter.have_same_elements(typed, answer)
}
