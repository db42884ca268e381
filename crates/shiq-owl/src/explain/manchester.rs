//! Axioms in Manchester syntax, each as one sentence.

use std::fmt::{self, Write};

use super::naming::Naming;
use crate::model::{Functional, Kind, Literal, Manchester, Node, Term, vocabulary as v};

/// An axiom is cut off here: an expression that shares its parts can be exponentially long.
const LONGEST: usize = 20_000;

pub(super) fn sentence(naming: &Naming, axiom: Node) -> String {
    let (terms, prefixes) = (&naming.ontology.terms, &naming.ontology.prefixes);
    let atom = |out: &mut String, term: Term| match () {
        () if out.len() > LONGEST => Err(fmt::Error),
        () if term.is_name() => out.write_str(&naming.text(term)),
        () if term.is_literal()
            && let Some(datatype) = shown_datatype(terms.literal(term)) =>
        {
            let text = terms.literal(term).text.replace('\\', "\\\\").replace('"', "\\\"");
            write!(out, "\"{text}\"^^{}", naming.text(datatype))
        }
        () => Functional { terms, prefixes }.write_term(out, term),
    };
    let mut writer = Manchester { terms, atom: &atom, out: String::new() };
    if write_axiom(&mut writer, axiom).is_err() {
        writer.out.push('…');
    }
    writer.out
}

/// Strings are written with no datatype.
fn shown_datatype(literal: Literal) -> Option<Term> {
    (literal.language.is_none() && literal.datatype != v::XSD_STRING).then_some(literal.datatype)
}

fn write_axiom(writer: &mut Manchester, Node { kind, operands }: Node) -> fmt::Result {
    use Kind::*;
    let (binary, n_ary) = match kind {
        SubClassOf => ("SubClassOf", ""),
        EquivalentClasses => ("EquivalentTo", "EquivalentClasses"),
        DisjointClasses => ("DisjointWith", "DisjointClasses"),
        DisjointUnion => ("DisjointUnionOf", ""),
        SubObjectPropertyOf | SubDataPropertyOf => ("SubPropertyOf", ""),
        EquivalentObjectProperties | EquivalentDataProperties => {
            ("EquivalentTo", "EquivalentProperties")
        }
        DisjointObjectProperties | DisjointDataProperties => ("DisjointWith", "DisjointProperties"),
        DatatypeDefinition => ("EquivalentTo", ""),
        InverseObjectProperties => ("InverseOf", ""),
        ObjectPropertyDomain | DataPropertyDomain => ("Domain", ""),
        ObjectPropertyRange | DataPropertyRange => ("Range", ""),
        SameIndividual => ("SameAs", "SameIndividual"),
        DifferentIndividuals => ("DifferentFrom", "DifferentIndividuals"),
        FunctionalObjectProperty | FunctionalDataProperty => ("", "Functional"),
        InverseFunctionalObjectProperty => ("", "InverseFunctional"),
        SymmetricObjectProperty => ("", "Symmetric"),
        TransitiveObjectProperty => ("", "Transitive"),
        ReflexiveObjectProperty => ("", "Reflexive"),
        IrreflexiveObjectProperty => ("", "Irreflexive"),
        AsymmetricObjectProperty => ("", "Asymmetric"),
        DLSafeRule => return super::rules::write_rule(writer, Node { kind, operands }),
        HasKey => {
            writer.term(operands[0])?;
            writer.out.write_str(" HasKey ")?;
            let lists = operands[1..].iter().flat_map(|&list| writer.terms.node(list).operands);
            return writer.list(&Vec::from_iter(lists.copied()), ", ", Manchester::term);
        }
        ClassAssertion => {
            return writer.list(&[operands[1], operands[0]], " Type ", Manchester::term);
        }
        ObjectPropertyAssertion | DataPropertyAssertion => return write_fact(writer, operands),
        NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion => {
            writer.out.write_str("not (")?;
            write_fact(writer, operands)?;
            return writer.out.write_char(')');
        }
        _ => ("", kind.name()),
    };
    let rest = if n_ary.is_empty() || operands.len() == 2 && !binary.is_empty() {
        writer.term(operands[0])?;
        write!(writer.out, " {binary} ")?;
        &operands[1..]
    } else {
        write!(writer.out, "{n_ary}: ")?;
        operands
    };
    writer.list(rest, ", ", Manchester::term)
}

fn write_fact(writer: &mut Manchester, operands: &[Term]) -> fmt::Result {
    writer.list(&[operands[1], operands[0], operands[2]], " ", Manchester::term)
}
