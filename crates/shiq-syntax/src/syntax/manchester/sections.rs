//! The axioms that the sections of a frame state.

use super::frames::Document;
use super::tokens::{Parser, Resolver};
use crate::model::{Kind, Sort, Term};
use crate::syntax::Fault;

pub(super) const CHARACTERISTICS: [(&str, Kind); 7] = [
    ("Functional", Kind::FunctionalObjectProperty),
    ("InverseFunctional", Kind::InverseFunctionalObjectProperty),
    ("Reflexive", Kind::ReflexiveObjectProperty),
    ("Irreflexive", Kind::IrreflexiveObjectProperty),
    ("Symmetric", Kind::SymmetricObjectProperty),
    ("Asymmetric", Kind::AsymmetricObjectProperty),
    ("Transitive", Kind::TransitiveObjectProperty),
];

impl Parser<'_, Document<'_>> {
    /// One axiom of a section, or nothing if the frame has no such section.
    pub(super) fn entry(
        &mut self,
        frame: Kind,
        section: &str,
        subject: Term,
    ) -> Result<Option<(Kind, Vec<Term>)>, Fault> {
        use Kind::*;
        let kind = match (frame, section) {
            (_, "Annotations:") if subject.is_name() => {
                let property = self.entity(Sort::AnnotationProperty)?;
                return Ok(Some((AnnotationAssertion, vec![property, subject, self.value()?])));
            }
            (Class, "SubClassOf:") => SubClassOf,
            (Class, "SuperClassOf:") => {
                return Ok(Some((SubClassOf, vec![self.class_expression()?, subject])));
            }
            (Class, "EquivalentTo:") => EquivalentClasses,
            (Class, "DisjointWith:") => DisjointClasses,
            (Class, "DisjointUnionOf:") => {
                return Ok(Some((
                    DisjointUnion,
                    [vec![subject], self.list(Self::class_expression)?].concat(),
                )));
            }
            (Class, "HasKey:") => return Ok(Some((HasKey, self.key(subject)?))),
            (ObjectProperty, "Domain:") => ObjectPropertyDomain,
            (ObjectProperty, "Range:") => ObjectPropertyRange,
            (ObjectProperty, "SubPropertyOf:") => SubObjectPropertyOf,
            (ObjectProperty, "EquivalentTo:") => EquivalentObjectProperties,
            (ObjectProperty, "DisjointWith:") => DisjointObjectProperties,
            (ObjectProperty, "InverseOf:") => InverseObjectProperties,
            (ObjectProperty, "SubPropertyChain:") => {
                let mut chain = vec![self.property()?];
                while self.keyword("o") {
                    chain.push(self.property()?);
                }
                return Ok(Some((
                    SubObjectPropertyOf,
                    vec![self.compound(ObjectPropertyChain, &chain), subject],
                )));
            }
            (ObjectProperty, "Characteristics:") => {
                let found = CHARACTERISTICS.iter().find(|entry| self.keyword(entry.0));
                let &(_, kind) = found.ok_or_else(|| self.cursor.unexpected("a characteristic"))?;
                return Ok(Some((kind, vec![subject])));
            }
            (DataProperty, "Characteristics:") if self.keyword("Functional") => {
                return Ok(Some((FunctionalDataProperty, vec![subject])));
            }
            (DataProperty, "Domain:") => DataPropertyDomain,
            (DataProperty, "Range:") => DataPropertyRange,
            (DataProperty, "SubPropertyOf:") => SubDataPropertyOf,
            (DataProperty, "EquivalentTo:") => EquivalentDataProperties,
            (DataProperty, "DisjointWith:") => DisjointDataProperties,
            (AnnotationProperty, "Domain:") => AnnotationPropertyDomain,
            (AnnotationProperty, "Range:") => AnnotationPropertyRange,
            (AnnotationProperty, "SubPropertyOf:") => SubAnnotationPropertyOf,
            (Datatype, "EquivalentTo:") => DatatypeDefinition,
            (NamedIndividual, "Types:") => {
                return Ok(Some((ClassAssertion, vec![self.class_expression()?, subject])));
            }
            (NamedIndividual, "Facts:") => return self.fact(subject).map(Some),
            (NamedIndividual, "SameAs:") => SameIndividual,
            (NamedIndividual, "DifferentFrom:") => DifferentIndividuals,
            _ => return Ok(None),
        };
        Ok(Some((kind, vec![subject, self.operand(kind.signature().operand(1))?])))
    }

    fn key(&mut self, class: Term) -> Result<Vec<Term>, Fault> {
        let mut properties = Vec::new();
        while !self.cursor.is_at_end() && self.peek_heading().is_none() {
            properties.push(self.property()?);
            self.symbol(",");
        }
        let (data, objects): (Vec<_>, Vec<_>) = properties.iter().partition(|&&p| self.is_data(p));
        Ok(vec![class, self.compound(Kind::List, &objects), self.compound(Kind::List, &data)])
    }

    fn fact(&mut self, subject: Term) -> Result<(Kind, Vec<Term>), Fault> {
        let at = self.cursor.at;
        let is_negative = self.keyword("not");
        let property = self.property()?;
        let is_data = self.resolver.is_data_property(property);
        // An individual may be called `123`.
        let is_name =
            !property.is_iri() || is_data == Some(false) && self.cursor.peek() != Some(b'"');
        let object = if is_name { self.entity(Sort::Individual)? } else { self.value()? };
        let kind = match (is_negative, object.is_literal()) {
            (false, is_literal) if is_data == Some(!is_literal) => {
                if self.resolver.misused.insert(property) {
                    let iri = self.resolver.terms().text(property);
                    let cause = format!(
                        "the values of <{iri}> that do not fit its frame are read as annotations"
                    );
                    self.resolver.content.warnings.add(at, cause);
                }
                Kind::AnnotationAssertion
            }
            (false, false) => Kind::ObjectPropertyAssertion,
            (false, true) => Kind::DataPropertyAssertion,
            (true, false) => Kind::NegativeObjectPropertyAssertion,
            (true, true) => Kind::NegativeDataPropertyAssertion,
        };
        Ok((kind, vec![property, subject, object]))
    }
}
