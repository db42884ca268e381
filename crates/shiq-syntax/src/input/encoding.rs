//! From bytes to text: byte-order marks, UTF-16, and declared or undeclared legacy encodings.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

/// Whether a file that starts so can be streamed as it is, unless a later byte says otherwise.
pub fn is_plain_utf8(head: &[u8]) -> bool {
    let has_bare_returns = head.contains(&b'\r') && !head.contains(&b'\n');
    Encoding::for_bom(head).is_none()
        && !head.contains(&0)
        && !has_bare_returns
        && declared_label(head).is_none_or(|label| Encoding::for_label(label) == Some(UTF_8))
}

/// UTF-16 with no byte-order mark, told by the zero bytes of its first characters.
pub fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..128, 0, 1..128, 0, ..] => Some(UTF_16LE),
        [0, 1..128, 0, 1..128, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The `encoding` of an XML declaration.
fn declared_label(bytes: &[u8]) -> Option<&[u8]> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = &declaration[..memchr::memchr(b'>', declaration)?];
    let start = memchr::memmem::find(declaration, b"encoding")?;
    declaration[start..].split(|byte| b"\"'".contains(byte)).nth(1)
}

/// The text, and where it first had to be read as Windows-1252.
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<(String, Option<usize>), Error> {
    let (text, legacy) = decode_characters(name, bytes)?;
    Ok((if text.contains('\n') { text } else { text.replace('\r', "\n") }, legacy))
}

fn decode_characters(name: &str, mut bytes: Vec<u8>) -> Result<(String, Option<usize>), Error> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let stated = match (marked.or_else(|| unmarked_utf16(&bytes)), declared_label(&bytes)) {
        (Some(encoding), _) => Some(encoding),
        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        (None, Some(label)) => Some(
            Encoding::for_label_no_replacement(label).map(Encoding::output_encoding).ok_or_else(
                || {
                    let label = String::from_utf8_lossy(label);
                    Error::unreadable(
                        name,
                        format!("the encoding `{label:.40}` is unknown; save the file as UTF-8"),
                    )
                },
            )?,
        ),
        (None, None) => None,
    };
    if stated.is_none_or(|encoding| encoding == UTF_8) {
        return Ok(match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => (decode_mixed(error.as_bytes()), Some(error.utf8_error().valid_up_to())),
        });
    }
    let encoding = stated.unwrap_or(UTF_8);
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
    let invalid = || {
        Error::unreadable(
            name,
            format!("the file is not valid {}; is it cut short?", encoding.name()),
        )
    };
    Ok((text.ok_or_else(invalid)?.into_owned(), None))
}

/// Keeps what is UTF-8, so that one pasted legacy character does not garble all the others.
fn decode_mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}
