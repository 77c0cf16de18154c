//! Numbers without brackets: lines of images, and CSV.

use super::Parser;
use crate::error::Result;
use crate::text::draft::{Shape, Value};
use crate::text::lexer::{Gap, Kind, Token};

/// Headings of a first column that names the rows.
const INDEX_HEADINGS: &str = "id|index|name|label|no|nr|row|gen|generator";

/// The first line of a table, when it names the columns.
#[derive(Clone, Copy)]
pub(super) struct Header {
    at: usize,
    /// Not counting the index.
    columns: usize,
    has_index: bool,
}

/// How the latest line of images began.
#[derive(Clone, Copy)]
pub(super) struct RowStart {
    line: usize,
    /// Whether a name or an empty cell stands before the first image.
    has_lead: bool,
}

fn is_delimiter(token: Token) -> bool {
    matches!(token.kind, Kind::Mark(b',' | b';'))
}

impl Parser<'_> {
    /// Takes a line of column names above the first row, if that is what follows.
    pub(super) fn table_header(&mut self) -> Result<bool> {
        if !self.token.starts_line() || self.header.is_some() || !self.draft.perms.is_empty() {
            return Ok(false);
        }
        if self.sees_hash_label().is_some() {
            return Ok(false);
        }
        // Excel's hint.
        if self.eat_phrase("sep = ,|;") {
            return Ok(true);
        }
        let line = || {
            self.ahead().enumerate().take_while(|(i, token)| *i == 0 || !token.starts_line()).map(|it| it.1)
        };
        let is_text = |token: &Token| matches!(token.kind, Kind::Word | Kind::Number(_));
        if !line().all(|token| is_text(&token) || is_delimiter(token) || token.kind == Kind::Mark(b'"')) {
            return Ok(false);
        }
        let has_delimiters = line().any(|token| is_delimiter(token) || token.gap == Gap::Tab);
        let (mut cells, mut words, mut in_cell, mut counts_up, mut last) = (0, 0, false, true, None);
        for token in line() {
            in_cell &= has_delimiters && !is_delimiter(token) && token.gap != Gap::Tab;
            if is_text(&token) && !in_cell {
                (cells, in_cell) = (cells + 1, true);
                match token.kind {
                    Kind::Number(value) => {
                        counts_up &=
                            last.replace(value).is_none_or(|last| value.checked_sub(1) == Some(last));
                    }
                    _ => words += 1,
                }
            }
        }
        let first = line().find(|token| token.kind != Kind::Mark(b'"'));
        let is_unnamed = first.is_some_and(is_delimiter);
        let is_named = cells > 1 && first.is_some_and(|first| self.is(first, INDEX_HEADINGS));
        let has_index = is_unnamed || is_named;
        let is_header =
            cells > 0 && (words == cells || has_index && counts_up && words == usize::from(is_named));
        let header = Header { at: self.token.at, columns: cells - usize::from(is_named), has_index };
        if !is_header {
            return Ok(false);
        }
        let holds_cycles = header.columns == 1
            && line().any(|token| self.is(token, "generator|generators|permutation|permutations|cycles"));
        let start = (self.token, self.lexer);
        self.skip_line();
        self.header = Some(header);
        let next = (self.token, self.lexer);
        self.row_label();
        let sees_cycles = self.sees(b'(') || self.sees_phrase("Q (");
        let is_surely_header = has_delimiters && header.columns > 1 && self.token.kind != Kind::End;
        let has_rows = if sees_cycles { holds_cycles } else { is_surely_header || self.sees_table_row() };
        (self.token, self.lexer) = if has_rows { next } else { start };
        self.header = self.header.filter(|_| has_rows);
        Ok(has_rows)
    }

    /// Takes the first cell of a line, if it names the row.
    pub(super) fn row_label(&mut self) -> bool {
        if !self.token.starts_line() {
            return false;
        }
        let is_word = self.sees_phrase("W") || self.sees_phrase("Q W");
        if !is_word && !self.header.is_some_and(|header| header.has_index) {
            return false;
        }
        let start = (self.token, self.lexer);
        if self.sees(b'"') {
            let _ = self.skip_scalar();
        } else if matches!(self.token.kind, Kind::Word | Kind::Number(_)) {
            self.advance();
        }
        let has_delimiter = self.eat(b',') || self.eat(b';') || self.token.gap == Gap::Tab;
        let is_label = self.token.at > start.0.at
            && !self.token.starts_line()
            && (self.header.is_some() || has_delimiter && self.sees_table_row());
        if !is_label {
            (self.token, self.lexer) = start;
        }
        is_label
    }

    pub(super) fn sees_table_row(&self) -> bool {
        matches!(self.token.kind, Kind::Number(_)) || self.sees(b'"') && self.sees_phrase("Q N")
    }

    /// Whether a header has announced lines of images.
    pub(super) fn expects_table_row(&self) -> bool {
        self.header.is_some_and(|header| header.columns > 1)
    }

    /// A first cell with no number names its row only if that is so in every row. Otherwise an image is missing.
    fn check_row_start(&mut self) -> Result<()> {
        let this = RowStart { line: self.lexer.line.start, has_lead: !self.token.starts_line() };
        match self.last_row {
            Some(last) if last.line == this.line || self.draft.clues.is_dreadnaut => {}
            Some(last) if last.has_lead != this.has_lead => refuse!(
                self.source,
                if this.has_lead { this.line } else { last.line },
                "this line begins with a name or an empty cell, where another begins with an image"
            ),
            _ => self.last_row = Some(this),
        }
        Ok(())
    }

    /// One image list, up to the end of its line or to a semicolon that is not its delimiter.
    pub(super) fn table_row(&mut self) -> Result<Value> {
        let (at, first_row, start) = (self.token.at, self.draft.row_count(), self.draft.points.len());
        let (mut delimiter, mut is_quoted) = (None, false);
        self.check_row_start()?;
        loop {
            is_quoted ^= self.eat(b'"');
            let Kind::Number(image) = self.token.kind else {
                return Err(self.unexpected(format_args!("an image")));
            };
            self.point(image)?;
            is_quoted ^= is_quoted && self.eat(b'"');
            if self.token.starts_line() || self.sees(b';') && delimiter.is_some_and(|other| other != b';') {
                break;
            }
            let (here, found) = (self.token.at, [b',', b';'].into_iter().find(|&mark| self.eat(mark)));
            // Empty cells may pad the end of a row.
            let is_padded =
                found.is_some() && (is_delimiter(self.token) || self.sees(b'"') && self.sees_phrase("Q Q"));
            while is_padded && !self.token.starts_line() && (is_delimiter(self.token) || self.sees(b'"')) {
                self.advance();
            }
            if self.token.starts_line() {
                break;
            } else if is_padded {
                refuse!(self.source, here, "an empty cell: every point needs an image");
            } else if self.sees_table_row()
                && *delimiter.get_or_insert(found.unwrap_or(b' ')) != found.unwrap_or(b' ')
            {
                refuse!(self.source, here, "this separator differs from the first one of its line");
            }
        }
        if is_quoted {
            return Err(self.unexpected(format_args!("a closing quote")));
        }
        let length = self.draft.points.len() - start;
        if let Some(header) = self.header.filter(|header| header.columns != length) {
            refuse!(
                self.source,
                header.at,
                "as a header this line names {} columns, but line {} has {length} images",
                header.columns,
                self.source.locate(at).0
            );
        }
        self.draft.end_row()?;
        self.draft.end_perm(at, first_row, Shape::Bare, false)
    }
}
