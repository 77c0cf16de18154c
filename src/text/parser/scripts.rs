//! The statements of a script that are not read, and are passed over because they cannot change the group.
//!
//! Such a statement calls only functions of the `vocabulary`, and assigns only to plain names. Those names become
//! [`Value::Unknown`], which no generator may be made of.

use super::Parser;
use super::vocabulary::{Returns, pure_function};
use crate::error::Result;
use crate::text::draft::Value;
use crate::text::lexer::{Gap, Kind, Prompt, Token};
use crate::text::source::Excerpt;

const BLOCK_OPENERS: &str = "for|while|if|repeat";
/// Words that an expression follows, in statements that need no brackets.
const COMMANDS: &str = "print|printf|assert|time";
const CONNECTIVES: &str = "in|notin|not|and|or|mod|div|eq|ne|lt|le|gt|ge|subset|to|by|is|elif|until";
const EXITS: &str = "quit|QUIT|exit";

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

impl<'a> Parser<'a> {
    /// Whether the current token is one of `choices`, in this very letter case.
    fn sees_keyword(&self, choices: &str) -> bool {
        self.token.kind == Kind::Word
            && choices.split('|').any(|choice| choice.as_bytes() == self.text(self.token))
    }

    /// What the function that is called at the current token returns, if it is one that changes nothing.
    fn sees_pure_call(&self) -> Option<Returns> {
        let next = Some(self.peek()).filter(|next| !next.starts_line())?;
        let is_call =
            next.kind == Kind::Mark(b'(') || next.kind == Kind::Mark(b'[') && next.gap == Gap::Nothing;
        let name = self.text(self.token);
        pure_function(name).filter(|_| is_call && self.names.get(name).is_none() && !self.sees_constructor())
    }

    fn is_operator(&self, token: Token) -> bool {
        !token.starts_line()
            && (matches!(token.kind, Kind::Mark(b'*' | b'^' | b'/' | b'+' | b'-')) || self.is(token, "in|eq"))
    }

    /// Whether a value that was read is only the beginning of an expression.
    pub(super) fn sees_operator(&self) -> bool {
        self.is_operator(self.token)
    }

    /// Whether the current token begins what a program would compute, and the reader does not.
    pub(super) fn sees_computation(&self, is_assigned: bool) -> bool {
        match self.token.kind {
            Kind::Word => match self.names.get(self.text(self.token)) {
                Some(_) if self.sees_method() => true,
                Some(Value::Unknown) => true,
                Some(_) => false,
                None if is_assigned && self.sees_keyword("true|false|True|False") => true,
                None => {
                    self.sees_pure_call().is_some_and(|returns| !is_assigned || returns != Returns::Group)
                }
            },
            Kind::Mark(b'"') => is_assigned && !self.sees_phrase("Q (|[") && !self.sees_phrase("Q N"),
            Kind::Mark(b'[') => is_assigned && (self.sees_phrase("[ N ..") || self.sees_phrase("[ Q W")),
            _ => false,
        }
    }

    fn sees_method(&self) -> bool {
        self.sees_phrase("W . W|N") && self.ahead().skip(1).take(2).all(|token| token.gap == Gap::Nothing)
    }

    /// Takes a statement that begins with a keyword or a call, if that is what follows.
    pub(super) fn script_statement(&mut self) -> Result<bool> {
        if self.token.kind != Kind::Word || self.sees_phrase("W :=|=|:") {
            return Ok(false);
        }
        let (start, line) = (self.token, self.lexer.line);
        self.indent = line.indent;
        if self.sees_keyword(EXITS) {
            self.advance();
            self.eat_phrase("( )");
            while self.eat(b';') {}
            if self.token.kind != Kind::End {
                refuse!(
                    self.source,
                    self.token.at,
                    "this follows the end of the script, and would never run"
                );
            }
            return Ok(true);
        }
        let asks_order = ["size|order ( W )", "setsize ( W , N )"].map(|call| {
            let argument = self.sees_phrase(call).then(|| self.ahead().nth(2)).flatten();
            argument.is_some_and(|name| matches!(self.names.get(self.text(name)), Some(Value::Group(..))))
        });
        if asks_order[1] {
            self.eat_phrase("W ( W ,");
            self.state_order()?;
            return self.expect(b')').map(|()| true);
        }
        let is_command = self.sees_keyword(COMMANDS);
        let is_sure = is_command || self.sees_keyword(BLOCK_OPENERS);
        let is_fact = self.sees_pure_call() == Some(Returns::Fact);
        let is_known_call = self.sees_pure_call().is_some()
            || self.names.get(self.text(start)).is_some() && self.sees_method();
        if !is_sure && !is_known_call {
            return Ok(false);
        }
        // Without a semicolon or a prompt, `Order (1,2)` may be a generator with a label.
        if !self.pass_over(start.at, false)? && !is_command && line.prompt == Prompt::None
            || !is_sure && !is_fact
        {
            self.need_group(start.at);
        }
        self.skip_output(line.prompt, asks_order[0]).map(|()| true)
    }

    /// Passes over the rest of a statement, and returns whether a semicolon ends it. With `follows_value`, its
    /// first operand has been read.
    pub(super) fn computation(
        &mut self,
        is_assigned: bool,
        start: Token,
        follows_value: bool,
    ) -> Result<bool> {
        let is_fact = !follows_value && (self.sees(b'"') || self.sees_pure_call() == Some(Returns::Fact));
        if is_assigned
            && self.sees_method()
            && self
                .ahead()
                .nth(2)
                .is_some_and(|method| pure_function(self.text(method)) == Some(Returns::Group))
        {
            refuse!(self.source, start.at, "this makes a second group, and the text must hold one");
        }
        let operator = follows_value.then_some(self.token.at);
        let is_ended = self.pass_over(start.at, follows_value)?;
        if !is_fact {
            self.need_group(operator.unwrap_or(start.at));
        }
        Ok(is_ended)
    }

    /// Notes a statement that can be passed over only if the text says which names are the generators.
    pub(super) fn need_group(&mut self, at: usize) {
        self.needs_group.get_or_insert(at);
    }

    pub(super) fn has_group(&self) -> bool {
        self.draft.clues.has_group
    }

    /// Skips what a program printed after a statement that was typed at its prompt.
    pub(super) fn skip_output(&mut self, prompt: Prompt, is_order: bool) -> Result<()> {
        while self.eat(b';') {}
        let is_output =
            |parser: &Self| parser.token.kind != Kind::End && parser.lexer.line.prompt == Prompt::None;
        if prompt == Prompt::None || !is_output(self) {
            return Ok(());
        }
        if is_order && self.sees_phrase("N") && self.peek().starts_line() {
            return self.state_order();
        }
        // Until there is a group, what was printed may be its generators.
        let (at, may_skip) = (self.token.at, self.has_group());
        while is_output(self) {
            self.ctl.tick(8)?;
            if self.token.kind == Kind::Assign
                || !may_skip && matches!(self.token.kind, Kind::Mark(b'(' | b'['))
            {
                refuse!(
                    self.source,
                    at,
                    "ambiguous: this may be what the statement above printed, or generators"
                );
            }
            self.advance();
        }
        Ok(())
    }

    /// Skips to the end of the statement that begins at `start`, and returns whether a semicolon ends it.
    fn pass_over(&mut self, start: usize, follows_value: bool) -> Result<bool> {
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
