//! Links, descriptors, pipes and signals. Each test makes its own, in a temporary folder.

use std::fs;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::output::{ALL_LINKS, endless_inferences};
use crate::{Run, folder_with, run, shiq};

const FACT: &str = "<a:x> a <a:C> .";
const ROW: &str = "type\ta:x\ta:C\n";

/// A shell script, in which `$0` is the binary.
fn script(folder: &Path, text: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.current_dir(folder).args(["-c", text, env!("CARGO_BIN_EXE_shiq")]).stdin(Stdio::null());
    shell
}

fn realize_to(folder: &Path, output: &str) -> Run {
    run(&mut shiq(folder, &["realize", "input", "--format", "tsv", "-o", output]))
}

#[test]
fn a_link_stays_and_its_target_gets_the_answer() {
    let folder = folder_with(FACT);
    let path = |name: &str| folder.path().join(name);
    fs::write(path("old"), "old").unwrap();
    fs::set_permissions(path("old"), PermissionsExt::from_mode(0o640)).unwrap();
    for (link, target) in [("to-old", "old"), ("to-absent", "absent")] {
        symlink(target, path(link)).unwrap();
        assert_eq!(realize_to(folder.path(), link).code, Some(0));
        assert!(path(link).is_symlink());
        assert_eq!(fs::read_to_string(path(target)).unwrap(), ROW);
    }
    assert_eq!(fs::metadata(path("old")).unwrap().permissions().mode() & 0o777, 0o640);
    for (link, target, words) in [("loop", "loop", "form a loop"), ("in", "input", "input files")] {
        symlink(target, path(link)).unwrap();
        realize_to(folder.path(), link).fails(2, words);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_link_to_a_descriptor_is_written_in_place() {
    let folder = folder_with(FACT);
    let (here, answer) = (folder.path(), "\"$0\" realize input --format tsv -o");
    for n in 1..=3 {
        symlink(format!("/proc/self/fd/{n}"), here.join(format!("to{n}"))).unwrap();
    }
    assert_eq!(realize_to(here, "to1").out, ROW);
    for text in [
        format!("{{ echo before; {answer} to1; echo after; }} > log"),
        format!("{{ echo before >&2; {answer} to2; echo after >&2; }} 2> log"),
        format!("echo before > log; {{ {answer} to3; echo after >&3; }} 3>> log"),
    ] {
        assert_eq!(run(&mut script(here, &text)).code, Some(0));
        let log = fs::read_to_string(here.join("log")).unwrap();
        assert_eq!(log, format!("before\n{ROW}after\n"), "{text}");
    }
    run(&mut script(here, &format!("{answer} to3 3< log"))).fails(2, "read-only");
}

#[test]
fn a_named_pipe_is_written_in_place_and_waits_no_longer_than_the_time_out() {
    let folder = folder_with(FACT);
    let text = "mkfifo pipe; \"$0\" realize input --format tsv -o pipe & cat pipe; wait";
    assert_eq!(run(&mut script(folder.path(), text)).out, ROW);
    assert!(fs::metadata(folder.path().join("pipe")).unwrap().file_type().is_fifo());
    run(&mut shiq(folder.path(), &["realize", "input", "-o", "pipe", "--timeout", "0.1"]))
        .fails(4, "timed out");
}

/// A limit on the size of files makes a write fail as a full disk does.
#[test]
fn a_failed_write_leaves_the_old_file_and_no_other() {
    let folder = folder_with(crate::output::many_individuals());
    fs::write(folder.path().join("out"), "old").unwrap();
    run(&mut script(folder.path(), "ulimit -f 8; exec \"$0\" realize input -o out"))
        .fails(2, "cannot write to out");
    assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

/// Starts an endless answer, and returns once some of it is in the temporary file.
fn writing(folder: &Path, prelude: &str) -> Child {
    let text = format!("{prelude} exec \"$0\" {} -o out --timeout 60", ALL_LINKS.join(" "));
    let mut child = script(folder, &text).stderr(Stdio::piped()).spawn().unwrap();
    let is_begun = |entry: fs::DirEntry| {
        entry.file_name().to_string_lossy().starts_with(".shiq-")
            && entry.metadata().is_ok_and(|metadata| metadata.len() > 0)
    };
    while !fs::read_dir(folder).unwrap().flatten().any(is_begun) {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(5));
    }
    child
}

fn send(child: &Child, signal: Signal) {
    kill(Pid::from_raw(child.id() as i32), signal).unwrap();
}

/// A test run in the background, or under `nohup`, passes an ignored signal on to its children.
fn is_fatal(folder: &Path, signal: Signal) -> bool {
    run(&mut script(folder, &format!("kill -{} $$", signal as i32))).code.is_none()
}

#[test]
fn a_signal_ends_the_process_as_itself_and_leaves_only_the_old_file() {
    let folder = folder_with(endless_inferences());
    fs::write(folder.path().join("out"), "old").unwrap();
    let signals = [Signal::SIGTERM, Signal::SIGHUP, Signal::SIGINT];
    for signal in signals.into_iter().filter(|&signal| is_fatal(folder.path(), signal)) {
        let child = writing(folder.path(), "");
        send(&child, signal);
        let done = child.wait_with_output().unwrap();
        assert_eq!(done.status.signal(), Some(signal as i32));
        assert_eq!(Run::from(done).err.contains("interrupted while"), signal == Signal::SIGINT);
        assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}

#[test]
fn a_signal_that_the_caller_ignores_is_ignored() {
    let folder = folder_with(endless_inferences());
    let mut child = writing(folder.path(), "trap '' HUP;");
    send(&child, Signal::SIGHUP);
    send(&child, Signal::SIGTERM);
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
}
