//! `oxrdf`'s triples, taken into the model.

use oxrdf::{TermRef, TripleRef};
use rustc_hash::FxHashMap;

use crate::model::Term;
use crate::syntax::{Content, Context, Stop};
use crate::{Monitor, limits};

/// Adds the triples of one document to its content.
pub struct Intake<'a> {
    context: Context,
    content: &'a mut Content,
    monitor: &'a Monitor,
    /// `oxrdf` numbers an unlabelled node at random, which no message may show.
    unlabelled: FxHashMap<u128, Term>,
}

impl<'a> Intake<'a> {
    pub fn new(context: Context, content: &'a mut Content, monitor: &'a Monitor) -> Self {
        Intake { context, content, monitor, unlabelled: FxHashMap::default() }
    }

    pub fn add(&mut self, triple: TripleRef) -> Result<(), Stop> {
        if self.content.triples.len().is_multiple_of(4096) {
            self.monitor.check()?;
            if self.content.triples.len().max(self.content.terms.largest_count()) > limits::ITEMS {
                let cause = format!("there are more than {} names or triples", limits::ITEMS);
                return Err(Stop::Limit(cause));
            }
        }
        let subject = self.term(triple.subject.into())?;
        let triple = [subject, self.term(triple.predicate.into())?, self.term(triple.object)?];
        self.content.triples.push(triple);
        Ok(())
    }

    fn term(&mut self, term: TermRef) -> Result<Term, Stop> {
        let terms = &mut self.content.terms;
        Ok(match term {
            TermRef::NamedNode(iri) => terms.iri(iri.as_str()),
            TermRef::BlankNode(node) => match node.unique_id().filter(|&id| id > u64::MAX.into()) {
                Some(id) => *self.unlabelled.entry(id).or_insert_with(|| terms.fresh_blank()),
                None => terms.blank(self.context.document, node.as_str()),
            },
            TermRef::Literal(literal) => match literal.language() {
                Some(language) => terms.string_literal(literal.value(), language),
                None => {
                    let datatype = terms.iri(literal.datatype().as_str());
                    terms.typed_literal(literal.value(), datatype)
                }
            },
            #[allow(unreachable_patterns, reason = "another crate may turn on oxrdf's `rdf-12`")]
            _ => return Err(Stop::Invalid(TRIPLE_TERM.to_owned())),
        })
    }
}

pub const TRIPLE_TERM: &str = "a triple as a term is RDF 1.2, which OWL gives no meaning";
