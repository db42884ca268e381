//! What a path leads to.
//!
//! Links are followed one at a time, because the link to a descriptor reads as the name of the file
//! that is open there, and to replace that file would cut it off from those who hold it open.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub enum End {
    /// An entry in the folder of this process's descriptors.
    OwnDescriptor(PathBuf),
    /// The same for another process.
    OtherDescriptor(PathBuf),
    /// A name that is not a link, and may be free.
    Name(PathBuf),
}

pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn follow(path: &Path) -> io::Result<End> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        let folder = folder(&path).canonicalize().ok().filter(|folder| folder.is_dir());
        let folder = folder.ok_or_else(|| io::Error::other("there is no such folder"))?;
        if folder == Path::new("/dev/fd") {
            return Ok(End::OwnDescriptor(path));
        } else if folder.starts_with("/proc") && folder.ends_with("fd") {
            let is_own = fs::canonicalize("/proc/self").is_ok_and(|own| folder.starts_with(own));
            return Ok(if is_own { End::OwnDescriptor(path) } else { End::OtherDescriptor(path) });
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(End::Name(path)),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}
