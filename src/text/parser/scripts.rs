//! The statements of a script that are not read, and are passed over because they cannot change the group.
//!
//! Such a statement calls only functions of the `vocabulary`, and assigns only to plain names. Those names become
//! [`Value::Unknown`], which no generator may be made of.

use super::Parser;
use super::vocabulary::{Returns, pure_function};
use crate::error::Result;
use crate::text::draft::Value;
use crate::text::lexer::{Gap, Kind, Prompt, Token};

pub(super) const BLOCK_OPENERS: &str = "for|while|if|repeat";
/// Words that an expression follows, in statements that need no brackets.
pub(super) const COMMANDS: &str = "print|printf|assert|time";
const EXITS: &str = "quit|QUIT|exit";

impl Parser<'_> {
    /// Whether the current token is one of `choices`, in this very letter case.
    pub(super) fn sees_keyword(&self, choices: &str) -> bool {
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
        // A string with a bracket in it may hold a generator.
        let mut string =
            self.source.bytes()[self.token.end..].iter().take_while(|byte| !b"\"'\n".contains(byte));
        let is_title = self.sees(b'"') && !string.any(|byte| b"([{".contains(byte));
        let is_fact = !follows_value && (is_title || self.sees_pure_call() == Some(Returns::Fact));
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
}
