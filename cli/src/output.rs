//! Standard output, as text or as JSON.

use std::fmt::Display;
use std::io::{self, BufWriter, Stdout, Write};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::commands::Answer;
use crate::progress::Bar;

pub struct Output {
    pub is_json: bool,
    stream: BufWriter<Stdout>,
    bar: Bar,
}

impl Output {
    pub fn new(is_json: bool, bar: Bar) -> Self {
        Self { is_json, stream: BufWriter::new(io::stdout()), bar }
    }

    pub fn line(&mut self, line: impl Display) -> Result<()> {
        self.bar.clear();
        writeln!(self.stream, "{line}").context("cannot write the answer")
    }

    /// Prints whichever of the two was asked for.
    pub fn either(&mut self, text: impl Display, json: Value) -> Result<()> {
        if self.is_json { self.line(json) } else { self.line(text) }
    }

    /// Flushes. The answer stands even if nobody reads it: a closed pipe must not turn no into yes.
    pub fn finish(mut self, answer: Answer) -> Result<Answer> {
        match self.stream.flush() {
            Err(error) if !is_closed_pipe(&error) => Err(error).context("cannot write the answer"),
            _ => Ok(answer),
        }
    }
}

pub fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}
