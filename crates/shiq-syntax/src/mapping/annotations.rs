//! Annotations on axioms, which RDF attaches to a node that repeats the axiom's main triple.

use rustc_hash::FxHashMap;

use super::parts::{self, Parts};
use super::{Mapper, usage};
use crate::input::Document;
use crate::model::{Kind, Term, Terms, Triple, vocabulary as v};

/// Annotations on annotations are followed this far.
const LEVELS: usize = 4;

struct Reification {
    target: Term,
    node: Term,
    document: usize,
    is_stated: bool,
    is_mapped: bool,
}

impl Reification {
    /// Whether it stands for a triple that has its [`key`]. It never does for another document's.
    fn is_of(&self, triple: Triple, document: usize, terms: &Terms) -> bool {
        self.document == document && terms.is_same(self.target, triple[2])
    }
}

pub struct Reifications {
    /// By the triple's subject and predicate, and its object unless that is a literal.
    by_triple: FxHashMap<(Term, Term, Option<Term>), Vec<Reification>>,
    /// The properties and values on each node that stands for a statement.
    on_node: FxHashMap<Term, Vec<[Term; 2]>>,
}

fn key([subject, predicate, object]: Triple) -> (Term, Term, Option<Term>) {
    (subject, predicate, object.is_name().then_some(object))
}

impl Reifications {
    /// Also adds each triple that is reified but not stated, as the OWL API does.
    pub fn new(documents: &mut [Document], parts: &Parts, terms: &Terms) -> Self {
        let mut by_triple: FxHashMap<_, Vec<Reification>> = FxHashMap::default();
        for part in parts.all().iter().filter(|part| part.predicate == v::OWL_ANNOTATED_SOURCE) {
            let (node, document) = (part.subject, part.document);
            if let [source, property, target] = parts.of(node)
                && (property.predicate, target.predicate)
                    == (v::OWL_ANNOTATED_PROPERTY, v::OWL_ANNOTATED_TARGET)
                && source.object.is_name()
                && property.object.is_iri()
            {
                let triple = [source.take(), property.take(), target.take()];
                let reification = Reification {
                    target: triple[2],
                    node,
                    document,
                    is_stated: false,
                    is_mapped: false,
                };
                by_triple.entry(key(triple)).or_default().push(reification);
            }
        }
        if !by_triple.is_empty() {
            for (number, document) in documents.iter().enumerate() {
                for &triple in &document.triples {
                    for entry in by_triple.get_mut(&key(triple)).into_iter().flatten() {
                        entry.is_stated |= entry.is_of(triple, number, terms);
                    }
                }
            }
        }
        let entries = by_triple
            .iter()
            .flat_map(|(&(s, p, _), list)| list.iter().map(move |entry| (s, p, entry)));
        let mut unstated: Vec<_> = entries.filter(|(.., entry)| !entry.is_stated).collect();
        unstated.sort_unstable_by_key(|(.., entry)| entry.node);
        for (subject, predicate, entry) in unstated {
            let triple = [subject, predicate, entry.target];
            if parts::is_part(triple) {
                // The expressions are already indexed, so the node is left to be reported.
                parts.of(entry.node).iter().for_each(|part| part.is_used.set(false));
            } else {
                documents[entry.document].triples.push(triple);
            }
        }
        Reifications { by_triple, on_node: FxHashMap::default() }
    }
}

impl Mapper<'_> {
    /// Notes the annotations on statements, if they are wanted.
    pub(super) fn collect_annotations(&mut self, documents: &[Document]) {
        if !self.context.keeps_all() {
            return;
        }
        for &[subject, predicate, object] in documents.iter().flat_map(|document| &document.triples)
        {
            if self.usage.has(subject, usage::STATEMENT)
                && !super::assertions::is_logical(predicate)
            {
                self.reifications.on_node.entry(subject).or_default().push([predicate, object]);
            }
        }
    }

    #[inline]
    pub(super) fn has_annotated_statements(&self) -> bool {
        !self.reifications.on_node.is_empty()
    }

    /// Whether the triple is reified, and was met before. Writers repeat it for each reification.
    pub(super) fn is_annotated_repeat(&mut self, triple: Triple) -> bool {
        let entries = self.reifications.by_triple.get_mut(&key(triple)).into_iter().flatten();
        let own = entries.filter(|entry| entry.is_of(triple, self.context.document, self.terms));
        own.take(1).any(|first| std::mem::replace(&mut first.is_mapped, true))
    }

    /// The annotations of each node that reifies the triple, and of its subject if that stands for
    /// the axiom. No set is empty.
    pub(super) fn annotations_of(&mut self, triple: Triple, level: usize) -> Vec<Vec<Term>> {
        let entries = self.reifications.by_triple.get(&key(triple)).into_iter().flatten();
        let entries = entries.filter(|entry| {
            level < LEVELS && entry.is_of(triple, self.context.document, self.terms)
        });
        let own = (triple[1] == v::RDF_TYPE).then_some(triple[0]);
        let nodes: Vec<Term> = entries.map(|entry| entry.node).chain(own).collect();
        let mut sets = Vec::new();
        for node in nodes {
            let mut annotations = Vec::new();
            for [property, value] in
                self.reifications.on_node.get(&node).cloned().unwrap_or_default()
            {
                let inner = self.annotations_of([node, property, value], level + 1).concat();
                annotations.push(self.annotation(property, value, &inner));
            }
            sets.extend((!annotations.is_empty()).then_some(annotations));
        }
        sets
    }

    pub(super) fn annotation(&mut self, property: Term, value: Term, inner: &[Term]) -> Term {
        let plain = self.terms.compound(Kind::Annotation, &[property, value]);
        if inner.is_empty() {
            plain
        } else {
            self.terms.compound(Kind::Annotated, &[&[plain], inner].concat())
        }
    }
}
