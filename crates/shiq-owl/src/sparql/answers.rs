//! The result of a query, and its standard formats.

use std::borrow::Cow;
use std::io::{self, Write};

use oxrdf::{Literal, NamedNode, Term, VariableRef};
use rustc_hash::FxHashMap;
use sparesults::{QueryResultsFormat, QueryResultsSerializer};

use super::algebra::order;
use super::cells::Cells;
use super::plan::{Plan, Step};
use super::table::Table;
use crate::model::{is_forbidden_in_iri, is_language_tag};

/// The solutions of a query: as `ORDER BY` says, or else sorted by their columns.
#[derive(Clone, Debug)]
pub struct Answers {
    /// None for `ASK`.
    variables: Option<Vec<String>>,
    terms: Vec<Option<Term>>,
    /// Row by row, positions in `terms`.
    cells: Vec<u32>,
    rows: usize,
    is_complete: bool,
}

/// What a variable is bound to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Binding<'a> {
    /// A name.
    Iri(&'a str),
    /// A literal.
    #[non_exhaustive]
    Literal {
        /// Its lexical form.
        text: &'a str,
        /// The IRI of its datatype.
        datatype: &'a str,
        /// Its language tag, in lower case.
        language: Option<&'a str>,
    },
}

/// One of the W3C's formats for SPARQL results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ResultsFormat {
    /// Tab-separated terms in Turtle's syntax.
    Tsv,
    /// Comma-separated plain text.
    Csv,
    /// JSON, with one more member: `complete` is false if part of the ontology was set aside.
    Json,
}

impl Answers {
    pub(super) fn new(plan: &Plan, table: &Table, cells: &Cells, is_complete: bool) -> Answers {
        let names =
            |selected: &Vec<usize>| selected.iter().map(|&v| plan.variables[v].0.clone()).collect();
        let variables: Option<Vec<String>> = plan.selected.as_ref().map(names);
        let is_ordered = plan.steps.iter().any(|step| matches!(step, Step::Order(_)));
        let keys = plan.selected.iter().flatten().filter(|_| !is_ordered);
        let keys: Vec<_> =
            keys.map(|&variable| (table.column(variable).collect(), false)).collect();
        let rows = if variables.is_some() { table.len() } else { table.len().min(1) };
        let (mut terms, mut positions) = (Vec::new(), FxHashMap::default());
        let width = variables.as_ref().map_or(0, Vec::len);
        let in_order = order::sorted(rows, &keys, cells).into_iter();
        let numbered = in_order.flat_map(|row| &table.row(row)[..width]).map(|&cell| {
            *positions.entry(cell).or_insert_with(|| {
                terms.push(cells.owned(cell));
                terms.len() as u32 - 1
            })
        });
        Answers { cells: numbered.collect(), variables, terms, rows, is_complete }
    }

    /// The answer to an `ASK` query; none for `SELECT`.
    pub fn as_bool(&self) -> Option<bool> {
        self.variables.is_none().then_some(self.rows > 0)
    }

    /// The names of the selected variables, without `?`.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.variables.as_deref().unwrap_or_default().iter().map(String::as_str)
    }

    /// Each solution, with an entry for each variable, which is none where that is unbound.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = impl Iterator<Item = Option<Binding<'_>>>> {
        (0..self.rows).map(|row| {
            self.terms_of(row).map(|term| match term? {
                Term::NamedNode(iri) => Some(Binding::Iri(iri.as_str())),
                Term::Literal(literal) => Some(Binding::Literal {
                    text: literal.value(),
                    datatype: literal.datatype().as_str(),
                    language: literal.language(),
                }),
                _ => None,
            })
        })
    }

    pub(super) fn terms_of(&self, row: usize) -> impl Iterator<Item = Option<&Term>> {
        self.positions(row).map(|at| self.terms[at].as_ref())
    }

    fn positions(&self, row: usize) -> impl Iterator<Item = usize> {
        let width = self.variables().len();
        self.cells[row * width..][..width].iter().map(|&at| at as usize)
    }

    /// Writes the answers. The writes are small, so `out` should be buffered.
    pub fn write(&self, format: ResultsFormat, mut out: impl Write) -> io::Result<()> {
        match format {
            ResultsFormat::Tsv => self.serialize(QueryResultsFormat::Tsv, out),
            ResultsFormat::Csv => self.serialize(QueryResultsFormat::Csv, out),
            ResultsFormat::Json => {
                write!(out, "{{\"complete\":{},", self.is_complete)?;
                let members = WithoutFirstByte { out: &mut out, has_started: false };
                self.serialize(QueryResultsFormat::Json, members)?;
                writeln!(out)
            }
        }
    }

    fn serialize(&self, format: QueryResultsFormat, out: impl Write) -> io::Result<()> {
        let serializer = QueryResultsSerializer::from_format(format);
        if let Some(truth) = self.as_bool() {
            return serializer.serialize_boolean_to_writer(out, truth).map(drop);
        }
        let variables = || self.variables().map(VariableRef::new_unchecked);
        let mut rows =
            serializer.serialize_solutions_to_writer(out, variables().map(Into::into).collect())?;
        let written = |term| match format {
            QueryResultsFormat::Tsv => fit_for_turtle(term),
            QueryResultsFormat::Csv => fit_for_csv(term),
            _ => Cow::Borrowed(term),
        };
        let terms: Vec<_> = self.terms.iter().map(|term| term.as_ref().map(written)).collect();
        for row in 0..self.rows {
            let bound = variables().zip(self.positions(row).map(|at| terms[at].as_deref()));
            rows.serialize(bound.filter_map(|(variable, term)| Some((variable, term?))))?;
        }
        rows.finish().map(drop)
    }
}

/// The serializer quotes only literals, though an IRI may have a comma too.
fn fit_for_csv(term: &Term) -> Cow<'_, Term> {
    match term {
        Term::NamedNode(iri) if iri.as_str().contains([',', '"', '\n', '\r']) => {
            Cow::Owned(Literal::new_simple_literal(iri.as_str()).into())
        }
        _ => Cow::Borrowed(term),
    }
}

/// The serializer writes IRIs and language tags as they are, and XML lets any text be one.
pub(super) fn fit_for_turtle(term: &Term) -> Cow<'_, Term> {
    let escaped = |iri: &str| {
        let escape = |c| match is_forbidden_in_iri(c) {
            true => format!("\\u{:04X}", c as u32),
            false => c.to_string(),
        };
        let is_needed = iri.contains(is_forbidden_in_iri);
        is_needed.then(|| NamedNode::new_unchecked(iri.chars().map(escape).collect::<String>()))
    };
    let changed = match term {
        Term::NamedNode(iri) => escaped(iri.as_str()).map(Term::from),
        Term::Literal(literal) if literal.language().is_some_and(|tag| !is_language_tag(tag)) => {
            Some(Literal::new_simple_literal(literal.value()).into())
        }
        Term::Literal(literal) => escaped(literal.datatype().as_str())
            .map(|datatype| Literal::new_typed_literal(literal.value(), datatype).into()),
        _ => None,
    };
    changed.map_or(Cow::Borrowed(term), Cow::Owned)
}

/// Drops the brace that opens a JSON object, which has been written with a member after it.
struct WithoutFirstByte<W> {
    out: W,
    has_started: bool,
}

impl<W: Write> Write for WithoutFirstByte<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.has_started || bytes.is_empty() {
            return self.out.write(bytes);
        }
        self.has_started = true;
        Ok(1)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
