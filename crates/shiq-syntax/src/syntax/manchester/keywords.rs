//! The words that open a frame or a section. Like Protégé, the reader ignores their case.

use crate::model::Kind;

pub const FRAMES: [(&str, Kind); 6] = [
    ("Class:", Kind::Class),
    ("ObjectProperty:", Kind::ObjectProperty),
    ("DataProperty:", Kind::DataProperty),
    ("AnnotationProperty:", Kind::AnnotationProperty),
    ("Individual:", Kind::NamedIndividual),
    ("Datatype:", Kind::Datatype),
];

pub const LONE_AXIOMS: [&str; 7] = [
    "EquivalentClasses:",
    "DisjointClasses:",
    "EquivalentProperties:",
    "DisjointProperties:",
    "SameIndividual:",
    "DifferentIndividuals:",
    "Rule:",
];

const SECTIONS: [&str; 20] = [
    "Annotations:",
    "SubClassOf:",
    "SuperClassOf:",
    "EquivalentTo:",
    "DisjointWith:",
    "DisjointUnionOf:",
    "HasKey:",
    "Domain:",
    "Range:",
    "SubPropertyOf:",
    "InverseOf:",
    "SubPropertyChain:",
    "Characteristics:",
    "Types:",
    "Facts:",
    "SameAs:",
    "DifferentFrom:",
    "Prefix:",
    "Ontology:",
    "Import:",
];

/// The usual spelling of a word that opens a frame or a section. An unknown word that looks like
/// one is taken for one, so that it is reported as such.
pub fn heading(word: &str) -> Option<&str> {
    if !word.ends_with(':') {
        return None;
    }
    let mut known = SECTIONS.into_iter().chain(FRAMES.map(|frame| frame.0)).chain(LONE_AXIOMS);
    let unknown = word.starts_with(|c: char| c.is_ascii_uppercase()).then_some(word);
    known.find(|known| known.eq_ignore_ascii_case(word)).or(unknown)
}
