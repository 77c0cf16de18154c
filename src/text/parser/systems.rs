//! The constructors of Mathematica, PARI/GP and Oscar, which all count points from 1.

use super::Parser;
use crate::error::Result;
use crate::text::draft::{Shape, Value};
use crate::text::lexer::Kind;

impl Parser<'_> {
    fn count_from_one(&mut self, at: usize) {
        (self.draft.clues.one_based, self.draft.clues.never_zero) = (Some(at), true);
    }

    /// Mathematica's `PermutationGroup[{...}]`.
    pub(super) fn mathematica_group(&mut self, at: usize) -> Result<Value> {
        self.count_from_one(at);
        self.advance();
        self.typed_group(b']', Some(Shape::Images))
    }

    /// Mathematica's `Cycles[{{1, 2}, {3, 4}}]`.
    pub(super) fn mathematica_cycles(&mut self, at: usize) -> Result<Value> {
        self.advance();
        self.expect(b'{')?;
        let value = self.listed_cycles(at, b'{', b'}')?;
        self.expect(b']').map(|()| value)
    }

    /// Oscar's `cperm([1,2], [3,4])`, perhaps with the parent first.
    pub(super) fn oscar_cycles(&mut self, at: usize) -> Result<Value> {
        self.advance();
        if self.token.kind == Kind::Word {
            self.parent()?;
            self.eat(b',');
        }
        if !self.sees_phrase("[ [") {
            return self.listed_cycles(at, b'[', b')');
        }
        self.advance();
        let value = self.listed_cycles(at, b'[', b']')?;
        self.expect(b')').map(|()| value)
    }

    /// Cycles that each begin with `open`, with commas between them, up to `close`.
    fn listed_cycles(&mut self, at: usize, open: u8, close: u8) -> Result<Value> {
        self.count_from_one(at);
        let (at, first_row) = (self.token.at, self.draft.row_count());
        while self.sees(open) {
            self.row(open)?;
            if !self.eat(b',') {
                break;
            }
        }
        self.close(close)?;
        self.draft.end_perm(at, first_row, Shape::Cycles, false)
    }

    /// PARI's `Vecsmall([2, 1])` and Oscar's `perm([2, 1])`.
    pub(super) fn image_vector(&mut self, at: usize) -> Result<Value> {
        self.count_from_one(at);
        self.advance();
        if !self.sees(b'[') {
            return Err(self.unexpected(format_args!("a list of images")));
        }
        let value = self.rows(b'[', Shape::Images)?;
        self.expect(b')').map(|()| value)
    }

    /// Oscar's `permutation_group(n, [...])` and `@permutation_group(n, ...)`.
    pub(super) fn oscar_group(&mut self, at: usize) -> Result<Value> {
        self.count_from_one(at);
        self.advance();
        self.parent()?;
        if !self.sees(b')') {
            self.expect(b',')?;
        }
        self.typed_group(b')', None)
    }

    /// What follows Oscar's `@`.
    pub(super) fn oscar_macro(&mut self) -> Result<Value> {
        let at = self.advance().at;
        if !self.eat_phrase("perm") {
            return self.word();
        }
        self.count_from_one(at);
        if !self.sees(b'(') {
            return Err(self.unexpected(format_args!("cycles")));
        }
        self.rows(b'(', Shape::Round)
    }
}
