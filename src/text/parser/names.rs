//! Names: what they stand for, and which of them the generators bear.

use super::Parser;
use crate::error::Result;
use crate::text::draft::Value;
use crate::text::lexer::{Gap, Kind, Lexer, Stated, Token};
use crate::text::source::Excerpt;

impl<'a> Parser<'a> {
    /// Whether only punctuation stands between a label's first word and its value.
    pub(super) fn is_label_alone(&self, label: Token, value: Token) -> bool {
        !self.is(label, "gen|generator|generators")
            && self.source.bytes()[label.end..value.at].iter().all(|byte| b":,; \t".contains(byte))
    }

    /// Gives a permutation the name at `start`, or the generators of Magma's `G<a, b>` those after it.
    pub(super) fn record_names(&mut self, start: Token, name: Option<&[u8]>, value: Value) {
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
    pub(super) fn assignment(&mut self) -> Result<Option<&'a [u8]>> {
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

    pub(super) fn define(&mut self, name: &'a [u8], start: Token, value: Value) -> Result<()> {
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
    pub(super) fn check_not_entry(&mut self, name: &[u8], start: Token) -> Result<()> {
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

    /// Notes that `name` now stands for a value that is not read.
    pub(super) fn forget(&mut self, name: &'a [u8], at: usize) -> Result<()> {
        match self.names.insert(name, Value::Unknown)? {
            Some(Value::Group(..)) => {
                refuse!(self.source, at, "the group `{}` gets a new value that is not read", Excerpt(name))
            }
            Some(Value::Perm(_) | Value::List(..)) => self.need_group(at),
            _ => {}
        }
        Ok(())
    }
}
