//! Rules as their authors write them, and what their variables stood for.

use std::fmt::{self, Write};

use shiq_core::Argument;

use super::example::describe;
use super::naming::Naming;
use crate::model::{Functional, Kind, Manchester, Node, Term, Terms, vocabulary as v};
use crate::translate::{Form, arguments, built_in_name, variable_name};

/// The names of the variables, by number. Two that end alike keep their whole IRIs.
fn variable_names(form: &Form, terms: &Terms) -> Vec<String> {
    let short = Vec::from_iter(form.variables.iter().map(|entry| variable_name(entry.0, terms)));
    let name = |(&(iri, _), name): (&(Term, bool), &String)| match short
        .iter()
        .filter(|&other| other == name)
        .count()
    {
        1 => name.clone(),
        _ => format!("?<{}>", terms.text(iri)),
    };
    form.variables.iter().zip(&short).map(name).collect()
}

/// The literal's own text, if Manchester syntax needs no quotes for it.
fn numeral(term: Term, terms: &Terms) -> Option<&str> {
    let literal = term.is_literal().then(|| terms.literal(term))?;
    let is_bare = match literal.datatype {
        v::XSD_INTEGER => true,
        v::XSD_DECIMAL => literal.text.contains('.'),
        v::XSD_BOOLEAN => matches!(literal.text, "true" | "false"),
        _ => false,
    };
    is_bare.then_some(literal.text)
}

pub(super) fn write_rule(writer: &mut Manchester, rule: Node) -> fmt::Result {
    let terms = writer.terms;
    let form = Form::new(rule, terms).map_err(|_| fmt::Error)?;
    let names = variable_names(&form, terms);
    for (at, &atom) in form.body.iter().chain(&form.head).enumerate() {
        writer.out.write_str(match at {
            0 if form.body.is_empty() => "-> ",
            0 => "",
            _ if at == form.body.len() => " -> ",
            _ => ", ",
        })?;
        match atom.kind {
            Kind::SameIndividualAtom => writer.out.write_str("SameAs")?,
            Kind::DifferentIndividualsAtom => writer.out.write_str("DifferentFrom")?,
            Kind::BuiltInAtom => writer.out += &built_in_name(terms.text(atom.operands[0])),
            _ => writer.operand(atom.operands[0])?,
        }
        writer.out.write_char('(')?;
        for (place, &argument) in arguments(atom).iter().enumerate() {
            writer.out.write_str(if place == 0 { "" } else { ", " })?;
            let variable = form.number(argument).map(|number| &*names[number as usize]);
            match variable.or_else(|| numeral(argument, terms)) {
                Some(text) => writer.out.write_str(text)?,
                None => writer.term(argument)?,
            }
        }
        writer.out.write_char(')')?;
    }
    writer.out.write_str(if form.head.is_empty() { " ->" } else { "" })
}

/// Each variable of the rule, with the individual or the value that it is bound to.
pub(super) fn bindings(naming: &Naming, rule: Node, bound: &[Argument]) -> Vec<(String, String)> {
    let crate::Ontology { terms, prefixes, signature, .. } = naming.ontology;
    let text = |argument: &Argument| match argument {
        Argument::Individual(a) => naming.text(signature.individuals[a.index()]),
        Argument::Value(value) => match signature.datatypes.literal_of(value) {
            Some(literal) => Functional { terms, prefixes }.text(literal),
            None => describe(value),
        },
        Argument::Variable(_) => unreachable!("a firing binds every variable"),
    };
    let names = Form::new(rule, terms).map(|form| variable_names(&form, terms)).unwrap_or_default();
    names.into_iter().zip(bound.iter().map(text)).collect()
}
