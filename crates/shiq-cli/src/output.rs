//! Where an answer goes: standard output, or a file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use crate::failure::Failure;

pub type Out<'a> = BufWriter<&'a mut dyn Write>;

/// The file that is being written, which is deleted when this is emptied.
static UNFINISHED: Mutex<Option<TempPath>> = Mutex::new(None);

/// Deletes the unfinished file. No other can be finished while the guard lives.
pub fn abandon() -> MutexGuard<'static, Option<TempPath>> {
    let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    *unfinished = None;
    unfinished
}

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Fails now, rather than after the reasoning, if the file plainly cannot be written.
pub fn check(path: &Path) -> Result<(), Failure> {
    let cause = match () {
        () if path.is_dir() => "it is a folder",
        () if !folder(path).is_dir() => "there is no such folder",
        () => return Ok(()),
    };
    Err(Failure::Output(path.display().to_string(), io::Error::other(cause)))
}

/// Fails if writing to `path` would replace one of the inputs.
pub fn check_not_among(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let identity = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
    if identity(path).is_some_and(|own| inputs.iter().any(|i| identity(i).as_ref() == Some(&own))) {
        let cause = io::Error::other("it is one of the input files");
        return Err(Failure::Output(path.display().to_string(), cause));
    }
    Ok(())
}

/// A reader that stops listening, as `head` does, is not an error.
pub fn write(
    path: Option<&Path>,
    print: impl FnOnce(&mut Out) -> io::Result<()>,
) -> Result<(), Failure> {
    let (place, result) = match path.filter(|path| !is_standard(path)) {
        Some(path) => (path.display().to_string(), replace(path, print)),
        None => ("standard output".to_owned(), buffered(&mut io::stdout().lock(), print)),
    };
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Output(place, error))
        }
        _ => Ok(()),
    }
}

fn buffered(
    sink: &mut dyn Write,
    print: impl FnOnce(&mut Out) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    print(&mut out)?;
    out.flush()
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(path: &Path, print: impl FnOnce(&mut Out) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe can only be written to.
        return buffered(&mut File::options().write(true).open(path)?, print);
    }
    // Through a symbolic link, it is the target that is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut unfinished = abandon();
    let temporary = tempfile::Builder::new()
        .prefix(".shiq-")
        .make_in(folder(&path), |path| File::create_new(path))?;
    let (mut file, temporary) = temporary.into_parts();
    *unfinished = Some(temporary);
    drop(unfinished);
    let written = existing
        .map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions()))
        .and_then(|()| buffered(&mut file, print))
        .and_then(|()| file.sync_data());
    drop(file);
    let temporary = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).take();
    written?;
    temporary.ok_or(io::ErrorKind::Interrupted)?.persist(path).map_err(|failed| failed.error)
}
