//! The arenas behind [`Term`]s.

use std::fmt::Write;

use super::literals::{self, Literals};
use super::names::Names;
use super::{Kind, Term, vocabulary};

/// A [`Kind`] with its operands.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    pub kind: Kind,
    pub operands: &'a [Term],
}

/// A literal. One with a language has the datatype `rdf:langString`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal<'a> {
    pub text: &'a str,
    pub datatype: Term,
    pub language: Option<&'a str>,
}

impl<'a> Literal<'a> {
    /// The language, if it can follow an `@`. XML lets any text be one.
    pub fn language_tag(&self) -> Option<&'a str> {
        self.language.filter(|tag| is_language_tag(tag))
    }
}

/// Whether Turtle must escape the character in an IRI.
pub fn is_forbidden_in_iri(c: char) -> bool {
    c <= ' ' || matches!(c, '<' | '>' | '"' | '{' | '}' | '|' | '^' | '`' | '\\')
}

pub fn is_language_tag(tag: &str) -> bool {
    let is_part = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric());
    tag.split('-').all(is_part)
        && tag.bytes().take_while(|&b| b != b'-').all(|b| b.is_ascii_alphabetic())
}

/// The size of the arenas at some moment.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    literals: literals::Mark,
    compounds: usize,
}

/// Owns terms. A compound's operands are always older than the compound.
#[derive(Clone, Debug)]
pub struct Terms {
    /// IRIs, language tags as `@en`, and blank nodes as `_:document:label` or with no text.
    names: Names,
    literals: Literals,
    /// Each compound's kind, and where it ends in `operands`.
    compounds: Vec<(Kind, u32)>,
    operands: Vec<Term>,
    scratch: String,
}

impl Default for Terms {
    /// Holds the built-in vocabulary.
    fn default() -> Self {
        let mut names = Names::new();
        for iri in vocabulary::IRIS {
            names.intern(iri);
        }
        Terms {
            names,
            literals: Literals::default(),
            compounds: Vec::new(),
            operands: Vec::new(),
            scratch: String::new(),
        }
    }
}

impl Terms {
    #[inline]
    pub fn iri(&mut self, iri: &str) -> Term {
        Term::iri(self.names.intern(iri))
    }

    /// The IRI that is `namespace` followed by `local`.
    #[inline]
    pub fn joined_iri(&mut self, namespace: &str, local: &str) -> Term {
        self.scratch.clear();
        self.scratch.push_str(namespace);
        self.scratch.push_str(local);
        Term::iri(self.names.intern(&self.scratch))
    }

    pub fn find_iri(&self, iri: &str) -> Option<Term> {
        self.names.find(iri).map(Term::iri)
    }

    /// The IRIs that start with `namespace`.
    pub fn iris_in(&self, namespace: &str) -> impl Iterator<Item = Term> {
        let is_in = move |&index: &usize| self.names.get(index).starts_with(namespace);
        (0..self.names.len()).filter(is_in).map(Term::iri)
    }

    /// The blank node that has this label in this document.
    pub fn blank(&mut self, document: usize, label: &str) -> Term {
        self.scratch.clear();
        let _ = write!(self.scratch, "_:{document}:{label}");
        Term::blank(self.names.intern(&self.scratch))
    }

    pub fn fresh_blank(&mut self) -> Term {
        Term::blank(self.names.fresh())
    }

    #[inline]
    pub fn typed_literal(&mut self, text: &str, datatype: Term) -> Term {
        Term::literal(self.literals.push(text, datatype))
    }

    /// A string, with no language if `language` is empty.
    pub fn string_literal(&mut self, text: &str, language: &str) -> Term {
        let tag = match language {
            "" => vocabulary::XSD_STRING,
            _ => self.joined_iri("@", language),
        };
        self.typed_literal(text, tag)
    }

    /// The number of a cardinality restriction.
    pub fn number(&mut self, number: u32) -> Term {
        self.typed_literal(&number.to_string(), vocabulary::XSD_NON_NEGATIVE_INTEGER)
    }

    #[inline]
    pub fn compound(&mut self, kind: Kind, operands: &[Term]) -> Term {
        self.compound_of(kind, operands.iter().copied())
    }

    #[inline]
    pub fn compound_of(&mut self, kind: Kind, operands: impl IntoIterator<Item = Term>) -> Term {
        self.operands.extend(operands);
        self.compounds.push((kind, self.operands.len() as u32));
        Term::compound(self.compounds.len() - 1)
    }

    /// The rows of a table indexed by names.
    #[inline]
    pub fn name_count(&self) -> usize {
        self.names.len()
    }

    /// The texts of the names after the first `count`.
    #[inline]
    pub fn names_from(&self, count: usize) -> impl Iterator<Item = &str> {
        (count..self.names.len()).map(|index| self.names.get(index))
    }

    /// The size of the fullest arena.
    pub fn largest_count(&self) -> usize {
        let counts = [self.names.len(), self.literals.len(), self.compounds.len()];
        counts.into_iter().fold(self.operands.len(), usize::max)
    }

    /// The text of an IRI.
    #[inline]
    pub fn text(&self, name: Term) -> &str {
        debug_assert!(name.is_name());
        self.names.get(name.index())
    }

    /// The label that a blank node had in its document.
    pub fn blank_label(&self, blank: Term) -> Option<&str> {
        self.text(blank).splitn(3, ':').nth(2)
    }

    #[inline]
    pub fn literal(&self, literal: Term) -> Literal<'_> {
        debug_assert!(literal.is_literal());
        let (text, tag) = self.literals.get(literal.index());
        let language = self.text(tag).strip_prefix('@');
        let datatype = if language.is_some() { vocabulary::RDF_LANG_STRING } else { tag };
        Literal { text, datatype, language }
    }

    /// Whether these are one name, or literals that are written alike.
    #[inline]
    pub fn is_same(&self, a: Term, b: Term) -> bool {
        a == b || a.is_literal() && b.is_literal() && self.literal(a) == self.literal(b)
    }

    /// The value of a term made by [`Terms::number`].
    pub fn number_value(&self, number: Term) -> u32 {
        self.literal(number).text.parse().expect("numbers are checked as they are read")
    }

    #[inline]
    pub fn node(&self, compound: Term) -> Node<'_> {
        debug_assert!(compound.is_compound());
        let (kind, end) = self.compounds[compound.index()];
        Node { kind, operands: &self.operands[self.operand_start(compound.index())..end as usize] }
    }

    /// The operands of the compounds that were made from `first` until `last`.
    #[inline]
    pub fn operands_between(&self, first: Term, last: Term) -> &[Term] {
        let range = self.operand_start(first.index())..self.compounds[last.index()].1 as usize;
        self.operands.get(range).unwrap_or_default()
    }

    /// The kind of a term that is a compound.
    #[inline]
    pub fn kind(&self, term: Term) -> Option<Kind> {
        term.is_compound().then(|| self.compounds[term.index()].0)
    }

    /// The term without any intersection, union or chain of one operand around it, which OWL 2's
    /// grammar does not allow.
    pub fn unwrapped(&self, mut term: Term) -> Term {
        use Kind::*;
        while let Some(
            ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf
            | ObjectPropertyChain,
        ) = self.kind(term)
            && let &[operand] = self.node(term).operands
        {
            term = operand;
        }
        term
    }

    /// An axiom or an annotation, apart from the annotations that it has.
    pub fn annotated(&self, statement: Term) -> (Node<'_>, &[Term]) {
        match self.node(statement) {
            Node { kind: Kind::Annotated, operands } => (self.node(operands[0]), &operands[1..]),
            node => (node, &[]),
        }
    }

    /// An object property's name, and whether the expression is its inverse.
    pub fn direction(&self, mut property: Term) -> (Term, bool) {
        let mut is_inverse = false;
        while self.kind(property) == Some(Kind::ObjectInverseOf) {
            (property, is_inverse) = (self.node(property).operands[0], !is_inverse);
        }
        (property, is_inverse)
    }

    #[inline]
    fn operand_start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |previous| self.compounds[previous].1 as usize)
    }

    pub fn mark(&self) -> Mark {
        Mark { literals: self.literals.mark(), compounds: self.compounds.len() }
    }

    /// Forgets the literals and compounds made since `mark`. Names stay.
    pub fn rewind(&mut self, mark: Mark) {
        self.literals.rewind(mark.literals);
        self.operands.truncate(self.operand_start(mark.compounds));
        self.compounds.truncate(mark.compounds);
    }

    /// Moves `other`'s terms here, and returns the function that renumbers them.
    ///
    /// The numbers are those that reading both texts into one arena would have given, so they do
    /// not depend on how a file was split between threads.
    pub fn absorb(&mut self, other: Terms) -> impl Fn(Term) -> Term + use<> {
        let names = self.names.absorb(&other.names);
        let (literals, compounds) = (self.literals.len(), self.compounds.len());
        let renumber = move |term: Term| {
            if term.is_iri() {
                Term::iri(names[term.index()] as usize)
            } else if term.is_blank() {
                Term::blank(names[term.index()] as usize)
            } else if term.is_literal() {
                Term::literal(term.index() + literals)
            } else {
                Term::compound(term.index() + compounds)
            }
        };
        let operands = self.operands.len() as u32;
        self.literals.absorb(&other.literals, &renumber);
        self.compounds.extend(other.compounds.iter().map(|&(kind, end)| (kind, end + operands)));
        self.operands.extend(other.operands.iter().map(|&operand| renumber(operand)));
        renumber
    }
}
