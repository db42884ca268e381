//! Replacing a regular file by a temporary one beside it.
//!
//! The temporary file is made, renamed and deleted only under one lock, so a thread that ends the
//! process can always delete it first.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use super::links::folder;

/// The file that is being written, which is deleted when this is emptied.
static UNFINISHED: Mutex<Option<TempPath>> = Mutex::new(None);

fn unfinished() -> MutexGuard<'static, Option<TempPath>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes the unfinished file. No other can be begun or finished while the guard lives.
pub fn abandon() -> MutexGuard<'static, Option<TempPath>> {
    let mut unfinished = unfinished();
    *unfinished = None;
    unfinished
}

/// Fails if this user may not write the file, which a rename would not ask, or its folder.
pub fn check(path: &Path) -> io::Result<()> {
    match File::options().write(true).open(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ => begin(path).map(|_| drop(abandon())),
    }
}

fn begin(path: &Path) -> io::Result<File> {
    let mut unfinished = unfinished();
    let (file, temporary) = tempfile::Builder::new()
        .prefix(".shiq-")
        .make_in(folder(path), |path| File::create_new(path))?
        .into_parts();
    *unfinished = Some(temporary);
    Ok(file)
}

pub fn replace(
    path: &Path,
    print: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    commit: fn(),
) -> io::Result<()> {
    let mut file = begin(path)?;
    let written = fs::metadata(path)
        .map_or(Ok(()), |old| inherit(&file, &old))
        .and_then(|()| print(&mut file))
        .and_then(|()| file.sync_data())
        .inspect(|()| commit());
    drop(file);
    let mut unfinished = unfinished();
    let temporary = unfinished.take();
    written?;
    temporary.ok_or(io::ErrorKind::Interrupted)?.persist(path).map_err(|failed| failed.error)
}

/// Gives the file the old one's permissions, and its group and owner as far as this user may.
fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, None, Some(old.gid()));
        let _ = fchown(file, Some(old.uid()), None);
    }
    file.set_permissions(old.permissions())
}
