//! Reference data in `../shared`, which is no part of the project. Tests that use it are extra.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::plain::{Factored, Images, Sample, parse_cycles};

/// Says that a test was skipped.
#[allow(clippy::explicit_write, reason = "the test harness would hide `eprintln!`")]
pub fn report_skipped(reason: &str) {
    let thread = std::thread::current();
    writeln!(std::io::stderr(), "{} was skipped: {reason}", thread.name().unwrap_or("a test")).unwrap();
}

/// The path of a file or folder. If it is absent, says that the test was skipped.
pub fn path(name: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(name);
    if !path.exists() {
        report_skipped(&format!("../shared/{name} is absent"));
        return None;
    }
    Some(path)
}

pub fn json(name: &str) -> Option<Value> {
    Some(serde_json::from_slice(&fs::read(path(name)?).unwrap()).unwrap())
}

/// A file of `groups`, with its answers.
#[derive(Clone, Debug)]
pub struct GroupFile {
    pub name: String,
    pub path: PathBuf,
    pub degree: u32,
    /// In decimal.
    pub order: String,
    /// (k, s(k)) for each s(k) > 1, with k 0-based and decreasing. Not every file has them.
    pub levels: Option<Vec<(u32, usize)>>,
}

/// All the files of `groups`, or none if the folder is absent.
pub fn groups() -> Vec<GroupFile> {
    let Some(Value::Object(answers)) = json("groups/answers.json") else { return Vec::new() };
    let level = |pair: &Value| (pair[0].as_u64().unwrap() as u32 - 1, pair[1].as_u64().unwrap() as usize);
    let file = |(name, answer): (String, Value)| GroupFile {
        path: path(&format!("groups/{name}.txt")).unwrap(),
        degree: answer["degree"].as_u64().unwrap() as u32,
        order: answer["order"].as_str().unwrap().into(),
        levels: answer["levels"].as_array().map(|levels| levels.iter().map(level).collect()),
        name,
    };
    answers.into_iter().map(file).collect()
}

pub fn group(name: &str) -> Option<GroupFile> {
    let files = groups();
    (!files.is_empty()).then(|| files.into_iter().find(|file| file.name == name).expect("a known name"))
}

impl GroupFile {
    pub fn generators(&self) -> Vec<Images> {
        let text = fs::read_to_string(&self.path).unwrap();
        text.lines()
            .filter(|line| line.starts_with('('))
            .map(|line| parse_cycles(self.degree, line))
            .collect()
    }

    /// Factors the order, which is slow past some ten thousand digits.
    pub fn sample(&self) -> Sample {
        Sample::new(&self.name, self.degree, self.generators(), Factored::parse(&self.order))
    }
}
