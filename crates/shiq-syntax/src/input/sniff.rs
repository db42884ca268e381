//! Telling a document's syntax, or what else a file is, from how it starts.

use std::io::Read;

use super::{Source, encoding};
use crate::model::vocabulary::OWL;
use crate::syntax::{Cursor, Stop, Syntax, xml};

const ARCHIVES: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "a ZIP archive or an office document; unpack it first"),
    (b"\xfd7zXZ\0", "compressed with xz; unpack it first, or use gzip"),
    (b"BZh9", "compressed with bzip2; unpack it first, or use gzip"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first, or use gzip"),
    (b"%PDF-", "a PDF document, not an ontology"),
    (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
];

/// Says what the bytes are, if they are neither text nor gzip.
pub fn reject_binary(bytes: &[u8]) -> Result<(), String> {
    if let Some((_, what)) = ARCHIVES.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(format!("this file is {what}"));
    }
    let may_have_zeros = matches!(bytes, [0x1f, 0x8b, ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
        || encoding::unmarked_utf16(bytes).is_some();
    // A literal may hold a NUL, but then text has come before it, with a quote or some markup.
    let is_text = |before: &[u8]| {
        let start = before.iter().take_while(|b| !b.is_ascii_control() || b.is_ascii_whitespace());
        start.copied().any(|byte| b"\"'<:#".contains(&byte))
    };
    let zero = memchr::memchr(0, &bytes[..bytes.len().min(256)]);
    if !may_have_zeros && zero.is_some_and(|at| !is_text(&bytes[..at])) {
        return Err("this is a binary file, not an ontology".to_owned());
    }
    Ok(())
}

pub fn syntax(source: &Source) -> Result<Syntax, Stop> {
    let mut length = 1 << 12;
    loop {
        let mut head = Vec::with_capacity(length);
        source.open(0)?.take(length as u64).read_to_end(&mut head)?;
        reject_binary(&head).map_err(Stop::Invalid)?;
        if let Some(found) = tell(&String::from_utf8_lossy(&head), head.len() < length) {
            return found.map_err(|cause| Stop::Invalid(cause.to_owned()));
        }
        length *= 8;
    }
}

/// Nothing if more of the text is needed.
fn tell(head: &str, is_whole: bool) -> Option<Result<Syntax, &'static str>> {
    let mut cursor = Cursor::new(head);
    cursor.skip_layout();
    let rest = &head[cursor.at..];
    if rest.len() < 256 && !is_whole {
        return None;
    }
    let word = rest
        .split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_')
        .next()
        .unwrap_or_default();
    let after = &rest[word.len()..];
    let line = rest.lines().next().unwrap_or_default();
    Some(Ok(match word {
        _ if head.trim().is_empty() => return Some(Err("the file is empty")),
        _ if rest.is_empty() => return Some(Err("the file holds nothing but comments")),
        "version" if after.starts_with(" https://git-lfs") => {
            return Some(Err("this is a Git LFS pointer, not the file itself; run `git lfs pull`"));
        }
        "Prefix" | "Ontology" if after.trim_start().starts_with('(') => Syntax::Functional,
        "Prefix" | "Ontology" | "Class" | "ObjectProperty" | "DataProperty" | "Individual"
        | "AnnotationProperty" | "Datatype"
            if after.starts_with(':') =>
        {
            Syntax::Manchester
        }
        "prefix" | "PREFIX" if is_manchester_prefix(after) => Syntax::Manchester,
        "" if ["[Term]", "[Typedef]", "[Instance]", "!"].iter().any(|s| rest.starts_with(s)) => {
            Syntax::Obo
        }
        "" if is_json(cursor) => Syntax::JsonLd,
        "" if is_markup(line) => return tell_xml(cursor, is_whole),
        "format-version" | "data-version" | "ontology" | "default-namespace" | "date"
        | "saved-by" | "remark" | "idspace" | "import" | "auto-generated-by" | "subsetdef"
        | "synonymtypedef" | "property_value" | "owl-axioms"
            if after.starts_with(':') =>
        {
            Syntax::Obo
        }
        _ if after.starts_with(':') && rest.lines().any(|l| l.starts_with("format-version:")) => {
            Syntax::Obo
        }
        _ => Syntax::Turtle,
    }))
}

/// Whether a colon and then a prefix follow. In Turtle that colon would be the prefix.
fn is_manchester_prefix(after: &str) -> bool {
    after.strip_prefix(':').is_some_and(|rest| !rest.trim_start().starts_with('<'))
}

/// Turtle and TriG may start with a bracket too, but never have a string or a brace next.
fn is_json(mut cursor: Cursor) -> bool {
    let opens = cursor.eat(b'{') || cursor.eat(b'[');
    cursor.skip_whitespace();
    opens && matches!(cursor.peek(), Some(b'"' | b'{'))
}

/// Turtle may start with `<` too, but then an IRI follows, with no space before its `>`.
fn is_markup(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('<') else { return false };
    let name = rest.split(|c: char| c == '>' || c.is_whitespace()).next().unwrap_or_default();
    rest.starts_with(['?', '!'])
        || ["html", "Ontology"].iter().any(|root| name.eq_ignore_ascii_case(root))
        || !name.contains(['/', '#', '<']) && !rest[name.len()..].starts_with('>')
}

fn tell_xml(mut cursor: Cursor, is_whole: bool) -> Option<Result<Syntax, &'static str>> {
    const WEB_PAGE: &str = "this is an HTML page, not an ontology; download the raw file instead";
    if cursor.rest().get(..14).is_some_and(|start| start.eq_ignore_ascii_case(b"<!doctype html")) {
        return Some(Err(WEB_PAGE));
    }
    let (entities, mut tag) = match xml::prolog(&mut cursor) {
        Err(fault) if fault.is_unfinished() && !is_whole => return None,
        Err(_) => return Some(Ok(Syntax::RdfXml)),
        Ok(root) => root,
    };
    let (mut has_rdf_attribute, mut has_namespace, mut is_owl) = (false, false, false);
    loop {
        match tag.attribute(&mut cursor) {
            Err(fault) if fault.is_unfinished() && !is_whole => return None,
            Err(_) | Ok(None) => break,
            Ok(Some(attribute)) => {
                let value = entities.expand(attribute.raw, 0).unwrap_or_default();
                has_rdf_attribute |= attribute.name.ends_with(":about");
                has_namespace |= value == crate::model::vocabulary::RDF;
                is_owl |= value == OWL;
            }
        }
    }
    Some(match xml::local_name(tag.name) {
        name if name.eq_ignore_ascii_case("html") => Err(WEB_PAGE),
        "Ontology" if !has_rdf_attribute && (is_owl || !has_namespace) => Ok(Syntax::OwlXml),
        name if name == "RDF" || has_namespace => Ok(Syntax::RdfXml),
        _ => Err("this XML is neither RDF/XML nor OWL/XML"),
    })
}
