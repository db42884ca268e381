//! Where an answer goes. A regular file is replaced whole or not at all, and anything else is
//! written in place.

mod links;
mod replacement;

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::SpooledTempFile;

use self::links::End;
pub use self::replacement::abandon;
use crate::failure::Failure;

pub type Out<'a> = BufWriter<&'a mut dyn Write>;

/// An answer that waits to be whole moves from memory to a nameless file past this size.
const HELD_IN_MEMORY: usize = 8 << 20;

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// When a stream gets the answer.
#[derive(Clone, Copy)]
pub enum Delivery {
    AsWritten,
    OnceWhole,
}

pub struct Destination {
    /// As the user gave it; none for standard output.
    named: Option<PathBuf>,
    place: Place,
}

enum Place {
    /// A regular file or a free name, with the links to it resolved.
    File(PathBuf),
    Stream(Stream),
}

enum Stream {
    StandardOutput,
    StandardError,
    /// A device, a pipe or another descriptor.
    Other(PathBuf),
}

impl Destination {
    pub fn standard_output() -> Destination {
        Destination { named: None, place: Place::Stream(Stream::StandardOutput) }
    }

    /// Fails now, rather than after the reasoning, if the place plainly cannot be written.
    pub fn new(path: Option<&Path>) -> Result<Destination, Failure> {
        let Some(path) = path.filter(|path| !is_standard(path)) else {
            return Ok(Destination::standard_output());
        };
        let place = Place::of(path).map_err(|error| failure(Some(path), error))?;
        Ok(Destination { named: Some(path.to_owned()), place })
    }

    pub fn is_terminal(&self) -> bool {
        match self.place {
            Place::Stream(Stream::StandardOutput) => io::stdout().is_terminal(),
            Place::Stream(Stream::StandardError) => io::stderr().is_terminal(),
            _ => false,
        }
    }

    /// Fails if this is one of the files, under whatever name. They are `what`.
    pub fn spare(
        &self,
        files: impl IntoIterator<Item: AsRef<Path>>,
        what: &str,
    ) -> Result<(), Failure> {
        let identity = |path: &Path| match is_standard(path) {
            true => Handle::stdin().ok(),
            // To open a pipe would wait for its other end.
            false => path.is_file().then(|| Handle::from_path(path).ok())?,
        };
        let Some(own) = self.named.as_deref().and_then(identity) else { return Ok(()) };
        if files.into_iter().any(|file| identity(file.as_ref()).as_ref() == Some(&own)) {
            return Err(failure(self.named.as_deref(), io::Error::other(format!("it is {what}"))));
        }
        Ok(())
    }

    /// Calls `commit` just before anything can be seen. A reader that stops listening, as `head`
    /// does, is not an error.
    pub fn write(
        &self,
        delivery: Delivery,
        commit: fn(),
        print: impl FnOnce(&mut Out) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let print = |sink: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(1 << 16, sink);
            print(&mut out)?;
            out.flush()
        };
        let result = match (&self.place, delivery) {
            (Place::File(path), _) => replacement::replace(path, print, commit),
            (Place::Stream(stream), Delivery::AsWritten) => stream.write(commit, print),
            (Place::Stream(stream), Delivery::OnceWhole) => stream.write_whole(commit, print),
        };
        match result {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(failure(self.named.as_deref(), error))
            }
            _ => Ok(()),
        }
    }
}

fn failure(path: Option<&Path>, error: io::Error) -> Failure {
    let place = path.map_or("standard output".to_owned(), |path| path.display().to_string());
    Failure::Output(place, error)
}

impl Place {
    fn of(path: &Path) -> io::Result<Place> {
        if path.is_dir() {
            return Err(io::Error::other("it is a folder"));
        }
        let end = links::follow(path)?;
        let (End::OwnDescriptor(last) | End::OtherDescriptor(last) | End::Name(last)) = &end;
        // The link to a descriptor has the permissions that it was opened with.
        let existing = fs::symlink_metadata(last);
        if existing.as_ref().is_ok_and(|metadata| metadata.permissions().readonly()) {
            return Err(io::Error::other("it is read-only"));
        }
        Ok(match (end, existing) {
            (End::Name(file), existing) if !existing.as_ref().is_ok_and(|own| !own.is_file()) => {
                replacement::check(&file)?;
                Place::File(file)
            }
            (_, Err(error)) => return Err(error),
            (End::OwnDescriptor(n), _) if n.ends_with("1") => Place::Stream(Stream::StandardOutput),
            (End::OwnDescriptor(n), _) if n.ends_with("2") => Place::Stream(Stream::StandardError),
            _ => Place::Stream(Stream::Other(path.to_owned())),
        })
    }
}

impl Stream {
    fn write(
        &self,
        commit: fn(),
        print: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let sink: &mut dyn Write = match self {
            Stream::StandardOutput => &mut io::stdout().lock(),
            Stream::StandardError => &mut io::stderr(),
            // A file behind a descriptor keeps what it has. A pipe waits here for its reader.
            Stream::Other(path) => &mut File::options().append(true).open(path)?,
        };
        commit();
        print(sink)?;
        sink.flush()
    }

    fn write_whole(
        &self,
        commit: fn(),
        print: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut held = Held(SpooledTempFile::new(HELD_IN_MEMORY));
        print(&mut held)?;
        held.0.rewind()?;
        let mut whole = io::BufReader::with_capacity(1 << 16, held.0);
        self.write(commit, |sink| io::copy(&mut whole, sink).map(drop))
    }
}

/// An answer that is not whole yet. Its errors name the folder, which the user did not choose.
struct Held(SpooledTempFile);

impl Write for Held {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(|error| {
            let folder = std::env::temp_dir();
            io::Error::other(format!(
                "the answer cannot be held in {} until it is whole ({error}); give -o a file",
                folder.display()
            ))
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
