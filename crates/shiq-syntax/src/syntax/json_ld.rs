//! JSON-LD, through `oxjsonld`. A remote context is never fetched.

use std::collections::BTreeSet;
use std::thread;

use oxjsonld::JsonLdParser;

use super::iri::is_absolute;
use super::{Content, Context, Fault, Stop};
use crate::model::{Term, Terms};
use crate::{Monitor, limits};

/// The stack that the parser may take for each level of nesting, and for each entry of a context.
const STACK_PER_LEVEL: usize = 128 << 10;
const STACK_PER_ENTRY: usize = 24 << 10;

/// The parser recurses over nested objects and over terms that are defined by other terms, so both
/// are bounded first, and it gets a stack to match.
pub fn read(
    text: &str,
    url: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let stack = limits::NESTING * STACK_PER_LEVEL + largest_context(text)? * STACK_PER_ENTRY;
    thread::scope(|scope| {
        let parse = || parse(text, url, context, content, monitor);
        let parser = thread::Builder::new().stack_size(stack).spawn_scoped(scope, parse)?;
        parser.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn parse(
    text: &str,
    url: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let parser = JsonLdParser::new().lenient();
    let parser = parser.clone().with_base_iri(url).unwrap_or(parser).for_slice(text);
    let mut quads = parser.with_load_document_callback(|_, _| {
        Err("nothing is ever downloaded, so put the context in the file".into())
    });
    let mut undefined = BTreeSet::new();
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
        if is_absolute(quad.predicate.as_str()) {
            let triple = [quad.subject.into(), quad.predicate.into(), quad.object];
            content.triples.push(triple.map(|term| intern(&term, context, &mut content.terms)));
        } else {
            undefined.insert(quad.predicate.into_string());
        }
    }
    content.prefixes.extend(quads.prefixes().map(|(name, iri)| (name.to_owned(), iri.to_owned())));
    if content.triples.is_empty() && !(undefined.is_empty() && text.contains("\"@context\"")) {
        let cause = "this JSON states no triple; JSON-LD needs a `@context` or full IRIs";
        return Err(Stop::Invalid(cause.into()));
    }
    for key in undefined {
        log::warn!("{url}: no context defines the key `{key:.60}`, so JSON-LD ignores it");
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

/// A bound on the entries of any context: the most keys that one object has, with those of the
/// objects around it. It checks the nesting on the way.
fn largest_context(text: &str) -> Result<usize, Fault> {
    let (mut in_string, mut escaped) = (false, false);
    let (mut outer_keys, mut keys, mut most) = (Vec::new(), 0, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' if outer_keys.len() == limits::NESTING => return Err(Fault::too_deep(at)),
            b'[' | b'{' => outer_keys.push(keys),
            b']' | b'}' => keys = outer_keys.pop().unwrap_or(0),
            b':' if keys == limits::JSON_KEYS => {
                return Err(Fault::limit(
                    at,
                    format!("an object has more than {keys} keys, the limit"),
                ));
            }
            b':' => {
                keys += 1;
                most = most.max(keys);
            }
            _ => {}
        }
    }
    Ok(most)
}
