//! DL-safe rules, as they are stated. These items are for `shiq-owl`, and are not part of the stable interface.

use std::fmt::Debug;
use std::sync::Arc;

use shiq_values::Value;

use crate::{Attribute, Concept, Individual, Role};

/// What fills one place of an atom. One variable stands only for individuals, or only for values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    /// The variables of a rule are numbered from zero, with no gaps.
    Variable(u32),
    /// An individual, which may be anonymous.
    Individual(Individual),
    /// A data value.
    Value(Value),
}

/// One condition or conclusion of a rule.
#[derive(Clone, Debug)]
pub enum Atom {
    /// `C(x)`.
    Member(Argument, Concept),
    /// `R(x, y)`, for any role, simple or not.
    Related(Argument, Role, Argument),
    /// `p(x, v)`.
    Valued(Argument, Attribute, Argument),
    /// `x = y`.
    Same(Argument, Argument),
    /// `x ≠ y`.
    Different(Argument, Argument),
    /// A relation among values. Only a body may have one.
    BuiltIn(Arc<dyn BuiltIn>, Vec<Argument>),
}

/// A relation among values that is computed rather than stated.
pub trait BuiltIn: Debug + Send + Sync {
    /// Whether the other arguments can be computed from those that are known. It can if all are known.
    fn can_compute(&self, is_known: &[bool]) -> bool;

    /// Calls `found` once for each way to satisfy the relation, with the arguments that were None, in order.
    /// Arguments of the wrong type satisfy nothing.
    fn compute(
        &self,
        arguments: &[Option<&Value>],
        found: &mut dyn FnMut(&[Value]),
    ) -> Result<(), Undecided>;
}

/// Why a built-in has no answer, in words that complete "the rule cannot be applied, because".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undecided(pub String);

/// Whenever all of the body holds, so does all of the head. An empty head never holds.
///
/// A variable for individuals binds the named ones. One for values binds those of the input and those that
/// rules compute. It takes its value from an attribute's atom if the body has one, and otherwise from the first
/// built-in that can compute it.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// The conditions.
    pub body: Vec<Atom>,
    /// The conclusions.
    pub head: Vec<Atom>,
}

impl Atom {
    pub(crate) fn arguments(&self) -> Vec<&Argument> {
        match self {
            Atom::Member(x, _) => vec![x],
            Atom::Related(x, _, y)
            | Atom::Valued(x, _, y)
            | Atom::Same(x, y)
            | Atom::Different(x, y) => vec![x, y],
            Atom::BuiltIn(_, arguments) => arguments.iter().collect(),
        }
    }

    fn arguments_mut(&mut self) -> Vec<&mut Argument> {
        match self {
            Atom::Member(x, _) => vec![x],
            Atom::Related(x, _, y)
            | Atom::Valued(x, _, y)
            | Atom::Same(x, y)
            | Atom::Different(x, y) => vec![x, y],
            Atom::BuiltIn(_, arguments) => arguments.iter_mut().collect(),
        }
    }

    pub(crate) fn concept(&self) -> Option<Concept> {
        if let Atom::Member(_, concept) = *self { Some(concept) } else { None }
    }

    pub(crate) fn role(&self) -> Option<Role> {
        if let Atom::Related(_, role, _) = *self { Some(role) } else { None }
    }

    pub(crate) fn attribute(&self) -> Option<Attribute> {
        if let Atom::Valued(_, attribute, _) = *self { Some(attribute) } else { None }
    }

    fn variables(&self) -> impl Iterator<Item = u32> {
        self.arguments().into_iter().filter_map(Argument::as_variable)
    }
}

impl Argument {
    fn as_variable(&self) -> Option<u32> {
        if let Argument::Variable(number) = *self { Some(number) } else { None }
    }
}

/// Where the variables of a rule get their values.
pub(crate) struct Sources {
    is_bound: Vec<bool>,
    /// By position in the body: for a built-in, which of its arguments it is given.
    pub inputs: Vec<Option<Vec<bool>>>,
}

impl Rule {
    /// A variable that nothing binds, with the position in the body of a built-in that needs it, if one does.
    pub fn unbound_variable(&self) -> Option<(u32, Option<usize>)> {
        let Sources { is_bound, .. } = self.sources();
        let unbound =
            |atom: &Atom| atom.variables().filter(|&variable| !is_bound[variable as usize]).last();
        let in_body =
            self.body.iter().enumerate().find_map(|(at, atom)| Some((unbound(atom)?, Some(at))));
        in_body.or_else(|| Some((self.head.iter().find_map(unbound)?, None)))
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.body.iter().chain(&self.head)
    }

    pub(crate) fn atoms_mut(&mut self) -> impl Iterator<Item = &mut Atom> {
        self.body.iter_mut().chain(&mut self.head)
    }

    pub(crate) fn arguments_mut(&mut self) -> impl Iterator<Item = &mut Argument> {
        self.atoms_mut().flat_map(Atom::arguments_mut)
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.atoms().flat_map(Atom::variables).max().map_or(0, |last| last as usize + 1)
    }

    pub(crate) fn sources(&self) -> Sources {
        let mut is_bound = vec![false; self.variable_count()];
        let stated = self.body.iter().filter(|atom| !matches!(atom, Atom::BuiltIn(..)));
        stated.flat_map(Atom::variables).for_each(|variable| is_bound[variable as usize] = true);
        let mut inputs = vec![None; self.body.len()];
        loop {
            let ready = self.body.iter().enumerate().find_map(|(at, atom)| {
                let (Atom::BuiltIn(built_in, arguments), None) = (atom, &inputs[at]) else {
                    return None;
                };
                let is_known = |argument: &Argument| {
                    argument.as_variable().is_none_or(|v| is_bound[v as usize])
                };
                let known = Vec::from_iter(arguments.iter().map(is_known));
                built_in.can_compute(&known).then_some((at, known))
            });
            let Some((at, known)) = ready else { return Sources { is_bound, inputs } };
            self.body[at].variables().for_each(|variable| is_bound[variable as usize] = true);
            inputs[at] = Some(known);
        }
    }
}
