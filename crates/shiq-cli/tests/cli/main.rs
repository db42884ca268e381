//! The `shiq` binary, run as a user runs it.

mod browser;
mod diff;
mod explain;
mod export;
mod fixtures;
mod input;
mod limits;
mod manual;
mod names;
mod output;
mod queries;
mod reason;
mod report;
#[cfg(feature = "horned-owl")]
mod strict;
mod transcript;
#[cfg(unix)]
mod unix;

use std::fs;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

struct Run {
    /// Nothing if a signal ended it.
    code: Option<i32>,
    out: String,
    err: String,
}

fn shiq(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shiq"));
    command.current_dir(folder).args(arguments).stdin(Stdio::null()).env_remove("SHIQ_LOGIC");
    command
}

fn run(command: &mut Command) -> Run {
    command.output().unwrap().into()
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

/// A folder that holds one file, `input`.
fn folder_with(bytes: impl AsRef<[u8]>) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("input"), bytes).unwrap();
    folder
}

fn realize(bytes: impl AsRef<[u8]>) -> Run {
    run(&mut shiq(folder_with(bytes).path(), &["realize", "input", "--format", "tsv"]))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

impl Run {
    #[track_caller]
    fn fails(&self, code: i32, words: &str) {
        assert_eq!((self.code, &*self.out), (Some(code), ""), "{}", self.err);
        assert!(self.err.contains(words), "`{words}` is not in: {}", self.err);
    }
}
