//! The committed header against the sources, the compilers and the shared library.

use std::process::Command;
use std::{env, fs};

use crate::workshop::{Workshop, compiler, project};

const HEADER: &str = "include/permsift.h";

#[test]
fn is_what_the_sources_generate() {
    let config = cbindgen::Config::from_file(project("cbindgen.toml")).unwrap();
    let bindings =
        cbindgen::Builder::new().with_config(config).with_src(project("src/ffi/mod.rs")).generate();
    let mut generated = Vec::new();
    bindings.unwrap().write(&mut generated);
    if env::var_os("PERMSIFT_WRITE_HEADER").is_some() {
        fs::write(project(HEADER), &generated).unwrap();
    }
    assert!(
        fs::read(project(HEADER)).unwrap() == generated,
        "{HEADER} is out of date. Run: PERMSIFT_WRITE_HEADER=1 cargo test --test c_abi header"
    );
}

fn compiles_links_and_runs(standard: &str, file: &str) {
    let workshop = Workshop::new(standard);
    let source = workshop.folder.join(file);
    let text = "#include <permsift.h>\n#include <permsift.h>\n\
                int main(void) { return permsift_version_number() != PERMSIFT_VERSION_NUMBER; }\n";
    fs::write(&source, text).unwrap();
    let run = workshop
        .build(compiler(standard), &source)
        .and_then(|program| workshop.run(&mut Command::new(program)));
    if let Err(cause) = run.and_then(|run| run.succeeded()) {
        panic!("{cause}");
    }
}

#[test]
fn is_c99() {
    compiles_links_and_runs("c99", "host.c");
}

#[test]
fn is_cpp11() {
    if Command::new(compiler("c++11").get_program()).arg("--version").output().is_err() {
        assert!(env::var_os("CI").is_none(), "CI needs a C++ compiler");
        return println!("skipped: there is no C++ compiler");
    }
    compiles_links_and_runs("c++11", "host.cpp");
}

/// These read the library with GNU binutils, which come with the C compiler.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod elf {
    use std::collections::BTreeSet;

    use super::*;
    use crate::workshop::{RUN_TIME_NAME, shared_library};

    fn inspect(tool: &str, options: &[&str]) -> String {
        let output = Command::new(tool).args(options).arg(shared_library()).output().unwrap();
        assert!(output.status.success(), "{tool}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    #[test]
    fn declares_just_what_the_library_exports() {
        let header = fs::read_to_string(project(HEADER)).unwrap();
        let declared: BTreeSet<_> = header
            .lines()
            .filter(|line| line.starts_with(char::is_alphabetic) && !line.starts_with("typedef"))
            .filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next())
            .collect();
        let symbols = inspect("nm", &["--dynamic", "--defined-only"]);
        let exported: BTreeSet<_> = symbols.lines().filter_map(|line| line.rsplit(' ').next()).collect();
        assert!(declared.contains("permsift_create"));
        assert_eq!(declared.symmetric_difference(&exported).collect::<Vec<_>>(), [] as [&&str; 0]);
        assert!(exported.iter().all(|name| name.starts_with("permsift_")));
    }

    #[test]
    fn the_library_has_a_soname_and_needs_only_the_c_runtime() {
        let headers = inspect("objdump", &["-p"]);
        let entries =
            |tag| headers.lines().filter_map(move |line| Some(line.trim().strip_prefix(tag)?.trim()));
        assert_eq!(entries("SONAME").collect::<Vec<_>>(), [RUN_TIME_NAME]);
        let runtime = ["libc.", "libm.", "libdl.", "libpthread.", "librt.", "libgcc_s.", "ld-", "ld64."];
        for needed in entries("NEEDED") {
            assert!(runtime.iter().any(|start| needed.starts_with(start)), "the library needs {needed}");
        }
    }
}
