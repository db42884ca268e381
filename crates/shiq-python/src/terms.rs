//! RDF terms as they cross to and from Python.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use shiq_owl::Binding;
use shiq_owl::oxrdf::{self, BlankNode, Literal, NamedNode, NamedOrBlankNode, Triple};

#[derive(FromPyObject, IntoPyObject)]
pub enum Term {
    /// An IRI, or `_:` and the label of a blank node.
    Name(String),
    /// The text, the datatype and the language.
    Literal(String, String, Option<String>),
}

impl From<oxrdf::Term> for Term {
    fn from(term: oxrdf::Term) -> Term {
        match term {
            oxrdf::Term::NamedNode(iri) => Term::Name(iri.into_string()),
            oxrdf::Term::Literal(literal) => Term::Literal(
                literal.value().to_owned(),
                literal.datatype().as_str().to_owned(),
                literal.language().map(str::to_owned),
            ),
            blank => Term::Name(blank.to_string()),
        }
    }
}

impl Term {
    pub fn of_binding(binding: Binding) -> Option<Term> {
        match binding {
            Binding::Iri(iri) => Some(Term::Name(iri.to_owned())),
            Binding::Literal { text, datatype, language, .. } => {
                Some(Term::Literal(text.to_owned(), datatype.to_owned(), language.map(Into::into)))
            }
            _ => None,
        }
    }

    fn into_rdf(self) -> oxrdf::Term {
        match self {
            Term::Name(name) => match name.strip_prefix("_:") {
                Some(label) => BlankNode::new_unchecked(label).into(),
                None => NamedNode::new_unchecked(name).into(),
            },
            Term::Literal(text, _, Some(language)) => {
                Literal::new_language_tagged_literal_unchecked(text, language).into()
            }
            Term::Literal(text, datatype, None) => {
                Literal::new_typed_literal(text, NamedNode::new_unchecked(datatype)).into()
            }
        }
    }
}

pub type Terms = (Term, Term, Term);

pub fn triple((subject, predicate, object): Terms) -> PyResult<Triple> {
    let (subject, predicate) = (subject.into_rdf(), predicate.into_rdf());
    match (NamedOrBlankNode::try_from(subject), NamedNode::try_from(predicate)) {
        (Ok(subject), Ok(predicate)) => Ok(Triple::new(subject, predicate, object.into_rdf())),
        _ => Err(PyValueError::new_err("a subject is a literal, or a predicate is not an IRI")),
    }
}

pub fn terms(Triple { subject, predicate, object }: Triple) -> Terms {
    (oxrdf::Term::from(subject).into(), Term::Name(predicate.into_string()), object.into())
}
