//! The group of FILE, and the ways in which all commands print answers about it.

use anyhow::Result;
use permsift::{Certainty, Group, Method};
use serde_json::{Value, json};

use super::Answer;
use crate::args::Files;
use crate::input::{Input, Source};
use crate::numbering::Numbering;
use crate::output::Output;

pub struct Session<'a> {
    pub input: &'a Input<'a>,
    pub out: &'a mut Output,
}

pub struct Job<'a> {
    pub group: Group,
    pub numbering: Numbering,
    /// One for each generator, or none.
    pub names: Vec<String>,
    pub input: &'a Input<'a>,
    pub out: &'a mut Output,
}

impl<'a> Session<'a> {
    pub fn open(self, files: &Files) -> Result<Job<'a>> {
        let method = self.input.method().unwrap_or_default();
        self.open_with(files, method)
    }

    pub fn open_with(self, files: &Files, method: Method) -> Result<Job<'a>> {
        let Source { group, numbering, names } = self.input.group(&files.files, method)?;
        Ok(Job { group, numbering, names, input: self.input, out: self.out })
    }
}

impl Job<'_> {
    pub fn permutation(&self, perm: &str) -> Result<Vec<u32>> {
        self.input.permutation(perm, self.numbering.first)
    }

    pub fn other(&self, other: &str) -> Result<Group> {
        self.input.other_group(other, self.numbering)
    }

    /// Adds what every answer must say: how it counts.
    pub fn numbered(&self, mut answer: Value) -> Value {
        answer["first_point"] = json!(self.numbering.first);
        answer
    }

    /// Adds what every answer that rests on a stabilizer chain must say as well: how sure it is.
    pub fn qualified(&self, mut answer: Value) -> Result<Value> {
        if self.out.is_json {
            answer["certainty"] = json!(match self.group.proof()?.certainty() {
                Certainty::Proved => "proved",
                Certainty::KnownOrder => "known-order",
                _ => "probable",
            });
        }
        Ok(self.numbered(answer))
    }

    pub fn verdict(&mut self, key: &str, is_yes: bool) -> Result<Answer> {
        self.out.verdict(is_yes, self.qualified(json!({ key: is_yes }))?)
    }

    /// Prints the permutation that `search` writes, or `none` if it finds none.
    pub fn find(
        &mut self,
        key: &str,
        search: impl FnOnce(&Group, &mut [u32]) -> permsift::Result<bool>,
    ) -> Result<Answer> {
        let mut images = vec![0; self.group.degree() as usize];
        let found = search(&self.group, &mut images)?.then(|| self.numbering.cycles(&images));
        self.out.either(found.as_deref().unwrap_or("none"), self.qualified(json!({ key: found }))?)?;
        Ok(if found.is_some() { Answer::Yes } else { Answer::No })
    }

    /// A group with its order, as a FILE for another command and as JSON, which is one too.
    pub fn rendered(&self, mut group: Group) -> Result<(String, Value)> {
        self.input.bar.watch(&mut group);
        let (order, generators) = (group.order_decimal()?, self.numbering.of(&group).generators(&group)?);
        let text = format!("# order {order}\n{}", self.numbering.of(&group).file(&generators));
        Ok((
            text,
            self.qualified(json!({ "order": order, "degree": group.degree(), "generators": generators }))?,
        ))
    }

    pub fn print_group(&mut self, group: Group) -> Result<Answer> {
        let (text, json) = self.rendered(group)?;
        self.out.either(text, json).map(|()| Answer::Yes)
    }
}
