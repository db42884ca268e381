//! The parts that no axiom has used.

use rustc_hash::FxHashSet;

use super::expressions::{is_class_constructor, is_data_constructor};
use super::parts::Part;
use super::{Flaw, Mapper, usage};
use crate::input::Document;
use crate::model::{Kind, Sort, Term, vocabulary as v};

impl Mapper<'_> {
    pub(super) fn account_for_leftovers(&mut self, documents: &mut [Document]) {
        self.annotations.clear();
        let parts = self.parts;
        let unused = || parts.all().iter().filter(|part| !part.is_used.get());
        // Definitions come first: they use blank nodes, which would else be read for nothing.
        for part in unused().filter(|part| part.subject.is_iri()).chain(unused()) {
            self.context.document = part.document;
            if let Err(flaw) = self.unused_expression(part) {
                parts.of(part.subject).iter().for_each(|part| part.is_used.set(true));
                self.report(part, flaw);
            }
        }
        // A well-formed list that is data, and not part of an expression, is plain assertions. One
        // that is the value of an annotation is annotations.
        let held: FxHashSet<Term> = parts
            .all()
            .iter()
            .filter(|part| part.predicate != v::RDF_FIRST)
            .map(|part| part.object)
            .collect();
        for head in
            unused().filter(|part| part.predicate == v::RDF_FIRST && !held.contains(&part.subject))
        {
            let is_annotation = self.annotation_values.contains(&head.subject);
            for part in parts.cells(head.subject).into_iter().flatten().flatten() {
                if is_annotation && !part.is_used.get() {
                    self.context.document = part.document;
                    self.annotate(part.subject, part.predicate, part.take());
                }
                self.data(part, documents);
            }
        }
        for part in unused() {
            if self.usage.has(part.predicate, usage::DECLARED)
                || v::is_facet(part.predicate) && part.subject.is_iri()
            {
                self.data(part, documents);
            } else if part.predicate != v::RDF_TYPE {
                parts.of(part.subject).iter().for_each(|part| part.is_used.set(true));
                let is_cell = matches!(part.predicate, v::RDF_FIRST | v::RDF_REST);
                let broken = is_cell.then(|| parts.list(part.subject).err()).flatten();
                self.report(
                    part,
                    broken.unwrap_or(Flaw::Other(part.subject, "is part of no axiom")),
                );
            }
        }
    }

    fn report(&mut self, part: &Part, flaw: Flaw) {
        self.outputs[part.document].flaws.push(([part.subject, part.predicate, part.object], flaw));
    }

    fn data(&mut self, part: &Part, documents: &mut [Document]) {
        if !part.is_used.replace(true) {
            self.context.document = part.document;
            match self.ordinary([part.subject, part.predicate, part.object]) {
                Ok(fact) => documents[part.document].triples.extend(fact),
                Err(flaw) => self.report(part, flaw),
            }
        }
    }

    /// On an IRI an expression is OWL 1's way to define it. On a blank node it says nothing.
    fn unused_expression(&mut self, part: &Part) -> Result<(), Flaw> {
        let subject = part.subject;
        let is_data = is_data_constructor(part)
            && (!is_class_constructor(part)
                || !self.usage.has(subject, usage::CLASS)
                    && self.usage.is_data_range(subject, self.parts));
        let (sort, definition) = match part.predicate {
            v::OWL_INVERSE_OF => (Sort::ObjectProperty, Kind::EquivalentObjectProperties),
            _ if is_data => (Sort::DataRange, Kind::DatatypeDefinition),
            _ if is_class_constructor(part) => (Sort::Class, Kind::EquivalentClasses),
            _ => return Ok(()),
        };
        if subject.is_blank() {
            return self.read(subject, sort).map(drop);
        }
        let restricts = |other: &&Part| is_class_constructor(other) && !is_data_constructor(other);
        if self.parts.of(subject).iter().filter(restricts).nth(1).is_some() {
            return Err(Flaw::Other(
                subject,
                "is more than one restriction; give each its own node",
            ));
        }
        let expression = self.construct(part, sort)?;
        self.state(definition, &[subject, expression]);
        Ok(())
    }
}
