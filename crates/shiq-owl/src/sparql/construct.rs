//! `CONSTRUCT`: a template of triples, filled in with each solution of a `SELECT`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNode, Literal, Term};
use rustc_hash::{FxHashMap, FxHashSet};
use shiq_syntax::write::Header;

use super::answers::fit_for_turtle;
use crate::model::Prefixes;
use crate::{Error, Ontology, Query};

/// A place in a triple of the template.
pub enum Part {
    Constant(Term),
    /// A column of the solutions.
    Column(usize),
    /// One of the template's blank nodes, which are new in each solution.
    Blank(usize),
}

/// A `CONSTRUCT` query.
pub struct Construction {
    /// It selects the variables of the template.
    pub(super) query: Query,
    pub(super) template: Vec<[Part; 3]>,
    /// Those that the query declares, with their namespaces.
    pub(super) prefixes: Vec<(String, String)>,
}

/// The triples of a `CONSTRUCT` query, each once and in a fixed order.
pub struct Graph {
    terms: Vec<Term>,
    /// Positions in `terms`.
    triples: Vec<[usize; 3]>,
    prefixes: Prefixes,
}

/// Numbers terms as they are met.
#[derive(Default)]
struct Numbering(FxHashMap<Term, usize>);

impl Numbering {
    fn number(&mut self, term: &Term) -> usize {
        self.0.get(term).copied().unwrap_or_else(|| {
            self.0.insert(term.clone(), self.0.len());
            self.0.len() - 1
        })
    }
}

impl Construction {
    /// As SPARQL says, it leaves out a triple that has an unbound variable, a literal as its subject,
    /// or anything but an IRI as its predicate.
    pub fn answer(&self, ontology: &mut Ontology) -> Result<Graph, Error> {
        let answers = ontology.query(&self.query)?;
        let (mut numbering, mut triples) = (Numbering::default(), FxHashSet::default());
        for row in 0..answers.rows().len() {
            ontology.monitor.check()?;
            let solution = Vec::from_iter(answers.terms_of(row));
            let fill = |part: &Part| match *part {
                Part::Constant(ref term) => Some(term.clone()),
                Part::Column(column) => solution[column].cloned(),
                Part::Blank(own) => Some(BlankNode::new_unchecked(format!("b{row}_{own}")).into()),
            };
            for triple in &self.template {
                if let [Some(subject), Some(predicate), Some(object)] = triple.each_ref().map(fill)
                    && !subject.is_literal()
                    && predicate.is_named_node()
                {
                    triples.insert([subject, predicate, object].map(|t| numbering.number(&t)));
                }
            }
        }
        let mut terms = Vec::from_iter(numbering.0);
        terms.sort_by_cached_key(|(term, _)| term.to_string());
        let mut ranks = vec![0; terms.len()];
        terms.iter().enumerate().for_each(|(rank, &(_, number))| ranks[number] = rank);
        let mut triples = Vec::from_iter(triples.into_iter().map(|t| t.map(|part| ranks[part])));
        triples.sort_unstable();
        let terms = terms.iter().map(|(term, _)| fit_for_turtle(term).into_owned()).collect();
        let mut bindings = Header::new(&ontology.terms, &ontology.documents, false).bindings;
        bindings.retain(|_, namespace| self.prefixes.iter().all(|own| own.1 != *namespace));
        bindings.extend(self.prefixes.iter().cloned());
        Ok(Graph { terms, triples, prefixes: Prefixes::new(bindings) })
    }
}

impl Graph {
    /// Writes the triples, one a line.
    pub fn write_n_triples(&self, mut out: impl Write) -> io::Result<()> {
        self.triples.iter().try_for_each(|triple| {
            let [subject, predicate, object] = triple.map(|part| &self.terms[part]);
            writeln!(out, "{subject} {predicate} {object} .")
        })
    }

    /// Writes the prefixes that are used, and then a paragraph for each subject.
    pub fn write_turtle(&self, mut out: impl Write) -> io::Result<()> {
        let is_type =
            |part: usize| matches!(&self.terms[part], Term::NamedNode(iri) if *iri == rdf::TYPE);
        let mut is_spelt = vec![false; self.terms.len()];
        for &[subject, predicate, object] in &self.triples {
            (is_spelt[subject], is_spelt[object]) = (true, true);
            is_spelt[predicate] |= !is_type(predicate);
        }
        let mut used = BTreeSet::new();
        let spell =
            |(term, is_spelt)| if is_spelt { self.turtle(term, &mut used) } else { String::new() };
        let texts = Vec::from_iter(self.terms.iter().zip(is_spelt).map(spell));
        let bindings = BTreeMap::from_iter(self.prefixes.unambiguous().iter().cloned());
        for &prefix in &used {
            writeln!(out, "@prefix {prefix}: <{}> .", bindings[prefix])?;
        }
        let mut gap = if used.is_empty() { "" } else { "\n" };
        for paragraph in self.triples.chunk_by(|a, b| a[0] == b[0]) {
            write!(out, "{}{}", std::mem::replace(&mut gap, "\n"), texts[paragraph[0][0]])?;
            let mut lines = Vec::from_iter(paragraph.chunk_by(|a, b| a[1] == b[1]));
            lines.sort_by_key(|line| !is_type(line[0][1]));
            for (position, line) in lines.into_iter().enumerate() {
                let verb = if is_type(line[0][1]) { "a" } else { &texts[line[0][1]] };
                let objects = Vec::from_iter(line.iter().map(|triple| &*texts[triple[2]]));
                let before = if position == 0 { " " } else { " ;\n    " };
                write!(out, "{before}{verb} {}", objects.join(", "))?;
            }
            writeln!(out, " .")?;
        }
        Ok(())
    }

    /// The term in Turtle. Its prefix is added to `used`.
    fn turtle<'a>(&'a self, term: &'a Term, used: &mut BTreeSet<&'a str>) -> String {
        let mut name = |iri: &'a str| match self.prefixes.abbreviate(iri) {
            Some((prefix, local)) => {
                used.insert(prefix);
                format!("{prefix}:{local}")
            }
            None => format!("<{iri}>"),
        };
        match term {
            Term::NamedNode(iri) => name(iri.as_str()),
            Term::Literal(own) if own.language().is_none() && own.datatype() != xsd::STRING => {
                let text = Literal::new_simple_literal(own.value());
                format!("{text}^^{}", name(own.datatype().as_str()))
            }
            other => other.to_string(),
        }
    }
}
