//! A JSON object that holds generators.

use super::Parser;
use crate::error::Result;
use crate::text::draft::Value;

impl Parser<'_> {
    /// A key that could bear on the meaning of the generators is never skipped.
    pub(super) fn object(&mut self) -> Result<Value> {
        let (at, mut generators) = (self.advance().at, None);
        loop {
            if generators.is_none() && self.eat_phrase("Q generators|gens|permutations|perms Q :") {
                generators = Some(self.value()?);
            } else if self.eat_phrase("Q degree|n Q :") {
                let degree = self.number()?;
                self.draft.state_degree(degree)?;
            } else if self.sees_phrase("Q first_point Q : 0|1") {
                self.eat_phrase("Q W Q :");
                let (first, clues) = (self.number()?, &mut self.draft.clues);
                if first.value == 0 {
                    clues.zero_based = Some(first.at);
                } else {
                    (clues.one_based, clues.never_zero) = (Some(first.at), true);
                }
            } else if self.sees_phrase("Q order Q : N") || self.sees_phrase("Q order Q : Q N Q") {
                self.eat_phrase("Q W Q :");
                let is_quoted = self.eat(b'"');
                if self.sees_exact_number() { self.state_order() } else { self.skip_scalar() }?;
                if is_quoted {
                    self.advance();
                }
            } else if self.eat_phrase("Q name|title|description|comment|source|order|certainty Q :") {
                self.skip_scalar()?;
            } else if self.sees_phrase("Q orbits|moves|defaultpattern|startstatedata|startpieces Q : {")
                || self.sees_phrase("Q orbits Q : [ {")
            {
                refuse!(
                    self.source,
                    self.token.at,
                    "this is a KPuzzle definition, whose moves are not read: they also twist pieces"
                );
            } else {
                self.eat(b'"');
                return Err(
                    self.unexpected(format_args!("a known key, such as \"generators\" or \"degree\""))
                );
            }
            if !self.eat(b',') {
                break;
            }
        }
        self.close(b'}')?;
        match generators {
            Some(Value::List(start, end)) => Ok(Value::Group(start, end)),
            _ => refuse!(
                self.source,
                at,
                "the text names no generators: the object needs a list \"generators\""
            ),
        }
    }
}
