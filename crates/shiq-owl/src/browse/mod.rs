//! What a page shows of each class: its annotations, its axioms, and why it is below another.

mod axioms;
mod notes;

use shiq_core::{Claim, Class, Concept};

use crate::model::vocabulary as v;
use crate::{Error, Explanation, Justification, Ontology};

pub mod unstable {
    pub use super::axioms::{ClassAxiom, Piece, class_axioms};
    pub use super::notes::{ClassNotes, class_notes, deprecated_classes};
    pub use super::{explanation_budget, namespaces, why_subclass};
}

/// How many links a page explains unless the user chooses. A search can take time in proportion to the
/// axioms, so a large ontology gets fewer. No clock is read, so the same input gives the same page.
pub fn explanation_budget(ontology: &Ontology) -> usize {
    const LINKS_TIMES_AXIOMS: usize = 4_000_000;
    const FEWEST: usize = 200;
    const MOST: usize = 2000;
    let kinds = ontology.axioms.iter(&ontology.terms).map(|(_, axiom)| axiom.kind);
    let axioms = kinds.filter(|kind| !kind.is_entity() && !kind.is_annotation_axiom()).count();
    (LINKS_TIMES_AXIOMS / axioms.max(1)).clamp(FEWEST, MOST)
}

/// One justification of `sub ⊑ sup`, if that follows. No class stands for `owl:Thing`.
pub fn why_subclass(
    ontology: &mut Ontology,
    sub: Option<Class>,
    sup: Option<Class>,
) -> Result<Option<Justification>, Error> {
    let [sub, sup] = [sub, sup].map(|class| {
        let (concept, iri) = class.map_or((Concept::TOP, v::OWL_THING), |class| {
            (ontology.reasoner.concepts().class(class), ontology.signature.classes[class.index()].1)
        });
        ontology.note_question(concept, iri);
        concept
    });
    let claim = Claim::Unsatisfiable(ontology.reasoner.concepts().and([sub, !sup]));
    Ok(match ontology.explain(claim, 1)? {
        Explanation::Follows(found) => found.into_iter().next(),
        _ => None,
    })
}

/// Each prefix of the files that has one meaning, with its namespace.
pub fn namespaces(ontology: &Ontology) -> &[(String, String)] {
    ontology.prefixes.unambiguous()
}
