//! The triples that make up lists, expressions and n-ary axioms, indexed by subject.

use std::cell::Cell;

use super::Flaw;
use crate::input::Document;
use crate::model::{Term, Terms, vocabulary as v};

#[derive(Debug)]
pub struct Part {
    pub subject: Term,
    pub predicate: Term,
    pub object: Term,
    pub document: usize,
    /// Whether an axiom or a report has accounted for the triple.
    pub is_used: Cell<bool>,
}

impl Part {
    /// The object. The triple counts as used from now on.
    pub fn take(&self) -> Term {
        self.is_used.set(true);
        self.object
    }
}

/// Sorted by subject and predicate, without repeats.
pub struct Parts {
    all: Vec<Part>,
    /// By name: where its parts start, or else a position that holds another's.
    starts: Vec<u32>,
}

/// Whether the triple describes its subject's structure, rather than stating an axiom.
#[inline]
pub fn is_part([subject, predicate, _]: [Term; 3]) -> bool {
    v::is_part(predicate) || predicate == v::OWL_INVERSE_OF && subject.is_blank()
}

impl Parts {
    pub fn new(documents: &[Document], terms: &Terms) -> Parts {
        let mut all = Vec::new();
        for (document, triples) in documents.iter().map(|document| &document.triples).enumerate() {
            // What a rule's atom is can be told only from its type.
            let is_atom = |t: &[Term; 3]| {
                t[1] == v::RDF_TYPE
                    && (v::SWRL_CLASS_ATOM..=v::SWRL_DIFFERENT_INDIVIDUALS_ATOM).contains(&t[2])
            };
            for &[subject, predicate, object] in
                triples.iter().filter(|&&t| is_part(t) || is_atom(&t))
            {
                all.push(Part { subject, predicate, object, document, is_used: Cell::new(false) });
            }
        }
        // Some writers lose the local name of `rdf:nil`. The namespace can mean nothing else there.
        let bare = terms.find_iri(v::RDF);
        for end in
            all.iter_mut().filter(|part| part.predicate == v::RDF_REST && Some(part.object) == bare)
        {
            let file = &documents[end.document].name;
            log::warn!("{file}: a list ends in <{}>, which is read as rdf:nil", v::RDF);
            end.object = v::RDF_NIL;
        }
        all.sort_unstable_by_key(|part| (part.subject, part.predicate, part.object));
        all.dedup_by(|a, b| {
            (a.subject, a.predicate) == (b.subject, b.predicate)
                && terms.is_same(a.object, b.object)
        });
        let mut starts = vec![0; terms.name_count()];
        for (index, part) in all.iter().enumerate().rev() {
            starts[part.subject.index()] = index as u32;
        }
        Parts { all, starts }
    }

    pub fn all(&self) -> &[Part] {
        &self.all
    }

    pub fn of(&self, subject: Term) -> &[Part] {
        let rest = &self.all[self.starts.get(subject.index()).map_or(0, |&start| start as usize)..];
        &rest[..rest.iter().take_while(|part| part.subject == subject).count()]
    }

    pub fn with(&self, subject: Term, predicate: Term) -> impl Iterator<Item = &Part> {
        self.of(subject).iter().filter(move |part| part.predicate == predicate)
    }

    /// Takes the object of a part that may be there once.
    pub fn optional(&self, subject: Term, predicate: Term) -> Result<Option<Term>, Flaw> {
        let mut objects = self.with(subject, predicate).map(Part::take);
        match (objects.next(), objects.count()) {
            (object, 0) => Ok(object),
            _ => Err(Flaw::Repeats(subject, predicate)),
        }
    }

    /// Takes the object of a part that must be there once.
    pub fn required(&self, subject: Term, predicate: Term) -> Result<Term, Flaw> {
        self.optional(subject, predicate)?.ok_or(Flaw::Lacks(subject, predicate))
    }

    /// The cells of a well-formed list, which stay unused.
    pub fn cells(&self, mut cell: Term) -> Option<Vec<&[Part]>> {
        let mut cells = Vec::new();
        while cell != v::RDF_NIL {
            let parts @ [first, rest] = self.of(cell) else { return None };
            if (first.predicate, rest.predicate) != (v::RDF_FIRST, v::RDF_REST)
                || cells.len() > self.all.len()
            {
                return None;
            }
            cells.push(parts);
            cell = rest.object;
        }
        Some(cells)
    }

    /// Takes the members of a list.
    pub fn list(&self, head: Term) -> Result<Vec<Term>, Flaw> {
        let (mut members, mut cell, mut earlier) = (Vec::new(), head, head);
        while cell != v::RDF_NIL {
            let (first, rest) =
                (self.required(cell, v::RDF_FIRST), self.required(cell, v::RDF_REST));
            members.push(first?);
            cell = rest?;
            // Brent's method: a cycle comes back to a cell that was noted at a power of two.
            if cell == earlier {
                return Err(Flaw::Other(head, "is a list that never ends"));
            } else if members.len().is_power_of_two() {
                earlier = cell;
            }
        }
        Ok(members)
    }
}
