//! Rows of points, permutations and lists.

use super::Parser;
use crate::error::Result;
use crate::perm::MAX_DEGREE;
use crate::text::draft::{Shape, Value};
use crate::text::lexer::{Gap, Kind};
use crate::text::source::Excerpt;

impl Parser<'_> {
    pub(super) fn value(&mut self) -> Result<Value> {
        let at = self.token.at;
        let value = match self.token.kind {
            Kind::Number(_) => Value::Number(self.number()?.value),
            Kind::Word => self.word()?,
            // Sage prints generators as a tuple.
            Kind::Mark(b'(') if self.sees_tuple() => self.list(b')')?,
            Kind::Mark(b'(') => self.rows(b'(', Shape::Round)?,
            Kind::Mark(b'[') if self.sees_phrase("[ N") => self.rows(b'[', Shape::Square)?,
            Kind::Mark(b'[') => self.list(b']')?,
            Kind::Mark(b'{') if self.sees_phrase("{ Q W") => self.nested(Self::object)?,
            Kind::Mark(b'{') if self.sees_phrase("{ N") => self.rows(b'{', Shape::Braced)?,
            Kind::Mark(b'@') if self.sees_phrase("@ perm|permutation_group") => self.oscar_macro()?,
            Kind::Mark(b'{') => self.list(b'}')?,
            Kind::Mark(b'<') if self.sees_phrase("< permutation|group|pc|matrix|fp") => refuse!(
                self.source,
                at,
                "the text names no generators: in GAP, use `Print(GeneratorsOfGroup(G));` to see them"
            ),
            Kind::Mark(b'<') => match self.list(b'>')? {
                Value::List(start, end) => Value::Group(start, end),
                other => other,
            },
            Kind::Mark(b'"') if self.sees_phrase("Q (|[") => {
                self.advance();
                let value = self.nested(Self::value)?;
                self.expect(b'"')?;
                value
            }
            // Magma's literal sequence of integers.
            Kind::Mark(b'\\') if self.sees_phrase("\\ [") => {
                self.advance();
                self.rows(b'[', Shape::Images)?
            }
            _ => return Err(self.unexpected(format_args!("a permutation"))),
        };
        if value == Value::Symmetric && self.eat(b'!') {
            return self.nested(Self::coerced);
        }
        Ok(value)
    }

    fn sees_tuple(&self) -> bool {
        self.sees(b'(') && self.peek().kind == Kind::Mark(b'(')
    }

    /// Rows side by side, each of which begins with `open`.
    pub(super) fn rows(&mut self, open: u8, shape: Shape) -> Result<Value> {
        let (at, first_row) = (self.token.at, self.draft.row_count());
        let (mut is_spaced, mut flush_break) = (false, None);
        loop {
            is_spaced |= self.row(open)?;
            if !self.sees(open) || matches!(shape, Shape::Images | Shape::Braced) {
                break;
            }
            match self.token.gap {
                Gap::Nothing | Gap::Space => {}
                // The brackets of SymPy's `Permutation(0, 1)` have closed, so its line ends it.
                _ if self.depth == 1 && shape == Shape::Cycles => break,
                _ if self.depth > 0 => {}
                _ if self.awaits_semicolon => flush_break = Some(self.token.at),
                Gap::Tab => refuse!(
                    self.source,
                    self.token.at,
                    "ambiguous: after a tab, this may be more of one permutation, or the next one; \
                     generators on one line need commas between them"
                ),
                _ => break,
            }
        }
        if let Some(at) = flush_break.filter(|_| self.token.starts_line() && !self.sees(b';')) {
            refuse!(
                self.source,
                at,
                "ambiguous: this may be more of the permutation above, or the next one; if these are two generators, end each with `;`"
            );
        }
        self.ctl.tick(self.token.at - at)?;
        self.draft.end_perm(at, first_row, shape, is_spaced)
    }

    /// One bracket of points. Returns whether spaces alone separate them.
    #[inline]
    pub(super) fn row(&mut self, open: u8) -> Result<bool> {
        let close = match open {
            b'(' => b')',
            b'[' => b']',
            _ => b'}',
        };
        if let Some(is_spaced) = self.plain_row(close)? {
            return Ok(is_spaced);
        }
        let at = self.advance().at;
        let (first, start) = (self.token, self.draft.points.len());
        let (mut commas, mut spaces) = (false, false);
        while let Kind::Number(point) = self.token.kind {
            if self.token.gap >= Gap::NewLine && self.depth == 0 {
                let (clues, is_flush) = (&mut self.draft.clues, self.lexer.line.indent <= self.indent);
                clues.has_flush_wraps |= is_flush;
                clues.has_indented_wraps |= !is_flush;
                clues.is_double_spaced |= self.token.gap == Gap::Paragraph;
            }
            self.point(point)?;
            if self.eat(b',') {
                commas = true;
                if self.sees_size() {
                    self.size()?;
                    break;
                }
            } else if matches!(self.token.kind, Kind::Number(_)) {
                spaces = true;
            }
            // A number that was broken across lines would show itself this way.
            if commas && spaces {
                refuse!(self.source, self.token.at, "commas separate some points here, and spaces others");
            }
        }
        if !self.sees(close) {
            let (line, column) = self.source.locate(at);
            let what = if open == b'(' { "cycle" } else { "bracket" };
            if self.token.kind == Kind::End {
                refuse!(
                    self.source,
                    self.token.at,
                    "the text ends inside a {what} that opens at line {line}, column {column}"
                );
            }
            return Err(self.unexpected(format_args!("a point or `{}`", char::from(close))));
        }
        if self.draft.points.len() == start + 1 && matches!(self.text(first), [b'0', b'0'..=b'9', ..]) {
            refuse!(
                self.source,
                first.at,
                "ambiguous: `{}` is one fixed point, or a cycle of one-digit points; the points of a cycle need commas between them",
                Excerpt(self.text(first))
            );
        }
        self.advance();
        self.draft.end_row()?;
        Ok(spaces)
    }

    /// [`row`](Self::row) without tokens, for what fills large files: two or more small numbers, with just a comma
    /// or just a space between them. For anything else it takes nothing.
    #[inline]
    fn plain_row(&mut self, close: u8) -> Result<Option<bool>> {
        /// No number of this many digits is past the degree limit.
        const SAFE_DIGITS: usize = MAX_DEGREE.ilog10() as usize;
        const POINTS_PER_TICK: usize = 1 << 14;
        let (text, start) = (self.source.bytes(), self.draft.points.len());
        let (mut at, mut separator) = (self.token.end, None);
        loop {
            let (first_digit, mut point) = (at, 0u32);
            while let Some(&digit @ b'0'..=b'9') = text.get(at) {
                point = point.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'));
                at += 1;
            }
            if !(1..=SAFE_DIGITS).contains(&(at - first_digit)) {
                break;
            }
            self.draft.points.push(point)?;
            if self.draft.points.len().is_multiple_of(POINTS_PER_TICK) {
                self.ctl.tick(POINTS_PER_TICK)?;
            }
            match text.get(at) {
                Some(&byte @ (b',' | b' ')) if *separator.get_or_insert(byte) == byte => at += 1,
                Some(&byte) if byte == close && separator.is_some() => {
                    self.lexer.jump(at + 1);
                    self.advance();
                    return self.draft.end_row().map(|()| Some(separator == Some(b' ')));
                }
                _ => break,
            }
        }
        self.draft.points.truncate(start);
        Ok(None)
    }

    #[inline]
    fn sees_size(&self) -> bool {
        self.token.kind == Kind::Word && self.depth > 0 && self.sees_phrase("size =")
    }

    /// SymPy's `size=N`.
    pub(super) fn size(&mut self) -> Result<()> {
        self.draft.clues.zero_based = Some(self.token.at);
        if !self.eat_phrase("size =") {
            return Err(self.unexpected(format_args!("`size=` or `)`")));
        }
        let size = self.number()?;
        self.draft.raise_degree(size)
    }

    /// Permutations with commas between them, from the current opening bracket to `close`.
    fn list(&mut self, close: u8) -> Result<Value> {
        self.advance();
        let start = self.draft.members.len();
        self.nested(|parser| {
            while !parser.sees(close) {
                let member = parser.permutation()?;
                let shape = &mut parser.draft.perms[member].shape;
                if *shape == Shape::Square {
                    *shape = Shape::ListedSquare;
                }
                parser.draft.members.push(member)?;
                if !parser.eat(b',') {
                    break;
                }
            }
            parser.close(close)
        })?;
        Ok(Value::List(start, self.draft.members.len()))
    }

    pub(super) fn close(&mut self, close: u8) -> Result<()> {
        if self.eat(close) {
            Ok(())
        } else {
            Err(self.unexpected(format_args!("`,` or `{}`", char::from(close))))
        }
    }

    /// A value that must be one permutation. A list of cycles is one, as Sage and SymPy write it.
    pub(super) fn permutation(&mut self) -> Result<usize> {
        let (at, first_perm, first_row) = (self.token.at, self.draft.perms.len(), self.draft.row_count());
        let (is_literal, first_member) = (self.sees(b'[') || self.sees_tuple(), self.draft.members.len());
        match self.value()? {
            Value::Perm(id) => return Ok(id),
            Value::List(start, end) if is_literal => {
                let is_one_cycle = |&id: &usize| {
                    let perm = &self.draft.perms[id];
                    id >= first_perm
                        && perm.rows.len() == 1
                        && matches!(perm.shape, Shape::Round | Shape::ListedSquare)
                };
                if self.draft.members[start..end].iter().all(is_one_cycle) {
                    self.draft.members.truncate(first_member);
                    self.draft.perms.truncate(first_perm);
                    self.draft.end_perm(at, first_row, Shape::Cycles, false)?;
                    return Ok(first_perm);
                }
            }
            _ => {}
        }
        refuse!(self.source, at, "expected one permutation here")
    }

    /// Skips a number, or a string that ends on its line.
    pub(super) fn skip_scalar(&mut self) -> Result<()> {
        if !self.sees(b'"') {
            return self.number().map(drop);
        }
        let (text, quote) = (self.source.bytes(), self.text(self.token));
        let mut at = self.token.end;
        while !text[at..].starts_with(quote) {
            match text[at..] {
                [] | [b'\n' | b'\r', ..] => {
                    refuse!(self.source, self.token.at, "this string has no closing quote")
                }
                [b'\\', b'"' | b'\\', ..] => at += 2,
                _ => at += 1,
            }
        }
        self.lexer.jump(at + quote.len());
        self.advance();
        Ok(())
    }
}
