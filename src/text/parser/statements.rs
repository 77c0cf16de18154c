//! The top level of a text: values, with their names and labels.

use super::Parser;
use crate::error::Result;
use crate::text::draft::{Role, Statement, Value};
use crate::text::lexer::{Gap, Kind, Lexer, Prompt, Token};
use crate::text::source::Excerpt;

/// Names for rows of points that are no generators.
const OTHER_DATA: &str =
    "base|orbit|orbits|block|blocks|order|size|labeling|labelling|partition|domain|points";

impl<'a> Parser<'a> {
    pub(super) fn statements(&mut self) -> Result<()> {
        let mut follows_value = false;
        while self.token.kind != Kind::End {
            self.ctl.tick(1)?;
            if !self.sees(b'(')
                && (self.report()? || self.script_statement()? || self.table_header()? || self.skip_empty())
            {
                follows_value = false;
                continue;
            }
            follows_value =
                self.statement(follows_value && self.token.gap >= Gap::NewLine)? && !self.terminator()?;
        }
        if let Some(at) = self.idle_symmetric {
            refuse!(self.source, at, "a group given by name is not read: write its generators");
        }
        if let Some(at) = self.open_report {
            refuse!(
                self.source,
                at,
                "dreadnaut's report is cut off after this line: its summary, with `grpsize=`, is missing"
            );
        }
        match self.needs_group {
            Some(at) if !self.has_group() => self.refuse_unread(at),
            _ => Ok(()),
        }
    }

    fn refuse_unread(&mut self, at: usize) -> Result<()> {
        self.lexer = Lexer::new(self.source.bytes(), at);
        self.advance();
        if self.sees(b'*') || self.sees(b'^') {
            return Err(self.unexpected(format_args!("a permutation")));
        }
        self.check_not_other_data(self.token)?;
        refuse!(
            self.source,
            at,
            "`{}` is not read here, and it may make or change generators: no `Group(...)` says which they are",
            Excerpt(self.text(self.token))
        )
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
        self.has_semicolons |= self.awaits_semicolon && self.sees(b';');
        if self.eat(b';') || self.eat(b',') {
            self.draft.clues.has_separators |= self.token.starts_line();
            return Ok(true);
        }
        let is_open = self.draft.statements.last().is_some_and(|last| last.perm(&self.draft).is_some());
        if self.token.kind == Kind::End && self.awaits_semicolon && self.has_semicolons && is_open {
            refuse!(
                self.source,
                self.token.at,
                "the text may be cut off: the last generator lacks the `;` that others have"
            );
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

    /// Returns whether the statement was read, and not passed over.
    fn statement(&mut self, is_adjacent: bool) -> Result<bool> {
        let (start, line) = (self.token, self.lexer.line);
        (self.indent, self.awaits_semicolon) = (line.indent, false);
        let (name, is_labelled) = match start.kind {
            Kind::Mark(b'(' | b'[') if self.header.is_none() => (None, false),
            _ => match self.assignment()? {
                Some(name) => (Some(name), false),
                None => (None, self.label()?),
            },
        };
        let is_other_data = name.is_some() && self.is(start, OTHER_DATA) && !self.sees_phrase("N");
        let is_expression = name.is_some() || start.kind == Kind::Word && self.token.at == start.at;
        if is_other_data || is_expression && self.sees_computation(name.is_some()) {
            return self.unread_statement(name, start, line.prompt, false);
        }
        let known = (self.draft.perms.len(), self.token);
        let is_row = name.is_none() && (self.sees_table_row() || self.expects_table_row());
        let value = if is_row { self.table_row()? } else { self.value()? };
        if !is_row
            && !is_labelled
            && self.sees_operator()
            && !matches!(value, Value::Group(..) | Value::Symmetric)
        {
            return self.unread_statement(name, start, line.prompt, true);
        }
        let is_mention = known.0 == self.draft.perms.len()
            && self.names.get(self.text(known.1)) == Some(&value)
            || matches!(value, Value::Perm(id) if id < known.0);
        if let Some(name) = name {
            self.define(name, start, value)?;
        } else if is_mention && matches!(value, Value::Perm(_)) && !line.has_prompt() {
            refuse!(
                self.source,
                start.at,
                "a name alone says nothing: only a list or a group, as in `Group(a, b)`, chooses among names"
            );
        }
        let is_one_word = is_labelled && start.kind == Kind::Word && self.is_label_alone(start, known.1);
        self.record_names(start, name.or(is_one_word.then(|| self.text(start))), value);
        let role = match name {
            _ if is_mention => Role::Mention,
            Some(_) => Role::Named,
            None if is_labelled => Role::Labelled,
            None => Role::Plain,
        };
        let may_continue = is_adjacent && role == Role::Plain && line.prompt != Prompt::First;
        let follows_empty_line = start.gap == Gap::Paragraph;
        self.draft.clues.has_group |= matches!(value, Value::Group(..));
        if !matches!(value, Value::Number(_) | Value::Symmetric) {
            let statement = Statement { at: start.at, value, role, line, may_continue, follows_empty_line };
            self.draft.statements.push(statement)?;
        }
        Ok(true)
    }

    /// Passes over the rest of a statement that computes something.
    fn unread_statement(
        &mut self,
        name: Option<&'a [u8]>,
        start: Token,
        prompt: Prompt,
        follows_value: bool,
    ) -> Result<bool> {
        let at = self.token.at;
        let is_ended = self.computation(name.is_some(), start, follows_value)?;
        match name {
            Some(name) => {
                self.check_not_entry(name, start)?;
                self.forget(name, start.at)?;
            }
            // A product that stands alone on its line may be meant as one more generator.
            None if !is_ended && prompt == Prompt::None => self.refuse_unread(at)?,
            None => {}
        }
        self.skip_output(prompt, false).map(|()| false)
    }

    pub(super) fn check_not_other_data(&self, name: Token) -> Result<()> {
        if self.is(name, OTHER_DATA) {
            let text = Excerpt(self.text(name));
            refuse!(self.source, name.at, "`{text}` does not name a generator");
        }
        Ok(())
    }

    /// Traces writes `Gen #1:` or `Gen(A) #1:`, which the lexer would take for a word and a comment. Returns where
    /// the number begins.
    pub(super) fn sees_hash_label(&self) -> Option<usize> {
        let rest = &self.source.bytes()[self.token.end..];
        let kind = if matches!(rest, [b'(', b'A'..=b'Z' | b'a'..=b'z', b')', ..]) { 3 } else { 0 };
        let hash = kind + rest[kind..].iter().take_while(|byte| b" \t\xc2\xa0".contains(byte)).count();
        let is_label =
            self.is(self.token, "gen|generator") && matches!(rest[hash..], [b'#', b'0'..=b'9', ..]);
        is_label.then_some(self.token.end + hash + 1)
    }

    /// Takes a label such as `Generator:`, `g 2:`, `3.`, a bullet, or the first cell of a table's row.
    fn label(&mut self) -> Result<bool> {
        let start = self.token;
        if self.row_label() {
            return self.check_not_other_data(start).map(|()| true);
        }
        if let Some(number) = self.sees_hash_label() {
            if self.source.bytes()[start.end] == b'(' {
                self.open_report = Some(start.at);
            }
            self.lexer.jump(number);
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
