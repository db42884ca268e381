//! The text of one input, which several threads may read at once.

use std::borrow::Cow;
use std::fmt::Write;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use super::encoding;
use crate::syntax::Stop;
use crate::{Error, limits};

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
}

impl Source {
    /// The file at `path`, or standard input for `-`.
    pub fn new(path: &Path) -> Result<Source, Error> {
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
            return Source::from_bytes(name, file_url(Path::new("stdin")), bytes);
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
            return Ok(Source { name, url: file_url(path), storage, not_utf8_at: None });
        }
        super::sniff::reject_binary(&bytes).map_err(|cause| Error::unreadable(&name, cause))?;
        file.read_to_end(&mut bytes).map_err(unreadable)?;
        Source::from_bytes(name, file_url(path), bytes)
    }

    /// A document in memory. Its relative IRIs resolve as if it were a file called `name`.
    pub fn from_memory(name: &str, bytes: Vec<u8>) -> Result<Source, Error> {
        Source::from_bytes(name.to_owned(), file_url(Path::new(name)), bytes)
    }

    fn from_bytes(name: String, url: String, mut bytes: Vec<u8>) -> Result<Source, Error> {
        if is_gzip(&bytes) {
            bytes = gunzip(&name, &bytes)?;
        }
        super::sniff::reject_binary(&bytes).map_err(|cause| Error::unreadable(&name, cause))?;
        let not_utf8_at = encoding::unmarked_utf16(&bytes).map(|_| 0);
        let not_utf8_at = not_utf8_at.or_else(|| Some(str::from_utf8(&bytes).err()?.valid_up_to()));
        let text = encoding::decode(&name, bytes)?;
        Ok(Source { name, url, storage: Storage::Memory(text), not_utf8_at })
    }

    /// The same input, for when it has turned out not to be UTF-8.
    pub fn decoded(self) -> Result<Source, Error> {
        let mut bytes = Vec::new();
        let read = self.open(0).and_then(|mut input| input.read_to_end(&mut bytes));
        read.map_err(|error| Error::unreadable(&self.name, error))?;
        Source::from_bytes(self.name, self.url, bytes)
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn not_utf8_at(&self) -> Option<usize> {
        self.not_utf8_at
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

    /// The number of the line that holds the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> Option<u64> {
        let mut input = BufReader::new(self.open(0).ok()?.take(offset as u64));
        let mut line = 1;
        loop {
            let chunk = input.fill_buf().ok()?;
            if chunk.is_empty() {
                return Some(line);
            }
            line += memchr::memchr_iter(b'\n', chunk).count() as u64;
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
