//! What only one of two readings of a document has.
//!
//! Statements are compared by a hash that is blind to what has no meaning: the order of a set, the
//! case of a language tag, a filler that everything is in, and the names of RDF's blank nodes.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;

use crate::model::{Functional, Kind, Node, Prefixes, Term, Terms, Triple, vocabulary as v};
use crate::syntax::Content;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Ours,
    Theirs,
}

/// A statement that only one reading has.
#[derive(Debug)]
pub struct Difference {
    pub side: Side,
    /// Nothing for a triple.
    pub kind: Option<Kind>,
    /// Whether the other reading has it too, but with other annotations.
    pub is_in_annotations: bool,
    pub text: String,
}

impl Difference {
    /// Whether it can change what follows.
    pub fn is_logical(&self) -> bool {
        let is_idle = |kind: Kind| {
            kind.is_entity()
                || kind.is_annotation_axiom()
                || matches!(kind, Kind::Annotation | Kind::Ontology)
        };
        !self.is_in_annotations && !self.kind.is_some_and(is_idle)
    }
}

/// Both readings have their terms in `terms`.
pub fn differences(terms: &Terms, ours: &Content, theirs: &Content) -> Vec<Difference> {
    let prefixes = Prefixes::new(ours.prefixes.iter().cloned());
    let (writer, hashes) = (Functional { terms, prefixes: &prefixes }, Hashes(terms));
    let mut found = Vec::new();
    for (side, own, other) in [(Side::Ours, ours, theirs), (Side::Theirs, theirs, ours)] {
        let mut known: FxHashSet<u64> = other.triples.iter().map(|it| hashes.triple(it)).collect();
        for triple in own.triples.iter().filter(|it| known.insert(hashes.triple(it))) {
            let text = writer.excerpt_terms(triple);
            found.push(Difference { side, kind: None, is_in_annotations: false, text });
        }
        let mut known: FxHashSet<u64> =
            statements(terms, other).map(|it| hashes.term(it)).collect();
        let plain: FxHashSet<u64> =
            statements(terms, other).map(|it| hashes.node(terms.annotated(it).0)).collect();
        for statement in statements(terms, own).filter(|&it| known.insert(hashes.term(it))) {
            let (node, _) = terms.annotated(statement);
            let is_in_annotations = plain.contains(&hashes.node(node));
            let text = writer.excerpt(if is_in_annotations { terms.node(statement) } else { node });
            found.push(Difference { side, kind: Some(node.kind), is_in_annotations, text });
        }
    }
    found
}

/// The axioms and the header, of whose `Ontology` entries only the last counts.
fn statements(terms: &Terms, content: &Content) -> impl Iterator<Item = Term> {
    let is_name = |entry: &Term| terms.node(*entry).kind == Kind::Ontology;
    let name = content.header.iter().copied().rfind(is_name);
    let name = name.filter(|&name| !terms.node(name).operands.is_empty());
    let rest = content.header.iter().copied().filter(move |entry| !is_name(entry));
    name.into_iter().chain(rest).chain(content.axioms.iter().copied())
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

struct Hashes<'a>(&'a Terms);

impl Hashes<'_> {
    fn triple(&self, triple: &Triple) -> u64 {
        hash(triple.map(|term| if term.is_blank() { 0 } else { self.term(term) }))
    }

    fn term(&self, term: Term) -> u64 {
        let term = self.0.unwrapped(term);
        if let Some(label) = term.is_blank().then(|| self.0.blank_label(term)).flatten() {
            hash(label.trim_start_matches("_:"))
        } else if term.is_name() {
            hash(term)
        } else if term.is_literal() {
            let literal = self.0.literal(term);
            hash((literal.text, literal.datatype, literal.language.map(str::to_ascii_lowercase)))
        } else {
            self.node(self.0.node(term))
        }
    }

    fn node(&self, Node { kind, mut operands }: Node) -> u64 {
        use Kind::*;
        if let (
            ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality,
            [rest @ .., v::OWL_THING],
        )
        | (
            DataMinCardinality | DataMaxCardinality | DataExactCardinality,
            [rest @ .., v::RDFS_LITERAL],
        ) = (kind, operands)
        {
            operands = rest;
        }
        let ordered = match kind {
            Annotated | DisjointUnion => 1,
            ObjectIntersectionOf
            | ObjectUnionOf
            | ObjectOneOf
            | DataIntersectionOf
            | DataUnionOf
            | DataOneOf
            | EquivalentClasses
            | DisjointClasses
            | EquivalentObjectProperties
            | DisjointObjectProperties
            | InverseObjectProperties
            | EquivalentDataProperties
            | DisjointDataProperties
            | SameIndividual
            | DifferentIndividuals
            | List
            | Body
            | Head => 0,
            _ => operands.len(),
        };
        let mut hashes: Vec<u64> = operands.iter().map(|&operand| self.term(operand)).collect();
        let mut set = hashes.split_off(ordered);
        set.sort_unstable();
        if kind == Annotated {
            set.dedup();
        }
        hash((kind, hashes, set))
    }
}
