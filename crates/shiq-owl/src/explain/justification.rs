//! Justifications in the words of the files.

use std::io;

use shiq_core::AxiomId;

use super::manchester;
use super::naming::Naming;
use crate::Ontology;
use crate::model::{Functional, Met, Term, Walk};

/// A minimal set of axioms: together they give the result, and without any one they do not.
///
/// Where parts of axioms were set aside, the axioms suffice, and are minimal for what was kept.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Justification {
    /// In an order that reads as an argument. There are none if logic alone gives the result.
    pub premises: Vec<Premise>,
}

/// One axiom of a [`Justification`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Premise {
    /// In Manchester syntax, with labels.
    pub manchester: String,
    /// In the functional syntax, with whole IRIs.
    pub functional: String,
    /// The file that states it.
    pub file: String,
    pub(crate) id: AxiomId,
}

impl Justification {
    pub(super) fn all(ontology: &Ontology, found: &[Vec<AxiomId>]) -> Vec<Justification> {
        let Ontology { terms, axioms, documents, .. } = ontology;
        let naming = Naming::new(ontology, entities(ontology, found.iter().flatten().copied()));
        let functional = Functional { terms, prefixes: &crate::model::Prefixes::none() };
        let premise = |&id: &AxiomId| Premise {
            manchester: manchester::sentence(&naming, axioms.get(terms, id)),
            functional: functional.text_within(axioms.get(terms, id), LONGEST),
            file: documents[axioms.document(id)].name.clone(),
            id,
        };
        found
            .iter()
            .map(|ids| Justification { premises: ids.iter().map(premise).collect() })
            .collect()
    }
}

/// Bytes. An expression that shares its parts can be exponentially long.
const LONGEST: usize = 1 << 24;

/// The names in the axioms, with repeats.
pub(super) fn entities(ontology: &Ontology, ids: impl Iterator<Item = AxiomId>) -> Vec<Term> {
    let (mut walk, mut entities) = (Walk::new(&ontology.terms), Vec::new());
    for id in ids {
        walk.visit(ontology.axioms.get(&ontology.terms, id), &mut |met| {
            if let Met::Entity(_, entity) = met {
                entities.push(entity);
            }
        });
    }
    entities
}

impl Ontology {
    /// Writes the axioms of this ontology's justifications as one document in the functional
    /// syntax: a declaration for each entity, then each axiom once, on a line of its own.
    pub fn write_justifications<'a>(
        &self,
        justifications: impl IntoIterator<Item = &'a Justification>,
        mut out: impl io::Write,
    ) -> io::Result<()> {
        let premises = justifications.into_iter().flat_map(|j| &j.premises);
        crate::export::write_excerpt(self, premises.map(|premise| premise.id), &mut out)
    }
}
