//! The hierarchies of properties, found by classifying a class that stands for each.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use shiq_core::{Class, Error, Hierarchy, KnowledgeBase, Reasoner, Role};

use crate::Ontology;
use crate::model::{Kind, Term, vocabulary as v};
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

    /// Whether both are named here, and the first is satisfiable and at or below the second.
    pub fn is_below(&self, sub: Term, sup: Term) -> bool {
        let group = |iri| self.hierarchy.group(self.names.iter().find(|entry| entry.1 == iri)?.0);
        group(sub)
            .zip(group(sup))
            .is_some_and(|(sub, sup)| self.hierarchy.ancestors(&[sub]).contains(&sup))
    }
}

/// In order of first use, without the top and bottom properties.
pub fn roles(signature: &Signature) -> Vec<(Role, Term)> {
    let named = signature.roles.iter().filter(|(iri, _)| !v::is_top_or_bottom_property(**iri));
    let mut roles: Vec<_> = named.map(|(&iri, &role)| (role, iri)).collect();
    roles.sort_unstable();
    roles
}

pub fn object_properties(ontology: &Ontology) -> Result<Named, Error> {
    let (roles, iris): (Vec<_>, Vec<_>) = roles(&ontology.signature).into_iter().unzip();
    let (hierarchy, classes) = ontology.reasoner.classify_roles(&roles)?;
    Ok(Named { hierarchy, names: classes.into_iter().zip(iris).collect() })
}

/// That of the data properties whose values the reasoner sees.
pub fn attribute_hierarchy(signature: &Signature, reasoner: &Reasoner) -> Result<Named, Error> {
    let own =
        signature.data.attributes().into_iter().filter(|p| !v::is_top_or_bottom_property(p.1));
    let (attributes, iris): (Vec<_>, Vec<_>) = own.unzip();
    let (hierarchy, classes) = reasoner.classify_attributes(&attributes)?;
    Ok(Named { hierarchy, names: classes.into_iter().zip(iris).collect() })
}

pub fn data_properties(ontology: &Ontology) -> Result<Named, Error> {
    if !ontology.signature.has_plain_data() {
        return attribute_hierarchy(&ontology.signature, &ontology.reasoner);
    }
    // Only the stated inclusions put one data property below another.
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
