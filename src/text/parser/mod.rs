//! From tokens to a draft: the cursor that every form shares.

mod calls;
mod headed;
mod json;
mod names;
mod orders;
mod reports;
mod scan;
mod scripts;
mod statements;
mod systems;
mod tables;
mod values;
mod vocabulary;

use super::draft::{Draft, Value};
use super::lexer::{Kind, Lexer, Stated, Token};
use super::source::{Excerpt, Source};
use super::{Format, Subject};
use crate::control::{Control, Map};
use crate::error::{Error, ErrorKind, Result};
use crate::perm::MAX_DEGREE;

/// How deep lists and calls may nest. It bounds the parser's recursion.
const MAX_NESTING: usize = 16;

pub(super) fn parse<'a>(
    source: &'a Source<'a>,
    format: Format,
    subject: Subject,
    ctl: &'a Control<'a>,
) -> Result<Draft<'a>> {
    let mut lexer = Lexer::new(source.bytes(), 0);
    let mut parser = Parser {
        source,
        ctl,
        token: lexer.next(),
        lexer,
        draft: Draft::new(source, ctl)?,
        names: ctl.map(),
        recalled: 0,
        depth: 0,
        indent: 0,
        awaits_semicolon: false,
        has_semicolons: false,
        idle_symmetric: None,
        needs_group: None,
        uses_colon_equals: false,
        has_used_empty_list: false,
        entry_lists: ctl.map(),
        open_report: None,
        header: None,
        last_row: None,
    };
    if !parser.headed_file(format, subject)? {
        parser.statements()?;
    }
    if let Some((at, end)) = parser.lexer.order_comment {
        parser.keep_order(ctl.copy(&source.bytes()[at..end])?, at)?;
    }
    for degree in parser.lexer.degree_comments.into_iter().flatten() {
        parser.draft.state_degree(degree)?;
    }
    parser.draft.clues.one_based = parser.draft.clues.one_based.or(parser.lexer.sage_prompt);
    parser.draft.clues.widest_line = parser.lexer.widest_line;
    Ok(parser.draft)
}

struct Parser<'a> {
    source: &'a Source<'a>,
    ctl: &'a Control<'a>,
    /// The next token to use. The lexer stands just after it.
    token: Token,
    lexer: Lexer<'a>,
    draft: Draft<'a>,
    names: Map<&'a [u8], Value>,
    /// The points that uses of names have stood for.
    recalled: u64,
    /// Lists and calls that are open.
    depth: usize,
    /// The indentation of the line on which this statement began.
    indent: usize,
    /// Whether this statement has `:=`, so that line ends mean nothing in it.
    awaits_semicolon: bool,
    /// Whether such a statement has ended with its semicolon.
    has_semicolons: bool,
    /// A `Sym(n)` that is not yet the parent of anything.
    idle_symmetric: Option<usize>,
    /// The first statement that was passed over on the condition that a group says what the generators are.
    needs_group: Option<usize>,
    /// Whether the language assigns with `:=`, so that its `=` compares.
    uses_colon_equals: bool,
    /// Whether a second name may stand for an empty list, which an assignment to one entry would then change.
    has_used_empty_list: bool,
    /// The names that began as `[]` and are filled entry by entry.
    entry_lists: Map<&'a [u8], ()>,
    /// A line of dreadnaut's that more lines must follow.
    open_report: Option<usize>,
    header: Option<tables::Header>,
    last_row: Option<tables::RowStart>,
}

impl<'a> Parser<'a> {
    /// Returns the token that it leaves behind.
    #[inline]
    fn advance(&mut self) -> Token {
        std::mem::replace(&mut self.token, self.lexer.next())
    }

    /// The current token and those after it, without end.
    fn ahead(&self) -> impl Iterator<Item = Token> + use<'a> {
        let mut lexer = self.lexer;
        std::iter::once(self.token).chain(std::iter::repeat_with(move || lexer.next()))
    }

    fn peek(&self) -> Token {
        let mut lexer = self.lexer;
        lexer.next()
    }

    fn text(&self, token: Token) -> &'a [u8] {
        &self.source.bytes()[token.at..token.end]
    }

    #[inline]
    fn sees(&self, mark: u8) -> bool {
        self.token.kind == Kind::Mark(mark)
    }

    #[inline]
    fn eat(&mut self, mark: u8) -> bool {
        let seen = self.sees(mark);
        if seen {
            self.advance();
        }
        seen
    }

    fn expect(&mut self, mark: u8) -> Result<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(format_args!("`{}`", char::from(mark)))) }
    }

    /// Whether `token` is one of the `|`-separated `choices`, in any letter case.
    fn is(&self, token: Token, choices: &str) -> bool {
        let text = self.text(token);
        text == choices.as_bytes()
            || choices.split('|').any(|choice| text.eq_ignore_ascii_case(choice.as_bytes()))
    }

    /// Whether the next tokens fit `pattern`. Spaces separate its parts: `N` is any number, `W` is any word,
    /// `Q` is any quote, and any other part is a set of choices.
    fn sees_phrase(&self, pattern: &str) -> bool {
        pattern.split(' ').zip(self.ahead()).all(|(part, token)| match part {
            "N" => matches!(token.kind, Kind::Number(_)),
            "W|N" => matches!(token.kind, Kind::Word | Kind::Number(_)),
            "W" => token.kind == Kind::Word,
            "Q" => token.kind == Kind::Mark(b'"'),
            _ => self.is(token, part),
        })
    }

    fn eat_phrase(&mut self, pattern: &str) -> bool {
        let seen = self.sees_phrase(pattern);
        if seen {
            for _ in pattern.split(' ') {
                self.advance();
            }
        }
        seen
    }

    /// Skips the current token and the rest of its line.
    fn skip_line(&mut self) {
        self.lexer.skip_to_line_end();
        self.advance();
    }

    fn number(&mut self) -> Result<Stated> {
        match self.token.kind {
            Kind::Number(value) => Ok(Stated { value, at: self.advance().at }),
            _ => Err(self.unexpected(format_args!("a number"))),
        }
    }

    /// Adds the current token, a number of this value, to the open row.
    #[inline]
    fn point(&mut self, value: u32) -> Result<()> {
        if value > MAX_DEGREE {
            let point = Excerpt(self.text(self.token));
            let cause = format_args!("point {point} is past the degree limit of {MAX_DEGREE}");
            return Err(self.source.error(ErrorKind::LimitReached, self.token.at, cause));
        }
        self.ctl.tick(4)?;
        self.advance();
        self.draft.points.push(value)
    }

    /// Runs `inside` one level deeper.
    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            let cause = format_args!("lists and calls nest deeper than the limit of {MAX_NESTING}");
            return Err(self.source.error(ErrorKind::LimitReached, self.token.at, cause));
        }
        self.depth += 1;
        let result = inside(self);
        self.depth -= 1;
        result
    }

    /// The error for a current token that does not belong here.
    #[cold]
    fn unexpected(&self, expected: std::fmt::Arguments<'_>) -> Error {
        let error =
            |cause: std::fmt::Arguments<'_>| self.source.error(ErrorKind::Parse, self.token.at, cause);
        let found = Excerpt(self.text(self.token));
        match self.token.kind {
            Kind::End => error(format_args!("the text ends where {expected} should follow")),
            Kind::OpenComment => {
                let close = if self.text(self.token).starts_with(b"/") { "*/" } else { "*)" };
                error(format_args!("this comment has no closing `{close}`"))
            }
            _ if self.sees_abbreviation() => error(format_args!(
                "dots stand for something left out: write it in full (in GAP, `Print(GeneratorsOfGroup(G));` never abbreviates)"
            )),
            Kind::Mark(b'*' | b'^') => error(format_args!("products and powers (`{found}`) are not read")),
            Kind::Mark(b'#') => error(format_args!("this cell holds a spreadsheet's error, and no image")),
            Kind::Mark(0) => {
                error(format_args!("a NUL byte: this is not text, or its encoding is not known"))
            }
            _ => error(format_args!("expected {expected}, found `{found}`")),
        }
    }

    fn sees_abbreviation(&self) -> bool {
        let is_opening = |token: &Token| matches!(token.kind, Kind::Mark(b'(' | b'['));
        self.ahead()
            .take(3)
            .find(|token| !is_opening(token))
            .is_some_and(|token| token.kind == Kind::Ellipsis)
    }
}
