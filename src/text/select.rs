//! Which of the permutations in a draft are the generators.

use super::convert::Converter;
use super::draft::{Draft, Role, Statement, Value};
use crate::control::{Control, List};
use crate::error::Result;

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
                 give all generators in one list",
                line()
            ),
        }
    }
    ctl.copy(generators)
}

/// Whether `answer` is a program printing back the value that was typed at its prompt.
fn is_echo(draft: &Draft, converter: &Converter, typed: &Statement, answer: &Statement) -> Result<bool> {
    if !typed.line.has_prompt || answer.line.has_prompt || answer.role != Role::Plain {
        return Ok(false);
    }
    let (typed, answer) = (draft.members_of(&typed.value), draft.members_of(&answer.value));
    converter.have_same_elements(typed, answer)
}
