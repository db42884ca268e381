//! JSON-LD, through `oxjsonld`. A remote context is never fetched.

use oxjsonld::JsonLdParser;
use shiq_core::Monitor;

use super::{Content, Context, Fault, Stop};
use crate::limits;
use crate::model::{Term, Terms};

pub fn read(
    text: &str,
    url: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    check_nesting(text)?;
    let parser = JsonLdParser::new().lenient();
    let mut quads = parser
        .clone()
        .with_base_iri(url)
        .unwrap_or(parser)
        .for_slice(text)
        .with_load_document_callback(|iri, _| {
            Err(format!("nothing is ever fetched, so put the context <{iri}> in the file").into())
        });
    for (count, quad) in quads.by_ref().enumerate() {
        if count % 1024 == 0 {
            monitor.check()?;
        }
        let quad = quad.map_err(|error| match error.location() {
            Some(range) => {
                Stop::from(Fault::syntax(range.start.offset as usize, error.to_string()))
            }
            None => Stop::Invalid(error.to_string()),
        })?;
        let triple = [quad.subject.into(), quad.predicate.into(), quad.object];
        content.triples.push(triple.map(|term| intern(&term, context, &mut content.terms)));
    }
    content.prefixes.extend(quads.prefixes().map(|(name, iri)| (name.to_owned(), iri.to_owned())));
    if content.triples.is_empty() {
        return Err(Stop::Invalid(
            "this JSON states no triple; JSON-LD needs a `@context` or full IRIs".into(),
        ));
    }
    Ok(())
}

fn intern(term: &oxrdf::Term, context: Context, terms: &mut Terms) -> Term {
    match term {
        oxrdf::Term::NamedNode(iri) => terms.iri(iri.as_str()),
        oxrdf::Term::Literal(literal) => match literal.language() {
            Some(language) => terms.string_literal(literal.value(), language),
            None => {
                let datatype = terms.iri(literal.datatype().as_str());
                terms.typed_literal(literal.value(), datatype)
            }
        },
        blank => terms.blank(context.document, blank.to_string().trim_start_matches("_:")),
    }
}

/// The parser recurses over nested objects, so their depth is bounded before it runs.
fn check_nesting(text: &str) -> Result<(), Fault> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::JSON_NESTING {
            return Err(Fault::limit(
                at,
                format!("nested more than {} levels deep, the limit", limits::JSON_NESTING),
            ));
        }
    }
    Ok(())
}
