//! One inference that a version has and the other lacks.

use rayon::slice::ParallelSliceMut;
use shiq_core::{Claim, Concept};

use crate::model::Term;
use crate::{Error, Explanation, Justification, Ontology};

/// What a [`Change`] says. The gravest come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChangeKind {
    /// There is no model.
    Inconsistent,
    /// A class can have no instance.
    Unsatisfiable,
    /// Two satisfiable classes are equivalent.
    Equivalent,
    /// The first class is directly below the second.
    Subclass,
    /// The class is a most specific one of the individual.
    Type,
}

/// A class or an individual, in the terms of the version in which the change holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entity {
    pub iri: Term,
    pub is_in_both: bool,
}

/// An inference that only one version has. Its methods take that version's ontology.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    /// What it says of its entities.
    pub kind: ChangeKind,
    pub(super) entities: [Option<Entity>; 2],
}

impl Change {
    pub(super) const INCONSISTENT: Change =
        Change { kind: ChangeKind::Inconsistent, entities: [None; 2] };

    pub(super) fn between(kind: ChangeKind, first: Entity, second: Entity) -> Change {
        Change { kind, entities: [Some(first), Some(second)] }
    }

    /// The IRIs of its none, one or two entities.
    pub fn iris<'a>(&self, ontology: &'a Ontology) -> impl Iterator<Item = &'a str> + use<'a> {
        self.entities.into_iter().flatten().map(|entity| ontology.terms.text(entity.iri))
    }

    /// Those of them that the other version does not have.
    pub fn unshared<'a>(&self, ontology: &'a Ontology) -> impl Iterator<Item = &'a str> + use<'a> {
        let unshared = self.entities.into_iter().flatten().filter(|entity| !entity.is_in_both);
        unshared.map(|entity| ontology.terms.text(entity.iri))
    }

    /// A minimal set of axioms from which it follows.
    pub fn justify(&self, ontology: &mut Ontology) -> Result<Justification, Error> {
        let claim = self.claim(ontology);
        match ontology.explain(claim, 1)? {
            Explanation::Follows(mut found) => Ok(found.swap_remove(0)),
            Explanation::CounterExample(_) => unreachable!("a change holds in its own version"),
        }
    }

    fn claim(&self, ontology: &mut Ontology) -> Claim {
        let (signature, concepts) = (&ontology.signature, ontology.reasoner.concepts());
        let [first, second] = self.entities.map(|entity| {
            let class = entity.and_then(|entity| signature.class(entity.iri));
            class.map_or(Concept::TOP, |class| concepts.class(class))
        });
        match self.kind {
            ChangeKind::Inconsistent => Claim::Inconsistent,
            ChangeKind::Unsatisfiable => Claim::Unsatisfiable(first),
            ChangeKind::Subclass => Claim::Unsatisfiable(concepts.and([first, !second])),
            ChangeKind::Equivalent => {
                let only_one = [concepts.and([first, !second]), concepts.and([second, !first])];
                Claim::Unsatisfiable(concepts.or(only_one))
            }
            ChangeKind::Type => {
                let individual = self.entities[0].and_then(|a| signature.individual(a.iri));
                Claim::Instance(individual.expect("a type is of an individual"), second)
            }
        }
    }
}

/// Orders the two sides of each equivalence by IRI, and then the changes.
pub(super) fn sort(changes: &mut [Change], ontology: &Ontology) {
    let iri = |entity: &Option<Entity>| entity.map(|entity| ontology.terms.text(entity.iri));
    for change in changes.iter_mut().filter(|change| change.kind == ChangeKind::Equivalent) {
        change.entities.sort_by_key(iri);
    }
    changes.par_sort_by_key(|change| (change.kind, change.entities.each_ref().map(iri)));
}
