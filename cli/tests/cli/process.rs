//! Pipes, signals and terminals.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::{PROGRAM, SQUARE, file, permsift, start, symmetric};

/// Knuth's method on this takes far longer than any test waits.
fn long_work() -> String {
    symmetric(2000)
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_answer() {
    let (square, large) = (file("square-3.txt", SQUARE), file("large.txt", &symmetric(100)));
    for (args, code) in [(["table", &large, "--svg"], 0), (["contains", &square, "(1,2)"], 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = permsift(&args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(code), &b""[..]));
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output = permsift(&["order", &file("square-4.txt", SQUARE)]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
}

#[test]
fn an_interrupt_stops_long_work_and_no_bar_goes_to_a_pipe() {
    // A test that runs in the background inherits an ignored SIGINT.
    let mut command = Command::new("env");
    command.args(["--default-signal=INT", PROGRAM, "order", "-", "--method", "knuth-recursive"]);
    let child = start(command, &long_work());
    std::thread::sleep(Duration::from_millis(700));
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.signal(), output.stdout.len(), output.stderr.len()), (Some(2), 0, 0));
}

#[test]
fn a_terminal_shows_progress_until_control_c() {
    let path = file("long.txt", &long_work());
    let line = format!(
        "exec timeout --foreground 20 env --default-signal=INT '{PROGRAM}' order '{path}' --method knuth-recursive"
    );
    let mut script = Command::new("script");
    script.args(["-qec", &line, "/dev/null"]).env("TERM", "xterm").env_remove("NO_COLOR");
    let Ok(mut script) = script.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() else {
        return writeln!(
            std::io::stderr(),
            "the test of the progress bar was skipped: script is not installed"
        )
        .unwrap();
    };
    let (mut screen, mut piece) = (Vec::new(), [0; 256]);
    while !String::from_utf8_lossy(&screen).contains("building") {
        let length = script.stdout.as_mut().unwrap().read(&mut piece).unwrap();
        assert!(length > 0, "no bar in {:?}", String::from_utf8_lossy(&screen));
        screen.extend(&piece[..length]);
    }
    let mut keyboard = script.stdin.take().unwrap();
    keyboard.write_all(b"\x03").unwrap();
    assert_eq!(script.wait_with_output().unwrap().status.code(), Some(130));
}
