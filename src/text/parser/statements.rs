//! The top level of a text: values, with their names and labels.

use super::Parser;
use crate::error::Result;
use crate::text::draft::{Role, Statement, Value};
use crate::text::lexer::{Gap, Kind, Stated, Token};
use crate::text::source::Excerpt;

/// Names for rows of points that are no generators.
const OTHER_DATA: &str =
    "base|orbit|orbits|block|blocks|order|size|labeling|labelling|partition|domain|points";

impl<'a> Parser<'a> {
    pub(super) fn statements(&mut self) -> Result<()> {
        let mut follows_value = false;
        while self.token.kind != Kind::End {
            self.ctl.tick(1)?;
            if !self.sees(b'(') && (self.report()? || self.table_header()? || self.skip_empty()) {
                follows_value = false;
                continue;
            }
            self.statement(follows_value && self.token.gap == Gap::NewLine)?;
            follows_value = !self.terminator()?;
        }
        if let Some(at) = self.idle_symmetric {
            refuse!(self.source, at, "a group given by name is not read: write its generators");
        }
        Ok(())
    }

    /// Skips an empty statement, an empty cell or an empty prompt.
    fn skip_empty(&mut self) -> bool {
        self.eat(b';')
            || self.eat(b',')
            || self.token.starts_line() && self.eat(b'>')
            || self.eat_phrase("Q Q")
    }

    /// Takes the punctuation after a statement, and returns whether there was any.
    fn terminator(&mut self) -> Result<bool> {
        if self.eat(b';') || self.eat(b',') {
            self.draft.clues.has_separators |= self.token.starts_line();
            return Ok(true);
        }
        if self.token.starts_line() {
            return Ok(false);
        }
        if self.sees(b'.') && self.peek().starts_line() {
            return Ok(self.eat(b'.'));
        }
        if self.eat_phrase("and") {
            return Ok(true);
        }
        Err(self.unexpected(format_args!("a comma, a semicolon or the end of the line")))
    }

    fn statement(&mut self, is_adjacent: bool) -> Result<()> {
        let (start, line) = (self.token, self.lexer.line);
        (self.indent, self.awaits_semicolon) = (line.indent, false);
        let (name, is_labelled) = match start.kind {
            Kind::Mark(b'(' | b'[') if self.header.is_none() => (None, false),
            _ => match self.assignment()? {
                Some(name) => (Some(name), false),
                None => (None, self.label()?),
            },
        };
        let known = (self.draft.perms.len(), self.token);
        let is_row = name.is_none() && (self.sees_table_row() || self.expects_table_row());
        let value = if is_row { self.table_row()? } else { self.value()? };
        let is_mention = known.0 == self.draft.perms.len()
            && self.names.get(self.text(known.1)) == Some(&value)
            || matches!(value, Value::Perm(id) if id < known.0);
        if let Some(name) = name {
            self.define(name, start, value)?;
        } else if is_mention && matches!(value, Value::Perm(_)) && !line.has_prompt {
            refuse!(
                self.source,
                start.at,
                "a name alone says nothing: list the generators as in `Group(a, b)`"
            );
        }
        let role = match name {
            _ if is_mention => Role::Mention,
            Some(_) => Role::Named,
            None if is_labelled => Role::Labelled,
            None => Role::Plain,
        };
        let may_continue = is_adjacent && role == Role::Plain && !line.has_prompt;
        if !matches!(value, Value::Number(_) | Value::Symmetric) {
            self.draft.statements.push(Statement { at: start.at, value, role, line, may_continue })?;
        }
        Ok(())
    }

    /// Takes a name, such as `a` or `gens[2]`.
    pub(super) fn name(&mut self) -> &'a [u8] {
        let mut name = self.advance();
        if self.token.gap == Gap::Nothing && self.sees_phrase("[ N ]") {
            for _ in 0..3 {
                name.end = self.advance().end;
            }
        }
        self.text(name)
    }

    /// Takes `name :=`, `name =` or Magma's `G<a, b> :=`, if that is what follows.
    fn assignment(&mut self) -> Result<Option<&'a [u8]>> {
        if self.token.kind != Kind::Word || self.eat_phrase("return") {
            return Ok(None);
        }
        let start = (self.token, self.lexer);
        let name = self.name();
        if self.eat_phrase("< W") {
            while self.eat_phrase(", W") {}
            self.eat(b'>');
        }
        self.awaits_semicolon = self.token.kind == Kind::Assign;
        if self.eat_phrase(":=|=") {
            return Ok(Some(name));
        }
        (self.token, self.lexer) = start;
        Ok(None)
    }

    fn define(&mut self, name: &'a [u8], start: Token, value: Value) -> Result<()> {
        match value {
            Value::Number(value) if self.is(start, "degree") => {
                self.draft.state_degree(Stated { value, at: start.at })?;
            }
            Value::Number(_) => {}
            _ => self.check_not_other_data(start)?,
        }
        if self.names.insert(name, value)?.is_some() {
            refuse!(self.source, start.at, "`{}` is defined twice: keep one definition", Excerpt(name));
        }
        Ok(())
    }

    fn check_not_other_data(&self, name: Token) -> Result<()> {
        if self.is(name, OTHER_DATA) {
            let text = Excerpt(self.text(name));
            refuse!(
                self.source,
                name.at,
                "`{text}` does not name a generator: remove it, or put `#` before it"
            );
        }
        Ok(())
    }

    /// Traces writes `Gen #1:`, which the lexer would take for a word and a comment.
    pub(super) fn sees_hash_label(&self) -> bool {
        self.is(self.token, "gen|generator") && self.source.bytes()[self.token.end..].starts_with(b" #")
    }

    /// Takes a label such as `Generator:`, `g 2:`, `3.`, a bullet, or the first cell of a table's row.
    fn label(&mut self) -> Result<bool> {
        let start = self.token;
        if self.row_label() {
            return self.check_not_other_data(start).map(|()| true);
        }
        if self.sees_hash_label() {
            self.lexer.jump(start.end + 2);
            self.advance();
            self.draft.clues.is_dreadnaut |= self.is(start, "gen");
            self.number()?;
            return self.expect(b':').map(|()| true);
        }
        if self.eat_phrase("W :") || self.eat_phrase("W N :") || self.eat_phrase("in|out [ N ] :") {
            return self.check_not_other_data(start).map(|()| true);
        }
        let is_before_bracket = |count| {
            self.ahead()
                .nth(count)
                .is_some_and(|next| matches!(next.kind, Kind::Mark(b'(' | b'[')) && !next.starts_line())
        };
        let (is_numbered, is_bulleted) = (is_before_bracket(2), is_before_bracket(1));
        Ok(start.starts_line()
            && (is_numbered && self.eat_phrase("N .|:|)") || is_bulleted && self.eat_phrase("-|•")))
    }
}
