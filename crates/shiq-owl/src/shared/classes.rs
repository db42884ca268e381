//! Questions about classes.

use std::sync::Arc;

use shiq_core::{Concept, Hierarchy};

use super::state::Asking;
use super::taxonomy::Direction::{self, Down, Up};
use super::taxonomy::{TOP, Taxonomy};
use super::{SharedOntology, sorted};
use crate::model::{Sort, vocabulary as v};
use crate::question::Finder;
use crate::{Error, Ontology};

pub struct Classes {
    hierarchy: Arc<Hierarchy>,
    pub taxonomy: Taxonomy<String>,
    /// A member of each group.
    pub concepts: Vec<Concept>,
}

/// Where a concept is in the hierarchy.
enum Place {
    At(usize),
    /// In no group, and directly below these.
    Below(Vec<usize>),
}

impl Classes {
    pub fn new(ontology: &mut Ontology, hierarchy: Arc<Hierarchy>) -> Self {
        let names = ontology.classes().map(|(class, iri)| (class, iri.to_owned())).collect();
        let ends = [v::OWL_THING, v::OWL_NOTHING].map(|end| vec![ontology.terms.text(end).into()]);
        let inner = hierarchy.groups().skip(1).map(|group| hierarchy.members(group)[0]);
        let inner = inner.map(|class| ontology.reasoner.concepts().class(class));
        let concepts = [Concept::TOP].into_iter().chain(inner).chain([Concept::BOTTOM]).collect();
        Classes { taxonomy: Taxonomy::new(&hierarchy, names, ends), hierarchy, concepts }
    }

    fn place(&self, ontology: &mut Ontology, concept: Concept) -> Result<Place, Error> {
        let reasoner = &mut ontology.reasoner;
        if !reasoner.is_satisfiable(concept)? {
            return Ok(Place::At(self.taxonomy.bottom()));
        }
        let is_above = |group: usize| Ok(reasoner.is_subsumed(concept, self.concepts[group])?);
        let above = self.taxonomy.search(Up, is_above)?;
        Ok(match above[..] {
            [only] if reasoner.is_subsumed(self.concepts[only], concept)? => Place::At(only),
            _ => Place::Below(above),
        })
    }

    /// The lowest groups that hold all of the concept.
    pub fn least_holding(
        &self,
        ontology: &mut Ontology,
        concept: Concept,
    ) -> Result<Vec<usize>, Error> {
        Ok(match self.place(ontology, concept)? {
            Place::At(group) => vec![group],
            Place::Below(groups) => groups,
        })
    }

    /// The nearest groups strictly above or below the concept.
    pub fn nearest(
        &self,
        ontology: &mut Ontology,
        concept: Concept,
        direction: Direction,
    ) -> Result<Vec<usize>, Error> {
        match self.place(ontology, concept)? {
            Place::At(group) => Ok(self.taxonomy.next(group, direction).to_vec()),
            Place::Below(above) if direction == Up => Ok(above),
            Place::Below(above) => {
                let within =
                    Vec::from_iter(above.iter().map(|&g| self.taxonomy.closure(&[g], Down)));
                self.taxonomy.search(Down, |group| {
                    Ok(within.iter().all(|below| below.contains(&group))
                        && ontology.reasoner.is_subsumed(self.concepts[group], concept)?)
                })
            }
        }
    }
}

pub fn concept(ontology: &mut Ontology, class: &str) -> Result<Concept, Error> {
    let expression = ontology.read_class(class)?;
    ontology.translate_expression(expression, &[], class)
}

impl Asking<'_> {
    pub fn classes(&self) -> Result<&Classes, Error> {
        let classify = || {
            self.work(|ontology| {
                let hierarchy = ontology.reasoner.classify()?;
                Ok(match &self.state.former_classes {
                    Some(former) if Arc::ptr_eq(&former.hierarchy, &hierarchy) => former.clone(),
                    _ => Arc::new(Classes::new(ontology, hierarchy)),
                })
            })
        };
        self.require_consistent()?;
        self.state.prepared.classes.get(self, classify).map(|classes| &**classes)
    }

    /// The IRI of the class, if the text is just its name.
    pub fn named_class(&self, class: &str) -> Option<String> {
        let iri = Finder { ontology: self.base() }.plain(class, Sort::Class)?;
        Some(self.base().terms.text(iri).to_owned())
    }

    /// The hierarchy, with the group of the class if the text is just its name. A faulty text fails
    /// before any reasoning.
    fn locate(&self, class: &str) -> Result<(&Classes, Option<usize>), Error> {
        let iri = self.named_class(class);
        if iri.is_none() {
            self.work(|ontology| concept(ontology, class))?;
        }
        let classes = self.classes()?;
        Ok((classes, iri.map(|iri| classes.taxonomy.group(&iri))))
    }

    fn relatives(
        &self,
        class: &str,
        direction: Direction,
        direct: bool,
    ) -> Result<Vec<Vec<String>>, Error> {
        let (classes, group) = self.locate(class)?;
        let nearest = match group {
            Some(group) => classes.taxonomy.next(group, direction).to_vec(),
            None => self.work(|ontology| {
                let concept = concept(ontology, class)?;
                classes.nearest(ontology, concept, direction)
            })?,
        };
        Ok(classes.taxonomy.answer(&nearest, direction, direct))
    }
}

impl SharedOntology {
    /// The named classes, but for `owl:Thing` and `owl:Nothing`. It needs no reasoning.
    pub fn classes(&self) -> Result<Vec<String>, Error> {
        Ok(sorted(self.ask()?.base().classes().map(|(_, iri)| iri.to_owned())))
    }

    /// Whether the class can have an instance.
    pub fn is_satisfiable(&self, class: &str) -> Result<bool, Error> {
        self.ask()?.work(|ontology| {
            let concept = concept(ontology, class)?;
            Ok(ontology.reasoner.is_satisfiable(concept)?)
        })
    }

    /// The groups strictly above the class.
    pub fn superclasses(&self, class: &str, direct: bool) -> Result<Vec<Vec<String>>, Error> {
        self.ask()?.relatives(class, Up, direct)
    }

    /// The groups strictly below the class.
    pub fn subclasses(&self, class: &str, direct: bool) -> Result<Vec<Vec<String>>, Error> {
        self.ask()?.relatives(class, Down, direct)
    }

    /// The named classes that are equivalent to the class, itself included. Those of `owl:Nothing`
    /// are the unsatisfiable ones.
    pub fn equivalent_classes(&self, class: &str) -> Result<Vec<String>, Error> {
        let asking = self.ask()?;
        let (classes, group) = asking.locate(class)?;
        let place = match group {
            Some(group) => Place::At(group),
            None => asking.work(|ontology| {
                let concept = concept(ontology, class)?;
                classes.place(ontology, concept)
            })?,
        };
        Ok(match place {
            Place::At(group) => classes.taxonomy.members(group).to_vec(),
            Place::Below(_) => Vec::new(),
        })
    }

    /// The groups that can share no instance with the class.
    pub fn disjoint_classes(&self, class: &str) -> Result<Vec<Vec<String>>, Error> {
        let asking = self.ask()?;
        let (classes, _) = asking.locate(class)?;
        let highest = asking.work(|ontology| {
            let concept = concept(ontology, class)?;
            if !ontology.reasoner.is_satisfiable(concept)? {
                return Ok(vec![TOP]);
            }
            let is_apart =
                |g: usize| Ok(ontology.reasoner.is_subsumed(classes.concepts[g], !concept)?);
            classes.taxonomy.search(Down, is_apart)
        })?;
        Ok(classes.taxonomy.answer(&highest, Down, false))
    }
}
