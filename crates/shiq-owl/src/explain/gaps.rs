//! What is missing for a conclusion to follow: which of its axioms do not, and which of its names the
//! premises lack.

use std::path::Path;

use rustc_hash::FxHashMap;
use shiq_core::{AxiomId, Monitor};

use super::justification::LONGEST;
use super::manchester;
use super::naming::Naming;
use crate::input::{Source, identity};
use crate::model::{Axioms, Functional, Kind, Met, Prefixes, Term, Walk, vocabulary as v};
use crate::ontology::local_name;
use crate::question::Proof;
use crate::{Error, Ontology};

/// For how many unknown names a similar one is looked for.
const SUGGESTIONS: usize = 20;

/// A conclusion of which one axiom is known not to follow.
pub struct NonEntailment {
    conclusion: Axioms,
    proof: Proof,
}

/// An axiom of a conclusion.
pub struct Sentence {
    /// In Manchester syntax.
    pub manchester: String,
    /// In the functional syntax, with whole IRIs.
    pub functional: String,
}

/// A name that no axiom of the premises has.
pub struct UnknownName {
    /// As the conclusion has it.
    pub iri: String,
    /// The IRI of one of the premises' names that is of the same kind, and ends almost alike.
    pub similar: Option<String>,
}

/// Why a conclusion does not follow.
pub struct Gaps {
    /// What does not follow. Axioms that share anonymous individuals stand or fall together.
    pub missing: Vec<Vec<Sentence>>,
    /// Whether all the other axioms were found to follow.
    pub is_exhaustive: bool,
    /// The names in the missing axioms that the premises lack.
    pub unknown: Vec<UnknownName>,
}

impl NonEntailment {
    /// None if the file follows, as [`Ontology::entails`] decides.
    pub fn find(ontology: &mut Ontology, path: &Path) -> Result<Option<NonEntailment>, Error> {
        let failed = ontology.failed_proof_of(Source::new(path)?, identity(path))?;
        Ok(failed.map(|(conclusion, proof)| NonEntailment { conclusion, proof }))
    }

    /// Tests the other axioms for as long as the monitor allows, which replaces the ontology's.
    pub fn gaps(self, ontology: &mut Ontology, monitor: Monitor) -> Gaps {
        let NonEntailment { conclusion, mut proof } = self;
        ontology.set_monitor(monitor);
        let is_exhaustive = proof.find_all_failures(ontology);
        let (missing, terms) = (proof.failures(), &ontology.terms);
        let (mut walk, mut names) = (Walk::new(terms), Vec::new());
        for &id in missing.iter().flatten() {
            walk.visit(conclusion.get(terms, id), &mut |met| {
                if let Met::Entity(kind, name) = met {
                    names.push((name, kind));
                }
            });
        }
        let unknown = unknown_names(ontology, &names);
        let similar = unknown.iter().filter_map(|entry| entry.1);
        let naming = Naming::new(ontology, names.iter().map(|entry| entry.0).chain(similar));
        let functional = Functional { terms, prefixes: &Prefixes::none() };
        let sentence = |&id: &AxiomId| Sentence {
            manchester: manchester::sentence(&naming, conclusion.get(terms, id)),
            functional: functional.text_within(conclusion.get(terms, id), LONGEST),
        };
        let iri = |name| terms.text(name).to_owned();
        let described = |&(name, similar): &(Term, Option<Term>)| UnknownName {
            iri: iri(name),
            similar: similar.map(iri),
        };
        Gaps {
            missing: missing.iter().map(|ids| ids.iter().map(sentence).collect()).collect(),
            is_exhaustive,
            unknown: unknown.iter().map(described).collect(),
        }
    }
}

/// Those of the names that the ontology lacks, each once, with the name that may have been meant.
fn unknown_names(ontology: &Ontology, names: &[(Term, Kind)]) -> Vec<(Term, Option<Term>)> {
    let (terms, mut known) = (&ontology.terms, FxHashMap::default());
    let mut walk = Walk::new(terms);
    for (_, axiom) in ontology.axioms.iter(terms) {
        walk.visit(axiom, &mut |met| match met {
            Met::Entity(kind, name) if name.is_iri() => _ = known.entry(name).or_insert(kind),
            _ => {}
        });
    }
    let mut unknown = names.to_vec();
    unknown.retain(|&(name, kind)| {
        name.is_iri()
            && kind != Kind::Datatype
            && !v::is_built_in(name)
            && !known.contains_key(&name)
    });
    unknown.sort_unstable_by_key(|&(name, _)| terms.text(name));
    unknown.dedup_by_key(|entry| entry.0);
    let similar = |name: Term, kind: Kind| {
        let wanted = local_name(terms.text(name)).to_lowercase();
        // Identifiers that differ in a digit have nothing to do with each other.
        let allowed = if wanted.contains(char::is_numeric) { 0 } else { (wanted.len() / 4).min(2) };
        let distances = known.iter().filter(|entry| *entry.1 == kind).filter_map(|(&other, _)| {
            let local = local_name(terms.text(other));
            let is_close = local.len().abs_diff(wanted.len()) <= allowed;
            let distance =
                is_close.then(|| strsim::osa_distance(&local.to_lowercase(), &wanted))?;
            (distance <= allowed).then_some((distance, terms.text(other), other))
        });
        distances.min().map(|nearest| nearest.2)
    };
    let numbered = unknown.into_iter().enumerate();
    numbered
        .map(|(at, (name, kind))| (name, (at < SUGGESTIONS).then(|| similar(name, kind)).flatten()))
        .collect()
}
