//! The text of one input, which several threads may read at once.

use std::borrow::Cow;
use std::fmt::{Display, Write};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use super::encoding;
use crate::syntax::{Stop, Syntax};
use crate::{Error, Place, limits};

/// Enough to tell the encoding, and nearly always the syntax.
const HEAD: usize = 4096;

enum Storage {
    /// A regular file that is believed to be UTF-8, and is streamed.
    File {
        path: PathBuf,
        len: usize,
    },
    Memory(String),
}

pub struct Source {
    name: String,
    url: String,
    storage: Storage,
    /// Where the bytes first failed to be UTF-8, if they have been decoded from something else.
    not_utf8_at: Option<usize>,
    /// Whether it is read only to learn what it is, so that nothing is said about it.
    is_quiet: bool,
}

impl Source {
    /// The file at `path`, or standard input for `-`.
    pub fn new(path: &Path) -> Result<Source, Error> {
        Source::from_path(path, false)
    }

    /// A file that may have nothing to do with the input.
    pub(super) fn quiet(path: &Path) -> Result<Source, Error> {
        Source::from_path(path, true)
    }

    fn from_path(path: &Path, is_quiet: bool) -> Result<Source, Error> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
        let unreadable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound if name.contains("://") && !name.contains(' ') => {
                Error::unreadable(&name, "nothing is ever downloaded; save it, and name the file")
            }
            io::ErrorKind::NotFound => Error::unreadable(&name, "there is no such file"),
            _ => Error::unreadable(&name, error),
        };
        let mut bytes = Vec::with_capacity(HEAD);
        if is_stdin {
            io::stdin().read_to_end(&mut bytes).map_err(unreadable)?;
            return Source::from_bytes(name, file_url(Path::new("stdin")), bytes, is_quiet);
        } else if path.is_dir() {
            return Err(Error::unreadable(&name, "this is a folder; name the files in it"));
        }
        let mut file = File::open(path).map_err(unreadable)?;
        let metadata = file.metadata().map_err(unreadable)?;
        file.by_ref().take(HEAD as u64).read_to_end(&mut bytes).map_err(unreadable)?;
        if metadata.is_file()
            && bytes.len() == HEAD
            && !is_gzip(&bytes)
            && encoding::is_plain_utf8(&bytes)
        {
            let storage = Storage::File { path: path.to_owned(), len: metadata.len() as usize };
            return Ok(Source { name, url: file_url(path), storage, not_utf8_at: None, is_quiet });
        }
        super::sniff::reject_binary(&bytes).map_err(|cause| Error::unreadable(&name, cause))?;
        file.read_to_end(&mut bytes).map_err(unreadable)?;
        Source::from_bytes(name, file_url(path), bytes, is_quiet)
    }

    /// A document in memory. Its relative IRIs resolve as if it were a file called `name`.
    pub fn from_memory(name: &str, bytes: Vec<u8>) -> Result<Source, Error> {
        Source::from_bytes(name.to_owned(), file_url(Path::new(name)), bytes, false)
    }

    fn from_bytes(
        name: String,
        url: String,
        mut bytes: Vec<u8>,
        is_quiet: bool,
    ) -> Result<Source, Error> {
        if is_gzip(&bytes) {
            bytes = gunzip(&name, &bytes)?;
        }
        super::sniff::reject_binary(&bytes).map_err(|cause| Error::unreadable(&name, cause))?;
        let not_utf8_at = encoding::unmarked_utf16(&bytes).map(|_| 0);
        let not_utf8_at = not_utf8_at.or_else(|| Some(str::from_utf8(&bytes).err()?.valid_up_to()));
        let (text, legacy) = encoding::decode(&name, bytes)?;
        let source = Source { name, url, storage: Storage::Memory(text), not_utf8_at, is_quiet };
        source.warn(legacy.map(|at| (at, "bytes that are not UTF-8 are read as Windows-1252")));
        Ok(source)
    }

    /// The same input, for when it has turned out not to be UTF-8.
    pub fn decoded(self) -> Result<Source, Error> {
        let mut bytes = Vec::new();
        let read = self.open(0).and_then(|mut input| input.read_to_end(&mut bytes));
        read.map_err(|error| Error::unreadable(&self.name, error))?;
        Source::from_bytes(self.name, self.url, bytes, self.is_quiet)
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn not_utf8_at(&self) -> Option<usize> {
        self.not_utf8_at
    }

    /// The syntax that the start of the text shows.
    pub fn syntax(&self) -> Result<Syntax, Stop> {
        super::sniff::syntax(self)
    }

    pub fn url(&self) -> &str {
        &self.url
    }

    pub(crate) fn len(&self) -> usize {
        match &self.storage {
            Storage::File { len, .. } => *len,
            Storage::Memory(text) => text.len(),
        }
    }

    /// The bytes from `offset` on.
    pub fn open(&self, offset: usize) -> io::Result<Box<dyn Read + '_>> {
        match &self.storage {
            Storage::Memory(text) => Ok(Box::new(&text.as_bytes()[offset..])),
            Storage::File { path, .. } => {
                let mut file = File::open(path)?;
                file.seek(SeekFrom::Start(offset as u64))?;
                Ok(Box::new(file))
            }
        }
    }

    pub fn text(&self) -> Result<Cow<'_, str>, Stop> {
        match &self.storage {
            Storage::Memory(text) => Ok(text.into()),
            Storage::File { path, .. } => {
                Ok(String::from_utf8(std::fs::read(path)?).map_err(|_| Stop::NotUtf8)?.into())
            }
        }
    }

    pub(super) fn is_quiet(&self) -> bool {
        self.is_quiet
    }

    /// Logs each cause with the line of its offset. The offsets must ascend.
    pub(super) fn warn(&self, warnings: impl IntoIterator<Item = (usize, impl Display)>) {
        let (mut offset, mut line) = (0, Some(1));
        for (at, cause) in warnings.into_iter().filter(|_| !self.is_quiet) {
            line = line.and_then(|line| Some(line + self.line_breaks(offset..at)?));
            offset = at;
            log::warn!("{}: {cause}", Place::new(&self.name, line));
        }
    }

    /// The number of the line that holds the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> Option<u64> {
        Some(1 + self.line_breaks(0..offset)?)
    }

    fn line_breaks(&self, range: Range<usize>) -> Option<u64> {
        let mut input = BufReader::new(self.open(range.start).ok()?.take(range.len() as u64));
        let mut count = 0;
        loop {
            let chunk = input.fill_buf().ok()?;
            if chunk.is_empty() {
                return Some(count);
            }
            count += memchr::memchr_iter(b'\n', chunk).count() as u64;
            let length = chunk.len();
            input.consume(length);
        }
    }
}

fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

fn gunzip(name: &str, packed: &[u8]) -> Result<Vec<u8>, Error> {
    const STEP: u64 = 1 << 20;
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(packed), Vec::new());
    loop {
        match decoder.by_ref().take(STEP).read_to_end(&mut bytes) {
            Ok(0) => return Ok(bytes),
            Ok(_) => {}
            Err(error) => {
                return Err(Error::unreadable(
                    name,
                    format!("the gzip data is damaged or cut short ({error})"),
                ));
            }
        }
        let consumed = packed.len() - decoder.get_ref().len();
        if bytes.len() > limits::GZIP_BYTES.max(consumed.saturating_mul(limits::GZIP_RATIO)) {
            let (size, ratio) = (limits::GZIP_BYTES >> 20, limits::GZIP_RATIO);
            let cause = format!(
                "the decompressed size is past the limit ({size} MiB, or {ratio} times the compressed size); unpack the file first"
            );
            return Err(Error::limit(name, cause));
        }
    }
}

/// One path for a file, however its folder is reached. A link keeps its own place, since its
/// imports lie beside it.
pub fn identity(path: &Path) -> Option<PathBuf> {
    let absolute = std::path::absolute(path).ok().filter(|_| path != Path::new("-"))?;
    Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?))
}

/// The path from the working folder, if it lies below that.
pub fn shortened(path: &Path) -> PathBuf {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).ok().filter(|&short| short != Path::new("-")).unwrap_or(path).to_owned()
}

/// The `file:` URL that relative IRIs resolve against.
pub fn file_url(path: &Path) -> String {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut segments: Vec<String> = Vec::new();
    for segment in absolute.to_string_lossy().split(std::path::is_separator) {
        match segment {
            "" | "." => {}
            ".." => drop(segments.pop()),
            _ => segments.push(segment.to_owned()),
        }
    }
    let mut url = "file:///".to_owned();
    for c in segments.join("/").chars() {
        if c.is_ascii_control() || " \"#%<>?[\\]^`{|}".contains(c) {
            let _ = write!(url, "%{:02X}", c as u32);
        } else {
            url.push(c);
        }
    }
    url
}
