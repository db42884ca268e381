//! Documents: a header, then frames of sections.

use rustc_hash::FxHashSet;

use super::keywords::{FRAMES, LONE_AXIOMS};
use super::tokens::{Name, Parser, Resolver};
use crate::Monitor;
use crate::model::{Kind, Sort, Term, Terms, vocabulary as v};
use crate::syntax::iri::Namespaces;
use crate::syntax::{Base, Content, Context, Fault, Stop, Warnings};

/// Words that have a built-in meaning where a name may stand, unless a frame claims them.
const RESERVED: [&str; 8] = ["Thing", "Nothing", "Self", "and", "or", "not", "that", "inverse"];

/// The kinds of frame that decide how a name is read, wherever they stand.
const NOTED: [Kind; 3] = [Kind::ObjectProperty, Kind::DataProperty, Kind::Datatype];

/// Whether text that starts with `<` compares with a literal, and so is no IRI.
fn is_facet(text: &[u8]) -> bool {
    text.get(1).is_none_or(|next| next.is_ascii_whitespace() || b"=\"+-0123456789".contains(next))
}

pub(super) struct Document<'a> {
    pub content: &'a mut Content,
    context: Context,
    base: Base,
    namespaces: Namespaces,
    /// The properties and datatypes that have a frame, which may come after their use.
    declared: FxHashSet<(Kind, Term)>,
    /// Those that a fact has given the wrong kind of value.
    pub misused: FxHashSet<Term>,
    /// The spellings of [`RESERVED`] words that a frame has made ordinary names.
    claimed: FxHashSet<String>,
}

impl Document<'_> {
    pub fn has_prefix(&self, prefix: &str) -> bool {
        self.namespaces.get(prefix).is_some()
    }
}

impl Resolver for Document<'_> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.content.terms
    }

    fn resolve(&mut self, name: &Name, sort: Sort, at: usize) -> Result<Term, Fault> {
        let is_built_in = sort == Sort::Class
            && matches!(*name, Name::Word(word) if self.is_claimed(word) == Some(false));
        let content = &mut *self.content;
        let known = content.terms.name_count();
        let term = match *name {
            Name::Iri(reference) if reference.contains('<') => {
                return Err(Fault::syntax(at, "this IRI has no closing `>`"));
            }
            Name::Iri(reference) => self.base.intern(reference, &mut content.terms),
            Name::Word(word) if word.starts_with("_:") && sort.accepts(Sort::Individual) => {
                content.check_word(word, at)?;
                content.terms.blank(self.context.document, &word[2..])
            }
            Name::Word("Thing") if is_built_in => v::OWL_THING,
            Name::Word("Nothing") if is_built_in => v::OWL_NOTHING,
            Name::Word(word) => {
                // Looking ahead passes over faults, so one must be found again in a known name.
                content.check_word(word, at)?;
                content.expand_escaped(&self.namespaces, word, at)?
            }
            Name::Quoted(_) => {
                return Err(Fault::syntax(at, "a document must name things by IRI, not by label"));
            }
        };
        content.check_names(known, "", at);
        Ok(term)
    }

    fn warnings(&mut self) -> Option<&mut Warnings> {
        Some(&mut self.content.warnings)
    }

    fn is_claimed(&self, word: &str) -> Option<bool> {
        Some(self.claimed.contains(word))
    }

    fn is_datatype(&self, name: Term) -> bool {
        self.declared.contains(&(Kind::Datatype, name))
    }

    fn assume_object_property(&mut self, property: Term) {
        if property.is_iri() && !self.declared.contains(&(Kind::ObjectProperty, property)) {
            self.content.assumed_object_properties.push(property);
        }
    }

    fn is_data_property(&self, property: Term) -> Option<bool> {
        let is_data = self.declared.contains(&(Kind::DataProperty, property));
        match (is_data, self.declared.contains(&(Kind::ObjectProperty, property))) {
            (false, false) => {
                self.content.known_data_properties.contains(&property).then_some(true)
            }
            (is_data, is_object) => (is_data != is_object).then_some(is_data),
        }
    }
}

pub fn read(
    text: &str,
    base: Base,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let (namespaces, declared) = (Namespaces::standard(), FxHashSet::default());
    let (claimed, misused) = Default::default();
    let document = Document { content, context, base, namespaces, declared, misused, claimed };
    let mut parser = Parser::of_document(text, document);
    parser.header()?;
    parser.find_frames();
    while !parser.cursor.is_at_end() {
        monitor.check()?;
        let (start, known) = (parser.cursor.at, parser.resolver.content.terms.name_count());
        parser.frame()?;
        // Language tags are names too, and `resolve` does not see them.
        parser.resolver.content.check_names(known, &text[start..parser.cursor.at], start);
    }
    Ok(())
}

impl Parser<'_, Document<'_>> {
    fn header(&mut self) -> Result<(), Fault> {
        while self.keyword("Prefix:") {
            let before = self.cursor;
            let prefix = self.word().strip_suffix(':');
            let prefix = prefix.ok_or_else(|| before.unexpected("a prefix that ends with `:`"))?;
            let iri = self.entity(Sort::Iri)?;
            let iri = self.resolver.content.terms.text(iri).to_owned();
            self.resolver.content.declare(&mut self.resolver.namespaces, prefix, &iri, before.at);
        }
        if self.keyword("Ontology:") {
            let mut iris = Vec::new();
            while iris.len() < 2 && !self.cursor.is_at_end() && self.peek_heading().is_none() {
                iris.push(self.entity(Sort::Iri)?);
            }
            self.resolver.content.add_header(Kind::Ontology, &iris);
        }
        loop {
            if self.keyword("Import:") {
                let iri = self.entity(Sort::Iri)?;
                self.resolver.content.add_header(Kind::Import, &[iri]);
            } else if self.peek_heading() == Some("Annotations:") {
                let annotations = self.annotations()?;
                self.resolver.content.header.extend(annotations);
            } else {
                return Ok(());
            }
        }
    }

    /// Notes the frames that decide how names are read. A fault here is met again later.
    fn find_frames(&mut self) {
        let start = self.cursor;
        while let Some(next) = self.cursor.peek() {
            if next == b'"' {
                if self.cursor.quoted(b'"').is_err() {
                    break;
                }
            } else if let Some(&(_, kind)) =
                FRAMES.iter().find(|frame| NOTED.contains(&frame.1) && self.keyword(frame.0))
            {
                if let Ok(property) = self.annotations().and_then(|_| self.entity(Sort::Path)) {
                    self.resolver.declared.insert((kind, property));
                }
            } else if self.keyword("Class:") {
                let name = self.peek_word();
                if RESERVED.iter().any(|word| word.eq_ignore_ascii_case(name))
                    && self.resolver.namespaces.get("").is_some()
                {
                    self.resolver.claimed.insert(name.to_owned());
                }
            } else if next == b'<' && !is_facet(self.cursor.rest()) {
                let _ = self.cursor.bracketed_iri();
            } else if self.word().is_empty() {
                self.cursor.at += 1;
            }
            self.cursor.skip_layout();
        }
        self.cursor = start;
    }

    /// The wanted annotations of an `Annotations:` list, if one is next.
    fn annotations(&mut self) -> Result<Vec<Term>, Fault> {
        if !self.keyword("Annotations:") {
            return Ok(Vec::new());
        }
        let annotations = self.list(|parser| {
            let outer = parser.nested(Self::annotations)?;
            let operands = [parser.entity(Sort::AnnotationProperty)?, parser.value()?];
            Ok(parser.annotated(Kind::Annotation, &operands, &outer))
        })?;
        Ok(if self.resolver.context.keeps_all() { annotations } else { Vec::new() })
    }

    pub(super) fn value(&mut self) -> Result<Term, Fault> {
        if self.is_at_literal() { self.literal() } else { self.entity(Sort::Subject) }
    }

    fn annotated(&mut self, kind: Kind, operands: &[Term], annotations: &[Term]) -> Term {
        let plain = self.compound(kind, operands);
        if annotations.is_empty() {
            plain
        } else {
            self.compound(Kind::Annotated, &[&[plain], annotations].concat())
        }
    }

    fn state(&mut self, kind: Kind, operands: &[Term], annotations: &[Term]) {
        let context = self.resolver.context;
        let is_wanted = match kind {
            Kind::AnnotationAssertion => context.keeps(operands[0]),
            _ => !kind.is_annotation_axiom() || context.keeps_all(),
        };
        if is_wanted {
            let axiom = self.annotated(kind, operands, annotations);
            self.resolver.content.axioms.push(axiom);
        }
    }

    fn frame(&mut self) -> Result<(), Fault> {
        let Some(&(_, frame)) = FRAMES.iter().find(|frame| self.keyword(frame.0)) else {
            return self.lone_axiom();
        };
        let annotations = self.annotations()?;
        let subject = match frame {
            Kind::Class => self.class_expression()?,
            Kind::ObjectProperty => self.property()?,
            _ => self.entity(frame.signature().result)?,
        };
        if subject.is_iri() {
            self.state(frame, &[subject], &annotations);
        }
        loop {
            let at = self.cursor.at;
            let is_section = |word: &&str| {
                !LONE_AXIOMS.contains(word) && FRAMES.iter().all(|frame| frame.0 != *word)
            };
            let Some(section) = self.peek_heading().filter(is_section) else { return Ok(()) };
            self.word();
            self.list(|parser| {
                let annotations = parser.annotations()?;
                let Some((kind, operands)) = parser.entry(frame, section, subject)? else {
                    return Err(Fault::syntax(
                        at,
                        format!("this frame cannot have a section `{section:.40}`"),
                    ));
                };
                parser.state(kind, &operands, &annotations);
                Ok(())
            })?;
        }
    }

    /// An axiom that is a frame by itself.
    fn lone_axiom(&mut self) -> Result<(), Fault> {
        let Some(keyword) = self.peek_heading().filter(|word| LONE_AXIOMS.contains(word)) else {
            return Err(self.cursor.unexpected("`,`, a section, or a frame such as `Class:`"));
        };
        self.word();
        let annotations = self.annotations()?;
        let (kind, data_kind) = match keyword {
            "EquivalentClasses:" => (Kind::EquivalentClasses, None),
            "DisjointClasses:" => (Kind::DisjointClasses, None),
            "SameIndividual:" => (Kind::SameIndividual, None),
            "DifferentIndividuals:" => (Kind::DifferentIndividuals, None),
            "EquivalentProperties:" => {
                (Kind::EquivalentObjectProperties, Some(Kind::EquivalentDataProperties))
            }
            "DisjointProperties:" => {
                (Kind::DisjointObjectProperties, Some(Kind::DisjointDataProperties))
            }
            _ => (Kind::DLSafeRule, None),
        };
        let operands = match kind {
            Kind::DLSafeRule => self.rule()?.to_vec(),
            _ => self.list(|parser| parser.operand(kind.signature().rest))?,
        };
        let is_data =
            operands.iter().all(|p| p.is_iri()) && operands.iter().any(|&p| self.is_data(p));
        if data_kind.is_some() && !is_data {
            operands.iter().for_each(|&property| self.resolver.assume_object_property(property));
        }
        self.state(data_kind.filter(|_| is_data).unwrap_or(kind), &operands, &annotations);
        Ok(())
    }
}
