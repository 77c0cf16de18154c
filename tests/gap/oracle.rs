//! A GAP process that evaluates expressions. `oracle.g` has the functions that they use.

use std::io::{BufRead, BufReader, ErrorKind, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::Value;

use crate::common::*;

pub struct Gap {
    process: Child,
    replies: BufReader<ChildStdout>,
}

/// Evaluates a formatted expression, and converts its value to the type that is wanted. A list
/// of numbers in `{:?}` form is a GAP list too.
macro_rules! ask {
    ($gap:expr, $($expression:tt)+) => {
        serde_json::from_value($gap.evaluate(&format!($($expression)+))).unwrap()
    };
}

impl Gap {
    /// `None` if GAP is not installed, which is an error under continuous integration.
    pub fn start() -> Option<Self> {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gap/oracle.g");
        let mut command = Command::new("gap");
        command
            .args(["-q", "-A", "-r", "--quitonbreak", script])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        match command.spawn() {
            Ok(mut process) => Some(Self { replies: BufReader::new(process.stdout.take()?), process }),
            Err(error) if error.kind() == ErrorKind::NotFound && std::env::var_os("CI").is_none() => {
                shared::report_skipped("gap is not installed");
                None
            }
            Err(error) => panic!("gap cannot be started: {error}"),
        }
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        self.send(&format!("Reply({expression});"));
        let mut reply = String::new();
        self.replies.read_line(&mut reply).unwrap();
        serde_json::from_str(&reply).unwrap_or_else(|_| panic!("GAP replied {reply:?} to {expression:.2000}"))
    }

    /// Sets a GAP variable to the group with these generators, and returns that group.
    pub fn define(&mut self, variable: &str, name: String, degree: u32, generators: Vec<Images>) -> Sample {
        self.send(&format!("{variable} := GroupOf({generators:?});;"));
        let order: String = ask!(self, "Order10({variable})");
        Sample::new(name, degree, generators, Factored::parse(&order))
    }

    fn send(&mut self, statement: &str) {
        self.process.stdin.as_mut().unwrap().write_all(format!("{statement}\n").as_bytes()).unwrap();
    }
}

impl Drop for Gap {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
