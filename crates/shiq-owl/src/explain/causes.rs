//! Which unsatisfiable classes are root causes, and which only follow from them.
//!
//! A class *follows from* a root if the root's justification is part of one of its own: whatever
//! repairs the root also removes that reason for the class. Justifying every class would cost far
//! more than classifying, so the classes are taken in the order of their stated dependencies, and
//! one that is stated to need an instance of a class already explained is put under that class's
//! root with no search.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Claim, Concept};

use super::dependencies::{cycles, stated_needs};
use super::justification::{Justification, entities};
use super::naming::{Name, Naming};
use crate::model::Term;
use crate::{Error, Ontology};

/// An unsatisfiable class that is not so merely because another one is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RootCause {
    /// The class.
    pub class: Name,
    /// Why it can have no instance.
    pub justifications: Vec<Justification>,
    /// The classes that the same axioms, with others, make unsatisfiable. Each is under one root,
    /// though it may have further reasons.
    pub derived: Vec<Name>,
}

/// A class that was justified, with the classes that are stated to depend on it.
pub struct Cause {
    pub class: Term,
    pub axioms: Vec<AxiomId>,
    pub derived: Vec<Term>,
}

impl Ontology {
    /// Every unsatisfiable class, as a root cause with up to `max` justifications or under one.
    /// The roots with the most classes under them come first.
    ///
    /// ```
    /// let text = "Prefix(:=<http://example.org/>) Ontology(DisjointClasses(:Cat :Dog)
    ///     SubClassOf(:Cog :Cat) SubClassOf(:Cog :Dog) SubClassOf(:Coglet :Cog))";
    /// let causes = shiq_owl::Loader::new().load_bytes("pets.ofn", text)?.root_causes(1)?;
    /// assert_eq!((&*causes[0].class.text, &*causes[0].derived[0].text), ("Cog", "Coglet"));
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    pub fn root_causes(&mut self, max: usize) -> Result<Vec<RootCause>, Error> {
        let classes = self.unsatisfiable_classes()?;
        let causes = find_causes(&classes, &stated_needs(self, &classes), |class| {
            let claim = Claim::Unsatisfiable(self.concept_of(class));
            let axioms = self.justify(claim, 1)?.concat();
            let mentioned = entities(self, axioms.iter().copied());
            Ok((axioms, mentioned))
        })?;
        let mut roots = fold_into_roots(causes);
        roots.sort_by_key(|root| {
            (std::cmp::Reverse(root.derived.len()), self.terms.text(root.class))
        });
        let found = roots.iter().map(|root| {
            let claim = Claim::Unsatisfiable(self.concept_of(root.class));
            let found = if max < 2 { vec![root.axioms.clone()] } else { self.justify(claim, max)? };
            Justification::all(self, claim, &found)
        });
        let found = found.collect::<Result<Vec<_>, _>>()?;
        let naming = Naming::new(self, classes);
        let describe = |(root, justifications): (&Cause, _)| {
            let mut derived: Vec<_> = root.derived.iter().map(|&c| naming.name(c)).collect();
            derived.sort_by(|a, b| a.text.cmp(&b.text));
            RootCause { class: naming.name(root.class), justifications, derived }
        };
        Ok(roots.iter().zip(found).map(describe).collect())
    }

    /// By IRI.
    pub(super) fn unsatisfiable_classes(&mut self) -> Result<Vec<Term>, Error> {
        let hierarchy = self.reasoner.classify()?;
        let unsatisfiable = hierarchy.unsatisfiable().iter();
        let mut classes: Vec<Term> =
            unsatisfiable.map(|class| self.signature.classes[class.index()].1).collect();
        classes.sort_unstable_by_key(|&class| self.terms.text(class));
        Ok(classes)
    }

    pub(super) fn concept_of(&mut self, iri: Term) -> Concept {
        let class = self.signature.class(iri).expect("it is a class of the hierarchy");
        self.reasoner.concepts().class(class)
    }
}

/// Puts each class in one cause. `justify` gives a class's justification, and the names in that.
pub fn find_causes(
    classes: &[Term],
    needs: &FxHashMap<Term, Vec<Term>>,
    mut justify: impl FnMut(Term) -> Result<(Vec<AxiomId>, Vec<Term>), Error>,
) -> Result<Vec<Cause>, Error> {
    let mut causes: Vec<Cause> = Vec::new();
    let mut cause_of = FxHashMap::default();
    for cycle in cycles(classes, needs) {
        let mut needed = cycle.iter().flat_map(|class| &needs[class]);
        let known = needed.find_map(|other| cause_of.get(other).copied());
        let at = known.unwrap_or(causes.len());
        // A cycle that needs nothing outside it has its root among the classes that one
        // member's justification is about.
        let mut suspects = FxHashSet::from_iter(known.is_none().then_some(cycle[0]));
        for class in cycle {
            cause_of.insert(class, at);
            if !suspects.contains(&class) {
                causes[at].derived.push(class);
                continue;
            }
            let (axioms, mentioned) = justify(class)?;
            if causes.len() == at {
                suspects.extend(mentioned);
            }
            causes.push(Cause { class, axioms, derived: Vec::new() });
        }
    }
    Ok(causes)
}

/// Moves each cause whose axioms hold all of another's, and more, under that one.
fn fold_into_roots(mut causes: Vec<Cause>) -> Vec<Cause> {
    causes.sort_by_key(|cause| cause.axioms.len());
    let mut roots: Vec<Cause> = Vec::new();
    let mut by_first_axiom: FxHashMap<AxiomId, Vec<usize>> = FxHashMap::default();
    for cause in causes {
        let own: FxHashSet<AxiomId> = cause.axioms.iter().copied().collect();
        let candidates = cause.axioms.iter().filter_map(|id| by_first_axiom.get(id)).flatten();
        let is_part = |&at: &usize| {
            roots[at].axioms.len() < own.len() && roots[at].axioms.iter().all(|id| own.contains(id))
        };
        match candidates.copied().filter(is_part).min() {
            Some(at) => roots[at].derived.extend(cause.derived.into_iter().chain([cause.class])),
            None => {
                if let Some(&first) = cause.axioms.first() {
                    by_first_axiom.entry(first).or_default().push(roots.len());
                }
                roots.push(cause);
            }
        }
    }
    roots
}
