//! The parts of a rule as it is written, and whether they fit together.

use rustc_hash::FxHashMap;

use crate::Reason;
use crate::limits::RULE_ATOMS;
use crate::model::{Kind, Node, Term, Terms};
use crate::omission::Objection;
use crate::ontology::local_name;

/// A rule in which each argument is of the sort that its place needs.
pub struct Form<'a> {
    pub body: Vec<Node<'a>>,
    pub head: Vec<Node<'a>>,
    /// The IRI of each variable, in the order of their numbers, and whether it stands for values.
    pub variables: Vec<(Term, bool)>,
    numbers: FxHashMap<Term, u32>,
    terms: &'a Terms,
}

/// The operands of an atom, without its predicate.
pub fn arguments(atom: Node<'_>) -> &[Term] {
    let has_none = matches!(atom.kind, Kind::SameIndividualAtom | Kind::DifferentIndividualsAtom);
    &atom.operands[usize::from(!has_none)..]
}

/// Whether the atom has a place for a value.
pub fn has_values(atom: Node) -> bool {
    matches!(atom.kind, Kind::DataPropertyAtom | Kind::DataRangeAtom | Kind::BuiltInAtom)
}

pub fn variable_name(iri: Term, terms: &Terms) -> String {
    format!("?{:.80}", local_name(terms.text(iri)))
}

fn malformed(cause: impl Into<String>) -> Objection {
    Objection::because(Reason::MalformedRule, cause.into())
}

impl<'a> Form<'a> {
    pub(crate) fn new(rule: Node<'a>, terms: &'a Terms) -> Result<Self, Objection> {
        let side = |term: Term, kind| {
            let atom = |&atom: &Term| terms.kind(atom)?.is_atom().then(|| terms.node(atom));
            let atoms = (terms.kind(term) == Some(kind)).then(|| terms.node(term).operands);
            let atoms = atoms.and_then(|atoms| atoms.iter().map(atom).collect::<Option<Vec<_>>>());
            atoms.ok_or_else(|| {
                malformed("a rule needs a body and then a head, each a list of atoms")
            })
        };
        let (body, head) =
            (side(rule.operands[0], Kind::Body)?, side(rule.operands[1], Kind::Head)?);
        let atoms = [&body[..], &head].concat();
        let mut form =
            Form { body, head, variables: Vec::new(), numbers: Default::default(), terms };
        for atom in &atoms {
            for (place, &argument) in arguments(*atom).iter().enumerate() {
                let is_subject = atom.kind == Kind::DataPropertyAtom && place == 0;
                form.note(argument, has_values(*atom) && !is_subject)?;
            }
        }
        if atoms.len().max(form.variables.len()) > RULE_ATOMS {
            let cause =
                format!("a rule may have at most {RULE_ATOMS} atoms, and as many variables");
            return Err(Objection::because(Reason::LargeRule, cause));
        }
        Ok(form)
    }

    fn note(&mut self, argument: Term, is_value: bool) -> Result<(), Objection> {
        if self.terms.kind(argument) == Some(Kind::Variable) {
            let (iri, next) = (self.terms.node(argument).operands[0], self.variables.len() as u32);
            if !iri.is_iri() {
                return Err(malformed("a variable needs an IRI"));
            }
            let number = *self.numbers.entry(iri).or_insert(next);
            self.variables.extend((number == next).then_some((iri, is_value)));
            if self.variables[number as usize].1 != is_value {
                let name = variable_name(iri, self.terms);
                return Err(malformed(format!(
                    "{name} stands for an individual, and also for a value"
                )));
            }
        } else if is_value && !argument.is_literal() {
            return Err(malformed(
                "an atom has something else where it needs a literal or a variable",
            ));
        } else if !is_value && !argument.is_name() {
            return Err(malformed(
                "an atom has something else where it needs an individual or a variable",
            ));
        }
        Ok(())
    }

    /// That of the argument, if it is a variable.
    pub fn number(&self, argument: Term) -> Option<u32> {
        argument.is_compound().then(|| self.numbers[&self.terms.node(argument).operands[0]])
    }
}
