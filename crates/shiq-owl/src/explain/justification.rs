//! Justifications in the words of the files.

use std::io;

use rustc_hash::FxHashSet;
use shiq_core::{Argument, AxiomId, Claim};

use super::naming::Naming;
use super::{manchester, rules};
use crate::model::{Functional, Met, Term, Walk};
use crate::{Error, Ontology};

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
    /// For a rule: each time that it is needed, its variables with what they stand for, as in
    /// `("?x", "ann")`. Empty for any other axiom.
    pub bindings: Vec<Vec<(String, String)>>,
    pub(crate) id: AxiomId,
}

impl Justification {
    pub(super) fn all(
        ontology: &mut Ontology,
        claim: Claim,
        found: &[Vec<AxiomId>],
    ) -> Result<Vec<Justification>, Error> {
        let firings = found.iter().map(|ids| ontology.reasoner.firings(claim, ids));
        let firings = firings.collect::<Result<Vec<_>, _>>()?;
        Ok(Justification::worded(ontology, found, &firings))
    }

    /// `firings` has a list for each justification.
    pub(super) fn worded(
        ontology: &Ontology,
        found: &[Vec<AxiomId>],
        firings: &[Vec<(AxiomId, Vec<Argument>)>],
    ) -> Vec<Justification> {
        let Ontology { terms, axioms, documents, signature, .. } = ontology;
        let mut named = entities(ontology, found.iter().flatten().copied());
        for argument in firings.iter().flatten().flat_map(|firing| &firing.1) {
            if let Argument::Individual(individual) = argument {
                named.push(signature.individuals[individual.index()]);
            }
        }
        let naming = Naming::new(ontology, named);
        let functional = Functional { terms, prefixes: &crate::model::Prefixes::none() };
        let premise = |id: AxiomId, firings: &[(AxiomId, Vec<Argument>)]| {
            let (axiom, mut seen) = (axioms.get(terms, id), FxHashSet::default());
            let own = firings.iter().filter(|firing| firing.0 == id && !firing.1.is_empty());
            let own = own.filter(|firing| seen.insert(&firing.1));
            Premise {
                manchester: manchester::sentence(&naming, axiom),
                functional: functional.text_within(axiom, LONGEST),
                file: documents[axioms.document(id)].name.clone(),
                bindings: own.map(|firing| rules::bindings(&naming, axiom, &firing.1)).collect(),
                id,
            }
        };
        let justification = |(ids, firings): (&Vec<AxiomId>, &Vec<_>)| Justification {
            premises: ids.iter().map(|&id| premise(id, firings)).collect(),
        };
        found.iter().zip(firings).map(justification).collect()
    }
}

/// Bytes. An expression that shares its parts can be exponentially long.
pub(super) const LONGEST: usize = 1 << 24;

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
        crate::export::write_excerpt(self, None, premises.map(|premise| premise.id), &mut out)
    }

    /// Like [`Self::write_justifications`], and declares the claim's individual if no axiom names it.
    ///
    /// It is for the command, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn write_justifications_of(
        &self,
        claim: Claim,
        justifications: &[Justification],
        mut out: impl io::Write,
    ) -> io::Result<()> {
        let subject = match claim {
            Claim::Instance(individual, _) if !justifications.is_empty() => {
                self.signature.individuals.get(individual.index()).copied()
            }
            _ => None,
        };
        let premises = justifications.iter().flat_map(|j| &j.premises);
        crate::export::write_excerpt(self, subject, premises.map(|premise| premise.id), &mut out)
    }
}
