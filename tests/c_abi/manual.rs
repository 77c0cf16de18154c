//! What the manual shows is run.

use std::fs;
use std::process::Command;

use crate::workshop::{Workshop, compiler, project};

fn after_each<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split_once(end).unwrap().0)
}

#[test]
fn programs_print_what_their_pages_say() {
    for page in ["README.md", "docs/c-api.md", "docs/homomorphisms.md"] {
        let text = fs::read_to_string(project(page)).unwrap();
        let programs: Vec<_> = after_each(&text, "```c\n", "```").collect();
        let outputs: Vec<_> = after_each(&text, "It prints `", "`").collect();
        assert!(
            !programs.is_empty() && programs.len() == outputs.len(),
            "{page}: each program needs an output"
        );
        for (program, output) in programs.into_iter().zip(outputs) {
            let workshop = Workshop::new("manual");
            let source = workshop.folder.join("first.c");
            fs::write(&source, program).unwrap();
            let program = workshop.build(compiler("c99"), &source).unwrap();
            let run = workshop.run(&mut Command::new(program)).unwrap().succeeded().unwrap();
            assert_eq!(run.stdout.trim_end(), output, "{page}");
        }
    }
}

#[test]
fn ci_runs_each_command_of_the_readme() {
    let readme = fs::read_to_string(project("README.md")).unwrap();
    let scripts =
        [".ci/run", "bindings/test"].map(|path| fs::read_to_string(project(path)).unwrap_or_default());
    let lines = after_each(&readme, "```sh\n", "```").flat_map(str::lines);
    let commands: Vec<_> = lines.map(|line| line.split('#').next().unwrap().trim()).collect();
    assert!(!commands.is_empty());
    for command in commands {
        let is_run =
            scripts.iter().flat_map(|script| script.lines()).any(|line| line.trim().starts_with(command));
        assert!(is_run, "no script runs `{command}`");
    }
}
