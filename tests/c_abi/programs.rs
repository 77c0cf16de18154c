//! Builds and runs every program in `c-tests` and `examples`.

use std::path::Path;
use std::process::Command;
use std::sync::Mutex;
use std::time::Instant;
use std::{env, fs, thread};

use crate::workshop::{Workshop, compiler, project};

/// The exit code of `SKIP` in `check.h`.
const SKIPPED: i32 = 77;

const SANITIZERS: [&str; 3] =
    ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-DUNDER_SANITIZERS"];
const VALGRIND: [&str; 6] = [
    "--quiet",
    "--error-exitcode=99",
    "--leak-check=full",
    "--partial-loads-ok=no",
    "--fair-sched=try",
    "--soname-synonyms=somalloc=nouserintercepts",
];

/// Runs `check` on each C file of `folder`, on all cores, and reports every failure.
fn for_each_program(folder: &str, check: impl Fn(&Workshop, &Path) -> Result<(), String> + Sync) {
    let mut sources: Vec<_> =
        fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "c"));
    sources.sort();
    assert!(!sources.is_empty(), "{folder} has no programs");
    if let Ok(chosen) = env::var("C_TESTS") {
        sources.retain(|path| chosen.split(',').any(|name| path.file_stem().unwrap() == name));
    }

    let queue = Mutex::new(sources.iter());
    let next = || queue.lock().unwrap().next();
    let failures = Mutex::new(String::new());
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(source) = next() {
                    let name = format!("{folder}/{}", source.file_name().unwrap().display());
                    let start = Instant::now();
                    match check(&Workshop::new(&name), source) {
                        Ok(()) => println!("{name}: {:.1?}", start.elapsed()),
                        Err(cause) => *failures.lock().unwrap() += &format!("\n{name} FAILED: {cause}"),
                    }
                }
            });
        }
    });
    let failures = failures.into_inner().unwrap();
    assert!(failures.is_empty(), "{failures}");
}

/// A test passes by exiting with 0 in silence, which also shows that the library printed nothing.
#[test]
fn c_tests_pass() {
    let tool = env::var("C_TESTS_UNDER").unwrap_or_default();
    let flags: &[&str] = match tool.as_str() {
        "" => &[],
        "sanitizers" => &SANITIZERS,
        "valgrind" => &["-DUNDER_VALGRIND"],
        other => panic!("C_TESTS_UNDER is {other}, and not valgrind or sanitizers"),
    };
    for_each_program("c-tests", |workshop, source| {
        let mut compiler = compiler("c99");
        compiler.args(["-D_GNU_SOURCE=", "-D_DARWIN_C_SOURCE"]).args(flags);
        compiler.arg(concat!("-DCRATE_VERSION=\"", env!("CARGO_PKG_VERSION"), "\""));
        let program = workshop.build(compiler, source)?;
        let mut command = Command::new(&program);
        if tool == "valgrind" {
            command = Command::new("valgrind");
            command.args(VALGRIND).arg(&program);
        }
        let run = workshop.run(command.current_dir(project("")))?;
        match run.status.code() {
            Some(0) if run.stdout.is_empty() && run.stderr.is_empty() => {}
            Some(SKIPPED) => print!("{} skipped: {}", source.display(), run.stdout),
            _ => return Err(run.complaint()),
        }
        Ok(())
    });
}

/// Run with no arguments, `examples/NAME.c` prints the lines of `examples/expected/NAME.txt` in order,
/// perhaps among others.
#[test]
fn examples_print_what_is_expected() {
    for_each_program("examples", |workshop, source| {
        let expected = project("examples/expected").join(source.file_name().unwrap()).with_extension("txt");
        let expected =
            fs::read_to_string(&expected).map_err(|cause| format!("{}: {cause}", expected.display()))?;
        assert!(!expected.trim().is_empty(), "nothing is expected of {}", source.display());
        let program = workshop.build(compiler("c99"), source)?;
        let run = workshop.run(Command::new(program).current_dir(project("examples")))?.succeeded()?;
        let mut printed = run.stdout.lines();
        match expected.lines().find(|&line| !printed.any(|other| other == line)) {
            Some(line) => Err(format!("{line:?} is missing from\n{}", run.stdout)),
            None => Ok(()),
        }
    });
}
