//! OWL/XML, the functional syntax, the Manchester syntax and OBO by `horned-owl`.

use std::borrow::Cow;

use horned_owl::error::{HornedError, Location};
use horned_owl::io::{ParserConfiguration, obo, ofn, omn, owx};
use horned_owl::model::{AnnotatedComponent, Build, MutableOntology, Ontology, RcStr};
use quick_xml::events::Event;

use super::{Format, same_line, with_xml_line_ends};
use crate::syntax::{Content, Context, Fault, Stop, Syntax};
use crate::values::horned::add_components;
use crate::{Monitor, limits};

type Component = AnnotatedComponent<RcStr>;

pub fn read(
    syntax: Syntax,
    text: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    if matches!(syntax, Syntax::Functional | Syntax::Manchester) {
        check_brackets(text)?;
    }
    let (safe, skipped): (Cow<str>, _) = match syntax {
        Syntax::OwlXml => (with_plain_literals(&with_xml_line_ends(text)).into(), 0),
        Syntax::Obo => (text.into(), 0),
        // These two count their offsets from the first word.
        _ => (text.trim_start().into(), text.len() - text.trim_start().len()),
    };
    let (mut rest, options) = (safe.as_bytes(), ParserConfiguration::new(Build::new_rc()));
    let (InOrder(components), _) = match syntax {
        Syntax::OwlXml => owx::reader::read(&mut rest, options),
        Syntax::Manchester => omn::reader::read(&mut rest, options),
        Syntax::Obo => obo::read(&mut rest, options),
        _ => ofn::reader::read(&mut rest, options),
    }
    .map_err(|error| {
        let (cause, location) = match error {
            HornedError::ParserError(cause, location) => (cause.to_string(), location),
            HornedError::ValidityError(cause, location) => (cause, location),
            other => (other.to_string(), Location::Unknown),
        };
        // A grammar's message quotes the line first.
        let cause = cause.rsplit_once(" = ").map_or(&*cause, |(_, last)| last);
        let at = match location {
            _ if syntax == Syntax::OwlXml => safe.len() - rest.len(),
            Location::BytePosition(at) => at as usize,
            Location::ByteSpan(span) => span.start as usize,
            Location::Unknown => {
                return Stop::Invalid(format!("horned-owl refuses this: {cause:.300}"));
            }
        };
        let word = safe.get(at..).and_then(|rest| rest.split_whitespace().next());
        let word =
            word.filter(|_| syntax != Syntax::OwlXml).map(|word| format!(", at `{word:.40}`"));
        let at = skipped + same_line(&text[skipped..], &safe, at);
        Format::Other(syntax).refusal(at, cause.to_owned() + &word.unwrap_or_default())
    })?;
    add_components(&components, context, content, monitor)
}

/// Holds the brackets to the limit as `horned-owl` sees them, which is not always as our readers do:
/// it starts a comment inside a name, and reads what follows `# General axioms` as axioms.
fn check_brackets(text: &str) -> Result<(), Fault> {
    let (mut depth, mut closer, mut is_escaped) = (0usize, None, false);
    for (at, byte) in text.bytes().enumerate() {
        match (closer, byte) {
            _ if is_escaped => is_escaped = false,
            (None | Some(b'"'), b'\\') => is_escaped = true,
            (None, b'"') => closer = Some(b'"'),
            (Some(b'\n'), b'\r') => closer = None,
            (Some(end), _) => closer = closer.filter(|_| byte != end),
            (None, b'<') if text.as_bytes().get(at + 1).is_some_and(u8::is_ascii_alphabetic) => {
                closer = Some(b'>')
            }
            (None, b'#') if !text[at..].starts_with("# General axioms") => closer = Some(b'\n'),
            (None, b'(') if depth > limits::NESTING => return Err(Fault::too_deep(at)),
            (None, b'(') => depth += 1,
            (None, b')') => depth = depth.saturating_sub(1),
            (None, _) => {}
        }
    }
    Ok(())
}

/// The same document, on the same lines, with each `Literal` one run of text between two tags.
///
/// `horned-owl` reads on past a `<Literal/>`, for ever if it is the last, and it repeats all the
/// text so far at each comment or `CDATA` section inside a literal.
fn with_plain_literals(text: &str) -> String {
    let mut reader = quick_xml::Reader::from_str(text);
    let (mut plain, mut copied, mut is_inside) = (String::new(), 0, false);
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let end = reader.buffer_position() as usize;
        let replacement = match event {
            Ok(Event::Eof) | Err(_) => break,
            Ok(Event::Empty(tag)) if tag.local_name().as_ref() == b"Literal" => {
                format!("{}></{}>", &text[start..end - 2], String::from_utf8_lossy(tag.name().0))
            }
            Ok(Event::CData(data)) if is_inside => {
                quick_xml::escape::escape(String::from_utf8_lossy(&data)).into_owned()
            }
            Ok(Event::Comment(_) | Event::PI(_)) if is_inside => String::new(),
            Ok(Event::Start(tag)) => {
                is_inside = tag.local_name().as_ref() == b"Literal";
                continue;
            }
            Ok(other) => {
                is_inside &= !matches!(other, Event::End(_));
                continue;
            }
        };
        plain.extend([&text[copied..start], &replacement]);
        copied = end;
    }
    plain + &text[copied..]
}

/// Components in the order of the document, where `horned-owl`'s own ontologies hash them.
#[derive(Default)]
struct InOrder(Vec<Component>);

impl IntoIterator for InOrder {
    type Item = Component;
    type IntoIter = std::vec::IntoIter<Component>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl Ontology<RcStr> for InOrder {
    type ComponentIter<'c> = std::slice::Iter<'c, Component>;

    fn iter(&self) -> Self::ComponentIter<'_> {
        self.0.iter()
    }
}

impl MutableOntology<RcStr> for InOrder {
    fn insert<C: Into<Component>>(&mut self, component: C) -> bool {
        self.0.push(component.into());
        true
    }

    fn take(&mut self, component: &Component) -> Option<Component> {
        Some(self.0.remove(self.0.iter().position(|other| other == component)?))
    }
}
