//! Files of plain numbers under a header: MeatAxe text, a line `degree count`, and PermLib's.

use super::Parser;
use crate::error::Result;
use crate::text::draft::{Shape, Statement};
use crate::text::lexer::{Kind, Lexer, Stated};
use crate::text::{Format, Subject};

impl Parser<'_> {
    /// Takes the whole text, if it begins with one of these headers.
    pub(super) fn headed_file(&mut self, format: Format, subject: Subject) -> Result<bool> {
        self.check_not_foreign()?;
        if format == Format::MeatAxe || self.sees_meataxe() {
            self.meataxe()?;
        } else if let Some(degree) = self.permlib_degree() {
            self.permlib(degree)?;
        } else if subject == Subject::Group && !format.says_cycles() && self.sees_counts() {
            let (degree, count) = (self.number()?, self.number()?);
            self.image_block(degree, count.value)?;
            if self.token.kind != Kind::End {
                refuse!(
                    self.source,
                    self.token.at,
                    "more follows the {} generators that the first line counts",
                    count.value
                );
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Names the files that are often taken for generators.
    fn check_not_foreign(&self) -> Result<()> {
        if self.sees_phrase("matrix field|rows|nor =") || self.sees_phrase("meataxefileinfo := Q matrix") {
            refuse!(self.source, self.token.at, "this is a MeatAxe matrix, and only permutations are read");
        }
        let mut rest = self.ahead().take(if self.sees_phrase("name|set W|N") { 32 } else { 0 });
        while let Some(token) = rest.find(|token| token.starts_line() && self.is(*token, "set")) {
            let kinds = [rest.next(), rest.next(), rest.next()].map(|token| token.map(|token| token.kind));
            if matches!(kinds, [Some(Kind::Word), Some(Kind::Number(_)), Some(Kind::Number(_))]) {
                refuse!(
                    self.source,
                    token.at,
                    "this is a ksolve puzzle definition, whose moves are not read: they also twist pieces"
                );
            }
        }
        Ok(())
    }

    /// Whether the current line holds exactly `count` tokens.
    fn line_holds(&self, count: usize) -> bool {
        self.ahead().skip(1).take(count).position(|token| token.starts_line()) == Some(count - 1)
    }

    /// No image list of four points holds a 12, so MeatAxe's header is never one.
    fn sees_meataxe(&self) -> bool {
        self.sees_phrase("12 N N N") && self.line_holds(4)
            || self.fused_degree().is_some()
            || self.sees_phrase("permutation degree|deg =")
            || self.sees_phrase("meataxefileinfo :=")
    }

    /// The header's fields are six wide, so from degree 100000 on `12 1 degree count` has no space after the 1.
    fn fused_degree(&self) -> Option<Stated> {
        let fused = (self.sees_phrase("12 N N") && self.line_holds(3)).then(|| self.peek())?;
        let digits = self.text(fused).strip_prefix(b"1").filter(|digits| digits.len() >= 6)?;
        Some(Stated { value: Lexer::value_of(digits)?, at: fused.at + 1 })
    }

    /// Blocks that each have a header, `12 1 degree count` or `permutation degree=N`, and then the images.
    fn meataxe(&mut self) -> Result<()> {
        loop {
            let is_quoted = self.eat_phrase("meataxefileinfo := Q");
            let (degree, count) = if self.eat_phrase("permutation degree|deg =") {
                (self.number()?, 1)
            } else if let Some(degree) = self.fused_degree() {
                self.eat_phrase("N N");
                (degree, self.number()?.value)
            } else if self.eat_phrase("12 N") {
                (self.number()?, self.number()?.value)
            } else {
                return Err(self.unexpected(format_args!(
                    "a MeatAxe header, `12 1 degree count` or `permutation degree=N`"
                )));
            };
            if is_quoted {
                self.expect(b'"')?;
                self.eat(b';');
            }
            self.image_block(degree, count)?;
            if self.token.kind == Kind::End {
                return Ok(());
            }
        }
    }

    /// Whether the first line is two numbers that are no image list of this text, with only numbers below.
    fn sees_counts(&self) -> bool {
        let is_image_list = self.sees_phrase("0 1")
            || self.sees_phrase("1 0|2")
            || self.sees_phrase("2 1") && !self.sees_phrase("2 1 0|1 1|0");
        self.sees_phrase("N N")
            && self.line_holds(2)
            && !is_image_list
            && self.ahead().nth(2).is_some_and(|next| matches!(next.kind, Kind::Number(_) | Kind::End))
    }

    /// `count` image lists of `degree` numbers each, in which line ends mean nothing.
    fn image_block(&mut self, degree: Stated, count: u32) -> Result<()> {
        self.draft.state_degree(degree)?;
        if degree.value == 0 {
            refuse!(self.source, degree.at, "this header gives degree 0, but an image list needs a point");
        }
        for index in 1..=count {
            let (at, first_row, line) = (self.token.at, self.draft.row_count(), self.lexer.line);
            for point in 1..=degree.value {
                let Kind::Number(image) = self.token.kind else {
                    let degree = degree.value;
                    return Err(self.unexpected(format_args!(
                        "image {point} of {degree} in permutation {index} of {count}"
                    )));
                };
                self.point(image)?;
            }
            self.draft.end_row()?;
            let value = self.draft.end_perm(at, first_row, Shape::Images, false)?;
            self.draft.statements.push(Statement::plain(at, value, line))?;
        }
        Ok(())
    }

    /// The N of a first line `nN`.
    fn permlib_degree(&self) -> Option<Stated> {
        let digits = self.text(self.token).strip_prefix(b"n").or(self.text(self.token).strip_prefix(b"N"))?;
        let is_alone = self.line_holds(1) && self.sees_phrase("W N");
        Some(Stated { value: Lexer::value_of(digits).filter(|_| is_alone)?, at: self.token.at })
    }

    /// One generator a line, with commas between its cycles and spaces between their points, which count from 1.
    fn permlib(&mut self, degree: Stated) -> Result<()> {
        self.draft.state_degree(degree)?;
        self.draft.clues.never_zero = true;
        self.advance();
        while self.token.kind != Kind::End {
            let (at, first_row, line) = (self.token.at, self.draft.row_count(), self.lexer.line);
            loop {
                let (cycle, start) = (self.token.at, self.draft.points.len());
                while let Kind::Number(point) = self.token.kind
                    && (self.token.at == at || !self.token.starts_line())
                {
                    self.point(point)?;
                }
                if self.draft.points.len() < start + 2 {
                    refuse!(
                        self.source,
                        cycle,
                        "under PermLib's header, expected a cycle of two or more points"
                    );
                }
                self.draft.end_row()?;
                if self.token.starts_line() {
                    break;
                }
                self.expect(b',')?;
            }
            let value = self.draft.end_perm(at, first_row, Shape::Cycles, false)?;
            self.draft.statements.push(Statement::plain(at, value, line))?;
        }
        Ok(())
    }
}
