//! Whether a rule follows: whether its head holds of new named individuals that satisfy its body.
//!
//! No new value can stand for all, so a rule that has variables for values, or computes with
//! values, follows only if the premises state it, and is left open otherwise.

use shiq_core::{Argument, Atom, AxiomId, Error, Individual, Reasoner, Rule};

use super::entailment::Conclusion;
use super::obligation::Obligation;
use crate::Reason;
use crate::model::{Kind, Node, Shapes};
use crate::translate::{Form, Scope, arguments, has_value};

impl<'a> Conclusion<'a> {
    pub(super) fn add_rule(&mut self, rule: Node<'a>) {
        let terms = self.question.terms;
        let mut shapes = Shapes::new(terms);
        let mut shape = |rule: Node| shapes.of_compound(rule.kind, rule.operands);
        let (own, mut premises) =
            (shape(rule), self.premises.compounds(terms).map(|entry| entry.1));
        if premises.any(|premise| premise.kind == Kind::DLSafeRule && shape(premise) == own) {
            return;
        }
        let form = match Form::new(rule, terms) {
            Ok(form) => form,
            Err(objection) => return self.question.set_aside(objection),
        };
        let [body, head] = [&form.body, &form.head]
            .map(|atoms| atoms.iter().map(|&atom| self.atom(atom, &form)).collect());
        match Option::zip(body, head) {
            Some((body, head)) => {
                self.obligations.push(Obligation::Rule(Rule { body, head }, form.variables.len()))
            }
            None => self.refuse(Reason::RuleConclusion),
        }
    }

    fn atom(&mut self, atom: Node<'a>, form: &Form) -> Option<Atom> {
        let nth = |place: usize| {
            let argument = *arguments(atom).get(place)?;
            let named =
                || argument.is_iri().then(|| Argument::Individual(self.individual(argument)));
            form.number(argument).map(Argument::Variable).or_else(named)
        };
        let (first, second, question) = (nth(0)?, nth(1), &mut self.question);
        Some(match (atom.kind, atom.operands) {
            (Kind::ClassAtom, &[class, _]) => Atom::Member(first, question.concept(class)),
            (Kind::ObjectPropertyAtom, &[p, ..]) => Atom::Related(first, question.role(p), second?),
            (Kind::DataPropertyAtom, &[p, _, literal]) if literal.is_literal() => {
                Atom::Member(first, has_value(question, p, literal))
            }
            (Kind::SameIndividualAtom, _) => Atom::Same(first, second?),
            (Kind::DifferentIndividualsAtom, _) => Atom::Different(first, second?),
            _ => return None,
        })
    }
}

/// The rule has so many variables, and speaks only of individuals.
pub fn follows(rule: &Rule, variables: usize, reasoner: &Reasoner) -> Result<bool, Error> {
    let (id, mut new) = (AxiomId::SUPPOSED, Vec::new());
    let of = |argument: &Argument, new: &[Individual]| match *argument {
        Argument::Variable(number) => new[number as usize],
        Argument::Individual(individual) => individual,
        Argument::Value(_) => unreachable!("values are in concepts"),
    };
    let mut extended = reasoner.extended(|kb| {
        new.extend((0..variables).map(|_| kb.add_individual()));
        for atom in &rule.body {
            match atom {
                Atom::Member(a, concept) => kb.assert_concept(of(a, &new), *concept, id),
                Atom::Related(a, role, b) => kb.assert_role(of(a, &new), *role, of(b, &new), id),
                Atom::Same(a, b) => kb.assert_same(&[of(a, &new), of(b, &new)], id),
                Atom::Different(a, b) => kb.assert_different(&[of(a, &new), of(b, &new)], id),
                Atom::Valued(..) | Atom::BuiltIn(..) => unreachable!("values are in concepts"),
            }
        }
    });
    if !extended.is_consistent()? {
        return Ok(true);
    }
    for atom in &rule.head {
        let holds = match atom {
            Atom::Member(a, concept) => extended.is_instance(of(a, &new), *concept)?,
            Atom::Related(a, role, b) => extended.is_related(of(a, &new), *role, of(b, &new))?,
            Atom::Same(a, b) => extended.same_individuals(of(a, &new))?.contains(&of(b, &new)),
            Atom::Different(a, b) => extended.are_different(of(a, &new), of(b, &new))?,
            Atom::Valued(..) | Atom::BuiltIn(..) => unreachable!("values are in concepts"),
        };
        if !holds {
            return Ok(false);
        }
    }
    Ok(!rule.head.is_empty())
}
