//! A folder in which C is compiled against the freshly built shared library, and run.

use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

const APPLE: bool = cfg!(target_vendor = "apple");
pub const LINK_NAME: &str = if APPLE { "libpermsift.dylib" } else { "libpermsift.so" };
pub const RUN_TIME_NAME: &str = if APPLE { "libpermsift.0.dylib" } else { "libpermsift.so.0" };

/// A program that runs longer than this has hung.
const PATIENCE: Duration = Duration::from_secs(400);

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Cargo builds the shared library in the same step as the Rust library that this test waits for,
/// and puts it beside the test.
pub fn shared_library() -> PathBuf {
    let library = env::current_exe().unwrap().with_file_name(LINK_NAME);
    assert!(library.exists(), "{} was not built", library.display());
    library
}

/// The system's compiler for `standard`, such as `c99` or `c++11`, with warnings as errors.
pub fn compiler(standard: &str) -> Command {
    let mut command = cc::Build::new()
        .cargo_metadata(false)
        .target(env!("PERMSIFT_TARGET"))
        .host(env!("PERMSIFT_TARGET"))
        .opt_level(1)
        .debug(true)
        .cpp(standard.contains("++"))
        .std(standard)
        .flag("-pedantic")
        .warnings(true)
        .extra_warnings(true)
        .warnings_into_errors(true)
        .include(project("include"))
        .get_compiler()
        .to_command();
    command.stdin(Stdio::null());
    command
}

pub struct Finished {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    pub fn complaint(&self) -> String {
        format!("{}\n{}{}", self.status, self.stdout, self.stderr)
    }

    pub fn succeeded(self) -> Result<Self, String> {
        if self.status.success() { Ok(self) } else { Err(self.complaint()) }
    }
}

pub struct Workshop {
    pub folder: PathBuf,
}

impl Workshop {
    /// An empty folder, but for the library under both its names.
    pub fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c_abi").join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder).unwrap();
        }
        fs::create_dir_all(&folder).unwrap();
        symlink(shared_library(), folder.join(LINK_NAME)).unwrap();
        symlink(shared_library(), folder.join(RUN_TIME_NAME)).unwrap();
        Self { folder }
    }

    /// Compiles and links `source`, and returns the program.
    pub fn build(&self, mut compiler: Command, source: &Path) -> Result<PathBuf, String> {
        let program = self.folder.join(source.file_stem().unwrap());
        compiler.arg(source).arg("-o").arg(&program).arg("-pthread");
        compiler.arg(format!("-DLIBRARY_PATH={:?}", self.folder.join(RUN_TIME_NAME)));
        compiler.arg("-L").arg(&self.folder).args(["-Xlinker", "-rpath", "-Xlinker"]).arg(&self.folder);
        // A program that only calls `dlopen` must not hold the library open by linking it.
        compiler.arg(if APPLE { "-Wl,-dead_strip_dylibs" } else { "-Wl,--as-needed" }).arg("-lpermsift");
        if cfg!(target_os = "linux") {
            compiler.arg("-ldl");
        }
        self.run(&mut compiler)?.succeeded()?;
        Ok(program)
    }

    pub fn run(&self, command: &mut Command) -> Result<Finished, String> {
        let (stdout, stderr) = (self.folder.join("stdout"), self.folder.join("stderr"));
        command.stdout(File::create(&stdout).unwrap()).stderr(File::create(&stderr).unwrap());
        // Cargo's search path could lead to another build of the library.
        command.env_remove("LD_LIBRARY_PATH");
        let mut child = command.spawn().map_err(|cause| format!("cannot run {command:?}: {cause}"))?;
        let start = Instant::now();
        let status = loop {
            match child.try_wait().unwrap() {
                Some(status) => break status,
                None if start.elapsed() > PATIENCE => child.kill().unwrap(),
                None => thread::sleep(Duration::from_millis(10)),
            }
        };
        let read = |path| String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        Ok(Finished { status, stdout: read(stdout), stderr: read(stderr) })
    }
}
