//! The axioms about each class in Manchester syntax, cut into pieces so that a name can be a link.

use std::cell::RefCell;
use std::fmt::{self, Write};

use shiq_core::Class;

use crate::Ontology;
use crate::model::{Functional, Kind, Manchester, Met, Node, Term, Walk};

/// An axiom is cut off after this many names: one that shares its parts can be exponentially long.
const MOST_NAMES: usize = 2000;

/// A part of an axiom's text.
#[derive(Clone, Debug)]
pub enum Piece<'a> {
    /// Keywords, numbers, brackets and spaces.
    Syntax(String),
    /// One of the ontology's classes.
    Class(Class),
    /// The IRI of any other entity.
    Entity(&'a str),
    /// A literal or an anonymous individual, as it is written.
    Value(String),
}

/// A stated axiom.
#[derive(Clone, Debug)]
pub struct ClassAxiom<'a> {
    /// The classes that it describes, each once. Those that it only mentions are not among them.
    pub subjects: Vec<Class>,
    /// Its text.
    pub pieces: Vec<Piece<'a>>,
}

/// Each kind of axiom that describes a class, in the order to show them, with its keyword.
const KEYWORDS: [(Kind, &str); 8] = [
    (Kind::EquivalentClasses, "EquivalentTo"),
    (Kind::SubClassOf, "SubClassOf"),
    (Kind::DisjointUnion, "DisjointUnionOf"),
    (Kind::HasKey, "HasKey"),
    (Kind::ObjectPropertyDomain, "Domain"),
    (Kind::DataPropertyDomain, "Domain"),
    (Kind::ObjectPropertyRange, "Range"),
    (Kind::DisjointClasses, "DisjointWith"),
];

/// The axioms that describe some class: definitions first, and disjointness last.
pub fn class_axioms(ontology: &Ontology) -> impl Iterator<Item = ClassAxiom<'_>> {
    let all = ontology.axioms.compounds(&ontology.terms);
    let place = |axiom: Node| KEYWORDS.iter().position(|&(kind, _)| kind == axiom.kind);
    let mut axioms = Vec::from_iter(all.filter_map(|(_, axiom)| Some((place(axiom)?, axiom))));
    axioms.sort_by_key(|&(place, _)| place);
    axioms.into_iter().filter_map(|(place, axiom)| {
        let subjects = Some(subjects(ontology, axiom)).filter(|classes| !classes.is_empty())?;
        Some(ClassAxiom { subjects, pieces: pieces(ontology, axiom, KEYWORDS[place].1) })
    })
}

fn class(ontology: &Ontology, term: Term) -> Option<Class> {
    term.is_iri().then(|| ontology.signature.class(term))?
}

/// The classes that stand alone as operands, but for the parent of a named class. An axiom with none
/// describes all the classes in it.
fn subjects(ontology: &Ontology, axiom: Node) -> Vec<Class> {
    use Kind::*;
    let operands = match axiom.kind {
        SubClassOf | HasKey if class(ontology, axiom.operands[0]).is_some() => &axiom.operands[..1],
        ObjectPropertyDomain | DataPropertyDomain | ObjectPropertyRange => &axiom.operands[1..],
        _ => axiom.operands,
    };
    let mut classes = Vec::from_iter(operands.iter().filter_map(|&term| class(ontology, term)));
    if classes.is_empty() {
        Walk::new(&ontology.terms).visit(axiom, &mut |met| {
            if let Met::Entity(Kind::Class, iri) = met {
                classes.extend(class(ontology, iri));
            }
        });
    }
    classes.sort_unstable();
    classes.dedup();
    classes
}

fn pieces<'a>(ontology: &'a Ontology, axiom: Node, keyword: &str) -> Vec<Piece<'a>> {
    let Ontology { terms, prefixes, .. } = ontology;
    let pieces = RefCell::new(Vec::new());
    let atom = |syntax: &mut String, term: Term| {
        let mut pieces = pieces.borrow_mut();
        if pieces.len() >= 2 * MOST_NAMES {
            return Err(fmt::Error);
        }
        pieces.push(Piece::Syntax(std::mem::take(syntax)));
        pieces.push(match class(ontology, term) {
            Some(class) => Piece::Class(class),
            None if term.is_iri() => Piece::Entity(terms.text(term)),
            None => Piece::Value(Functional { terms, prefixes }.text(term)),
        });
        Ok(())
    };
    let mut writer = Manchester { terms, atom: &atom, out: String::new() };
    if write(&mut writer, axiom, keyword).is_err() {
        writer.out.push('…');
    }
    let rest = Piece::Syntax(writer.out);
    let all = pieces.into_inner().into_iter().chain([rest]);
    all.filter(|piece| !matches!(piece, Piece::Syntax(text) if text.is_empty())).collect()
}

fn write(writer: &mut Manchester, Node { kind, operands }: Node, keyword: &str) -> fmt::Result {
    if matches!(kind, Kind::EquivalentClasses | Kind::DisjointClasses) && operands.len() != 2 {
        write!(writer.out, "{}: ", kind.name())?;
        return writer.list(operands, ", ", Manchester::term);
    }
    writer.term(operands[0])?;
    write!(writer.out, " {keyword} ")?;
    // A key has two lists of properties, and either may be empty.
    let terms = writer.terms;
    let rest = operands[1..].iter().flat_map(|operand| match terms.kind(*operand) {
        Some(Kind::List) => terms.node(*operand).operands,
        _ => std::slice::from_ref(operand),
    });
    writer.list(&Vec::from_iter(rest.copied()), ", ", Manchester::term)
}
