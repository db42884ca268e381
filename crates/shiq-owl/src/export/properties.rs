//! The hierarchies of properties, found by classifying a class that stands for each.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use shiq_core::{Class, Error, Hierarchy, KnowledgeBase, Reasoner, Role};

use crate::Ontology;
use crate::model::{Kind, Term, vocabulary as v};
use crate::question::SUPPOSED;
use crate::translate::Signature;

/// A hierarchy, and the names of a run of its classes.
pub struct Named {
    pub hierarchy: Arc<Hierarchy>,
    pub names: Vec<(Class, Term)>,
}

impl Named {
    pub fn name(&self, class: Class) -> Option<Term> {
        Some(self.names[class.index().checked_sub(self.names.first()?.0.index())?].1)
    }
}

/// In order of first use, without the top and bottom properties.
pub fn roles(signature: &Signature) -> Vec<(Role, Term)> {
    let named = signature.roles.iter().filter(|(iri, _)| !v::is_top_or_bottom_property(**iri));
    let mut roles: Vec<_> = named.map(|(&iri, &role)| (role, iri)).collect();
    roles.sort_unstable();
    roles
}

/// For a fresh `M`, `R ⊑ S` follows exactly if `∃R.M ⊑ ∃S.M` does. No satisfiable class of the
/// ontology is below `∃S.M`, since `M` may be empty, so none comes between two properties.
pub fn object_properties(ontology: &Ontology) -> Result<Named, Error> {
    let mut kb = ontology.reasoner.to_knowledge_base();
    let marker = kb.concepts().fresh_name();
    let mut names = Vec::new();
    for (role, iri) in roles(&ontology.signature) {
        let class = kb.add_class();
        let (name, definition) = (kb.concepts().class(class), kb.concepts().some(role, marker));
        kb.add_equivalence(name, definition, SUPPOSED);
        names.push((class, iri));
    }
    Ok(Named { hierarchy: Reasoner::with_monitor(kb, ontology.monitor.clone()).classify()?, names })
}

/// With no data restrictions, only the stated inclusions put one data property below another.
pub fn data_properties(ontology: &Ontology) -> Result<Named, Error> {
    let (mut kb, mut names, mut concepts) =
        (KnowledgeBase::new(), Vec::new(), FxHashMap::default());
    for (id, axiom) in ontology.axioms.compounds(&ontology.terms) {
        if !matches!(axiom.kind, Kind::SubDataPropertyOf | Kind::EquivalentDataProperties) {
            continue;
        }
        let properties = axiom.operands.iter().filter(|&&iri| !v::is_top_or_bottom_property(iri));
        let mut concept = |&iri: &Term| {
            *concepts.entry(iri).or_insert_with(|| {
                let class = kb.add_class();
                names.push((class, iri));
                kb.concepts().class(class)
            })
        };
        for pair in properties.map(&mut concept).collect::<Vec<_>>().windows(2) {
            match axiom.kind {
                Kind::SubDataPropertyOf => kb.add_inclusion(pair[0], pair[1], id),
                _ => kb.add_equivalence(pair[0], pair[1], id),
            }
        }
    }
    Ok(Named { hierarchy: Reasoner::with_monitor(kb, ontology.monitor.clone()).classify()?, names })
}
