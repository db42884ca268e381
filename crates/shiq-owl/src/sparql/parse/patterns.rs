//! Triple patterns and property paths.

use spargebra::algebra::PropertyPathExpression as Written;
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::Planner;
use super::scan::TAG;
use crate::Error;
use crate::sparql::plan::{Binds, Constant, Path, Pattern, Slot, Use, Variable, Verb};

impl Planner<'_> {
    /// None for the tag of a bracketed blank node.
    pub(super) fn triple(&mut self, triple: TriplePattern) -> Option<Pattern> {
        let subject = self.slot(triple.subject);
        let (predicate, uses) = match (triple.predicate, subject) {
            (NamedNodePattern::NamedNode(iri), Slot::Variable(blank)) if iri == TAG => {
                self.plan.variables[blank].1 = Binds::Anything;
                return None;
            }
            (NamedNodePattern::NamedNode(iri), _) => {
                let property = self.property(iri);
                (Slot::Constant(property), [Use::Subject(property), Use::Object(property)])
            }
            (NamedNodePattern::Variable(variable), _) => {
                self.plan.has_open_property = true;
                (Slot::Variable(self.variable(&variable)), [Use::End; 2])
            }
        };
        let object = self.slot(triple.object);
        Some(self.pattern(subject, Verb::Property(predicate), object, uses))
    }

    pub(super) fn path_pattern(
        &mut self,
        subject: TermPattern,
        path: Written,
        object: TermPattern,
    ) -> Pattern {
        let (subject, path, object) = (self.slot(subject), self.path(path), self.slot(object));
        self.pattern(subject, Verb::Path(path), object, [Use::End; 2])
    }

    pub(super) fn blanks(&self, patterns: &[Pattern]) -> impl Iterator<Item = Variable> {
        let ends = patterns.iter().flat_map(|pattern| [pattern.subject, pattern.object]);
        ends.filter_map(|end| match end {
            Slot::Variable(v) if self.plan.variables[v].1 == Binds::Anything => Some(v),
            _ => None,
        })
    }

    /// A blank node belongs to one basic graph pattern, which the parser does not always check.
    pub(super) fn claim_blanks(&mut self, patterns: &[Pattern]) -> Result<(), Error> {
        let blanks = Vec::from_iter(self.blanks(patterns));
        if let Some(&blank) = blanks.iter().find(|blank| self.used_blanks.contains(blank)) {
            let name = &self.plan.variables[blank].0;
            let cause = format!("the blank node {name} is used in two basic graph patterns");
            return Err(Error::unreadable(&self.plan.file, cause));
        }
        self.used_blanks.extend(blanks);
        Ok(())
    }

    fn pattern(&mut self, subject: Slot, verb: Verb, object: Slot, uses: [Use; 2]) -> Pattern {
        for (slot, usage) in [subject, object].into_iter().zip(uses) {
            if let Slot::Constant(constant) = slot {
                self.plan.uses.push((constant, usage));
            }
        }
        Pattern { subject, verb, object }
    }

    fn slot(&mut self, term: TermPattern) -> Slot {
        match term {
            TermPattern::NamedNode(iri) => Slot::Constant(self.constant(iri)),
            TermPattern::Literal(literal) => Slot::Constant(self.constant(literal)),
            TermPattern::Variable(variable) => Slot::Variable(self.variable(&variable)),
            TermPattern::BlankNode(blank) => {
                let is_written = self.labels.contains(blank.as_str());
                let binds = if is_written { Binds::Anything } else { Binds::Waypoint };
                Slot::Variable(self.number(blank.to_string(), binds))
            }
        }
    }

    fn property(&mut self, iri: oxrdf::NamedNode) -> Constant {
        let property = self.constant(iri);
        self.plan.uses.push((property, Use::Predicate));
        property
    }

    fn path(&mut self, path: Written) -> Path {
        let mut repeat = |path: Box<Written>, zero: bool, many: bool| match self.path(*path) {
            Path::Repeat { path, zero: z, many: m } => {
                Path::Repeat { path, zero: zero || z, many: many || m }
            }
            path => Path::Repeat { path: path.into(), zero, many },
        };
        match path {
            Written::ZeroOrMore(path) => repeat(path, true, true),
            Written::OneOrMore(path) => repeat(path, false, true),
            Written::ZeroOrOne(path) => repeat(path, true, false),
            Written::NamedNode(iri) => Path::Property(self.property(iri)),
            Written::Reverse(path) => Path::Inverse(self.path(*path).into()),
            Written::NegatedPropertySet(iris) => {
                self.plan.has_open_property = true;
                Path::AnyBut(iris.into_iter().map(|iri| self.constant(iri)).collect())
            }
            Written::Sequence(first, last) => {
                let mut parts = match self.path(*first) {
                    Path::Sequence(parts) => parts,
                    first => vec![first],
                };
                parts.push(self.path(*last));
                Path::Sequence(parts)
            }
            Written::Alternative(first, last) => {
                let mut parts = match self.path(*first) {
                    Path::Alternative(parts) => parts,
                    first => vec![first],
                };
                parts.push(self.path(*last));
                Path::Alternative(parts)
            }
        }
    }
}
