//! Finding the end of a statement that is not read, and checking on the way that it changes no generator.

use super::Parser;
use super::scripts::{BLOCK_OPENERS, COMMANDS};
use super::vocabulary::pure_function;
use crate::error::Result;
use crate::text::draft::Value;
use crate::text::lexer::{Gap, Kind};
use crate::text::source::Excerpt;

const CONNECTIVES: &str = "in|notin|not|and|or|mod|div|eq|ne|lt|le|gt|ge|subset|to|by|is|elif|until";

/// Where the scan of one statement stands.
#[derive(Default)]
struct Scan {
    brackets: usize,
    blocks: usize,
    /// In the head of a block, where `=` compares.
    in_condition: bool,
    /// In a block of Python, which lasts while lines are indented.
    is_indented_block: bool,
    /// Whether the latest token ended a value.
    follows_value: bool,
    /// Whether the next token begins a statement inside a block.
    at_start: bool,
}

impl Parser<'_> {
    /// Skips to the end of the statement that begins at `start`, and returns whether a semicolon ends it.
    pub(super) fn pass_over(&mut self, start: usize, follows_value: bool) -> Result<bool> {
        let mut scan = Scan { follows_value, ..Scan::default() };
        loop {
            self.ctl.tick(64)?;
            let is_closed = scan.brackets == 0 && scan.blocks == 0;
            if scan.is_indented_block && scan.brackets == 0 && self.token.starts_line() {
                let goes_on = self.lexer.line.indent > self.indent || self.sees_keyword("else|elif");
                if self.token.kind == Kind::End || !goes_on {
                    self.need_group(start);
                    return Ok(false);
                }
                (scan.at_start, scan.follows_value) = (true, false);
            } else if is_closed && self.sees(b';') {
                return Ok(true);
            } else if is_closed && scan.follows_value && self.token.starts_line() {
                return Ok(false);
            } else if self.token.kind == Kind::End {
                let line = self.source.locate(start).0;
                refuse!(
                    self.source,
                    self.token.at,
                    "the text ends inside the statement that begins on line {line}"
                );
            }
            let at_start = std::mem::take(&mut scan.at_start)
                || self.token.starts_line() && scan.follows_value && scan.brackets == 0;
            scan.follows_value = match self.token.kind {
                Kind::Word => self.script_word(&mut scan, at_start)?,
                Kind::Number(_) => self.skip_scalar().map(|()| true)?,
                Kind::Mark(b'"') => self.skip_scalar().map(|()| true)?,
                _ => self.script_mark(&mut scan)?,
            };
        }
    }

    /// Takes punctuation, and returns whether it ends a value.
    fn script_mark(&mut self, scan: &mut Scan) -> Result<bool> {
        let closes = matches!(self.token.kind, Kind::Mark(b')' | b']' | b'}'));
        let is_pair = self.sees_phrase("=|<|>|! =") && self.peek().gap == Gap::Nothing;
        match self.token.kind {
            _ if is_pair => drop(self.advance()),
            Kind::Mark(b'(' | b'[' | b'{') => scan.brackets += 1,
            _ if closes && scan.brackets > 0 => scan.brackets -= 1,
            Kind::Mark(b';') if scan.brackets == 0 => scan.at_start = true,
            Kind::Mark(b':') if scan.brackets == 0 && scan.in_condition && self.peek().gap > Gap::Nothing => {
                (scan.is_indented_block, scan.in_condition, scan.at_start) = (true, false, true);
            }
            // Where it is no comparison, it assigns to a part of something.
            Kind::Mark(b'=')
                if scan.brackets > 0
                    || scan.in_condition
                    || self.source.bytes()[..self.token.at].trim_ascii_end().ends_with(b")") => {}
            Kind::Mark(mark) if b",.:+-*/^<>|&%!".contains(&mark) => {}
            Kind::Ellipsis => {}
            Kind::Assign | Kind::Mark(b'=' | b'~') => {
                refuse!(
                    self.source,
                    self.token.at,
                    "this assignment is not read, and it may change the generators"
                )
            }
            _ => return Err(self.unexpected(format_args!("more of this statement"))),
        }
        self.advance();
        Ok(closes)
    }

    /// Takes a word, and returns whether it ends a value.
    fn script_word(&mut self, scan: &mut Scan, at_start: bool) -> Result<bool> {
        if let Some(ends_value) = self.script_keyword(scan)? {
            return Ok(ends_value);
        }
        let (word, next) = (self.token, self.peek());
        let (name, is_outside) = (self.text(word), scan.brackets == 0);
        let is_assigned = next.kind == Kind::Assign && (at_start || !is_outside)
            || self.sees_phrase("W =")
                && !self.sees_phrase("W = =")
                && (at_start || !is_outside && !self.uses_colon_equals);
        if is_assigned {
            // Inside brackets it names an option or a field, unless it is a name of the text.
            if is_outside || self.names.get(name).is_some() {
                self.forget(name, word.at)?;
            }
            self.advance();
            self.advance();
            return Ok(false);
        }
        let is_member = self.source.bytes()[..word.at].ends_with(b".")
            && !self.source.bytes()[..word.at].ends_with(b"..");
        let is_known = self.names.get(name).is_some() && !is_member;
        let is_pure = pure_function(name).is_some() && !is_known;
        let is_called = !next.starts_line()
            && (next.kind == Kind::Mark(b'(')
                || !is_known && self.sees_phrase("W !") && !self.sees_phrase("W ! ="));
        // Libraries give their functions long names with a capital, and such a name may be handed to a caller.
        let is_variable =
            is_known || name.len() <= 2 || !name[0].is_ascii_uppercase() || self.sees_phrase("W - >");
        // Two values side by side are a command that is not known, such as `load "file"`.
        let is_command = scan.follows_value && !at_start
            || at_start && !next.starts_line() && (next.kind == Kind::Word || next.kind == Kind::Mark(b'"'));
        if is_command || !is_pure && (is_called || is_member || !is_variable) {
            refuse!(
                self.source,
                word.at,
                "`{}` is not read, and it may change the generators",
                Excerpt(name)
            );
        }
        // Of several names, `Size(Group(a, b))` says which are the generators, and only `Group(list)` means all.
        if is_pure && self.sees_phrase("group|subgroup") {
            let list = self.sees_phrase("W ( W )").then(|| self.ahead().nth(2)).flatten();
            if !list.is_some_and(|list| matches!(self.names.get(self.text(list)), Some(Value::List(..)))) {
                self.need_group(word.at);
            }
        }
        self.advance();
        Ok(true)
    }

    /// Takes a keyword, if that is what follows, and returns whether it ends a value.
    fn script_keyword(&mut self, scan: &mut Scan) -> Result<Option<bool>> {
        let is_outside = scan.brackets == 0;
        if self.sees_keyword("od|fi|end") && scan.blocks > 0 && is_outside {
            scan.blocks -= 1;
            let is_end = self.sees_keyword("end");
            self.advance();
            if is_end && !self.token.starts_line() && self.sees_keyword(BLOCK_OPENERS) {
                self.advance();
            }
            return Ok(Some(true));
        }
        if self.sees_keyword(BLOCK_OPENERS) && is_outside {
            let is_repeat = self.sees_keyword("repeat");
            (scan.blocks, scan.in_condition, scan.at_start) = (scan.blocks + 1, !is_repeat, is_repeat);
            if self.eat_phrase("for") {
                while self.token.kind == Kind::Word && !self.sees_keyword("in") {
                    let variable = self.advance();
                    self.forget(self.text(variable), variable.at)?;
                    if !self.eat(b',') {
                        break;
                    }
                }
                self.eat_phrase(":=");
                return Ok(Some(false));
            }
        } else if self.sees_keyword("do|then|else") {
            (scan.in_condition, scan.at_start) = (false, is_outside);
        } else if self.sees_keyword("elif|until|assert") && is_outside {
            scan.in_condition = true;
            scan.blocks = scan.blocks.saturating_sub(usize::from(self.sees_keyword("until")));
        } else if ![COMMANDS, CONNECTIVES, BLOCK_OPENERS].iter().any(|words| self.sees_keyword(words)) {
            return Ok(None);
        }
        // Magma's `print #G;` looks like a word and a comment.
        let is_command = self.sees_keyword(COMMANDS);
        self.advance();
        Ok(Some(is_command && self.token.starts_line()))
    }
}
