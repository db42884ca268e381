//! SWRL rules.
//!
//! A rule is translated where it is met, and stated once the data properties are encoded: only then
//! is it known which attribute holds all the values of each.

mod form;
mod tokens;

use std::sync::Arc;

use shiq_core::{Argument, Atom, AxiomId, Error, Monitor, Rule};
use shiq_values::{Datatype, Range, Value};

pub use self::form::{Form, arguments, has_values, variable_name};
pub use self::tokens::{Carrier, Tokens};
use super::literals::Meaning;
use super::{Scope, Translator};
use crate::Reason;
use crate::built_ins::{Call, InRange, Opaque};
use crate::model::{Axioms, Kind, Met, Node, Sort, Term, Walk, vocabulary as v};
use crate::omission::Objection;

/// The rules that have been translated, and not yet stated.
#[derive(Default)]
pub struct Pending {
    rules: Vec<(Rule, AxiomId)>,
    opaque: Opaque,
    /// Whether a built-in can compute a time or a duration.
    is_temporal: bool,
    has_value_variables: bool,
}

impl<'a> Translator<'a> {
    pub(super) fn add_rule(&mut self, axiom: Node<'a>) {
        match self.rule(axiom) {
            Ok(rule) => self.pending.rules.push((rule, self.axiom)),
            Err(objection) => {
                self.set_aside(objection);
                self.add_entities(axiom);
            }
        }
    }

    fn rule(&mut self, axiom: Node<'a>) -> Result<Rule, Objection> {
        let (terms, form) = (self.terms, Form::new(axiom, self.terms)?);
        let predicate = |atom: Node| match atom.kind {
            Kind::BuiltInAtom => built_in_name(terms.text(atom.operands[0])),
            _ => "a data range".to_owned(),
        };
        let is_computed = |atom: &&Node| has_values(**atom) && atom.kind != Kind::DataPropertyAtom;
        if let Some(&atom) = form.head.iter().find(is_computed) {
            let cause = format!("{} can only be a condition", predicate(atom));
            return Err(Objection::because(Reason::BuiltInInHead, cause));
        }
        let [body, head] = [&form.body, &form.head].map(|atoms| {
            atoms.iter().map(|&atom| self.atom(atom, &form)).collect::<Result<Vec<_>, _>>()
        });
        let rule = Rule { body: body?, head: head? };
        if let Some((variable, needed_by)) = rule.unbound_variable() {
            let name = variable_name(form.variables[variable as usize].0, terms);
            let cause = match needed_by {
                Some(at) => {
                    format!("{} needs {name}, which nothing binds", predicate(form.body[at]))
                }
                None => format!("{name} is in the head, and not in the body"),
            };
            return Err(Objection::because(Reason::UnboundVariable, cause));
        }
        self.pending.has_value_variables |= form.variables.iter().any(|variable| variable.1);
        Ok(rule)
    }

    fn atom(&mut self, atom: Node<'a>, form: &Form) -> Result<Atom, Objection> {
        let all = arguments(atom).iter().map(|&argument| self.argument(argument, form));
        let (all, predicate) = (all.collect::<Result<Vec<_>, _>>()?, atom.operands[0]);
        let nth = |place: usize| all[place].clone();
        Ok(match atom.kind {
            Kind::ClassAtom => Atom::Member(nth(0), self.concept(predicate)),
            Kind::ObjectPropertyAtom => Atom::Related(nth(0), self.role(predicate), nth(1)),
            Kind::SameIndividualAtom => Atom::Same(nth(0), nth(1)),
            Kind::DifferentIndividualsAtom => Atom::Different(nth(0), nth(1)),
            Kind::DataPropertyAtom if predicate == v::OWL_TOP_DATA_PROPERTY => {
                return Err(Reason::TopDataProperty.into());
            }
            Kind::DataPropertyAtom => Atom::Valued(nth(0), self.attribute(predicate), nth(1)),
            Kind::DataRangeAtom => {
                let objections = self.set_aside.len();
                let range = match predicate {
                    // As the range of a property it is looser, so that no literal violates it.
                    v::RDF_LANG_STRING => Range::datatype(Datatype::LangString),
                    _ => self.range(predicate),
                };
                if self.set_aside.len() > objections {
                    return Err(self.set_aside.remove(objections).1);
                }
                Atom::BuiltIn(Arc::new(InRange { range, opaque: self.pending.opaque.clone() }), all)
            }
            _ => Atom::BuiltIn(Arc::new(self.call(predicate, &all)?), all),
        })
    }

    fn call(&mut self, built_in: Term, arguments: &[Argument]) -> Result<Call, Objection> {
        let constants = Vec::from_iter(arguments.iter().map(|argument| match argument {
            Argument::Value(value) => Some(value),
            _ => None,
        }));
        let iri = self.terms.text(built_in);
        let call = iri
            .strip_prefix(v::SWRLB)
            .and_then(|name| Call::new(name, &constants, &self.pending.opaque));
        let unknown = || {
            Objection::because(Reason::UnknownBuiltIn, format!("it uses {}", built_in_name(iri)))
        };
        let call = call.ok_or_else(unknown)?;
        let call = call.map_err(|cause| Objection::because(Reason::MalformedRule, cause))?;
        self.pending.is_temporal |= call.is_temporal();
        Ok(call)
    }

    fn argument(&mut self, argument: Term, form: &Form) -> Result<Argument, Objection> {
        Ok(match form.number(argument) {
            Some(number) => Argument::Variable(number),
            None if argument.is_name() => Argument::Individual(self.individual(argument)),
            None => Argument::Value(self.constant(argument)?),
        })
    }

    fn constant(&mut self, term: Term) -> Result<Value, Objection> {
        let (literal, datatypes) = (self.terms.literal(term), &mut self.signature.datatypes);
        match datatypes.meaning(literal, self.terms) {
            Meaning::Known(value) => Ok(value),
            Meaning::IllFormed(fault) => Err(Objection::ill_formed(literal, fault)),
            Meaning::Opaque | Meaning::Markup => Ok(datatypes.token(term, self.terms)),
        }
    }

    pub(super) fn state_rules(&mut self, axioms: &Axioms, monitor: &Monitor) -> Result<(), Error> {
        let Pending { rules, opaque, is_temporal, has_value_variables } =
            std::mem::take(&mut self.pending);
        if rules.is_empty() {
            return Ok(());
        }
        self.signature.has_rules = true;
        if has_value_variables {
            self.add_input_values(axioms, monitor)?;
        }
        let tokens =
            opaque.get_or_init(|| Tokens::new(&self.signature.datatypes, self.terms, is_temporal));
        if tokens.is_empty() {
            rules.into_iter().for_each(|(rule, id)| self.kb.add_rule(rule, id));
        } else {
            self.state_with_tokens(rules, &opaque);
        }
        Ok(())
    }

    /// Tells the reasoner of the literals that are not the stated values of attributes.
    fn add_input_values(&mut self, axioms: &Axioms, monitor: &Monitor) -> Result<(), Error> {
        let Translator { terms, kb, signature, .. } = self;
        let mut walk = Walk::new(terms);
        for (id, axiom) in axioms.iter(terms) {
            if id.0 % 4096 == 0 {
                monitor.check()?;
            }
            let is_known = match (axiom.kind, axiom.operands) {
                (Kind::DataPropertyAssertion, &[p, ..]) => signature.data.attribute(p).is_some(),
                (Kind::ObjectPropertyAssertion, _) => true,
                (kind, _) => kind.is_annotation_axiom(),
            };
            if is_known {
                continue;
            }
            walk.visit(axiom, &mut |met| {
                let Met::Node(Node { kind, operands }) = met else { return };
                for (place, &operand) in operands.iter().enumerate() {
                    if operand.is_literal()
                        && kind.signature().operand(place) != Sort::Number
                        && let Meaning::Known(value) =
                            signature.datatypes.meaning(terms.literal(operand), terms)
                    {
                        kb.add_input_value(value);
                    }
                }
            });
        }
        Ok(())
    }
}

pub fn built_in_name(iri: &str) -> String {
    match iri.strip_prefix(v::SWRLB) {
        Some(name) => format!("swrlb:{name:.200}"),
        None => format!("<{iri:.200}>"),
    }
}
