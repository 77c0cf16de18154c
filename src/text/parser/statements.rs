//! The top level of a text: values, with their names and labels.

use super::Parser;
use crate::error::Result;
use crate::text::draft::{Role, Statement, Value};
use crate::text::lexer::{Gap, Kind, Lexer, Prompt, Stated, Token};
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
            refuse!(self.source, self.token.at, "the text may be cut off: the last generator lacks the `;` that others have");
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

    /// Whether only punctuation stands between a label's first word and its value.
    fn is_label_alone(&self, label: Token, value: Token) -> bool {
        !self.is(label, "gen|generator|generators")
            && self.source.bytes()[label.end..value.at].iter().all(|byte| b":,; \t".contains(byte))
    }

    /// Gives a permutation the name at `start`, or the generators of Magma's `G<a, b>` those after it.
    fn record_names(&mut self, start: Token, name: Option<&[u8]>, value: Value) {
        let Some(name) = name else { return };
        if let Value::Perm(id) = value {
            self.draft.perms[id].name.get_or_insert(start.at..start.at + name.len());
        } else if let Value::Group(first, end) = value {
            let mut lexer = Lexer::new(self.source.bytes(), start.end);
            for member in first..end {
                let (mark, word) = (lexer.next(), lexer.next());
                if !matches!((mark.kind, word.kind), (Kind::Mark(b'<' | b','), Kind::Word)) {
                    break;
                }
                self.draft.perms[self.draft.members[member]].name = Some(word.at..word.end);
            }
        }
    }

    /// Takes a name, such as `a`, `gens[2]` or `MeatAxe.Perms`.
    pub(super) fn name(&mut self) -> &'a [u8] {
        let mut name = self.advance();
        let is_field = self.sees_phrase(". W") && self.peek().gap == Gap::Nothing;
        let length = if self.sees_phrase("[ N ]") { 3 } else { 2 * usize::from(is_field) };
        if self.token.gap == Gap::Nothing {
            for _ in 0..length {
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
        if !self.sees_phrase("= =") && self.eat_phrase(":=|=") {
            self.uses_colon_equals |= self.awaits_semicolon;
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
        self.check_not_entry(name, start)?;
        if !matches!(self.names.insert(name, value)?, None | Some(Value::Number(_) | Value::Unknown)) {
            refuse!(self.source, start.at, "`{}` is defined twice", Excerpt(name));
        }
        Ok(())
    }

    /// An assignment to `gens[3]` changes `gens`. That is harmless only if `gens` is an empty list that is never used.
    fn check_not_entry(&mut self, name: &[u8], start: Token) -> Result<()> {
        let whole = self.text(start);
        match self.names.get(whole).copied().filter(|_| name != whole) {
            None => {}
            Some(Value::Unknown) if self.entry_lists.get(whole).is_some() => {}
            Some(Value::List(first, end)) if first == end && !self.has_used_empty_list => {
                self.entry_lists.insert(whole, ())?;
                self.forget(whole, start.at)?;
            }
            Some(_) => refuse!(
                self.source,
                start.at,
                "an assignment to a part of `{}` is not read, and it may change the generators",
                Excerpt(whole)
            ),
        }
        Ok(())
    }

    fn check_not_other_data(&self, name: Token) -> Result<()> {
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
