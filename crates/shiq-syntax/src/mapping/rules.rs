//! SWRL rules.

use super::{Flaw, Mapper, usage};
use crate::model::{Kind, Sort, Term, vocabulary as v};

impl Mapper<'_> {
    pub(super) fn rule(&mut self, node: Term) -> Result<(), Flaw> {
        let body = self.atoms(Kind::Body, self.parts.required(node, v::SWRL_BODY)?);
        let head = self.atoms(Kind::Head, self.parts.required(node, v::SWRL_HEAD)?);
        self.state(Kind::DLSafeRule, &[body?, head?]);
        Ok(())
    }

    fn atoms(&mut self, kind: Kind, list: Term) -> Result<Term, Flaw> {
        let atoms = self.parts.list(list)?.into_iter().map(|atom| self.atom(atom));
        let atoms = atoms.collect::<Result<Vec<_>, _>>()?;
        Ok(self.terms.compound(kind, &atoms))
    }

    fn atom(&mut self, node: Term) -> Result<Term, Flaw> {
        const RELATION: &[Term] =
            &[v::SWRL_PROPERTY_PREDICATE, v::SWRL_ARGUMENT1, v::SWRL_ARGUMENT2];
        let (kind, parts): (Kind, &[Term]) = match self.parts.required(node, v::RDF_TYPE)? {
            v::SWRL_CLASS_ATOM => (Kind::ClassAtom, &[v::SWRL_CLASS_PREDICATE, v::SWRL_ARGUMENT1]),
            v::SWRL_DATA_RANGE_ATOM => {
                (Kind::DataRangeAtom, &[v::SWRL_DATA_RANGE, v::SWRL_ARGUMENT1])
            }
            v::SWRL_INDIVIDUAL_PROPERTY_ATOM => (Kind::ObjectPropertyAtom, RELATION),
            v::SWRL_DATAVALUED_PROPERTY_ATOM => (Kind::DataPropertyAtom, RELATION),
            v::SWRL_SAME_INDIVIDUAL_ATOM => (Kind::SameIndividualAtom, &RELATION[1..]),
            v::SWRL_DIFFERENT_INDIVIDUALS_ATOM => (Kind::DifferentIndividualsAtom, &RELATION[1..]),
            v::SWRL_BUILTIN_ATOM => (Kind::BuiltInAtom, &[v::SWRL_BUILTIN]),
            _ => return Err(Flaw::IsNot(node, Sort::Part)),
        };
        let nodes = parts.iter().map(|&part| self.parts.required(node, part));
        let mut nodes = nodes.collect::<Result<Vec<_>, _>>()?;
        if kind == Kind::BuiltInAtom {
            nodes.extend(self.parts.list(self.parts.required(node, v::SWRL_ARGUMENTS)?)?);
        }
        self.read_compound(kind, &nodes)
    }

    pub(super) fn rule_argument(&mut self, node: Term) -> Term {
        if self.usage.has(node, usage::VARIABLE) {
            self.terms.compound(Kind::Variable, &[node])
        } else {
            node
        }
    }
}
