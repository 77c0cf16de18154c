//! Which of the permutations in a draft are the generators.

use super::convert::Converter;
use super::draft::{Draft, Role, Shape, Statement, Value};
use crate::control::{Control, List};
use crate::error::Result;

/// Drops the named values that are sure to be no generators, so that a 0 among them does not change the first point:
/// all beside a group, and lists of points beside a named list of cycles.
pub(super) fn drop_other_data(draft: &mut Draft, ctl: &Control) -> Result<()> {
    let perms = |statement: &Statement, test: &dyn Fn(Shape, &[u32]) -> bool| {
        let members = draft.members_of(&statement.value).iter().map(|&id| &draft.perms[id]);
        members.clone().next().is_some()
            && members.clone().all(|perm| test(perm.shape, draft.points_of(perm)))
    };
    let is_named_list = |it: &Statement| it.role == Role::Named && matches!(it.value, Value::List(..));
    let is_cycles = |shape, _: &[u32]| matches!(shape, Shape::Round | Shape::Cycles);
    let has_cycles = draft.statements.iter().any(|it| is_named_list(it) && perms(it, &is_cycles));
    let mut kept = ctl.with_capacity(draft.statements.len())?;
    for (index, statement) in draft.statements.iter().enumerate() {
        ctl.tick(1 + draft.members_of(&statement.value).len())?;
        // What is typed at a prompt is kept, to be compared with what is printed back.
        let is_echoed = statement.line.has_prompt()
            && draft.statements.get(index + 1).is_some_and(|next| !next.line.has_prompt());
        let is_unused = draft.clues.has_group && !matches!(statement.value, Value::Group(..));
        let is_points = perms(statement, &|shape, _| matches!(shape, Shape::Square | Shape::ListedSquare));
        // Rows within the range of their length, not all of them increasing, may be image lists.
        let may_be_images = perms(statement, &|_, row| row.iter().all(|&point| point as usize <= row.len()))
            && !perms(statement, &|_, row| row.is_sorted());
        let is_dropped = statement.role == Role::Named
            && !is_echoed
            && (is_unused || has_cycles && is_named_list(statement) && is_points && !may_be_images);
        if !is_dropped {
            kept.push(*statement)?;
        }
    }
    draft.statements = kept;
    Ok(())
}

/// The generators' names, each with a line end after it, or nothing unless each has its own.
pub(super) fn names(draft: &Draft, ids: &[usize], ctl: &Control) -> Result<List<u8>> {
    let (mut names, mut owners) = (ctl.list(), ctl.map());
    for &id in ids {
        let name = draft.perms[id].name.clone().map(|name| &draft.source.bytes()[name]);
        let Some(name) = name.filter(|name| str::from_utf8(name).is_ok()) else { return Ok(ctl.list()) };
        if owners.insert(name, id)?.is_some_and(|owner| owner != id) {
            return Ok(ctl.list());
        }
        ctl.tick(name.len())?;
        names.extend(name.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).chain([b'\n']))?;
    }
    Ok(names)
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
        return ctl.collect(statements.iter().map(|statement| draft.members_of(&statement.value)[0]));
    };
    let generators = draft.members_of(&statements[chosen].value);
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
                 only one list of generators is read",
                line()
            ),
        }
    }
    ctl.copy(generators)
}

/// Whether `answer` is a program printing back the value that was typed at its prompt.
fn is_echo(draft: &Draft, converter: &Converter, typed: &Statement, answer: &Statement) -> Result<bool> {
    if !typed.line.has_prompt() || answer.line.has_prompt() || answer.role != Role::Plain {
        return Ok(false);
    }
    let (typed, answer) = (draft.members_of(&typed.value), draft.members_of(&answer.value));
    converter.have_same_elements(typed, answer)
}
