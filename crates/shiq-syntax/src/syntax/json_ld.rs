//! JSON-LD, through `oxjsonld`. A remote context is never fetched.

use std::collections::BTreeSet;
use std::thread;

use oxjsonld::JsonLdParser;

use super::iri::is_absolute;
use super::{Content, Context, Fault, Stop, Warnings};
use crate::model::{Term, Terms};
use crate::{Monitor, limits};

/// The stack that the parser may take for each level of nesting, and for each entry of a context.
const STACK_PER_LEVEL: usize = 128 << 10;
const STACK_PER_ENTRY: usize = 24 << 10;

/// The keys with a meaning of their own, as far as it reaches the triples.
const KEYWORDS: &str = "@base @container @context @graph @id @import @included @index @language @list \
    @nest @none @prefix @propagate @protected @reverse @set @type @value @version @vocab";

/// The parser recurses over nested objects and over terms that are defined by other terms, so both
/// are bounded first, and it gets a stack to match.
pub fn read(
    text: &str,
    url: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let entries = survey(text, &mut content.warnings)?;
    let stack = limits::NESTING * STACK_PER_LEVEL + entries * STACK_PER_ENTRY;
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
    let (mut undefined, known) = (BTreeSet::new(), content.terms.name_count());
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
    content.check_names(known, text, 0);
    for key in undefined.iter().take(Warnings::SHOWN + 1) {
        let at = text.find(&format!("\"{key}\"")).unwrap_or(0);
        let cause = format!("no context defines the key `{key:.60}`, so JSON-LD ignores it");
        content.warnings.add(at, cause);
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
/// objects around it. It checks the nesting and the keywords on the way.
fn survey(text: &str, warnings: &mut Warnings) -> Result<usize, Fault> {
    let (mut in_string, mut escaped, mut string) = (false, false, 0..0);
    let (mut outer_keys, mut keys, mut most) = (Vec::new(), 0, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => {
                in_string = !in_string;
                string = if in_string { at + 1..at + 1 } else { string.start..at };
            }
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
                let key = std::mem::take(&mut string);
                check_key(&text[key.clone()], &text[at + 1..], key.start, warnings)?;
                keys += 1;
                most = most.max(keys);
            }
            _ => {}
        }
    }
    Ok(most)
}

/// JSON-LD passes over a key that only looks like a keyword, with all that it holds.
fn check_key(key: &str, value: &str, at: usize, warnings: &mut Warnings) -> Result<(), Fault> {
    match key {
        "@annotation" | "@reifies" | "@triple" => {
            return Err(Fault::rdf_12(at, &format!("`{key}`")));
        }
        "@direction" if !value.trim_ascii_start().starts_with("null") => {
            warnings.add(at, "a base direction, `@direction`, needs RDF 1.2 and is ignored");
        }
        "@direction" => {}
        _ if key.starts_with('@') && KEYWORDS.split(' ').all(|keyword| keyword != key) => {
            warnings.add(at, format!("`{key:.40}` is not a keyword, so JSON-LD ignores it"));
        }
        _ => {}
    }
    Ok(())
}
