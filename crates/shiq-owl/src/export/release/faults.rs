//! The faults that stop a release, in the order in which ROBOT looks for them.

use rustc_hash::FxHashSet;
use shiq_core::{Concept, Group};

use super::{is_own, mentioned};
use crate::model::{Kind, Term, vocabulary as v};
use crate::{Error, Ontology};

/// Which named classes may be equivalent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Equivalents {
    /// Any.
    All,
    /// Two that an `EquivalentClasses` axiom of just those two names.
    Asserted,
    /// None.
    None,
}

/// What is wrong with a consistent ontology. The IRIs are sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// These classes can have no instance.
    UnsatisfiableClasses(Vec<String>),
    /// These object properties can relate nothing.
    UnsatisfiableProperties(Vec<String>),
    /// These pairs of classes are equivalent, and may not be.
    EquivalentClasses(Vec<[String; 2]>),
}

impl Fault {
    /// The first kind of fault that the ontology has. It fails if the ontology is inconsistent.
    pub fn find(ontology: &mut Ontology, allowed: Equivalents) -> Result<Option<Fault>, Error> {
        let hierarchy = ontology.reasoner.classify()?;
        let classes = hierarchy.unsatisfiable().iter().map(|&class| ontology.class_iri(class));
        let mut classes = Vec::from_iter(classes.map(str::to_owned));
        if !classes.is_empty() {
            classes.sort_unstable();
            return Ok(Some(Fault::UnsatisfiableClasses(classes)));
        }
        let properties = empty_object_properties(ontology)?;
        if !properties.is_empty() {
            return Ok(Some(Fault::UnsatisfiableProperties(properties)));
        }
        let pairs = forbidden_pairs(ontology, allowed)?;
        Ok((!pairs.is_empty()).then_some(Fault::EquivalentClasses(pairs)))
    }
}

fn empty_object_properties(ontology: &mut Ontology) -> Result<Vec<String>, Error> {
    let of_either_kind = ontology.empty_properties().map(|iri| iri.map(str::to_owned));
    let mut empty = Vec::new();
    for iri in of_either_kind.collect::<Result<Vec<_>, _>>()? {
        let name = ontology.terms.find_iri(&iri);
        if let Some(&role) = name.and_then(|name| ontology.signature.roles.get(&name)) {
            let subjects = ontology.reasoner.concepts().some(role, Concept::TOP);
            empty.extend((!ontology.reasoner.is_satisfiable(subjects)?).then_some(iri));
        }
    }
    empty.dedup();
    Ok(empty)
}

/// A pair counts only if the ontology itself names one of its classes.
fn forbidden_pairs(
    ontology: &mut Ontology,
    allowed: Equivalents,
) -> Result<Vec<[String; 2]>, Error> {
    if allowed == Equivalents::All {
        return Ok(Vec::new());
    }
    let (hierarchy, ontology) = (ontology.reasoner.classify()?, &*ontology);
    let Ontology { terms, axioms, signature, .. } = ontology;
    let own = mentioned(ontology, |id| is_own(ontology, id), |kind, _| kind == Kind::Class);
    let mut asserted = FxHashSet::default();
    for (_, axiom) in axioms.compounds(terms).filter(|_| allowed == Equivalents::Asserted) {
        if let (Kind::EquivalentClasses, &[a, b]) = (axiom.kind, axiom.operands) {
            let [a, b] = [a, b].map(|class| terms.unwrapped(class));
            asserted.extend([[a, b], [b, a]]);
        }
    }
    let mut pairs = Vec::new();
    for group in hierarchy.groups() {
        let members = hierarchy.members(group).iter().map(|c| signature.classes[c.index()].1);
        let names: Vec<Term> =
            members.chain((group == Group::TOP).then_some(v::OWL_THING)).collect();
        for (at, &a) in names.iter().enumerate() {
            for &b in &names[..at] {
                if (own.contains(&a) || own.contains(&b)) && !asserted.contains(&[a, b]) {
                    let mut pair = [a, b].map(|class| terms.text(class).to_owned());
                    pair.sort_unstable();
                    pairs.push(pair);
                }
            }
        }
    }
    pairs.sort_unstable();
    Ok(pairs)
}
