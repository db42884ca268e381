//! What the annotations say of each class.
//!
//! Many vocabularies have a property for definitions or for synonyms, so a property is recognised by
//! its local name or its label, whatever its namespace.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::Class;

use crate::Ontology;
use crate::model::{Kind, Term, vocabulary as v};
use crate::names::local_name;

/// The annotations of one class that a reader looks for. No list has a repeat.
#[derive(Clone, Debug, Default)]
pub struct ClassNotes<'a> {
    /// In one language.
    pub definitions: Vec<&'a str>,
    /// Comments and descriptions, in one language. Many ontologies define their classes in these.
    pub comments: Vec<&'a str>,
    /// Labels, synonyms and other identifiers, in every language.
    pub names: Vec<&'a str>,
    /// The classes to use in place of a deprecated one.
    pub replacements: Vec<Class>,
}

#[derive(Clone, Copy)]
enum Purpose {
    Definition,
    Comment,
    Name,
    Replacement,
}

impl Purpose {
    fn of(ontology: &Ontology, property: Term) -> Option<Purpose> {
        let iri = ontology.terms.text(property);
        Purpose::named(local_name(iri)).or_else(|| Purpose::named(ontology.label(iri)?))
    }

    fn named(name: &str) -> Option<Purpose> {
        let word = name.to_lowercase().replace(['_', '-', ' '], "");
        Some(match word.strip_prefix("has").unwrap_or(&word) {
            "definition" | "def" | "textualdefinition" | "elucidation" => Purpose::Definition,
            "iao0000115" | "iao0000600" => Purpose::Definition,
            "comment" | "description" | "scopenote" => Purpose::Comment,
            "label" | "preflabel" | "altlabel" | "hiddenlabel" | "notation" => Purpose::Name,
            "alternativeterm" | "alternativelabel" | "alternatename" => Purpose::Name,
            "alternativeid" | "abbreviation" | "acronym" | "fullsyn" => Purpose::Name,
            "iao0000111" | "iao0000118" => Purpose::Name,
            word if word.ends_with("synonym") => Purpose::Name,
            "iao0100001" | "isreplacedby" | "replacedby" | "supersededby" => Purpose::Replacement,
            _ => return None,
        })
    }
}

/// Each class with a property and its value. On a class that is also an individual, RDF makes data
/// of what was meant as an annotation.
fn annotations(
    ontology: &Ontology,
    mut is_wanted: impl FnMut(Term) -> bool,
) -> impl Iterator<Item = (Class, Term, Term)> {
    ontology.axioms.iter(&ontology.terms).filter_map(move |(_, axiom)| {
        match (axiom.kind, axiom.operands) {
            (
                Kind::AnnotationAssertion | Kind::DataPropertyAssertion,
                &[property, subject, value],
            ) if is_wanted(property) && subject.is_iri() => {
                Some((ontology.signature.class(subject)?, property, value))
            }
            _ => None,
        }
    })
}

/// By class: whether `owl:deprecated` is true of it.
pub fn deprecated_classes(ontology: &Ontology) -> Vec<bool> {
    let mut deprecated = vec![false; ontology.classes().len()];
    for (class, _, value) in annotations(ontology, |property| property == v::OWL_DEPRECATED) {
        let text = if value.is_literal() { ontology.terms.literal(value).text.trim() } else { "" };
        deprecated[class.index()] |= text == "1" || text.eq_ignore_ascii_case("true");
    }
    deprecated
}

/// By class. The ontology must have been loaded with all its annotations.
pub fn class_notes(ontology: &Ontology) -> Vec<ClassNotes<'_>> {
    let count = ontology.classes().len();
    let mut notes = vec![ClassNotes::default(); count];
    let mut prose = vec![[Vec::new(), Vec::new()]; count];
    let (mut purposes, mut seen) = (FxHashMap::default(), FxHashSet::default());
    for (class, property, value) in annotations(ontology, Term::is_iri) {
        let purpose = *purposes.entry(property).or_insert_with(|| Purpose::of(ontology, property));
        let (own, [definitions, comments]) = (&mut notes[class.index()], &mut prose[class.index()]);
        let literal = value.is_literal().then(|| ontology.terms.literal(value));
        match (purpose, literal.filter(|literal| !literal.text.trim().is_empty())) {
            (Some(Purpose::Definition), Some(it)) => definitions.push((it.language, it.text)),
            (Some(Purpose::Comment), Some(it)) => comments.push((it.language, it.text)),
            (Some(Purpose::Name), Some(it)) if seen.insert((class, it.text)) => {
                own.names.push(it.text);
            }
            (Some(Purpose::Replacement), _) if value.is_iri() => {
                own.replacements.extend(ontology.signature.class(value));
            }
            _ => {}
        }
    }
    let language = ontology.choice.as_ref().and_then(|choice| choice.language.as_deref());
    for (own, texts) in notes.iter_mut().zip(prose) {
        [own.definitions, own.comments] = texts.map(|texts| in_one_language(texts, language));
        own.replacements.sort_unstable();
        own.replacements.dedup();
    }
    notes
}

/// The texts in the wanted language; or else those in English or with none; or else in any one.
fn in_one_language<'a>(
    mut texts: Vec<(Option<&'a str>, &'a str)>,
    wanted: Option<&str>,
) -> Vec<&'a str> {
    let is_like = |tag: &str, other: &str| tag.split('-').next() == other.split('-').next();
    let rank = |language: Option<&'a str>| match language {
        Some(tag) if wanted.is_some_and(|wanted| is_like(tag, wanted)) => (0, ""),
        Some(tag) if !is_like(tag, "en") => (2, tag),
        _ => (1, ""),
    };
    let (best, mut seen) = (texts.iter().map(|text| rank(text.0)).min(), FxHashSet::default());
    texts.retain(|&(language, text)| Some(rank(language)) == best && seen.insert(text));
    texts.into_iter().map(|(_, text)| text.trim()).collect()
}
