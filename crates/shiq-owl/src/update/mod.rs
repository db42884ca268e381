//! Adding and removing axioms. An update that fails changes nothing.

use std::mem::replace;

use rustc_hash::FxHashSet;
use shiq_core::{AxiomId, Reasoner};

use crate::model::{Axioms, Functional, Kind, Node, Shapes, Term, vocabulary as v};
use crate::translate::{Addition, translate};
use crate::{Error, Ontology};

impl Ontology {
    /// Adds the axioms to the last document, and keeps the reasoner's work, if all of them are plain
    /// assertions. Returns whether they are.
    pub(crate) fn add_assertions(&mut self, axioms: &[Term]) -> bool {
        let additions = axioms.iter().map(|&axiom| Addition::of(axiom, self));
        let Some(additions) = additions.collect::<Option<Vec<_>>>() else { return false };
        let (first, signature) = (self.axioms.count(), &mut self.signature);
        self.reasoner.add_assertions(|kb| {
            additions.iter().zip(first..).for_each(|(a, id)| a.state(AxiomId(id), signature, kb));
        });
        for &axiom in axioms {
            self.axioms.0.push(self.documents.len() - 1, axiom);
            if self.terms.annotated(axiom).0.operands.first() == Some(&v::RDFS_LABEL) {
                self.preferred_labels.take();
            }
        }
        true
    }

    /// Adds any axioms to the last document.
    pub(crate) fn add_axioms(&mut self, axioms: &[Term]) -> Result<(), Error> {
        let mut all = self.axioms.clone();
        axioms.iter().for_each(|&axiom| all.0.push(self.documents.len() - 1, axiom));
        self.restate(all)
    }

    /// Removes every statement of each of the axioms, whatever its annotations are.
    pub(crate) fn remove_axioms(&mut self, axioms: &[Term]) -> Result<(), Error> {
        let (terms, mut shapes) = (&self.terms, Shapes::unwrapping(&self.terms));
        let mut shape_of = |node: Node| shapes.of_compound(node.kind, node.operands);
        let nodes = || axioms.iter().map(|&axiom| terms.annotated(axiom).0);
        let wanted = FxHashSet::from_iter(nodes().map(&mut shape_of));
        let kinds: FxHashSet<Kind> = nodes().map(|node| node.kind).collect();
        let names = FxHashSet::from_iter(
            nodes().flat_map(|node| node.operands).map(|&term| terms.unwrapped(term)),
        );
        let (mut ids, mut found) = (Vec::new(), FxHashSet::default());
        for (id, axiom) in self.axioms.iter(terms).filter(|(_, axiom)| kinds.contains(&axiom.kind))
        {
            if axiom.operands.iter().all(|term| !term.is_name() || names.contains(term))
                && let Some(&shape) = wanted.get(&shape_of(axiom))
            {
                ids.push(id.0);
                found.insert(shape);
            }
        }
        if let Some(absent) = nodes().find(|&node| !found.contains(&shape_of(node))) {
            let text = Functional { terms, prefixes: &self.prefixes }.excerpt(absent);
            return Err(Error::expression(format_args!("the ontology does not state {text}")));
        }
        self.restate(Axioms(self.axioms.without(&ids)))
    }

    /// Translates these axioms in place of the present ones.
    fn restate(&mut self, axioms: Axioms) -> Result<(), Error> {
        let new =
            translate(&self.terms, &axioms, (self.logic(), self.signature.hub), &self.monitor)?;
        let former = (
            replace(&mut self.axioms, axioms),
            replace(&mut self.signature, new.signature),
            replace(&mut self.set_aside, new.set_aside),
        );
        if let Err(refusal) = self.require_complete() {
            (self.axioms, self.signature, self.set_aside) = former;
            return Err(refusal);
        }
        self.reasoner = Reasoner::with_monitor(new.knowledge_base, self.monitor.clone());
        (self.asked, self.preferred_labels, self.data_properties) = Default::default();
        Ok(())
    }
}
