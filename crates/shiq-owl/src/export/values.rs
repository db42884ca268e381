//! The data values that follow from restrictions, from rules, or by cases.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{Error, Individual};
use shiq_values::Value;

use crate::Ontology;
use crate::entailed_values::{Entailed, ValueReader, literal_term};
use crate::model::{Kind, Term, Terms, vocabulary as v};
use crate::translate::literals::Meaning;
use crate::translate::{Datatypes, Needs};

/// A value, or else how an opaque literal is written.
type Identity = Result<Value, (String, Term)>;

fn identity(literal: Term, terms: &Terms, datatypes: &Datatypes) -> Identity {
    let literal = terms.literal(literal);
    match datatypes.meaning(literal, terms) {
        Meaning::Known(value) => Ok(value),
        _ => (datatypes.temporal(literal.text, terms.text(literal.datatype)))
            .ok_or_else(|| (literal.text.to_owned(), literal.datatype)),
    }
}

/// Each property, named individual and literal that follows, but for the values that are stated for
/// the same individual, by the property or one below it.
pub fn beyond_stated(ontology: &mut Ontology) -> Result<Vec<[Term; 3]>, Error> {
    let Ontology { terms, axioms, signature, reasoner, .. } = ontology;
    let mut attributes = signature.data.attributes();
    attributes.retain(|&(_, property)| {
        !v::is_top_or_bottom_property(property)
            && (signature.ties_strangers() || signature.data.is_restricted(property))
    });
    let mut stated: FxHashMap<Term, Vec<[Term; 2]>> = FxHashMap::default();
    for (_, axiom) in axioms.iter(terms).take_while(|_| !attributes.is_empty()) {
        if let (Kind::DataPropertyAssertion, &[property, subject, literal]) =
            (axiom.kind, axiom.operands)
        {
            stated.entry(subject).or_default().push([property, literal]);
        }
    }
    let (datatypes, mut found) = (&signature.datatypes, Vec::new());
    for (_, property) in attributes {
        let reader = ValueReader::new(property, (terms, signature), reasoner)?;
        let name = |individual: Individual| signature.individuals[individual.index()];
        for &holder in reader.holders.iter().filter(|&&holder| name(holder).is_iri()) {
            let same = reasoner.same_individuals(holder)?;
            let own = same.iter().filter_map(|&other| stated.get(&name(other))).flatten();
            let own = own.filter(|entry| signature.data.is_below(entry[0], property));
            let mut known =
                FxHashSet::from_iter(own.map(|entry| identity(entry[1], terms, datatypes)));
            for value in reader.values(holder, signature, reasoner)? {
                let literal = match value {
                    Entailed::Opaque(literal)
                        if known.insert(identity(literal, terms, datatypes)) =>
                    {
                        literal
                    }
                    Entailed::Known(value) if known.insert(Ok(value.clone())) => {
                        literal_term(&value, terms)
                    }
                    _ => continue,
                };
                found.push([property, name(holder), literal]);
            }
        }
    }
    Ok(found)
}

/// A literal for each value that the individual certainly has, as it was stated if it was.
pub fn values_of(
    ontology: &mut Ontology,
    individual: Individual,
    property: Term,
) -> Result<Vec<Term>, crate::Error> {
    let signature = &ontology.signature;
    let may_follow = signature.ties_strangers() || signature.data.is_restricted(property);
    if may_follow {
        ontology.provide(Needs::values_of([property]))?;
    }
    let Ontology { terms, axioms, signature, reasoner, .. } = ontology;
    let same = reasoner.same_individuals(individual)?;
    let same = FxHashSet::from_iter(same.iter().map(|a| signature.individuals[a.index()]));
    let stated = axioms.iter(terms).filter_map(|(_, axiom)| match (axiom.kind, axiom.operands) {
        (Kind::DataPropertyAssertion, &[own, subject, literal]) => {
            (same.contains(&subject) && signature.data.is_below(own, property)).then_some(literal)
        }
        _ => None,
    });
    let mut literals = Vec::from_iter(stated);
    if may_follow {
        let reader = ValueReader::new(property, (terms, signature), reasoner)?;
        literals.extend(reader.values(individual, signature, reasoner)?.into_iter().map(|value| {
            match value {
                Entailed::Opaque(literal) => literal,
                Entailed::Known(value) => literal_term(&value, terms),
            }
        }));
    }
    let mut seen = FxHashSet::default();
    literals.retain(|&literal| seen.insert(identity(literal, terms, &signature.datatypes)));
    Ok(literals)
}
