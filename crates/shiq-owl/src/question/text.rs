//! Axioms, class expressions and properties that come as text, in the Manchester or the functional
//! syntax.

use std::fmt::Write;

use super::lookup::Lookup;
use super::{Finder, Proof, misread};
use crate::error::syntax_monitor;
use crate::input::{Document, Source, describe};
use crate::model::{Axioms, Kind, Met, Sort, Term, Walk};
use crate::syntax::manchester::Parser;
use crate::syntax::{Content, Context, Syntax};
use crate::{Annotations, Error, Ontology};

/// What axioms are read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Question,
    Addition,
    Removal,
}

const AXIOMS: &str = "the axioms";

/// The constructor of the functional syntax that the text starts with.
fn constructor(text: &str) -> Option<&str> {
    let mut lines = text.lines().map(str::trim_start);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with('#'))?;
    let word = first.split_once('(')?.0.trim_end();
    (word == "Prefix" || Kind::from_name(word).is_some()).then_some(word)
}

impl Ontology {
    /// One axiom in Manchester syntax, or any number in the functional syntax.
    pub(crate) fn read_axioms(&mut self, text: &str, purpose: Purpose) -> Result<Vec<Term>, Error> {
        if constructor(text).is_some() {
            return self.read_functional(text, purpose);
        }
        let lookup = Lookup { ontology: self, takes_new: purpose == Purpose::Addition };
        let axiom = Parser::new(text, lookup).sentence().map_err(|fault| misread(text, &fault))?;
        self.check_loops(axiom).map(|()| vec![axiom])
    }

    /// A class expression in either syntax, or an IRI with no brackets.
    pub(crate) fn read_class(&mut self, text: &str) -> Result<Term, Error> {
        if let Some(class) = (Finder { ontology: self }).plain(text, Sort::Class) {
            return Ok(class);
        } else if constructor(text).is_none() {
            return self.parse_expression(text);
        }
        let expression = self.read_operand(&format!("SubClassOf({text}\nowl:Thing)"), text)?;
        let mut stranger = None;
        if expression.is_compound() {
            Walk::new(&self.terms).visit(self.terms.node(expression), &mut |met| match met {
                Met::Entity(Kind::NamedIndividual, name)
                    if name.is_iri() && self.signature.individual(name).is_none() =>
                {
                    stranger = Some(self.terms.text(name))
                }
                _ => {}
            });
        }
        let unknown = |iri| Error::expression(format_args!("no individual is called `{iri}`"));
        stranger.map_or(Ok(expression), |iri| Err(unknown(iri)))
    }

    /// The name of one of the ontology's properties, and whether the text means its inverse.
    pub(crate) fn read_property(&mut self, text: &str) -> Result<(Term, bool), Error> {
        if let Some(property) = (Finder { ontology: self }).plain(text, Sort::Path) {
            return Ok((property, false));
        }
        let mut parser = Parser::new(text, Lookup::new(self));
        let property = parser.property().and_then(|p| parser.end("one property").map(|()| p));
        Ok(self.terms.direction(property.map_err(|fault| misread(text, &fault))?))
    }

    /// Whether the axioms follow.
    pub(crate) fn follows(&mut self, axioms: Vec<Term>) -> Result<bool, Error> {
        Ok(self.failed_proof(axioms)?.is_none())
    }

    /// The proof of the axioms up to the first that does not follow, if one does not.
    pub(crate) fn failed_proof(&mut self, axioms: Vec<Term>) -> Result<Option<Proof>, Error> {
        let (first, mut conclusion) = (self.documents.len(), Axioms::default());
        conclusion.0.add_compounds(first, axioms);
        self.documents.push(Document::named(AXIOMS));
        let answer = self.attempt(&conclusion, first);
        self.documents.truncate(first);
        answer
    }

    /// The first operand of an axiom that was put around the text.
    fn read_operand(&mut self, axiom: &str, text: &str) -> Result<Term, Error> {
        let cause = match self.read_functional(axiom, Purpose::Question).as_deref() {
            Ok(&[axiom]) => return Ok(self.terms.annotated(axiom).0.operands[0]),
            Ok(_) => "expected one class expression".to_owned(),
            Err(Error::Unreadable { cause, .. }) => cause.clone(),
            Err(other) => return Err(other.clone()),
        };
        Err(Error::expression(format_args!("in `{text:.200}`: {cause}")))
    }

    fn read_functional(&mut self, text: &str, purpose: Purpose) -> Result<Vec<Term>, Error> {
        let mut document = String::new();
        if matches!(constructor(text), Some("Prefix" | "Ontology")) {
            document += text;
        } else {
            // All on the first line, so that a fault has the line that it has in the text.
            for (prefix, iri) in self.prefixes.unambiguous() {
                let is_plain = prefix.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
                if is_plain && !iri.contains(crate::model::is_forbidden_in_iri) {
                    let _ = write!(document, "Prefix({prefix}:=<{iri}>)");
                }
            }
            let _ = write!(document, "Ontology({text}\n)");
        }
        let source = Source::from_memory(AXIOMS, document.into())?;
        // All updates share their anonymous individuals, and no file has those.
        let scope = usize::MAX - usize::from(purpose == Purpose::Question);
        let context = Context { document: scope, annotations: Annotations::All };
        let mut content = Content::new(std::mem::take(&mut self.terms));
        let monitor = syntax_monitor(&self.monitor);
        let outcome = Syntax::Functional.read(&source, context, &mut content, &monitor);
        self.terms = content.terms;
        outcome.map_err(|stop| describe(stop, &source))?;
        if content.header.iter().any(|&entry| self.terms.kind(entry) == Some(Kind::Import)) {
            return Err(Error::unreadable(AXIOMS, "an import is followed only in loading"));
        }
        Ok(content.axioms)
    }
}
