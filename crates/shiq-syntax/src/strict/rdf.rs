//! Triples by `rio_turtle` and `oxrdfxml`. Named graphs are merged.

use std::io;

use oxiri::Iri;
use oxrdf::{BlankNodeRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, TermRef, TripleRef};
use oxrdfxml::RdfXmlParser;
use rio_api::model::{Literal, NamedNode, Quad, Subject, Term};
use rio_api::parser::{ParseError, QuadsParser, TriplesParser};
use rio_turtle::{NQuadsParser, TriGParser, TurtleError, TurtleParser};

use super::{Format, same_line, with_xml_line_ends};
use crate::syntax::{Content, Context, Fault, Stop, Syntax};
use crate::values::triples::{Intake, TRIPLE_TERM};
use crate::{Monitor, limits};

pub fn turtle(
    format: Format,
    text: &str,
    url: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let (bytes, base) = (text.as_bytes(), Iri::parse(url.to_owned()).ok());
    let (mut intake, mut stopped) = (Intake::new(context, content, monitor), None);
    let mut add = |subject: Subject<'_>, predicate: NamedNode<'_>, object: Term<'_>| {
        let triple = convert(subject, predicate, object);
        let added = triple.ok_or_else(|| Stop::Invalid(TRIPLE_TERM.to_owned()));
        added.and_then(|triple| intake.add(triple)).map_err(|stop| {
            stopped = Some(stop);
            TurtleError::from(io::Error::from(io::ErrorKind::Interrupted))
        })
    };
    let mut add_quad = |it: Quad<'_>| add(it.subject, it.predicate, it.object);
    let parsed = match format {
        Format::NQuads => NQuadsParser::new(bytes).parse_all(&mut add_quad),
        Format::TriG => TriGParser::new(bytes, base).parse_all(&mut add_quad),
        _ => TurtleParser::new(bytes, base)
            .parse_all(&mut |it| add(it.subject, it.predicate, it.object)),
    };
    parsed.map_err(|error| {
        stopped.unwrap_or_else(|| {
            let line = error.textual_position().map_or(1, |place| place.line_number() as usize);
            let before = text.split_inclusive('\n').take(line.saturating_sub(1));
            let cause = error.to_string();
            let cause = cause.rsplit_once(" on line ").map_or(&*cause, |(cause, _)| cause);
            format.refusal(before.map(str::len).sum(), cause)
        })
    })
}

/// Nothing if a term is itself a triple.
fn convert<'a>(
    subject: Subject<'a>,
    predicate: NamedNode<'a>,
    object: Term<'a>,
) -> Option<TripleRef<'a>> {
    let iri = |node: NamedNode<'a>| NamedNodeRef::new_unchecked(node.iri);
    let subject: NamedOrBlankNodeRef = match subject {
        Subject::NamedNode(node) => iri(node).into(),
        Subject::BlankNode(node) => BlankNodeRef::new_unchecked(node.id).into(),
        Subject::Triple(_) => return None,
    };
    let object: TermRef = match object {
        Term::NamedNode(node) => iri(node).into(),
        Term::BlankNode(node) => BlankNodeRef::new_unchecked(node.id).into(),
        Term::Literal(Literal::Simple { value }) => LiteralRef::new_simple_literal(value).into(),
        Term::Literal(Literal::LanguageTaggedString { value, language }) => {
            LiteralRef::new_language_tagged_literal_unchecked(value, language).into()
        }
        Term::Literal(Literal::Typed { value, datatype }) => {
            LiteralRef::new_typed_literal(value, iri(datatype)).into()
        }
        Term::Triple(_) => return None,
    };
    Some(TripleRef::new(subject, iri(predicate), object))
}

pub fn rdf_xml(
    text: &str,
    url: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let format = Format::Other(Syntax::RdfXml);
    check_entities(text)?;
    let plain = with_xml_line_ends(text);
    let parser = RdfXmlParser::new().with_base_iri(url).unwrap_or_default();
    let (mut triples, mut intake) =
        (parser.for_slice(plain.as_bytes()), Intake::new(context, content, monitor));
    while let Some(triple) = triples.next() {
        let at = (triples.buffer_position() as usize).saturating_sub(1);
        intake.add(
            triple.map_err(|error| format.refusal(same_line(text, &plain, at), error))?.as_ref(),
        )?;
    }
    Ok(())
}

/// `oxrdfxml` expands every entity as it is declared, without bound: those that nothing uses, those
/// declared a second time, and those in a comment too.
fn check_entities(text: &str) -> Result<(), Fault> {
    let mut lengths = rustc_hash::FxHashMap::default();
    let mut total = 0;
    for at in memchr::memmem::find_iter(text.as_bytes(), "<!ENTITY") {
        let declaration = text[at + "<!ENTITY".len()..].split('<').next().unwrap_or_default();
        let mut parts = declaration.split('"');
        let name = parts.next().unwrap_or_default().trim().trim_start_matches('%').trim_start();
        let value = parts.next().unwrap_or_default();
        let references = value.split('&').skip(1).filter_map(|rest| rest.split(';').next());
        let length = value.len() + references.filter_map(|name| lengths.get(name)).sum::<usize>();
        total += length;
        if length > 2 * limits::ENTITY_BYTES || total > limits::EXPANSION_BYTES {
            return Err(Fault::limit(at, "an entity is past the limit on its size".to_owned()));
        }
        lengths.insert(name, length);
    }
    Ok(())
}
