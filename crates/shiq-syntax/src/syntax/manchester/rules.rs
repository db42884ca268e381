//! The `Rule:` frames that Protégé writes.
//!
//! The text does not say of what kind an atom is. Its predicate tells, if that has a frame or is
//! built in. Otherwise the arguments do, and a variable is a value if any atom makes it one.

use rustc_hash::FxHashSet;

use super::frames::Document;
use super::tokens::{Parser, Resolver};
use crate::model::{Kind, Sort, Term, vocabulary as v};
use crate::syntax::Fault;

/// With no prefix and no frame these are built-ins, whatever their arguments are.
const COMPARISONS: [&str; 6] =
    ["equal", "notEqual", "lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual"];

/// An atom as it is written.
struct Written<'a> {
    at: usize,
    /// Where the predicate tells it.
    kind: Option<Kind>,
    predicate: Option<Term>,
    /// The predicate, if it has no prefix and no brackets.
    bare: Option<&'a str>,
    arguments: Vec<Term>,
}

impl<'a> Parser<'a, Document<'_>> {
    /// The body and the head.
    pub(super) fn rule(&mut self) -> Result<[Term; 2], Fault> {
        let has_body = !self.cursor.rest().starts_with(b"->");
        let mut atoms = if has_body { self.list(Self::atom)? } else { Vec::new() };
        let conditions = atoms.len();
        self.expect("->")?;
        if !self.cursor.is_at_end() && self.peek_heading().is_none() {
            atoms.extend(self.list(Self::atom)?);
        }
        let values = self.value_variables(&atoms);
        let atoms = atoms.iter().map(|atom| self.finish_atom(atom, &values));
        let atoms = atoms.collect::<Result<Vec<_>, _>>()?;
        let (body, head) = atoms.split_at(conditions);
        Ok([self.compound(Kind::Body, body), self.compound(Kind::Head, head)])
    }

    fn atom(&mut self) -> Result<Written<'a>, Fault> {
        let (at, word) = (self.cursor.at, self.peek_word());
        let (mut kind, predicate) = if self.keyword("SameAs") {
            (Some(Kind::SameIndividualAtom), None)
        } else if self.keyword("DifferentFrom") {
            (Some(Kind::DifferentIndividualsAtom), None)
        } else {
            self.predicate().map(|(kind, predicate)| (kind, Some(predicate)))?
        };
        self.expect("(")?;
        let arguments = self.list(Self::argument)?;
        self.expect(")")?;
        if let (None, Some(property), [_, _]) = (kind, predicate, &arguments[..]) {
            kind = match self.resolver.is_data_property(property) {
                Some(true) => Some(Kind::DataPropertyAtom),
                Some(false) => Some(Kind::ObjectPropertyAtom),
                None => COMPARISONS.contains(&word).then_some(Kind::BuiltInAtom),
            };
        }
        let bare = Some(word).filter(|word| !word.is_empty() && !word.contains(':'));
        Ok(Written { at, kind, predicate, bare, arguments })
    }

    fn predicate(&mut self) -> Result<(Option<Kind>, Term), Fault> {
        // The OWL API writes this prefix, and does not declare it.
        if let Some(local) = self.peek_word().strip_prefix("swrlb:")
            && !self.resolver.has_prefix("swrlb")
        {
            self.word();
            return Ok((
                Some(Kind::BuiltInAtom),
                self.resolver.terms().joined_iri(v::SWRLB, local),
            ));
        } else if self.is_at_data() {
            return Ok((Some(Kind::DataRangeAtom), self.data_primary()?));
        }
        let start = self.cursor;
        if let Ok(inverse) = self.property()
            && inverse.is_compound()
            && self.cursor.peek() == Some(b'(')
        {
            return Ok((Some(Kind::ObjectPropertyAtom), inverse));
        }
        self.cursor = start;
        let predicate = self.primary()?;
        if !predicate.is_iri() {
            return Ok((Some(Kind::ClassAtom), predicate));
        }
        let is_built_in = self.resolver.terms().text(predicate).starts_with(v::SWRLB);
        Ok((is_built_in.then_some(Kind::BuiltInAtom), predicate))
    }

    fn argument(&mut self) -> Result<Term, Fault> {
        if self.symbol("?") {
            let name = match self.peek_word() {
                bare if !bare.is_empty() && !bare.contains(':') => {
                    self.word();
                    self.resolver.terms().joined_iri("urn:swrl:var#", bare)
                }
                _ => self.entity(Sort::Iri)?,
            };
            Ok(self.compound(Kind::Variable, &[name]))
        } else if self.is_at_literal() {
            self.literal()
        } else {
            self.entity(Sort::Individual)
        }
    }

    fn variable(&self, argument: Term) -> Option<Term> {
        argument.is_compound().then(|| self.resolver.content.terms.node(argument).operands[0])
    }

    fn value_variables(&self, atoms: &[Written]) -> FxHashSet<Term> {
        let mut values = FxHashSet::default();
        // Each round but the last finds a built-in that no other gives away. Few rules have any.
        for _ in 0..crate::limits::NESTING {
            let known = values.len();
            for atom in atoms {
                let skipped = match self.kind_of_atom(atom, &values) {
                    Kind::BuiltInAtom | Kind::DataRangeAtom => 0,
                    Kind::DataPropertyAtom => 1,
                    _ => continue,
                };
                values.extend(atom.arguments[skipped..].iter().filter_map(|&a| self.variable(a)));
            }
            if values.len() == known {
                break;
            }
        }
        values
    }

    fn kind_of_atom(&self, atom: &Written, values: &FxHashSet<Term>) -> Kind {
        let is_value = |argument: Term| {
            argument.is_literal() || self.variable(argument).is_some_and(|v| values.contains(&v))
        };
        atom.kind.unwrap_or_else(|| match atom.arguments[..] {
            [first, ..] if is_value(first) => Kind::BuiltInAtom,
            [_] => Kind::ClassAtom,
            [_, second] if is_value(second) => Kind::DataPropertyAtom,
            [_, _] => Kind::ObjectPropertyAtom,
            _ => Kind::BuiltInAtom,
        })
    }

    fn finish_atom(&mut self, atom: &Written, values: &FxHashSet<Term>) -> Result<Term, Fault> {
        let (kind, mut predicate) = (self.kind_of_atom(atom, values), atom.predicate);
        match (kind, predicate, atom.bare) {
            (Kind::BuiltInAtom, _, Some(name)) => {
                predicate = Some(self.resolver.terms().joined_iri(v::SWRLB, name))
            }
            (Kind::ObjectPropertyAtom, Some(property), _) => {
                self.resolver.assume_object_property(property)
            }
            _ => {}
        }
        let operands = Vec::from_iter(predicate.into_iter().chain(atom.arguments.iter().copied()));
        if kind != Kind::BuiltInAtom && operands.len() != kind.signature().required.len() {
            return Err(Fault::syntax(atom.at, "this atom has the wrong number of arguments"));
        }
        Ok(self.compound(kind, &operands))
    }
}
