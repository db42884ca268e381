//! The RDF terms of solutions. Two cells are equal just when they are the same term.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use oxrdf::{LiteralRef, NamedNodeRef, TermRef};
use rustc_hash::{FxBuildHasher, FxHashMap};
use shiq_values::Value;

use crate::Logic;
use crate::model::{Literal, Term, Terms, vocabulary as v};
use crate::translate::literals::Meaning;
use crate::translate::{Datatypes, Signature};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Cell {
    Unbound,
    /// A term of the ontology. Of equal literals, the first that was met.
    Stored(Term),
    /// An IRI or a literal that comes from the query.
    Made(u32),
    /// The number of a row, in a column of the evaluator's own.
    Row(u32),
}

impl Cell {
    pub fn is_anonymous(self) -> bool {
        matches!(self, Cell::Stored(term) if term.is_blank())
    }

    /// The IRI or blank node of the ontology that this is.
    pub fn name(self) -> Option<Term> {
        match self {
            Cell::Stored(term) if term.is_name() => Some(term),
            _ => None,
        }
    }
}

pub struct Cells<'a> {
    pub terms: &'a Terms,
    logic: Logic,
    /// If the reasoner may see values, literals must be read as it reads them.
    datatypes: Option<&'a Datatypes>,
    made: Vec<oxrdf::Term>,
    /// The literals and the made IRIs, each with its hash.
    by_text: HashTable<(u64, Cell)>,
    /// One literal for each value.
    by_value: HashTable<(u64, Cell)>,
    values: FxHashMap<Cell, Cell>,
}

impl<'a> Cells<'a> {
    pub fn new(terms: &'a Terms, signature: &'a Signature) -> Self {
        let (made, by_text, by_value, values) = Default::default();
        let datatypes = (!signature.has_plain_data()).then_some(&signature.datatypes);
        Cells { terms, logic: signature.logic, datatypes, made, by_text, by_value, values }
    }

    /// None if it is unbound or anonymous.
    pub fn get(&self, cell: Cell) -> Option<TermRef<'_>> {
        let iri = |term| NamedNodeRef::new_unchecked(self.terms.text(term));
        Some(match cell {
            Cell::Made(index) => self.made[index as usize].as_ref(),
            Cell::Stored(term) if term.is_iri() => iri(term).into(),
            Cell::Stored(term) if term.is_literal() => match self.terms.literal(term) {
                Literal { text, language: Some(tag), .. } => {
                    LiteralRef::new_language_tagged_literal_unchecked(text, tag).into()
                }
                Literal { text, datatype, .. } => {
                    LiteralRef::new_typed_literal(text, iri(datatype)).into()
                }
            },
            _ => return None,
        })
    }

    /// The term, with its language tag in lower case as the SPARQL libraries expect.
    pub fn owned(&self, cell: Cell) -> Option<oxrdf::Term> {
        Some(match self.get(cell)? {
            TermRef::Literal(literal) if let Some(tag) = literal.language() => {
                let tag = tag.to_ascii_lowercase();
                oxrdf::Literal::new_language_tagged_literal_unchecked(literal.value(), tag).into()
            }
            term => term.into_owned(),
        })
    }

    pub fn stored(&mut self, term: Term) -> Cell {
        if term.is_literal() { self.intern(Cell::Stored(term)) } else { Cell::Stored(term) }
    }

    pub fn made(&mut self, term: oxrdf::Term) -> Cell {
        if let oxrdf::Term::NamedNode(iri) = &term
            && let Some(stored) = self.terms.find_iri(iri.as_str())
        {
            return Cell::Stored(stored);
        }
        let new = Cell::Made(self.made.len() as u32);
        self.made.push(term);
        let cell = self.intern(new);
        if cell != new {
            self.made.pop();
        }
        cell
    }

    /// The canonical literal of the value.
    pub fn of_value(&mut self, value: &Value) -> Cell {
        let shiq_values::Literal { text, datatype, language } = value.literal();
        let literal = match language {
            Some(tag) => oxrdf::Literal::new_language_tagged_literal_unchecked(text, tag),
            None => {
                oxrdf::Literal::new_typed_literal(text, NamedNodeRef::new_unchecked(datatype.iri()))
            }
        };
        self.made(literal.into())
    }

    fn intern(&mut self, cell: Cell) -> Cell {
        let term = self.get(cell);
        let hash = match term {
            Some(TermRef::Literal(literal)) => FxBuildHasher.hash_one(literal.value()),
            _ => FxBuildHasher.hash_one(term),
        };
        let is_same = |other| match (term, other) {
            (Some(TermRef::Literal(a)), Some(TermRef::Literal(b)))
                if let Some((one, two)) = a.language().zip(b.language()) =>
            {
                a.value() == b.value() && one.eq_ignore_ascii_case(two)
            }
            _ => term == other,
        };
        match self.by_text.find(hash, |entry| entry.0 == hash && is_same(self.get(entry.1))) {
            Some(entry) => entry.1,
            None => self.by_text.insert_unique(hash, (hash, cell), |entry| entry.0).get().1,
        }
    }

    /// One cell for all the literals that denote the same value. Any other cell is its own.
    pub fn value(&mut self, cell: Cell) -> Cell {
        if let Some(&known) = self.values.get(&cell) {
            return known;
        }
        let Meaning::Known(value) = self.meaning(cell) else { return cell };
        let hash = FxBuildHasher.hash_one(&value);
        let is_same = |other| matches!(self.meaning(other), Meaning::Known(own) if own == value);
        let first = match self.by_value.find(hash, |entry| entry.0 == hash && is_same(entry.1)) {
            Some(entry) => entry.1,
            None => self.by_value.insert_unique(hash, (hash, cell), |entry| entry.0).get().1,
        };
        self.values.insert(cell, first);
        first
    }

    /// Whether another such literal may have the same value without [`Self::value`] showing it.
    pub fn is_incomparable(&self, cell: Cell) -> bool {
        matches!(self.meaning(cell), Meaning::IllFormed(_) | Meaning::Markup)
    }

    pub fn meaning(&self, cell: Cell) -> Meaning {
        let meaning = |literal| match self.datatypes {
            Some(datatypes) => datatypes.meaning(literal, self.terms),
            None => Meaning::of(literal, self.logic),
        };
        match (cell, self.get(cell)) {
            (_, Some(TermRef::Literal(literal)))
                if let Some(datatypes) = self.datatypes
                    && let Some(value) =
                        datatypes.temporal(literal.value(), literal.datatype().as_str()) =>
            {
                Meaning::Known(value)
            }
            (Cell::Stored(term), _) if term.is_literal() => meaning(self.terms.literal(term)),
            (_, Some(TermRef::Literal(literal))) => {
                let datatype = self.terms.find_iri(literal.datatype().as_str());
                let datatype = datatype.unwrap_or(v::RDFS_LITERAL);
                meaning(Literal { text: literal.value(), datatype, language: literal.language() })
            }
            _ => Meaning::Opaque,
        }
    }
}
